//! One project, and what a reader can do about it.

use http::StatusCode;

use super::{mine::Waiting, revision, team::team_of};
use crate::{
    pages::{
        data_room::{documents_of, my_acceptances},
        deals::{offer_forms, pipeline},
        prelude::*,
    },
    site::LinkPreview,
};

const UPDATES_SHOWN: usize = 3;
const PREVIEW_CHARS: usize = 200;

#[derive(Template)]
#[template(path = "films/project.html")]
struct ProjectPage<'a> {
    v: &'a Visit,
    film: &'a Project,
    details: &'a ProjectDetails,
    my_offers: Vec<&'a Offer>,
    waiting: Waiting,
    documents: Vec<Document>,
    acceptances: Vec<Acceptance>,
    credits: Vec<TeamMember>,
    updates: listing::Updates,
    /// The pending revision, and the last one that was decided.
    revisions: Vec<Revision>,
    has_applied_as_investor: bool,
}

impl ProjectPage<'_> {
    fn needs_investor_role(&self) -> bool {
        self.v.member().is_some()
            && !self.v.can(Permission::MakeOffer)
            && !self.film.can_edit
            && self.film.is_live()
    }

    /// An open project's documents still need a grant. The page cannot say whether it has any.
    fn can_ask_for_documents(&self) -> bool {
        let has_grant = self.details.my_grant.as_ref().is_some_and(|own| own.status == GrantStatus::Granted);
        self.v.can(Permission::RequestAccess) && self.film.is_live() && !self.film.can_edit && !has_grant
    }

    /// Whether the visitor can make an offer, provided that the project is not closed to offers.
    fn could_offer(&self) -> bool {
        let is_in_the_way = |offer: &&Offer| offer.stands() && offer.top_up_of.is_none();
        self.v.can(Permission::MakeOffer)
            && self.film.has_full_access
            && self.film.is_live()
            && !self.film.can_edit
            && !self.my_offers.iter().any(is_in_the_way)
    }
}

/// A private project and one that does not exist get the same page, except for someone whom its owner has let in.
#[derive(Template)]
#[template(path = "films/private_or_missing.html")]
struct PrivateOrMissing<'a> {
    v: &'a Visit,
    was_let_in: bool,
    acceptances: Vec<Acceptance>,
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let updates = v.api.call(listing::ListUpdates {
        project_id: v.id()?,
        page_number: 1,
        page_row_count: UPDATES_SHOWN,
    });
    let (details, (documents, acceptances), mut credits, updates) =
        try_join!(find(&v), data_room(&v), team_of(&v), updates)?;
    credits.retain(TeamMember::is_credited);
    let Some(details) = details else {
        let page = PrivateOrMissing { v: &v, was_let_in: was_let_in(&v).await?, acceptances };
        return Ok(Answer::page("Private or not found", &page)?.with_page_status(StatusCode::NOT_FOUND));
    };
    let film = &details.project;
    let (waiting, mut revisions) = match film.can_edit {
        true => try_join!(Waiting::on(&v, vec![film.id]), revision::latest(&v, 2))?,
        false => Default::default(),
    };
    if revisions.first().is_some_and(|latest| latest.status != RevisionStatus::Pending) {
        revisions.truncate(1);
    }
    let my_offers =
        details.investment_offers.items.iter().filter(|offer| v.is_me(&offer.investor_user_id)).collect();
    let mut page = ProjectPage {
        v: &v,
        film,
        details: &details,
        my_offers,
        waiting,
        documents,
        acceptances,
        credits,
        updates,
        revisions,
        has_applied_as_investor: false,
    };
    page.has_applied_as_investor = page.needs_investor_role() && has_applied_as_investor(&v).await?;
    Ok(Answer::page(&film.title, &page)?.with_preview(film.is_listed().then(|| link_preview(&v, film))))
}

/// The preview uses only the teaser's fields, whoever is looking.
fn link_preview(v: &Visit, film: &Project) -> LinkPreview {
    let shortened = |text: &str| match text.char_indices().nth(PREVIEW_CHARS) {
        Some((end, _)) => format!("{}…", text[..end].trim_end()),
        None => text.to_owned(),
    };
    LinkPreview {
        url: v.absolute(&format!("/projects/{}", film.id)),
        description: film.pitch().map(shortened),
        image: film.poster_id.map(|poster| v.absolute(&picture_link(&poster, false))),
    }
}

async fn data_room(v: &Visit) -> Outcome<(Vec<Document>, Vec<Acceptance>)> {
    match v.member() {
        Some(_) => try_join!(documents_of(v, v.id()?, Some(true)), my_acceptances(v, v.id()?)),
        None => Ok(Default::default()),
    }
}

async fn has_applied_as_investor(v: &Visit) -> Outcome<bool> {
    let waiting = Search::all()
        .only(ApprovalField::TargetId, v.me()?.user_id)
        .only(ApprovalField::TargetType, TargetType::Investor)
        .only(ApprovalField::Status, ReviewStatus::Pending);
    Ok(v.api.count::<Approval>(waiting).await? > 0)
}

pub async fn find(v: &Visit) -> Outcome<Option<ProjectDetails>> {
    let id = v.id()?;
    // The list is open to visitors, and a get is not.
    if v.member().is_none() {
        return Ok(v.api.by_ids::<Project>(&[id]).await?.pop().map(Into::into));
    }
    match v.api.one(id).await {
        Err(problem) if problem.is_not_found() => Ok(None),
        found => found.map(Some),
    }
}

async fn was_let_in(v: &Visit) -> Outcome<bool> {
    let Some(me) = v.member() else { return Ok(false) };
    let mine =
        Search::rows(1).only(GrantField::ProjectId, v.id()?).only(GrantField::GranteeUserId, me.user_id);
    Ok(!v.api.list::<Grant>(mine.only(GrantField::Status, GrantStatus::Granted)).await?.items.is_empty())
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    v.me()?;
    match v.action() {
        "request" => request_access(&v).await.map(|()| v.back("Your request is with the owner.")),
        "request-unseen" => match request_access(&v).await {
            Err(problem) if !problem.is_not_found() => Err(problem),
            _ => Ok(v.back(
                "A project takes requests only while it is approved. If this one is, your request is now with its owner \
                and in your pipeline. Otherwise nothing was sent.",
            )),
        },
        "offer" => offer_forms::make(&v, v.id()?, None).await.map(|_| v.back("Your offer is with the owner.")),
        "drop-revision" => {
            v.api.delete_if_present(listing::DropRevision { project_revision_id: v.subject()? }).await?;
            Ok(v.back("The changes are dropped."))
        }
        "bookmark" => {
            v.api.create_if_absent(portfolio::CreateBookmark { project_id: v.id()? }).await?;
            Ok(v.back("It is in your pipeline."))
        }
        _ => pipeline::act(v).await,
    }
}

async fn request_access(v: &Visit) -> Outcome<()> {
    let request_message = v.posted.optional("requestMessage");
    let request = portfolio::RequestAccess { project_id: v.id()?, request_message };
    let Err(problem) = v.api.send(request).await else { return Ok(()) };
    // There is one grant for a person and a project, so asking again renews it.
    let access_grant_id = problem.existing_id().ok_or(problem)?;
    let status = GrantStatus::Requested;
    v.api.send(portfolio::RenewAccessRequest { access_grant_id, status, request_message }).await
}
