//! The interest rate at which annuities are priced: a normal autoregression of order one.

use std::sync::LazyLock;

use crate::random::{Purpose, normal, normals};
use crate::sampling::{Components, HORIZON, RunSeed};

const LOWEST: f64 = -0.5;

/// The first rate prices a retiree's annuity for life, so it is a component by itself.
static COMPONENTS: LazyLock<Components> = LazyLock::new(Components::of_start_and_walk);

/// Each year's surprise is correlated with the returns of the year just ended, since those to come
/// cannot be known.
#[derive(Clone, Debug)]
pub struct AnnuityRate {
    /// The rate's mean and standard deviation in the long run.
    pub mean: f64,
    pub sd: f64,
    /// The share of its distance from the mean that is left a year later.
    pub persistence: f64,
    /// By year of the study: the rate of every run, where it is known. Later years move on from it.
    pub known: Vec<Option<f64>>,
}

impl AnnuityRate {
    pub fn known_in(&self, t: usize) -> Option<f64> {
        self.known.get(t).copied().flatten()
    }

    /// The rate in each of so many `years`, or NaN where it is left to chance.
    pub fn certain(&self, years: usize) -> Vec<f64> {
        let mut rates = vec![0.0; years];
        self.draw(RunSeed::independent(0, 0), 1.0, &mut rates);
        let is_certain = |t: usize| self.sd == 0.0 || self.known_in(t).is_some();
        (0..years).map(|t| if is_certain(t) { rates[t] } else { f64::NAN }).collect()
    }

    /// `rates` come in as the part of a normal draw that each year's returns explain, and
    /// `unexplained` is the deviation of the rest.
    pub(super) fn draw(&self, seed: RunSeed, unexplained: f64, rates: &mut [f64]) {
        let Self { mean, sd, persistence, .. } = *self;
        let mut normals = normals(seed.stream(Purpose::AnnuityRate), rates.len().max(1 + HORIZON));
        // The year before the study has no returns, so only its effect on the rate is drawn.
        let explained = (1.0 - unexplained * unexplained).max(0.0).sqrt();
        normals[0] =
            explained * normal(&mut seed.stream(Purpose::YearBefore)) + unexplained * normals[0];
        seed.spread(Purpose::AnnuityRate, &COMPONENTS, &mut normals);
        let step_sd = sd * (1.0 - persistence * persistence).sqrt();
        let (mut before, mut last_year) = (None, 0.0);
        for (t, (rate, normal)) in rates.iter_mut().zip(normals).enumerate() {
            let surprise = std::mem::replace(&mut last_year, *rate) + unexplained * normal;
            let drawn = match before {
                None => mean + sd * normal,
                Some(before) => mean + persistence * (before - mean) + step_sd * surprise,
            };
            *rate = self.known_in(t).unwrap_or(drawn).max(LOWEST);
            before = Some(*rate);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::stats::{line, moments};

    #[test]
    fn a_persistent_rate_keeps_its_long_run_deviation() {
        let rate = AnnuityRate { mean: 0.03, sd: 0.01, persistence: 0.8, known: Vec::new() };
        let mut rates = vec![0.0; 200_000];
        rate.draw(RunSeed::independent(1, 0), 1.0, &mut rates);
        let (mean, variance) = moments(&rates);
        assert!((mean - 0.03).abs() < 3e-4 && (variance.sqrt() / 0.01 - 1.0).abs() < 0.02);
        assert!((line(&rates[..rates.len() - 1], &rates[1..]).1 - 0.8).abs() < 0.005);
    }

    #[test]
    fn a_known_first_rate_fades_towards_the_mean() {
        let mut rates = [0.0; 3];
        AnnuityRate { mean: 0.0, sd: 0.0, persistence: 0.5, known: vec![Some(0.04)] }.draw(
            RunSeed::independent(1, 0),
            1.0,
            &mut rates,
        );
        assert_eq!(rates, [0.04, 0.02, 0.01]);
    }
}
