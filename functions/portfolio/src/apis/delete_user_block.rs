use api::{Action, Api, Context, Result};
use model::{entity::Block, policy::Member, value::Id, view::BlockView};
use schemars::JsonSchema;
use serde::Deserialize;

pub fn api() -> Api {
    Api::new(Action::Delete, "deleteUserBlock", "/v1/userblocks/{userBlockId}", handle)
        .summary("Unblock a member. They are not told.")
        .event("userblock-deleted")
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    user_block_id: Id<Block>,
}

async fn handle(cx: Context, caller: Member, input: Input) -> Result<BlockView> {
    let block = cx.find_alone(input.user_block_id).await?;

    let mut change = cx.change(caller);
    let block = change.delete(&block);
    cx.commit(change).await?;
    Ok(BlockView::from(&block))
}
