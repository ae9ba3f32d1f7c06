use schemars::JsonSchema;
use serde::Serialize;

use super::{Contact, History, Shown, View};
use crate::{
    entity::{ApprovalRequest, AttachedFile, BucketFile, Remark, ReviewStatus, TargetType, User},
    policy::Viewer,
    query::searchable,
    record::{Kind, Record},
    related::Related,
    value::{Id, Link, List, MessageText, Note, Timestamp},
};

/// An application for a role, or a project's review.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "ApprovalRequest")]
pub struct ApprovalRequestView {
    id: Id<ApprovalRequest>,
    target_type: TargetType,
    #[serde(rename = "targetType_idx")]
    target_type_idx: u8,
    /// The applicant, or the project.
    target_id: Id<()>,
    requested_at: Timestamp,
    requested_by_user_id: Id<User>,
    status: ReviewStatus,
    #[serde(rename = "status_idx")]
    status_idx: u8,
    reviewed_at: Option<Timestamp>,
    reviewed_by_user_id: Option<Id<User>>,
    admin_note: Option<Note>,
    /// This and the next five are empty in a project's request.
    statement: Option<MessageText>,
    links: List<Link>,
    file_ids: Vec<Id<BucketFile>>,
    /// The applicant and admins fetch one from `/bucket/download/{fileId}`.
    files: Vec<AttachedFile>,
    /// The admins' questions and the applicant's answers, oldest first.
    remarks: Vec<Remark>,
    /// Whether it is pending, and the applicant has not responded to an admin's question yet.
    needs_answer: bool,
    #[serde(flatten)]
    history: History,
}

impl From<&Record<ApprovalRequest>> for ApprovalRequestView {
    fn from(request: &Record<ApprovalRequest>) -> Self {
        let application = request.application.clone();
        Self {
            id: request.id,
            target_type: request.target_type,
            target_type_idx: request.target_type as u8,
            target_id: Id::from_uuid(request.target_id),
            requested_at: request.requested_at,
            requested_by_user_id: request.requested_by_user_id,
            status: request.status,
            status_idx: request.status as u8,
            reviewed_at: request.reviewed_at,
            reviewed_by_user_id: request.reviewed_by_user_id,
            admin_note: request.admin_note.clone(),
            statement: application.statement,
            links: application.links,
            file_ids: application.files.iter().map(|file| file.file_id).collect(),
            files: application.files,
            remarks: application.remarks,
            needs_answer: request.needs_answer(),
            history: request.into(),
        }
    }
}

impl View for ApprovalRequestView {
    const KIND: Kind = Kind::ApprovalRequest;
}

#[derive(Debug, Serialize, JsonSchema)]
pub struct ApprovalRequestJoins {
    requester: Option<Contact>,
    reviewer: Option<Contact>,
}

impl Shown for ApprovalRequest {
    type View = ApprovalRequestView;
    type Joins = ApprovalRequestJoins;

    fn view(request: &Record<Self>, _: Viewer, _: &Related) -> ApprovalRequestView {
        request.into()
    }

    fn joins(request: &Record<Self>, viewer: Viewer, related: &Related) -> ApprovalRequestJoins {
        ApprovalRequestJoins {
            requester: Contact::joined(request.requested_by_user_id, viewer, related),
            reviewer: Contact::joined(request.reviewed_by_user_id, viewer, related),
        }
    }
}

searchable! {
    impl Searchable for ApprovalRequest {}
    columns |request, _related| {
        TARGET_TYPE: choice::<TargetType>("targetType") = [request.target_type];
        TARGET_ID: id("targetId") = [request.target_id];
        REQUESTED_BY_USER_ID: id("requestedByUserId") = [request.requested_by_user_id];
        STATUS: choice::<ReviewStatus>("status") = [request.status];
        REQUESTED_AT: date("requestedAt") = [request.requested_at];
        NEEDS_ANSWER: boolean("needsAnswer") = [request.needs_answer()];
    }
}
