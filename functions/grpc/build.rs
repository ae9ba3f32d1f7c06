//! Compiles the committed `.proto` files into descriptors. protox does that in Rust, so no `protoc` is needed.

use std::{env, error::Error, fs, path::PathBuf};

const FOLDER: &str = "../../proto";
const FILES: [&str; 2] = ["auteurlabb/auth/v1/auth.proto", "auteurlabb/notification/v1/notification.proto"];

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed={FOLDER}");
    let mut compiler = protox::Compiler::new([FOLDER])?;
    let descriptors = compiler.include_imports(true).include_source_info(true).open_files(FILES)?;
    let out = PathBuf::from(env::var("OUT_DIR")?);
    Ok(fs::write(out.join("descriptors.binpb"), descriptors.encode_file_descriptor_set())?)
}
