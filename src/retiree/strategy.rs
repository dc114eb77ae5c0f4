//! A strategy as it stands for one retiree.

use super::priced_path::along;
use super::{Retiree, Valuation};
use crate::contract::{Contract, Leg, Strategy};

/// The payout in year `paid_in` per unit put in, if returns, rates and deaths are as priced.
fn priced_payout(
    contract: Contract,
    valuation: &Valuation,
    retiree: &Retiree,
    paid_in: usize,
) -> f64 {
    let schedule = valuation.schedule(retiree, &contract, valuation.mean_annuity_rate);
    along(&contract, &schedule, valuation, retiree, |path| path.pension_in(paid_in))
}

/// The year of the first payout from these solved `legs`, counted from 0.
pub fn first_year(legs: &[Leg], retiree: &Retiree) -> usize {
    let held = legs.iter().filter(|leg| leg.share > 0.0);
    held.map(|leg| leg.contract.first_year(retiree.age)).min().unwrap_or(0)
}

/// The rate of interest in the first year's factor. Of several solved `legs`, it is their mean by premium.
pub fn pricing_rate(legs: &[Leg], valuation: &Valuation, retiree: &Retiree) -> f64 {
    let yields = valuation.first_yields(retiree);
    legs.iter().map(|leg| leg.share * leg.contract.interest(yields)).sum()
}

/// The first age at which credits are part of a payout from these solved `legs`, if the retiree can
/// reach it.
pub fn first_pooled_age(legs: &[Leg], retiree: &Retiree) -> Option<u32> {
    let pooled = legs.iter().filter(|leg| leg.contract.is_tontine() && leg.share > 0.0);
    // The first year's payout comes before any credit.
    let year = pooled.map(|leg| leg.contract.first_year(retiree.age).max(1)).min()?;
    (year < retiree.pricing_rates.len()).then(|| retiree.age + year as u32)
}

/// The strategy's legs for this retiree, with every split solved.
pub fn solved_legs(strategy: &Strategy, valuation: &Valuation, retiree: &Retiree) -> Vec<Leg> {
    let payout = |contract, year| priced_payout(contract, valuation, retiree, year);
    strategy.solved(retiree.age, retiree.pricing_rates.len(), payout)
}
