//! A table's death rates: which columns give them, and the life table that they make.

use super::meaning::Meaning;
use super::signature::{Rates, TableKind};
use super::values::{Chosen, OPEN_AGE_THAT_CLOSES};
use super::{LoadedTable, TableYear, as_scale, choose};
use crate::error::{Result, refuse};
use crate::input::UNITS;
use crate::input::by_age::AgeColumn;
use crate::input::by_age::vocabulary::{ColumnContent, IMPROVEMENT};
use crate::input::text::{mentions, words};
use crate::input::wording::not_understood;
use crate::messages::{debug, msg};
use crate::mortality::{Improvement, LifeTable};

/// Where to look for death rates, the most direct first.
const SOURCES: [ColumnContent; 5] = [
    ColumnContent::MortalityRate,
    ColumnContent::Survivors,
    ColumnContent::Survival,
    ColumnContent::DeathRate,
    ColumnContent::Central,
];

impl<'a> Chosen<'a> {
    /// The columns of the most direct kind that the table has.
    fn candidates(&self) -> Vec<&'a AgeColumn> {
        let block = self.block;
        let mut of_q = block.with(&[ColumnContent::Deaths, ColumnContent::Unnamed]);
        // `Total` or `value` counts only where nothing is more telling. Beside q, `men` may count people.
        let headed_q = block.with(&[ColumnContent::Deaths]).first().copied();
        of_q.retain(|column| {
            column.content == ColumnContent::Deaths
                || (column.sex.is_some() && headed_q.is_none_or(|q| self.is_like(column, q, 1.5)))
        });
        let sources = SOURCES.map(|content| block.with(&[content]));
        let all = [of_q].into_iter().chain(sources).chain([block.with(&[ColumnContent::Unnamed])]);
        let kinds: Vec<Vec<&AgeColumn>> = all.filter(|columns| !columns.is_empty()).collect();
        // A kind that has only the other sex comes last.
        let suits = |column: &&AgeColumn| {
            column.sex.is_none() || self.choice.sex.is_none() || column.sex == self.choice.sex
        };
        kinds
            .iter()
            .find(|columns| columns.iter().any(suits))
            .or(kinds.first())
            .cloned()
            .unwrap_or_default()
    }

    /// Whether a column climbs as `q` does, and is mostly within `log_ratio` of it.
    fn is_like(&self, column: &AgeColumn, q: &AgeColumn, log_ratio: f64) -> bool {
        let as_written = Meaning { kind: TableKind::Q, power: Some(0) };
        let (Ok(own), Ok(q)) = (self.rates(column, as_written), self.rates(q, as_written)) else {
            return false;
        };
        own.climbs_with(&q) && own.distance(&q).is_some_and(|distance| distance < log_ratio)
    }

    /// Whether a column headed by a year holds death rates, and not improvement.
    fn holds_deaths(&self, column: &AgeColumn, beside: Option<&AgeColumn>) -> bool {
        match beside {
            _ if mentions(&words(&column.label), IMPROVEMENT) => false,
            Some(q) => self.is_like(column, q, 0.4),
            None if self.block.preamble.as_ref().is_some_and(|preamble| preamble.is_scale()) => {
                false
            }
            None => UNITS
                .iter()
                .flat_map(|unit| {
                    self.rates(column, Meaning { kind: TableKind::Q, power: Some(unit.1) })
                })
                .any(|rates| rates.q.len() >= 20 && rates.oddity().is_none()),
        }
    }

    /// One column, or one for each of several years in order.
    fn death_columns(&self) -> Result<Vec<&'a AgeColumn>> {
        let block = self.block;
        let choice = self.choice;
        let key = &self.file.key;
        let column_key = format!("{key}.column");
        let given = choice.reading.column("rates");
        let mut columns = match given {
            Some(name) => choose::named(block, name, &column_key)?,
            None => self.candidates(),
        };
        columns = choose::for_sex(columns, choice.sex);
        choose::prefer(&mut columns, |column| column.qualifier().is_none());
        if let (None, Some(first)) = (given, columns.first())
            && let Some(words) = first.qualifier()
        {
            return refuse(not_understood(&first.label, words, "q", &column_key));
        }
        let by_year = choose::for_sex(block.with(&[ColumnContent::ByYear]), choice.sex);
        let base =
            columns.first().copied().filter(|column| column.content != ColumnContent::ByYear);
        let is_projected = (given.is_none() || base.is_some())
            && by_year.first().is_some_and(|first| self.holds_deaths(first, base));
        if is_projected {
            // A q with no year of its own cannot lead the years beside it, so a key picks between them.
            let is_undated = base.is_some_and(|base| base.year.is_none());
            match (is_undated, given, choice.year) {
                (true, Some(_), _) => {}
                (true, None, Some(_)) => columns = by_year,
                _ => columns.extend(by_year),
            }
        }
        if columns.is_empty() {
            let has_scale =
                !block.with(&[ColumnContent::Improvement, ColumnContent::ByYear]).is_empty();
            let all: Vec<&AgeColumn> = block.columns.iter().collect();
            return refuse(match block.with(&[ColumnContent::NotDeaths])[..] {
                _ if has_scale => as_scale(key),
                [other, ..] => {
                    msg!("table-other-event", label = debug(&other.label))
                }
                [] => msg!("table-no-rates", all = choose::labels(&all), column_key)
                    .offering(&column_key, all.iter().map(|column| &column.label)),
            });
        }
        columns.sort_by_key(|column| column.year);
        let is_by_year =
            columns.windows(2).all(|pair| pair[0].year.is_some() && pair[0].year < pair[1].year);
        let [first, .., last] = columns[..] else { return Ok(columns) };
        let (true, Some(from), Some(to)) = (is_by_year, first.year, last.year) else {
            return choose::only(&columns, &column_key).map(|only| vec![only]);
        };
        let years =
            Vec::from_iter(columns.iter().filter_map(|column| Some(column.year?.to_string())));
        match choice.year {
            Some(TableYear::One(year)) => {
                match columns.iter().find(|column| column.year == Some(year)) {
                    Some(column) => Ok(vec![column]),
                    None => refuse(msg!("table-no-such-year", year, key, from, to)),
                }
            }
            _ if block.is_by_cohort() => refuse(
                msg!("table-by-cohort", from, to, key).offering(format!("{key}.year"), years),
            ),
            Some(TableYear::All) => Ok(columns),
            None if is_projected && base.is_some() => Ok(columns),
            None => refuse(
                msg!("table-several-years", from, to, key)
                    .offering(format!("{key}.year"), ["all".into()].into_iter().chain(years)),
            ),
        }
    }

    /// The improvement that takes each year's rates to the next's, and none after the last.
    fn projection(
        &mut self,
        columns: &[&AgeColumn],
        meaning: Meaning,
        base: &Rates,
    ) -> Result<Improvement> {
        let mut factors = vec![Vec::new(); base.q.len()];
        let years: Vec<i32> = columns.iter().filter_map(|column| column.year).collect();
        let mut earlier = base.clone();
        for (column, pair) in columns[1..].iter().zip(years.windows(2)) {
            let later = self.rates(column, meaning)?;
            if later.first_age != base.first_age || later.q.len() != base.q.len() {
                return refuse(msg!("table-ages-differ", label = debug(&column.label)));
            }
            let gap = pair[1] - pair[0];
            for (i, row) in factors.iter_mut().enumerate() {
                if !(0.0..=1.0).contains(&later.q[i]) || (earlier.q[i] == 0.0 && later.q[i] > 0.0) {
                    let age = base.first_age as usize + i;
                    return refuse(msg!(
                        "table-cannot-follow",
                        age,
                        from = earlier.q[i],
                        to = later.q[i],
                        year = pair[1]
                    ));
                }
                let ratio = if earlier.q[i] > 0.0 { later.q[i] / earlier.q[i] } else { 1.0 };
                row.extend(std::iter::repeat_n(
                    1.0 - libm::pow(ratio, 1.0 / f64::from(gap)),
                    gap as usize,
                ));
            }
            earlier = later;
        }
        factors.iter_mut().for_each(|row| row.push(0.0));
        let last = years[years.len() - 1];
        self.file.note(msg!("table-rates-follow-calendar-year", last));
        self.take(columns);
        Ok(Improvement { first_age: base.first_age, first_year: years[0] + 1, factors })
    }

    fn close(&mut self, rates: &Rates, open_age: Option<u32>) -> Result<LifeTable> {
        let table = LifeTable::closed(&self.file.name, rates.first_age, &rates.q)?;
        let omega = table.omega();
        let count = table.ages().count();
        let last = rates.q[count - 1];
        // A table that closes after so low a q cuts many lives short.
        let is_abrupt = count > 1 && rates.q[count - 2] < 0.2;
        if let Some(age) = open_age.filter(|&age| omega > age) {
            self.file.note(msg!("table-open-group-extended", age));
        } else if let Some(age) = open_age.filter(|_| is_abrupt) {
            return refuse(msg!("table-open-group-too-early", age));
        } else if rates.q[count..].iter().any(|&q| q > 0.0 && q < 1.0) {
            // Raw rates reach 1 where the few who were left all died. Earlier, it is a slip.
            if omega < 90 {
                return refuse(msg!("table-ends-early", omega));
            }
            self.file.note(msg!("table-closed-early", omega));
        } else if last < 1.0 {
            self.file.note(msg!("table-closed-at-last-age", omega, last));
        } else if is_abrupt && omega < OPEN_AGE_THAT_CLOSES {
            self.file.note(msg!("table-ends-abruptly", omega));
        }
        Ok(table)
    }

    /// `year` is that of the rows, where the scenario picked them by it.
    pub fn life_table(&mut self, year: Option<i32>) -> Result<LoadedTable> {
        let choice = self.choice;
        let key = self.file.key.clone();
        let columns = self.death_columns()?;
        let column = columns[0];
        if column.content == ColumnContent::Improvement {
            return refuse(as_scale(&key));
        }
        // A title's year may be the year of publication or of the roster, so only the header's counts.
        let base_year = year.or(column.year);
        let is_met = match choice.year {
            Some(TableYear::One(wanted)) => {
                base_year == Some(wanted) || self.block.is_of_year(wanted)
            }
            Some(TableYear::All) => columns.len() > 1,
            None => true,
        };
        if !is_met {
            return refuse(msg!("table-has-no-years", key));
        }
        // A year of birth is no year to improve from.
        let base_year = base_year.filter(|_| !self.block.is_by_cohort());
        let meaning = self.meaning(column)?;
        let rates = self.rates(column, meaning)?;
        let open_age = self.open_age(column);
        let table = self.close(&rates, open_age)?;
        self.take(&[column]);
        let unit =
            UNITS[1..].iter().find(|unit| Some(unit.1) == meaning.power.or(column.stated_power()));
        self.file.read_as.push(msg!(
            "read-rates",
            kind = meaning.kind.name(),
            unit = unit.map(|unit| format!(" {}", unit.0)),
            label = debug(&column.label),
            rows = open_age.map_or(rates.q.len(), |age| (age + 1 - rates.first_age) as usize),
            first = rates.first_age,
            last = open_age.unwrap_or(table.omega())
        ));
        let has_rates_by_year = column.content == ColumnContent::ByYear
            || self
                .block
                .with(&[ColumnContent::ByYear])
                .first()
                .is_some_and(|first| self.holds_deaths(first, Some(column)));
        let improvement = match columns.len() {
            _ if choice.rates_only => None,
            1 if has_rates_by_year && choice.scale.column.is_none() => None,
            1 => self.improvement(column.sex.or(choice.sex))?,
            _ => Some(self.projection(&columns, meaning, &rates)?),
        };
        Ok(LoadedTable { table, base_year, improvement })
    }
}
