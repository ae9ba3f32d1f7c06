use api::{Action, Api, Context, Login, Result, Rights};
use model::{
    entity::User,
    notice::SecurityEvent,
    policy,
    value::{Id, Password},
    view::UserView,
};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::{password, security_email};

pub fn api() -> Api {
    Api::new(Action::Update, "updateUserPasswordByAdmin", "/v1/userpasswordbyadmin/{userId}", handle)
        .summary("Set the password of a user of lower rank. Their sessions, API keys and second factors end.")
        .only(policy::ADMINS)
        .event("userpasswordbyadmin-updated")
        .needs(Rights::HASH_PASSWORDS)
        .grpc("UpdateUserPasswordByAdmin")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    user_id: Id<User>,
    record_version: Option<u64>,
    password: Password,
}

async fn handle(cx: Context, login: Login, input: Input) -> Result<UserView> {
    let user = cx.find(input.user_id).await?.record;
    policy::user::may_manage(login.member(), &user)?;
    user.expect_version(input.record_version)?;
    let (credentials, mut writes) = tokio::try_join!(
        password::reset_by_admin(cx.store(), &user, input.password),
        security_email::queue(&cx, &user, SecurityEvent::PasswordSetByAdmin)
    )?;
    writes.extend(credentials);

    let mut change = cx.change(login.member());
    let user = change.update(&user, user.reset_by_admin());
    cx.commit_with(change, &writes).await?;
    Ok(UserView::from(&user))
}
