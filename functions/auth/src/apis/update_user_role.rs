use api::{Action, Api, Context, Identity, Result};
use model::{
    entity::{Role, User},
    policy,
    value::Id,
    view::UserView,
};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Update, "updateUserRole", "/v1/userrole/{userId}", handle)
        .summary("Give a user of lower rank a role of lower rank.")
        .only(policy::ADMINS)
        .event("userrole-updated")
        .grpc("UpdateUserRole")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    user_id: Id<User>,
    #[schemars(example = Role::Filmmaker)]
    role_id: Role,
    record_version: Option<u64>,
}

async fn handle(cx: Context, identity: Identity, input: Input) -> Result<UserView> {
    let caller = identity.member();
    let user = cx.find(input.user_id).await?.record;
    policy::user::may_assign(caller, &user, input.role_id)?;
    if policy::user::makes_an_admin(&user, input.role_id) {
        identity.login()?;
    }
    user.expect_version(input.record_version)?;

    let mut change = cx.change(caller);
    let user = change.update(&user, user.given_role(input.role_id, change.at()));
    cx.commit(change).await?;
    Ok(UserView::from(&user))
}
