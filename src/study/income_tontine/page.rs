//! The report of a study of income tontines.

use crate::error::Result;
use crate::messages::say;
use crate::report::{Brief, Chart, Figure, Grid, Page, Section, Source, cells, words};
use crate::table::Table;

/// The chart's finding is about this many years after entry.
const LATER_YEARS: usize = 20;

/// Whether one schedule's `rows` of `prices` are equitable.
fn finding(source: &Source, name: &str, rows: &Table) -> (bool, String) {
    let lang = source.lang;
    let values = rows.numbers("value");
    let [low, high] = [f64::min, f64::max]
        .map(|pick| lang.number(values.iter().copied().reduce(pick).unwrap_or(f64::NAN), 4));
    let favoured = rows.filter("favoured", true).texts("cohort").into_iter();
    let favoured = Vec::from_iter(favoured.map(|text| say!(lang, "quoted", text))).join(", ");
    let fallback = say!(lang, "income-annuity-prices-values", low, high);
    match rows.text("prices").as_str() {
        "none-exist" => (false, say!(lang, "income-no-equitable-prices", name, favoured, fallback)),
        "none-found" => (false, say!(lang, "income-none-found", name, fallback)),
        _ if low == high => (true, say!(lang, "income-equitable", name, low)),
        _ => (false, say!(lang, "income-not-equitable", name, fallback)),
    }
}

/// The schedules that are not equitable come first.
fn findings(source: &Source, prices: &Table) -> Vec<String> {
    let schedules = prices.groups("schedule");
    let mut all = Vec::from_iter(schedules.iter().map(|(name, rows)| finding(source, name, rows)));
    all.sort_by_key(|own| own.0);
    all.into_iter().map(|own| own.1).collect()
}

/// From one cohort's rows of `payouts`.
fn survivors_payouts(source: &Source, rows: &Table) -> Chart {
    let lang = source.lang;
    // A flat schedule's last survivors get so much that it would flatten the others.
    let is_flat = |name: &str| source.scenario["schedules"][name]["type"] == "flat";
    let mut schedules = rows.groups("schedule");
    schedules.sort_by_key(|own| is_flat(&own.0));
    let shown = schedules.iter().filter(|own| !is_flat(&own.0)).count().clamp(1, 4);
    let later = |rows: &Table| rows.take(&[LATER_YEARS.min(rows.len() - 1)]);
    let median =
        |(name, rows): &(String, Table)| (name.clone(), Figure::of(&later(rows), "p50", 2));
    let across =
        words::across(lang, &Vec::from_iter(schedules.iter().take(shown).map(median)), |own| {
            own.said(lang)
        });
    let title = say!(lang, "income-chart", age = later(&schedules[0].1).number("age"), across);
    let mut chart =
        Chart::new(&title, words::age_axis(lang), lang.label("income-survivor-gets-year"))
            .reaching_zero()
            .showing(shown)
            .noting(words::median_caption(lang));
    for (name, rows) in &schedules {
        chart.band(name, rows, "age", ["p5", "p50", "p95"], lang);
    }
    chart
}

/// A line of `column` for each schedule.
fn by_schedule(source: &Source, title: &'static str, rows: &Table, column: &str) -> Chart {
    let [title, years, staked] =
        [title, "page-years-start", "page-per-100-staked"].map(|id| source.lang.label(id));
    let mut chart = Chart::new(title, years, staked).reaching_zero();
    for (name, rows) in rows.groups("schedule") {
        chart.line(&name, &rows.numbers("year"), &rows.numbers(column));
    }
    chart
}

pub fn page(source: &Source) -> Result<Page> {
    let lang = source.lang;
    let prices = source.table("prices")?;
    let payouts = source.table("payouts")?.groups("cohort");
    let replay = source.table("replay")?.groups("cohort");
    let header = ["income-schedule", "page-cohort", "income-shares-per-1", "income-value-per-1"];
    let grid = Grid::headed(2, &header, lang).with_rows(prices.rows().map(|row| {
        let [shares, value] = ["shares", "value"].map(|column| Figure::of(&row, column, 4));
        cells![row.text("schedule"), row.text("cohort"), shares, value]
    }));
    let brief = |(cohort, rows): &(String, Table)| Brief {
        subject: Vec::from_iter(
            (payouts.len() > 1).then(|| say!(lang, "income-chart-is-of", cohort)),
        ),
        sentences: findings(source, &prices),
        chart: Some(survivors_payouts(source, rows)),
        grid: grid.clone(),
        caption: vec![say!(lang, "income-caption")],
        caveats: Vec::new(),
    };
    let paid =
        by_schedule(source, "income-pool-pays-year", &source.table("schedules")?, "payout_rate");
    let mut sections = vec![Section::new(lang.label("income-payouts")).with(paid)];
    let replayed = |own: &(String, Table)| {
        by_schedule(source, "income-survivors-cumulative-payout", &own.1, "cumulative")
    };
    sections.extend(
        (!replay.is_empty()).then(|| {
            Section::new(words::replay_title(lang)).with_each(replay.iter().map(replayed))
        }),
    );
    Ok(Page {
        title: lang.label("income-title").into(),
        selector: (
            lang.label("page-cohort").into(),
            payouts.iter().map(|own| own.0.clone()).collect(),
        ),
        briefs: payouts.iter().map(brief).collect(),
        sections,
        ..Page::default()
    })
}
