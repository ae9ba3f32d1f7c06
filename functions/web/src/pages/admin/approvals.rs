use crate::pages::prelude::*;

#[derive(Template)]
#[template(path = "admin/approvals.html")]
struct Approvals<'a> {
    v: &'a Visit,
    requests: Rows<Approval>,
    films: Vec<Project>,
    revisions: usize,
}

impl Approvals<'_> {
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
    let films = v.api.by_ids(&Vec::from_iter(requests.items.iter().map(|request| request.target_id))).await?;
    Answer::page("Approvals", &Approvals { v: &v, requests, films, revisions })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    let review = moderation::ReviewApproval {
        approval_request_id: v.subject()?,
        status: v.posted.get("status"),
        admin_note: v.posted.optional("adminNote"),
        record_version: v.posted.optional("recordVersion"),
    };
    v.api.send(review).await?;
    Ok(v.back(if v.posted.get("status") == "approved" { "Approved." } else { "Rejected." }))
}
