//! CSV that Excel opens correctly, and in which users' text cannot become a formula.

use api::{Error, Result, reply::Attachment};
use model::value::FileName;

pub const MEDIA_TYPE: &str = "text/csv";

pub struct Spreadsheet(csv::Writer<Vec<u8>>);

impl Spreadsheet {
    pub fn new<'a>(headings: impl IntoIterator<Item = &'a str>) -> Result<Self> {
        // With the byte-order mark, Excel reads it as UTF-8.
        let writer =
            csv::WriterBuilder::new().terminator(csv::Terminator::CRLF).from_writer(Vec::from("\u{feff}"));
        let mut table = Self(writer);
        table.add(headings)?;
        Ok(table)
    }

    /// Whatever a user wrote must have been through [`as_text`].
    pub fn add(&mut self, row: impl IntoIterator<Item = impl AsRef<[u8]>>) -> Result<()> {
        self.0.write_record(row).map_err(Error::internal)
    }

    pub fn size(&self) -> usize {
        self.0.get_ref().len()
    }

    pub fn into_file(self, name: &str) -> Result<Attachment> {
        let body = self.0.into_inner().map_err(Error::internal)?.into();
        Ok(Attachment { name: FileName::new(name), content_type: "text/csv; charset=utf-8", body })
    }
}

/// A spreadsheet runs a cell that starts with one of these signs as a formula. In many countries it also starts a new
/// cell at a semicolon, and then it takes no notice of our quotes around a tab or a line break either.
pub fn as_text(words: &str) -> String {
    let defused = |part: &str| {
        let start = part.trim_start_matches(|sign: char| sign.is_whitespace() || sign == '"');
        let is_formula = start.starts_with(['=', '+', '-', '@', '＝', '＋', '－', '＠']);
        format!("{}{part}", if is_formula { "'" } else { "" })
    };
    words.split_inclusive([';', '\t', '\r', '\n']).map(defused).collect()
}
