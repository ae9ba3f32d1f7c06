use api::{
    Action, Anyone, Api, Context, Result, Rights,
    reply::{Extended, WithToken},
};
use model::{
    entity::{SUPER_ADMIN_ID, User},
    policy::Member,
    record::Kind,
    refusal::Refusal,
    value::{Avatar, Email, Id, Name, Password},
    view::UserView,
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use store::TransactItem;

use crate::{enrol, login, password, sign_up};

pub fn api() -> Api {
    Api::new(Action::Create, "registerUser", "/v1/registeruser", handle)
        .summary("Create an account with the role `user`. Unless it is called as a tool, it also logs in.")
        .event("user-registered")
        .needs(Rights::HASH_PASSWORDS | Rights::SIGN_TOKENS)
        .grpc("RegisterUser")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    user_id: Option<Id<User>>,
    email: Email,
    password: Password,
    fullname: Name,
    avatar: Option<Avatar>,
    /// Required if the operator has terms. `/auth-api/signuprules` says so.
    accepts_terms: Option<bool>,
    /// The version that was shown. If another is in force, the answer is a 409.
    #[schemars(example = &"2027-01")]
    terms_version: Option<Name>,
    /// Required where sign-up is by invitation: an admin's, or the id of an invitation to a project.
    invitation: Option<String>,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Token {
    #[schemars(example = &"eyJhbGciOiJSUzI1NiJ9.e30.c2lnbmF0dXJl")]
    access_token: String,
    /// It works only under `/bucket`, and ends with the session.
    #[schemars(example = &"bkt_5d41402a")]
    user_bucket_token: Option<String>,
    /// True where the operator requires it of everyone.
    #[serde(rename = "sessionNeedsEmail2FA")]
    #[schemars(example = false)]
    needs_email_2fa: bool,
}

async fn handle(cx: Context, _: Anyone, input: Input) -> Result<WithToken<Extended<UserView, Token>>> {
    let id = input.user_id.unwrap_or_else(Id::generate);
    // It is reserved even before the super admin exists.
    if id == SUPER_ADMIN_ID {
        return Err(Refusal::id_in_use(Kind::User).into());
    }
    let accepted_terms = sign_up::accepted_terms(&cx, input.accepts_terms, input.terms_version)?;
    let invited = sign_up::use_invitation(&cx, &input.email, input.invitation.as_deref()).await?;
    let hash = password::hash(input.password).await?;
    let user = User {
        accepted_terms,
        ..User::registered(input.email, input.fullname, input.avatar.and_then(Avatar::chosen))
    };

    let mut change = cx.change(Member { id, role: user.role_id });
    let login = login::begin(&cx, change.create(Some(id), user)).await?;
    let members = Token {
        access_token: login.token.clone(),
        user_bucket_token: login.bucket_token(),
        needs_email_2fa: login.session.owes.email,
    };
    let credentials = [TransactItem::SetPassword(id, hash), TransactItem::StartSession(login.session)];
    enrol::commit(
        &cx,
        change,
        &login.user,
        credentials.into_iter().chain(invited),
        "YourProfileIsArchivedPleaseLoginToRestore",
    )
    .await?;

    let reply = Extended { view: UserView::from(&login.user), members };
    Ok(WithToken { reply, token: Some(login.token) })
}
