use api::{Action, Api, Context, Result};
use model::{entity::Invitation, policy::Member, value::Id, view::Joined};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Get, "getAccessInvitation", "/v1/accessinvitations/{accessInvitationId}", handle)
        .summary("Read an invitation to a project of yours, or one that you have redeemed.")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    access_invitation_id: Id<Invitation>,
}

async fn handle(cx: Context, _: Member, input: Input) -> Result<Joined<Invitation>> {
    cx.show(input.access_invitation_id).await
}
