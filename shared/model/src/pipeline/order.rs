use super::DealRow;
use crate::{entity::choice, query::fold};

choice!(
    /// `priority` is the default: the deals that wait for you, and then the rest, each by their last activity. Amounts are
    /// compared only within a currency.
    DealOrder { Priority, LastActivityAt, Amount, Stage, ProjectTitle, Investor }
);

impl DealOrder {
    /// Unless `is_descending` says otherwise, names and stages go up, and the others down.
    pub fn sort(self, rows: &mut [DealRow], is_descending: Option<bool>) {
        // The sorts below are stable, so this settles their ties, and a page is the same each time.
        rows.sort_by_key(|row| (row.last_activity_at, row.project_id, row.investor_user_id));
        match self {
            Self::LastActivityAt => {}
            Self::Priority => rows.sort_by_key(|row| row.is_my_move),
            Self::Amount => rows.sort_by_key(|row| (row.amount.and(row.currency), row.amount)),
            Self::Stage => rows.sort_by_key(|row| row.stage as u8),
            Self::ProjectTitle => {
                rows.sort_by_cached_key(|row| {
                    row.project.project_title.as_ref().map(|title| fold(title.as_str()))
                });
            }
            Self::Investor => {
                rows.sort_by_cached_key(|row| {
                    row.investor_user.as_ref().map(|person| fold(person.fullname().as_str()))
                });
            }
        }
        if is_descending.unwrap_or(matches!(self, Self::Priority | Self::LastActivityAt | Self::Amount)) {
            rows.reverse();
        }
    }
}
