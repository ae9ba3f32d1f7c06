use api::{
    Api, Context, Method, Result, Wrapped, Wrapper,
    reply::{Json, Status},
};
use model::{
    entity::{AuditEntry, User},
    notice::{Channel, Direct, Notification, NotificationPayload, Template},
    policy::{self, Member},
    record::Kind,
    refusal::Refusal,
    value::{Email, Id, Invalid, List, LongText, Mobile, Name},
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value, json};

use super::list::NotificationView;
use crate::{post::Posting, wording::Sources};

const NAME: &str = "sendNotification";
const MAX_METADATA_BYTES: usize = 4 * 1024;

pub fn api() -> Api {
    Api::system(Method::POST, NAME, "/notifications", handle)
        .summary("Send one member a notification, on those of the channels that they allow.")
        .only(policy::ADMINS)
        .creating()
        .in_writer_function()
        .grpc("SendNotice")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    #[schemars(example = ["EMAIL"])]
    types: List<Channel>,
    template: Option<Template>,
    user_id: Id<User>,
    #[schemars(example = &"Your festival pass")]
    title: Name,
    /// `{{name}}`, here or in the title, stands for that member of `metadata`.
    body: Option<LongText>,
    /// Whether it also goes in their list.
    is_stored: Option<bool>,
    /// In place of the member's own.
    email: Option<Email>,
    phone_number: Option<Mobile>,
    /// Up to 4 KB. `OTP` and `RESETPASSWORD` need a `code` in it.
    metadata: Option<Map<String, Value>>,
}

impl Wrapper for Input {
    const KEY: &'static str = "notification";
}

impl Input {
    fn words(&self) -> std::result::Result<Direct, Refusal> {
        let (template, metadata) =
            (self.template.unwrap_or_default(), self.metadata.clone().unwrap_or_default());
        if json!(metadata).to_string().len() > MAX_METADATA_BYTES {
            return Err(Refusal::invalid("metadata", "must be at most 4 KB"));
        }
        let code = template.carries_a_code().then(|| {
            let code =
                metadata.get("code").and_then(as_text).ok_or_else(|| Refusal::required("metadata.code"))?;
            code.parse().map_err(|cause: Invalid| Refusal::invalid("metadata.code", cause))
        });
        let body = self.body.as_ref().map(|body| filled(body.as_str(), &metadata).try_into());
        Ok(Direct {
            template,
            title: filled(self.title.as_str(), &metadata)
                .parse()
                .map_err(|cause: Invalid| Refusal::invalid("title", cause))?,
            body: body.transpose().map_err(|cause: Invalid| Refusal::invalid("body", cause))?,
            code: code.transpose()?,
            metadata,
        })
    }
}

fn as_text(value: &Value) -> Option<String> {
    match value {
        Value::String(text) => Some(text.clone()),
        Value::Number(_) | Value::Bool(_) => Some(value.to_string()),
        _ => None,
    }
}

/// In one pass, so a value is only ever text. A name that `metadata` lacks stays as it was written.
fn filled(text: &str, metadata: &Map<String, Value>) -> String {
    let mut pieces = text.split("{{");
    let start = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(start, |text, piece| {
        let known =
            piece.split_once("}}").and_then(|(name, rest)| Some(as_text(metadata.get(name.trim())?)? + rest));
        text + &known.unwrap_or_else(|| format!("{{{{{piece}"))
    })
}

#[derive(Serialize, JsonSchema)]
struct Queued {
    status: Status,
    notification: NotificationView,
    /// Those of `types` that the member allows, and has an address or a device for, less any that a limit on mail has stopped.
    queued: Vec<Channel>,
}

async fn handle(cx: Context, caller: Member, Wrapped(input): Wrapped<Input>) -> Result<Json<Queued>> {
    let (words, is_stored) = (input.words()?, input.is_stored.unwrap_or(false));
    if input.types.is_empty() && !is_stored {
        return Err(Refusal::invalid("types", "must name a channel, unless isStored is true").into());
    }
    let details = json!({ "template": words.template, "types": input.types }).to_string();
    let notification = Notification::new(Id::generate(), NotificationPayload::Direct(words), cx.now());
    let user = cx
        .store()
        .get(input.user_id)
        .await?
        .filter(|user| policy::notice::may_be_told(user, &notification.about));
    let user = user.ok_or_else(|| Refusal::not_found("active user"))?;
    let posting = Posting {
        actor: Some(caller.id),
        channels: &input.types,
        is_stored,
        email: input.email,
        mobile: input.phone_number,
    };
    let (writes, queued) = posting.prepare(cx.app(), &user, &notification).await?;

    let mut change = cx.change(caller);
    let entry = AuditEntry {
        action_type: NAME.to_owned(),
        actor_user_id: caller.id,
        target_type: Kind::User.to_string(),
        target_id: user.id.uuid(),
        details: Some(details),
        action_at: change.at(),
    };
    change.create(None, entry);
    let sources = Sources::load(cx.app(), user.id, [&notification.about]).await?;
    cx.commit_with(change, &writes).await?;
    Ok(Json(Queued {
        status: Status::Ok,
        notification: NotificationView::new(notification.into(), (&user).into(), &sources),
        queued,
    }))
}
