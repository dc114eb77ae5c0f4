//! Ways into each parser for the targets in `fuzz/`. They are no part of the library's API.

use crate::input::Files;
use crate::store::{Manifest, saved};
use crate::study::Scenario;

pub use crate::input::fuzzing::*;

/// A scenario file. Its first line is also tried as `--set` and as `--vary`.
pub fn scenario(bytes: &[u8]) {
    let text = String::from_utf8_lossy(bytes);
    let first = text.lines().next().unwrap_or("").trim_start_matches('#');
    drop(crate::study::sweep::grid(&[first.into()]));
    let settings: &[&str] = if first.contains('=') { &[first] } else { &[] };
    drop(Scenario::load_from(Files::holding(&[("file", &text)]), "file", settings));
}

/// The body of a checkpoint's file, or a manifest.
pub fn stored(bytes: &[u8]) {
    saved::files::fuzz(bytes);
    drop(Manifest::parse(bytes, "manifest.json".as_ref()).map(|manifest| manifest.identity()));
}
