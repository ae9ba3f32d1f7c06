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
use store::{Session, TransactItem};

use crate::{password, security_email};

pub fn api() -> Api {
    Api::new(Action::Update, "updateUserPassword", "/v1/userpassword/{userId}", handle)
        .summary("Change your own password. Your other sessions and your push devices end.")
        .event("userpassword-updated")
        .defaulting_to_caller()
        .needs(Rights::HASH_PASSWORDS)
        .grpc("UpdateUserPassword")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    user_id: Id<User>,
    record_version: Option<u64>,
    #[schemars(example = &"choose-your-own", extend("format" = "password"))]
    old_password: String,
    new_password: Password,
}

async fn handle(cx: Context, login: Login, input: Input) -> Result<UserView> {
    policy::user::must_be_own(login.member(), input.user_id)?;
    login.user.expect_version(input.record_version)?;
    let ((), mut writes) = tokio::try_join!(
        password::confirm(&cx, &login, "oldPassword", &input.old_password),
        security_email::queue(&cx, &login.user, SecurityEvent::PasswordChanged)
    )?;
    let hash = password::hash(input.new_password).await?;

    let mut change = cx.change(login.member());
    let user = change.update(&login.user, login.user.after_password_change());
    let this_one_stays = TransactItem::UpdateSession(Session { epoch: user.session_epoch, ..login.session });
    writes.extend([TransactItem::SetPassword(user.id, hash), this_one_stays]);
    cx.commit_with(change, &writes).await?;
    Ok(UserView::from(&user))
}
