use api::{Action, Api, Context, Found, Result};
use model::{
    entity::Suspension,
    policy::{self, Member},
    record::Kind,
    refusal::Refusal,
    value::Id,
    view::SuspensionView,
};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Update, "liftSuspensionRecord", "/v1/liftsuspensionrecord/{suspensionRecordId}", handle)
        .summary("Lift a suspension, so that its user can log in again.")
        .only(policy::ADMINS)
        .event("suspensionrecord-lifted")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    suspension_record_id: Id<Suspension>,
    record_version: Option<u64>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<SuspensionView> {
    let Found { record: suspension, related } = cx.find(input.suspension_record_id).await?;
    let user = related.users.get(&suspension.user_id).ok_or_else(|| Refusal::not_found(Kind::User))?;
    policy::user::may_manage(caller, user)?;
    suspension.expect_version(input.record_version)?;

    let mut change = cx.change(caller);
    let suspension = Suspension::lift(&mut change, &suspension, user)?;
    cx.commit(change).await?;
    Ok(SuspensionView::from(&suspension))
}
