//! The report of a search for the smallest pool.

use super::names;
use crate::error::Result;
use crate::messages::say;
use crate::report::{Chart, Content, Grid, Page, Section, Source, words};
use crate::table::{Column, Table};

fn findings(source: &Source, answer: &Table) -> Vec<String> {
    let lang = source.lang;
    let [low, high, most, runs] = [
        answer.number("size_low"),
        answer.number("size_high"),
        answer.number("max_size"),
        source.setting("/runs"),
    ]
    .map(|n| lang.number(n, 0));
    let who = names::retiree(source, answer);
    let strategy = answer.text("strategy");
    let sure = lang.exact_percent(answer.number("probability"));
    let within = lang.exact_percent(answer.number("within"));
    let age = answer.text("to_age");
    let target = say!(lang, "size-target-probability-payout", who, strategy, sure, within, age);
    let members = |column: &str| say!(lang, "count-members", count = answer.number(column));
    let size = members("size");
    let largest = members("max_size");
    let found = if answer.number("size").is_nan() {
        say!(lang, "size-none-enough", largest)
    } else if answer.number("size_high").is_nan() {
        say!(lang, "size-found-unsure", size, low, runs, most)
    } else {
        say!(lang, "size-found", size, low, high, runs)
    };
    vec![target, found]
}

pub fn page(source: &Source) -> Result<Page> {
    let lang = source.lang;
    let answer = source.table("size")?;
    let curve = source.table("curve")?;
    let members = lang.label("size-members");
    let stable = lang.label("page-stable");
    let mut grid = Grid::new(0, &[members, stable, lang.label("size-95-interval")]);
    for row in curve.rows() {
        let [share, low, high] =
            ["stability", "low", "high"].map(|column| lang.number(100.0 * row.number(column), 1));
        grid.rows.push(vec![
            lang.number(row.number("size"), 0),
            share,
            say!(lang, "range", low, high),
        ]);
    }
    let percent =
        |column: &'static str| (column, Column::Number(words::percents(&curve.numbers(column))));
    let drawn = Table::from_columns([
        ("size", Column::Number(curve.numbers("size"))),
        percent("low"),
        percent("stability"),
        percent("high"),
    ]);
    let mut chart = Chart::new(lang.label("size-chance-stable-payout"), members, stable).log_x();
    chart.band(
        lang.label("size-simulated-95-interval"),
        &drawn,
        "size",
        ["low", "stability", "high"],
        lang,
    );
    chart.line(
        lang.label("size-target"),
        &curve.numbers("size"),
        &vec![100.0 * answer.number("probability"); curve.len()],
    );
    let findings = findings(source, &answer);
    Ok(Page {
        title: lang.label("size-title").into(),
        summary: (findings.join("\n"), grid.clone()),
        sections: vec![
            Section::new(words::findings_title(lang)).with(Content::Findings(findings)),
            Section::new(lang.label("size-curve-behind")).with(chart).with(grid),
        ],
        ..Page::default()
    })
}
