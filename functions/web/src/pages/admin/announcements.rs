use model::entity;

use crate::pages::prelude::*;

#[derive(Template)]
#[template(path = "admin/announcements.html")]
struct Announcements<'a> {
    v: &'a Visit,
    sent: Rows<AuditEntry>,
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let sent = v
        .api
        .list(super::paged_search(&v).only(AuditField::ActionType, entity::AuditEntry::ANNOUNCEMENT))
        .await?;
    Answer::page("Announcements", &Announcements { v: &v, sent })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    let details = format!("{}\n{}", v.posted.required("title")?.trim(), v.posted.required("details")?);
    let action_type = entity::AuditEntry::ANNOUNCEMENT;
    v.create(|audit_log_id| moderation::CreateAuditEntry { audit_log_id, action_type, details: &details })
        .await?;
    Ok(v.back("It is going out to every member."))
}
