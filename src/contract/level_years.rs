//! Pricing a *level* year: one with no deferral, increase or guarantee, which is most years. It restates
//! the [recursion](super::recursion) and the [stakes](super::stakes) with fewer divisions, since those
//! are slow. [`covers`](super::covers) tests it against them.

use std::hint::select_unpredictable;

use super::Contract;
use super::abreast::{ABREAST, Abreast, FactorsAbreast, MortalityAbreast};
use super::household::{ByState, Fate, State};
use super::stakes::up_to_all;
use crate::simd::lanes_of;

/// Those of a tontine's [terms](super::Terms) that differ between households in a level year.
pub struct LevelTerms {
    pub pension_rate: Abreast<f64>,
    pub kept: ByState<Abreast<f64>>,
    /// For survivors alone: q / (1 − q), on the stakes' q.
    pub fair_credit: Abreast<f64>,
}

pub struct LevelYears {
    /// 1 + i, and v = 1 / (1 + i).
    accumulations: Abreast<f64>,
    discounts: Abreast<f64>,
    /// The share of a pension that is priced as paid late, and the share that is paid at once.
    late: f64,
    at_once: f64,
    survivor_share: f64,
    bequest_share: f64,
}

impl LevelYears {
    #[inline(always)]
    pub fn new(contract: &Contract) -> Self {
        Self {
            accumulations: [1.0; ABREAST],
            discounts: [1.0; ABREAST],
            late: contract.priced_late(),
            at_once: 1.0 - contract.benefits.payments.late(),
            survivor_share: contract.benefits.survivor_share,
            bequest_share: contract.benefits.bequest_share(),
        }
    }

    #[inline(always)]
    pub fn set_interest(&mut self, accumulations: &Abreast<f64>) {
        self.accumulations = *accumulations;
        self.discounts = lanes_of(|lane| 1.0 / self.accumulations[lane]);
    }

    #[inline(always)]
    pub fn step(&self, alive: State, q: &MortalityAbreast, factors: &mut FactorsAbreast) {
        // As constants, these choices stay out of the vector loop.
        alive.as_constant(
            #[inline(always)]
            |alive| match self.bequest_share > 0.0 {
                true => self.step_in::<true>(alive, q, factors),
                false => self.step_in::<false>(alive, q, factors),
            },
        );
    }

    /// Turns next year's `factors` into this year's.
    #[inline(always)]
    fn step_in<const BEQUEATHS: bool>(
        &self,
        alive: State,
        q: &MortalityAbreast,
        factors: &mut FactorsAbreast,
    ) {
        let late = self.late;
        let [member, both, spouse] = &mut factors.living;
        for lane in 0..ABREAST {
            let factor = |share: f64, need: f64, all_die: f64| {
                // Where heirs get all and nobody can survive, the need is 0 and must stay so.
                let not_bequeathed = 1.0 - self.bequest_share * all_die + f64::MIN_POSITIVE;
                let need = if BEQUEATHS { need / not_bequeathed } else { need };
                (1.0 - late) * share + self.discounts[lane] * need
            };
            let members_q = q.member[lane];
            let spouses_q = q.spouse[lane];
            let if_member_lives = (1.0 - members_q) * (member[lane] + late);
            let if_spouse_lives = (1.0 - spouses_q) * (spouse[lane] + late * self.survivor_share);
            if alive == State::Both {
                let if_both_live = (1.0 - members_q) * (1.0 - spouses_q) * (both[lane] + late);
                let need = if_both_live + spouses_q * if_member_lives + members_q * if_spouse_lives;
                both[lane] = factor(1.0, need, members_q * spouses_q);
            }
            if alive.has_member() {
                member[lane] = factor(1.0, if_member_lives, members_q);
            }
            if alive.has_spouse() {
                spouse[lane] = factor(self.survivor_share, if_spouse_lives, spouses_q);
            }
        }
    }

    /// Those of a `state` whose F are `factors`, where next year's are `later`.
    #[inline(always)]
    pub fn terms(
        &self,
        state: State,
        q: &MortalityAbreast,
        factors: &Abreast<f64>,
        later: &FactorsAbreast,
    ) -> LevelTerms {
        let Self { late, at_once, survivor_share, bequest_share, .. } = *self;
        let share = |state: State| if state.has_member() { 1.0 } else { survivor_share };

        // If only the last death forfeits anything, the fair credit is what is lost over what is left.
        let all_die: Abreast<f64> = lanes_of(|lane| state.chance_all_die(q.of(lane)));
        let mut lost: Abreast<f64> = lanes_of(|lane| all_die[lane] * (1.0 - bequest_share));
        let mut left: Abreast<f64> = lanes_of(|lane| 1.0 - all_die[lane]);
        let mut kept = [[1.0; ABREAST]; 3];
        if state == State::Both {
            let need =
                |next: State, lane: usize| later.living[next as usize][lane] + late * share(next);
            let mut most = [0.0; ABREAST];
            for (lane, most) in most.iter_mut().enumerate() {
                state.each_fate(
                    q.of(lane),
                    #[inline(always)]
                    |fate, chance| {
                        if let Fate::Survives(next) = fate {
                            *most = larger(*most, f64::from(chance > 0.0) * need(next, lane));
                        }
                    },
                );
            }
            let per_most = over(&[1.0; ABREAST], &most);
            for lane in 0..ABREAST {
                let expected = (factors[lane] - (1.0 - late)) * self.accumulations[lane];
                let if_owed = |then: f64, or: f64| select_unpredictable(expected > 0.0, then, or);
                for next in State::ALL {
                    kept[next as usize][lane] =
                        if_owed(up_to_all(need(next, lane) * per_most[lane]), 1.0);
                }
                let share_left = up_to_all(expected * per_most[lane]);
                left[lane] = if_owed(share_left, left[lane]);
                lost[lane] = if_owed(1.0 - share_left, lost[lane]);
            }
        }
        // No first instalment is more than the balance.
        let factors = lanes_of(|lane| larger(factors[lane], at_once * share(state)));
        LevelTerms {
            pension_rate: over(&[1.0; ABREAST], &factors),
            kept,
            fair_credit: over(&lost, &left),
        }
    }
}

/// `f64::max` takes care over NaN, which is slower.
#[inline(always)]
fn larger(a: f64, b: f64) -> f64 {
    if a > b { a } else { b }
}

/// Each part over its whole, or 0 where there is none.
#[inline(always)]
fn over(parts: &Abreast<f64>, wholes: &Abreast<f64>) -> Abreast<f64> {
    let divisors: Abreast<f64> =
        lanes_of(|lane| if wholes[lane] > 0.0 { wholes[lane] } else { f64::INFINITY });
    lanes_of(|lane| parts[lane] / divisors[lane])
}
