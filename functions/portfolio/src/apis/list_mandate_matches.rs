use api::{Action, Api, Both, Context, Declared, DeclaredPage, ListRequest, RecordPage, Result};
use model::{
    entity::{Mandate, Project},
    matching,
    policy::Member,
    query::{Query, field},
    value::Id,
    view::Joined,
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub fn api() -> Api {
    Api::new(Action::List, "listMandateMatches", "/v1/mandates/{mandateId}/matches", handle)
        .summary("List the films that fit a mandate of yours, best first, each with its reasons.")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    mandate_id: Id<Mandate>,
}

#[derive(Serialize, JsonSchema)]
struct MatchingFilm {
    #[serde(flatten)]
    film: Joined<Project>,
    /// Why it fits, in sentences.
    #[schemars(example = vec!["Its genre is Drama.", "It still needs $250,000."])]
    reasons: Vec<String>,
}

impl Declared for MatchingFilm {
    const NAME: &'static str = "filmProject";
}

async fn handle(
    cx: Context,
    caller: Member,
    Both(input, request): Both<Input, ListRequest>,
) -> Result<DeclaredPage<MatchingFilm>> {
    let (mandate, search) = tokio::try_join!(cx.find_alone(input.mandate_id), cx.scoped_search())?;
    let own = Query::Any(vec![
        Query::is(Project::OWNER_USER_ID, caller.id),
        Query::one_of(field::ID, search.edited()),
    ]);
    let wanted = Query::All(vec![matching::films_for(&mandate.criteria), own.negated()]);
    let RecordPage { records, related, paging, .. } = search
        .records::<Project>(wanted.into(), field::RELEVANCE.descending(), request.window(), &[])
        .await?;
    let films = records.iter().map(|film| MatchingFilm {
        film: cx.joined(film, &related),
        reasons: matching::reasons(&mandate.criteria, film).unwrap_or_default(),
    });
    Ok(DeclaredPage::new(films.collect(), paging))
}
