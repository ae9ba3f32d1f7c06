//! EventBridge, embedded: `PutEvents` appends to a file of JSON lines for each day.

use std::{
    fs::{self, File},
    io::{self, BufRead, BufReader, Read, Seek, SeekFrom, Write},
    path::{Path, PathBuf},
    sync::{Arc, Mutex, PoisonError},
    time::{Duration, SystemTime, UNIX_EPOCH},
};

use events::{MAX_BYTES_PER_CALL, MAX_ENTRIES_PER_CALL};
use model::value::Timestamp;
use serde::{Deserialize, Serialize};
use serde_json::{json, value::RawValue};
use tokio::sync::watch;
use uuid::Uuid;

use super::failure;
use crate::data_dir;

/// As long as the stack's archive keeps events.
const RETENTION: Duration = Duration::from_secs(30 * 24 * 60 * 60);

#[derive(Clone)]
pub struct Log {
    pub(super) folder: PathBuf,
    /// A reader holds it too, so that it sees nothing that a power cut could still take back.
    pub(super) appending: Arc<Mutex<Newest>>,
    pub(super) appended: watch::Sender<()>,
}

/// The file that was last appended to, so that the folder need be listed only once a day.
#[derive(Default)]
pub(super) struct Newest(Option<PathBuf>);

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct PutEvents {
    entries: Vec<Entry>,
}

#[derive(Deserialize)]
#[serde(rename_all = "PascalCase")]
struct Entry {
    source: String,
    detail_type: String,
    detail: String,
    /// Seconds since 1970.
    time: f64,
}

impl Log {
    pub fn new(folder: PathBuf) -> Self {
        Self { folder, appending: Arc::default(), appended: watch::Sender::default() }
    }

    /// Keeps EventBridge's limits, so that what passes here passes there.
    pub fn answer(&self, body: &[u8]) -> (u16, String) {
        let Ok(PutEvents { entries }) = serde_json::from_slice(body) else {
            return failure(
                400,
                "ValidationException",
                "each entry needs Source, DetailType, Detail and Time",
            );
        };
        let bytes: usize = entries
            .iter()
            .map(|entry| entry.source.len() + entry.detail_type.len() + entry.detail.len())
            .sum();
        if entries.len() > MAX_ENTRIES_PER_CALL || bytes > MAX_BYTES_PER_CALL {
            return failure(400, "ValidationException", "too many entries, or too large");
        }
        let (mut lines, mut outcomes) = (String::new(), Vec::new());
        for entry in entries {
            let id = Uuid::new_v4();
            outcomes.push(match delivered(id, entry) {
                Some(line) => {
                    lines.extend([&line, "\n"]);
                    json!({ "EventId": id })
                }
                None => json!({ "ErrorCode": "MalformedDetail" }),
            });
        }
        match self.append(&lines) {
            Ok(()) => {
                let failed = outcomes.len() - lines.lines().count();
                (200, json!({ "FailedEntryCount": failed, "Entries": outcomes }).to_string())
            }
            Err(error) => failure(500, "InternalException", error),
        }
    }

    fn append(&self, lines: &str) -> io::Result<()> {
        let mut newest = self.appending.lock().unwrap_or_else(PoisonError::into_inner);
        let path = match self.current_file(&newest) {
            Some(path) => path,
            None => newest.0.insert(self.next_file()?).clone(),
        };
        let mut file = File::options().read(true).append(true).create(true).open(path)?;
        // A crash can leave half a line. Its events were not acknowledged, so they come again.
        let mut last = [b'\n'];
        if file.seek(SeekFrom::End(-1)).is_ok() {
            file.read_exact(&mut last)?;
        }
        file.write_all([if last == [b'\n'] { "" } else { "\n" }, lines].concat().as_bytes())?;
        file.sync_data()?;
        self.appended.send_replace(());
        Ok(())
    }

    /// `None` if there may be a newer one, or it has been removed.
    pub(super) fn current_file(&self, newest: &Newest) -> Option<PathBuf> {
        newest.0.clone().filter(|path| *path >= self.file_of(SystemTime::now()) && path.exists())
    }

    fn next_file(&self) -> io::Result<PathBuf> {
        data_dir::create_private_folder(&self.folder)?;
        let (now, files) = (SystemTime::now(), files(&self.folder)?);
        let oldest_kept = self.file_of(now - RETENTION);
        files.iter().filter(|&file| *file < oldest_kept).try_for_each(fs::remove_file)?;
        // Readers never go back to an earlier file, even if the clock does.
        Ok(files.into_iter().fold(self.file_of(now), PathBuf::max))
    }

    fn file_of(&self, day: SystemTime) -> PathBuf {
        let instant = Timestamp::from(day).to_string();
        self.folder.join(format!("{}.jsonl", instant.split('T').next().unwrap_or_default()))
    }
}

/// The event as EventBridge hands it to a rule's target, on one line.
fn delivered(id: Uuid, entry: Entry) -> Option<String> {
    #[derive(Serialize)]
    struct Event<'a> {
        #[serde(flatten)]
        envelope: serde_json::Value,
        detail: &'a RawValue,
    }

    let detail =
        serde_json::from_str::<&RawValue>(&entry.detail).ok().filter(|own| own.get().starts_with('{'))?;
    let time = Timestamp::from(UNIX_EPOCH + Duration::try_from_secs_f64(entry.time.trunc()).ok()?);
    let envelope = json!({
        "version": "0",
        "id": id,
        "detail-type": entry.detail_type,
        "source": entry.source,
        "account": "000000000000",
        "time": time.to_string().replace(".000Z", "Z"),
        "region": "us-east-1",
        "resources": [],
    });
    // In JSON, a line's end can only be white space.
    Some(serde_json::to_string(&Event { envelope, detail }).ok()?.replace('\n', " "))
}

/// How far one of the log's files has been read.
#[derive(Clone, Default, PartialEq, Serialize, Deserialize)]
pub struct ReadPosition {
    offset: u64,
    /// The start of the file, which has its first event's id. It tells a file from one that replaced it.
    start: Option<String>,
}

impl ReadPosition {
    const START_BYTES: u64 = 64;

    pub fn at_end_of(path: &Path) -> io::Result<Self> {
        let mut file = File::open(path)?;
        Ok(Self { offset: file.metadata()?.len(), start: Some(Self::start_of(&mut file)?) })
    }

    /// The next lines, with their ends. A line without its end is still being written.
    pub fn read_on(
        &mut self,
        path: &Path,
    ) -> io::Result<impl Iterator<Item = io::Result<Vec<u8>>> + use<'_>> {
        let mut file = File::open(path)?;
        let start = Self::start_of(&mut file)?;
        if self.start.as_ref().is_some_and(|known| *known != start) || self.offset > file.metadata()?.len() {
            self.offset = 0;
        }
        self.start = Some(start);
        file.seek(SeekFrom::Start(self.offset))?;
        let mut file = BufReader::new(file);
        Ok(std::iter::from_fn(move || {
            let mut line = Vec::new();
            let whole = file.read_until(b'\n', &mut line).map(|_| line.ends_with(b"\n").then_some(line));
            self.offset += whole.iter().flatten().map(|line| line.len() as u64).sum::<u64>();
            whole.transpose()
        }))
    }

    fn start_of(file: &mut File) -> io::Result<String> {
        let mut start = Vec::new();
        file.take(Self::START_BYTES).read_to_end(&mut start)?;
        Ok(String::from_utf8_lossy(&start).into_owned())
    }
}

/// The log's files, oldest first.
pub fn files(folder: &Path) -> io::Result<Vec<PathBuf>> {
    if !folder.exists() {
        return Ok(Vec::new());
    }
    let mut files: Vec<PathBuf> =
        fs::read_dir(folder)?.map(|entry| Ok(entry?.path())).collect::<io::Result<_>>()?;
    files.retain(|file| file.extension().is_some_and(|extension| extension == "jsonl"));
    files.sort();
    Ok(files)
}
