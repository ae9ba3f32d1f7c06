use futures_util::future::try_join_all;
use model::entity::{ContentType, Measure};

use super::dossier::{Dossier, Dossiers};
use crate::{apis::moderation::ReportDecision, pages::prelude::*};

/// How many messages of a thread a report shows, counting the reported one.
const MESSAGES_SHOWN: usize = 4;

#[derive(Template)]
#[template(path = "admin/reports.html")]
struct Reports<'a> {
    v: &'a Visit,
    reports: Rows<Report>,
    dossiers: Dossiers,
    /// For each report, the messages before the one that it is about, oldest first.
    contexts: Vec<Vec<Message>>,
}

impl Reports<'_> {
    fn author(&self, report: &Report) -> Option<&Person> {
        self.dossiers.person(report.content_author_id?)
    }

    fn author_of(&self, report: &Report) -> Option<Name> {
        self.author(report).map(|author| author.linked(self.v).1)
    }

    fn dossier(&self, report: &Report) -> Option<Dossier<'_>> {
        self.dossiers.of(self.v, report.content_author_id?, report.id)
    }

    fn measures_for(&self, report: &Report) -> Vec<Choice> {
        let author = self.author(report);
        let outranks = author.is_some_and(|author| self.v.outranks(author.role_id));
        let on_content = match report.content_type {
            ContentType::Message => Some((Measure::Remove, "Remove the message")),
            ContentType::ProjectUpdate => Some((Measure::Remove, "Remove the update")),
            ContentType::Project => Some((Measure::Unlist, "Unlist the film")),
            ContentType::User => outranks.then_some((Measure::Remove, "Remove their profile and picture")),
        };
        let on_author = [
            author.map(|_| (Measure::Warn, "Warn the author")),
            outranks.then_some((Measure::Suspend, "Suspend the author")),
        ];
        on_content
            .into_iter()
            .chain(on_author.into_iter().flatten())
            .map(|(measure, label)| Choice::new(measure, label))
            .collect()
    }
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let queue = super::queue(&v, ReportField::ReviewStatus, ReportStatus::Open, ReportField::ReportedAt);
    let reports = v.api.list::<Report>(queue).await?;
    let authors = Vec::from_iter(reports.items.iter().filter_map(|report| report.content_author_id));
    let contexts =
        try_join_all(Vec::from_iter(reports.items.iter().map(|report| messages_before(&v, report))));
    let (dossiers, contexts) = try_join!(Dossiers::load(&v, &authors), contexts)?;
    Answer::page("Reports", &Reports { v: &v, reports, dossiers, contexts })
}

async fn messages_before(v: &Visit, report: &Report) -> Outcome<Vec<Message>> {
    let (Some(ContentCopy::Message { thread_id, sent_at, .. }), ReportStatus::Open) =
        (&report.content_copy, report.review_status)
    else {
        return Ok(Vec::new());
    };
    let search = Search::rows(MESSAGES_SHOWN)
        .only(MessageField::ThreadId, thread_id)
        .until(MessageField::CreatedAt, sent_at.0);
    let latest = v.api.list::<Message>(search.newest_first()).await?.items;
    Ok(latest.into_iter().rev().filter(|message| message.id != report.content_id).collect())
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    let (report, form) = (v.api.one::<Report>(v.subject()?).await?, &v.posted);
    if report.review_status != ReportStatus::Open {
        return Ok(v.back("That report has been dealt with already."));
    }
    let (review_status, notice) = match v.action() {
        "close" => (ReportDecision::Closed, "The report is closed."),
        "dismiss" => (ReportDecision::Ignored, "The report is dismissed."),
        _ => return Err(Problem::unknown_form()),
    };
    let mut measures = vec![Measure::Remove, Measure::Unlist, Measure::Warn, Measure::Suspend];
    measures.retain(|measure| form.all("measures").contains(&measure.to_string().as_str()));
    let suspended_until = form.end_of_day("suspendedUntil")?;
    if suspended_until.is_some() && !measures.contains(&Measure::Suspend) {
        return Err(Problem::invalid(
            "suspendedUntil",
            "is for a suspension, so tick that too or leave it empty",
        ));
    }
    let review = moderation::ReviewReport {
        report_log_id: report.id,
        review_status,
        review_action: form.optional("reviewAction"),
        measures,
        reason: form.optional("reason"),
        suspended_until,
    };
    v.api.send(review).await?;
    Ok(super::back_to_queue(&v, notice))
}
