//! The tables compiled into the program. `data/README.md` credits their publishers.

use super::{Improvement, LifeTable};
use crate::Result;
use crate::error::Failure;
use crate::messages::msg;

pub(crate) const NAMES: [&str; 10] = [
    "CB-H-2014",
    "RV-M-2014",
    "B-M-2014",
    "CB-H-2020",
    "RV-M-2020",
    "B-M-2020",
    "MI-H-2020",
    "MI-M-2020",
    "CPM2014-male",
    "CPM2014-female",
];

const CHILE_2014: &str = include_str!("../../data/chile-2014.csv");
const CHILE_2020: &str = include_str!("../../data/chile-2020.csv");
const MEN_2020: &str = include_str!("../../data/chile-2020-improvement-male.csv");
const WOMEN_2020: &str = include_str!("../../data/chile-2020-improvement-female.csv");
const CANADA: &str = include_str!("../../data/canada-cpm2014.csv");

/// The rows of a data file, without its header and its age column.
fn rows(file: &str) -> Vec<Vec<f64>> {
    let row = |line: &str| line.split(',').skip(1).flat_map(str::parse).collect();
    file.lines().skip(1).map(row).collect()
}

fn column(file: &str, index: usize) -> Vec<f64> {
    rows(file).iter().map(|row| row[index]).collect()
}

impl LifeTable {
    /// A built-in table with its published improvement. Case is ignored.
    ///
    /// Chile: `CB-H-2014`, `RV-M-2014`, `B-M-2014`, `CB-H-2020`, `RV-M-2020`, `B-M-2020`,
    /// `MI-H-2020`, `MI-M-2020`. Canada, without improvement: `CPM2014-male`, `CPM2014-female`.
    pub fn built_in(name: &str) -> Result<Self> {
        let Some(index) = NAMES.iter().position(|known| known.eq_ignore_ascii_case(name)) else {
            return Err(Failure::input(msg!(
                "mortality-no-such-table",
                name,
                names = NAMES.join(", ")
            ))
            .into());
        };
        let name = NAMES[index];
        let male = name.contains("-H-");
        if name.starts_with("CPM") {
            Self::from_rates(name, 18, &column(CANADA, index - 8))
        } else if name.ends_with("2014") {
            let factors = column(CHILE_2014, if male { 3 } else { 4 });
            let table = Self::from_rates(name, 20, &column(CHILE_2014, index))?;
            Ok(table.improved(2014, Improvement::by_age(20, &factors)))
        } else {
            let factors = rows(if male { MEN_2020 } else { WOMEN_2020 });
            let table = Self::from_rates(name, 20, &column(CHILE_2020, index - 3))?;
            Ok(table.improved(2020, Improvement { first_age: 20, first_year: 2021, factors }))
        }
    }
}
