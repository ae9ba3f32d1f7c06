//! Reporting a project, an update, a message or a person.

use model::entity::ContentType;

use super::prelude::*;

const REASONS: [&str; 6] = [
    "Spam",
    "Fraud or a scam",
    "Harassment",
    "Impersonation",
    "Someone else's work",
    "Inappropriate content",
];

#[derive(Template)]
#[template(path = "report.html")]
struct ReportPage<'a> {
    v: &'a Visit,
    name: Name,
    reasons: Vec<Choice>,
    open: Option<Report>,
}

async fn reported(v: &Visit) -> Outcome<(ContentType, Name)> {
    let content_type =
        serde_json::from_value(v.parameter("kind").into()).map_err(|_| Problem::not_found())?;
    let name = match content_type {
        ContentType::Project => Name::of::<Project>(v, v.id()?).await?,
        ContentType::Message => Name::of::<Message>(v, v.id()?).await?,
        ContentType::ProjectUpdate => Name::of_update(v, v.id()?).await?,
        ContentType::User => Name::of::<Person>(v, v.id()?).await?,
    };
    Ok((content_type, name))
}

/// The member's own report of it, while an admin has yet to deal with that.
async fn open_report(v: &Visit) -> Outcome<Option<Report>> {
    let mine = Search::rows(1)
        .only(ReportField::ContentId, v.id()?)
        .only(ReportField::ReportedByUserId, v.me()?.user_id);
    Ok(v.api.list(mine.only(ReportField::ReviewStatus, ReportStatus::Open)).await?.items.pop())
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let reasons = REASONS.map(|reason| Choice::new(reason, reason)).into();
    let ((_, name), open) = try_join!(reported(&v), open_report(&v))?;
    Answer::page("Report", &ReportPage { v: &v, name, reasons, open })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    let ((content_type, name), open) = try_join!(reported(&v), open_report(&v))?;
    let reason = v.posted.required("reason")?;
    let words = v.posted.optional("reportType").map_or(reason.to_owned(), |more| format!("{reason}: {more}"));
    let content_id = v.id()?;
    let id = v
        .create(|report_log_id| moderation::CreateReport {
            report_log_id,
            content_type,
            content_id,
            report_type: &words,
        })
        .await?;
    let path = name.link.strip_prefix(&v.root).unwrap_or("/");
    Ok(Answer::redirect(path).with_notice(match open.is_some_and(|earlier| earlier.id != id) {
        true => "Your earlier report is still open, so no second one was filed.",
        false => "Thank you. An admin will look at your report.",
    }))
}
