//! An offer is seen by its investor, the project's owner and editors, and admins.

use super::{
    AccessScope, Audience, Events, Export, Exposed, Exposure, Member, Payload, ProjectAccess, ProjectAction,
    Scoped, SearchExposure, Viewer, Visible, allow_if,
    project_access::{ProjectFields, held_or_managed},
};
#[allow(deprecated)]
pub use crate::deprecated::may_answer;
use crate::{
    entity::{Offer, Outcome, Party, People, Project, Role, Side},
    erasure::{Erasable, Remains},
    query::Query,
    record::Record,
    refusal::Refusal,
    related::Related,
    view::ProjectNaming,
};

pub const INVESTORS: &[Role] = &[Role::Investor];

impl Visible for Offer {
    fn is_visible(offer: &Record<Self>, viewer: Viewer, related: &Related) -> bool {
        viewer.is_some_and(|member| member.id == offer.investor_user_id)
            || ProjectAccess::to(viewer, offer.project(), related).allows(ProjectAction::SeeOffers)
    }
}

impl Scoped for Offer {
    fn scope(viewer: Viewer, given: &AccessScope, _: &Query) -> Query {
        let project = ProjectFields { id: Self::PROJECT_ID, owner: Self::OWNER_USER_ID };
        held_or_managed(viewer, given, Self::INVESTOR_USER_ID, project)
    }
}

impl Exposed for Offer {
    const EXPOSURE: Exposure = Exposure {
        search: SearchExposure::to(Audience::Members),
        events: Events {
            service: "projectportfolio",
            payload: Payload::WithoutComputed(ProjectNaming::FIELDS),
        },
        is_audited: true,
        export: Export::Record,
    };
}

impl Erasable for Offer {
    fn without(&self, people: &People) -> Remains<Self> {
        let mut offer = self.clone();
        if people.contains(&self.investor_user_id) {
            offer = self.withdrawn().unwrap_or(offer);
            offer.erase_words_of(Side::Investor);
        }
        if people.contains(&self.project_owner_id) {
            offer.erase_words_of(Side::Owner);
            offer.seen_title = None;
        }
        Remains::Redacted(offer)
    }
}

pub fn may_make(caller: Member, project: &Record<Project>, related: &Related) -> Result<(), Refusal> {
    let access = ProjectAccess::of(Some(caller), project, related);
    allow_if(!access.is_in_team(), || "projectId: you cannot make an offer on your own project")?;
    allow_if(
        access.allows(ProjectAction::Read),
        || "projectId: ask for access to this project before you make an offer",
    )
}

pub fn may_withdraw(caller: Member, offer: &Offer) -> Result<(), Refusal> {
    allow_if(caller.id == offer.investor_user_id, || "only its investor withdraws an offer")
}

/// The side that the caller is on. An editor is on neither, and nor is an admin in someone else's deal.
fn side_of(caller: Member, offer: &Offer) -> Option<Side> {
    let is_owner = ProjectAccess::by_account(Some(caller), offer.project_owner_id).is_own_project();
    (caller.id == offer.investor_user_id).then_some(Side::Investor).or(is_owner.then_some(Side::Owner))
}

/// Who accepts or rejects for the project: its owner, or an admin in the owner's place.
pub fn answerer(caller: Member, offer: &Offer, related: &Related) -> Result<Party, Refusal> {
    ProjectAccess::to(Some(caller), offer.project(), related).require(ProjectAction::AnswerOffers)?;
    let side = side_of(caller, offer);
    // An investor can have become an admin since.
    allow_if(side != Some(Side::Investor), || "you cannot answer your own offer")?;
    Ok(side.map_or(Party::Admin, Party::from))
}

/// The side for which the caller proposes or accepts. A proposal binds its side, so nobody makes one for another.
pub fn negotiator(caller: Member, offer: &Offer, related: &Related) -> Result<Side, Refusal> {
    let side = side_of(caller, offer)
        .ok_or_else(|| Refusal::forbidden("only its investor and the project's owner negotiate an offer"))?;
    related.project(offer.project_id)?.must_be_open_to_offers()?;
    if !related.is_active_user(offer.project_owner_id) {
        return Err(Refusal::illegal_change("status: the owner's account is no longer active"));
    }
    let access = ProjectAccess::to(Some(caller), offer.project(), related);
    access.require(ProjectAction::Read)?;
    allow_if(
        side == Side::Owner || !access.is_in_team(),
        || "you have joined the project's team, so you can only withdraw your offer",
    )?;
    Ok(side)
}

pub fn may_accept_counter(caller: Member, offer: &Offer, related: &Related) -> Result<(), Refusal> {
    allow_if(caller.id == offer.investor_user_id, || "only its investor accepts the owner's counter")?;
    negotiator(caller, offer, related).map(drop)
}

/// As whom the caller records an outcome. In a deal of their own, an admin has only their side's rights.
pub fn settler(caller: Member, offer: &Offer, outcome: Option<Outcome>) -> Result<Party, Refusal> {
    match (side_of(caller, offer), outcome) {
        (None, _) if caller.is_admin() => Ok(Party::Admin),
        (None, _) => {
            Err(Refusal::forbidden("only its investor, the project's owner or an admin settles an offer"))
        }
        (Some(_), None) => {
            Err(Refusal::forbidden("outcome: only an admin who is no party to it takes an outcome back"))
        }
        (Some(Side::Investor), Some(Outcome::Funded)) => {
            Err(Refusal::forbidden("outcome: only the project's owner records that the money has arrived"))
        }
        (Some(side), Some(_)) => Ok(side.into()),
    }
}
