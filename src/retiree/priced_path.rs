//! A household's balance if nobody in it dies, and returns, rates and others' deaths are as priced.

use super::{Retiree, Valuation};
use crate::contract::year::{net_growth, with_credit};
use crate::contract::{Contract, Fate, Holding, Terms};

/// The holding that `premium` has become as `year` opens. `schedule` is the contract's.
pub fn holding_in(
    year: usize,
    premium: f64,
    contract: &Contract,
    schedule: &[Terms],
    valuation: &Valuation,
    retiree: &Retiree,
) -> Holding {
    let state = retiree.state_on_entry();
    let mut holding = Holding::new(premium);
    for (t, terms) in schedule.chunks(retiree.states().len()).take(year).enumerate() {
        let growth = net_growth(1.0 + retiree.mean_return_in(t), contract.fee(valuation.fee));
        let midyear = terms[state as usize].open(holding, growth);
        let mut split = midyear.split(Fate::Survives(state));
        if contract.is_tontine() {
            split.kept = with_credit(split.kept, valuation.priced_credit(midyear.stakes.q, t));
        }
        holding = split.carried(split.settle_alone());
    }
    holding
}

/// The pension in `year` per unit put in, after commission.
pub fn pension_in(
    year: usize,
    contract: &Contract,
    valuation: &Valuation,
    retiree: &Retiree,
) -> f64 {
    let schedule = valuation.schedule(retiree, contract, valuation.mean_annuity_rate);
    let holding = holding_in(year, 1.0, contract, &schedule, valuation, retiree);
    let terms = schedule[year * retiree.states().len() + retiree.state_on_entry() as usize];
    contract.charges.net(terms.open(holding, 1.0).pension)
}
