//! A project's news. Those who may edit the project post it here, and others read it.

use crate::pages::prelude::*;

const ROWS: usize = 10;

#[derive(Template)]
#[template(path = "films/updates.html")]
struct Updates<'a> {
    v: &'a Visit,
    /// `None` for a backer who can no longer see the project.
    film: Option<Project>,
    can_post: bool,
    updates: Vec<Update>,
    pager: Pager,
    audiences: Vec<Choice>,
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let project_id = v.id()?;
    let fetch =
        |page_number| v.api.call(listing::ListUpdates { project_id, page_number, page_row_count: ROWS });
    let (details, (list, pager)) =
        try_join!(super::project::find(&v), v.paged(ROWS, fetch, |list| list.paging.total_row_count))?;
    let (film, updates) = (details.map(|details| details.project), list.project_updates);
    if film.is_none() && updates.is_empty() {
        return Err(Problem::not_found());
    }
    let audiences = vec![
        Choice::of(UpdateAudience::Everyone).hint("Whoever sees the project or its teaser."),
        Choice::of(UpdateAudience::Granted).hint("Those to whom you have given access."),
        Choice::of(UpdateAudience::Investors).hint("Those whose offer was accepted."),
    ];
    let title = film.as_ref().map_or("Updates".to_owned(), |film| format!("Updates of {}", film.title));
    let can_post = film.as_ref().is_some_and(|film| film.can_edit);
    Answer::page(&title, &Updates { v: &v, film, can_post, updates, pager, audiences })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    v.me()?;
    let (project_id, title, body, audience) =
        (v.id()?, v.posted.get("title"), v.posted.get("body"), v.posted.get("audience"));
    match v.action() {
        "post" => {
            v.create(|project_update_id| listing::PostUpdate {
                project_update_id,
                project_id,
                title,
                body,
                audience,
            })
            .await?;
            Ok(v.back("Posted."))
        }
        "edit" => {
            v.api
                .send(listing::EditUpdate { project_update_id: v.subject()?, title, body, audience })
                .await?;
            Ok(v.back("Saved."))
        }
        "delete" => {
            v.api.delete_if_present(listing::DeleteUpdate { project_update_id: v.subject()? }).await?;
            Ok(v.back("The update is deleted."))
        }
        _ => Err(Problem::unknown_form()),
    }
}
