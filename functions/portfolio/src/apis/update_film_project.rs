use api::{Action, Api, Both, Context, Found, Result, Rights, reply::Extended};
use model::{
    entity::{AccessPolicy, Content, Project, ProjectStatus},
    policy::{self, Member, ProjectAccess, ProjectAction},
    review::Submission,
    value::{Id, Note, Patch, Timestamp},
    view::{Person, ProjectView, Shown},
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::content::{self, ContentEdit};

pub fn api() -> Api {
    Api::new(Action::Update, "updateFilmProject", "/v1/filmprojects/{filmProjectId}", handle)
        .summary(
            "Edit, withdraw or resubmit your project, or close it to new offers. A change of content sends it back for review, and it is not listed meanwhile. \
            To keep an approved project listed, use createProjectRevision. \
            An admin also approves, rejects and features.",
        )
        .event("filmproject-updated")
        .needs(Rights::SEARCH)
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    film_project_id: Id<Project>,
    record_version: Option<u64>,
    #[serde(default)]
    is_public: Patch<bool>,
    #[serde(default)]
    access_policy: Patch<AccessPolicy>,
    /// The owner may send `withdrawn`, and `pending` to resubmit.
    approval_status: Option<ProjectStatus>,
    /// An admin's reason for approving or rejecting it, which its owner is told. It is otherwise ignored.
    admin_note: Option<Note>,
    /// Only an admin changes it.
    #[serde(default)]
    featured: Patch<Option<bool>>,
    /// Only an admin changes it.
    #[serde(default)]
    published_at: Patch<Option<Timestamp>>,
    /// If true, it stays listed and takes no new offers.
    #[serde(default)]
    is_closed_to_offers: Patch<bool>,
}

impl Input {
    fn applied_to(self, project: &Project, content: Content) -> Project {
        Project {
            content,
            is_public: self.is_public.applied_to(&project.is_public),
            access_policy: self.access_policy.applied_to(&project.access_policy),
            approval_status: self.approval_status.unwrap_or(project.approval_status),
            featured: self.featured.applied_to(&Some(project.featured)).unwrap_or_default(),
            published_at: self.published_at.applied_to(&project.published_at),
            editor_ids: project.editor_ids.clone(),
            is_closed_to_offers: self.is_closed_to_offers.applied_to(&project.is_closed_to_offers),
            last_seen: project.last_seen.clone(),
            ..*project
        }
    }
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Owner {
    owner_user: Option<Person>,
}

async fn handle(
    cx: Context,
    caller: Member,
    Both(input, edit): Both<Input, ContentEdit>,
) -> Result<Extended<ProjectView, Owner>> {
    let (Found { record: project, mut related }, request) =
        cx.find_with(input.film_project_id, |project| project.approval_request_id).await?;
    // First of all: whether an edit applies could tell a stranger what a teaser withholds.
    let access = ProjectAccess::of(Some(caller), &project, &related);
    access.require(ProjectAction::Edit)?;
    project.expect_version(input.record_version)?;
    let note = input.admin_note.clone();
    let edited = input.applied_to(&project, content::edited(&project.content, edit)?);
    policy::project::may_change_to(caller, &project, &edited)?;
    policy::project::may_edit_to(access, &project, &edited)?;

    let mut change = cx.change(caller);
    let before = Submission { project, request };
    let project = before.edit_with_note(&mut change, edited, note)?.project;
    let mut items = content::replace(&cx, &mut change, &before.project, &project).await?;
    items.extend(cx.store().outdate_revision(&mut change, &before.project, &project).await?);
    content::add_rate(&cx, &project, &mut related).await?;
    cx.commit_with(change, &items).await?;

    let owner_user = Person::joined(project.owner_user_id, Some(caller), &related);
    Ok(Extended { view: Project::view(&project, Some(caller), &related), members: Owner { owner_user } })
}
