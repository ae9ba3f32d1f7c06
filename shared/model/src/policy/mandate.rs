//! A mandate is seen by its investor alone. If it is discoverable, the team of a film that fits learns that it does, and why.

use super::{
    Audience, Events, Export, Exposed, Exposure, Member, Payload, ProjectAccess, ProjectAction, Scoped,
    SearchExposure, Viewer, Visible, offer::INVESTORS,
};
use crate::{
    entity::{Criteria, Mandate, People, Project},
    erasure::{Erasable, Remains, deleted_if},
    record::Record,
    refusal::Refusal,
    related::Related,
    value::Name,
};

impl Visible for Mandate {
    fn is_visible(mandate: &Record<Self>, viewer: Viewer, _: &Related) -> bool {
        viewer.is_some_and(|member| member.id == mandate.investor_user_id)
    }
}

impl Scoped for Mandate {}

impl Exposed for Mandate {
    const EXPOSURE: Exposure = Exposure {
        search: SearchExposure::to(Audience::Nobody),
        events: Events { service: "projectportfolio", payload: Payload::BARE },
        is_audited: false,
        export: Export::Record,
    };
}

impl Erasable for Mandate {
    fn without(&self, people: &People) -> Remains<Self> {
        let blank = || Self { name: Name::erased(), criteria: Criteria::default(), ..*self };
        deleted_if(people.contains(&self.investor_user_id), blank)
    }
}

/// Whether it brings alerts and can be discovered: only while its holder is an active investor, outside the project's team.
pub fn is_in_force_for(project: &Record<Project>, mandate: &Record<Mandate>, related: &Related) -> bool {
    let holder = related.active_user(mandate.investor_user_id).map(Member::from);
    mandate.is_active
        && holder.is_some_and(|own| INVESTORS.contains(&own.role))
        && !ProjectAccess::of(holder, project, related).is_in_team()
}

/// The project must be approved. Otherwise its owner could edit it at will, to find out what each investor looks for.
pub fn may_discover(caller: Member, project: &Record<Project>, related: &Related) -> Result<(), Refusal> {
    ProjectAccess::of(Some(caller), project, related).require(ProjectAction::SeeOffers)?;
    project.must_be_open_to_offers()
}
