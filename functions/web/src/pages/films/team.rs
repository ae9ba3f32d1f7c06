//! A project's editors and credits.

use super::managed_film;
use crate::pages::prelude::*;

#[derive(Template)]
#[template(path = "films/team.html")]
struct Team<'a> {
    v: &'a Visit,
    film: Project,
    team: Vec<TeamMember>,
    invitee: Picker<'a>,
    roles: Vec<Choice>,
}

/// The members of the project's team whom the visitor may see.
pub async fn team_of(v: &Visit) -> Outcome<Vec<TeamMember>> {
    let page_row_count = model::entity::TeamMember::MAX_IN_PROJECT;
    Ok(v.api
        .call(listing::ListTeam { project_id: Some(v.id()?), user_id: None, page_number: 1, page_row_count })
        .await?
        .project_members)
}

impl TeamMember {
    /// Whether the film's page names them.
    pub fn is_credited(&self) -> bool {
        let is_active = self.user.as_ref().is_some_and(Person::is_active);
        is_active
            && self.status == TeamStatus::Accepted
            && (self.role == TeamRole::Credited || self.credit.is_some())
    }
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let (film, team, invitee) =
        try_join!(managed_film(&v), team_of(&v), Picker::load(&v, Pick::Person, "userId", "Find a person"))?;
    let roles = vec![
        Choice::of(TeamRole::Editor).hint(
            "Reads everything, also the offers. Revises the listing, and manages documents and access.",
        ),
        Choice::of(TeamRole::Credited).hint("Is named on the project's page, and gains no access."),
    ];
    Answer::page(&format!("The team of {}", film.title), &Team { v: &v, film, team, invitee, roles })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    let project_id = managed_film(&v).await?.id;
    match v.action() {
        "invite" => {
            let user_id = v.posted.optional("userId").ok_or_else(|| Problem::nobody_chosen("userId"))?;
            let (role, credit) = (v.posted.get("role"), v.posted.optional("credit"));
            v.create(|project_member_id| listing::InviteToTeam {
                project_member_id,
                project_id,
                user_id,
                role,
                credit,
            })
            .await?;
            Ok(v.back("They are invited. Nothing changes until they accept."))
        }
        "remove" => {
            v.api.delete_if_present(listing::RemoveFromTeam { project_member_id: v.subject()? }).await?;
            Ok(v.back("They are no longer in the team."))
        }
        _ => Err(Problem::unknown_form()),
    }
}
