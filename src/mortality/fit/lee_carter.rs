//! Lee and Carter (1992): the predictor is a(age) + b(age) · k(year), with Σ b = 1 and Σ k = 0.
//!
//! Newton steps alternate between each year's k and each age's a and b, after Brouhns, Denuit and
//! Vermunt (2002).

use nalgebra::{Vector1, Vector2};

use super::regression::{Observation, step};
use super::{Cells, TOLERANCE};
use crate::error::{Result, refuse};
use crate::messages::msg;
use crate::mortality::fitted::{Family, FittedModel, Walk};

/// National data takes a few dozen. A fit that takes this many has no maximum to reach.
const MOST_ROUNDS: usize = 1_000;

/// With deaths in fewer than two years, an age's a and b can run off to infinity.
fn check_ages(cells: &Cells) -> Result<()> {
    let is_thin = |&age: &usize| cells.at_age(age).filter(|cell| cell.1.deaths > 0.0).count() < 2;
    match (0..cells.ages()).find(is_thin) {
        Some(place) => refuse(msg!("fit-age-without-deaths", age = cells.first_age + place as u32)),
        None => Ok(()),
    }
}

/// Steps every k, and then every a and b. Returns the most that a predictor moved.
fn round(cells: &Cells, by_age: &mut [Vector2<f64>], by_year: &mut [Vector1<f64>]) -> f64 {
    let mut moved: f64 = 0.0;
    for (year, k) in by_year.iter_mut().enumerate() {
        let point = |(age, count): (usize, _)| {
            let [a, b] = by_age[age].into();
            Observation { count, offset: a, covariates: Vector1::new(b) }
        };
        moved = moved.max(step(cells.link, cells.in_year(year).map(point), k));
    }
    for (age, a_and_b) in by_age.iter_mut().enumerate() {
        let point = |(year, count): (usize, _)| Observation {
            count,
            offset: 0.0,
            covariates: Vector2::new(1.0, by_year[year].x),
        };
        moved = moved.max(step(cells.link, cells.at_age(age).map(point), a_and_b));
    }
    moved
}

pub fn fit(cells: &Cells) -> Result<FittedModel> {
    check_ages(cells)?;
    let start = |age| Vector2::new(cells.pooled(cells.at_age(age)), 1.0 / cells.ages() as f64);
    let mut by_age: Vec<_> = (0..cells.ages()).map(start).collect();
    let mut by_year = vec![Vector1::zeros(); cells.years.len()];
    let converged = (0..MOST_ROUNDS).any(|_| round(cells, &mut by_age, &mut by_year) < TOLERANCE);

    let sum_of_b: f64 = by_age.iter().map(|age| age.y).sum();
    let mean_k = by_year.iter().map(|k| k.x).sum::<f64>() / by_year.len() as f64;
    let indexes: Vec<_> =
        by_year.iter().map(|k| Vector2::new((k.x - mean_k) * sum_of_b, 0.0)).collect();
    Ok(FittedModel {
        family: Family::LeeCarter,
        link: cells.link,
        first_age: cells.first_age,
        levels: by_age.iter().map(|age| age.x + age.y * mean_k).collect(),
        loadings: by_age.iter().map(|age| Vector2::new(age.y / sum_of_b, 0.0)).collect(),
        walk: Walk::through(&cells.years, &indexes),
        years: cells.years.clone(),
        indexes,
        converged,
    })
}
