//! Each way in which a scenario's true mortality departs from what prices its payouts.

use serde_json::Value as Json;

use super::number;
use crate::language::Language;

/// Shocks with a deviation up to this are too small to matter, and are listed as left out.
pub const NEGLIGIBLE_SD: f64 = 0.01;

fn fixed(stress: &Json, lang: Language) -> String {
    let level = lang.exact_percent(number(stress, "/multiplier"));
    let from = number(stress, "/from_year");
    let years = match stress["to_year"].as_f64() {
        Some(to) => lang.pick(format!("from {from} to {to}"), format!("de {from} a {to}")),
        None => lang.pick(format!("from {from} on"), format!("desde {from}")),
    };
    lang.pick(
        format!("Mortality is {level} of the table {years}, in every run. Pricing does not allow for it."),
        format!("La mortalidad es el {level} de la tabla {years}, en todas las simulaciones. El cálculo de las pensiones no lo considera."),
    )
}

fn shocks(shock: &Json, lang: Language) -> Vec<String> {
    let mut lines: Vec<String> = match &shock["stresses"] {
        Json::Array(stresses) => stresses.iter().map(|stress| fixed(stress, lang)).collect(),
        Json::Null => Vec::new(),
        single => vec![fixed(single, lang)],
    };
    if number(shock, "/pandemic/probability") > 0.0 {
        let [chance, level] = ["/pandemic/probability", "/pandemic/multiplier"]
            .map(|key| lang.exact_percent(number(shock, key)));
        lines.push(lang.pick(
            format!("Pandemics: each year has a {chance} chance of mortality at {level} of the table."),
            format!("Pandemias: cada año tiene {chance} de probabilidad de una mortalidad del {level} de la tabla."),
        ));
    }
    let deviations = [
        (
            "/random_walk_sd",
            0.0,
            lang.pick(
                "Mortality follows a random walk, with a yearly step of",
                "La mortalidad sigue un camino aleatorio, con un paso anual de",
            ),
        ),
        (
            "/level_sd",
            NEGLIGIBLE_SD,
            lang.pick(
                "The level of mortality is uncertain, with a deviation of",
                "El nivel de mortalidad es incierto, con una desviación de",
            ),
        ),
        (
            "/improvement_sd",
            NEGLIGIBLE_SD,
            lang.pick(
                "The pace of improvement is uncertain, with a deviation of",
                "El ritmo de mejoramiento es incierto, con una desviación de",
            ),
        ),
    ];
    for (key, least, said) in deviations {
        if number(shock, key) > least {
            lines.push(format!("{said} {}.", lang.exact_percent(number(shock, key))));
        }
    }
    lines
}

fn mispricing(scenario: &Json, lang: Language) -> Vec<String> {
    let pricing = &scenario["mortality"]["pricing"];
    let mut lines = Vec::new();
    if ["male", "female", "table"].iter().any(|key| !pricing[key].is_null()) {
        lines.push(lang.pick(
            "Payouts are priced on a table of their own, not the one that members die by.",
            "Las pensiones se calculan con una tabla distinta de la que rige las muertes.",
        ));
    }
    if pricing["unisex"] == true {
        lines.push(lang.pick(
            "Men and women die by their own tables and are priced on one.",
            "Hombres y mujeres fallecen según su propia tabla, y se calculan con una sola.",
        ));
    }
    let mut groups = scenario["pool"]["groups"].as_object().into_iter().flatten();
    if groups.any(|(_, group)| number(group, "/multiplier") != number(group, "/pricing_multiplier"))
    {
        lines.push(lang.pick(
            "Some groups are not priced on their own mortality.",
            "Algunos grupos no se calculan con su propia mortalidad.",
        ));
    }
    lines.into_iter().map(String::from).collect()
}

pub fn of(scenario: &Json, lang: Language) -> Vec<String> {
    let mut lines = shocks(&scenario["mortality"]["shock"], lang);
    lines.extend(mispricing(scenario, lang));
    // A study of withdrawals may be tested in pools with stresses of their own.
    for (name, test) in scenario["tests"].as_object().into_iter().flatten() {
        let in_pool = of(&test["group_gain"]["scenario"], lang);
        lines.extend(
            in_pool
                .into_iter()
                .map(|line| format!("{} {name}: {line}", lang.pick("Test", "Prueba"))),
        );
    }
    lines
}
