//! A project's documents, its terms and invitations, and who has read what.

use model::value::Timestamp;

use super::prelude::*;
use crate::wire::{Acceptance, Agreement, Document, Invitation, Reading};

/// The routes that the browser calls by itself, from a script or a link.
pub const CREATE: &str = "/projectportfolio-api/v1/projectdocuments";
pub const ONE: &str = "/projectportfolio-api/v1/projectdocuments/{projectDocumentId}";
pub const COMPLETE: &str = "/projectportfolio-api/v1/completeprojectdocument/{projectDocumentId}";
pub const DOWNLOAD: &str = "/projectportfolio-api/v1/projectdocuments/{projectDocumentId}/download";
pub const PAGE: &str = "/projectportfolio-api/v1/projectdocuments/{projectDocumentId}/pages/{page}";
pub const RECEIPT: &str = "/projectportfolio-api/v1/agreementacceptances/{agreementAcceptanceId}/download";
pub const READINGS_CSV: &str = "/projectportfolio-api/v1/documentreadings/csv";

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListDocuments {
    pub project_id: Uuid,
    pub is_current: Option<bool>,
    pub page_row_count: usize,
}

impl Endpoint for ListDocuments {
    const ROUTE: Route = Route::get("/projectportfolio-api/v1/projectdocuments");
    type Answer = Documents;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Documents {
    pub project_documents: Vec<Document>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct GetDocument {
    pub project_document_id: Uuid,
}

impl Endpoint for GetDocument {
    const ROUTE: Route = Route::get("/projectportfolio-api/v1/projectdocuments/{projectDocumentId}");
    type Answer = OneDocument;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct OneDocument {
    pub project_document: Document,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct EditDocument<'a> {
    pub project_document_id: Uuid,
    pub title: &'a str,
    pub audience: &'a str,
    #[serde(rename = "readerIds_append")]
    pub named: Vec<Uuid>,
    #[serde(rename = "readerIds_remove")]
    pub no_longer_named: Vec<Uuid>,
    pub allow_download: bool,
    pub allow_text: bool,
}

impl Endpoint for EditDocument<'_> {
    const ROUTE: Route = Route::patch("/projectportfolio-api/v1/projectdocuments/{projectDocumentId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct MoveDocument {
    pub project_document_id: Uuid,
    pub position: usize,
}

impl Endpoint for MoveDocument {
    const ROUTE: Route = Route::patch("/projectportfolio-api/v1/projectdocuments/{projectDocumentId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct CompleteDocument {
    pub project_document_id: Uuid,
}

impl Endpoint for CompleteDocument {
    const ROUTE: Route = Route::patch("/projectportfolio-api/v1/completeprojectdocument/{projectDocumentId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct DeleteDocument {
    pub project_document_id: Uuid,
}

impl Endpoint for DeleteDocument {
    const ROUTE: Route = Route::delete("/projectportfolio-api/v1/projectdocuments/{projectDocumentId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct TurnToPage {
    pub project_document_id: Uuid,
    pub page: usize,
}

impl Endpoint for TurnToPage {
    const ROUTE: Route =
        Route::post("/projectportfolio-api/v1/projectdocuments/{projectDocumentId}/pages/{page}/reading");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct GetPageText {
    pub project_document_id: Uuid,
    pub page: usize,
}

impl Endpoint for GetPageText {
    const ROUTE: Route =
        Route::get("/projectportfolio-api/v1/projectdocuments/{projectDocumentId}/pages/{page}/text");
    type Answer = PageText;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct PageText {
    pub text: String,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListAgreements {
    pub project_id: Uuid,
    pub is_current: Option<bool>,
    pub page_row_count: usize,
}

impl Endpoint for ListAgreements {
    const ROUTE: Route = Route::get("/projectportfolio-api/v1/projectagreements");
    type Answer = Agreements;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Agreements {
    pub project_agreements: Vec<Agreement>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct SetTerms<'a> {
    pub project_id: Uuid,
    pub text: &'a str,
}

impl Endpoint for SetTerms<'_> {
    const ROUTE: Route = Route::post("/projectportfolio-api/v1/projectagreements");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct DeleteTerms {
    pub project_agreement_id: Uuid,
}

impl Endpoint for DeleteTerms {
    const ROUTE: Route = Route::delete("/projectportfolio-api/v1/projectagreements/{projectAgreementId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListAcceptances {
    pub project_id: Uuid,
    pub reader_user_id: Option<Uuid>,
    pub page_number: usize,
    pub page_row_count: usize,
}

impl Endpoint for ListAcceptances {
    const ROUTE: Route = Route::get("/projectportfolio-api/v1/agreementacceptances");
    type Answer = Acceptances;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Acceptances {
    pub agreement_acceptances: Vec<Acceptance>,
    pub paging: Paging,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct AcceptTerms<'a> {
    pub project_agreement_id: Uuid,
    pub signed_name: &'a str,
}

impl Endpoint for AcceptTerms<'_> {
    const ROUTE: Route = Route::post("/projectportfolio-api/v1/agreementacceptances");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListInvitations {
    pub project_id: Uuid,
    pub page_number: usize,
    pub page_row_count: usize,
}

impl Endpoint for ListInvitations {
    const ROUTE: Route = Route::get("/projectportfolio-api/v1/accessinvitations");
    type Answer = Invitations;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Invitations {
    pub access_invitations: Vec<Invitation>,
    pub paging: Paging,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct GetInvitation {
    pub access_invitation_id: Uuid,
}

impl Endpoint for GetInvitation {
    const ROUTE: Route = Route::get("/projectportfolio-api/v1/accessinvitations/{accessInvitationId}");
    type Answer = OneInvitation;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct OneInvitation {
    pub access_invitation: Invitation,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Invite<'a> {
    pub access_invitation_id: Uuid,
    pub project_id: Uuid,
    pub email: &'a str,
    pub expires_at: Option<Timestamp>,
}

impl Endpoint for Invite<'_> {
    const ROUTE: Route = Route::post("/projectportfolio-api/v1/accessinvitations");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct RedeemInvitation {
    pub access_invitation_id: Uuid,
}

impl Endpoint for RedeemInvitation {
    const ROUTE: Route = Route::patch("/projectportfolio-api/v1/redeemaccessinvitation/{accessInvitationId}");
    type Answer = OneInvitation;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct CancelInvitation {
    pub access_invitation_id: Uuid,
}

impl Endpoint for CancelInvitation {
    const ROUTE: Route = Route::patch("/projectportfolio-api/v1/cancelaccessinvitation/{accessInvitationId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct DeleteInvitation {
    pub access_invitation_id: Uuid,
}

impl Endpoint for DeleteInvitation {
    const ROUTE: Route = Route::delete("/projectportfolio-api/v1/accessinvitations/{accessInvitationId}");
    type Answer = Ignored;
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ListReadings {
    pub project_id: Uuid,
    pub document_id: Option<Uuid>,
    pub reader_user_id: Option<Uuid>,
    pub page_number: usize,
    pub page_row_count: usize,
}

impl Endpoint for ListReadings {
    const ROUTE: Route = Route::get("/projectportfolio-api/v1/documentreadings");
    type Answer = Readings;
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Readings {
    pub document_readings: Vec<Reading>,
    pub paging: Paging,
}

#[cfg(test)]
pub(super) fn check(contract: &mut super::contract::Contract) {
    contract.endpoint::<ListDocuments>();
    contract.endpoint::<GetDocument>();
    contract.endpoint::<EditDocument>().filled_from(&["data_room/documents.html", "data_room/sharing.html"]);
    contract.endpoint::<MoveDocument>();
    contract.endpoint::<CompleteDocument>();
    contract.endpoint::<DeleteDocument>();
    contract.endpoint::<TurnToPage>();
    contract.endpoint::<GetPageText>();
    contract.endpoint::<ListAgreements>();
    contract.endpoint::<SetTerms>().filled_from(&["data_room/terms.html"]);
    contract.endpoint::<DeleteTerms>();
    contract.endpoint::<ListAcceptances>();
    contract.endpoint::<AcceptTerms>().filled_from(&["data_room/cover.html"]);
    contract.endpoint::<ListInvitations>();
    contract.endpoint::<GetInvitation>();
    contract.endpoint::<Invite>().filled_from(&["data_room/invitations.html"]);
    contract.endpoint::<RedeemInvitation>();
    contract.endpoint::<CancelInvitation>();
    contract.endpoint::<DeleteInvitation>();
    contract.endpoint::<ListReadings>();
    let created = "projectId title fileName fileSize audience readerIds allowDownload allowText replacesId";
    contract.browser_route("post", CREATE, &Vec::from_iter(created.split(' ')));
    contract.browser_route("patch", COMPLETE, &[]);
    contract.browser_route("delete", ONE, &[]);
    contract.browser_route("post", &format!("{PAGE}/reading"), &["seconds"]);
    for path in [DOWNLOAD, PAGE, RECEIPT, READINGS_CSV] {
        contract.browser_route("get", path, &[]);
    }
    contract.not_forwarded("data_room/documents.html", &["replacesId"]);
    contract.not_forwarded("data_room/sharing.html", &["allowed"]);
    contract.not_forwarded("data_room/invited.html", &["secretCode"]);
}
