use api::{Action, Api, Context, Result};
use model::{
    entity::{Block, Follow, User},
    policy::Member,
    record::UniqueKey,
    refusal::Refusal,
    value::Id,
    view::BlockView,
};
use schemars::JsonSchema;
use serde::Deserialize;
use store::TransactItem;

pub fn api() -> Api {
    Api::new(Action::Create, "createUserBlock", "/v1/userblocks", handle)
        .summary("Block a member. They can no longer write to you, follow you, ask for access, invite you or make a new offer. They are not told.")
        .destructive()
        .event("userblock-created")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    user_block_id: Option<Id<Block>>,
    blocked_user_id: Id<User>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<BlockView> {
    let (store, block) = (cx.store(), Block::new(caller.id, input.blocked_user_id)?);
    let guard = async { Ok(store.addition_guard(caller.id, "blocks", cx.now()).await?) };
    let (_, guard) = tokio::try_join!(cx.find_alone(input.blocked_user_id), guard)?;
    let following = UniqueKey::Follow { follower: input.blocked_user_id, following: caller.id };
    let (follow, blocks) =
        tokio::try_join!(store.get_by::<Follow>(&following), store.ids_listed_for::<Block>(caller.id))?;
    if blocks.len() >= Block::MAX_OF_A_MEMBER {
        let detail = format!("you have blocked {} people; unblock some first", Block::MAX_OF_A_MEMBER);
        return Err(Refusal::conflict("TooManyBlocks", detail).into());
    }

    let mut change = cx.change(caller);
    let block = change.create(input.user_block_id, block);
    let mut guards = vec![guard];
    match follow {
        Some(follow) => drop(change.delete(&follow)),
        None => guards.push(TransactItem::still_free(&following)),
    }
    cx.commit_with(change, &guards).await?;
    Ok(BlockView::from(&block))
}
