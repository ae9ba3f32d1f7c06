//! Notices when one member causes so many notifications that everyone else's would have to wait.
//!
//! The count is kept in memory, where it costs nothing. On AWS each running listener has its own, which is enough:
//! a burst that fills the queue reaches all of them.

use std::{
    collections::HashMap,
    sync::{Arc, Mutex, MutexGuard, PoisonError},
    time::Duration,
};

use model::{
    entity::User,
    value::{Id, Timestamp},
};

const WINDOW: Duration = Duration::from_secs(60);

/// A part of the listener's [`App`](api::App). Without it, nothing is put off.
#[derive(Clone)]
pub struct Bursts {
    per_minute: usize,
    window: Arc<Mutex<Window>>,
}

#[derive(Default)]
struct Window {
    ends_at: Option<Timestamp>,
    caused: HashMap<Id<User>, usize>,
}

impl Default for Bursts {
    /// Ten messages to the largest group.
    fn default() -> Self {
        Self::over(500)
    }
}

impl Bursts {
    /// What a member causes after this many notifications in a minute is put off.
    pub fn over(per_minute: usize) -> Self {
        Self { per_minute, window: Arc::default() }
    }

    pub(crate) fn is_bursting(&self, actor: Id<User>, now: Timestamp) -> bool {
        self.window(now).caused.get(&actor).is_some_and(|&count| count >= self.per_minute)
    }

    pub(crate) fn count(&self, actor: Id<User>, notifications: usize, now: Timestamp) {
        *self.window(now).caused.entry(actor).or_default() += notifications;
    }

    fn window(&self, now: Timestamp) -> MutexGuard<'_, Window> {
        let mut window = self.window.lock().unwrap_or_else(PoisonError::into_inner);
        if window.ends_at <= Some(now) {
            *window = Window { ends_at: Some(now.plus(WINDOW)), caused: HashMap::new() };
        }
        window
    }
}
