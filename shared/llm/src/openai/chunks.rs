//! The chunks of a stream. Servers differ in what they leave out or send as null, so all is optional.

use serde::Deserialize;
use serde_json::Value;

use crate::{Failure, Usage, calls::Fragment, progress::Progress, refusal::ErrorBody};

#[derive(Deserialize)]
struct Chunk {
    choices: Option<Vec<Choice>>,
    usage: Option<Tokens>,
    error: Option<Value>,
}

#[derive(Deserialize)]
struct Choice {
    delta: Option<Delta>,
    finish_reason: Option<String>,
}

#[derive(Default, Deserialize)]
struct Delta {
    content: Option<String>,
    /// The model's words when it declines.
    refusal: Option<String>,
    tool_calls: Option<Vec<ToolCall>>,
}

#[derive(Deserialize)]
struct ToolCall {
    index: Option<u64>,
    id: Option<String>,
    function: Option<Function>,
}

#[derive(Default, Deserialize)]
struct Function {
    name: Option<String>,
    arguments: Option<Value>,
}

/// The prompt's count includes cached tokens.
#[derive(Deserialize)]
struct Tokens {
    prompt_tokens: Option<u64>,
    completion_tokens: Option<u64>,
}

impl From<ToolCall> for Fragment {
    fn from(call: ToolCall) -> Self {
        let function = call.function.unwrap_or_default();
        let arguments = match function.arguments {
            Some(Value::String(text)) => text,
            // Some local servers send the object itself.
            other => other.map(|whole| whole.to_string()).unwrap_or_default(),
        };
        Self {
            index: call.index,
            id: call.id.unwrap_or_default(),
            name: function.name.unwrap_or_default(),
            arguments,
        }
    }
}

pub(crate) fn read(data: &str, progress: &mut Progress) -> Result<(), Failure> {
    // Fragments of calls interleave, and nothing earlier says that one is whole.
    if data.trim() == "[DONE]" {
        progress.end();
        return Ok(());
    }
    let chunk: Chunk = serde_json::from_str(data).map_err(|_| Failure::malformed())?;
    if let Some(error) = chunk.error {
        return Err(ErrorBody(error).in_stream(!progress.has_begun));
    }
    if let Some(Tokens { prompt_tokens, completion_tokens }) = chunk.usage {
        progress.reported =
            Usage { prompt: prompt_tokens.unwrap_or(0), completion: completion_tokens.unwrap_or(0) };
    }
    let Some(choice) = chunk.choices.into_iter().flatten().next() else { return Ok(()) };
    progress.was_cut_off |= choice.finish_reason.as_deref() == Some("length");
    let delta = choice.delta.unwrap_or_default();
    for text in [delta.content, delta.refusal].into_iter().flatten() {
        progress.say(text);
    }
    delta.tool_calls.into_iter().flatten().try_for_each(|call| progress.calls.add(call.into()))
}
