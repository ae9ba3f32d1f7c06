use api::{Action, Api, Context, Result};
use model::{
    entity::User,
    policy::{self, Member},
    value::Id,
    view::UserView,
};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Get, "getUser", "/v1/users/{userId}", handle)
        .summary("Read your own account in full. An admin reads anyone's.")
        .event("user-retrived")
        .grpc("GetUser")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    user_id: Id<User>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<UserView> {
    policy::user::may_read_in_full(caller, input.user_id)?;
    Ok(UserView::from(&cx.find(input.user_id).await?.record))
}
