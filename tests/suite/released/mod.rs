//! What users stored with each release, in `tests/released`, still opens whole.

mod format_1;
mod format_7;

use std::path::Path;

use tontina::{Results, Table};

use crate::common::Lab;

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

/// Every column of `old` is in `new`, to the last digit.
#[track_caller]
fn assert_holds(new: &Table, old: &Table) {
    assert!(!old.is_empty());
    for column in old.columns() {
        assert_eq!(new.texts(column), old.texts(column), "{column}");
    }
}
