//! From a record's event to what has happened.

use api::{App, Error, Result, worker::part};
use model::{
    entity::{
        Decision, Grant, Offer, OfferAction, OfferStatus, Outcome, Party, Project, ProjectDocument, Reading,
        RelatedProject, Revision, SuspensionStatus, TargetType, TeamMember, User,
    },
    notice::{FINANCES_CHANGED, NotificationPayload},
    record::Record,
    value::{Id, Note, Timestamp},
};
use serde::Deserialize;
use serde_json::Value;
use sha2::{Digest, Sha256};

use crate::BusEvent;

pub struct DomainEvent {
    pub about: NotificationPayload,
    pub change: ChangeKey,
    /// Whom it is for, where `about` does not say.
    pub subject: Option<Id<User>>,
    pub actor: Option<Id<User>>,
}

/// Identifies one change of one record. It is the same each time the event is delivered.
#[derive(Clone, Copy, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct ChangeKey {
    pub id: Id<()>,
    pub record_version: u64,
    pub updated_at: Timestamp,
}

impl ChangeKey {
    /// The id of the notification or task that the change causes, so that a repeated event makes no second one.
    /// It is a UUIDv7 of the change's time, with a digest of the change for its random part.
    pub fn derived_id<T>(self) -> Id<T> {
        let Self { id, record_version, updated_at } = self;
        let mut rest = [0; 10];
        rest.copy_from_slice(&Sha256::digest(format!("{id}#{record_version}"))[..10]);
        Id::from_uuid(
            uuid::Builder::from_unix_timestamp_millis(updated_at.millis().unsigned_abs(), &rest).into_uuid(),
        )
    }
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
/// seen to it that the event is of a change that somebody is told of. A project's own events are not read here.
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
    let actor = part(&event.detail["actedBy"])?;
    let (about, subject) = match kind {
        "investmentoffer" => (about_offer(record, &event.detail["newDataValues"], actor, app).await?, None),
        _ => about(kind, record, app).await?,
    };
    Ok(DomainEvent { about, subject, change: part(record)?, actor })
}

/// What one update has done to a project. It can be several things at once.
pub struct ProjectEvent {
    pub project: RelatedProject,
    pub change: ChangeKey,
    pub actor: Option<Id<User>>,
    pub was_featured: bool,
    pub was_listed: bool,
    pub was_withdrawn: bool,
}

impl ProjectEvent {
    /// `None` for an event of another topic.
    pub fn of(event: &BusEvent) -> Result<Option<Self>> {
        if !event.topic.ends_with("-dbevent-filmproject-updated") {
            return Ok(None);
        }
        let (before, after) = (&event.detail["old_filmProject"], &event.detail["filmProject"]);
        let has_become = |state: fn(&Value) -> bool| state(after) && !state(before);
        Ok(Some(Self {
            project: RelatedProject { id: part(&after["id"])?, owner_id: part(&after["ownerUserId"])? },
            change: part(after)?,
            actor: part(&event.detail["actedBy"])?,
            was_featured: has_become(|own| own["featured"] == true),
            was_listed: has_become(|own| own["approvalStatus"] == "approved" && own["isPublic"] == true),
            was_withdrawn: has_become(|own| {
                own["approvalStatus"] == "withdrawn" || own["approvalStatus"] == "rejected"
            }),
        }))
    }
}

/// `changed` holds the fields that an update has changed, and is null for a new offer.
async fn about_offer(
    record: &Value,
    changed: &Value,
    actor: Option<Id<User>>,
    app: &App,
) -> Result<NotificationPayload> {
    let stored: Record<Offer> = app.referenced(part(&record["id"])?).await?;
    let (offer, project, investor) = (stored.id, stored.project(), stored.investor_user_id);
    let (amount, status) = (part(&record["offerAmount"])?, part(&record["status"])?);
    let by = match actor {
        Some(actor) if actor == investor => Party::Investor,
        Some(actor) if actor == project.owner_id => Party::Owner,
        _ => Party::Admin,
    };
    let action = match status {
        OfferStatus::Pending if !changed.is_null() => OfferAction::Countered,
        OfferStatus::Accepted if changed.get("outcome").is_some() => {
            part::<Option<Outcome>>(&record["outcome"])?.into()
        }
        OfferStatus::Accepted if by == Party::Investor => OfferAction::Accepted,
        _ => return Ok(NotificationPayload::Offer { offer, project, investor, amount, status }),
    };
    Ok(NotificationPayload::DealStep { offer, project, investor, amount, action, by })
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
