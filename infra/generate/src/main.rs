//! Writes the committed files that follow from the API declarations: `cargo run --bin generate`.
//!
//! It is a tool for this repository, and is not shipped.

mod template;

use std::{
    fs,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result};

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// Each generated file's path, and what it should hold.
fn files() -> Result<[(&'static str, String); 2]> {
    let openapi = api::docs::openapi(&auteurlabb::business_services());
    let template = fs::read_to_string(repository().join("template.yaml"))?;
    Ok([
        ("docs/openapi.json", serde_json::to_string_pretty(&openapi)? + "\n"),
        ("template.yaml", template::with_functions(&template, &auteurlabb::services())?),
    ])
}

fn main() -> Result<()> {
    for (path, text) in files()? {
        fs::write(repository().join(path), text).with_context(|| format!("cannot write {path}"))?;
        println!("wrote {path}");
    }
    Ok(())
}

#[test]
fn the_generated_files_are_up_to_date() {
    for (path, text) in files().unwrap() {
        let committed = fs::read_to_string(repository().join(path)).unwrap();
        assert!(committed == text, "{path} is stale: run `cargo run --bin generate`");
    }
}
