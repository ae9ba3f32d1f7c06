//! The files that a project's owner and its readers can take away: an acceptance, and the table of readings.

use api::{Api, Context, Found, Method, Result, reply::Attachment};
use model::{
    entity::{Acceptance, Project, ProjectDocument, Reading},
    policy::{self, Member},
    value::{FileName, Id},
};
use schemars::JsonSchema;
use serde::Deserialize;

use crate::spreadsheet::{Spreadsheet, as_text};

pub fn routes() -> [Api; 2] {
    [
        Api::system(
            Method::GET,
            "downloadAcceptance",
            "/v1/agreementacceptances/{agreementAcceptanceId}/download",
            acceptance,
        )
        .summary("An acceptance as a text file, with the terms that were accepted."),
        Api::system(Method::GET, "exportReadings", "/v1/documentreadings/csv", readings)
            .summary("The readings of a project's documents that you may see, as CSV."),
    ]
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct OfAcceptance {
    agreement_acceptance_id: Id<Acceptance>,
}

async fn acceptance(cx: Context, _: Member, input: OfAcceptance) -> Result<Attachment> {
    let Found { record: acceptance, .. } = cx.find(input.agreement_acceptance_id).await?;
    // The signer keeps their copy after they have lost the project, and after the terms have been taken back.
    let agreement = cx.referenced(acceptance.agreement_id).await?;
    let text = format!(
        "Acceptance of a project's terms on AuteurLabb\n\nSigned name: {}\nMember: {}\nTime: {}\nProject: {}\nVersion of the terms: {}\n\
        SHA-256 of the terms: {}\n\nThe terms are all that follows this line.\n{}",
        acceptance.signed_name.as_str(),
        acceptance.reader_user_id,
        acceptance.created_at,
        acceptance.project_id,
        agreement.number,
        acceptance.text_digest,
        agreement.text.as_str(),
    );
    let name = FileName::new(&format!("acceptance-{}.txt", acceptance.created_at.date()));
    Ok(Attachment { name, content_type: "text/plain; charset=utf-8", body: text.into() })
}

#[derive(Deserialize, JsonSchema)]
#[serde(rename_all = "camelCase")]
struct OfProject {
    project_id: Id<Project>,
}

async fn readings(cx: Context, caller: Member, input: OfProject) -> Result<Attachment> {
    let ((mut readings, related), (documents, _)) = tokio::try_join!(
        cx.seen_in_project::<Reading>(input.project_id),
        cx.seen_in_project::<ProjectDocument>(input.project_id)
    )?;
    readings.sort_by_key(|reading| reading.created_at);
    let headings = "reader,readerUserId,document,documentId,pagesRead,downloads,firstReadAt,lastReadAt,totalSeconds,secondsByPage";
    let mut table = Spreadsheet::new(headings.split(','))?;
    for reading in &readings {
        let reader = related
            .users
            .get(&reading.reader_user_id)
            .filter(|user| policy::sees(Some(caller), user, &related));
        let document = documents.iter().find(|document| document.id == reading.document_id);
        let times = Vec::from_iter(
            reading.seconds_by_page.iter().map(|(page, seconds)| format!("p{page}={seconds}")),
        );
        let row = [
            as_text(reader.map_or("", |user| user.fullname.as_str())),
            reading.reader_user_id.to_string(),
            as_text(document.map_or("", |document| document.title.as_str())),
            reading.document_id.to_string(),
            reading.seconds_by_page.len().to_string(),
            reading.downloads.to_string(),
            reading.created_at.to_string(),
            reading.last_read_at.to_string(),
            reading.seconds_by_page.values().sum::<u64>().to_string(),
            times.join(" "),
        ];
        table.add(row)?;
    }
    table.into_file("readings.csv")
}
