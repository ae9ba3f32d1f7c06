//! An offer is seen by its investor, the project's owner and editors, and admins.

use super::{
    AccessScope, Audience, Events, Export, Exposed, Exposure, Member, Payload, ProjectAccess, ProjectAction,
    Scoped, SearchExposure, Viewer, Visible, admins_or, allow_if,
    project_access::{self, ProjectFields},
};
#[allow(deprecated)]
pub use crate::deprecated::may_answer;
use crate::{
    entity::{Offer, People, Project, Role},
    erasure::{Erasable, Remains},
    query::Query,
    record::Record,
    refusal::Refusal,
    related::Related,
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
        admins_or(viewer, |me| {
            Query::Any(vec![
                Query::is(Offer::INVESTOR_USER_ID, me),
                project_access::managed_by(me, given, project),
            ])
        })
    }
}

impl Exposed for Offer {
    const EXPOSURE: Exposure = Exposure {
        search: SearchExposure::to(Audience::Members),
        events: Events { service: "projectportfolio", payload: Payload::All },
        is_audited: true,
        export: Export::Record,
    };
}

impl Erasable for Offer {
    fn without(&self, people: &People) -> Remains<Self> {
        let mut offer = self.clone();
        if people.contains(&self.investor_user_id) {
            offer = Self { message: None, ..self.withdrawn().unwrap_or(offer) };
        }
        offer.response_note.take_if(|_| people.contains(&self.project_owner_id));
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
