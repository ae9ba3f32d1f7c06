use model::entity::{ContentType, ModerationStatus};

use crate::{apis::moderation::ReportDecision, pages::prelude::*};

#[derive(Template)]
#[template(path = "admin/reports.html")]
struct Reports<'a> {
    v: &'a Visit,
    reports: Rows<Report>,
    authors: Vec<Person>,
}

impl Reports<'_> {
    fn author(&self, report: &Report) -> Option<&Person> {
        self.authors.iter().find(|person| Some(person.id) == report.content_author_id)
    }

    fn author_of(&self, report: &Report) -> Option<Name> {
        self.author(report).map(|author| author.linked(self.v).1)
    }

    fn can_suspend_author_of(&self, report: &Report) -> bool {
        self.author(report).is_some_and(|author| self.v.outranks(author.role_id))
    }
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let reports = v
        .api
        .list::<Report>(super::queue(
            &v,
            ReportField::ReviewStatus,
            ReportStatus::Open,
            ReportField::ReportedAt,
        ))
        .await?;
    let ids = Vec::from_iter(reports.items.iter().filter_map(|report| report.content_author_id));
    let authors = v.api.by_ids(&ids).await?;
    Answer::page("Reports", &Reports { v: &v, reports, authors })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    let report = v.api.one::<Report>(v.subject()?).await?;
    if report.review_status != ReportStatus::Open {
        return Ok(v.back("That report has been dealt with already."));
    }
    // The admin's action comes first: if closing the report then fails, the report is still in the queue.
    let (status, action, notice) = match v.action() {
        "suspend" => {
            let author = report.content_author_id.ok_or_else(Problem::unknown_form)?;
            // Another report of the same author may have led to a suspension already.
            let suspended = super::suspensions::suspend(&v, author).await;
            suspended.or_else(|problem| problem.existing_id().map(drop).ok_or(problem))?;
            (
                ReportDecision::Closed,
                Some("Suspended the author"),
                "The author is suspended, and the report is closed.",
            )
        }
        "remove" if report.content_type == ContentType::Message => {
            let change =
                messaging::MessageChange::Moderation { moderation_status: ModerationStatus::Removed };
            v.api.send(messaging::UpdateMessage { message_id: report.content_id, change }).await?;
            (
                ReportDecision::Closed,
                Some("Removed the message"),
                "The message is removed, and the report is closed.",
            )
        }
        "remove" if report.content_type == ContentType::ProjectUpdate => {
            v.api.delete_if_present(listing::DeleteUpdate { project_update_id: report.content_id }).await?;
            (
                ReportDecision::Closed,
                Some("Removed the update"),
                "The update is removed, and the report is closed.",
            )
        }
        "close" => (ReportDecision::Closed, v.posted.optional("reviewAction"), "The report is closed."),
        "dismiss" => (ReportDecision::Ignored, None, "The report is dismissed."),
        _ => return Err(Problem::unknown_form()),
    };
    let review =
        moderation::ReviewReport { report_log_id: report.id, review_status: status, review_action: action };
    v.api.send(review).await?;
    Ok(v.back(notice))
}
