use schemars::JsonSchema;
use serde::Serialize;

use super::{Contact, History, Shown, View};
use crate::{
    entity::{
        ContentType, Evidence, Measure, Profile, Report, ReportStatus, Suspension, SuspensionStatus, User,
    },
    policy::{self, Viewer},
    query::searchable,
    record::{Kind, Record},
    related::Related,
    value::{Id, Name, Note, Timestamp},
};

/// A member's report of a project, a project's update, a message or a user.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "ReportLog")]
pub struct ReportView {
    id: Id<Report>,
    content_type: ContentType,
    #[serde(rename = "contentType_idx")]
    content_type_idx: u8,
    content_id: Id<()>,
    /// Null except for admins, and for them too once the content's author has been erased.
    #[schemars(example = ())]
    content_copy: Option<Evidence>,
    /// Likewise, a reported user's profile.
    #[schemars(example = ())]
    profile_copy: Option<Profile>,
    /// Who wrote the content. Null except for admins.
    content_author_id: Option<Id<User>>,
    #[schemars(example = &"spam")]
    report_type: Name,
    reported_by_user_id: Id<User>,
    reported_at: Timestamp,
    review_status: ReportStatus,
    #[serde(rename = "reviewStatus_idx")]
    review_status_idx: u8,
    review_action: Option<Note>,
    actioned_by_user_id: Option<Id<User>>,
    actioned_at: Option<Timestamp>,
    /// Null except for admins.
    measures: Option<Vec<Measure>>,
    /// What the author was told. Null except for admins.
    reason: Option<Note>,
    #[serde(flatten)]
    history: History,
}

impl ReportView {
    pub fn new(report: &Record<Report>, viewer: Viewer) -> Self {
        let about = &report.about;
        let for_admins = policy::moderation::sees_evidence(viewer).then_some(about);
        Self {
            id: report.id,
            content_type: about.content_type,
            content_type_idx: about.content_type as u8,
            content_id: Id::from_uuid(about.content_id),
            content_copy: for_admins.and_then(|about| about.evidence.clone()),
            content_author_id: for_admins.map(|about| about.author_id),
            report_type: report.report_type.clone(),
            reported_by_user_id: report.reported_by_user_id,
            reported_at: report.created_at,
            review_status: report.review_status,
            review_status_idx: report.review_status as u8,
            review_action: report.review_action.clone(),
            actioned_by_user_id: report.actioned_by_user_id,
            actioned_at: report.actioned_at,
            profile_copy: for_admins.and_then(|about| about.profile.clone()),
            measures: for_admins.map(|_| report.measures.clone()),
            reason: for_admins.and(report.reason.clone()),
            history: report.into(),
        }
    }
}

impl View for ReportView {
    const KIND: Kind = Kind::ReportLog;
}

#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ReportJoins {
    reported_by: Option<Contact>,
    actioned_by: Option<Contact>,
}

impl Shown for Report {
    type View = ReportView;
    type Joins = ReportJoins;

    fn view(report: &Record<Self>, viewer: Viewer, _: &Related) -> ReportView {
        ReportView::new(report, viewer)
    }

    fn joins(report: &Record<Self>, viewer: Viewer, related: &Related) -> ReportJoins {
        ReportJoins {
            reported_by: Contact::joined(report.reported_by_user_id, viewer, related),
            actioned_by: Contact::joined(report.actioned_by_user_id, viewer, related),
        }
    }
}

/// One suspension of a user.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "SuspensionRecord")]
pub struct SuspensionView {
    id: Id<Suspension>,
    user_id: Id<User>,
    #[schemars(example = &"Sent the same pitch to forty investors.")]
    reason: Note,
    suspended_by_user_id: Id<User>,
    suspended_at: Timestamp,
    /// When it is lifted by itself.
    #[schemars(example = ())]
    suspended_until: Option<Timestamp>,
    status: SuspensionStatus,
    #[serde(rename = "status_idx")]
    status_idx: u8,
    #[serde(flatten)]
    history: History,
}

impl From<&Record<Suspension>> for SuspensionView {
    fn from(suspension: &Record<Suspension>) -> Self {
        Self {
            id: suspension.id,
            user_id: suspension.user_id,
            reason: suspension.reason.clone(),
            suspended_by_user_id: suspension.suspended_by_user_id,
            suspended_at: suspension.created_at,
            suspended_until: suspension.suspended_until,
            status: suspension.status,
            status_idx: suspension.status as u8,
            history: suspension.into(),
        }
    }
}

impl View for SuspensionView {
    const KIND: Kind = Kind::SuspensionRecord;
}

#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct SuspensionJoins {
    user: Option<Contact>,
    suspended_by_user: Option<Contact>,
}

impl Shown for Suspension {
    type View = SuspensionView;
    type Joins = SuspensionJoins;

    fn view(suspension: &Record<Self>, _: Viewer, _: &Related) -> SuspensionView {
        suspension.into()
    }

    fn joins(suspension: &Record<Self>, viewer: Viewer, related: &Related) -> SuspensionJoins {
        SuspensionJoins {
            user: Contact::joined(suspension.user_id, viewer, related),
            suspended_by_user: Contact::joined(suspension.suspended_by_user_id, viewer, related),
        }
    }
}

searchable! {
    impl Searchable for Report {
        const CREATED_AT_ALIAS: Option<&'static str> = Some("reportedAt");
    }
    columns |report, _related| {
        REPORT_TYPE: text("reportType", 10) = [report.report_type.as_str()];
        CONTENT_TYPE: choice::<ContentType>("contentType") = [report.about.content_type];
        CONTENT_ID: id("contentId") = [report.about.content_id];
        REPORTED_BY_USER_ID: id("reportedByUserId") = [report.reported_by_user_id];
        REVIEW_STATUS: choice::<ReportStatus>("reviewStatus") = [report.review_status];
        CONTENT_AUTHOR_ID: id("contentAuthorId") = [report.about.author_id];
    }
}

searchable! {
    impl Searchable for Suspension {
        const CREATED_AT_ALIAS: Option<&'static str> = Some("suspendedAt");
    }
    columns |suspension, _related| {
        REASON: prose("reason", 1) = [suspension.reason.as_str()];
        USER_ID: id("userId") = [suspension.user_id];
        STATUS: choice::<SuspensionStatus>("status") = [suspension.status];
    }
}
