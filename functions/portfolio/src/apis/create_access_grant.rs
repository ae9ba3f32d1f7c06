use api::{Action, Api, Context, Result};
use model::{
    deal,
    entity::{Grant, GrantStatus, Project, User},
    policy::{self, Member},
    record::Kind,
    refusal::Refusal,
    related::References,
    value::{Id, MessageText, Timestamp},
    view::GrantView,
};
use schemars::JsonSchema;
use serde::Deserialize;
use store::TransactItem;

pub fn api() -> Api {
    Api::new(Action::Create, "createAccessGrant", "/v1/accessgrants", handle)
        .summary("As a filmmaker, studio or investor, ask for access to a project. As its owner or an admin, give it to someone.")
        .event("accessgrant-created")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    access_grant_id: Option<Id<Grant>>,
    project_id: Id<Project>,
    /// The caller, if left out.
    grantee_user_id: Option<Id<User>>,
    /// A request always starts as `requested`. From an owner or admin it can only be `granted`.
    status: Option<GrantStatus>,
    #[schemars(extend("x-typical" = true))]
    request_message: Option<MessageText>,
    /// When the access that an owner or admin gives ends by itself. A request ignores it.
    expires_at: Option<Timestamp>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<GrantView> {
    let grantee = input.grantee_user_id.unwrap_or(caller.id);
    // Not `find`: one may ask for a private project that one cannot see yet.
    let project = cx.store().get(input.project_id).await?.filter(|project| project.is_active);
    let people =
        References::default().user(grantee).user(project.as_ref().map(|project| project.owner_user_id));
    let related = cx.store().related_records(people).await?;

    let status = policy::grant::first_status(caller, project.as_ref(), grantee, &related)?;
    let project = project.ok_or_else(|| Refusal::not_found(Kind::FilmProject))?;
    related.active_user(grantee).ok_or_else(|| Refusal::not_found(Kind::User))?;
    let grant = Grant::requested(&project, grantee, input.request_message)?;
    // An owner who means to keep someone out must not let them in by it.
    if status == GrantStatus::Granted && input.status.is_some_and(|sent| sent != status) {
        return Err(
            Refusal::invalid("status", "must be granted, or left out, when you give someone access").into()
        );
    }

    let mut change = cx.change(caller);
    let expires_at = input.expires_at.filter(|_| status == GrantStatus::Granted);
    let grant = grant.moved_to(status, caller.id, change.at())?.ending_at(expires_at, change.at())?;
    let grant = deal::with_seen_title(&change, None, grant, &project);
    let grant = change.create(input.access_grant_id, grant);
    cx.commit_with(
        change,
        &TransactItem::unless_blocked(caller.id, policy::block::guards_grant(caller, None, &grant)),
    )
    .await?;
    Ok(cx.view(&grant, &related.with_project(project)))
}
