//! What users stored with each release, in `tests/released`, still opens whole.

mod format_1;
mod format_7;

use std::path::Path;

use tontina::{Results, Table};

use crate::common::Lab;
use crate::engines::assert_column_agrees;

fn copy(from: &Path, to: &Path) {
    std::fs::create_dir_all(to).unwrap();
    for entry in std::fs::read_dir(from).unwrap().map(Result::unwrap) {
        if entry.path().is_dir() {
            copy(&entry.path(), &to.join(entry.file_name()));
        } else {
            std::fs::copy(entry.path(), to.join(entry.file_name())).unwrap();
        }
    }
}

/// A working folder that holds a copy of the files of one `version`.
fn stored(version: &str) -> Lab {
    let lab = Lab::new();
    copy(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/released").join(version),
        &lab.path(""),
    );
    lab
}

fn table(lab: &Lab, folder: &str, name: &str) -> Table {
    Results::open(lab.path(folder)).unwrap().table(name).unwrap()
}

/// Every figure of `old` is in `new`, but for rounding. Releases took their errors in other ways.
#[track_caller]
fn assert_same_figures(new: &Table, old: &Table) {
    assert!(!old.is_empty());
    for column in old.columns().into_iter().filter(|column| !column.ends_with("_se")) {
        assert_column_agrees("table", column, new, old);
    }
}

/// Every column of `old` is in `new`, but for rounding.
#[track_caller]
fn assert_holds(new: &Table, old: &Table) {
    assert!(!old.is_empty());
    old.columns().iter().for_each(|column| assert_column_agrees("table", column, new, old));
}
