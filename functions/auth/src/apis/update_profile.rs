use api::{Action, Api, Context, Identity, Result, Rights};
use model::{
    entity::{Factors, Profile, ReviewStatus, Role, User},
    notice::SecurityEvent,
    policy,
    refusal::Refusal,
    value::{Avatar, Email, Id, Link, List, Mobile, Name, Note, Patch},
    view::UserView,
};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::{password, security_email};

pub fn api() -> Api {
    Api::new(Action::Update, "updateProfile", "/v1/profile/{userId}", handle)
        .summary("Change your own name, avatar, profile, number or second factors.")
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
    #[serde(default)]
    #[schemars(example = &"Producer of documentaries")]
    headline: Patch<Option<Name>>,
    #[serde(default)]
    bio: Patch<Option<Note>>,
    #[serde(default)]
    #[schemars(example = &"Low Tide Pictures")]
    company: Patch<Option<Name>>,
    #[serde(default)]
    #[schemars(example = &"Lisbon")]
    location: Patch<Option<Name>>,
    /// At most ten.
    #[serde(default)]
    links: Patch<List<Link>>,
    /// Whether members see how many films you have funded.
    shows_funded_deals: Option<bool>,
}

async fn handle(cx: Context, caller: Identity, input: Input) -> Result<UserView> {
    let user = caller.user();
    policy::user::must_be_own(caller.member(), input.user_id)?;
    policy::user::may_send_back(user, input.email.as_ref(), input.role_id, input.approval_status)?;
    user.expect_version(input.record_version)?;

    let mut edited = user.with_profile(input.fullname, input.avatar);
    edited.shows_funded_deals = input.shows_funded_deals.unwrap_or(user.shows_funded_deals);
    edited.profile = Profile {
        headline: input.headline.applied_to(&user.profile.headline),
        bio: input.bio.applied_to(&user.profile.bio),
        company: input.company.applied_to(&user.profile.company),
        location: input.location.applied_to(&user.profile.location),
        links: input.links.applied_to(&user.profile.links),
    }
    .checked()?;

    let mobile = input.mobile.applied_to(&user.mobile);
    let factors = Factors {
        email: input.email_2fa_enabled.unwrap_or(user.second_factors.email),
        mobile: input.mobile_2fa_enabled.unwrap_or(user.second_factors.mobile),
        ..user.second_factors
    };
    let mut email = Vec::new();
    if mobile != user.mobile || factors != user.second_factors {
        let login = caller.login()?;
        let guess = input.password.ok_or_else(|| Refusal::required("password"))?;
        if mobile != user.mobile {
            edited.mobile_since = Some(cx.now());
        }
        edited = edited.secured_with(mobile, factors)?;
        password::confirm(&cx, login, "password", &guess).await?;
        let event = if factors == user.second_factors {
            SecurityEvent::MobileChanged
        } else {
            SecurityEvent::SecondFactorsChanged
        };
        email = security_email::queue(&cx, user, event).await?;
    }

    let mut change = cx.change(caller.member());
    let user = change.update(user, edited);
    cx.commit_with(change, &email).await?;
    Ok(UserView::from(&user))
}
