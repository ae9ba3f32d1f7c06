use reqwest::header::{AUTHORIZATION, HeaderMap, InvalidHeaderValue};
use serde_json::{Map, Value, json};

use crate::{Call, CallResult, Message, Prompt, Tool, endpoint::secret, refusal::Refusal};

pub(crate) fn headers(key: &str) -> Result<HeaderMap, InvalidHeaderValue> {
    let mut headers = HeaderMap::new();
    if !key.is_empty() {
        headers.insert(AUTHORIZATION, secret(&format!("Bearer {key}"))?);
    }
    Ok(headers)
}

pub(crate) fn body(model: &str, prompt: &Prompt, host: &str) -> Value {
    let system =
        (!prompt.system.trim().is_empty()).then(|| json!({ "role": "system", "content": prompt.system }));
    let mut body = json!({
        "model": model,
        "stream": true,
        "stream_options": { "include_usage": true },
        "messages": system.into_iter().chain(joined(&prompt.messages).iter().flat_map(messages)).collect::<Value>(),
    });
    // A local server that does not know the newer name would ignore it, and write without limit.
    let limit = if host.ends_with(".openai.com") { "max_completion_tokens" } else { "max_tokens" };
    body[limit] = json!(prompt.token_limit());
    if !prompt.tools.is_empty() {
        body["tools"] = prompt.tools.iter().map(tool).collect();
    }
    if let Some(temperature) = prompt.temperature_up_to(2.0) {
        body["temperature"] = json!(temperature);
    }
    body
}

/// Changes a parameter that the server has refused, and returns whether the request changed.
pub(crate) fn amend(body: &mut Map<String, Value>, refusal: &Refusal) -> bool {
    // OpenAI's own models, behind a gateway.
    if refusal.objects_to("max_tokens")
        && let Some(limit) = body.shift_remove("max_tokens")
    {
        body.insert("max_completion_tokens".to_owned(), limit);
        return true;
    }
    // Models that reason by default take tools in this API only if told not to reason.
    refusal.objects_to("reasoning_effort")
        && body.insert("reasoning_effort".to_owned(), json!("none")).is_none()
}

/// With no empty message and no role twice in a row, which many local models' templates refuse.
fn joined(messages: &[Message]) -> Vec<Message> {
    let mut joined = Vec::new();
    for message in messages {
        match (joined.last_mut(), message) {
            (_, Message::User(text)) if text.trim().is_empty() => {}
            (_, Message::Assistant { text, calls }) if text.trim().is_empty() && calls.is_empty() => {}
            (Some(Message::User(text)), Message::User(more)) => append(text, more),
            (Some(Message::Assistant { text, calls }), Message::Assistant { text: more, calls: later }) => {
                append(text, more);
                calls.extend_from_slice(later);
            }
            _ => joined.push(message.clone()),
        }
    }
    joined
}

fn append(text: &mut String, more: &str) {
    if !text.is_empty() && !more.is_empty() {
        text.push_str("\n\n");
    }
    text.push_str(more);
}

fn messages(message: &Message) -> Vec<Value> {
    match message {
        Message::User(text) => vec![json!({ "role": "user", "content": text })],
        Message::Assistant { text, calls } => {
            let mut message = json!({ "role": "assistant", "content": text });
            // An empty list is refused.
            if !calls.is_empty() {
                message["tool_calls"] = calls.iter().map(tool_call).collect();
            }
            vec![message]
        }
        Message::Results(results) => results.iter().map(tool_result).collect(),
    }
}

fn tool(tool: &Tool) -> Value {
    let function =
        json!({ "name": tool.name, "description": tool.description, "parameters": tool.input_schema });
    json!({ "type": "function", "function": function })
}

fn tool_call(call: &Call) -> Value {
    let function = json!({ "name": call.name, "arguments": call.input().to_string() });
    json!({ "id": call.id, "type": "function", "function": function })
}

fn tool_result(result: &CallResult) -> Value {
    // This API has no flag for a failed call.
    let mark = if result.is_error { "Error: " } else { "" };
    json!({ "role": "tool", "tool_call_id": result.id, "content": format!("{mark}{}", result.content) })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn openai_itself_gets_the_limit_under_its_newer_name() {
        let prompt = Prompt { max_tokens: 50, ..Prompt::default() };
        for host in ["api.openai.com", "eu.api.openai.com"] {
            let body = body("a", &prompt, host);
            assert_eq!((&body["max_completion_tokens"], body.get("max_tokens")), (&json!(50), None));
        }
    }
}
