//! A tool's arguments, as a model or an MCP client sends them.

use model::{chat::Arguments, refusal::Refusal};
use serde_json::Value;
use tools::Tool;

/// Names that callers guess, each with our name for it. Ignoring these would quietly give the wrong rows.
const ALIASES: [(&str, &str); 5] = [
    ("page", "pageNumber"),
    ("pageNo", "pageNumber"),
    ("limit", "pageRowCount"),
    ("query", "q"),
    ("search", "q"),
];

/// Keeps the arguments that the tool declares and drops the rest, so that none can become `access_token`.
pub fn declared_only(tool: &Tool, arguments: Arguments) -> Arguments {
    let declared = |(name, value): (String, Value)| {
        let (own, schema) =
            tool.arguments().find(|&(own, _)| own == name || ALIASES.contains(&(&name, own)))?;
        // A model sends null for what it does not mean. Only where the schema allows null does that clear a field.
        (schema["nullable"] == true || !value.is_null()).then(|| (own.to_owned(), unwrapped(schema, value)))
    };
    arguments.into_iter().filter_map(declared).collect()
}

/// Some clients send an array or an object as a string of its JSON, or as Python would print it.
fn unwrapped(schema: &Value, value: Value) -> Value {
    let Some(text) = value.as_str() else { return value };
    match serde_json::from_str(text).or_else(|_| serde_json::from_str(&text.replace('\'', "\""))) {
        Ok(array @ Value::Array(_)) if schema["type"] == "array" => array,
        Ok(object @ Value::Object(_)) if schema["type"] == "object" => object,
        _ => value,
    }
}

/// The values of a parameter, as they stand in a URL.
pub(super) fn url_values(name: &str, given: Option<Value>) -> Result<Vec<String>, Refusal> {
    let values = match given {
        None | Some(Value::Null) => Vec::new(),
        Some(Value::Array(values)) => values,
        Some(one) => vec![one],
    };
    let text = |value| match value {
        Value::String(text) => Ok(text),
        Value::Array(_) | Value::Object(_) => {
            Err(Refusal::invalid(name, "must be a value or a list of values"))
        }
        // JSON does not tell 10 from 10.0.
        Value::Number(number) => Ok(number.to_string().trim_end_matches(".0").to_owned()),
        plain => Ok(plain.to_string()),
    };
    values.into_iter().map(text).collect()
}
