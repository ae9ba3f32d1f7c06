use schemars::JsonSchema;
use serde::Serialize;

use super::{History, Person, Shown, View};
use crate::{
    entity::{Invitation, InvitationStatus, Project, User},
    policy::Viewer,
    query::searchable,
    record::{Kind, Record},
    related::Related,
    value::{Email, Id, Timestamp},
};

/// An offer of access to a project, sent to an email address. It never tells whether that address has an account.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "AccessInvitation")]
pub struct InvitationView {
    id: Id<Invitation>,
    project_id: Id<Project>,
    email: Email,
    status: InvitationStatus,
    #[serde(rename = "status_idx")]
    status_idx: u8,
    /// When the access that it gives ends.
    expires_at: Option<Timestamp>,
    /// When its link stops working.
    redeem_by: Timestamp,
    #[schemars(example = ())]
    redeemed_by_user_id: Option<Id<User>>,
    #[serde(flatten)]
    history: History,
}

#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct InvitationJoins {
    redeemed_by_user: Option<Person>,
}

impl View for InvitationView {
    const KIND: Kind = Kind::AccessInvitation;
}

impl Shown for Invitation {
    type View = InvitationView;
    type Joins = InvitationJoins;

    fn view(invitation: &Record<Self>, _: Viewer, _: &Related) -> InvitationView {
        InvitationView {
            id: invitation.id,
            project_id: invitation.project_id,
            email: invitation.email.clone(),
            status: invitation.status,
            status_idx: invitation.status as u8,
            expires_at: invitation.expires_at,
            redeem_by: invitation.redeem_by,
            redeemed_by_user_id: invitation.redeemed_by_user_id,
            history: invitation.into(),
        }
    }

    fn joins(invitation: &Record<Self>, viewer: Viewer, related: &Related) -> InvitationJoins {
        InvitationJoins { redeemed_by_user: Person::joined(invitation.redeemed_by_user_id, viewer, related) }
    }
}

searchable! {
    impl Searchable for Invitation {}
    columns |invitation, _related| {
        PROJECT_ID: id("projectId") = [invitation.project_id];
        STATUS: choice::<InvitationStatus>("status") = [invitation.status];
    }
}
