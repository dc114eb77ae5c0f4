//! The state pension's base.

use crate::common::assert_close;
use crate::households::{CHILE, simulate};

/// A state pension of 100 that tapers away between bases of 100 and 400.
pub const TAPERED: &str = "state_pension = { amount = 100, full_below = 100, none_above = 400 }";

pub fn tapered(base: f64) -> f64 {
    100.0 * ((400.0 - base) / 300.0).clamp(0.0, 1.0)
}

#[test]
fn a_widow_is_tested_on_the_survivors_pension_that_she_gets() {
    let results = simulate(
        &format!(
            "runs = 1\nyears = 12\n{CHILE}\n{TAPERED}
            market = {{ funds.F = {{ mean = 0.03, sd = 0.1 }}, annuity_rate.mean = 0.03 }}
            retirees = [{{ sex = 'male', age = 80, balance = 3000, spouse.age = 77 }}]
            strategies = {{ retiro.type = 'pw', renta = {{ type = 'annuity', guarantee_years = 5 }} }}
            [pool]\nsize = 300\nenrolment = 'closed'
            entrants = {{ female_share = 0, age = 80, balance = 3000, married = 1, spouse_age_gap = -3, payout = {{ retiro = 1, renta = 1 }} }}"
        ),
        1,
    );
    let widows = results.table("histories").unwrap().filter("state", "spouse");
    assert!(widows.len() > 500);
    for (paid, pension) in
        widows.numbers("state_pension").into_iter().zip(widows.numbers("pension"))
    {
        assert_close(paid, tapered(pension), 1e-9, "a real widow");
    }
    let summary = results.table("summary").unwrap();
    let in_money = |measure| {
        Vec::from_iter(
            summary.filter("measure", measure).numbers("mean").iter().map(|own| 30.0 * own),
        )
    };
    for (paid, pension) in
        in_money("survivor_state_pension").into_iter().zip(in_money("survivor_payout"))
    {
        assert_close(paid, tapered(pension), 1e-9, "a followed widow");
    }
    // The member's own goes by the notional annuity, whatever he holds.
    let own = in_money("state_pension");
    assert!(own[0] > 0.0 && own[0] < 100.0 && own.iter().all(|paid| (paid - own[0]).abs() < 1e-9));
}
