use api::{Action, Api, Context, ListRequest, Page, Result, Rights};
use model::{entity::Mandate, policy::Member, related::Related};

pub fn api() -> Api {
    Api::new(Action::List, "listMandates", "/v1/mandates", handle)
        .summary("List your mandates, oldest first.")
        .rights(Rights::READ_TABLE | Rights::ANNOUNCE_READS)
}

async fn handle(cx: Context, caller: Member, request: ListRequest) -> Result<Page<Mandate>> {
    let mut mandates = cx.store().listed_for::<Mandate>(caller.id).await?;
    mandates.sort_by_key(|mandate| (mandate.created_at, mandate.id));
    let (mandates, paging) = request.page_of(mandates)?;
    let rows = mandates.iter().map(|mandate| cx.joined(mandate, &Related::default())).collect();
    Ok(Page { rows, paging, positions: Vec::new(), facets: Vec::new() })
}
