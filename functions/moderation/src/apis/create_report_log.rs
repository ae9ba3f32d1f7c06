use api::{Action, Api, Context, Error, ListRequest, Result, Rights};
use model::{
    entity::{ContentType, Message, Project, ProjectUpdate, Report, ReportStatus, Reported, User},
    policy::Member,
    query::{Query, Searchable},
    value::{Id, Name},
    view::ReportView,
};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Create, "createReportLog", "/v1/reportlogs", handle)
        .summary(
            "Report a project, an update, a message or a user that you can see. Admins get a copy of it as it is now. \
            While your report of it is open, a repeat answers with that one.",
        )
        .event("reportlog-created")
        .needs(Rights::SEARCH)
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    report_log_id: Option<Id<Report>>,
    content_type: ContentType,
    content_id: Id<()>,
    #[schemars(example = &"spam")]
    report_type: Name,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<ReportView> {
    let id = input.content_id.uuid();
    let about: Reported = match input.content_type {
        ContentType::Project => cx.find::<Project>(Id::from_uuid(id)).await?.record.into(),
        ContentType::Message => cx.find::<Message>(Id::from_uuid(id)).await?.record.into(),
        ContentType::User => cx.find::<User>(Id::from_uuid(id)).await?.record.into(),
        ContentType::ProjectUpdate => cx.find::<ProjectUpdate>(Id::from_uuid(id)).await?.record.into(),
    };
    let guard = cx.store().addition_guard(caller.id, "report", cx.now()).await?;
    if let Some(open) = open_report(&cx, caller, &about).await? {
        return cx.unless_keyed_repeat(open).await;
    }

    let mut change = cx.change(caller);
    let report = change.create(input.report_log_id, Report::filed(about, input.report_type, caller.id));
    cx.commit_with(change, &[guard]).await?;
    Ok(ReportView::new(&report, Some(caller)))
}

/// A list always has its caller's own writes. A unique key would not cover the reports of earlier releases.
async fn open_report(cx: &Context, caller: Member, about: &Reported) -> Result<Option<ReportView>> {
    let wanted = Query::All(vec![
        Query::is(Report::REPORTED_BY_USER_ID, caller.id),
        Query::is(Report::CONTENT_TYPE, about.content_type),
        Query::is(Report::CONTENT_ID, about.content_id),
        Query::is(Report::REVIEW_STATUS, ReportStatus::Open),
    ]);
    match cx.list::<Report>(ListRequest::first(wanted, 1), Report::ORDER).await {
        // A second report is better than none.
        Err(Error::Unavailable { dependency, .. }) if dependency == "search" => Ok(None),
        page => Ok(page?.rows.pop().map(|row| row.view)),
    }
}
