//! A fit's figures, for a terminal or a program.

use serde_json::{Map, Value as Json};

use super::{FitStudy, tables};
use crate::messages::{Language, say};
use crate::table::Table;

/// Each figure's label and value, from the `fit` table.
pub fn lines(row: &Table, lang: Language) -> Vec<[String; 2]> {
    let figure = |column: &str| say!(lang, "fit-figure", value = row.number(column));
    let span =
        |low: &str, high: &str| say!(lang, "range", low = row.text(low), high = row.text(high));
    let is_cbd = row.text("model") == "cbd";
    let per_index = |column: &str| {
        let first = say!(lang, "factor-value", value = row.number(column));
        let second = row.number(&format!("{column}_2"));
        if is_cbd { say!(lang, "fit-two-indexes", first, second) } else { first }
    };
    let mut lines = vec![
        ("fit-model", say!(lang, "fit-name", model = row.text("model"))),
        ("fit-likelihood", say!(lang, "fit-link", link = row.text("link"))),
        ("fit-ages", span("first_age", "last_age")),
        ("fit-years", span("first_year", "last_year")),
        ("fit-cells", row.text("cells")),
        ("fit-parameters", row.text("parameters")),
        ("fit-deviance", figure("deviance")),
        ("fit-log-likelihood", figure("log_likelihood")),
        ("fit-aic", figure("aic")),
        ("fit-bic", figure("bic")),
        ("fit-drift", per_index("drift")),
        ("fit-step-size", per_index("step_sd")),
    ];
    if is_cbd {
        lines.push(("fit-step-correlation", lang.number(row.number("step_correlation"), 3)));
    }
    let converged = if row.number("converged") == 1.0 { "yes" } else { "no" };
    lines.push(("fit-converged", lang.label(converged).into()));
    lines.into_iter().map(|(label, value)| [lang.label(label).into(), value]).collect()
}

impl FitStudy {
    pub fn to_text(&self, lang: Language) -> String {
        let lines = lines(&tables::statistics(&self.fit), lang);
        let width = lines.iter().map(|line| line[0].chars().count()).max().unwrap_or(0);
        lines.iter().map(|[label, value]| format!("{label:<width$}  {value}\n")).collect()
    }

    /// The row of the `fit` table.
    pub fn to_json(&self) -> Json {
        let row = tables::statistics(&self.fit);
        let value = |column: &str| {
            let text = row.text(column);
            let is_name = ["model", "link"].contains(&column);
            if is_name { text.into() } else { text.parse().unwrap_or(Json::Null) }
        };
        Map::from_iter(row.columns().into_iter().map(|column| (column.into(), value(column))))
            .into()
    }
}
