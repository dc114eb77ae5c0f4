//! Cairns, Blake and Dowd (2006): the predictor is k₁(year) + k₂(year) · (age − mean age).
//!
//! Each year is a regression of its own.

use nalgebra::Vector2;

use super::regression::{Observation, step};
use super::{Cells, TOLERANCE};
use crate::mortality::fitted::{Family, FittedModel, Walk};

const MOST_STEPS: usize = 100;

pub fn fit(cells: &Cells) -> FittedModel {
    let middle = (cells.ages() - 1) as f64 / 2.0;
    let loadings: Vec<_> =
        (0..cells.ages()).map(|age| Vector2::new(1.0, age as f64 - middle)).collect();
    let mut converged = true;
    let fit_year = |year: usize| {
        let point = |(age, count)| Observation { count, offset: 0.0, covariates: loadings[age] };
        let points = cells.in_year(year).map(point);
        let mut indexes = Vector2::new(cells.pooled(cells.in_year(year)), 0.0);
        converged &=
            (0..MOST_STEPS).any(|_| step(cells.link, points.clone(), &mut indexes) < TOLERANCE);
        indexes
    };
    let indexes: Vec<_> = (0..cells.years.len()).map(fit_year).collect();
    FittedModel {
        family: Family::Cbd,
        link: cells.link,
        first_age: cells.first_age,
        levels: vec![0.0; cells.ages()],
        loadings,
        walk: Walk::through(&cells.years, &indexes),
        years: cells.years.clone(),
        indexes,
        converged,
    }
}
