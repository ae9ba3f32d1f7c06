use aws_sdk_eventbridge::{
    Client, error::ProvideErrorMetadata, primitives::DateTime, types::PutEventsRequestEntry,
};

use crate::Event;

pub const SOURCE: &str = "auteurlabb";
pub const MAX_ENTRIES_PER_CALL: usize = 10;
/// For all the entries of one call together.
pub const MAX_BYTES_PER_CALL: usize = 256_000;
const TIME_BYTES: usize = 14;
const MAX_TRIES: u32 = 5;

#[derive(Debug, thiserror::Error)]
pub enum Failure {
    #[error("EventBridge: {0}")]
    Unavailable(String),
    /// Trying again would not help.
    #[error("an event cannot be published: {0}")]
    Rejected(String),
}

#[derive(Clone)]
pub struct Bus {
    pub client: Client,
    pub name: String,
}

impl Bus {
    /// Succeeds once the bus has taken every event. After a failure, it may have taken some.
    pub async fn publish(&self, events: &[Event]) -> Result<(), Failure> {
        let (mut batch, mut bytes) = (Vec::new(), 0);
        for event in events {
            let size = TIME_BYTES + SOURCE.len() + event.topic.len() + event.detail.len();
            if batch.len() == MAX_ENTRIES_PER_CALL || bytes + size > MAX_BYTES_PER_CALL {
                self.put(std::mem::take(&mut batch)).await?;
                bytes = 0;
            }
            bytes += size;
            batch.push(self.entry(event));
        }
        self.put(batch).await
    }

    fn entry(&self, event: &Event) -> PutEventsRequestEntry {
        PutEventsRequestEntry::builder()
            .event_bus_name(&self.name)
            .source(SOURCE)
            .detail_type(&event.topic)
            .time(DateTime::from_millis(event.at.millis()))
            .detail(&event.detail)
            .build()
    }

    /// Entries fail one by one, inside a 200. Only those are sent again.
    async fn put(&self, mut entries: Vec<PutEventsRequestEntry>) -> Result<(), Failure> {
        let mut attempt = 0;
        while !entries.is_empty() {
            let sent = self.client.put_events().set_entries(Some(entries.clone())).send().await;
            let answer = sent.map_err(|error| failure(error.code().unwrap_or("no answer")))?;
            if answer.entries().len() != entries.len() {
                return Err(failure("an answer that does not cover every entry"));
            }
            let outcomes = entries.into_iter().zip(answer.entries());
            let (failed, codes): (Vec<_>, Vec<&str>) =
                outcomes.filter_map(|(entry, outcome)| Some((entry, outcome.error_code()?))).unzip();
            attempt += 1;
            if let Some(code) = codes.iter().find(|code| attempt == MAX_TRIES || is_permanent(code)) {
                return Err(failure(code));
            }
            if !failed.is_empty() {
                store::back_off(attempt).await;
            }
            entries = failed;
        }
        Ok(())
    }
}

fn is_permanent(code: &str) -> bool {
    matches!(code, "MalformedDetail" | "InvalidArgument" | "ValidationException")
}

fn failure(code: &str) -> Failure {
    if is_permanent(code) {
        Failure::Rejected(code.to_owned())
    } else {
        Failure::Unavailable(code.to_owned())
    }
}
