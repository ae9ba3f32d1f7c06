//! The routes and pages of revisions, pictures, teams and updates, against the usual callers and five more.

use super::table;
use crate::harness::*;

/// `invited` has not accepted a place as an editor, and `removed` has lost one. `backer` has an accepted offer, and no
/// grant any more.
const FURTHER: [&str; 5] = ["editor", "credited", "invited", "removed", "backer"];

pub fn callers() -> Vec<&'static str> {
    [&table::CALLERS[..], &FURTHER].concat()
}

/// As in [`table`]. `<film>` is a private project with all of those people, and a `<fresh film>` has only the editor.
/// `<listed film>` is public and restricted, and has nobody but its owner.
#[rustfmt::skip]
pub const ROUTES: &[(&str, &str, &str)] = &[
    ("GET /projectportfolio-api/v1/filmprojects/<film>", "",
        "401  404  404  404  404  full full full full 404  404  404  404"),
    ("GET /projectportfolio-api/v1/filmprojects?title=<film>", "",
        "none none none none none one  one  one  one  none none none none"),
    ("PATCH /projectportfolio-api/v1/filmprojects/<fresh film>", r#"{"budget": 2}"#,
        "401  404  404  404  404  200  403  200  403  404  404  404  404"),
    ("PATCH /projectportfolio-api/v1/filmprojects/<fresh film>", r#"{"approvalStatus": "withdrawn"}"#,
        "401  404  404  404  404  200  403  200  403  404  404  404  404"),
    ("PATCH /projectportfolio-api/v1/filmprojects/<fresh film>", r#"{"isPublic": true}"#,
        "401  404  404  404  404  200  403  200  403  404  404  404  404"),
    ("GET /projectportfolio-api/v1/investmentoffers?projectId=<film>&status=pending", "",
        "401  none none none none one  one  one  one  none none none none"),
    ("PATCH /projectportfolio-api/v1/respondtoinvestmentoffer/<offer on a fresh film>", r#"{"status": "accepted"}"#,
        "401  404  404  404  404  200  403  200  403  404  404  404  404"),
    ("GET /projectportfolio-api/v1/accessgrants?projectId=<film>&status=granted", "",
        "401  none none none none one  one  one  one  none none none none"),
    ("POST /projectportfolio-api/v1/projectdocuments", r#"{"projectId": "<film>", "title": "A", "fileName": "a.pdf", "fileSize": 1}"#,
        "401  404  404  404  404  201  403  201  201  404  404  404  404"),
    ("POST /projectportfolio-api/v1/projectrevisions", r#"{"projectId": "<fresh film>", "budget": 2}"#,
        "401  404  404  404  404  201  403  201  201  404  404  404  404"),
    ("GET /projectportfolio-api/v1/projectrevisions/<revision>", "",
        "401  404  404  404  404  200  404  200  200  404  404  404  404"),
    ("GET /projectportfolio-api/v1/projectrevisions?projectId=<film>", "",
        "401  none none none none one  none one  one  none none none none"),
    ("POST /bff-api/<=projectRevision>/list", r#"{"projectId": "<film>"}"#,
        "401  none none none none one  none one  one  none none none none"),
    ("PATCH /projectportfolio-api/v1/projectrevisions/<revision>", r#"{"synopsis": "<new>"}"#,
        "401  404  404  404  404  200  404  200  200  404  404  404  404"),
    ("DELETE /projectportfolio-api/v1/projectrevisions/<fresh revision>", "",
        "401  404  404  404  404  200  404  200  200  404  404  404  404"),
    ("PATCH /projectportfolio-api/v1/reviewprojectrevision/<fresh revision>", r#"{"status": "approved", "recordVersion": 1}"#,
        "401  403  403  403  403  403  403  200  403  403  403  403  403"),
    ("PATCH /projectportfolio-api/v1/exchangerates/<=EUR>", r#"{"usdPerUnit": 1.1}"#,
        "401  403  403  403  403  403  403  200  403  403  403  403  403"),
    ("GET /projectportfolio-api/v1/exchangerates?currency=CHF", "",
        "401  one  one  one  one  one  one  one  one  one  one  one  one"),
    ("POST /projectportfolio-api/v1/projectpictures", r#"{"projectId": "<film>", "kind": "still", "fileId": "<my photo>"}"#,
        "401  404  404  404  404  201  403  201  201  404  404  404  404"),
    ("GET /projectportfolio-api/v1/projectpictures?projectId=<listed film>", "",
        "one  one  one  one  one  two  one  two  one  one  one  one  one"),
    ("GET /projectportfolio-api/v1/projectpictures/<listed poster>/image", "",
        "200  200  200  200  200  200  200  200  200  200  200  200  200"),
    ("GET /projectportfolio-api/v1/projectpictures/<listed still>/image", "",
        "404  404  404  404  404  200  404  200  404  404  404  404  404"),
    ("GET /projectportfolio-api/v1/projectpictures/<poster>/image", "",
        "404  404  404  404  404  200  200  200  200  404  404  404  404"),
    ("GET /projectportfolio-api/v1/projectpictures/<spare picture>/image", "",
        "404  404  404  404  404  200  404  200  200  404  404  404  404"),
    ("DELETE /projectportfolio-api/v1/projectpictures/<spare picture>", "",
        "401  404  404  404  404  200  404  200  200  404  404  404  404"),
    ("POST /projectportfolio-api/v1/projectmembers", r#"{"projectId": "<film>", "userId": "<stranger>", "role": "editor"}"#,
        "401  404  404  404  404  201  403  201  403  404  404  404  404"),
    ("GET /projectportfolio-api/v1/projectmembers/<credit>", "",
        "401  404  404  404  404  200  200  200  200  200  404  404  404"),
    ("GET /projectportfolio-api/v1/projectmembers?projectId=<film>&userId=<invited>", "",
        "none none none none none one  none one  one  none one  none none"),
    ("GET /projectportfolio-api/v1/projectmembers?userId=<credited>", "",
        "none none none none none one  none one  one  one  none none none"),
    ("PATCH /projectportfolio-api/v1/projectmembers/<place of the grantee>", r#"{"status": "accepted"}"#,
        "401  404  404  404  404  403  200  403  403  404  404  404  404"),
    ("DELETE /projectportfolio-api/v1/projectmembers/<place of the grantee>", "",
        "401  404  404  404  404  200  200  200  403  404  404  404  404"),
    ("POST /projectportfolio-api/v1/projectupdates", r#"{"projectId": "<fresh film>", "title": "A", "body": "A", "audience": "everyone"}"#,
        "401  404  404  404  404  201  403  201  201  404  404  404  404"),
    ("GET /projectportfolio-api/v1/projectupdates/<news for everyone>", "",
        "401  404  404  404  404  200  200  200  200  404  404  404  404"),
    ("GET /projectportfolio-api/v1/projectupdates/<news for investors>", "",
        "401  404  404  404  404  200  404  200  200  404  404  404  200"),
    ("GET /projectportfolio-api/v1/projectupdates?projectId=<listed film>", "",
        "one  one  one  one  one  two  one  two  one  one  one  one  one"),
    ("PATCH /projectportfolio-api/v1/projectupdates/<news for everyone>", r#"{"title": "<new>"}"#,
        "401  404  404  404  404  200  403  403  403  404  404  404  404"),
    ("DELETE /projectportfolio-api/v1/projectupdates/<spare news>", "",
        "401  404  404  404  404  200  403  200  200  404  404  404  404"),
    ("POST /moderationadmin-api/v1/reportlogs", r#"{"contentType": "projectUpdate", "contentId": "<news for investors>", "reportType": "spam"}"#,
        "401  404  404  404  404  201  404  201  201  404  404  404  201"),
    ("GET /projectportfolio-api/v1/feed", "",
        "401  200  200  200  200  200  200  200  200  200  200  200  200"),
];

#[rustfmt::skip]
pub const PAGES: &[(&str, &str, &str)] = &[
    ("GET /projects/<film>/edit", "",
        "login 404  404  404  404  full 403  full full 404  404  404  404"),
    ("GET /projects/<film>/manage", "",
        "login 404  404  404  404  200  403  200  200  404  404  404  404"),
    ("GET /projects/<film>/pictures", "",
        "login 404  404  404  404  200  403  200  200  404  404  404  404"),
    ("POST /projects/<film>/pictures", r#"do=delete&id=<spare picture>"#,
        "200  404  404  404  404  done 403  done done 404  404  404  404"),
    ("GET /projects/<film>/team", "",
        "login 404  404  404  404  200  403  200  200  404  404  404  404"),
    ("POST /projects/<film>/team", r#"do=invite&userId=<stranger>&role=credited"#,
        "200  404  404  404  404  done 403  done 403  404  404  404  404"),
    ("GET /projects/<film>/updates", "",
        "404  404  404  404  404  200  200  200  200  404  404  404  200"),
    ("POST /projects/<fresh film>/updates", r#"do=post&title=A&body=A&audience=granted"#,
        "200  404  404  404  404  done 403  done done 404  404  404  404"),
    ("POST /my-projects", r#"do=accept&id=<place of the grantee>"#,
        "200  404  404  404  404  403  done 403  403  404  404  404  404"),
];

/// Furnishes a private project that the owner has granted to the grantee. Returns the further callers, and the records
/// that all rows share.
pub async fn furnish(
    app: &TestApp,
    [owner, grantee, admin]: [&Client; 3],
    film: Value,
) -> (Vec<(&'static str, Client)>, Vec<(&'static str, Value)>) {
    let (editor, credited, invited, removed, backer) =
        (app.user().await, app.user().await, app.user().await, app.user().await, app.investor().await);
    owner.add_to_team(&film, &editor, "editor").await;
    let credit = owner.add_to_team(&film, &credited, "credited").await;
    owner.invite_to_team(&film, &invited, "editor").await.ok();
    owner.delete(&at(TEAM, &owner.add_to_team(&film, &removed, "editor").await)).await.ok();
    let grant = owner.grant(&film, &backer).await;
    owner.respond(&backer.offer(&film, 1).await.ok(), "accepted").await.ok();
    owner.move_grant(&grant, "revoked").await.ok();
    grantee.offer(&film, 1).await.ok();
    let poster = owner.picture(&film, "poster").await;
    admin.edit(&film, json!({ "posterId": poster.id() })).await.ok();
    admin.set_rate("CHF", 1.2).await.ok();

    let listed = app.restricted_project(owner).await;
    let (listed_poster, listed_still) =
        (owner.picture(&listed, "poster").await, owner.picture(&listed, "still").await);
    admin.edit(&listed, json!({ "posterId": listed_poster.id(), "stillIds": listed_still.id() })).await.ok();
    for audience in ["everyone", "granted"] {
        owner.post_update(&listed, "A", audience).await;
    }
    let records = vec![
        ("revision", owner.revise(&film, json!({ "budget": 2 })).await.ok()),
        ("news for everyone", owner.post_update(&film, "A", "everyone").await),
        ("news for investors", owner.post_update(&film, "A", "investors").await),
        ("credit", credit),
        ("poster", poster),
        ("listed poster", listed_poster),
        ("listed still", listed_still),
        ("listed film", listed),
        ("film", film),
    ];
    (FURTHER.into_iter().zip([editor, credited, invited, removed, backer]).collect(), records)
}
