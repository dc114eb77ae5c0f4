//! What a pool's report may say of which strategy does best: only what paired errors bear out.

use super::{Source, words};
use crate::output::Table;
use crate::stats::LEAST_RUNS;

/// The strategies at one end of a measure.
struct End {
    names: String,
    value: f64,
    is_one: bool,
}

/// The lowest and the highest, or `None` if no strategy is clearly apart from another.
fn ends(source: &Source, rows: &Table) -> Option<[End; 2]> {
    let leaders = ["above_lowest", "below_highest"]
        .map(|gap| words::leaders(rows, gap, source.setting("/runs")));
    if leaders.iter().all(|leaders| leaders.len() == rows.len()) {
        return None;
    }
    Some(leaders.map(|rows| {
        let names: Vec<String> =
            rows.texts("strategy").iter().map(|name| words::strategy(source, name)).collect();
        End {
            names: words::one_of(source.lang, &names),
            value: rows.number("value"),
            is_one: names.len() == 1,
        }
    }))
}

fn income(source: &Source, rows: &Table) -> String {
    let lang = source.lang;
    let Some([low, high]) = ends(source, rows) else {
        return lang
            .pick(
                "Lifetime income differs by no more than sampling error.",
                "El ingreso de por vida no difiere más allá del error de muestreo.",
            )
            .into();
    };
    let [least, most] = [low.value, high.value].map(|value| lang.number(value, 1));
    lang.pick(
        format!(
            "Over a lifetime, {} is expected to pay the most, {most}, and {} the least, {least}.",
            high.names, low.names
        ),
        format!(
            "A lo largo de la vida, {} paga más en promedio, {most}, y {} paga menos, {least}.",
            high.names, low.names
        ),
    )
}

fn certainty_equivalent(source: &Source, rows: &Table) -> String {
    let lang = source.lang;
    let lead = lang.pick(
        "Allowing for risk, and giving no weight to heirs,",
        "Considerando el riesgo, y sin valorar la herencia,",
    );
    let Some([_, End { names, value, is_one }]) = ends(source, rows) else {
        return lang.pick(
            format!("{lead} the strategies differ by no more than sampling error."),
            format!("{lead} las estrategias no difieren más allá del error de muestreo."),
        );
    };
    let most = lang.number(value, 2);
    if is_one {
        lang.pick(
            format!("{lead} {names} ranks first: it is worth a sure {most} a year."),
            format!("{lead} la mejor opción es {names}: equivale a {most} seguros al año."),
        )
    } else {
        lang.pick(
            format!("{lead} no one strategy leads: {names} is worth about a sure {most} a year."),
            format!("{lead} ninguna estrategia destaca sola: {names} equivale a cerca de {most} seguros al año."),
        )
    }
}

fn shortfall(source: &Source, rows: &Table) -> Option<String> {
    let lang = source.lang;
    let [low, high] = ends(source, rows)?;
    let [least, most] = [low.value, high.value].map(|chance| lang.percent(chance, 1));
    let share = lang.exact_percent(source.setting("/scorecard/shortfall_share"));
    (least != most).then(|| lang.pick(
        format!("The chance of living to see income below {share} of its first value runs from {least} with {} to {most} with {}.", low.names, high.names),
        format!("La probabilidad de ver en vida una pensión bajo el {share} de la inicial va de {least} con {} a {most} con {}.", low.names, high.names),
    ))
}

/// `scores` and `ranking` are one retiree's rows.
pub fn findings(source: &Source, scores: &Table, ranking: &Table) -> Vec<String> {
    let lang = source.lang;
    if ranking.is_empty() {
        return Vec::new();
    }
    if source.setting("/runs") < LEAST_RUNS {
        return vec![
            lang.pick(
                "There are too few runs to rank the strategies.",
                "Hay muy pocas simulaciones para ordenar las estrategias.",
            )
            .into(),
        ];
    }
    let mut findings = vec![income(source, &ranking.filter("measure", "lifetime_income"))];
    let certain = ranking.filter("measure", "certainty_equivalent");
    if !certain.is_empty() {
        let mut finding = certainty_equivalent(source, &certain);
        let unranked = scores.rows().filter(|row| row.number("certainty_equivalent").is_nan());
        let names: Vec<String> =
            unranked.map(|row| words::strategy(source, &row.text("strategy"))).collect();
        if !names.is_empty() {
            let without = lang.pick(
                "That leaves out those with no such figure",
                "Se excluyen las que no tienen esa cifra",
            );
            finding += &format!(" {without}: {}.", names.join(", "));
        }
        findings.push(finding);
    }
    findings.extend(shortfall(source, &ranking.filter("measure", "shortfall_probability")));
    findings
}
