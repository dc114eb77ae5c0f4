//! A census's figures in all the runs.

use crate::experience::census::{CensusLayout, Figure, Measure, World};
use crate::experience::{Experience, Series};
use crate::stats::{Band, Sampled, Selector};
use crate::table::Row;

/// The measures that are shares of the people among whom poverty is counted.
pub const SHARES: [&str; 2] = ["poverty_share", "poverty_gap"];

/// Whether the tables have a `measure` as it is. The shortfall is there only as the poverty gap.
pub fn is_listed(measure: Measure) -> bool {
    measure != Measure::Shortfall
}

/// One year of something, in every run.
pub enum ByRun {
    Total(Vec<f64>),
    /// So many people, among so many.
    Share(Vec<f64>, Vec<f64>),
}

impl ByRun {
    /// A share is that of all the runs' people together.
    pub fn sampled(&self) -> Sampled {
        match self {
            Self::Total(totals) => Sampled::mean_of(totals),
            Self::Share(some, all) => Sampled::ratio(some, all),
        }
    }

    /// A share's percentiles are among the runs that have anyone.
    pub fn band(&self, selector: &mut Selector) -> Band {
        match self {
            Self::Total(totals) => Band::of(totals, selector),
            Self::Share(some, all) => {
                let shares = Vec::from_iter(some.iter().zip(all).map(|(some, all)| some / all));
                Band { estimate: self.sampled().estimate(), ..Band::of(&shares, selector) }
            }
        }
    }

    /// Adds the figure without tontines, and how far this is above it, with its paired error.
    pub fn against<'a>(&self, without: &Self, row: Row<'a>) -> Row<'a> {
        let without = without.sampled();
        row.estimate("without", without.estimate())
            .estimate("difference", self.sampled().minus(&without))
    }
}

pub struct Censuses<'a> {
    pub layout: CensusLayout,
    pub experience: &'a Experience,
}

impl Censuses<'_> {
    pub fn column(&self, figure: Figure, t: usize) -> Vec<f64> {
        self.experience.column(Series::Census(figure), t)
    }

    /// Over those who hold one product, or else any.
    pub fn total(
        &self,
        world: World,
        product: Option<usize>,
        measure: Measure,
        t: usize,
    ) -> Vec<f64> {
        let mut totals = vec![0.0; self.experience.runs()];
        for product in product.map_or(0..self.layout.products, |only| only..only + 1) {
            let own = self.column(Figure::Sum(world, product, measure), t);
            totals.iter_mut().zip(own).for_each(|(total, own)| *total += own);
        }
        totals
    }

    /// Each measure by name.
    pub fn measures(
        &self,
        world: World,
        product: Option<usize>,
        t: usize,
    ) -> Vec<(&'static str, ByRun)> {
        let total = |measure: Measure| self.total(world, product, measure, t);
        let named = |measure: Measure| (measure.name(), ByRun::Total(total(measure)));
        let known = self.layout.measures();
        let mut measures =
            Vec::from_iter(known.iter().copied().filter(|&own| is_listed(own)).map(named));
        let among = if self.layout.is_by_age { Measure::Old } else { Measure::People };
        for (name, some) in SHARES.into_iter().zip([Measure::Poor, Measure::Shortfall]) {
            measures.extend(
                known.contains(&some).then(|| (name, ByRun::Share(total(some), total(among)))),
            );
        }
        measures
    }
}
