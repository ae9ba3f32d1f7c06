//! A member's projects and what waits on each, and their memberships in other people's teams.

use std::collections::HashMap;

use crate::pages::prelude::*;

const MAX_MEMBERSHIPS: usize = 200;

#[derive(Template)]
#[template(path = "films/mine.html")]
struct Mine<'a> {
    v: &'a Visit,
    films: Rows<Project>,
    waiting: Waiting,
    memberships: Vec<TeamMember>,
    /// How many memberships the page leaves out.
    more_memberships: usize,
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let mine = Search::rows(20)
        .only(ProjectField::OwnerUserId, v.me()?.user_id)
        .newest_first()
        .paged(&v.query, "page");
    let memberships = listing::ListTeam {
        project_id: None,
        user_id: Some(v.me()?.user_id),
        page_number: 1,
        page_row_count: MAX_MEMBERSHIPS,
    };
    let (films, team) = try_join!(v.api.list::<Project>(mine), v.api.call(memberships))?;
    let (more_memberships, memberships) =
        (team.paging.total_row_count.saturating_sub(MAX_MEMBERSHIPS), team.project_members);
    let waiting = Waiting::on(&v, films.items.iter().map(|film| film.id).collect()).await?;
    Answer::page("My projects", &Mine { v: &v, films, waiting, memberships, more_memberships })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    let project_member_id = v.subject()?;
    match v.action() {
        "accept" => {
            v.api.send(listing::JoinTeam { project_member_id, status: TeamStatus::Accepted }).await?;
            Ok(v.back("You are in the team."))
        }
        "leave" => {
            v.api.delete_if_present(listing::RemoveFromTeam { project_member_id }).await?;
            Ok(v.back("You are not in that team."))
        }
        _ => Err(Problem::unknown_form()),
    }
}

/// How many requests and offers each project has yet to answer.
#[derive(Default)]
pub struct Waiting {
    requests: HashMap<Uuid, usize>,
    offers: HashMap<Uuid, usize>,
}

impl Waiting {
    pub async fn on(v: &Visit, projects: Vec<Uuid>) -> Outcome<Self> {
        if projects.is_empty() {
            return Ok(Self::default());
        }
        let (requests, offers) = try_join!(
            v.api.count_by_id::<Grant>(
                (GrantField::ProjectId, &projects),
                (GrantField::Status, GrantStatus::Requested)
            ),
            v.api.count_by_id::<Offer>(
                (OfferField::ProjectId, &projects),
                (OfferField::WaitingFor, model::entity::Side::Owner)
            ),
        )?;
        Ok(Self { requests, offers })
    }

    /// Such as "2 requests and 1 offer".
    pub fn in_words(&self, project: &Uuid) -> Option<String> {
        let parts = [(&self.requests, "request"), (&self.offers, "offer")];
        let parts = Vec::from_iter(
            parts.iter().filter_map(|(counts, noun)| Some(counted(counts.get(project)?, noun))),
        );
        (!parts.is_empty()).then(|| parts.join(" and "))
    }
}
