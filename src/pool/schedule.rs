//! The terms that members are given year by year, as the pricing table and the annuity rate move.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::OnceLock;

use crate::contract::{Contract, Cover, Lives, Terms, Yields};
use crate::mortality::revision::{Life, Trend};
use crate::mortality::shock::Shock;
use crate::population::Design;

/// What prices depend on, in one run.
#[derive(Clone)]
pub struct Outlook {
    /// By year.
    pub annuity_rates: Vec<f64>,
    /// What revisions of the table take in. Without it, the first table stays.
    pub shock: Option<Shock>,
}

/// A contract, as it is held from year `first` of the study by a member who is then of this `age`.
#[derive(Clone, Copy)]
pub struct Sale {
    pub contract: Contract,
    pub fund: usize,
    pub age: u32,
    pub first: usize,
}

impl Sale {
    /// Those of `lived` years on, at this annuity rate.
    pub fn yields(&self, design: &Design, lived: usize, annuity_rate: f64) -> Yields {
        design.yields(self.fund, self.age as usize + lived, annuity_rate)
    }
}

/// One life's pricing q in each edition of the table.
pub struct Editions {
    /// The year of the study that each edition's rates begin with.
    first: usize,
    /// Each with the years of the study in which it is in force.
    all: Vec<(Range<usize>, Vec<f64>)>,
}

impl Editions {
    /// The years from `t` on in which each edition is in force.
    pub fn years_from(&self, t: usize) -> impl Iterator<Item = Range<usize>> {
        let all = self.all.iter().map(move |(years, _)| years.start.max(t)..years.end);
        all.filter(|years| !years.is_empty())
    }

    /// The q from year `first` on, in the edition of year `t` or else the earliest.
    pub fn rates(&self, first: usize, t: usize) -> &[f64] {
        // All but the last are in force for equally long.
        let (earliest, _) = &self.all[0];
        let in_force = t.saturating_sub(earliest.start) / earliest.len();
        &self.all[in_force].1[first - self.first..]
    }
}

/// The editions of a member's table, and of any spouse's.
#[derive(Clone, Copy)]
pub struct Tables<'a> {
    pub member: &'a Editions,
    pub spouse: Option<&'a Editions>,
}

impl<'a> Tables<'a> {
    /// The sale, on the edition of year `t`.
    pub fn cover(self, sale: &'a Sale, t: usize) -> Cover<'a> {
        let lives = Lives {
            age: sale.age,
            member: self.member.rates(sale.first, t),
            spouse: self.spouse.map_or(&[], |spouse| spouse.rates(sale.first, t)),
        };
        Cover { contract: &sale.contract, lives }
    }
}

impl Outlook {
    /// At the mean annuity rate, and revised for the fixed stresses alone.
    pub fn typical(design: &Design) -> Self {
        Self {
            annuity_rates: vec![design.mean_annuity_rate(); design.years],
            shock: Some(design.basis.shocks.certain(design.start_year, design.years)),
        }
    }

    /// The years in which the edition of year `t` is in force.
    pub fn edition(&self, design: &Design, t: usize) -> Range<usize> {
        let revision = design.revision.as_ref().filter(|_| self.shock.is_some());
        revision.map_or(0..design.years, |revision| revision.edition(t))
    }

    /// What a life's editions are made from, unless the first table stays. `usual` keeps its trend at
    /// the table's own pace from one run to the next.
    pub fn trend<'a>(
        &'a self,
        design: &Design,
        life: Life,
        usual: &'a OnceLock<Trend>,
    ) -> Option<(Cow<'a, Trend>, &'a Shock)> {
        let (revision, shock) = design.revision.as_ref().zip(self.shock.as_ref())?;
        let work_out = || revision.trend(life, shock);
        let trend = match shock.pace {
            1.0 => Cow::Borrowed(usual.get_or_init(work_out)),
            _ => Cow::Owned(work_out()),
        };
        Some((trend, shock))
    }

    /// `first_rates` are the life's on the first table.
    pub fn editions(
        &self,
        design: &Design,
        life: Life,
        first_rates: &[f64],
        usual_trend: &OnceLock<Trend>,
    ) -> Editions {
        let first = life.first;
        let Some((revision, (trend, shock))) =
            design.revision.as_ref().zip(self.trend(design, life, usual_trend))
        else {
            return Editions { first, all: vec![(0..design.years, first_rates.into())] };
        };
        let edition = |seen: usize| {
            let rates = if seen == 0 { first_rates.into() } else { trend.rates(shock, seen) };
            (revision.edition(seen), rates)
        };
        let made_in = (revision.edition(first).start..design.years).step_by(revision.every);
        Editions { first, all: made_in.map(edition).collect() }
    }

    /// The terms of a sale that is priced anew each year, by year from its first and by state.
    pub fn schedule(&self, design: &Design, sale: &Sale, tables: Tables) -> Vec<Terms> {
        self.schedule_at(design, sale, tables, |t| self.annuity_rates[t])
    }

    /// The same, at another `annuity_rate` in each year of the study.
    pub fn schedule_at(
        &self,
        design: &Design,
        sale: &Sale,
        tables: Tables,
        annuity_rate: impl Fn(usize) -> f64,
    ) -> Vec<Terms> {
        let accumulation = |lived: usize| {
            // Only a fund's rate is asked for beyond the study, and it needs no annuity rate.
            let rate = annuity_rate((sale.first + lived).min(design.years - 1));
            sale.contract.accumulation(sale.yields(design, lived, rate))
        };
        let mut schedule = Vec::new();
        for years in tables.member.years_from(sale.first) {
            let cover = tables.cover(sale, years.start);
            let lived = years.start - sale.first..years.end - sale.first;
            schedule.append(&mut if sale.contract.rate.is_random() {
                cover.terms_repriced_yearly(lived, accumulation)
            } else {
                cover.terms_in(lived, accumulation)
            });
        }
        schedule
    }
}
