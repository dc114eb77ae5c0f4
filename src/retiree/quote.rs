//! What a strategy pays a household at first, from its terms alone.

use super::income::Means;
use super::priced_path::along;
use super::strategy::{first_year, pricing_rate, solved_legs};
use super::{Retiree, Valuation};
use crate::contract::year::annuity_payout;
use crate::contract::{Leg, Product, State, Strategy};

/// Amounts are in money a year, and after commission unless they say otherwise.
#[derive(Clone, Copy, Debug)]
pub struct Quote {
    /// The year of the first payment, counted from 0. If it is later, all has gone as priced.
    pub first_year: usize,
    pub pricing_rate: f64,
    pub pension: f64,
    pub before_commission: f64,
    /// The member's, once any increase is over.
    pub after_increase: f64,
    /// The spouse's, if the member died just before the first payment; and once any guarantee and
    /// increase are over.
    pub survivor: Option<[f64; 2]>,
    /// Each from the age at which it is due: the member's, the spouse's beside the member, and the
    /// widowed spouse's.
    pub state_pension: Option<f64>,
    pub spouse_state_pension: Option<[f64; 2]>,
}

/// One leg's reference pension in `year`, and what it is multiplied by.
fn reference(
    leg: &Leg,
    state: State,
    year: usize,
    valuation: &Valuation,
    retiree: &Retiree,
) -> (f64, f64) {
    let contract = &leg.contract;
    let cover = retiree.cover(contract);
    let schedule =
        valuation.schedule(retiree, contract, valuation.first_yields(retiree).annuity_rate);
    let premium = leg.share * retiree.balance;
    let holding =
        along(contract, &schedule, valuation, retiree, |path| path.holding_in(year, premium));
    let Some(terms) = schedule.chunks(retiree.states().len()).nth(year) else { return (0.0, 0.0) };
    let on_entry = terms[retiree.state_on_entry() as usize].pension_rate;
    let terms = &terms[state as usize];
    let reference = match contract.product {
        Product::Annuity { loading } => annuity_payout(premium, loading, on_entry),
        // A first death does not move a tontine's reference pension.
        Product::Tontine { .. } => holding.balance * on_entry,
        Product::Withdrawal => {
            let last = contract
                .bounds
                .last_rate
                .map(|rate| cover.year(year, &[1.0 + rate])[state as usize]);
            contract
                .bounds
                .open(terms, holding, 1.0, last.map(|last| last.pension_rate), 1.0)
                .reference
        }
    };
    (reference, terms.share())
}

pub fn quote(strategy: &Strategy, valuation: &Valuation, retiree: &Retiree) -> Quote {
    let legs = solved_legs(strategy, valuation, retiree);
    let year = first_year(&legs, retiree);
    let means = Means::new(valuation, retiree);
    // Before commission, after it, and after it once the pension is a plain one.
    let pensions = |state: State| {
        let mut sums = [0.0; 3];
        for leg in legs.iter().filter(|leg| leg.contract.first_year(retiree.age) <= year) {
            let (reference, share) = reference(leg, state, year, valuation, retiree);
            sums[0] += share * reference;
            sums[1] += leg.contract.charges.net(share * reference);
            sums[2] += leg.contract.charges.net(means.share(state) * reference);
        }
        sums
    };
    let [before_commission, pension, after_increase] = pensions(retiree.state_on_entry());
    let survivor = retiree
        .spouse
        .is_some()
        .then(|| pensions(State::Spouse))
        .map(|[_, first, later]| [first, later]);
    let state_pensions =
        means.state_pensions_when_due(pension, survivor.map_or(0.0, |[first, _]| first));
    Quote {
        first_year: year,
        pricing_rate: pricing_rate(&legs, valuation, retiree),
        pension,
        before_commission,
        after_increase,
        survivor,
        state_pension: state_pensions.map(|[member, ..]| member),
        spouse_state_pension: survivor
            .and(state_pensions)
            .map(|[_, beside, widowed]| [beside, widowed]),
    }
}
