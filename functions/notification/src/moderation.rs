//! What an admin's question, and the handling of a report, tell the people concerned.

use api::{App, Result, worker::part};
use model::{
    entity::{ApprovalRequest, Evidence, Measure, Remarker, Report, ReportOutcome, ReportStatus},
    notice::{AuthorsContent, Moderated, NotificationPayload},
    record::Record,
};

use crate::{
    BusEvent,
    domain_event::{ChangeKey, DomainEvent},
};

pub const QUESTIONED: &str = "auteurlabb-moderationadmin-service-approvalrequest-questioned";
pub const REPORT_REVIEWED: &str = "auteurlabb-moderationadmin-service-reportlog-reviewed";

/// `None` for an event of another topic.
pub async fn events_of(event: &BusEvent, app: &App) -> Result<Option<Vec<DomainEvent>>> {
    let name = match event.topic.as_str() {
        QUESTIONED => "approvalRequest",
        REPORT_REVIEWED => "reportLog",
        _ => return Ok(None),
    };
    let (id, change, actor) =
        (&event.detail[name]["id"], part::<ChangeKey>(&event.detail[name])?, part(&event.detail["userId"])?);
    let told = |about, subject| DomainEvent { about, change, subject: Some(subject), actor };

    if event.topic == QUESTIONED {
        // An event does not carry the question, which is private.
        let request: Record<ApprovalRequest> = app.referenced(part(id)?).await?;
        let asked = request
            .application
            .remarks
            .iter()
            .rfind(|own| own.by == Remarker::Admin && own.at <= change.updated_at);
        let about = asked
            .map(|own| NotificationPayload::Question { request: request.id, question: own.text.clone() });
        return Ok(Some(Vec::from_iter(about.map(|about| told(about, request.requested_by_user_id)))));
    }
    let report: Record<Report> = app.referenced(part(id)?).await?;
    let outcome = if report.review_status == ReportStatus::Ignored {
        ReportOutcome::Ignored
    } else {
        ReportOutcome::Closed
    };
    let handled = NotificationPayload::ReportHandled {
        report: report.id,
        outcome,
        action: report.review_action.clone(),
    };
    // The author's comes first. If they are the reporter too, it is the only one that they get.
    let moderated =
        moderated(&report).map(|own| told(NotificationPayload::Moderated(own), report.about.author_id));
    Ok(Some(moderated.into_iter().chain([told(handled, report.reported_by_user_id)]).collect()))
}

/// A rejected project and a suspension have notifications of their own, which carry the reason.
fn moderated(report: &Report) -> Option<Moderated> {
    let (is_removed, is_warned) =
        (report.measures.contains(&Measure::Remove), report.measures.contains(&Measure::Warn));
    let content = match report.about.evidence.clone().filter(|_| is_removed || is_warned)? {
        Evidence::Message { thread_id, sent_at, .. } => {
            AuthorsContent::Message { thread: thread_id, sent_at }
        }
        Evidence::Project(content) => AuthorsContent::Project { title: content.title },
        Evidence::ProjectUpdate { title, .. } => AuthorsContent::ProjectUpdate { title },
        Evidence::User { .. } => AuthorsContent::Profile,
    };
    Some(Moderated { content, is_removed, is_warned, reason: report.reason.clone()? })
}
