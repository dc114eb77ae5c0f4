//! Pricing a contract: the [recursion](super::recursion), run back through its holders' years.

use super::household::{Mortality, State};
use super::recursion::{Factors, PolicyYear};
use super::{Contract, Product};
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
    pub horizon: usize,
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
        if contract.product == Product::Withdrawal {
            return all;
        }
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
        all
    }
}

impl<'a> Cover<'a> {
    /// `entries` has each household's year of entry, and the owner's age then. Money back needs the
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
        PricedYear { q, years_paid, factor, later: *later }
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
    pub(super) fn recurse(&self, first: usize, interest: Interest, years: &mut [PricedYear]) {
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
}
