use api::{Action, Api, Context, Result};
use model::{
    entity::{Suspension, User},
    policy::{self, Member},
    value::{Id, Note, Timestamp},
    view::SuspensionView,
};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Create, "createSuspensionRecord", "/v1/suspensionrecords", handle)
        .summary("Suspend a user of lower rank. Their sessions and API keys end at once.")
        .destructive()
        .only(policy::ADMINS)
        .event("suspensionrecord-created")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    suspension_record_id: Option<Id<Suspension>>,
    user_id: Id<User>,
    /// The user is shown it when they try to log in.
    #[schemars(example = &"Sent the same pitch to forty investors.")]
    reason: Note,
    /// When it is lifted by itself. Without it, an admin must lift it.
    suspended_until: Option<Timestamp>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<SuspensionView> {
    let user = cx.find(input.user_id).await?.record;
    policy::user::may_manage(caller, &user)?;

    let mut change = cx.change(caller);
    let suspension =
        Suspension::imposed(user.id, input.reason, caller.id).until(input.suspended_until, change.at())?;
    let suspension = change.create(input.suspension_record_id, suspension);
    change.update(&user, user.suspended(suspension.id)?);
    cx.commit(change).await?;
    Ok(SuspensionView::from(&suspension))
}
