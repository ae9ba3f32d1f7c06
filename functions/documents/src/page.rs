//! One page of a document: its picture, its text, and the time spent on it.

use api::{
    Api, Context, Identity, Method, Result, Rights,
    reply::{Download, Json, Status, serving},
};
use model::{
    entity::{ImageType, ProjectDocument, ReadingStep},
    value::{Bounded, FileName, Id},
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use tokio::try_join;

use crate::open::{Open, run_blocking, stored_page};

pub fn routes() -> [Api; 3] {
    [
        Api::system(Method::GET, "getDocumentPage", "/v1/projectdocuments/{projectDocumentId}/pages/{page}", picture)
            .summary("A page as a JPEG, with your name, your email address and the date drawn into it. The owner sees that you read it."),
        Api::system(Method::GET, "getDocumentPageText", "/v1/projectdocuments/{projectDocumentId}/pages/{page}/text", text)
            .summary("A page's text, if the owner allows that. The owner sees that you read the page."),
        Api::system(Method::POST, "reportDocumentPage", "/v1/projectdocuments/{projectDocumentId}/pages/{page}/reading", report)
            .summary("For a viewer: say that it is showing a page that it fetched ahead, or for how long it has shown one."),
    ]
    .map(|api| api.in_function("pages").needs(Rights::WRITE_TABLE | Rights::READ_FILES | Rights::LARGE_FILES))
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Wanted {
    project_document_id: Id<ProjectDocument>,
    /// From 1.
    #[schemars(example = 1)]
    page: u64,
    /// True for a page that a viewer fetches ahead. Within three pages of one that has been read, it does not count as read.
    prefetch: Option<bool>,
}

impl Wanted {
    fn step(&self, page: u32) -> ReadingStep {
        if self.prefetch == Some(true) { ReadingStep::Prefetch(page) } else { ReadingStep::View(page) }
    }
}

async fn picture(cx: Context, caller: Identity, input: Wanted) -> Result<Download> {
    let open = Open::new(&cx, caller, input.project_document_id).await?;
    let number = open.document.must_have_page(input.page)?;
    let marked = async {
        let (page, mark) = (stored_page(cx.app().bucket()?, open.document.id, number).await?, open.mark(&cx));
        run_blocking(move || mark().on(&page)).await
    };
    let (jpeg, ()) = try_join!(marked, open.record(&cx, input.step(number)))?;
    Ok(Download::Here(
        jpeg.into(),
        serving(&FileName::new(&format!("page-{number}")), Some(ImageType::Jpeg), "no-store"),
    ))
}

#[derive(Serialize, JsonSchema)]
struct PageText {
    status: Status,
    /// Empty for a page that is only a picture, such as a scan.
    #[schemars(example = &"FADE IN:")]
    text: String,
}

async fn text(cx: Context, caller: Identity, input: Wanted) -> Result<Json<PageText>> {
    let open = Open::new(&cx, caller, input.project_document_id).await?;
    open.opening.may_have_text(&open.document)?;
    let number = open.document.must_have_page(input.page)?;
    let (page, ()) = try_join!(
        stored_page(cx.app().bucket()?, open.document.id, number),
        open.record(&cx, input.step(number))
    )?;
    Ok(Json(PageText { status: Status::Ok, text: page.text }))
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct Report {
    project_document_id: Id<ProjectDocument>,
    #[schemars(example = 1)]
    page: u64,
    /// How long the page has been shown since the last report. Leave it out on turning to the page.
    #[schemars(example = 15, extend("x-typical" = true))]
    seconds: Option<Bounded<0, 120>>,
}

#[derive(Serialize, JsonSchema)]
struct Reported {
    status: Status,
}

async fn report(cx: Context, caller: Identity, input: Report) -> Result<Json<Reported>> {
    let open = Open::new(&cx, caller, input.project_document_id).await?;
    let page = open.document.must_have_page(input.page)?;
    let step =
        input.seconds.map_or(ReadingStep::View(page), |seconds| ReadingStep::Stay(page, seconds.get()));
    open.record(&cx, step).await?;
    Ok(Json(Reported { status: Status::Ok }))
}
