use serde::{Deserialize, Serialize};

use crate::{
    record::{Entity, Kind},
    value::{Currency, Id, Timestamp, UsdRate},
};

/// A row of the admins' table of rates. It is used only to compare films, and never to state what anyone owes.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct ExchangeRate {
    pub currency: Currency,
    /// `None` once an admin has removed it. The record stays, because its id follows from the currency.
    pub usd_per_unit: Option<UsdRate>,
    pub rate_date: Timestamp,
}

impl ExchangeRate {
    pub fn id_of(currency: Currency) -> Id<Self> {
        Id::derived_from(&format!("exchangeRate#{currency}"))
    }
}

impl Entity for ExchangeRate {
    const KIND: Kind = Kind::ExchangeRate;
}
