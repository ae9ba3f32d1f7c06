//! An approval request is seen by whoever it is for, by the editors of its project, and by admins, who review it.

use super::{
    AccessScope, Audience, Events, Export, Exposed, Exposure, Member, Payload, ProjectAccess, ProjectAction,
    Scoped, SearchExposure, Viewer, Visible, admins_or, allow_if,
};
#[allow(deprecated)]
pub use crate::deprecated::may_submit;
use crate::{
    entity::{Application, ApprovalRequest, People, User},
    erasure::{Erasable, Remains, deleted_if},
    query::Query,
    record::Record,
    refusal::Refusal,
    related::Related,
    value::Id,
};

impl Visible for ApprovalRequest {
    fn is_visible(request: &Record<Self>, viewer: Viewer, related: &Related) -> bool {
        let project = request.project_id().and_then(|id| related.projects.get(&id));
        viewer.is_some_and(|member| member.is_or_administers(request.requested_by_user_id))
            || project.is_some_and(|project| {
                ProjectAccess::of(viewer, project, related).allows(ProjectAction::Edit)
            })
    }
}

impl Scoped for ApprovalRequest {
    fn scope(viewer: Viewer, _: &AccessScope, _: &Query) -> Query {
        admins_or(viewer, |me| Query::is(ApprovalRequest::REQUESTED_BY_USER_ID, me))
    }
}

impl Exposed for ApprovalRequest {
    const EXPOSURE: Exposure = Exposure {
        search: SearchExposure::to(Audience::Members),
        // What an applicant submits as evidence is for the admins alone.
        events: Events {
            service: "moderationadmin",
            payload: Payload::Only(&[
                "id",
                "targetType",
                "targetType_idx",
                "targetId",
                "requestedAt",
                "requestedByUserId",
                "status",
                "status_idx",
                "reviewedAt",
                "reviewedByUserId",
                "adminNote",
                "needsAnswer",
                "requester",
                "reviewer",
                "isActive",
                "recordVersion",
                "createdAt",
                "updatedAt",
                "_owner",
            ]),
        },
        is_audited: true,
        export: Export::Record,
    };
}

impl Erasable for ApprovalRequest {
    fn without(&self, people: &People) -> Remains<Self> {
        deleted_if(people.contains(&self.requested_by_user_id), || Self {
            admin_note: None,
            application: Application::default(),
            ..*self
        })
    }
}

pub fn may_apply(caller: Member, applicant: Id<User>) -> Result<(), Refusal> {
    allow_if(caller.id == applicant, || "targetId: you can apply for a role only for yourself")
}

pub fn may_amend(caller: Member, request: &ApprovalRequest) -> Result<(), Refusal> {
    request.must_be_open_application()?;
    allow_if(
        caller.id == request.requested_by_user_id,
        || "only the applicant amends or withdraws an application",
    )
}

/// Approving an application never lowers an admin.
pub fn may_replace_role_of(applicant: &Record<User>) -> bool {
    !Member::from(applicant).is_admin()
}
