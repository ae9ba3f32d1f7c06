//! Plays `community.json` against the API, making each request as the person whom the story names.

use std::collections::HashMap;

use anyhow::{Context, Result, ensure};
use api::{Method, Request, Router, Site};
use http::{HeaderMap, header};
use model::{entity::Role, value::Password};
use serde::Deserialize;
use serde_json::{Value, json};

use super::{data_room, listing};
use crate::Platform;

pub(super) const PORTFOLIO: &str = "/projectportfolio-api/v1";
const MESSAGING: &str = "/messagingcenter-api/v1";
const MODERATION: &str = "/moderationadmin-api/v1";

#[derive(Deserialize)]
struct Community {
    people: Vec<Person>,
    films: Vec<Film>,
    conversations: Vec<Conversation>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Conversation {
    /// The first of them starts it.
    people: Vec<String>,
    subject: Option<String>,
    /// Who says what.
    lines: Vec<(String, String)>,
    /// Who reports the last line.
    reported_by: Option<String>,
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Person {
    handle: String,
    fullname: String,
    role: Role,
    /// One that is still pending.
    application: Option<Application>,
    #[serde(default)]
    follows: Vec<String>,
    #[serde(default)]
    mandates: Vec<Value>,
    /// A body for `updateProfile`.
    profile: Option<Value>,
    #[serde(default)]
    blocks: Vec<String>,
}

#[derive(Deserialize)]
struct Application {
    role: Role,
    statement: String,
    /// The name and the text of a file.
    evidence: (String, String),
}

#[derive(Deserialize)]
#[serde(rename_all = "camelCase")]
struct Film {
    owner: String,
    project: Value,
    /// The body of the admin's review, if there has been one.
    review: Option<Value>,
    #[serde(default)]
    featured: bool,
    #[serde(default)]
    bookmarked_by: Vec<String>,
    #[serde(default)]
    requests: Vec<Approach>,
    #[serde(default)]
    offers: Vec<Approach>,
    #[serde(default)]
    has_data_room: bool,
    #[serde(default)]
    has_team: bool,
}

/// A request for access or an offer, and the owner's answer if there is one.
#[derive(Deserialize)]
struct Approach {
    by: String,
    sent: Value,
    answer: Option<Value>,
    /// What follows on an offer: who acts, by which route, and with what.
    #[serde(default)]
    then: Vec<(String, String, Value)>,
}

#[derive(Clone)]
pub(super) struct Actor<'a> {
    router: &'a Router,
    pub(super) id: String,
    token: String,
}

impl Actor<'_> {
    pub(super) async fn send(&self, method: Method, path: String, body: &Value) -> Result<Value> {
        self.send_as(method, path, "application/json", body.to_string().into()).await
    }

    async fn send_as(
        &self,
        method: Method,
        path: String,
        content_type: &str,
        body: Vec<u8>,
    ) -> Result<Value> {
        let headers = HeaderMap::from_iter([
            (header::AUTHORIZATION, format!("Bearer {}", self.token).try_into()?),
            (header::CONTENT_TYPE, content_type.try_into()?),
        ]);
        let site = Site { origin: "http://127.0.0.1".to_owned(), base_path: String::new() };
        let body = body.into();
        let response = self
            .router
            .handle(Request { method, path: path.clone(), query: String::new(), headers, body, site })
            .await;
        let answer: Value = serde_json::from_slice(response.body().as_bytes())?;
        ensure!(
            response.status().is_success(),
            "{path} answered {}: {}",
            response.status(),
            answer["detail"]
        );
        Ok(answer)
    }

    /// The id of what it made.
    pub(super) async fn create(&self, path: String, body: &Value) -> Result<String> {
        let answer = self.send(Method::POST, path, body).await?;
        text(&answer[text(&answer["dataName"])?]["id"])
    }

    pub(super) async fn update(&self, path: String, body: &Value) -> Result<()> {
        self.send(Method::PATCH, path, body).await.map(drop)
    }

    /// Returns the id of the file, which is in their private bucket.
    pub(super) async fn upload(&self, name: &str, media_type: &str, bytes: &[u8]) -> Result<String> {
        let head = format!(
            "--edge\r\nContent-Disposition: form-data; name=\"bucketId\"\r\n\r\n{}-private-user-bucket\r\n\
            --edge\r\nContent-Disposition: form-data; name=\"files\"; filename=\"{name}\"\r\nContent-Type: {media_type}\r\n\r\n",
            self.id
        );
        let form = [head.as_bytes(), bytes, b"\r\n--edge--\r\n"].concat();
        let answer = self
            .send_as(Method::POST, "/bucket/upload".into(), "multipart/form-data; boundary=edge", form)
            .await?;
        text(&answer["data"][0]["fileId"])
    }

    async fn ask_approval(&self, target_type: &str, target_id: &str) -> Result<String> {
        self.create(
            format!("{MODERATION}/approvalrequests"),
            &json!({ "targetType": target_type, "targetId": target_id }),
        )
        .await
    }

    async fn review(&self, request: &str, review: &Value) -> Result<()> {
        self.update(format!("{MODERATION}/reviewapprovalrequest/{request}"), review).await
    }
}

fn text(value: &Value) -> Result<String> {
    value.as_str().map(str::to_owned).context("an answer lacks a field")
}

struct Cast<'a>(HashMap<&'a str, Actor<'a>>);

impl Cast<'_> {
    fn actor(&self, handle: &str) -> Result<&Actor<'_>> {
        self.0.get(handle).with_context(|| format!("nobody is called {handle}"))
    }
}

/// Returns one email address for each role.
pub async fn play(
    platform: &Platform,
    super_admin: (&str, &Password),
    password: &Password,
) -> Result<Vec<(Role, String)>> {
    let community: Community = serde_json::from_str(include_str!("community.json"))?;
    let router = &*platform.router;
    let visitor = Actor { router, id: String::new(), token: String::new() };
    let login = json!({ "email": super_admin.0, "password": super_admin.1.expose() });
    let session = visitor.send(Method::POST, "/auth-api/login".into(), &login).await?;
    let root = Actor { token: text(&session["accessToken"])?, ..visitor.clone() };

    let (mut cast, mut logins) = (Cast(HashMap::new()), Vec::new());
    for person in &community.people {
        let email = format!("{}@example.com", person.handle);
        let account = json!({ "email": email, "password": password.expose(), "fullname": person.fullname, "acceptsTerms": true });
        let answer = visitor.send(Method::POST, "/auth-api/v1/registeruser".into(), &account).await?;
        let actor = Actor { router, id: text(&answer["user"]["id"])?, token: text(&answer["accessToken"])? };
        if let Some(profile) = &person.profile {
            actor.update("/auth-api/v1/profile".into(), profile).await?;
        }
        take_role(&actor, person, cast.actor("admin").unwrap_or(&root)).await?;
        cast.0.insert(&person.handle, actor);
        if logins.iter().all(|(role, _)| *role != person.role) {
            logins.push((person.role, email));
        }
    }
    for person in &community.people {
        for followed in &person.follows {
            let follow = json!({ "followingUserId": cast.actor(followed)?.id });
            cast.actor(&person.handle)?.create(format!("{PORTFOLIO}/followuser"), &follow).await?;
        }
        for mandate in &person.mandates {
            cast.actor(&person.handle)?.create(format!("{PORTFOLIO}/mandates"), mandate).await?;
        }
    }
    let keeper = cast.actor(&community.films.first().context("there is no film")?.owner)?;
    keeper
        .upload(
            "Shooting days (fiction).csv",
            "text/csv",
            b"day,place,note\n1,Harbour,This schedule is fiction.\n",
        )
        .await?;
    for film in &community.films {
        let project = make_film(&cast, film).await?;
        if film.has_team {
            let [owner, editor, credited, admin] =
                [&film.owner, "haruki", "tendai", "admin"].map(|handle| cast.actor(handle));
            listing::fill(
                &project,
                listing::Team { owner: owner?, editor: editor?, credited: credited? },
                admin?,
            )
            .await?;
        }
        if film.has_data_room {
            data_room::fill(platform, &project, cast.actor(&film.owner)?, cast.actor("samira")?).await?;
        }
    }
    for conversation in &community.conversations {
        converse(&cast, conversation).await?;
    }
    for person in &community.people {
        for blocked in &person.blocks {
            let block = json!({ "blockedUserId": cast.actor(blocked)?.id });
            cast.actor(&person.handle)?.create(format!("{PORTFOLIO}/userblocks"), &block).await?;
        }
    }
    Ok(logins)
}

async fn converse(
    cast: &Cast<'_>,
    Conversation { people, subject, lines, reported_by }: &Conversation,
) -> Result<()> {
    let people: Vec<&Actor<'_>> = people.iter().map(|handle| cast.actor(handle)).collect::<Result<_>>()?;
    let ids = Vec::from_iter(people.iter().map(|person| &person.id));
    let thread = json!({ "participantIds": ids, "isGroup": ids.len() > 2, "subject": subject });
    let starter = people.first().context("a conversation has nobody in it")?;
    let thread = starter.create(format!("{MESSAGING}/messagethreads"), &thread).await?;
    let mut last = None;
    for (handle, content) in lines {
        let message = json!({ "threadId": thread, "content": content });
        last = Some(cast.actor(handle)?.create(format!("{MESSAGING}/messages"), &message).await?);
    }
    if let Some(handle) = reported_by {
        let report = json!({ "contentType": "message", "contentId": last, "reportType": "spam" });
        cast.actor(handle)?.create(format!("{MODERATION}/reportlogs"), &report).await?;
    }
    Ok(())
}

async fn take_role(actor: &Actor<'_>, person: &Person, admin: &Actor<'_>) -> Result<()> {
    if matches!(person.role, Role::Filmmaker | Role::Studio | Role::Investor) {
        let request = actor.ask_approval(&person.role.to_string(), &actor.id).await?;
        admin.review(&request, &json!({ "status": "approved" })).await?;
    } else {
        admin
            .update(format!("/auth-api/v1/userrole/{}", actor.id), &json!({ "roleId": person.role }))
            .await?;
    }
    if let Some(Application { role, statement, evidence: (name, text) }) = &person.application {
        let file = actor.upload(name, "text/plain", text.as_bytes()).await?;
        let application =
            json!({ "targetType": role, "targetId": actor.id, "statement": statement, "fileIds": [file] });
        actor.create(format!("{MODERATION}/approvalrequests"), &application).await?;
    }
    Ok(())
}

async fn make_film(cast: &Cast<'_>, film: &Film) -> Result<String> {
    let (owner, admin) = (cast.actor(&film.owner)?, cast.actor("admin")?);
    let project = owner.create(format!("{PORTFOLIO}/filmprojects"), &film.project).await?;
    if let Some(review) = &film.review {
        admin.review(&owner.ask_approval("project", &project).await?, review).await?;
    }
    if film.featured {
        admin.update(format!("{PORTFOLIO}/filmprojects/{project}"), &json!({ "featured": true })).await?;
    }
    for (approaches, sent_to, answered_at) in [
        (&film.requests, "accessgrants", "accessgrants"),
        (&film.offers, "investmentoffers", "respondtoinvestmentoffer"),
    ] {
        for Approach { by, sent, answer, then } in approaches {
            let mut sent = sent.clone();
            sent["projectId"] = project.as_str().into();
            let id = cast.actor(by)?.create(format!("{PORTFOLIO}/{sent_to}"), &sent).await?;
            if let Some(answer) = answer {
                owner.update(format!("{PORTFOLIO}/{answered_at}/{id}"), answer).await?;
            }
            for (by, route, sent) in then {
                cast.actor(by)?.update(format!("{PORTFOLIO}/{route}/{id}"), sent).await?;
            }
        }
    }
    for handle in &film.bookmarked_by {
        cast.actor(handle)?.create(format!("{PORTFOLIO}/bookmark"), &json!({ "projectId": project })).await?;
    }
    Ok(project)
}
