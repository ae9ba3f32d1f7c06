//! A client that was generated from the `.proto` files in `proto/` keeps working.

use prost_reflect::{DescriptorPool, FieldDescriptor};

use super::HERE;
use crate::harness::*;

fn compiled(folder: &std::path::Path, files: &[&str]) -> DescriptorPool {
    protox::Compiler::new([folder]).unwrap().open_files(files).unwrap().descriptor_pool()
}

/// What `was` promised that `now` does not.
fn breaks(was: &DescriptorPool, now: &DescriptorPool) -> Vec<String> {
    let promises = |pool: &DescriptorPool| {
        let field = |own: FieldDescriptor| {
            let (declared, presence) = (own.field_descriptor_proto(), own.supports_presence());
            let kind = format!("{:?} {:?} {}", declared.label(), declared.r#type(), declared.type_name());
            format!("{} = {}: {kind} {presence} {}", own.full_name(), own.number(), own.json_name())
        };
        let fields = pool.all_messages().flat_map(|message| Vec::from_iter(message.fields())).map(field);
        let methods = pool.services().flat_map(|service| Vec::from_iter(service.methods()));
        let methods =
            methods.map(|own| format!("{}({}) {}", own.full_name(), own.input().name(), own.output().name()));
        Vec::from_iter(fields.chain(methods))
    };
    let kept = promises(now);
    promises(was).into_iter().filter(|promise| !kept.contains(promise)).collect()
}

#[test]
fn every_method_stays_and_every_field_keeps_its_number_name_and_type() {
    let released = compiled(format!("{HERE}/proto").as_ref(), &["auth.proto", "notification.proto"]);

    assert_eq!(released.services().flat_map(|service| Vec::from_iter(service.methods())).count(), 14);
    assert_eq!(breaks(&released, &PROTOCOL), Vec::<String>::new());
}

#[test]
fn a_new_field_is_no_break_but_another_number_or_type_is() {
    let folder = tempfile::TempDir::new().unwrap();
    let with = |fields: &str| {
        std::fs::write(folder.path().join("m.proto"), format!("syntax = 'proto3'; message M {{ {fields} }}"))
            .unwrap();
        compiled(folder.path(), &["m.proto"])
    };
    let count = |now| breaks(&with("string a = 1;"), &with(now)).len();

    assert_eq!(["string a = 1; bool b = 2;", "string a = 2;", "bool a = 1;", ""].map(count), [0, 1, 1, 1]);
}
