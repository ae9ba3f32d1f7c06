use api::{Api, Context, Found, Method, Result, reply::Json};
use discovery::row::One;
use model::{
    entity::{ApprovalRequest, Bookmark, Follow, Grant, Offer, Project},
    policy::{self, Member},
    query::Query,
    record::UniqueKey,
    view::{ApprovalRequestView, BookmarkView, FollowView, GrantView, Joined},
};
use schemars::JsonSchema;
use serde::Serialize;
use tokio::try_join;

use super::{Excerpt, Input, excerpt, own};

pub fn api() -> Api {
    Api::system(Method::GET, "projectDetailsView", "/projectDetailsView/{id}", handle).summary(
        "A project with your grant and bookmark, its review, and the grants and offers that you may see.",
    )
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct ProjectDetails {
    #[serde(flatten)]
    project: Joined<Project>,
    my_grant: Option<GrantView>,
    my_bookmark: Option<BookmarkView>,
    /// Your following of its owner.
    my_follow: Option<FollowView>,
    /// Its latest review, for its owner, its editors and admins.
    approval_request: Option<ApprovalRequestView>,
    access_grants: Excerpt<Grant>,
    investment_offers: Excerpt<Offer>,
}

pub async fn handle(
    cx: Context,
    caller: Member,
    Input { id }: Input<Project>,
) -> Result<Json<One<ProjectDetails>>> {
    let (Found { record: project, mut related }, scoped_search) = try_join!(cx.find(id), cx.scoped_search())?;
    let (my_grant, my_bookmark, my_follow, request, access_grants, investment_offers) = try_join!(
        own::<Grant>(&cx, caller, UniqueKey::Grant { grantee: caller.id, project: id }),
        own::<Bookmark>(&cx, caller, UniqueKey::Bookmark { user: caller.id, project: id }),
        own::<Follow>(
            &cx,
            caller,
            UniqueKey::Follow { follower: caller.id, following: project.owner_user_id }
        ),
        async { Ok(cx.store().get::<ApprovalRequest>(project.approval_request_id).await?) },
        excerpt(&scoped_search, Query::is(Grant::PROJECT_ID, id)),
        excerpt(&scoped_search, Query::is(Offer::PROJECT_ID, id)),
    )?;
    related.projects.insert(id, project.clone());
    let request = request.filter(|request| policy::sees(Some(caller), request, &related));
    Ok(One::found(ProjectDetails {
        project: cx.joined(&project, &related),
        my_grant: my_grant.map(|own| cx.view(&own, &related)),
        my_bookmark: my_bookmark.map(|own| cx.view(&own, &related)),
        my_follow: my_follow.map(|own| cx.view(&own, &related)),
        approval_request: request.as_ref().map(ApprovalRequestView::from),
        access_grants,
        investment_offers,
    }))
}
