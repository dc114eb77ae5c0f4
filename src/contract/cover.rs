//! Pricing a contract for one household, by the [recursion](super::recursion).

use std::ops::Range;

use super::household::{Lives, Mortality, State};
use super::recursion::{Factors, Outlook};
use super::stakes::Stakes;
use super::year::{Refund, Terms};
use super::{Contract, Product, money_back};

/// A contract, and the household that holds it.
#[derive(Clone, Copy)]
pub struct Cover<'a> {
    pub contract: &'a Contract,
    pub lives: Lives<'a>,
}

impl Cover<'_> {
    pub fn states(self) -> &'static [State] {
        State::open_to(self.lives.is_couple())
    }

    /// The years in which anything can be owed.
    pub(super) fn horizon(self) -> usize {
        let guarantee_ends =
            self.contract.first_year(self.lives.age) + self.contract.benefits.guarantee_years();
        self.contract.factor.term(self.lives.age).unwrap_or(self.lives.years().max(guarantee_ends))
    }

    fn outlook(self, t: usize) -> Outlook {
        let years_paid = t.checked_sub(self.contract.first_year(self.lives.age));
        let is_certain = self.contract.factor.is_certain();
        let q = if is_certain { Mortality::default() } else { self.lives.mortality(t) };
        Outlook::new(self.contract, years_paid, q)
    }

    /// What is left of an annuity-certain after its last year is paid at once.
    fn after_the_term(self, t: usize, state: State) -> Terms {
        let outlook = self.outlook(t);
        let at_once = outlook.shares[state as usize];
        Terms { late: 0.0, ..outlook.terms(self.contract, state, at_once, &Factors::default()) }
    }

    fn money_back_schedule(self, accumulation: impl Fn(usize) -> f64) -> Vec<Terms> {
        let outlooks: Vec<Outlook> = (0..self.lives.years()).map(|t| self.outlook(t)).collect();
        let shares: Vec<f64> = outlooks.iter().map(|year| year.shares[0]).collect();
        let (refund, invested) = match self.contract.product {
            Product::Annuity { loading } => (Refund::Whole, 1.0 - loading),
            Product::Withdrawal | Product::Tontine { .. } => (Refund::UpToBalance, 1.0),
        };
        let path = money_back::Path {
            rates: self.lives.member,
            shares: &shares,
            late: self.contract.priced_late(),
            accumulations: &Vec::from_iter((0..shares.len()).map(accumulation)),
            refund,
        };
        let terms = |(outlook, factor): (&Outlook, f64)| Terms {
            stakes: Stakes::on_last_death(outlook.q.member, 0.0),
            refund,
            ..outlook.terms(self.contract, State::Member, factor, &Factors::default())
        };
        outlooks.iter().zip(path.factors(invested)).map(terms).collect()
    }

    /// The terms by year and state, for as long as anyone can be alive, at one rate of interest.
    #[cfg(test)]
    pub fn schedule(self, accumulation: f64) -> Vec<Terms> {
        self.terms_in(0..self.lives.years(), |_| accumulation)
    }

    /// The terms in those of `years` in which anyone can be alive, by year and state. `accumulation`
    /// gives 1 + i for each year since entry.
    pub fn terms_in(self, years: Range<usize>, accumulation: impl Fn(usize) -> f64) -> Vec<Terms> {
        let states = self.states();
        let years = years.start..years.end.min(self.lives.years());
        if years.is_empty() {
            return Vec::new();
        }
        if self.contract.has_money_back() {
            return self.money_back_schedule(accumulation)[years].into();
        }
        let mut backwards = Vec::with_capacity(years.len() * states.len());
        for t in (self.horizon().max(years.start)..years.end).rev() {
            backwards.extend(states.iter().rev().map(|&state| self.after_the_term(t, state)));
        }
        let mut later = Factors::default();
        for t in (years.start..self.horizon()).rev() {
            let outlook = self.outlook(t);
            let now = outlook.factors(self.states(), &later, accumulation(t));
            if t < years.end {
                for &state in states.iter().rev() {
                    backwards.push(outlook.terms(
                        self.contract,
                        state,
                        now.living[state as usize],
                        &later,
                    ));
                }
            }
            later = now;
        }
        backwards.reverse();
        backwards
    }

    /// The same, where each year is priced as if its own rate were to last.
    pub fn terms_repriced_yearly(
        self,
        years: Range<usize>,
        accumulation: impl Fn(usize) -> f64,
    ) -> Vec<Terms> {
        let years = years.start..years.end.min(self.lives.years());
        if self.contract.has_money_back() || years.end > self.horizon() {
            return years.flat_map(|t| self.terms_in(t..t + 1, |_| accumulation(t))).collect();
        }
        // One pass carries a recursion for each year, and ends it on reaching that year.
        let mut pending: Vec<(Factors, f64)> =
            years.clone().map(|t| (Factors::default(), accumulation(t))).collect();
        let mut backwards = Vec::with_capacity(years.len() * self.states().len());
        for t in (years.start..self.horizon()).rev() {
            let outlook = self.outlook(t);
            if let Some((later, accumulation)) = pending.pop_if(|_| years.contains(&t)) {
                let now = outlook.factors(self.states(), &later, accumulation);
                for &state in self.states().iter().rev() {
                    backwards.push(outlook.terms(
                        self.contract,
                        state,
                        now.living[state as usize],
                        &later,
                    ));
                }
            }
            for (later, accumulation) in &mut pending {
                *later = outlook.factors(self.states(), later, *accumulation);
            }
        }
        backwards.reverse();
        backwards
    }

    /// The terms of year `t` alone, by each of many rates of interest and then by state.
    pub fn year(self, t: usize, accumulations: &[f64]) -> Vec<Terms> {
        let states = self.states();
        if self.contract.has_money_back() {
            let at = |&accumulation: &f64| self.terms_in(t..t + 1, move |_| accumulation);
            return accumulations.iter().flat_map(at).collect();
        }
        if t >= self.horizon() {
            // Nothing is left to discount.
            return self.terms_in(t..t + 1, |_| 1.0).repeat(accumulations.len());
        }
        let mut later = vec![Factors::default(); accumulations.len()];
        for outlook in (t + 1..self.horizon()).rev().map(|year| self.outlook(year)) {
            for (later, &accumulation) in later.iter_mut().zip(accumulations) {
                // As constants, the states cost no inner loop.
                *later = if self.lives.is_couple() {
                    outlook.factors(&State::ALL, later, accumulation)
                } else {
                    outlook.factors(&[State::Member], later, accumulation)
                };
            }
        }
        let mut terms = Vec::with_capacity(accumulations.len() * states.len());
        let outlook = self.outlook(t);
        for (later, &accumulation) in later.iter().zip(accumulations) {
            let now = outlook.factors(self.states(), later, accumulation);
            for &state in states {
                terms.push(outlook.terms(self.contract, state, now.living[state as usize], later));
            }
        }
        terms
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contract::{Benefits, DeathBenefit, Factor, Increase, Rate};

    const MEMBER: [f64; 4] = [0.1, 0.2, 0.5, 1.0];
    const SPOUSE: [f64; 5] = [0.05, 0.1, 0.3, 0.6, 1.0];
    const SINGLE: Lives = Lives { age: 65, member: &MEMBER, spouse: &[] };
    const COUPLE: Lives = Lives { spouse: &SPOUSE, ..SINGLE };

    fn pension_rates(contract: Contract, lives: Lives, accumulation: f64) -> Vec<f64> {
        let schedule = Cover { contract: &contract, lives }.schedule(accumulation);
        schedule.iter().map(|terms| terms.pension_rate).collect()
    }

    #[track_caller]
    fn assert_close(found: f64, wanted: f64) {
        assert!((found - wanted).abs() < 1e-14, "{found} is not {wanted}");
    }

    #[test]
    fn a_couples_factor_adds_the_survivors_share_of_the_years_that_she_is_alone() {
        let alone = 0.95 * 0.1 + 0.855 * 0.28 + 0.5985 * 0.64 + 0.2394;
        let rates = pension_rates(Contract::level_tontine(0, 0), COUPLE, 1.0);
        assert_close(1.0 / rates[State::Both as usize], 2.98 + 0.6 * alone);
        assert_close(1.0 / rates[State::Member as usize], 2.98);
    }

    #[test]
    fn an_annuity_certain_takes_no_account_of_death_and_then_pays_what_is_left() {
        let contract =
            |years| Contract::new(Product::Withdrawal, Factor::Certain(years), Rate::Fixed(0.0));
        // d / (1 − vⁿ), with three of five years left.
        assert_close(pension_rates(contract(5), SINGLE, 1.25)[2], 0.2 / (1.0 - 0.512));
        assert_eq!(pension_rates(contract(2), SINGLE, 1.0), [0.5, 1.0, 1.0, 1.0]);
    }

    #[test]
    fn a_cnu_paid_yearly_is_eleven_twenty_fourths_less_but_never_pays_more_than_the_balance() {
        let contract = Contract { factor: Factor::Cnu, ..Contract::level_tontine(0, 0) };
        let rates = pension_rates(contract, SINGLE, 1.0);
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
        assert_close(1.0 / pension_rates(contract, COUPLE, 1.0)[State::Both as usize], 9.0);
    }

    #[test]
    fn one_year_at_many_rates_is_that_year_of_each_schedule() {
        let benefits = Benefits { on_death: DeathBenefit::Share(0.3), ..Benefits::PLAIN };
        let contract = Contract { benefits, ..Contract::level_tontine(0, 1) };
        let cover = Cover { contract: &contract, lives: COUPLE };
        let of_schedules = [1.0, 1.3].map(|rate| cover.schedule(rate)[6..9].to_vec()).concat();
        assert_eq!(cover.year(2, &[1.0, 1.3]), of_schedules);
    }

    #[test]
    fn repricing_yearly_takes_each_year_from_the_schedule_at_its_own_rate() {
        let accumulation = |t: usize| 1.0 + 0.1 * t as f64;
        for factor in [Factor::AnnuityDue, Factor::Certain(2)] {
            let contract = Contract::new(Product::Withdrawal, factor, Rate::Fixed(0.0));
            let cover = Cover { contract: &contract, lives: COUPLE };
            let wanted =
                (1..4).flat_map(|t| cover.schedule(accumulation(t))[3 * t..][..3].to_vec());
            assert_eq!(cover.terms_repriced_yearly(1..4, accumulation), Vec::from_iter(wanted));
        }
    }

    #[test]
    fn the_vector_form_for_plain_lives_agrees() {
        // More runs than it takes at once.
        let interest: Vec<f64> = (0..100).map(|run| f64::from(run - 20) / 200.0).collect();
        for factor in [Factor::AnnuityDue, Factor::Cnu, Factor::Certain(2), Factor::Certain(9)] {
            let contract = Contract::new(Product::Withdrawal, factor, Rate::Fixed(0.0));
            for t in 0..MEMBER.len() {
                let mut by_run = interest.clone();
                factor.payout_rates_by_run(SINGLE, t, &mut by_run);
                for (found, interest) in by_run.into_iter().zip(&interest) {
                    assert_close(found, pension_rates(contract, SINGLE, 1.0 + interest)[t]);
                }
            }
        }
    }
}
