use std::cmp::Reverse;

use api::{Action, Api, Context, ListRequest, Page, Result, Rights};
use model::{entity::Block, policy::Member, record::Record};

pub fn api() -> Api {
    Api::new(Action::List, "listUserBlocks", "/v1/userblocks", handle)
        .summary("List the members whom you have blocked, newest first.")
        .rights(Rights::READ_TABLE | Rights::ANNOUNCE_READS)
}

async fn handle(cx: Context, caller: Member, request: ListRequest) -> Result<Page<Block>> {
    let mut blocks = cx.store().listed_for::<Block>(caller.id).await?;
    blocks.sort_by_key(|block| Reverse((block.created_at, block.id)));
    let (blocks, paging) = request.page_of(blocks)?;
    let related = cx.related(blocks.iter().map(Record::references).collect()).await?;
    let rows = blocks.iter().map(|block| cx.joined(block, &related)).collect();
    Ok(Page { rows, paging, positions: Vec::new(), facets: Vec::new() })
}
