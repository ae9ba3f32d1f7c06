//! A question in words. The model sees the mapping and no record, and its query is read like anyone's.

use api::{Api, Context, Error, Method, Result, Rights, reply::JsonPage};
use discovery::{
    elastic::{Hits, mapping_of, raw_search},
    index::{Index, IndexName},
};
use llm::{Message, Piece, Prompt};
use model::{
    entity::{Agent, ExecutionSource},
    policy::Member,
    refusal::{Ground, Refusal},
    value::Note,
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::{Map, Value};

use crate::agent::{self, Run, Stop, mask, retrying};

const ROLE: &str = "You turn a question about a film-funding platform into an Elasticsearch request.";
const DIALECT: &str = "Answer with one JSON object and nothing else. It has `query`, and may have `size` (at most 100), \
    `sort` (one field) and `aggs`. The query types are bool, match_all, term, terms, range, exists, prefix, wildcard, match, \
    match_phrase and multi_match. The aggregations are terms and date_histogram, which may hold metrics, and the metrics sum, \
    avg, min and max. Date math such as now-1M/M works. Amounts are in each record's currency, so compare projects by budgetUsd, and sum other amounts only inside terms on currency. Use only the fields of this mapping:";
/// On its second try, the model is told why its first query was refused.
const TRIES: usize = 2;

pub fn api() -> Api {
    Api::system(Method::POST, "elasticAiSearch", "/api/elastic/{indexName}/ai-search", handle)
        .summary("Search an index by a question in words, which a model turns into a query.")
        .needs(Rights::ASK_MODELS | Rights::SEARCH)
        .streaming_in(agent::FUNCTION)
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    index_name: IndexName,
    #[schemars(example = &"Dramas under a million dollars from the last year")]
    query: Note,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "ElasticAiHits")]
struct Found {
    #[serde(flatten)]
    hits: Hits,
    /// The model's request, as `rawsearch` takes it.
    generated_query: Map<String, Value>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<JsonPage<Found>> {
    let index = input.index_name.open(Some(caller))?;
    let (mut run, counted) = Run::prepare(&cx, caller, Agent::AiSearch, ExecutionSource::Rest).await?;
    cx.store().transact(&[counted]).await?;

    let facts = format!(
        "{DIALECT} {}\n\nThe asker's user id is {}. It is {}.",
        mapping_of(&index),
        caller.id,
        cx.now()
    );
    let prompt =
        run.prompt(ROLE, &facts, vec![Message::User(mask::text(input.query.as_str(), mask::Source::Member))]);
    let outcome = tokio::time::timeout(run.timeout(), search(&mut run, &index, prompt)).await;
    let (answer, stop) = match outcome.unwrap_or(Err(Stop::Timeout)) {
        Ok(Ok(found)) => (Ok(found), None),
        // The cause can quote the question, so it stays out of the execution.
        Ok(Err(cause)) => (
            Err(Refusal::invalid(
                "query",
                format!("could not be made into a search; try other words ({cause})"),
            )),
            Some(Stop::Limit("The model gave no query that could be used.".to_owned())),
        ),
        Err(stop) => (Err(stop.refusal()), Some(stop)),
    };
    let ended = run.end(None, stop.as_ref());
    retrying(|| ended.record(Vec::new())).await?;
    Ok(JsonPage(answer?))
}

/// The inner error says what was wrong with the model's last query.
async fn search(
    run: &mut Run,
    index: &Index,
    mut prompt: Prompt,
) -> std::result::Result<std::result::Result<Found, String>, Stop> {
    let mut cause = String::new();
    for _ in 0..TRIES {
        let mut text = String::new();
        run.ask(&prompt).await?;
        while let Some(piece) = run.next().await? {
            if let Piece::Text(more) = piece {
                text.push_str(&more);
            }
        }
        cause = match object_in(&text) {
            None => "the answer was not a JSON object".to_owned(),
            Some(body) => match retrying(|| raw_search(&run.cx, index, &body)).await {
                Ok(hits) => return Ok(Ok(Found { hits, generated_query: body })),
                Err(Error::Refused(Refusal { ground: Ground::Invalid, detail, .. })) => detail,
                Err(error) => return Err(error.into()),
            },
        };
        let complaint = Message::User(format!("That was refused: {cause}. Answer again."));
        prompt.messages.extend([Message::Assistant { text, calls: Vec::new() }, complaint]);
    }
    Ok(Err(cause))
}

/// Models put words or a code fence around it, whatever they are told.
fn object_in(text: &str) -> Option<Map<String, Value>> {
    serde_json::Deserializer::from_str(&text[text.find('{')?..]).into_iter().next()?.ok()
}
