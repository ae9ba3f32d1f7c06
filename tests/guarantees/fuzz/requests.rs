//! Filters, search queries and cursors, through the real routes. An input's first letter picks the route.
//! A route or a query can name a record of the scene, as in `projectId={film}`.

use std::sync::{Arc, Mutex};

use api::{Method, Request, Site};
use base64::{Engine, engine::general_purpose::URL_SAFE_NO_PAD};
use local::Options;
use url::form_urlencoded::byte_serialize;

use super::checked::{Checked, Written};
use crate::harness::*;

/// Where the rest of an input goes.
#[derive(Clone, Copy)]
enum Place {
    Query,
    Body,
    /// The value of the query's last parameter.
    Value,
    /// A string that ends the JSON of a condition there.
    Pattern,
    /// That value, as base64.
    Cursor,
}

/// With its target's name first.
type Route = (&'static str, Who, Place, &'static str);

#[derive(Clone, Copy, PartialEq)]
enum Who {
    Visitor,
    Stranger,
    Admin,
}

const ROUTES: [Route; 38] = [
    ("filters", Who::Visitor, Place::Query, "/projectportfolio-api/v1/filmprojects?"),
    ("filters", Who::Visitor, Place::Query, "/bff-api/filmProject/list?"),
    ("filters", Who::Visitor, Place::Body, "/bff-api/filmProject/list?limit=1"),
    ("filters", Who::Admin, Place::Query, "/auth-api/v1/users?"),
    ("filters", Who::Admin, Place::Query, "/messagingcenter-api/v1/messagethreads?"),
    ("filters", Who::Admin, Place::Body, "/bff-api/investmentOffer/count?"),
    ("filters", Who::Stranger, Place::Query, "/projectportfolio-api/v1/projectdocuments?projectId={film}&"),
    ("filters", Who::Stranger, Place::Query, "/projectportfolio-api/v1/projectagreements?projectId={film}&"),
    (
        "filters",
        Who::Stranger,
        Place::Query,
        "/projectportfolio-api/v1/agreementacceptances?projectId={film}&",
    ),
    ("filters", Who::Stranger, Place::Query, "/projectportfolio-api/v1/accessinvitations?projectId={film}&"),
    ("filters", Who::Stranger, Place::Query, "/projectportfolio-api/v1/documentreadings?projectId={film}&"),
    ("filters", Who::Stranger, Place::Query, "/projectportfolio-api/v1/projectpictures?projectId={film}&"),
    ("filters", Who::Stranger, Place::Query, "/projectportfolio-api/v1/projectupdates?projectId={film}&"),
    ("filters", Who::Stranger, Place::Query, "/projectportfolio-api/v1/projectrevisions?"),
    ("filters", Who::Stranger, Place::Query, "/projectportfolio-api/v1/projectmembers?"),
    ("filters", Who::Stranger, Place::Query, "/projectportfolio-api/v1/exchangerates?"),
    ("filters", Who::Stranger, Place::Query, "/projectportfolio-api/v1/feed?"),
    ("filters", Who::Stranger, Place::Query, "/projectportfolio-api/v1/pipeline?"),
    ("filters", Who::Stranger, Place::Query, "/projectportfolio-api/v1/mandates?"),
    ("filters", Who::Stranger, Place::Query, "/projectportfolio-api/v1/mandates/{mandate}/matches?"),
    ("filters", Who::Stranger, Place::Query, "/projectportfolio-api/v1/userblocks?"),
    ("filters", Who::Stranger, Place::Query, "/bucket/list?"),
    ("queries", Who::Visitor, Place::Value, "/bff-api/filmProject/list?limit=1&q="),
    ("queries", Who::Stranger, Place::Body, "/mcpbff-api/api/elastic/filmProject/search?"),
    ("queries", Who::Admin, Place::Body, "/mcpbff-api/api/elastic/filmProject/rawsearch?"),
    ("queries", Who::Stranger, Place::Body, "/mcpbff-api/api/elastic/filmProject/aggregate?"),
    (
        "queries",
        Who::Visitor,
        Place::Pattern,
        r#"/bff-api/filmProject/count?filters={"title":{"operator":"regexp","value":"#,
    ),
    (
        "queries",
        Who::Visitor,
        Place::Pattern,
        r#"/bff-api/filmProject/count?filters={"title":{"operator":"wildcard","value":"#,
    ),
    ("cursors", Who::Visitor, Place::Query, "/projectportfolio-api/v1/filmprojects?"),
    ("cursors", Who::Visitor, Place::Query, "/bff-api/filmProject/list?"),
    ("cursors", Who::Admin, Place::Query, "/messagingcenter-api/v1/messages?threadId={thread}&"),
    ("cursors", Who::Visitor, Place::Cursor, "/projectportfolio-api/v1/filmprojects?pageRowCount=1&cursor="),
    ("cursors", Who::Visitor, Place::Cursor, "/bff-api/filmProject/list?limit=1&sortBy=director&cursor=~"),
    (
        "cursors",
        Who::Visitor,
        Place::Cursor,
        "/bff-api/filmProject/list?limit=1&sortBy=id&sortOrder=desc&cursor=~",
    ),
    ("cursors", Who::Visitor, Place::Cursor, "/bff-api/filmProject/list?limit=1&q=salt&cursor="),
    (
        "cursors",
        Who::Admin,
        Place::Cursor,
        "/messagingcenter-api/v1/messages?threadId={thread}&pageRowCount=1&cursor=",
    ),
    (
        "cursors",
        Who::Admin,
        Place::Cursor,
        "/messagingcenter-api/v1/messages?threadId={thread}&sortOrder=desc&cursor=",
    ),
    ("cursors", Who::Stranger, Place::Cursor, "/agenthub-api/v1/toolcatalog?pageRowCount=1&cursor="),
];

/// Of the restricted film's description and cast, of the private one's title, and of what [`hidden_records`] writes.
const SECRETS: [&str; 4] = ["butler", "Oakhollow", "Unannounced", "Confidential"];

pub struct Scene {
    app: TestApp,
    stranger: Client,
    admin: Client,
    /// Each placeholder, and the id that it stands for.
    ids: [(&'static str, String); 4],
    /// [`SECRETS`], and the ids of the hidden records.
    secrets: Vec<String>,
}

/// Records of a restricted film and of its backer, none of which a stranger may see.
async fn hidden_records(app: &TestApp, film: &Value, owner: &Client, backer: &Client) -> Vec<Value> {
    let (secret, other) = ("Confidential", app.user().await);
    // Not a PDF, because the fuzzer's build has no command that could draw its pages.
    let notes = json!({ "title": secret, "fileName": "notes.txt", "allowDownload": true });
    let document = app.document(owner, film, secret.into(), notes).await;
    let grant = owner.grant(film, backer).await;
    let earlier_terms = owner.set_terms(film, secret).await;
    let acceptance = backer.accept(&owner.set_terms(film, "Tell nobody.").await).await.ok();
    assert_eq!(backer.download_document(&document).await.text, secret);
    vec![
        document,
        grant,
        earlier_terms,
        acceptance,
        owner.list_in(READINGS, film).await.remove(0),
        owner.invite(film, "wren@example.com").await.ok(),
        owner.revise(film, json!({ "logline": secret })).await.ok(),
        owner.picture(film, "still").await,
        owner.invite_to_team(film, &other, "editor").await.ok(),
        owner.post_update(film, secret, "granted").await,
        backer.offer(film, 100).await.ok(),
        backer.mandate(json!({ "name": secret, "isDiscoverable": true })).await.ok(),
        backer.block(&other).await.ok(),
        backer.keep("private", secret, b"A schedule").await,
    ]
}

impl Scene {
    pub async fn new() -> Self {
        let written = Arc::new(Mutex::new(Written::default()));
        let own = written.clone();
        let intercept_search = Box::new(|engine| Arc::new(Checked { engine, written: own }) as _);
        let app = TestApp::with_options(Options { intercept_search, ..Options::default() }).await;
        let (owner, stranger, admin) = (app.filmmaker().await, app.investor().await, app.super_admin().await);
        admin.set_rate("EUR", "1.25").await.ok();
        for film in [
            json!({ "title": "Unannounced Salt", "isPublic": false, "stage": "production", "countries": ["FR"] }),
            json!({ "title": "夜の東京 2046", "description": "L’été, الليل", "cast": [], "budget": "0.05", "currency": "EUR" }),
        ] {
            app.approved_project(&owner, film).await;
        }
        let restricted = json!({
            "title": "Salt Orchard", "accessPolicy": "restricted", "genre": ["Drama", "Noir"], "director": "Zoë",
            "stage": "production", "format": "feature", "countries": ["FR", "PL"], "languages": ["fr"],
            "logline": "The tide comes in.", "minimumOffer": 50,
            "financePlan": [{ "source": "Confidential", "kind": "grant", "amount": 400, "status": "secured" }],
        });
        let (film, backer) = (app.approved_project(&owner, restricted).await, app.investor().await);
        let hidden = hidden_records(&app, &film, &owner, &backer).await;

        // What the stranger does see, so that a list has rows to choose among.
        let open = json!({ "title": "Amélie's M*A*S*H", "description": "Sea salt", "cast": "Ines", "genre": "drama" });
        let open = app.approved_project(&owner, open).await;
        stranger.offer(&open, "250.50").await.ok();
        stranger.bookmark(&film).await.ok();
        stranger.follow(&owner).await.ok();
        owner.post_update(&film, "The shoot begins", "everyone").await;
        let mandate = stranger.mandate(json!({})).await.ok();
        let thread = owner.thread_with(&stranger).await;
        app.fill_thread(&thread, 3).await;
        owner.catch_up().await;
        // The owner's note on a deal that is in the stranger's pipeline too.
        let note = json!({ "investorUserId": stranger.id, "note": "Confidential" });
        owner.patch(&at(DEAL_NOTES, &open), note).await.ok();

        owner.catch_up().await;
        written.lock().unwrap().is_complete = true;
        let ids = [
            ("{thread}", thread.id()),
            ("{film}", film.id()),
            ("{mandate}", mandate.id()),
            ("{backer}", backer.id()),
        ]
        .map(|(name, id)| (name, id.to_owned()));
        let secrets = hidden.iter().map(|record| record.id()).chain(SECRETS).map(String::from).collect();
        Self { app, stranger, admin, ids, secrets }
    }

    fn with_ids(&self, text: &str) -> String {
        self.ids.iter().fold(text.to_owned(), |text, (name, id)| text.replace(*name, id))
    }

    /// The answer's status, or `None` if the input makes no request. It panics at a wrong answer.
    pub async fn try_input(&self, target: &str, input: &[u8]) -> Option<u16> {
        let (&letter, rest) = input.split_first()?;
        let mut routes = ROUTES.into_iter().filter(|route| route.0 == target);
        let (_, who, place, url) = routes.nth(letter.checked_sub(b'a')?.into())?;
        let url = self.with_ids(url);
        let (path, query) = url.split_once('?')?;
        let query = query.to_owned()
            + &match place {
                Place::Query => self.with_ids(str::from_utf8(rest).ok()?),
                Place::Pattern => encoded(&format!("{}}}}}", json!(str::from_utf8(rest).ok()?))),
                Place::Value => byte_serialize(rest).collect(),
                Place::Cursor => URL_SAFE_NO_PAD.encode(rest),
                Place::Body => String::new(),
            };
        let (method, body) =
            if matches!(place, Place::Body) { (Method::POST, rest) } else { (Method::GET, &[][..]) };
        let mut headers = http::HeaderMap::new();
        if who != Who::Visitor {
            let token = if who == Who::Admin { &self.admin.token } else { &self.stranger.token };
            headers.insert("authorization", format!("Bearer {token}").parse().unwrap());
        }
        let site = Site { origin: String::new(), base_path: String::new() };
        let request =
            Request { method, path: path.to_owned(), query, headers, body: body.to_vec().into(), site };

        let response = self.app.platform.router.handle(request).await;

        let (status, text) =
            (response.status().as_u16(), str::from_utf8(response.body().as_bytes()).unwrap());
        match status {
            200 => {
                // An aggregation's name comes back.
                let is_told =
                    |secret: &str| text.contains(secret) && !String::from_utf8_lossy(rest).contains(secret);
                assert!(who == Who::Admin || !self.secrets.iter().map(String::as_str).any(is_told), "{text}");
            }
            400 => {
                assert!(serde_json::from_str::<Value>(text).unwrap().text("detail").contains(": "), "{text}")
            }
            // The query can name a token.
            401 => assert!(matches!(place, Place::Query), "{text}"),
            // The query can name someone else's bucket.
            403 => assert_eq!(path, "/bucket/list", "{text}"),
            _ => panic!("{text}"),
        }
        Some(status)
    }
}
