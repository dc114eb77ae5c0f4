//! The range that chance allows for a sum of independent losses, such as a year's deaths.
//!
//! The losses that vary most are convolved on a grid. Each of the rest has so little of the variance
//! that their sum is taken as normal, with Edgeworth's correction for its skew.

use super::{bisect, normal};

/// The chance of falling below the range, and that of falling above it, are each at most this.
const TAIL: f64 = 0.025;
const CONVOLVED: usize = 2_000;
/// The grid's cells, where losses are not whole numbers.
const CELLS: f64 = 4_096.0;

/// Up to three outcomes that exclude each other, each with its chance and its amount.
#[derive(Clone, Copy, Default)]
pub struct Loss(pub [(f64, f64); 3]);

impl Loss {
    /// One, with this `chance`.
    pub fn of_one(chance: f64) -> Self {
        Self([(chance, 1.0), (0.0, 0.0), (0.0, 0.0)])
    }

    pub fn mean(&self) -> f64 {
        self.0.iter().map(|(chance, amount)| chance * amount).sum()
    }

    /// Its variance and its third central moment.
    fn central_moments(&self) -> [f64; 2] {
        let (mean, none) = (self.mean(), 1.0 - self.0.iter().map(|own| own.0).sum::<f64>());
        let outcomes = self.0.into_iter().chain([(none.max(0.0), 0.0)]);
        outcomes.fold([0.0; 2], |[second, third], (chance, amount)| {
            let gap = amount - mean;
            [second + chance * gap * gap, third + chance * gap * gap * gap]
        })
    }

    fn most(&self) -> f64 {
        self.0.iter().filter(|own| own.0 > 0.0).map(|own| own.1).fold(0.0, f64::max)
    }
}

/// A sum of losses, known by three of its moments.
struct Sum {
    mean: f64,
    sd: f64,
    skewness: f64,
}

impl Sum {
    fn of<'a>(losses: impl Iterator<Item = &'a Loss>) -> Self {
        let [mean, variance, third] = losses.fold([0.0; 3], |sums, loss| {
            let [second, third] = loss.central_moments();
            [sums[0] + loss.mean(), sums[1] + second, sums[2] + third]
        });
        Self { mean, sd: variance.sqrt(), skewness: third / (variance * variance.sqrt()) }
    }

    fn chance_up_to(&self, amount: f64) -> f64 {
        if !self.skewness.is_finite() {
            return f64::from(amount >= self.mean);
        }
        let z = (amount - self.mean) / self.sd;
        (normal::cdf(z) - self.skewness / 6.0 * (z * z - 1.0) * normal::density(z)).clamp(0.0, 1.0)
    }
}

/// The chance that the `losses` come to each multiple of `step`. The last cell holds all that is beyond it.
fn convolved(losses: &[Loss], step: f64, cells: usize) -> Vec<f64> {
    let mut chances = vec![0.0; cells];
    chances[0] = 1.0;
    for Loss(outcomes) in losses {
        let none = 1.0 - outcomes.iter().map(|own| own.0).sum::<f64>();
        let mut after = Vec::from_iter(chances.iter().map(|chance| none * chance));
        for &(chance, amount) in outcomes {
            // An amount between two cells is split between them, which keeps its mean.
            let (below, beyond) = ((amount / step) as usize, (amount / step).fract());
            for (shift, share) in [(below, 1.0 - beyond), (below + 1, beyond)] {
                let (shift, share) = (shift.min(cells - 1), chance * share);
                if share > 0.0 {
                    let (within, past) = chances.split_at(cells - shift);
                    after[shift..]
                        .iter_mut()
                        .zip(within)
                        .for_each(|(sum, own)| *sum += share * own);
                    after[cells - 1] += share * past.iter().sum::<f64>();
                }
            }
        }
        chances = after;
    }
    chances
}

/// The 2.5th and 97.5th percentiles of the sum of the `losses`, which it reorders. If they `are_whole`
/// numbers, so are the two ends.
pub fn chance_range(losses: &mut [Loss], are_whole: bool) -> [f64; 2] {
    if losses.len() > CONVOLVED {
        let variance = |loss: &Loss| loss.central_moments()[0];
        losses.select_nth_unstable_by(CONVOLVED, |a, b| variance(b).total_cmp(&variance(a)));
    }
    let (largest, rest) = losses.split_at(CONVOLVED.min(losses.len()));
    let Sum { mean, sd, .. } = Sum::of(largest.iter());
    let reach = mean + 8.0 * sd + largest.iter().map(Loss::most).fold(0.0, f64::max);
    if reach == 0.0 {
        return [Sum::of(rest.iter()).mean; 2];
    }
    let step = if are_whole { 1.0 } else { reach / CELLS };
    // The grid would blur a loss that is smaller than a cell.
    let (on_grid, small): (Vec<Loss>, Vec<Loss>) =
        largest.iter().partition(|own| own.most() >= step);
    let chances = convolved(&on_grid, step, (reach / step) as usize + 2);
    let rest = Sum::of(rest.iter().chain(&small));
    let chance_up_to = |steps: f64| -> f64 {
        let cells = (0..).zip(&chances);
        cells
            .map(|(cell, chance)| chance * rest.chance_up_to((steps - f64::from(cell)) * step))
            .sum()
    };
    let [low, high] = [TAIL, 1.0 - TAIL]
        .map(|level| bisect(40, |steps| chance_up_to(steps) >= level).map_or(0.0, |ends| ends.1));
    if are_whole {
        return [low.round(), high.round()];
    }
    // The grid blurs an amount by a cell or two, which must not put a likely outcome outside the range.
    [(low - 2.0).max(0.0) * step, if high < 0.5 { 0.0 } else { (high + 2.0) * step }]
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn deaths_among_equal_lives_have_the_binomials_percentiles() {
        // From scipy.stats.binom.ppf.
        for (lives, q, range) in
            [(12, 0.05, [0.0, 2.0]), (100, 0.5, [40.0, 60.0]), (50_000, 0.02, [939.0, 1062.0])]
        {
            assert_eq!(chance_range(&mut vec![Loss::of_one(q); lives], true), range);
        }
        assert_eq!(chance_range(&mut [], true), [0.0; 2]);
    }

    #[test]
    fn one_large_balance_among_many_sets_the_top_of_the_range() {
        let mut losses = vec![Loss::of_one(0.02); 5_000];
        losses.push(Loss([(0.05, 1e4), (0.0, 0.0), (0.0, 0.0)]));
        // The top is the large loss and the median of the rest. A normal curve would end at 4,872.
        let [low, high] = chance_range(&mut losses, false);
        assert!(
            (60.0..=81.0).contains(&low) && (10_100.0..10_120.0).contains(&high),
            "{low} {high}"
        );
    }
}
