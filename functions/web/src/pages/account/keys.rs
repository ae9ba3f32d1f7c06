//! API keys, and connecting an AI tool with one.

use serde_json::json;

use crate::pages::prelude::*;

#[derive(Template)]
#[template(path = "account/keys.html")]
struct Keys<'a> {
    v: &'a Visit,
    keys: Vec<ApiKey>,
    /// The key that was just created. It is never shown again.
    secret: Option<String>,
}

impl Keys<'_> {
    fn connection(&self) -> String {
        let bearer = format!("Bearer {}", self.secret.as_deref().unwrap_or("YOUR_KEY"));
        let server = json!({ "url": self.v.absolute(mcp::SERVER), "headers": { "Authorization": bearer } });
        format!("{:#}", json!({ "mcpServers": { "auteurlabb": server } }))
    }
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    page(&v, None).await
}

async fn page(v: &Visit, secret: Option<String>) -> Outcome<Answer> {
    let keys = v.api.call(auth::ListApiKeys {}).await?.api_keys;
    Answer::page("API keys", &Keys { v, keys, secret })
}

/// Reloading the page that shows a key sends its form again.
async fn is_a_repeat(v: &Visit) -> Outcome<bool> {
    let Some(loaded) = v.posted.loaded_at() else { return Ok(false) };
    let api_keys = v.api.call(auth::ListApiKeys {}).await?.api_keys;
    let Ok(name) = v.posted.get("name").parse::<model::value::Name>() else { return Ok(false) };
    Ok(api_keys.iter().any(|key| key.name == name.as_str() && key.created_at.0 >= loaded))
}

pub async fn act(mut v: Visit) -> Outcome<Answer> {
    match v.action() {
        "create" if is_a_repeat(&v).await? => {
            Ok(v.back("That key is made already. If you did not copy it, revoke it."))
        }
        "create" => {
            let key =
                auth::CreateApiKey { name: v.posted.get("name"), expires_at: v.posted.optional("expiresAt") };
            let api_key = v.api.call(key).await?.api_key;
            v.posted = Fields::default();
            // A redirect would have to carry the key.
            page(&v, Some(api_key)).await
        }
        "revoke" => {
            v.api.delete_if_present(auth::RevokeApiKey { api_key_id: v.subject()? }).await?;
            Ok(v.back("The key is revoked."))
        }
        _ => Err(Problem::unknown_form()),
    }
}
