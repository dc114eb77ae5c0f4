//! The files in `tests/expected`.

use std::collections::BTreeMap;

pub struct Row(BTreeMap<String, String>);

impl Row {
    pub fn text(&self, column: &str) -> &str {
        &self.0[column]
    }

    pub fn number(&self, column: &str) -> f64 {
        self.text(column).parse().unwrap()
    }
}

pub fn rows(file: &str) -> Vec<Row> {
    let path = format!("{}/tests/expected/{file}", env!("CARGO_MANIFEST_DIR"));
    csv::Reader::from_path(path).unwrap().deserialize().map(|row| Row(row.unwrap())).collect()
}

/// Checks every row of `cohort-and-withdrawal.csv` whose id starts with `prefix` against what
/// `compute` makes of the rest of the id.
#[track_caller]
pub fn check(prefix: &str, mut compute: impl FnMut(&str) -> f64) {
    let mut checked = 0;
    for row in rows("cohort-and-withdrawal.csv") {
        let Some(rest) = row.text("id").strip_prefix(prefix) else { continue };
        let published =
            row.text("published").parse().ok().filter(|_| row.text("status") == "reproduces");
        let wanted = published.unwrap_or_else(|| row.number("recomputed"));
        super::assert_close(compute(rest), wanted, row.number("tolerance"), row.text("id"));
        checked += 1;
    }
    assert!(checked > 0, "no row starts with {prefix}");
}

/// The number after `letter` in an id such as `n25-g0.5-t15`.
pub fn part(id: &str, letter: &str) -> f64 {
    id.split('-').find_map(|part| part.strip_prefix(letter)?.parse().ok()).unwrap()
}
