//! The queue of requests that wait to write one record.

use model::{query::Direction, record::Address, value::Timestamp};
use uuid::Uuid;

use crate::{Key, Result, Store, TransactItem, item::Item};

/// A request that is further back than this learns only that it is at least this far.
const MOST_COUNTED: usize = 200;

impl Store {
    /// Joins the queue. The caller deletes the key to leave it.
    pub async fn take_turn(&self, record: Address, now: Timestamp, until: Timestamp) -> Result<Key> {
        let turn = Key::turn(record, now, Uuid::now_v7());
        self.transact(&[TransactItem::Mark(turn.clone(), until)]).await.map(|()| turn)
    }

    /// The turns that were taken after `since` and before `own`, the first one first.
    pub async fn turns_before(&self, record: Address, since: Timestamp, own: &Key) -> Result<Vec<Key>> {
        let from = Key::turn(record, since, "").min(own.clone());
        let turns = self.first_between(from, own.clone(), Direction::Ascending, MOST_COUNTED).await?;
        Ok(turns.iter().map(Item::key).filter(|turn| turn != own).collect())
    }
}
