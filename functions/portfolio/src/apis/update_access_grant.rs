use api::{Action, Api, Context, Found, Result};
use model::{
    deal,
    entity::{Grant, GrantStatus},
    policy::{self, Member},
    value::{Id, MessageText, Patch, Timestamp},
    view::GrantView,
};
use schemars::JsonSchema;
use serde::Deserialize;
use store::TransactItem;

pub fn api() -> Api {
    Api::new(Action::Update, "updateAccessGrant", "/v1/accessgrants/{accessGrantId}", handle)
        .summary("Grant, deny, revoke or extend access. The requester cancels with `revoked`, and asks again with `requested`.")
        .event("accessgrant-updated")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    access_grant_id: Id<Grant>,
    record_version: Option<u64>,
    #[schemars(example = GrantStatus::Granted, extend("x-typical" = true))]
    status: Option<GrantStatus>,
    /// Only the requester changes it, and only while the request is open.
    #[serde(default)]
    request_message: Patch<Option<MessageText>>,
    /// When the access ends by itself, or null for never. A new end also renews a grant that has expired.
    #[serde(default)]
    expires_at: Patch<Option<Timestamp>>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<GrantView> {
    let Found { record: stored, mut related } = cx.find(input.access_grant_id).await?;
    let mut change = cx.change(caller);
    let (now, grant) = (change.at(), stored.as_of(change.at()));
    // A form that is sent back whole repeats the status and the end that it was given.
    let new_status = input.status.filter(|&status| status != grant.status);
    let new_end = match input.expires_at {
        // A form from before the grant expired must not renew it for ever, so its end counts and is refused.
        Patch::Set(end) if end != grant.expires_at || new_status == Some(GrantStatus::Granted) => Some(end),
        _ => None,
    };
    let renewal = (grant.has_expired(now) && new_end.is_some()).then_some(GrantStatus::Granted);
    let status = new_status.or(renewal).unwrap_or(grant.status);
    policy::grant::may_move(caller, &grant, status, &related)?;
    grant.expect_version(input.record_version)?;

    let mut moved = grant.moved_to(status, caller.id, now)?;
    if let Some(end) = new_end.filter(|&end| end != moved.expires_at) {
        policy::grant::may_set_expiry(caller, &grant, &related)?;
        moved = moved.ending_at(end, now)?;
    }
    if policy::grant::may_reword(caller, &moved) {
        moved = moved.reworded(input.request_message.applied_to(&grant.request_message))?;
    }
    if moved == grant.data {
        cx.commit(change).await?;
        return Ok(cx.view(&grant, &related));
    }
    let moved = deal::with_seen_title(&change, Some(&stored), moved, related.project(stored.project_id)?);
    let checks = TransactItem::unless_blocked(
        caller.id,
        policy::block::guards_grant(caller, Some(grant.status), &moved),
    );
    let grant = change.update(&stored, moved);
    if deal::ends_access(&stored, &grant) {
        let offers = cx.store().standing_offers(grant.grantee_user_id, grant.project_id).await?;
        deal::pass_title_on(&mut change, &grant, &offers);
        // The answer must not rest on the grant that has just ended.
        related.granted.retain(|_| caller.id != grant.grantee_user_id);
    }
    cx.commit_with(change, &checks).await?;
    Ok(cx.view(&grant, &related))
}
