//! The table of rates by which films in different currencies are compared.

use model::value::Currency;

use crate::pages::prelude::*;

#[derive(Template)]
#[template(path = "admin/rates.html")]
struct Rates<'a> {
    v: &'a Visit,
    rates: Vec<ExchangeRate>,
    currencies: Vec<Choice>,
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let rates = v.api.call(listing::ListRates { page_number: 0 }).await?.exchange_rates;
    let currencies = Choice::currencies(|currency| currency != Currency::USD);
    Answer::page("Rates", &Rates { v: &v, rates, currencies })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    let (rate, notice) = match v.action() {
        "set" => {
            let usd_per_unit =
                v.posted.get("usdPerUnit").parse().map_err(|cause| Problem::invalid("usdPerUnit", cause))?;
            let rate_date =
                v.posted.optional("rateDate").map(|day| format!("{}T12:00:00Z", day.trim()).parse());
            let rate_date = rate_date
                .transpose()
                .map_err(|_| Problem::invalid("rateDate", "must be a date, such as 2027-03-04"))?;
            (
                listing::SetRate {
                    currency: v.posted.get("currency"),
                    usd_per_unit: Some(usd_per_unit),
                    rate_date,
                },
                "The rate is saved.",
            )
        }
        "remove" => (
            listing::SetRate { currency: v.posted.get("id"), usd_per_unit: None, rate_date: None },
            "The rate is removed.",
        ),
        _ => return Err(Problem::unknown_form()),
    };
    v.api.send(rate).await.map(|()| v.back(notice))
}
