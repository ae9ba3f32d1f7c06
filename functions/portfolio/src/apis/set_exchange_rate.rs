use api::{Action, Api, Context, Error, Result};
use model::{
    entity::ExchangeRate,
    policy::{ADMINS, Member},
    refusal::Refusal,
    related::Related,
    value::{Currency, Patch, Timestamp, UsdRate},
    view::ExchangeRateView,
};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Update, "setExchangeRate", "/v1/exchangerates/{currency}", handle)
        .summary("Set or remove a currency's rate. It changes `budgetUsd` of every project in that currency, and no amount that anyone offers.")
        .only(ADMINS)
        .event("exchangerate-set")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    #[schemars(example = &"EUR")]
    currency: Currency,
    /// Send null to remove the rate.
    #[serde(default)]
    #[schemars(extend("x-typical" = true))]
    usd_per_unit: Patch<Option<UsdRate>>,
    /// The day that the rate is from. It is now, unless you say.
    rate_date: Option<Timestamp>,
}

async fn handle(
    cx: Context,
    caller: Member,
    Input { currency, usd_per_unit, rate_date }: Input,
) -> Result<ExchangeRateView> {
    let Patch::Set(usd_per_unit) = usd_per_unit else { return Err(Refusal::required("usdPerUnit").into()) };
    if currency == Currency::USD {
        return Err(Refusal::invalid("currency", "must not be USD, which needs no rate").into());
    }
    let (id, mut change) = (ExchangeRate::id_of(currency), cx.change(caller));
    let rate = ExchangeRate { currency, usd_per_unit, rate_date: rate_date.unwrap_or(change.at()) };
    let rate = match cx.store().get(id).await? {
        Some(stored) => change.update(&stored, rate),
        None => change.create(Some(id), rate),
    };
    match cx.commit(change).await {
        // The only refusal is that another admin has just made the record.
        Err(Error::Refused(_)) => Err(Error::Contended),
        outcome => outcome.map(|()| cx.view(&rate, &Related::default())),
    }
}
