//! What a command costs, and what a baseline does.

use std::hint::black_box;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use wait4::Wait4;

#[derive(serde::Serialize, serde::Deserialize)]
pub struct Cost {
    pub wall: f64,
    pub cpu: f64,
    pub megabytes: f64,
}

impl Cost {
    fn mean<'a>(costs: impl ExactSizeIterator<Item = &'a Self> + Clone) -> Self {
        let mean =
            |part: fn(&Self) -> f64| costs.clone().map(part).sum::<f64>() / costs.len() as f64;
        Self { wall: mean(|c| c.wall), cpu: mean(|c| c.cpu), megabytes: mean(|c| c.megabytes) }
    }
}

/// A child's peak memory starts from its parent's, so a fresh copy of this program does the timing.
pub const MEASURE: &str = "TONTINA_BENCH_ARGUMENTS";

/// The `arguments` may start with variables, as in a shell.
pub fn measure(arguments: &str) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tontina"));
    let words = arguments.split(' ');
    let start = Instant::now();
    let used = command
        .envs(words.clone().map_while(|word| word.split_once('=')))
        .args(words.skip_while(|word| word.contains('=')))
        .stdout(Stdio::null())
        .spawn()
        .and_then(|mut child| child.wait4())
        .unwrap();
    assert!(used.status.success(), "{arguments}");
    let cpu = (used.rusage.utime + used.rusage.stime).as_secs_f64();
    let cost = Cost {
        wall: start.elapsed().as_secs_f64(),
        cpu,
        megabytes: used.rusage.maxrss as f64 / 1e6,
    };
    println!("{}", serde_json::to_string(&cost).unwrap());
}

/// The whole command, into an empty folder.
pub fn command(folder: &Path, arguments: &str) -> Cost {
    drop(std::fs::remove_dir_all(folder.join("output")));
    let mut copy = Command::new(std::env::current_exe().unwrap());
    serde_json::from_slice(
        &copy
            .current_dir(folder)
            .env(MEASURE, arguments)
            .stderr(Stdio::inherit())
            .output()
            .unwrap()
            .stdout,
    )
    .unwrap()
}

/// The mean cost of each command, run in turn several times: one run is too short to outlast
/// a shared machine's busy spells.
pub fn in_turn<const N: usize>(folder: &Path, commands: [&str; N]) -> [Cost; N] {
    const REPEATS: usize = 5;
    let costs: Vec<_> = (0..REPEATS).map(|_| commands.map(|each| command(folder, each))).collect();
    std::array::from_fn(|i| Cost::mean(costs.iter().map(|costs| &costs[i])))
}

pub fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}

fn baseline(script: &Path, runs: usize) -> f64 {
    let output = Command::new(std::env::var("PYTHON").unwrap_or("python3".into()))
        .arg(script)
        .args(["--runs", &runs.to_string()])
        .stderr(Stdio::inherit())
        .output()
        .unwrap();
    let printed: serde_json::Value = serde_json::from_slice(&output.stdout).unwrap();
    printed["cpu_seconds"].as_f64().unwrap()
}

/// Those of the default study, and of the households' pool.
pub const RUNS: usize = 4_096;

/// The CPU seconds of so many [`RUNS`] of a baseline, if there is one, and the mean cost of the command.
/// The baseline runs in so many `parts`, each after the command, so that both meet the same spells.
pub fn beside_baseline(
    folder: &Path,
    arguments: &str,
    script: Option<&Path>,
    parts: usize,
) -> (Option<f64>, Cost) {
    let mut costs = Vec::new();
    let mut cpu = 0.0;
    for _ in 0..parts {
        costs.push(command(folder, arguments));
        cpu += script.map_or(0.0, |script| baseline(script, RUNS / parts));
    }
    (script.map(|_| cpu), Cost::mean(costs.iter()))
}
