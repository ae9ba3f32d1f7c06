//! From a body's bytes to its fields. JSON and URL-encoded forms are decoded here; multipart, in `multipart`.

use encoding_rs::{Encoding, UTF_8};
use mime::Mime;
use model::refusal::Refusal;
use serde_json::{Map, Value, map::Entry};

use crate::request::Pairs;

const MAX_DEPTH: usize = 32;
pub const TOO_DEEP: &str = "must be at most 32 levels deep";

pub(super) fn read(bytes: &[u8], content_type: Option<&str>) -> Result<Map<String, Value>, Refusal> {
    let content_type: Option<Mime> = content_type.and_then(|text| text.parse().ok());
    let is = |essence: &str| {
        content_type.as_ref().is_some_and(|mime| mime.essence_str().eq_ignore_ascii_case(essence))
    };
    if is("multipart/form-data") {
        return Err(refusal("must be JSON or a URL-encoded form, not multipart"));
    }
    let text = decode(bytes, content_type.as_ref())?;
    let text = text.trim();
    // `curl -d` labels JSON as a form, so the text itself has the last word.
    if is("application/x-www-form-urlencoded") && !text.starts_with(['{', '[']) {
        return Ok(fields_of(Pairs::parse(text)?));
    }
    if text.is_empty() {
        return Ok(Map::new());
    }
    let too_deep = || refusal(TOO_DEEP);
    match serde_json::from_str(text) {
        Ok(value) if is_too_deep(&value) => Err(too_deep()),
        Ok(Value::Object(fields)) => Ok(fields),
        Ok(Value::Null) => Ok(Map::new()),
        Ok(_) => Err(refusal("must be a JSON object")),
        Err(error) if error.to_string().starts_with("recursion limit") => Err(too_deep()),
        Err(error) => Err(refusal(format!("is not valid JSON: {error}"))),
    }
}

/// A repeated name becomes an array.
pub(super) fn fields_of(pairs: Pairs) -> Map<String, Value> {
    let mut fields = Map::new();
    for (name, value) in pairs.into_vec() {
        // No field takes an object. As one, `cast[0][name]` is refused if `cast` is a field, and else ignored.
        let (name, value) = match name.split_once('[') {
            Some((outer, _)) => (outer.to_owned(), Value::Object(Map::new())),
            None => (name, Value::String(value)),
        };
        match fields.entry(name) {
            Entry::Vacant(entry) => drop(entry.insert(value)),
            Entry::Occupied(mut entry) => match entry.get_mut() {
                Value::Array(values) => values.push(value),
                first => *first = Value::Array(vec![first.take(), value]),
            },
        }
    }
    fields
}

/// Goes by the byte-order mark, else by the declared charset, else takes UTF-8. It never guesses.
fn decode(bytes: &[u8], content_type: Option<&Mime>) -> Result<String, Refusal> {
    let declared = match content_type.and_then(|mime| mime.get_param(mime::CHARSET)) {
        Some(label) => Encoding::for_label(label.as_str().as_bytes())
            .ok_or_else(|| refusal(format!("has the unknown charset {label}")))?,
        None => UTF_8,
    };
    match declared.decode(bytes) {
        (text, _, false) if !text.contains('\0') => Ok(text.into_owned()),
        (_, used, _) => Err(refusal(format!(
            "is not valid {}; send UTF-8, or name the charset in Content-Type",
            used.name()
        ))),
    }
}

/// What passes can be stored inside an item and an export, and still be read back.
pub fn is_too_deep(value: &Value) -> bool {
    depth(value) > MAX_DEPTH
}

fn depth(value: &Value) -> usize {
    match value {
        Value::Array(items) => 1 + items.iter().map(depth).max().unwrap_or(0),
        Value::Object(fields) => 1 + fields.values().map(depth).max().unwrap_or(0),
        _ => 0,
    }
}

fn refusal(cause: impl std::fmt::Display) -> Refusal {
    Refusal::invalid("body", cause)
}

#[cfg(test)]
mod tests {
    use serde_json::json;

    use super::*;

    const FORM: Option<&str> = Some("application/x-www-form-urlencoded");

    #[test]
    fn the_same_fields_are_read_however_they_are_encoded() {
        let text = r#"{"title":"Amélie"}"#;
        let utf16: Vec<u8> = format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect();
        for (bytes, content_type) in [
            (text.as_bytes(), None),
            (text.as_bytes(), Some("text/plain;charset=UTF-8")),
            (text.as_bytes(), FORM),
            (format!("\u{feff}{text}\r\n").as_bytes(), Some("application/json; charset=\"utf-8\"")),
            (&utf16, Some("application/json")),
            (b"{\"title\":\"Am\xe9lie\"}", Some("application/json; charset=ISO-8859-1")),
            (b"title=Am%C3%A9lie", FORM),
        ] {
            assert_eq!(
                Value::from(read(bytes, content_type).unwrap()),
                json!({ "title": "Amélie" }),
                "{content_type:?}"
            );
        }
    }

    #[test]
    fn a_form_repeats_a_name_for_a_list() {
        let fields = read(b"genre=Road+movie&genre[]=b&genre%5B2%5D=c", FORM).unwrap();
        assert_eq!(fields["genre"], json!(["Road movie", "b", "c"]));
    }

    #[test]
    fn bytes_of_an_unnamed_charset_are_refused_rather_than_guessed() {
        assert!(read(b"{\"title\":\"Am\xe9lie\"}", None).unwrap_err().detail.contains("not valid UTF-8"));
        assert_eq!(read(b"title=Am%E9lie", FORM).unwrap_err().detail, "title: must be percent-encoded UTF-8");
    }

    #[test]
    fn thirty_two_levels_is_the_limit() {
        let nested =
            |levels: usize| format!("{{\"a\":{}{}}}", "[".repeat(levels - 1), "]".repeat(levels - 1));
        assert!(read(nested(32).as_bytes(), None).is_ok());
        for levels in [33, 100_000] {
            assert_eq!(
                read(nested(levels).as_bytes(), None).unwrap_err().detail,
                "body: must be at most 32 levels deep"
            );
        }
    }
}
