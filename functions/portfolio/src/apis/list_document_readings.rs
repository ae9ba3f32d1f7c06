use std::cmp::Reverse;

use api::{Action, Api, Context, Filter, ListRequest, Page, Result, Rights};
use model::{entity::Reading, policy::Member};

const FILTERS: &[Filter] =
    &[Filter::project(), Filter::id(Reading::DOCUMENT_ID), Filter::id(Reading::READER_USER_ID)];

pub fn api() -> Api {
    Api::new(Action::List, "listDocumentReadings", "/v1/documentreadings", handle)
        .summary("List who has read what of your project's documents, with the time on each page, latest first. A reader gets their own rows.")
        .filters(FILTERS)
        .rights(Rights::Read)
}

async fn handle(cx: Context, _: Member, request: ListRequest) -> Result<Page<Reading>> {
    cx.list_of_project::<Reading, _>(request, |reading| Reverse(reading.last_read_at)).await
}
