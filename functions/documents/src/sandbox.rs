//! Reads a PDF in a child process, so that a bad one can use up, or crash, nothing but that process.
//!
//! The child is this same program. It has no environment, and so no credentials, and can open no file or socket. It
//! takes the PDF on its standard input, and writes frames of a tag, a number and a length, each followed by its bytes.

use std::{
    env,
    io::{self, Read, Write},
    ops::ControlFlow,
    path::PathBuf,
    process::{self, Stdio},
    time::Duration,
};

use api::{App, Error, Result};
use model::entity::{DocumentFailure, ProjectDocument};
use pages::Page;
use store::Contents;
use tokio::{
    io::{AsyncReadExt, AsyncWriteExt, BufReader},
    process::{Child, ChildStdout, Command},
    time::timeout,
};

const ARGUMENT: &str = "--render-pages-from";
const PAGE: u8 = b'P';
const FAILURE: u8 = b'F';

/// An [`App`] that lacks this part has the default.
#[derive(Clone)]
pub struct Limits {
    /// The program to run, if not this one. It must call [`enter_if_asked`].
    pub program: Option<PathBuf>,
    pub memory_bytes: u64,
    pub time_per_page: Duration,
    /// After this long the renderer saves its place, and goes on with the event of that write.
    pub time_per_batch: Duration,
    pub time_per_document: Duration,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            program: None,
            memory_bytes: 1 << 30,
            time_per_page: Duration::from_secs(30),
            time_per_batch: Duration::from_secs(20),
            time_per_document: Duration::from_secs(15 * 60),
        }
    }
}

impl Limits {
    pub(crate) fn of(app: &App) -> Self {
        app.part().cloned().unwrap_or_default()
    }
}

/// If this process was started as the child, does the child's work and exits. Call it first thing in `main`.
pub fn enter_if_asked() {
    let arguments = Vec::from_iter(env::args_os().skip(1));
    let number = |place: usize| arguments.get(place)?.to_str()?.parse::<u64>().ok();
    if let (true, Some(skip), Some(memory_bytes)) =
        (arguments.first().is_some_and(|own| own == ARGUMENT), number(1), number(2))
    {
        process::exit(i32::from(as_child(skip as usize, memory_bytes).is_err()));
    }
}

fn as_child(skip: usize, memory_bytes: u64) -> io::Result<()> {
    #[cfg(unix)]
    {
        use rlimit::Resource;

        // The parent's clock is the real limit on time. This one ends a child whose parent has been killed.
        const PROCESSOR_SECONDS: u64 = 300;
        for (resource, most) in [
            (Resource::DATA, memory_bytes),
            (Resource::CPU, PROCESSOR_SECONDS),
            (Resource::CORE, 0),
            (Resource::NOFILE, 0),
        ] {
            let most = most.min(resource.get_hard()?);
            resource.set(most, most)?;
        }
    }
    let (mut pdf, mut output) = (Vec::new(), io::stdout().lock());
    io::stdin().read_to_end(&mut pdf)?;
    let mut send = |tag: u8, number: u32, bytes: &[u8]| {
        let frame = [&[tag][..], &number.to_be_bytes(), &(bytes.len() as u32).to_be_bytes(), bytes].concat();
        output.write_all(&frame).and_then(|()| output.flush())
    };
    let outcome = pages::render(pdf, skip, |count, page| match send(PAGE, count, &page.to_bytes()) {
        Ok(()) => ControlFlow::Continue(()),
        Err(_) => ControlFlow::Break(()),
    });
    outcome.or_else(|failure| send(FAILURE, 0, &serde_json::to_vec(&failure)?))
}

/// A child at work. Dropping this kills it.
pub(crate) struct Rendering {
    _child: Child,
    output: BufReader<ChildStdout>,
    page_timeout: Duration,
}

impl Rendering {
    /// The PDF is `start` and then the rest of `contents`.
    pub async fn begin(limits: &Limits, skip: usize, start: Vec<u8>, mut contents: Contents) -> Result<Self> {
        let cannot_start = |cause: io::Error| Error::unavailable("renderer", cause);
        let mut command =
            Command::new(limits.program.clone().map_or_else(own_program, Ok).map_err(cannot_start)?);
        command
            .args([ARGUMENT, &skip.to_string(), &limits.memory_bytes.to_string()])
            .env_clear()
            .kill_on_drop(true);
        // The local server's allocator would otherwise reserve a gigabyte at once, which counts against the limit.
        command.env("MIMALLOC_ARENA_RESERVE", "32MiB");
        // A Ctrl-C at the server's terminal must not end the child first, or a sound PDF would be blamed.
        #[cfg(unix)]
        command.process_group(0);
        let mut child = command
            .stdin(Stdio::piped())
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .map_err(cannot_start)?;
        let (mut input, output) = child
            .stdin
            .take()
            .zip(child.stdout.take())
            .ok_or_else(|| Error::internal("the child has no pipes"))?;
        // If the child ends early, reading its output says so.
        let mut piece = Some(bytes::Bytes::from(start));
        while let Some(bytes) = piece
            && input.write_all(&bytes).await.is_ok()
        {
            piece = contents.next().await?;
        }
        Ok(Self { _child: child, output: BufReader::new(output), page_timeout: limits.time_per_page })
    }

    /// The number of pages in all, and the next one as it is to be stored. Do not ask past the last.
    pub async fn next_page(&mut self) -> std::result::Result<(u32, Vec<u8>), DocumentFailure> {
        let frame = async {
            let (tag, count) = (self.output.read_u8().await?, self.output.read_u32().await?);
            let length = self.output.read_u32().await? as usize;
            let mut bytes = vec![0; length.min(Page::MAX_BYTES)];
            self.output.read_exact(&mut bytes).await?;
            Ok::<_, io::Error>((tag, count, bytes, length))
        };
        match timeout(self.page_timeout, frame).await {
            Ok(Ok((PAGE, count @ 1..=ProjectDocument::MAX_PAGES, bytes, ..=Page::MAX_BYTES))) => {
                Ok((count, bytes))
            }
            Ok(Ok((FAILURE, _, bytes, _))) => {
                Err(serde_json::from_slice(&bytes).unwrap_or(DocumentFailure::Damaged))
            }
            // It ran out of time or memory, or crashed.
            _ => Err(DocumentFailure::TooComplex),
        }
    }
}

fn own_program() -> io::Result<PathBuf> {
    // This name still works after a rebuild or an upgrade has replaced the file.
    if cfg!(target_os = "linux") { Ok("/proc/self/exe".into()) } else { env::current_exe() }
}
