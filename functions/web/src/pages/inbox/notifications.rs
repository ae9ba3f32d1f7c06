use crate::pages::prelude::*;

const PAGE_SIZE: usize = 30;
/// The API's limit on an array.
const MARKED_AT_ONCE: usize = 100;

#[derive(Template)]
#[template(path = "inbox/notifications.html")]
struct NotificationsPage<'a> {
    v: &'a Visit,
    notifications: Vec<Notification>,
    pager: Pager,
}

impl Notification {
    fn path(&self) -> Option<&str> {
        address::local(self.metadata["path"].as_str()?).filter(|&path| path != "/notifications")
    }
}

pub async fn show(v: Visit) -> Outcome<Answer> {
    let fetch = |page| v.api.call(notification::ListNotifications { limit: PAGE_SIZE, page, grouped: true });
    let (Notifications { data: notifications, .. }, pager) =
        v.paged(PAGE_SIZE, fetch, |list| list.meta.total_items).await?;
    let unseen = notifications.iter().filter(|own| !own.is_seen && v.is_being_read());
    for ids in Vec::from_iter(unseen.flat_map(|own| own.ids.clone())).chunks(MARKED_AT_ONCE) {
        v.api.send(notification::MarkSeen { notification_ids: ids.to_vec() }).await?;
    }
    Answer::page("Notifications", &NotificationsPage { v: &v, notifications, pager })
}
