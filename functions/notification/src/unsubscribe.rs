//! The token in an unsubscribe link. It can turn one kind of one member's emails off, and nothing else.

use api::{Result, random};
use model::{
    entity::User,
    notice::{Channels, Preferences, Topic},
    refusal::{Ground, Refusal},
    value::Id,
};
use sha2::{Digest, Sha256};
use store::{Store, Versioned};

const KEY_CHARS: usize = 32;

/// The link's path below the platform's address. A member's key is created with their first link.
pub async fn path(
    store: &Store,
    user: Id<User>,
    topic: Topic,
    preferences: &Versioned<Preferences>,
) -> Result<String> {
    let mut key = preferences.value.unsubscribe_key.clone();
    if key.is_none() {
        let mut keyed = preferences.value.clone();
        keyed.unsubscribe_key = Some(random::text(KEY_CHARS, random::LETTERS_AND_DIGITS)?);
        key = match store.transact(&[preferences.keep(&keyed)?]).await {
            // Another email to this member has probably created the key first.
            Err(store::Error::Contended) => store.preferences(user).await?.value.unsubscribe_key,
            outcome => outcome.map(|()| keyed.unsubscribe_key)?,
        };
    }
    let key = key.ok_or(api::Error::Contended)?;
    Ok(format!("/{}-api/unsubscribe/{user}_{topic}_{}", crate::NAME, proof(&key, topic)))
}

/// The key has a fixed length and the topic is one of a few, so nothing can be appended to forge another.
fn proof(key: &str, topic: Topic) -> String {
    hex::encode(&Sha256::digest(format!("{key}{topic}"))[..16])
}

pub struct Token<'a> {
    user: Id<User>,
    pub topic: Topic,
    proof: &'a str,
}

fn unknown() -> Refusal {
    Refusal::new(
        Ground::NotFound,
        "UnknownUnsubscribeLink",
        "token: this link is not whole, or not one of ours",
    )
}

impl<'a> Token<'a> {
    pub fn read(text: &'a str) -> std::result::Result<Self, Refusal> {
        let [user, topic, proof] = text.split('_').collect::<Vec<_>>()[..] else { return Err(unknown()) };
        let (user, topic) = user.parse().ok().zip(topic.parse().ok()).ok_or_else(unknown)?;
        Ok(Self { user, topic, proof })
    }

    pub async fn follow(&self, store: &Store) -> Result<()> {
        let stored = store.preferences(self.user).await?;
        let mut preferences = stored.value.clone();
        // Digests are compared, so that the timing reveals nothing about the proof.
        let expected = preferences.unsubscribe_key.as_ref().map(|key| Sha256::digest(proof(key, self.topic)));
        if expected != Some(Sha256::digest(self.proof)) {
            return Err(unknown().into());
        }
        preferences.choose(self.topic, Channels { email: false, ..preferences.channels(self.topic) })?;
        Ok(store.transact(&[stored.keep(&preferences)?]).await?)
    }
}
