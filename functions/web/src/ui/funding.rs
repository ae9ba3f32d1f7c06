//! A project's money. Every amount is written with its currency.

use askama::{Template, filters::HtmlSafe};
use model::value::{Currency, Money};

use crate::wire::Project;

/// The budget as one bar: what is secured elsewhere, what is raised here, and the gap.
#[derive(Template)]
#[template(path = "parts/finance_bar.html")]
pub struct FinanceBar<'a> {
    film: &'a Project,
    /// In thousandths of the bar.
    secured: i128,
    raised: i128,
}

impl HtmlSafe for FinanceBar<'_> {}

impl Project {
    pub fn money(&self, amount: &Money) -> String {
        self.currency.written(*amount)
    }

    /// The percentage of its goal that is raised, rounded down, so that 100 means funded. `None` without a goal.
    pub fn percent_funded(&self) -> Option<i64> {
        (self.funding_raised.cents() * 100).checked_div(self.funding_goal?.cents())
    }

    /// Such as "60% financed of €48,000". The share is rounded down.
    pub fn financed(&self) -> String {
        let (found, budget) =
            (self.funding_secured.cents() + self.funding_raised.cents(), self.money(&self.budget));
        match (found * 100).checked_div(self.budget.cents()) {
            Some(percent @ ..100) => format!("{percent}% financed of {budget}"),
            Some(_) => format!("Fully financed at {budget}"),
            None => format!("A budget of {budget}"),
        }
    }

    pub fn finance_bar(&self) -> FinanceBar<'_> {
        let [secured, raised, gap] =
            [self.funding_secured, self.funding_raised, self.funding_gap].map(|own| i128::from(own.cents()));
        let share = |part: i128| (part * 1_000).checked_div(secured + raised + gap).unwrap_or(0);
        FinanceBar { film: self, secured: share(secured), raised: share(raised) }
    }

    /// The budget in US dollars, if it is an estimate.
    pub fn estimate(&self) -> Option<String> {
        self.budget_usd.filter(|_| self.usd_rate_date.is_some()).map(|dollars| Currency::USD.written(dollars))
    }
}
