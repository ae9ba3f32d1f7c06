//! The events of a stream. Anthropic adds kinds without notice, so unknown ones are passed over.

use serde::Deserialize;
use serde_json::Value;

use crate::{Failure, calls::Fragment, progress::Progress, refusal::ErrorBody};

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
enum Event {
    MessageStart {
        message: Opening,
    },
    ContentBlockStart {
        index: u64,
        content_block: Block,
    },
    ContentBlockDelta {
        index: u64,
        delta: Delta,
    },
    ContentBlockStop {
        index: u64,
    },
    MessageDelta {
        delta: Closing,
        usage: Option<Tokens>,
    },
    MessageStop,
    Error {
        error: Value,
    },
    #[serde(other)]
    Other,
}

#[derive(Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
enum Block {
    Text {
        text: Option<String>,
    },
    ToolUse {
        id: Option<String>,
        name: String,
    },
    #[serde(other)]
    Other,
}

#[derive(Deserialize)]
#[serde(tag = "type")]
enum Delta {
    #[serde(rename = "text_delta")]
    Text { text: String },
    #[serde(rename = "input_json_delta")]
    Input { partial_json: String },
    #[serde(other)]
    Other,
}

#[derive(Deserialize)]
struct Opening {
    usage: Option<Tokens>,
}

#[derive(Deserialize)]
struct Closing {
    stop_reason: Option<String>,
}

/// Totals so far, not increments.
#[derive(Default, Deserialize)]
struct Tokens {
    input_tokens: Option<u64>,
    cache_creation_input_tokens: Option<u64>,
    cache_read_input_tokens: Option<u64>,
    output_tokens: Option<u64>,
}

impl Tokens {
    fn prompt(&self) -> u64 {
        let parts = [self.input_tokens, self.cache_creation_input_tokens, self.cache_read_input_tokens];
        parts.into_iter().flatten().fold(0, u64::saturating_add)
    }
}

pub(crate) fn read(data: &str, progress: &mut Progress) -> Result<(), Failure> {
    match serde_json::from_str(data).map_err(|_| Failure::malformed())? {
        // Its count of output is of the first token or so, and would hide the estimate.
        Event::MessageStart { message } => {
            progress.reported.prompt = message.usage.unwrap_or_default().prompt()
        }
        Event::ContentBlockStart { index, content_block } => start(index, content_block, progress)?,
        Event::ContentBlockDelta { delta: Delta::Text { text }, .. } => progress.say(text),
        Event::ContentBlockDelta { index, delta: Delta::Input { partial_json: arguments } }
            if progress.calls.is_open(index) =>
        {
            progress.calls.add(Fragment { index: Some(index), arguments, ..Fragment::default() })?;
        }
        Event::ContentBlockStop { index } => progress.calls.close(index),
        Event::MessageDelta { delta, usage } => {
            let (tokens, reported) = (usage.unwrap_or_default(), &mut progress.reported);
            reported.prompt = reported.prompt.max(tokens.prompt());
            reported.completion = tokens.output_tokens.unwrap_or(reported.completion);
            progress.was_cut_off |=
                matches!(delta.stop_reason.as_deref(), Some("max_tokens" | "model_context_window_exceeded"));
        }
        Event::MessageStop => progress.end(),
        Event::Error { error } => return Err(ErrorBody(error).in_stream(!progress.has_begun)),
        Event::ContentBlockDelta { .. } | Event::Other => {}
    }
    Ok(())
}

fn start(index: u64, block: Block, progress: &mut Progress) -> Result<(), Failure> {
    // A block that is cut off is closed like any other. Only what follows shows that it was whole.
    if progress.calls.are_closed() {
        progress.release_calls();
    }
    match block {
        Block::Text { text } => progress.say(text.unwrap_or_default()),
        Block::ToolUse { id, name } => progress.calls.open(index, id.unwrap_or_default(), name)?,
        Block::Other => {}
    }
    Ok(())
}
