//! What all the runs of a pool share.

use crate::mortality::shock::Shock;
use crate::population::{Cohorts, Design, EntrantSampler, Improvements, Person, TrueMortality};
use crate::pricing::Outlook;

/// A design at one size.
pub struct Pool<'a> {
    pub design: &'a Design,
    pub size: usize,
    pub(super) cohorts: Cohorts,
    pub(super) improvements: Improvements,
    /// The true mortality without its random shocks.
    pub(super) typical: TrueMortality,
    pub(super) sampler: EntrantSampler<'a>,
}

/// The fixed stresses alone.
fn certain_shock(design: &Design) -> Shock {
    design.bases.members().shocks.certain(design.start_year, design.years)
}

impl<'a> Pool<'a> {
    /// The `followed` need true rates too.
    pub fn new(design: &'a Design, size: usize, followed: &[Person]) -> Self {
        let cohorts = Cohorts::of(design, followed);
        let improvements = Improvements::new(design, &cohorts);
        let mut typical = TrueMortality::new(&cohorts, design.years);
        typical.project(design, &improvements, &certain_shock(design));
        let sampler = EntrantSampler::new(design, &cohorts);
        Self { design, size, cohorts, improvements, typical, sampler }
    }

    /// At the mean annuity rate, and revised for the fixed stresses alone.
    pub(super) fn typical_outlook(&self) -> Outlook {
        Outlook::new(vec![self.design.mean_annuity_rate()], Some(certain_shock(self.design)))
    }
}
