use super::dossier::{Dossier, Dossiers};
use crate::pages::prelude::*;

#[derive(Template)]
#[template(path = "admin/approvals.html")]
struct Approvals<'a> {
    v: &'a Visit,
    requests: Rows<Approval>,
    films: Vec<Project>,
    revisions: usize,
    dossiers: Dossiers,
}

impl Approvals<'_> {
    fn dossier(&self, request: &Approval) -> Option<Dossier<'_>> {
        self.dossiers.of(self.v, request.requested_by_user_id, request.id)
    }

    fn film_of(&self, request: &Approval) -> Option<&Project> {
        self.films
            .iter()
            .find(|film| request.target_type == TargetType::Project && film.id == request.target_id)
    }
}

pub(super) fn of_kind(search: Search<ApprovalField>, kind: &str) -> Search<ApprovalField> {
    match kind {
        "projects" => search.only(ApprovalField::TargetType, TargetType::Project),
        "roles" => search.only(
            ApprovalField::TargetType,
            [TargetType::Filmmaker, TargetType::Studio, TargetType::Investor],
        ),
        "asked" => search.only(ApprovalField::NeedsAnswer, true),
        _ => search,
    }
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let queue = super::queue(&v, ApprovalField::Status, ReviewStatus::Pending, ApprovalField::RequestedAt);
    let (requests, revisions) = try_join!(
        v.api.list::<Approval>(of_kind(queue, v.query.get("kind"))),
        super::revisions::waiting(&v)
    )?;
    // The projects are read after the requests, so that the text shown is never older than the
    // `recordVersion` that the review form sends.
    let (targets, people): (Vec<_>, Vec<_>) =
        requests.items.iter().map(|own| (own.target_id, own.requested_by_user_id)).unzip();
    let (films, dossiers) = try_join!(v.api.by_ids(&targets), Dossiers::load(&v, &people))?;
    Answer::page("Approvals", &Approvals { v: &v, requests, films, revisions, dossiers })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    if v.action() == "ask" {
        v.api
            .send(moderation::QuestionApplication {
                approval_request_id: v.subject()?,
                question: v.posted.get("question"),
            })
            .await?;
        return Ok(super::back_to_queue(&v, "They have been asked. The application stays in the queue."));
    }
    let review = moderation::ReviewApproval {
        approval_request_id: v.subject()?,
        status: v.posted.get("status"),
        admin_note: v.posted.optional("adminNote"),
        record_version: v.posted.optional("recordVersion"),
    };
    v.api.send(review).await?;
    Ok(super::back_to_queue(&v, if v.posted.get("status") == "approved" { "Approved." } else { "Rejected." }))
}
