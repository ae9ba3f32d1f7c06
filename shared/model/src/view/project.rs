use std::collections::{BTreeMap, BTreeSet};

use schemars::JsonSchema;
use serde::Serialize;

use super::{History, Person, Shown, View};
use crate::{
    entity::{
        AccessPolicy, BudgetBand, FinanceSource, Format, Picture, Project, ProjectStatus, ProjectType, Stage,
        User,
    },
    policy::{self, ProjectAccess, ProjectAction, ProjectReference, ProjectState, Viewer, project::Access},
    query::{Order, fold, searchable},
    record::{Kind, Record},
    related::{References, Related},
    value::{CodeList, Country, Currency, Id, Language, Link, List, LongText, Money, Name, Timestamp, genre},
};

/// A film project, in full or as a teaser.
#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
#[schemars(rename = "FilmProject")]
pub struct ProjectView {
    id: Id<Project>,
    #[schemars(example = &"The Salt Orchard")]
    title: Name,
    /// Null in a teaser.
    #[schemars(example = &"Two sisters replant an orchard that the sea has poisoned.")]
    description: Option<LongText>,
    #[schemars(example = &"What grows back is not what they planted.")]
    synopsis: Option<LongText>,
    director: Option<Name>,
    /// Empty in a teaser.
    cast: List<Name>,
    #[schemars(example = vec!["Drama"])]
    genre: List<Name>,
    /// Empty in a teaser.
    media_urls: List<Link>,
    budget: Money,
    funding_goal: Option<Money>,
    /// The sum of the accepted offers that are not cancelled.
    funding_raised: Money,
    /// The part of `fundingRaised` that its owner has recorded as arrived.
    funding_received: Money,
    /// If true, it takes no new offers. Those that are pending can still be answered.
    #[schemars(example = false)]
    is_closed_to_offers: bool,
    /// Of every amount here but those in US dollars, and of its offers.
    currency: Currency,
    /// The sum of the finance plan's secured rows.
    funding_secured: Money,
    /// The budget, less `fundingSecured` and `fundingRaised`, and never below 0.
    funding_gap: Money,
    minimum_offer: Option<Money>,
    /// Empty in a teaser.
    finance_plan: List<FinanceSource>,
    /// An estimate in US dollars, only for comparing projects. Null if the admins keep no rate for its currency.
    budget_usd: Option<Money>,
    /// An estimate, like `budgetUsd`.
    funding_raised_usd: Option<Money>,
    /// The date of the rate behind the estimates. Null if none was used.
    usd_rate_date: Option<Timestamp>,
    logline: Option<Name>,
    stage: Option<Stage>,
    #[serde(rename = "stage_idx")]
    stage_idx: Option<u8>,
    format: Option<Format>,
    #[serde(rename = "format_idx")]
    format_idx: Option<u8>,
    countries: List<Country>,
    languages: List<Language>,
    trailer_url: Option<Link>,
    /// The picture is at `/v1/projectpictures/{id}/image`.
    poster_id: Option<Id<Picture>>,
    /// Empty in a teaser.
    still_ids: List<Id<Picture>>,
    project_type: ProjectType,
    #[serde(rename = "projectType_idx")]
    project_type_idx: u8,
    owner_user_id: Id<User>,
    studio_id: Option<Id<User>>,
    is_public: bool,
    access_policy: AccessPolicy,
    #[serde(rename = "accessPolicy_idx")]
    access_policy_idx: u8,
    approval_status: ProjectStatus,
    #[serde(rename = "approvalStatus_idx")]
    approval_status_idx: u8,
    featured: bool,
    /// Null unless it is featured.
    featured_at: Option<Timestamp>,
    published_at: Option<Timestamp>,
    /// False in a teaser.
    has_full_access: bool,
    /// Whether you may change it, as its owner, one of its editors or an admin.
    can_edit: bool,
    #[serde(flatten)]
    history: History,
}

impl ProjectView {
    /// `None` for a project that the viewer may not see.
    pub fn joined(id: Id<Project>, viewer: Viewer, related: &Related) -> Option<Self> {
        let project = related.projects.get(&id).filter(|project| policy::sees(viewer, project, related))?;
        Some(Project::view(project, viewer, related))
    }
}

// What names the project of a deal. A doc comment here would end up in each view's schema.
#[derive(Clone, Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ProjectNaming {
    /// As you see it, or last could. Null if it was never shown to you.
    #[schemars(example = &"The Salt Orchard")]
    pub project_title: Option<Name>,
    /// Whether you can act on the project, or why not. Null if it was never shown to you.
    pub project_state: Option<ProjectState>,
    #[serde(rename = "projectState_idx")]
    project_state_idx: Option<u8>,
}

impl ProjectNaming {
    pub(crate) const FIELDS: &[&str] = &["projectTitle", "projectState", "projectState_idx"];
}

impl From<ProjectReference> for ProjectNaming {
    fn from(ProjectReference { title, state }: ProjectReference) -> Self {
        Self { project_title: title, project_state: state, project_state_idx: state.map(|state| state as u8) }
    }
}

impl View for ProjectView {
    const KIND: Kind = Kind::FilmProject;
}

#[derive(Debug, Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ProjectJoins {
    owner_user: Option<Person>,
    studio: Option<Person>,
}

impl Shown for Project {
    type View = ProjectView;
    type Joins = ProjectJoins;

    fn view(project: &Record<Self>, viewer: Viewer, related: &Related) -> ProjectView {
        let content = &project.content;
        let in_full = (policy::project::access(viewer, project, related) == Access::Full).then_some(content);
        ProjectView {
            description: in_full.map(|content| content.description.clone()),
            cast: in_full.map(|content| content.cast.clone()).unwrap_or_default(),
            media_urls: in_full.map(|content| content.media_urls.clone()).unwrap_or_default(),
            finance_plan: in_full.map(|content| content.finance_plan.clone()).unwrap_or_default(),
            still_ids: in_full.map(|content| content.still_ids.clone()).unwrap_or_default(),
            has_full_access: in_full.is_some(),
            can_edit: ProjectAccess::of(viewer, project, related).allows(ProjectAction::Edit),

            id: project.id,
            title: content.title.clone(),
            synopsis: content.synopsis.clone(),
            director: content.director.clone(),
            genre: content.genre.clone(),
            budget: content.budget,
            funding_goal: content.funding_goal,
            funding_raised: project.funding_raised,
            funding_received: project.funding_received,
            is_closed_to_offers: project.is_closed_to_offers,
            currency: content.currency,
            funding_secured: content.funding_secured(),
            funding_gap: project.funding_gap(),
            minimum_offer: content.minimum_offer,
            budget_usd: project.in_usd(content.budget, related),
            funding_raised_usd: project.in_usd(project.funding_raised, related),
            usd_rate_date: project.exchange_rate(related).map(|rate| rate.rate_date),
            logline: content.logline.clone(),
            stage: content.stage,
            stage_idx: content.stage.map(|stage| stage as u8),
            format: content.format,
            format_idx: content.format.map(|format| format as u8),
            countries: content.countries.clone(),
            languages: content.languages.clone(),
            trailer_url: content.trailer_url.clone(),
            poster_id: content.poster_id,
            project_type: project.project_type(),
            project_type_idx: project.project_type() as u8,
            owner_user_id: project.owner_user_id,
            studio_id: project.studio_id,
            is_public: project.is_public,
            access_policy: project.access_policy,
            access_policy_idx: project.access_policy as u8,
            approval_status: project.approval_status,
            approval_status_idx: project.approval_status as u8,
            featured: project.featured,
            featured_at: project.featured_since(),
            published_at: project.published_at,
            history: project.into(),
        }
    }

    fn joins(project: &Record<Self>, viewer: Viewer, related: &Related) -> ProjectJoins {
        ProjectJoins {
            owner_user: Person::joined(project.owner_user_id, viewer, related),
            studio: Person::joined(project.studio_id, viewer, related),
        }
    }
}

searchable! {
    impl Searchable for Project {
        const ORDER: Order = Self::PUBLISHED_AT.descending();

        fn sources(&self) -> References {
            References::default().user(self.owner_user_id).user(self.studio_id).rate(self.content.currency)
        }
    }
    columns |project, related| {
        TITLE: text("title", 10) = [project.content.title.as_str()];
        DIRECTOR: text("director", 6) = project.content.director.iter().map(Name::as_str);
        CAST: text("cast", 6).list() = project.content.cast.iter().map(Name::as_str);
        GENRE: text("genre", 4).list().counted_by(Self::GENRE_AS_WRITTEN) = genre_spellings(project);
        OWNER_NAME: text("ownerName", 4).named("ownerUser.fullname") = name_of(project.owner_user_id, project, related);
        STUDIO_NAME: text("studioName", 4).named("studio.fullname") = project.studio_id.and_then(|id| name_of(id, project, related));
        LOGLINE: prose("logline", 2) = project.content.logline.iter().map(Name::as_str);
        SYNOPSIS: prose("synopsis", 2) = project.content.synopsis.iter().map(LongText::as_str);
        DESCRIPTION: prose("description", 1) = [project.content.description.as_str()];
        BUDGET: money("budget") = [project.content.budget];
        FUNDING_GOAL: money("fundingGoal") = project.content.funding_goal;
        FUNDING_RAISED: money("fundingRaised") = [project.funding_raised];
        PROJECT_TYPE: choice::<ProjectType>("projectType") = [project.project_type()];
        BUDGET_BAND: choice::<BudgetBand>("budgetBand") = project.in_usd(project.content.budget, related).map(BudgetBand::of);
        CURRENCY: code("currency", CodeList::Currencies) = [project.content.currency];
        BUDGET_USD: money("budgetUsd") = project.in_usd(project.content.budget, related);
        FUNDING_RAISED_USD: money("fundingRaisedUsd") = project.in_usd(project.funding_raised, related);
        FUNDING_SECURED: money("fundingSecured") = [project.content.funding_secured()];
        FUNDING_GAP: money("fundingGap") = [project.funding_gap()];
        MINIMUM_OFFER: money("minimumOffer") = project.content.minimum_offer;
        STAGE: choice::<Stage>("stage") = project.content.stage;
        FORMAT: choice::<Format>("format") = project.content.format;
        COUNTRIES: code("countries", CodeList::Countries).list() = BTreeSet::from_iter(project.content.countries.iter());
        LANGUAGES: code("languages", CodeList::Languages).list() = BTreeSet::from_iter(project.content.languages.iter());
        APPROVAL_STATUS: choice::<ProjectStatus>("approvalStatus") = [project.approval_status];
        ACCESS_POLICY: choice::<AccessPolicy>("accessPolicy") = [project.access_policy];
        IS_PUBLIC: boolean("isPublic") = [project.is_public];
        FEATURED: boolean("featured") = [project.featured];
        FEATURED_AT: date("featuredAt") = project.featured_since();
        PUBLISHED_AT: date("publishedAt") = project.published_at;
        OWNER_USER_ID: id("ownerUserId") = [project.owner_user_id];
        STUDIO_ID: id("studioId") = project.studio_id;
        FUNDING_RECEIVED: money("fundingReceived") = [project.funding_received];
        IS_CLOSED_TO_OFFERS: boolean("isClosedToOffers") = [project.is_closed_to_offers];
    }
    internal {
        GENRE_AS_WRITTEN: keyword("genreAsWritten") = distinct_genres(project);
        OWNER_IS_ACTIVE: keyword("ownerIsActive") = [related.is_active_user(project.owner_user_id)];
    }
}

/// Only admins see the project of an owner who is not active, and they see the owner's name too.
fn name_of<'a>(user: Id<User>, project: &Project, related: &'a Related) -> Option<&'a str> {
    let is_shown = user == project.owner_user_id || related.is_active_user(user);
    related.users.get(&user).filter(|_| is_shown).map(|user| user.fullname.as_str())
}

/// Each genre as it was written, and as the site suggests it, so that a filter finds either.
fn genre_spellings(project: &Project) -> impl Iterator<Item = &str> {
    let written = project.content.genre.iter().map(Name::as_str);
    written.flat_map(|own| [own].into_iter().chain(Project::GENRE.usual_spelling(own)))
}

/// One spelling of each genre, so that a facet counts a project once.
fn distinct_genres(project: &Project) -> impl Iterator<Item = &str> {
    let genres = project.content.genre.iter().map(|own| genre::canonical(own.as_str()));
    BTreeMap::from_iter(genres.map(|genre| (fold(genre), genre))).into_values()
}
