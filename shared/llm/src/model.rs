//! Asking a model, and asking again while none of the answer has come.

use std::{sync::Arc, time::Duration};

use serde_json::Value;

use crate::{Answer, Failure, Prompt, Provider, anthropic, endpoint::Endpoint, openai, refusal::Refusal};

/// Before each retry, unless the provider names a wait.
const PAUSES: [Duration; 2] = [Duration::from_millis(300), Duration::from_millis(900)];
/// Somebody is waiting for the answer.
const MAX_WAIT: Duration = Duration::from_secs(5);

#[derive(Clone, Debug)]
pub struct Model {
    pub provider: Provider,
    pub name: String,
    pub(crate) endpoint: Arc<Endpoint>,
}

impl Model {
    /// Returns once the provider has sent its first event.
    pub async fn ask(&self, prompt: &Prompt) -> Result<Answer, Failure> {
        let mut body = match self.provider {
            Provider::Anthropic => anthropic::body(&self.name, prompt),
            Provider::OpenAi => openai::body(&self.name, prompt, self.endpoint.host()),
        };
        let mut pauses = PAUSES.into_iter();
        loop {
            let (failure, named_wait) = match self.endpoint.post(&body).await {
                Ok(response) if response.status().is_success() => {
                    match Answer::open(self.provider, response, size(&body)).await {
                        Ok(answer) => return Ok(answer),
                        Err(failure) => (failure, None),
                    }
                }
                Ok(response) => {
                    let refusal = Refusal::read(response).await;
                    if self.amend(&mut body, &refusal) {
                        continue;
                    }
                    (refusal.failure(), refusal.retry_after)
                }
                Err(failure) => (failure, None),
            };
            let is_transient = matches!(failure, Failure::Busy | Failure::Unavailable(_));
            match pauses.next().map(|pause| named_wait.unwrap_or(pause)) {
                Some(wait) if is_transient && wait <= MAX_WAIT => tokio::time::sleep(wait).await,
                _ => return Err(failure),
            }
        }
    }

    /// Changes a parameter that this model does not take, and says whether it did. No change can be
    /// made twice. Models differ in what they take, and a list of their names would soon be stale.
    fn amend(&self, body: &mut Value, refusal: &Refusal) -> bool {
        let Some(body) = body.as_object_mut() else { return false };
        (refusal.objects_to("temperature") && body.shift_remove("temperature").is_some())
            || (self.provider == Provider::OpenAi && openai::amend(body, refusal))
    }
}

/// The bytes of a request that the model reads.
fn size(body: &Value) -> usize {
    ["system", "messages", "tools"]
        .iter()
        .filter_map(|part| body.get(part))
        .map(|part| part.to_string().len())
        .sum()
}
