use http::StatusCode;

use super::{Flow, ReturnTo, after_password, send_code};
use crate::pages::prelude::*;

#[derive(Template)]
#[template(path = "entry/register.html")]
struct Register<'a> {
    v: &'a Visit,
    return_to: ReturnTo,
}

/// The invitation to register with. It comes from an admin's link or, if the visitor will return to a project's
/// invitation afterwards, it is that invitation's id.
fn invitation(v: &Visit) -> Option<&str> {
    let to_a_project = v.posted_or_query("next").strip_prefix("/invitations/");
    Some(v.posted_or_query("invitation")).filter(|own| !own.is_empty()).or(to_a_project)
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    Answer::page("Join", &Register { v: &v, return_to: ReturnTo::from_request(&v) })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    let (form, email) = (&v.posted, v.posted.get("email"));
    let accepts_terms = form.has("acceptsTerms");
    if v.cx.app().network().terms.is_some() && !accepts_terms {
        return Err(Problem::new(
            StatusCode::BAD_REQUEST,
            "To join, tick the box that says that you accept.",
        ));
    }
    let account = auth::Register {
        fullname: form.get("fullname"),
        email,
        password: form.get("password"),
        accepts_terms,
        terms_version: form.optional("termsVersion"),
        invitation: invitation(&v),
    };
    let login = v.api.call(account).await?;
    if login.pending.first().is_some() {
        return after_password(&v, login).await;
    }
    let notice = match send_code(&v, Flow::VerifyEmail, email).await {
        Ok(_) => "Welcome. We have emailed you a link to verify your address.",
        Err(_) => "Welcome. You can verify your address later, under Security.",
    };
    let next = ReturnTo::from_request(&v).next;
    let next = if matches!(next.as_str(), "" | "/") { "/apply" } else { &next };
    Ok(Answer::redirect(next).with_notice(notice).logging_in(login.access_token))
}
