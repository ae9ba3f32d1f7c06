//! A conversation, made ready to show: the model's words, its tool calls, and what they ask of the page.

use model::record::Kind;
use serde_json::{Map, Value, json};

use super::data_view::{Listing, as_money, each, heading, plain};
use crate::pages::prelude::*;

/// Each list costs a call to the API whenever the page is shown, so only the latest lists are fetched.
const FILLED_LISTS: usize = 3;

pub enum Turn {
    Asked(String),
    Answered { cards: Vec<Card>, error: Option<String> },
}

pub enum Card {
    Words(Markdown),
    Tool { name: String, arguments: Vec<Argument>, error: Option<String> },
    Code { code: Option<QrCode>, value: String, title: Option<String>, subtitle: Option<String> },
    List { title: String, listing: Listing },
    Proposal { proposal: Box<Proposal>, arguments: Vec<Argument> },
}

/// An argument of a tool call. An id is shown as the name of its record, if that name is known.
pub struct Argument {
    pub label: String,
    pub value: String,
    pub names: Vec<Name>,
}

impl Proposal {
    pub fn raw_call(&self) -> String {
        format!("{} {:#}", self.tool, json!(self.args))
    }
}

pub async fn turns(v: &Visit, conversation: Conversation) -> Outcome<Vec<Turn>> {
    let (mut lists_to_come, mut records) = (0, Vec::new());
    for message in &conversation.messages {
        let ChatMessage::Assistant { segments, .. } = message else { continue };
        for segment in segments {
            match segment {
                Segment::Tool { frontend_action: Some(Action::DataView(_)), .. } => lists_to_come += 1,
                Segment::Tool { frontend_action: Some(Action::Confirm(proposal)), .. } => {
                    records.extend(proposal.args.iter().flat_map(|(name, value)| records_in(name, value)));
                }
                _ => {}
            }
        }
    }
    let names = Names::of(v, records).await?;

    let mut turns = Vec::new();
    for message in conversation.messages {
        turns.push(match message {
            ChatMessage::User { content } => Turn::Asked(content),
            ChatMessage::Assistant { segments, error } => {
                let mut cards = Vec::new();
                for segment in segments {
                    cards.push(card(v, segment, &names, &mut lists_to_come).await);
                }
                Turn::Answered { cards, error }
            }
        });
    }
    Ok(turns)
}

async fn card(v: &Visit, segment: Segment, names: &Names, lists_to_come: &mut usize) -> Card {
    match segment {
        Segment::Text { content } => Card::Words(Markdown::new(&content, &v.root)),
        Segment::Tool { tool, args, error, frontend_action } => match frontend_action {
            None => Card::Tool { name: in_words(&tool), arguments: arguments(&args, names), error },
            Some(Action::Qrcode { value, title, subtitle }) => {
                Card::Code { code: QrCode::of(&value), value, title, subtitle }
            }
            Some(Action::Confirm(proposal)) => {
                Card::Proposal { arguments: arguments(&proposal.args, names), proposal }
            }
            Some(Action::DataView(view)) => {
                *lists_to_come -= 1;
                let listing = match *lists_to_come < FILLED_LISTS {
                    true => Listing::fetch(v, &view)
                        .await
                        .unwrap_or_else(|problem| Listing::Absent(problem.to_string())),
                    false => Listing::Absent("Ask again to see this list.".to_owned()),
                };
                Card::List {
                    title: view.title.unwrap_or_else(|| in_words(view.api_name.trim_start_matches("list"))),
                    listing,
                }
            }
        },
    }
}

fn arguments(arguments: &Map<String, Value>, names: &Names) -> Vec<Argument> {
    // An amount is in the currency that the call names, or else in that of its project.
    let of_project = arguments
        .iter()
        .flat_map(|(name, value)| records_in(name, value))
        .find_map(|(_, id)| names.currency_of(&id));
    let of_project = of_project.map(|currency| json!(currency));
    let currency = arguments.get("currency").or(of_project.as_ref());
    let describe = |(name, value): (&String, &Value)| {
        let known = Vec::from_iter(
            records_in(name, value).iter().filter_map(|(kind, id)| names.get(*kind, id).cloned()),
        );
        let is_named = !known.is_empty() && known.len() >= each(value).len();
        let value = if is_named {
            String::new()
        } else {
            as_money(name, value, currency).unwrap_or_else(|| plain(value))
        };
        Argument { label: heading(name), value, names: known }
    };
    arguments.iter().map(describe).collect()
}

/// The records that an argument refers to. Their kind follows from its name, such as `filmProjectId` or `granteeUserId`.
fn records_in(name: &str, value: &Value) -> Vec<(Kind, Uuid)> {
    let name = name.trim_end_matches("_append").trim_end_matches("_remove");
    let kinds = match name.strip_suffix("Id").or(name.strip_suffix("Ids")) {
        Some("project" | "relatedProject") => vec![Kind::FilmProject],
        Some("thread") => vec![Kind::MessageThread],
        Some("target" | "content") => vec![Kind::User, Kind::FilmProject, Kind::Message],
        Some(noun) => vec![noun.parse().unwrap_or(Kind::User)],
        None => Vec::new(),
    };
    let ids = each(value).iter().filter_map(|value| value.as_str()?.parse().ok());
    ids.flat_map(|id| kinds.iter().map(move |&kind| (kind, id))).collect()
}
