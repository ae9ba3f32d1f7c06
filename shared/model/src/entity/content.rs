//! The part of a project that an admin reviews.

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Picture, choice, is_default, stored_bytes};
use crate::{
    refusal::Refusal,
    value::{Country, Currency, Id, Language, Link, List, LongText, Money, Name},
};

choice!(Stage { Development, PreProduction, Production, PostProduction, Completed });
choice!(Format { Feature, Short, Documentary, Series, Animation });
choice!(FinanceKind { Equity, Grant, TaxCredit, Presale, Loan, Other });
choice!(FinanceStatus { Planned, Applied, Secured });
choice!(
    /// In US dollars. Each starts at its lower bound.
    BudgetBand { Under100k, From100kTo1m, From1mTo10m, From10m }
);

impl BudgetBand {
    pub fn of(dollars: Money) -> Self {
        match dollars.cents() / 100 {
            ..100_000 => Self::Under100k,
            100_000..1_000_000 => Self::From100kTo1m,
            1_000_000..10_000_000 => Self::From1mTo10m,
            _ => Self::From10m,
        }
    }
}

/// Money that the film has, or seeks, from outside the platform.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize, JsonSchema)]
#[schemars(inline)]
pub struct FinanceSource {
    #[schemars(example = &"Regional film fund")]
    pub source: Name,
    pub kind: FinanceKind,
    pub amount: Money,
    pub status: FinanceStatus,
}

/// What an admin approves. A change to any of it is reviewed again.
///
/// A field that earlier releases did not have is left out while it is unset, so their records are stored as they were.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize, JsonSchema)]
#[schemars(inline, description = "")]
#[serde(rename_all = "camelCase")]
pub struct Content {
    pub title: Name,
    pub description: LongText,
    pub synopsis: Option<LongText>,
    pub director: Option<Name>,
    pub cast: List<Name>,
    pub genre: List<Name>,
    pub media_urls: List<Link>,
    pub budget: Money,
    pub funding_goal: Option<Money>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub currency: Currency,
    #[serde(default, skip_serializing_if = "is_default")]
    pub stage: Option<Stage>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub format: Option<Format>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub countries: List<Country>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub languages: List<Language>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub logline: Option<Name>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub minimum_offer: Option<Money>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub finance_plan: List<FinanceSource>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub trailer_url: Option<Link>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub poster_id: Option<Id<Picture>>,
    #[serde(default, skip_serializing_if = "is_default")]
    pub still_ids: List<Id<Picture>>,
}

impl Content {
    /// A record may take 150 KB, so that an outbox item can hold it twice, before and after.
    /// The last kilobyte is left to the server's own fields.
    pub(super) const MAX_BYTES: usize = 149 * 1024;

    /// With every optional field unset.
    pub fn new(title: Name, description: LongText, budget: Money) -> Self {
        Self {
            title,
            description,
            budget,
            synopsis: None,
            director: None,
            cast: List::default(),
            genre: List::default(),
            media_urls: List::default(),
            funding_goal: None,
            currency: Currency::USD,
            stage: None,
            format: None,
            countries: List::default(),
            languages: List::default(),
            logline: None,
            minimum_offer: None,
            finance_plan: List::default(),
            trailer_url: None,
            poster_id: None,
            still_ids: List::default(),
        }
    }

    /// The sum of the finance plan's secured rows.
    pub fn funding_secured(&self) -> Money {
        sum(self.finance_plan.iter().filter(|row| row.status == FinanceStatus::Secured)).unwrap_or_default()
    }

    /// Whether the figures on which an investor based an offer differ.
    pub fn differs_in_finances(&self, other: &Self) -> bool {
        (self.budget, self.funding_goal, &self.finance_plan)
            != (other.budget, other.funding_goal, &other.finance_plan)
    }

    pub fn picture_ids(&self) -> impl Iterator<Item = Id<Picture>> {
        self.poster_id.into_iter().chain(self.still_ids.iter().copied())
    }

    /// Whether a reviewer would see no difference.
    pub(crate) fn reads_like(&self, other: &Self) -> bool {
        *self == other.with_prose_of(self)
    }

    /// Takes each text from `other` in which a reviewer would see no difference, such as one with other line ends.
    pub(super) fn with_prose_of(&self, other: &Self) -> Self {
        let mut content = self.clone();
        if self.description.reads_like(&other.description) {
            content.description = other.description.clone();
        }
        if self
            .synopsis
            .as_ref()
            .zip(other.synopsis.as_ref())
            .is_some_and(|(own, other)| own.reads_like(other))
        {
            content.synopsis = other.synopsis.clone();
        }
        content
    }

    pub(crate) fn must_fit(&self) -> Result<(), Refusal> {
        if sum(self.finance_plan.iter()).is_none() {
            return Err(Refusal::invalid("financePlan", "must add up to at most 10000000000000"));
        }
        if stored_bytes(self) > Self::MAX_BYTES {
            let detail =
                "the project would be over 150 KB in all; shorten its description, synopsis or lists";
            return Err(Refusal::record_too_large(detail));
        }
        Ok(())
    }
}

fn sum<'a>(rows: impl Iterator<Item = &'a FinanceSource>) -> Option<Money> {
    Money::sum(rows.map(|row| row.amount))
}
