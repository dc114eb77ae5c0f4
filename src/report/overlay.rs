//! The report of an overlay fund.

use super::Source;
use super::chart::Chart;
use super::page::{Content, Grid, Page, Section};
use super::words::{self, percents, with_error};
use crate::error::Result;

pub fn page(source: &Source) -> Result<Page> {
    let lang = source.lang;
    let (factors, wealth) = (source.table("factors")?, source.table("wealth")?);
    let (years, staked) = (
        lang.pick("Years from the start", "Años desde el inicio"),
        lang.pick("Per 100 staked", "Por cada 100 aportados"),
    );
    let horizon = source.setting("/years");
    let last = wealth.filter("year", horizon);
    let mut grid = Grid::new(
        1,
        &lang.pick(
            ["Cohort", "Members", "Factor A", "Survivor's median wealth", "Net gain of all"],
            [
                "Cohorte",
                "Miembros",
                "Factor A",
                "Patrimonio mediano del sobreviviente",
                "Ganancia neta de todos",
            ],
        ),
    );
    for (row, end) in factors.rows().zip(last.rows()) {
        let figures = [
            lang.number(row.number("members"), 0),
            lang.number(row.number("factor"), 6),
            lang.number(end.number("p50"), 1),
            with_error(lang, &end, "net_gain", 1.0, 2),
        ];
        grid.rows.push([&[row.text("cohort")][..], &figures].concat());
    }
    let wound_up = lang.percent(last.number("wound_up"), 1);
    let findings = Vec::from(lang.pick(
        [
            format!("The table shows each cohort after {horizon} years, per 100 staked. Net gain counts the dead too, so fair sharing makes it zero."),
            format!("In {wound_up} of runs the fund was wound up, because one member's risk reached half the pool's and no sharing was fair."),
        ],
        [
            format!("La tabla muestra cada cohorte tras {horizon} años, por cada 100 aportados. La ganancia neta incluye a los fallecidos: es cero si el reparto es equitativo."),
            format!("En el {wound_up} de las simulaciones el fondo se liquidó, porque el riesgo de un miembro llegó a la mitad del total y ningún reparto era equitativo."),
        ],
    ));
    let title = lang.pick("A survivor's wealth", "Patrimonio de un sobreviviente");
    let mut bands = Chart::new(title, years, staked).reaching_zero();
    wealth
        .groups("cohort")
        .iter()
        .for_each(|(name, rows)| bands.band(name, rows, "year", ["p5", "p50", "p95"], lang));
    let mut sections = vec![
        Section::new(words::findings_title(lang))
            .with(Content::Findings(findings.clone()))
            .with(grid.clone()),
        Section::new(lang.pick("Year by year", "Año a año"))
            .with(words::median_caption(lang))
            .with(bands),
    ];
    let (replay, charges) = (source.table("replay")?, source.table("break_even")?);
    if !replay.is_empty() {
        let mut chart = Chart::new(title, years, lang.pick("Money", "Dinero"));
        replay.groups("cohort").iter().for_each(|(name, rows)| {
            chart.line(name, &rows.numbers("year"), &rows.numbers("wealth"))
        });
        sections.push(Section::new(words::replay_title(lang)).with(chart));
    }
    if !charges.is_empty() {
        let (share, charge) = (
            lang.pick("Share in the risky asset (%)", "Parte en el activo riesgoso (%)"),
            lang.pick("Yearly charge (%)", "Comisión anual (%)"),
        );
        let mut chart = Chart::new(
            lang.pick("Break-even charge, by pool size", "Comisión de equilibrio, según el tamaño"),
            share,
            charge,
        );
        for (_, rows) in charges.groups("members") {
            let name = format!(
                "{} {}",
                lang.number(rows.number("members"), 0),
                lang.pick("members", "miembros")
            );
            chart.line(
                &name,
                &percents(&rows.numbers("risky_share")),
                &percents(&rows.numbers("charge")),
            );
        }
        let text = lang.pick(
            "In a mortality-linked fund an insurer bears the volatility of deaths. Above this charge, the overlay earns more for the same volatility.",
            "En un fondo ligado a la mortalidad, una aseguradora asume la volatilidad de las muertes. Sobre esta comisión, el fondo común rinde más con igual volatilidad.",
        );
        sections.push(
            Section::new(lang.pick("Against an insured fund", "Frente a un fondo asegurado"))
                .with(text)
                .with(chart),
        );
    }
    Ok(Page {
        title: lang
            .pick(
                "An overlay fund that pays survivors only",
                "Un fondo común que paga solo a sobrevivientes",
            )
            .into(),
        summary: (findings.join("\n"), grid),
        sections,
        ..Page::default()
    })
}
