//! The distinct lives that prices depend on, so that each one's table is revised once in a run.

use std::borrow::Cow;
use std::ops::Range;
use std::sync::OnceLock;

use hashbrown::HashMap;

use super::schedule::{Editions, Outlook};
use crate::mortality::Sex;
use crate::mortality::revision::{Life, Trend};
use crate::mortality::shock::Shock;
use crate::population::Design;

#[derive(PartialEq, Eq, Hash)]
struct Traits {
    is_spouse: bool,
    is_pooled: bool,
    sex: Sex,
    born: isize,
    multiplier_bits: u64,
}

struct PricedLife {
    life: Life,
    /// Its q on the first table.
    rates: Vec<f64>,
    /// Where no shock moves the pace of improvement, all runs share it.
    trend: OnceLock<Trend>,
}

#[derive(Default)]
pub struct PricedLives {
    all: Vec<PricedLife>,
    places: HashMap<Traits, usize>,
}

impl PricedLives {
    /// Returns its place. Lives come in order of their first years.
    pub fn add(&mut self, design: &Design, life: Life) -> usize {
        let traits = Traits {
            is_spouse: life.is_spouse,
            is_pooled: life.is_pooled,
            sex: life.sex,
            born: life.first as isize - life.age as isize,
            multiplier_bits: life.multiplier.to_bits(),
        };
        *self.places.entry(traits).or_insert_with(|| {
            let rates = design.pricing_rates(life);
            self.all.push(PricedLife { life, rates, trend: OnceLock::new() });
            self.all.len() - 1
        })
    }

    /// A life's q on the first table, from year `t` to its last age.
    pub fn first_rates(&self, place: usize, t: usize) -> &[f64] {
        let PricedLife { life, rates, .. } = &self.all[place];
        &rates[t - life.first..]
    }

    /// Those of every life, in one run.
    pub fn editions(&self, design: &Design, outlook: &Outlook) -> Vec<Editions> {
        let of_life = |own: &PricedLife| outlook.editions(design, own.life, &own.rates, &own.trend);
        self.all.iter().map(of_life).collect()
    }

    /// The same, an edition at a time. It starts as the first.
    pub fn latest_edition<'a>(
        &'a self,
        design: &Design,
        outlook: &'a Outlook,
    ) -> LatestEdition<'a> {
        let of_life = |own: &'a PricedLife| Revised {
            first: own.life.first,
            rates: own.rates.clone(),
            trend: outlook.trend(design, own.life, &own.trend),
        };
        LatestEdition(self.all.iter().map(of_life).collect())
    }
}

struct Revised<'a> {
    /// The year that its `rates` begin with.
    first: usize,
    rates: Vec<f64>,
    trend: Option<(Cow<'a, Trend>, &'a Shock)>,
}

/// Every life's q in one edition of the table. One is small enough to stay in the processor's cache.
pub struct LatestEdition<'a>(Vec<Revised<'a>>);

impl LatestEdition<'_> {
    /// Moves on to the edition of these `years`, for the lives that can be in the pool then.
    pub fn revise(&mut self, years: Range<usize>) {
        for Revised { first, rates, trend } in &mut self.0 {
            let is_needed =
                years.start > 0 && *first < years.end && years.start < *first + rates.len();
            if let Some((trend, shock)) = trend.as_ref().filter(|_| is_needed) {
                trend.write_rates(shock, years.start, rates);
            }
        }
    }

    /// The q of the life in this `place`, from year `t` to its last age.
    pub fn rates(&self, place: usize, t: usize) -> &[f64] {
        let Revised { first, rates, .. } = &self.0[place];
        &rates[t - first..]
    }
}
