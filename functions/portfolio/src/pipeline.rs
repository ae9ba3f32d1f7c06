//! Loads a member's deals, in a number of round trips that does not grow with them, and writes them as CSV.

use std::collections::{BTreeSet, HashMap};

use api::{Context, Result, reply::Attachment};
use model::{
    entity::{DealNote, Project},
    pipeline::{DealQueries, DealRecords, DealRow},
    policy::Member,
    refusal::Refusal,
    value::{Id, Timestamp},
};
use tokio::try_join;

use crate::spreadsheet::{Spreadsheet, as_text};

/// Lambda answers with at most 6 MB, and sends a file as base64.
const MAX_CSV_BYTES: usize = 4_000_000;

/// The member's own deals, or those that they may see in one project.
pub async fn deals(cx: &Context, member: Member, project: Option<Id<Project>>) -> Result<Vec<DealRow>> {
    let search = cx.scoped_search().await?;
    let wanted = DealQueries::new(member.id, search.edited(), project);
    let (Some(offers), Some(grants), Some(bookmarks), Some(readings)) = try_join!(
        search.unchecked_records(wanted.offers),
        search.unchecked_records(wanted.grants),
        search.unchecked_records(wanted.bookmarks),
        search.unchecked_records(wanted.readings),
    )?
    else {
        let cause = "must name one project, since a pipeline is made from at most 10000 offers, grants, bookmarks and readings each";
        return Err(Refusal::invalid("projectId", cause).into());
    };
    let records = DealRecords { offers, grants, bookmarks, readings };

    let keys = BTreeSet::from_iter(records.keys());
    let note_ids = Vec::from_iter(
        keys.into_iter().map(|(project, investor)| DealNote::id_of(member.id, project, investor)),
    );
    let (related, notes) =
        try_join!(search.related(records.references()), async { Ok(cx.store().get_many(&note_ids).await?) })?;
    let mut notes: HashMap<_, _> =
        notes.into_iter().map(|own| ((own.project_id, own.investor_user_id), own.data.note)).collect();

    let mut rows = records.rows(member, &related, cx.now());
    for row in &mut rows {
        row.note = notes.remove(&(row.project_id, row.investor_user_id)).flatten();
    }
    Ok(rows)
}

type Column = (&'static str, fn(&DealRow) -> Option<String>);

const COLUMNS: [Column; 18] = [
    ("projectTitle", |row| row.project.project_title.as_ref().map(|title| as_text(title.as_str()))),
    ("investor", |row| row.investor_user.as_ref().map(|person| as_text(person.fullname().as_str()))),
    ("side", |row| Some(row.side.to_string())),
    ("stage", |row| Some(row.stage.to_string())),
    ("currency", |row| row.currency.map(|own| own.to_string())),
    ("amount", |row| row.amount.map(|own| own.to_string())),
    ("pendingAmount", |row| row.currency.map(|_| row.pending_amount.to_string())),
    ("acceptedAmount", |row| row.currency.map(|_| row.accepted_amount.to_string())),
    ("fundedAmount", |row| row.currency.map(|_| row.funded_amount.to_string())),
    ("waitingFor", |row| row.waiting_for.map(|own| own.to_string())),
    ("lastActivityUtc", |row| Some(as_date(row.last_activity_at))),
    ("projectState", |row| row.project.project_state.map(|own| own.to_string())),
    ("accessStatus", |row| row.access_status.map(|own| own.to_string())),
    ("pagesRead", |row| row.reading.as_ref().map(|own| own.pages_read.to_string())),
    ("secondsRead", |row| row.reading.as_ref().map(|own| own.total_seconds.to_string())),
    ("note", |row| row.note.as_ref().map(|note| as_text(note.as_str()))),
    ("projectId", |row| Some(row.project_id.to_string())),
    ("investorUserId", |row| Some(row.investor_user_id.to_string())),
];

pub fn csv(rows: &[DealRow]) -> Result<Attachment> {
    let mut table = Spreadsheet::new(COLUMNS.map(|(heading, _)| heading))?;
    for row in rows {
        table.add(COLUMNS.map(|(_, cell)| cell(row).unwrap_or_default()))?;
        if table.size() > MAX_CSV_BYTES {
            return Err(Refusal::invalid(
                "format",
                "the file would be over 4 MB; filter by project or by stage",
            )
            .into());
        }
    }
    table.into_file("pipeline.csv")
}

/// Excel takes `2030-03-01 09:30:00` for a date, and the same with a T and a Z for text.
fn as_date(at: Timestamp) -> String {
    at.to_string()
        .chars()
        .take("2030-03-01T09:30:00".len())
        .map(|sign| if sign == 'T' { ' ' } else { sign })
        .collect()
}
