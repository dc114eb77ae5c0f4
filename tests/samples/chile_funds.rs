//! The Superintendencia de Pensiones' share values, against the returns that it publishes.

use std::collections::BTreeMap;

use crate::common::{Lab, assert_close};
use crate::sample;

fn file(name: &str) -> String {
    sample(&format!("chile-funds/{name}.csv"))
}

/// In percent, by month.
fn returns(name: &str, manager: &str) -> BTreeMap<String, f64> {
    let arguments =
        ["returns", &file(name), "--uf", &file("uf-daily-2000-2026"), "--manager", manager];
    let row = |line: &str| {
        let (month, value) = line.split_once(',').unwrap();
        (month.into(), 100.0 * value.parse::<f64>().unwrap())
    };
    Lab::new().tontina(&arguments).lines().skip(1).map(row).collect()
}

#[test]
fn habitats_fund_a_returned_8_379_percent_in_november_2019() {
    for name in ["vcfA2019", "vcfA-to-2020-07", "vcfA2002-2024"] {
        assert_close(returns(name, "Habitat")["2019-11"], 8.379, 0.0005, name);
    }
}

#[test]
fn the_systems_returns_are_the_published_ones() {
    let published = std::fs::read_to_string(file("sp-published-real-returns-2005-2020")).unwrap();
    for fund in ["A", "C", "E"] {
        let ours = returns(&format!("vcf{fund}-to-2020-07"), "system");
        let gap = |line: &str| {
            let (month, value) = line.split_once(&format!(",{fund},SISTEMA,"))?;
            Some((ours[month] - value.parse::<f64>().unwrap()).abs())
        };
        let gaps: Vec<f64> = published.lines().filter_map(gap).collect();
        assert_eq!(gaps.len(), 179);
        assert!(gaps.iter().all(|&gap| gap <= 0.15), "{fund}: {gaps:?}");
        assert!(gaps.iter().sum::<f64>() / 179.0 <= 0.01, "{fund}");
        assert_eq!(ours.keys().next_back().unwrap(), "2020-06");
    }
}

#[test]
fn planvitals_merger_is_no_return() {
    for fund in ["A", "C", "E"] {
        let [own, system] =
            ["PlanVital", "system"].map(|who| returns(&format!("vcf{fund}-to-2020-07"), who));
        // Taken as written, the jumps would add −5, 84 and 75 points.
        assert_close(own["2004-03"], system["2004-03"], 0.5, fund);
    }
}

#[test]
fn todays_chile_runs_on_its_own_history() {
    let history = format!("market.file={}", file("afp-real-monthly-returns-2002-2026"));
    let settings =
        ["market.model=history", &history, "runs=1024", "pool.size=50", "pool.entrants.married=0"];
    let returns =
        Lab::new().run_with_histories("chile-2027", &settings, 1024).table("returns").unwrap();
    let in_d = returns.filter("fund", "D").numbers("return");
    // The scenario's own mean was measured on this file. Resampled months give about 0.0015 less, and
    // these runs have an error of 0.0003.
    assert_close(in_d.iter().sum::<f64>() / in_d.len() as f64, 0.0372, 0.003, "fund D");
}

#[test]
fn a_replay_from_2008_has_the_files_returns_and_is_priced_on_the_years_before() {
    let path = sample("chile-funds/afp-real-monthly-returns-2002-2026.csv");
    let text = std::fs::read_to_string(&path).unwrap();
    let in_d = |year: i32| {
        let months = text.lines().filter(|line| line.starts_with(&format!("{year}-")));
        let growth = |line: &str| 1.0 + line.split(',').nth(4).unwrap().parse::<f64>().unwrap();
        months.map(growth).product::<f64>() - 1.0
    };
    let file = format!("market.file={path}");
    let settings =
        ["market.model=history", &file, "market.bootstrap=none", "start_year=2008", "runs=4"];
    let lab = Lab::new();
    let results = lab.run_with_histories("chile-2027", &settings, 1);
    let returns = results.table("returns").unwrap().filter("fund", "D").numbers("return");
    assert_eq!(returns.len(), 18);
    (2008..).zip(returns).for_each(|(year, found)| assert_close(found, in_d(year), 1e-12, year));
    let expected = results.table("scorecard").unwrap().filter("fund", "D").number("mean_return");
    assert_close(expected, (2003..2008).map(in_d).sum::<f64>() / 5.0, 1e-12, "pricing");
}

#[test]
fn a_month_that_the_uf_lacks_is_named() {
    let uf = format!("{}/tests/faults/u22-uf-gap.csv", env!("CARGO_MANIFEST_DIR"));
    let arguments = ["returns", &sample("chile-funds/vcfC-to-2020-07.csv"), "--uf", &uf];
    let output = Lab::new().command(&arguments).output().unwrap();
    let said = String::from_utf8_lossy(&output.stderr);
    assert!(said.contains("u22-uf-gap.csv has no value for the end of 2008-06"), "{said}");
}
