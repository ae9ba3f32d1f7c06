//! Where a member is logged in, and where their notifications are pushed to.

use crate::pages::prelude::*;

#[derive(Template)]
#[template(path = "account/sessions.html")]
struct SessionsPage<'a> {
    v: &'a Visit,
    all: Sessions,
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    Answer::page("Sessions", &SessionsPage { v: &v, all: v.api.call(security::ListSessions {}).await? })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    let (outcome, notice) = match v.action() {
        "end" => (
            v.api.delete_if_present(security::EndSession { session_id: v.subject()? }).await,
            "That session has ended.",
        ),
        "end-others" => (v.api.send(security::EndOtherSessions {}).await, "Your other sessions have ended."),
        "remove-device" => (
            v.api.delete_if_present(security::RemoveDevice { device_id: v.posted.get("id") }).await,
            "Nothing more is pushed to that device.",
        ),
        _ => return Err(Problem::unknown_form()),
    };
    outcome.map(|()| v.back(notice))
}
