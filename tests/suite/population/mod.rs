//! Members who hold any product, and the census of them all.

mod books;
mod closed_form;
mod commands;
mod effect;
mod entrants;
mod followed;
mod national;
mod people;
mod selection;
mod take_up;

use tontina::Table;

pub use crate::households::{CHILE, simulate};

const STRONG: &str =
    "level_sd = 0.2, random_walk_sd = 0.05, pandemic = { probability = 0.05, multiplier = 1.5 }";

/// One fund, and an annuity rate that moves.
const MARKET: &str =
    "market = { funds.F = { mean = 0.035, sd = 0.08 }, annuity_rate = { mean = 0.03, sd = 0.01 } }";

/// Every kind of product, each with terms that only some have.
const PRODUCTS: &str = "
    [strategies]
    retiro = { type = 'pw', commission = 0.0125, rate_band = 0.03, minimum = 120 }
    suave = { type = 'pw', rate = 'fund', fee = 0.005, smoothing = 3 }
    temporal = { type = 'temporal', years = 6 }
    renta = { type = 'annuity', guarantee_years = 10, commission = 0.02, loading = 0.04 }
    doble = { type = 'annuity', increase = { years = 3, by = 1 }, bequest_share = 0.2, fee = 0.003 }
    tontina = { type = 'tontine', bequest_share = 0.3 }
    escalonada = { type = 'temporal-deferred', years = 5 }
    mezcla = { type = 'blend', shares = { retiro = 1, renta = 1, tontina = 1, escalonada = 1 } }";

const EACH: &str = "{ retiro = 3, suave = 1, temporal = 1, renta = 1, doble = 1, tontina = 1, escalonada = 1, mezcla = 1 }";

/// A measure's mean in each year.
fn by_year(population: &Table, product: &str, measure: &str) -> Vec<f64> {
    let means = population.filter("product", product).filter("measure", measure).numbers("mean");
    assert!(!means.is_empty(), "{product}, {measure}");
    means
}
