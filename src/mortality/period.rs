//! A fitted model as a shock around any table: its age pattern and its steps, without its drift.
//!
//! ```text
//! q is multiplied by exp(loadings(age) · (steps so far + years · error in the drift) − variance / 2)
//! ```
//!
//! Taking off half the variance keeps the mean of q on the table.

use std::sync::LazyLock;

use nalgebra::{Matrix2, Vector2};

use super::Sex;
use super::fitted::{FittedModel, Walk};
use crate::limits;
use crate::random::{Purpose, normals};
use crate::sampling::{Components, HORIZON, RunSeed};

/// The normal draws of one step: two for the men's indexes, and two for the women's own part.
const DRAWS: usize = 4;

static COMPONENTS: LazyLock<Components> =
    LazyLock::new(|| Components::of_start_and_walk().by(&Components::axes(DRAWS)));

/// One sex's model.
#[derive(Clone, Debug)]
pub struct AgePattern {
    /// On ln q, by age from 0.
    pub loadings: Vec<Vector2<f64>>,
    pub walk: Walk,
}

#[derive(Clone, Debug)]
pub struct PeriodRisk {
    pub by_sex: [AgePattern; 2],
    /// Between the sexes' steps, and between the errors in their drifts.
    pub correlation: f64,
    pub uncertain_drift: bool,
}

/// One sex's indexes in one run, less their forecast.
#[derive(Clone, Debug)]
pub struct PeriodPath {
    /// After no step, one step, and so on.
    steps: Vec<Vector2<f64>>,
    drift_error: Vector2<f64>,
}

impl AgePattern {
    pub fn of(model: &FittedModel) -> Self {
        let loadings = (0..=limits::AGE).map(|age| model.loadings_on_q(age)).collect();
        Self { loadings, walk: model.walk }
    }

    /// The lower Cholesky factor of a step's covariance. nalgebra's refuses Lee-Carter's, which is
    /// singular.
    fn factor(&self) -> Matrix2<f64> {
        let covariance = self.walk.covariance;
        let first = covariance.m11.sqrt();
        let shared = if first > 0.0 { covariance.m12 / first } else { 0.0 };
        Matrix2::new(first, 0.0, shared, (covariance.m22 - shared * shared).max(0.0).sqrt())
    }
}

impl PeriodRisk {
    /// One step for each sex.
    fn step(&self, normals: &[f64]) -> [Vector2<f64>; 2] {
        let [men, apart] = [&normals[..2], &normals[2..]].map(Vector2::from_column_slice);
        let rest = (1.0 - self.correlation * self.correlation).sqrt();
        let women = men * self.correlation + apart * rest;
        [self.by_sex[0].factor() * men, self.by_sex[1].factor() * women]
    }

    pub fn draw(&self, seed: RunSeed, years: usize) -> [PeriodPath; 2] {
        let count = DRAWS * (1 + years.max(HORIZON));
        let mut normals = normals(seed.stream(Purpose::PeriodIndex), count);
        seed.spread(Purpose::PeriodIndex, &COMPONENTS, &mut normals);
        // Drawn even when it is not used, so that a sweep over the option shares its steps.
        let errors = self.step(&normals[..DRAWS]);
        let mut paths = [0, 1].map(|sex| PeriodPath {
            steps: vec![Vector2::zeros()],
            drift_error: errors[sex] / self.by_sex[sex].walk.span.sqrt(),
        });
        for (t, normals) in (0..years).zip(normals[DRAWS..].chunks(DRAWS)) {
            for (path, step) in paths.iter_mut().zip(self.step(normals)) {
                path.steps.push(path.steps[t] + step);
            }
        }
        paths
    }

    /// What q in year `t` is expected to be multiplied by, once `seen` years' steps are known.
    pub fn expected(&self, path: &PeriodPath, sex: Sex, age: u32, seen: usize, t: usize) -> f64 {
        let AgePattern { loadings, walk } = &self.by_sex[sex as usize];
        let loadings = loadings[(age as usize).min(loadings.len() - 1)];
        let drifting = if self.uncertain_drift { (t + 1) as f64 } else { 0.0 };
        let moved = loadings.dot(&(path.steps[seen] + path.drift_error * drifting));
        let variance = walk.variance_of(loadings) * (seen as f64 + walk.drift_error(drifting));
        libm::exp(moved - variance / 2.0)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stats::{Estimate, line, moments};

    const RUNS: usize = 20_000;

    /// ln q steps by 0.05, of which the second index gives a part.
    fn risk(uncertain_drift: bool) -> PeriodRisk {
        let covariance = Matrix2::new(0.0009, 0.000_03, 0.000_03, 0.000_01);
        let walk = Walk { drift: Vector2::zeros(), covariance, span: 40.0 };
        let pattern = AgePattern { loadings: vec![Vector2::new(1.0, 10.0)], walk };
        PeriodRisk { by_sex: [pattern.clone(), pattern], correlation: 0.6, uncertain_drift }
    }

    /// By run, in the twentieth year.
    fn multipliers(risk: &PeriodRisk, sex: Sex, seen: usize) -> Vec<f64> {
        let of_run = |run| {
            risk.expected(
                &risk.draw(RunSeed::independent(1, run), 20)[sex as usize],
                sex,
                70,
                seen,
                19,
            )
        };
        (0..RUNS).map(of_run).collect()
    }

    #[test]
    fn the_mean_of_q_is_kept_and_its_log_has_the_models_variance() {
        for (uncertain_drift, steps) in [(false, 20.0), (true, 20.0 + 400.0 / 40.0)] {
            let [men, women] = Sex::BOTH.map(|sex| multipliers(&risk(uncertain_drift), sex, 20));
            let mean = Estimate::of(&women);
            assert!((mean.mean - 1.0).abs() < 3.0 * mean.se);
            let [men, women] =
                [men, women].map(|all| Vec::from_iter(all.into_iter().map(libm::log)));
            assert!((moments(&women).1 / (0.0025 * steps) - 1.0).abs() < 0.03);
            assert!((line(&men, &women).1 - 0.6).abs() < 0.02);
        }
    }

    #[test]
    fn an_earlier_estimate_is_unbiased_for_what_follows() {
        let [then, later] = [8, 20].map(|seen| multipliers(&risk(true), Sex::Male, seen));
        let surprises: Vec<f64> =
            later.iter().zip(&then).map(|(later, then)| later / then).collect();
        let mean = Estimate::of(&surprises);
        assert!((mean.mean - 1.0).abs() < 3.0 * mean.se);
        assert!(line(&then, &surprises).1.abs() < 0.02);
    }
}
