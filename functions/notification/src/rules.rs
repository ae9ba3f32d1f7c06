//! The bus's rules. `template.yaml` is written from these, and the local server applies the same.

use model::{
    entity::AuditEntry,
    notice::{Channel, FINANCES_CHANGED},
};
use serde_json::{Value, json};
use strum::VariantArray;

use crate::moderation::{QUESTIONED, REPORT_REVIEWED};

#[derive(Clone, Copy, Debug, PartialEq, Eq, strum::Display)]
pub enum Target {
    Listener,
    Sender,
}

pub struct Rule {
    pub name: String,
    pub target: Target,
    /// An EventBridge pattern, of nothing but objects and lists of exact values.
    pub pattern: Value,
}

/// An event that matches two rules is delivered twice, and the second delivery finds nothing to do.
pub fn all() -> Vec<Rule> {
    const MODERATION: &str = "moderationadmin";
    const PORTFOLIO: &str = "projectportfolio";

    let changes = |field: &str, to: Value| json!({ "newDataValues": { field: to } });
    let becomes = |statuses: &[&str]| changes("status", json!(statuses));
    let review = |name: &str, target: &str| {
        let mut detail = becomes(&["approved", "rejected"]);
        detail["approvalRequest"] = json!({ "targetType": [target] });
        listener(name, MODERATION, &["approvalrequest-updated"], detail)
    };
    let mut rules = vec![
        review("studioApprovalStatusChanged", "studio"),
        review("investorApprovalStatusChanged", "investor"),
        review("filmmakerApprovalStatusChanged", "filmmaker"),
        review("projectApprovalStatusChanged", "project"),
        listener(
            "accessRequestReceived",
            PORTFOLIO,
            &["accessgrant-created"],
            json!({ "status": ["requested"] }),
        ),
        listener("accessRequestRenewed", PORTFOLIO, &["accessgrant-updated"], becomes(&["requested"])),
        listener(
            "accessGranted",
            PORTFOLIO,
            &["accessgrant-updated"],
            becomes(&["granted", "denied", "revoked"]),
        ),
        listener(
            "accessGrantedUnasked",
            PORTFOLIO,
            &["accessgrant-created"],
            json!({ "status": ["granted"] }),
        ),
        listener("offerReceived", PORTFOLIO, &["investmentoffer-created"], Value::Null),
        listener(
            "offerStatusChanged",
            PORTFOLIO,
            &["investmentoffer-updated"],
            becomes(&["accepted", "rejected", "withdrawn"]),
        ),
        listener(
            "offerCountered",
            PORTFOLIO,
            &["investmentoffer-updated"],
            changes("waitingFor", json!(["investor", "owner"])),
        ),
        listener(
            "offerSettled",
            PORTFOLIO,
            &["investmentoffer-updated"],
            changes("outcome", json!(["funded", "cancelled", null])),
        ),
        listener(
            "projectStatusChanged",
            PORTFOLIO,
            &["filmproject-updated"],
            changes("approvalStatus", json!(["approved", "rejected", "withdrawn"])),
        ),
        listener(
            "projectMadePublic",
            PORTFOLIO,
            &["filmproject-updated"],
            changes("isPublic", json!([true])),
        ),
        listener("projectFeatured", PORTFOLIO, &["filmproject-updated"], changes("featured", json!([true]))),
        listener(
            "revisionReviewed",
            PORTFOLIO,
            &["projectrevision-updated"],
            becomes(&["approved", "rejected"]),
        ),
        listener("teamChanged", PORTFOLIO, &["projectmember-created", "projectmember-updated"], Value::Null),
        listener_on("financesChanged", FINANCES_CHANGED),
        listener_on("applicationQuestioned", QUESTIONED),
        listener_on("reportReviewed", REPORT_REVIEWED),
        listener("documentOpened", PORTFOLIO, &["documentreading-created"], Value::Null),
        listener("documentReady", PORTFOLIO, &["projectdocument-updated"], becomes(&["ready"])),
        listener("newMessageReceived", "messagingcenter", &["message-created"], Value::Null),
        listener(
            "userSuspensionStatusChanged",
            MODERATION,
            &["suspensionrecord-created", "suspensionrecord-updated"],
            Value::Null,
        ),
        listener(
            "systemAnnouncementCreated",
            MODERATION,
            &["auditlog-created"],
            json!({ "actionType": [AuditEntry::ANNOUNCEMENT] }),
        ),
    ];
    rules.extend(Channel::VARIANTS.iter().map(|&channel| Rule {
        name: format!("{channel}Sender"),
        target: Target::Sender,
        pattern: on(vec![channel.topic()]),
    }));
    rules
}

fn listener(name: &str, service: &str, changes: &[&str], detail: Value) -> Rule {
    let mut pattern =
        on(changes.iter().map(|change| format!("auteurlabb-{service}-service-dbevent-{change}")).collect());
    if !detail.is_null() {
        pattern["detail"] = detail;
    }
    Rule { name: name.to_owned(), target: Target::Listener, pattern }
}

fn listener_on(name: &str, topic: &str) -> Rule {
    Rule { name: name.to_owned(), target: Target::Listener, pattern: on(vec![topic.to_owned()]) }
}

fn on(topics: Vec<String>) -> Value {
    json!({ "source": ["auteurlabb"], "detail-type": topics })
}
