//! The group gain as one retiree meets it.

use crate::contract::{Contract, Leg, Owner};
use crate::experience::Experience;
use crate::projection::retiree::{
    Account, Conditions, Flows, Retiree, RetireeCase, Valuation, Viewpoint,
};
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
    let balance = retiree.premium_of(Owner::Member);
    let retiree = &Retiree { spouse: None, balance, ..retiree.clone() };
    let mut account = Account::new(retiree, &legs, Viewpoint::Simulated, experience.runs());
    let mut flows = Flows::default();
    let mut year = Conditions::new(RetireeCase { valuation, retiree }, &legs, experience, 0);
    let gains = |t: usize| {
        year.load(t);
        account.step(&year, &mut flows);
        let fair_rate = valuation.sharing.fair_credit(retiree.pricing_rates[t]);
        let gain = |(credit, at_risk): (&f64, &f64)| match at_risk * fair_rate {
            0.0 => 1.0,
            fair_credit => credit / fair_credit,
        };
        flows.credit.iter().zip(&flows.at_risk).map(gain).collect()
    };
    let gains: Vec<Vec<f64>> = (0..years).map(gains).collect();
    let survivors = Weights::new(&year.chances.closing);
    if survivors.is_empty() {
        return gains;
    }
    let picked = survivors.resample();
    gains.iter().map(|gains| picked.iter().map(|&run| gains[run]).collect()).collect()
}
