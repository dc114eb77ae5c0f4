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

/// Says whether a user's table for one sex reaches that sex's spouses.
pub fn on_spouses(mortality: &Key, sex: Sex) {
    on_spouses_under(mortality, sex);
    if !table_for(&mortality.get("spouse"), sex).is_some_and(|table| table.is_users()) {
        on_spouses_under(&mortality.get("pricing"), sex);
    }
}

fn table_for<'a>(key: &Key<'a>, sex: Sex) -> Option<Key<'a>> {
    key.get(sex.name()).given().or(key.get("table").given())
}

/// The same for the tables directly under `key`.
fn on_spouses_under(key: &Key, sex: Sex) {
    let Some(own) = table_for(key, sex).filter(Key::is_users) else { return };
    let is_one_of = |key: &Key, series: &[&str]| {
        let name = key.text().unwrap_or_default().to_uppercase();
        series.iter().any(|series| name.starts_with(series))
    };
    let spouses = key.get("spouse");
    let note = match table_for(&spouses, sex).filter(Key::is_users) {
        // Chile's table for men is its table for husbands too, so that is no surprise.
        None if is_one_of(&own, &["CB-H-"]) => return,
        None => msg!(
            "scenario-spouses-follow",
            key = own.name(),
            sex = sex.name(),
            theirs = spouses.get(sex.name()).name()
        ),
        Some(theirs)
            if is_one_of(&theirs, &["CB-H-", "B-M-"]) && !is_one_of(&own, &["CB-H-", "RV-M-"]) =>
        {
            msg!(
                "scenario-spouses-stay",
                key = own.name(),
                sex = sex.name(),
                theirs = theirs.name()
            )
        }
        Some(_) => return,
    };
    key.context.note(note);
}
