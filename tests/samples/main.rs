//! Tests on other people's files, which stay in `../shared/samples`. They fail without them.

#[path = "../common/mod.rs"]
#[expect(dead_code, reason = "the suite uses the rest")]
mod common;

mod chile_funds;
mod files;
mod fits;
mod forsyth;
mod published;
mod thesis;

fn sample(name: &str) -> String {
    let path = format!("{}/../shared/samples/{name}", env!("CARGO_MANIFEST_DIR"));
    assert!(std::path::Path::new(&path).exists(), "{path} is missing");
    path
}
