//! The records around a record: what the policy and the joins need to know.

use std::collections::{BTreeSet, HashMap};

use crate::{
    entity::{ExchangeRate, Message, Project, Thread, User},
    record::{Kind, Record},
    refusal::Refusal,
    value::{Currency, Id},
};

/// The ids of the records to load.
#[derive(Clone, Debug, Default)]
pub struct References {
    pub users: BTreeSet<Id<User>>,
    pub projects: BTreeSet<Id<Project>>,
    pub threads: BTreeSet<Id<Thread>>,
    pub messages: BTreeSet<Id<Message>>,
    /// The projects for which to learn whether the viewer holds a grant.
    pub access: BTreeSet<Id<Project>>,
    /// The projects for which to learn whether the viewer's offer was accepted.
    pub backing: BTreeSet<Id<Project>>,
    pub rates: BTreeSet<Currency>,
}

impl References {
    #[must_use]
    pub fn user(mut self, user: impl Into<Option<Id<User>>>) -> Self {
        self.users.extend(user.into());
        self
    }

    #[must_use]
    pub fn thread(mut self, thread: Id<Thread>) -> Self {
        self.threads.insert(thread);
        self
    }

    #[must_use]
    pub fn message(mut self, message: Option<Id<Message>>) -> Self {
        self.messages.extend(message);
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

    #[must_use]
    pub fn backing_of(mut self, project: Id<Project>) -> Self {
        self.backing.insert(project);
        self
    }

    /// US dollars need no rate.
    #[must_use]
    pub fn rate(mut self, currency: Currency) -> Self {
        self.rates.extend(Some(currency).filter(|&own| own != Currency::USD));
        self
    }
}

impl FromIterator<References> for References {
    fn from_iter<I: IntoIterator<Item = Self>>(each: I) -> Self {
        each.into_iter().fold(Self::default(), |mut all, references| {
            all.users.extend(references.users);
            all.projects.extend(references.projects);
            all.threads.extend(references.threads);
            all.messages.extend(references.messages);
            all.access.extend(references.access);
            all.backing.extend(references.backing);
            all.rates.extend(references.rates);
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
    pub threads: HashMap<Id<Thread>, Record<Thread>>,
    pub messages: HashMap<Id<Message>, Record<Message>>,
    pub granted: Granted,
    /// The projects on which the viewer has an accepted offer.
    pub backed: BTreeSet<Id<Project>>,
    /// The rates that were asked for, and those of the loaded projects' currencies.
    pub rates: HashMap<Currency, Record<ExchangeRate>>,
}

impl Related {
    pub fn active_user(&self, id: Id<User>) -> Option<&Record<User>> {
        self.users.get(&id).filter(|user| user.is_in_good_standing())
    }

    /// The project that a record names.
    pub fn project(&self, id: Id<Project>) -> Result<&Record<Project>, Refusal> {
        self.projects.get(&id).ok_or_else(|| Refusal::not_found(Kind::FilmProject))
    }

    pub fn thread_of(&self, message: &Message) -> Result<&Record<Thread>, Refusal> {
        self.threads.get(&message.thread_id).ok_or_else(|| Refusal::not_found(Kind::MessageThread))
    }

    /// For a record that is made for the project whose references these are.
    #[must_use]
    pub fn with_project(mut self, project: Record<Project>) -> Self {
        self.projects.insert(project.id, project);
        self
    }

    /// `around` is the project's own references, loaded.
    pub fn add_project(&mut self, project: Record<Project>, around: Self) {
        self.projects.insert(project.id, project);
        self.users.extend(around.users);
        self.granted.extend(around.granted);
        self.rates.extend(around.rates);
    }

    pub fn is_active_user(&self, id: Id<User>) -> bool {
        self.active_user(id).is_some()
    }
}
