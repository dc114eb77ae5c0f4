//! What a household stands to lose in a year, as shares of its balance at risk.
//!
//! Let N* be the largest [need](super::recursion) among the living outcomes that can happen, and E the
//! expected need. A household with someone alive keeps N / N* of its balance, and heirs get N / E.
//! The fair credit on what is kept is N* / E − 1. So the expected gain is zero, and if all goes as
//! priced each outcome ends with just what it needs.

use super::household::{ByState, Fate, State};
use super::recursion::{Factors, PolicyYear};
use crate::lanes::Lanes;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stakes {
    /// By the state at the year's end.
    pub kept: ByState<Lanes>,
    pub to_heirs: Lanes,
    /// 1 − E / N*, which the sharing rules take in place of q. For a single life with no death
    /// benefit it is q itself.
    pub q: Lanes,
}

/// A `share`, up to 1. Under a long guarantee all needs are equal but for rounding, which must not
/// give a household a claim on the pot.
#[inline(always)]
fn up_to_all(share: Lanes) -> Lanes {
    share.is_above(Lanes::all(1.0 - 1e-12)).pick(Lanes::ONE, share)
}

impl Stakes {
    /// The stakes of households in this `state`, from the `year` and the factors that follow it.
    #[inline(always)]
    pub(super) fn new(state: State, year: &PolicyYear, later: &Factors) -> Self {
        let expected = year.expected_need(state, later);
        let on_death = year.need_on_death(expected, later);
        let mut most = Lanes::ZERO;
        state.each_fate(
            year.q,
            #[inline(always)]
            |fate, chance| {
                if fate != Fate::Dies {
                    most = most.max(chance.is_positive().only(year.need(fate, later)));
                }
            },
        );
        let per_most = 1.0 / most;
        // Where no survivor needs anything, only the last death forfeits anything.
        let has_needs = most.is_positive();
        let (mut kept, mut lost) = ([Lanes::ONE; 3], Lanes::ZERO);
        state.each_fate(
            year.q,
            #[inline(always)]
            |fate, chance| {
                let need = if fate == Fate::Dies { on_death } else { year.need(fate, later) };
                let share = up_to_all(need * per_most);
                lost += chance * (1.0 - share);
                if let Fate::Survives(next) = fate {
                    kept[next as usize] = has_needs.pick(share, Lanes::ONE);
                }
            },
        );
        let mut stakes = Self { kept, to_heirs: up_to_all(on_death / expected), q: lost };
        if most.is_below(Lanes::all(f64::MIN_POSITIVE)).any() {
            let last =
                Self::on_last_death(state.chance_all_die(year.q), Lanes::all(year.bequest_share));
            let is_owed = expected.is_positive();
            stakes.to_heirs = is_owed.pick(stakes.to_heirs, last.to_heirs);
            stakes.q = has_needs.pick(lost, is_owed.pick(Lanes::ONE, last.q));
        }
        stakes
    }

    /// Only the last death, which has this `chance`, forfeits anything: all but the share `to_heirs`.
    /// The fair credit is then chance / (1 − chance) · (1 − to_heirs).
    pub(super) fn on_last_death(chance: Lanes, to_heirs: Lanes) -> Self {
        let q = chance * (1.0 - to_heirs) / (1.0 - chance * to_heirs);
        Self { kept: [Lanes::ONE; 3], to_heirs, q: chance.is_below(Lanes::ONE).pick(q, Lanes::ONE) }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contract::{Contract, Mortality};

    /// The stakes of a couple with these needs: by state, and on the last death.
    fn of_couple(living: [f64; 3], on_death: f64) -> Stakes {
        let q = Mortality { member: Lanes::all(0.2), spouse: Lanes::all(0.1) };
        let year = PolicyYear::new(&Contract::level_tontine(0, 0), Lanes::ZERO, q);
        let later = Factors { living: living.map(Lanes::all), guaranteed: Lanes::all(on_death) };
        Stakes::new(State::Both, &year, &later)
    }

    #[test]
    fn a_fair_credit_leaves_a_couple_no_expected_gain() {
        let stakes = of_couple([6.0, 8.0, 4.0], 2.0);
        assert_eq!(stakes.kept, [0.75, 1.0, 0.5].map(Lanes::all));
        let credit = stakes.q[0] / (1.0 - stakes.q[0]);
        let expected =
            (0.72 + 0.08 * 0.75 + 0.18 * 0.5) * (1.0 + credit) + 0.02 * stakes.to_heirs[0];
        assert!((expected - 1.0).abs() < 1e-15);
    }

    #[test]
    fn needs_that_differ_only_by_rounding_put_nothing_at_stake() {
        let none = Stakes { kept: [Lanes::ONE; 3], to_heirs: Lanes::ONE, q: Lanes::ZERO };
        assert_eq!(of_couple([0.1 + 0.2; 3], 0.3), none);
    }

    #[test]
    fn a_death_benefit_takes_its_share_off_the_fair_credit() {
        let q = Stakes::on_last_death(Lanes::all(0.2), Lanes::all(0.4)).q[0];
        assert!((q / (1.0 - q) - 0.25 * 0.6).abs() < 1e-15);
    }
}
