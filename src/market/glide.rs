//! A glide: a fund whose mix follows the member's age, linearly between the ages given.

use super::weighted;
use crate::limits;

#[derive(Clone, Debug)]
pub struct Glide {
    /// Both are by age from 0. The weights are on the market's funds, and are restored every year.
    pub weights: Vec<Vec<f64>>,
    pub mean_returns: Vec<f64>,
}

impl Glide {
    /// `mixes` has at least one age, in order, each with its weights. The nearest holds outside them.
    /// `means` are the funds' mean returns.
    pub fn new(mixes: &[(u32, Vec<f64>)], means: &[f64]) -> Self {
        let at_age = |age: u32| {
            let passed = mixes.partition_point(|mix| mix.0 <= age);
            let (from, before) = &mixes[passed.saturating_sub(1)];
            let Some((to, after)) = mixes.get(passed).filter(|_| passed > 0) else {
                return before.clone();
            };
            let gone = f64::from(age - from) / f64::from(to - from);
            before
                .iter()
                .zip(after)
                .map(|(before, after)| before + gone * (after - before))
                .collect()
        };
        let weights: Vec<Vec<f64>> = (0..=limits::AGE).map(at_age).collect();
        Self {
            mean_returns: weights.iter().map(|weights| weighted(weights, means)).collect(),
            weights,
        }
    }

    /// A widowed spouse follows the age that the member would have, which may be past any table's.
    pub fn weights_at(&self, age: usize) -> &[f64] {
        &self.weights[age.min(self.weights.len() - 1)]
    }

    pub fn mean_return(&self, age: usize) -> f64 {
        self.mean_returns[age.min(self.mean_returns.len() - 1)]
    }

    /// From a year's `growth` of each fund.
    pub fn growth(&self, age: usize, growth: &[f64]) -> f64 {
        weighted(self.weights_at(age), growth)
    }
}

#[cfg(test)]
mod tests {
    use super::Glide;

    #[test]
    fn it_is_linear_between_its_ages_and_flat_outside_them() {
        let mixes = vec![(60, vec![1.0, 0.0]), (64, vec![0.0, 1.0])];
        let glide = Glide::new(&mixes, &[0.5, 0.25]);
        assert_eq!(
            [50, 60, 61, 64, 99].map(|age| glide.weights_at(age)[1]),
            [0.0, 0.0, 0.25, 1.0, 1.0]
        );
        assert_eq!(glide.mean_return(62), 0.375);
    }
}
