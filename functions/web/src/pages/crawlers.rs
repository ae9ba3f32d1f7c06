//! `robots.txt` and the sitemap. They are always made with no login, so they name only what a visitor sees.

use api::{Anyone, Api, Context, Error, Method, NoInput, reply::Verbatim};
use http::header;

use super::prelude::*;
use crate::site::{Client, paging::NUMBERED_ROWS};

/// The most rows that one search gives.
const FILMS_PER_FILE: usize = 100;

pub fn routes() -> [Api; 2] {
    [
        Api::system(Method::GET, "robots", "/robots.txt", robots),
        Api::system(Method::GET, "sitemap", "/sitemap.xml", sitemap),
    ]
    .map(|api| api.page(0))
}

async fn robots(cx: Context, _: Anyone, _: NoInput) -> api::Result<Verbatim> {
    let (origin, root) = (&cx.site().origin, &cx.site().base_path);
    let allowed = [
        "/$",
        "/projects$",
        "/projects/",
        "/assets/",
        "/sitemap.xml",
        "/projectportfolio-api/v1/projectpictures/",
    ];
    let rules = String::from_iter(allowed.map(|path| format!("Allow: {root}{path}\n")));
    answer(
        "text/plain; charset=utf-8",
        format!("User-agent: *\n{rules}Disallow: /\n\nSitemap: {origin}{root}/sitemap.xml\n"),
    )
}

#[derive(Template)]
#[template(path = "sitemap.xml")]
struct Sitemap {
    site: String,
    /// If there are any, this is the index of the sitemap's files.
    files: usize,
    films: Vec<Project>,
}

async fn sitemap(cx: Context, _: Anyone, _: NoInput) -> api::Result<Verbatim> {
    let query = Fields::parse(cx.request().query.as_bytes());
    let is_one_file = query.has("page");
    let query = Fields::default().with("page", &paging::number(query.get("page")).unwrap_or(1).to_string());
    let films =
        Client::new(&cx, None).list::<Project>(Search::rows(FILMS_PER_FILE).paged(&query, "page")).await;
    let films = films.map_err(|problem| Error::unavailable("search", problem))?;
    let files = films.total.min(NUMBERED_ROWS).div_ceil(FILMS_PER_FILE);
    let sitemap = Sitemap {
        site: format!("{}{}", cx.site().origin, cx.site().base_path),
        files: if !is_one_file && files > 1 { files } else { 0 },
        films: films.items,
    };
    answer("application/xml; charset=utf-8", sitemap.render().map_err(Error::internal)?)
}

fn answer(content_type: &str, body: String) -> api::Result<Verbatim> {
    let response = http::Response::builder()
        .header(header::CONTENT_TYPE, content_type)
        .header(header::CACHE_CONTROL, "public, max-age=300");
    response.body(body.into()).map(Verbatim).map_err(Error::internal)
}
