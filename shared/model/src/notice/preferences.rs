use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::refusal::Refusal;

/// The kinds of notification, for each of which a member chooses their channels.
#[derive(
    Clone,
    Copy,
    Debug,
    PartialEq,
    Eq,
    PartialOrd,
    Ord,
    Serialize,
    Deserialize,
    JsonSchema,
    strum::Display,
    strum::EnumString,
    strum::VariantArray,
)]
#[serde(rename_all = "camelCase")]
#[strum(serialize_all = "camelCase")]
#[schemars(inline)]
pub enum Topic {
    Reviews,
    Access,
    Offers,
    Featured,
    Messages,
    Announcements,
    Direct,
    Security,
    Matches,
}

#[derive(
    Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema, strum::Display, strum::VariantArray,
)]
#[serde(rename_all = "UPPERCASE")]
#[strum(serialize_all = "lowercase")]
#[schemars(inline)]
pub enum Channel {
    Email,
    Sms,
    Push,
}

/// Where a kind of notification goes, beside the member's list.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
pub struct Channels {
    pub email: bool,
    pub sms: bool,
    pub push: bool,
}

impl Channels {
    pub fn has(self, channel: Channel) -> bool {
        match channel {
            Channel::Email => self.email,
            Channel::Sms => self.sms,
            Channel::Push => self.push,
        }
    }
}

#[derive(Clone, Debug, Default, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Preferences {
    chosen: BTreeMap<Topic, Channels>,
    /// The secret in their unsubscribe links. It is made with the first of those.
    pub unsubscribe_key: Option<String>,
}

impl Preferences {
    pub fn channels(&self, topic: Topic) -> Channels {
        let usual =
            Channels { email: true, sms: matches!(topic, Topic::Direct | Topic::Security), push: true };
        self.chosen.get(&topic).copied().unwrap_or(usual)
    }

    pub fn choose(&mut self, topic: Topic, channels: Channels) -> Result<(), Refusal> {
        if channels == self.channels(topic) {
            return Ok(());
        } else if topic == Topic::Security {
            return Err(Refusal::invalid("security", "these messages cannot be turned off"));
        }
        self.chosen.insert(topic, channels);
        Ok(())
    }
}
