use serde::{Deserialize, Serialize};

use super::{ApprovalRequest, Content, ExchangeRate, LastSeen, Offer, People, User, choice, is_default};
use crate::{
    record::{Entity, Kind, Record, UniqueKey},
    refusal::Refusal,
    related::{References, Related},
    value::{Currency, Id, Money, Timestamp},
};

choice!(ProjectType { Filmmaker, Studio });
choice!(ProjectStatus { Pending, Approved, Rejected, Withdrawn });
choice!(AccessPolicy { Open, Restricted });

impl ProjectStatus {
    /// A grant counts only while its project is in one of these states.
    pub(crate) const OPEN_TO_GRANTEES: [Self; 2] = [Self::Pending, Self::Approved];
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Project {
    pub owner_user_id: Id<User>,
    pub studio_id: Option<Id<User>>,
    pub content: Content,
    pub is_public: bool,
    pub access_policy: AccessPolicy,
    pub approval_status: ProjectStatus,
    /// The latest request. [`crate::review`] keeps it in step with `approval_status`.
    pub approval_request_id: Id<ApprovalRequest>,
    pub featured: bool,
    /// When it was last featured. Earlier releases did not store this.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub featured_at: Option<Timestamp>,
    pub published_at: Option<Timestamp>,
    /// The sum of the accepted offers that are not cancelled. It changes in the same transaction as they do.
    pub funding_raised: Money,
    /// The team's editors. They are kept here too, so that whoever has read the project knows who may change it.
    #[serde(default, skip_serializing_if = "is_default")]
    pub editor_ids: People,
    /// The sum of the funded offers.
    #[serde(default, skip_serializing_if = "is_default")]
    pub funding_received: Money,
    #[serde(default, skip_serializing_if = "is_default")]
    pub is_closed_to_offers: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    pub last_seen: LastSeen,
}

/// How another record names a project: with its owner, so that both can be loaded in one read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct RelatedProject {
    pub id: Id<Project>,
    /// Copied from the project, where it never changes.
    pub owner_id: Id<User>,
}

impl From<&Record<Project>> for RelatedProject {
    fn from(project: &Record<Project>) -> Self {
        Self { id: project.id, owner_id: project.owner_user_id }
    }
}

impl Project {
    pub fn project_type(&self) -> ProjectType {
        if self.studio_id.is_some() { ProjectType::Studio } else { ProjectType::Filmmaker }
    }

    pub fn is_approved(&self) -> bool {
        self.approval_status == ProjectStatus::Approved
    }

    /// Whether it is in the directory, provided that its owner is active.
    pub fn is_listed(&self) -> bool {
        self.is_approved() && self.is_public
    }

    /// Whether a grant opens it, provided that its owner is active.
    pub fn is_shown_to_grantees(&self) -> bool {
        ProjectStatus::OPEN_TO_GRANTEES.contains(&self.approval_status)
    }

    /// `None` unless it is featured. One that an earlier release featured counts from its publication.
    pub fn featured_since(&self) -> Option<Timestamp> {
        self.featured_at.or(self.published_at).filter(|_| self.featured)
    }

    /// Whether an admin's decision stands on it.
    pub fn is_decided(&self) -> bool {
        matches!(self.approval_status, ProjectStatus::Approved | ProjectStatus::Rejected)
    }

    #[must_use]
    pub fn with_status(&self, approval_status: ProjectStatus) -> Self {
        Self { approval_status, ..self.clone() }
    }

    /// What is still to be found: the budget, less what is secured elsewhere and what is raised here.
    pub fn funding_gap(&self) -> Money {
        self.content.budget.saturating_sub(self.content.funding_secured()).saturating_sub(self.funding_raised)
    }

    /// An estimate of one of its amounts in US dollars. `None` if `related` has no rate for its currency.
    pub fn in_usd(&self, amount: Money, related: &Related) -> Option<Money> {
        match self.content.currency {
            Currency::USD => Some(amount),
            _ => self.exchange_rate(related)?.usd_per_unit?.convert(amount),
        }
    }

    pub fn exchange_rate<'a>(&self, related: &'a Related) -> Option<&'a ExchangeRate> {
        related
            .rates
            .get(&self.content.currency)
            .map(|rate| &rate.data)
            .filter(|rate| rate.usd_per_unit.is_some())
    }

    /// Money moves only toward an approved project.
    pub fn must_be_open_to_offers(&self) -> Result<(), Refusal> {
        if self.is_approved() {
            Ok(())
        } else {
            Err(Refusal::illegal_change("projectId: the project is not approved at present"))
        }
    }

    pub fn funded_with(&self, amount: Money) -> Result<Self, Refusal> {
        self.must_be_open_to_offers()?;
        Ok(Self { funding_raised: added(self.funding_raised, amount)?, ..self.clone() })
    }

    /// With its sums brought up to date for a change of one of its offers.
    pub fn recounted(&self, before: &Offer, after: &Offer) -> Result<Self, Refusal> {
        Ok(Self {
            funding_raised: added(self.funding_raised.saturating_sub(before.raised()), after.raised())?,
            funding_received: added(
                self.funding_received.saturating_sub(before.received()),
                after.received(),
            )?,
            ..self.clone()
        })
    }
}

fn added(sum: Money, amount: Money) -> Result<Money, Refusal> {
    sum.checked_add(amount).ok_or_else(|| {
        Refusal::illegal_change(
            "offerAmount: would take fundingRaised past the largest amount, 10000000000000",
        )
    })
}

impl Entity for Project {
    const KIND: Kind = Kind::FilmProject;

    fn unique_keys(&self) -> Vec<UniqueKey> {
        vec![UniqueKey::title(self.owner_user_id, &self.content.title)]
    }

    fn references(&self, id: Id<Self>) -> References {
        References::default()
            .access_to(id)
            .user(self.owner_user_id)
            .user(self.studio_id)
            .rate(self.content.currency)
    }
}
