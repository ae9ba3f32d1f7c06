//! MCP over Streamable HTTP. Each request stands alone, so any function can answer it.

mod legacy;
mod server;

use std::sync::Arc;

use api::{Api, Context, Error, Method, Response, Result, Rights, reply::Verbatim};
use bytes::Bytes;
use http::{HeaderValue, header};
use http_body_util::{BodyExt, Full};
pub use legacy::Connections;
use model::{
    policy::Member,
    refusal::{Ground, Refusal},
};
use rmcp::transport::streamable_http_server::{
    StreamableHttpServerConfig, StreamableHttpService, session::never::NeverSessionManager,
};
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::{Map, Value};
use server::Server;

const JSON: &str = "application/json";
/// The route names of the MCP endpoints that serve one service each, in the order of [`tools::SERVICES`].
const PARTS: [&str; tools::SERVICES.len()] =
    ["authMcp", "portfolioMcp", "messagingMcp", "moderationMcp", "agentHubMcp"];

pub fn routes() -> impl Iterator<Item = Api> {
    let route = |name| Api::system(Method::POST, name, api::MCP_PATH, handle).rights(Rights::READ_TABLE);
    let parts = PARTS.into_iter().zip(tools::SERVICES).map(move |(name, (_, prefix))| {
        route(name).under(prefix).summary("MCP, with the tools of this service alone.")
    });
    let whole = route("mcp").summary("MCP over Streamable HTTP, with the tools that your role can use.");
    [whole].into_iter().chain(parts).chain(legacy::routes())
}

/// One JSON-RPC message. `rmcp` reads it.
#[derive(Deserialize, JsonSchema)]
#[schemars(extend("required" = ["jsonrpc"], "properties" = {
    "jsonrpc": { "const": "2.0" },
    "id": { "type": ["string", "integer"], "examples": [1], "x-typical": true },
    "method": { "type": "string", "examples": ["tools/list"], "x-typical": true },
    "params": { "type": "object" },
}))]
struct Message(Map<String, Value>);

async fn handle(cx: Context, caller: Member, message: Message) -> Result<Verbatim> {
    exchange(&cx, caller, message).await.map(Verbatim)
}

async fn exchange(cx: &Context, caller: Member, Message(message): Message) -> Result<Response> {
    check_origin(cx)?;
    let given = cx.request();
    let prefix = given.path.split('/').nth(1).unwrap_or_default();
    let part = tools::SERVICES.iter().find(|(_, own)| own[1..].eq_ignore_ascii_case(prefix));
    let server = Server { cx: cx.clone(), caller, service: part.map(|&(name, _)| name) };

    let mut request = http::Request::new(Full::<Bytes>::from(Value::Object(message).to_string()));
    *request.method_mut() = Method::POST;
    let headers = request.headers_mut();
    let of_mcp = given.headers.iter().filter(|(name, _)| name.as_str().starts_with("mcp-"));
    headers.extend(of_mcp.map(|(name, value)| (name.clone(), value.clone())));
    // The answer is always JSON, so a client need not promise to read a stream.
    headers.insert(header::ACCEPT, HeaderValue::from_static("application/json, text/event-stream"));
    headers.insert(header::CONTENT_TYPE, HeaderValue::from_static(JSON));
    headers.insert(header::HOST, HeaderValue::from_static("localhost"));

    let config =
        StreamableHttpServerConfig::default().with_legacy_session_mode(false).with_json_response(true);
    let sessions = Arc::new(NeverSessionManager::default());
    let service = StreamableHttpService::new(move || Ok(server.clone()), sessions, config);
    let (head, body) = service.handle(request).await.into_parts();
    let body = body.collect().await.map_err(Error::internal)?.to_bytes();

    let is_json = head
        .headers
        .get(header::CONTENT_TYPE)
        .is_some_and(|kind| kind.as_bytes().starts_with(JSON.as_bytes()));
    if head.status.is_success() || is_json {
        return Ok(Response::from_parts(head, body.into()));
    }
    let cause = String::from_utf8_lossy(&body);
    Err(if head.status.is_server_error() {
        Error::internal(format!("rmcp answered {}", head.status))
    } else {
        Refusal::invalid("body", format!("must be one JSON-RPC message of MCP ({cause:.200})")).into()
    })
}

/// MCP requires this check, against DNS rebinding attacks on a local server.
fn check_origin(cx: &Context) -> std::result::Result<(), Refusal> {
    if cx.app().settings.origins.is_unknown(cx.request()) {
        return Err(Refusal::new(Ground::Forbidden, "ForeignOrigin", "Origin: this site may not use MCP"));
    }
    Ok(())
}
