//! The report of a natural tontine fund.

use crate::error::Result;
use crate::messages::say;
use crate::report::words::{self, percents, with_error};
use crate::report::{Chart, Content, Grid, Page, Section, Source};
use crate::table::Table;

fn design(source: &Source, row: &Table) -> String {
    let lang = source.lang;
    let [stocks, cut, floor] =
        ["stocks", "cut", "floor"].map(|column| lang.exact_percent(row.number(column)));
    say!(lang, "natural-stocks-cut-floor", stocks, cut, floor)
}

fn grid(source: &Source, designs: &Table) -> Grid {
    let lang = source.lang;
    let mut grid = Grid::new(
        1,
        &[
            lang.label("natural-design"),
            lang.label("natural-first-dividend"),
            lang.label("natural-median-dividend"),
            lang.label("natural-ruin"),
            lang.label("natural-last-payment"),
            lang.label("natural-alone"),
        ],
    );
    for row in designs.rows() {
        let amounts = ["first_dividend", "median_dividend"]
            .map(|column| words::money(lang, row.number(column)));
        let ruins = ["ruin", "ruin_with_last_payment", "alone_ruin"]
            .map(|column| with_error(lang, &row, column, 100.0, 1));
        grid.rows.push([&[design(source, &row)][..], &amounts, &ruins].concat());
    }
    grid
}

fn findings(source: &Source, outcome: &Table) -> Vec<String> {
    let lang = source.lang;
    let [first, median, alone] = ["first_dividend", "median_dividend", "alone_withdrawal"]
        .map(|column| words::money(lang, outcome.number(column)));
    let [ruin, last, ruin_alone] = ["ruin", "ruin_with_last_payment", "alone_ruin"]
        .map(|column| lang.percent(outcome.number(column), 1));
    let stake = words::money(lang, source.setting("/cohort/stake"));
    let years = source.setting("/years");
    [
        say!(lang, "natural-stake-first-dividend", stake, first, years, median),
        say!(lang, "natural-ruin-finding", ruin, last),
        say!(lang, "natural-alone-finding", alone, years, ruin_alone),
    ]
    .into()
}

fn frontier(source: &Source, designs: &Table) -> Section {
    let lang = source.lang;
    let mut section = Section::new(lang.label("natural-dividend-against-ruin"));
    let kinds = [
        ("ruin", "efficient", lang.label("natural-fund-empty-before")),
        (
            "ruin_with_last_payment",
            "efficient_with_last_payment",
            lang.label("natural-counting-shortfall-last"),
        ),
    ];
    for (ruin, efficient, title) in kinds {
        let mut chart = Chart::new(
            title,
            lang.label("natural-chance-ruin"),
            lang.label("natural-first-dividend"),
        );
        let best = designs.filter(efficient, true).sorted_by("first_dividend");
        for (name, rows, joined) in [
            (lang.label("natural-efficient"), best, true),
            (lang.label("natural-other-designs"), designs.filter(efficient, false), false),
        ] {
            let labels: Vec<String> = rows.rows().map(|row| design(source, &row)).collect();
            chart.points(
                name,
                &percents(&rows.numbers(ruin)),
                &rows.numbers("first_dividend"),
                &labels,
                joined,
            );
        }
        section = section.with(chart);
    }
    section.with(grid(source, &designs.filter("efficient", true).sorted_by("first_dividend")))
}

pub fn page(source: &Source) -> Result<Page> {
    let lang = source.lang;
    let outcome = source.table("outcome")?;
    let yearly = source.table("dividends")?;
    let designs = source.table("frontier")?;
    let money = if source.scenario["terms"] == "real" {
        lang.label("page-real-money")
    } else {
        lang.label("natural-nominal-money")
    };
    let mut paths = Section::new(lang.label("page-year-by-year")).with(words::median_caption(lang));
    let charts = [
        ("received", lang.label("natural-dividend-received-survivor"), money),
        ("fund", lang.label("natural-fund"), money),
        ("survivors", lang.label("natural-survivors"), lang.label("page-members")),
    ];
    for (measure, title, unit) in charts {
        let mut chart = Chart::new(title, words::age_axis(lang), unit).reaching_zero();
        chart.band(
            lang.label("natural-median"),
            &yearly.filter("measure", measure),
            "age",
            ["p5", "p50", "p95"],
            lang,
        );
        paths = paths.with(chart);
    }
    let findings = findings(source, &outcome);
    let mut sections = vec![
        Section::new(words::findings_title(lang))
            .with(Content::Findings(findings.clone()))
            .with(grid(source, &outcome)),
        paths,
    ];
    if !designs.is_empty() {
        sections.push(frontier(source, &designs));
    }
    Ok(Page {
        title: lang.label("natural-title").into(),
        summary: (findings.join("\n"), grid(source, &outcome)),
        sections,
        ..Page::default()
    })
}
