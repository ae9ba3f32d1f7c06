//! The notification service.

mod announcements;
mod channels;
mod fairness;
mod floods;
mod inbox;
mod outages;
mod who_is_told;
