//! The measurements.

use std::hint::black_box;
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use indexmap::IndexMap;
use tontina::Results;
use wait4::Wait4;

use crate::{inputs, plain, workbench};

#[derive(serde::Serialize, serde::Deserialize)]
struct Cost {
    wall: f64,
    cpu: f64,
    megabytes: f64,
}

/// A child's peak memory starts from its parent's, so a fresh copy of this program does the timing.
const MEASURE: &str = "TONTINA_BENCH_ARGUMENTS";

fn measure(arguments: &str) {
    let mut command = Command::new(env!("CARGO_BIN_EXE_tontina"));
    let start = Instant::now();
    let used = command
        .args(arguments.split(' '))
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
fn command(folder: &Path, arguments: &str) -> Cost {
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
fn in_turn<const N: usize>(folder: &Path, commands: [&str; N]) -> [Cost; N] {
    const REPEATS: usize = 5;
    let costs: Vec<_> = (0..REPEATS).map(|_| commands.map(|each| command(folder, each))).collect();
    std::array::from_fn(|i| {
        let mean = |part: fn(&Cost) -> f64| {
            costs.iter().map(|costs| part(&costs[i])).sum::<f64>() / REPEATS as f64
        };
        Cost { wall: mean(|c| c.wall), cpu: mean(|c| c.cpu), megabytes: mean(|c| c.megabytes) }
    })
}

fn seconds<T>(work: impl FnOnce() -> T) -> f64 {
    let start = Instant::now();
    black_box(work());
    start.elapsed().as_secs_f64()
}

fn baseline(script: &str) -> f64 {
    let output = Command::new(std::env::var("PYTHON").unwrap_or("python3".into()))
        .arg(script)
        .stderr(Stdio::inherit())
        .output()
        .unwrap();
    serde_json::from_slice::<serde_json::Value>(&output.stdout).unwrap()["cpu_seconds"]
        .as_f64()
        .unwrap()
}

fn default_study(folder: &Path, script: Option<&str>) -> Vec<(&'static str, f64)> {
    let [before] = in_turn(folder, ["run"]);
    let entrants = Results::open(folder.join("output/chile-2021"))
        .unwrap()
        .table("pool")
        .unwrap()
        .numbers("joined")
        .iter()
        .sum();
    let numba = script.map(baseline);
    let rates = plain::Rates::new();
    let [after] = in_turn(folder, ["run"]);
    let [one, two] = in_turn(folder, ["run --threads 1", "run --threads 2"]);
    let [members, ledger] =
        in_turn(folder, ["run --runs 2000 --engine members", "run --runs 2000 --engine ledger"]);
    // A twentieth of the runs is enough for a loop whose every run costs the same.
    let looped = 20.0 * seconds(|| (0..500).map(|seed| rates.run(seed)).sum::<f64>());
    let cpu = (before.cpu + after.cpu) / 2.0;
    let today = command(folder, "run chile-2027");
    let mut figures = vec![
        ("default command, CPU seconds", cpu),
        ("default command, MB", before.megabytes),
        ("plain Rust loop / command", looped / cpu),
        ("command / random-number floor", cpu / seconds(|| plain::random_words(entrants))),
        ("member loop / ledger, 2,000 runs", members.cpu / ledger.cpu),
        ("one thread / two threads, wall time", one.wall / two.wall),
        ("chile-2027 / default command, CPU time", today.cpu / cpu),
        ("chile-2027, MB", today.megabytes),
    ];
    figures.extend(
        numba.into_iter().flat_map(|numba| {
            [("baseline, CPU seconds", numba), ("baseline / command", numba / cpu)]
        }),
    );
    figures
}

fn scaling(folder: &Path) -> Vec<(&'static str, f64)> {
    let pool = |size: u32, runs: u32| {
        command(folder, &format!("run --histories 0 --set pool.size={size} --runs {runs}"))
    };
    let small = pool(200_000, 100);
    let national = pool(2_000_000, 100);
    let few = pool(10_000, 3_000);
    let many = pool(10_000, 30_000);
    let written = |runs: u32| command(folder, &format!("run --runs 40 --histories {runs}"));
    let four = written(4);
    let forty = written(40);
    vec![
        ("2 million members, 100 runs, MB", national.megabytes),
        ("ten times the members, CPU time", national.cpu / small.cpu),
        ("ten times the runs, CPU time", many.cpu / few.cpu),
        ("ten times the histories, memory", forty.megabytes / four.megabytes),
        ("million history rows a second, whole command", 40.0 * 0.55 / forty.wall),
    ]
}

fn population(folder: &Path) -> Vec<(&'static str, f64)> {
    const RUNS: f64 = 2.0;
    let one_in = |represents: u32| {
        format!(
            "run chile-national --histories 0 --threads 1 --runs {RUNS} --set pool.represents={represents}"
        )
    };
    let sample = command(folder, "run chile-national");
    let [tenth, whole, default] = in_turn(folder, [&one_in(10), &one_in(1), "run --threads 1"]);
    vec![
        ("chile-national, CPU seconds", sample.cpu),
        ("the whole country, CPU seconds a run", whole.cpu / RUNS),
        ("a run of it / default command, CPU time", whole.cpu / RUNS / default.cpu),
        ("the whole country on one thread, MB", whole.megabytes),
        ("ten times the households, CPU time", whole.cpu / tenth.cpu),
    ]
}

fn rosters(folder: &Path) -> Vec<(&'static str, f64)> {
    let [small, large] = [200_000, 2_000_000].map(|members| {
        inputs::roster(folder, members);
        format!("--set pool.roster={members}.csv")
    });
    let run = command(folder, &format!("run --histories 0 --runs 100 {large}"));
    let [small, large] = in_turn(folder, [&format!("check {small}"), &format!("check {large}")]);
    vec![
        ("roster of 2 million, seconds to read", large.wall),
        ("ten times the roster, time", large.wall / small.wall),
        ("ten times the roster, memory", large.megabytes / small.megabytes),
        ("roster of 2 million, 100 runs, MB", run.megabytes),
    ]
}

fn large_results(folder: &Path) -> Vec<(&'static str, f64)> {
    let sweep = |cases: u32| {
        let seeds: Vec<String> = (1..=cases).map(|seed| seed.to_string()).collect();
        command(
            folder,
            &format!("sweep --runs 20 --set pool.size=1000 --vary seed={}", seeds.join(",")),
        )
    };
    let hundred = sweep(100);
    let thousand = sweep(1000);
    let report = folder.join("output/chile-2021-sweep/report.html").metadata().unwrap().len();
    std::fs::write(folder.join("many.toml"), include_str!("../../tests/faults/many-retirees.toml"))
        .unwrap();
    vec![
        ("sweep of 1,000 cases, MB", thousand.megabytes),
        ("its report, MB", report as f64 / 1e6),
        ("ten times the cases, memory", thousand.megabytes / hundred.megabytes),
        (
            "200 retirees under 100 strategies, MB",
            command(folder, "run many.toml --runs 20").megabytes,
        ),
    ]
}

type Part<'a> = &'a dyn Fn(&Path) -> Vec<(&'static str, f64)>;

pub fn report() {
    if let Ok(arguments) = std::env::var(MEASURE) {
        return measure(&arguments);
    }
    let script = std::env::args().skip(1).find(|argument| !argument.starts_with("--"));
    let rounds = std::env::var("ROUNDS").map_or(3, |rounds| rounds.parse().unwrap());
    let folder = tempfile::tempdir().unwrap();
    let mut figures = IndexMap::<_, Vec<f64>>::new();
    let only = std::env::var("ONLY").unwrap_or_default();
    let parts: [(&str, Part); 6] = [
        ("default", &|folder| default_study(folder, script.as_deref())),
        ("scaling", &scaling),
        ("population", &population),
        ("rosters", &rosters),
        ("large", &large_results),
        ("workbench", &workbench::first_looks),
    ];
    for _ in 0..rounds {
        let wanted = parts
            .iter()
            .filter(|part| only.is_empty() || only.split(',').any(|name| name == part.0));
        for (name, figure) in wanted.flat_map(|part| part.1(folder.path())) {
            figures.entry(name).or_default().push(figure);
        }
    }
    println!("{:<46}{:>9}{:>9}{:>9}", "", "median", "least", "most");
    for (name, mut values) in figures {
        values.sort_by(f64::total_cmp);
        println!(
            "{name:<46}{:>9.2}{:>9.2}{:>9.2}",
            values[values.len() / 2],
            values[0],
            values[values.len() - 1]
        );
    }
}
