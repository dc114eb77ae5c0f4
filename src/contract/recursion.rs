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

    /// The share k of the gap to balance / F that a pension smoothed over N `years` closes:
    ///
    /// ```text
    /// k = 1 / N + (1 − 1 / N) · w / F
    /// ```
    ///
    /// The gap that stays open is paid from the balance, and that widens next year's. The second
    /// term makes up for it, so that the gap shrinks by 1 − 1 / N a year at any age.
    #[inline(always)]
    fn adjustment(&self, years: f64, state: State, factor: f64) -> f64 {
        let share = self.shares[state as usize];
        if years <= 1.0 || !self.follows_a_payment || factor <= share {
            return 1.0;
        }
        1.0 / years + (1.0 - 1.0 / years) * share / factor
    }

    /// The year's terms in a `state` whose F is `factor`.
    #[inline(always)]
    pub fn terms(&self, contract: &Contract, state: State, factor: f64, later: &Factors) -> Terms {
        let late = contract.benefits.payments.late();
        // No first instalment is more than the balance, as it could be on a CNU paid yearly.
        let first_instalment = (1.0 - late) * self.shares[state as usize];
        let factor = if contract.is_annuity() { factor } else { factor.max(first_instalment) };
        Terms {
            state,
            adjustment: self.adjustment(contract.smoothing, state, factor),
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

#[cfg(test)]
mod tests {
    use crate::contract::sharing::nominal_gain;
    use crate::contract::{Contract, Cover, Fate, Holding, Lives, State};

    #[test]
    fn after_a_shock_a_smoothed_gap_shrinks_by_the_same_share_each_year_in_every_state() {
        let rates = |years: u32| {
            Vec::from_iter((1..=years).map(|t| (f64::from(t) / f64::from(years)).powi(3)))
        };
        let lives = Lives { age: 65, member: &rates(30), spouse: &rates(32) };
        let contract = Contract { smoothing: 10.0, ..Contract::level_tontine(0, 0) };
        let schedule = Cover { contract: &contract, lives }.schedule(1.03);
        let rule = nominal_gain::RULE;
        for state in State::ALL {
            let mut holding = Holding::new(100.0);
            let mut gaps = Vec::new();
            for (t, by_state) in schedule.chunks(3).take(28).enumerate() {
                let terms = by_state[state as usize];
                gaps.push(holding.last_pension - holding.balance * terms.pension_rate);
                let midyear = terms.open(holding, if t == 0 { 0.8 } else { 1.03 });
                let split = midyear.split(Fate::Survives(state));
                let weight = rule.weight(midyear.stakes.q);
                holding = split.carried(rule.settle(&split, weight, Some(rule.credit_at(1.0))));
            }
            assert!(gaps[1] > 1.0);
            for pair in gaps[1..].windows(2) {
                assert!((pair[1] / pair[0] - 0.9).abs() < 1e-9, "{state:?}: {gaps:?}");
            }
        }
    }
}
