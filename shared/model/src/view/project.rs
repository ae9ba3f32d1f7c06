use schemars::JsonSchema;
use serde::Serialize;

use super::{History, Person, Shown, View};
use crate::{
    entity::{AccessPolicy, Project, ProjectStatus, ProjectType, User},
    policy::{self, Viewer, project::Access},
    record::{Kind, Record},
    related::Related,
    value::{Id, Link, List, LongText, Money, Name, Timestamp},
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
    #[schemars(example = ["Drama"])]
    genre: List<Name>,
    /// Empty in a teaser.
    media_urls: List<Link>,
    budget: Money,
    funding_goal: Option<Money>,
    /// The sum of the accepted offers.
    funding_raised: Money,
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
    published_at: Option<Timestamp>,
    /// False in a teaser.
    has_full_access: bool,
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
            has_full_access: in_full.is_some(),

            id: project.id,
            title: content.title.clone(),
            synopsis: content.synopsis.clone(),
            director: content.director.clone(),
            genre: content.genre.clone(),
            budget: content.budget,
            funding_goal: content.funding_goal,
            funding_raised: project.funding_raised,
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
