use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::Serialize;

use super::DealRow;
use crate::{
    entity::Side,
    value::{Currency, Money},
};

/// The sums of your deals on one side and in one currency. A sum is null if it is past 10000000000000.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(inline)]
pub struct PipelineTotal {
    side: Side,
    currency: Currency,
    deals: usize,
    pending_amount: Option<Money>,
    /// With what is funded.
    accepted_amount: Option<Money>,
    funded_amount: Option<Money>,
}

/// The totals of the rows that have a pending or an accepted offer.
pub fn totals(rows: &[DealRow]) -> Vec<PipelineTotal> {
    let mut groups = BTreeMap::<_, Vec<&DealRow>>::new();
    for row in rows.iter().filter(|row| row.pending_amount.max(row.accepted_amount) > Money::ZERO) {
        groups.entry((row.side as u8, row.currency.unwrap_or_default())).or_default().push(row);
    }
    let total = |((_, currency), rows): (_, Vec<&DealRow>)| {
        let sum = |part: fn(&DealRow) -> Money| Money::sum(rows.iter().map(|row| part(row)));
        Some(PipelineTotal {
            side: rows.first()?.side,
            currency,
            deals: rows.len(),
            pending_amount: sum(|row| row.pending_amount),
            accepted_amount: sum(|row| row.accepted_amount),
            funded_amount: sum(|row| row.funded_amount),
        })
    };
    groups.into_iter().filter_map(total).collect()
}
