//! The recursion that prices every contract. Backwards from the last year, it gives each state's
//! factor F, and what each way of ending the year needs.
//!
//! The reference pension is P = balance / F, and a household is paid w · P. Per unit of P:
//!
//! ```text
//! need of a living state k   N(k) = F(k, next year) + late · w(k)
//! need once all are dead     N    = the guaranteed payments left, or bequest share · E, or 0
//! E = Σ chance · N           F    = (1 − late) · w + v · E
//! ```
//!
//! Here v = 1 / (1 + i) is the `discount`.

use super::household::{ByState, Fate, Mortality, State};
use super::stakes::{Needs, Stakes};
use super::{Contract, Increase};

/// F of each state as a year opens.
#[derive(Clone, Copy, Default)]
pub struct Factors {
    pub living: ByState<f64>,
    /// The value of the payments that are owed even if nobody is alive.
    pub guaranteed: f64,
}

/// One year's payments and chances of death: all that the recursion needs but the rate of interest.
pub struct PolicyYear {
    pub q: Mortality,
    /// w of each state, and w once all are dead.
    pub shares: ByState<f64>,
    guaranteed_share: f64,
    late: f64,
    bequest_share: f64,
}

impl PolicyYear {
    /// `years_paid` counts from the first year in which the contract pays, and is `None` before that.
    pub fn new(contract: &Contract, years_paid: Option<usize>, q: Mortality) -> Self {
        let benefits = &contract.benefits;
        let is_within = |years: usize| years_paid.is_some_and(|paid| paid < years);
        let increase = benefits.increase.unwrap_or(Increase { years: 0, by: 0.0 });
        let raised = if is_within(increase.years) { 1.0 + increase.by } else { 1.0 };
        let whole = if years_paid.is_some() { raised } else { 0.0 };
        let is_guaranteed = is_within(benefits.guarantee_years());
        let survivors = if is_guaranteed { whole } else { whole * benefits.survivor_share };
        Self {
            q,
            shares: [whole, whole, survivors],
            guaranteed_share: if is_guaranteed { whole } else { 0.0 },
            late: contract.priced_late(),
            bequest_share: benefits.bequest_share(),
        }
    }

    /// N, but for a bequest share.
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
        state.each_fate(self.q, |fate, chance| sum += chance * self.need(fate, later));
        if self.bequest_share == 0.0 {
            return sum;
        }
        let not_bequeathed = 1.0 - self.bequest_share * state.chance_all_die(self.q);
        if not_bequeathed > 0.0 { sum * (1.0 / not_bequeathed) } else { 0.0 }
    }

    /// This year's factors from next year's, for a household in this `state` and in those that it
    /// can lead to.
    #[inline(always)]
    pub fn factors(&self, state: State, later: &Factors, discount: f64) -> Factors {
        let factor = |share: f64, need: f64| (1.0 - self.late) * share + discount * need;
        let living = |own: State| match state == own || state == State::Both {
            true => factor(self.shares[own as usize], self.expected_need(own, later)),
            false => 0.0,
        };
        Factors {
            living: [living(State::Member), living(State::Both), living(State::Spouse)],
            guaranteed: factor(self.guaranteed_share, self.need(Fate::Dies, later)),
        }
    }

    /// N once all are dead.
    pub fn need_on_death(&self, state: State, later: &Factors) -> f64 {
        if self.bequest_share > 0.0 {
            return self.bequest_share * self.expected_need(state, later);
        }
        self.need(Fate::Dies, later)
    }

    pub fn stakes(&self, state: State, later: &Factors) -> Stakes {
        let expected = self.expected_need(state, later);
        if expected <= 0.0 {
            // No pension is left to pay, so only the last death forfeits anything.
            return Stakes::on_last_death(state.chance_all_die(self.q), self.bequest_share);
        }
        let needs = Needs {
            living: State::ALL.map(|next| self.need(Fate::Survives(next), later)),
            on_death: self.need_on_death(state, later),
        };
        Stakes::from_needs(state, self.q, needs, expected)
    }
}
