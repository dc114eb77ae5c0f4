//! The report of a natural tontine fund.

use super::Source;
use super::chart::Chart;
use super::page::{Content, Grid, Page, Section};
use super::words::{self, percents, with_error};
use crate::error::Result;
use crate::output::Table;

fn design(source: &Source, row: &Table) -> String {
    let lang = source.lang;
    let [stocks, cut, floor] =
        ["stocks", "cut", "floor"].map(|column| lang.exact_percent(row.number(column)));
    lang.pick(
        format!("stocks {stocks}, cut {cut}, floor {floor}"),
        format!("acciones {stocks}, recorte {cut}, piso {floor}"),
    )
}

fn grid(source: &Source, designs: &Table) -> Grid {
    let lang = source.lang;
    let mut grid = Grid::new(
        1,
        &lang.pick(
            [
                "Design",
                "First dividend",
                "Median dividend",
                "Ruin (%)",
                "With last payment (%)",
                "Alone (%)",
            ],
            [
                "Diseño",
                "Primer dividendo",
                "Dividendo mediano",
                "Ruina (%)",
                "Con último pago (%)",
                "Sin fondo (%)",
            ],
        ),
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
    let (stake, years) =
        (words::money(lang, source.setting("/cohort/stake")), source.setting("/years"));
    lang.pick(
        [
            format!("For a stake of {stake}, the first dividend is {first}, and the median over {years} years is {median}."),
            format!("The fund is empty before its last year in {ruin} of runs. Counting a shortfall on the last payment, that is {last}."),
            format!("Investing alone in the same mix and taking {alone} a year, a retiree runs out within {years} years in {ruin_alone} of runs."),
        ],
        [
            format!("Con un aporte de {stake}, el primer dividendo es {first}, y la mediana en {years} años es {median}."),
            format!("El fondo se agota antes del último año en el {ruin} de las simulaciones. Si se cuenta un déficit en el último pago, es el {last}."),
            format!("Quien invierte por su cuenta en la misma cartera y retira {alone} al año se queda sin dinero antes de {years} años en el {ruin_alone} de los casos."),
        ],
    )
    .into()
}

fn frontier(source: &Source, designs: &Table) -> Section {
    let lang = source.lang;
    let mut section = Section::new(lang.pick("Dividend against ruin", "Dividendo y ruina"));
    let kinds = [
        (
            "ruin",
            "efficient",
            lang.pick("Fund empty before its last year", "Fondo agotado antes del último año"),
        ),
        (
            "ruin_with_last_payment",
            "efficient_with_last_payment",
            lang.pick(
                "Counting a shortfall on the last payment",
                "Contando un déficit en el último pago",
            ),
        ),
    ];
    for (ruin, efficient, title) in kinds {
        let mut chart = Chart::new(
            title,
            lang.pick("Chance of ruin (%)", "Probabilidad de ruina (%)"),
            lang.pick("First dividend", "Primer dividendo"),
        );
        let best = designs.filter(efficient, true).sorted_by("first_dividend");
        for (name, rows, joined) in [
            (lang.pick("Efficient", "Eficientes"), best, true),
            (lang.pick("Other designs", "Otros diseños"), designs.filter(efficient, false), false),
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
    let (outcome, yearly, designs) =
        (source.table("outcome")?, source.table("dividends")?, source.table("frontier")?);
    let money = if source.scenario["terms"] == "real" {
        lang.pick("Real money", "Moneda real")
    } else {
        lang.pick("Nominal money", "Moneda nominal")
    };
    let mut paths =
        Section::new(lang.pick("Year by year", "Año a año")).with(words::median_caption(lang));
    let charts = [
        (
            "received",
            lang.pick(
                "Dividend received by each survivor",
                "Dividendo recibido por cada sobreviviente",
            ),
            money,
        ),
        ("fund", lang.pick("The fund", "El fondo"), money),
        ("survivors", lang.pick("Survivors", "Sobrevivientes"), lang.pick("Members", "Personas")),
    ];
    for (measure, title, unit) in charts {
        let mut chart = Chart::new(title, words::age_axis(lang), unit).reaching_zero();
        chart.band(
            lang.pick("Median", "Mediana"),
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
    sections.extend((!designs.is_empty()).then(|| frontier(source, &designs)));
    Ok(Page {
        title: lang.pick("A natural tontine fund", "Un fondo tontina natural").into(),
        summary: (findings.join("\n"), grid(source, &outcome)),
        sections,
        ..Page::default()
    })
}
