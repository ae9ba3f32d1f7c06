use api::{Api, Context, Method, Result, reply::Json};
use discovery::row::One;
use model::{
    entity::{Block, Follow, Project, TeamMember, User},
    policy::Member,
    query::Query,
    record::UniqueKey,
    view::{BlockView, FollowView, Joined},
};
use schemars::JsonSchema;
use serde::Serialize;
use tokio::try_join;

use super::{Excerpt, Input, excerpt, own};

pub fn api() -> Api {
    Api::system(Method::GET, "userProfileView", "/userProfileView/{id}", handle).summary(
        "A person with their followers, your following or block of them, their projects that you may see, and their confirmed credits.",
    )
}

#[derive(Serialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
pub struct UserProfile {
    #[serde(flatten)]
    user: Joined<User>,
    follower_count: usize,
    following_count: usize,
    my_follow: Option<FollowView>,
    film_projects: Excerpt<Project>,
    my_block: Option<BlockView>,
    /// Those that they have confirmed, on public films.
    credits: Vec<Joined<TeamMember>>,
    /// How many films have recorded money from them. Null unless they choose to show it.
    funded_deal_count: Option<usize>,
}

pub async fn handle(
    cx: Context,
    caller: Member,
    Input { id }: Input<User>,
) -> Result<Json<One<UserProfile>>> {
    let (user, scoped_search) = try_join!(cx.show(id), cx.scoped_search())?;
    let (
        follower_count,
        following_count,
        my_follow,
        film_projects,
        my_block,
        (credits, related),
        funded_deal_count,
    ) = try_join!(
        scoped_search.count::<Follow>(Query::is(Follow::FOLLOWING_USER_ID, id).into()),
        scoped_search.count::<Follow>(Query::is(Follow::FOLLOWER_USER_ID, id).into()),
        own::<Follow>(&cx, caller, UniqueKey::Follow { follower: caller.id, following: id }),
        excerpt(&scoped_search, Query::is(Project::OWNER_USER_ID, id)),
        own::<Block>(&cx, caller, UniqueKey::Block { blocker: caller.id, blocked: id }),
        Box::pin(cx.app().public_credits(id)),
        Box::pin(cx.app().funded_deals(id)),
    )?;
    let my_follow = my_follow.as_ref().map(FollowView::from);
    Ok(One::found(UserProfile {
        user,
        follower_count,
        following_count,
        my_follow,
        film_projects,
        my_block: my_block.as_ref().map(BlockView::from),
        credits: credits.iter().map(|credit| cx.joined(credit, &related)).collect(),
        funded_deal_count,
    }))
}
