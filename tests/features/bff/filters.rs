//! Operators, sorting, paging and facets.

use crate::harness::*;

async fn directory() -> (TestApp, Client) {
    let app = TestApp::start().await;
    let (owner, studio) = (app.filmmaker().await, app.with_role("studio").await);
    for (by, fields) in [
        (
            &owner,
            json!({ "title": "The Salt Orchard", "genre": ["Drama", "drama", "Road movie"], "budget": 99_999.99, "synopsis": "Two sisters, one orchard." }),
        ),
        (
            &owner,
            json!({ "title": "Salted", "genre": "DRAMA", "budget": 100_000, "director": "Zoé Marchais" }),
        ),
        (
            &studio,
            json!({ "title": "Été 85", "genre": ["Drama", "Comedy"], "budget": 2_000_000, "director": "Ana Brill" }),
        ),
        (&studio, json!({ "title": "a.b*", "budget": 10_000_000 })),
    ] {
        app.approved_project(by, fields).await;
    }
    owner.submit(json!({ "title": "Unseen", "genre": "Secret" })).await;
    let visitor = app.visitor();
    (app, visitor)
}

#[tokio::test]
async fn each_operator_finds_what_it_says() {
    let (app, visitor) = directory().await;
    let today = &app.now().to_string()[..10];
    for (field, operator, value, expected) in [
        ("title", "eq", json!("ETE 85"), "Été 85"),
        ("title", "eq", json!("Salt"), ""),
        ("genre", "eq", json!(["comedy", "road movie"]), "Été 85|The Salt Orchard"),
        ("genre", "noteq", json!("Drama"), "a.b*"),
        ("director", "eq", json!(null), "a.b*|The Salt Orchard"),
        ("budget", "eq", json!("99999.99"), "The Salt Orchard"),
        ("budget", "range", json!([100_000, "2000000"]), "Été 85|Salted"),
        ("budget", "range", json!([null, 99_999.99]), "The Salt Orchard"),
        ("budgetBand", "eq", json!("from100kTo1m"), "Salted"),
        ("publishedAt", "range", json!(["", "2020-01-01"]), ""),
        ("publishedAt", "range", json!(["2020-01-01", today]), "a.b*|Été 85|Salted|The Salt Orchard"),
        ("projectType", "noteq", json!("STUDIO"), "Salted|The Salt Orchard"),
        ("projectType", "match", json!("indie studio"), "a.b*|Été 85"),
        ("synopsis", "eq", json!(null), "a.b*|Été 85|Salted"),
        ("projectType", "prefix", json!("stu"), "a.b*|Été 85"),
        ("director", "exists", json!(null), "Été 85|Salted"),
        ("director", "exists", json!(false), "a.b*|The Salt Orchard"),
        ("genre", "missing", json!(""), "a.b*"),
        ("title", "prefix", json!("SALT"), "Salted"),
        ("title", "prefix", json!("a."), "a.b*"),
        ("title", "wildcard", json!("*salt*"), "Salted|The Salt Orchard"),
        ("title", "wildcard", json!("é?é *"), "Été 85"),
        ("title", "wildcard", json!(r"a.b\*"), "a.b*"),
        ("title", "regexp", json!(r"(Ete|Hiver) \d{2}"), "Été 85"),
        ("title", "match", json!("orchard 85"), "Été 85|The Salt Orchard"),
        ("title", "match", json!("salt"), "The Salt Orchard"),
        ("synopsis", "match_phrase", json!("sisters one"), "The Salt Orchard"),
        ("synopsis", "match_phrase", json!("one sisters"), ""),
        ("synopsis", "match_phrase", json!("one orch"), ""),
        ("synopsis", "MATCH_PHRASE_PREFIX", json!("one orch"), "The Salt Orchard"),
    ] {
        let filters = json!({ field: { "operator": operator, if value.is_array() { "values" } else { "value" }: value } });
        assert_eq!(visitor.films("sortBy=title", filters.clone()).await.join("|"), expected, "{filters}");
    }
}

#[tokio::test]
async fn filters_come_bare_or_wrapped_in_a_body_or_a_url_and_a_count_agrees() {
    let (_app, visitor) = directory().await;
    let filters = json!({ "genre": "drama", "projectType": "filmmaker" });
    let in_url = format!("filters={}", encoded(&filters.to_string()));

    for route in ["list", "count"] {
        let path = format!("{BFF}/AuteurLabb_FILMPROJECT/{route}");
        let answers = [
            visitor.page(&format!("{path}?{in_url}")).await,
            visitor.get(&format!("{path}?genre=drama&genre=noir&projectType=filmmaker&_=1")).await,
            visitor.post(&path, filters.clone()).await,
            visitor
                .post(&format!("{path}?genre.keyword=drama&studioId=null"), json!({ "filters": [] }))
                .await,
            visitor.post(&path, json!({ "filters": filters })).await,
        ];
        assert_eq!(answers.map(|answer| answer.ok()["total"].take()), [2; 5]);
        assert_eq!(visitor.send("POST", &path, "").await.ok()["total"], 4);
    }
}

#[tokio::test]
async fn facets_count_all_that_matches_and_one_genre_however_it_is_spelled() {
    let (_app, visitor) = directory().await;
    let counts = |pairs: &[(&str, u32)]| {
        Value::from_iter(pairs.iter().map(|(value, count)| json!({ "value": value, "count": count })))
    };

    let all = visitor.search("filmProject?limit=1", json!({})).await.ok()["filters"].take();
    let found = visitor.search("filmProject?q=salt", json!({})).await.ok()["filters"].take();

    assert_eq!(all["genre"], counts(&[("Drama", 3), ("Comedy", 1), ("Road movie", 1)]));
    assert_eq!(all["projectType"], counts(&[("filmmaker", 2), ("studio", 2)]));
    assert_eq!(all["approvalStatus"], counts(&[("approved", 4)]));
    assert_eq!(
        all["budgetBand"],
        counts(&[("from100kTo1m", 1), ("from10m", 1), ("from1mTo10m", 1), ("under100k", 1)])
    );
    assert_eq!(found["projectType"], counts(&[("filmmaker", 2)]));
}

#[tokio::test]
async fn a_list_sorts_by_any_single_field_and_pages_by_number_or_by_cursor() {
    let (_app, visitor) = directory().await;
    for (sort, expected) in [
        ("", "a.b*|Été 85|Salted|The Salt Orchard"),
        ("sortBy=title&sortOrder=DESC", "The Salt Orchard|Salted|Été 85|a.b*"),
        ("sortBy=budget", "The Salt Orchard|Salted|Été 85|a.b*"),
        ("sortBy=director", "Été 85|Salted|The Salt Orchard|a.b*"),
        ("sortBy=director&sortOrder=desc", "a.b*|The Salt Orchard|Salted|Été 85"),
        ("q=salt&sortOrder=asc", "The Salt Orchard|Salted"),
    ] {
        let (mut seen, mut cursor) = (Vec::new(), Some(String::new()));
        while let Some(after) = cursor {
            let page =
                visitor.search(&format!("filmProject?{sort}&limit=1&cursor={after}"), json!({})).await.ok();
            seen.push(page["items"][0].text("title").to_owned());
            assert_eq!(page["nextPage"].is_null(), page["nextCursor"].is_null());
            cursor = page["nextCursor"].as_str().map(String::from);
        }
        assert_eq!([seen.join("|"), visitor.films(sort, json!({})).await.join("|")], [expected; 2], "{sort}");
    }

    let page = visitor.search("filmProject?limit=3&page=2", json!({})).await.ok();
    let shape = json!({ "status": "OK", "total": 4, "totalPage": 2, "currentPage": 2, "nextPage": null, "prevPage": 1, "pageItem": 1 });
    assert_eq!(merged(page.clone(), shape), page);
}

#[tokio::test]
async fn a_cursor_does_not_hold_the_title_of_a_project_that_has_just_been_hidden() {
    let app = TestApp::start().await;
    let owner = app.filmmaker().await;
    let hidden = app.approved_project(&owner, json!({ "title": "A" })).await;
    app.approved_project(&owner, json!({ "title": "B" })).await;
    let _paused = app.pause_indexer().await;
    owner.edit(&hidden, json!({ "isPublic": false })).await.ok();

    let page = app.visitor().get(&format!("{BFF}/filmProject/list?sortBy=title&limit=1")).await;

    assert_eq!((titles(&page.items()), &page.json["nextCursor"]), (vec!["B"], &Value::Null));
}

#[tokio::test]
async fn what_cannot_be_asked_is_refused_by_name() {
    let (_app, visitor) = directory().await;
    let by = |operator: &str, value: Value| json!({ "operator": operator, "value": value });
    for (filters, cause) in [
        (json!({ "title": by("wildcard", json!("*a*b*")) }), "title: the pattern would be too costly"),
        (json!({ "title": by("regexp", json!("a.*a.{30}")) }), "title: the pattern would be too costly"),
        (json!({ "title": by("regexp", json!("a(b")) }), "title: the pattern cannot be read: unclosed group"),
        (
            json!({ "title": by("wildcard", json!(["a*", "b*", "c*", "d*", "e*"])) }),
            "title: must not take the filters past 4",
        ),
        (
            json!({ "synopsis": by("regexp", json!("a.*")) }),
            "synopsis: its operator must be one of: exists, missing, match",
        ),
        (json!({ "title": by("script", json!("1")) }), "title: its operator must be one of: eq"),
        (json!({ "budget": { "gte": 5 } }), "budget: must be a value"),
        (json!({ "title": by("regexp", json!(r"l\p{L}+")) }), "title: the pattern"),
        (
            json!({ "synopsis": by("match_phrase", json!(vec!["ha ".repeat(80); 3])) }),
            "synopsis: must not take the filters past",
        ),
        (json!({ "q": "salt" }), "q: must be in the URL"),
        (json!({ "budget": "1,500" }), "budget: must be a plain number"),
        (json!({ "budget": by("range", json!([5])) }), "budget: a range must be values"),
        (json!({ "budget": by("range", json!([5, 4])) }), "budget: a range must give its smaller end first"),
        (json!({ "approvalStatus": "lost" }), "approvalStatus: must be one of"),
        (json!({ "ownerIsActive": false }), "filters: ownerIsActive is not a field"),
        (json!({ "filters": [1] }), "filters: must be a JSON object"),
    ] {
        visitor.search("filmProject", filters).await.refused(400, cause);
    }
    let text_cursor =
        visitor.search("filmProject?sortBy=title&limit=1", json!({})).await.ok()["nextCursor"].take();
    for (query, cause) in [
        ("sortBy=description", "sortBy: must be one of"),
        ("budget=5&budget_op=gt", "budget_op: is not read here"),
        ("limit=101", "limit: must be from 1 to 100"),
        ("page=0", "page: must be 1 or more"),
        (&format!("cursor={}", text_cursor.as_str().unwrap()), "cursor: must be a nextCursor of this list"),
    ] {
        visitor.search(&format!("filmProject?{query}"), json!({})).await.refused(400, cause);
    }
    visitor
        .get(&format!("{BFF}/filmProject/list?filters[genre]=drama"))
        .await
        .refused(400, "filters: must be");
    visitor.search("passwords", json!({})).await.refused(404, "indexName: must be one of: user");
}

#[tokio::test]
async fn members_find_active_people_by_name_and_learn_nothing_else() {
    let app = TestApp::start().await;
    let (member, admin, found, gone) =
        (app.user().await, app.admin().await, app.filmmaker().await, app.user().await);
    for person in [&found, &gone] {
        person.set_profile(json!({ "fullname": "Zoé Marchais" })).await.ok();
    }
    admin.suspend(&gone).await.ok();

    let page = member.search("user?q=zoe+march", json!({})).await.ok();

    assert_eq!(page["items"], json!([member.get(&at("/auth-api/v1/briefuser", &found)).await.ok()]));
    assert_eq!(page["filters"], json!({ "roleId": [{ "value": "filmmaker", "count": 1 }] }));
    let schema = member.get(&format!("{BFF}/user/schema")).await.ok();
    assert_eq!(
        column(schema["fields"].as_array().unwrap(), "name"),
        json!(["fullname", "roleId", "headline", "company", "location", "bio", "links", "id"])
    );
    member.search("user?sortBy=email", json!({})).await.refused(400, "sortBy");
    member.search("user", json!({ "standing": "suspended" })).await.refused(400, "filters: standing");
    assert_eq!(admin.search("user?q=zoe", json!({})).await.ok()["total"], 2);
}
