//! The report of a pool's sweep, with its cases overlaid.

use self::selection::{RowSelection, View};
use super::study::by_retiree;
use super::units::{self, Units};
use super::{
    MOST_VIEWS, fairness, fans, managers, names, pool, population, scorecard, sweep_changes, views,
};
use crate::error::Result;
use crate::messages::say;
use crate::report::sweep::{CHARTED_CASES, uncharted};
use crate::report::words::{self, extreme};
use crate::report::{Content, Page, Section, Source, Style, selection};
use crate::table::Table;

const OVERLAID: usize = 7;

/// The most rows in all the scorecards.
const SCORECARD_ROWS: usize = 6_000;

/// The most bands in one kind of chart, over all retirees and strategies.
const BANDS: usize = 2 * MOST_VIEWS;

/// A table's rows for each case that has any, with the case's name.
fn by_case(table: &Table, names: &[String]) -> Vec<(String, Table)> {
    let named = |(case, rows): (String, Table)| {
        Some((names.get(case.parse::<usize>().ok()?.checked_sub(1)?)?.clone(), rows))
    };
    table.groups("case").into_iter().filter_map(named).collect()
}

/// A table's rows for each retiree and strategy.
fn by_view(table: &Table) -> Vec<Table> {
    by_retiree(table).iter().flat_map(|rows| rows.groups("strategy")).map(|group| group.1).collect()
}

fn findings(source: &Source, payouts: &Table, names: &[String]) -> Content {
    let lang = source.lang;
    let cases = by_case(payouts, names);
    let last = cases
        .iter()
        .map(|case| case.1.numbers("age").pop().unwrap_or(0.0))
        .fold(f64::MAX, f64::min);
    let tenth_year = payouts.number("entry_age") + 10.0;
    let mut ages = Vec::from(
        [tenth_year, tenth_year.max(85.0), tenth_year.max(100.0)].map(|age| age.min(last)),
    );
    ages.dedup();
    let at = |age: f64| {
        let rows = payouts.filter("age", age);
        let said = |row: Table| {
            let amount = match row.number("p5") {
                0.0 => say!(lang, "sweep-nothing"),
                low => say!(lang, "sweep-under", amount = Units::of(source, &row).in_full(low)),
            };
            (amount, by_case(&row, names).pop().unwrap_or_default().0)
        };
        let (low, worst) = said(extreme(&rows, "p5", -1.0)?);
        let (high, best) = said(extreme(&rows, "p5", 1.0)?);
        Some(if low == high {
            say!(lang, "sweep-low-payouts-alike", age, low)
        } else {
            say!(lang, "sweep-low-payouts", age, low, worst, high, best)
        })
    };
    Content::Findings(ages.into_iter().filter_map(at).collect())
}

/// A pool's sweep, for as many retirees and strategies as fit with all the cases.
pub fn page(source: &Source, names: &[String]) -> Result<Page> {
    let lang = source.lang;
    let changed = sweep_changes::changed_views(source)?;
    let mut all = views::all(source.results)?;
    // Where not all fit, those that change are kept.
    all.sort_by_key(|view| !changed.contains(view));
    let charted = selection::spread(names.len(), CHARTED_CASES);
    let room = usize::min(SCORECARD_ROWS / names.len(), BANDS / charted.len()).clamp(1, MOST_VIEWS);
    let views = views::first(&all, room);
    let selection = RowSelection { views: Some(&views), ..source.selection };
    let mut page = overlaid(&Source { selection, ..*source }, names, &charted, all.first())?;
    if let Some((section, text)) = sweep_changes::of_retiree(source, names, &changed)? {
        page.lead = Some(section);
        page.summary.0.insert_str(0, &text);
    }
    if let Some((mut section, grid)) = population::of_cases(source, names)? {
        let mut text = format!("{}\n", grid.to_text());
        if let Some(changes) = sweep_changes::of_population(source, names)? {
            text += &format!("{}\n", changes.to_text());
            section.blocks.insert(1, (None, changes.into()));
        }
        page.open_with(section);
        page.summary.0.insert_str(0, &text);
    }
    if let Some((section, text)) = managers::of(&Source { selection, ..*source })? {
        page.open_with(section);
        page.summary.0.insert_str(0, &text);
    }
    page.left_out.extend(uncharted(lang, charted.len(), names.len()));
    if room < all.len() {
        let count = all.len();
        page.left_out.push(say!(lang, "sweep-views-left-out", room, count));
    }
    Ok(page)
}

/// Findings and scorecards cover every case, and charts those that are `charted`. The selector
/// starts at the `opening` view.
fn overlaid(
    source: &Source,
    names: &[String],
    charted: &[usize],
    opening: Option<&View>,
) -> Result<Page> {
    let lang = source.lang;
    let charts =
        Source { selection: RowSelection { cases: Some(charted), ..source.selection }, ..*source };
    let low_payouts = RowSelection {
        measure: Some("payout"),
        columns: Some(&["case", "retiree", "strategy", "entry_age", "age", "p5", "balance"]),
        ..source.selection
    };
    let payouts = by_view(&units::table(&Source { selection: low_payouts, ..*source }, "summary")?);
    let summary = units::table(&charts, "summary")?;
    let views = by_view(&units::table(source, "scorecard")?);
    let label = |rows: &Table| {
        format!(
            "{} · {}",
            names::retiree(source, rows),
            names::strategy(source, &rows.text("strategy"))
        )
    };
    let within = lang.exact_percent(source.setting("/yardstick/within"));
    let age = source.setting("/yardstick/to_age");
    let grid = |rows: &Table, wanted| {
        scorecard::grid(source, lang.label("sweep-case"), &by_case(rows, names), wanted)
    };
    let risks = |rows: &Table| {
        let mut grid = grid(rows, scorecard::RISKS);
        grid.header.push(lang.label("page-stable").into());
        for (cells, (_, row)) in grid.rows.iter_mut().zip(by_case(rows, names)) {
            cells.push(words::with_error(lang, &row, "stability", 100.0, 1));
        }
        grid
    };
    let mut by_age =
        Section::new(lang.label("page-payouts-bequests")).with(words::fan_caption(lang));
    for measure in fans::MEASURES {
        let of_measure = summary.filter("measure", measure);
        by_age = by_age.with_some(views.iter().map(|view| {
            let rows = &of_measure
                .filter("retiree", view.text("retiree"))
                .filter("strategy", view.text("strategy"));
            let mut chart = fans::chart(source, measure, rows);
            for (case, (name, rows)) in by_case(rows, names).iter().enumerate() {
                chart.styled_fan(
                    name,
                    (Style::in_turn(case), case < OVERLAID),
                    rows,
                    &fans::ages(rows),
                    lang,
                );
            }
            fans::has_any(rows).then_some(chart)
        }));
    }
    let is_opening =
        |rows: &Table| opening == Some(&(rows.number("retiree") as i32, rows.text("strategy")));
    let first_choice = views.iter().position(is_opening).unwrap_or(0);
    let first = views.get(first_choice).cloned().unwrap_or_default();
    let stable = say!(lang, "sweep-stable-caption", age, within);
    let mut sections = vec![
        Section::new(words::findings_title(lang))
            .with_each(views.iter().map(label))
            .with_each(payouts.iter().map(|rows| findings(source, rows, names))),
        Section::new(lang.label("page-scorecard"))
            .with_each(views.iter().map(|rows| grid(rows, scorecard::AMOUNTS)))
            .with_each(views.iter().map(risks))
            .with(format!("{} {stable}", scorecard::explanation(source, &first))),
        by_age,
    ];
    sections.extend(pool::section(source, &by_case(&charts.table("years")?, names)));
    let audits = by_case(&charts.table("fairness")?, names);
    if !audits.is_empty() {
        sections.push(fairness::section(source, &audits));
    }

    let heading = match Units::of(source, &first) {
        units if units.are_money() => say!(lang, "sweep-amounts", units = units.caption()),
        units => units.income_axis(),
    };
    let mut short = scorecard::short(source, &first);
    short.header[0] = lang.label("sweep-case-short").into();
    short.header.push(lang.label("sweep-stable").into());
    for (row, (name, rows)) in short.rows.iter_mut().zip(by_case(&first, names)) {
        row[0] = name;
        row.push(lang.number(100.0 * rows.number("stability"), 1));
    }
    Ok(Page {
        title: lang.label("sweep-title").into(),
        selector: (lang.label("page-retiree").into(), views.iter().map(label).collect()),
        first_choice,
        sections,
        summary: (format!("{}. {}", label(&first), heading), short),
        ..Page::default()
    })
}
