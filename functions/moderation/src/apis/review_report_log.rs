use api::{Action, Api, Context, Result};
use model::{
    entity::{Measure, Report, ReportOutcome},
    policy::{self, Member},
    refusal::Refusal,
    value::{Id, List, Note, Timestamp},
    view::ReportView,
};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::measures::Measures;

pub fn api() -> Api {
    Api::new(Action::Update, "reviewReportLog", "/v1/reviewreportlog/{reportLogId}", handle)
        .summary("Close or ignore an open report. In the same step you can remove the content, unlist the film, or warn or suspend its author.")
        .only(policy::ADMINS)
        .event("reportlog-reviewed")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    report_log_id: Id<Report>,
    record_version: Option<u64>,
    review_status: ReportOutcome,
    /// What was done. The reporter sees it.
    #[schemars(example = &"The message was removed.", extend("x-typical" = true))]
    review_action: Option<Note>,
    /// Only with `closed`.
    #[serde(default)]
    measures: List<Measure>,
    /// Required with any measure. The author is told it, and is not told who reported them.
    reason: Option<Note>,
    /// For `suspend`. Without it, an admin must lift the suspension.
    suspended_until: Option<Timestamp>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<ReportView> {
    let report = cx.find_alone(input.report_log_id).await?;
    report.expect_version(input.record_version)?;

    let mut change = cx.change(caller);
    let mut reviewed = report.reviewed(input.review_status, input.review_action, caller.id, change.at())?;
    let mut guards = Vec::new();
    if !input.measures.is_empty() {
        if input.review_status != ReportOutcome::Closed {
            return Err(Refusal::invalid("measures", "are taken only when the report is closed").into());
        }
        let reason = input.reason.ok_or_else(|| Refusal::required("reason"))?;
        let measures =
            Measures { chosen: &input.measures, reason: &reason, suspended_until: input.suspended_until };
        guards = measures.take(&cx, &mut change, &report.about).await?;
        (reviewed.measures, reviewed.reason) = (input.measures.to_vec(), Some(reason));
    }
    let report = change.update(&report, reviewed);
    cx.commit_with(change, &guards).await?;
    Ok(ReportView::new(&report, Some(caller)))
}
