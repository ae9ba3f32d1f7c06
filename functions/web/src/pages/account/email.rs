//! Changing the email address, and undoing the change by a link that the old address gets.

use crate::pages::prelude::*;

const PATH: &str = "/settings/security/email";

#[derive(Template)]
#[template(path = "account/email.html")]
struct ChangeEmail<'a> {
    v: &'a Visit,
    me: &'a Session,
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    Answer::page("Change your address", &ChangeEmail { v: &v, me: v.me()? })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    let (form, email) = (&v.posted, v.posted.get("email"));
    match v.action() {
        "start" => {
            v.api.send(security::StartEmailChange { email, password: form.get("password") }).await?;
            Ok(Answer::redirect(address::with_query(PATH, &Fields::default().with("to", email.trim())))
                .with_notice("A code is on its way."))
        }
        "complete" => {
            v.api.send(security::CompleteEmailChange { email, secret_code: form.get("secretCode") }).await?;
            Ok(Answer::redirect("/settings/security")
                .with_notice("Your address is changed. Log in with the new one from now on."))
        }
        _ => Err(Problem::unknown_form()),
    }
}

#[derive(Template)]
#[template(path = "account/undo_email.html")]
struct Undo<'a> {
    v: &'a Visit,
}

/// Mail scanners open links too, so only the form changes anything.
pub async fn show_undo(v: Visit) -> Outcome<Answer> {
    Answer::page("Take your account back", &Undo { v: &v })
}

pub async fn undo(v: Visit) -> Outcome<Answer> {
    v.api
        .send(security::UndoEmailChange { secret: v.query.get("secret"), password: v.posted.get("password") })
        .await?;
    Ok(Answer::redirect("/login")
        .with_notice("Your account is back at its former address. Log in with your new password.")
        .logging_out())
}
