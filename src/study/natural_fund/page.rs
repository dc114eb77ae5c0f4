//! The report of a natural tontine fund.

use crate::error::Result;
use crate::messages::say;
use crate::report::words::{self, percents};
use crate::report::{Brief, Chart, Figure, Grid, Page, Section, Source, cells};
use crate::table::Table;

fn design(source: &Source, row: &Table) -> String {
    let lang = source.lang;
    let [stocks, cut, floor] =
        ["stocks", "cut", "floor"].map(|column| lang.exact_percent(row.number(column)));
    say!(lang, "natural-stocks-cut-floor", stocks, cut, floor)
}

const RUINS: [&str; 3] = ["ruin", "ruin_with_last_payment", "alone_ruin"];

fn grid(source: &Source, designs: &Table) -> Grid {
    let header = [
        "natural-design",
        "natural-first-dividend",
        "natural-median-dividend",
        "natural-ruin",
        "natural-last-payment",
        "natural-alone",
    ];
    Grid::headed(1, &header, source.lang).with_rows(designs.rows().map(|row| {
        let [first, median] =
            ["first_dividend", "median_dividend"].map(|column| words::money(&row, column));
        let [ruin, last, alone] =
            RUINS.map(|column| Figure::of(&row, column, 1).times(100.0).with_error());
        cells![design(source, &row), first, median, ruin, last, alone]
    }))
}

fn findings(source: &Source, outcome: &Table) -> Vec<String> {
    let lang = source.lang;
    let [first, median, alone] = ["first_dividend", "median_dividend", "alone_withdrawal"]
        .map(|column| words::money(outcome, column).said(lang));
    let [ruin, last, ruin_alone] =
        RUINS.map(|column| Figure::of(outcome, column, 1).percent().said(lang));
    let stake = lang.exact(source.setting("/cohort/stake"));
    let years = source.setting("/years");
    vec![
        say!(lang, "natural-stake-first-dividend", stake, first, years, median),
        say!(lang, "natural-ruin-finding", ruin, last),
        say!(lang, "natural-alone-finding", alone, years, ruin_alone),
    ]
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
    let band = |measure: &str, title: &str, unit: &str| {
        let mut chart = Chart::new(title, words::age_axis(lang), unit).reaching_zero();
        let rows = yearly.filter("measure", measure);
        chart.band(lang.label("natural-median"), &rows, "age", ["p5", "p50", "p95"], lang);
        chart
    };
    let received = yearly.filter("measure", "received");
    let [first, last] = [0, received.len() - 1].map(|row| received.take(&[row]));
    let [from, to] = [&first, &last].map(|row| words::money(row, "p50").said(lang));
    let title = say!(
        lang,
        "natural-chart",
        from,
        first_age = first.number("age"),
        to,
        age = last.number("age")
    );
    let brief = Brief {
        sentences: findings(source, &outcome),
        chart: Some(band("received", &title, money).noting(words::median_caption(lang))),
        grid: grid(source, &outcome),
        ..Brief::default()
    };
    let paths = Section::new(lang.label("page-year-by-year"))
        .with(words::median_caption(lang))
        .with(band("fund", lang.label("natural-fund"), money))
        .with(band("survivors", lang.label("natural-survivors"), lang.label("page-members")));
    Ok(Page {
        title: lang.label("natural-title").into(),
        briefs: vec![brief],
        sections: [paths]
            .into_iter()
            .chain((!designs.is_empty()).then(|| frontier(source, &designs)))
            .collect(),
        ..Page::default()
    })
}
