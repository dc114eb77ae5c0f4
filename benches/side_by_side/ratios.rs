//! The measurements.

use std::path::{Path, PathBuf};

use indexmap::IndexMap;
use itertools::Itertools;
use tontina::Results;

use crate::cost::{MEASURE, RUNS, beside_baseline, command, in_turn, measure, seconds};
use crate::{inputs, plain, workbench};

type Figures = Vec<(&'static str, f64)>;

fn default_study(folder: &Path, script: Option<&Path>) -> Figures {
    let (numba, ledger) = beside_baseline(folder, "run", script, 4);
    let results = Results::open(folder.join("output/chile-2021")).unwrap();
    let entrants = results.table("pool").unwrap().numbers("joined").iter().sum();
    let members = command(folder, "run --engine members");
    let rates = plain::Rates::new();
    // A quarter of the runs is enough for a loop whose every run costs the same.
    let looped = 4.0 * seconds(|| (0..RUNS as u64 / 4).map(|seed| rates.run(seed)).sum::<f64>());
    let [one, two] = in_turn(folder, ["run --threads 1", "run --threads 2"]);
    let mut figures = vec![
        ("default command, CPU seconds", ledger.cpu),
        ("default command, MB", ledger.megabytes),
        ("plain Rust loop / command", looped / ledger.cpu),
        ("command / random-number floor", ledger.cpu / seconds(|| plain::random_words(entrants))),
        ("ungrouped / ledger", members.cpu / ledger.cpu),
        ("one thread / two threads, wall time", one.wall / two.wall),
    ];
    if let Some(numba) = numba {
        figures.extend([
            ("baseline, CPU seconds", numba),
            ("baseline / command", numba / ledger.cpu),
            ("baseline / ungrouped", numba / members.cpu),
        ]);
    }
    figures
}

fn households(folder: &Path, script: Option<&Path>) -> Figures {
    let (numba, ledger) = beside_baseline(folder, "run households.toml", script, 2);
    let members = command(folder, "run households.toml --engine members");
    let today = command(folder, "run chile-2027");
    let mut figures = vec![
        ("household pool, CPU seconds", ledger.cpu),
        ("household pool, MB", ledger.megabytes),
        ("chile-2027, CPU seconds", today.cpu),
        ("chile-2027, MB", today.megabytes),
    ];
    if let Some(numba) = numba {
        figures.extend([
            ("households' baseline, CPU seconds", numba),
            ("households' baseline / command", numba / ledger.cpu),
            ("households' baseline / ungrouped", numba / members.cpu),
        ]);
    }
    figures
}

/// One household's analysis, beside one run of its scenario.
fn sensitivity(folder: &Path) -> Figures {
    let [analysis, run] = in_turn(folder, ["sensitivity chile-2027", "run chile-2027"]);
    vec![
        ("sensitivity of chile-2027, CPU seconds", analysis.cpu),
        ("sensitivity of chile-2027, MB", analysis.megabytes),
        ("sensitivity / run of chile-2027, CPU time", analysis.cpu / run.cpu),
    ]
}

/// What the processor's wide vector instructions save.
fn vectors(folder: &Path) -> Figures {
    let ratio = |arguments: &str| {
        command(folder, &format!("TONTINA_SIMD=none {arguments}")).cpu
            / command(folder, arguments).cpu
    };
    vec![
        ("without / with vectors, default command", ratio("run")),
        ("without / with vectors, chile-2027", ratio("run chile-2027")),
    ]
}

/// What ten times the households, and ten times the runs, multiply the CPU time by.
fn tenfold(folder: &Path) -> Figures {
    let ratios = |pool: &str, runs: u32| {
        let cpu = |size: u32, runs: u32| {
            command(
                folder,
                &format!("run {pool} --histories 0 --set pool.size={size} --runs {runs}"),
            )
            .cpu
        };
        [cpu(1_000_000, 10) / cpu(100_000, 10), cpu(10_000, 10 * runs) / cpu(10_000, runs)]
    };
    let names = [
        "single lives, ledger, households",
        "single lives, ledger, runs",
        "single lives, ungrouped, households",
        "single lives, ungrouped, runs",
        "couples, ledger, households",
        "couples, ledger, runs",
        "couples, ungrouped, households",
        "couples, ungrouped, runs",
    ];
    let ratios = [
        ratios("--engine ledger", 3_000),
        ratios("--engine members", 300),
        ratios("households.toml --engine ledger", 1_000),
        ratios("households.toml --engine members", 200),
    ];
    names.into_iter().zip(ratios.concat()).collect()
}

fn scaling(folder: &Path) -> Figures {
    let national = command(folder, "run --histories 0 --set pool.size=2000000 --runs 100");
    let written = |runs: u32| command(folder, &format!("run --runs 40 --histories {runs}"));
    let four = written(4);
    let forty = written(40);
    vec![
        ("2 million members, 100 runs, MB", national.megabytes),
        ("ten times the histories, memory", forty.megabytes / four.megabytes),
        ("million history rows a second, whole command", 40.0 * 0.55 / forty.wall),
    ]
}

/// What the program's size is, and what the formats of its files cost.
fn files(folder: &Path) -> Figures {
    let histories = "run --runs 16 --histories 16";
    let [arrow, parquet] = in_turn(folder, [histories, &format!("{histories} --format parquet")]);
    let seeds = (1..=100).join(",");
    command(
        folder,
        &format!("sweep --runs 16 --set pool.size=100 --vary seed={seeds} --out large"),
    );
    let export = command(folder, "export large --out large.xlsx");
    let program = std::fs::metadata(env!("CARGO_BIN_EXE_tontina")).unwrap();
    vec![
        ("Parquet / Arrow histories, CPU time", parquet.cpu / arrow.cpu),
        ("export of 100 cases, CPU seconds", export.cpu),
        ("export of 100 cases, MB", export.megabytes),
        ("the program, MB", program.len() as f64 / 1e6),
    ]
}

fn population(folder: &Path) -> Figures {
    const FEW: f64 = 2.0;
    let one_in = |represents: u32| {
        format!(
            "run chile-national --histories 0 --threads 1 --runs {FEW} --set pool.represents={represents}"
        )
    };
    let sample = command(folder, "run chile-national");
    let [tenth, whole, default] = in_turn(folder, [&one_in(10), &one_in(1), "run --threads 1"]);
    vec![
        ("chile-national, CPU seconds", sample.cpu),
        ("the whole country, CPU seconds a run", whole.cpu / FEW),
        ("a run of it / default command, CPU time", whole.cpu / FEW / default.cpu),
        ("the whole country on one thread, MB", whole.megabytes),
        ("ten times the households, CPU time", whole.cpu / tenth.cpu),
    ]
}

fn rosters(folder: &Path) -> Figures {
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

fn settlement(folder: &Path) -> Figures {
    std::fs::write(folder.join("terms.toml"), include_str!("../../examples/pool/terms.toml"))
        .unwrap();
    let [small, large] = [100_000, 1_000_000].map(|households| {
        let files = inputs::year_to_settle(folder, households);
        format!("settle terms.toml --year 2029 {files} --return C=-3% --return E=2% --no-print")
    });
    let [small, large] = in_turn(folder, [&small, &large]);
    vec![
        ("settling a million households, CPU seconds", large.cpu),
        ("settling a million households, MB", large.megabytes),
        ("ten times the settlement, CPU time", large.cpu / small.cpu),
        ("ten times the settlement, memory", large.megabytes / small.megabytes),
    ]
}

fn large_results(folder: &Path) -> Figures {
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

type Part<'a> = &'a dyn Fn(&Path) -> Figures;

pub fn report() {
    if let Ok(arguments) = std::env::var(MEASURE) {
        return measure(&arguments);
    }
    let paths = std::env::args().skip(1).filter(|argument| !argument.starts_with("--"));
    let scripts: Vec<PathBuf> = paths.map(PathBuf::from).collect();
    let script = |place: usize| scripts.get(place).map(PathBuf::as_path);
    let rounds = std::env::var("ROUNDS").map_or(3, |rounds| rounds.parse().unwrap());
    let folder = tempfile::tempdir().unwrap();
    std::fs::write(folder.path().join("households.toml"), include_str!("households.toml")).unwrap();
    let mut figures = IndexMap::<_, Vec<f64>>::new();
    let only = std::env::var("ONLY").unwrap_or_default();
    let parts: [(&str, Part); 12] = [
        ("default", &|folder| default_study(folder, script(0))),
        ("households", &|folder| households(folder, script(1))),
        ("vectors", &vectors),
        ("tenfold", &tenfold),
        ("scaling", &scaling),
        ("files", &files),
        ("population", &population),
        ("sensitivity", &sensitivity),
        ("rosters", &rosters),
        ("settlement", &settlement),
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
