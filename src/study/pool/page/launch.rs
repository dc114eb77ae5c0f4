//! A pool's first ten years, when it is youngest and often smallest.

use super::units::Units;
use super::{bearing, names};
use crate::messages::say;
use crate::report::{Figure, Grid, Section, Source, cells};
use crate::table::Table;

const YEARS: f64 = 10.0;
/// A pool that starts with fewer members than this is small.
const SMALL: f64 = 5_000.0;

/// The first tontine that one retiree is paid from in those years.
pub struct Launch {
    pub finding: String,
    grid: Grid,
}

/// Whether the early years need a place of their own: the pool is small, or is still to grow.
/// A sample's early years say nothing of the real pool's.
pub fn matters(source: &Source, years: &Table) -> bool {
    let first = years.filter("measure", "members").number("mean");
    let is_sample = source.setting("/pool/represents") > 1.0;
    let enrolment = &source.scenario["pool"]["enrolment"];
    let grows = !enrolment.is_null() && enrolment != "constant" && enrolment != "closed";
    !is_sample && (first < SMALL || grows)
}

/// From the pool's `years`, and one retiree's rows of `summary` and `changes`.
pub fn of(source: &Source, years: &Table, summary: &Table, changes: &Table) -> Option<Launch> {
    let lang = source.lang;
    let start = summary.number("year");
    let is_early = |(_, rows): &(String, Table)| rows.number("year") <= start + YEARS;
    let (name, changes) = changes.groups("strategy").into_iter().find(is_early)?;
    let payouts = summary.filter("measure", "payout").filter("strategy", &name);
    let by_deaths = changes.filter("cause", "pool_deaths");
    let last = by_deaths.numbers("year").pop()?.min(start + YEARS);
    let units = Units::of(source, &payouts);
    let of_pool = |measure: &str, year: f64| years.filter("measure", measure).filter("year", year);

    let header = [
        "page-year",
        "size-members",
        "launch-group-gain",
        "launch-mean",
        "bearing-nine-in-ten",
        "launch-by-deaths",
    ];
    let mut grid = Grid::headed(1, &header, lang);
    for year in (start as i32..=last as i32).map(f64::from) {
        let gain = |column: &str| Figure::of(&of_pool("group_gain", year), column, 2);
        let payout = |column: &str| units.income(&payouts.filter("year", year), column);
        grid.rows.push(cells![
            lang.plain(year),
            Figure::of(&of_pool("members", year), "mean", 0),
            ["p5", "p95"].map(gain),
            payout("mean"),
            ["p5", "p95"].map(payout),
            bearing::spread(&by_deaths.filter("year", year)),
        ]);
    }

    let members = |year: f64| lang.number(of_pool("members", year).number("mean"), 0);
    let then = payouts.filter("year", last);
    let between = |[low, high]: [String; 2]| {
        if low == high { low } else { say!(lang, "launch-between", low, high) }
    };
    let [low, high] = ["p5", "p95"].map(|column| units.income(&then, column));
    let low =
        if units.money(low) == units.money(high) { units.in_full(low) } else { units.money(low) };
    let moved = |rows: &Table| {
        between(bearing::spread(&rows.filter("year", last)).map(|end| end.said(lang)))
    };
    let finding = say!(
        lang,
        "launch-finding",
        years = say!(lang, "count-years", years = last - start),
        year = last,
        first_members = members(start),
        members = members(last),
        label = names::strategy(source, &name),
        payout = between([low, units.in_full(high)]),
        by_deaths = moved(&by_deaths),
        by_markets = moved(&changes.filter("cause", "markets"))
    );
    Some(Launch { finding, grid })
}

/// `launches` are by retiree.
pub fn section(source: &Source, launches: &[Option<Launch>]) -> Option<Section> {
    let lang = source.lang;
    let each = || launches.iter().map(Option::as_ref);
    let section = Section::new(lang.label("launch-title"))
        .with_some(each().map(|launch| Some(launch?.finding.clone())))
        .with_some(each().map(|launch| Some(launch?.grid.clone())));
    (!section.blocks.is_empty()).then(|| section.with(lang.label("launch-caption")))
}
