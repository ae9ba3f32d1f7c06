use std::{cmp::Reverse, collections::BTreeMap};

use api::{Action, Api, Context, Declared, DeclaredPage, Filter, Found, ListRequest, Result};
use model::{
    entity::{Grant, GrantStatus, Mandate, User},
    matching,
    policy::{self, Member},
    query::Query,
    record::UniqueKey,
    value::Id,
    view::Person,
};
use schemars::JsonSchema;
use serde::Serialize;

const FILTERS: &[Filter] = &[Filter::project()];
/// Of more that fit, only the newest are read.
const MAX_MANDATES: usize = 1_000;

pub fn api() -> Api {
    Api::new(Action::List, "listMatchingInvestors", "/v1/matchinginvestors", handle)
        .summary("List the investors whose discoverable mandates your approved project fits. To invite one, use createAccessGrant.")
        .filters(FILTERS)
}

/// An investor who is looking for such a film. The mandate itself is never shown.
#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct MatchingInvestor {
    investor_user_id: Id<User>,
    investor_user: Option<Person>,
    /// What about the film fits, in sentences.
    #[schemars(example = vec!["Its genre is Drama.", "It still needs $250,000."])]
    reasons: Vec<String>,
    /// Their grant on the project, if they have one.
    access_grant_id: Option<Id<Grant>>,
    access_status: Option<GrantStatus>,
    #[serde(rename = "accessStatus_idx")]
    access_status_idx: Option<u8>,
}

impl Declared for MatchingInvestor {
    const NAME: &'static str = "matchingInvestor";
}

async fn handle(cx: Context, caller: Member, request: ListRequest) -> Result<DeclaredPage<MatchingInvestor>> {
    let Found { record: project, related } = cx.find(request.project()?).await?;
    policy::mandate::may_discover(caller, &project, &related)?;
    let (mandates, related) = cx
        .app()
        .mandates_for(&project, Query::is(Mandate::IS_DISCOVERABLE, true), Some(MAX_MANDATES))
        .await?;

    // Of an investor's mandates, the one that asks for the most tells the most.
    let mut best = BTreeMap::<_, Vec<String>>::new();
    for mandate in mandates.iter().filter(|mandate| mandate.is_discoverable) {
        let (reasons, kept) = (
            matching::reasons(&mandate.criteria, &project).unwrap_or_default(),
            best.entry(mandate.investor_user_id).or_default(),
        );
        if reasons.len() > kept.len() {
            *kept = reasons;
        }
    }
    let mut investors = Vec::from_iter(best);
    investors.sort_by_key(|(_, reasons)| Reverse(reasons.len()));
    let (investors, paging) = request.page_of(investors)?;

    let keys = Vec::from_iter(
        investors.iter().map(|&(grantee, _)| UniqueKey::Grant { grantee, project: project.id }),
    );
    let grants = cx.store().get_all_by::<Grant>(&keys).await?;
    let rows = investors.into_iter().map(|(investor, reasons)| {
        let grant = grants.iter().find(|grant| grant.grantee_user_id == investor);
        let access_status = grant.map(|grant| grant.as_of(cx.now()).status);
        MatchingInvestor {
            investor_user_id: investor,
            investor_user: Person::joined(investor, Some(caller), &related),
            reasons,
            access_grant_id: grant.map(|grant| grant.id),
            access_status,
            access_status_idx: access_status.map(|status| status as u8),
        }
    });
    Ok(DeclaredPage::new(rows.collect(), paging))
}
