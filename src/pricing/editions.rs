//! The lives that prices depend on, and their q in each edition of the pricing table.

use std::sync::OnceLock;

use hashbrown::HashMap;

use super::basis::PricingBasis;
use crate::mortality::revision::{Life, Revision, Trend};
use crate::mortality::shock::Shock;
use crate::mortality::{BasisId, Sex};

/// What tells one priced life from another.
#[derive(PartialEq, Eq, Hash)]
struct LifeKey {
    basis: BasisId,
    is_pooled: bool,
    sex: Sex,
    born: isize,
    multiplier_bits: u64,
}

pub struct PricedLife {
    /// From the earliest year in which any of its birth cohort could join.
    life: Life,
    /// The life's q on the first table.
    rates: Vec<f64>,
    /// Where no shock moves the pace of improvement, all runs share it.
    usual_trend: OnceLock<Trend>,
}

#[derive(Default)]
pub struct PricedLives {
    pub all: Vec<PricedLife>,
    places: HashMap<LifeKey, usize>,
}

impl PricedLives {
    /// Returns the life's place in the list.
    pub fn add(&mut self, life: Life, basis: &dyn PricingBasis) -> usize {
        let key = LifeKey {
            basis: life.basis,
            is_pooled: life.is_pooled,
            sex: life.sex,
            born: life.first as isize - life.age as isize,
            multiplier_bits: life.multiplier.to_bits(),
        };
        *self.places.entry(key).or_insert_with(|| {
            let life = basis.earliest(life);
            self.all.push(PricedLife {
                life,
                rates: basis.first_rates(life),
                usual_trend: OnceLock::new(),
            });
            self.all.len() - 1
        })
    }

    /// A life's q on the first table, from so many `years` before the study.
    pub fn before_the_study(&self, place: usize, years: u32, basis: &dyn PricingBasis) -> Vec<f64> {
        let life = self.all[place].life;
        basis.earlier_rates(life, life.first as u32 + years)
    }

    /// A life's q in year `t` on the first table.
    pub fn first_rate(&self, place: usize, t: usize) -> f64 {
        let PricedLife { life, rates, .. } = &self.all[place];
        rates.get(t - life.first).copied().unwrap_or(1.0)
    }
}

/// One life's q in the edition that a run last asked for.
#[derive(Default)]
pub struct Edition {
    /// The year in which it was made. For the first table that is 0, and `rates` are not used.
    made_in: usize,
    rates: Vec<f64>,
    /// The life's trend, where the run has its own pace of improvement.
    trend: Option<Trend>,
}

impl Edition {
    /// Becomes the edition that is `made_in` this year.
    pub fn revise(
        &mut self,
        priced: &PricedLife,
        made_in: usize,
        revision: &Revision,
        shock: &Shock,
    ) {
        if std::mem::replace(&mut self.made_in, made_in) == made_in || made_in == 0 {
            return;
        }
        let work_out = || revision.trend(priced.life, shock);
        let trend = match shock.pace {
            1.0 => priced.usual_trend.get_or_init(work_out),
            _ => self.trend.get_or_insert_with(work_out),
        };
        self.rates.resize(priced.rates.len(), 0.0);
        trend.write_rates(shock, made_in, &mut self.rates);
    }

    /// Goes back to the first table, for another run.
    pub fn forget(&mut self) {
        self.made_in = 0;
        self.trend = None;
    }

    /// The first year of the life's q, and its q from then to its last age.
    pub fn rates<'a>(&'a self, priced: &'a PricedLife) -> (usize, &'a [f64]) {
        (priced.life.first, if self.made_in == 0 { &priced.rates } else { &self.rates })
    }
}
