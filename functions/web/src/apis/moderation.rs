//! Approvals, reports, suspensions and the audit log.

use model::{
    entity::{ContentType, Measure},
    value::Timestamp,
};

use super::prelude::*;

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ApplyForRole<'a> {
    pub target_type: Option<&'a str>,
    pub target_id: Uuid,
    #[serde(flatten)]
    pub application: Application<'a>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Application<'a> {
    pub statement: &'a str,
    pub links: Vec<String>,
    pub file_ids: Vec<&'a str>,
}

impl Endpoint for ApplyForRole<'_> {
    const ROUTE: Route = Route::post("/moderationadmin-api/v1/approvalrequests");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct AmendApplication<'a> {
    pub approval_request_id: Uuid,
    pub answer: Option<&'a str>,
    #[serde(flatten)]
    pub application: Application<'a>,
}

impl Endpoint for AmendApplication<'_> {
    const ROUTE: Route = Route::patch("/moderationadmin-api/v1/approvalrequests/{approvalRequestId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct WithdrawApplication {
    pub approval_request_id: Uuid,
}

impl Endpoint for WithdrawApplication {
    const ROUTE: Route = Route::delete("/moderationadmin-api/v1/approvalrequests/{approvalRequestId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct QuestionApplication<'a> {
    pub approval_request_id: Uuid,
    pub question: &'a str,
}

impl Endpoint for QuestionApplication<'_> {
    const ROUTE: Route = Route::patch("/moderationadmin-api/v1/questionapprovalrequest/{approvalRequestId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ReviewApproval<'a> {
    pub approval_request_id: Uuid,
    pub status: &'a str,
    pub admin_note: Option<&'a str>,
    pub record_version: Option<&'a str>,
}

impl Endpoint for ReviewApproval<'_> {
    const ROUTE: Route = Route::patch("/moderationadmin-api/v1/reviewapprovalrequest/{approvalRequestId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct CreateReport<'a> {
    pub report_log_id: Uuid,
    pub content_type: ContentType,
    pub content_id: Uuid,
    pub report_type: &'a str,
}

impl Endpoint for CreateReport<'_> {
    const ROUTE: Route = Route::post("/moderationadmin-api/v1/reportlogs");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ReviewReport<'a> {
    pub report_log_id: Uuid,
    pub review_status: ReportDecision,
    pub review_action: Option<&'a str>,
    pub measures: Vec<Measure>,
    pub reason: Option<&'a str>,
    pub suspended_until: Option<Timestamp>,
}

impl Endpoint for ReviewReport<'_> {
    const ROUTE: Route = Route::patch("/moderationadmin-api/v1/reviewreportlog/{reportLogId}");
    type Answer = Ignored;
}

/// The statuses that an admin can give to a report.
#[derive(Clone, Copy, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub enum ReportDecision {
    Closed,
    Ignored,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct CreateSuspension<'a> {
    pub suspension_record_id: Uuid,
    pub user_id: Uuid,
    pub reason: &'a str,
    pub suspended_until: Option<Timestamp>,
}

impl Endpoint for CreateSuspension<'_> {
    const ROUTE: Route = Route::post("/moderationadmin-api/v1/suspensionrecords");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct LiftSuspension {
    pub suspension_record_id: Uuid,
}

impl Endpoint for LiftSuspension {
    const ROUTE: Route = Route::patch("/moderationadmin-api/v1/liftsuspensionrecord/{suspensionRecordId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct CreateAuditEntry<'a> {
    pub audit_log_id: Uuid,
    pub action_type: &'a str,
    pub details: &'a str,
}

impl Endpoint for CreateAuditEntry<'_> {
    const ROUTE: Route = Route::post("/moderationadmin-api/v1/auditlogs");
    type Answer = Ignored;
}

#[cfg(test)]
pub(super) fn check(contract: &mut super::contract::Contract) {
    contract
        .endpoint::<ApplyForRole>()
        .filled_from(&["account/apply.html", "account/application_fields.html"]);
    contract.endpoint::<AmendApplication>().filled_from(&["account/apply.html"]);
    contract.endpoint::<WithdrawApplication>();
    contract.endpoint::<QuestionApplication>().filled_from(&["admin/approvals.html"]);
    contract.endpoint::<ReviewApproval>().filled_from(&["admin/approvals.html"]);
    contract.endpoint::<CreateReport>().filled_from(&["report.html"]);
    contract.endpoint::<ReviewReport>().filled_from(&["admin/reports.html"]);
    contract.endpoint::<CreateSuspension>().filled_from(&[
        "admin/suspensions.html",
        "admin/suspensions.rs",
        "admin/user.html",
    ]);
    contract.endpoint::<LiftSuspension>();
    contract.endpoint::<CreateAuditEntry>().filled_from(&["admin/announcements.html"]);
    contract.not_forwarded("report.html", &["reason"]);
    contract.not_forwarded("admin/announcements.html", &["title"]);
}
