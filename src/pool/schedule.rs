//! The terms that members are given, year by year.

use std::ops::Range;

use super::{Design, Profile};
use crate::contract::{Cover, Lives, Terms};

/// The terms of those with this `profile` on entry, in some `years` after it, by year and state.
/// `annuity_rates` are by year since entry too.
pub fn terms_in(
    design: &Design,
    profile: Profile,
    lives: Lives,
    years: Range<usize>,
    annuity_rates: &[f64],
) -> Vec<Terms> {
    let contract = &design.options[usize::from(profile.option)].contract;
    let priced = |years: Range<usize>| {
        let annuity_rate = annuity_rates[years.start];
        let yields = |t: usize| {
            design.yields(profile.fund.into(), usize::from(profile.age) + t, annuity_rate)
        };
        Cover { contract, lives }.terms_in(years, |t| contract.accumulation(yields(t)))
    };
    if contract.rate.is_random() {
        // Each year is priced as if its own rate were to last.
        years.flat_map(|t| priced(t..t + 1)).collect()
    } else {
        priced(years)
    }
}
