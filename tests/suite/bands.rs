//! The Chilean study's bands against closed forms. The paper's own are too loose to catch a wrong
//! volatility.

use crate::common::{Lab, assert_close};

/// Tolerances are four errors of so many independent runs. Fewer even ones are as precise.
const RUNS: f64 = 20_000.0;
/// Each percentile's column, level and standard normal quantile.
const LEVELS: [(&str, f64, f64); 5] = [
    ("p5", 0.05, -1.644_853_627),
    ("p25", 0.25, -0.674_489_750),
    ("p50", 0.5, 0.0),
    ("p75", 0.75, 0.674_489_750),
    ("p95", 0.95, 1.644_853_627),
];
/// Means and deviations from Fuentes, Fullmer and García-Huitrón (2022), table 5.
const FUNDS: [(&str, f64, f64); 3] =
    [("C", 0.0417, 0.0452), ("D", 0.0365, 0.0303), ("E", 0.0320, 0.0236)];

/// A payout priced at the fund's mean moves by the year's growth over its mean, so after t years it
/// is lognormal. That holds for a flat tontine in the infinite pool, and for a withdrawal once the
/// fall that survival gives it is taken out.
#[test]
fn payouts_priced_at_the_funds_mean_are_lognormal() {
    let settings = [
        "runs=8192",
        "pool.entrants={ age = 65, fund.D = 1, payout.immediate = 1 }",
        "years=31",
        "pool.size=100",
        "pool.fee=0",
        "yardstick.runs=all",
        "mortality.shock={}",
        "strategies={flat={type='tontine'}, pw={type='pw', rate='fund'}}",
    ];
    let lab = Lab::new();
    let results = lab.run("chile-2021", &settings);
    let table = tontina::mortality::LifeTable::built_in("CB-H-2014").unwrap().smoothed(5).unwrap();
    for (fund, mean, sd) in FUNDS {
        let man =
            |name: &str| results.table(name).unwrap().filter("sex", "male").filter("fund", fund);
        let infinite = man("variance");
        let pw = man("summary").filter("strategy", "pw").filter("measure", "payout");
        let first = 100.0 / table.annuity_due(65, 2021, mean);
        for years in [1.0, 10.0, 30.0] {
            let variance = years * (sd / (1.0 + mean)).powi(2).ln_1p();
            let infinite = infinite.filter("age", 65.0 + years);
            let pw = pw.filter("age", 65.0 + years);
            let falling = first * table.survival(65, 2021, years);
            let error = (variance.exp_m1() / RUNS).sqrt();
            assert_close(infinite.number("infinite_mean") / first, 1.0, 4.0 * error, (fund, years));
            assert_close(pw.number("mean") / falling, 1.0, 4.0 * error, (fund, years));
            for (column, level, z) in LEVELS {
                let density = (-z * z / 2.0).exp() / std::f64::consts::TAU.sqrt();
                let error = (level * (1.0 - level) / RUNS).sqrt() / density;
                let check = |share: f64| {
                    let found = (share.ln() + variance / 2.0) / variance.sqrt();
                    assert_close(found, z, 4.0 * error, (fund, years, column));
                };
                check(pw.number(column) / falling);
                if ["p5", "p50", "p95"].contains(&column) {
                    check(infinite.number(&format!("infinite_{column}")) / first);
                }
            }
        }
    }
}
