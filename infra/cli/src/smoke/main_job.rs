//! From sign-up to a funded film, with a private project and two members whom no mail can reach.

use http::{Method, StatusCode};
use serde_json::{Value, json};
use uuid::Uuid;

use super::{
    admin::needs_second_factor,
    client::Client,
    report::{Failure, Outcome},
};

pub const PORTFOLIO: &str = "/projectportfolio-api/v1";
const MODERATION: &str = "/moderationadmin-api/v1";
const DESCRIPTION: &str = "A work of fiction, made by a smoke test.";
/// An accepted offer cannot be removed, so it is kept too small to distort an admin's sums.
const AMOUNT: u32 = 1;
const BROKEN_RULE: &str = "a fault in the platform itself, or a cache in front of it that mixes up callers";

pub struct MainJob {
    pub visitor: Client,
    pub admin: Client,
    /// Each is noted before its record is made, in case that call's answer is lost.
    removals: Vec<Removal>,
}

struct Removal {
    by: Client,
    method: Method,
    path: String,
    body: Value,
}

pub struct Members {
    pub filmmaker: Client,
    pub investor: Client,
}

impl MainJob {
    pub fn new(visitor: Client, admin: Client) -> Self {
        Self { visitor, admin, removals: Vec::new() }
    }

    pub async fn approve_members(&mut self) -> Outcome<Members> {
        let members =
            Members { filmmaker: self.member("filmmaker").await?, investor: self.member("investor").await? };
        Ok((members, "two members registered, and the admin approved their roles"))
    }

    async fn member(&mut self, role: &str) -> Result<Client, Failure> {
        let id = Uuid::now_v7();
        let path = format!("/auth-api/v1/users/{id}");
        self.removals.push(Removal {
            by: self.admin.clone(),
            method: Method::DELETE,
            path,
            body: Value::Null,
        });
        let account = json!({
            "userId": id,
            // RFC 2606 keeps this domain from ever existing.
            "email": format!("smoke-{}@auteurlabb.invalid", id.simple()),
            "password": Uuid::new_v4(),
            "acceptsTerms": true,
            "fullname": format!("Fictional {role} of a smoke test"),
        });
        let registered = self.visitor.post("/auth-api/v1/registeruser", account).await?;
        let member = self.visitor.with_token(registered["accessToken"].as_str().unwrap_or_default());
        if needs_second_factor(&member.get("/auth-api/currentuser").await?) {
            let what = "a new member needs an emailed code, and these have no mailbox";
            return Err(Failure::new(what, "RequireEmail2FA is on; run this before you turn it on"));
        }
        // Mail that bounces would count against the sender's reputation.
        let off = json!({ "email": false });
        member
            .patch("/notification-api/preferences", json!({ "reviews": off, "access": off, "offers": off }))
            .await?;

        let request = Uuid::now_v7();
        let (path, body) =
            (format!("{MODERATION}/reviewapprovalrequest/{request}"), json!({ "status": "rejected" }));
        self.removals.push(Removal { by: self.admin.clone(), method: Method::PATCH, path, body });
        self.approve(&member, json!({ "approvalRequestId": request, "targetType": role, "targetId": id }))
            .await?;
        Ok(member)
    }

    async fn approve(&self, applicant: &Client, application: Value) -> Result<(), Failure> {
        let request = applicant.post(&format!("{MODERATION}/approvalrequests"), application).await?;
        let path = format!("{MODERATION}/reviewapprovalrequest/{}", id_of(&request["approvalRequest"])?);
        self.admin.patch(&path, json!({ "status": "approved" })).await.map(drop)
    }

    pub async fn approve_project(&mut self, Members { filmmaker, investor }: &Members) -> Outcome<Uuid> {
        let id = Uuid::now_v7();
        let (path, body) =
            (format!("{PORTFOLIO}/filmprojects/{id}"), json!({ "approvalStatus": "withdrawn" }));
        self.removals.push(Removal {
            by: filmmaker.clone(),
            method: Method::PATCH,
            path: path.clone(),
            body,
        });
        let project = json!({
            "filmProjectId": id, "title": format!("Smoke test {}", id.simple()), "description": DESCRIPTION,
            "budget": 400_000, "isPublic": false, "accessPolicy": "restricted",
        });
        filmmaker.post(&format!("{PORTFOLIO}/filmprojects"), project).await?;
        self.approve(filmmaker, json!({ "targetType": "project", "targetId": id })).await?;
        let answer = investor.send(Method::GET, &path, Value::Null).await?;
        match answer.status {
            StatusCode::NOT_FOUND => Ok((id, "a private project is approved, and hidden from the investor")),
            StatusCode::OK => Err(Failure::new("the investor can read a private project", BROKEN_RULE)),
            _ => Err(answer.failure()),
        }
    }

    /// Tries every removal, the newest first, whatever becomes of the others.
    pub async fn clean_up(self) -> Outcome {
        let mut left = Vec::new();
        for Removal { by, method, path, body } in self.removals.into_iter().rev() {
            match by.send(method, &path, body).await {
                // It was never made, or it is an application that has been decided.
                Ok(answer) if matches!(answer.status, StatusCode::NOT_FOUND | StatusCode::CONFLICT) => {}
                Ok(answer) => left.extend(answer.success().err().map(|failure| failure.what)),
                Err(failure) => left.push(format!("{path}: {}", failure.what)),
            }
        }
        if left.is_empty() {
            Ok(((), "what this run made is withdrawn or deleted"))
        } else {
            Err(Failure::new(
                left.join("; "),
                "the platform failed meanwhile; delete those accounts as an admin",
            ))
        }
    }
}

pub async fn grant_access(Members { filmmaker, investor }: &Members, project: Uuid) -> Outcome {
    let asked = investor.post(&format!("{PORTFOLIO}/accessgrants"), json!({ "projectId": project })).await?;
    let path = format!("{PORTFOLIO}/accessgrants/{}", id_of(&asked["accessGrant"])?);
    filmmaker.patch(&path, json!({ "status": "granted" })).await?;
    let read = investor.get(&format!("{PORTFOLIO}/filmprojects/{project}")).await?;
    if read["filmProject"]["description"] != DESCRIPTION {
        return Err(Failure::new("the investor has a grant, and cannot read the project", BROKEN_RULE));
    }
    Ok(((), "the investor asked, was let in, and read the project"))
}

pub async fn accept_offer(Members { filmmaker, investor }: &Members, project: Uuid) -> Outcome {
    let offer = json!({ "projectId": project, "offerAmount": AMOUNT });
    let made = investor.post(&format!("{PORTFOLIO}/investmentoffers"), offer).await?;
    let path = format!("{PORTFOLIO}/respondtoinvestmentoffer/{}", id_of(&made["investmentOffer"])?);
    filmmaker.patch(&path, json!({ "status": "accepted" })).await?;
    let read = filmmaker.get(&format!("{PORTFOLIO}/filmprojects/{project}")).await?;
    if read["filmProject"]["fundingRaised"] != AMOUNT {
        return Err(Failure::new("the accepted offer is not in the project's funding", BROKEN_RULE));
    }
    Ok(((), "the filmmaker accepted an offer, and the film is funded"))
}

fn id_of(record: &Value) -> Result<Uuid, Failure> {
    let id = record["id"].as_str().and_then(|id| id.parse().ok());
    id.ok_or_else(|| Failure::new("an answer has no record", BROKEN_RULE))
}
