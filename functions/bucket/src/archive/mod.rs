//! A member's download of all that the platform holds about them, as a ZIP file.

mod files;
mod personal;
mod records;
mod zip_stream;

use api::{Api, Context, Login, Method, Result, Rights, reply::Attachment};
use model::{refusal::Refusal, value::FileName};
use schemars::JsonSchema;
use serde::Deserialize;

use self::{records::Records, zip_stream::Entry};
use crate::PREFIX;

/// Lambda streams at most 200 MB. This leaves room for the records, which are in the first part.
const PART_BYTES_ON_LAMBDA: u64 = 150 * 1024 * 1024;

const ABOUT: &str = "\
This archive holds what AuteurLabb has about you.

records/   One JSON file for each kind of record, as the API shows it to you.
personal/  Your sessions, API keys, devices, notifications, settings and conversations with the assistant.
files/     Your files and pictures, and the documents and pictures of your projects.

It has no password, key or other secret, and nothing that you may not see on the site.
";

pub fn api() -> Api {
    Api::system(Method::GET, "downloadOwnData", "/archive", handle)
        .summary("All that the platform holds about you and that you may see, with your files, as a ZIP file. It needs a session.")
        .streaming_in("archive")
        .needs(Rights::SEARCH | Rights::READ_FILES | Rights::LARGE_FILES)
}

#[derive(Deserialize, JsonSchema)]
struct Input {
    /// On AWS, files of over 150 MB in all come in several parts. The first one's `README.txt` links to the others.
    #[schemars(example = 1)]
    part: Option<usize>,
}

async fn handle(cx: Context, login: Login, input: Input) -> Result<Attachment> {
    let records = Records::of(&cx, login.member()).await?;
    let most = cx.app().settings.max_file_in_answer.map_or(u64::MAX, |_| PART_BYTES_ON_LAMBDA);
    let mut parts = files::in_parts(files::all(&records).await?, most);
    let (part, count) = (input.part.unwrap_or(1), parts.len());
    if !(1..=count).contains(&part) {
        return Err(Refusal::invalid("part", format!("must be from 1 to {count}")).into());
    }

    let mut entries = Vec::new();
    if part == 1 {
        let link = |part| {
            format!(
                "\nMore of your files are in {}{}{PREFIX}/archive?part={part}\n",
                cx.site().origin,
                cx.site().base_path
            )
        };
        let about = ABOUT.to_owned() + &String::from_iter((2..=count).map(link));
        entries.push(Entry::Bytes { path: "README.txt".to_owned(), bytes: about.into() });
        entries.extend(records.entries().await?);
        entries.extend(personal::entries(&cx, &login.user).await?);
    }
    entries.extend(parts.swap_remove(part - 1));
    let of_parts = if count == 1 { String::new() } else { format!("-part-{part}-of-{count}") };
    Ok(Attachment {
        name: FileName::new(&format!("auteurlabb-{}{of_parts}.zip", cx.now().date())),
        content_type: "application/zip",
        body: zip_stream::of(cx.app().bucket()?.clone(), entries),
    })
}
