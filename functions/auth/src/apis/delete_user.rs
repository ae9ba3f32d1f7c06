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
    Api::new(Action::Delete, "deleteUser", "/v1/users/{userId}", handle)
        .summary("Delete a user of lower rank for good. Their data is erased after 30 days.")
        .only(policy::ADMINS)
        .event("user-deleted")
        .grpc("DeleteUser")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    user_id: Id<User>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<UserView> {
    let user = cx.find(input.user_id).await?.record;
    policy::user::may_delete(caller, &user)?;

    let mut change = cx.change(caller);
    let user = change.delete_as(&user, user.deleted(change.at()));
    cx.commit(change).await?;
    Ok(UserView::from(&user))
}
