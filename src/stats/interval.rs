//! 95% intervals, and what counts as a clear difference.

use super::{BATCHES, Estimate};

/// Below this many runs a standard error is itself too rough to judge by.
pub const LEAST_RUNS: f64 = 30.0;

/// Student's t for a two-sided 95% interval, from 1 degree of freedom up.
const STUDENTS_T: [f64; BATCHES - 1] = [
    12.7062, 4.3027, 3.1824, 2.7764, 2.5706, 2.4469, 2.3646, 2.3060, 2.2622, 2.2281, 2.2010,
    2.1788, 2.1604, 2.1448, 2.1314,
];

/// How many standard errors lie on each side of a 95% interval from so many `runs`.
pub fn t95(runs: f64) -> f64 {
    STUDENTS_T[(runs as usize).clamp(2, BATCHES) - 2]
}

impl Estimate {
    /// Whether a difference from this many runs is above zero at 95% confidence.
    pub fn is_clear(self, runs: f64) -> bool {
        runs >= LEAST_RUNS && self.mean > t95(runs) * self.se
    }

    /// Wilson's 95% interval for a chance. It counts as many trials as would give the chance's error (Korn
    /// and Graubard). A chance of 0 or 1 shows no error, and then each of the `runs` is a trial.
    pub fn interval_of_chance(self, runs: f64) -> (f64, f64) {
        let chance = self.mean.clamp(0.0, 1.0);
        let spread = chance * (1.0 - chance);
        let trials =
            if spread > 1e-9 && self.se > 0.0 { spread / (self.se * self.se) } else { runs };
        let pull = t95(runs) * t95(runs) / trials;
        let half = (pull * (spread + pull / 4.0)).sqrt();
        let centre = chance + pull / 2.0;
        (((centre - half) / (1.0 + pull)).max(0.0), ((centre + half) / (1.0 + pull)).min(1.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_t_holds_95_percent_of_its_distribution() {
        for freedom in 1..BATCHES as i32 {
            // With t = √ν · tan θ, the density of θ is in proportion to cos θ to the power ν − 1.
            let area = |to: f64| {
                let height = |step: i32| libm::cos(to * (f64::from(step) + 0.5) / 1e4);
                to * (0..10_000)
                    .map(|step| libm::pow(height(step), (freedom - 1).into()))
                    .sum::<f64>()
            };
            let edge = libm::atan(t95((freedom + 1).into()) / f64::from(freedom).sqrt());
            assert!((area(edge) / area(std::f64::consts::FRAC_PI_2) - 0.95).abs() < 1e-5);
        }
    }

    #[test]
    fn a_difference_is_clear_from_30_runs_and_beyond_students_t() {
        let gap = Estimate { mean: 2.2, se: 1.0 };
        assert!(gap.is_clear(30.0) && !gap.is_clear(29.0));
        assert!(!Estimate { mean: 2.1, se: 1.0 }.is_clear(1e6));
    }

    #[test]
    fn a_chances_interval_has_wilsons_ends() {
        let (low, high) = Estimate { mean: 0.2, se: 0.04 }.interval_of_chance(500.0);
        // That error is the one of 100 trials.
        for end in [low, high] {
            assert!(
                ((end - 0.2).abs() - 2.1314 * (end * (1.0 - end) / 100.0).sqrt()).abs() < 1e-12
            );
        }
        let (low, high) = Estimate { mean: 1.0, se: 0.0 }.interval_of_chance(100.0);
        assert!((low - 100.0 / (100.0 + 2.1314 * 2.1314)).abs() < 1e-12 && high > 1.0 - 1e-12);
    }
}
