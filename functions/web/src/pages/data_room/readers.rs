//! Who has read what.

use super::{ROWS, api, documents_of, managed_film};
use crate::pages::prelude::*;

#[derive(Template)]
#[template(path = "data_room/readers.html")]
struct Readers<'a> {
    v: &'a Visit,
    film: Project,
    documents: Vec<Document>,
    readings: Vec<Reading>,
    pager: Pager,
}

impl Readers<'_> {
    /// `None` if the document has been deleted.
    fn document_of(&self, reading: &Reading) -> Option<&Document> {
        self.documents.iter().find(|document| document.id == reading.document_id)
    }

    fn chart<'a>(&self, reading: &'a Reading) -> PageChart<'a> {
        let last_read = reading.pages.last().map(|time| time.page);
        let page_count = self.document_of(reading).and_then(Document::pages).or(last_read).unwrap_or(1);
        PageChart { times: &reading.pages, page_count }
    }
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let (project_id, document_id) = (v.id()?, Uuid::try_parse(v.query.get("document")).ok());
    let fetch = |page_number| {
        v.api.call(api::ListReadings {
            project_id,
            document_id,
            reader_user_id: None,
            page_number,
            page_row_count: ROWS,
        })
    };
    let (film, documents, (list, pager)) = try_join!(
        managed_film(&v),
        documents_of(&v, project_id, None),
        v.paged(ROWS, fetch, |list| list.paging.total_row_count)
    )?;
    let title = format!("Readers of {}", film.title);
    Answer::page(&title, &Readers { v: &v, film, documents, readings: list.document_readings, pager })
}
