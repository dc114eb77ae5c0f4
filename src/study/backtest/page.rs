//! The report of a historical backtest.

use crate::error::Result;
use crate::messages::say;
use crate::report::words::{self, extreme, percents};
use crate::report::{Chart, Content, Grid, Page, Section, Source};
use crate::table::Table;

/// A table's rows for each horizon and target.
fn by_view(table: &Table) -> Vec<Table> {
    table
        .groups("horizon")
        .iter()
        .flat_map(|horizon| horizon.1.groups("keep"))
        .map(|group| group.1)
        .collect()
}

fn view(source: &Source, rows: &Table) -> String {
    let years = rows.number("horizon");
    match rows.number("keep") {
        0.0 => say!(source.lang, "count-years", years),
        keep => {
            say!(source.lang, "backtest-keeping", years, keep = source.lang.exact_percent(keep))
        }
    }
}

fn mix(source: &Source, rows: &Table) -> String {
    say!(source.lang, "backtest-mix", share = source.lang.exact_percent(rows.number("stocks")))
}

fn findings(source: &Source, safe: &Table, worst: &Table) -> Vec<String> {
    let lang = source.lang;
    let best = extreme(safe, "safe_rate", 1.0).unwrap_or_default();
    let view = view(source, safe);
    let mix = mix(source, &best);
    let sure = lang.exact_percent(best.number("confidence"));
    let [rate, lowest] =
        ["safe_rate", "lowest_rate"].map(|column| lang.percent(best.number(column), 2));
    let start = worst.filter("stocks", best.text("stocks")).text("start");
    Vec::from([
        say!(lang, "backtest-best-rate", view, sure, rate, mix),
        say!(lang, "backtest-mix-worst-month", start, lowest),
        say!(lang, "backtest-windows-overlap-history"),
    ])
}

fn safe_rates(source: &Source, safe: &Table, worst: &Table) -> Grid {
    let lang = source.lang;
    let mut grid = Grid::new(
        1,
        &[
            lang.label("backtest-mix-title"),
            lang.label("backtest-safe-rate"),
            lang.label("backtest-lowest-rate"),
            lang.label("backtest-worst-starts"),
        ],
    );
    for (row, (_, worst)) in safe.rows().zip(worst.groups("stocks")) {
        let starts: Vec<String> = worst.texts("start").into_iter().take(3).collect();
        grid.rows.push(vec![
            mix(source, &row),
            lang.percent(row.number("safe_rate"), 2),
            lang.percent(row.number("lowest_rate"), 2),
            starts.join(", "),
        ]);
    }
    grid
}

fn history(source: &Source, page: &mut Page) -> Result<()> {
    let lang = source.lang;
    let safe = by_view(&source.table("safe_rates")?);
    let worst = by_view(&source.table("worst")?);
    let success = by_view(&source.table("success")?);
    let windows = source.table("windows")?;
    let rate_axis = lang.label("backtest-rate-axis");
    let by_rate = |title: &'static str, unit: &'static str, column: &'static str, scale: f64| {
        success.iter().map(move |rows| {
            let mut chart = Chart::new(title, rate_axis, unit);
            for (_, rows) in rows.groups("stocks") {
                let rows = rows.sorted_by("rate");
                chart.line(
                    &mix(source, &rows),
                    &percents(&rows.numbers("rate")),
                    &rows.numbers(column).iter().map(|value| scale * value).collect::<Vec<_>>(),
                );
            }
            chart
        })
    };
    let by_start = |rows: &Table| {
        let title = lang.label("backtest-rate-by-start");
        let mut chart =
            Chart::new(title, words::year_axis(lang), lang.label("backtest-rate")).reaching_zero();
        for (_, rows) in windows.filter("horizon", rows.text("horizon")).groups("stocks") {
            let year = |start: &String| {
                start.split_once('-').and_then(|(year, month)| {
                    Some(year.parse::<f64>().ok()? + (month.parse::<f64>().ok()? - 1.0) / 12.0)
                })
            };
            chart.line(
                &mix(source, &rows),
                &rows.texts("start").iter().filter_map(year).collect::<Vec<_>>(),
                &percents(&rows.numbers("safe_rate")),
            );
        }
        chart
    };
    let pairs = || safe.iter().zip(&worst);
    page.selector = (
        lang.label("backtest-horizon").into(),
        safe.iter().map(|rows| view(source, rows)).collect(),
    );
    page.summary = pairs()
        .next()
        .map(|(safe, worst)| {
            (findings(source, safe, worst).join("\n"), safe_rates(source, safe, worst))
        })
        .unwrap_or_default();
    page.sections = vec![
        Section::new(words::findings_title(lang))
            .with_each(
                pairs().map(|(safe, worst)| Content::Findings(findings(source, safe, worst))),
            )
            .with_each(pairs().map(|(safe, worst)| safe_rates(source, safe, worst))),
        Section::new(lang.label("backtest-every-window"))
            .with_each(by_rate(
                lang.label("backtest-windows-succeeded"),
                lang.label("backtest-share"),
                "success",
                100.0,
            ))
            .with_each(by_rate(
                lang.label("backtest-median-final-real"),
                lang.label("backtest-multiple-starting-wealth"),
                "p50",
                1.0,
            ))
            .with_each(safe.iter().map(by_start)),
    ];
    Ok(())
}

pub fn page(source: &Source) -> Result<Page> {
    let lang = source.lang;
    let mut page =
        Page { title: lang.label("backtest-fixed-withdrawals-tested").into(), ..Page::default() };
    if source.results.tables().contains(&"success") {
        history(source, &mut page)?;
    }
    let paths = source.table("paths")?.groups("path");
    if !paths.is_empty() {
        let title = lang.label("backtest-given-sequences-returns");
        let mut grid = Grid::new(
            1,
            &[
                lang.label("backtest-sequence"),
                lang.label("backtest-years"),
                lang.label("backtest-final-wealth"),
            ],
        );
        let mut chart = Chart::new(
            lang.label("backtest-wealth-years-end"),
            words::year_axis(lang),
            lang.label("page-money"),
        );
        for (name, rows) in &paths {
            grid.rows.push(vec![
                name.clone(),
                rows.len().to_string(),
                lang.number(rows.numbers("closing").pop().unwrap_or(f64::NAN), 2),
            ]);
            chart.line(
                name,
                &[vec![0.0], rows.numbers("year")].concat(),
                &[vec![rows.number("opening")], rows.numbers("closing")].concat(),
            );
        }
        if page.sections.is_empty() {
            page.summary = (title.into(), grid.clone());
        }
        page.sections.push(Section::new(title).with(grid).with(chart));
    }
    Ok(page)
}
