//! A notification, in the form that each channel takes.

use askama::Template;
use model::value::{Email, Mobile, Os};

use crate::{
    Failure, Mail, Push, Sms,
    text::{self, length, line, lines, shortened},
};

/// Six parts in Unicode under a named sender: Netgsm's limit, and the lowest among the providers.
const MAX_SMS: usize = 391;
/// A link that leaves less than this for the words is left out.
const MIN_SMS_WORDS: usize = 30;

// Together these stay within the 4,096 bytes of FCM and APNs, with the link there twice.
const MAX_PUSH_TITLE: usize = 100;
const MAX_PUSH_BODY: usize = 400;
const MAX_PUSH_LINK: usize = 1000;

const MAX_PREHEADER: usize = 140;

/// Any of its texts may be a user's.
#[derive(Clone, Default)]
pub struct Letter {
    /// The subject and the heading.
    pub title: String,
    /// May be empty. A blank line starts a paragraph.
    pub body: String,
    /// An admin's note, shown in email only.
    pub quote: Option<String>,
    /// A one-time code, which is never shortened.
    pub code: Option<String>,
    pub action: Option<Action>,
    pub opt_out: Option<OptOut>,
}

/// It is left out unless `url` is a whole http(s) URL.
#[derive(Clone)]
pub struct Action {
    pub label: &'static str,
    pub url: String,
}

#[derive(Clone)]
pub struct OptOut {
    pub unsubscribe_url: String,
    pub settings_url: String,
}

impl Letter {
    pub fn mail(&self, to: Email) -> Result<Mail, Failure> {
        let page = Page {
            title: line(&self.title),
            body: lines(&self.body),
            quote: self.quote.as_deref().map(lines).filter(|quote| !quote.is_empty()),
            code: self.code(),
            action: self.action(),
            opt_out: self.opt_out.as_ref().map(OptOut::checked).transpose()?,
        };
        Ok(Mail {
            to,
            text: page.plain(),
            html: page.render().map_err(|error| Failure::Unavailable(error.to_string()))?,
            subject: page.title,
            unsubscribe: page.opt_out.map(|opt_out| opt_out.unsubscribe_url),
        })
    }

    pub fn sms(&self, to: Mobile) -> Sms {
        let mut ending = self.code().map(|code| format!("\nCode: {code}")).unwrap_or_default();
        let link = self.action().map(|action| format!("\n{}", action.url));
        ending.extend(link.filter(|link| MIN_SMS_WORDS + length(&ending) + link.len() <= MAX_SMS));
        let words = format!("AuteurLabb: {}\n{}", line(&self.title), line(&self.body));
        Sms { to, text: shortened(words.trim_end(), MAX_SMS.saturating_sub(length(&ending))) + &ending }
    }

    pub fn push(&self, token: &str, os: Os) -> Push {
        // First, since a device shows only the start of the body.
        let code = self.code().map(|code| format!("Code: {code}\n")).unwrap_or_default();
        let words = shortened(&line(&self.body), MAX_PUSH_BODY.saturating_sub(length(&code)));
        Push {
            token: token.to_owned(),
            os,
            title: shortened(&line(&self.title), MAX_PUSH_TITLE),
            body: (code + &words).trim_end().to_owned(),
            link: self.action().map(|action| action.url).filter(|url| url.len() <= MAX_PUSH_LINK),
        }
    }

    fn code(&self) -> Option<String> {
        self.code.as_deref().map(line).filter(|code| !code.is_empty())
    }

    fn action(&self) -> Option<Action> {
        let action = self.action.as_ref()?;
        Some(Action { label: action.label, url: text::link(&action.url)? })
    }
}

impl OptOut {
    /// Mail that should have opt-out links is not sent unless both are valid.
    fn checked(&self) -> Result<Self, Failure> {
        let link =
            |url| text::link(url).ok_or_else(|| Failure::Rejected("an opt-out link is no URL".to_owned()));
        Ok(Self { unsubscribe_url: link(&self.unsubscribe_url)?, settings_url: link(&self.settings_url)? })
    }
}

/// A letter whose texts and links are fit to be shown.
#[derive(Template)]
#[template(path = "letter.html")]
struct Page {
    title: String,
    body: String,
    quote: Option<String>,
    code: Option<String>,
    action: Option<Action>,
    opt_out: Option<OptOut>,
}

impl Page {
    /// What an inbox shows beside the subject.
    fn preheader(&self) -> String {
        shortened(&line(if self.body.is_empty() { &self.title } else { &self.body }), MAX_PREHEADER)
    }

    fn plain(&self) -> String {
        let mut parts = vec![self.title.clone(), self.body.clone()];
        parts.extend(self.quote.iter().map(|quote| format!("> {}", quote.replace('\n', "\n> "))));
        parts.extend(self.code.clone());
        parts.extend(self.action.iter().map(|Action { label, url }| format!("{label}:\n{url}")));
        parts.extend(self.opt_out.iter().map(|OptOut { unsubscribe_url, settings_url }| {
            format!("Notification settings:\n{settings_url}\n\nUnsubscribe:\n{unsubscribe_url}")
        }));
        parts.retain(|part| !part.is_empty());
        parts.join("\n\n")
    }
}
