//! What a member keeps for themselves. It is not a record: nobody else sees it, not even an admin.

use model::{
    chat::{Confirmation, Conversation, Turn},
    entity::User,
    notice::{Devices, Inbox, Notification, Preferences},
    saved_filter::SavedFilter,
    value::Id,
};
use serde::{Deserialize, Serialize};

use crate::{
    Authenticator, ConditionalWrite, Key, Result, Store, TransactItem, Versioned,
    item::Item,
    key::{
        AUTHENTICATOR, CONFIRMATIONS, CONVERSATIONS, DEVICES, INBOX, NOTIFICATIONS, OWN, PREFERENCES,
        SAVED_FILTERS, TURNS,
    },
};

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum Personal {
    SavedFilter(SavedFilter),
    Notification(Notification),
    Inbox(Inbox),
    Preferences(Preferences),
    Devices(Devices),
    Conversation(Conversation),
    Turn(Turn),
    Confirmation(Confirmation),
    Authenticator(Authenticator),
}

impl Personal {
    /// Contended if the user has it already.
    pub fn added_for(&self, user: Id<User>) -> Result<TransactItem> {
        self.item(user).map(ConditionalWrite::adding)
    }

    pub(crate) fn item(&self, user: Id<User>) -> Result<Item> {
        match self {
            Self::SavedFilter(filter) => {
                Item::new(&Key::saved_filter(user, &filter.index_name, filter.id), filter)
            }
            Self::Notification(notification) => {
                Item::new(&Key::notification(user, notification.id), notification)
            }
            Self::Inbox(inbox) => Item::new(&Key::of_user(user, INBOX), inbox),
            Self::Preferences(preferences) => Item::new(&Key::of_user(user, PREFERENCES), preferences),
            Self::Devices(devices) => Item::new(&Key::of_user(user, DEVICES), devices),
            Self::Authenticator(own) => Item::new(&Key::of_user(user, AUTHENTICATOR), own),
            Self::Conversation(own) => Item::new(&Key::conversation(user, &own.id), own),
            Self::Turn(own) => Item::new(&Key::in_chat(user, &own.conversation_id, TURNS, own.id), own),
            Self::Confirmation(own) => {
                Item::new(&Key::in_chat(user, &own.conversation_id, CONFIRMATIONS, own.id), own)
            }
        }
    }

    /// What leads from a device's token to its user.
    pub(crate) fn unique_keys(&self) -> Vec<Key> {
        let Self::Devices(devices) = self else { return Vec::new() };
        devices.all().iter().map(|device| Key::device_token(&device.token)).collect()
    }

    /// `None` for any other item.
    pub(crate) fn of(item: &Item) -> Option<Result<Self>> {
        let key = item.key();
        match key.sort.as_str() {
            sort if sort.starts_with(SAVED_FILTERS) => Some(item.body().map(Self::SavedFilter)),
            sort if sort.starts_with(NOTIFICATIONS) => Some(item.body().map(Self::Notification)),
            INBOX => Some(item.body().map(Self::Inbox)),
            PREFERENCES => Some(item.body().map(Self::Preferences)),
            AUTHENTICATOR => Some(item.body().map(Self::Authenticator)),
            DEVICES => Some(item.body().map(Self::Devices)),
            sort if sort.starts_with(CONVERSATIONS) => Some(item.body().map(Self::Conversation)),
            _ if key.is_in_chat(TURNS) => Some(item.body().map(Self::Turn)),
            _ if key.is_in_chat(CONFIRMATIONS) => Some(item.body().map(Self::Confirmation)),
            _ => None,
        }
    }
}

impl Store {
    /// Oldest first.
    pub async fn saved_filters(&self, user: Id<User>, index: &str) -> Result<Vec<Versioned<SavedFilter>>> {
        self.items_under(Key::saved_filter(user, index, "")).await?.iter().map(Versioned::of).collect()
    }

    pub async fn personal_things_of(&self, user: Id<User>) -> Result<Vec<Personal>> {
        self.items_under(Key::of_user(user, OWN)).await?.iter().filter_map(Personal::of).collect()
    }

    pub async fn erase_personal_things_of(&self, user: Id<User>) -> Result<()> {
        self.delete(&Personal::Devices(self.devices(user).await?.value).unique_keys()).await?;
        self.delete_under(Key::of_user(user, OWN)).await
    }
}
