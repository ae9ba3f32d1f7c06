//! A document, a page at a time. Its cover comes first, and says what the owner will see and what their terms are.

use http::StatusCode;

use super::{agreements_of, api, my_acceptances};
use crate::pages::prelude::*;

#[derive(Template)]
#[template(path = "data_room/cover.html")]
struct Cover<'a> {
    v: &'a Visit,
    film: Project,
    document: Document,
    /// The terms that the visitor has still to accept.
    unaccepted_terms: Option<Agreement>,
}

#[derive(Template)]
#[template(path = "data_room/viewer.html")]
struct Viewer<'a> {
    v: &'a Visit,
    film: Project,
    document: Document,
    page: usize,
    page_count: usize,
    /// `None` unless the owner allows it.
    text: Option<String>,
}

/// One page for every cause, so that it tells nobody whether the document exists.
#[derive(Template)]
#[template(path = "data_room/missing.html")]
struct Missing<'a> {
    v: &'a Visit,
}

async fn find(v: &Visit) -> Outcome<Document> {
    Ok(v.api.call(api::GetDocument { project_document_id: v.id()? }).await?.project_document)
}

/// The page that the address names, or the nearest that there is.
fn asked_page(v: &Visit, page_count: usize) -> Option<usize> {
    v.query.optional("page").and_then(|page| paging::number(page.trim())).map(|page| page.min(page_count))
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let document = match find(&v).await {
        Err(problem) if problem.is_not_found() => {
            return Ok(
                Answer::page("Not available", &Missing { v: &v })?.with_page_status(StatusCode::NOT_FOUND)
            );
        }
        found => found?,
    };
    let (project_id, me, title) = (document.project_id, v.me()?.user_id, document.title.clone());
    let mine = api::ListReadings {
        project_id,
        document_id: Some(document.id),
        reader_user_id: Some(me),
        page_number: 1,
        page_row_count: 1,
    };
    let (film, terms, accepted, mine) = try_join!(
        v.api.one::<Project>(project_id),
        agreements_of(&v, project_id, Some(true)),
        my_acceptances(&v, project_id),
        v.api.call(mine),
    )?;
    let is_accepted = |terms: &Agreement| accepted.iter().any(|own| own.project_agreement_id == terms.id);
    let unaccepted_terms = terms.into_iter().find(|terms| !film.can_edit && !is_accepted(terms));
    let left_off_at = mine.document_readings.first().and_then(|reading| reading.last_page);
    let has_begun = left_off_at.is_some() || v.works_on(&film);
    let Some(page_count) = document.pages().filter(|_| has_begun && unaccepted_terms.is_none()) else {
        return Answer::page(&title, &Cover { v: &v, film, document, unaccepted_terms });
    };

    let page = asked_page(&v, page_count).or(left_off_at).unwrap_or(1);
    // Fetching the text counts as reading the page.
    let text = match document.allow_text && v.is_being_read() {
        true => Some(v.api.call(api::GetPageText { project_document_id: document.id, page }).await?.text),
        false => None,
    };
    Answer::page(&title, &Viewer { v: &v, film, document, page, page_count, text })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    let document = find(&v).await?;
    match v.action() {
        "accept" => {
            let signed_name = v.posted.get("signedName");
            v.api
                .create_if_absent(api::AcceptTerms { project_agreement_id: v.subject()?, signed_name })
                .await?;
        }
        "begin" => {}
        _ => return Err(Problem::unknown_form()),
    }
    if let Some(page_count) = document.pages() {
        let page = asked_page(&v, page_count).unwrap_or(1);
        v.api.send(api::TurnToPage { project_document_id: document.id, page }).await?;
    }
    Ok(Answer::redirect(v.here()))
}
