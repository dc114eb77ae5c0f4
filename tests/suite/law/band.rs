//! The band on programmed withdrawal's rate.

use tontina::mortality::LifeTable;

use super::today;
use crate::common::assert_close;
use crate::households::{CHILE, simulate};

#[test]
fn the_band_limits_the_one_rate_by_a_man_of_65() {
    let scorecard = today(
        "retirees = [
            { sex = 'male', age = 65, fund = 'D' },
            { sex = 'female', age = 60, fund = 'D' },
            { sex = 'male', age = 85, fund = 'D' },
        ]
        [strategies]
        before = { type = 'pw', rate = 0.0367 }
        fall = { type = 'pw', spread = -0.02, rate_band = 0.1, last_rate = 0.0367 }
        rise = { type = 'pw', spread = 0.04, rate_band = 0.1, last_rate = 0.0367 }
        within = { type = 'pw', spread = 0, rate_band = 0.1, last_rate = 0.0367 }",
        "scorecard",
    );
    for (name, rate) in [("fall", 0.02656), ("rise", 0.04651), ("within", 0.0282)] {
        for found in scorecard.filter("strategy", name).numbers("pricing_rate") {
            assert_close(found, rate, 5e-6, name);
        }
    }
    let paid = |name: &str| scorecard.filter("strategy", name).numbers("first_payout");
    let change = |name: &str, retiree: usize| paid(name)[retiree] / paid("before")[retiree] - 1.0;
    assert_close(change("fall", 0), -0.1, 1e-9, "a man of 65");
    assert_close(change("rise", 0), 0.1, 1e-9, "a man of 65");
    assert_close(change("fall", 1), -0.125, 5e-4, "a woman of 60");
    assert_close(change("fall", 2), -0.046, 5e-4, "a man of 85");
}

#[test]
fn new_and_old_pensioners_share_a_rate_that_catches_up_year_by_year() {
    let results = simulate(
        &format!(
            "runs = 1\nyears = 5\npayments = 'monthly'\n{CHILE}
            market.funds.F = {{ mean = 0.03, sd = 0.05 }}
            market.annuity_rate = {{ first = 0.05, mean = 0.02 }}
            strategies.held = {{ type = 'pw', spread = 0, rate_band = 0.1 }}
            [pool]\nsize = 50\nenrolment.entrants = 50
            entrants = {{ female_share = 0, age = [60, 80], payout.held = 1 }}"
        ),
        1,
    );
    let (rows, table) = (results.table("histories").unwrap(), LifeTable::built_in("CB-H-2020"));
    let table = table.unwrap();
    let mut rate = 0.05;
    for year in 2027..2032 {
        // The rate steps down until a man of 65 has lost a tenth, or it is the market's.
        let least = 0.9 / table.cnu(65, year, rate);
        while year > 2027 && rate > 0.02 && 1.0 / table.cnu(65, year, rate) > least {
            rate -= 1e-6;
        }
        assert_eq!(rate > 0.021, year < 2030, "{year}");
        let rows = rows.filter("year", year);
        let [age, pension, opening] = ["age", "pension", "opening"].map(|name| rows.numbers(name));
        for row in 0..rows.len() {
            let factor = table.cnu(age[row] as u32, year, rate);
            assert_close(pension[row] * factor / opening[row], 1.0, 1e-4, year);
        }
    }
}
