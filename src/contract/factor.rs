//! The factors of any contract: which way the recursion is run for it.

use std::ops::Range;

use super::cover::{Cover, Interest, PricedYear};
use super::household::{Lives, Mortality, State};
use super::{Contract, money_back};
use crate::lanes::{LANES, Lanes};

impl Cover<'_> {
    /// Adds each of these `years` to a `list`.
    pub fn price(&self, years: Range<usize>, interest: Interest, list: &mut Vec<PricedYear>) {
        let start = list.len();
        list.resize(start + years.len(), PricedYear::default());
        let list = &mut list[start..];
        match interest {
            _ if self.contract.has_money_back() => {
                money_back::price(self, years.start, interest, list)
            }
            Interest::RepricedYearly(rate) => {
                for (t, year) in years.zip(list.chunks_mut(1)) {
                    self.recurse(t, Interest::Level(rate(t)), year);
                }
            }
            Interest::Level(_) | Interest::Foreseen(_) => self.recurse(years.start, interest, list),
        }
    }
}

/// Prices the first `years` of one household that joins at this `age`.
fn price_one(
    (contract, state): (&Contract, State),
    (age, lives): (u32, Lives),
    years: usize,
    interest: Interest,
) -> Vec<PricedYear> {
    let in_lanes = |Mortality { member, spouse }| Mortality {
        member: Lanes::all(member),
        spouse: Lanes::all(spouse),
    };
    let rates = Vec::from_iter((0..lives.years()).map(|t| in_lanes(lives.mortality(t))));
    let mut priced = Vec::new();
    Cover::new(contract, state, [(0, age); LANES], (0, &rates)).price(
        0..years,
        interest,
        &mut priced,
    );
    priced
}

/// F on entry at this `age`, for one household at each of some rates of `interest`.
pub fn factor(contract: &Contract, age: u32, lives: Lives, interest: Lanes) -> Lanes {
    let state = State::on_entry(!lives.spouse.is_empty());
    price_one((contract, state), (age, lives), 1, Interest::Level(interest))[0].factor
}

/// The terms of a household of 65 for as long as anyone can be alive, in a pool with no fee.
#[cfg(test)]
pub fn schedule(
    contract: &Contract,
    state: State,
    lives: Lives,
    interest: Interest,
) -> Vec<super::Terms> {
    let rules = super::PoolRules { fee: 0.0, sharing: super::sharing::nominal_gain::RULE };
    let years = price_one((contract, state), (65, lives), lives.years(), interest);
    years.iter().map(|year| super::Terms::new(contract, state, year, &rules)).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contract::{Benefits, DeathBenefit, Factor, Increase, Product, Rate};

    const MEMBER: [f64; 4] = [0.1, 0.2, 0.5, 1.0];
    const SPOUSE: [f64; 5] = [0.05, 0.1, 0.3, 0.6, 1.0];
    const SINGLE: Lives = Lives { member: &MEMBER, spouse: &[] };
    const COUPLE: Lives = Lives { spouse: &SPOUSE, ..SINGLE };

    fn pension_rates(contract: Contract, lives: Lives, interest: f64) -> Vec<f64> {
        let state = State::on_entry(!lives.spouse.is_empty());
        let schedule = schedule(&contract, state, lives, Interest::Level(Lanes::all(interest)));
        schedule.iter().map(|terms| terms.pension_rate[0]).collect()
    }

    #[track_caller]
    fn assert_close(found: f64, wanted: f64) {
        assert!((found - wanted).abs() < 1e-14, "{found} is not {wanted}");
    }

    #[test]
    fn a_couples_factor_adds_the_survivors_share_of_the_years_that_she_is_alone() {
        let alone = 0.95 * 0.1 + 0.855 * 0.28 + 0.5985 * 0.64 + 0.2394;
        let factor = |lives| 1.0 / pension_rates(Contract::level_tontine(0, 0), lives, 0.0)[0];
        assert_close(factor(COUPLE), 2.98 + 0.6 * alone);
        assert_close(factor(SINGLE), 2.98);
    }

    #[test]
    fn an_annuity_certain_takes_no_account_of_death_and_then_pays_what_is_left() {
        let contract =
            |years| Contract::new(Product::Withdrawal, Factor::Certain(years), Rate::Fixed(0.0));
        // d / (1 − vⁿ), with three of five years left.
        assert_close(pension_rates(contract(5), SINGLE, 0.25)[2], 0.2 / (1.0 - 0.512));
        assert_eq!(pension_rates(contract(2), SINGLE, 0.0), [0.5, 1.0, 1.0, 1.0]);
    }

    #[test]
    fn a_cnu_paid_yearly_is_eleven_twenty_fourths_less_but_never_pays_more_than_the_balance() {
        let contract = Contract { factor: Factor::Cnu, ..Contract::level_tontine(0, 0) };
        let rates = pension_rates(contract, SINGLE, 0.0);
        assert_close(rates[1], 1.0 / (2.2 - 11.0 / 24.0));
        assert_eq!(rates[3], 1.0);
    }

    #[test]
    fn a_guarantee_can_outlast_both_lives() {
        let benefits = Benefits {
            on_death: DeathBenefit::Guarantee(8),
            increase: Some(Increase { years: 2, by: 0.5 }),
            ..Benefits::PLAIN
        };
        let contract = Contract { benefits, ..Contract::level_tontine(0, 0) };
        assert_close(1.0 / pension_rates(contract, COUPLE, 0.0)[0], 9.0);
    }

    #[test]
    fn repricing_yearly_takes_each_year_from_the_schedule_at_its_own_rate() {
        let rate = |t: usize| Lanes::all(0.1 * t as f64);
        for factor in [Factor::AnnuityDue, Factor::Certain(2)] {
            let contract = Contract::new(Product::Withdrawal, factor, Rate::Fixed(0.0));
            let at = |interest| schedule(&contract, State::Both, COUPLE, interest);
            let wanted = (0..5).map(|t| at(Interest::Level(rate(t))).remove(t));
            assert_eq!(at(Interest::RepricedYearly(&rate)), Vec::from_iter(wanted));
        }
    }
}
