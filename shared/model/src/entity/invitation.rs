use std::time::Duration;

use serde::{Deserialize, Serialize};

use super::{Grant, GrantStatus, Project, RelatedProject, User, choice, must_be_in_the_future};
use crate::{
    record::{Entity, Kind, Record},
    refusal::Refusal,
    related::References,
    sliding_window::Rate,
    value::{Email, Id, Timestamp},
};

const DAY: Duration = Duration::from_secs(24 * 60 * 60);
const LINK_LIFETIME: Duration = DAY.saturating_mul(30);

choice!(InvitationStatus { Pending, Redeemed, Cancelled, Expired });

/// An offer of access to whoever proves that an email address is theirs.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Invitation {
    pub project_id: Id<Project>,
    /// Copied from the project, where it never changes.
    pub project_owner_id: Id<User>,
    pub email: Email,
    /// `Expired` is never stored.
    pub status: InvitationStatus,
    /// When the access that it gives ends.
    pub expires_at: Option<Timestamp>,
    pub redeem_by: Timestamp,
    pub redeemed_by_user_id: Option<Id<User>>,
}

impl Invitation {
    /// Each one sends an email to an address that its sender chose.
    pub const PER_SENDER: Rate = Rate { most: 20, window: DAY };
    pub const PER_SENDER_AND_ADDRESS: Rate = Rate { most: 2, window: DAY };

    pub fn new(
        project: RelatedProject,
        email: Email,
        expires_at: Option<Timestamp>,
        now: Timestamp,
    ) -> Result<Self, Refusal> {
        must_be_in_the_future("expiresAt", expires_at, now)?;
        let latest = now.plus(LINK_LIFETIME);
        Ok(Self {
            project_id: project.id,
            project_owner_id: project.owner_id,
            email,
            status: InvitationStatus::Pending,
            expires_at,
            redeem_by: expires_at.map_or(latest, |end| end.min(latest)),
            redeemed_by_user_id: None,
        })
    }

    pub fn project(&self) -> RelatedProject {
        RelatedProject { id: self.project_id, owner_id: self.project_owner_id }
    }

    pub fn is_open(&self, now: Timestamp) -> bool {
        self.status == InvitationStatus::Pending && now < self.redeem_by
    }

    pub fn cancelled(&self) -> Result<Self, Refusal> {
        match self.status {
            InvitationStatus::Redeemed => {
                Err(Refusal::illegal_change("this invitation has been used; revoke its grant instead"))
            }
            _ => Ok(Self { status: InvitationStatus::Cancelled, ..self.clone() }),
        }
    }

    pub fn redeemed(&self, by: Id<User>, now: Timestamp) -> Result<Self, Refusal> {
        match self.status {
            _ if self.is_open(now) => {
                Ok(Self { status: InvitationStatus::Redeemed, redeemed_by_user_id: Some(by), ..self.clone() })
            }
            InvitationStatus::Redeemed => {
                Err(Refusal::conflict("InvitationAlreadyRedeemed", "this invitation has been used"))
            }
            _ => Err(no_longer_open()),
        }
    }
}

fn no_longer_open() -> Refusal {
    Refusal::conflict("InvitationClosed", "this invitation has ended; ask its sender for a new one")
}

impl Record<Invitation> {
    /// What becomes of a grant that the invitee has already, or of their new request.
    pub fn granting(&self, grant: &Grant, now: Timestamp) -> Result<Grant, Refusal> {
        // A denial or a revocation that came after the invitation overrides it.
        if grant.turned_away_at.is_some_and(|at| at > self.created_at) {
            return Err(no_longer_open());
        }
        let grant = grant.as_of(now).unwrap_or_else(|| grant.clone());
        // An invitation never shortens the access that someone has.
        let expires_at = match grant.status {
            GrantStatus::Granted => {
                grant.expires_at.zip(self.expires_at).map(|(own, offered)| own.max(offered))
            }
            _ => self.expires_at,
        };
        grant.moved_to(GrantStatus::Granted, self.created_by, now)?.ending_at(expires_at, now)
    }
}

impl Entity for Invitation {
    const KIND: Kind = Kind::AccessInvitation;

    fn references(&self, _: Id<Self>) -> References {
        References::default().project(self.project_id, self.project_owner_id).user(self.redeemed_by_user_id)
    }

    fn listed_under(&self) -> Option<Id<Project>> {
        Some(self.project_id)
    }

    fn as_of(&self, now: Timestamp) -> Option<Self> {
        let has_run_out = self.status == InvitationStatus::Pending && !self.is_open(now);
        has_run_out.then(|| Self { status: InvitationStatus::Expired, ..self.clone() })
    }
}
