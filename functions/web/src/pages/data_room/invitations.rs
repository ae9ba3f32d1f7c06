//! The invitations that an owner has sent by email.

use super::{ROWS, api, managed_film};
use crate::pages::prelude::*;

#[derive(Template)]
#[template(path = "data_room/invitations.html")]
struct Invitations<'a> {
    v: &'a Visit,
    film: Project,
    invitations: Vec<Invitation>,
    pager: Pager,
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let project_id = v.id()?;
    let fetch =
        |page_number| v.api.call(api::ListInvitations { project_id, page_number, page_row_count: ROWS });
    let (film, (list, pager)) =
        try_join!(managed_film(&v), v.paged(ROWS, fetch, |list| list.paging.total_row_count))?;
    let title = format!("Invitations to {}", film.title);
    Answer::page(&title, &Invitations { v: &v, film, invitations: list.access_invitations, pager })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    let project_id = managed_film(&v).await?.id;
    match v.action() {
        "invite" => {
            let (email, expires_at) = (v.posted.get("email"), v.posted.end_of_day("expiresAt")?);
            v.create(|access_invitation_id| api::Invite {
                access_invitation_id,
                project_id,
                email,
                expires_at,
            })
            .await?;
            Ok(v.back("The invitation is on its way."))
        }
        "cancel" => {
            v.api.send(api::CancelInvitation { access_invitation_id: v.subject()? }).await?;
            Ok(v.back("The invitation is cancelled."))
        }
        "delete" => {
            v.api.delete_if_present(api::DeleteInvitation { access_invitation_id: v.subject()? }).await?;
            Ok(v.back("The invitation is off the list."))
        }
        _ => Err(Problem::unknown_form()),
    }
}
