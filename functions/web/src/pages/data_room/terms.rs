//! The owner's confidentiality terms, and who has accepted them.

use super::{ROWS, agreements_of, api, managed_film};
use crate::pages::prelude::*;

#[derive(Template)]
#[template(path = "data_room/terms.html")]
struct Terms<'a> {
    v: &'a Visit,
    film: Project,
    agreements: Vec<Agreement>,
    acceptances: Vec<Acceptance>,
    pager: Pager,
}

impl Terms<'_> {
    fn current(&self) -> Option<&Agreement> {
        self.agreements.iter().find(|agreement| agreement.is_current)
    }

    fn current_text(&self) -> &str {
        self.current().map_or("", |agreement| &agreement.text)
    }

    fn what_was_accepted(&self, acceptance: &Acceptance) -> String {
        match self.agreements.iter().find(|agreement| agreement.id == acceptance.project_agreement_id) {
            Some(agreement) if agreement.is_current => "the current terms".to_owned(),
            Some(agreement) => format!("version {}", agreement.version),
            None => "terms that have been taken back".to_owned(),
        }
    }
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let project_id = v.id()?;
    let fetch = |page_number| {
        v.api.call(api::ListAcceptances {
            project_id,
            reader_user_id: None,
            page_number,
            page_row_count: ROWS,
        })
    };
    let (film, agreements, (list, pager)) = try_join!(
        managed_film(&v),
        agreements_of(&v, project_id, None),
        v.paged(ROWS, fetch, |list| list.paging.total_row_count)
    )?;
    let title = format!("Terms of {}", film.title);
    Answer::page(&title, &Terms { v: &v, film, agreements, acceptances: list.agreement_acceptances, pager })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    let project_id = managed_film(&v).await?.id;
    match v.action() {
        "set" => {
            v.api.send(api::SetTerms { project_id, text: v.posted.get("text") }).await?;
            Ok(v.back("Readers must accept these terms before they open a document."))
        }
        "delete" => {
            v.api.delete_if_present(api::DeleteTerms { project_agreement_id: v.subject()? }).await?;
            Ok(v.back("Those terms are taken back."))
        }
        _ => Err(Problem::unknown_form()),
    }
}
