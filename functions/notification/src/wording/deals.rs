//! The words about offers, and about films that fit a mandate.

use model::{
    entity::{OfferAction, OfferStatus, Party, RelatedProject, User},
    value::{Id, Money},
};

use super::{CHANGED_SINCE, Composer, Wording, page_of};

impl Composer<'_> {
    pub(super) fn offer(
        &self,
        project: &RelatedProject,
        investor: Id<User>,
        amount: Money,
        status: OfferStatus,
    ) -> Wording {
        let (film, investor) = (self.film(project), self.person(investor));
        let (template, title) = match status {
            OfferStatus::Pending => ("offerReceived", format!("{investor} has made an offer on {film}")),
            OfferStatus::Withdrawn => {
                ("offerStatusChanged", format!("{investor} has withdrawn an offer on {film}"))
            }
            OfferStatus::Accepted => ("offerStatusChanged", format!("Your offer on {film} was accepted")),
            OfferStatus::Rejected => ("offerStatusChanged", format!("Your offer on {film} was declined")),
        };
        Wording::new(template, title, self.amount(project, amount)).linking("See the offer", page_of(project))
    }

    /// It may go to either side, and to the project's editors.
    pub(super) fn deal_step(
        &self,
        project: &RelatedProject,
        investor: Id<User>,
        amount: Money,
        action: OfferAction,
        by: Party,
    ) -> Wording {
        let who = match by {
            Party::Investor => self.person(investor),
            Party::Owner => self.person(project.owner_id),
            Party::Admin => "An admin",
        };
        let (template, did) = match action {
            OfferAction::Offered => ("offerReceived", "has made an offer on"),
            OfferAction::Countered => ("offerCountered", "has made a counter-offer on"),
            OfferAction::Accepted => ("offerStatusChanged", "has accepted the counter-offer on"),
            OfferAction::Rejected | OfferAction::Withdrawn => ("offerStatusChanged", "has ended an offer on"),
            OfferAction::Funded => ("offerSettled", "has recorded that the money has arrived for"),
            OfferAction::Cancelled => ("offerSettled", "has cancelled a deal on"),
            OfferAction::Unsettled => ("offerSettled", "has reopened a deal on"),
        };
        Wording::new(template, format!("{who} {did} {}", self.film(project)), self.amount(project, amount))
    }

    pub(super) fn project_withdrawn(&self, project: &RelatedProject) -> Wording {
        let body = match self.is_live(project) {
            true => CHANGED_SINCE,
            false => {
                "Your offer stays as it is. You can withdraw one that is pending, and cancel one that is not yet funded."
            }
        };
        Wording::new(
            "projectWithdrawn",
            format!("An offer of yours is on {}, which has been withdrawn", self.film(project)),
            body,
        )
    }

    /// `projects` are the first of `count`.
    pub(super) fn matches(&self, projects: &[RelatedProject], count: usize) -> Wording {
        const TEMPLATE: &str = "mandateMatched";

        if let ([project], 1) = (projects, count) {
            let body = if self.is_live(project) { "It has just been listed." } else { CHANGED_SINCE };
            return Wording::new(
                TEMPLATE,
                format!("A new film fits your mandate: {}", self.film(project)),
                body,
            )
            .linking("Open the project", page_of(project));
        }
        let mut films = Vec::from_iter(projects.iter().map(|project| self.film(project)));
        films.extend((count > projects.len()).then(|| format!("and {} more", count - projects.len())));
        Wording::new(TEMPLATE, format!("{count} new films fit your mandates"), films.join(", ") + ".")
            .linking("See your mandates", "/mandates")
    }

    fn amount(&self, project: &RelatedProject, amount: Money) -> String {
        // A project's currency cannot change once it has an offer.
        let currency =
            self.related.projects.get(&project.id).map(|film| film.content.currency).unwrap_or_default();
        format!("Amount: {}", currency.written(amount))
    }
}
