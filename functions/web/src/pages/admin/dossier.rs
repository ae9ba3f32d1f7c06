//! What an admin must know of a member before deciding about them.

use crate::pages::prelude::*;

/// The accounts and histories of all the people on one page of a queue.
pub struct Dossiers {
    accounts: Vec<Account>,
    decisions: Rows<Approval>,
    reports: Rows<Report>,
    suspensions: Rows<Suspension>,
}

#[derive(Template)]
#[template(path = "admin/dossier.html")]
pub struct Dossier<'a> {
    v: &'a Visit,
    account: &'a Account,
    decisions: Vec<&'a Approval>,
    reports: Vec<&'a Report>,
    suspensions: Vec<&'a Suspension>,
    /// False if the page's people have more of something than one list holds.
    is_whole: bool,
}

impl HtmlSafe for Dossier<'_> {}

impl Dossiers {
    pub async fn load(v: &Visit, people: &[Uuid]) -> Outcome<Self> {
        let decided = [ReviewStatus::Approved, ReviewStatus::Rejected];
        let (accounts, decisions, reports, suspensions) = try_join!(
            v.api.by_ids(people),
            v.api.list(
                Search::all()
                    .among(ApprovalField::RequestedByUserId, people)
                    .only(ApprovalField::Status, decided)
                    .newest_first()
            ),
            v.api.list(Search::all().among(ReportField::ContentAuthorId, people).newest_first()),
            v.api.list(Search::all().among(SuspensionField::UserId, people).newest_first()),
        )?;
        Ok(Self { accounts, decisions, reports, suspensions })
    }

    pub fn person(&self, id: Uuid) -> Option<&Person> {
        self.accounts.iter().map(|account| &account.person).find(|person| person.id == id)
    }

    /// One person's dossier, without the record `apart_from` that is being decided. `None` for a deleted account.
    pub fn of<'a>(&'a self, v: &'a Visit, person: Uuid, apart_from: Uuid) -> Option<Dossier<'a>> {
        let Self { accounts, decisions, reports, suspensions } = self;
        Some(Dossier {
            v,
            account: accounts.iter().find(|account| account.person.id == person)?,
            decisions: decisions
                .items
                .iter()
                .filter(|own| own.requested_by_user_id == person && own.id != apart_from)
                .collect(),
            reports: reports
                .items
                .iter()
                .filter(|own| own.content_author_id == Some(person) && own.id != apart_from)
                .collect(),
            suspensions: suspensions.items.iter().filter(|own| own.user_id == person).collect(),
            is_whole: decisions.total == decisions.items.len()
                && reports.total == reports.items.len()
                && suspensions.total == suspensions.items.len(),
        })
    }

    /// How many other reports there are of the same content.
    pub fn others_like(&self, report: &Report) -> usize {
        self.reports
            .items
            .iter()
            .filter(|own| own.content_id == report.content_id && own.id != report.id)
            .count()
    }
}
