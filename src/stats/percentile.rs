//! Exact percentiles without a sort: count values into buckets, then select within the few
//! buckets that hold a wanted rank.

const BUCKETS: usize = 1024;

/// Buffers reused from one selection to the next.
#[derive(Default)]
pub struct Selector {
    buckets: Vec<u16>,
    kept: Vec<f64>,
    kept_runs: Vec<u32>,
}

/// Percentiles at rising `levels`, interpolated linearly as NumPy's are.
pub fn percentiles<const N: usize>(values: &[f64], levels: [f64; N]) -> [f64; N] {
    Selector::default().select(values, levels)
}

impl Selector {
    /// As [`percentiles`].
    pub fn select<const N: usize>(&mut self, values: &[f64], levels: [f64; N]) -> [f64; N] {
        if values.is_empty() {
            return [f64::NAN; N];
        }
        if let Some(only) = self.fill_buckets(values) {
            return [only; N];
        }
        let mut counts = [0_u32; BUCKETS];
        for &bucket in &self.buckets {
            counts[usize::from(bucket) % BUCKETS] += 1;
        }
        let last = values.len() - 1;
        let positions = levels.map(|level| level * last as f64);
        let ranks = positions.map(|at| [at as usize, (at as usize + 1).min(last)]);

        // Each wanted rank becomes a rank among the values kept.
        let mut order: Vec<usize> = (0..2 * N).collect();
        order.sort_by_key(|&i| ranks[i / 2][i % 2]);
        let mut kept_ranks = [[0; 2]; N];
        let mut wanted = [false; BUCKETS];
        let mut bucket = 0;
        let mut below = 0;
        let mut dropped = 0;
        for &i in &order {
            let rank = ranks[i / 2][i % 2];
            while below + counts[bucket] as usize <= rank {
                below += counts[bucket] as usize;
                dropped += if wanted[bucket] { 0 } else { counts[bucket] as usize };
                bucket += 1;
            }
            wanted[bucket] = true;
            kept_ranks[i / 2][i % 2] = rank - dropped;
        }
        self.kept.resize(values.len(), 0.0);
        let kept = &mut self.kept[..];
        let mut count = 0;
        for (&value, &bucket) in values.iter().zip(&self.buckets) {
            kept[count] = value;
            count += usize::from(wanted[usize::from(bucket) % BUCKETS]);
        }

        let mut found = [[0.0; 2]; N];
        let mut settled = 0;
        for &i in &order {
            let rank = kept_ranks[i / 2][i % 2];
            if rank >= settled {
                kept[settled..count].select_nth_unstable_by(rank - settled, f64::total_cmp);
                settled = rank + 1;
            }
            found[i / 2][i % 2] = kept[rank];
        }
        std::array::from_fn(|i| found[i][0] + positions[i].fract() * (found[i][1] - found[i][0]))
    }

    /// Weighted percentiles at rising `levels`, where `shares` sum to 1.
    ///
    /// Each is the mean of the quantile function over a window one effective run wide. Under equal
    /// weights that is NumPy's linear interpolation.
    pub fn select_weighted<const N: usize>(
        &mut self,
        values: &[f64],
        shares: &[f64],
        effective_runs: f64,
        levels: [f64; N],
    ) -> [f64; N] {
        if let Some(only) = self.fill_buckets(values) {
            return [only; N];
        }
        let width = 1.0 / effective_runs;
        let windows = levels.map(|level| level * (1.0 - width)).map(|from| from..from + width);

        // The weight in each bucket, and then the weight below it.
        let mut below = [0.0; BUCKETS];
        for (&bucket, share) in self.buckets.iter().zip(shares) {
            below[usize::from(bucket) % BUCKETS] += share;
        }
        let mut wanted = [false; BUCKETS];
        let mut total = 0.0;
        let mut next = 0;
        for bucket in 0..BUCKETS {
            let weight = std::mem::replace(&mut below[bucket], total);
            while next < N && windows[next].end <= total {
                next += 1;
            }
            total += weight;
            wanted[bucket] = next < N && windows[next].start < total;
        }

        self.kept_runs.resize(values.len(), 0);
        let kept = &mut self.kept_runs[..];
        let mut count = 0;
        for (run, &bucket) in (0..).zip(&self.buckets) {
            kept[count] = run;
            count += usize::from(wanted[usize::from(bucket) % BUCKETS]);
        }
        let kept = &mut kept[..count];
        kept.sort_by(|&a, &b| values[a as usize].total_cmp(&values[b as usize]));

        let mut found = [f64::NAN; N];
        let mut covered = [0.0; N];
        for run in kept.iter().map(|&run| run as usize) {
            let bucket = usize::from(self.buckets[run]) % BUCKETS;
            let from = below[bucket];
            below[bucket] += shares[run];
            for (i, window) in windows.iter().enumerate() {
                let overlap = below[bucket].min(window.end) - from.max(window.start);
                if overlap > 0.0 {
                    // A running mean, which leaves equal values exactly as they are.
                    let so_far = if covered[i] > 0.0 { found[i] } else { values[run] };
                    covered[i] += overlap;
                    found[i] = so_far + (values[run] - so_far) * overlap / covered[i];
                }
            }
        }
        found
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
            for (level, found) in levels.into_iter().zip(found) {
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
