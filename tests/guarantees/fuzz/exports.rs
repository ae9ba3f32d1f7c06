//! Exports. What an import takes must be fit for the index, the views, the next write and the next export.

use std::{fs, path::Path};

use auteurlabb::operate::check_export;
use model::{
    change::Change,
    entity::{Role, SUPER_ADMIN_ID},
    kinds::{ForKind, Stored},
    policy::Member,
    query::Document,
    record::Record,
    related::Related,
};
use serde_json::{Value, json};
use sha2::{Digest, Sha256};
use store::ExportItem;

/// Tries the input as a whole file, and then as the lines of one. Returns whether those are taken.
pub fn try_input(file: &Path, input: &[u8]) -> bool {
    let is_taken = |bytes: &[u8]| {
        fs::write(file, bytes).unwrap();
        check_export(file).is_ok()
    };
    is_taken(input);

    // No fuzzer would guess the checksum.
    let text = String::from_utf8_lossy(input);
    let lines = Vec::from_iter(text.split('\n').map(str::trim_ascii).filter(|line| !line.is_empty()));
    let body = String::from_iter(lines.iter().flat_map(|line| [line, "\n"]));
    let trailer = json!({ "items": lines.len(), "sha256": hex::encode(Sha256::digest(&body)) });
    if !is_taken(
        format!("{}\n{body}{trailer}", json!({ "format": "auteurlabb-export", "version": 5 })).as_bytes(),
    ) {
        return false;
    }
    for item in lines.iter().filter_map(|line| serde_json::from_str::<ExportItem>(line).ok()) {
        let exported = serde_json::to_string(&item).unwrap();
        assert_eq!(
            serde_json::to_string(&serde_json::from_str::<ExportItem>(&exported).unwrap()).unwrap(),
            exported
        );
        if let ExportItem::Record { kind, record } = item {
            kind.run(Use(record));
        }
    }
    true
}

struct Use(Value);

impl ForKind for Use {
    type Output = ();

    fn run<T: Stored>(self) {
        let record: Record<T> = serde_json::from_value(self.0).unwrap();
        let (admin, alone) = (Member { id: SUPER_ADMIN_ID, role: Role::SuperAdmin }, Related::default());
        let stored = serde_json::to_string(&record).unwrap();
        assert!(serde_json::from_str::<Record<T>>(&stored).unwrap().data == record.data, "{stored}");
        serde_json::to_string(&T::view(&record, Some(admin), &alone)).unwrap();

        let touched = Change::by(admin, record.updated_at).touch(&record);
        // OpenSearch keeps a version as a signed number.
        let versions =
            [&record, &touched].map(|own| i64::try_from(Document::of(own, &alone).version).unwrap());
        assert!(versions[0] < versions[1]);
    }
}
