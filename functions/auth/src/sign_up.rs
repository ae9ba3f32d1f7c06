//! The operator's conditions for registering: their terms, and perhaps an invitation.

use std::time::Duration;

use api::{
    Anyone, Api, Context, Error, Login, Method, NoInput, Result, Rights,
    reply::{Json, Status},
};
use aws_lc_rs::constant_time::verify_slices_are_equal;
use delivery::{Action, Failure, Letter};
use model::{
    entity::{AcceptedTerms, AuditEntry, Invitation},
    policy,
    refusal::{Ground, Refusal},
    value::{Email, Id, Link, Name, Timestamp},
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use store::TransactItem;

use crate::verification::page_url;

const INVITATION_LIFETIME: Duration = Duration::from_secs(14 * 24 * 60 * 60);

pub fn routes() -> [Api; 2] {
    [
        Api::system(Method::GET, "getSignUpRules", "/signuprules", rules).summary(
            "What registering needs here, with the operator's terms, privacy notice and contact address.",
        ),
        Api::system(Method::POST, "createSignUpInvitation", "/signupinvitations", invite)
            .summary("Email someone an invitation to register. It works for that address, for 14 days.")
            .only(policy::ADMINS)
            .needs(Rights::SEND_CODES | Rights::SIGN_TOKENS),
    ]
}

/// What to record of the terms, if the operator has any.
pub fn accepted_terms(
    cx: &Context,
    accepts: Option<bool>,
    seen: Option<Name>,
) -> Result<Option<AcceptedTerms>> {
    let Some(terms) = &cx.app().network().terms else { return Ok(None) };
    if accepts != Some(true) {
        return Err(Refusal::invalid(
            "acceptsTerms",
            "must be true; /auth-api/signuprules links to the terms",
        )
        .into());
    }
    if seen.is_some_and(|seen| seen != terms.version) {
        return Err(Refusal::conflict(
            "TermsChanged",
            "termsVersion: the terms have changed; read them again",
        )
        .into());
    }
    Ok(Some(AcceptedTerms { version: terms.version.clone(), accepted_at: cx.now() }))
}

/// The write that uses the invitation up, where one is needed. An admin's will do, and so will an open one to a project.
pub async fn use_invitation(
    cx: &Context,
    email: &Email,
    invitation: Option<&str>,
) -> Result<Option<TransactItem>> {
    if !cx.app().network().is_by_invitation {
        return Ok(None);
    }
    let refusal =
        |cause: &str| Refusal::new(Ground::Forbidden, "InvitationRequired", format!("invitation: {cause}"));
    let invitation =
        invitation.ok_or_else(|| refusal("is needed, since this network is joined by invitation"))?;
    let (name, ends_at) = find(cx, email, invitation.trim())
        .await?
        .ok_or_else(|| refusal("is not for this address, or has ended"))?;
    Ok(Some(cx.store().sign_up_guard(&name, ends_at).await?.ok_or_else(|| refusal("has been used"))?))
}

/// The canonical spelling and the expiry of an invitation, if it is open and for this address.
async fn find(cx: &Context, email: &Email, invitation: &str) -> Result<Option<(String, Timestamp)>> {
    if let Ok(id) = invitation.parse::<Id<Invitation>>() {
        let found = cx
            .store()
            .get(id)
            .await?
            .filter(|own| own.is_active && own.is_open(cx.now()) && own.email.is_same_as(email));
        return Ok(found.map(|own| (own.id.to_string(), own.redeem_by)));
    }
    let end = invitation.split_once('-').and_then(|(end, _)| end.parse().ok()).unwrap_or_default();
    let expected = code(cx, email, end).await?;
    let is_valid = cx.now().seconds() < end
        && verify_slices_are_equal(expected.as_bytes(), invitation.as_bytes()).is_ok();
    Ok(is_valid.then(|| (expected, Timestamp::from_millis(end * 1_000))))
}

/// An admin's invitation. It is signed over the address and the expiry, so it needs no record until it is used.
async fn code(cx: &Context, email: &Email, end_in_seconds: i64) -> Result<String> {
    let address = email.spellings().iter().map(Email::caseless).min().unwrap_or_default();
    let seal = cx.app().tokens.seal(&format!("invitation {end_in_seconds} {address}")).await?;
    Ok(format!("{end_in_seconds}-{seal:.32}"))
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct SignUpRules {
    /// Whether `registerUser` needs an `invitation`.
    #[schemars(example = false)]
    is_by_invitation: bool,
    /// Unless it is null, `registerUser` needs `acceptsTerms`.
    #[schemars(example = &"2027-01")]
    terms_version: Option<Name>,
    terms_url: Option<Link>,
    privacy_url: Option<Link>,
    contact_email: Option<Email>,
}

async fn rules(cx: Context, _: Anyone, _: NoInput) -> Result<Json<SignUpRules>> {
    let (network, terms) = (cx.app().network(), cx.app().network().terms.as_ref());
    Ok(Json(SignUpRules {
        is_by_invitation: network.is_by_invitation,
        terms_version: terms.map(|own| own.version.clone()),
        terms_url: terms.and_then(|own| own.terms_url.clone()),
        privacy_url: terms.and_then(|own| own.privacy_url.clone()),
        contact_email: network.contact_email.clone(),
    }))
}

#[derive(Deserialize, JsonSchema)]
struct Invitee {
    email: Email,
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct SignUpInvitation {
    status: Status,
    /// For `registerUser`.
    #[schemars(example = &"1805365800-3d9a41c07be25f6688a0c1d4e97b2f53")]
    invitation: String,
    expires_at: Timestamp,
}

async fn invite(cx: Context, login: Login, Invitee { email }: Invitee) -> Result<Json<SignUpInvitation>> {
    let mut change = cx.change(login.member());
    let expires_at = change.at().plus(INVITATION_LIFETIME);
    let invitation = code(&cx, &email, expires_at.seconds()).await?;
    // The log is kept for good, so it does not hold the address.
    let entry = AuditEntry {
        action_type: "createSignUpInvitation".to_owned(),
        actor_user_id: login.user.id,
        target_type: "platform".to_owned(),
        target_id: Default::default(),
        details: None,
        action_at: change.at(),
    };
    change.create(None, entry);
    cx.commit(change).await?;

    let url = page_url(&cx, "/register", &[("email", email.as_str()), ("invitation", &invitation)]);
    let letter = Letter {
        title: "You are invited to AuteurLabb".to_owned(),
        body: format!(
            "AuteurLabb is where films find their backers. Join with this address by {}.",
            expires_at.date()
        ),
        quote: None,
        code: None,
        action: Some(Action { label: "Join AuteurLabb", url }),
        opt_out: None,
    };
    let courier = cx.app().courier()?;
    match async { courier.mail(&letter.mail(email)?).await }.await {
        Ok(()) => Ok(Json(SignUpInvitation { status: Status::Ok, invitation, expires_at })),
        Err(failure @ Failure::BadRecipient) => Err(Refusal::invalid("email", failure).into()),
        Err(failure) => Err(Error::unavailable("email delivery", failure)),
    }
}
