use model::record::Kind;

use crate::pages::prelude::*;

const PAGE_SIZE: usize = 50;
const LEVELS: [(&str, &str); 3] = [("0", "Information"), ("1", "Warnings"), ("2", "Errors")];

impl LogLine {
    fn badge(&self) -> Badge {
        match self.log_type {
            0 => Badge { label: "Info", tone: Tone::Plain },
            1 => Badge { label: "Warning", tone: Tone::Waiting },
            _ => Badge { label: "Error", tone: Tone::Bad },
        }
    }
}

#[derive(Template)]
#[template(path = "admin/logs.html")]
struct Logs<'a> {
    v: &'a Visit,
    found: mcp::FoundLogs,
    members: Names,
    pager: Pager,
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let search = |page: usize| {
        v.api.call(mcp::SearchLogs {
            limit: PAGE_SIZE,
            page,
            log_type: v.query.get("logType"),
            service: v.query.get("service"),
            search: v.query.get("search"),
            to: v.query.get("to"),
            // If this were left out, the client would send this request's own id, which the log takes as a filter.
            request_id: v.query.optional("request").unwrap_or(" "),
        })
    };
    let (found, pager) = v.paged(PAGE_SIZE, search, |found| found.total).await?;
    let members = found.logs.iter().filter_map(|line| Some((Kind::User, line.user_id?)));
    let members = Names::of(&v, members.collect()).await?;
    Answer::page("Logs", &Logs { v: &v, found, members, pager })
}
