//! What the APIs that change a project's content share: their input, and the checks that need other records.

use std::collections::BTreeSet;

use api::{Both, Context, Result};
use model::{
    change::Change,
    entity::{Content, ContentChanges, Offer, Picture, Project},
    notice::FINANCES_CHANGED,
    query::Query,
    record::{Record, UniqueKey},
    refusal::Refusal,
    related::{References, Related},
    value::{Country, Id, Language, Link, List, ListEdit, Name, Patch},
};
use schemars::JsonSchema;
use serde::Deserialize;
use serde_json::json;
use store::TransactItem;

pub type ContentEdit = Both<ContentChanges, ListEdits>;

#[derive(Default, Deserialize, JsonSchema)]
#[serde(default)]
pub struct ListEdits {
    cast_append: List<Name>,
    cast_remove: List<Name>,
    genre_append: List<Name>,
    genre_remove: List<Name>,
    #[serde(rename = "mediaUrls_append")]
    media_urls_append: List<Link>,
    #[serde(rename = "mediaUrls_remove")]
    media_urls_remove: List<Link>,
    countries_append: List<Country>,
    countries_remove: List<Country>,
    languages_append: List<Language>,
    languages_remove: List<Language>,
    #[serde(rename = "stillIds_append")]
    still_ids_append: List<Id<Picture>>,
    #[serde(rename = "stillIds_remove")]
    still_ids_remove: List<Id<Picture>>,
}

pub fn edited(content: &Content, Both(changes, lists): ContentEdit) -> std::result::Result<Content, Refusal> {
    fn edit<T>(append: List<T>, remove: List<T>) -> ListEdit<T> {
        ListEdit { set: Patch::Keep, append, remove }
    }

    let set = changes.applied_to(content);
    Ok(Content {
        cast: edit(lists.cast_append, lists.cast_remove).apply("cast", &set.cast)?,
        genre: edit(lists.genre_append, lists.genre_remove).apply("genre", &set.genre)?,
        media_urls: edit(lists.media_urls_append, lists.media_urls_remove)
            .apply("mediaUrls", &set.media_urls)?,
        countries: edit(lists.countries_append, lists.countries_remove).apply("countries", &set.countries)?,
        languages: edit(lists.languages_append, lists.languages_remove).apply("languages", &set.languages)?,
        still_ids: edit(lists.still_ids_append, lists.still_ids_remove).apply("stillIds", &set.still_ids)?,
        ..set
    })
}

/// Checks content that is proposed in a revision. The writes that it returns make the checks hold in a race.
pub async fn propose(
    cx: &Context,
    change: &mut Change,
    project: &Record<Project>,
    content: &Content,
) -> Result<Vec<TransactItem>> {
    change.relies_on(project);
    let mut guards = Vec::from_iter(may_replace(cx, change, project, content).await?);
    if content.title.caseless() != project.content.title.caseless() {
        guards.push(TransactItem::IsFree(UniqueKey::title(project.owner_user_id, &content.title)));
    }
    Ok(guards)
}

/// Checks the content that `change` gives to a project. It returns the writes that must go with that change.
pub async fn replace(
    cx: &Context,
    change: &mut Change,
    before: &Record<Project>,
    after: &Record<Project>,
) -> Result<Vec<TransactItem>> {
    let mut items = Vec::from_iter(may_replace(cx, change, before, &after.content).await?);
    let may_have_offers = before.is_approved() || before.published_at.is_some();
    if may_have_offers && after.content.differs_in_finances(&before.content) {
        let named = json!({ "id": after.id, "recordVersion": after.version, "updatedAt": after.updated_at });
        items.push(cx.announcement(FINANCES_CHANGED.to_owned(), change.actor_id(), "filmProject", named));
    }
    Ok(items)
}

async fn may_replace(
    cx: &Context,
    change: &mut Change,
    project: &Record<Project>,
    content: &Content,
) -> Result<Option<TransactItem>> {
    let old = &project.content;
    if (content.poster_id, &content.still_ids) != (old.poster_id, &old.still_ids) {
        let ids = Vec::from_iter(BTreeSet::from_iter(content.picture_ids()));
        let pictures = cx.store().get_many(&ids).await?;
        Picture::must_be_own(&pictures, project.id, content)?;
        pictures.iter().for_each(|picture| change.relies_on(picture));
    }
    if content.currency == old.currency {
        return Ok(None);
    }
    let fixed = || {
        Refusal::conflict(
            "CurrencyFixed",
            format!("currency: must stay {}, since the project has had an offer", old.currency),
        )
    };
    let guard = cx.store().no_offer_guard(project.id).await?.ok_or_else(fixed)?;
    let offers =
        cx.scoped_search().await?.count::<Offer>(Query::is(Offer::PROJECT_ID, project.id).into()).await?;
    if offers > 0 { Err(fixed().into()) } else { Ok(Some(guard)) }
}

/// Loads the exchange rate of the project's currency, if an edit has changed the currency.
pub async fn add_rate(cx: &Context, project: &Project, related: &mut Related) -> Result<()> {
    if !related.rates.contains_key(&project.content.currency) {
        related.rates.extend(cx.related(References::default().rate(project.content.currency)).await?.rates);
    }
    Ok(())
}
