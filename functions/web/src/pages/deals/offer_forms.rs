//! The forms that make and move an offer. Several pages have them.

use model::{
    entity::{Instrument, Terms},
    value::{Currency, Money},
};

use crate::{
    apis::deals::{self, OfferDecision},
    pages::prelude::*,
};

const INSTRUMENTS: [Instrument; 4] =
    [Instrument::Equity, Instrument::Loan, Instrument::Grant, Instrument::Presale];

/// The form fields for an offer's terms.
#[derive(Template)]
#[template(path = "deals/terms_fields.html")]
pub struct TermsFields<'a> {
    f: &'a Form<'a>,
    start: Terms,
}

impl HtmlSafe for TermsFields<'_> {}

impl TermsFields<'_> {
    fn instruments(&self) -> Vec<Choice> {
        [Choice::new("", "Not said")].into_iter().chain(INSTRUMENTS.map(Choice::of)).collect()
    }

    fn conditions(&self) -> Option<&str> {
        self.start.conditions.as_ref().map(|words| words.as_str())
    }

    fn last_day(&self) -> Option<String> {
        self.start.valid_until.map(|end| end.date())
    }
}

impl<'a> Form<'a> {
    pub fn terms(&'a self) -> TermsFields<'a> {
        TermsFields { f: self, start: Terms::default() }
    }

    /// The fields filled in with the offer's terms, except for a last day that has passed.
    pub fn terms_of(&'a self, offer: &Offer, v: &Visit) -> TermsFields<'a> {
        let mut start = offer.terms.clone().unwrap_or_default();
        start.valid_until.take_if(|_| offer.has_lapsed(v.cx.now()));
        TermsFields { f: self, start }
    }
}

fn terms(v: &Visit) -> Outcome<Option<Terms>> {
    let form = &v.posted;
    let conditions = form.optional("conditions").map(|words| words.to_owned().try_into());
    let terms = Terms {
        instrument: INSTRUMENTS.into_iter().find(|own| form.is("instrument", own)),
        share: form.parsed("share")?,
        premium: form.parsed("premium")?,
        conditions: conditions.transpose().map_err(|cause| Problem::invalid("conditions", cause))?,
        valid_until: form.end_of_day("validUntil")?,
    };
    if terms.have_lapsed(v.cx.now()) {
        return Err(Problem::invalid("validUntil", "must not be in the past"));
    }
    Ok(Some(terms))
}

/// The amount, and the currency that the form showed, so that an offer is refused if that has changed since.
fn amount(v: &Visit) -> Outcome<(Option<Money>, Option<Currency>)> {
    let currency = v.posted.get("currency").parse().ok();
    Ok((v.posted.amount("offerAmount", currency.unwrap_or_default())?, currency))
}

pub async fn make(v: &Visit, project_id: Uuid, top_up_of: Option<Uuid>) -> Outcome<Uuid> {
    let ((offer_amount, currency), terms, message) = (amount(v)?, terms(v)?, v.posted.optional("message"));
    v.create(|id| deals::CreateOffer {
        investment_offer_id: id,
        project_id,
        offer_amount,
        currency,
        message,
        terms,
        top_up_of,
    })
    .await
}

/// Each form brings the version that its page showed, so nobody answers a proposal that they have not seen.
pub async fn act(v: &Visit) -> Outcome<Answer> {
    let (investment_offer_id, record_version) = (v.subject()?, v.posted.parsed("recordVersion")?);
    let note = v.posted.optional("note");
    let respond = |status| {
        let response_note = v.posted.optional("responseNote");
        v.api.send(deals::RespondToOffer { investment_offer_id, record_version, status, response_note })
    };
    let settle =
        |outcome| v.api.send(deals::SettleOffer { investment_offer_id, record_version, outcome, note });
    let (outcome, notice) = match v.action() {
        "accept" => (respond(OfferDecision::Accepted).await, "The offer is accepted."),
        "reject" => (respond(OfferDecision::Rejected).await, "The offer is declined."),
        "withdraw" => {
            (v.api.send(deals::WithdrawOffer { investment_offer_id }).await, "Your offer is withdrawn.")
        }
        "counter" => {
            let counter = deals::CounterOffer {
                investment_offer_id,
                record_version,
                offer_amount: amount(v)?.0,
                terms: terms(v)?,
                note,
            };
            (v.api.send(counter).await, "Your counter-offer is with them.")
        }
        "accept-counter" => (
            v.api.send(deals::AcceptCounter { investment_offer_id, record_version }).await,
            "You have accepted the counter-offer.",
        ),
        "funded" => (settle("funded").await, "The money is recorded as received."),
        "cancel-deal" => (settle("cancelled").await, "The deal is cancelled."),
        "correct" => (settle(v.posted.get("outcome")).await, "The record is corrected."),
        _ => return Err(Problem::unknown_form()),
    };
    outcome.map(|()| v.back(notice))
}
