//! EventBridge's rules, embedded: a reader of the bus's log that remembers how far it has come.

use std::{
    collections::HashMap,
    fs,
    io::{self, ErrorKind},
    path::PathBuf,
    sync::PoisonError,
    time::Duration,
};

use api::worker::BusEvent;
use futures_util::{StreamExt, stream};
use serde::{Deserialize, Serialize};
use serde_json::{Value, value::RawValue};
use tokio::sync::watch;

use super::bus::{Log, ReadPosition, files};
use crate::data_dir;

const LINES_PER_BATCH: usize = 500;
const EVENTS_AT_ONCE: usize = 4;

#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct Place {
    file: PathBuf,
    #[serde(flatten)]
    position: ReadPosition,
}

pub struct Subscription {
    log: Log,
    patterns: Vec<Value>,
    /// The file that keeps its place across a restart.
    saved: Option<PathBuf>,
    place: Place,
    appended: watch::Receiver<()>,
}

impl Subscription {
    /// A new one starts at the log's end, as a new rule would.
    pub fn open(log: &Log, name: &str, patterns: Vec<Value>) -> io::Result<Self> {
        data_dir::create_private_folder(&log.folder)?;
        let saved = log.folder.join(format!("{name}.position"));
        let place = match fs::read(&saved) {
            // One that a power cut has spoiled starts over, since its target takes repeats.
            Ok(text) => serde_json::from_slice(&text).unwrap_or_default(),
            Err(error) if error.kind() == ErrorKind::NotFound => {
                let end = end_of(log)?;
                data_dir::write_private(&saved, serde_json::to_vec(&end)?).map(|()| end)?
            }
            Err(error) => return Err(error),
        };
        Ok(Self { log: log.clone(), patterns, saved: Some(saved), place, appended: log.appended.subscribe() })
    }

    /// One that starts at the log's end each time, for a target that has no use for old events.
    pub fn unsaved(log: &Log, patterns: Vec<Value>) -> io::Result<Self> {
        Ok(Self {
            log: log.clone(),
            patterns,
            saved: None,
            place: end_of(log)?,
            appended: log.appended.subscribe(),
        })
    }

    /// The place after all that has been published so far.
    pub async fn end(&self) -> io::Result<Place> {
        let log = self.log.clone();
        tokio::task::spawn_blocking(move || end_of(&log)).await?
    }

    /// Waits for an event, or briefly in any case: an operator's command publishes from another process.
    pub async fn published(&mut self) {
        let _ = tokio::time::timeout(Duration::from_secs(1), self.appended.changed()).await;
    }

    /// The next events that match a rule, and the place after them. `None` at the log's end.
    pub async fn read(&self) -> io::Result<Option<(Vec<BusEvent>, Place)>> {
        let (log, place) = (self.log.clone(), self.place.clone());
        let (lines, next) = tokio::task::spawn_blocking(move || lines_after(&log, place)).await??;
        let wanted = lines.iter().filter(|line| self.wants(line));
        Ok((next != self.place)
            .then(|| (wanted.filter_map(|line| serde_json::from_slice(line).ok()).collect(), next)))
    }

    /// Returns once `handle` has had every event that matches. After a failure, some come again.
    pub async fn drain<F: Future<Output = api::Result<()>>>(
        &mut self,
        handle: impl Fn(BusEvent) -> F,
    ) -> anyhow::Result<()> {
        while let Some((events, place)) = self.read().await? {
            let handlings = Vec::from_iter(events.into_iter().map(&handle));
            let outcomes: Vec<_> = stream::iter(handlings).buffered(EVENTS_AT_ONCE).collect().await;
            outcomes.into_iter().collect::<api::Result<()>>()?;
            self.advance(place)?;
        }
        Ok(())
    }

    /// Most events are of no topic that a rule names, so only the members that are asked about are parsed.
    fn wants(&self, line: &[u8]) -> bool {
        let event: HashMap<&str, &RawValue> = serde_json::from_slice(line).unwrap_or_default();
        let member = |name: &str| {
            event.get(name).and_then(|own| serde_json::from_str(own.get()).ok()).unwrap_or_default()
        };
        let mut rules = self.patterns.iter().filter_map(Value::as_object);
        rules.any(|rule| rule.iter().all(|(name, pattern)| matches(pattern, &member(name))))
    }

    /// It is not synced to disk. If it is lost, events come again.
    pub fn advance(&mut self, place: Place) -> io::Result<()> {
        if let Some(saved) = &self.saved {
            data_dir::create_private_folder(&self.log.folder)?;
            fs::write(saved, serde_json::to_vec(&place)?)?;
        }
        self.place = place;
        Ok(())
    }
}

fn end_of(log: &Log) -> io::Result<Place> {
    let _no_writer = log.appending.lock().unwrap_or_else(PoisonError::into_inner);
    let Some(last) = files(&log.folder)?.pop() else { return Ok(Place::default()) };
    Ok(Place { position: ReadPosition::at_end_of(&last)?, file: last.file_name().unwrap_or_default().into() })
}

fn lines_after(log: &Log, mut place: Place) -> io::Result<(Vec<Vec<u8>>, Place)> {
    // While this is held, nothing is appended.
    let newest = log.appending.lock().unwrap_or_else(PoisonError::into_inner);
    let name_of = |path: &PathBuf| PathBuf::from(path.file_name().unwrap_or_default());
    let files = match log.current_file(&newest) {
        Some(current) if name_of(&current) == place.file => vec![current],
        _ => files(&log.folder)?,
    };
    let mut lines = Vec::new();
    // The log has been removed, so all that it has now is new.
    if files.last().is_none_or(|last| name_of(last) < place.file) {
        place = Place::default();
    }
    for path in &files {
        let name = name_of(path);
        if name < place.file {
            continue;
        } else if name > place.file {
            place = Place { file: name, position: ReadPosition::default() };
        }
        for line in place.position.read_on(path)?.take(LINES_PER_BATCH - lines.len()) {
            lines.push(line?);
        }
        if lines.len() == LINES_PER_BATCH {
            break;
        }
    }
    Ok((lines, place))
}

/// As EventBridge matches a pattern of objects and lists of exact values. A null does not match a field that is absent.
fn matches(pattern: &Value, value: &Value) -> bool {
    match pattern {
        Value::Object(fields) => {
            fields.iter().all(|(name, pattern)| value.get(name).is_some_and(|own| matches(pattern, own)))
        }
        _ => pattern.as_array().is_some_and(|allowed| allowed.contains(value)),
    }
}
