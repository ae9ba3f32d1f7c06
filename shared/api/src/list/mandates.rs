//! A film's mandates. They are private, so no caller's scope finds them: each user of this decides what may be told.

use model::{
    entity::{Mandate, Project},
    matching, policy,
    query::{Query, field},
    record::{Kind, Record},
    related::Related,
    value::Id,
};
use search::Search;

use crate::{App, Result};

impl App {
    /// The mandates in force that the film fits and that the index has as `wanted`, with their investors. One search
    /// finds them, so the others are never read. With `newest`, it gives at most so many. Investors who have
    /// blocked the film's owner are left out.
    pub async fn mandates_for(
        &self,
        film: &Record<Project>,
        wanted: Query,
        newest: Option<usize>,
    ) -> Result<(Vec<Record<Mandate>>, Related)> {
        let query = Query::All(vec![matching::mandates_for(film), wanted]);
        let ids = match newest {
            Some(limit) => {
                let search = Search {
                    order: field::CREATED_AT.descending(),
                    ..Search::oldest(Kind::Mandate, query, limit)
                };
                self.engine.search(search).await?.positions.iter().map(|position| position.id).collect()
            }
            None => self.engine.all(Kind::Mandate, query).await?,
        };
        let mut mandates =
            self.store.get_many::<Mandate>(&Vec::from_iter(ids.into_iter().map(Id::from_uuid))).await?;
        let references = mandates.iter().map(Record::references).chain([film.references()]).collect();
        let related = self.store.related_records(references).await?;
        mandates.retain(|mandate| {
            policy::mandate::is_in_force_for(film, mandate, &related)
                && matching::reasons(&mandate.criteria, film).is_some()
        });
        let investors = mandates.iter().map(|mandate| mandate.investor_user_id).collect();
        let blockers = self.store.blockers_among(investors, film.owner_user_id).await?;
        mandates.retain(|mandate| !blockers.contains(&mandate.investor_user_id));
        Ok((mandates, related))
    }
}
