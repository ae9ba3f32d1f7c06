use std::{ops::ControlFlow, time::Duration};

use futures_util::future::join_all;
use zune_jpeg::{JpegDecoder, zune_core::bytestream::ZCursor};

use super::*;

/// How many samples of a JPEG are clearly darker than white.
fn ink(jpeg: &[u8]) -> usize {
    JpegDecoder::new(ZCursor::new(jpeg)).decode().unwrap().iter().filter(|&&sample| sample < 230).count()
}

#[tokio::test]
async fn each_reader_gets_their_own_mark_in_the_pixels_of_a_page_and_of_a_download() {
    let room @ Room { app, owner, reader, project, .. } = &Room::new().await;
    let other = app.investor().await;
    owner.grant(project, &other).await;
    let blank = pdf_of(vec![String::new(); 2], (600.0, 200.0));
    let document = room.add(blank.clone(), json!({})).await;

    let (page, others) = (reader.open_page(&document, 1).await, other.open_page(&document, 1).await);
    assert_eq!(
        (page.header("content-type"), page.header("cache-control")),
        (Some("image/jpeg"), Some("no-store"))
    );
    assert!(ink(&page.bytes) > 10_000 && page.bytes != others.bytes);

    reader.download_document(&document).await.refused(403, "the project's owner does not allow");
    owner.patch(&at(DOCUMENTS, &document), json!({ "allowDownload": true })).await.ok();
    let (copy, mut pages) = (reader.download_document(&document).await.bytes, 0);
    assert_eq!(copy.windows(page.bytes.len()).filter(|&part| part == page.bytes).count(), 2);
    let count = |_, _| {
        pages += 1;
        ControlFlow::Continue(())
    };
    assert_eq!((pages::render(copy.to_vec(), 0, count), pages), (Ok(()), 2));
    assert_eq!(owner.download_document(&document).await.bytes, blank);
}

#[tokio::test]
async fn outside_its_audience_a_document_is_in_no_list_count_search_or_event() {
    let app = TestApp::start().await;
    let (owner, named, granted, member) =
        (app.filmmaker().await, app.investor().await, app.investor().await, app.user().await);
    let project = app.approved_project(&owner, json!({})).await;
    owner.grant(&project, &named).await;
    owner.grant(&project, &granted).await;
    for audience in ["members", "granted", "named"] {
        let fields = json!({ "audience": audience, "title": format!("For {audience}"), "readerIds": [named.id, member.id] });
        app.document(&owner, &project, pdf(1), fields).await;
    }

    for (caller, count) in [(&member, 1), (&granted, 2), (&named, 3)] {
        let listed = caller.get(&format!("{DOCUMENTS}?projectId={}", project.id())).await;
        assert_eq!(
            (titles(&listed.rows()), listed.total()),
            (["For members", "For granted", "For named"][..count].to_vec(), count as u64)
        );
        assert_eq!(listed.rows()[0]["readerIds"], json!([]));
        assert_eq!(caller.page("/bff-api/projectDocument/list").await.status, 404);
    }
    app.platform.pump.drain().await.unwrap();
    let events = Value::from(app.unseen_events_where(|_| true)).to_string();
    assert!(
        events.contains("projectdocument-created")
            && !events.contains("For named")
            && !events.contains("script.pdf")
    );
    assert!(!events.contains("Signature"), "an upload's URL is in an event");
}

#[tokio::test]
async fn the_owner_sees_distinct_pages_times_and_downloads_and_is_told_once() {
    let room @ Room { app, owner, reader, script, .. } = &Room::new().await;
    room.share(json!({ "allowDownload": true })).await;
    owner.open_page(script, 5).await;

    let views = join_all([1, 2, 2, 1, 3].map(|page| reader.open_page(script, page))).await;
    assert!(views.iter().all(|view| view.status == 200));
    for seconds in [15, 7] {
        reader.post(&format!("{}/reading", page_of(script, 2)), json!({ "seconds": seconds })).await.ok();
    }
    reader.download_document(script).await;

    let [row] = &room.readings().await[..] else { panic!("one reader has one row") };
    assert_eq!(
        (row.text("readerUserId"), &row["pagesRead"], &row["downloads"]),
        (reader.id(), &json!(3), &json!(1))
    );
    assert_eq!(
        row["pages"],
        json!([{ "page": 1, "seconds": 0 }, { "page": 2, "seconds": 22 }, { "page": 3, "seconds": 0 }])
    );
    assert!(row.text("firstReadAt") < row.text("lastReadAt"));
    app.notify().await;
    let told = owner.told().await;
    assert_eq!(
        Vec::from_iter(told.iter().filter(|own| own.contains("opened"))),
        ["Ines Valdoria has opened “Script”"]
    );
}

#[tokio::test]
async fn a_page_that_is_fetched_ahead_counts_only_if_it_is_far_from_any_that_was_read() {
    let room @ Room { reader, script, .. } = &Room::new().await;
    reader.open_page(script, 1).await;

    for page in [2, 4, 8] {
        assert_eq!(reader.get(&format!("{}?prefetch=true", page_of(script, page))).await.status, 200);
    }

    assert_eq!(column(room.readings().await[0]["pages"].as_array().unwrap(), "page"), json!([1, 8]));
}

#[tokio::test]
async fn a_further_view_writes_only_that_readers_own_item() {
    let Room { app, reader, script, .. } = Room::new().await;
    reader.open_page(&script, 1).await;
    let _paused = app.pause_indexer().await;
    let before = app.stored_items("").await;

    reader.open_page(&script, 2).await;

    let changed =
        Vec::from_iter(app.stored_items("").await.into_iter().filter(|item| !before.contains(item)));
    assert!(
        matches!(&changed[..], [item] if item.text("key").starts_with("documentReading#")),
        "{changed:?}"
    );
}

#[tokio::test]
async fn an_admins_reading_is_audited_and_shown_to_the_owner() {
    let room @ Room { app, owner, project, script, .. } = &Room::new().await;
    let admin = app.admin().await;
    owner.set_terms(project, "Tell nobody.").await;
    let audited = async || admin.list(&format!("{AUDIT}?actorUserId={}", admin.id)).await.len();

    for page in [1, 2] {
        assert_eq!(admin.open_page(script, page).await.status, 200);
    }
    assert_eq!((audited().await, room.readings().await[0].text("readerUserId")), (1, admin.id()));
    app.advance_clock(Duration::from_secs(31 * 60));
    admin.open_page(script, 1).await;
    assert_eq!(audited().await, 2);
}

#[tokio::test]
async fn a_name_stays_text_in_the_owners_spreadsheet() {
    let room @ Room { owner, reader, project, script, .. } = &Room::new().await;
    reader.set_profile(json!({ "fullname": "=1+1;@A \"李\"" })).await.ok();
    room.share(json!({ "title": "-2, draft" })).await;
    reader.open_page(script, 2).await;

    let csv = owner.get(&format!("{READINGS}/csv?projectId={}", project.id())).await;

    let row = csv.text.lines().nth(1).unwrap();
    assert!(
        row.starts_with(&format!("\"'=1+1;'@A \"\"李\"\"\",{},\"'-2, draft\",", reader.id))
            && row.ends_with("p2=0"),
        "{row}"
    );
}
