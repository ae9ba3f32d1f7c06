//! An invitation is seen by the project's owner and editors, by admins, and by whoever has redeemed it.

use super::{
    Audience, Events, Export, Exposed, Exposure, Member, Payload, ProjectAccess, ProjectAction, Scoped,
    SearchExposure, Viewer, Visible, project_access::is_open_to_grantees,
};
use crate::{
    entity::{Invitation, People, Project, User},
    erasure::{Erasable, Remains},
    record::{Kind, Record},
    refusal::{Ground, Refusal},
    related::Related,
    value::Email,
};

impl Visible for Invitation {
    fn is_visible(invitation: &Record<Self>, viewer: Viewer, related: &Related) -> bool {
        viewer.is_some_and(|member| Some(member.id) == invitation.redeemed_by_user_id)
            || ProjectAccess::to(viewer, invitation.project(), related).allows(ProjectAction::ManageAccess)
    }
}

impl Scoped for Invitation {}

impl Exposed for Invitation {
    const EXPOSURE: Exposure = Exposure {
        search: SearchExposure::to(Audience::Nobody),
        events: Events {
            service: "projectportfolio",
            payload: Payload::Only(&[
                "id",
                "projectId",
                "status",
                "expiresAt",
                "redeemedByUserId",
                "isActive",
                "recordVersion",
                "createdAt",
                "updatedAt",
            ]),
        },
        is_audited: true,
        export: Export::Record,
    };
}

impl Erasable for Invitation {
    fn without(&self, people: &People) -> Remains<Self> {
        let without_address = || Self { email: Email::erased(), ..*self };
        if people.contains(&self.project_owner_id) {
            Remains::Deleted(without_address())
        } else if self.redeemed_by_user_id.is_some_and(|invitee| people.contains(&invitee)) {
            Remains::Redacted(without_address())
        } else {
            Remains::Untouched
        }
    }
}

pub fn may_invite(caller: Member, project: &Record<Project>, related: &Related) -> Result<(), Refusal> {
    ProjectAccess::of(Some(caller), project, related).require(ProjectAction::ManageAccess)?;
    must_be_open(project, related)
}

pub fn may_cancel(caller: Member, invitation: &Invitation, related: &Related) -> Result<(), Refusal> {
    ProjectAccess::to(Some(caller), invitation.project(), related).require(ProjectAction::ManageAccess)
}

/// The link is no secret: only the member whose verified address was invited gets anything by it, whatever their role.
pub fn may_redeem(caller: &User, invitation: &Record<Invitation>) -> Result<(), Refusal> {
    if !invitation.is_active || !caller.email.is_same_as(&invitation.email) {
        Err(Refusal::not_found(Kind::AccessInvitation))
    } else if !caller.email_verified {
        Err(Refusal::new(Ground::Forbidden, "EmailNotVerified", "verify your email address first"))
    } else {
        Ok(())
    }
}

pub fn must_be_open(project: &Project, related: &Related) -> Result<(), Refusal> {
    match is_open_to_grantees(project, related) {
        true => Ok(()),
        false => Err(Refusal::conflict("ProjectClosed", "the project is not open to readers at present")),
    }
}
