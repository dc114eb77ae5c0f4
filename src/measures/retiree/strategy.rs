//! A strategy as it stands for one retiree.

use crate::contract::Leg;
use crate::projection::retiree::{Retiree, RetireeCase};

/// The year of the first payout from these solved `legs`, counted from 0.
pub fn first_year(legs: &[Leg], retiree: &Retiree) -> usize {
    let held = legs.iter().filter(|leg| leg.share > 0.0);
    held.map(|leg| leg.first_year(retiree.ages())).min().unwrap_or(0)
}

/// The rate of interest in the first year's factor. Of several solved `legs`, it is their mean by premium.
pub fn pricing_rate(legs: &[Leg], case: RetireeCase) -> f64 {
    let mut paths = case.priced_paths(case.first_annuity_rate());
    let weighted = |leg: &Leg| {
        let sale = paths.sell(&leg.contract, case.retiree.buyer());
        leg.share * paths.interest(&sale)
    };
    legs.iter().map(weighted).sum()
}

/// The first age at which credits are part of a payout from these solved `legs`, if the retiree can
/// reach it.
pub fn first_pooled_age(legs: &[Leg], retiree: &Retiree) -> Option<u32> {
    let purchases =
        legs.iter().filter(|leg| leg.share > 0.0).flat_map(|leg| leg.purchases(retiree.ages()));
    // The first year's payout comes before any credit.
    let year = purchases
        .filter(|(_, contract)| contract.is_tontine())
        .map(|(year, contract)| {
            year + contract.first_year(retiree.ages()[contract.owner as usize] + year as u32).max(1)
        })
        .min()?;
    (year < retiree.pricing_rates.len()).then(|| retiree.age + year as u32)
}
