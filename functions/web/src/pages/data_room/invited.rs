//! Where an invitation's link leads. Anyone may have that link, so the page says nothing of the invitation, and
//! only its form redeems it.

use super::api;
use crate::pages::prelude::*;

#[derive(Template)]
#[template(path = "data_room/invited.html")]
struct Invited<'a> {
    v: &'a Visit,
    is_verified: bool,
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let access_invitation_id = v.id()?;
    let Some(me) = v.member() else {
        return Answer::page("An invitation", &Invited { v: &v, is_verified: false });
    };
    // Only its sender and whoever has redeemed it can read it.
    match v.api.call(api::GetInvitation { access_invitation_id }).await {
        Ok(known) => Ok(Answer::redirect(format!("/projects/{}", known.access_invitation.project_id))),
        Err(problem) if problem.is_not_found() => {
            let is_verified = v.api.one::<Account>(me.user_id).await?.email_verified;
            Answer::page("An invitation", &Invited { v: &v, is_verified })
        }
        Err(problem) => Err(problem),
    }
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    let (by, email) = (Factor::Email, v.me()?.email.as_str());
    if v.posted.has("resend") {
        v.api.send(auth::StartVerification { by, email }).await?;
        return Ok(v.back("A code is on its way."));
    }
    if let Some(secret_code) = v.posted.optional("secretCode") {
        v.api.send(auth::CompleteVerification { by, email, secret_code }).await?;
    }
    match v.api.call(api::RedeemInvitation { access_invitation_id: v.id()? }).await {
        Ok(redeemed) => {
            let project = format!("/projects/{}", redeemed.access_invitation.project_id);
            Ok(Answer::redirect(project).with_notice("You now have access to this project."))
        }
        Err(problem) if problem.is_not_found() => {
            let cause = format!(
                "This link has no invitation for {email}. Log in with the address that it was sent to."
            );
            Err(Problem::new(problem.status, cause))
        }
        Err(problem) => Err(problem),
    }
}
