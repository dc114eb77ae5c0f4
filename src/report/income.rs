//! The report of a study of income tontines.

use super::chart::Chart;
use super::page::{Content, Grid, Page, Section};
use super::{Source, words};
use crate::error::Result;
use crate::output::Table;

fn finding(source: &Source, name: &str, rows: &Table) -> String {
    let lang = source.lang;
    let values = rows.numbers("value");
    let [low, high] = [f64::min, f64::max]
        .map(|pick| lang.number(values.iter().copied().reduce(pick).unwrap_or(f64::NAN), 4));
    let favoured = rows.filter("favoured", true).texts("cohort").join(", ");
    let fallback = lang.pick(
        format!("At annuity prices, values run from {low} to {high} per 1 staked."),
        format!("A precios de renta vitalicia, el valor va de {low} a {high} por cada 1 aportado."),
    );
    match rows.text("prices").as_str() {
        "none-exist" => lang.pick(
            format!("“{name}”: no equitable prices exist, because the payouts made after all others have died already give {favoured} more than their share. {fallback}"),
            format!("«{name}»: no existen precios equitativos, porque los pagos posteriores a la muerte de los demás ya dan a {favoured} más que su parte. {fallback}"),
        ),
        "none-found" => lang.pick(format!("“{name}”: the search found no equitable prices. {fallback}"), format!("«{name}»: no se hallaron precios equitativos. {fallback}")),
        _ if low == high => lang.pick(
            format!("“{name}”: every member can expect {low} per 1 staked. Any rest falls due after the last death."),
            format!("«{name}»: cada miembro puede esperar {low} por cada 1 aportado. El resto vence tras la última muerte."),
        ),
        _ => lang.pick(format!("“{name}” is not equitable. {fallback}"), format!("«{name}» no es equitativo. {fallback}")),
    }
}

pub fn page(source: &Source) -> Result<Page> {
    let lang = source.lang;
    let (prices, replay) = (source.table("prices")?, source.table("replay")?);
    let (years, staked) = (
        lang.pick("Years from the start", "Años desde el inicio"),
        lang.pick("Per 100 staked", "Por cada 100 aportados"),
    );
    let findings: Vec<String> =
        prices.groups("schedule").iter().map(|(name, rows)| finding(source, name, rows)).collect();
    let mut grid = Grid::new(
        2,
        &lang.pick(
            ["Schedule", "Cohort", "Shares per 1 staked", "Value per 1 staked"],
            ["Calendario", "Cohorte", "Cuotas por 1 aportado", "Valor por 1 aportado"],
        ),
    );
    grid.rows.extend(prices.rows().map(|row| {
        vec![
            row.text("schedule"),
            row.text("cohort"),
            lang.number(row.number("shares"), 4),
            lang.number(row.number("value"), 4),
        ]
    }));

    let mut schedules = Chart::new(
        lang.pick("What the pool pays a year", "Lo que paga el grupo al año"),
        years,
        staked,
    )
    .reaching_zero();
    for (name, rows) in source.table("schedules")?.groups("schedule") {
        schedules.line(&name, &rows.numbers("year"), &rows.numbers("payout_rate"));
    }
    let bands = |(_, rows): (String, Table)| {
        let mut chart = Chart::new(
            lang.pick("What a survivor gets a year", "Lo que recibe un sobreviviente al año"),
            words::age_axis(lang),
            staked,
        )
        .reaching_zero();
        // A flat schedule's last survivors get so much that it would flatten the others.
        let is_flat = |name: &str| source.scenario["schedules"][name]["type"] == "flat";
        let mut groups = rows.groups("schedule");
        groups.sort_by_key(|group| is_flat(&group.0));
        chart = chart.showing(groups.iter().filter(|group| !is_flat(&group.0)).count().clamp(1, 4));
        groups
            .iter()
            .for_each(|(name, rows)| chart.band(name, rows, "age", ["p5", "p50", "p95"], lang));
        chart
    };
    let mut sections = vec![
        Section::new(words::findings_title(lang))
            .with(Content::Findings(findings.clone()))
            .with(grid.clone()),
        Section::new(lang.pick("Payouts", "Pagos"))
            .with(words::median_caption(lang))
            .with_each(source.table("payouts")?.groups("cohort").into_iter().map(bands))
            .with(schedules),
    ];
    let replayed = |(_, rows): (String, Table)| {
        let mut chart = Chart::new(
            lang.pick("A survivor's cumulative payout", "Pago acumulado de un sobreviviente"),
            years,
            staked,
        );
        rows.groups("schedule").iter().for_each(|(name, rows)| {
            chart.line(name, &rows.numbers("year"), &rows.numbers("cumulative"))
        });
        chart
    };
    sections.extend((!replay.is_empty()).then(|| {
        Section::new(words::replay_title(lang))
            .with_each(replay.groups("cohort").into_iter().map(replayed))
    }));
    Ok(Page {
        title: lang.pick("Income tontines", "Tontinas de renta").into(),
        selector: (
            lang.pick("Cohort", "Cohorte").into(),
            prices.groups("cohort").into_iter().map(|group| group.0).collect(),
        ),
        sections,
        summary: (findings.join("\n"), grid),
        ..Page::default()
    })
}
