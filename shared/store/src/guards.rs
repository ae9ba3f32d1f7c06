//! Short-lived items that make a check and the write that follows it hold in a race.

use std::time::Duration;

use model::{
    change::Change,
    entity::{Project, Revision, User},
    record::{Record, UniqueKey},
    value::{Id, Timestamp},
};
use uuid::Uuid;

use crate::{Error, Key, Result, Store, TransactItem};

/// Longer than any request, than the index can be behind, and than the bucket keeps an upload that was never confirmed.
const KEPT_FOR: Duration = Duration::from_secs(3 * 24 * 60 * 60);

/// A project's pending revision.
pub enum OpenRevision {
    Found(Box<Record<Revision>>),
    /// With a write that is contended if one has been proposed since.
    None(TransactItem),
}

impl TransactItem {
    /// It goes with each new offer, for [`Store::no_offer_guard`].
    pub fn offer_made(project: Id<Project>, now: Timestamp) -> Self {
        Self::Mark(Key::recent_offer(project), now.plus(KEPT_FOR))
    }
}

impl Store {
    /// A write that is contended if the project gets an offer after this call, or `None` if it has had one lately.
    /// Only the index can find its older offers.
    pub async fn no_offer_guard(&self, project: Id<Project>) -> Result<Option<TransactItem>> {
        let has_offer = self.versioned::<bool>(Key::recent_offer(project)).await?;
        Ok((!has_offer.value).then(|| has_offer.clear()))
    }

    pub async fn open_revision(&self, project: Id<Project>) -> Result<OpenRevision> {
        let holder = self
            .versioned::<Option<Id<Revision>>>(Key::unique_key(&UniqueKey::OpenRevision { project }))
            .await?;
        let Some(id) = holder.value else { return Ok(OpenRevision::None(holder.clear())) };
        let still_open =
            self.get(id).await?.filter(|revision| revision.is_active && revision.must_be_pending().is_ok());
        still_open.map(Box::new).map(OpenRevision::Found).ok_or(Error::Contended)
    }

    /// Adds the end of the project's open revision to `change`, if this edit outdates it. If none is open, returns a
    /// write that is contended if one is proposed meanwhile.
    pub async fn outdate_revision(
        &self,
        change: &mut Change,
        before: &Record<Project>,
        after: &Project,
    ) -> Result<Option<TransactItem>> {
        if !Revision::is_outdated_by(before, after) {
            return Ok(None);
        }
        match self.open_revision(before.id).await? {
            OpenRevision::Found(revision) => {
                change.update(&revision, revision.outdated());
                Ok(None)
            }
            OpenRevision::None(guard) => Ok(Some(guard)),
        }
    }

    /// A write that is contended if the user adds another of `things` after this call.
    ///
    /// DynamoDB cannot put a condition on the result of a query. So call this first, then count or look for the
    /// user's things, and then add the new one together with this write.
    pub async fn addition_guard(&self, user: Id<User>, things: &str, now: Timestamp) -> Result<TransactItem> {
        self.versioned::<Uuid>(Key::addition_guard(user, things))
            .await?
            .set(&Uuid::new_v4(), now.plus(KEPT_FOR))
    }

    /// The write that marks an invitation to register as used, or `None` if it has been used already.
    pub async fn sign_up_guard(&self, invitation: &str, ends_at: Timestamp) -> Result<Option<TransactItem>> {
        let is_used = self.versioned::<bool>(Key::sign_up_invitation(invitation)).await?;
        (!is_used.value).then(|| is_used.set(&true, ends_at)).transpose()
    }

    /// The write that marks an upload as confirmed, or `None` if it has been confirmed already.
    pub async fn upload_guard(
        &self,
        user: Id<User>,
        upload: Id<()>,
        now: Timestamp,
    ) -> Result<Option<TransactItem>> {
        let is_confirmed = self.versioned::<bool>(Key::confirmed_upload(user, upload)).await?;
        (!is_confirmed.value).then(|| is_confirmed.set(&true, now.plus(KEPT_FOR))).transpose()
    }
}
