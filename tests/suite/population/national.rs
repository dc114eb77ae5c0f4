//! A population as a ministry reads it: beside official figures, against GDP, and by who gains.

use tontina::{Simulation, Table};

use super::people::country;
use super::{by_year, simulate};
use crate::common::{Lab, assert_close, assert_says, expected};

#[test]
fn chile_has_its_official_numbers_of_the_old_and_its_bill() {
    let results = simulate("base = 'chile-national'\nruns = 16", 0);
    let all = results.table("population").unwrap().filter("product", "all");
    let ours = |year: f64, measure: &str| {
        all.filter("year", year).filter("measure", measure).number("mean")
    };
    let official = results.table("reconciliation").unwrap();
    for row in expected::rows("chile-population.csv") {
        for (measure, column, tolerance) in [
            ("people_65_and_over", "aged_65_and_over", 0.04),
            ("people_80_and_over", "aged_80_and_over", 0.1),
        ] {
            let (year, wanted) = (row.number("year"), row.number(column));
            assert_close(ours(year, measure), wanted, tolerance * wanted, (year, measure));
            let listed = official.filter("year", year).filter("measure", measure);
            assert_eq!(
                [listed.number("mean"), listed.number("official")],
                [ours(year, measure), wanted]
            );
            assert_close(
                listed.number("relative_gap"),
                ours(year, measure) / wanted - 1.0,
                1e-12,
                year,
            );
        }
    }
    assert_close(ours(2027.0, "state_pension") * 39_703.5 / 1e9, 7_600.0, 760.0, "the bill");
    assert_close(
        ours(2027.0, "state_pension_recipients") / ours(2027.0, "people_65_and_over"),
        0.8,
        0.01,
        "recipients",
    );
    assert_eq!(official.filter("calibrated", true).len(), 6);
}

const READ: &str = "poverty_line = 80\nstate_pension = { amount = 50, coverage = 0.75, growth = 0.01 }
    public_finance = { gdp = 1e7, gdp_year = 2025, gdp_growth = 0.02, discount_rate = 0.03, years = [2030, 2045, 2090] }";

fn study(runs: usize, payout: &str) -> Simulation {
    let more = "entrants.married = 0.6\ncompare_without_tontines = true";
    let text = country(&format!("runs = {runs}\n{READ}"), more);
    simulate(&text.replace("retiro = 1, renta = 1, tontina = 1", payout), 1)
}

const MIXED: &str = "retiro = 1, tontina = 1";

/// Each person of 65 and over in a `year`: their row of the histories, their sex and their age.
fn old(rows: &Table) -> Vec<(usize, String, f64)> {
    let ([age, spouse_age], [sex, state]) = (
        ["age", "spouse_age"].map(|own| rows.numbers(own)),
        ["sex", "state"].map(|own| rows.texts(own)),
    );
    let people = (0..rows.len()).flat_map(|row| {
        let member = (state[row] != "spouse").then(|| (row, sex[row].clone(), age[row]));
        member
            .into_iter()
            .chain((state[row] != "member").then(|| (row, "female".into(), spouse_age[row])))
    });
    people.filter(|own| own.2 >= 65.0).collect()
}

#[test]
fn totals_and_poverty_are_the_sums_over_the_histories() {
    let results = study(1, MIXED);
    let [histories, population, curve] =
        ["histories", "population", "poverty_curve"].map(|own| results.table(own).unwrap());
    for (t, year) in [(0, 2027), (3, 2030), (18, 2045)] {
        let rows = histories.filter("year", year);
        let total = |measure: &str| by_year(&population, "all", measure)[t];
        for (measure, column) in [
            ("pensions_paid", "payout"),
            ("assets", "closing"),
            ("bequests", "bequest"),
            ("state_pension", "state_pension"),
        ] {
            assert_close(total(measure), rows.numbers(column).iter().sum(), 1e-6, (year, measure));
        }
        let (old, incomes) = (old(&rows), rows.numbers("equivalent_income"));
        let mean = |of: &dyn Fn(f64) -> f64| {
            old.iter().map(|own| of(incomes[own.0])).sum::<f64>() / old.len() as f64
        };
        assert_eq!(total("people_65_and_over"), old.len() as f64);
        assert_eq!(
            total("people_80_and_over"),
            old.iter().filter(|own| own.2 >= 80.0).count() as f64
        );
        assert_close(total("poverty_share"), mean(&|income| f64::from(income < 80.0)), 1e-12, year);
        assert_close(
            total("poverty_gap"),
            mean(&|income| (1.0 - income / 80.0).max(0.0)),
            1e-9,
            year,
        );
        let curve = curve.filter("year", year);
        assert_eq!(curve.len(), if year == 2027 { 0 } else { 31 });
        for (line, share) in curve.numbers("line").into_iter().zip(curve.numbers("mean")) {
            assert_close(share, mean(&|income| f64::from(income < line)), 1e-12, (year, line));
        }
    }
}

#[test]
fn the_state_pension_grows_and_leaves_out_the_richest_without_making_them_poor() {
    let text = country(&format!("runs = 1\n{READ}"), "entrants.married = 0");
    let text =
        text.replace("{ male = 90, female = 60 }", "{ lognormal = { median = 80, sigma = 0.5 } }");
    let results =
        simulate(&text.replace("in_force.payout = { retiro = 1,", "in_force.payout = {"), 1);
    let population = results.table("population").unwrap();
    let [recipients, old, bill] =
        ["state_pension_recipients", "people_65_and_over", "state_pension"]
            .map(|own| by_year(&population, "all", own));
    for t in 0..24 {
        // Only the ties in one bin of incomes are drawn.
        assert_close(recipients[t] / old[t], 0.75, 0.003, t);
        assert_close(bill[t] / recipients[t], 50.0 * 1.01_f64.powi(t as i32), 1e-9, t);
    }
    let rows = results.table("histories").unwrap().filter("year", 2027);
    let [age, pension, paid, income] =
        ["age", "pension", "state_pension", "equivalent_income"].map(|own| rows.numbers(own));
    let pensions = |is_paid: bool| {
        Vec::from_iter(
            (0..rows.len())
                .filter(|&row| age[row] > 67.0 && (paid[row] > 0.0) == is_paid)
                .map(|row| pension[row]),
        )
    };
    let richest_paid = pensions(true).into_iter().fold(0.0, f64::max);
    assert!(pensions(false).iter().all(|own| 1.016 * own >= richest_paid));
    (0..rows.len())
        .filter(|&row| age[row] >= 65.0)
        .for_each(|row| assert_close(income[row], pension[row] + 50.0, 1e-9, row));
}

#[test]
fn gains_are_the_differences_between_two_studies_histories() {
    let [with, without] = [MIXED, "retiro = 1, tontina = 0"].map(|payout| study(1, payout));
    let [rows, before] =
        [&with, &without].map(|own| own.table("histories").unwrap().filter("year", 2045));
    let [after, before] = [&rows, &before].map(|own| own.numbers("equivalent_income"));
    let mut old = old(&rows);
    old.sort_by(|a, b| before[a.0].total_cmp(&before[b.0]));
    let gains = with.table("gains").unwrap().filter("year", 2045);
    let of = |by: &str, category: &str| gains.filter("by", by).filter("category", category);
    let mean = |people: &[(usize, String, f64)], of: &dyn Fn(f64) -> f64| {
        people.iter().map(|own| of(after[own.0] - before[own.0])).sum::<f64>() / people.len() as f64
    };
    let women = Vec::from_iter(old.iter().filter(|own| own.1 == "female").cloned());
    let younger = Vec::from_iter(old.iter().filter(|own| own.2 < 75.0).cloned());
    for (row, people) in [(of("sex", "female"), women), (of("age_band", "65-74"), younger)] {
        assert_eq!(row.number("people"), people.len() as f64);
        assert_close(row.number("income_change"), mean(&people, &|change| change), 1e-9, "change");
        assert_close(
            row.number("better_off"),
            mean(&people, &|change| f64::from(change > 1e-6)),
            1e-12,
            "better",
        );
        assert_close(
            row.number("worse_off"),
            mean(&people, &|change| f64::from(change < -1e-6)),
            1e-12,
            "worse",
        );
    }
    let tenths = gains.filter("by", "income_tenth");
    tenths
        .numbers("people")
        .into_iter()
        .for_each(|own| assert_close(own, old.len() as f64 / 10.0, 1e-6, "a tenth"));
    assert_close(
        tenths.numbers("income_change").iter().sum::<f64>() / 10.0,
        mean(&old, &|change| change),
        1e-9,
        "all",
    );
    for (tenth, income) in tenths.numbers("income").into_iter().enumerate() {
        let people = &old[tenth * old.len() / 10..(tenth + 1) * old.len() / 10];
        let exact = people.iter().map(|own| before[own.0]).sum::<f64>() / people.len() as f64;
        // Incomes in one bin are within 1.6% of each other.
        assert_close(income, exact, 0.016 * exact, tenth);
    }
}

#[test]
fn flows_are_shares_of_a_growing_gdp_and_have_a_present_value() {
    let results = study(16, MIXED);
    let bill = |name: &str| results.table(name).unwrap().filter("measure", "pensions_paid");
    let (effect, yearly, present) =
        (bill("effect").filter("product", "all"), bill("public_finance"), bill("present_value"));
    assert_eq!(yearly.numbers("mean"), effect.numbers("with"));
    assert_eq!(yearly.numbers("difference_se"), effect.numbers("difference_se"));
    let gdp = Vec::from_iter((2..26).map(|years| 1e7 * 1.02_f64.powi(years)));
    assert_close(
        yearly.numbers("share_of_gdp")[10],
        effect.numbers("with")[10] / gdp[10],
        1e-12,
        "share",
    );
    let discounted =
        |flows: &[f64]| (0..).zip(flows).map(|(t, own)| own / 1.03_f64.powi(t)).sum::<f64>();
    for (ours, yearly) in [("mean", "with"), ("without", "without"), ("difference", "difference")] {
        assert_close(present.number(ours), discounted(&effect.numbers(yearly)), 1e-3, ours);
    }
    assert_close(
        present.number("share_of_gdp"),
        present.number("mean") / discounted(&gdp),
        1e-12,
        "present share",
    );
    assert!(present.number("difference_se") > 0.0 && effect.number("without_se") > 0.0);
}

#[test]
fn without_the_tontine_a_product_that_is_mostly_withdrawal_is_withdrawal() {
    let bequests = |terms: &str| {
        let text = country("runs = 2", "compare_without_tontines = true")
            .replace("[strategies]", &format!("[strategies]\nmezcla = {{ type = 'blend', shares = {{ retiro = 9, tontina = 1 }}{terms} }}"))
            .replace("retiro = 1, renta = 1, tontina = 1", "renta = 1, mezcla = 9");
        let effect = simulate(&text, 0).table("effect").unwrap().filter("product", "all");
        let last = effect.filter("measure", "bequests").filter("year", 2050);
        last.number("with") / last.number("without")
    };
    // A tenth of the money no longer goes to heirs.
    assert!((0.85..1.0).contains(&bequests("")), "{}", bequests(""));
    assert!(bequests(", without_tontine = 'renta'") > 2.0);
}

#[test]
fn the_report_names_its_line_its_guesses_and_its_fit_and_grosses_up_the_pool() {
    let lab = Lab::new();
    let printed =
        lab.tontina(&["run", "chile-national", "--runs", "16", "--histories", "0", "--out", "out"]);
    assert_says(
        &printed,
        &[
            "In 2070,",
            "of those of 65 and over with less than CLP 241,258 a month",
            "of GDP",
            "want a tontine, and",
            "too little to buy its least pension",
            "These inputs are still our guesses",
            "Official figures that test the model: 12, beside 6",
        ],
    );
    let page = std::fs::read_to_string(lab.path("out/report.html")).unwrap();
    assert_says(
        &page,
        &[
            "Beside the official figures",
            "INE, base 2024",
            "Present value",
            "Tenth 10",
            "The poverty gap in 2070",
            "Counts are grossed up",
        ],
    );
    assert!(!page.contains("Changed from") && !page.contains(">0 ± 1<"));
    let years = tontina::Results::open(lab.path("out")).unwrap().table("years").unwrap();
    let first = 400.0 * years.filter("measure", "members").number("mean");
    assert!(page.contains(&format!("[{first}")), "no chart starts at {first}");
}

#[test]
fn each_case_of_a_sweep_is_grossed_up_by_its_own_sample() {
    let lab = Lab::new();
    let vary = "--vary=pool.represents=100,400";
    lab.tontina(&["sweep", "chile-national", "--runs=2", "--set=years=3", vary, "--out=out"]);
    let page = std::fs::read_to_string(lab.path("out/report.html")).unwrap();
    let years = tontina::Results::open(lab.path("out")).unwrap().table("years").unwrap();
    for (case, represents) in [(1, 100.0), (2, 400.0)] {
        let first =
            represents * years.filter("case", case).filter("measure", "members").number("mean");
        assert!(page.contains(&format!("[{first}")), "no chart starts at {first}");
    }
}
