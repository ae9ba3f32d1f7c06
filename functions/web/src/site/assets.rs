//! The site's styles, scripts and fonts, which are in the binary.

use std::{
    hash::{DefaultHasher, Hash, Hasher},
    sync::LazyLock,
};

use api::{Anyone, Api, Context, Error, Method, NoInput, reply::Verbatim};
use http::header;
use model::refusal::{Ground, Refusal};

macro_rules! embedded {
    ($($path:literal),+) => { include_bytes!(concat!("../../assets/", $($path),+)) };
}

const STYLESHEET: &str = "text/css; charset=utf-8";
const SCRIPT: &str = "text/javascript; charset=utf-8";
const FONT: &str = "font/woff2";
const STYLES: &str = concat!(
    include_str!("../../assets/styles/base.css"),
    include_str!("../../assets/styles/layout.css"),
    include_str!("../../assets/styles/forms.css"),
    include_str!("../../assets/styles/parts.css"),
    include_str!("../../assets/styles/films.css"),
    include_str!("../../assets/styles/conversations.css"),
);

const FILES: &[(&str, &str, &[u8])] = &[
    ("site.css", STYLESHEET, STYLES.as_bytes()),
    ("data-room.css", STYLESHEET, embedded!("styles/data-room.css")),
    ("listing.css", STYLESHEET, embedded!("styles/listing.css")),
    ("deals.css", STYLESHEET, embedded!("styles/deals.css")),
    ("trust.css", STYLESHEET, embedded!("styles/trust.css")),
    ("apply.js", SCRIPT, embedded!("scripts/apply.js")),
    ("queue.js", SCRIPT, embedded!("scripts/queue.js")),
    ("editor.js", SCRIPT, embedded!("scripts/editor.js")),
    ("pictures.js", SCRIPT, embedded!("scripts/pictures.js")),
    ("site.js", SCRIPT, embedded!("scripts/site.js")),
    ("live.js", SCRIPT, embedded!("scripts/live.js")),
    ("chat.js", SCRIPT, embedded!("scripts/chat.js")),
    ("crop.js", SCRIPT, embedded!("scripts/crop.js")),
    ("upload.js", SCRIPT, embedded!("scripts/upload.js")),
    ("files.js", SCRIPT, embedded!("scripts/files.js")),
    ("documents.js", SCRIPT, embedded!("scripts/documents.js")),
    ("viewer.js", SCRIPT, embedded!("scripts/viewer.js")),
    ("icon.svg", "image/svg+xml", embedded!("icon.svg")),
    ("htmx.js", SCRIPT, embedded!("vendor/htmx/htmx.min.js")),
    ("cropper.js", SCRIPT, embedded!("vendor/cropperjs/cropper.min.js")),
    ("serif.woff2", FONT, embedded!("vendor/instrument-serif/latin.woff2")),
    ("serif-extended.woff2", FONT, embedded!("vendor/instrument-serif/latin-ext.woff2")),
];

/// A hash of all assets. It is part of every asset's path, so a browser may cache them for ever.
static VERSION: LazyLock<String> = LazyLock::new(|| {
    let mut hasher = DefaultHasher::new();
    FILES.hash(&mut hasher);
    format!("{:x}", hasher.finish() >> 24)
});

pub fn path_of(file: &str) -> String {
    format!("/assets/{}/{file}", *VERSION)
}

pub fn route() -> Api {
    Api::system(Method::GET, "asset", "/assets/{version}/{file}", serve).page(0)
}

async fn serve(cx: Context, _: Anyone, _: NoInput) -> api::Result<Verbatim> {
    let found = FILES.iter().find(|(name, ..)| cx.path_parameter("file") == Some(name));
    let missing = || Refusal::new(Ground::NotFound, "RouteNotFound", "file: the site has no such asset");
    let &(_, content_type, bytes) = found.ok_or_else(missing)?;
    // During a deployment, a page of one version can ask a function of another.
    let is_current = cx.path_parameter("version") == Some(&VERSION);
    let response = http::Response::builder()
        .header(header::CONTENT_TYPE, content_type)
        .header(
            header::CACHE_CONTROL,
            if is_current { "public, max-age=31536000, immutable" } else { "no-store" },
        )
        .body(bytes.into());
    response.map(Verbatim).map_err(Error::internal)
}
