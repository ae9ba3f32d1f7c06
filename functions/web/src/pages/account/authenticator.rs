//! The authenticator app. The API gives its secret and its recovery codes once, so they are shown in answer to a form.

use url::Url;

use crate::pages::prelude::*;

#[derive(Template)]
#[template(path = "account/authenticator.html")]
struct Authenticator<'a> {
    v: &'a Visit,
    step: Step,
}

enum Step {
    Off,
    Scan { url: String, secret: String },
    KeepCodes(Vec<String>),
    On { codes_left: usize },
}

impl Step {
    fn scan(url: &str) -> Option<Self> {
        let parsed = Url::parse(url).ok().filter(|url| url.scheme() == "otpauth")?;
        let secret = parsed.query_pairs().find(|(name, _)| name == "secret")?.1.into_owned();
        Some(Self::Scan { url: url.to_owned(), secret })
    }
}

fn page(v: &Visit, step: Step) -> Outcome<Answer> {
    Answer::page("Authenticator app", &Authenticator { v, step })
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let AuthenticatorState { is_enabled, recovery_codes_left } =
        v.api.call(security::GetAuthenticator {}).await?;
    // After a wrong code, the form brings back what it showed.
    let unfinished = || Step::scan(v.posted.get("otpauthUrl")).unwrap_or(Step::Off);
    page(&v, if is_enabled { Step::On { codes_left: recovery_codes_left } } else { unfinished() })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    let (password, secret_code) = (v.posted.get("password"), v.posted.get("secretCode"));
    let step = match v.action() {
        "begin" => {
            let url = v.api.call(security::CreateAuthenticator { password }).await?.otpauth_url;
            Step::scan(&url).ok_or_else(|| Problem::fault("the authenticator's URL has no secret"))?
        }
        "confirm" => {
            Step::KeepCodes(v.api.call(security::ConfirmAuthenticator { secret_code }).await?.recovery_codes)
        }
        "replace" => {
            Step::KeepCodes(v.api.call(security::ReplaceRecoveryCodes { password }).await?.recovery_codes)
        }
        "disable" => {
            v.api.send(security::DisableAuthenticator { password }).await?;
            return Ok(v.back("The app is turned off."));
        }
        _ => return Err(Problem::unknown_form()),
    };
    page(&v, step)
}
