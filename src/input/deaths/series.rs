//! The series of figures in a table of deaths or exposures, and what each holds by its headers.

use indexmap::IndexMap;

use super::vocabulary::*;
use super::{DeathsMeasure, Who};
use crate::input::by_age::vocabulary::ColumnContent;
use crate::input::by_age::{AgeBlock, AgeColumn, age};
use crate::input::sex::{BOTH_SEXES, FEMALE, MALE, sex_named};
use crate::input::text::{fold, header_name, is_one_of, mentions, words};
use crate::input::wording::{CUMULATIVE, FORECAST, QUALIFIERS, Wording};
use crate::input::{DecimalMark, Reading, Unit};

/// Nobody's age and life expectancy add up to more than this.
const LONGEST_LIFE: f64 = 125.0;

/// One measure by age and year: a column beside one of years, or a column for each year.
#[derive(Clone)]
pub struct DeathSeries<'a> {
    pub table: &'a DeathsTable<'a>,
    pub columns: Vec<&'a AgeColumn>,
    pub name: String,
    /// `None` where the headers do not say.
    pub measure: Option<DeathsMeasure>,
    pub who: Option<Who>,
    pub unit: Option<Unit>,
    /// Words of its header that we do not understand.
    pub left_over: Option<String>,
}

/// A table by age, with its columns of labels.
pub struct DeathsTable<'a> {
    pub block: &'a AgeBlock<'a>,
    /// The rows above its header, back to any earlier table.
    pub title_rows: std::ops::Range<usize>,
    pub title: String,
    pub year: Option<&'a AgeColumn>,
    pub sex: Option<&'a AgeColumn>,
}

fn who_named(text: &str) -> Option<Who> {
    sex_named(text).map(Who::One).or(mentions(&words(text), BOTH_SEXES).then_some(Who::Total))
}

/// Takes the words that say what is measured.
fn take_measure(wording: &mut Wording) -> Option<DeathsMeasure> {
    wording.take(AT_RISK);
    let is_actual = wording.take(ACTUAL).is_some();
    match wording.take_first(&MEASURES) {
        Some(measure @ (DeathsMeasure::Probabilities | DeathsMeasure::Rates)) => {
            wording.take(&OF_A_RATE.join(", "));
            Some(measure)
        }
        Some(DeathsMeasure::Exposure) => {
            wording.take("population, poblacion");
            Some(
                wording
                    .take(INITIAL)
                    .map_or(DeathsMeasure::Exposure, |_| DeathsMeasure::InitialExposure),
            )
        }
        other => other.or(is_actual.then_some(DeathsMeasure::Deaths)),
    }
}

impl<'a> DeathsTable<'a> {
    pub fn new(block: &'a AgeBlock<'a>, all: &[AgeBlock], reading: &Reading) -> Self {
        let earlier = all.iter().filter(|other| std::ptr::eq(other.sheet, block.sheet));
        let ends = earlier.filter_map(|other| other.rows.last()).filter(|&&last| last < block.top);
        let title_rows = ends.max().map_or(0, |last| last + 1)..block.top;
        // Rows of totals may end the table before.
        let is_title = |row: &usize| !age::is_of_no_age(block.sheet.text(*row, block.age_column));
        let lines =
            Vec::from_iter(title_rows.clone().filter(is_title).map(|row| block.sheet.joined(row)));
        let labels = |field: &str, list: &str| {
            block.columns.iter().find(|column| match reading.column(field) {
                Some(name) => column.is_named(name),
                None => is_one_of(&header_name(&column.header), list),
            })
        };
        Self {
            block,
            title_rows,
            title: lines.join(" "),
            year: labels("year", YEAR),
            sex: labels("sex", SEX),
        }
    }

    /// What the title or the sheet's name says that the table holds.
    pub fn titled(&self) -> Option<DeathsMeasure> {
        let title = self.title.split_once(',').filter(|_| self.country().is_some());
        [title.map_or(&*self.title, |(_, rest)| rest), &self.block.sheet.name].iter().find_map(
            |text| {
                let mut wording = Wording::of(text);
                // In prose a lone letter is no symbol.
                wording.take("d, e, q");
                wording.take(ACTUAL);
                take_measure(&mut wording)
            },
        )
    }

    /// Whom the title or the sheet's name says that the table is of.
    pub fn who(&self) -> Option<Who> {
        let texts = [&self.title, &self.block.sheet.name];
        let is_both = |text: &&String| {
            mentions(&words(text), "both sexes, ambos sexos") || fold(text) == "total"
        };
        let one = texts.iter().find_map(|text| sex_named(text)).map(Who::One);
        one.or(texts.iter().any(is_both).then_some(Who::Total))
    }

    /// The country in a title such as the Human Mortality Database's.
    pub fn country(&self) -> Option<&str> {
        let (country, rest) = self.title.split_once(',')?;
        let is_a_measure = take_measure(&mut Wording::of(country)).is_some();
        (mentions(&words(rest), AFTER_A_COUNTRY) && !is_a_measure).then(|| country.trim())
    }

    /// Whether a column headed `ex` holds life expectancy, and not exposures.
    fn is_expectancy(&self, column: &AgeColumn) -> bool {
        let sheet = self.block.sheet;
        let end_of_life = |&row: &usize| {
            let cell = sheet.cell(row, column.index);
            let years = DecimalMark::Point
                .parse(cell)
                .into_iter()
                .chain(DecimalMark::Comma.parse(cell))
                .reduce(f64::min);
            Some(years? + f64::from(age::age(sheet.text(row, self.block.age_column))?.min(100)))
        };
        let is_by_symbol = !mentions(&words(&column.label), "exposure, exposures");
        column.is_expectancy()
            && is_by_symbol
            && self.block.rows.iter().filter_map(end_of_life).all(|age| age <= LONGEST_LIFE)
    }

    fn one_series(&'a self, columns: Vec<&'a AgeColumn>) -> DeathSeries<'a> {
        let column = columns[0];
        let mut wording = Wording::of(&column.header);
        let mut name = column.label.clone();
        if self.year.is_none() {
            wording.take_year();
            let last = columns[columns.len() - 1].year.unwrap_or_default();
            name = format!("{} {name}–{last}", self.block.title).trim().into();
        }
        if column.sex.is_some() {
            wording.take("m, f, h");
        }
        let mut above = Wording::of(&column.above);
        let power = wording.take_power().or_else(|| above.take_power());
        let per_year = wording.take_length().or_else(|| above.take_length());
        let mut measure = take_measure(&mut wording).or_else(|| take_measure(&mut above));
        if is_one_of(&header_name(&column.header), "m") && column.sex.is_none() {
            measure = wording.take("m").map(|_| DeathsMeasure::Rates);
        }
        // "Deaths per 1,000" are a rate.
        if measure == Some(DeathsMeasure::Deaths) && power.is_some_and(|power| power < 0) {
            wording.take(&OF_A_RATE.join(", "));
            measure = Some(DeathsMeasure::Rates);
        }
        // What stands above may be a title, so only its worst words count.
        let qualifier = [FORECAST, CUMULATIVE, QUALIFIERS].iter().find_map(|list| above.take(list));
        let left_over = wording.left_over(&[MALE, FEMALE, BOTH_SEXES, HARMLESS].join(", "));
        let unit = Unit { power: power.unwrap_or(0), per_year: per_year.unwrap_or(1.0) };
        DeathSeries {
            table: self,
            who: column
                .sex
                .map(Who::One)
                .or(who_named(&column.header))
                .or(who_named(&column.above)),
            unit: Some(unit).filter(|&unit| unit != Unit::ONE),
            left_over: left_over.or(qualifier.map(String::from)),
            name,
            measure,
            columns,
        }
    }

    /// Every column that is not one of labels, alone or with the same figure's other years.
    pub fn series(&'a self) -> Vec<DeathSeries<'a>> {
        let is_label = |column: &AgeColumn| {
            [self.year, self.sex].iter().flatten().any(|own| own.index == column.index)
        };
        let mut groups = IndexMap::<String, Vec<&AgeColumn>>::new();
        for column in self.block.columns.iter().filter(|column| !is_label(column)) {
            let group = match (self.year, column.year) {
                (None, Some(year)) => {
                    format!("{} {}", column.above, column.header.replace(&year.to_string(), ""))
                }
                (None, None) => continue,
                (Some(_), _) => column.index.to_string(),
            };
            groups.entry(fold(&group)).or_default().push(column);
        }
        groups.into_values().map(|columns| self.one_series(columns)).collect()
    }

    /// Whether it is a life table, whose `dx` are not deaths that were counted, nor its `ex` exposures.
    pub fn is_life_table(&self, series: &[DeathSeries]) -> bool {
        let has_exposures =
            series.iter().any(|own| own.measure.is_some_and(DeathsMeasure::is_exposure));
        let has_survivors = !self.block.with(&[ColumnContent::Survivors]).is_empty();
        self.block.columns.iter().any(|column| self.is_expectancy(column))
            || (has_survivors && !has_exposures)
    }
}
