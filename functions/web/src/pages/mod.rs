//! Every page of the site. Each has `show`, perhaps `act` for its forms, and a template in `templates/`.

mod account;
mod admin;
mod assistant;
pub mod crawlers;
mod data_room;
mod deals;
mod entry;
pub mod error_page;
mod films;
mod inbox;
mod people;
mod report;

use api::ANY_OTHER_PATH;
pub use entry::{DemoLogin, DemoLogins};

use crate::site::Page;

pub fn all() -> Vec<Page> {
    let others = vec![
        Page::for_members("reportPage", "/report/{kind}/{id}", report::show).forms(report::act),
        Page::open("notFoundPage", ANY_OTHER_PATH, error_page::not_found),
    ];
    [films::pages(), people::pages(), inbox::pages(), entry::pages(), account::pages()]
        .into_iter()
        .chain([data_room::pages(), deals::pages(), assistant::pages(), admin::pages(), others])
        .flatten()
        .collect()
}

/// The names that nearly every page or template uses.
mod prelude {
    pub use askama::{Template, filters::HtmlSafe};
    pub use futures_util::try_join;
    pub use model::entity::{
        DocumentStatus, GrantStatus, InvitationStatus, OfferStatus, ProjectStatus, Remarker, ReportStatus,
        ReviewStatus, RevisionStatus, Role, SuspensionStatus, TargetType, TeamRole, TeamStatus,
        UpdateAudience,
    };
    pub use serde::Deserialize;
    pub use uuid::Uuid;

    pub use crate::{
        apis::{
            SortOrder, agent_hub, auth, bucket, indexes::*, listing, mcp, messaging, moderation,
            notification, portfolio, search::Rows, security,
        },
        site::{Answer, Fields, Outcome, Page, Permission, Problem, Search, Visit, address, digest, paging},
        ui::*,
        wire::*,
    };
}
