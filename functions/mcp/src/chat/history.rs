//! A conversation's earlier turns, as the model is told them.

use llm::{Call, CallResult, Message};
use model::{
    chat::{ConfirmationState, Ending, Segment, Turn, json_bytes},
    value::Timestamp,
};
use store::Transcript;

use super::{
    result::{PENDING, SHOWN},
    toolbox::Toolbox,
};
use crate::agent::mask::{self, Source::Records};

const MAX_TURNS: usize = 20;
const MAX_BYTES: usize = 64 * 1024;

/// The latest turns that fit, and always the last.
pub fn replayed(transcript: &Transcript, toolbox: &Toolbox, now: Timestamp) -> Vec<Message> {
    let mut bytes = 0;
    let fitting = transcript.turns.iter().rev().take(MAX_TURNS).take_while(|turn| {
        bytes += json_bytes(turn);
        bytes <= MAX_BYTES
    });
    let first = transcript.turns.len().saturating_sub(fitting.count().max(1));

    let mut messages = Vec::new();
    for turn in &transcript.turns[first..] {
        messages.push(Message::User(turn.message.clone()));
        let mut text = String::new();
        for segment in &turn.segments {
            match segment {
                Segment::Text(said) => text.push_str(said),
                // A provider may refuse a history that calls a tool which is not on offer.
                Segment::Call { tool, .. } if toolbox.find(tool).is_none() => {}
                Segment::Call { tool, args, ending } => {
                    let id = format!("earlier{}", messages.len());
                    let call = Call { id: id.clone(), name: tool.clone(), arguments: Some(args.clone()) };
                    messages.push(Message::Assistant { text: std::mem::take(&mut text), calls: vec![call] });
                    let (content, is_error) =
                        (result_text(ending, transcript, now), matches!(ending, Ending::Failed(_)));
                    messages.push(Message::Results(vec![CallResult { id, content, is_error }]));
                }
            }
        }
        messages.extend((!text.is_empty()).then_some(Message::Assistant { text, calls: Vec::new() }));
    }
    messages
}

fn result_text(ending: &Ending, transcript: &Transcript, now: Timestamp) -> String {
    let state = match ending {
        Ending::Read => return "The result is not kept. Call it again if you need it.".to_owned(),
        Ending::Failed(error) => return mask::text(error, Records),
        Ending::Shown(_) => return SHOWN.to_owned(),
        Ending::Proposed(id) => {
            transcript.confirmation(*id).map_or(ConfirmationState::Expired, |own| own.state(now))
        }
    };
    match state {
        ConfirmationState::Pending => PENDING,
        ConfirmationState::Expired => "Not run. The member did not answer in time.",
        ConfirmationState::Declined => "Not run. The member declined it.",
        ConfirmationState::Approved => "The member approved it. Whether it worked is not known.",
        ConfirmationState::Done => "The member approved it, and it is done.",
        ConfirmationState::Failed(error) => {
            return format!("The member approved it, but it was refused: {}", mask::text(&error, Records));
        }
    }
    .to_owned()
}

/// All that the assistant said in it.
pub fn text_of(turn: &Turn) -> String {
    let texts = turn.segments.iter().filter_map(|segment| match segment {
        Segment::Text(text) => Some(text.as_str()),
        Segment::Call { .. } => None,
    });
    Vec::from_iter(texts).join("\n\n")
}
