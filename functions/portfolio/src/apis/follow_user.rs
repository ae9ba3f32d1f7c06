use api::{Action, Api, Context, Result};
use model::{
    entity::{Follow, User},
    policy::Member,
    value::Id,
    view::FollowView,
};
use schemars::JsonSchema;
use serde::Deserialize;
use store::TransactItem;

pub fn api() -> Api {
    Api::new(Action::Create, "followUser", "/v1/followuser", handle)
        .summary("Follow another member.")
        .event("user-followed")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    user_follow_id: Option<Id<Follow>>,
    following_user_id: Id<User>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<FollowView> {
    let followed = cx.find(input.following_user_id).await?.record;

    let mut change = cx.change(caller);
    let follow = change.create(input.user_follow_id, Follow::new(caller.id, followed.id)?);
    cx.commit_with(change, &TransactItem::unless_blocked(caller.id, Some(followed.id))).await?;
    Ok(FollowView::from(&follow))
}
