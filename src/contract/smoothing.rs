//! Smoothing over N years: each year the pension closes only a share k of its gap to balance / F.
//!
//! ```text
//! k = 1 / N + (1 − 1 / N) · w / F
//! ```
//!
//! The gap that stays open is paid from the balance, and that widens next year's. The second term
//! makes up for it, so that the gap shrinks by 1 − 1 / N a year at any age.
//!
//! That alone does not save the account. If the open gap costs 1 / N of the balance a year, the
//! balance shrinks as fast as the gap does, and both run down to nothing. So the gap may cost at most
//! half of that.

use crate::lanes::Lanes;

/// The pension that follows the `last` one, where without smoothing it would be `target`. The gap is
/// closed over N `years`, and the balance is worth F / w yearly `payments`.
pub fn smoothed(years: f64, payments: Lanes, last: Lanes, target: Lanes) -> Lanes {
    let share_closed = 1.0 / years + (1.0 - 1.0 / years) / payments;
    let ceiling = 1.0 + (payments - 1.0) / (2.0 * years);
    let pension = (last + share_closed * (target - last)).min(ceiling * target);
    (last.is_positive() & payments.is_above(Lanes::ONE)).pick(pension, target)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contract::sharing::nominal_gain;
    use crate::contract::steps::Midyear;
    use crate::contract::{Contract, CreditRate, Fate, Holding, Interest, Lives, State, factor};

    #[test]
    fn a_pension_moves_part_of_the_way_and_never_costs_too_much_of_the_balance() {
        // The balance is 50, and 40 of it is left after a pension of 10. An eighth of that is 5.
        let after = |last| smoothed(4.0, Lanes::all(5.0), Lanes::all(last), Lanes::all(10.0))[0];
        assert_eq!([0.0, 5.0, 15.0, 100.0].map(after), [10.0, 7.0, 13.0, 15.0]);
    }

    #[test]
    fn after_a_shock_a_smoothed_gap_shrinks_by_the_same_share_each_year_in_every_state() {
        let rates = |years: u32| {
            Vec::from_iter((1..=years).map(|t| (f64::from(t) / f64::from(years)).powi(3)))
        };
        let lives = Lives { member: &rates(30), spouse: &rates(32) };
        let contract = Contract { smoothing: 10.0, ..Contract::level_tontine(0, 0) };
        for state in State::ALL {
            let schedule =
                factor::schedule(&contract, state, lives, Interest::Level(Lanes::all(0.03)));
            let mut holding = Holding::new(100.0).map(Lanes::all);
            let mut gaps = Vec::new();
            for (t, terms) in schedule.iter().take(28).enumerate() {
                gaps.push((holding.last_pension - holding.balance * terms.pension_rate)[0]);
                holding = Midyear::open(
                    terms,
                    holding,
                    Lanes::all(if t == 0 { 0.8 } else { 1.03 }),
                    None,
                )
                .close(Fate::Survives(state), &nominal_gain::RULE, CreditRate::fair)
                .closing;
            }
            assert!(gaps[1] > 1.0);
            for pair in gaps[1..].windows(2) {
                assert!((pair[1] / pair[0] - 0.9).abs() < 1e-9, "{state:?}: {gaps:?}");
            }
        }
    }
}
