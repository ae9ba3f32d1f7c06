//! What a page answers with, and the headers of every answer.

use api::{Error, Response, reply::token_cookie};
use askama::Template;
use cookie::time::Duration;
use http::{StatusCode, header};
use percent_encoding::{NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::{Outcome, Permission, Visit};
use crate::ui::Labelled;

/// Members link to pictures and reels that are hosted anywhere.
const POLICY: &str = "default-src 'none'; script-src 'self'; style-src 'self'; font-src 'self'; \
    img-src 'self' data: blob: https:; media-src https:; form-action 'self'; base-uri 'none'; frame-ancestors 'none'";
/// Carries a form's confirmation message across the redirect that follows the form.
const NOTICE_COOKIE: &str = "auteurlabb-notice";

pub struct Answer {
    content: Content,
    status: StatusCode,
    login: Login,
}

enum Content {
    Page {
        title: String,
        body: String,
        preview: Option<LinkPreview>,
    },
    /// For a script to put into a page.
    Fragment {
        body: String,
        target: Option<&'static str>,
    },
    Redirect {
        to: String,
        notice: &'static str,
    },
}

/// What other sites show for a link to the page, as Open Graph tags. Anyone can read it.
pub struct LinkPreview {
    pub url: String,
    pub description: Option<String>,
    pub image: Option<String>,
}

enum Login {
    Unchanged,
    Begun(String),
    Ended,
}

#[derive(Template)]
#[template(path = "layout.html")]
struct Layout<'a> {
    v: &'a Visit,
    title: &'a str,
    body: &'a str,
    notice: Option<&'a str>,
    preview: Option<LinkPreview>,
}

impl Layout<'_> {
    /// Leads back to a film or an invitation afterwards, but never to a page whose address may hold a code.
    fn entry_link(&self, path: &str) -> String {
        if self.v.is_under("/projects") || self.v.is_under("/invitations") {
            self.v.link_and_return(path)
        } else {
            path.to_owned()
        }
    }
}

impl Answer {
    fn new(content: Content, status: StatusCode) -> Self {
        Self { content, status, login: Login::Unchanged }
    }

    pub fn page(title: &str, body: &impl Template) -> Outcome<Self> {
        Ok(Self::new(
            Content::Page { title: title.to_owned(), body: body.render()?, preview: None },
            StatusCode::OK,
        ))
    }

    #[must_use]
    pub fn with_preview(mut self, wanted: Option<LinkPreview>) -> Self {
        if let Content::Page { preview, .. } = &mut self.content {
            *preview = wanted;
        }
        self
    }

    pub fn fragment(body: &impl Template) -> Outcome<Self> {
        Ok(Self::new(Content::Fragment { body: body.render()?, target: None }, StatusCode::OK))
    }

    pub fn nothing(status: StatusCode) -> Self {
        Self::new(Content::Fragment { body: String::new(), target: None }, status)
    }

    /// Redirects to a path below the root.
    pub fn redirect(to: impl Into<String>) -> Self {
        Self::new(Content::Redirect { to: to.into(), notice: "" }, StatusCode::SEE_OTHER)
    }

    #[must_use]
    pub fn with_notice(mut self, words: &'static str) -> Self {
        if let Content::Redirect { notice, .. } = &mut self.content {
            *notice = words;
        }
        self
    }

    /// Tells htmx to replace the content of `selector` with this fragment, and to ignore the request's own target.
    #[must_use]
    pub fn retargeted(mut self, selector: &'static str) -> Self {
        if let Content::Fragment { target, .. } = &mut self.content {
            *target = Some(selector);
        }
        self
    }

    #[must_use]
    pub fn with_page_status(self, status: StatusCode) -> Self {
        if matches!(self.content, Content::Redirect { .. }) { self } else { Self { status, ..self } }
    }

    #[must_use]
    pub fn logging_in(self, token: String) -> Self {
        Self { login: Login::Begun(token), ..self }
    }

    #[must_use]
    pub fn logging_out(self) -> Self {
        Self { login: Login::Ended, ..self }
    }

    pub(super) fn into_response(self, v: &Visit) -> api::Result<Response> {
        let request = v.request();
        let policy = format!("{POLICY}; connect-src 'self' {}", v.other_origins().join(" "));
        let mut response = http::Response::builder()
            .status(self.status)
            .header(header::CONTENT_TYPE, "text/html; charset=utf-8")
            .header(header::CONTENT_SECURITY_POLICY, policy.trim_end())
            .header(header::X_FRAME_OPTIONS, "DENY")
            // An address can hold a code, or the id of a private project.
            .header(header::REFERRER_POLICY, "same-origin")
            .header("cross-origin-opener-policy", "same-origin");
        let notice_cookie = |text: &str, seconds| {
            let text = utf8_percent_encode(text, NON_ALPHANUMERIC).to_string();
            request.new_cookie(NOTICE_COOKIE, &text).max_age(Duration::seconds(seconds)).to_string()
        };
        let body = match self.content {
            Content::Page { title, body, preview } => {
                let notice = request.cookie(NOTICE_COOKIE).filter(|_| !v.is_htmx() && !v.cx.is_head());
                if notice.is_some() {
                    response = response.header(header::SET_COOKIE, notice_cookie("", 0));
                }
                let notice = notice.as_deref().map(|text| percent_decode_str(text).decode_utf8_lossy());
                let notice = notice.as_deref().filter(|text| !text.is_empty());
                Layout { v, title: &title, body: &body, notice, preview }.render().map_err(Error::internal)?
            }
            Content::Fragment { body, target } => {
                if let Some(selector) = target {
                    response = response.header("hx-retarget", selector).header("hx-reswap", "innerHTML");
                }
                body
            }
            Content::Redirect { to, notice } => {
                let to = format!("{}{to}", v.root);
                // A script would follow a redirect unseen, and put the next page inside this one.
                response = match v.is_htmx() {
                    true => response.status(StatusCode::OK).header("hx-redirect", to),
                    false => response.header(header::LOCATION, to),
                };
                if !notice.is_empty() {
                    response = response.header(header::SET_COOKIE, notice_cookie(notice, 60));
                }
                String::new()
            }
        };
        response = match self.login {
            Login::Unchanged => response,
            Login::Begun(token) => response.header(header::SET_COOKIE, token_cookie(request, Some(&token))?),
            Login::Ended => response.header(header::SET_COOKIE, token_cookie(request, None)?),
        };
        response.body(body.into()).map_err(Error::internal)
    }
}
