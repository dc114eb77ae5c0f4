//! The true and the pricing mortality of both sexes, for each kind of life.

use std::ops::{Index, RangeInclusive};

use super::shock::Shocks;
use super::{LifeTable, Sex};

/// Below omega no pricing rate is higher, so that q / (1 − q) stays finite.
pub(super) const HIGHEST_PRICING_Q: f64 = 0.999;

/// The true mortality that members die by, and the pricing that payouts and credits use.
#[derive(Clone, Debug)]
pub struct Basis {
    pub actual: [LifeTable; 2],
    pub pricing: [LifeTable; 2],
    /// The women's weight in one table that prices both sexes.
    pub unisex: Option<f64>,
    pub shocks: Shocks,
    /// By sex: what the true q is multiplied by throughout, to add years of life.
    pub longer_lives: [f64; 2],
}

impl Basis {
    fn priced_on(&self, sex: Sex) -> &[LifeTable] {
        if self.unisex.is_some() { &self.pricing } else { &self.pricing[sex as usize..][..1] }
    }

    /// The age at which a member is paid their whole balance and leaves.
    pub fn omega(&self, sex: Sex) -> u32 {
        self.priced_on(sex).iter().map(LifeTable::omega).max().unwrap_or(0)
    }

    /// The lower of the two sexes'.
    pub fn common_omega(&self) -> u32 {
        self.omega(Sex::Male).min(self.omega(Sex::Female))
    }

    /// The ages that both the true and the pricing tables cover.
    pub fn ages(&self, sex: Sex) -> RangeInclusive<u32> {
        let actual = self.actual[sex as usize].ages();
        let first = self.priced_on(sex).iter().map(|table| *table.ages().start());
        first.fold(*actual.start(), u32::max)..=self.omega(sex).min(*actual.end())
    }

    /// Pricing q for each remaining year of a cohort; the last is 1.
    pub fn pricing_rates(&self, sex: Sex, multiplier: f64, age: u32, year: i32) -> Vec<f64> {
        let q = |(age, year): (u32, i32)| {
            let q = |sex: Sex| self.pricing[sex as usize].q(age, year);
            let blended = |women: f64| (1.0 - women) * q(Sex::Male) + women * q(Sex::Female);
            (multiplier * self.unisex.map_or_else(|| q(sex), blended)).min(HIGHEST_PRICING_Q)
        };
        (age..self.omega(sex)).zip(year..).map(q).chain([1.0]).collect()
    }
}

pub fn common_ages(a: &RangeInclusive<u32>, b: &RangeInclusive<u32>) -> RangeInclusive<u32> {
    *a.start().max(b.start())..=*a.end().min(b.end())
}

/// A place among a pool's [`Bases`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct BasisId(pub u8);

impl BasisId {
    pub const MEMBERS: Self = Self(0);
    pub const SPOUSES: Self = Self(1);
}

/// The members' basis, the spouses', and then that of each group with tables of its own. All have the same shocks.
#[derive(Clone, Debug)]
pub struct Bases(pub Vec<Basis>);

impl Bases {
    pub fn members(&self) -> &Basis {
        &self[BasisId::MEMBERS]
    }

    pub fn spouses(&self) -> &Basis {
        &self[BasisId::SPOUSES]
    }

    /// The ages of a spouse who has a pension, and so is priced on both tables.
    pub fn pensioners_ages(&self, sex: Sex) -> RangeInclusive<u32> {
        common_ages(&self.members().ages(sex), &self.spouses().ages(sex))
    }

    pub fn add(&mut self, basis: Basis) -> BasisId {
        self.0.push(basis);
        BasisId(self.0.len() as u8 - 1)
    }
}

impl Index<BasisId> for Bases {
    type Output = Basis;

    fn index(&self, id: BasisId) -> &Basis {
        &self.0[usize::from(id.0)]
    }
}
