//! Whom and what a member keeps up with. Each follow, bookmark and open offer holds a key in the member's partition.

use std::{collections::BTreeSet, str::FromStr};

use futures_util::future::try_join4;
use model::{
    entity::{Offer, People, Project, User},
    value::Id,
};

use crate::{
    Key, Result, Store,
    key::{BOOKMARKS, FOLLOWS, OFFERS},
};

pub struct Interests {
    pub followed: People,
    pub bookmarked: BTreeSet<Id<Project>>,
    /// Those on which their offer is pending, or accepted and not cancelled.
    pub offered_on: BTreeSet<Id<Project>>,
}

impl Store {
    pub async fn interests(&self, user: Id<User>) -> Result<Interests> {
        let (followed, bookmarked, mut offered_on, top_ups) = try_join4(
            self.ids_after(user, FOLLOWS),
            self.ids_after(user, BOOKMARKS),
            self.ids_after::<Id<Project>>(user, OFFERS),
            self.listed_for::<Offer>(user),
        )
        .await?;
        offered_on.extend(top_ups.iter().map(|offer| offer.project_id));
        Ok(Interests { followed, bookmarked, offered_on })
    }

    async fn ids_after<T: FromStr + Ord>(&self, user: Id<User>, prefix: &str) -> Result<BTreeSet<T>> {
        let items = self.items_under(Key::of_user(user, prefix)).await?;
        Ok(items.iter().filter_map(|item| item.key().sort.strip_prefix(prefix)?.parse().ok()).collect())
    }
}
