//! Currencies, the finance plan, and the facts that investors filter by.

use crate::harness::*;

fn plan() -> Value {
    json!([
        { "source": "Hidden Fund", "kind": "grant", "amount": "400.50", "status": "secured" },
        { "source": "Rebate", "kind": "TAXCREDIT", "amount": 199.5, "status": "secured" },
        { "source": "Broadcaster", "kind": "presale", "amount": 300, "status": "applied" },
    ])
}

#[tokio::test]
async fn a_teaser_has_the_facts_and_the_sums_but_not_the_rows() {
    let app = TestApp::start().await;
    let (owner, investor) = (app.filmmaker().await, app.investor().await);
    let fields = json!({
        "accessPolicy": "restricted", "currency": "eur", "stage": "postProduction", "format": "documentary", "countries": ["fr", "PL"],
        "languages": "YUE", "logline": "Bees.", "minimumOffer": 100, "financePlan": plan(), "trailerUrl": "https://example.com/t",
    });
    let film = app.approved_project(&owner, fields).await;

    let teaser = investor.read(&film).await.ok();
    let shown = [
        "currency",
        "stage_idx",
        "countries",
        "languages",
        "trailerUrl",
        "financePlan",
        "fundingSecured",
        "fundingGap",
    ]
    .map(|name| &teaser[name]);
    assert_eq!(json!(shown), json!(["EUR", 3, ["FR", "PL"], ["yue"], "https://example.com/t", [], 600, 400]));
    assert!(investor.films_for("Hidden").await.is_empty());

    owner.grant(&film, &investor).await;
    investor
        .offer(&film, 99.99)
        .await
        .refused(400, "offerAmount: must be at least the project's minimum offer of 100 EUR");
    let in_dollars = json!({ "projectId": film.id(), "offerAmount": 500, "currency": "USD" });
    investor.post(OFFERS, in_dollars).await.refused(409, "currency: must be the project's, which is EUR");
    assert_eq!(
        owner.respond(&investor.offer(&film, 1_500).await.ok(), "accepted").await.ok()["currency"],
        "EUR"
    );
    let full = investor.read(&film).await.ok();
    assert_eq!((&full["fundingGap"], &full["financePlan"][1]["kind"]), (&json!(0), &json!("taxCredit")));
    assert!(app.sent_to(&owner.address().await).await.concat().contains("€1,500"));
}

#[tokio::test]
async fn a_bad_fact_is_refused_by_name() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;
    let most =
        json!({ "source": "A", "kind": "loan", "amount": 10_000_000_000_000_u64, "status": "planned" });
    for (fields, cause) in [
        (json!({ "currency": "EURO" }), "currency: must be an ISO 4217"),
        (json!({ "countries": ["UK"] }), "countries: must be an ISO 3166"),
        (json!({ "languages": "French" }), "languages: must be an ISO 639"),
        (json!({ "stage": "shooting" }), "stage: must be one of"),
        (
            json!({ "financePlan": [{ "source": "A", "kind": "loan", "status": "planned" }] }),
            "financePlan: amount is required",
        ),
        (json!({ "financePlan": [most, most] }), "financePlan: must add up to"),
        (json!({ "posterId": UNKNOWN_ID }), "posterId: must be the id of a poster"),
    ] {
        owner.post(PROJECTS, project_fields(fields)).await.refused(400, cause);
    }
    owner.get(&format!("{PROJECTS}?countries=France")).await.refused(400, "countries: must be an ISO 3166");
    let blank = json!({ "currency": "", "stage": "", "countries": "", "minimumOffer": "", "financePlan": "", "posterId": "" });
    assert_eq!(owner.submit(blank).await["currency"], "USD");
}

#[tokio::test]
async fn the_currency_is_fixed_by_any_offer_however_new_or_old() {
    let app = TestApp::start().await;
    let (owner, investor, admin) = (app.filmmaker().await, app.investor().await, app.admin().await);
    let film = app.approved_project(&owner, json!({})).await;
    let to_euros = || json!({ "currency": "EUR" });
    let revision = owner.revise(&film, to_euros()).await.ok();

    let paused = app.pause_indexer().await;
    let offer = investor.offer(&film, 5).await.ok();
    admin.review_revision(&revision, "approved").await.refused(409, "currency: must stay USD");
    drop(paused);

    investor.withdraw(&offer).await.ok();
    // An imported offer, like one of an earlier release, has left no mark on its project.
    let key = store::Key { partition: format!("filmProject#{}", film.id()), sort: "recentOffer".to_owned() };
    app.platform.app.store.transact(&[store::TransactItem::Take(key)]).await.unwrap();
    owner.catch_up().await;
    owner.edit(&film, to_euros()).await.refused(409, "currency: must stay USD");
}

#[tokio::test]
async fn films_are_found_and_counted_by_their_facts() {
    let app = TestApp::start().await;
    let (owner, visitor) = (app.filmmaker().await, app.visitor());
    for fields in [
        json!({ "title": "A", "stage": "production", "countries": ["FR", "PL", "FR"], "languages": "pl", "genre": ["Sci-Fi", "scifi"] }),
        json!({ "title": "B", "stage": "production", "countries": "FR", "format": "short", "genre": "Science fiction" }),
        json!({ "title": "C", "genre": "Folk horror" }),
    ] {
        app.approved_project(&owner, fields).await;
    }
    let found = async |query: &str| titles(&visitor.list(&format!("{PROJECTS}?{query}")).await).concat();

    assert_eq!(found("stage=production&countries=fr").await, "BA");
    assert_eq!(found("countries=FR&countries=PL&countries_op=contains").await, "A");
    assert_eq!(
        [found("format=short").await, found("languages=PL").await, found("stage=null").await],
        ["B", "A", "C"]
    );
    assert_eq!(visitor.films("", json!({ "genre": "science fiction", "countries": "fr" })).await, ["B", "A"]);
    assert_eq!(
        [found("genre=SciFi").await, visitor.films("", json!({ "genre": "sci-fi" })).await.concat()],
        ["BA", "BA"]
    );
    let facets = visitor.search("filmProject", json!({})).await.ok()["filters"].take();
    assert_eq!(
        facets["genre"],
        json!([{ "value": "Science fiction", "count": 2 }, { "value": "Folk horror", "count": 1 }])
    );
    assert_eq!(facets["countries"], json!([{ "value": "FR", "count": 2 }, { "value": "PL", "count": 1 }]));
    assert_eq!(facets["stage"], json!([{ "value": "production", "count": 2 }]));
}

#[tokio::test]
async fn the_estimate_in_dollars_follows_the_rate_and_the_currency() {
    let app = TestApp::start().await;
    let (owner, admin, visitor) = (app.filmmaker().await, app.admin().await, app.visitor());
    app.approved_project(&owner, json!({ "title": "Dollars", "budget": 95_000 })).await;
    let film =
        app.approved_project(&owner, json!({ "title": "Euros", "budget": 90_000, "currency": "EUR" })).await;
    let small = async || visitor.films("sortBy=budgetUsd", json!({ "budgetBand": "under100k" })).await;
    assert_eq!((small().await, &film["budgetUsd"]), (vec!["Dollars".to_owned()], &Value::Null));

    admin.set_rate("eur", "1.05").await.ok();
    assert_eq!(small().await, ["Euros", "Dollars"]);
    let rate = admin.set_rate("EUR", 1.2).await.ok();
    assert_eq!(small().await, ["Dollars"]);
    let joined = owner.bookmark(&film).await.ok();
    let joined = owner.list(&format!("{BOOKMARKS}?projectId={}", joined.text("projectId"))).await.remove(0);
    assert_eq!(
        [&joined["project"]["budgetUsd"], &joined["project"]["usdRateDate"]],
        [&json!(108_000), &rate["rateDate"]]
    );

    // The document's version must rise although it loses a source.
    admin.edit(&film, json!({ "currency": "USD" })).await.ok();
    assert_eq!(small().await, ["Euros", "Dollars"]);
    admin.edit(&film, json!({ "currency": "EUR" })).await.ok();
    admin.set_rate("EUR", Value::Null).await.ok();
    assert_eq!((small().await.len(), owner.list(RATES).await.len()), (1, 0));
    admin.set_rate("USD", 1).await.refused(400, "currency: must not be USD");
    admin.set_rate("EUR", 0).await.refused(400, "usdPerUnit: must be a plain number above 0");
}

#[tokio::test]
async fn amounts_in_different_currencies_are_never_added() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;
    for currency in ["USD", "EUR", "EUR"] {
        owner.submit(json!({ "currency": currency })).await;
    }
    let aggregate =
        async |body: Value| owner.post("/mcpbff-api/api/elastic/filmProject/aggregate", body).await;
    let sum = |field| json!({ "all": { "sum": { "field": field } } });

    aggregate(json!({ "aggs": sum("budget") }))
        .await
        .refused(400, "aggs.all: the matches have budget in several currencies");
    let euros =
        aggregate(json!({ "aggs": sum("budget"), "query": { "term": { "currency": "EUR" } } })).await.ok();
    assert_eq!(euros["aggregations"]["all"]["value"], 2_000);
    let each =
        aggregate(json!({ "aggs": { "by": { "terms": { "field": "currency" }, "aggs": sum("budget") } } }))
            .await
            .ok();
    let each = each["aggregations"]["by"]["buckets"]
        .as_array()
        .unwrap()
        .iter()
        .map(|own| json!([own["key"], own["all"]["value"]]));
    assert_eq!(Value::from_iter(each), json!([["EUR", 2_000], ["USD", 1_000]]));
    assert_eq!(
        aggregate(json!({ "aggs": sum("budgetUsd") })).await.ok()["aggregations"]["all"]["value"],
        1_000
    );
}
