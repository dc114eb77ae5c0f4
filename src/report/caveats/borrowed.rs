//! The inputs that a scenario still shares with a paper or an illustration. They are found by
//! value, so a copy of a built-in scenario owns up to them as the original does.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde_json::Value as Json;

use crate::language::Language;
use crate::scenario::built_in;

/// A built-in scenario, a path in it with `*` for any name, and the input in English and Spanish.
type Input = (&'static str, &'static str, &'static str, &'static str);

/// Each source in English and Spanish, with its inputs.
const SOURCES: [(&str, &str, &[Input]); 6] = [
    (
        "From Fuentes, Fullmer and García-Huitrón (2022), for the Chile of 2021, and not forecasts",
        "De Fuentes, Fullmer y García-Huitrón (2022), para el Chile de 2021, y no son pronósticos",
        &[
            ("chile-2021", "/market/funds/*", "fund returns", "rentabilidad de los fondos"),
            ("chile-2021", "/market/correlations/*", "correlations", "correlaciones"),
            ("chile-2021", "/market/annuity_rate", "the annuity rate", "tasa de rentas vitalicias"),
            (
                "chile-2021",
                "/strategies/*/rate",
                "the annuity's price in April 2021",
                "precio de la renta vitalicia en abril de 2021",
            ),
            (
                "chile-2026",
                "/strategies/*/spread",
                "programmed withdrawal's spread",
                "sobretasa del retiro programado",
            ),
            ("chile-2021", "/mortality/shock", "shocks to mortality", "choques de mortalidad"),
            ("chile-2021", "/pool/fee", "the fee", "comisión"),
            ("chile-2021", "/pool/entrants/age", "entrants' ages", "edades de ingreso"),
            ("chile-2021", "/pool/entrants/balance", "entrants' balances", "saldos de ingreso"),
        ],
    ),
    (
        "From Forsyth, Vetzal and Westmacott (2023)",
        "De Forsyth, Vetzal y Westmacott (2023)",
        &[(
            "optimal-withdrawal",
            "/market/funds/*",
            "returns fitted to the United States, 1926 to 2020",
            "rentabilidades ajustadas a Estados Unidos, 1926 a 2020",
        )],
    ),
    (
        "From the examples of Ghirardi (2024)",
        "De los ejemplos de Ghirardi (2024)",
        &[
            ("natural-fund", "/market/funds/*", "returns", "rentabilidad"),
            ("natural-fund", "/mortality/table", "the law of mortality", "ley de mortalidad"),
            (
                "natural-fund-history",
                "/mortality/table",
                "the law of mortality",
                "ley de mortalidad",
            ),
            (
                "early-retirement",
                "/costs",
                "Italian costs and taxes",
                "costos e impuestos de Italia",
            ),
            ("sequence-risk", "/paths/*", "sequences of returns", "secuencias de rentabilidad"),
        ],
    ),
    (
        "From the examples of Milevsky and Salisbury (2015, 2016)",
        "De los ejemplos de Milevsky y Salisbury (2015, 2016)",
        &[
            ("income-tontine", "/mortality/table", "the law of mortality", "ley de mortalidad"),
            ("mixed-cohorts", "/mortality/table", "the law of mortality", "ley de mortalidad"),
            ("income-tontine", "/rate", "the interest rate", "tasa de interés"),
        ],
    ),
    (
        "From the examples of Bräutigam, Guillén and Nielsen (2017)",
        "De los ejemplos de Bräutigam, Guillén y Nielsen (2017)",
        &[
            ("overlay-fund", "/mortality/table", "the law of mortality", "ley de mortalidad"),
            (
                "overlay-fund",
                "/break_even",
                "the market behind the break-even charge",
                "mercado de la comisión de equilibrio",
            ),
        ],
    ),
    (
        "Illustrations, not estimates",
        "Ilustraciones, no estimaciones",
        &[
            (
                "longevity-risk",
                "/mortality/shock",
                "the random walk's step",
                "paso del camino aleatorio",
            ),
            ("pandemics", "/mortality/shock", "the pandemics", "pandemias"),
            ("income-groups", "/pool/groups/*", "the income groups", "grupos de ingreso"),
        ],
    ),
];

/// The scenarios that [`SOURCES`] names, parsed once for all the cases of a sweep.
static WRITTEN: LazyLock<BTreeMap<&str, Json>> = LazyLock::new(|| {
    let mut written = BTreeMap::new();
    for &(name, ..) in SOURCES.iter().flat_map(|source| source.2) {
        written.entry(name).or_insert_with(|| built_in::as_written(name));
    }
    written
});

fn values_at<'a>(scenario: &'a Json, path: &str) -> Vec<&'a Json> {
    match path.split_once("/*") {
        None => scenario.pointer(path).into_iter().collect(),
        Some((table, rest)) => {
            let entries = scenario.pointer(table).and_then(Json::as_object).into_iter().flatten();
            entries.filter_map(|(_, entry)| entry.pointer(rest)).collect()
        }
    }
}

/// Whether `own` has all that `written` has. It may have defaults besides.
fn holds(own: &Json, written: &Json) -> bool {
    match (own, written) {
        (_, Json::Object(keys)) => keys.iter().all(|(key, value)| holds(&own[key], value)),
        (Json::Array(own), Json::Array(written)) => {
            own.len() == written.len() && own.iter().zip(written).all(|(a, b)| holds(a, b))
        }
        (_, Json::Number(number)) => own.as_f64() == number.as_f64(),
        _ => own == written,
    }
}

fn is_borrowed(scenario: &Json, &(source, path, ..): &Input) -> bool {
    let own = values_at(scenario, path);
    // A word such as `rate = "pw"` is a rule, not a figure.
    let mut figures =
        values_at(&WRITTEN[source], path).into_iter().filter(|value| !value.is_string());
    figures.any(|written| own.iter().any(|own| holds(own, written)))
}

fn tables(scenario: &Json, lang: Language) -> Vec<String> {
    let names: Vec<String> = ["male", "female", "table"]
        .iter()
        .map(|key| &scenario["mortality"][key])
        .filter_map(|table| table.as_str().or(table["file"].as_str()).or(table["fit"].as_str()))
        .map(str::to_uppercase)
        .collect();
    let uses = |tables: &[&str]| names.iter().any(|name| tables.contains(&name.as_str()));
    let mut lines = Vec::new();
    if uses(&["CB-H-2014", "RV-M-2014", "B-M-2014"]) {
        lines.push(lang.pick(
            "Chile's 2014 mortality tables. The 2020 tables replaced them for pensions from July 2023.",
            "Las tablas de mortalidad de 2014. Las de 2020 las reemplazaron para las pensiones desde julio de 2023.",
        ));
    }
    if uses(&["CPM2014-MALE", "CPM2014-FEMALE"]) {
        lines.push(lang.pick(
            "The mortality of Canadian pensioners, CPM2014.",
            "La mortalidad de los pensionados de Canadá, CPM2014.",
        ));
    }
    lines.into_iter().map(String::from).collect()
}

pub fn of(scenario: &Json, lang: Language) -> Vec<String> {
    let mut lines = Vec::new();
    for (english, spanish, inputs) in SOURCES {
        let borrowed = inputs.iter().filter(|input| is_borrowed(scenario, input));
        let names: Vec<&str> = borrowed.map(|input| lang.pick(input.2, input.3)).collect();
        if !names.is_empty() {
            lines.push(format!("{}: {}.", lang.pick(english, spanish), names.join("; ")));
        }
    }
    lines.extend(tables(scenario, lang));
    lines
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_listed_input_is_in_its_scenario() {
        for input in SOURCES.iter().flat_map(|source| source.2) {
            assert!(is_borrowed(&built_in::as_written(input.0), input), "{input:?}");
        }
    }
}
