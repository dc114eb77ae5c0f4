//! What reports and the terminal say, against the tables.

use tontina::{Results, Table};

use crate::common::{
    Lab, assert_close, assert_rounded_from, assert_says, printed_row, said_between,
};

const MAN: &str = "retirees=[{ sex = 'male', age = 65, fund = 'D', balance = '80000000 CLP' }]";

/// A yearly amount per 100 invested, as pesos a month from that man's balance.
fn pesos(per_100: f64) -> f64 {
    per_100 * 800_000.0 / 12.0
}

/// A command's result: what it printed, and its report.
struct Said {
    printed: String,
    report: String,
    results: Results,
    _lab: Lab,
}

fn run(scenario: &str, settings: &[&str], lang: &str) -> Said {
    let lab = Lab::new();
    let settings = settings.iter().flat_map(|setting| ["--set", setting]);
    let command = ["run", scenario, "--histories", "0", "--out", "out", "--lang", lang];
    let printed = lab.tontina(&Vec::from_iter(command.into_iter().chain(settings)));
    let report = std::fs::read_to_string(lab.path("out/report.html")).unwrap();
    let report = report.replace("&#x27;", "'").replace("&#39;", "'");
    Said { printed, report, results: Results::open(lab.path("out")).unwrap(), _lab: lab }
}

impl Said {
    /// A strategy's cells in the table that the terminal opens with.
    fn opening_row(&self, strategy: &str) -> Vec<&str> {
        printed_row(&self.printed, strategy)
    }

    fn table(&self, name: &str) -> Table {
        self.results.table(name).unwrap()
    }
}

#[test]
fn the_countrys_people_are_all_its_old_and_its_bill_is_the_same_with_and_without() {
    let said = run("chile-national", &["runs=100", "years=2"], "en");
    let people = said.table("population").filter("product", "all").filter("measure", "people");
    assert_close(
        people.number("mean"),
        3_450_000.0,
        500.0 + 3.0 * people.number("mean_se"),
        "people",
    );
    let words =
        ["costs the same with and without the tontine", "4.51% in fund C", "annuity rate of 2.82%"];
    assert_says(&said.printed, &words);
    assert_says(&said.report, &words);
}

#[test]
fn a_pension_that_has_not_started_is_not_said_to_pay_zero() {
    let deferred = "strategies={ late = { type = 'deferred-tontine', age = 90 } }";
    let said = run("pool-size", &[deferred, "runs=8", "years=30"], "en");
    assert_says(
        &said.printed.replace('\n', " "),
        &["pays the retiree nothing before the age of 90"],
    );
}

#[test]
fn a_comparison_has_the_insurers_result_with_a_paired_error() {
    let lab = Lab::new();
    let small = [
        "run",
        "chile-2027",
        "--runs",
        "40",
        "--histories",
        "0",
        "--set",
        "pool.size=200",
        "--set",
        MAN,
    ];
    lab.tontina(&[&small[..], &["--out", "a"]].concat());
    lab.tontina(&[&small[..], &["--set", "mortality.shock.extra_years=3", "--out", "b"]].concat());
    let printed = lab.tontina(&["compare", "a", "b", "--out", "change"]);
    let table =
        |folder: &str, name: &str| Results::open(lab.path(folder)).unwrap().table(name).unwrap();
    let [a, b] =
        ["a", "b"].map(|side| table(side, "insurer").filter("strategy", "renta-vitalicia"));
    let gains = table("change", "difference").filter("measure", "insurer_gain");
    assert!(gains.filter("strategy", "tontina").is_empty());
    let change = gains.filter("strategy", "renta-vitalicia");
    let wanted = b.number("gain") - a.number("gain");
    assert_close(change.number("difference"), wanted, 1e-12, "the change");
    assert!(
        change.number("paired") == 1.0
            && change.number("difference_se") < a.number("gain_se") / 3.0
    );
    assert_rounded_from(
        said_between(&printed, "in present value, is CLP ", " lower"),
        pesos(-12.0 * wanted),
    );
}

#[test]
fn a_canadian_study_cites_no_chilean_law_and_says_that_its_table_does_not_improve() {
    let small = ["runs=2", "pool.size=100"];
    assert_says(
        &run("chile-2027", &small, "en").report,
        &["Law 21.735", "the health contribution"],
    );
    let tables = ["mortality.male=CPM2014-male", "mortality.female=CPM2014-female"];
    let dollars = ["money.rates.CAD=55", "money.show=CAD"];
    for canadian in [tables, dollars] {
        for lang in ["en", "es"] {
            assert!(
                !run("chile-2027", &[small, canadian].concat(), lang).report.contains("21.735")
            );
        }
    }
    let said = run("chile-2027", &[small, tables].concat(), "en");
    assert_says(&said.report, &["CPM2014, with no improvement"]);
    let man = ["factor", "--sex", "male", "--age", "65", "--year", "2027"];
    let lab = Lab::new();
    assert!(!lab.tontina(&man).contains("improvement"));
    let printed = lab.tontina(&[&man[..], &["--table", "CPM2014-male"]].concat());
    assert_says(&printed, &["CPM2014-male, with no improvement"]);
}

#[test]
fn the_opening_table_has_the_tables_figures_and_names_its_return() {
    let married = MAN.replace(" }]", ", spouse.age = 62 }]");
    let said = run("chile-2027", &["runs=60", "pool.size=300", &married], "en");
    let scores = said.table("scorecard").filter("strategy", "tontina-con-herencia");
    let summary = said.table("summary").filter("strategy", "tontina-con-herencia");
    let at = |measure: &str, age: u32, column: &str| {
        pesos(summary.filter("measure", measure).filter("age", age).number(column))
    };
    let wanted = [
        at("payout", 85, "p50"),
        at("payout", 85, "p5"),
        100.0 * scores.number("below_annuity_probability"),
        at("survivor_payout", 66, "p50"),
        at("survivor_payout", 85, "p50"),
        pesos(12.0 * scores.number("expected_bequest")),
    ];
    let row = said.opening_row("Tontine, 30% to heirs");
    assert_eq!((row.len(), &row[1..3]), (9, &["3.57%", "382,564"][..]));
    row[3..].iter().zip(wanted).for_each(|(shown, exact)| assert_rounded_from(shown, exact));
    let later = said
        .table("summary")
        .filter("strategy", "tontina")
        .filter("measure", "payout")
        .filter("age", 85);
    for (lead, column) in
        [("half of those alive get CLP ", "p50"), ("one in twenty gets under CLP ", "p5")]
    {
        assert_rounded_from(said_between(&said.printed, lead, " "), pesos(later.number(column)));
    }
    assert_eq!(said.opening_row("Programmed withdrawal")[1], "3.67%");
    assert_says(&said.printed, &["mean return of 3.72% in fund D", "estimate from 24 years"]);
    let quoted = Lab::new().tontina(&["quote"]);
    assert_says(&quoted, &["3.67%", "2.82%", "3.57%", "mean return of 3.72%"]);
}

#[test]
fn a_single_mans_chance_of_ending_under_the_annuity_is_about_42_in_100() {
    let single_members = "pool.entrants={ married = 0, payout.immediate = 1 }";
    let known = "market.estimated_from_years=false";
    let tontine = "strategies={ tontina.type = 'tontine' }";
    let said = run(
        "chile-2027",
        &["runs=2048", "yardstick.runs=0", MAN, single_members, known, tontine],
        "en",
    );
    let scores = said.table("scorecard");
    let error = scores.number("below_annuity_probability_se");
    assert_close(
        scores.number("below_annuity_probability"),
        0.42,
        0.005 + 3.0 * error,
        "the chance",
    );
}

#[test]
fn an_annuity_bought_at_a_random_rate_is_not_shown_to_fall() {
    let random = "market.annuity_rate={ mean = 0.03, sd = 0.01 }";
    let said = run("chile-2027", &["runs=60", "pool.size=100", MAN, random], "en");
    let row = said.opening_row("Annuity");
    assert_eq!(row[3..6], [row[2], row[2], "0%"]);
    let doubled = said.opening_row("Annuity, doubled for 3 years");
    assert!(doubled[3] == doubled[4] && doubled[3] != doubled[2]);
    assert_says(&said.report, &["so its figures are means", "by the rate that it is bought at"]);
}

#[test]
fn the_first_place_changes_at_the_weight_that_the_report_gives() {
    let report = |weight: f64| {
        let weight = format!("scorecard.bequest_weight={weight}");
        run(
            "chile-2027",
            &["runs=200", "pool.size=500", "fairness.runs=0", "yardstick.runs=0", MAN, &weight],
            "en",
        )
    };
    let leader = |said: &Said| {
        let scores = said.table("ranking").filter("measure", "score");
        scores.filter("below_highest", 0).texts("strategy").remove(0)
    };
    let unweighted = report(0.0);
    assert_says(
        &unweighted.report,
        &["With a mean return of 3.72% in fund D, allowing for risk and giving no weight"],
    );
    let sentence = unweighted.report.split("On the same return, ").nth(1).unwrap();
    let (rival, rest) = sentence.split_once(" would pass ").unwrap();
    let weight: f64 = rest.split("above about ").nth(1).unwrap()[..4].parse().unwrap();
    assert_eq!(leader(&report(weight - 0.01)), leader(&unweighted));
    let turned = report(weight + 0.01);
    assert_ne!(leader(&turned), leader(&unweighted));
    assert_eq!([rival, &leader(&turned)], ["“Tontine, 30% to heirs”", "tontina-con-herencia"]);
    assert_says(
        &turned.report,
        &[&format!("were below about {weight:.2}"), "giving bequests a weight of"],
    );
}

#[test]
fn the_state_pension_is_told_as_its_table_has_it() {
    let told = |balance: &str, more: &[&str], lang: &str| {
        let couple = MAN.replace("80000000", balance).replace(" }]", ", spouse.age = 62 }]");
        run("chile-2027", &[&["runs=30", "pool.size=100", &couple], more].concat(), lang)
    };
    let said = told("260000000", &["state_pension.tested_on=paid"], "en");
    let rows = said.table("summary").filter("measure", "state_pension");
    let most = |age: u32| rows.filter("age", age).numbers("mean").into_iter().fold(0.0, f64::max);
    let later = said_between(
        &said.printed,
        "at 65, and between ",
        " a month by strategy at 85, on average",
    );
    assert_rounded_from(later.split("CLP ").last().unwrap(), pesos(most(85) * 260.0 / 80.0));

    assert_says(&told("80000000", &[], "en").printed, &["pays him CLP 250,275 a month from 65."]);
    // Her base is 60% of his annuity: 250,275 × (1,252,602 − 808,550) / (1,252,602 − 789,139).
    let annuity =
        "strategies={ tontina = { type = 'tontine', shown = false }, renta.type = 'annuity' }";
    let printed =
        told("300000000", &[annuity, "pool.entrants.payout={ tontina = 1 }"], "es").printed;
    assert_says(
        &printed,
        &["El afiliado no recibe pensión estatal", "la viuda recibe CLP 239.793"],
    );
    assert_says(
        &told("300000000", &[], "en").printed,
        &["the widow gets between nothing and CLP 2"],
    );
    assert_says(
        &told("900000000", &["years=5"], "en").printed,
        &["He gets no state", "The widow gets no state"],
    );
    let printed = told("80000000", &["years=3", "state_pension.from_age=70"], "en").printed;
    assert!(!printed.contains("state pension"), "{printed}");
    let printed = told("2000000000", &["state_pension.tested_on=paid"], "en").printed;
    assert!(printed.contains("pays him nothing at 65") && !printed.contains("CLP 0 "), "{printed}");
}

#[test]
fn a_pools_members_are_those_that_were_simulated() {
    let said = run("chile-managers", &["runs=2", "years=3", "pool.managers=8"], "en");
    assert_says(&said.report, &["a pool that starts with 200 members"]);
}
