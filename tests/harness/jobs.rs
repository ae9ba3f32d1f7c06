//! The scheduled jobs, and the table as an earlier release left it.

use std::{collections::BTreeSet, future::poll_fn, pin::pin, task::Poll};

use futures_util::TryStreamExt;
use local::Platform;
use model::{
    change::Change,
    entity::People,
    kinds::{ForKind, Stored},
    policy::Member,
};
use store::{BACKLOG_SHARD, Key, Skipped};

use super::*;

/// Starts `job` again and again, and each time drops it a little later, as a kill would. Returns how often it did so
/// before a run came to its end, and what that run gave.
pub async fn kill_until_done<T>(job: impl AsyncFn() -> T) -> (usize, T) {
    for kills in 0.. {
        let (mut run, mut polls_left) = (pin!(job()), 3 * (kills + 1));
        let outcome = poll_fn(|cx| match run.as_mut().poll(cx) {
            Poll::Pending if polls_left > 0 => {
                polls_left -= 1;
                Poll::Pending
            }
            outcome => Poll::Ready(outcome),
        });
        if let Poll::Ready(outcome) = outcome.await {
            return (kills, outcome);
        }
    }
    unreachable!()
}

impl TestApp {
    /// Runs the eraser, and returns how many accounts it erased. A scan of the table must then find nothing more to erase.
    pub async fn erase(&self) -> usize {
        let erased = self.platform.eraser.run(self.now()).await.unwrap();
        if erased > 0 {
            assert_eq!(self.left_to_erase().await, [""; 0]);
        }
        erased
    }

    /// Archives the member, erases them 31 days later, and returns all that the table then holds, as text.
    pub async fn archive_and_erase(&self, member: &Client) -> String {
        self.session_for(&member.id).await.archive().await.ok();
        self.advance_clock(31 * DAY);
        self.visitor().catch_up().await;
        assert_eq!(self.erase().await, 1);
        self.visitor().catch_up().await;
        Value::from(self.stored("").await).to_string()
    }

    /// The records that erasing the erased people again would change.
    pub async fn left_to_erase(&self) -> Vec<String> {
        let records =
            self.platform.app.store.scan_readable_records(&Skipped::default()).try_concat().await.unwrap();
        let erased = records.iter().filter(|(_, record)| record["data"]["standing"] == "erased");
        let people = People::from_iter(erased.map(|(_, user)| user.id().parse().unwrap()));
        let mut change = Change::erasing(Member::PLATFORM, self.now());
        for (kind, record) in records {
            kind.run(EraseAgain(&mut change, record, &people));
        }
        change.writes().iter().map(|write| write.after.address().to_string()).collect()
    }

    pub async fn migrate(&self) {
        while !self.platform.app.store.migrate_next(&Skipped::default()).await.unwrap() {}
    }

    /// The `partition/sort` keys that have `part` in them.
    pub async fn keys(&self, part: &str) -> BTreeSet<String> {
        self.stored_items(part).await.iter().map(|item| item.text("key").to_owned()).collect()
    }

    pub async fn delete_items(&self, part: &str) {
        let keys = Vec::from_iter(self.keys(part).await.iter().map(|key| {
            let (partition, sort) = key.split_once('/').unwrap();
            Key { partition: partition.to_owned(), sort: sort.to_owned() }
        }));
        self.platform.app.store.delete(&keys).await.unwrap();
    }

    /// Leaves the table as an earlier release did, with no lookup items, job items or backlog shards.
    pub async fn as_before_the_migration(&self) {
        self.delete_items("lookup#").await;
        self.delete_items("job#").await;
        let table = &self.platform.dynamodb;
        let items = table.scan().table_name(Platform::TABLE_NAME).into_paginator().items().send();
        for mut item in items.try_collect().await.unwrap() {
            if item.remove(BACKLOG_SHARD).is_some() {
                table.put_item().table_name(Platform::TABLE_NAME).set_item(Some(item)).send().await.unwrap();
            }
        }
    }
}

struct EraseAgain<'a>(&'a mut Change, Value, &'a People);

impl ForKind for EraseAgain<'_> {
    type Output = ();

    fn run<T: Stored>(self) {
        model::erasure::remove_traces::<T>(self.0, &serde_json::from_value(self.1).unwrap(), self.2);
    }
}
