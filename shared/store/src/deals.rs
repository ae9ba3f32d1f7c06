//! An investor's offers, mandates and alerts, found by key.

use futures_util::future::try_join;
use model::{
    entity::{Offer, Project, User},
    notice::Digest,
    record::{Entity, Record, UniqueKey},
    value::Id,
};

use crate::{Key, Result, Store, Versioned, item::Item};

impl Store {
    /// All records of a kind that are [listed for](Entity::listed_for) the member.
    pub async fn listed_for<T: Entity>(&self, user: Id<User>) -> Result<Vec<Record<T>>> {
        let mut records = self.get_many(&self.ids_listed_for(user).await?).await?;
        records.retain(|record| record.is_active);
        Ok(records)
    }

    pub async fn ids_listed_for<T: Entity>(&self, user: Id<User>) -> Result<Vec<Id<T>>> {
        self.items_under(Key::member_listing(user, T::KIND, "")).await?.iter().map(Item::body).collect()
    }

    /// The investor's offers on the project that are pending, or accepted and not cancelled.
    pub async fn standing_offers(
        &self,
        investor: Id<User>,
        project: Id<Project>,
    ) -> Result<Vec<Record<Offer>>> {
        let key = UniqueKey::OpenOffer { investor, project };
        let (first, mut ids) = try_join(self.holder(&key), self.ids_listed_for::<Offer>(investor)).await?;
        ids.extend(first);
        let mut offers = self.get_many(&ids).await?;
        offers.retain(|offer| offer.project_id == project && offer.stands());
        Ok(offers)
    }

    /// Whether the investor has had an alert of the project.
    pub async fn alert(&self, investor: Id<User>, project: Id<Project>) -> Result<Versioned<bool>> {
        self.versioned(Key::alert(investor, project)).await
    }

    pub async fn digest(&self, investor: Id<User>) -> Result<Versioned<Digest>> {
        self.versioned(Key::digest(investor)).await
    }
}
