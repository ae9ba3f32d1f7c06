//! A project's backers, and the investors who are looking for such a film.

use crate::{
    apis::deals,
    pages::{
        films::{give_access, managed_film},
        prelude::*,
    },
};

const BACKERS_ON_A_PAGE: usize = 50;
const INVESTORS_SHOWN: usize = 50;

#[derive(Template)]
#[template(path = "deals/backers.html")]
struct Backers<'a> {
    v: &'a Visit,
    film: Project,
    list: deals::Deals,
    pager: Pager,
    /// `None` unless the project is approved.
    fitting: Option<deals::MatchingInvestors>,
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let film = managed_film(&v).await?;
    let project_id = film.id.to_string();
    let wanted = deals::ListPipeline {
        project_id: &project_id,
        accepted_amount: "$gt-0",
        sort_by: "amount",
        page_row_count: BACKERS_ON_A_PAGE,
        ..Default::default()
    };
    let fetch = |page_number| v.api.call(deals::ListPipeline { page_number, ..wanted });
    let fitting = async {
        let request = deals::ListMatchingInvestors {
            project_id: film.id,
            page_number: 1,
            page_row_count: INVESTORS_SHOWN,
        };
        if film.is_live() { v.api.call(request).await.map(Some) } else { Ok(None) }
    };
    let ((list, pager), fitting) =
        try_join!(v.paged(BACKERS_ON_A_PAGE, fetch, |list| list.paging.total_row_count), fitting)?;
    Answer::page(&format!("The backers of {}", film.title), &Backers { v: &v, film, list, pager, fitting })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    managed_film(&v).await?;
    match v.action() {
        "invite" => give_access(&v).await.map(|()| v.back("They have access now, and are told so.")),
        _ => super::pipeline::act(v).await,
    }
}
