//! From a tool's arguments to a request of the public API, and from its answer to a result.

use api::{Context, Error, Result};
use model::{
    chat::Arguments,
    policy::Member,
    refusal::{Ground, Refusal},
};
use percent_encoding::{NON_ALPHANUMERIC, utf8_percent_encode};
use serde_json::Value;
use tools::{Effect, Route, Tool};

use super::{
    Outcome, action,
    arguments::{declared_only, url_values},
};

/// MCP sends a result twice, once as text, and all of it has to pass Lambda's 6 MB as a JSON string.
const MAX_RESULT_BYTES: usize = 1024 * 1024;

pub async fn call(cx: &Context, caller: Member, tool: &'static Tool, arguments: Arguments) -> Outcome {
    let arguments = declared_only(tool, arguments);
    let outcome = match &tool.route {
        Some(route) => send(cx, tool, route, arguments).await,
        None => action::of(caller, tool, arguments).map(Outcome::showing).map_err(Error::from),
    };
    outcome.unwrap_or_else(|error| Outcome::failed(error, cx.now()))
}

async fn send(cx: &Context, tool: &Tool, route: &Route, mut arguments: Arguments) -> Result<Outcome> {
    let path = path(route, &mut arguments)?;
    let mut query = Vec::new();
    for name in &route.query {
        query.extend(
            url_values(name, arguments.shift_remove(name))?.into_iter().map(|text| (name.clone(), text)),
        );
    }
    let (method, body) =
        (route.method.parse().map_err(Error::internal)?, Some(arguments).filter(|rest| !rest.is_empty()));
    let body = body.map(Value::Object);
    let response = match tool.effect {
        Effect::Reads => cx.read_from_api(method, path, &query, body).await?,
        Effect::Adds | Effect::Changes => cx.call_api(method, path, &query, body).await?,
    };
    let (head, body) = response.into_parts();
    let body = body.whole().await;
    if body.len() > MAX_RESULT_BYTES {
        return Err(Refusal::new(
            Ground::TooLarge,
            "ResultTooLarge",
            "the result is over 1 MB; ask for fewer rows",
        )
        .into());
    }
    // If it is a stream, its last event holds the envelope.
    let text = String::from_utf8_lossy(&body);
    let json = text.rsplit_once("\ndata: ").map_or(&*text, |(_, last)| last);
    let mut answer: Arguments = serde_json::from_str(json).map_err(|_| {
        Error::unavailable("api", format!("{} answered {} without JSON", tool.name, head.status))
    })?;
    if head.status.is_success() {
        answer.retain(|member, _| tool.answers_with(member));
    }
    Ok(Outcome::answered(head.status, answer))
}

fn path(route: &Route, arguments: &mut Arguments) -> std::result::Result<String, Refusal> {
    let segments = route.path.split('/').map(|segment| {
        let Some(name) = segment.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')) else {
            return Ok(segment.to_owned());
        };
        match url_values(name, arguments.shift_remove(name))?.as_slice() {
            [] => Err(Refusal::required(name)),
            // An empty segment, `.` or `..` would lead to another route, however it is encoded.
            [id] if id.contains(char::is_alphanumeric) => {
                Ok(utf8_percent_encode(id, NON_ALPHANUMERIC).to_string())
            }
            _ => Err(Refusal::invalid(name, "must be one id")),
        }
    });
    Ok(segments.collect::<std::result::Result<Vec<_>, _>>()?.join("/").replace("%2D", "-"))
}
