//! From a record's event to what has happened.

use api::{App, Error, Result, worker::part};
use model::{
    entity::{
        Decision, Grant, Offer, Project, ProjectDocument, Reading, RelatedProject, Revision,
        SuspensionStatus, TargetType, TeamMember, User,
    },
    notice::{FINANCES_CHANGED, NotificationPayload},
    record::Record,
    value::{Id, Note, Timestamp},
};
use serde::Deserialize;
use serde_json::Value;

use crate::BusEvent;

pub struct DomainEvent {
    pub about: NotificationPayload,
    pub change: Change,
    /// Whom it is for, where `about` does not say.
    pub subject: Option<Id<User>>,
    pub actor: Option<Id<User>>,
}

/// Names one change of one record, however often it is heard of.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Change {
    pub id: Id<()>,
    pub record_version: u64,
    pub updated_at: Timestamp,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Reviewed {
    target_type: TargetType,
    target_id: Id<Project>,
    requested_by_user_id: Id<User>,
    status: Decision,
    admin_note: Option<Note>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Suspended {
    user_id: Id<User>,
    status: SuspensionStatus,
    reason: Option<Note>,
}

/// The states come from the event, and only what never changes from the table. The rules have
/// seen to it that the event is of a change that somebody is told of.
pub async fn of(event: &BusEvent, app: &App) -> Result<DomainEvent> {
    if event.topic == FINANCES_CHANGED {
        let named = &event.detail["filmProject"];
        let project: Record<Project> = app.referenced(part(&named["id"])?).await?;
        let about = NotificationPayload::Finances { project: (&project).into() };
        return Ok(DomainEvent {
            about,
            subject: None,
            change: part(named)?,
            actor: part(&event.detail["userId"])?,
        });
    }
    let (kind, _) =
        event.topic.split_once("-dbevent-").and_then(|(_, rest)| rest.split_once('-')).unwrap_or_default();
    // An update has the record under its name, and a creation is the record.
    let updated = event
        .detail
        .as_object()
        .into_iter()
        .flatten()
        .find(|(name, value)| name.eq_ignore_ascii_case(kind) && value.is_object());
    let record = updated.map_or(&event.detail, |(_, record)| record);
    let (about, subject) = about(kind, record, app).await?;
    Ok(DomainEvent { about, subject, change: part(record)?, actor: part(&event.detail["actedBy"])? })
}

async fn about(kind: &str, record: &Value, app: &App) -> Result<(NotificationPayload, Option<Id<User>>)> {
    let (id, status) = (&record["id"], &record["status"]);
    let about = match kind {
        "approvalrequest" => {
            let Reviewed { target_type, target_id, requested_by_user_id: applicant, status, admin_note } =
                part(record)?;
            let project = (target_type == TargetType::Project)
                .then_some(RelatedProject { id: target_id, owner_id: applicant });
            let about = NotificationPayload::Review {
                request: part(id)?,
                target_type,
                project,
                decision: status,
                note: admin_note,
            };
            return Ok((about, Some(applicant)));
        }
        "suspensionrecord" => {
            let Suspended { user_id, status, reason } = part(record)?;
            let reason = reason.filter(|_| status == SuspensionStatus::Active);
            return Ok((
                NotificationPayload::Suspension { suspension: part(id)?, status, reason },
                Some(user_id),
            ));
        }
        "accessgrant" => {
            let grant: Record<Grant> = app.referenced(part(id)?).await?;
            let project = grant.project();
            // A revoked grant has an end only if it has expired.
            if let Some(at) = part::<Option<Timestamp>>(&record["expiresAt"])?.filter(|_| status == "revoked")
            {
                let about = NotificationPayload::AccessEnds { grant: grant.id, project, at, has_ended: true };
                return Ok((about, Some(grant.grantee_user_id)));
            }
            NotificationPayload::Access {
                grant: grant.id,
                project,
                grantee: grant.grantee_user_id,
                status: part(status)?,
            }
        }
        "investmentoffer" => {
            let offer: Record<Offer> = app.referenced(part(id)?).await?;
            let project = offer.project();
            let (investor, amount) = (offer.investor_user_id, offer.offer_amount);
            NotificationPayload::Offer { offer: offer.id, project, investor, amount, status: part(status)? }
        }
        "documentreading" => {
            let reading: Record<Reading> = app.referenced(part(id)?).await?;
            NotificationPayload::DocumentOpened {
                project: reading.project(),
                document: reading.document_id,
                reader: reading.reader_user_id,
            }
        }
        "projectdocument" => {
            let document: Record<ProjectDocument> = app.referenced(part(id)?).await?;
            NotificationPayload::NewVersion { project: document.project(), document: document.id }
        }
        "projectrevision" => {
            let revision: Record<Revision> = app.referenced(part(id)?).await?;
            let (project, note) = (revision.project(), revision.admin_note.clone());
            NotificationPayload::Revision { revision: revision.id, project, decision: part(status)?, note }
        }
        "projectmember" => {
            let member: Record<TeamMember> = app.referenced(part(id)?).await?;
            let (project, user, role) = (member.project(), member.user_id, member.role);
            NotificationPayload::Team { member: member.id, project, user, role, status: part(status)? }
        }
        "filmproject" => NotificationPayload::Featured {
            project: RelatedProject { id: part(id)?, owner_id: part(&record["ownerUserId"])? },
        },
        "message" => NotificationPayload::Message {
            message: part(id)?,
            thread: part(&record["threadId"])?,
            sender: part(&record["senderId"])?,
        },
        "auditlog" => NotificationPayload::Announcement { entry: part(id)? },
        _ => return Err(Error::internal("no listener knows the event's topic")),
    };
    Ok((about, None))
}
