mod lifetime;
mod mandates;
mod naming;
mod negotiating;
mod pipeline;
mod settling;
mod site;

use crate::harness::*;

/// An owner, an investor, a public film called "Night Tram" with a budget of 100,000, and a pending offer of 50,000 on it.
async fn offered(app: &TestApp) -> (Client, Client, Value, Value) {
    let (owner, investor) = (app.filmmaker().await, app.investor().await);
    let film = app.approved_project(&owner, json!({ "title": "Night Tram", "budget": 100_000 })).await;
    let offer = investor.offer(&film, 50_000).await.ok();
    (owner, investor, film, offer)
}

/// Some of a record's fields, as an array.
fn fields<const N: usize>(record: &Value, names: [&str; N]) -> Value {
    names.iter().map(|name| record[name].clone()).collect()
}
