use http::StatusCode;

use super::ReturnTo;
use crate::{pages::prelude::*, site::Client};

#[derive(Template)]
#[template(path = "entry/second_factor.html")]
struct SecondFactorPage<'a> {
    v: &'a Visit,
    factor: SecondFactor,
    return_to: ReturnTo,
}

pub(super) fn ask(v: &Visit, factor: SecondFactor, return_to: ReturnTo) -> Outcome<Answer> {
    if return_to.draft.is_empty() {
        return Ok(Answer::redirect(return_to.link_through("/second-factor")));
    }
    Answer::page("One more step", &SecondFactorPage { v, factor, return_to })
}

pub(super) async fn begin(
    v: &Visit,
    token: &str,
    factor: SecondFactor,
    return_to: ReturnTo,
) -> Outcome<Answer> {
    let SecondFactor::Sent(by) = factor else { return ask(v, factor, return_to) };
    let notice = match Client::new(&v.cx, Some(token)).send(auth::StartSecondFactor { by }).await {
        Ok(()) => "",
        Err(problem) if problem.status == StatusCode::TOO_MANY_REQUESTS => {
            "No code could be sent so soon. Ask for one in a minute."
        }
        Err(_) => "No code could be sent. Ask for another.",
    };
    Ok(ask(v, factor, return_to)?.with_notice(notice))
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let return_to = ReturnTo::from_request(&v);
    match v.session.as_ref().map(Session::pending_factor) {
        Some(Some(factor)) => Answer::page("One more step", &SecondFactorPage { v: &v, factor, return_to }),
        Some(None) => return_to.resume(&v),
        None => Ok(Answer::redirect(return_to.link_through("/login"))),
    }
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    let pending = v.session.as_ref().and_then(Session::pending_factor);
    let (Some(factor), Some(token)) = (pending, v.token()) else { return show(v).await };
    let (api, return_to) = (Client::new(&v.cx, Some(&token)), ReturnTo::from_request(&v));
    let secret_code = v.posted.get("secretCode");
    let still_pending = match factor {
        SecondFactor::Sent(by) if v.action() == "resend" => {
            api.send(auth::StartSecondFactor { by }).await?;
            return Ok(ask(&v, factor, return_to)?.with_notice("A new code is on its way."));
        }
        SecondFactor::Sent(by) => api.call(auth::CompleteSecondFactor { by, secret_code }).await?,
        SecondFactor::App => api.call(security::GiveAppCode { secret_code }).await?,
    };
    match still_pending.first() {
        Some(factor) => begin(&v, &token, factor, return_to).await,
        None => return_to.resume(&v),
    }
}
