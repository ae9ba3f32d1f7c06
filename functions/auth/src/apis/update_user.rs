use api::{Action, Api, Context, Identity, Result};
use model::{
    entity::{ReviewStatus, Role, User},
    policy,
    value::{Avatar, Email, Id, Name, Patch},
    view::UserView,
};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::avatars;

pub fn api() -> Api {
    Api::new(Action::Update, "updateUser", "/v1/users/{userId}", handle)
        .summary("Change the name, avatar or approval status of a user of lower rank.")
        .only(policy::ADMINS)
        .event("user-updated")
        .grpc("UpdateUser")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    user_id: Id<User>,
    record_version: Option<u64>,
    #[serde(default)]
    #[schemars(extend("x-typical" = true))]
    fullname: Patch<Name>,
    /// Null brings the generated one back.
    #[serde(default)]
    avatar: Patch<Option<Avatar>>,
    approval_status: Option<ReviewStatus>,
    /// It may be sent back but not changed, as may `roleId`, which `updateUserRole` changes.
    email: Option<Email>,
    role_id: Option<Role>,
}

async fn handle(cx: Context, caller: Identity, input: Input) -> Result<UserView> {
    let user = cx.find(input.user_id).await?.record;
    policy::user::may_manage(caller.member(), &user)?;
    policy::user::may_send_back(&user, input.email.as_ref(), input.role_id, None)?;
    user.expect_version(input.record_version)?;
    let approval_status = input.approval_status.unwrap_or(user.approval_status);

    let mut change = cx.change(caller.member());
    let edited =
        change.update(&user, User { approval_status, ..user.with_profile(input.fullname, input.avatar) });
    if edited.avatar != user.avatar {
        avatars::hand_over(&cx, &mut change, caller.user(), &edited).await?;
    }
    cx.commit(change).await?;
    Ok(UserView::from(&edited))
}
