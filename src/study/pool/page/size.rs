//! The report of a search for the smallest pool.

use itertools::Itertools;

use super::names;
use crate::error::Result;
use crate::messages::say;
use crate::report::{Brief, Cell, Chart, Figure, Grid, Page, Section, Source, Style, cells, words};
use crate::table::{Column, Table};

/// Whether a size is the number who join each year. Earlier releases searched no such number.
fn is_yearly(answer: &Table) -> bool {
    answer.has("counts_yearly_entrants") && answer.number("counts_yearly_entrants") == 1.0
}

/// "300 members", or "300 entrants a year".
fn counted(source: &Source, answer: &Table, column: &str) -> String {
    let count = answer.number(column);
    if is_yearly(answer) {
        say!(source.lang, "count-yearly-entrants", count)
    } else {
        say!(source.lang, "count-members", count)
    }
}

fn findings(source: &Source, answer: &Table, variants: &Table) -> Vec<String> {
    let lang = source.lang;
    let [low, high, most, runs] = [
        answer.number("size_low"),
        answer.number("size_high"),
        answer.number("max_size"),
        source.setting("/runs"),
    ]
    .map(|n| lang.number(n, 0));
    let sure = lang.exact_percent(answer.number("probability"));
    let within = lang.exact_percent(answer.number("within"));
    let age = answer.text("to_age");
    let target = say!(lang, "size-target-probability-payout", sure, within, age);
    let [size, largest] = ["size", "max_size"].map(|column| counted(source, answer, column));
    let found = if answer.number("size").is_nan() {
        say!(lang, "size-none-enough", largest)
    } else if answer.number("size_high").is_nan() {
        say!(lang, "size-found-unsure", size, low, runs, most)
    } else {
        say!(lang, "size-found", size, low, high, runs)
    };
    let sizes = variants.numbers("size");
    let known = sizes.iter().copied().filter(|size| !size.is_nan());
    let moves = known.minmax().into_option().filter(|(low, high)| low < high).map(|(low, high)| {
        let [low, high] = [low, high].map(|size| lang.number(size, 0));
        say!(lang, "size-moves", low, high, is_open = sizes.iter().any(|size| size.is_nan()))
    });
    [found, target].into_iter().chain(moves).collect()
}

/// The answer with one thing changed in each row.
fn sensitivity(source: &Source, variants: &Table, is_yearly: bool) -> Grid {
    let lang = source.lang;
    let row = |row: Table| {
        let share = |column: &str| lang.exact_percent(row.number(column));
        let change = match row.text("varied").as_str() {
            "probability" => say!(lang, "size-if-probability", share = share("probability")),
            "within" => say!(lang, "size-if-within", share = share("within")),
            "to_age" => say!(lang, "size-if-to-age", age = row.number("to_age")),
            _ => names::retiree(source, &row),
        };
        let size: Cell = match row.number("size") {
            none if none.is_nan() => {
                say!(lang, "size-more-than", size = lang.number(row.number("max_size"), 0)).into()
            }
            size => Figure::exact(size, 0).into(),
        };
        cells![change, size]
    };
    let grid = Grid::new(
        1,
        &[lang.label("size-if-instead"), &say!(lang, "size-about-members", is_yearly)],
    );
    Grid { rows: variants.rows().map(row).collect(), ..grid }
}

pub fn page(source: &Source) -> Result<Page> {
    let lang = source.lang;
    let answer = source.table("size")?;
    let curve = source.table("curve")?;
    let members =
        lang.label(if is_yearly(&answer) { "size-yearly-entrants" } else { "size-members" });
    let stable = lang.label("page-stable");
    let mut grid = Grid::new(0, &[members, stable, lang.label("size-95-interval")]);
    for row in curve.rows() {
        let [share, low, high] =
            ["stability", "low", "high"].map(|column| Figure::exact(100.0 * row.number(column), 1));
        grid.rows.push(cells![Figure::exact(row.number("size"), 0), share, [low, high]]);
    }
    let percent =
        |column: &'static str| (column, Column::Number(words::percents(&curve.numbers(column))));
    let drawn = Table::from_columns([
        ("size", Column::Number(curve.numbers("size"))),
        percent("low"),
        percent("stability"),
        percent("high"),
    ]);
    let size = answer.number("size");
    let sure = lang.exact_percent(answer.number("probability"));
    let title = match size.is_nan() {
        true => say!(lang, "size-chart-none", largest = counted(source, &answer, "max_size"), sure),
        false => say!(lang, "size-chart", size = counted(source, &answer, "size"), sure),
    };
    let mut chart =
        Chart::new(&title, members, stable).log_x().noting(lang.label("size-chance-stable-payout"));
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
    if !size.is_nan() {
        let name = say!(lang, "size-answer", size = counted(source, &answer, "size"));
        chart.in_one_style(Style::in_turn(2), |chart| {
            chart.line(&name, &[size, size], &[0.0, 100.0]);
            chart.dots(&name, &[size], &[100.0 * answer.number("probability")]);
        });
    }

    let variants = source.table("sensitivity")?;
    let mut brief = Brief {
        subject: vec![
            [names::retiree(source, &answer), names::strategy_of(source, &answer)].join(" · "),
        ],
        sentences: findings(source, &answer, &variants),
        chart: Some(chart),
        grid: grid.clone(),
        caption: Vec::new(),
        caveats: [say!(lang, "size-leaves-other-risks")]
            .into_iter()
            .chain(is_yearly(&answer).then(|| say!(lang, "size-is-yearly")))
            .collect(),
    };
    if !variants.is_empty() {
        brief.grid = sensitivity(source, &variants, is_yearly(&answer));
        brief.caption.push(say!(lang, "size-moves-caption"));
    }
    Ok(Page {
        title: lang.label("size-title").into(),
        printed: vec![brief.grid.clone().into(), brief.caption.concat().into()],
        briefs: vec![brief],
        sections: vec![Section::new(lang.label("size-curve-behind")).with(grid)],
        ..Page::default()
    })
}
