use api::{
    Action, Api, Both, Context, Declared, DeclaredPage, ExtendedPage, Filter, ListRequest, Response, Result,
    reply::{Attachment, Reply},
};
use model::{
    entity::Side,
    pipeline::{self, DealOrder, DealRow, DealStage, PipelineTotal},
    policy::Member,
    value::CodeList,
};
use schemars::{JsonSchema, Schema, SchemaGenerator};
use serde::{Deserialize, Serialize};

use crate::spreadsheet;

const FILTERS: &[Filter] = &[
    Filter::id(DealRow::PROJECT_ID),
    Filter::id(DealRow::INVESTOR_USER_ID),
    Filter::choice::<Side>(DealRow::SIDE),
    Filter::choice::<DealStage>(DealRow::STAGE),
    Filter::code(DealRow::CURRENCY, CodeList::Currencies),
    Filter::boolean(DealRow::IS_MY_MOVE),
    Filter::money(DealRow::ACCEPTED_AMOUNT),
];

pub fn api() -> Api {
    Api::new(Action::List, "listPipeline", "/v1/pipeline", handle)
        .summary(
            "List your deals, with those that wait for you first: each film that you are after as an investor, and each \
            investor in each of your films. `totals` has the sums of all that match, for each currency.",
        )
        .filters(FILTERS)
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Input {
    sort_by: Option<DealOrder>,
    /// By default names and stages go up, and the others down.
    sort_order: Option<SortOrder>,
    /// With `csv`, the answer is a file of all the rows that match.
    #[schemars(extend("x-file" = true))]
    format: Option<Format>,
}

#[derive(Deserialize, JsonSchema, PartialEq)]
#[serde(rename_all = "camelCase")]
#[schemars(inline)]
enum SortOrder {
    Asc,
    Desc,
}

#[derive(Deserialize, JsonSchema, PartialEq)]
#[serde(rename_all = "camelCase")]
#[schemars(inline)]
enum Format {
    Json,
    Csv,
}

#[derive(Serialize, JsonSchema)]
#[serde(transparent)]
struct Deal(DealRow);

impl Declared for Deal {
    const NAME: &'static str = "deal";
}

#[derive(Serialize, JsonSchema)]
struct Totals {
    totals: Vec<PipelineTotal>,
}

enum Pipeline {
    Page(ExtendedPage<Deal, Totals>),
    File(Attachment),
}

impl Reply for Pipeline {
    const FILE_TYPE: Option<&'static str> = Some(spreadsheet::MEDIA_TYPE);

    fn schema(generator: &mut SchemaGenerator) -> Schema {
        ExtendedPage::<Deal, Totals>::schema(generator)
    }

    fn respond(self, cx: &Context) -> Result<Response> {
        match self {
            Self::Page(page) => page.respond(cx),
            Self::File(file) => file.respond(cx),
        }
    }
}

async fn handle(
    cx: Context,
    caller: Member,
    Both(input, request): Both<Input, ListRequest>,
) -> Result<Pipeline> {
    let mut rows = crate::pipeline::deals(&cx, caller, request.project().ok()).await?;
    rows.retain(|row| request.wants(row.values()));
    input
        .sort_by
        .unwrap_or(DealOrder::Priority)
        .sort(&mut rows, input.sort_order.map(|own| own == SortOrder::Desc));
    if input.format == Some(Format::Csv) {
        return crate::pipeline::csv(&rows).map(Pipeline::File);
    }
    let members = Totals { totals: pipeline::totals(&rows) };
    let (rows, paging) = request.page_of(rows.into_iter().map(Deal).collect())?;
    Ok(Pipeline::Page(ExtendedPage { page: DeclaredPage::new(rows, paging), members }))
}
