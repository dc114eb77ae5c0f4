//! The report of a comparison of two pools.

use super::changes::{self, AMOUNTS, PARTS};
use super::study::by_retiree;
use super::units::{self, Units};
use super::{MOST_VIEWS, names, totals};
use crate::error::Result;
use crate::messages::say;
use crate::report::words::column_name;
use crate::report::{Chart, Content, Grid, Page, Section, Source, differences};
use crate::stats::{Estimate, t95};
use crate::study::pool::scores::{Counts, INSURER_GAIN, counts};
use crate::table::Table;

/// The measures that the findings speak of.
const TOLD: [&str; 4] = ["first_payout", "later_payout", "lifetime_income", INSURER_GAIN];

/// One retiree's rows for each strategy, with its name on both sides.
fn by_strategy(source: &Source, rows: &Table) -> Vec<(String, Table)> {
    let named = |(name, rows): (String, Table)| match (
        names::strategy(source, &name),
        rows.text("strategy_b"),
    ) {
        (label, other) if other == name => (label, rows),
        (label, other) => (format!("{label} → {other}"), rows),
    };
    rows.groups("strategy").into_iter().map(named).collect()
}

/// "rises by 3.6%", or that the runs cannot tell.
fn movement(source: &Source, row: &Table) -> String {
    let lang = source.lang;
    let sides = source.results.manifest.sides.iter().flat_map(|sides| sides.iter());
    let runs = sides.filter_map(|side| side.scenario["runs"].as_f64()).fold(f64::MAX, f64::min);
    let gap = row.number("difference");
    let size = Estimate { mean: gap.abs(), se: row.number("difference_se") };
    let share = size.mean / row.number("value_a");
    match gap {
        0.0 => say!(lang, "compare-stays"),
        _ if size.se != 0.0 && !size.is_clear(runs) => say!(lang, "compare-unclear"),
        // A gain is about 0 and may be a loss, so a share of it would say nothing.
        _ if row.text("measure") == INSURER_GAIN => {
            let amount = Units::of(source, row).sum_in_full(size.mean);
            say!(lang, "compare-moves-by-amount", amount, is_higher = gap > 0.0)
        }
        _ if !share.is_finite() => say!(lang, "compare-from-nothing"),
        _ => {
            let share = lang.percent(share, if share < 0.005 { 2 } else { 1 });
            say!(lang, "compare-moves", share, is_higher = gap > 0.0)
        }
    }
}

fn findings(source: &Source, strategies: &[(String, Table)]) -> Vec<String> {
    let lang = source.lang;
    let (same, changed): (Vec<_>, Vec<_>) =
        strategies.iter().partition(|(_, rows)| differences::changed(rows).is_empty());
    let finding = |(name, rows): &(String, Table)| {
        let known = TOLD.map(|measure| rows.filter("measure", measure));
        let known = known.iter().filter(|row| !row.number("difference").is_nan());
        let part = |row: &Table| {
            say!(
                lang,
                "compare-measure-moves",
                measure = row.text("measure"),
                how = movement(source, row)
            )
        };
        format!("{name}: {}.", known.map(part).collect::<Vec<_>>().join("; "))
    };
    let mut findings: Vec<String> = changed.into_iter().map(finding).collect();
    if !same.is_empty() {
        let names = same.iter().map(|strategy| strategy.0.as_str()).collect::<Vec<_>>().join("; ");
        findings.push(say!(lang, "compare-unchanged", names));
    }
    findings
}

/// The later payout's change, as a share of A's.
fn chart(source: &Source, rows: &Table) -> Option<Chart> {
    let lang = source.lang;
    let rows = rows.filter("measure", "later_payout");
    let percent = |column: &str| -> Vec<f64> {
        let values = rows.numbers(column).into_iter().zip(rows.numbers("value_a"));
        values.map(|(value, base)| 100.0 * value / base).collect()
    };
    let errors = t95(source.setting("/runs"));
    let margins = Vec::from_iter(percent("difference_se").iter().map(|error| errors * error));
    let axis = lang.label("compare-chart-axis");
    let mut chart =
        Chart::new(lang.label("compare-chart"), lang.label("pool-strategy-heading"), axis);
    chart = chart.neutral().reaching_zero();
    chart.intervals(axis, &rows.texts("strategy"), &percent("difference"), &margins);
    (!differences::changed(&rows).is_empty()).then_some(chart)
}

/// The first and the later pension in A and in B.
fn side_by_side(source: &Source, strategies: &[(String, Table)]) -> Grid {
    let lang = source.lang;
    let header = [
        "pool-strategy-heading",
        "compare-first-a",
        "compare-first-b",
        "compare-later-a",
        "compare-later-b",
        "compare-later-change",
    ];
    let row = |(name, rows): &(String, Table)| {
        let units = Units::of(source, rows);
        let [first, later] =
            ["first_payout", "later_payout"].map(|measure| rows.filter("measure", measure));
        let values = [&first, &later]
            .map(|row| ["value_a", "value_b"].map(|side| units.income(row.number(side))));
        [vec![name.clone()], values.concat(), vec![changes::change(source, &later)]].concat()
    };
    Grid {
        rows: strategies.iter().map(row).collect(),
        ..Grid::new(1, &header.map(|id| lang.label(id)))
    }
}

fn both_values(source: &Source, strategies: &[(String, Table)]) -> Grid {
    let lang = source.lang;
    let header = [
        "pool-strategy-heading",
        "column-measure",
        "column-value_a",
        "column-value_b",
        "column-difference",
    ];
    let mut grid = Grid::new(2, &header.map(|id| lang.label(id)));
    for (name, rows) in strategies {
        let is_told =
            |row: &Table| row.text("measure") != "score" || changes::weighs_bequests(rows);
        for row in rows.rows().filter(is_told) {
            let measure = row.text("measure");
            let (scale, decimals) = Units::of(source, &row).precision(&measure);
            let [a, b] =
                ["value_a", "value_b"].map(|side| lang.number(scale * row.number(side), decimals));
            let unit = if counts(&measure) == Counts::Share { " (%)" } else { "" };
            grid.rows.push(vec![
                name.clone(),
                column_name(&measure, lang) + unit,
                a,
                b,
                changes::change(source, &row),
            ]);
        }
    }
    grid
}

/// Both populations in their last common year, and the changes on the way there.
fn population(source: &Source, rows: &Table) -> Grid {
    let lang = source.lang;
    let scale = changes::scale(source, rows);
    let last = totals::last_year(rows);
    let years: Vec<f64> = totals::some_years(rows).into_iter().rev().collect();
    let mut header = vec![String::new(), format!("A, {last}"), format!("B, {last}")];
    header.extend(years.iter().map(|year| say!(lang, "effect-difference", year)));
    let row = |total: totals::Total| {
        let rows = total.rows(rows);
        let level = |side: &str| scale.figure(total, rows.filter("year", last).number(side));
        let gaps = years.iter().map(|year| scale.difference(total, &rows.filter("year", year)));
        [scale.heading(total), level("value_a"), level("value_b")].into_iter().chain(gaps).collect()
    };
    Grid { header, rows: changes::totals_in(rows).map(row).collect(), labels: 1 }
}

/// From the `difference` table, which must have rows.
pub fn page(source: &Source, rows: &Table) -> Result<Page> {
    let lang = source.lang;
    let mut retirees = by_retiree(&units::differences(source, rows.clone()));
    let count = retirees.len();
    retirees.truncate((MOST_VIEWS / rows.groups("strategy").len()).max(1));
    let views: Vec<_> = retirees.iter().map(|rows| by_strategy(source, rows)).collect();
    let who: Vec<String> = retirees.iter().map(|rows| names::retiree(source, rows)).collect();
    let heading = lang.label("pool-strategy-heading");
    let grids = |wanted: std::ops::Range<usize>| {
        views.iter().map(move |named| changes::grid(source, heading, named, wanted.clone()))
    };
    let caption = changes::caption(source, &retirees[0]);
    let totals = source.table("population_difference")?;
    let title = if totals.is_empty() { "compare-what-changes" } else { "compare-for-a-household" };
    let scores = Section::new(lang.label(title))
        .with_each(who.iter().map(|who| say!(lang, "compare-who", who)))
        .with_each(views.iter().map(|named| Content::Findings(findings(source, named))))
        .with_each(views.iter().map(|named| side_by_side(source, named)))
        .with(caption.clone())
        .with_some(retirees.iter().map(|rows| chart(source, rows)));
    let all_changes = Section::new(lang.label("compare-every-change"));
    let all_changes = PARTS.into_iter().map(grids).fold(all_changes, Section::with_some);
    let values = Section::new(lang.label("compare-both-values"))
        .with_each(views.iter().map(|named| both_values(source, named)));

    let short = changes::grid(source, heading, &retirees[0].groups("strategy"), AMOUNTS)
        .unwrap_or_default();
    let told = findings(source, &views[0]).join("\n");
    let mut page = Page {
        selector: (lang.label("page-retiree").into(), who.clone()),
        lead: Some(scores),
        sections: vec![all_changes, values],
        summary: (
            format!("{}\n{told}\n\n{caption}", say!(lang, "compare-who", who = who[0])),
            short,
        ),
        ..Page::default()
    };
    if !totals.is_empty() {
        let grid = population(source, &totals);
        page.summary.0.insert_str(0, &format!("{}\n", grid.to_text()));
        let lead = Section::new(lang.label("compare-what-changes")).with(grid);
        page.open_with(lead.with(lang.label("population-caption")));
    }
    if retirees.len() < count {
        page.left_out.push(say!(
            lang,
            "pool-retirees-left-out",
            drawn = retirees.len(),
            retirees = count
        ));
    }
    Ok(page)
}
