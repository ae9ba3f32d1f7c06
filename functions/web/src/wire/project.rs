use model::{
    entity::{AccessPolicy, FinanceSource, Format, GrantStatus, ProjectStatus, Stage},
    value::{Country, Currency, Language, Money},
};
use schemars::JsonSchema;
use serde::Deserialize;
use uuid::Uuid;

use super::{Approval, Offer, Person, Record};
use crate::ui::Moment;

#[derive(Clone, Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Project {
    pub id: Uuid,
    pub title: String,
    pub synopsis: Option<String>,
    pub description: Option<String>,
    pub director: Option<String>,
    pub cast: Vec<String>,
    pub genre: Vec<String>,
    pub media_urls: Vec<String>,
    pub budget: Money,
    pub funding_goal: Option<Money>,
    pub funding_raised: Money,
    pub funding_received: Money,
    pub is_closed_to_offers: bool,
    pub funding_secured: Money,
    pub funding_gap: Money,
    pub minimum_offer: Option<Money>,
    pub currency: Currency,
    pub finance_plan: Vec<FinanceSource>,
    pub budget_usd: Option<Money>,
    pub usd_rate_date: Option<Moment>,
    pub logline: Option<String>,
    pub stage: Option<Stage>,
    pub format: Option<Format>,
    pub countries: Vec<Country>,
    pub languages: Vec<Language>,
    pub trailer_url: Option<String>,
    pub poster_id: Option<Uuid>,
    pub still_ids: Vec<Uuid>,
    pub can_edit: bool,
    pub is_public: bool,
    pub access_policy: AccessPolicy,
    pub approval_status: ProjectStatus,
    pub featured: bool,
    pub published_at: Option<Moment>,
    pub has_full_access: bool,
    pub record_version: u64,
    pub owner_user_id: Uuid,
    pub owner_user: Option<Person>,
    pub studio: Option<Person>,
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ProjectDetails {
    #[serde(flatten)]
    pub project: Project,
    pub my_grant: Option<Grant>,
    pub my_bookmark: Option<Record>,
    pub approval_request: Option<Approval>,
    pub investment_offers: Excerpt<Offer>,
}

#[derive(Deserialize, JsonSchema)]
pub struct Excerpt<T> {
    pub items: Vec<T>,
}

impl From<Project> for ProjectDetails {
    fn from(project: Project) -> Self {
        let investment_offers = Excerpt { items: Vec::new() };
        Self { project, my_grant: None, my_bookmark: None, approval_request: None, investment_offers }
    }
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct Grant {
    pub id: Uuid,
    pub project_id: Uuid,
    pub status: GrantStatus,
    pub request_message: Option<String>,
    pub expires_at: Option<Moment>,
    pub updated_at: Moment,
    pub project: Option<Project>,
    pub grantee_user: Option<Person>,
}
