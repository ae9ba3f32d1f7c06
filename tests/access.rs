//! Every route against every kind of caller. The verdicts are written from the rules, not from the code.

use std::collections::{BTreeSet, HashMap};

use crate::harness::*;

const CALLERS: [&str; 8] =
    ["anonymous", "user", "filmmaker", "studio", "investor", "owner", "grantee", "admin"];

/// A request, its body, and a verdict for each of [`CALLERS`].
///
/// A verdict is a status; or `full` or `teaser` for a project; or `one` or `none` for a list.
/// The owner is a filmmaker, and the grantee an investor. A `<name>` is made by [`Scene::make`].
#[rustfmt::skip]
const TABLE: &[(&str, &str, &str)] = &[
    ("POST /auth-api/v1/registeruser", r#"{"email": "<new>@example.com", "password": "<new>", "fullname": "A"}"#,
        "201  201  201  201  201  201  201  201"),
    ("GET /auth-api/v1/users/<owner>", "",
        "401  403  403  403  403  200  403  200"),
    ("GET /auth-api/v1/briefuser/<owner>", "",
        "200  200  200  200  200  200  200  200"),
    ("PATCH /auth-api/v1/userrole/<bystander>", r#"{"roleId": "studio"}"#,
        "401  403  403  403  403  403  403  200"),
    ("PATCH /auth-api/v1/userrole/<me>", r#"{"roleId": "studio"}"#,
        "401  403  403  403  403  403  403  403"),
    ("POST /auth-api/login", r#"{"email": "admin@admin.com", "password": "a wrong password"}"#,
        "401  401  401  401  401  401  401  401"),
    ("POST /auth-api/logout", "",
        "200  200  200  200  200  200  200  200"),
    ("GET /auth-api/relogin", "",
        "401  200  200  200  200  200  200  200"),
    ("GET /auth-api/publickey", "",
        "200  200  200  200  200  200  200  200"),

    ("POST /projectportfolio-api/v1/filmprojects",
        r#"{"title": "<new>", "description": "A", "budget": 1, "isPublic": true, "accessPolicy": "open"}"#,
        "401  403  201  201  403  201  403  201"),
    ("GET /projectportfolio-api/v1/filmprojects/<open>", "",
        "401  full full full full full full full"),
    ("GET /projectportfolio-api/v1/filmprojects/<restricted>", "",
        "401  teaser teaser teaser teaser full full full"),
    ("GET /projectportfolio-api/v1/filmprojects/<private>", "",
        "401  404  404  404  404  full full full"),
    ("GET /projectportfolio-api/v1/filmprojects/<pending>", "",
        "401  404  404  404  404  full full full"),
    ("GET /projectportfolio-api/v1/filmprojects/<rejected>", "",
        "401  404  404  404  404  full 404  full"),
    ("GET /projectportfolio-api/v1/filmprojects/<withdrawn>", "",
        "401  404  404  404  404  full 404  full"),
    ("GET /projectportfolio-api/v1/filmprojects?title=<restricted>", "",
        "one  one  one  one  one  one  one  one"),
    ("GET /projectportfolio-api/v1/filmprojects?title=<restricted>&description=butler", "",
        "none none none none none one  one  one"),
    ("GET /projectportfolio-api/v1/filmprojects?title=<private>", "",
        "none none none none none one  one  one"),
    ("GET /projectportfolio-api/v1/filmprojects?title=<rejected>&approvalStatus=rejected", "",
        "none none none none none one  none one"),
    ("PATCH /projectportfolio-api/v1/filmprojects/<restricted>", r#"{"budget": 2}"#,
        "401  403  403  403  403  200  403  200"),
    ("PATCH /projectportfolio-api/v1/filmprojects/<private>", r#"{"budget": 2}"#,
        "401  404  404  404  404  200  403  200"),
    ("PATCH /projectportfolio-api/v1/filmprojects/<pending>", r#"{"approvalStatus": "approved"}"#,
        "401  404  404  404  404  403  403  200"),
    ("PATCH /projectportfolio-api/v1/filmprojects/<open>", r#"{"featured": true}"#,
        "401  403  403  403  403  403  403  200"),

    ("POST /projectportfolio-api/v1/accessgrants", r#"{"projectId": "<private>", "granteeUserId": "<me>"}"#,
        "401  403  201  201  201  400  409  201"),
    ("POST /projectportfolio-api/v1/accessgrants", r#"{"projectId": "<private>", "granteeUserId": "<bystander>"}"#,
        "401  403  403  403  403  201  403  201"),
    ("GET /projectportfolio-api/v1/accessgrants/<request for access>", "",
        "401  404  404  404  404  200  200  200"),
    ("GET /projectportfolio-api/v1/accessgrants?projectId=<private>", "",
        "401  none none none none one  one  one"),
    ("PATCH /projectportfolio-api/v1/accessgrants/<request for access>", r#"{"status": "granted"}"#,
        "401  404  404  404  404  200  403  200"),
    ("PATCH /projectportfolio-api/v1/accessgrants/<request for access>", r#"{"status": "revoked"}"#,
        "401  404  404  404  404  200  200  200"),

    ("POST /projectportfolio-api/v1/investmentoffers", r#"{"projectId": "<open>", "offerAmount": 1}"#,
        "401  403  403  403  201  403  201  403"),
    ("POST /projectportfolio-api/v1/investmentoffers", r#"{"projectId": "<restricted>", "offerAmount": 1}"#,
        "401  403  403  403  403  403  201  403"),
    ("POST /projectportfolio-api/v1/investmentoffers", r#"{"projectId": "<private>", "offerAmount": 1}"#,
        "401  403  403  403  404  403  201  403"),
    ("GET /projectportfolio-api/v1/investmentoffers?projectId=<project with offer>", "",
        "401  none none none none one  one  one"),
    ("PATCH /projectportfolio-api/v1/respondtoinvestmentoffer/<offer>", r#"{"status": "accepted"}"#,
        "401  404  404  404  404  200  403  200"),
    ("PATCH /projectportfolio-api/v1/withdrawinvestmentoffer/<offer>", "",
        "401  404  404  404  404  403  200  403"),

    ("POST /projectportfolio-api/v1/bookmark", r#"{"projectId": "<private>"}"#,
        "401  404  404  404  404  201  201  201"),
    ("GET /projectportfolio-api/v1/bookmarks?userId=<grantee>&projectId=<project with bookmark>", "",
        "401  none none none none none one  none"),
    ("DELETE /projectportfolio-api/v1/bookmark/<bookmark>", "",
        "401  404  404  404  404  404  200  404"),
    ("POST /projectportfolio-api/v1/followuser", r#"{"followingUserId": "<bystander>"}"#,
        "401  201  201  201  201  201  201  201"),
    ("GET /projectportfolio-api/v1/userfollows?followingUserId=<followed>", "",
        "401  one  one  one  one  one  one  one"),
    ("DELETE /projectportfolio-api/v1/unfollowuser/<follow>", "",
        "401  403  403  403  403  403  200  403"),

    ("POST /moderationadmin-api/v1/approvalrequests", r#"{"targetType": "studio", "targetId": "<me>"}"#,
        "401  201  201  201  201  201  201  201"),
    ("POST /moderationadmin-api/v1/approvalrequests", r#"{"targetType": "studio", "targetId": "<bystander>"}"#,
        "401  403  403  403  403  403  403  403"),
    ("POST /moderationadmin-api/v1/approvalrequests", r#"{"targetType": "project", "targetId": "<pending>"}"#,
        "401  404  404  404  404  201  403  403"),
    ("GET /moderationadmin-api/v1/approvalrequests/<request for review>", "",
        "401  404  404  404  404  200  404  200"),
    ("GET /moderationadmin-api/v1/approvalrequests?targetId=<pending>", "",
        "401  none none none none one  none one"),
    ("PATCH /moderationadmin-api/v1/reviewapprovalrequest/<request for review>", r#"{"status": "approved"}"#,
        "401  403  403  403  403  403  403  200"),
];

/// The rows of the routes that each service repeats.
fn system_rows() -> Vec<(String, &'static str, &'static str)> {
    const OPEN: &str = "200 200 200 200 200 200 200 200";
    const DOCS: [&str; 6] =
        ["/", "/swagger", "/swagger/<asset>", "/favicon.ico", "/openapi.json", "/getPostmanCollection"];

    let mut rows = Vec::from(DOCS.map(|path| (format!("GET {path}"), "", OPEN)));
    for prefix in ["/auth-api", "/projectportfolio-api", "/moderationadmin-api"] {
        rows.extend(
            DOCS.iter()
                .chain(&["/health", "/admin/health"])
                .map(|path| (format!("GET {prefix}{path}"), "", OPEN)),
        );
        rows.push((format!("GET {prefix}/currentuser"), "", "401 200 200 200 200 200 200 200"));
    }
    rows
}

fn rows() -> Vec<(String, &'static str, &'static str)> {
    TABLE
        .iter()
        .map(|&(request, body, verdicts)| (request.to_owned(), body, verdicts))
        .chain(system_rows())
        .collect()
}

#[test]
fn every_route_has_a_row() {
    let shape = |request: &str| {
        let parts = request.split('?').next().unwrap().trim_end_matches('/').split('/');
        parts.map(|part| if part.starts_with(['{', '<']) { "*" } else { part }).collect::<Vec<_>>().join("/")
    };
    let services = auteurlabb::services();
    let routes = services.iter().flat_map(|service| service.apis.iter().map(move |api| (service, api)));
    let declared: BTreeSet<String> =
        routes.map(|(service, api)| shape(&format!("{} {}", api.method, service.path_of(api)))).collect();
    let covered: BTreeSet<String> = rows().iter().map(|(request, ..)| shape(request)).collect();
    assert_eq!(Vec::from_iter(declared.symmetric_difference(&covered)), Vec::<&String>::new());
}

#[tokio::test]
async fn each_caller_gets_the_verdict_of_the_table() {
    let app = TestApp::start().await;
    let mut scene = Scene::new(&app).await;
    let mut wrong = Vec::new();
    for (request, body, verdicts) in rows() {
        let verdicts: Vec<&str> = verdicts.split_whitespace().collect();
        assert_eq!(verdicts.len(), CALLERS.len(), "{request}");
        for (caller, expected) in CALLERS.into_iter().zip(verdicts) {
            let answer = scene.call(caller, &request, body).await;
            if verdict(&answer, expected) != expected {
                wrong.push(format!("{request} as {caller}: expected {expected}, got {}", answer.text));
            }
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}

fn verdict(answer: &Answer, expected: &str) -> String {
    match expected {
        "full" | "teaser" if answer.status == 200 => {
            let secrets =
                ["butler", "Oakhollow", "reel.mp4"].iter().filter(|secret| answer.text.contains(*secret));
            match (secrets.count(), answer.ok()["hasFullAccess"].as_bool()) {
                (3, Some(true)) => "full",
                (0, Some(false)) => "teaser",
                _ => "a mixture",
            }
            .to_owned()
        }
        "one" | "none" if answer.status == 200 => match (answer.rows().len(), answer.total()) {
            (1, 1) => "one",
            (0, 0) => "none",
            _ => "other rows",
        }
        .to_owned(),
        _ => answer.status.to_string(),
    }
}

struct Scene<'a> {
    app: &'a TestApp,
    people: HashMap<&'static str, Client>,
    /// Forgotten after every write, so that no cell depends on another.
    made: HashMap<String, String>,
}

impl<'a> Scene<'a> {
    async fn new(app: &'a TestApp) -> Self {
        let mut people = HashMap::new();
        let roles = ["user", "filmmaker", "studio", "investor", "filmmaker", "investor", "admin", "user"];
        for (name, role) in CALLERS[1..].iter().chain(&["bystander"]).zip(roles) {
            people.insert(*name, app.with_role(role).await);
        }
        Self { app, people, made: HashMap::new() }
    }

    async fn call(&mut self, caller: &str, request: &str, body: &str) -> Answer {
        let client = match self.people.get(caller) {
            // These end the session that they are called with.
            Some(person) if request.ends_with("logout") || request.ends_with("relogin") => {
                self.app.session_for(&person.id).await
            }
            Some(person) => person.clone(),
            None => self.app.visitor().logged_in(UNKNOWN_ID, ""),
        };
        let (request, body) = (self.fill(request, &client).await, self.fill(body, &client).await);
        let (method, path) = request.split_once(' ').unwrap();
        if method == "GET" {
            return client.page(path).await;
        }
        let answer = client.send(method, path, body).await;
        if answer.status < 300 {
            self.made.clear();
        }
        answer
    }

    async fn fill(&mut self, template: &str, caller: &Client) -> String {
        let mut text = template.replace("<me>", &caller.id);
        while let Some((name, _)) = text.split_once('<').and_then(|(_, rest)| rest.split_once('>')) {
            if !self.made.contains_key(name) {
                let id = self.make(name).await;
                self.made.insert(name.to_owned(), id);
            }
            text = text.replace(&format!("<{name}>"), &self.made[name]);
        }
        text
    }

    async fn make(&self, name: &str) -> String {
        let (owner, grantee) = (&self.people["owner"], &self.people["grantee"]);
        let record = match name {
            "new" => return uuid::Uuid::new_v4().to_string(),
            "asset" => return "start.js".to_owned(),
            _ if self.people.contains_key(name) => return self.people[name].id.clone(),
            "open" => self.project("approved", json!({})).await,
            "restricted" => self.project("approved", json!({ "accessPolicy": "restricted" })).await,
            "private" => self.project("approved", json!({ "isPublic": false })).await,
            "pending" | "rejected" | "withdrawn" => self.project(name, json!({})).await,
            "request for access" => grantee.ask_access(&self.app.private_project(owner).await).await.ok(),
            "request for review" => {
                owner.requests_for(&self.project("pending", json!({})).await).await.remove(0)
            }
            "offer" | "project with offer" => {
                grantee.offer(&self.project("approved", json!({})).await, 1).await.ok()
            }
            "bookmark" | "project with bookmark" => {
                grantee.bookmark(&self.project("approved", json!({})).await).await.ok()
            }
            "follow" | "followed" => grantee.follow(&self.app.user().await).await.ok(),
            _ => panic!("the scene has no {name}"),
        };
        let field = match name {
            "project with offer" | "project with bookmark" => "projectId",
            "followed" => "followingUserId",
            _ => "id",
        };
        record.text(field).to_owned()
    }

    /// A project of the owner's, granted to the grantee, with its id for a title.
    async fn project(&self, status: &str, fields: Value) -> Value {
        let (owner, id) = (&self.people["owner"], uuid::Uuid::new_v4());
        let project = owner.submit(merged(fields, json!({ "filmProjectId": id, "title": id }))).await;
        owner.grant(&project, &self.people["grantee"]).await;
        self.people["admin"].edit(&project, json!({ "approvalStatus": status })).await.ok()
    }
}
