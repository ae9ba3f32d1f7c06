//! The demo's listing in euros: a rate, a team, pictures, updates, and a revision that waits for an admin.

use std::io::Cursor;

use anyhow::Result;
use image::{ImageFormat, Rgb, RgbImage};
use serde_json::json;

use super::story::{Actor, PORTFOLIO};

pub struct Team<'a> {
    pub owner: &'a Actor<'a>,
    pub editor: &'a Actor<'a>,
    pub credited: &'a Actor<'a>,
}

const UPDATES: [(&str, &str, &str); 2] = [
    (
        "granted",
        "The broadcaster has seen the cut",
        "They answer next month. Please keep this to yourselves.",
    ),
    (
        "everyone",
        "Picture lock",
        "The cut is final, and the mix starts on Monday. This film and its news are fiction.",
    ),
];

pub async fn fill(
    project: &str,
    Team { owner, editor, credited }: Team<'_>,
    admin: &Actor<'_>,
) -> Result<()> {
    // The rate is as fictional as the rest.
    admin.update(format!("{PORTFOLIO}/exchangerates/EUR"), &json!({ "usdPerUnit": 1.1 })).await?;
    for (member, role, credit) in [(editor, "editor", "Co-producer"), (credited, "credited", "Sound")] {
        let invitation = json!({ "projectId": project, "userId": member.id, "role": role, "credit": credit });
        let place = owner.create(format!("{PORTFOLIO}/projectmembers"), &invitation).await?;
        member
            .update(format!("{PORTFOLIO}/projectmembers/{place}"), &json!({ "status": "accepted" }))
            .await?;
    }
    for (audience, title, body) in UPDATES {
        let update = json!({ "projectId": project, "audience": audience, "title": title, "body": body });
        owner.create(format!("{PORTFOLIO}/projectupdates"), &update).await?;
    }

    let file = owner.upload("Honeycomb (fiction).png", "image/png", &honeycomb()?).await?;
    let picture = async |kind| {
        owner
            .create(
                format!("{PORTFOLIO}/projectpictures"),
                &json!({ "projectId": project, "kind": kind, "fileId": file }),
            )
            .await
    };
    let pictures = json!({ "projectId": project, "posterId": picture("poster").await?, "stillIds": [picture("still").await?] });
    let revision = owner.create(format!("{PORTFOLIO}/projectrevisions"), &pictures).await?;
    admin
        .update(
            format!("{PORTFOLIO}/reviewprojectrevision/{revision}"),
            &json!({ "status": "approved", "recordVersion": 1 }),
        )
        .await?;
    let waiting = json!({ "projectId": project, "logline": "When a city bans its hives, its beekeepers take to the roofs.", "countries_append": "CH" });
    editor.create(format!("{PORTFOLIO}/projectrevisions"), &waiting).await.map(drop)
}

/// A PNG of golden cells that darken toward the bottom.
fn honeycomb() -> Result<Vec<u8>> {
    const SIDE: u32 = 480;
    const CELL: f32 = 64.0;

    let picture = RgbImage::from_fn(SIDE, SIDE, |x, y| {
        let row_pair = CELL * 3_f32.sqrt();
        let from_centre = |shift: f32| {
            let across = ((x as f32 / CELL + shift).fract() - 0.5).abs() * CELL;
            let down = ((y as f32 / row_pair + shift).fract() - 0.5).abs() * row_pair;
            across.max(across / 2.0 + down * row_pair / CELL / 2.0)
        };
        let inside = ((CELL * 0.45 - from_centre(0.0).min(from_centre(0.5))) / 1.5).clamp(0.0, 1.0);
        let light = 0.15 + inside * (0.85 - 0.6 * y as f32 / SIDE as f32);
        Rgb([250.0, 180.0, 50.0].map(|channel| (channel * light) as u8))
    });
    let mut bytes = Cursor::new(Vec::new());
    picture.write_to(&mut bytes, ImageFormat::Png)?;
    Ok(bytes.into_inner())
}
