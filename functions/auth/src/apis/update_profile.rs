use api::{Action, Api, Context, Identity, Result, Rights};
use model::{
    entity::{Factors, ReviewStatus, Role, User},
    policy,
    refusal::Refusal,
    value::{Avatar, Email, Id, Mobile, Name, Patch},
    view::UserView,
};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::password;

pub fn api() -> Api {
    Api::new(Action::Update, "updateProfile", "/v1/profile/{userId}", handle)
        .summary("Change your own name, avatar, number or second factors.")
        .event("profile-updated")
        .defaulting_to_caller()
        .needs(Rights::HASH_PASSWORDS)
        .grpc("UpdateProfile")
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
    #[serde(default)]
    mobile: Patch<Option<Mobile>>,
    #[serde(rename = "email2FAEnabled")]
    email_2fa_enabled: Option<bool>,
    #[serde(rename = "mobile2FAEnabled")]
    mobile_2fa_enabled: Option<bool>,
    /// Your present one. It is needed to change the number or a second factor.
    #[schemars(extend("format" = "password"))]
    password: Option<String>,
    /// It may be sent back but not changed, as may `roleId` and `approvalStatus`.
    email: Option<Email>,
    role_id: Option<Role>,
    approval_status: Option<ReviewStatus>,
}

async fn handle(cx: Context, caller: Identity, input: Input) -> Result<UserView> {
    let user = caller.user();
    policy::user::must_be_own(caller.member(), input.user_id)?;
    policy::user::may_send_back(user, input.email.as_ref(), input.role_id, input.approval_status)?;
    user.expect_version(input.record_version)?;

    let mut edited = user.with_profile(input.fullname, input.avatar);
    let mobile = input.mobile.applied_to(&user.mobile);
    let factors = Factors {
        email: input.email_2fa_enabled.unwrap_or(user.second_factors.email),
        mobile: input.mobile_2fa_enabled.unwrap_or(user.second_factors.mobile),
    };
    if mobile != user.mobile || factors != user.second_factors {
        let login = caller.login()?;
        let guess = input.password.ok_or_else(|| Refusal::required("password"))?;
        edited = edited.secured_with(mobile, factors)?;
        password::confirm(&cx, login, "password", &guess).await?;
    }

    let mut change = cx.change(caller.member());
    let user = change.update(user, edited);
    cx.commit(change).await?;
    Ok(UserView::from(&user))
}
