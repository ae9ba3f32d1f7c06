//! Providers that fail, and what a provider is given. Email goes to a mock of SendGrid.

use std::{
    sync::{Arc, Mutex},
    time::Duration,
};

use http::{StatusCode, Uri};
use local::Options;
use notification::rules::Target;

use crate::harness::*;

const SECOND: Duration = Duration::from_secs(1);

#[derive(Clone)]
struct Vendor {
    url: String,
    /// The status of each answer from now on.
    status: Arc<Mutex<u16>>,
    calls: Arc<Mutex<Vec<Value>>>,
}

impl Vendor {
    async fn start() -> Self {
        let listener = tokio::net::TcpListener::bind("127.0.0.1:0").await.unwrap();
        let url = format!("http://{}", listener.local_addr().unwrap());
        let vendor = Self { url, status: Arc::new(Mutex::new(202)), calls: Arc::default() };
        let own = vendor.clone();
        let answer = move |uri: Uri, body: String| {
            assert_eq!(uri.path(), "/v3/mail/send");
            own.calls.lock().unwrap().push(serde_json::from_str(&body).unwrap());
            let status = StatusCode::from_u16(*own.status.lock().unwrap()).unwrap();
            let refusal = json!({ "errors": [{ "field": "personalizations.0.to.0.email", "message": "Does not contain a valid address." }] });
            let wait = if status == 429 { ("retry-after", "7200") } else { ("server", "mock") };
            std::future::ready((
                status,
                [wait],
                if status == 400 { refusal.to_string() } else { String::new() },
            ))
        };
        tokio::spawn(axum::serve(listener, axum::Router::new().fallback(answer)).into_future());
        vendor
    }

    fn options(&self) -> Options {
        let settings = json!({
            "EMAIL_PROVIDER": "sendgrid", "EMAIL_FROM": "hello@example.com", "SENDGRID_API_KEY": "test", "SENDGRID_BASE_URL": self.url,
            "PUSH_PROVIDER": "onesignal", "ONESIGNAL_APP_ID": UNKNOWN_ID, "ONESIGNAL_API_KEY": "test", "ONESIGNAL_BASE_URL": self.url,
            "SMS_PROVIDER": "none",
        });
        let delivery =
            delivery::Config::read(|name| settings[name].as_str().unwrap_or_default().to_owned(), false);
        Options { delivery: delivery.unwrap(), ..Options::default() }
    }

    fn answers(&self, status: u16) {
        *self.status.lock().unwrap() = status;
    }

    fn calls(&self) -> usize {
        self.calls.lock().unwrap().len()
    }
}

async fn with_one_email_queued(status: u16) -> (TestApp, Vendor, Client) {
    let vendor = Vendor::start().await;
    vendor.answers(status);
    let app = TestApp::with_options(vendor.options()).await;
    let (member, other) = (app.user().await, app.user().await);
    assert_eq!(other.say(&other.thread_with(&member).await, "A").await.status, 201);
    (app, vendor, member)
}

#[tokio::test]
async fn with_the_provider_down_the_write_succeeds_and_the_email_goes_out_later_across_restarts() {
    let (app, vendor, member) = with_one_email_queued(503).await;
    // The first restart comes before any listener has heard of it.
    let app = app.restart(vendor.options()).await;
    app.notify().await;
    assert_eq!((vendor.calls(), app.session_for(&member.id).await.told().await.len()), (1, 1));

    for (wait, calls) in [(29, 1), (1, 2), (59, 2), (1, 3), (119, 3)] {
        app.dispatch_after(SECOND * wait).await;
        assert_eq!(vendor.calls(), calls, "each pause is twice the last");
    }
    let app = app.restart(vendor.options()).await;
    vendor.answers(202);
    app.notify().await;
    app.dispatch_after(SECOND).await;
    app.dispatch_after(HOUR).await;

    assert_eq!(
        (vendor.calls(), app.stored("due#").await.len(), app.stored("undelivered").await.len()),
        (4, 0, 0)
    );
}

#[tokio::test]
async fn a_provider_that_names_a_wait_is_not_called_before_it() {
    let (app, vendor, _) = with_one_email_queued(429).await;
    app.notify().await;
    vendor.answers(202);

    app.dispatch_after(HOUR).await;
    assert_eq!(vendor.calls(), 1);
    app.dispatch_after(HOUR).await;
    assert_eq!((vendor.calls(), app.stored("due#").await.len()), (2, 0));
}

#[tokio::test]
async fn a_retry_does_not_bring_news_that_has_been_overtaken_nor_a_stale_code() {
    let vendor = Vendor::start().await;
    let app = TestApp::with_options(vendor.options()).await;
    let (admin, member) = (app.super_admin().await, app.user().await);
    vendor.answers(503);
    admin.send_to(&member, json!({ "template": "OTP", "metadata": { "code": 1 } })).await.ok();
    for _ in 0..8 {
        app.dispatch_after(HOUR).await;
    }
    assert_eq!(vendor.calls(), 6);
    let suspension = admin.suspend(&member).await.ok();
    app.notify().await;
    vendor.answers(202);

    admin.lift(&suspension).await.ok();
    app.notify().await;
    app.dispatch_after(HOUR).await;

    let last = vendor.calls.lock().unwrap().pop().unwrap();
    assert_eq!((last.text("subject"), app.stored("due#").await.len()), ("Your suspension is lifted", 0));
}

#[tokio::test]
async fn a_refusal_for_good_and_two_days_of_failures_are_recorded() {
    for (status, tries) in [(400, 1), (500, 54)] {
        let (app, vendor, member) = with_one_email_queued(status).await;
        app.notify().await;
        for _ in 0..60 {
            app.dispatch_after(HOUR).await;
        }

        let failures = app.super_admin().await.get(FAILURES).await.ok()["data"].take();
        let expected = json!({ "userId": member.id, "kind": "messages", "channel": "EMAIL", "tries": tries });
        assert_eq!((&failures, vendor.calls()), (&json!([merged(failures[0].clone(), expected)]), tries));
    }
}

#[tokio::test]
async fn a_dead_token_is_dropped_and_a_channel_that_is_off_is_no_failure() {
    let app = TestApp::with_options(Vendor::start().await.options()).await;
    let (admin, member) = (app.admin().await, app.user().await);
    member.add_device("phone", "no subscription's id").await.ok();
    let send = async || {
        admin.send_to(&member, json!({ "types": ["SMS", "PUSH"], "phoneNumber": MOBILE })).await.ok()["queued"].take()
    };

    assert_eq!(send().await, json!(["SMS", "PUSH"]));
    app.notify().await;

    assert_eq!(send().await, json!(["SMS"]));
    assert_eq!(
        column(admin.get(FAILURES).await.ok()["data"].as_array().unwrap(), "channel"),
        json!(["PUSH"])
    );
}

#[tokio::test]
async fn an_event_that_meets_a_table_that_is_down_comes_again() {
    let (app, vendor, member) = with_one_email_queued(202).await;
    app.platform.pump.drain().await.unwrap();

    app.probe.inject(Fault::Deny("TransactWriteItems"));
    assert!(app.platform.notifier.drain(Target::Listener).await.is_err());
    app.probe.inject(Fault::LoseAnswer);
    app.notify().await;

    assert_eq!((vendor.calls(), member.told().await.len()), (1, 1));
}

#[tokio::test]
async fn markup_and_line_breaks_in_a_name_or_a_title_stay_text() {
    let vendor = Vendor::start().await;
    let app = TestApp::with_options(vendor.options()).await;
    let (owner, investor) = (app.filmmaker().await, app.investor().await);
    let project =
        app.approved_project(&owner, json!({ "title": "<img src=x onerror=a()>\nX-Evil: 1" })).await;
    app.notify().await;
    investor.set_profile(json!({ "fullname": "<b>Bo</b> & \"Co\"\r\nBcc: a@example.com" })).await.ok();

    investor.ask_access(&project).await.ok();
    app.notify().await;

    let mail = vendor.calls.lock().unwrap().pop().unwrap();
    let subject =
        "<b>Bo</b> & \"Co\" Bcc: a@example.com asks for access to “<img src=x onerror=a()> X-Evil: 1”";
    let (text, html) = (mail["content"][0].text("value"), mail["content"][1].text("value"));
    assert_eq!((mail.text("subject"), text.lines().next()), (subject, Some(subject)));
    assert!(html.contains("&#60;b&#62;Bo") && !html.contains("<b>") && !html.contains("<img"), "{html}");
    assert!(mail["headers"].as_object().unwrap().keys().eq(["List-Unsubscribe", "List-Unsubscribe-Post"]));
}

#[tokio::test]
async fn notifications_go_on_after_the_clock_is_put_back() {
    let app = TestApp::start().await;
    let (sender, reader) = (app.user().await, app.user().await);
    let thread = sender.thread_with(&reader).await;
    app.notify().await;
    std::fs::write(app.folder.path().join("events/9999-01-01.jsonl"), "{}\n").unwrap();
    app.notify().await;

    sender.say(&thread, "A").await.ok();

    app.notify().await;
    assert_eq!(reader.told().await.len(), 1);
}
