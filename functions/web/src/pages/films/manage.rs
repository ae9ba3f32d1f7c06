//! The page on which an owner manages a project: the review, the requests and offers to answer, and who has access.

use crate::{
    apis::deals::SetClosedToOffers,
    pages::{deals::offer_forms, prelude::*},
};

const ROWS: usize = 10;

#[derive(Template)]
#[template(path = "films/manage.html")]
struct Manage<'a> {
    v: &'a Visit,
    film: Project,
    review: Option<Approval>,
    requests: Rows<Grant>,
    grants: Rows<Grant>,
    offers: Rows<Offer>,
    answered: Rows<Offer>,
    invitee: Picker<'a>,
}

impl Manage<'_> {
    /// The warning for a withdrawal or a take-down.
    fn pending_offers_warning(&self) -> String {
        warning_about_pending_offers(if self.film.is_live() { self.offers.total } else { 0 })
    }

    fn last_day(&self, grant: &Grant) -> Option<String> {
        grant.ends_at().map(|end| end.0.date())
    }

    fn what_revoking_does(&self, grant: &Grant) -> &'static str {
        if self.film.is_open_to_all() {
            "The project is open, so they can still read its page. They lose the documents that need a grant."
        } else if grant.is_held_by_an_admin() {
            "They are an admin, so they can still read all of it."
        } else if grant.opens(&self.film) {
            "They lose access at once."
        } else {
            "Their access is on hold, and will then not come back."
        }
    }
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let id = v.id()?;
    let grants =
        |pager| Search::rows(ROWS).only(GrantField::ProjectId, id).newest_first().paged(&v.query, pager);
    let offers =
        |pager| Search::rows(ROWS).only(OfferField::ProjectId, id).newest_first().paged(&v.query, pager);
    let decided = [GrantStatus::Granted, GrantStatus::Denied, GrantStatus::Revoked];
    let settled = [OfferStatus::Accepted, OfferStatus::Rejected, OfferStatus::Withdrawn];
    let (details, requests, grants, offers, answered, invitee) = try_join!(
        super::managed_details(&v),
        v.api.list(grants("requests").only(GrantField::Status, GrantStatus::Requested)),
        v.api.list(grants("access").only(GrantField::Status, decided)),
        v.api.list(offers("offers").only(OfferField::Status, OfferStatus::Pending)),
        v.api.list(offers("answers").only(OfferField::Status, settled)),
        Picker::load(&v, Pick::Person, "granteeUserId", "Find a person"),
    )?;
    let (film, review) = (details.project, details.approval_request);
    let title = format!("Manage {}", film.title);
    Answer::page(&title, &Manage { v: &v, film, review, requests, grants, offers, answered, invitee })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    let v = &v;
    let film = super::managed_details(v).await?.project;
    let let_in = match film.is_open_to_grantees() {
        true => "They can now read it in full.",
        false => {
            "Their access is saved, but is on hold: they cannot read the project while it is out of sight."
        }
    };
    let (declined, revoked) = match film.is_open_to_all() {
        true => (
            "The request is declined, but the project is open, so they can still read its page.",
            "Their grant has ended, but the project is open, so they can still read its page.",
        ),
        false => ("The request is declined.", "Their grant has ended."),
    };
    let (outcome, notice) = match v.action() {
        "grant" => (set_grant(v, v.subject()?, GrantStatus::Granted).await, let_in),
        "deny" => (set_grant(v, v.subject()?, GrantStatus::Denied).await, declined),
        "revoke" => (set_grant(v, v.subject()?, GrantStatus::Revoked).await, revoked),
        "until" => (grant_until(v, v.subject()?, None).await, "The end of their access is saved."),
        "invite" => (give_access(v).await, let_in),
        "accept" | "reject" => return offer_forms::act(v).await,
        "close" => (set_closed(v, true).await, "The project takes no new offers."),
        "open" => (set_closed(v, false).await, "The project is no longer closed to offers."),
        "withdraw" => (set_status(v, ProjectStatus::Withdrawn).await, "The project is withdrawn."),
        "resubmit" => (set_status(v, ProjectStatus::Pending).await, "The project is back in review."),
        "take-down" => (set_status(v, ProjectStatus::Rejected).await, "The project is taken down."),
        _ => return Err(Problem::unknown_form()),
    };
    outcome.map(|()| v.back(notice))
}

pub async fn set_grant(v: &Visit, grant: Uuid, status: GrantStatus) -> Outcome<()> {
    v.api.send(portfolio::SetGrantStatus { access_grant_id: grant, status }).await
}

async fn grant_until(v: &Visit, access_grant_id: Uuid, status: Option<GrantStatus>) -> Outcome<()> {
    v.api
        .send(portfolio::GrantUntil {
            access_grant_id,
            status,
            expires_at: v.posted.end_of_day("expiresAt")?,
        })
        .await
}

/// Grants access to the person whom the form names, even if it was denied or revoked before.
pub async fn give_access(v: &Visit) -> Outcome<()> {
    let invitee =
        v.posted.optional("granteeUserId").ok_or_else(|| Problem::nobody_chosen("granteeUserId"))?;
    let grant = portfolio::CreateGrant {
        project_id: v.id()?,
        grantee_user_id: invitee,
        status: GrantStatus::Granted,
        expires_at: v.posted.end_of_day("expiresAt")?,
    };
    match v.api.send(grant).await {
        Err(problem) => {
            grant_until(v, problem.existing_id().ok_or(problem)?, Some(GrantStatus::Granted)).await
        }
        done => done,
    }
}

async fn set_closed(v: &Visit, is_closed_to_offers: bool) -> Outcome<()> {
    v.api.send(SetClosedToOffers { film_project_id: v.id()?, is_closed_to_offers }).await
}

async fn set_status(v: &Visit, status: ProjectStatus) -> Outcome<()> {
    let admin_note = v.posted.optional("adminNote");
    v.api
        .send(portfolio::SetProjectStatus { film_project_id: v.id()?, approval_status: status, admin_note })
        .await
}
