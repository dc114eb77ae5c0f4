//! Who bears what: the causes of a tontine's changes, and what an annuity leaves to its insurer.

use super::{caveats, names};
use crate::messages::{Language, say};
use crate::report::words::age_axis;
use crate::report::{Chart, Content, Figure, Grid, Section, Source, Style, cells};
use crate::table::Table;

/// The causes are summed up this many years after entry.
const LATER: f64 = 20.0;
/// With fewer runs, none lies beyond the 99.5th percentile.
const RUNS_FOR_A_TAIL: f64 = 200.0;

fn cause(lang: Language, name: &str) -> &'static str {
    match name {
        "markets" => lang.label("pool-markets"),
        "pool_deaths" => lang.label("bearing-pool-deaths"),
        "revision" => lang.label("bearing-revision"),
        "smoothing" => lang.label("bearing-smoothing"),
        _ => lang.label("bearing-whole"),
    }
}

/// A column of factors as the change that the first row's makes: "+2.1%".
fn change(rows: &Table, column: &str) -> Figure {
    let factor = Figure::of(rows, column, 1);
    factor.at(factor.value - 1.0).percent().signed()
}

/// The 5th and the 95th percentile of a cause's change so far, in the first of `rows`.
pub fn spread(rows: &Table) -> [Figure; 2] {
    ["cumulative_p5", "cumulative_p95"].map(|column| change(rows, column))
}

/// One strategy's rows for each cause that ever moves its pension.
fn active_causes(rows: &Table) -> Vec<(String, Table)> {
    let mut causes = rows.groups("cause");
    causes.retain(|(_, rows)| {
        let factors = ["cumulative_p5", "cumulative_p95"].map(|column| rows.numbers(column));
        factors.concat().iter().any(|factor| (factor - 1.0).abs() > 1e-6)
    });
    causes
}

fn causes_grid(source: &Source, changes: &Table) -> Option<Grid> {
    let lang = source.lang;
    let wanted = changes.number("entry_age") + LATER;
    let header = [
        "pool-strategy-heading",
        "bearing-cause",
        "bearing-by-age",
        "bearing-on-average",
        "bearing-nine-in-ten",
    ];
    let mut grid = Grid::headed(2, &header, lang);
    for (name, rows) in changes.groups("strategy") {
        let ages = rows.numbers("age");
        // A deferred pension is given some years to move in.
        let age = wanted.max(ages[0] + 4.0).min(ages[ages.len() - 1]);
        for (place, (part, rows)) in active_causes(&rows).iter().enumerate() {
            let row = rows.filter("age", age);
            let name = if place == 0 { names::strategy(source, &name) } else { String::new() };
            let age = Figure::exact(age, 0);
            grid.rows.push(cells![
                name,
                cause(lang, part),
                age,
                change(&row, "cumulative"),
                spread(&row)
            ]);
        }
    }
    (!grid.rows.is_empty()).then_some(grid)
}

/// The first tontine's causes other than markets, whose far wider band would hide them.
fn causes_chart(source: &Source, changes: &Table) -> Option<Chart> {
    let lang = source.lang;
    let name = changes.text("strategy");
    let title = say!(lang, "bearing-chart", label = names::strategy(source, &name));
    let mut chart = Chart::new(&title, age_axis(lang), lang.label("bearing-of-first-pension"));
    let columns = ["cumulative_p5", "cumulative", "cumulative_p95"];
    for (part, rows) in active_causes(&changes.filter("strategy", &name)) {
        let colour = match part.as_str() {
            "pool_deaths" => 0,
            "smoothing" => 1,
            "revision" => 2,
            _ => continue,
        };
        let percents = vec![100.0; rows.len()];
        let rows = rows.scaled(&columns, &percents);
        chart.in_one_style(Style::neutral(colour), |chart| {
            chart.band(cause(lang, &part), &rows, "age", columns, lang)
        });
    }
    (!chart.is_empty()).then_some(chart)
}

fn insurers_grid(source: &Source, insurers: &Table) -> Option<Grid> {
    let lang = source.lang;
    let header = [
        "pool-strategy-heading",
        "bearing-gain",
        "bearing-nine-in-ten",
        "bearing-tail-loss",
        "bearing-stress-cost",
    ];
    let row = |row: Table| {
        let [gain, low, high, loss, cost] =
            ["gain", "gain_p5", "gain_p95", "loss_99_5", "stress_cost"]
                .map(|own| Figure::of(&row, own, 2));
        cells![
            names::strategy_of(source, &row),
            gain.with_error(),
            [low, high],
            loss,
            cost.with_error()
        ]
    };
    (!insurers.is_empty())
        .then(|| Grid::headed(1, &header, lang).with_rows(insurers.rows().map(row)))
}

/// `changes` and `insurers` are by retiree.
pub fn section(source: &Source, changes: &[Table], insurers: &[Table]) -> Option<Section> {
    let lang = source.lang;
    let mut section = Section::new(lang.label("bearing-title"));
    let grids: Vec<Option<Grid>> = changes.iter().map(|rows| causes_grid(source, rows)).collect();
    if grids.iter().any(Option::is_some) {
        section = section
            .with(lang.label("bearing-tontine-caption"))
            .with_some(grids)
            .with_some(changes.iter().map(|rows| causes_chart(source, rows)));
    }
    if insurers.iter().any(|rows| !rows.is_empty()) {
        let mut caption = say!(
            lang,
            "bearing-insurer-caption",
            has_rate = caveats::has_annuity_rate(source.scenario)
        );
        if source.setting("/runs") < RUNS_FOR_A_TAIL {
            caption = format!(
                "{caption} {}",
                say!(lang, "bearing-too-few-runs", least = RUNS_FOR_A_TAIL)
            );
        }
        let grids = insurers.iter().map(|rows| insurers_grid(source, rows));
        section = section.with(Content::Text(caption)).with_some(grids);
    }
    (!section.blocks.is_empty()).then_some(section)
}
