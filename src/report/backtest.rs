//! The report of a historical backtest.

use super::Source;
use super::chart::Chart;
use super::page::{Content, Grid, Page, Section};
use super::words::{self, extreme, percents};
use crate::error::Result;
use crate::output::Table;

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
    let (lang, years) = (source.lang, rows.text("horizon"));
    match lang.exact_percent(rows.number("keep")) {
        _ if rows.number("keep") == 0.0 => {
            lang.pick(format!("{years} years"), format!("{years} años"))
        }
        keep => lang.pick(
            format!("{years} years, keeping {keep} of real wealth"),
            format!("{years} años, conservando el {keep} del patrimonio real"),
        ),
    }
}

fn mix(source: &Source, rows: &Table) -> String {
    format!(
        "{} {}",
        source.lang.exact_percent(rows.number("stocks")),
        source.lang.pick("stocks", "acciones")
    )
}

fn findings(source: &Source, safe: &Table, worst: &Table) -> Vec<String> {
    let (lang, best) = (source.lang, extreme(safe, "safe_rate", 1.0).unwrap_or_default());
    let (view, mix, sure) =
        (view(source, safe), mix(source, &best), lang.exact_percent(best.number("confidence")));
    let [rate, lowest] =
        ["safe_rate", "lowest_rate"].map(|column| lang.percent(best.number(column), 2));
    let start = worst.filter("stocks", best.text("stocks")).text("start");
    Vec::from(lang.pick(
        [
            format!("Over {view}, the highest rate that succeeded in {sure} of windows is {rate}, with {mix}."),
            format!("With that mix the worst month to start was {start}, which allowed {lowest}."),
            "Windows overlap, so history holds only a few independent retirements: these shares are not probabilities.".into(),
        ],
        [
            format!("En {view}, la mayor tasa que resistió el {sure} de los períodos es {rate}, con {mix}."),
            format!("Con esa cartera, el peor mes para empezar fue {start}, que permitía {lowest}."),
            "Los períodos se traslapan y la historia contiene pocos retiros independientes: estas proporciones no son probabilidades.".into(),
        ],
    ))
}

fn safe_rates(source: &Source, safe: &Table, worst: &Table) -> Grid {
    let lang = source.lang;
    let mut grid = Grid::new(
        1,
        &lang.pick(
            ["Mix", "Safe rate", "Lowest rate", "Worst starts"],
            ["Cartera", "Tasa segura", "Tasa mínima", "Peores inicios"],
        ),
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
    let (safe, worst) = (by_view(&source.table("safe_rates")?), by_view(&source.table("worst")?));
    let (success, windows) = (by_view(&source.table("success")?), source.table("windows")?);
    let rate_axis = lang.pick(
        "Yearly withdrawal (% of starting wealth)",
        "Retiro anual (% del patrimonio inicial)",
    );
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
        let title = lang.pick(
            "Highest rate that did not run out, by starting date",
            "Mayor tasa que no agotó el patrimonio, según el inicio",
        );
        let mut chart =
            Chart::new(title, words::year_axis(lang), lang.pick("Rate (%)", "Tasa (%)"))
                .reaching_zero();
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
        lang.pick("Horizon", "Horizonte").into(),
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
        Section::new(lang.pick("Every window", "Todos los períodos"))
            .with_each(by_rate(
                lang.pick("Windows that succeeded", "Períodos exitosos"),
                lang.pick("Share (%)", "Proporción (%)"),
                "success",
                100.0,
            ))
            .with_each(by_rate(
                lang.pick("Median final real wealth", "Patrimonio real final mediano"),
                lang.pick("Multiple of starting wealth", "Veces el patrimonio inicial"),
                "p50",
                1.0,
            ))
            .with_each(safe.iter().map(by_start)),
    ];
    Ok(())
}

pub fn page(source: &Source) -> Result<Page> {
    let lang = source.lang;
    let mut page = Page {
        title: lang.pick("Fixed withdrawals, tested", "Retiros fijos, puestos a prueba").into(),
        ..Page::default()
    };
    if source.results.tables().contains(&"success") {
        history(source, &mut page)?;
    }
    let paths = source.table("paths")?.groups("path");
    if !paths.is_empty() {
        let title = lang.pick("Given sequences of returns", "Secuencias dadas de rentabilidad");
        let mut grid = Grid::new(
            1,
            &lang.pick(
                ["Sequence", "Years", "Final wealth"],
                ["Secuencia", "Años", "Patrimonio final"],
            ),
        );
        let mut chart = Chart::new(
            lang.pick("Wealth at each year's end", "Patrimonio al cierre de cada año"),
            words::year_axis(lang),
            lang.pick("Money", "Dinero"),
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
