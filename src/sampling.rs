//! Spreading a study's runs evenly over what matters most.
//!
//! Nearly all of a figure's variance comes from a few sums of normal draws, such as a fund's growth over the
//! first decades. Under Sobol' sampling a run draws all its normals as it would alone. Their parts along
//! the leading [`Components`] are then replaced by a point of an Owen-scrambled Sobol' sequence. Those parts
//! are independent standard normals before and after, so each run keeps its distribution.
//!
//! Run r takes point r div 16 of scramble r mod 16, so a scramble's runs are one
//! [batch](crate::stats::Sampled). Each source of chance has its own scrambles.

use itertools::{Itertools, iproduct};
use nalgebra::DMatrix;
use rand::RngExt;

use crate::lanes::dot_by;
use crate::random::{Purpose, Stream, stream};
use crate::stats::{BATCHES, normal};

/// Components cover so many years. Every path draws at least as many, so that a shorter study has the
/// first years of a longer one.
pub const HORIZON: usize = 50;
/// A year counts e times less for each so many before it, as few retirees reach the late ones.
const FADING_YEARS: f64 = 10.0;
/// For each source. Later ones explain next to nothing.
const MOST_COMPONENTS: usize = 24;

/// `sobol_burley` gives so many points for a seed, and each coordinate in steps of this size.
const POINTS: usize = 1 << 16;
const STEP: f64 = 1.0 / (1 << 23) as f64;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Sampling {
    Sobol,
    Independent,
}

impl Sampling {
    pub const CHOICES: [(&str, Self); 2] =
        [("sobol", Self::Sobol), ("independent", Self::Independent)];

    pub fn name(self) -> &'static str {
        Self::CHOICES[self as usize].0
    }
}

/// Orthogonal directions of length 1 among a source's normal draws, the most important first.
#[derive(Clone, Debug, Default)]
pub struct Components(Vec<Vec<f64>>);

impl Components {
    /// Each of so many draws by itself.
    pub fn axes(count: usize) -> Self {
        Self((0..count).map(|own| (0..count).map(|i| f64::from(i == own)).collect()).collect())
    }

    /// The principal components of the outcomes that these `loadings` make of the draws.
    pub fn principal(loadings: &DMatrix<f64>) -> Self {
        let eigen = loadings.tr_mul(loadings).symmetric_eigen();
        let order = (0..loadings.ncols())
            .sorted_by(|&a, &b| eigen.eigenvalues[b].total_cmp(&eigen.eigenvalues[a]));
        let direction = |place: usize| {
            // A fixed sign lets the cases of a sweep share their draws.
            let column = eigen.eigenvectors.column(place);
            let sign = column.iter().find(|own| own.abs() > 1e-6).map_or(1.0, |own| own.signum());
            column.iter().map(|own| sign * own).collect()
        };
        Self(order.take(MOST_COMPONENTS).map(direction).collect())
    }

    /// Those of a random walk. Its first draw is an error in its drift, of so many steps' `deviation`, and
    /// the rest are its steps.
    pub fn of_walk(deviation: f64) -> Self {
        Self::principal(&DMatrix::from_fn(HORIZON, 1 + HORIZON, |year, draw| {
            let years = (year + 1) as f64;
            let loading = if draw == 0 { deviation * years } else { f64::from(draw <= year + 1) };
            loading * libm::exp(-years / FADING_YEARS)
        }))
    }

    /// The first draw by itself, and then the random walk of the rest.
    pub fn of_start_and_walk() -> Self {
        let start = Self::axes(1 + HORIZON).0.into_iter().take(1);
        Self(start.chain(Self::of_walk(0.0).0).take(MOST_COMPONENTS).collect())
    }

    /// For a source that has several draws at each time, with these components `among` them.
    pub fn by(&self, among: &Self) -> Self {
        // A walk's kth component has about 1/k of the first's deviation, and funds' fall faster still.
        let ranked = iproduct!(0..self.0.len(), 0..among.0.len())
            .sorted_by_key(|(k, j)| (k + 1) * (1 + 2 * j));
        let product = |(k, j): (usize, usize)| {
            iproduct!(&self.0[k], &among.0[j]).map(|(a, b)| a * b).collect()
        };
        Self(ranked.take(MOST_COMPONENTS).map(product).collect())
    }
}

/// All that one run's draws depend on.
#[derive(Clone, Copy)]
pub struct RunSeed {
    pub seed: u64,
    pub run: usize,
    pub sampling: Sampling,
}

impl RunSeed {
    pub fn independent(seed: u64, run: usize) -> Self {
        Self { seed, run, sampling: Sampling::Independent }
    }

    pub fn stream(self, purpose: Purpose) -> Stream {
        stream(self.seed, self.run, purpose)
    }

    /// Under Sobol' sampling, moves a `source`'s `normals` to this run's point along its `components`.
    pub fn spread(self, source: Purpose, components: &Components, normals: &mut [f64]) {
        if self.sampling == Sampling::Independent {
            return;
        }
        let (point, batch) = (self.run / BATCHES, self.run % BATCHES);
        // A batch that has used all its points goes on with another scramble.
        let mut scrambles = stream(self.seed, point / POINTS * BATCHES + batch, Purpose::Scrambles);
        scrambles.set_word_pos(source as u128);
        let scramble = scrambles.random();
        for (dimension, direction) in (0..).zip(&components.0) {
            let drawn = dot_by(direction, &normals[..direction.len()], |normal| normal);
            let step = sobol_burley::sample((point % POINTS) as u32, dimension, scramble);
            // The run's own draw says where it falls within its step, so no tail is cut off.
            let wanted = normal::quantile(f64::from(step) + STEP * normal::cdf(drawn));
            for (normal, share) in normals.iter_mut().zip(direction) {
                *normal += share * (wanted - drawn);
            }
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::random::normal;
    use crate::stats::{line, moments};

    fn two_funds() -> Components {
        let factor = DMatrix::from_row_slice(2, 2, &[1.0, 0.0, 0.8, 0.6]);
        Components::of_walk(0.2).by(&Components::principal(&factor))
    }

    fn normals(seed: u64, run: usize, components: &Components) -> Vec<f64> {
        let seed = RunSeed { seed, run, sampling: Sampling::Sobol };
        let mut draws = seed.stream(Purpose::Market);
        let mut normals = Vec::from_iter(components.0[0].iter().map(|_| normal(&mut draws)));
        seed.spread(Purpose::Market, components, &mut normals);
        normals
    }

    #[test]
    fn components_are_orthogonal_and_of_length_one() {
        for Components(all) in [two_funds(), Components::of_start_and_walk()] {
            for ((i, a), (j, b)) in iproduct!(all.iter().enumerate(), all.iter().enumerate()) {
                assert!((dot_by(a, b, |x| x) - f64::from(i == j)).abs() < 1e-9);
            }
        }
    }

    #[test]
    fn over_seeds_one_run_has_independent_standard_normals() {
        let components = two_funds();
        for run in [0, 37, BATCHES * POINTS + 5] {
            let all = Vec::from_iter((0..10_000).map(|seed| normals(seed, run, &components)));
            let column = |place: usize| Vec::from_iter(all.iter().map(|own| own[place]));
            // Each tolerance is four standard errors.
            for place in 0..6 {
                let (mean, variance) = moments(&column(place));
                assert!(mean.abs() < 0.04 && (variance - 1.0).abs() < 0.057);
                assert!(line(&column(place), &column(place + 2)).1.abs() < 0.04);
            }
        }
    }

    #[test]
    fn a_batch_has_one_run_in_each_equally_likely_slice_of_every_component() {
        let components = two_funds();
        let batch =
            Vec::from_iter((3..512).step_by(BATCHES).map(|run| normals(1, run, &components)));
        for direction in &components.0 {
            let slice =
                |own: &Vec<f64>| (32.0 * normal::cdf(dot_by(direction, own, |x| x))) as usize;
            assert!(batch.iter().map(slice).sorted().eq(0..32));
        }
    }
}
