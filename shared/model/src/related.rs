//! The records around a record: what the policy and the joins need to know.

use std::collections::{BTreeSet, HashMap};

use crate::{
    entity::{Project, User},
    record::Record,
    value::Id,
};

/// The ids of the records to load.
#[derive(Clone, Debug, Default)]
pub struct References {
    pub users: BTreeSet<Id<User>>,
    pub projects: BTreeSet<Id<Project>>,
    /// The projects for which to learn whether the viewer holds a grant.
    pub access: BTreeSet<Id<Project>>,
}

impl References {
    #[must_use]
    pub fn user(mut self, user: impl Into<Option<Id<User>>>) -> Self {
        self.users.extend(user.into());
        self
    }

    /// A project comes with its owner, whose standing decides whether anyone sees it.
    #[must_use]
    pub fn project(mut self, project: Id<Project>, owner: Id<User>) -> Self {
        self.projects.insert(project);
        self.access_to(project).user(owner)
    }

    #[must_use]
    pub fn access_to(mut self, project: Id<Project>) -> Self {
        self.access.insert(project);
        self
    }
}

impl FromIterator<References> for References {
    fn from_iter<I: IntoIterator<Item = Self>>(each: I) -> Self {
        each.into_iter().fold(Self::default(), |mut all, references| {
            all.users.extend(references.users);
            all.projects.extend(references.projects);
            all.access.extend(references.access);
            all
        })
    }
}

/// The projects to which the viewer holds a `granted` grant.
pub type Granted = BTreeSet<Id<Project>>;

/// Loaded [`References`]. Whatever is absent here counts against the viewer, never for them.
#[derive(Clone, Debug, Default)]
pub struct Related {
    pub users: HashMap<Id<User>, Record<User>>,
    pub projects: HashMap<Id<Project>, Record<Project>>,
    pub granted: Granted,
}

impl Related {
    pub fn active_user(&self, id: Id<User>) -> Option<&Record<User>> {
        self.users.get(&id).filter(|user| user.is_in_good_standing())
    }

    pub fn is_active_user(&self, id: Id<User>) -> bool {
        self.active_user(id).is_some()
    }
}
