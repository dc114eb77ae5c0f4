//! What a strategy pays a household at first, from its terms alone.

use super::income::OtherIncome;
use super::strategy::{first_year, pricing_rate};
use crate::contract::{ByOwner, Contract, Leg, Product, State, Strategy};
use crate::projection::PricedPaths;
use crate::projection::retiree::{Retiree, RetireeCase};

/// Amounts are in money a year, and after commission unless they say otherwise.
#[derive(Clone, Copy, Debug)]
pub struct Quote {
    /// The year of the first payment, counted from 0. If it is later, all has gone as priced.
    pub first_year: usize,
    pub pricing_rate: f64,
    /// The household's; and the part of that from the spouse's own savings.
    pub pension: f64,
    pub spouses_own: Option<f64>,
    pub before_commission: f64,
    /// Once any increase is over.
    pub after_increase: f64,
    /// The spouse's, if the member died just before the first payment; and once any guarantee and
    /// increase are over.
    pub survivor: Option<[f64; 2]>,
    /// Each from the age at which it is due: the member's, the spouse's beside the member, and the
    /// widowed spouse's.
    pub state_pension: Option<f64>,
    pub spouse_state_pension: Option<[f64; 2]>,
    pub social_insurance: ByOwner<Option<f64>>,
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
    // By owner: before commission, after it, and after it once the pension is a plain one.
    let mut pensions = |state: State| {
        let mut sums = [[0.0; 2]; 3];
        for leg in legs.iter().filter(|leg| leg.first_year(retiree.ages()) <= year) {
            let (reference, share) = reference(leg, (year, state), retiree, &mut paths);
            let Contract { owner, charges, .. } = leg.contract;
            let plain_share = valuation.households.share(owner, state);
            sums[0][owner as usize] += share * reference;
            sums[1][owner as usize] += charges.net(share * reference);
            sums[2][owner as usize] += charges.net(plain_share * reference);
        }
        sums
    };
    let sum = |[member, spouse]: ByOwner<f64>| member + spouse;
    let [before_commission, pension, after_increase] = pensions(retiree.state_on_entry());
    let survivor = retiree.spouse.is_some().then(|| pensions(State::Spouse));
    let other_income = OtherIncome::new(case);
    let when_due = |state: State, pensions| other_income.when_due(state).state_pensions(pensions);
    let [members, beside_member] = when_due(retiree.state_on_entry(), pension);
    let state_pension = valuation.households.state_pension.as_ref().map(|_| members);
    Quote {
        first_year: year,
        pricing_rate: pricing_rate(&legs, case),
        pension: sum(pension),
        spouses_own: retiree.has_two_pensions().then_some(pension[1]),
        before_commission: sum(before_commission),
        after_increase: sum(after_increase),
        survivor: survivor.map(|[_, first, later]| [sum(first), sum(later)]),
        state_pension,
        social_insurance: retiree.awards.map(|award| Some(award?.amount)),
        spouse_state_pension: state_pension
            .and(survivor)
            .map(|[_, first, _]| [beside_member, when_due(State::Spouse, first)[1]]),
    }
}
