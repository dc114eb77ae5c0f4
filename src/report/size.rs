//! The report of a search for the smallest pool.

use super::chart::Chart;
use super::page::{Content, Grid, Page, Section};
use super::{Source, words};
use crate::error::Result;
use crate::output::{Column, Table};

fn findings(source: &Source, answer: &Table) -> Vec<String> {
    let lang = source.lang;
    let [size, low, high, most, runs] = [
        answer.number("size"),
        answer.number("size_low"),
        answer.number("size_high"),
        answer.number("max_size"),
        source.setting("/runs"),
    ]
    .map(|n| lang.number(n, 0));
    let (who, strategy) = (words::retiree(source, answer), answer.text("strategy"));
    let (sure, within, age) = (
        lang.exact_percent(answer.number("probability")),
        lang.exact_percent(answer.number("within")),
        answer.text("to_age"),
    );
    let target = lang.pick(
        format!("{who}, with “{strategy}”. Target: with probability {sure}, the payout is never more than {within} below the infinite pool's up to age {age}."),
        format!("{who}, con «{strategy}». Meta: con probabilidad {sure}, la pensión nunca queda más de {within} bajo la del grupo infinito hasta los {age} años."),
    );
    let members = |count: &str| match count {
        "1" => lang.pick("1 member", "1 afiliado").into(),
        _ => format!("{count} {}", lang.pick("members", "afiliados")),
    };
    let (size, largest) = (members(&size), members(&most));
    let found = if answer.number("size").is_nan() {
        lang.pick(
            format!("No size up to {largest} is enough."),
            format!("Ningún tamaño hasta {largest} es suficiente."),
        )
    } else if answer.number("size_high").is_nan() {
        lang.pick(
            format!("Smallest pool: {size}. At 95% confidence it is {low} or more; {runs} runs cannot show that any size up to {most} is enough."),
            format!("Grupo mínimo: {size}. Con 95% de confianza es {low} o más; {runs} simulaciones no bastan para asegurar un tamaño hasta {most}."),
        )
    } else {
        lang.pick(
            format!("Smallest pool: {size} (95% interval {low} to {high}, from {runs} runs)."),
            format!(
                "Grupo mínimo: {size} (intervalo al 95%: {low} a {high}, con {runs} simulaciones)."
            ),
        )
    };
    vec![target, found]
}

pub fn page(source: &Source) -> Result<Page> {
    let lang = source.lang;
    let (answer, curve) = (source.table("size")?, source.table("curve")?);
    let (members, stable) =
        (lang.pick("Members", "Afiliados"), lang.pick("Stable (%)", "Estable (%)"));
    let mut grid = Grid::new(0, &[members, stable, lang.pick("95% interval", "Intervalo al 95%")]);
    for row in curve.rows() {
        let [share, low, high] =
            ["stability", "low", "high"].map(|column| lang.number(100.0 * row.number(column), 1));
        grid.rows.push(vec![
            lang.number(row.number("size"), 0),
            share,
            format!("{low} {} {high}", lang.pick("to", "a")),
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
    let mut chart = Chart::new(
        lang.pick(
            "Chance of a stable payout, by pool size",
            "Probabilidad de una pensión estable, según el tamaño",
        ),
        members,
        stable,
    )
    .log_x();
    chart.band(
        lang.pick("Simulated, with 95% interval", "Simulada, con intervalo al 95%"),
        &drawn,
        "size",
        ["low", "stability", "high"],
        lang,
    );
    chart.line(
        lang.pick("Target", "Meta"),
        &curve.numbers("size"),
        &vec![100.0 * answer.number("probability"); curve.len()],
    );
    let findings = findings(source, &answer);
    Ok(Page {
        title: lang.pick("How large a pool is enough", "Qué tamaño de grupo basta").into(),
        summary: (findings.join("\n"), grid.clone()),
        sections: vec![
            Section::new(words::findings_title(lang)).with(Content::Findings(findings)),
            Section::new(lang.pick("The curve behind it", "La curva")).with(chart).with(grid),
        ],
        ..Page::default()
    })
}
