//! A tool's result as a provider gets it: short, and with no secret.

use model::chat::{Ending, json_bytes};
use serde_json::Value;

use crate::{
    agent::mask::{self, Source::Records},
    tool::Outcome,
};

pub const PENDING: &str = "Not run. The member is shown this call, and has yet to approve it.";
pub const SHOWN: &str = "The member is shown it.";
pub const SHORTENED: &str = "… (shortened)";

/// About 10,000 tokens, which are paid for again in every later round.
const MAX_BYTES: usize = 40 * 1024;
const SHORTENED_CHARS: usize = 200;

pub fn for_the_model(outcome: &Outcome, ending: &Ending) -> String {
    match ending {
        Ending::Proposed(_) => PENDING.to_owned(),
        Ending::Shown(_) => SHOWN.to_owned(),
        Ending::Failed(error) => mask::text(error, Records),
        Ending::Read => {
            // Cut first, so that other people's text cannot make the masking long.
            let mut result = fitted(outcome.body.clone());
            mask::json(&mut result, Records);
            result.to_string()
        }
    }
}

/// Fits a result into [`MAX_BYTES`], by shortening long texts and then dropping the last rows.
fn fitted(mut result: Value) -> Value {
    shorten(&mut result, usize::MAX);
    if json_bytes(&result) > MAX_BYTES {
        shorten(&mut result, SHORTENED_CHARS);
    }
    let rows = result.as_object_mut().and_then(|members| members.values_mut().find_map(Value::as_array_mut));
    if let Some(rows) = rows {
        let mut bytes = 0;
        let too_many = rows.iter().position(|row| {
            bytes += json_bytes(row);
            bytes > MAX_BYTES
        });
        if let Some(kept) = too_many {
            rows.truncate(kept);
            result["note"] =
                format!("Only the first {kept} rows of this page fit. Ask for smaller pages.").into();
        }
    }
    result
}

/// Cuts each text to `chars`. A generated avatar is a whole picture in a URL, so it is always removed.
fn shorten(value: &mut Value, chars: usize) {
    match value {
        Value::String(text) => {
            if let Some((end, _)) = text.char_indices().nth(chars) {
                text.replace_range(end.., SHORTENED);
            }
        }
        Value::Array(items) => items.iter_mut().for_each(|item| shorten(item, chars)),
        Value::Object(members) => {
            let is_generated =
                |avatar: &&mut Value| avatar.as_str().is_some_and(|url| url.starts_with("data:"));
            members.get_mut("avatar").filter(is_generated).map(Value::take);
            members.values_mut().for_each(|member| shorten(member, chars));
        }
        Value::Null | Value::Bool(_) | Value::Number(_) => {}
    }
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    #[test]
    fn a_long_page_loses_the_ends_of_its_texts_and_then_its_last_rows() {
        let page = |rows: usize, chars: usize| json!({ "messages": vec![json!({ "content": "é".repeat(chars) }); rows] });

        assert_eq!(fitted(page(2, 10_000)), page(2, 10_000));
        assert_eq!(fitted(page(3, 10_000))["messages"][2]["content"], "é".repeat(200) + SHORTENED);
        let cut = fitted(page(1_000, 100));
        assert_eq!(cut["messages"].as_array().map(Vec::len), Some(191));
        assert_eq!(cut["note"], "Only the first 191 rows of this page fit. Ask for smaller pages.");
    }

    #[test]
    fn a_generated_avatar_goes_and_a_text_that_looks_like_one_stays() {
        let picture = "data:image/svg+xml;base64,PHN2Zy8+";
        let message = |avatar: Value| json!({ "content": picture, "sender": { "avatar": avatar } });
        let linked = message(json!("https://example.com/me.png"));

        assert_eq!(fitted(message(json!(picture))), message(Value::Null));
        assert_eq!(fitted(linked.clone()), linked);
    }
}
