//! Where a grant stands. That depends on its project and its people, and not only on its own status.

use model::{entity::GrantStatus, policy::ADMINS};

use super::{Badge, Labelled, Moment, Tone};
use crate::wire::{Grant, Person, Project};

pub(super) const ON_HOLD: Badge = Badge { label: "On hold", tone: Tone::Plain };
const EXPIRED: Badge = Badge { label: "Expired", tone: Tone::Plain };

impl Grant {
    /// When it will end by itself, if it is in force.
    pub fn ends_at(&self) -> Option<Moment> {
        self.expires_at.filter(|_| self.status == GrantStatus::Granted)
    }

    /// When it ended by itself, if it has.
    pub fn expired_at(&self) -> Option<Moment> {
        self.expires_at.filter(|_| self.status == GrantStatus::Revoked)
    }

    /// When it got its present status.
    pub fn status_since(&self) -> Moment {
        self.expired_at().unwrap_or(self.updated_at)
    }

    pub fn own_badge(&self) -> Badge {
        if self.expired_at().is_some() { EXPIRED } else { self.status.badge() }
    }

    /// Whether it is granted, but gives no access while its project is hidden.
    pub fn is_on_hold(&self) -> bool {
        self.status == GrantStatus::Granted
            && !self.project.as_ref().is_some_and(Project::is_open_to_grantees)
    }

    pub fn has_active_grantee(&self) -> bool {
        self.grantee_user.as_ref().is_some_and(Person::is_active)
    }

    pub fn is_held_by_an_admin(&self) -> bool {
        self.grantee_user.as_ref().is_some_and(|grantee| ADMINS.contains(&grantee.role_id))
    }

    /// Takes the whole `film`, because the one that is joined to a grant does not say whether its owner is active.
    pub fn opens(&self, film: &Project) -> bool {
        self.status == GrantStatus::Granted && film.is_open_to_grantees() && self.has_active_grantee()
    }

    pub fn badge_for_managers(&self, film: &Project) -> Badge {
        if self.status == GrantStatus::Granted && !self.opens(film) { ON_HOLD } else { self.own_badge() }
    }
}

impl Labelled for Grant {
    fn badge(&self) -> Badge {
        if self.is_on_hold() { ON_HOLD } else { self.own_badge() }
    }
}
