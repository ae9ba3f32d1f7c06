//! A project's data room: the owner's tabs, the reader's viewer, and the page that an invitation leads to.

mod documents;
mod invitations;
mod invited;
mod readers;
mod terms;
mod viewer;

use model::entity::ProjectDocument;

use super::{films::managed_film, prelude::*};
use crate::apis::data_room as api;

/// The rows of a page of invitations, acceptances or readings.
const ROWS: usize = 25;

pub fn pages() -> Vec<Page> {
    vec![
        Page::for_members("documentsPage", "/projects/{id}/documents", documents::show).forms(documents::act),
        Page::for_members("termsPage", "/projects/{id}/terms", terms::show).forms(terms::act),
        Page::for_members("invitationsPage", "/projects/{id}/invitations", invitations::show)
            .forms(invitations::act),
        Page::for_members("readersPage", "/projects/{id}/readers", readers::show),
        Page::for_members("documentPage", "/documents/{id}", viewer::show).forms(viewer::act),
        Page::open("invitedPage", "/invitations/{id}", invited::show).forms(invited::act),
    ]
}

/// With `is_current`, only the versions that readers get.
pub async fn documents_of(v: &Visit, project_id: Uuid, is_current: Option<bool>) -> Outcome<Vec<Document>> {
    let request =
        api::ListDocuments { project_id, is_current, page_row_count: ProjectDocument::MAX_IN_PROJECT };
    Ok(v.api.call(request).await?.project_documents)
}

/// The versions of the project's terms, newest first.
async fn agreements_of(v: &Visit, project_id: Uuid, is_current: Option<bool>) -> Outcome<Vec<Agreement>> {
    let page_row_count = model::entity::Agreement::MAX_IN_PROJECT;
    Ok(v.api.call(api::ListAgreements { project_id, is_current, page_row_count }).await?.project_agreements)
}

/// The visitor's acceptances of the project's terms, newest first. They still see these after losing access.
pub async fn my_acceptances(v: &Visit, project_id: Uuid) -> Outcome<Vec<Acceptance>> {
    let reader_user_id = Some(v.me()?.user_id);
    let request = api::ListAcceptances { project_id, reader_user_id, page_number: 1, page_row_count: ROWS };
    Ok(v.api.call(request).await?.agreement_acceptances)
}
