//! What a member has apart from records. Each field is named here, so that no secret gets in by being added elsewhere.

use std::collections::BTreeMap;

use api::{Context, Result};
use model::{
    entity::User,
    notice::{NotificationPayload, Topic},
    record::Record,
};
use serde_json::{Value, json};
use store::Personal;
use strum::VariantArray;

use super::Entry;

pub async fn entries(cx: &Context, user: &Record<User>) -> Result<Vec<Entry>> {
    let (store, now) = (cx.store(), cx.now());
    let (things, sessions, keys) = tokio::try_join!(
        store.personal_things_of(user.id),
        store.sessions_of(user.id),
        store.api_keys_of(user.id)
    )?;
    let sessions = sessions.iter().filter(|own| own.works_for(user, now)).map(|own| {
        (
            "sessions",
            json!({ "device": own.device, "firstUsedAt": own.login_date, "lastUsedAt": own.last_use() }),
        )
    });
    let keys = keys.iter().filter(|own| own.works_for(user, now)).map(|own| {
        ("apiKeys", json!({ "name": own.name, "createdAt": own.created_at, "expiresAt": own.expires_at }))
    });
    let addresses = user
        .former_emails
        .iter()
        .map(|own| ("formerEmails", json!({ "email": own.email, "keptUntil": own.until })));

    let mut files = BTreeMap::<_, Vec<Value>>::new();
    for (name, row) in sessions.chain(keys).chain(addresses).chain(things.into_iter().flat_map(rows)) {
        files.entry(name).or_default().push(row);
    }
    files.iter().map(|(name, rows)| Entry::json(format!("personal/{name}.json"), rows)).collect()
}

fn rows(thing: Personal) -> Vec<(&'static str, Value)> {
    match thing {
        Personal::SavedFilter(own) => vec![("savedFilters", json!(own))],
        Personal::Conversation(own) => vec![("assistantConversations", json!(own))],
        Personal::Turn(own) => vec![("assistantTurns", json!(own))],
        Personal::Confirmation(own) => vec![("assistantConfirmations", json!(own))],
        // A notification refers to other people's records. Only an admin's own message has words to give.
        Personal::Notification(own) => {
            let mut row = json!({ "id": own.id, "kind": own.about.topic(), "isSeen": own.is_seen, "createdAt": own.created_at });
            if let NotificationPayload::Direct(direct) = own.about {
                (row["title"], row["body"]) = (json!(direct.title), json!(direct.body));
            }
            vec![("notifications", row)]
        }
        Personal::Preferences(own) => Topic::VARIANTS
            .iter()
            .map(|&kind| ("notificationPreferences", json!({ "kind": kind, "channels": own.channels(kind) })))
            .collect(),
        Personal::Devices(all) => all
            .all()
            .iter()
            .map(|own| {
                ("pushDevices", json!({ "deviceId": own.id, "os": own.os, "createdAt": own.registered_at }))
            })
            .collect(),
        Personal::Inbox(_) | Personal::Authenticator(_) => Vec::new(),
    }
}
