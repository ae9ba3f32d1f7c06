use crate::pages::prelude::*;

const CHARTED_DAYS: u32 = 30;

#[derive(Template)]
#[template(path = "admin/dashboard.html")]
struct Dashboard<'a> {
    v: &'a Visit,
    /// Each queue's size, label and path.
    queues: [(usize, &'static str, &'static str); 5],
    charts: [Chart; 4],
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let pending = |kind| {
        super::approvals::of_kind(Search::all(), kind).only(ApprovalField::Status, ReviewStatus::Pending)
    };
    let (applications, projects, revisions, reports, suspensions, joined, submitted, offered, written) = try_join!(
        v.api.count::<Approval>(pending("roles")),
        v.api.count::<Approval>(pending("projects")),
        super::revisions::waiting(&v),
        v.api.count::<Report>(Search::all().only(ReportField::ReviewStatus, ReportStatus::Open)),
        v.api.count::<Suspension>(Search::all().only(SuspensionField::Status, SuspensionStatus::Active)),
        daily::<Person>(&v, "New members"),
        daily::<Project>(&v, "Projects submitted"),
        daily::<Offer>(&v, "Offers made"),
        daily::<Message>(&v, "Messages sent"),
    )?;
    let queues = [
        (applications, "Applications to review", "/admin/approvals?kind=roles"),
        (projects, "Projects to review", "/admin/approvals?kind=projects"),
        (revisions, "Revisions to review", "/admin/approvals/revisions"),
        (reports, "Open reports", "/admin/reports"),
        (suspensions, "Suspensions in force", "/admin/suspensions"),
    ];
    Answer::page("Dashboard", &Dashboard { v: &v, queues, charts: [joined, submitted, offered, written] })
}

async fn daily<T: Indexed>(v: &Visit, title: &'static str) -> Outcome<Chart> {
    let days = v.api.count_by_day::<T>(CHARTED_DAYS).await?;
    Ok(Chart { title, days: days.into_iter().map(|(day, count)| (Moment(day), count)).collect() })
}
