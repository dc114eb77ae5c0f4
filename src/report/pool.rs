//! The report of a pool study.

use super::chart::Chart;
use super::page::{Page, Section};
use super::selection::{self, Selection};
use super::words::{self, age_axis, per_100, year_axis};
use super::{MOST_VIEWS, Source, fairness, scorecard};
use crate::error::Result;
use crate::output::Table;

/// More bands than this hide each other.
const OVERLAID: usize = 4;

/// A table's rows for each retiree in turn.
pub fn by_retiree(table: &Table) -> Vec<Table> {
    table.groups("retiree").into_iter().map(|group| group.1).collect()
}

/// The titles of the payout and bequest charts.
pub fn measures(source: &Source) -> [(&'static str, &'static str); 2] {
    let lang = source.lang;
    [
        ("payout", lang.pick("Yearly payout, if alive", "Pensión anual, si la persona vive")),
        ("bequest", lang.pick("Bequest, on death at each age", "Herencia, si fallece a cada edad")),
    ]
}

fn fans(source: &Source, summary: &Table) -> Section {
    let lang = source.lang;
    let section = Section::new(lang.pick("Payouts and bequests", "Pensiones y herencias"))
        .with(words::fan_caption(lang));
    measures(source).into_iter().fold(section, |section, (measure, title)| {
        section.with_each(by_retiree(&summary.filter("measure", measure)).iter().map(|rows| {
            let strategies = rows.groups("strategy");
            let has_any = |rows: &Table| rows.numbers("mean").iter().any(|&mean| mean > 0.0);
            let any = strategies.iter().any(|strategy| has_any(&strategy.1));
            let mut chart =
                Chart::new(title, age_axis(lang), per_100(lang)).reaching_zero().showing(OVERLAID);
            for (name, rows) in &strategies {
                // Every strategy takes its turn in the palette, so it has one colour throughout.
                if has_any(rows) || !any {
                    chart.fan(&words::strategy(source, name), rows, "age", lang);
                } else {
                    chart.skip_colour();
                }
            }
            chart
        }))
    })
}

fn sources(source: &Source, table: &Table) -> Section {
    let lang = source.lang;
    let names = lang.pick(
        ["Own capital", "Investment return", "Survivor credits"],
        ["Capital propio", "Rentabilidad", "Créditos por sobrevivencia"],
    );
    let mut section = Section::new(lang.pick("Where payouts come from", "De dónde viene la pensión")).with(lang.pick(
        "A tontine's mean payout is the year's return after the fee, plus the year's survivor credits, plus the capital used up. Capital is negative while the balance grows.",
        "La pensión media de una tontina es la rentabilidad del año, neta de comisión, más los créditos por sobrevivencia, más el capital que se consume. El capital es negativo mientras el saldo crece.",
    ));
    for (name, rows) in table.groups("strategy") {
        let (label, retirees) = (words::strategy(source, &name), by_retiree(&rows));
        let chart = |rows: &Table| {
            let mut chart = Chart::new(&label, age_axis(lang), per_100(lang));
            for ((_, part), name) in rows.groups("source").iter().zip(names) {
                chart.bars(name, &part.numbers("age"), &part.numbers("mean"));
            }
            chart
        };
        let totals = |rows: &Table| {
            let age = rows.texts("age").pop().unwrap_or_default();
            let last = rows.filter("age", &age).numbers("cumulative");
            let parts: Vec<String> = names
                .iter()
                .zip(last)
                .map(|(name, sum)| format!("{} {}", name.to_lowercase(), lang.number(sum, 0)))
                .collect();
            lang.pick(
                format!("In all, for one who lives to {age}: {}.", parts.join(", ")),
                format!("En total, para quien vive hasta los {age}: {}.", parts.join(", ")),
            )
        };
        section =
            section.with_each(retirees.iter().map(chart)).with_each(retirees.iter().map(totals));
    }
    section
}

fn risk(source: &Source, variance: &Table, scorecard: &Table) -> Section {
    let lang = source.lang;
    let (name, runs) = (variance.text("strategy"), lang.exact(variance.number("compared_runs")));
    let label = words::strategy(source, &name);
    let causes = lang.pick(
        ["Markets", "Systematic mortality", "Pool size"],
        ["Mercados", "Mortalidad sistemática", "Tamaño del grupo"],
    );
    let chart = |rows: Table| {
        let title = format!(
            "{label}: {}",
            lang.pick("causes of the payout's variance", "causas de la varianza de la pensión")
        );
        let mut chart = Chart::new(
            &title,
            age_axis(lang),
            lang.pick("Share of variance (%)", "Parte de la varianza (%)"),
        );
        for (column, cause) in
            ["market", "systematic_mortality", "pool_size"].into_iter().zip(causes)
        {
            let shares: Vec<f64> = rows
                .numbers(column)
                .iter()
                .zip(rows.numbers("variance"))
                .map(|(part, all)| 100.0 * part / all)
                .collect();
            chart.bars(cause, &rows.numbers("age"), &shares);
        }
        chart
    };
    let (within, age) = (
        lang.exact_percent(source.setting("/yardstick/within")),
        source.setting("/yardstick/to_age"),
    );
    let stability = |row: Table| {
        match words::with_error(lang, &row, "stability", 100.0, 1) {
        _ if row.number("stability").is_nan() => String::new(),
        share => lang.pick(
            format!("For {share}% of those who reach {age}, the payout has never been more than {within} below the infinite pool's."),
            format!("Para el {share}% de quienes llegan a los {age} años, la pensión nunca quedó más de {within} bajo la del grupo infinito."),
        ),
    }
    };
    Section::new(lang.pick("Where risk comes from", "De dónde viene el riesgo"))
        .with(lang.pick(
            format!("The first {runs} runs are repeated in an infinite pool with the same markets and true mortality. A larger pool removes only the part due to pool size."),
            format!("Las primeras {runs} simulaciones se repiten en un grupo infinito con los mismos mercados y mortalidad. Un grupo más grande solo elimina la parte debida al tamaño."),
        ))
        .with_each(by_retiree(&variance.filter("strategy", &name)).into_iter().map(chart))
        .with_each(by_retiree(&scorecard.filter("strategy", &name)).into_iter().map(stability))
}

/// The pool's group gain and membership, with one band for each of `cases`.
pub fn the_pool(source: &Source, cases: &[(String, Table)]) -> Section {
    let lang = source.lang;
    let charts = [
        (
            "group_gain",
            lang.pick("Group gain", "Ganancia del grupo"),
            lang.pick("Actual ÷ expected credits", "Créditos reales ÷ esperados"),
        ),
        ("members", lang.pick("Membership", "Afiliados"), lang.pick("Members", "Personas")),
    ];
    let section = Section::new(lang.pick("The pool", "El grupo")).with(lang.pick(
        "The group gain is what the dead forfeit over what pricing expects to credit. At 1, survivors get just what the table promises.",
        "La ganancia del grupo es lo que dejan los fallecidos dividido por los créditos que prevé la tabla. Con 1, los sobrevivientes reciben justo lo previsto.",
    ));
    charts.into_iter().fold(section, |section, (measure, title, unit)| {
        let mut chart = Chart::new(title, year_axis(lang), unit);
        for (name, years) in cases {
            chart.fan(name, &years.filter("measure", measure), "year", lang);
        }
        section.with(if measure == "members" { chart.reaching_zero() } else { chart })
    })
}

/// The page of as many retirees as fit, each with all the strategies.
pub fn page(source: &Source) -> Result<Page> {
    let views = selection::views(source.results)?;
    let retirees = views.chunk_by(|a, b| a.0 == b.0).count();
    let strategies = views.len().div_ceil(retirees.max(1)).max(1);
    let drawn = (MOST_VIEWS / strategies).clamp(1, retirees.max(1));
    let views = selection::first(&views, drawn * strategies);
    let selection = Selection { views: Some(&views), ..source.selection };
    let mut page = of_selection(&Source { selection, ..*source })?;
    if drawn < retirees {
        page.left_out.push(source.lang.pick(
            format!("This report draws the first {drawn} of {retirees} retirees. The tables hold them all."),
            format!("Este informe muestra los primeros {drawn} de {retirees} pensionados. Las tablas los contienen a todos."),
        ));
    }
    Ok(page)
}

fn of_selection(source: &Source) -> Result<Page> {
    let lang = source.lang;
    let (summary, scores) = (source.table("summary")?, source.table("scorecard")?);
    let retirees = by_retiree(&scores);
    let mut sections =
        Vec::from(scorecard::sections(source, &retirees, &summary, &source.table("ranking")?));
    sections.push(fans(source, &summary));
    let (parts, variance, audit) =
        (source.table("sources")?, source.table("variance")?, source.table("fairness")?);
    sections.extend((!parts.is_empty()).then(|| sources(source, &parts)));
    sections.push(the_pool(
        source,
        &[(
            lang.pick("Mean, with 5th to 95th percentile", "Promedio, con percentiles 5 a 95")
                .into(),
            source.table("years")?,
        )],
    ));
    sections.extend((!variance.is_empty()).then(|| risk(source, &variance, &scores)));
    sections
        .extend((!audit.is_empty()).then(|| fairness::section(source, &[(String::new(), audit)])));

    let first = retirees.first().cloned().unwrap_or_default();
    let lead = format!(
        "{}. {}, {} {}",
        words::retiree(source, &first),
        per_100(lang),
        lang.exact(source.setting("/runs")),
        if source.setting("/runs") == 1.0 {
            lang.pick("run", "simulación")
        } else {
            lang.pick("runs", "simulaciones")
        }
    );
    Ok(Page {
        title: lang
            .pick(
                "What each pension pays, leaves and risks",
                "Cuánto paga, deja y arriesga cada pensión",
            )
            .into(),
        selector: (
            lang.pick("Retiree", "Pensionado").into(),
            retirees.iter().map(|rows| words::retiree(source, rows)).collect(),
        ),
        sections,
        summary: (lead, scorecard::short(source, &first)),
        ..Page::default()
    })
}
