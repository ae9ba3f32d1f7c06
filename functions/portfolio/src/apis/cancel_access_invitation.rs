use api::{Action, Api, Context, Found, Result};
use model::{
    entity::Invitation,
    policy::{self, Member},
    value::Id,
    view::InvitationView,
};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(
        Action::Update,
        "cancelAccessInvitation",
        "/v1/cancelaccessinvitation/{accessInvitationId}",
        handle,
    )
    .summary("Cancel an invitation that has not been used, so that its link gives nothing.")
    .event("accessinvitation-cancelled")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    access_invitation_id: Id<Invitation>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<InvitationView> {
    let Found { record: invitation, related } = cx.find(input.access_invitation_id).await?;
    policy::invitation::may_cancel(caller, &invitation, &related)?;

    let mut change = cx.change(caller);
    let invitation = change.update(&invitation, invitation.cancelled()?);
    cx.commit(change).await?;
    Ok(cx.view(&invitation, &related))
}
