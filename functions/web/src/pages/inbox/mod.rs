//! Messages and notifications.

mod compose;
mod notifications;
mod thread;

use model::entity::{ModerationStatus, ThreadStatus};

use super::prelude::*;

const PAGE_SIZE: usize = 20;
const UNREAD_THREADS_PER_CALL: usize = 1_000;

pub fn pages() -> Vec<Page> {
    vec![
        Page::for_members("inboxPage", "/messages", show),
        Page::for_members("composePage", "/messages/new", compose::show).forms(compose::act),
        Page::for_members("threadPage", "/messages/{id}", thread::show).forms(thread::act),
        Page::for_members("arrivalsPart", "/messages/{id}/arrivals", thread::new_messages),
        Page::for_members("notificationsPage", "/notifications", notifications::show),
        Page::for_members("countsPart", "/counts", counts),
    ]
}

#[derive(Template)]
#[template(path = "inbox/list.html")]
struct Inbox<'a> {
    v: &'a Visit,
    threads: Vec<Thread>,
    pager: Pager,
}

async fn show(v: Visit) -> Outcome<Answer> {
    // An admin may read every thread, but their inbox has only their own.
    let (participant_id, in_inbox) = (v.me()?.user_id, v.query.get("tab") != "archived");
    let fetch = |page_number| {
        v.api.call(messaging::ListThreads {
            participant_id,
            in_inbox,
            page_row_count: PAGE_SIZE,
            page_number,
        })
    };
    let (list, pager) = v.paged(PAGE_SIZE, fetch, |list| list.paging.total_row_count).await?;
    Answer::page("Messages", &Inbox { v: &v, threads: list.message_threads, pager })
}

#[derive(Template)]
#[template(path = "inbox/counts.html")]
struct Counts {
    messages: usize,
    notifications: usize,
}

async fn counts(v: Visit) -> Outcome<Answer> {
    let newest = notification::ListNotifications { limit: 1, page: 1, grouped: false };
    let (messages, notifications) = try_join!(unread_messages(&v), v.api.call(newest))?;
    Answer::fragment(&Counts { messages, notifications: notifications.meta.unseen })
}

async fn unread_messages(v: &Visit) -> Outcome<usize> {
    let (mut total, mut cursor) = (0, None);
    loop {
        let page_row_count = UNREAD_THREADS_PER_CALL;
        let unread =
            messaging::ListUnread { unread: true, in_inbox: true, get_joins: false, page_row_count, cursor };
        let list = v.api.call(unread).await?;
        total += list.message_threads.iter().map(|thread| thread.unread_count).sum::<usize>();
        cursor = list.paging.next_cursor;
        if cursor.is_none() {
            return Ok(total);
        }
    }
}

impl Thread {
    fn is_archived(&self) -> bool {
        self.archived_by_me || self.thread_status == ThreadStatus::Archived
    }

    fn others(&self, v: &Visit) -> Vec<&Person> {
        self.participants.iter().filter(|person| !v.is_me(&person.id)).collect()
    }

    pub fn others_by_name(&self, v: &Visit) -> String {
        let names = Vec::from_iter(self.others(v).into_iter().map(|person| person.fullname.as_str()));
        match names.as_slice() {
            [] => "an inactive member".to_owned(),
            [first, second, _, _, ..] => format!("{first}, {second} and {} others", names.len() - 2),
            few => few.join(", "),
        }
    }

    fn heading(&self, v: &Visit) -> String {
        self.subject.clone().filter(|_| self.is_group).unwrap_or_else(|| match self.others(v).is_empty() {
            true => capitalised(&self.others_by_name(v)),
            false => self.others_by_name(v),
        })
    }

    fn includes_me(&self, v: &Visit) -> bool {
        self.participant_ids.iter().any(|id| v.is_me(id))
    }
}

impl Message {
    fn is_removed(&self) -> bool {
        self.moderation_status == ModerationStatus::Removed
    }

    fn words(&self) -> &str {
        let absent =
            if self.is_removed() { "An admin removed this message." } else { "This message was erased." };
        self.content.as_deref().unwrap_or(absent)
    }
}
