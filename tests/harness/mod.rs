//! What the tests are written in. Each test has its own server, folder and clock.

mod app;
mod builders;
mod client;
mod contract;
mod probe;
mod process;
pub mod roles;
mod seed;

pub use app::TestApp;
pub use builders::{PASSWORD, merged, project_fields};
pub use client::{Answer, Client, Fields, Row, at, titles};
pub use contract::check_json;
pub use probe::Fault;
pub use process::{Process, SUPER_ADMIN_PASSWORD};
pub use seed::{follow, grant, project, user};
pub use serde_json::{Value, json};

pub const LOGIN: &str = "/auth-api/login";
pub const CURRENT_USER: &str = "/auth-api/currentuser";
pub const REGISTER: &str = "/auth-api/v1/registeruser";
pub const USERS: &str = "/auth-api/v1/users";
pub const USER_ROLE: &str = "/auth-api/v1/userrole";
pub const PROJECTS: &str = "/projectportfolio-api/v1/filmprojects";
pub const GRANTS: &str = "/projectportfolio-api/v1/accessgrants";
pub const OFFERS: &str = "/projectportfolio-api/v1/investmentoffers";
pub const RESPOND: &str = "/projectportfolio-api/v1/respondtoinvestmentoffer";
pub const WITHDRAW: &str = "/projectportfolio-api/v1/withdrawinvestmentoffer";
pub const BOOKMARK: &str = "/projectportfolio-api/v1/bookmark";
pub const BOOKMARKS: &str = "/projectportfolio-api/v1/bookmarks";
pub const FOLLOW: &str = "/projectportfolio-api/v1/followuser";
pub const UNFOLLOW: &str = "/projectportfolio-api/v1/unfollowuser";
pub const FOLLOWS: &str = "/projectportfolio-api/v1/userfollows";
pub const REQUESTS: &str = "/moderationadmin-api/v1/approvalrequests";
pub const REVIEW: &str = "/moderationadmin-api/v1/reviewapprovalrequest";

pub const UNKNOWN_ID: &str = "019b3f6e-5c80-7d41-9a27-4e1f0c8b62d3";
