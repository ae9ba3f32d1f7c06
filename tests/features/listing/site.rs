//! The listing on the site, without a browser.

use crate::harness::*;

fn form<'a>(more: &[(&'a str, &'a str)]) -> Vec<(&'a str, &'a str)> {
    let usual = [
        ("do", "project"),
        ("title", "Bees"),
        ("description", "The butler did it."),
        ("currency", "EUR"),
        ("budget", "€250,000"),
        ("reach", "teaser"),
    ];
    usual
        .into_iter()
        .filter(|(name, _)| more.iter().all(|(own, _)| own != name))
        .chain(more.iter().copied())
        .collect()
}

fn plan_row<'a>(source: &'a str, amount: &'a str) -> [(&'a str, &'a str); 4] {
    [("planSource", source), ("planKind", "grant"), ("planAmount", amount), ("planStatus", "secured")]
}

#[tokio::test]
async fn the_editor_takes_names_and_amounts_as_people_type_them_and_keeps_them_when_it_refuses() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;
    for (more, alert) in [
        (&[("budget", "$250,000")][..], "Budget must be a number of EUR, such as 150,000 or 1500.50."),
        (
            &[("countries", "France, Atlantis")],
            "Countries must be English names or ISO codes, and “Atlantis” is not one that we know.",
        ),
        (
            &plan_row("Film fund", "lots"),
            "In row 1, the amount must be a number of EUR, such as 150,000 or 1500.50.",
        ),
    ] {
        let refused = owner.fill_in("/projects/new", &form(more)).await;
        assert_eq!(refused.alerts(), [alert]);
        assert!(more.iter().all(|(_, typed)| refused.attributes("value").iter().any(|own| own == typed)));
    }

    let facts = [("countries", "uk, Côte d'Ivoire; pl"), ("languages", "french/yue")];
    let fields = form(&[&facts[..], &plan_row("", ""), &plan_row("Film fund", "150 000")].concat());
    let page = owner.fill_in("/projects/new", &fields).await.led_to().to_owned();

    let says = [
        "United Kingdom, Côte d'Ivoire, Poland",
        "French, Cantonese",
        "60% financed",
        "€150,000",
        "€100,000",
        "Film fund",
    ];
    owner.visit(&page).await.says(&says, &["$"]);
}

#[tokio::test]
async fn the_editor_revises_an_approved_project_and_rejected_changes_can_be_taken_up_again() {
    let app = TestApp::start().await;
    let (owner, admin) = (app.filmmaker().await, app.admin().await);
    let fields = json!({ "title": "Bees", "synopsis": "Old words", "currency": "EUR", "budget": 250_000, "accessPolicy": "restricted", "cast": [], "mediaUrls": [] });
    let film = app.approved_project(&owner, fields).await;
    let (page, editor) = (at("/projects", &film), at("/projects", &film) + "/edit");
    let save = async |synopsis| {
        owner.fill_in(&editor, &form(&[("budget", "250,000"), ("synopsis", synopsis)])).await.notice()
    };

    assert!(save("Wrong words").await.starts_with("Your changes are with an admin"));
    assert!(save("Old words").await.starts_with("Nothing differs"));
    owner.visit(&page).await.says(&[], &["Changes in review"]);
    save("New words").await;
    owner.visit(&page).await.says(&["Changes in review"], &[]);
    owner.visit(&editor).await.says(&["New words"], &["Old words"]);
    app.visitor().visit(&page).await.says(&["Old words"], &["New words", "in review"]);

    admin.visit("/admin/approvals").await.says(&["1 revision of approved projects"], &[]);
    let queue = admin.visit("/admin/approvals/revisions").await;
    queue.says(&["Synopsis", "Old words", "New words"], &["Budget"]);
    let (id, version) = (queue.hidden("id"), queue.hidden("recordVersion"));
    let review = [
        ("do", "review"),
        ("id", &*id),
        ("recordVersion", &*version),
        ("status", "rejected"),
        ("adminNote", "Too vague."),
    ];
    admin.fill_in("/admin/approvals/revisions", &review).await.led_to();

    owner.visit(&page).await.says(&["Changes not approved", "Too vague.", "Old words"], &[]);
    owner.visit(&format!("{editor}?from={id}")).await.says(&["New words"], &[]);
}

/// The editor's form as the page has it, with `typed` over it.
fn as_shown<'a>(page: &Answer, typed: &[(&'a str, &'a str)]) -> Vec<(String, String)> {
    let hidden = page
        .attributes("name")
        .into_iter()
        .filter(|name| name.starts_with("shown") || name == "resumedRevisionId");
    let typed = form(&[&[("budget", "250,000")], typed].concat())
        .into_iter()
        .map(|(name, text)| (name.to_owned(), text.to_owned()));
    let typed = std::collections::BTreeMap::from_iter(typed);
    hidden.map(|name| (page.hidden(&name), name)).map(|(text, name)| (name, text)).chain(typed).collect()
}

#[tokio::test]
async fn nothing_that_an_open_form_shows_is_dropped_or_misread_when_the_project_moves_on() {
    let app = TestApp::start().await;
    let (owner, admin) = (app.filmmaker().await, app.admin().await);
    let fields = json!({ "title": "Bees", "currency": "EUR", "budget": 250_000, "accessPolicy": "restricted", "cast": [], "mediaUrls": [] });
    let film = app.approved_project(&owner, fields).await;
    let (editor, poster) = (at("/projects", &film) + "/edit", owner.picture(&film, "poster").await);
    let save = async |page: &Answer, typed: &[(&str, &str)]| {
        let form = as_shown(page, typed);
        owner.fill_in(&editor, &Vec::from_iter(form.iter().map(|(name, text)| (&**name, &**text)))).await
    };
    let rejected =
        owner.revise(&film, json!({ "synopsis": "New words", "posterId": poster.id() })).await.ok();
    let page = owner.visit(&editor).await;
    admin.review_revision(&rejected, "rejected").await.ok();

    let typed = [("synopsis", "New words"), ("director", "Ines")];
    let told = save(&page, &typed).await;
    assert!(told.alerts()[0].starts_with("The changes in review were not approved while you had this open"));
    save(&told, &typed).await.led_to();

    let revision = owner.list_in(REVISIONS, &film).await.remove(0);
    assert_eq!(
        revision["changes"],
        json!({ "synopsis": "New words", "director": "Ines", "posterId": poster.id() })
    );
    owner
        .visit(&at("/projects", &film))
        .await
        .says(&["Changes in review", &format!("edit?from={}", rejected.id())], &[]);

    let page = owner.visit(&editor).await;
    owner.patch(&at(REVISIONS, &revision), json!({ "currency": "JPY" })).await.ok();
    assert!(
        save(&page, &[typed[0], typed[1], ("budget", "90,000")]).await.alerts()[0]
            .starts_with("Currency was changed elsewhere")
    );
    let investor = app.investor().await;
    owner.grant(&film, &investor).await;
    investor.offer(&film, 5).await.ok();
    owner
        .visit(&at("/projects", &film))
        .await
        .says(&["They change the currency, which an offer has fixed"], &[]);
}

#[tokio::test]
async fn a_poster_is_uploaded_without_scripts_and_leaves_no_file_behind() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;
    let film = owner.submit(json!({})).await;
    let upload = async |bytes: &[u8]| {
        let (form, body) =
            owner.in_a_browser().file_form(&owner.bucket("private"), &[("a.png", "image/png", bytes)]);
        form.send("POST", &format!("/projects/{}/pictures?add=poster", film.id()), body).await
    };

    assert!(
        upload(b"No picture")
            .await
            .alerts()
            .contains(&"The file must be a whole JPEG, PNG or WebP picture.".to_owned())
    );
    upload(&photo(20, 30)).await.led_to();

    assert_eq!(owner.read(&film).await.ok()["posterId"], owner.list_in(PICTURES, &film).await[0]["id"]);
    assert_eq!(owner.get("/bucket/list").await.ok()["total"], 0);
}

#[tokio::test]
async fn a_shared_link_and_the_sitemap_tell_only_what_a_visitor_may_know() {
    let app = TestApp::start().await;
    let (owner, admin) = (app.filmmaker().await, app.admin().await);
    let film = app
        .approved_project(
            &owner,
            json!({ "title": "\"><b>Bees", "logline": "A & B", "accessPolicy": "restricted" }),
        )
        .await;
    let poster = owner.picture(&film, "poster").await;
    admin.edit(&film, json!({ "posterId": poster.id() })).await.ok();
    let hidden = [app.private_project(&owner).await, owner.submit(json!({})).await];

    for reader in [&app.visitor(), &owner] {
        let page = reader.visit(&at("/projects", &film)).await;
        let (head, tags) = (page.text.split_once("<body").unwrap().0, page.attributes("content"));
        assert!(
            tags.contains(&"A & B".to_owned()) && tags.contains(&(owner.url.clone() + &image_of(&poster)))
        );
        assert!(!head.contains("butler") && !head.contains("<b>"));
    }
    let sitemap = admin.visit("/sitemap.xml").await.text;
    assert!(sitemap.contains(&format!("<loc>{}/projects/{}</loc>", owner.url, film.id())));
    for film in &hidden {
        assert!(
            !sitemap.contains(film.id()) && !owner.visit(&at("/projects", film)).await.text.contains("og:")
        );
    }
    assert!(
        app.visitor()
            .visit("/robots.txt")
            .await
            .text
            .ends_with(&format!("Sitemap: {}/sitemap.xml\n", owner.url))
    );
}

#[tokio::test]
async fn a_large_sitemap_is_an_index_of_files_that_name_each_film_once() {
    let app = TestApp::start().await;
    let owner = app.seed([user(model::entity::Role::Filmmaker)]).await.remove(0);
    app.seed((0..101).map(|_| project(owner.id))).await;

    let mut films = std::collections::BTreeSet::new();
    let locations = async |path: &str| {
        let text = app.visitor().visit(path).await.text;
        Vec::from_iter(
            text.split("<loc>")
                .skip(1)
                .map(|rest| rest.split('<').next().unwrap().replace(&app.visitor().url, "")),
        )
    };
    let files = locations("/sitemap.xml").await;
    for file in &files {
        films.extend(locations(file).await);
    }
    assert_eq!((files.len(), films.len()), (2, 101));
}
