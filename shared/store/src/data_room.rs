//! What belongs to a project's data room. It is all found by key, so its lists never trail a write.

use model::{
    entity::{Acceptance, Agreement, Project, ProjectDocument, Reading, User},
    record::{Entity, Record, UniqueKey},
    sliding_window::SlidingWindow,
    value::{Email, Id},
};

use crate::{Key, Result, Store, Versioned, item::Item};

impl Store {
    /// All records of a kind that are [listed under](Entity::listed_under) the project, whoever may see them.
    pub async fn listed_under<T: Entity>(&self, project: Id<Project>) -> Result<Vec<Record<T>>> {
        let listings = self.items_under(Key::listing(project, T::KIND, "")).await?;
        let mut records =
            self.get_many(&listings.iter().map(Item::body).collect::<Result<Vec<_>>>()?).await?;
        records.retain(|record| record.is_active);
        Ok(records)
    }

    /// Whether the project has terms whose current version the reader has not accepted.
    pub async fn owes_acceptance(&self, reader: Id<User>, project: Id<Project>) -> Result<bool> {
        let Some(item) = self.items_under(Key::current_agreement(project, "")).await?.pop() else {
            return Ok(false);
        };
        let agreement: Id<Agreement> = item.body()?;
        Ok(self.holder::<Acceptance>(&UniqueKey::Acceptance { reader, agreement }).await?.is_none())
    }

    pub async fn reading(
        &self,
        reader: Id<User>,
        document: Id<ProjectDocument>,
    ) -> Result<Versioned<Option<Record<Reading>>>> {
        self.versioned(Key::record(Reading::id_of(reader, document))).await
    }

    /// When the user has lately sent invitations: to one address, or to any.
    pub async fn invitations_sent(
        &self,
        user: Id<User>,
        to: Option<&Email>,
    ) -> Result<Versioned<SlidingWindow>> {
        self.versioned(Key::invitations_sent(user, to)).await
    }
}
