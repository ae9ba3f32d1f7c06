//! The projectPortfolio service: projects with their revisions, teams, updates and data rooms; grants, offers, the
//! pipeline and mandates; and bookmarks, follows and blocks.
//!
//! It never opens a document's file. The documents service draws and serves the pages.

mod apis;
mod content;
mod exports;
mod mandate_changes;
mod negotiation;
mod picture_image;
mod pipeline;
mod spreadsheet;
mod uploads;

use api::{Method, Service};

pub fn service() -> Service {
    let mut apis = apis::all();
    apis.extend(exports::routes());
    apis.push(picture_image::route());
    Service::new(
        "projectportfolio",
        "portfolio",
        "Projects, their revisions, teams, updates and documents, access grants, offers, the pipeline, mandates, bookmarks, follows and blocks.",
        apis,
    )
}

/// The documents service's routes under this one's prefix. The gateway sends their other spellings here.
pub fn routes_of_documents() -> Vec<(Method, String)> {
    let (get, post) = (Method::GET, Method::POST);
    let routes = [
        (&get, "pages/{page}"),
        (&get, "pages/{page}/text"),
        (&post, "pages/{page}/reading"),
        (&get, "download"),
    ];
    routes
        .map(|(method, end)| {
            (method.clone(), format!("/projectportfolio-api/v1/projectdocuments/{{id}}/{end}"))
        })
        .into()
}
