//! The figures of a result that are compared, each with its error.

use std::collections::BTreeMap;

use serde_json::Value as Json;

use super::stored::StoredFigure;
use crate::error::Result;
use crate::stats::Estimate;
use crate::study::pool::{ALL_PRODUCTS, INSURER_GAIN, SCORES};
use crate::table::{Column, Table};

/// A study's main table, the columns that name a row of it, and its measures.
type Main = (&'static str, &'static [&'static str], &'static [&'static str]);

/// The first of these that a result has is the one compared.
const MAIN_TABLES: [Main; 8] = [
    ("scorecard", &["strategy"], &SCORES),
    ("size", &["strategy"], &["size", "probability"]),
    ("outcome", &[], &["first_dividend", "mean_dividend", "ruin", "median_leftover"]),
    (
        "frontier",
        &["test", "strategy", "point"],
        &["mean_withdrawal", "expected_shortfall", "debt_probability", "median_final_wealth"],
    ),
    ("prices", &["schedule", "cohort"], &["shares", "value"]),
    ("factors", &["cohort"], &["factor", "share"]),
    ("safe_rates", &["stocks", "horizon", "keep"], &["safe_rate", "lowest_rate"]),
    ("fit", &[], &["deviance", "aic", "bic", "drift", "step_sd"]),
];

/// One row of a main table: in a pool, a retiree under a strategy.
pub struct Subject {
    /// 0 where the study has no retirees.
    pub retiree: i32,
    pub strategy: String,
    pub measures: Vec<(&'static str, StoredFigure)>,
}

pub struct Figures<'a> {
    pub scenario: &'a Json,
    pub main_name: &'static str,
    pub main: Table,
    /// One for each of its rows.
    pub subjects: Vec<Subject>,
    /// The totals of a population, with their year and measure.
    pub totals: Vec<(i32, String, StoredFigure)>,
}

/// A column of one subject's batches. Null marks a batch that has none of the figure's runs.
fn batches_of(rows: Option<&Table>, measure: &str) -> Vec<f64> {
    let column = rows.filter(|rows| rows.has(measure)).map(|rows| rows.numbers(measure));
    column.into_iter().flatten().take_while(|part| !part.is_nan()).collect()
}

fn subjects(main: &Table, (_, labels, measures): Main, batches: &Table) -> Result<Vec<Subject>> {
    main.check_columns(labels)?;
    let mut by_subject = BTreeMap::new();
    for (retiree, rows) in batches.groups("retiree") {
        for (strategy, rows) in rows.groups("strategy") {
            by_subject.insert((retiree.clone(), strategy), rows);
        }
    }
    let subject = |row: Table| {
        let retiree = if row.has("retiree") { row.number("retiree") as i32 } else { 0 };
        let names: Vec<String> = labels.iter().map(|label| row.text(label)).collect();
        let strategy = names.join(" · ");
        let own = by_subject.get(&(retiree.to_string(), strategy.clone()));
        let figure = |&measure: &&'static str| {
            let se = row.optional(&format!("{measure}_se"));
            let estimate = Estimate { mean: row.number(measure), se };
            (measure, StoredFigure { estimate, batches: batches_of(own, measure) })
        };
        let measures = measures.iter().filter(|measure| row.has(measure)).map(figure).collect();
        Subject { retiree, strategy, measures }
    };
    Ok(main.rows().map(subject).collect())
}

/// A scorecard with each annuity's gain to its insurer beside it.
fn with_insurers(scorecard: Table, insurers: &Table) -> Table {
    if insurers.is_empty() {
        return scorecard;
    }
    let subjects = |table: &Table| table.texts("retiree").into_iter().zip(table.texts("strategy"));
    let column = |name: &str| {
        let known: BTreeMap<_, _> = subjects(insurers).zip(insurers.numbers(name)).collect();
        let of_subject = |subject| known.get(&subject).copied().unwrap_or(f64::NAN);
        Column::Number(subjects(&scorecard).map(of_subject).collect())
    };
    let gains = [(INSURER_GAIN, column("gain")), ("insurer_gain_se", column("gain_se"))];
    scorecard.beside(Table::from_columns(gains))
}

fn totals(population: &Table, batches: &Table) -> Vec<(i32, String, StoredFigure)> {
    let by_year: BTreeMap<String, Table> = batches.groups("year").into_iter().collect();
    let total = |row: Table| {
        let measure = row.text("measure");
        let estimate = Estimate { mean: row.number("mean"), se: row.number("mean_se") };
        let batches = batches_of(by_year.get(&row.text("year")), &measure);
        (row.number("year") as i32, measure, StoredFigure { estimate, batches })
    };
    population.filter("product", ALL_PRODUCTS).rows().map(total).collect()
}

impl<'a> Figures<'a> {
    /// `table` gives each of the result's tables, or an empty one.
    pub fn read(scenario: &'a Json, table: &dyn Fn(&str) -> Result<Table>) -> Result<Self> {
        let mut figures = Self {
            scenario,
            main_name: "",
            main: Table::default(),
            subjects: Vec::new(),
            totals: totals(&table("population")?, &table("population_batches")?),
        };
        for kind in MAIN_TABLES {
            let main = table(kind.0)?;
            if !main.is_empty() {
                let main = with_insurers(main, &table("insurer")?);
                figures.subjects = subjects(&main, kind, &table("batches")?)?;
                return Ok(Self { main_name: kind.0, main, ..figures });
            }
        }
        Ok(figures)
    }
}
