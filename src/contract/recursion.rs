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

use super::Contract;
use super::household::{ByState, Fate, Mortality, Owner, State};
use crate::lanes::Lanes;

/// F of each state as a year opens.
#[derive(Clone, Copy, Default)]
pub struct Factors {
    pub living: ByState<Lanes>,
    /// The value of the payments that are owed even if nobody is alive.
    pub guaranteed: Lanes,
}

/// One year's payments and chances of death: all that the recursion needs but the rate of interest.
pub struct PolicyYear {
    pub q: Mortality<Lanes>,
    /// w of each state, and w once all are dead.
    pub shares: ByState<Lanes>,
    guaranteed_share: Lanes,
    late: f64,
    pub bequest_share: f64,
}

impl PolicyYear {
    /// `years_paid` counts from the first year in which the contract pays, and is negative before that.
    #[inline(always)]
    pub fn new(contract: &Contract, years_paid: Lanes, q: Mortality<Lanes>) -> Self {
        let benefits = &contract.benefits;
        let mut whole = years_paid.is_above(Lanes::all(-1.0)).only(Lanes::ONE);
        if let Some(increase) = benefits.increase {
            let is_increased = years_paid.is_below(Lanes::all(increase.years as f64));
            whole += is_increased.only(whole * increase.by);
        }
        let is_guaranteed = years_paid.is_below(Lanes::all(benefits.guarantee_years() as f64));
        let guaranteed_share = is_guaranteed.only(whole);
        let survivors = guaranteed_share.max(whole * benefits.survivor_share);
        Self {
            q,
            shares: match contract.owner {
                Owner::Member => [whole, whole, survivors],
                Owner::Spouse => [survivors, whole, whole],
            },
            guaranteed_share,
            late: contract.priced_late(),
            bequest_share: benefits.bequest_share(),
        }
    }

    /// w of a household that has met this `fate`.
    pub fn share(&self, fate: Fate) -> Lanes {
        match fate {
            Fate::Survives(state) => self.shares[state as usize],
            Fate::Dies => self.guaranteed_share,
            Fate::Surrenders => Lanes::ZERO,
        }
    }

    /// N, but for a bequest share.
    #[inline(always)]
    pub fn need(&self, fate: Fate, later: &Factors) -> Lanes {
        match fate {
            Fate::Survives(next) => {
                later.living[next as usize] + self.late * self.shares[next as usize]
            }
            Fate::Dies => later.guaranteed + self.late * self.guaranteed_share,
            Fate::Surrenders => Lanes::ZERO,
        }
    }

    /// E. A bequest share puts E on both sides of its equation, hence the division.
    #[inline(always)]
    pub fn expected_need(&self, state: State, later: &Factors) -> Lanes {
        let mut sum = Lanes::ZERO;
        state.each_fate(
            self.q,
            #[inline(always)]
            |fate, chance| sum += chance * self.need(fate, later),
        );
        if self.bequest_share == 0.0 {
            return sum;
        }
        sum * Lanes::ONE.per(1.0 - self.bequest_share * state.chance_all_die(self.q))
    }

    /// N once all are dead, where E is `expected`.
    #[inline(always)]
    pub fn need_on_death(&self, expected: Lanes, later: &Factors) -> Lanes {
        self.bequest_share * expected + self.need(Fate::Dies, later)
    }

    #[inline(always)]
    fn factor(&self, state: State, later: &Factors, discount: Lanes) -> Lanes {
        (1.0 - self.late) * self.shares[state as usize]
            + discount * self.expected_need(state, later)
    }

    /// This year's factors from next year's, for households in this `state` and in those that it
    /// can lead to.
    #[inline(always)]
    pub fn factors(&self, state: State, later: &Factors, discount: Lanes) -> Factors {
        let mut living = [Lanes::ZERO; 3];
        if state.has_member() {
            living[State::Member as usize] = self.factor(State::Member, later, discount);
        }
        if state.has_spouse() {
            living[State::Spouse as usize] = self.factor(State::Spouse, later, discount);
        }
        if state == State::Both {
            living[State::Both as usize] = self.factor(State::Both, later, discount);
        }
        let guaranteed =
            (1.0 - self.late) * self.guaranteed_share + discount * self.need(Fate::Dies, later);
        Factors { living, guaranteed }
    }
}
