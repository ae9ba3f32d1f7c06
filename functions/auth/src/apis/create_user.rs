use api::{Action, Api, Context, Identity, Result, Rights};
use model::{
    entity::User,
    policy,
    value::{Avatar, Email, Id, Name, Password},
    view::UserView,
};
use schemars::JsonSchema;
use serde::Deserialize;
use store::TransactItem;

use crate::{avatars, enrol, password};

pub fn api() -> Api {
    Api::new(Action::Create, "createUser", "/v1/users", handle)
        .summary("Create an account with the role `user` for someone else.")
        .only(policy::ADMINS)
        .event("user-created")
        .needs(Rights::HASH_PASSWORDS)
        .grpc("CreateUser")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    user_id: Option<Id<User>>,
    #[schemars(example = &"maren@example.com")]
    email: Email,
    password: Password,
    fullname: Name,
    avatar: Option<Avatar>,
}

async fn handle(cx: Context, caller: Identity, input: Input) -> Result<UserView> {
    let hash = password::hash(input.password).await?;
    let user = User::registered(input.email, input.fullname, input.avatar.and_then(Avatar::chosen));

    let mut change = cx.change(caller.member());
    let user = change.create(input.user_id, user);
    avatars::hand_over(&cx, &mut change, caller.user(), &user).await?;
    let credentials = [TransactItem::SetPassword(user.id, hash)];
    enrol::commit(&cx, change, &user, credentials, "ThisProfileIsArchivedPleaseLoginToRestore").await?;
    Ok(UserView::from(&user))
}
