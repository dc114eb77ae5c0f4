//! What a strategy pays a household at first, from its terms alone.

use super::income::OtherIncome;
use super::strategy::{first_year, pricing_rate};
use crate::contract::{Leg, Product, State, Strategy};
use crate::limits;
use crate::projection::PricedPaths;
use crate::projection::retiree::{Retiree, RetireeCase};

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
    (year, state): (usize, State),
    retiree: &Retiree,
    paths: &mut PricedPaths,
) -> (f64, f64) {
    if year >= retiree.lives().years() {
        return (0.0, 0.0);
    }
    let sale = paths.sell(&leg.contract, retiree.buyer());
    // A first death moves the reference pension of an own account alone.
    let priced_as =
        if leg.contract.product == Product::Withdrawal { state } else { retiree.state_on_entry() };
    let statement = paths.statement(&sale, (year, priced_as), leg.share * retiree.balance);
    (statement.closing.last_pension[0], paths.terms(&sale, state, year).share()[0])
}

pub fn quote(strategy: &Strategy, case: RetireeCase) -> Quote {
    let RetireeCase { valuation, retiree } = case;
    let legs = case.solved_legs(strategy);
    let year = first_year(&legs, retiree);
    let mut paths = case.priced_paths(case.first_annuity_rate());
    // Before commission, after it, and after it once the pension is a plain one.
    let mut pensions = |state: State| {
        let mut sums = [0.0; 3];
        for leg in legs.iter().filter(|leg| leg.contract.first_year(retiree.age) <= year) {
            let (reference, share) = reference(leg, (year, state), retiree, &mut paths);
            sums[0] += share * reference;
            sums[1] += leg.contract.charges.net(share * reference);
            sums[2] += leg.contract.charges.net(valuation.households.share(state) * reference);
        }
        sums
    };
    let [before_commission, pension, after_increase] = pensions(retiree.state_on_entry());
    let survivor = retiree
        .spouse
        .is_some()
        .then(|| pensions(State::Spouse))
        .map(|[_, first, later]| [first, later]);
    let other_income = OtherIncome::new(case);
    // Everyone is old enough after so many years.
    let when_due = |state: State, pension: f64| {
        other_income.state_pensions(other_income.claimants(state, limits::AGE as usize), pension)
    };
    let [members, beside_member] = when_due(retiree.state_on_entry(), pension);
    let state_pension = valuation.households.state_pension.map(|_| members);
    Quote {
        first_year: year,
        pricing_rate: pricing_rate(&legs, case),
        pension,
        before_commission,
        after_increase,
        survivor,
        state_pension,
        spouse_state_pension: state_pension
            .and(survivor)
            .map(|[first, _]| [beside_member, when_due(State::Spouse, first)[1]]),
    }
}
