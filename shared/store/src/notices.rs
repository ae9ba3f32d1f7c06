//! A member's notifications, and how they may be reached.

use model::{
    entity::User,
    notice::{DeviceToken, Devices, Inbox, MailCount, MailLimit, Notification, Preferences, SecurityEvent},
    query::Direction,
    sliding_window::SlidingWindow,
    value::Id,
};

use crate::{
    Key, Result, Store, TransactItem, Versioned,
    item::Item,
    key::{DEVICES, INBOX, LAST, PREFERENCES},
};

impl Store {
    pub async fn inbox(&self, user: Id<User>) -> Result<Versioned<Inbox>> {
        self.versioned(Key::of_user(user, INBOX)).await
    }

    /// The first `limit`, by age.
    pub async fn notifications(
        &self,
        user: Id<User>,
        direction: Direction,
        limit: usize,
    ) -> Result<Vec<Notification>> {
        let (from, to) = (Key::notification(user, ""), Key::notification(user, LAST));
        self.first_between(from, to, direction, limit).await?.iter().map(Item::body).collect()
    }

    /// Those of them that the user has.
    pub async fn notifications_by_id(
        &self,
        user: Id<User>,
        ids: &[Id<Notification>],
    ) -> Result<Vec<Versioned<Notification>>> {
        let keys = Vec::from_iter(ids.iter().map(|id| Key::notification(user, id)));
        self.items(keys).await?.iter().map(Versioned::of).collect()
    }

    pub async fn preferences(&self, user: Id<User>) -> Result<Versioned<Preferences>> {
        self.versioned(Key::of_user(user, PREFERENCES)).await
    }

    pub async fn devices(&self, user: Id<User>) -> Result<Versioned<Devices>> {
        self.versioned(Key::of_user(user, DEVICES)).await
    }

    /// The emails and texts to `user` that have lately counted toward one limit.
    pub async fn mail_count(&self, user: Id<User>, limit: MailLimit) -> Result<Versioned<MailCount>> {
        self.versioned(Key::mail_count(user, limit)).await
    }

    /// When the user was lately emailed about this kind of change to their account.
    pub async fn security_emails(
        &self,
        user: Id<User>,
        like: &SecurityEvent,
    ) -> Result<Versioned<SlidingWindow>> {
        self.versioned(Key::security_emails(user, like.into())).await
    }

    /// Who registered a token last. Earlier releases left this in place once they had dropped it.
    pub async fn holder_of(&self, token: &DeviceToken) -> Result<Versioned<Option<Id<User>>>> {
        self.versioned(Key::device_token(token)).await
    }
}

impl TransactItem {
    /// Without reading it, since it may be unreadable.
    pub fn drop_digest(user: Id<User>) -> Self {
        Self::Release(Key::digest(user))
    }

    /// Likewise.
    pub fn drop_mail_count(user: Id<User>, limit: MailLimit) -> Self {
        Self::Release(Key::mail_count(user, limit))
    }
}

impl Versioned<Devices> {
    /// [`Self::keep`], and the tokens that go no longer lead to their user.
    pub fn replace(&self, next: &Devices) -> Result<Vec<TransactItem>> {
        let gone = self.value.without(|old| next.all().iter().any(|own| own.token == old.token));
        let released =
            gone.all().iter().map(|device| TransactItem::Release(Key::device_token(&device.token)));
        Ok(released.chain([self.keep(next)?]).collect())
    }
}
