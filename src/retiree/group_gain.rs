//! The group gain as one retiree meets it.

use super::conditions::Conditions;
use super::flows::{Flows, World};
use super::household_account::HouseholdAccount;
use super::{Retiree, Valuation};
use crate::contract::{Contract, Leg};
use crate::pool::experience::Experience;
use crate::stats::Weights;

/// The group gain that a single retiree with a flat tontine meets, by year and run, given that they live
/// through `years`. Runs come as often as the retiree survives in them.
pub fn group_gains(
    valuation: &Valuation,
    retiree: &Retiree,
    experience: &Experience,
    years: usize,
) -> Vec<Vec<f64>> {
    let legs = [Leg::whole(Contract::level_tontine(0, 0))];
    let retiree = &Retiree { spouse: None, ..retiree.clone() };
    let runs = experience.runs();
    let mut account = HouseholdAccount::new(retiree, &legs, World::Simulated, runs);
    let mut flows = Flows::new(runs);
    let mut year = Conditions::new(valuation, retiree, [&legs[..]].into_iter(), runs, 0);
    let gains = |t: usize| {
        year.load(t, valuation, retiree, experience);
        account.step(valuation, retiree, &year, &mut flows);
        let expected = valuation.sharing.fair_credit(retiree.pricing_rates[t]);
        flows
            .credit_rate
            .iter()
            .map(|rate| if expected > 0.0 { rate / expected } else { 1.0 })
            .collect()
    };
    let gains: Vec<Vec<f64>> = (0..years).map(gains).collect();
    let survivors = Weights::new(&year.chances.closing);
    if survivors.is_empty() {
        return gains;
    }
    let picked = survivors.resample();
    gains.iter().map(|gains| picked.iter().map(|&run| gains[run]).collect()).collect()
}
