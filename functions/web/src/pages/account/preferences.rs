//! Which notifications go by which channel.

use model::notice::{Channel, Channels, Topic};

use crate::pages::prelude::*;

const TOPICS: [(Topic, &str); 8] = [
    (Topic::Messages, "New messages"),
    (Topic::Access, "Requests for access, and their answers"),
    (Topic::Offers, "Offers, and each step of a deal"),
    (Topic::Matches, "New films that fit your mandates"),
    (Topic::Reviews, "Reviews of your projects and applications"),
    (Topic::Featured, "Being featured"),
    (Topic::Announcements, "Announcements"),
    (Topic::Direct, "Notes from an admin"),
];
const CHANNELS: [(Channel, &str); 3] =
    [(Channel::Email, "Email"), (Channel::Sms, "Text"), (Channel::Push, "Push")];

#[derive(Template)]
#[template(path = "account/preferences.html")]
struct Preferences<'a> {
    v: &'a Visit,
    chosen: notification::Preferences,
}

impl Preferences<'_> {
    fn is_on(&self, topic: &Topic, channel: &Channel) -> bool {
        self.chosen.preferences.get(&topic.to_string()).is_some_and(|channels| channels.has(*channel))
    }
}

/// An input called `matches` would hide the form's own method of that name from scripts.
fn input_name(topic: &Topic) -> String {
    if *topic == Topic::Matches { "newFilms".to_owned() } else { topic.to_string() }
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let chosen = v.api.call(notification::GetPreferences {}).await?;
    Answer::page("Notification settings", &Preferences { v: &v, chosen })
}

pub async fn act(v: Visit) -> Outcome<Answer> {
    // A box that is not ticked is not sent, so an empty form would switch everything off.
    if v.action() != "save" {
        return Err(Problem::unknown_form());
    }
    let preferences = TOPICS.map(|(topic, _)| {
        let ticked = v.posted.all(&input_name(&topic));
        let is_on = |channel: Channel| ticked.contains(&channel.to_string().as_str());
        (
            topic,
            Channels { email: is_on(Channel::Email), sms: is_on(Channel::Sms), push: is_on(Channel::Push) },
        )
    });
    v.api.send(notification::UpdatePreferences(preferences.into())).await?;
    Ok(v.back("Saved."))
}
