//! The report of a pool's sweep, with its cases overlaid.

use self::selection::{RowSelection, View};
use super::study::by_retiree;
use super::{
    MOST_VIEWS, fairness, fans, managers, names, pool, population_cases, scorecard, sweep_brief,
    sweep_changes, units, views,
};
use crate::error::Result;
use crate::messages::say;
use crate::report::sweep::{CHARTED_CASES, uncharted};
use crate::report::{Page, Section, Source, Style, selection, words};
use crate::table::Table;

const OVERLAID: usize = 7;

/// The most rows in all the scorecards.
const SCORECARD_ROWS: usize = 6_000;

/// The most bands in one kind of chart, over all retirees and strategies.
const BANDS: usize = 2 * MOST_VIEWS;

/// The columns of `summary` that the briefs read, for every case.
const OF_BRIEFS: [&str; 14] = [
    "case",
    "retiree",
    "strategy",
    "measure",
    "entry_age",
    "age",
    "balance",
    "mean",
    "mean_se",
    "p5",
    "p5_se",
    "p50",
    "p50_se",
    "p95",
];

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

fn of_view(table: &Table, view: &Table) -> Table {
    table.filter("retiree", view.text("retiree")).filter("strategy", view.text("strategy"))
}

/// A pool's sweep, for as many retirees and strategies as fit with all the cases.
pub fn page(source: &Source, names: &[String]) -> Result<Page> {
    let lang = source.lang;
    let changed = sweep_changes::changed_views(source)?;
    let mut all = views::all(source.results)?;
    let keys =
        Vec::from_iter(all.iter().take_while(|view| view.0 == all[0].0).map(|view| view.1.clone()));
    let plainest = names::plainest(source, &keys);
    // Where not all fit, those that change are kept. The page opens on the first.
    let place = |view: &View| plainest.iter().position(|key| *key == view.1).unwrap_or(usize::MAX);
    all.sort_by_key(|view| (!changed.contains(view), view.0, place(view)));
    let charted = selection::spread(names.len(), CHARTED_CASES);
    let room = usize::min(SCORECARD_ROWS / names.len(), BANDS / charted.len()).clamp(1, MOST_VIEWS);
    let views = views::first(&all, room);
    let selected =
        Source { selection: RowSelection { views: Some(&views), ..source.selection }, ..*source };
    let mut page = overlaid(&selected, names, &charted, all.first())?;
    if let Some((section, printed)) = sweep_changes::of_retiree(source, names, &changed)? {
        page.sections.insert(0, section);
        let table =
            page.first_brief().map(|own| [own.grid.clone().into(), own.caption.join(" ").into()]);
        page.printed = table.into_iter().flatten().chain(printed).collect();
    }
    let of_household = lang.label("compare-for-a-household");
    if let Some((brief, sections)) = population_cases::of(source, names)? {
        page.open_with(brief, of_household);
        page.sections.splice(0..0, sections);
    }
    if let Some(brief) = managers::of(&selected)? {
        page.open_with(brief, lang.label("sweep-each-case"));
        page.title = lang.label("managers-title").into();
    }
    page.left_out.extend(uncharted(lang, charted.len(), names.len()));
    if room < all.len() {
        let count = all.len();
        page.left_out.push(say!(lang, "sweep-views-left-out", room, count));
    }
    Ok(page)
}

/// Briefs and scorecards cover every case, and charts those that are `charted`. The selector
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
    let selection =
        RowSelection { measure: Some("payout"), columns: Some(&OF_BRIEFS), ..source.selection };
    let payouts = units::table(&Source { selection, ..*source }, "summary")?;
    let summary = units::table(&charts, "summary")?;
    let views = by_view(&units::table(source, "scorecard")?);
    let mut varied = source.results.manifest.sweep.iter().flat_map(|sweep| &sweep.keys);
    let do_retirees_vary = varied.any(|key| key.starts_with("retirees"));
    let label = |rows: &Table| {
        let (who, strategy) = (names::retiree(source, rows), names::strategy_of(source, rows));
        say!(lang, "sweep-view", who, strategy, do_retirees_vary)
    };
    let grid = |rows: &Table, wanted| {
        scorecard::grid(source, lang.label("sweep-case"), &by_case(rows, names), wanted)
    };
    let risks = |rows: &Table| {
        let mut grid = grid(rows, scorecard::RISKS);
        let stable = |(_, row): (_, Table)| {
            units::Units::of(source, &row).score(&row, "stability").with_error()
        };
        grid.add_column(lang.label("page-stable"), by_case(rows, names).into_iter().map(stable));
        grid
    };
    let mut by_age =
        Section::new(lang.label("page-payouts-bequests")).with(words::fan_caption(lang));
    for measure in fans::MEASURES {
        let of_measure = summary.filter("measure", measure);
        by_age = by_age.with_some(views.iter().map(|view| {
            let rows = &of_view(&of_measure, view);
            let mut chart = fans::chart(source, measure, rows);
            for (case, (name, rows)) in by_case(rows, names).iter().enumerate() {
                let look = (Style::in_turn(case), case < OVERLAID);
                chart.styled_band(name, look, (rows, fans::FAN), &fans::ages(rows), lang);
            }
            fans::has_any(rows).then_some(chart)
        }));
    }
    let is_opening =
        |rows: &Table| opening == Some(&(rows.number("retiree") as i32, rows.text("strategy")));
    let first_choice = views.iter().position(is_opening).unwrap_or(0);
    let first = views.get(first_choice).cloned().unwrap_or_default();
    let explanation = [scorecard::explanation(source, &first), sweep_brief::stable_caption(source)];
    let mut sections = vec![
        Section::new(lang.label("page-scorecard"))
            .with_each(views.iter().map(|rows| grid(rows, scorecard::AMOUNTS)))
            .with_each(views.iter().map(risks))
            .with(explanation.join(" ")),
        by_age,
    ];
    sections.extend(pool::section(source, &by_case(&charts.table("years")?, names)));
    let audits = by_case(&charts.table("fairness")?, names);
    if !audits.is_empty() {
        sections.push(fairness::section(source, &audits));
    }
    let brief =
        |view: &Table| sweep_brief::of(source, names, label(view), view, &of_view(&payouts, view));
    Ok(Page {
        title: lang.label("sweep-title").into(),
        selector: (lang.label("page-retiree").into(), views.iter().map(label).collect()),
        first_choice,
        briefs: views.iter().map(brief).collect(),
        sections,
        ..Page::default()
    })
}
