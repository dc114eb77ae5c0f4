//! The `[mortality]` keys.

use super::key::suggest;
use super::{AGES, CALENDAR, Frame, Key, SHARE, mortality_notes, reading, shocks};
use crate::error::Result;
use crate::input::life_table::{
    self, LoadedTable, ScaleChoice, ScaleKind, TableChoice, TableKind, TableYear,
};
use crate::input::{InputFile, model_file};
use crate::messages::msg;
use crate::mortality::{BUILT_IN, Basis, Improvement, Law, LifeTable, Sex};

const TABLE_KEYS: [&str; 3] = ["male", "female", "table"];
const PROJECTION_KEYS: [&str; 2] = ["improvement", "base_year"];

/// Whether a `key` is given as `{ male = …, female = … }`. Any other entry beside those is refused.
pub fn is_by_sex(key: &Key) -> Result<bool> {
    let names = Sex::BOTH.map(Sex::name);
    match names.iter().any(|name| key.get(name).is_set()) {
        true => key.allow(&names).map(|_| true),
        false => Ok(false),
    }
}

/// The key's age, refused unless `ages` covers it.
pub fn age_within(key: &Key, age: u32, ages: &std::ops::RangeInclusive<u32>) -> Result<u32> {
    if ages.contains(&age) {
        return Ok(age);
    }
    key.fault(msg!("scenario-age-outside-table", age, start = ages.start(), end = ages.end()))
}

fn law(key: &Key, sex: Option<Sex>, year: i32) -> Result<LifeTable> {
    let is_gompertz = key.get("law").choice(&[("gompertz", true), ("makeham", false)])?;
    let fitted = is_gompertz && key.get("fit").is_set();
    let own: &[&str] = match (is_gompertz, fitted) {
        (true, true) => &["fit", "ages"],
        (true, false) => &["modal", "dispersion", "fit"],
        (false, _) => &["a", "b", "c"],
    };
    key.allow(&[own, &["law", "omega"], &PROJECTION_KEYS].concat())?;
    let law = if fitted {
        let (from, to) = key.get("ages").pair(|age| age.whole(AGES))?;
        let table = table(&key.get("fit"), sex, year)?;
        mortality_notes::backwards(key, &table, year);
        let law = key.get("ages").blame(table.fit_gompertz(from..=to, year))?;
        key.get("modal").assume(law.modal);
        key.get("dispersion").assume(law.dispersion);
        law
    } else if is_gompertz {
        Law {
            accident: 0.0,
            modal: key.get("modal").number(30.0..=150.0)?,
            dispersion: key.get("dispersion").number(1.0..=50.0)?,
        }
    } else {
        Law::makeham(
            key.get("a").number(SHARE)?,
            key.get("b").number(1e-15..=1.0)?,
            key.get("c").number(1.001..=3.0)?,
        )
    };
    let mut table = key.blame(LifeTable::from_law(law, key.get("omega").whole_or(120, AGES)?))?;
    table.law_ends = key.get("omega").is_set();
    Ok(table)
}

/// The keys that pick a table or a scale out of a file.
const CHOICE_KEYS: [&str; 7] = ["table", "year", "columns", "age_column", "column", "kind", "unit"];

fn year(key: Key) -> Result<TableYear> {
    if key.is_text() {
        key.choice(&[("all", TableYear::All)])
    } else {
        key.whole(CALENDAR).map(TableYear::One)
    }
}

/// The key that holds the file's name, and what the keys beside it choose in any file of rates.
fn chosen<'a>(key: &Key<'a>, own: &[&str], sex: Option<Sex>) -> Result<(Key<'a>, TableChoice)> {
    let (file, mut reading) = reading::file(key, &[&CHOICE_KEYS, own].concat())?;
    key.get("columns").allow(&life_table::FIELDS)?;
    for (field, name) in life_table::FIELDS.into_iter().zip(["age_column", "column"]) {
        reading.columns.extend(key.get(name).label()?.map(|header| (field.into(), header)));
    }
    let choice = TableChoice {
        reading,
        title: key.get("table").label()?,
        year: key.get("year").given().map(year).transpose()?,
        power: reading::unit(key)?,
        sex,
        ..TableChoice::default()
    };
    Ok((file, choice))
}

/// `lead` starts the names of the keys, for a scale that stands beside q.
fn scale_choice(key: &Key, lead: &str) -> Result<ScaleChoice> {
    Ok(ScaleChoice {
        column: key.get(&format!("{lead}column")).label()?,
        kind: reading::optional(key.get(&format!("{lead}kind")), &ScaleKind::CHOICES)?,
        stands_alone: lead.is_empty(),
    })
}

fn table_choice<'a>(key: &Key<'a>, sex: Option<Sex>) -> Result<(Key<'a>, TableChoice)> {
    let own = ["improvement", "base_year", "improvement_column", "improvement_kind", "law"];
    let (file, choice) = chosen(key, &own, sex)?;
    let choice = TableChoice {
        kind: reading::optional(key.get("kind"), &TableKind::CHOICES)?,
        scale: scale_choice(key, "improvement_")?,
        rates_only: key.get("improvement").is_set(),
        ..choice
    };
    Ok((file, choice))
}

fn scale(key: &Key, sex: Option<Sex>) -> Result<Improvement> {
    if !key.is_text() && !key.is_table() {
        return Ok(Improvement::by_age(0, &[key.number(-0.3..=0.3)?]));
    }
    let (file, choice) = chosen(key, &[], sex)?;
    let column = choice.reading.column("rates").map(String::from);
    let choice = TableChoice { scale: ScaleChoice { column, ..scale_choice(key, "")? }, ..choice };
    if file.text()?.eq_ignore_ascii_case("none") {
        return Ok(Improvement::none());
    }
    key.input(&file.file()?, |file| life_table::read_scale(file, &choice))
}

/// Refuses the keys that pick a table out of a file, where there is nothing to pick.
fn only_projection(key: &Key) -> Result<()> {
    if key.is_table() { key.allow(&[&PROJECTION_KEYS[..], &["file"]].concat()) } else { Ok(()) }
}

/// A built-in table, a file, a fitted model or a law, with its improvement. `year` is for fitting a law.
pub fn table(key: &Key, sex: Option<Sex>, year: i32) -> Result<LifeTable> {
    if !key.is_set() {
        return key.fault(msg!("scenario-table-missing", built_in = BUILT_IN.join(", ")));
    }
    let unprojected = |table: LifeTable| {
        let improvement = Some(table.improvement.clone()).filter(|scale| !scale.is_none());
        LoadedTable { base_year: improvement.as_ref().map(|_| table.base_year), improvement, table }
    };
    let loaded = if key.get("law").is_set() {
        unprojected(law(key, sex, year)?)
    } else {
        let (file, choice) = table_choice(key, sex)?;
        let name = file.text()?;
        // A result's folder may bear a built-in table's name.
        let path =
            if LifeTable::built_in(name).is_ok() { file.file()? } else { file.file_or_model()? };
        let read = |file: &mut InputFile| {
            if !model_file::is_one(file) {
                return life_table::read_table(file, &choice);
            }
            only_projection(key)?;
            model_file::read(file, sex)?.table(name).map(unprojected)
        };
        key.blame(key.context.files.check_allowed(&path))?;
        match LifeTable::built_in(name) {
            _ if key.context.files.exists(&path) => key.input(&path, read)?,
            Ok(table) => {
                only_projection(key)?;
                unprojected(table)
            }
            Err(_) => {
                let nearest = suggest(name, &BUILT_IN);
                return file.fault(msg!("scenario-table-not-found", path, nearest));
            }
        }
    };
    let given = key.get("improvement").optional(|key| scale(key, sex))?;
    let improvement = given.or(loaded.improvement).unwrap_or_else(Improvement::none);
    let base_year = match (key.get("base_year").given(), loaded.base_year) {
        (Some(key), _) => key.whole(CALENDAR)?,
        (None, Some(year)) => year,
        (None, None) if improvement.is_none() => year,
        (None, None) => {
            let key = key.get("base_year");
            return key.fault(msg!("scenario-base-year-missing").offering(key.name(), [""; 0]));
        }
    };
    Ok(loaded.table.improved(base_year, improvement))
}

/// Reads tables by sex, under the `mortality` key's smoothing.
struct LifeTables<'a> {
    smoothing: Key<'a>,
    width: u32,
    year: i32,
    used: &'a [Sex],
}

impl<'a> LifeTables<'a> {
    fn new(mortality: &Key<'a>, frame: Frame, used: &'a [Sex]) -> Result<Self> {
        let smoothing = mortality.get("improvement_smoothing");
        Ok(Self { width: smoothing.whole_or(1, 1..=21)?, smoothing, year: frame.start_year, used })
    }

    /// The `male` and `female` tables under `key`, where `table` serves both.
    fn under(&self, key: &Key, otherwise: Option<&[LifeTable; 2]>) -> Result<[LifeTable; 2]> {
        let read = |key: &Key, sex| {
            self.smoothing.blame(table(key, sex, self.year)?.smoothed_over(self.width))
        };
        if TABLE_KEYS.iter().all(|name| key.get(name).is_set()) {
            return key.get("table").fault(msg!("scenario-table-unused"));
        }
        let shared = key.get("table").optional(|key| read(key, None))?;
        let [male, female] = Sex::BOTH.map(|sex| match (key.get(sex.name()), &shared, otherwise) {
            (own, Some(shared), _) if !own.is_set() => Ok(shared.clone()),
            (own, None, Some(tables)) if !own.is_set() => Ok(tables[sex as usize].clone()),
            (own, ..) if !own.is_set() && !self.used.contains(&sex) => {
                LifeTable::closed("unused", 0, &[1.0])
            }
            (own, ..) => read(&own, Some(sex)),
        });
        Ok([male?, female?])
    }
}

/// The true and pricing tables of both sexes. A sex that is not `used` may be left out.
/// `pricing_keys` are those under `pricing` that the study takes, besides the tables.
pub fn basis(key: &Key, frame: Frame, used: &[Sex], pricing_keys: &[&str]) -> Result<Basis> {
    let spouse: &[&str] = if pricing_keys.contains(&"spouse") { &["spouse"] } else { &[] };
    key.allow(&[&TABLE_KEYS[..], &["improvement_smoothing", "shock", "pricing"], spouse].concat())?;
    let tables = LifeTables::new(key, frame, used)?;
    let actual = tables.under(key, None)?;
    let priced = key.get("pricing");
    priced.allow(&[&TABLE_KEYS, pricing_keys].concat())?;
    let unisex = pricing_keys.contains(&"unisex") && priced.get("unisex").flag_or(false)?;
    if priced.get("female_share").is_set() && !priced.get("unisex").is_set() {
        return priced.get("female_share").fault(msg!("scenario-needs-unisex"));
    }
    let basis = Basis {
        pricing: tables.under(&priced, Some(&actual))?,
        unisex: unisex.then(|| priced.get("female_share").number_or(0.5, SHARE)).transpose()?,
        shocks: shocks::read(&key.get("shock"))?,
        longer_lives: shocks::longer_lives(&key.get("shock"), &actual, used, frame.start_year)?,
        actual,
    };
    if used.iter().any(|&sex| basis.ages(sex).is_empty()) {
        return priced.fault(msg!("scenario-no-common-ages"));
    }
    mortality_notes::on(key, &basis, used, frame);
    Ok(basis)
}

/// The spouses' tables. A spouse without a table of their own dies, and is priced, as `members` are.
pub fn spouse_basis(key: &Key, frame: Frame, members: &Basis) -> Result<Basis> {
    let own = key.get("spouse");
    let priced = key.get("pricing").get("spouse");
    own.allow(&TABLE_KEYS)?;
    priced.allow(&TABLE_KEYS)?;
    let tables = LifeTables::new(key, frame, &Sex::BOTH)?;
    let actual = tables.under(&own, Some(&members.actual))?;
    let usual_pricing = Sex::BOTH.map(|sex| {
        let has_own = own.get(sex.name()).is_set() || own.get("table").is_set();
        (if has_own { &actual } else { &members.pricing })[sex as usize].clone()
    });
    let pricing = tables.under(&priced, Some(&usual_pricing))?;
    with_tables((key, &priced), frame, members, [actual, pricing])
}

/// The basis of a `group` that has a `table` of its own, for both sexes or by sex. It is priced on that
/// too, if pricing goes `by_group`.
pub fn group_basis(
    (key, group): (&Key, &Key),
    frame: Frame,
    members: &Basis,
    by_group: bool,
) -> Result<Basis> {
    let own = group.get("table");
    let is_by_sex = is_by_sex(&own)?;
    let tables = LifeTables::new(key, frame, &Sex::BOTH)?;
    let actual = tables.under(if is_by_sex { &own } else { group }, Some(&members.actual))?;
    let pricing = Sex::BOTH.map(|sex| {
        let has_own = by_group && (!is_by_sex || own.get(sex.name()).is_set());
        (if has_own { &actual } else { &members.pricing })[sex as usize].clone()
    });
    with_tables((key, &own), frame, members, [actual, pricing])
}

/// The `members`' basis with other tables. A fault in those is `blamed` on this key.
fn with_tables(
    (key, blamed): (&Key, &Key),
    frame: Frame,
    members: &Basis,
    [actual, pricing]: [[LifeTable; 2]; 2],
) -> Result<Basis> {
    let longer_lives =
        shocks::longer_lives(&key.get("shock"), &actual, &Sex::BOTH, frame.start_year)?;
    let basis = Basis { actual, pricing, longer_lives, ..members.clone() };
    if Sex::BOTH.iter().any(|&sex| basis.ages(sex).is_empty()) {
        return blamed.fault(msg!("scenario-no-common-ages"));
    }
    mortality_notes::on(key, &basis, &Sex::BOTH, frame);
    Ok(basis)
}
