//! The report of a historical backtest.

use itertools::izip;

use crate::error::Result;
use crate::messages::say;
use crate::report::words::{self, extreme, percents};
use crate::report::{Brief, Chart, Figure, Grid, Page, Section, Source, cells};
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

fn rate(row: &Table, column: &str) -> Figure {
    Figure::exact(row.number(column), 2).percent()
}

fn safe_rates(source: &Source, safe: &Table, worst: &Table) -> Grid {
    let header = [
        "backtest-mix-title",
        "backtest-safe-rate",
        "backtest-lowest-rate",
        "backtest-worst-starts",
    ];
    let row = |(row, (_, worst)): (Table, (String, Table))| {
        let starts = Vec::from_iter(worst.texts("start").into_iter().take(3)).join(", ");
        cells![mix(source, &row), rate(&row, "safe_rate"), rate(&row, "lowest_rate"), starts]
    };
    Grid::headed(1, &header, source.lang)
        .with_rows(safe.rows().zip(worst.groups("stocks")).map(row))
}

/// A line for each mix, of a `column` of `success` times a `scale`.
fn by_rate(
    source: &Source,
    success: &Table,
    [title, unit]: [&str; 2],
    column: &str,
    scale: f64,
) -> Chart {
    let mut chart = Chart::new(title, source.lang.label("backtest-rate-axis"), unit);
    for (_, rows) in success.groups("stocks") {
        let rows = rows.sorted_by("rate");
        let values = Vec::from_iter(rows.numbers(column).iter().map(|value| scale * value));
        chart.line(&mix(source, &rows), &percents(&rows.numbers("rate")), &values);
    }
    chart
}

fn by_start(source: &Source, windows: &Table) -> Chart {
    let lang = source.lang;
    let [title, unit] = ["backtest-rate-by-start", "backtest-rate"].map(|id| lang.label(id));
    let mut chart = Chart::new(title, words::year_axis(lang), unit).reaching_zero();
    let year = |start: &String| {
        let (year, month) = start.split_once('-')?;
        Some(year.parse::<f64>().ok()? + (month.parse::<f64>().ok()? - 1.0) / 12.0)
    };
    for (_, rows) in windows.groups("stocks") {
        let starts = Vec::from_iter(rows.texts("start").iter().filter_map(year));
        chart.line(&mix(source, &rows), &starts, &percents(&rows.numbers("safe_rate")));
    }
    chart
}

/// From one horizon's rows of `safe_rates`, `worst` and `success`.
fn brief(source: &Source, safe: &Table, worst: &Table, success: &Table) -> Brief {
    let lang = source.lang;
    let best = extreme(safe, "safe_rate", 1.0).unwrap_or_default();
    let sure = lang.exact_percent(best.number("confidence"));
    let start = worst.filter("stocks", best.text("stocks")).text("start");
    let rates = Vec::from_iter(safe.rows().map(|row| (mix(source, &row), rate(&row, "safe_rate"))));
    let across = words::across(lang, &rates, |own| own.said(lang));
    let [rate, lowest] = ["safe_rate", "lowest_rate"].map(|column| rate(&best, column).said(lang));
    let (view, mix) = (view(source, safe), mix(source, &best));
    let mut sentences = vec![
        say!(lang, "backtest-best-rate", view, sure, rate, mix),
        say!(lang, "backtest-mix-worst-month", start, lowest),
    ];
    sentences.extend((safe.len() > 1).then(|| say!(lang, "backtest-by-mix", across)));
    let title = say!(lang, "backtest-chart", mix, sure, rate);
    Brief {
        subject: vec![view],
        sentences,
        chart: Some(by_rate(
            source,
            success,
            [&title, lang.label("backtest-windows-succeeded")],
            "success",
            100.0,
        )),
        grid: safe_rates(source, safe, worst),
        caption: vec![say!(lang, "backtest-caption", sure)],
        caveats: vec![say!(lang, "backtest-windows-overlap-history")],
    }
}

fn of_history(source: &Source) -> Result<Page> {
    let lang = source.lang;
    let safe = by_view(&source.table("safe_rates")?);
    let worst = by_view(&source.table("worst")?);
    let success = by_view(&source.table("success")?);
    let windows = source.table("windows")?;
    let labels = ["backtest-median-final-real", "backtest-multiple-starting-wealth"]
        .map(|id| lang.label(id));
    let section = Section::new(lang.label("backtest-every-window"))
        .with_each(success.iter().map(|rows| by_rate(source, rows, labels, "p50", 1.0)))
        .with_each(
            safe.iter()
                .map(|rows| by_start(source, &windows.filter("horizon", rows.text("horizon")))),
        );
    let choices = safe.iter().map(|rows| view(source, rows)).collect();
    Ok(Page {
        selector: (lang.label("backtest-horizon").into(), choices),
        briefs: izip!(&safe, &worst, &success)
            .map(|(safe, worst, success)| brief(source, safe, worst, success))
            .collect(),
        sections: vec![section],
        ..Page::default()
    })
}

fn of_sequences(source: &Source, paths: &[(String, Table)]) -> Brief {
    let lang = source.lang;
    let left = |rows: &Table| Figure::exact(rows.numbers("closing").pop().unwrap_or(f64::NAN), 2);
    let named = Vec::from_iter(paths.iter().map(|(name, rows)| (name.clone(), left(rows))));
    let finding =
        say!(lang, "backtest-final", across = words::across(lang, &named, |own| own.said(lang)));
    let mut chart = Chart::new(&finding, words::year_axis(lang), lang.label("page-money"))
        .noting(lang.label("backtest-wealth-years-end"));
    for (name, rows) in paths {
        let years = [vec![0.0], rows.numbers("year")].concat();
        chart.line(name, &years, &[vec![rows.number("opening")], rows.numbers("closing")].concat());
    }
    let row = |(name, rows): &(String, Table)| {
        cells![name.as_str(), Figure::exact(rows.len() as f64, 0), left(rows)]
    };
    let header = ["backtest-sequence", "backtest-years", "backtest-final-wealth"];
    let wealth = words::money(&paths[0].1, "opening").said(lang);
    Brief {
        sentences: vec![
            say!(lang, "backtest-sequences", wealth, count = paths.len()),
            format!("{finding}."),
        ],
        chart: Some(chart),
        grid: Grid::headed(1, &header, lang).with_rows(paths.iter().map(row)),
        ..Brief::default()
    }
}

pub fn page(source: &Source) -> Result<Page> {
    let lang = source.lang;
    let has_history = source.results.tables().contains(&"success");
    let mut page = if has_history { of_history(source)? } else { Page::default() };
    let paths = source.table("paths")?.groups("path");
    match (!paths.is_empty()).then(|| of_sequences(source, &paths)) {
        Some(brief) if has_history => {
            let section = Section::new(lang.label("backtest-given-sequences-returns"));
            page.sections.push(brief.into_blocks().fold(section, Section::with));
        }
        brief => page.briefs.extend(brief),
    }
    Ok(Page { title: lang.label("backtest-fixed-withdrawals-tested").into(), ..page })
}
