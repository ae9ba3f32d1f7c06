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
            let (input, is_refused) =
                seed.strip_suffix(" => 400").map_or((seed, false), |input| (input, true));
            let status = scene.try_input(target, input.as_bytes()).await;
            assert_eq!(status, Some(if is_refused { 400 } else { 200 }), "{seed}");
        }
    }
}

#[test]
fn each_line_of_an_export_is_taken_alone_and_can_be_used() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let export = include_str!("../../released/export-v4.jsonl");

    for line in export.lines() {
        assert_eq!(
            exports::try_input(file.path(), line.as_bytes()),
            line.starts_with(r#"{"type""#),
            "{line}"
        );
    }
}

#[test]
fn a_record_whose_version_could_not_rise_is_not_imported() {
    let file = tempfile::NamedTempFile::new().unwrap();
    let line = include_str!("../../released/export-v4.jsonl").lines().nth(1);
    let mut item: serde_json::Value = serde_json::from_str(line.unwrap()).unwrap();

    let taken = [0, 1, (1 << 32) - 1, 1 << 32, u64::MAX].map(|version| {
        item["record"]["version"] = version.into();
        exports::try_input(file.path(), item.to_string().as_bytes())
    });

    assert_eq!(taken, [false, true, true, false, false]);
}
