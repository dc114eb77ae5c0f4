//! The made-up files in `tests/faults`, each of a kind that is easy to misread, and others like them.

mod deaths;
mod entrants;
mod history;
#[cfg(target_os = "linux")]
pub mod limits;
mod rosters;
mod tables;

pub fn fault(name: &str) -> String {
    format!("{}/tests/faults/{name}", env!("CARGO_MANIFEST_DIR"))
}

fn text_of(name: &str) -> String {
    std::fs::read_to_string(fault(name)).unwrap()
}
