//! Pricing a contract for one household: the [recursion](super::recursion), run back through its years.

use std::ops::Range;

use super::household::{Lives, Mortality, State};
use super::money_back::MoneyBack;
use super::recursion::{Factors, PolicyYear};
use super::smoothing::Smoothing;
use super::stakes::Stakes;
use super::terms::{Backing, PoolRules, Terms};
use super::{Contract, Product};

/// How many years one pass can price, where each is at a rate of its own.
const YEARS_AT_ONCE: usize = 8;

/// A contract, and the household that holds it. Its *duration* is the number of years since entry.
#[derive(Clone, Copy)]
pub struct Cover<'a> {
    pub contract: &'a Contract,
    /// The member's.
    pub entry_age: u32,
    pub state: State,
    /// Their rates begin at the duration `from`. Money back needs them from entry.
    pub lives: Lives<'a>,
    pub from: usize,
}

/// The i that a factor is taken at.
#[derive(Clone, Copy)]
pub enum Interest<'a> {
    Level(f64),
    /// By duration, and known in advance, as in a glide.
    Foreseen(&'a dyn Fn(usize) -> f64),
    /// By duration. Each year is priced as if its own rate were to last.
    RepricedYearly(&'a dyn Fn(usize) -> f64),
}

fn discount(interest: f64) -> f64 {
    1.0 / (1.0 + interest)
}

impl<'a> Cover<'a> {
    /// That of a household which is just joining.
    pub fn on_entry(contract: &'a Contract, entry_age: u32, lives: Lives<'a>) -> Self {
        Self {
            contract,
            entry_age,
            state: State::on_entry(!lives.spouse.is_empty()),
            lives,
            from: 0,
        }
    }

    /// The duration by which nothing more can be owed.
    fn horizon(&self) -> usize {
        let guarantee_ends =
            self.contract.first_year(self.entry_age) + self.contract.benefits.guarantee_years();
        let for_life = guarantee_ends.max(self.from + self.lives.years());
        self.contract.factor.term(self.entry_age).unwrap_or(for_life)
    }

    fn years_paid(&self, duration: usize) -> Option<usize> {
        duration.checked_sub(self.contract.first_year(self.entry_age))
    }

    #[inline(always)]
    fn year(&self, duration: usize) -> PolicyYear {
        let q = match self.contract.factor.is_certain() {
            true => Mortality::default(),
            false => self.lives.mortality(duration - self.from),
        };
        PolicyYear::new(self.contract, self.years_paid(duration), q)
    }

    /// Goes back from the horizon through these `durations`, at `N` rates of interest side by side.
    /// It hands `take` each one's factors as it opens and as it closes.
    fn recurse<const N: usize>(
        &self,
        durations: Range<usize>,
        discounts: impl Fn(usize) -> [f64; N],
        mut take: impl FnMut(usize, [Factors; N], [Factors; N]),
    ) {
        let step = |duration: usize, factors: &mut [Factors; N]| {
            let year = self.year(duration);
            for (factors, discount) in factors.iter_mut().zip(discounts(duration)) {
                *factors = year.factors(self.state, factors, discount);
            }
        };
        let horizon = self.horizon();
        let mut factors = [Factors::default(); N];
        for duration in (durations.start..horizon.max(durations.end)).rev() {
            let later = factors;
            if duration < horizon {
                step(duration, &mut factors);
            }
            if duration < durations.end {
                take(duration, factors, later);
            }
        }
    }

    /// F at the duration `from`.
    pub fn factor(&self, interest: f64) -> f64 {
        let mut factor = 0.0;
        let discount = discount(interest);
        self.recurse(
            self.from..self.from + 1,
            |_| [discount],
            |_, [now], _| {
                factor = now.living[self.state as usize];
            },
        );
        factor
    }

    /// Adds the terms at each of these `durations` to a `list`.
    pub fn price(
        &self,
        durations: Range<usize>,
        interest: Interest,
        rules: PoolRules,
        list: &mut Vec<Terms>,
    ) {
        let start = list.len();
        let mut add = |duration, now, later| list.push(self.terms(duration, &now, &later, rules));
        match interest {
            _ if self.contract.has_money_back() => self.with_money_back(durations, interest, add),
            Interest::Level(rate) => {
                let discount = discount(rate);
                self.recurse(durations, |_| [discount], |at, [now], [later]| add(at, now, later));
            }
            Interest::Foreseen(rate) => {
                let discounts = |duration| [discount(rate(duration))];
                self.recurse(durations, discounts, |at, [now], [later]| add(at, now, later));
            }
            Interest::RepricedYearly(rate) => {
                for first in durations.clone().step_by(YEARS_AT_ONCE).rev() {
                    let end = durations.end.min(first + YEARS_AT_ONCE);
                    let discounts: [f64; YEARS_AT_ONCE] =
                        std::array::from_fn(|ahead| discount(rate((first + ahead).min(end - 1))));
                    self.recurse(
                        first..end,
                        |_| discounts,
                        |at, now, later| {
                            add(at, now[at - first], later[at - first]);
                        },
                    );
                }
            }
        }
        list[start..].reverse();
    }

    /// As [`recurse`](Self::recurse), for a single life whose heirs get the premium back.
    fn with_money_back(
        &self,
        durations: Range<usize>,
        interest: Interest,
        mut take: impl FnMut(usize, Factors, Factors),
    ) {
        let all = 0..self.lives.years();
        let rate = |duration: usize| match interest {
            Interest::Level(rate) => rate,
            Interest::Foreseen(rate) | Interest::RepricedYearly(rate) => rate(duration),
        };
        let factors = MoneyBack {
            contract: self.contract,
            years: &Vec::from_iter(all.clone().map(|duration| self.year(duration))),
            discounts: &Vec::from_iter(all.map(|duration| discount(rate(duration)))),
        }
        .factors();
        let at = |duration: usize| Factors {
            living: [factors.get(duration).copied().unwrap_or(0.0), 0.0, 0.0],
            guaranteed: 0.0,
        };
        durations.rev().for_each(|duration| take(duration, at(duration), at(duration + 1)));
    }

    fn terms(&self, duration: usize, now: &Factors, later: &Factors, rules: PoolRules) -> Terms {
        let Self { contract, state, .. } = *self;
        let year = self.year(duration);
        let share = year.shares[state as usize];
        // What is left of an annuity-certain after its last year is paid at once.
        let is_over = contract.factor.term(self.entry_age).is_some_and(|term| duration >= term);
        let late = if is_over { 0.0 } else { contract.benefits.payments.late() };
        let mut factor = now.living[state as usize];
        if !contract.is_annuity() {
            // No first instalment is more than the balance, as it could be on a CNU paid yearly.
            factor = factor.max((1.0 - late) * share);
        }
        let follows_a_payment = self.years_paid(duration).is_some_and(|paid| paid > 0);
        Terms {
            state,
            pension_rate: if factor > 0.0 { 1.0 / factor } else { 0.0 },
            smoothing: match contract.is_smoothed() && follows_a_payment {
                true => Smoothing::over(contract.smoothing, factor / share),
                false => Smoothing::NONE,
            },
            shares: year.shares,
            late,
            fee: contract.fee(rules.fee),
            backing: match contract.product {
                Product::Withdrawal => Backing::OwnAccount { at_last_rate: None },
                Product::Tontine { .. } if contract.has_money_back() => {
                    Backing::of_pool(Stakes::on_last_death(year.q.member, 0.0), rules.sharing)
                }
                Product::Tontine { .. } => {
                    Backing::of_pool(year.stakes(state, later), rules.sharing)
                }
                Product::Annuity { .. } => Backing::Insurer {
                    reserves: later.living,
                    on_death: year.need_on_death(state, later),
                },
            },
        }
    }

    /// The terms for as long as anyone can be alive, in a pool with no fee and the usual rule.
    #[cfg(test)]
    pub fn schedule(&self, interest: Interest) -> Vec<Terms> {
        let rules = PoolRules { fee: 0.0, sharing: super::sharing::nominal_gain::RULE };
        let mut list = Vec::new();
        self.price(0..self.lives.years(), interest, rules, &mut list);
        list
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contract::{Benefits, DeathBenefit, Factor, Increase, Rate};

    const MEMBER: [f64; 4] = [0.1, 0.2, 0.5, 1.0];
    const SPOUSE: [f64; 5] = [0.05, 0.1, 0.3, 0.6, 1.0];
    const SINGLE: Lives = Lives { member: &MEMBER, spouse: &[] };
    const COUPLE: Lives = Lives { spouse: &SPOUSE, ..SINGLE };

    fn pension_rates(contract: Contract, lives: Lives, interest: f64) -> Vec<f64> {
        let schedule = Cover::on_entry(&contract, 65, lives).schedule(Interest::Level(interest));
        schedule.iter().map(|terms| terms.pension_rate).collect()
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
        let rate = |duration: usize| 0.01 * duration as f64;
        let rates = Vec::from_iter((1..=20).map(|year| (f64::from(year) / 20.0).powi(3)));
        for factor in [Factor::AnnuityDue, Factor::Certain(11)] {
            let contract = Contract::new(Product::Withdrawal, factor, Rate::Fixed(0.0));
            let cover = Cover::on_entry(&contract, 65, Lives { member: &rates, ..COUPLE });
            let wanted = (0..20).map(|at| cover.schedule(Interest::Level(rate(at)))[at]);
            assert_eq!(cover.schedule(Interest::RepricedYearly(&rate)), Vec::from_iter(wanted));
        }
    }
}
