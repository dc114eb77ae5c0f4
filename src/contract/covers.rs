//! Pricing one contract for many households at once. It takes the [recursion](super::recursion) through
//! them side by side, in loops that the compiler vectorises. But for rounding, it gives each one what
//! [`Cover`](super::Cover) does.

use std::ops::Range;

pub use super::abreast::{ABREAST, Abreast};
use super::abreast::{FactorsAbreast, MortalityAbreast};
use super::household::State;
use super::level_years::{LevelTerms, LevelYears};
use super::recursion::Outlook;
use super::{Contract, Terms};

/// A household to be priced. Years are counted from any start that all of them share.
#[derive(Clone, Copy)]
pub struct Insured<'a> {
    /// The year that its rates begin with, and the first in which the contract pays it.
    pub first: usize,
    pub first_paid: usize,
    /// Pricing q to the last age. Either may be empty.
    pub member: &'a [f64],
    pub spouse: &'a [f64],
}

/// Each household's 1 + i.
#[derive(Clone, Copy)]
pub enum Interest<'a> {
    Level(&'a Abreast<f64>),
    ByYear(&'a dyn Fn(usize) -> Abreast<f64>),
}

impl Interest<'_> {
    #[inline(always)]
    fn in_year(self, t: usize) -> Abreast<f64> {
        match self {
            Self::Level(accumulations) => *accumulations,
            Self::ByYear(accumulations) => accumulations(t),
        }
    }
}

/// Room for pricing. It is [loaded](Self::load) with some households, and then prices them.
#[derive(Default)]
pub struct Covers {
    /// The year that `rates` begin with. They go on while anything can be owed.
    from: usize,
    rates: Vec<MortalityAbreast>,
    first_paid: Abreast<usize>,
}

/// One year of the recursion.
pub struct PricedYear<'a> {
    /// A copy, since the compiler will not vectorise a loop that reads it only on some paths.
    contract: Contract,
    t: usize,
    /// Whether every household is past any deferral, increase or guarantee.
    pub is_level: bool,
    level: LevelYears,
    first_paid: &'a Abreast<usize>,
    q: &'a MortalityAbreast,
    now: FactorsAbreast,
    later: FactorsAbreast,
}

impl PricedYear<'_> {
    #[inline(always)]
    fn outlook(&self, lane: usize) -> Outlook {
        Outlook::new(&self.contract, self.t.checked_sub(self.first_paid[lane]), self.q.of(lane))
    }

    #[inline(always)]
    fn work_out(&mut self, state: State, accumulations: &Abreast<f64>) {
        for (lane, &accumulation) in accumulations.iter().enumerate() {
            self.now.living[state as usize][lane] =
                self.outlook(lane).factor(state, &self.later.of(lane), accumulation);
        }
    }

    /// Works out `now` from `later`. Each state has a loop of its own, in which it is a constant.
    #[inline(always)]
    fn step(&mut self, alive: State, accumulations: &Abreast<f64>) {
        if alive.has_member() {
            self.work_out(State::Member, accumulations);
        }
        if alive.has_spouse() {
            self.work_out(State::Spouse, accumulations);
        }
        if alive == State::Both {
            self.work_out(State::Both, accumulations);
        }
        if self.contract.benefits.guarantee_years() > 0 {
            for (lane, &accumulation) in accumulations.iter().enumerate() {
                self.now.guaranteed[lane] =
                    self.outlook(lane).guaranteed(&self.later.of(lane), accumulation);
            }
        }
    }

    #[inline(always)]
    pub fn terms(&self, lane: usize, state: State) -> Terms {
        let factor = self.now.living[state as usize][lane];
        self.outlook(lane).terms(&self.contract, state, factor, &self.later.of(lane))
    }

    /// What a tontine needs of them in a year that [`is_level`](Self::is_level), with less work.
    #[inline(always)]
    pub fn level_terms(&self, state: State) -> LevelTerms {
        self.level.terms(state, self.q, &self.now.living[state as usize], &self.later)
    }

    /// Adds those of the first `lanes` to a list by lane and state.
    #[inline(never)]
    pub fn add_terms(&self, lanes: usize, states: &[State], list: &mut Vec<Terms>) {
        for lane in 0..lanes.min(ABREAST) {
            for &state in states {
                state.as_constant(
                    #[inline(always)]
                    |state| list.push(self.terms(lane, state)),
                );
            }
        }
    }
}

impl Covers {
    /// Takes up to [`ABREAST`] households, to be priced in years `from` on.
    #[inline(always)]
    pub fn load<'a>(&mut self, from: usize, households: impl Iterator<Item = Insured<'a>>) {
        self.from = from;
        self.rates.clear();
        self.first_paid = [0; ABREAST];
        for (lane, insured) in (0..ABREAST).zip(households) {
            let Insured { first, first_paid, member, spouse } = insured;
            self.first_paid[lane] = first_paid;
            self.reach(first + member.len().max(spouse.len()));
            let rates = self.rates.get_mut(first.saturating_sub(from)..).unwrap_or_default();
            let to_come = |life: &'a [f64]| life.get(from.saturating_sub(first)..).unwrap_or(&[]);
            rates.iter_mut().zip(to_come(member)).for_each(|(year, &q)| year.member[lane] = q);
            rates.iter_mut().zip(to_come(spouse)).for_each(|(year, &q)| year.spouse[lane] = q);
        }
    }

    /// Adds years of certain death up to `end`. They change no earlier year's terms.
    #[inline(always)]
    fn reach(&mut self, end: usize) {
        let years = end.saturating_sub(self.from).max(self.rates.len());
        self.rates.resize(years, MortalityAbreast::CERTAIN);
    }

    /// Hands `take` each of `years`, from the last back, priced for households in the state `alive`
    /// and in those that it leads to.
    ///
    /// The contract must be [priced on lives](Contract::is_priced_on_lives). Call it within
    /// [`vectorized`](crate::simd::vectorized).
    #[inline(always)]
    pub fn price(
        &mut self,
        contract: &Contract,
        alive: State,
        years: Range<usize>,
        interest: Interest,
        mut take: impl FnMut(usize, &PricedYear),
    ) {
        let benefits = contract.benefits;
        let last_begun = self.first_paid.into_iter().max().unwrap_or(0);
        self.reach(years.end.max(last_begun + benefits.guarantee_years()));
        let end = self.from + self.rates.len();

        let mut level = LevelYears::new(contract);
        let mut level_from = end;
        if let Interest::Level(accumulations) = interest {
            level.set_interest(accumulations);
            let increased = benefits.increase.map_or(0, |increase| increase.years);
            level_from = end.min(last_begun + increased.max(benefits.guarantee_years()));
        }
        let mut factors = FactorsAbreast::default();
        let unwanted_from = level_from.max(years.end);
        for q in self.rates[unwanted_from - self.from..].iter().rev() {
            level.step(alive, q, &mut factors);
        }

        let mut year = PricedYear {
            contract: *contract,
            t: unwanted_from,
            is_level: true,
            level,
            first_paid: &self.first_paid,
            q: &MortalityAbreast::CERTAIN,
            now: factors,
            later: factors,
        };
        for t in (years.start..unwanted_from).rev() {
            year.t = t;
            year.is_level = t >= level_from;
            year.q = &self.rates[t - self.from];
            year.later.copy(&year.now);
            if year.is_level {
                year.level.step(alive, year.q, &mut year.now);
            } else {
                year.step(alive, &interest.in_year(t));
            }
            if t < years.end {
                take(t, &year);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contract::{
        Benefits, Cover, DeathBenefit, Factor, Increase, Lives, Payments, Stakes,
    };

    /// q that rises to 1 in so many years.
    fn rates(years: usize) -> Vec<f64> {
        (1..=years).map(|year| (year as f64 / years as f64).powi(3)).collect()
    }

    fn contracts() -> Vec<Contract> {
        let on_death = [
            DeathBenefit::None,
            DeathBenefit::Share(0.3),
            DeathBenefit::Share(1.0),
            DeathBenefit::Guarantee(9),
        ];
        let increases = [None, Some(Increase { years: 2, by: 0.5 })];
        let payments = [Payments::Yearly, Payments::Monthly];
        let factors = [Factor::AnnuityDue, Factor::Cnu];
        itertools::iproduct!(on_death, increases, payments, factors, [0, 3])
            .map(|(on_death, increase, payments, factor, wait)| Contract {
                benefits: Benefits { on_death, increase, payments, ..Benefits::PLAIN },
                factor,
                ..Contract::level_tontine(0, wait)
            })
            .collect()
    }

    #[track_caller]
    fn assert_alike(found: Terms, wanted: Terms, kept_matters: bool) {
        let numbers = |terms: Terms| {
            let kept = if kept_matters { terms.stakes.kept } else { [1.0; 3] };
            let rest = [terms.pension_rate, terms.on_death, terms.stakes.to_heirs];
            [
                terms.shares,
                kept,
                rest,
                [terms.stakes.q, terms.late, terms.smoothing.pension(2.0, 1.0)],
            ]
            .concat()
        };
        let mut pairs = numbers(found).into_iter().zip(numbers(wanted));
        assert!(pairs.all(|(a, b)| (a - b).abs() < 1e-13), "{found:?} is not {wanted:?}");
    }

    #[track_caller]
    fn assert_level_alike(found: LevelTerms, lane: usize, wanted: Terms, kept_matters: bool) {
        // Nobody survives to take a credit where q is 1.
        let q = found.fair_credit[lane] / (1.0 + found.fair_credit[lane]);
        let q = if wanted.stakes.q < 1.0 { q } else { 1.0 - q };
        let stakes = Stakes { kept: found.kept.map(|kept| kept[lane]), q, ..wanted.stakes };
        let found = Terms { pension_rate: found.pension_rate[lane], stakes, ..wanted };
        assert_alike(found, wanted, kept_matters);
    }

    #[test]
    fn each_household_gets_the_terms_that_it_would_alone() {
        // They differ in both lives, in their rate of interest and in the year that they join.
        let lives: Vec<_> = (0..11).map(|i| (rates(4 + i), rates(13 - i))).collect();
        let first = |lane: usize| lane % 4;
        let mut covers = Covers::default();
        let mut compared = 0;
        for (contract, drift) in itertools::iproduct!(contracts(), [0.0, 0.001]) {
            let insured = lives.iter().enumerate().map(|(lane, (member, spouse))| Insured {
                first: first(lane),
                first_paid: first(lane) + contract.first_year(65),
                member,
                spouse,
            });
            covers.load(2, insured);
            let accumulation = |lane: usize, t: usize| 1.0 + 0.01 * lane as f64 + drift * t as f64;
            let by_year = |t| std::array::from_fn(|lane| accumulation(lane, t));
            let level = by_year(0);
            let interest =
                if drift == 0.0 { Interest::Level(&level) } else { Interest::ByYear(&by_year) };
            for alive in State::ALL {
                covers.price(&contract, alive, 2..8, interest, |t, year| {
                    for (lane, (member, spouse)) in lives.iter().enumerate() {
                        let Some(lived) = t.checked_sub(first(lane)) else { continue };
                        let lives = Lives { age: 65, member, spouse };
                        let alone = Cover { contract: &contract, lives }
                            .terms_in(lived..lived + 1, |k| accumulation(lane, first(lane) + k));
                        // In the last year, nobody is left to keep anything.
                        let kept_matters = alive == State::Both && lived + 1 < lives.years();
                        if let Some(&alone) = alone.get(alive as usize) {
                            assert_alike(year.terms(lane, alive), alone, kept_matters);
                            if year.is_level {
                                assert_level_alike(
                                    year.level_terms(alive),
                                    lane,
                                    alone,
                                    kept_matters,
                                );
                            }
                            compared += 1;
                        }
                    }
                });
            }
        }
        assert!(compared > 10_000);
    }
}
