//! What a household stands to lose in a year, as shares of its balance at risk.
//!
//! Let N* be the largest [need](super::recursion) among the living outcomes that can happen, and E the
//! expected need. A household with someone alive keeps N / N* of its balance, and heirs get N / E.
//! The fair credit on what is kept is N* / E − 1. So the expected gain is zero, and if all goes as
//! priced each outcome ends with just what it needs.

use super::household::{ByState, Fate, Mortality, State};

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Stakes {
    /// By the state at the year's end.
    pub kept: ByState<f64>,
    pub to_heirs: f64,
    /// 1 − E / N*, which the sharing rules take in place of q. For a single life with no death
    /// benefit it is q itself.
    pub q: f64,
}

/// N of each way that a year can end.
#[derive(Clone, Copy)]
pub struct Needs {
    pub living: ByState<f64>,
    pub on_death: f64,
}

impl Needs {
    fn of(&self, fate: Fate) -> f64 {
        match fate {
            Fate::Survives(next) => self.living[next as usize],
            Fate::Dies => self.on_death,
        }
    }
}

/// `part` over `whole`, up to 1. Under a long guarantee all needs are equal but for rounding, which
/// must not give a household a claim on the pot.
fn share_of(part: f64, whole: f64) -> f64 {
    let share = part / whole;
    if share > 1.0 - 1e-12 { 1.0 } else { share }
}

impl Stakes {
    pub(super) fn from_needs(state: State, q: Mortality, needs: Needs, expected: f64) -> Self {
        let to_heirs = share_of(needs.on_death, expected);
        let mut most: f64 = 0.0;
        state.each_fate(q, |fate, chance| {
            if fate != Fate::Dies && chance > 0.0 {
                most = most.max(needs.of(fate));
            }
        });
        if most == 0.0 {
            return Self { kept: [1.0; 3], to_heirs, q: 1.0 };
        }
        let mut lost = 0.0;
        state.each_fate(q, |fate, chance| lost += chance * (1.0 - share_of(needs.of(fate), most)));
        let kept = needs.living.map(|need| share_of(need, most));
        Self { kept, to_heirs, q: lost }
    }

    /// Only the last death, which has this `chance`, forfeits anything: all but the share `to_heirs`.
    /// The fair credit is then chance / (1 − chance) · (1 − to_heirs).
    pub(super) fn on_last_death(chance: f64, to_heirs: f64) -> Self {
        let q =
            if chance < 1.0 { chance * (1.0 - to_heirs) / (1.0 - chance * to_heirs) } else { 1.0 };
        Self { kept: [1.0; 3], to_heirs, q }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_fair_credit_leaves_a_couple_no_expected_gain() {
        let q = Mortality { member: 0.2, spouse: 0.1 };
        let needs = Needs { living: [8.0, 10.0, 6.0], on_death: 2.0 };
        let stakes = Stakes::from_needs(State::Both, q, needs, 8.96);
        assert_eq!(stakes.kept, [0.8, 1.0, 0.6]);
        let credit = stakes.q / (1.0 - stakes.q);
        let expected = (0.72 + 0.08 * 0.8 + 0.18 * 0.6) * (1.0 + credit) + 0.02 * stakes.to_heirs;
        assert!((expected - 1.0).abs() < 1e-15);
    }

    #[test]
    fn needs_that_differ_only_by_rounding_put_nothing_at_stake() {
        let q = Mortality { member: 0.2, spouse: 0.1 };
        let needs = Needs { living: [0.1 + 0.2; 3], on_death: 0.3 };
        let none = Stakes { kept: [1.0; 3], to_heirs: 1.0, q: 0.0 };
        assert_eq!(Stakes::from_needs(State::Both, q, needs, 0.1 + 0.2), none);
    }

    #[test]
    fn a_death_benefit_takes_its_share_off_the_fair_credit() {
        let stakes = Stakes::on_last_death(0.2, 0.4);
        assert!((stakes.q / (1.0 - stakes.q) - 0.25 * 0.6).abs() < 1e-15);
    }
}
