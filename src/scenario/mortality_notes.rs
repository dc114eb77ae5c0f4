//! Notes on mortality settings that are valid, but may not do what their writer meant.

use super::{Frame, Key};
use crate::messages::msg;
use crate::mortality::{Basis, LifeTable, Sex};

/// Says so if the table's improvement must be undone to reach `year`.
pub fn backwards(key: &Key, table: &LifeTable, year: i32) {
    let name = table.name();
    let base = table.base_year;
    if year < base && !table.improvement.is_none() {
        key.context.note(msg!("scenario-improvement-backwards", year, name, base));
    }
}

pub fn on(key: &Key, basis: &Basis, used: &[Sex], frame: Frame) {
    for &sex in used {
        let actual = &basis.actual[sex as usize];
        backwards(key, actual, frame.start_year);
        backwards(key, &basis.pricing[sex as usize], frame.start_year);
        if basis.shocks.improvement_sd > 0.0 && actual.improvement.is_none() {
            let name = actual.name();
            key.context.note(msg!("scenario-no-improvement-to-shock", name));
        }
    }
    let first = frame.start_year;
    let last = first + frame.years as i32 - 1;
    for (number, (years, _)) in (1..).zip(&basis.shocks.stresses) {
        if *years.end() < first || *years.start() > last {
            key.context.note(msg!("scenario-stress-outside-study", number, first, last));
        }
    }
}
