//! The queue of changes to approved projects, each with old and new side by side.

use crate::pages::prelude::*;

#[derive(Template)]
#[template(path = "admin/revisions.html")]
struct Revisions<'a> {
    v: &'a Visit,
    revisions: Rows<Revision>,
}

pub(super) async fn waiting(v: &Visit) -> Outcome<usize> {
    v.api.count::<Revision>(Search::all().only(RevisionField::Status, RevisionStatus::Pending)).await
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let queue = super::queue(&v, RevisionField::Status, RevisionStatus::Pending, RevisionField::UpdatedAt);
    Answer::page("Revisions", &Revisions { v: &v, revisions: v.api.list(queue).await? })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    let review = listing::ReviewRevision {
        project_revision_id: v.subject()?,
        status: v.posted.get("status"),
        admin_note: v.posted.optional("adminNote"),
        record_version: v.posted.get("recordVersion"),
    };
    v.api.send(review).await?;
    Ok(super::back_to_queue(&v, if v.posted.get("status") == "approved" { "Approved." } else { "Rejected." }))
}
