//! The paths that differ most between an emulator and AWS.

use std::time::Duration;

use http::{Method, StatusCode, header};
use serde_json::{Value, json};
use tokio::time::timeout;
use uuid::Uuid;

use super::{
    client::{Answer, Client, no_answer},
    main_job::{MainJob, Members, PORTFOLIO},
    report::{Failure, Outcome},
};

const AVATARS: &str = "/auth-api/bucket/userAvatars";
const LOG_STREAM: &str = "/mcpbff-api/api/logs/stream";
/// Long enough for the stream's function to find that it cannot read the log.
const STAYS_OPEN: Duration = Duration::from_secs(3);
const NOT_STREAMED: &str = "something in between holds the answer back: an emulator, a proxy, or a region in which Lambda does not stream";
const CANNOT_CALL_API: &str = "the function cannot call the API through the gateway, or Lambda is throttling";

#[derive(Clone, Copy, PartialEq, Eq, clap::ValueEnum)]
pub enum Check {
    Search,
    Notification,
    Upload,
    Site,
    Tool,
    Stream,
}

impl Check {
    pub fn name(self) -> &'static str {
        match self {
            Self::Search => "search",
            Self::Notification => "notification",
            Self::Upload => "upload",
            Self::Site => "site",
            Self::Tool => "tool",
            Self::Stream => "stream",
        }
    }

    pub async fn run(
        self,
        job: &MainJob,
        Members { filmmaker, investor }: &Members,
        project: Uuid,
    ) -> Outcome {
        match self {
            Self::Search => search(investor, project).await,
            Self::Notification => notification(filmmaker).await,
            Self::Upload => upload(filmmaker).await,
            Self::Site => site(&job.visitor).await,
            Self::Tool => tool(investor, project).await,
            Self::Stream => stream(&job.admin).await,
        }
    }
}

pub async fn health(visitor: &Client) -> Outcome {
    visitor.get("/auth-api/health").await.map(|_| ((), "the table and the search index answer"))
}

/// A member's own writes are indexed by their own next list. The investor wrote no part of the
/// project, so only the indexer can have put it there.
async fn search(investor: &Client, project: Uuid) -> Outcome {
    let path = format!("{PORTFOLIO}/filmprojects?title={}", project.simple());
    if investor.poll_until(&path, |list| list["filmProjects"][0]["id"] == json!(project)).await? {
        return Ok(((), "the project reached the index, and was found by its title"));
    }
    Err(Failure::new(
        "the project did not reach the search index",
        "the table's stream does not start the indexer, or the search domain turns the indexer's role away",
    ))
}

async fn notification(filmmaker: &Client) -> Outcome {
    let tells_of_the_offer = |list: &Value| {
        list["data"].as_array().into_iter().flatten().any(|entry| entry["metadata"]["kind"] == "offers")
    };
    if filmmaker.poll_until("/notification-api/notifications", tells_of_the_offer).await? {
        return Ok(((), "news of the offer came through the bus"));
    }
    Err(Failure::new(
        "no notification of the offer came through the event bus",
        "the relay cannot publish to the bus, or a rule, the listener's queue or the listener is cut off",
    ))
}

/// Anyone with its link can fetch an avatar. So this sends what is not a picture, which the platform
/// reads from the bucket, refuses for that reason, and deletes.
async fn upload(member: &Client) -> Outcome {
    const FILE: &str = "A smoke test sent this. It is not a picture.";
    let presigned = member.post(&format!("{AVATARS}/presign"), json!({ "fileSize": FILE.len() })).await?;
    let put = member.http.put(presigned["url"].as_str().unwrap_or_default()).body(FILE).send().await;
    let likely_cause = "the bucket cannot be reached from here";
    let status = put.map_err(|error| Failure { likely_cause, ..no_answer(error) })?.status();
    if !status.is_success() {
        let likely_cause = "the function's role may not write to the bucket, or a bucket policy forbids it";
        return Err(Failure::new(
            format!("the bucket answered {} to the presigned PUT", status.as_u16()),
            likely_cause,
        ));
    }
    let confirmation = json!({ "uploadId": presigned["uploadId"] });
    let answer = member.send(Method::POST, &format!("{AVATARS}/confirm"), confirmation).await?;
    match answer.status {
        StatusCode::BAD_REQUEST if answer.json["message"] == "errMsg_fileisNotValid" => {
            Ok(((), "a presigned PUT reached the bucket, and the platform read it"))
        }
        StatusCode::NOT_FOUND => Err(Failure {
            likely_cause: "the URL points to another bucket than the function reads",
            ..answer.failure()
        }),
        _ => Err(answer.failure()),
    }
}

async fn site(visitor: &Client) -> Outcome {
    let request = visitor.request(Method::GET, "/projects").header(header::ACCEPT, "text/html");
    match request.send().await.map_err(no_answer)?.status() {
        StatusCode::OK => Ok(((), "a page was made from calls to the API")),
        status => {
            Err(Failure::new(format!("the directory's page answered {}", status.as_u16()), CANNOT_CALL_API))
        }
    }
}

async fn tool(investor: &Client, project: Uuid) -> Outcome {
    let call = json!({ "name": "getFilmProject", "arguments": { "filmProjectId": project } });
    let message = json!({ "jsonrpc": "2.0", "id": 1, "method": "tools/call", "params": call });
    let answer = investor.post("/mcpbff-api/mcp", message).await?;
    let result = &answer["result"];
    if result["structuredContent"]["filmProject"]["id"] == json!(project) {
        return Ok(((), "an MCP tool read the project as its caller"));
    }
    let said = result["content"][0]["text"].as_str().unwrap_or("no result");
    Err(Failure::new(format!("the tool getFilmProject failed ({said})"), CANNOT_CALL_API))
}

/// The log's stream lasts minutes, so bytes that arrive while it is open were not buffered.
async fn stream(admin: &Client) -> Outcome {
    let silent = |_| Failure::new("no part of a streamed answer arrived", NOT_STREAMED);
    let mut response = admin.request(Method::GET, LOG_STREAM).send().await.map_err(silent)?;
    if !response.status().is_success() {
        let failure = Answer::read(format!("GET {LOG_STREAM}"), response).await?.failure();
        return Err(Failure { likely_cause: NOT_STREAMED, ..failure });
    }
    response.chunk().await.map_err(silent)?;
    let ends = async { while let Ok(Some(_)) = response.chunk().await {} };
    match timeout(STAYS_OPEN, ends).await {
        Err(_still_open) => Ok(((), "an answer began to arrive while it was still being written")),
        Ok(()) => Err(Failure::new(
            "the log's stream ended at once",
            "its function may not read the log group, or this is an emulator that has none",
        )),
    }
}
