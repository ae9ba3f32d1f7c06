//! The site's pages against the same callers, each with their token in the cookie.

use crate::harness::Answer;

/// As in [`super::table`]. `login` is the way to the login page, and `done` any other redirect. A page that has
/// what a teaser withholds is `full`, whatever its status.
#[rustfmt::skip]
const TABLE: &[(&str, &str, &str)] = &[
    ("GET /projects/<open>", "",
        "full  full  full  full  full  full  full  full"),
    ("GET /projects/<restricted>", "",
        "200   200   200   200   200   full  full  full"),
    ("GET /projects/<private>", "",
        "404   404   404   404   404   full  full  full"),
    ("GET /projects/<rejected>", "",
        "404   404   404   404   404   full  404   full"),
    ("POST /projects/<restricted>", "do=offer&offerAmount=5",
        "200   403   403   403   403   full  done  full"),
    ("POST /projects/<private>", "do=bookmark",
        "200   404   404   404   404   done  done  done"),
    ("GET /projects/new", "",
        "login 403   200   200   403   200   403   200"),
    ("POST /projects/new", "title=<new>&description=A&budget=1&reach=open",
        "login 403   done  done  403   done  403   done"),
    ("GET /projects/<private>/edit", "",
        "login 404   404   404   404   full  403   full"),
    ("POST /projects/<restricted>/edit", "title=<new>&description=A&budget=1&reach=open",
        "login 403   403   403   403   done  403   done"),
    ("GET /projects/<restricted>/manage", "",
        "login 403   403   403   403   200   403   200"),
    ("POST /projects/<restricted>/manage", "do=invite&granteeUserId=<bystander>",
        "200   403   403   403   403   done  403   done"),
    ("POST /pipeline", "do=withdraw&id=<offer>",
        "200   404   404   404   404   403   done  403"),
    ("POST /people/<stranger>", "do=follow",
        "200   done  done  done  done  done  done  done"),
    ("GET /report/<=project>/<private>", "",
        "login 404   404   404   404   200   200   200"),
    ("POST /report/<=message>/<message>", "reason=Spam",
        "login 404   404   404   404   done  done  done"),
    ("POST /messages/new", "participantIds=<stranger>&content=A",
        "login done  done  done  done  done  done  done"),
    ("GET /messages/<thread>", "",
        "login 404   404   404   404   200   200   200"),
    ("POST /messages/<thread>", "do=send&content=A",
        "200   404   404   404   404   done  done  403"),
    // That digest is of no messages.
    ("GET /messages/<thread of message>/arrivals?from=0&after=0&shown=e3b0c44298fc1c14", "",
        "login 204   204   204   204   200   200   200"),
    ("GET /assistant/<conversation>", "",
        "login 404   404   404   404   200   404   404"),
    ("POST /assistant/<conversation>", "do=decline&id=<confirmation>",
        "200   404   404   404   404   done  404   404"),
    ("GET /login", "",
        "200   done  done  done  done  done  done  done"),
    ("POST /login", "username=<new>@example.com&password=wrong",
        "401   401   401   401   401   401   401   401"),
    ("POST /logout", "",
        "done  done  done  done  done  done  done  done"),
    ("POST /register", "",
        "400   400   400   400   400   400   400   400"),
    ("GET /second-factor", "",
        "login done  done  done  done  done  done  done"),
    ("POST /second-factor", "",
        "login done  done  done  done  done  done  done"),
    ("POST /forgot", "email=<address of stranger>",
        "done  done  done  done  done  done  done  done"),
    ("POST /confirm/<=email-verification>", "email=<address of stranger>&secretCode=000000",
        "403   403   403   403   403   403   403   403"),
    ("GET /*", "",
        "404   404   404   404   404   404   404   404"),
];

const OPEN: &str = "/ /projects /register /logout /forgot /confirm/<=email-verification> /assets/<=0>/<=site.css> /robots.txt /sitemap.xml";
const FOR_MEMBERS: &str = "/feed /my-projects /pipeline /mandates /people /people/<owner> /find/<=people> /messages /messages/new \
    /notifications /counts /assistant /profile /profile/picture /apply /settings/security /settings/keys \
    /settings/notifications /settings/files /settings/blocked /settings/sessions /settings/security/email /settings/security/authenticator";
/// An empty form, which is a 400 to whoever gets past the door.
const MEMBERS_FORMS: &str = "/assistant /profile /profile/picture /apply /settings/security /settings/keys /settings/notifications /settings/files \
    /settings/sessions /settings/security/email /settings/security/authenticator";
const FOR_ADMINS: &str = "/admin /admin/audit /admin/agents /admin/logs";
const WITH_ADMINS_FORMS: &str = "/admin/approvals?kind=roles /admin/reports /admin/users /admin/users/<owner> \
    /admin/suspensions /admin/featured /admin/announcements /admin/agents/<=chat> /admin/approvals/revisions?status=rejected /admin/rates";

pub fn rows() -> Vec<(String, &'static str, &'static str)> {
    let alike = [
        ("GET", OPEN, "200 200 200 200 200 200 200 200"),
        ("GET", FOR_MEMBERS, "login 200 200 200 200 200 200 200"),
        ("POST", MEMBERS_FORMS, "login 400 400 400 400 400 400 400"),
        ("GET", FOR_ADMINS, "login 403 403 403 403 403 403 200"),
        ("GET", WITH_ADMINS_FORMS, "login 403 403 403 403 403 403 200"),
        ("POST", WITH_ADMINS_FORMS, "login 403 403 403 403 403 403 400"),
    ];
    let alike = alike.into_iter().flat_map(|(method, paths, verdicts)| {
        paths.split_whitespace().map(move |path| (format!("{method} {path}"), "", verdicts))
    });
    TABLE.iter().map(|&(request, body, verdicts)| (request.to_owned(), body, verdicts)).chain(alike).collect()
}

pub fn verdict(answer: &Answer) -> String {
    match answer.header("location") {
        Some(to) if to.starts_with("/login") => "login".to_owned(),
        Some(_) => "done".to_owned(),
        None if super::WITHHELD.iter().any(|secret| answer.text.contains(secret)) => "full".to_owned(),
        None => answer.status.to_string(),
    }
}
