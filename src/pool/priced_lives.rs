//! The distinct lives that prices depend on, so that each one's table is revised once in a run.

use std::sync::OnceLock;

use hashbrown::HashMap;

use super::Design;
use super::schedule::{Editions, Outlook};
use crate::mortality::Sex;
use crate::mortality::revision::{Life, Trend};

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
}
