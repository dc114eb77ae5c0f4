//! A fit's tables: `fit`, `parameters`, `residuals` and `forecast`.

use nalgebra::Vector2;

use crate::mortality::fit::Fit;
use crate::mortality::fitted::{Family, FittedModel};
use crate::study::kind::Tables;
use crate::table::Table;

const FORECAST_YEARS: i32 = 50;
/// The normal's 95th percentile.
const Z90: f64 = 1.644_853_626_951_472_2;

/// The names of the period indexes.
pub fn index_names(family: Family) -> &'static [&'static str] {
    if family == Family::Cbd { &["k1", "k2"] } else { &["k"] }
}

/// One row.
pub fn statistics(fit: &Fit) -> Table {
    let model = &fit.model;
    let step_sd = model.walk.step_sd();
    let second = |value: f64| if model.family == Family::Cbd { value } else { f64::NAN };
    let mut table = Table::default();
    table
        .row()
        .text("model", model.family.name())
        .text("link", model.link.name())
        .int("first_age", model.first_age)
        .int("last_age", model.last_age())
        .int("first_year", model.years[0])
        .int("last_year", model.last_year())
        .int("cells", fit.cells.count())
        .int("parameters", fit.parameters)
        .number("deviance", fit.deviance)
        .number("log_likelihood", fit.log_likelihood)
        .number("aic", fit.aic())
        .number("bic", fit.bic())
        .number("drift", model.walk.drift.x)
        .number("step_sd", step_sd.x)
        .number("drift_2", second(model.walk.drift.y))
        .number("step_sd_2", second(step_sd.y))
        .number("step_correlation", second(model.walk.covariance.m12 / step_sd.product()))
        .flag("converged", model.converged);
    table
}

fn parameters(model: &FittedModel) -> Table {
    let mut table = Table::default();
    let mut add = |name: &str, age: f64, year: f64, value: f64| {
        let row = table.row().text("parameter", name).number("age", age).number("year", year);
        row.number("value", value);
    };
    if model.family == Family::LeeCarter {
        let ages = || (model.first_age..).map(f64::from);
        ages().zip(&model.levels).for_each(|(age, &a)| add("a", age, f64::NAN, a));
        ages().zip(&model.loadings).for_each(|(age, b)| add("b", age, f64::NAN, b.x));
    }
    for (index, name) in index_names(model.family).iter().enumerate() {
        for (&year, indexes) in model.years.iter().zip(&model.indexes) {
            add(name, f64::NAN, year.into(), indexes[index]);
        }
    }
    table
}

fn residuals(fit: &Fit) -> Table {
    let link = fit.model.link;
    let mut table = Table::default();
    for cell in fit.residuals() {
        let q = |deaths: f64| link.q(deaths / cell.count.exposure);
        table
            .row()
            .int("age", cell.age)
            .int("year", cell.year)
            .number("deaths", cell.count.deaths)
            .number("exposure", cell.count.exposure)
            .number("fitted_deaths", cell.fitted_deaths)
            .number("q", q(cell.count.deaths))
            .number("fitted_q", q(cell.fitted_deaths))
            .number("residual", cell.residual);
    }
    table
}

/// Adds the percentiles of `shown`(level + loadings · indexes), from the last fitted year on. What
/// is inside is normal, so they are exact.
fn add_fan(
    table: &mut Table,
    model: &FittedModel,
    (measure, age): (&str, f64),
    (level, loadings): (f64, Vector2<f64>),
    shown: impl Fn(f64) -> f64,
) {
    let walk = &model.walk;
    for ahead in 0..=FORECAST_YEARS {
        let years = f64::from(ahead);
        let middle =
            level + loadings.dot(&(model.indexes[model.years.len() - 1] + walk.drift * years));
        let reach = |steps: f64| Z90 * (walk.variance_of(loadings) * steps).sqrt();
        let by_steps = reach(years);
        let with_drift = reach(years + walk.drift_error(years));
        table
            .row()
            .text("measure", measure)
            .number("age", age)
            .int("year", model.last_year() + ahead)
            .number("p5", shown(middle - by_steps))
            .number("p50", shown(middle))
            .number("p95", shown(middle + by_steps))
            .number("p5_uncertain_drift", shown(middle - with_drift))
            .number("p95_uncertain_drift", shown(middle + with_drift));
    }
}

fn forecast(model: &FittedModel) -> Table {
    let mut table = Table::default();
    for (index, name) in index_names(model.family).iter().enumerate() {
        add_fan(&mut table, model, (name, f64::NAN), (0.0, Vector2::ith(index, 1.0)), |k| k);
    }
    let q = |predictor: f64| model.link.q(model.link.rate(predictor));
    for (place, age) in (model.first_age..=model.last_age()).enumerate() {
        let line = (model.levels[place], model.loadings[place]);
        add_fan(&mut table, model, ("q", age.into()), line, q);
    }
    table
}

pub fn of(fit: &Fit) -> Tables {
    vec![
        ("fit", statistics(fit)),
        ("parameters", parameters(&fit.model)),
        ("residuals", residuals(fit)),
        ("forecast", forecast(&fit.model)),
    ]
}
