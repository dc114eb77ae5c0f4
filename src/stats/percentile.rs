//! Percentiles. Weighted ones are exact without a sort: values are counted into buckets, and only the
//! few buckets that hold a wanted rank are put in order.

const BUCKETS: usize = 1024;

/// Percentiles of plain `values`, interpolated linearly as NumPy's are.
pub fn percentiles<const N: usize>(values: &[f64], levels: [f64; N]) -> [f64; N] {
    let mut values = values.to_vec();
    let Some(last) = values.len().checked_sub(1) else { return [f64::NAN; N] };
    levels.map(|level| {
        let at = level * last as f64;
        let (_, &mut low, above) = values.select_nth_unstable_by(at as usize, f64::total_cmp);
        let high = above.iter().copied().min_by(f64::total_cmp).unwrap_or(low);
        low + at.fract() * (high - low)
    })
}

/// Buffers reused from one selection to the next.
#[derive(Default)]
pub struct Selector {
    buckets: Vec<u16>,
    kept: Vec<u32>,
}

impl Selector {
    /// Weighted percentiles at these `levels`, where `shares` sum to 1.
    ///
    /// Each is the mean of the quantile function over a window one effective value wide. Under equal
    /// weights that is NumPy's linear interpolation.
    pub(super) fn select(
        &mut self,
        values: &[f64],
        shares: &[f64],
        effective_values: f64,
        levels: &[f64],
    ) -> Vec<f64> {
        if let Some(only) = self.fill_buckets(values) {
            return vec![only; levels.len()];
        }
        let width = 1.0 / effective_values;
        let starts = Vec::from_iter(levels.iter().map(|level| level * (1.0 - width)));

        // The weight in each bucket, and then the weight below it.
        let mut below = [0.0; BUCKETS];
        for (&bucket, share) in self.buckets.iter().zip(shares) {
            below[usize::from(bucket) % BUCKETS] += share;
        }
        let mut total = 0.0;
        for weight in &mut below {
            total += std::mem::replace(weight, total);
        }
        let mut wanted = [false; BUCKETS];
        for &start in &starts {
            let first = below.partition_point(|&weight| weight <= start) - 1;
            wanted[first..below.partition_point(|&weight| weight < start + width)].fill(true);
        }

        self.kept.resize(values.len(), 0);
        let kept = &mut self.kept[..];
        let mut count = 0;
        for ((place, &bucket), &share) in (0..).zip(&self.buckets).zip(shares) {
            kept[count] = place;
            count += usize::from(wanted[usize::from(bucket) % BUCKETS] & (share > 0.0));
        }
        let kept = &mut kept[..count];
        kept.sort_by(|&a, &b| values[a as usize].total_cmp(&values[b as usize]));

        // Each kept value, with the weight below it and the weight up to its end.
        let spans = Vec::from_iter(kept.iter().map(|&place| {
            let below = &mut below[usize::from(self.buckets[place as usize]) % BUCKETS];
            let from = std::mem::replace(below, *below + shares[place as usize]);
            (values[place as usize], from, *below)
        }));
        let in_window = |&start: &f64| {
            let (mut mean, mut covered) = (f64::NAN, 0.0);
            let from_start = &spans[spans.partition_point(|span| span.2 <= start)..];
            for &(value, from, to) in from_start.iter().take_while(|span| span.1 < start + width) {
                let overlap = to.min(start + width) - from.max(start);
                // An overlap of mere rounding must not move a percentile off its value.
                if overlap > 1e-9 * width {
                    // A running mean, which leaves equal values exactly as they are.
                    let so_far = if covered > 0.0 { mean } else { value };
                    covered += overlap;
                    mean = so_far + (value - so_far) * overlap / covered;
                }
            }
            mean
        };
        starts.iter().map(in_window).collect()
    }

    /// Puts each value in a bucket, in order. Returns the value instead if all are equal.
    fn fill_buckets(&mut self, values: &[f64]) -> Option<f64> {
        let low = values.iter().copied().fold(f64::INFINITY, f64::min);
        let high = values.iter().copied().fold(f64::NEG_INFINITY, f64::max);
        if low == high {
            return Some(low);
        }
        let scale = ((BUCKETS - 1) as f64 / (high - low)).min(1e300);
        self.buckets.clear();
        self.buckets.extend(values.iter().map(|value| ((value - low) * scale) as u16));
        None
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;
    use proptest::test_runner::RngSeed;

    proptest! {
        #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), ..Default::default() })]
        #[test]
        fn selection_equals_sorting(
            mut values in prop::collection::vec(
                prop_oneof![Just(0.0), -1.0..1.0, -1e9..1e9, 0.0..1e-310], 1..3000)
        ) {
            let levels = [0.0, 0.05, 0.5, 0.5001, 0.95, 1.0];
            let found = super::percentiles(&values, levels);
            values.sort_by(f64::total_cmp);
            for (level, found) in levels.into_iter().zip(found) {
                let at = level * (values.len() - 1) as f64;
                let low = values[at.floor() as usize];
                let high = values[at.ceil() as usize];
                prop_assert_eq!(found, low + at.fract() * (high - low));
            }
        }

        #[test]
        fn weighted_selection_equals_sorting(
            mut runs in prop::collection::vec(
                (prop_oneof![Just(0.0), -1.0..1.0, -1e3..1e3], prop_oneof![Just(0.0), 0.0..1.0]),
                1..3000)
        ) {
            runs[0].1 = 0.5;
            let (values, amounts): (Vec<f64>, Vec<f64>) = runs.iter().copied().unzip();
            let weights = crate::stats::Weights::new(&amounts);
            let levels = [0.0, 0.05, 0.5, 0.5001, 0.95, 1.0];
            let found = weights.percentiles(&values, levels, &mut Default::default());
            runs.sort_by(|a, b| a.0.total_cmp(&b.0));
            let total: f64 = amounts.iter().sum();
            let width = 1.0 / weights.effective_runs();
            for (level, found) in levels.into_iter().zip(found.map(|found| found.mean)) {
                let start = level * (1.0 - width);
                let mut below = 0.0_f64;
                let mut area = 0.0;
                for (value, amount) in &runs {
                    let above = below + amount / total;
                    area += value * (above.min(start + width) - below.max(start)).max(0.0);
                    below = above;
                }
                prop_assert!((found - area / width).abs() < 1e-6, "{level}: {found}");
            }
        }
    }
}
