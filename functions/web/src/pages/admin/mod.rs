//! The admins' pages.

mod agents;
mod announcements;
mod approvals;
mod audit;
mod dashboard;
mod dossier;
mod featured;
mod logs;
mod rates;
mod reports;
mod revisions;
mod suspensions;
mod users;

use super::prelude::*;

const PAGE_SIZE: usize = 20;

pub fn pages() -> Vec<Page> {
    let pages = [
        Page::for_members("dashboardPage", "/admin", dashboard::show),
        Page::for_members("approvalsPage", "/admin/approvals", approvals::show).forms(approvals::act),
        Page::for_members("revisionsPage", "/admin/approvals/revisions", revisions::show)
            .forms(revisions::act),
        Page::for_members("ratesPage", "/admin/rates", rates::show).forms(rates::act),
        Page::for_members("reportsPage", "/admin/reports", reports::show).forms(reports::act),
        Page::for_members("usersPage", "/admin/users", users::list).forms(users::create),
        Page::for_members("userPage", "/admin/users/{id}", users::show).forms(users::act),
        Page::for_members("suspensionsPage", "/admin/suspensions", suspensions::show).forms(suspensions::act),
        Page::for_members("featuredPage", "/admin/featured", featured::show).forms(featured::act),
        Page::for_members("announcementsPage", "/admin/announcements", announcements::show)
            .forms(announcements::act),
        Page::for_members("auditPage", "/admin/audit", audit::show),
        Page::for_members("agentsPage", "/admin/agents", agents::list),
        Page::for_members("agentPage", "/admin/agents/{name}", agents::show).forms(agents::act),
        Page::for_members("logsPage", "/admin/logs", logs::show),
    ];
    pages.map(|page| page.needing(Permission::Administer)).into()
}

fn paged_search<F: IndexField>(v: &Visit) -> Search<F> {
    Search::rows(PAGE_SIZE).paged(&v.query, "page")
}

/// The records whose `field` is the `status` in the query. By default these are the records that are
/// `waiting`, in the order of the field `since`, so that the one that has waited longest is first.
fn queue<F: IndexField>(v: &Visit, field: F, waiting: impl ToString, since: F) -> Search<F> {
    let waiting = waiting.to_string();
    match v.query.optional("status").filter(|&status| status != waiting) {
        Some(status) => paged_search(v).only(field, status).last_updated_first(),
        None => paged_search(v).only(field, waiting).sorted(since, SortOrder::Asc),
    }
}

/// Redirects to the queue, at the card that the form names as the next one.
fn back_to_queue(v: &Visit, notice: &'static str) -> Answer {
    let place =
        v.posted.get("next").parse::<usize>().map(|place| format!("#place-{place}")).unwrap_or_default();
    Answer::redirect(v.here() + &place).with_notice(notice)
}
