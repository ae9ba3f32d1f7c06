//! Records written through the store, for when a test needs thousands or a state that no API makes.

use std::time::Duration;

use api::{Clock, SystemClock};
use aws_sdk_dynamodb::types::AttributeValue;
use model::{
    change::Change,
    entity::{
        AccessPolicy, Content, Follow, Grant, GrantStatus, Project, ProjectStatus, Role, SUPER_ADMIN_ID,
        Standing, Thread, User,
    },
    policy::Member,
    record::{Entity, Record},
    value::{Id, Money},
};
use store::{Key, Operation};

use super::{Row, TestApp, Value};

/// With its unique keys and lookups, a record takes up to five of a transaction's 100 actions.
const RECORDS_PER_TRANSACTION: usize = 19;

impl TestApp {
    async fn commit<T: Entity, R>(&self, make: impl FnOnce(&mut Change) -> R) -> R {
        let mut change = Change::by(Member { id: SUPER_ADMIN_ID, role: Role::User }, self.now());
        let made = make(&mut change);
        let act = Operation { name: "seed", subject: T::KIND, route: None, request_id: String::new() };
        self.platform.app.store.commit(change, &act, &[]).await.unwrap();
        made
    }

    pub async fn seed<T: Entity>(&self, entities: impl IntoIterator<Item = T>) -> Vec<Record<T>> {
        let (entities, mut records) = (Vec::from_iter(entities), Vec::new());
        // Thousands of events would take most of the suite's time, and no test looks at them.
        let without_events = if entities.len() > 1_000 { Some(self.pause_indexer().await) } else { None };
        for batch in entities.chunks(RECORDS_PER_TRANSACTION) {
            let create = |change: &mut Change| {
                Vec::from_iter(batch.iter().map(|data| change.create(None, data.clone())))
            };
            records.extend(self.commit::<T, _>(create).await);
        }
        if without_events.is_some() {
            let store = &self.platform.app.store;
            let mut waiting = workers::waiting(store, Duration::ZERO, SystemClock.now()).await.unwrap();
            waiting.retain(Key::is_outbox);
            store.delete(&waiting).await.unwrap();
        }
        records
    }

    /// Adds messages from the thread's creator that say "1", "2" and so on.
    pub async fn fill_thread(&self, thread: &Value, count: usize) {
        let store = &self.platform.app.store;
        let mut thread: Record<Thread> = store.get(thread.id().parse().unwrap()).await.unwrap().unwrap();
        for numbers in Vec::from_iter(1..=count).chunks(RECORDS_PER_TRANSACTION) {
            let send = |change: &mut Change| {
                let mut next = thread.clone();
                for number in numbers {
                    let message = next.next_message(
                        next.created_by,
                        number.to_string().try_into().unwrap(),
                        change.at(),
                    );
                    next.data = next.with_message(&change.create(None, message));
                }
                change.update(&thread, next.data)
            };
            thread = self.commit::<Thread, _>(send).await;
        }
    }

    pub async fn set_standing(&self, user: &str, standing: Standing) {
        let user: Record<User> = self.platform.app.store.get(user.parse().unwrap()).await.unwrap().unwrap();
        self.alter(&user, User { standing, ..user.data.clone() }).await;
    }

    /// Writes a record's item by hand, as another release or a damaged disk might have left it.
    pub async fn put_record(&self, kind: &str, body: &Value) {
        let item = self.platform.dynamodb.put_item().table_name(local::Platform::TABLE_NAME);
        item.item("pk", AttributeValue::S(format!("{kind}#{}", body.id())))
            .item("sk", AttributeValue::S("record".to_owned()))
            .item("format", AttributeValue::N("2".to_owned()))
            .item("recordVersion", AttributeValue::N(body["version"].to_string()))
            .item("body", AttributeValue::S(body.to_string()))
            .send()
            .await
            .unwrap();
    }

    pub async fn stored_record(&self, kind: &str, record: &impl Row) -> Value {
        self.stored(&format!("{kind}#{}/record", record.id())).await.remove(0)
    }

    pub async fn alter<T: Entity>(&self, record: &Record<T>, data: T) {
        self.commit::<T, _>(|change| change.update(record, data)).await;
    }
}

pub fn pick<T: Copy>(rng: &mut fastrand::Rng, options: &[T]) -> T {
    options[rng.usize(..options.len())]
}

pub fn user(role: Role) -> User {
    let email = format!("{}@example.com", Id::<User>::generate()).parse().unwrap();
    User::registered(email, "Ines Valdoria".parse().unwrap(), None).with_role(role)
}

/// Approved, public and open.
pub fn project(owner: Id<User>) -> Project {
    let title = format!("Film {}", Id::<Project>::generate()).parse().unwrap();
    let content = Content::new(title, "The butler did it.".to_owned().try_into().unwrap(), Money::ZERO);
    Project {
        owner_user_id: owner,
        studio_id: None,
        content,
        is_public: true,
        access_policy: AccessPolicy::Open,
        approval_status: ProjectStatus::Approved,
        approval_request_id: Id::generate(),
        featured: false,
        featured_at: None,
        published_at: None,
        funding_raised: Money::ZERO,
        editor_ids: Default::default(),
        funding_received: Money::ZERO,
        is_closed_to_offers: false,
        last_seen: Default::default(),
    }
}

pub fn grant(project: &Record<Project>, grantee: Id<User>, status: GrantStatus) -> Grant {
    Grant { status, ..Grant::requested(project, grantee, None).unwrap() }
}

pub fn follow(follower: Id<User>) -> Follow {
    Follow::new(follower, Id::generate()).unwrap()
}
