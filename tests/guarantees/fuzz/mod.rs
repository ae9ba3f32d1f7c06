//! What must hold for any input to our parsers. `benches/fuzz/run` searches for inputs that break it, starting from
//! `seeds/`, which has one input on each line. These tests replay the seeds, which include the fuzzer's findings.

mod checked;
pub mod exports;
pub mod requests;

#[tokio::test]
async fn each_seed_is_answered_as_its_query_means_or_refused_by_name() {
    let scene = requests::Scene::new().await;
    let seeds = [include_str!("seeds/filters"), include_str!("seeds/queries"), include_str!("seeds/cursors")];

    for (target, seeds) in ["filters", "queries", "cursors"].into_iter().zip(seeds) {
        for seed in seeds.lines() {
            let (input, expected) = seed.rsplit_once(" => ").unwrap_or((seed, "200"));
            let status = scene.try_input(target, input.as_bytes()).await;
            assert_eq!(status, Some(expected.parse::<u16>().unwrap()), "{seed}");
        }
    }
}

/// The seeds of `imports` are the released exports, and `seeds/imports` for the kinds that those lack.
#[test]
fn each_line_of_an_export_is_taken_alone_and_each_kind_has_one() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let released = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/released")).unwrap();
    let seeds: String = released
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|own| own == "jsonl"))
        .map(|path| std::fs::read_to_string(path).unwrap())
        .chain([include_str!("seeds/imports").to_owned()])
        .collect();

    for line in seeds.lines() {
        assert_eq!(
            exports::try_input(file.path(), line.as_bytes()),
            line.starts_with(r#"{"type""#),
            "{line}"
        );
    }
    for kind in <model::record::Kind as strum::VariantArray>::VARIANTS {
        let start = format!(r#"{{"type":"record","kind":"{kind}","#);
        assert!(seeds.contains(&start), "add a line of an export with a {kind} to seeds/imports");
    }
}

#[test]
fn a_record_whose_version_could_not_rise_is_not_imported() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let line = include_str!("../../released/export-v5.jsonl").lines().find(|own| own.contains(r#""record""#));
    let mut item: serde_json::Value = serde_json::from_str(line.unwrap()).unwrap();

    let taken = [0, 1, (1 << 32) - 1, 1 << 32, u64::MAX].map(|version| {
        item["record"]["version"] = version.into();
        exports::try_input(file.path(), item.to_string().as_bytes())
    });

    assert_eq!(taken, [false, true, true, false, false]);
}
