//! What a chosen column's numbers mean: what its header claims, checked against its signature.

use super::choose;
use super::signature::{Oddity, Rates, TableKind};
use super::values::Chosen;
use crate::error::{Result, refuse};
use crate::input::UNITS;
use crate::input::by_age::vocabulary::{ColumnContent, TITLES};
use crate::input::by_age::{AgeColumn, mentioned};
use crate::input::text::words;
use crate::messages::{Message, debug, msg};

/// How to read a column. No power means the one that its header states, if any.
#[derive(Clone, Copy)]
pub struct Meaning {
    pub kind: TableKind,
    pub power: Option<i32>,
}

impl Chosen<'_> {
    pub fn rates(&self, column: &AgeColumn, meaning: Meaning) -> Result<Rates> {
        let power = if meaning.kind == TableKind::L { Some(0) } else { meaning.power };
        let values = self.values(&[column], power)?;
        let rates = Rates::from(meaning.kind, values.first_age, &values.column(0))?;
        Ok(if self.open_age(column).is_some() { rates.carried_on() } else { rates })
    }

    fn fits(&self, column: &AgeColumn, meaning: Meaning) -> bool {
        self.rates(column, meaning).is_ok_and(|rates| rates.oddity().is_none())
    }

    /// The rates of the one column of survivors that goes with `column`.
    fn by_survivors(&self, column: &AgeColumn) -> Option<Rates> {
        let mut survivors = self.block.with(&[ColumnContent::Survivors]);
        survivors.retain(|other| other.sex == column.sex && other.rows == column.rows);
        self.rates(choose::only(&survivors, "").ok()?, Meaning { kind: TableKind::L, power: None })
            .ok()
    }

    /// Which of q and m, and in which unit, the table's own survivors bear out.
    fn shown_by_survivors(&self, column: &AgeColumn, kinds: &[TableKind]) -> Option<Meaning> {
        let survivors = self.by_survivors(column)?;
        let mut best: Option<(f64, Meaning)> = None;
        for &kind in kinds {
            for (_, power) in UNITS {
                let meaning = Meaning { kind, power: Some(power) };
                let distance =
                    self.rates(column, meaning).ok().and_then(|rates| rates.distance(&survivors));
                if let Some(distance) = distance.filter(|&d| d < best.map_or(0.1, |best| best.0)) {
                    best = Some((distance, meaning));
                }
            }
        }
        best.map(|best| best.1)
    }

    /// What the header says the column holds, or else what the labels of its rows or its title say.
    fn claim(&self, column: &AgeColumn) -> ColumnContent {
        if !matches!(column.content, ColumnContent::Unnamed | ColumnContent::ByYear) {
            return column.content;
        }
        let texts = [&self.block.labels, &column.above, &self.block.full_title()];
        match texts.into_iter().find_map(|text| mentioned(&words(text), &TITLES)) {
            // mort.soa.org publishes q.
            Some(ColumnContent::DeathRate | ColumnContent::MortalityRate)
                if self.block.preamble.is_some() =>
            {
                ColumnContent::Unnamed
            }
            said => said.unwrap_or(ColumnContent::Unnamed),
        }
    }

    /// A table of q often ends with exactly 1, and one of m does not.
    fn q_or_m(&mut self, column: &AgeColumn, claim: ColumnContent) -> Result<Meaning> {
        let q = Meaning { kind: TableKind::Q, power: self.choice.power };
        if let Some(shown) = self.shown_by_survivors(column, &[TableKind::Q, TableKind::M]) {
            return Ok(shown);
        }
        if self.values(&[column], q.power)?.column(0).last() == Some(&1.0) {
            return Ok(q);
        }
        let label = &column.label;
        let key = &self.file.key;
        if claim == ColumnContent::DeathRate {
            return refuse(
                msg!("table-q-or-m", label = debug(&label), key)
                    .offering(format!("{key}.kind"), ["q", "m"]),
            );
        }
        self.file.note(msg!("table-taken-as-q", label = debug(&label), key));
        Ok(q)
    }

    /// What the column claims to be. Where that could be several things, its signature decides.
    fn claimed(&mut self, column: &AgeColumn) -> Result<Meaning> {
        let is_own = !matches!(column.content, ColumnContent::Unnamed | ColumnContent::ByYear);
        let starts_at_radix = self
            .values(&[column], Some(0))
            .is_ok_and(|values| [1e3, 1e4, 1e5, 1e6, 1e7].contains(&values.rows[0][0]));
        let kinds: &[TableKind] = match self.claim(column) {
            ColumnContent::NotDeaths => {
                return refuse(msg!("table-lapse-rates", label = debug(&column.label)));
            }
            claim @ (ColumnContent::DeathRate | ColumnContent::MortalityRate) => {
                return self.q_or_m(column, claim);
            }
            ColumnContent::Central => &[TableKind::M],
            ColumnContent::Survival if is_own => &[TableKind::P, TableKind::L],
            ColumnContent::Survivors if is_own => &[TableKind::L, TableKind::P],
            // A title may speak of survivors' pensions.
            ColumnContent::Survival | ColumnContent::Survivors => {
                &[TableKind::Q, TableKind::P, TableKind::L]
            }
            ColumnContent::Unnamed if starts_at_radix => &[TableKind::L],
            _ => &[TableKind::Q],
        };
        let meanings: Vec<Meaning> =
            kinds.iter().map(|&kind| Meaning { kind, power: self.choice.power }).collect();
        let fitting = meanings.iter().copied().find(|&meaning| self.fits(column, meaning));
        let in_another_unit =
            || self.shown_by_survivors(column, &kinds[..1]).filter(|_| self.choice.power.is_none());
        Ok(fitting.or_else(in_another_unit).unwrap_or(meanings[0]))
    }

    /// The keys under which the column would look like a life table, if any would.
    fn advice(&self, column: &AgeColumn, tried: Meaning) -> Option<Message> {
        let key = &self.file.key;
        for (name, power) in UNITS {
            if self.fits(column, Meaning { power: Some(power), ..tried }) {
                return Some(
                    msg!("table-try-unit", key, name).offering(format!("{key}.unit"), [name]),
                );
            }
        }
        // Central rates pass 1 only among centenarians. Earlier, such a value is a slip.
        let oddity = self.rates(column, tried).ok()?.oddity();
        let central =
            matches!(oddity, Some(Oddity::Impossible { age: 100.., .. })).then_some(TableKind::M);
        let kind = [TableKind::P, TableKind::L, TableKind::Q]
            .into_iter()
            .chain(central)
            .find(|&kind| self.fits(column, Meaning { kind, ..tried }))?;
        Some(
            msg!("table-try-kind", in_words = kind.in_words(), key, kind = debug(&kind.name()))
                .offering(format!("{key}.kind"), [kind.name()]),
        )
    }

    /// Refuses rates that are not death rates, and warns of unusual ones.
    fn check(&mut self, column: &AgeColumn, meaning: Meaning, rates: &Rates) -> Result<()> {
        let label = &column.label;
        let key = self.file.key.clone();
        let is_insisted = self.choice.kind.is_some();
        let last_age = rates.first_age as usize + rates.q.len();
        // Nobody's yearly risk of death is this low so late in life.
        if !is_insisted && last_age > 95 && rates.q.iter().all(|&q| q < 0.06) {
            return refuse(msg!(
                "table-rates-too-low",
                last_age = last_age - 1,
                guess = super::as_scale(&key)
            ));
        }
        let Some(oddity) = rates.oddity() else { return Ok(()) };
        let odd = oddity.in_words();
        let is_refused = match oddity {
            Oddity::Impossible { q, .. } => !is_insisted || !(0.0..=1.0).contains(&q),
            Oddity::DoesNotRise => !is_insisted && column.content != ColumnContent::Deaths,
            Oddity::Unusual { .. } => false,
        };
        if !is_refused {
            self.file.note(msg!("table-unusual", odd, label = debug(&label)));
            return Ok(());
        }
        let otherwise = if rates.q.iter().all(|q| (0.0..=1.0).contains(q)) {
            msg!("table-insist", key, kind = debug(&meaning.kind.name()))
        } else {
            msg!("table-q-range")
        };
        let advice = self.advice(column, meaning).unwrap_or(otherwise);
        refuse(msg!("table-not-death-rates", label = debug(&label), odd, advice))
    }

    pub fn meaning(&mut self, column: &AgeColumn) -> Result<Meaning> {
        let meaning = match self.choice.kind {
            Some(kind) => Meaning { kind, power: self.choice.power },
            None => self.claimed(column)?,
        };
        self.check(column, meaning, &self.rates(column, meaning)?)?;
        Ok(meaning)
    }
}
