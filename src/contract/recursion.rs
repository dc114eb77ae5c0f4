//! One step of the recursion that prices every contract. Backwards from the last year, it gives each
//! state's factor F and what a death costs it.
//!
//! The reference pension is P = balance / F, and a household is paid w · P. Per unit of P:
//!
//! ```text
//! need of a living state k   N(k) = F(k, next year) + late · w(k)
//! need once all are dead     N    = the guaranteed payments left, or bequest share · E, or 0
//! E = Σ chance · N           F    = (1 − late) · w + E / (1 + i)
//! ```
//!
//! Here `accumulation` is 1 + i.

use super::household::{ByState, Fate, Mortality, State, by_state};
use super::smoothing::Smoothing;
use super::stakes::{Needs, Stakes};
use super::year::{Refund, Terms};
use super::{Contract, Increase, Product};

/// F of each state at a year's start.
#[derive(Clone, Copy, Default)]
pub struct Factors {
    pub living: ByState<f64>,
    /// The value of the payments that are owed even if nobody is alive.
    pub guaranteed: f64,
}

/// All that the recursion needs of one year, but for the rate of interest.
pub struct Outlook {
    pub q: Mortality,
    /// w of each state, and w once all are dead.
    pub shares: ByState<f64>,
    guaranteed_share: f64,
    late: f64,
    bequest_share: f64,
    /// Whether a pension was paid the year before.
    follows_a_payment: bool,
}

impl Outlook {
    /// `years_paid` counts from the first year in which the contract pays, and is `None` before that.
    #[inline(always)]
    pub fn new(contract: &Contract, years_paid: Option<usize>, q: Mortality) -> Self {
        let benefits = contract.benefits;
        let is_within = |years: usize| years_paid.is_some_and(|paid| paid < years);
        let increase = benefits.increase.unwrap_or(Increase { years: 0, by: 0.0 });
        let raised = if is_within(increase.years) { 1.0 + increase.by } else { 1.0 };
        let whole = if years_paid.is_some() { raised } else { 0.0 };
        let is_guaranteed = is_within(benefits.guarantee_years());
        let survivors = if is_guaranteed { whole } else { whole * benefits.survivor_share };
        Self {
            q,
            shares: by_state(|state| if state.has_member() { whole } else { survivors }),
            guaranteed_share: if is_guaranteed { whole } else { 0.0 },
            late: contract.priced_late(),
            bequest_share: benefits.bequest_share(),
            follows_a_payment: years_paid.is_some_and(|paid| paid > 0),
        }
    }

    /// N, but for a bequest share.
    #[inline(always)]
    fn need(&self, fate: Fate, later: &Factors) -> f64 {
        match fate {
            Fate::Survives(next) => {
                later.living[next as usize] + self.late * self.shares[next as usize]
            }
            Fate::Dies => later.guaranteed + self.late * self.guaranteed_share,
        }
    }

    /// E. A bequest share puts E on both sides of its equation, hence the division.
    #[inline(always)]
    fn expected_need(&self, state: State, later: &Factors) -> f64 {
        let mut sum = 0.0;
        state.each_fate(
            self.q,
            #[inline(always)]
            |fate, chance| sum += chance * self.need(fate, later),
        );
        if self.bequest_share == 0.0 || sum == 0.0 {
            return sum;
        }
        sum / (1.0 - self.bequest_share * state.chance_all_die(self.q))
    }

    #[inline(always)]
    fn factor_of(&self, share: f64, need: f64, accumulation: f64) -> f64 {
        (1.0 - self.late) * share + need / accumulation
    }

    /// One state's F this year, from next year's factors.
    #[inline(always)]
    pub fn factor(&self, state: State, later: &Factors, accumulation: f64) -> f64 {
        self.factor_of(self.shares[state as usize], self.expected_need(state, later), accumulation)
    }

    /// The value of the guaranteed payments from this year on.
    #[inline(always)]
    pub fn guaranteed(&self, later: &Factors, accumulation: f64) -> f64 {
        if later.guaranteed + self.guaranteed_share > 0.0 {
            self.factor_of(self.guaranteed_share, self.need(Fate::Dies, later), accumulation)
        } else {
            0.0
        }
    }

    /// Both of those, for each of `states`.
    #[inline(always)]
    pub fn factors(&self, states: &[State], later: &Factors, accumulation: f64) -> Factors {
        let mut living = ByState::default();
        for &state in states {
            living[state as usize] = self.factor(state, later, accumulation);
        }
        Factors { living, guaranteed: self.guaranteed(later, accumulation) }
    }

    #[inline(always)]
    fn need_on_death(&self, state: State, later: &Factors) -> f64 {
        if self.bequest_share > 0.0 {
            return self.bequest_share * self.expected_need(state, later);
        }
        self.need(Fate::Dies, later)
    }

    #[inline(always)]
    fn stakes(&self, state: State, later: &Factors) -> Stakes {
        let expected = self.expected_need(state, later);
        let needs = Needs {
            living: by_state(|next| self.need(Fate::Survives(next), later)),
            on_death: self.need_on_death(state, later),
        };
        if expected > 0.0 {
            Stakes::from_needs(state, self.q, needs, expected)
        } else {
            // No pension is left to pay, so only the last death forfeits anything.
            Stakes::on_last_death(state.chance_all_die(self.q), self.bequest_share)
        }
    }

    /// The year's terms in a `state` whose F is `factor`.
    #[inline(always)]
    pub fn terms(&self, contract: &Contract, state: State, factor: f64, later: &Factors) -> Terms {
        let late = contract.benefits.payments.late();
        // No first instalment is more than the balance, as it could be on a CNU paid yearly.
        let first_instalment = (1.0 - late) * self.shares[state as usize];
        let factor = if contract.is_annuity() { factor } else { factor.max(first_instalment) };
        let smoothed_years = if self.follows_a_payment { contract.smoothing } else { 1.0 };
        Terms {
            state,
            smoothing: Smoothing::over(smoothed_years, factor / self.shares[state as usize]),
            pension_rate: if factor > 0.0 { 1.0 / factor } else { 0.0 },
            shares: self.shares,
            late,
            stakes: match contract.product {
                Product::Withdrawal => Stakes::NONE,
                Product::Tontine { .. } | Product::Annuity { .. } => self.stakes(state, later),
            },
            on_death: self.need_on_death(state, later),
            refund: Refund::None,
        }
    }
}
