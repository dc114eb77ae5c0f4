//! Runs a small pool without touching the disk, and prints what each strategy first pays.
//!
//! `cargo run --example in_memory`

use std::time::{Duration, Instant};

use tontina::{RunOptions, Scenario};

const SCENARIO: &str = r#"
base = "chile-2021"
runs = 500
pool.size = 1000
retirees = [{ sex = "male", age = 65, fund = "C" }]
"#;

/// Each strategy's name, and its first payout per 100 invested.
fn first_payouts() -> tontina::Result<Vec<(String, f64)>> {
    let scenario = Scenario::from_toml(SCENARIO)?;

    let mut options = RunOptions::default();
    options.histories = 0;
    let cancel = options.cancel.clone();
    let started = Instant::now();
    options.on_progress(move |progress| {
        eprintln!("{} of {} {}", progress.done, progress.total, progress.unit);
        if started.elapsed() > Duration::from_secs(3600) {
            cancel.cancel();
        }
    });

    let scorecard = tontina::simulate(&scenario, &options)?.table("scorecard")?;
    Ok(scorecard.texts("strategy").into_iter().zip(scorecard.numbers("first_payout")).collect())
}

fn main() -> tontina::Result<()> {
    for (strategy, payout) in first_payouts()? {
        println!("{strategy:20} {payout:.2}");
    }
    Ok(())
}

#[test]
fn the_annuity_pays_what_it_does_in_the_default_study() {
    let payouts = first_payouts().unwrap();
    let (_, annuity) = payouts.iter().find(|(strategy, _)| strategy == "annuity").unwrap();
    assert!((annuity - 6.27).abs() < 0.005);
}
