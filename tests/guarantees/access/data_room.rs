//! The data room's routes and pages, against the usual callers and three more.

use std::time::Duration;

use super::table;
use crate::harness::*;

/// `expired` had a grant, `unsigned` has not accepted the terms, and `unnamed` is not among the script's readers.
pub fn callers() -> Vec<&'static str> {
    [&table::CALLERS[..], &["expired", "unsigned", "unnamed"]].concat()
}

/// As in [`table`]. `<room>` is a private project with terms. Its `<script>` is for named readers, who may download
/// it and have its text. Its `<deck>` is for all grantees, who may not. `some` is a CSV file with rows.
#[rustfmt::skip]
pub const ROUTES: &[(&str, &str, &str)] = &[
    ("POST /projectportfolio-api/v1/projectdocuments", r#"{"projectId": "<room>", "title": "A", "fileName": "a.pdf", "fileSize": 1}"#,
        "401  404  404  404  404  201  403  201  404  403  403"),
    ("PATCH /projectportfolio-api/v1/completeprojectdocument/<sent document>", "",
        "401  404  404  404  404  200  404  200  404  404  404"),
    ("PATCH /projectportfolio-api/v1/completeprojectdocument/<script>", "",
        "401  404  404  404  404  200  403  200  404  403  404"),
    ("GET /projectportfolio-api/v1/projectdocuments/<script>", "",
        "401  404  404  404  404  200  200  200  404  200  404"),
    ("GET /projectportfolio-api/v1/projectdocuments/<deck>", "",
        "401  404  404  404  404  200  200  200  404  200  200"),
    ("GET /projectportfolio-api/v1/projectdocuments?projectId=<room>&isCurrent=true", "",
        "401  none none none none two  two  two  none two  one"),
    ("PATCH /projectportfolio-api/v1/projectdocuments/<script>", r#"{"title": "<new>"}"#,
        "401  404  404  404  404  200  403  200  404  403  404"),
    ("DELETE /projectportfolio-api/v1/projectdocuments/<spare document>", "",
        "401  404  404  404  404  200  404  200  404  404  404"),
    ("GET /projectportfolio-api/v1/projectdocuments/<script>/pages/<=1>", "",
        "401  404  404  404  404  200  200  200  404  403  404"),
    ("GET /projectportfolio-api/v1/projectdocuments/<deck>/pages/<=1>", "",
        "401  404  404  404  404  200  200  200  404  403  200"),
    ("GET /projectportfolio-api/v1/projectdocuments/<script>/pages/<=1>/text", "",
        "401  404  404  404  404  200  200  200  404  403  404"),
    ("GET /projectportfolio-api/v1/projectdocuments/<deck>/pages/<=1>/text", "",
        "401  404  404  404  404  200  403  200  404  403  403"),
    ("POST /projectportfolio-api/v1/projectdocuments/<script>/pages/<=1>/reading", "",
        "401  404  404  404  404  200  200  200  404  403  404"),
    ("GET /projectportfolio-api/v1/projectdocuments/<script>/download", "",
        "401  404  404  404  404  200  200  200  404  403  404"),
    ("GET /projectportfolio-api/v1/projectdocuments/<deck>/download", "",
        "401  404  404  404  404  200  403  403  404  403  403"),
    ("GET /projectportfolio-api/v1/documentreadings?projectId=<room>&documentId=<script>&readerUserId=<grantee>", "",
        "401  none none none none one  one  one  none none none"),
    ("GET /projectportfolio-api/v1/documentreadings/csv?projectId=<room>", "",
        "401  none none none none some some some none none some"),
    ("POST /projectportfolio-api/v1/projectagreements", r#"{"projectId": "<private>", "text": "<new>"}"#,
        "401  404  404  404  404  201  403  201  404  404  404"),
    ("GET /projectportfolio-api/v1/projectagreements/<terms>", "",
        "401  404  404  404  404  200  200  200  404  200  200"),
    ("GET /projectportfolio-api/v1/projectagreements?projectId=<room>", "",
        "401  none none none none one  one  one  none one  one"),
    ("DELETE /projectportfolio-api/v1/projectagreements/<spare terms>", "",
        "401  404  404  404  404  200  403  200  404  404  404"),
    ("POST /projectportfolio-api/v1/agreementacceptances", r#"{"projectAgreementId": "<spare terms>", "signedName": "A"}"#,
        "401  404  404  404  404  201  201  201  404  404  404"),
    ("GET /projectportfolio-api/v1/agreementacceptances/<acceptance>", "",
        "401  404  404  404  404  200  200  200  404  404  404"),
    ("GET /projectportfolio-api/v1/agreementacceptances/<acceptance>/download", "",
        "401  404  404  404  404  200  200  200  404  404  404"),
    ("GET /projectportfolio-api/v1/agreementacceptances?projectId=<room>&readerUserId=<grantee>", "",
        "401  none none none none one  one  one  none none none"),
    ("GET /projectportfolio-api/v1/accessinvitations?projectId=<room>", "",
        "401  none none none none one  none one  none none none"),
    ("POST /projectportfolio-api/v1/accessinvitations", r#"{"projectId": "<room>", "email": "<new>@example.com"}"#,
        "401  404  404  404  404  201  403  201  404  403  403"),
    ("GET /projectportfolio-api/v1/accessinvitations/<invitation>", "",
        "401  404  404  404  404  200  404  200  404  404  404"),
    ("PATCH /projectportfolio-api/v1/redeemaccessinvitation/<invitation to the grantee>", "",
        "401  404  404  404  404  404  200  404  404  404  404"),
    ("PATCH /projectportfolio-api/v1/cancelaccessinvitation/<invitation>", "",
        "401  404  404  404  404  200  404  200  404  404  404"),
    ("DELETE /projectportfolio-api/v1/accessinvitations/<invitation>", "",
        "401  404  404  404  404  200  404  200  404  404  404"),
    ("GET /projectportfolio-api/v1/filmprojects/<room>", "",
        "401  404  404  404  404  full full full 404  full full"),
    ("GET /projectportfolio-api/v1/filmprojects?title=<room>", "",
        "none none none none none one  one  one  none one  one"),
];

#[rustfmt::skip]
pub const PAGES: &[(&str, &str, &str)] = &[
    ("GET /projects/<room>/documents", "",
        "login 404  404  404  404  200  403  200  404  403  403"),
    ("GET /projects/<room>/terms", "",
        "login 404  404  404  404  200  403  200  404  403  403"),
    ("GET /projects/<room>/invitations", "",
        "login 404  404  404  404  200  403  200  404  403  403"),
    ("GET /projects/<room>/readers", "",
        "login 404  404  404  404  200  403  200  404  403  403"),
    ("POST /projects/<room>/documents", r#"do=up&id=<script>"#,
        "200  404  404  404  404  done 403  done 404  403  403"),
    ("POST /projects/<room>/terms", r#"do=set&text=Tell+nobody."#,
        "200  404  404  404  404  done 403  done 404  403  403"),
    ("POST /projects/<room>/invitations", r#"do=invite&email=<new>@example.com"#,
        "200  404  404  404  404  done 403  done 404  403  403"),
    ("GET /documents/<script>", "",
        "login 404  404  404  404  200  200  200  404  200  404"),
    ("POST /documents/<script>", r#"do=begin"#,
        "200  404  404  404  404  done done done 404  403  404"),
    ("GET /invitations/<invitation>", "",
        "200  200  200  200  200  done 200  done 200  200  200"),
    ("POST /invitations/<invitation>", r#"do=redeem"#,
        "200  404  404  404  404  done 404  done 404  404  404"),
];

/// Furnishes a project that the owner has granted to the grantee. Returns the further callers, and the records that
/// all rows share.
pub async fn furnish(
    app: &TestApp,
    owner: &Client,
    grantee: &Client,
    room: Value,
) -> ([(&'static str, Client); 3], [(&'static str, Value); 5]) {
    let (expired, unsigned, unnamed) = (app.investor().await, app.investor().await, app.investor().await);
    app.pass(&app.visitor(), "email-verification", json!({ "email": grantee.address().await })).await.ok();
    let grant = owner.grant(&room, &expired).await;
    owner.grant(&room, &unsigned).await;
    owner.grant(&room, &unnamed).await;
    let named = json!({
        "audience": "named", "readerIds": [grantee.id, expired.id, unsigned.id], "allowDownload": true, "allowText": true,
    });
    let (script, deck) = (
        app.document(owner, &room, pdf(1), named).await,
        app.document(owner, &room, pdf(1), json!({})).await,
    );
    let terms = owner.set_terms(&room, "Tell nobody.").await;
    let acceptance = grantee.accept(&terms).await.ok();
    expired.accept(&terms).await.ok();
    unnamed.accept(&terms).await.ok();
    grantee.open_page(&script, 1).await;
    owner.invite(&room, "stranger@example.com").await.ok();
    owner.end_grant_at(&grant, app.now().plus(Duration::from_secs(1))).await.ok();
    app.advance_clock(Duration::from_secs(1));
    (
        [("expired", expired), ("unsigned", unsigned), ("unnamed", unnamed)],
        [("room", room), ("script", script), ("deck", deck), ("terms", terms), ("acceptance", acceptance)],
    )
}
