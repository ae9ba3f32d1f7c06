//! Writes the committed files that follow from the API declarations: `cargo run --bin generate`.
//!
//! `generate --with-apis 200` only prints the template of a platform with that many business APIs.
//!
//! It is a tool for this repository, and is not shipped.

mod catalogue;
mod growth;
mod portable;
mod proto;
mod sample_event;
mod template;

use std::{
    collections::BTreeSet,
    env, fs,
    path::{Path, PathBuf},
};

use anyhow::{Context, Result, bail};

fn repository() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The committed `template.yaml`, with its generated parts written for `services`.
fn template_for(services: &[api::Service]) -> Result<String> {
    template::regenerated(&fs::read_to_string(repository().join("template.yaml"))?, services)
}

/// Each generated file's path, and what it should hold.
fn files() -> Result<Vec<(String, String)>> {
    let services = local::business_services();
    let openapi = api::docs::openapi(&services);
    // A tool a line: spread out, the file would be four times the size in the binaries that embed it.
    let tools = catalogue::of(&services, &openapi)?
        .iter()
        .map(serde_json::to_string)
        .collect::<Result<Vec<_>, _>>()?;
    let mut files = vec![
        ("shared/tools/tools.json".to_owned(), format!("[\n{}\n]\n", tools.join(",\n"))),
        ("docs/openapi.json".to_owned(), format!("{openapi:#}\n")),
        ("template.yaml".to_owned(), template_for(&local::services())?),
    ];
    files.extend(proto::files(&services, &openapi, &repository())?);
    let (all, mut named) = (local::services(), BTreeSet::new());
    let described = api::docs::openapi(&all);
    for service in &all {
        // A route that every service has gets one sample.
        for api in service.apis.iter().filter(|api| !api.is_page && named.insert(api.name)) {
            let event = sample_event::of(api, &service.path_of(api), &described);
            let folder = if api.action.is_some() { "api" } else { "system" };
            files.push((format!("events/{folder}/{}.json", api.name), format!("{event:#}\n")));
        }
    }
    Ok(files)
}

fn main() -> Result<()> {
    match Vec::from_iter(env::args().skip(1)).as_slice() {
        [] => write_files(),
        [flag, total] if flag == "--with-apis" => {
            let services = growth::services_with(total.parse().context("--with-apis: must be a number")?);
            print!("{}", template_for(&services)?);
            Ok(())
        }
        _ => bail!("usage: generate [--with-apis NUMBER]"),
    }
}

fn write_files() -> Result<()> {
    for (path, text) in files()? {
        if fs::read_to_string(repository().join(&path)).ok().as_ref() != Some(&text) {
            fs::write(repository().join(&path), text).with_context(|| format!("cannot write {path}"))?;
            println!("wrote {path}");
        }
    }
    Ok(())
}

#[test]
fn the_generated_files_are_up_to_date() {
    for (path, text) in files().unwrap() {
        let committed = fs::read_to_string(repository().join(&path)).unwrap_or_default();
        assert!(committed == text, "{path} is stale: run `cargo run --bin generate`");
    }
}
