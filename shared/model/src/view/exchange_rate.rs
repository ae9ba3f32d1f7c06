use schemars::JsonSchema;
use serde::Serialize;

use super::{History, NoJoins, Shown, View};
use crate::{
    entity::ExchangeRate,
    policy::Viewer,
    query::searchable,
    record::{Kind, Record},
    related::Related,
    value::{CodeList, Currency, Id, Timestamp, UsdRate},
};

/// What a currency is worth, for comparing projects.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "ExchangeRate")]
pub struct ExchangeRateView {
    id: Id<ExchangeRate>,
    currency: Currency,
    /// Null once it is removed.
    usd_per_unit: Option<UsdRate>,
    rate_date: Timestamp,
    #[serde(flatten)]
    history: History,
}

impl View for ExchangeRateView {
    const KIND: Kind = Kind::ExchangeRate;
}

impl Shown for ExchangeRate {
    type View = ExchangeRateView;
    type Joins = NoJoins;

    fn view(rate: &Record<Self>, _: Viewer, _: &Related) -> ExchangeRateView {
        ExchangeRateView {
            id: rate.id,
            currency: rate.currency,
            usd_per_unit: rate.usd_per_unit,
            rate_date: rate.rate_date,
            history: rate.into(),
        }
    }

    fn joins(_: &Record<Self>, _: Viewer, _: &Related) -> NoJoins {
        NoJoins {}
    }
}

searchable! {
    impl Searchable for ExchangeRate {}
    columns |rate, _related| {
        CURRENCY: code("currency", CodeList::Currencies) = [rate.currency];
    }
    internal {
        HAS_RATE: keyword("hasRate") = [rate.usd_per_unit.is_some()];
    }
}
