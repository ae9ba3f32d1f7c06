use std::collections::BTreeMap;

use api::{
    Anyone, Api, Context, InUrl, Method, NoInput, Result, Rights, Wrapped, Wrapper,
    reply::{FormPage, Json, Status},
};
use model::{
    notice::{Channels, Preferences, Topic},
    policy::Member,
    refusal::Refusal,
};
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};
use serde_json::json;
use strum::VariantArray;

use crate::unsubscribe::Token;

pub fn routes() -> [Api; 4] {
    [
        Api::system(Method::GET, "getPreferences", "/preferences", get)
            .summary("Your channels for each kind of notification."),
        Api::system(Method::PATCH, "updatePreferences", "/preferences", update)
            .summary("Turn channels on or off. Those of `security` stay on.")
            .in_writer_function(),
        Api::system(Method::GET, "unsubscribePage", "/unsubscribe/{token}", page)
            .summary("The page behind an email's link. Mail scanners open links too, so it changes nothing.")
            .rights(Rights::empty()),
        Api::system(Method::POST, "unsubscribe", "/unsubscribe/{token}", one_click)
            .summary("Turn off the emails of one kind, with no login, as RFC 8058 has it.")
            .in_writer_function(),
    ]
}

#[derive(Serialize, JsonSchema)]
struct Chosen {
    status: Status,
    #[schemars(example = json!({ "messages": { "email": true, "sms": false, "push": true } }))]
    preferences: BTreeMap<Topic, Channels>,
}

fn answer(preferences: &Preferences) -> Json<Chosen> {
    let preferences = Topic::VARIANTS.iter().map(|&topic| (topic, preferences.channels(topic))).collect();
    Json(Chosen { status: Status::Ok, preferences })
}

async fn get(cx: Context, caller: Member, _: NoInput) -> Result<Json<Chosen>> {
    Ok(answer(&cx.store().preferences(caller.id).await?.value))
}

#[derive(Deserialize, JsonSchema)]
struct Choices {
    reviews: Option<Choice>,
    access: Option<Choice>,
    offers: Option<Choice>,
    featured: Option<Choice>,
    #[schemars(example = json!({ "email": false }), extend("x-typical" = true))]
    messages: Option<Choice>,
    announcements: Option<Choice>,
    direct: Option<Choice>,
    security: Option<Choice>,
    matches: Option<Choice>,
}

impl Wrapper for Choices {
    const KEY: &'static str = "preferences";
}

#[derive(Deserialize, JsonSchema)]
#[serde(expecting = "an object, such as {\"email\": false}")]
struct Choice {
    #[serde(alias = "EMAIL")]
    email: Option<bool>,
    #[serde(alias = "SMS")]
    sms: Option<bool>,
    #[serde(alias = "PUSH")]
    push: Option<bool>,
}

impl Choices {
    fn of(&self, topic: Topic) -> Option<&Choice> {
        let choice = match topic {
            Topic::Reviews => &self.reviews,
            Topic::Access => &self.access,
            Topic::Offers => &self.offers,
            Topic::Featured => &self.featured,
            Topic::Messages => &self.messages,
            Topic::Announcements => &self.announcements,
            Topic::Direct => &self.direct,
            Topic::Security => &self.security,
            Topic::Matches => &self.matches,
        };
        choice.as_ref()
    }
}

async fn update(cx: Context, caller: Member, Wrapped(choices): Wrapped<Choices>) -> Result<Json<Chosen>> {
    // Unknown fields are ignored, and a mistyped opt-out must not pass for done.
    let mut named = Topic::VARIANTS.iter().filter_map(|&topic| choices.of(topic));
    if !named.any(|choice| choice.email.or(choice.sms).or(choice.push).is_some()) {
        let kinds = Vec::from_iter(Topic::VARIANTS.iter().map(Topic::to_string)).join(", ");
        return Err(
            Refusal::invalid("body", format!("must set email, sms or push for one of: {kinds}")).into()
        );
    }
    let stored = cx.store().preferences(caller.id).await?;
    let mut preferences = stored.value.clone();
    for &topic in Topic::VARIANTS {
        let Some(Choice { email, sms, push }) = choices.of(topic) else { continue };
        let was = preferences.channels(topic);
        let channels = Channels {
            email: email.unwrap_or(was.email),
            sms: sms.unwrap_or(was.sms),
            push: push.unwrap_or(was.push),
        };
        preferences.choose(topic, channels)?;
    }
    cx.store().transact(&[stored.keep(&preferences)?]).await?;
    Ok(answer(&preferences))
}

#[derive(Deserialize, JsonSchema)]
struct Link {
    #[schemars(example = &"the-end-of-the-link")]
    token: String,
}

async fn page(_: Context, _: Anyone, link: Link) -> Result<FormPage> {
    Ok(FormPage {
        title: match Token::read(&link.token)?.topic {
            Topic::Reviews => "Stop emails about reviews?",
            Topic::Access => "Stop emails about access to projects?",
            Topic::Offers => "Stop emails about offers?",
            Topic::Featured => "Stop emails about being featured?",
            Topic::Messages => "Stop emails about new messages?",
            Topic::Announcements => "Stop emails with announcements?",
            Topic::Matches => "Stop emails about new films that fit your mandates?",
            Topic::Direct | Topic::Security => "Stop emails from our team?",
        },
        // The page's own address.
        action: String::new(),
        fields: Vec::new(),
        button: "Unsubscribe",
        done: "You will get no more of these emails. Your notification settings can turn them on again.",
    })
}

#[derive(Serialize, JsonSchema)]
struct Unsubscribed {
    status: Status,
    kind: Topic,
}

async fn one_click(cx: Context, _: Anyone, InUrl(link): InUrl<Link>) -> Result<Json<Unsubscribed>> {
    let token = Token::read(&link.token)?;
    token.follow(cx.store()).await?;
    Ok(Json(Unsubscribed { status: Status::Ok, kind: token.topic }))
}
