//! Pricing a contract: the [recursion](super::recursion), run back through its holders' years.

use std::ops::Range;

use super::Contract;
use super::household::{Lives, Mortality, State};
use super::money_back;
use super::recursion::{Factors, PolicyYear};
use crate::lanes::{LANES, Lanes, vectorized};

/// A contract, and the households that hold it in one state. Years count from any start that they share.
pub struct Cover<'a> {
    pub contract: &'a Contract,
    state: State,
    /// The pricing q in each year from `from` on. Later deaths are certain.
    rates: &'a [Mortality<Lanes>],
    pub(super) from: usize,
    /// The year of entry, the first in which it pays, and the one after an annuity-certain's last.
    pub(super) entry: Lanes,
    first_paid: Lanes,
    term_ends: Lanes,
    /// The year from which nothing can be owed.
    pub(super) horizon: usize,
}

/// The i that a factor is taken at.
#[derive(Clone, Copy)]
pub enum Interest<'a> {
    Level(Lanes),
    /// By year, and known in advance, as in a glide.
    Foreseen(&'a dyn Fn(usize) -> Lanes),
    /// By year. Each is priced as if its own rate were to last.
    RepricedYearly(&'a dyn Fn(usize) -> Lanes),
}

impl Interest<'_> {
    /// v in year `t`.
    pub(super) fn discount(self, t: usize) -> Lanes {
        1.0 / (1.0
            + match self {
                Self::Level(rate) => rate,
                Self::Foreseen(rate) | Self::RepricedYearly(rate) => rate(t),
            })
    }
}

/// What the recursion leaves of one year. The year's [terms](super::Terms) follow from it.
#[derive(Clone, Copy, Default)]
pub struct PricedYear {
    pub q: Mortality<Lanes>,
    pub years_paid: Lanes,
    /// F as the year opens, and all the factors as it closes.
    pub factor: Lanes,
    pub later: Factors,
    /// The F that last year's rate would give. It is 0 where no band needs it.
    pub at_last_rate: Lanes,
}

impl PricedYear {
    /// Puts together one lane of each of some priced `years`: as much as a `contract` needs in this `state`.
    #[inline(always)]
    pub fn gather(years: [(&Self, usize); LANES], contract: &Contract, state: State) -> Self {
        macro_rules! gather {
            ($($field:tt)*) => { Lanes::from_fn(#[inline(always)] |lane| years[lane].0.$($field)*[years[lane].1 % LANES]) };
        }
        let mut all =
            Self { years_paid: gather!(years_paid), factor: gather!(factor), ..Self::default() };
        if state.has_member() {
            all.q.member = gather!(q.member);
            all.later.living[State::Member as usize] =
                gather!(later.living[State::Member as usize]);
        }
        if state.has_spouse() {
            all.q.spouse = gather!(q.spouse);
            all.later.living[State::Spouse as usize] =
                gather!(later.living[State::Spouse as usize]);
        }
        if state == State::Both {
            all.later.living[State::Both as usize] = gather!(later.living[State::Both as usize]);
        }
        if contract.benefits.guarantee_years() > 0 {
            all.later.guaranteed = gather!(later.guaranteed);
        }
        if contract.bounds.rate_band.is_some() {
            all.at_last_rate = gather!(at_last_rate);
        }
        all
    }
}

impl<'a> Cover<'a> {
    /// `entries` has each household's year of entry, and its member's age then. Money back needs the
    /// `rates` from entry on.
    pub fn new(
        contract: &'a Contract,
        state: State,
        entries: [(isize, u32); LANES],
        (from, rates): (usize, &'a [Mortality<Lanes>]),
    ) -> Self {
        let after_entry = |years: &dyn Fn(u32) -> usize| {
            Lanes::from_fn(|lane| (entries[lane].0 + years(entries[lane].1) as isize) as f64)
        };
        let last = |years: Lanes| years.0.into_iter().fold(0.0, f64::max) as usize;
        let first_paid = after_entry(&|age| contract.first_year(age));
        let term_ends = after_entry(&|age| contract.factor.term(age).unwrap_or(0));
        let horizon = match contract.factor.is_certain() {
            true => last(term_ends),
            false => last(first_paid + contract.benefits.guarantee_years() as f64)
                .max(from + rates.len()),
        };
        Self {
            contract,
            state,
            rates,
            from,
            entry: after_entry(&|_| 0),
            first_paid,
            term_ends,
            horizon,
        }
    }

    #[inline(always)]
    fn mortality(&self, t: usize) -> Mortality<Lanes> {
        let certain = if self.contract.factor.is_certain() { Lanes::ZERO } else { Lanes::ONE };
        let rates = self.rates.get(t - self.from).filter(|_| !self.contract.factor.is_certain());
        rates.copied().unwrap_or(Mortality { member: certain, spouse: certain })
    }

    #[inline(always)]
    pub(super) fn year(&self, t: usize) -> PolicyYear {
        PolicyYear::new(self.contract, t as f64 - self.first_paid, self.mortality(t))
    }

    /// Year `t`, with the factors as it opens and as it closes.
    #[inline(always)]
    pub(super) fn priced(&self, t: usize, now: &Factors, later: &Factors) -> PricedYear {
        let (q, years_paid) = (self.mortality(t), t as f64 - self.first_paid);
        let factor = now.living[self.state as usize];
        PricedYear { q, years_paid, factor, later: *later, at_last_rate: Lanes::ZERO }
    }

    /// Goes back from the horizon, and prices the `years` from `first` on.
    #[inline(always)]
    fn recurse_in(
        &self,
        state: State,
        first: usize,
        discount: impl Fn(usize) -> Lanes,
        years: &mut [PricedYear],
    ) {
        let mut later = Factors::default();
        for t in (first..self.horizon.max(first + years.len())).rev() {
            let mut now = self.year(t).factors(state, &later, discount(t));
            if self.contract.factor.is_certain() {
                let is_within = self.term_ends.is_above(Lanes::all(t as f64));
                now.living = now.living.map(|factor| is_within.only(factor));
            }
            if let Some(year) = years.get_mut(t - first) {
                *year = self.priced(t, &now, &later);
            }
            later = now;
        }
    }

    /// Prices the `years` from `first` on, at a rate of `interest` that does not change with the year of pricing.
    fn recurse(&self, first: usize, interest: Interest, years: &mut [PricedYear]) {
        let level = interest.discount(first);
        vectorized(
            #[inline(always)]
            || match interest {
                Interest::Level(_) => self.recurse_in(
                    self.state,
                    first,
                    #[inline(always)]
                    |_| level,
                    years,
                ),
                _ => self.recurse_in(self.state, first, |t| interest.discount(t), years),
            },
        );
    }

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
