//! The data room's notifications and tasks: a document's new version, and the expiry of a grant.

use api::{App, Result};
use model::{
    change::Change,
    deal,
    entity::{Grant, GrantStatus, People, ProjectDocument, Reading, User},
    notice::{Channel, Notification, NotificationPayload, Task},
    policy::{self, Member},
    record::Kind,
    value::{Id, Timestamp},
};
use store::{Operation, TransactItem};
use strum::VariantArray;

use crate::{domain_event::ChangeKey, post};

/// Those who have opened an earlier version of the document, and may open this one.
pub async fn earlier_readers(app: &App, id: Id<ProjectDocument>) -> Result<Vec<Id<User>>> {
    let document = app.referenced(id).await?;
    if document.replaces_id.is_none() {
        return Ok(Vec::new());
    }
    let readings = app.store.listed_under::<Reading>(document.project_id).await?;
    let earlier = readings.iter().filter(|own| own.series_id == document.series_id && own.document_id != id);
    let readers = People::from_iter(earlier.map(|own| own.reader_user_id));
    let mut told = Vec::new();
    for reader in app.store.get_many(&Vec::from_iter(readers)).await? {
        let related = app.store.related_for(document.references(), Some(reader.id), app.clock.now()).await?;
        // An admin who once looked in is not one of its readers.
        let is_reader =
            !Member::from(&reader).is_admin() && policy::sees(Some((&reader).into()), &document, &related);
        told.extend(is_reader.then_some(reader.id));
    }
    Ok(told)
}

pub async fn warn_of_expiry(app: &App, task: &Task, grant: Id<Grant>, at: Timestamp) -> Result<()> {
    let (grant, now) = (app.referenced(grant).await?, app.clock.now());
    if grant.is_active && grant.status == GrantStatus::Granted && grant.expires_at == Some(at) && now < at {
        let about = NotificationPayload::AccessEnds {
            grant: grant.id,
            project: grant.project(),
            at,
            has_ended: false,
        };
        // The id is derived from the grant and its expiry, so a task that runs twice notifies once.
        let change = ChangeKey {
            id: Id::from_uuid(task.id.uuid()),
            record_version: 0,
            updated_at: Grant::warning_time(grant.updated_at, at),
        };
        let notification = Notification::new(change.derived_id(), about, now);
        post::once(
            app,
            &app.referenced(grant.grantee_user_id).await?,
            &notification,
            None,
            Channel::VARIANTS,
        )
        .await?;
    }
    Ok(app.store.transact(&[TransactItem::unqueue(task)]).await?)
}

/// Ends a grant that has expired. The update's event then notifies the grantee and any open pages.
pub async fn expire(app: &App, task: &Task, grant: Id<Grant>) -> Result<()> {
    let (grant, mut change) = (app.referenced(grant).await?, Change::by(Member::PLATFORM, app.clock.now()));
    let expired = grant.as_of(change.at()).data.clone();
    if grant.is_active && deal::ends_access(&grant, &expired) {
        let (project, offers) = tokio::try_join!(app.referenced(grant.project_id), async {
            Ok(app.store.standing_offers(grant.grantee_user_id, grant.project_id).await?)
        })?;
        let expired = deal::with_seen_title(&change, Some(&grant), expired, &project);
        let expired = change.update(&grant, expired);
        deal::pass_title_on(&mut change, &expired, &offers);
    }
    let operation = Operation::of_worker("expireAccessGrant", Kind::AccessGrant, "dispatcher");
    Ok(app.store.commit(change, &operation, &[TransactItem::unqueue(task)]).await?)
}
