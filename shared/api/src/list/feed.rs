//! A member's feed: two searches, of projects and of updates, merged by time.

use std::collections::{BTreeSet, HashMap};

use futures_util::future::try_join;
use model::{
    entity::{Project, ProjectStatus, ProjectUpdate},
    policy::{self, Member},
    query::{Query, Searchable},
    record::{Kind, Record},
    related::{References, Related},
    value::{Id, Timestamp},
    view::Joined,
};
use schemars::{JsonSchema, Schema, SchemaGenerator};
use search::{Hits, Search};
use serde::Serialize;
use store::Interests;
use uuid::Uuid;

use super::{ListMembers, ListRequest, Paging, ScopedSearch};
use crate::{
    Context, Response, Result,
    reply::{Reply, envelope, must_fit},
};

const DATA_NAME: &str = "feed";

/// One of `filmProject` and `projectUpdate` is set.
#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct FeedItem {
    /// When the project was published, or the update posted.
    at: Timestamp,
    film_project: Option<Joined<Project>>,
    #[schemars(example = ())]
    project_update: Option<Joined<ProjectUpdate>>,
}

pub struct Feed {
    items: Vec<FeedItem>,
    paging: Paging,
}

impl Context {
    pub async fn feed(&self, member: Member, ListRequest { window, .. }: ListRequest) -> Result<Feed> {
        let (scoped_search, interests) =
            try_join(self.scoped_search(), async { Ok(self.store().interests(member.id).await?) }).await?;
        let watched = self.watched_projects(member, &scoped_search, &interests).await?;
        let of_followed = [Project::OWNER_USER_ID, Project::STUDIO_ID]
            .map(|field| Query::one_of(field, &interests.followed));
        let new_films = Query::All(vec![
            Query::Any(of_followed.into()),
            Query::is(Project::APPROVAL_STATUS, ProjectStatus::Approved),
            Query::Unset(Project::PUBLISHED_AT).negated(),
        ]);
        let films = window.search(
            Kind::FilmProject,
            scoped_search.scoped::<Project>(new_films.into()).await?,
            Project::ORDER,
        )?;
        let updates = window.search(
            Kind::ProjectUpdate,
            policy::project_update::scope_among(member, &watched),
            ProjectUpdate::ORDER,
        )?;
        let hits = self.search_both(films, updates).await?;

        let found = window.rows_of(&hits)?;
        let mut by_id =
            self.feed_items(member, &Vec::from_iter(found.iter().map(|position| position.id))).await?;
        let items = Vec::from_iter(found.iter().filter_map(|position| by_id.remove(&position.id)));
        Ok(Feed { paging: window.paging(&hits, found.len() - items.len()), items })
    }

    /// The projects that the member has bookmarked, has access to or has backed, with what the policy needs to know of them.
    async fn watched_projects(
        &self,
        member: Member,
        scoped_search: &ScopedSearch<'_>,
        interests: &Interests,
    ) -> Result<Related> {
        let kept = || interests.bookmarked.iter().chain(&scoped_search.granted).chain(&scoped_search.edited);
        let projects =
            self.store().get_many(&Vec::from_iter(kept().chain(&interests.offered_on).copied())).await?;
        let users = projects.iter().map(|project| project.owner_user_id).collect();
        let references = References { users, backing: interests.offered_on.clone(), ..References::default() };
        let mut related = self.store().related_for(references, Some(member.id), self.now()).await?;
        related.granted = scoped_search.granted.clone();
        related.projects = projects.into_iter().map(|project| (project.id, project)).collect();
        let watched: BTreeSet<_> = kept().chain(&related.backed).copied().collect();
        related.projects.retain(|id, _| watched.contains(id));
        Ok(related)
    }

    /// Both are sorted by a time, newest first, and have the same window. So one cursor serves for both.
    async fn search_both(&self, one: Search, other: Search) -> Result<Hits> {
        let (skip, limit) = (one.skip, one.limit);
        let from_the_start =
            |search| self.app().engine.search(Search { skip: 0, limit: skip + limit, ..search });
        let (one, other) = try_join(from_the_start(one), from_the_start(other)).await?;
        let mut positions = [one.positions, other.positions].concat();
        positions.sort_by(|a, b| b.cmp(a));
        let positions = positions.into_iter().skip(skip).take(limit).collect();
        Ok(Hits { total: one.total + other.total, positions, facets: Vec::new() })
    }

    /// Those of the projects and updates with these ids that the member may see now.
    async fn feed_items(&self, member: Member, ids: &[Uuid]) -> Result<HashMap<Uuid, FeedItem>> {
        let film_ids = Vec::from_iter(ids.iter().copied().map(Id::<Project>::from_uuid));
        let update_ids = Vec::from_iter(ids.iter().copied().map(Id::<ProjectUpdate>::from_uuid));
        let (films, updates) =
            try_join(self.store().get_many(&film_ids), self.store().get_many(&update_ids)).await?;
        let references =
            films.iter().map(Record::references).chain(updates.iter().map(Record::references)).collect();
        let related = self.store().related_for(references, Some(member.id), self.now()).await?;

        let films = films
            .iter()
            .filter(|film| film.is_approved() && policy::sees(Some(member), film, &related))
            .filter_map(|film| {
                let item = FeedItem {
                    at: film.published_at?,
                    film_project: Some(self.joined(film, &related)),
                    project_update: None,
                };
                Some((film.id.uuid(), item))
            });
        let updates =
            updates.iter().filter(|update| policy::sees(Some(member), update, &related)).map(|update| {
                let item = FeedItem {
                    at: update.created_at,
                    film_project: None,
                    project_update: Some(self.joined(update, &related)),
                };
                (update.id.uuid(), item)
            });
        Ok(films.chain(updates).collect())
    }
}

impl Reply for Feed {
    fn schema(generator: &mut SchemaGenerator) -> Schema {
        envelope::schema::<Vec<FeedItem>, ListMembers>(generator, DATA_NAME)
    }

    fn respond(self, cx: &Context) -> Result<Response> {
        let members = ListMembers::from(self.paging);
        must_fit(envelope::respond(cx, DATA_NAME, self.items.len(), &self.items, &members)?, "pageRowCount")
    }
}
