//! Criterion benchmarks of whole studies, from the loaded scenario to the written report.

mod inputs;

use criterion::Criterion;
use tontina::{RunOptions, Scenario};

fn main() {
    let folder = tempfile::tempdir().unwrap();
    let history = format!("market.file={}", inputs::history(folder.path()));
    let studies: [(&str, &str, &[&str], usize); 6] = [
        ("pool of 10,000, 1,000 runs", "chile-2021", &["runs=1000"], 0),
        ("histories of 10 runs", "pool-size", &["pool.size=10000", "runs=10"], 10),
        ("natural fund, 10,000 runs", "natural-fund-history", &[&history, "frontier={}"], 0),
        ("frontier of 200 designs", "natural-fund-history", &[&history], 0),
        ("11 optimal policies", "optimal-withdrawal", &["runs=1000"], 0),
        ("backtest of 5 x 4 x 13", "four-percent-rule", &[&history], 0),
    ];
    let mut criterion = Criterion::default().sample_size(10).configure_from_args();
    for (name, scenario, settings, histories) in studies {
        let scenario = Scenario::load(scenario, settings).unwrap();
        let mut options = RunOptions::default();
        options.out = Some(folder.path().join("out"));
        options.histories = histories;
        criterion.bench_function(name, |bencher| {
            bencher.iter(|| tontina::run(&scenario, &options).unwrap())
        });
    }
    for members in [200_000, 2_000_000] {
        let roster = format!("pool.roster={}", inputs::roster(folder.path(), members));
        let load = || Scenario::load("chile-2021", &[&roster]).unwrap();
        criterion.bench_function(&format!("reading a roster of {members}"), |bencher| {
            bencher.iter(load)
        });
    }
    let mut fit = std::process::Command::new(env!("CARGO_BIN_EXE_tontina"));
    fit.args(["fit", &inputs::deaths(folder.path()), "--model", "lee-carter"]);
    criterion.bench_function("the command that fits Lee-Carter to 35 x 51", |bencher| {
        bencher.iter(|| assert!(fit.output().unwrap().status.success()))
    });
    criterion.final_summary();
}
