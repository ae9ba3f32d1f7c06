//! Counters, settlements and mandates, made through the API.

use super::*;

impl Client {
    pub async fn counter(&self, offer: &Value, amount: impl Into<Value>) -> Answer {
        self.patch(&at(COUNTER, offer), json!({ "offerAmount": amount.into() })).await
    }

    pub async fn accept_counter(&self, offer: &Value) -> Answer {
        self.send("PATCH", &at(ACCEPT_COUNTER, offer), "").await
    }

    pub async fn settle(&self, offer: &Value, outcome: &str) -> Answer {
        self.patch(&at(SETTLE, offer), json!({ "outcome": outcome, "note": "As agreed." })).await
    }

    pub async fn top_up(&self, offer: &Value, amount: impl Into<Value>) -> Answer {
        self.post(
            OFFERS,
            json!({ "projectId": offer["projectId"], "offerAmount": amount.into(), "topUpOf": offer.id() }),
        )
        .await
    }

    /// The project's `fundingRaised` and `fundingReceived`.
    pub async fn sums_of(&self, project: &Value) -> Value {
        let project = self.read(project).await.ok();
        json!([project["fundingRaised"], project["fundingReceived"]])
    }

    pub async fn mandate(&self, fields: Value) -> Answer {
        self.post(MANDATES, merged(json!({ "name": "My kind of film" }), fields)).await
    }

    pub async fn matches_of(&self, mandate: &Value) -> Vec<Value> {
        self.list(&format!("{}/matches", at(MANDATES, mandate))).await
    }
}
