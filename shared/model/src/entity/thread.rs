use serde::{Deserialize, Serialize};

use super::{Message, Moderation, People, Place, Project, RelatedProject, User, choice};
use crate::{
    record::{Entity, Kind, Record, UniqueKey},
    refusal::Refusal,
    related::References,
    value::{Id, MessageText, Name, Timestamp},
};

choice!(ThreadStatus { Active, Archived, Flagged });

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Participant {
    pub user_id: Id<User>,
    /// Messages up to here were sent before they joined, and do not count as unread.
    joined_after: Timestamp,
    /// The read marker: the `sent_at` of the latest message that they have marked.
    read_up_to: Option<Timestamp>,
    pub unread: usize,
    /// Whether they have put it away for themselves, until the next message.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub has_archived: bool,
}

impl Participant {
    pub fn has_read(&self, message: &Message) -> bool {
        self.read_up_to >= Some(message.sent_at)
    }

    /// Whether someone else sent a message while they were in the thread.
    pub fn has_received(&self, sender: Id<User>, sent_at: Timestamp) -> bool {
        sender != self.user_id && sent_at > self.joined_after
    }

    fn has_yet_to_read(&self, sender: Id<User>, sent_at: Timestamp) -> bool {
        self.has_received(sender, sent_at) && Some(sent_at) > self.read_up_to
    }
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Subject {
    pub text: Name,
    /// So that it can be erased with its author.
    pub written_by: Id<User>,
}

/// A conversation. Its counts are written with each message, so an inbox reads no messages to count.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Thread {
    pub participants: Vec<Participant>,
    pub is_group: bool,
    pub subject: Option<Subject>,
    pub project: Option<RelatedProject>,
    pub thread_status: ThreadStatus,
    /// Its creation, until there is a message. It never goes back.
    pub last_message_at: Timestamp,
    pub last_message_id: Option<Id<Message>>,
    pub message_count: usize,
    /// Whether it may have the same people as another thread, and so holds no unique key. That happens when someone
    /// leaves a group, because leaving is never refused.
    pub is_twin: bool,
    /// Whether it was created as a separate group, whatever others its people have. `is_twin` then stays true.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub is_separate: bool,
}

impl Thread {
    pub const MAX_PEOPLE: usize = 50;

    pub fn opened(
        people: &[Id<User>],
        is_group: bool,
        subject: Option<Subject>,
        at: Timestamp,
    ) -> Result<Self, Refusal> {
        let empty = Self {
            participants: Vec::new(),
            is_group,
            subject: None,
            project: None,
            thread_status: ThreadStatus::Active,
            last_message_at: at,
            last_message_id: None,
            message_count: 0,
            is_twin: false,
            is_separate: false,
        };
        empty.with_people(people)?.with_subject(subject)
    }

    pub fn people(&self) -> People {
        self.participants.iter().map(|participant| participant.user_id).collect()
    }

    pub fn participant(&self, user: Id<User>) -> Option<&Participant> {
        self.participants.iter().find(|participant| participant.user_id == user)
    }

    pub fn subject_text(&self) -> Option<Name> {
        self.subject.as_ref().map(|subject| subject.text.clone())
    }

    pub fn project_id(&self) -> Option<Id<Project>> {
        self.project.map(|project| project.id)
    }

    /// Those who stay keep their read markers.
    pub fn with_people(mut self, people: &[Id<User>]) -> Result<Self, Refusal> {
        self.participants.retain(|participant| people.contains(&participant.user_id));
        for &user_id in people {
            if self.participant(user_id).is_none() {
                let joined_after = self.last_message_at;
                let joined =
                    Participant { user_id, joined_after, read_up_to: None, unread: 0, has_archived: false };
                self.participants.push(joined);
            }
        }
        let cause = match (self.is_group, self.participants.len()) {
            (_, 2) | (true, 2..=Self::MAX_PEOPLE) => return Ok(Self { is_twin: self.is_separate, ..self }),
            (false, _) => "must be you and one other person, unless isGroup is true".to_owned(),
            (true, _) => format!("must be from 2 to {} people in a group", Self::MAX_PEOPLE),
        };
        Err(Refusal::invalid("participantIds", cause))
    }

    /// Leaving is the one way in which a group gets smaller than two.
    #[must_use]
    pub fn left_by(mut self, user: Id<User>) -> Self {
        self.participants.retain(|participant| participant.user_id != user);
        Self { is_twin: self.is_separate, ..self }
    }

    pub fn separate(self) -> Result<Self, Refusal> {
        if !self.is_group {
            return Err(Refusal::invalid("separate", "must be false unless isGroup is true"));
        }
        Ok(Self { is_separate: true, is_twin: true, ..self })
    }

    #[must_use]
    pub fn archived_by(mut self, user: Id<User>, has_archived: bool) -> Self {
        for own in self.participants.iter_mut().filter(|own| own.user_id == user) {
            own.has_archived = has_archived;
        }
        self
    }

    /// The participants for whom it is not archived, by themselves or for everyone.
    pub fn in_the_inbox_of(&self) -> impl Iterator<Item = Id<User>> {
        let is_archived = self.thread_status == ThreadStatus::Archived;
        self.participants.iter().filter(move |own| !is_archived && !own.has_archived).map(|own| own.user_id)
    }

    pub fn with_subject(self, subject: Option<Subject>) -> Result<Self, Refusal> {
        if self.is_group && subject.is_none() {
            return Err(Refusal::required("subject"));
        }
        Ok(Self { subject, ..self })
    }

    #[must_use]
    pub fn with_message(&self, message: &Record<Message>) -> Self {
        let mut thread = self.recounted(message, |count| count + 1);
        if thread.thread_status == ThreadStatus::Archived {
            thread.thread_status = ThreadStatus::Active;
        }
        thread.participants.iter_mut().for_each(|own| own.has_archived = false);
        Self { last_message_at: message.sent_at, last_message_id: Some(message.id), ..thread }
    }

    /// If `message` is the last, `newest` must be the thread's two newest places, the newer first.
    #[must_use]
    pub fn without_message(&self, message: &Record<Message>, newest: &[Place]) -> Self {
        let mut latest = self.last_message_id.into_iter().chain(newest.iter().map(|place| place.id));
        Self {
            last_message_id: latest.find(|&id| id != message.id),
            ..self.recounted(message, |count| count.saturating_sub(1))
        }
    }

    /// Moves the reader's marker forward to `message`. `later` is every place after it.
    #[must_use]
    pub fn read_by(&self, reader: Id<User>, message: &Message, later: &[Place]) -> Self {
        let mut thread = self.clone();
        for own in
            thread.participants.iter_mut().filter(|own| own.user_id == reader && !own.has_read(message))
        {
            own.read_up_to = Some(message.sent_at);
            own.unread =
                later.iter().filter(|place| own.has_yet_to_read(place.sender_id, place.sent_at)).count();
        }
        thread
    }

    fn recounted(&self, message: &Message, step: impl Fn(usize) -> usize) -> Self {
        let mut thread = Self { message_count: step(self.message_count), ..self.clone() };
        for participant in &mut thread.participants {
            if participant.has_yet_to_read(message.sender_id, message.sent_at) {
                participant.unread = step(participant.unread);
            }
        }
        thread
    }
}

impl Record<Thread> {
    /// A message that comes after all the others, even from a function whose clock is behind.
    pub fn next_message(&self, sender_id: Id<User>, content: MessageText, now: Timestamp) -> Message {
        let sent_at = now.max(self.last_message_at.next());
        Message {
            thread_id: self.id,
            sender_id,
            content: Some(content),
            sent_at,
            moderation: Moderation::NONE,
        }
    }
}

impl Entity for Thread {
    const KIND: Kind = Kind::MessageThread;

    fn unique_keys(&self) -> Vec<UniqueKey> {
        let unique_key =
            UniqueKey::Thread { people: self.people(), is_group: self.is_group, project: self.project_id() };
        Vec::from_iter((!self.is_twin).then_some(unique_key))
    }

    fn references(&self, _: Id<Self>) -> References {
        let references =
            References { users: self.people(), ..References::default() }.message(self.last_message_id);
        self.project
            .into_iter()
            .fold(references, |references, project| references.project(project.id, project.owner_id))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeSet, HashMap};

    use proptest::{prelude::*, test_runner::RngSeed};

    use super::*;
    use crate::{change::Change, entity::Role, policy::Member};

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]

        /// The reference model keeps each person's unread messages as a plain set.
        #[test]
        fn the_counts_are_what_counting_the_messages_would_give(
            steps in prop::collection::vec((0..5_u8, 0..4_usize, any::<prop::sample::Index>()), 1..60),
        ) {
            let users: [Id<User>; 4] = std::array::from_fn(|_| Id::generate());
            let now: Timestamp = "2027-03-04".parse().unwrap();
            let subject = Subject { text: "A".parse().unwrap(), written_by: users[0] };
            let mut thread = Thread::opened(&users[..3], true, Some(subject), now).unwrap();
            let mut change = Change::by(Member { id: users[0], role: Role::User }, now);
            let mut messages: Vec<Record<Message>> = Vec::new();
            let mut unread: HashMap<_, BTreeSet<Timestamp>> = users[..3].iter().map(|&user| (user, BTreeSet::new())).collect();

            for (step, user, index) in steps {
                let (user, index) = (users[user], index.index(messages.len().max(1)));
                let places = Vec::from_iter(messages.iter().map(|it| Place { id: it.id, sent_at: it.sent_at, sender_id: it.sender_id }));
                match (step, unread.contains_key(&user), messages.get(index).cloned()) {
                    (_, false, _) => {
                        let people = Vec::from_iter(thread.people().into_iter().chain([user]));
                        thread = thread.with_people(&people).unwrap();
                        unread.insert(user, BTreeSet::new());
                    }
                    (0, true, Some(message)) => {
                        thread = thread.read_by(user, &message, &places[index + 1..]);
                        unread.get_mut(&user).unwrap().retain(|&at| at > message.sent_at);
                    }
                    (1, true, Some(message)) => {
                        thread = thread.without_message(&message, &Vec::from_iter(places.into_iter().rev().take(2)));
                        messages.remove(index);
                        unread.values_mut().for_each(|own| own.retain(|&at| at != message.sent_at));
                    }
                    (2, true, _) if unread.len() > 1 => {
                        thread = thread.left_by(user);
                        unread.remove(&user);
                    }
                    _ => {
                        let next = change.create(None, thread.clone()).next_message(user, MessageText::erased(), now);
                        let message = change.create(None, next);
                        thread = thread.with_message(&message);
                        unread.iter_mut().filter(|(other, _)| **other != user).for_each(|(_, own)| own.extend([message.sent_at]));
                        messages.push(message);
                    }
                }
                prop_assert_eq!((thread.message_count, thread.last_message_id), (messages.len(), messages.last().map(|it| it.id)));
                for (&user, own) in &unread {
                    prop_assert_eq!(thread.participant(user).unwrap().unread, own.len());
                }
            }
        }
    }
}
