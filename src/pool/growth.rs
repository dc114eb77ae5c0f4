//! What balances grow by in each year: by fund, and in a glide by birth cohort too.

use super::Design;
use super::classes::Classes;
use crate::contract::year::net_growth;
use crate::simd::{LANES, Lanes};

/// One year's 1 + return.
#[derive(Clone, Copy)]
pub struct Growth<'a> {
    by_fund: &'a [f64],
    /// By glide and birth cohort.
    in_glides: &'a [f64],
    cohorts: usize,
}

impl Growth<'_> {
    #[inline(always)]
    pub fn of(self, fund: usize, cohort: usize) -> f64 {
        match self.by_fund.get(fund) {
            Some(&growth) => growth,
            None => self.in_glides[(fund - self.by_fund.len()) * self.cohorts + cohort],
        }
    }

    /// The same for a class, whose number gives its birth cohort.
    #[inline(always)]
    pub fn of_class(self, fund: usize, class: usize) -> f64 {
        self.by_fund.get(fund).copied().unwrap_or_else(|| self.of(fund, class % self.cohorts))
    }

    /// The same for the vector of classes at this `place`.
    #[inline(always)]
    pub fn of_vector(self, fund: usize, place: usize) -> Lanes {
        match self.by_fund.get(fund) {
            Some(&growth) => [growth; LANES],
            None => self.of_glides_vector(fund, place),
        }
    }

    /// Kept out of line, so that the ledger's loop stays small for ordinary funds.
    #[cold]
    #[inline(never)]
    fn of_glides_vector(self, fund: usize, place: usize) -> Lanes {
        std::array::from_fn(|i| self.of_class(fund, place * LANES + i))
    }
}

#[derive(Default)]
pub struct GrowthByYear {
    funds: usize,
    cohorts: usize,
    /// Each year has its funds, and then its glides.
    width: usize,
    values: Vec<f64>,
}

impl GrowthByYear {
    /// `in_year` gives the growth of each of the market's funds.
    pub fn new<'a>(
        design: &Design,
        classes: Classes,
        in_year: impl Fn(usize) -> &'a [f64],
    ) -> Self {
        let funds = design.market.funds.len();
        let width = funds + design.glides.len() * classes.cohorts;
        let mut values = Vec::with_capacity(design.years * width);
        for t in 0..design.years {
            values.extend(in_year(t));
            for glide in &design.glides {
                // The last cohorts may not be born yet.
                let age = |cohort: usize| classes.age(0, t).saturating_sub(cohort);
                values.extend(
                    (0..classes.cohorts).map(|cohort| glide.growth(age(cohort), in_year(t))),
                );
            }
        }
        Self { funds, cohorts: classes.cohorts, width, values }
    }

    /// As the model expects it.
    pub fn expected(design: &Design, classes: Classes) -> Self {
        let growth: Vec<f64> = design.mean_returns.iter().map(|mean| 1.0 + mean).collect();
        Self::new(design, classes, |_| &growth)
    }

    pub fn year(&self, t: usize) -> Growth<'_> {
        let (by_fund, in_glides) = self.values[t * self.width..][..self.width].split_at(self.funds);
        Growth { by_fund, in_glides, cohorts: self.cohorts }
    }

    /// After the pool's `fee`.
    pub fn net(&self, fee: f64) -> Self {
        let values = self.values.iter().map(|&growth| net_growth(growth, fee)).collect();
        Self { values, ..*self }
    }
}
