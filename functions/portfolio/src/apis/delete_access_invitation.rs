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
    Api::new(Action::Delete, "deleteAccessInvitation", "/v1/accessinvitations/{accessInvitationId}", handle)
        .summary("Take an invitation off the list. Its link then gives nothing, but a grant that it has made stays.")
        .event("accessinvitation-deleted")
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
    let invitation = change.delete(&invitation);
    cx.commit(change).await?;
    Ok(cx.view(&invitation, &related))
}
