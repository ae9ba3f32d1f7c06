//! The export format: JSON lines, between a header with a version and a trailer with a checksum.

use std::{
    fs::File,
    io::{BufRead, BufReader, Read, Write},
    path::Path,
};

use anyhow::{Context, Result, bail, ensure};
use serde::{Deserialize, Serialize};
use sha2::{Digest, Sha256};

use super::export_item::Item;

const FORMAT: &str = "auteurlabb-export";
/// Each has added kinds of line to those of the one before.
const VERSION: u32 = 5;
/// Above the largest picture, and far below what would exhaust memory.
const MAX_LINE_BYTES: u64 = 8 * 1024 * 1024;

#[derive(Serialize, Deserialize)]
struct Header {
    format: String,
    version: u32,
}

#[derive(PartialEq, Serialize, Deserialize)]
pub struct Trailer {
    pub items: usize,
    /// Of the items' lines, each ended by a line feed.
    pub sha256: String,
}

#[derive(Default)]
struct ExportTotals {
    items: usize,
    digest: Sha256,
}

impl ExportTotals {
    fn add(&mut self, line: &str) {
        self.items += 1;
        self.digest.update(line);
        self.digest.update("\n");
    }

    fn trailer(&self) -> Trailer {
        Trailer { items: self.items, sha256: hex::encode(self.digest.clone().finalize()) }
    }
}

pub struct Writer<W> {
    to: W,
    totals: ExportTotals,
}

impl<W: Write> Writer<W> {
    pub fn new(mut to: W) -> Result<Self> {
        writeln!(to, "{}", serde_json::to_string(&Header { format: FORMAT.to_owned(), version: VERSION })?)?;
        Ok(Self { to, totals: ExportTotals::default() })
    }

    pub fn write(&mut self, item: &Item) -> Result<()> {
        let line = serde_json::to_string(item)?;
        self.totals.add(&line);
        Ok(writeln!(self.to, "{line}")?)
    }

    pub fn finish(mut self) -> Result<()> {
        writeln!(self.to, "{}", serde_json::to_string(&self.totals.trailer())?)?;
        Ok(self.to.flush()?)
    }
}

pub struct Reader {
    from: BufReader<File>,
    totals: ExportTotals,
    pub line_number: usize,
}

impl Reader {
    pub fn open(path: &Path) -> Result<Self> {
        let mut reader =
            Self { from: BufReader::new(File::open(path)?), totals: ExportTotals::default(), line_number: 0 };
        let first = reader.line()?.context("it is empty, and so not an AuteurLabb export")?;
        // As Windows PowerShell writes what is redirected to a file.
        let is_utf_16 = first.replace('\0', "").contains(FORMAT) && first.contains('\0');
        ensure!(!is_utf_16, "it is not an AuteurLabb export in UTF-8; convert it from UTF-16");
        let header: Option<Header> = serde_json::from_str(first.trim_start_matches('\u{feff}')).ok();
        let header = header.filter(|header| header.format == FORMAT).context(
            "it is not an AuteurLabb export: its first line does not give the format and a version",
        )?;
        ensure!(
            header.version <= VERSION,
            "it is of version {}, and this release reads up to {VERSION}; use a newer release",
            header.version
        );
        Ok(reader)
    }

    /// `None` at the trailer, once that has been checked.
    pub fn next(&mut self) -> Result<Option<Item>> {
        let line = self.line()?.context("it is cut short: its last line is missing")?;
        if let Ok(item) = serde_json::from_str(&line) {
            self.totals.add(&line);
            return Ok(Some(item));
        }
        let number = self.line_number;
        match (serde_json::from_str::<Trailer>(&line), self.line()?) {
            (Ok(trailer), None) if trailer == self.trailer() => Ok(None),
            (Ok(_), None) => bail!("it has been changed or damaged: its checksum does not match"),
            (Ok(_), Some(_)) => bail!("it goes on after its last line, line {number}"),
            (Err(_), None) => bail!("it is cut short in line {number}"),
            (Err(_), Some(_)) => bail!("line {number} is not an item that this release knows"),
        }
    }

    pub fn trailer(&self) -> Trailer {
        self.totals.trailer()
    }

    /// The next line that is not blank, without its end, whichever system's that is.
    fn line(&mut self) -> Result<Option<String>> {
        loop {
            let mut line = Vec::new();
            self.line_number += 1;
            if self.from.by_ref().take(MAX_LINE_BYTES).read_until(b'\n', &mut line)? == 0 {
                return Ok(None);
            }
            // Bytes that are not UTF-8 then fail the checksum.
            let line = String::from_utf8_lossy(line.trim_ascii());
            if !line.is_empty() {
                return Ok(Some(line.into_owned()));
            }
        }
    }
}
