//! Reads. All are strongly consistent, and none costs more round trips for more keys.

use std::collections::{BTreeSet, HashMap};

use aws_sdk_dynamodb::types::{AttributeValue, KeysAndAttributes};
use futures_util::{
    Stream, StreamExt, TryStreamExt,
    future::{try_join, try_join_all},
    stream,
};
use model::{
    entity::{ExchangeRate, Offer, User},
    policy::project_access::{HeldGrant, grants_in_force},
    query::Direction,
    record::{Entity, Record, UniqueKey},
    related::{References, Related},
    value::{Email, Id, Timestamp},
};
use serde::de::DeserializeOwned;

use crate::{
    Error, Key, PARTITION_KEY, Result, SORT_KEY, Skipped, Store, back_off,
    item::{Attributes, Item},
};

const KEYS_PER_BATCH: usize = 100;
/// How many answers in a row may process nothing before the table counts as down.
pub(crate) const MAX_STALLS: u32 = 8;

/// Items by key.
pub(crate) struct Items(HashMap<Key, Item>);

impl Items {
    pub fn body<T: DeserializeOwned>(&self, key: &Key) -> Result<Option<T>> {
        self.0.get(key).map(Item::body).transpose()
    }

    pub fn has(&self, key: &Key) -> bool {
        self.0.contains_key(key)
    }

    pub fn iter(&self) -> impl Iterator<Item = &Item> {
        self.0.values()
    }

    fn records<T: Entity>(
        &self,
        ids: impl IntoIterator<Item = Id<T>>,
    ) -> impl Iterator<Item = Result<Record<T>>> {
        ids.into_iter().filter_map(|id| self.body(&Key::record(id)).transpose())
    }
}

impl Store {
    /// The record, whoever may see it, and even if it is deleted.
    pub async fn get<T: Entity>(&self, id: Id<T>) -> Result<Option<Record<T>>> {
        self.body(&Key::record(id)).await
    }

    /// Those of the records that exist, in the order of `ids`.
    pub async fn get_many<T: Entity>(&self, ids: &[Id<T>]) -> Result<Vec<Record<T>>> {
        let items = self.items(ids.iter().map(|&id| Key::record(id))).await?;
        items.records(ids.iter().copied()).collect()
    }

    /// [`Self::get_many`], without those that cannot be read.
    pub async fn get_readable<T: Entity>(&self, ids: &[Id<T>], skipped: &Skipped) -> Result<Vec<Record<T>>> {
        let items = self.items(ids.iter().map(|&id| Key::record(id))).await?;
        skipped.readable(items.records(ids.iter().copied()))
    }

    /// Loads the records that `references` names, and no grants. It takes one round trip, or two for projects in other
    /// currencies than US dollars.
    pub async fn related_records(&self, references: References) -> Result<Related> {
        Ok(self.load(references, None).await?.0)
    }

    /// [`Self::related_records`], with the viewer's grants that are in force at `now`.
    pub async fn related_for(
        &self,
        references: References,
        viewer: Option<Id<User>>,
        now: Timestamp,
    ) -> Result<Related> {
        let (related, held) = self.load(references, viewer).await?;
        Ok(Related { granted: grants_in_force(held, now), ..related })
    }

    async fn load(
        &self,
        references: References,
        viewer: Option<Id<User>>,
    ) -> Result<(Related, Vec<HeldGrant>)> {
        let References { users, projects, threads, messages, access, backing, rates } = references;
        let rate_ids = Vec::from_iter(rates.iter().copied().map(ExchangeRate::id_of));
        let offer_keys = Vec::from_iter(backing.iter().filter_map(|&project| {
            Some(Key::unique_key(&UniqueKey::OpenOffer { investor: viewer?, project }))
        }));
        let access: Vec<_> = access
            .iter()
            .filter_map(|&project| {
                Some((project, Key::unique_key(&UniqueKey::Access { grantee: viewer?, project })))
            })
            .collect();
        let keys = (users.iter().map(|&id| Key::record(id)))
            .chain(projects.iter().map(|&id| Key::record(id)))
            .chain(threads.iter().map(|&id| Key::record(id)))
            .chain(messages.iter().map(|&id| Key::record(id)))
            .chain(rate_ids.iter().map(|&id| Key::record(id)))
            .chain(offer_keys.iter().cloned())
            .chain(access.iter().map(|(_, key)| key.clone()));
        let top_ups = async {
            match viewer.filter(|_| !backing.is_empty()) {
                Some(investor) => self.ids_listed_for::<Offer>(investor).await,
                None => Ok(Vec::new()),
            }
        };
        let (items, mut offers) = try_join(self.items(keys.collect::<Vec<_>>()), top_ups).await?;
        let held = access.iter().filter_map(|(project, key)| {
            Some(HeldGrant { project: *project, expires_at: items.0.get(key)?.ends_at() })
        });
        let mut related = Related {
            users: by_id(items.records(users))?,
            projects: by_id(items.records(projects))?,
            threads: by_id(items.records(threads))?,
            messages: by_id(items.records(messages))?,
            ..Related::default()
        };

        // Which offers and further rates are needed is known only now. Usually there are none, and this reads nothing.
        for key in &offer_keys {
            offers.extend(items.body::<Id<Offer>>(key)?);
        }
        let needed =
            References::from_iter(related.projects.values().map(|project| project.references())).rates;
        let further_rate_ids = Vec::from_iter(needed.difference(&rates).copied().map(ExchangeRate::id_of));
        let further_keys = offers
            .iter()
            .map(|&id| Key::record(id))
            .chain(further_rate_ids.iter().map(|&id| Key::record(id)));
        let further = self.items(Vec::from_iter(further_keys)).await?;
        for rate in items.records(rate_ids).chain(further.records(further_rate_ids)) {
            let rate = rate?;
            related.rates.insert(rate.currency, rate);
        }
        for offer in further.records(offers) {
            let offer = offer?;
            related.backed.extend(offer.counts_as_raised().then_some(offer.project_id));
        }
        Ok((related, held.collect()))
    }

    /// The id of the record that holds a unique key.
    pub async fn holder<T: Entity>(&self, unique_key: &UniqueKey) -> Result<Option<Id<T>>> {
        self.body(&Key::unique_key(unique_key)).await
    }

    /// The account that has this address or had it lately, in any spelling of its domain.
    ///
    /// Earlier releases let each spelling have an account of its own, so the spelling that was given goes first.
    pub async fn holder_of_email(&self, email: &Email) -> Result<Option<Id<User>>> {
        let spellings = Vec::from_iter(email.spellings().iter().map(UniqueKey::email));
        let holders = try_join_all(spellings.iter().map(|spelling| self.holder(spelling))).await?;
        Ok(holders.into_iter().flatten().next())
    }

    /// The account whose present address it is.
    pub async fn get_by_email(&self, email: &Email) -> Result<Option<Record<User>>> {
        match self.holder_of_email(email).await? {
            Some(id) => Ok(self.get(id).await?.filter(|user| user.email.is_same_as(email))),
            None => Ok(None),
        }
    }

    pub async fn get_by<T: Entity>(&self, unique_key: &UniqueKey) -> Result<Option<Record<T>>> {
        match self.holder(unique_key).await? {
            Some(id) => self.get(id).await,
            None => Ok(None),
        }
    }

    /// The records that hold any of the keys.
    pub async fn get_all_by<T: Entity>(&self, unique_keys: &[UniqueKey]) -> Result<Vec<Record<T>>> {
        let holders = self.items(Vec::from_iter(unique_keys.iter().map(Key::unique_key))).await?;
        self.get_many(&holders.iter().map(Item::body).collect::<Result<Vec<_>>>()?).await
    }

    /// Succeeds if the table answers.
    pub async fn ping(&self) -> Result<()> {
        self.body::<String>(&Key::public_key("none")).await.map(drop)
    }

    pub(crate) async fn body<T: DeserializeOwned>(&self, key: &Key) -> Result<Option<T>> {
        self.item(key).await?.map(|item| item.body()).transpose()
    }

    pub(crate) async fn item(&self, key: &Key) -> Result<Option<Item>> {
        let request = self.client.get_item().table_name(&*self.table).consistent_read(true);
        let answer = request.set_key(Some(key.attributes())).send().await?;
        Ok(answer.item.map(Item))
    }

    /// Any number of items, in batches that are sent together.
    pub(crate) async fn items(&self, keys: impl IntoIterator<Item = Key>) -> Result<Items> {
        // DynamoDB refuses a batch that names a key twice.
        let keys: Vec<Attributes> = BTreeSet::from_iter(keys).iter().map(Key::attributes).collect();
        let batches: Vec<_> = keys.chunks(KEYS_PER_BATCH).map(|batch| self.batch(batch.to_vec())).collect();
        let found = try_join_all(batches).await?;
        Ok(Items(found.into_iter().flatten().map(|item| (item.key(), item)).collect()))
    }

    async fn batch(&self, mut keys: Vec<Attributes>) -> Result<Vec<Item>> {
        let mut found = Vec::new();
        let mut stalls = 0;
        loop {
            let asked = keys.len();
            let request = KeysAndAttributes::builder().set_keys(Some(keys)).consistent_read(true).build()?;
            let answer = self.client.batch_get_item().request_items(&*self.table, request).send().await?;
            found.extend(answer.responses.into_iter().flat_map(HashMap::into_values).flatten().map(Item));
            // A throttled or over-large answer hands some keys back, inside a 200.
            keys = answer
                .unprocessed_keys
                .into_iter()
                .flat_map(HashMap::into_values)
                .flat_map(|left| left.keys)
                .collect();
            if keys.is_empty() {
                return Ok(found);
            }
            stalls = if keys.len() < asked { 0 } else { stalls + 1 };
            if stalls == MAX_STALLS {
                return Err(Error::Unavailable("it keeps leaving keys unread".to_owned()));
            }
            back_off(stalls).await;
        }
    }

    /// The items from one key to another of the same partition, read `per_call` at a time.
    pub(crate) fn range(
        &self,
        from: Key,
        to: Key,
        direction: Direction,
        per_call: usize,
    ) -> impl Stream<Item = Result<Item>> + Send + use<> {
        let items = (self.client.query().table_name(&*self.table).consistent_read(true))
            .key_condition_expression(format!(
                "{PARTITION_KEY} = :partition AND {SORT_KEY} BETWEEN :from AND :to"
            ))
            .expression_attribute_values(":partition", AttributeValue::S(from.partition))
            .expression_attribute_values(":from", AttributeValue::S(from.sort))
            .expression_attribute_values(":to", AttributeValue::S(to.sort))
            .scan_index_forward(direction == Direction::Ascending)
            .into_paginator()
            .page_size(i32::try_from(per_call).unwrap_or(i32::MAX))
            .items()
            .send();
        stream::try_unfold(items, |mut items| async move {
            Ok(items.try_next().await?.map(|item| (Item(item), items)))
        })
    }

    /// The first `limit` items of a [`Self::range`].
    pub(crate) async fn first_between(
        &self,
        from: Key,
        to: Key,
        direction: Direction,
        limit: usize,
    ) -> Result<Vec<Item>> {
        self.range(from, to, direction, limit).take(limit).try_collect().await
    }

    /// Every item in the partition of `prefix` whose sort key starts with that of `prefix`.
    pub(crate) async fn items_under(&self, prefix: Key) -> Result<Vec<Item>> {
        let items = (self.client.query().table_name(&*self.table).consistent_read(true))
            .key_condition_expression(format!(
                "{PARTITION_KEY} = :partition AND begins_with({SORT_KEY}, :prefix)"
            ))
            .expression_attribute_values(":partition", AttributeValue::S(prefix.partition))
            .expression_attribute_values(":prefix", AttributeValue::S(prefix.sort))
            .into_paginator()
            .items()
            .send()
            .try_collect()
            .await?;
        Ok(items.into_iter().map(Item).collect())
    }
}

fn by_id<T>(records: impl Iterator<Item = Result<Record<T>>>) -> Result<HashMap<Id<T>, Record<T>>> {
    records.map(|record| record.map(|record| (record.id, record))).collect()
}
