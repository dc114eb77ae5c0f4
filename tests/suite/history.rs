//! Market history, bootstraps and the backtest, on files of our own.

use crate::common::expected::{check, part};
use crate::common::{Lab, assert_close, assert_says};

/// Made-up returns from January 1950. Bonds earn half of what stocks do, in logs.
pub fn monthly_table(months: usize) -> String {
    let row = |m: usize| {
        let stocks = 0.006 + 0.04 * (m as f64 * m as f64 * 0.7).sin();
        format!(
            "{}-{:02},{:.6},{:.6},0.002\n",
            1950 + m / 12,
            m % 12 + 1,
            stocks.exp_m1(),
            (stocks / 2.0).exp_m1()
        )
    };
    format!("month,stocks,bonds,inflation\n{}", (0..months).map(row).collect::<String>())
}

/// Each window's safe rate, and the notes.
fn safe_rates(text: &str, more: &[&str]) -> (Vec<f64>, String) {
    let lab = Lab::new();
    let file = format!("market.file={}", lab.write("h.csv", text));
    let results = lab.run("four-percent-rule", &[&[&file, "grid.years=[1]"], more].concat());
    (results.table("windows").unwrap().numbers("safe_rate"), results.notes().concat())
}

#[test]
fn every_ordinary_form_gives_the_same_history() {
    let clean = monthly_table(30);
    let each_row = |change: &dyn Fn(&str, &str, &str) -> String| {
        let rows =
            clean.lines().skip(1).map(|line| change(&line[..4], &line[5..7], &line[8..]) + "\n");
        format!(
            "Rentabilidad mensual\nFecha;Acciones;Bonos;Inflación\n{}Fuente: propia\n",
            rows.collect::<String>()
        )
    };
    let percent = |values: &str| {
        values
            .split(',')
            .map(|value| format!("{:.4}%", 100.0 * value.parse::<f64>().unwrap()).replace('.', ","))
            .collect::<Vec<_>>()
            .join(";")
    };
    let forms = [
        each_row(&|year, month, values| format!("01/{month}/{year};{}", percent(values))),
        each_row(&|year, month, values| format!("{month}/01/{year};{}", values.replace(',', ";"))),
        each_row(&|year, month, values| format!("{year}{month};{}", values.replace(',', ";"))),
        clean
            .lines()
            .take(1)
            .chain(clean.lines().skip(1).collect::<Vec<_>>().into_iter().rev())
            .collect::<Vec<_>>()
            .join("\r\n"),
    ];
    let remarked =
        clean.replacen('\n', "\n,(a month),(a month),(a month)\n", 1).replace('\n', ",checked\n");
    assert_eq!(safe_rates(&remarked, &[]).0, safe_rates(&clean, &[]).0);
    for text in &forms {
        assert_eq!(safe_rates(text, &[]), safe_rates(&clean, &[]), "{text}");
    }
    let lab = Lab::new();
    let bare = forms[0].replace('%', "");
    lab.write("h.csv", &bare);
    lab.refused(&["run", "four-percent-rule", "--set", "market.file=h.csv"], &["`market.unit`"]);
    lab.write(
        "h.csv",
        clean.replace("stocks,bonds,inflation", "stocks (%),bonds (%),inflation (%)"),
    );
    lab.refused(
        &["run", "four-percent-rule", "--set", "market.file=h.csv"],
        &["look like fractions", "`market.unit`"],
    );
    assert_eq!(safe_rates(&bare, &["market.unit=percent"]), safe_rates(&clean, &[]));
}

#[test]
fn a_missing_month_ends_the_series_with_a_note() {
    let clean = monthly_table(40);
    let row = clean.lines().nth(31).unwrap();
    for text in [
        clean.replace(&format!("{row}\n"), ""),
        clean.replace(row, "1952-07,,0.01,0.002"),
        clean.replace(row, "1952-07,NA,0.01,0.002"),
    ] {
        let (rates, note) = safe_rates(&text, &[]);
        assert_eq!(rates, safe_rates(&monthly_table(30), &[]).0);
        assert_says(&note, &["ends in 1952-06", "1952-07 is missing"]);
    }
}

#[test]
fn shillers_levels_give_total_returns_and_zero_is_missing() {
    // Prices stand still and pay 6%; the bond's yield rises once, from 5% to 6%.
    let row = |m: usize| {
        format!(
            "{}.{},100,{},50,{}\n",
            1900 + m / 12,
            format!("{:02}", m % 12 + 1).trim_end_matches('0'),
            if m < 30 { 6 } else { 0 },
            if m < 1 { 5 } else { 6 }
        )
    };
    let lab = Lab::new();
    let text = format!("Date,P,D,CPI,Rate GS10\n{}", (0..33).map(row).collect::<String>());
    let file = format!("market.file={}", lab.write("h.csv", text));
    let results =
        lab.run("four-percent-rule", &[&file, "grid={years=[1], rates=[0], stocks=[0, 1]}"]);
    assert_says(results.notes()[0], &["ends in 1902-06"]);
    let success = results.table("success").unwrap();
    assert_close(success.filter("stocks", 1).number("mean"), 1.005_f64.powi(12), 1e-12, "stocks");
    let price: f64 =
        (1..=119).map(|m| 0.05 / 12.0 / 1.005_f64.powi(m)).sum::<f64>() + 1.005_f64.powi(-119);
    let wanted = (17.0 * 1.005 + price + 0.05 / 12.0) / 18.0 * 1.005_f64.powi(11);
    assert_close(success.filter("stocks", 0).number("mean"), wanted, 1e-12, "bonds");
}

#[test]
fn bootstraps_draw_all_series_together_for_a_pool_too() {
    let lab = Lab::new();
    let file = lab.write("h.csv", monthly_table(600));
    for blocks in ["bootstrap='fixed', block_months=5", "block_months=24", "block_months='auto'"] {
        let market = format!(
            "market={{model='history', file='{file}', {blocks}, mixes.D={{stocks=1, bonds=3}}}}"
        );
        let results = lab.run_with_histories(
            "pool-size",
            &[&market, "pool.entrants.fund={D=1}", "runs=1"],
            1,
        );
        let [stocks, bonds, mixed] = ["stocks", "bonds", "D"]
            .map(|fund| results.table("returns").unwrap().filter("fund", fund).numbers("return"));
        for t in 0..55 {
            let nominal = |real: f64| real.ln_1p() + 12.0 * 0.002_f64.ln_1p();
            assert_close(nominal(stocks[t]), 2.0 * nominal(bonds[t]), 2e-5, blocks);
            assert_close(mixed[t], 0.25 * stocks[t] + 0.75 * bonds[t], 1e-12, blocks);
        }
        assert!(stocks.iter().any(|&year| year < 0.0) && stocks.iter().any(|&year| year > 0.1));
    }
}

#[test]
fn the_backtest_agrees_with_a_plain_monthly_loop() {
    let lab = Lab::new();
    let text = monthly_table(400);
    let months: Vec<Vec<f64>> = text
        .lines()
        .skip(1)
        .map(|line| line.split(',').skip(1).map(|x| x.parse().unwrap()).collect())
        .collect();
    let final_wealth = |start: usize, rate: f64| {
        let mut wealth = 1.0;
        let mut prices = 1.0;
        let mut index = 1.0;
        for (m, month) in months[start..start + 360].iter().enumerate() {
            let spending = (rate - if m >= 264 { 0.017136 } else { 0.0 }).max(0.0) / 12.0 * prices;
            let growth = 1.0 + 0.75 * month[0] + 0.25 * month[1] - 0.0045 / 12.0;
            wealth =
                (wealth - spending / (1.0 - 0.22625 * f64::max(0.0, 1.0 - 0.8 / index))) * growth;
            prices *= 1.0 + month[2];
            index *= growth;
        }
        wealth / prices
    };
    let file = format!("market.file={}", lab.write("h.csv", &text));
    let results = lab.run(
        "early-retirement",
        &[
            &file,
            "grid={years=[30], rates=[0.01, 0.04, 0.05], stocks=[0.75], keep=[0, 1]}",
            "costs.cost_basis=0.8",
            "confidence=0.9",
        ],
    );
    for (rate, keep) in [(0.01, 0.0), (0.04, 0.0), (0.04, 1.0), (0.05, 0.0)] {
        let row = results.table("success").unwrap().filter("rate", rate).filter("keep", keep);
        let plain: Vec<f64> = (0..41).map(|start| final_wealth(start, rate).max(0.0)).collect();
        assert_close(row.number("mean"), plain.iter().sum::<f64>() / 41.0, 1e-9, rate);
        assert_eq!(
            row.number("failures") as usize,
            plain.iter().filter(|&&left| left <= keep).count()
        );
    }
    for keep in [0.0, 1.0] {
        let safe = results.table("safe_rates").unwrap().filter("keep", keep).number("safe_rate");
        let failures =
            |rate: f64| (0..41).filter(|&start| final_wealth(start, rate) <= keep).count();
        assert_eq!([failures(safe - 1e-9), failures(safe + 1e-9)], [4, 5]);
    }
}

#[test]
fn a_sweep_of_backtests_names_its_rows_in_words() {
    let lab = Lab::new();
    let file = format!("market.file={}", lab.write("h.csv", monthly_table(400)));
    let grid = "grid={years=[30], rates=[0.04], stocks=[0.75], keep=[0.5]}";
    let sweep = ["sweep", "early-retirement", "--vary", "costs.fund=0,0.01", "--out", "sweep"];
    lab.tontina(&[&sweep[..], &["--set", &file, "--set", grid]].concat());
    let report = std::fs::read_to_string(lab.path("sweep/report.html")).unwrap();
    assert_says(&report, &["75% in stocks for 30 years, keeping 50%"]);
}

/// Ghirardi (2024), chapter 1.
#[test]
fn given_sequences_match_the_thesis() {
    let lab = Lab::new();
    let paths = lab.table(
        "sequence-risk",
        &["paths={p={wealth=1000, withdrawal=70, indexation=0.03, returns=0.1, years=37}}"],
        "paths",
    );
    check("th-depl-", |id| match id {
        "ratio23" => 100.0 * paths.numbers("withdrawal")[22] / paths.numbers("opening")[22],
        _ => paths.filter("year", part(id, "y")).number("closing"),
    });
    for name in ["steady", "bad-first", "good-first"] {
        check(&format!("th-seq-{name}-"), |id| {
            let (timing, year) =
                if id == "as-worded" { ("end", 2.0) } else { ("start", part(id, "y")) };
            lab.table("sequence-risk", &[&format!("paths.{name}.timing={timing}")], "paths")
                .filter("path", name)
                .filter("year", year)
                .number("closing")
        });
    }
}
