use api::{Action, Api, Both, Context, Result};
use model::{
    entity::{
        AccessPolicy, Content, ContentChanges, LastSeen, People, Picture, Project, ProjectStatus, Role, User,
    },
    policy::{self, Member},
    refusal::Refusal,
    related::References,
    review::Submission,
    value::{Id, LongText, Money, Name, Timestamp},
    view::{ProjectView, Shown},
};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Create, "createFilmProject", "/v1/filmprojects", handle)
        .summary("Submit a project. It is pending until an admin approves it.")
        .only(policy::project::CREATORS)
        .event("filmproject-created")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    film_project_id: Option<Id<Project>>,
    /// Unique among the owner's projects, ignoring case.
    #[schemars(example = &"The Salt Orchard")]
    title: Name,
    #[schemars(example = &"Two sisters replant an orchard that the sea has poisoned.")]
    description: LongText,
    budget: Money,
    /// If false, it is in no stranger's list, and only those with a grant read it.
    is_public: bool,
    /// Of a public project, `open` shows everything, and `restricted` a teaser until access is granted.
    access_policy: AccessPolicy,
    /// A studio's project gets the studio's own id. Only an admin names another.
    studio_id: Option<Id<User>>,
    /// Ignored unless an admin sends it.
    featured: Option<bool>,
    /// Ignored unless an admin sends it.
    published_at: Option<Timestamp>,
}

async fn handle(
    cx: Context,
    caller: Member,
    Both(input, optional): Both<Input, ContentChanges>,
) -> Result<ProjectView> {
    let studio_id = policy::project::studio_for(caller, input.studio_id)?;
    let content = optional.applied_to(&Content::new(input.title, input.description, input.budget));
    // Pictures are added to a project once it exists.
    Picture::must_be_own(&[], Id::generate(), &content)?;
    let related =
        cx.related(References::default().user(caller.id).user(studio_id).rate(content.currency)).await?;
    if studio_id.is_some_and(|id| related.active_user(id).is_none_or(|user| user.role_id != Role::Studio)) {
        return Err(Refusal::invalid("studioId", "must be the id of a studio").into());
    }

    let promotes = policy::project::may_promote(caller);
    let project = Project {
        owner_user_id: caller.id,
        studio_id,
        content,
        is_public: input.is_public,
        access_policy: input.access_policy,
        approval_status: ProjectStatus::Pending,
        approval_request_id: Id::generate(),
        featured: promotes && input.featured.unwrap_or_default(),
        featured_at: None,
        published_at: input.published_at.filter(|_| promotes),
        funding_raised: Money::ZERO,
        editor_ids: People::new(),
        funding_received: Money::ZERO,
        is_closed_to_offers: false,
        last_seen: LastSeen::default(),
    };

    let mut change = cx.change(caller);
    let submission = Submission::open(&mut change, input.film_project_id, project)?;
    cx.commit(change).await?;
    Ok(Project::view(&submission.project, Some(caller), &related))
}
