//! What the test programs share.

pub mod expected;
pub mod forsyth;

use std::cell::Cell;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use tontina::{Results, RunOptions, Scenario, Table};

/// An empty working folder.
pub struct Lab {
    folder: tempfile::TempDir,
    results: Cell<usize>,
}

impl Lab {
    pub fn new() -> Self {
        Self { folder: tempfile::tempdir().unwrap(), results: Cell::new(0) }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    /// Writes a file and returns its full path.
    pub fn write(&self, name: &str, bytes: impl AsRef<[u8]>) -> String {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), bytes).unwrap();
        self.path(name).to_str().unwrap().into()
    }

    pub fn command(&self, arguments: &[&str]) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_tontina"));
        command.current_dir(self.folder.path()).args(arguments);
        command.env_remove("LANGUAGE").env("LC_ALL", "C");
        command
    }

    /// The standard output of a command that must succeed.
    pub fn tontina(&self, arguments: &[&str]) -> String {
        let Output { status, stdout, stderr } = self.command(arguments).output().unwrap();
        assert!(status.success(), "{arguments:?}: {}", String::from_utf8_lossy(&stderr));
        String::from_utf8(stdout).unwrap()
    }

    /// Checks that a command ends with status 2 and says all of `words`.
    #[track_caller]
    pub fn refused(&self, arguments: &[&str], words: &[&str]) {
        let output = self.command(arguments).output().unwrap();
        let message = String::from_utf8_lossy(&output.stderr);
        assert_eq!(output.status.code(), Some(2), "{arguments:?}: {message}");
        assert!(!message.contains("panicked") && output.stdout.is_empty(), "{message}");
        assert_says(&message, words);
    }

    pub fn run_with_histories(
        &self,
        scenario: &str,
        settings: &[&str],
        histories: usize,
    ) -> Results {
        let mut options = RunOptions::default();
        options.out =
            Some(self.path(&format!("result-{}", self.results.replace(self.results.get() + 1))));
        options.histories = histories;
        let scenario = Scenario::load(scenario, settings).unwrap_or_else(|error| panic!("{error}"));
        tontina::run(&scenario, &options).unwrap()
    }

    pub fn run(&self, scenario: &str, settings: &[&str]) -> Results {
        self.run_with_histories(scenario, settings, 0)
    }

    pub fn table(&self, scenario: &str, settings: &[&str], name: &str) -> Table {
        self.run(scenario, settings).table(name).unwrap()
    }
}

#[track_caller]
pub fn assert_says(message: &str, words: &[&str]) {
    for word in words {
        assert!(message.contains(word), "{word:?} is not in: {message}");
    }
}

#[track_caller]
pub fn assert_close(found: f64, wanted: f64, tolerance: f64, what: impl std::fmt::Debug) {
    assert!((found - wanted).abs() <= tolerance, "{what:?}: {found} is not {wanted} ± {tolerance}");
}

/// A page's figure, such as "377,000", "-6.2%" or "7.78 million ± 0.04", is `exact` to its last digit.
#[track_caller]
pub fn assert_rounded_from(shown: &str, exact: f64) {
    let digits = shown.split([' ', '%']).next().unwrap().replace(',', "");
    let scale = if shown.contains("million") { 1e6 } else { 1.0 };
    let place = match digits.split_once('.') {
        Some((_, decimals)) => -(decimals.len() as i32),
        None => (digits.len() - digits.trim_end_matches('0').len()) as i32,
    };
    assert_close(
        scale * digits.parse::<f64>().unwrap(),
        exact,
        scale * 10_f64.powi(place) / 2.0,
        shown,
    );
}

/// The cells of the first printed row that is headed `name`.
#[track_caller]
pub fn printed_row<'a>(printed: &'a str, name: &str) -> Vec<&'a str> {
    let cells = |line: &'a str| {
        Vec::from_iter(line.split("  ").map(str::trim).filter(|cell| !cell.is_empty()))
    };
    printed.lines().map(cells).find(|cells| cells.first() == Some(&name)).expect(printed)
}

/// The text between the first `lead` and the next `end`.
#[track_caller]
pub fn said_between<'a>(text: &'a str, lead: &str, end: &str) -> &'a str {
    text.split_once(lead).and_then(|(_, rest)| rest.split_once(end)).expect(text).0
}

/// Every table file under a result folder, with its bytes.
pub fn table_files(folder: &Path) -> Vec<(PathBuf, Vec<u8>)> {
    let mut files = Vec::new();
    for entry in std::fs::read_dir(folder).unwrap().map(Result::unwrap) {
        let name = PathBuf::from(entry.file_name());
        if entry.path().is_dir() {
            files.extend(
                table_files(&entry.path())
                    .into_iter()
                    .map(|(file, bytes)| (name.join(file), bytes)),
            );
        } else if name.extension().is_some_and(|ending| ending == "arrow" || ending == "parquet") {
            files.push((name, std::fs::read(entry.path()).unwrap()));
        }
    }
    files.sort();
    files
}

/// Two results have the same table files, byte for byte.
#[track_caller]
pub fn assert_same_tables(a: &Path, b: &Path) {
    let a = table_files(a);
    let b = table_files(b);
    assert!(!a.is_empty());
    assert_eq!(
        a.iter().map(|file| &file.0).collect::<Vec<_>>(),
        b.iter().map(|file| &file.0).collect::<Vec<_>>()
    );
    for (a, b) in a.iter().zip(&b) {
        assert!(a.1 == b.1, "{} differs", a.0.display());
    }
}

/// The number on the line of `tontina factor` that starts with `label`.
pub fn printed(text: &str, label: &str) -> f64 {
    let line = text.lines().find(|line| line.starts_with(label)).unwrap();
    line.split(' ').next_back().unwrap().parse().unwrap()
}
