//! Deferred annuities, alone and after a temporary income.

use super::today;
use crate::common::assert_close;

const MAN: &str = "retirees = [{ sex = 'male', age = 65, fund = 'D' }]";

#[test]
fn an_annuity_from_85_pays_what_its_factor_says_and_nothing_before() {
    let keys = format!(
        "{MAN}\nmortality.shock.random_walk_sd = 0\n[strategies]
        plain = {{ type = 'deferred-annuity', age = 85 }}
        loaded = {{ type = 'deferred-annuity', years = 20, loading = 0.2 }}"
    );
    let (summary, scorecard) = (today(&keys, "summary"), today(&keys, "scorecard"));
    for (name, invested) in [("plain", 1.0), ("loaded", 0.8)] {
        let paid = summary.filter("strategy", name).filter("measure", "payout").numbers("mean");
        assert_eq!(paid[..20], [0.0; 20]);
        paid[20..].iter().for_each(|&paid| assert_close(paid, invested * 40.7913, 5e-5, name));
        let worth = scorecard.filter("strategy", name).number("moneys_worth");
        assert_close(worth, invested, 1e-9, name);
    }
}
