//! What balances grow by in each year: by fund, and in a glide by birth cohort too.

use super::classes::{Classes, Span};
use crate::contract::year::net_growth;
use crate::population::Design;
use crate::simd::{LANES, Lanes};

/// One year's 1 + return.
#[derive(Clone, Copy)]
pub struct Growth<'a> {
    /// Each fills a vector.
    by_fund: &'a [Lanes],
    /// By glide and birth cohort.
    in_glides: &'a [Lanes],
    cohorts: usize,
}

impl<'a> Growth<'a> {
    /// `None` for a glide.
    #[inline(always)]
    pub fn of_fund(self, fund: usize) -> Option<f64> {
        self.by_fund.get(fund).map(|growth| growth[0])
    }

    #[inline(always)]
    pub fn of(self, fund: usize, cohort: usize) -> f64 {
        match self.of_fund(fund) {
            Some(growth) => growth,
            None => self.in_glide(fund).as_flattened()[cohort],
        }
    }

    /// By birth cohort.
    #[inline(always)]
    fn in_glide(self, fund: usize) -> &'a [Lanes] {
        &self.in_glides[(fund - self.by_fund.len()) * self.cohorts / LANES..]
    }

    /// The same for a class, whose number gives its birth cohort.
    #[inline(always)]
    pub fn of_class(self, fund: usize, class: usize) -> f64 {
        self.of_fund(fund).unwrap_or_else(|| self.of(fund, class % self.cohorts))
    }

    /// A function from each vector of a `span`, counted from 0, to its growth.
    #[inline(always)]
    pub fn of_vectors(self, span: &Span) -> impl Fn(usize) -> Lanes + use<'a> {
        let (vectors, stride) = if span.fund < self.by_fund.len() {
            (&self.by_fund[span.fund..], 0)
        } else {
            (&self.in_glide(span.fund)[span.classes.start % self.cohorts / LANES..], 1)
        };
        #[inline(always)]
        move |place| vectors[place * stride]
    }
}

#[derive(Default)]
pub struct GrowthByYear {
    funds: usize,
    cohorts: usize,
    /// Each year has its funds, and then its glides.
    width: usize,
    values: Vec<Lanes>,
}

impl GrowthByYear {
    /// `in_year` gives the growth of each of the market's funds.
    pub fn new<'a>(
        design: &Design,
        classes: Classes,
        in_year: impl Fn(usize) -> &'a [f64],
    ) -> Self {
        let funds = design.market.funds.len();
        let width = funds + design.glides.len() * classes.cohorts / LANES;
        let mut values = Vec::with_capacity(design.years * width);
        for t in 0..design.years {
            values.extend(in_year(t).iter().map(|&growth| [growth; LANES]));
            for glide in &design.glides {
                // The last cohorts may not be born yet.
                let age = |cohort: usize| classes.age(0, t).saturating_sub(cohort);
                for first in (0..classes.cohorts).step_by(LANES) {
                    values.push(std::array::from_fn(|i| glide.growth(age(first + i), in_year(t))));
                }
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
        let mut values = self.values.clone();
        values.as_flattened_mut().iter_mut().for_each(|growth| *growth = net_growth(*growth, fee));
        Self { values, ..*self }
    }
}
