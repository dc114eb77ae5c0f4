//! The report of a study of income tontines.

use crate::error::Result;
use crate::messages::say;
use crate::report::{Chart, Content, Grid, Page, Section, Source, words};
use crate::table::Table;

fn finding(source: &Source, name: &str, rows: &Table) -> String {
    let lang = source.lang;
    let values = rows.numbers("value");
    let [low, high] = [f64::min, f64::max]
        .map(|pick| lang.number(values.iter().copied().reduce(pick).unwrap_or(f64::NAN), 4));
    let favoured = rows.filter("favoured", true).texts("cohort").join(", ");
    let fallback = say!(lang, "income-annuity-prices-values", low, high);
    match rows.text("prices").as_str() {
        "none-exist" => say!(lang, "income-no-equitable-prices", name, favoured, fallback),
        "none-found" => say!(lang, "income-none-found", name, fallback),
        _ if low == high => say!(lang, "income-equitable", name, low),
        _ => say!(lang, "income-not-equitable", name, fallback),
    }
}

pub fn page(source: &Source) -> Result<Page> {
    let lang = source.lang;
    let prices = source.table("prices")?;
    let replay = source.table("replay")?;
    let years = lang.label("page-years-start");
    let staked = lang.label("page-per-100-staked");
    let findings: Vec<String> =
        prices.groups("schedule").iter().map(|(name, rows)| finding(source, name, rows)).collect();
    let mut grid = Grid::new(
        2,
        &[
            lang.label("income-schedule"),
            lang.label("page-cohort"),
            lang.label("income-shares-per-1"),
            lang.label("income-value-per-1"),
        ],
    );
    grid.rows.extend(prices.rows().map(|row| {
        vec![
            row.text("schedule"),
            row.text("cohort"),
            lang.number(row.number("shares"), 4),
            lang.number(row.number("value"), 4),
        ]
    }));

    let mut schedules =
        Chart::new(lang.label("income-pool-pays-year"), years, staked).reaching_zero();
    for (name, rows) in source.table("schedules")?.groups("schedule") {
        schedules.line(&name, &rows.numbers("year"), &rows.numbers("payout_rate"));
    }
    let bands = |(_, rows): (String, Table)| {
        let mut chart =
            Chart::new(lang.label("income-survivor-gets-year"), words::age_axis(lang), staked)
                .reaching_zero();
        // A flat schedule's last survivors get so much that it would flatten the others.
        let is_flat = |name: &str| source.scenario["schedules"][name]["type"] == "flat";
        let mut groups = rows.groups("schedule");
        groups.sort_by_key(|group| is_flat(&group.0));
        chart = chart.showing(groups.iter().filter(|group| !is_flat(&group.0)).count().clamp(1, 4));
        groups
            .iter()
            .for_each(|(name, rows)| chart.band(name, rows, "age", ["p5", "p50", "p95"], lang));
        chart
    };
    let mut sections = vec![
        Section::new(words::findings_title(lang))
            .with(Content::Findings(findings.clone()))
            .with(grid.clone()),
        Section::new(lang.label("income-payouts"))
            .with(words::median_caption(lang))
            .with_each(source.table("payouts")?.groups("cohort").into_iter().map(bands))
            .with(schedules),
    ];
    let replayed = |(_, rows): (String, Table)| {
        let mut chart = Chart::new(lang.label("income-survivors-cumulative-payout"), years, staked);
        rows.groups("schedule").iter().for_each(|(name, rows)| {
            chart.line(name, &rows.numbers("year"), &rows.numbers("cumulative"))
        });
        chart
    };
    sections.extend((!replay.is_empty()).then(|| {
        Section::new(words::replay_title(lang))
            .with_each(replay.groups("cohort").into_iter().map(replayed))
    }));
    Ok(Page {
        title: lang.label("income-title").into(),
        selector: (
            lang.label("page-cohort").into(),
            prices.groups("cohort").into_iter().map(|group| group.0).collect(),
        ),
        sections,
        summary: (findings.join("\n"), grid),
        ..Page::default()
    })
}
