//! The dynamic program, for one κ and one W*. Money is in units of the starting wealth, so the
//! answer scales exactly with it.

use std::sync::Arc;

use itertools::izip;
use libm::{exp, log};
use rayon::prelude::*;
use realfft::num_complex::Complex64;
use realfft::{ComplexToReal, RealFftPlanner, RealToComplex};

use super::kernel::JointGrowth;
use super::policy::Policy;
use super::problem::Problem;

/// A year's growth beyond e^±4 is taken as that.
const REACH: f64 = 4.0;

#[derive(Clone, Copy, Debug)]
pub struct Resolution {
    /// Nodes of positive wealth, evenly spaced in its logarithm. Debt mirrors them.
    pub nodes: usize,
    /// The first and last, as multiples of the starting wealth.
    pub span: (f64, f64),
    pub stock_shares: usize,
    pub withdrawals: usize,
}

pub struct Solver {
    /// In units of the starting wealth.
    problem: Problem,
    unit: f64,
    /// The nodes with `margin` more at each end, where a year's growth can lead.
    extended: Vec<f64>,
    margin: usize,
    /// Debt, zero and wealth, rising.
    signed: Vec<f64>,
    withdrawals: Vec<f64>,
    /// Each stock share with its kernel's spectrum; then debt's.
    mixes: Vec<(f64, Vec<Complex64>)>,
    debt: Vec<Complex64>,
    forward: Arc<dyn RealToComplex<f64>>,
    inverse: Arc<dyn ComplexToReal<f64>>,
}

fn evenly(low: f64, high: f64, count: usize) -> impl Iterator<Item = f64> {
    (0..count).map(move |i| low + (high - low) * i as f64 / (count - 1).max(1) as f64)
}

/// A function known at `nodes`: linear between them and beyond.
struct Curve<'a> {
    nodes: &'a [f64],
    values: Vec<f64>,
    slopes: Vec<f64>,
}

impl<'a> Curve<'a> {
    fn new(nodes: &'a [f64], values: Vec<f64>) -> Self {
        let slopes = nodes
            .windows(2)
            .zip(values.windows(2))
            .map(|(x, y)| (y[1] - y[0]) / (x[1] - x[0]))
            .collect();
        Self { nodes, values, slopes }
    }

    /// `segment` is where the last look-up ended; the next is seldom far from it.
    #[inline]
    fn at(&self, x: f64, segment: &mut usize) -> f64 {
        while *segment + 1 < self.slopes.len() && self.nodes[*segment + 1] < x {
            *segment += 1;
        }
        while *segment > 0 && self.nodes[*segment] > x {
            *segment -= 1;
        }
        self.values[*segment] + self.slopes[*segment] * (x - self.nodes[*segment])
    }
}

impl Solver {
    pub fn new(problem: &Problem, growth: &JointGrowth, resolution: Resolution) -> Self {
        let Resolution { nodes, span: (low, high), .. } = resolution;
        let unit = problem.wealth;
        let step = log(high / low) / (nodes - 1) as f64;
        let size = (nodes + 2 * (REACH / step).ceil() as usize).next_power_of_two();
        let margin = (size - nodes) / 2;
        let extended: Vec<f64> =
            (0..size).map(|i| low * exp((i as f64 - margin as f64) * step)).collect();
        let positive = &extended[margin..][..nodes];
        let signed = positive
            .iter()
            .rev()
            .map(|wealth| -wealth)
            .chain([0.0])
            .chain(positive.iter().copied())
            .collect();

        let mut planner = RealFftPlanner::new();
        let forward = planner.plan_fft_forward(size);
        let inverse = planner.plan_fft_inverse(size);
        let spectrum = |stocks: f64, extra: f64| {
            let mut wrapped = vec![0.0; size];
            for (k, weight) in growth.kernel(stocks, extra, step, margin).into_iter().enumerate() {
                wrapped[(size + margin - k) % size] = weight / size as f64;
            }
            transform(forward.as_ref(), wrapped)
        };
        let shares: Vec<f64> = evenly(0.0, 1.0, resolution.stock_shares).collect();
        let mixes = shares.par_iter().map(|&stocks| (stocks, spectrum(stocks, 1.0))).collect();
        let debt = spectrum(0.0, problem.debt_growth);
        let least = problem.least_withdrawal / unit;
        let most = problem.most_withdrawal / unit;
        let problem = Problem {
            wealth: 1.0,
            least_withdrawal: least,
            most_withdrawal: most,
            ..problem.clone()
        };
        let withdrawals =
            evenly(least, most, if most > least { resolution.withdrawals } else { 1 }).collect();
        Self { problem, unit, extended, margin, signed, withdrawals, mixes, debt, forward, inverse }
    }

    fn positive(&self) -> &[f64] {
        &self.signed[self.signed.len() / 2 + 1..]
    }

    /// The best withdrawal from each wealth, and its value; `invested` values what is left.
    fn withdraw(&self, invested: &Curve, wealths: &[f64]) -> (Vec<f64>, Vec<f64>) {
        let mut best = vec![f64::NEG_INFINITY; wealths.len()];
        let mut chosen = vec![0.0; wealths.len()];
        for (step, &wanted) in self.withdrawals.iter().enumerate() {
            // Those who could not afford the step before would only repeat it.
            let first = step.checked_sub(1).map_or(0, |before| {
                wealths.partition_point(|&wealth| wealth <= self.withdrawals[before])
            });
            let mut segment = invested.slopes.len() / 2;
            for (&wealth, best, chosen) in izip!(wealths.iter(), &mut best, &mut chosen).skip(first)
            {
                let withdrawal = self.problem.allowed(wanted, wealth);
                let value = withdrawal + invested.at(wealth - withdrawal, &mut segment);
                if value > *best {
                    *best = value;
                    *chosen = withdrawal;
                }
            }
        }
        (chosen, best)
    }

    /// The value of investing each signed node for a year, and the best stock share for each
    /// positive one. `rich` and `poor` value the year's end on the extended nodes.
    fn invest(&self, rich: Vec<f64>, poor: Vec<f64>, broke: f64) -> (Vec<f64>, Vec<f64>) {
        let nodes = self.positive().len();
        let mut product = self.inverse.make_input_vec();
        let mut scratch = self.inverse.make_scratch_vec();
        let mut expect = |values: &[Complex64], kernel: &[Complex64], means: &mut [f64]| {
            for (product, value, weight) in izip!(&mut product, values, kernel) {
                *product = value * weight;
            }
            // The lengths are the plan's own, and both ends of a real spectrum are real.
            drop(self.inverse.process_with_scratch(&mut product, means, &mut scratch));
        };
        let mut means = self.inverse.make_output_vec();
        expect(&transform(self.forward.as_ref(), poor), &self.debt, &mut means);
        let mut values: Vec<f64> =
            means[self.margin..][..nodes].iter().rev().copied().chain([broke]).collect();
        values.resize(2 * nodes + 1, f64::NEG_INFINITY);
        let rich = transform(self.forward.as_ref(), rich);
        let mut shares = vec![0.0; nodes];
        for (stocks, kernel) in &self.mixes {
            expect(&rich, kernel, &mut means);
            for (best, share, &mean) in
                izip!(values[nodes + 1..].iter_mut(), &mut shares, &means[self.margin..])
            {
                // Without a branch, so that the loop uses vector instructions.
                (*best, *share) = if mean > *best { (mean, *stocks) } else { (*best, *share) };
            }
        }
        (values, shares)
    }

    /// The objective's value, handing `record` each year's invested value and stock shares,
    /// last year first.
    fn work_back(&self, kappa: f64, w_star: f64, mut record: impl FnMut(&Curve, Vec<f64>)) -> f64 {
        let mut next: Option<Curve> = None;
        for credit in self.problem.credits.iter().rev() {
            let value = |wealths: Vec<f64>| match &next {
                Some(invested) => self.withdraw(invested, &wealths).1,
                None => wealths
                    .iter()
                    .map(|&wealth| self.problem.reward(kappa, w_star, wealth))
                    .collect(),
            };
            let rich = value(
                self.extended
                    .iter()
                    .map(|wealth| wealth * self.problem.after_fee * (1.0 + credit))
                    .collect(),
            );
            let mut poor = value(self.extended.iter().rev().map(|debt| -debt).collect());
            poor.reverse();
            let (values, shares) = self.invest(rich, poor, value(vec![0.0])[0]);
            record(next.insert(Curve::new(&self.signed, values)), shares);
        }
        next.map_or(f64::NAN, |invested| self.withdraw(&invested, &[1.0]).1[0])
    }

    /// `w_star` and the value are in units of the starting wealth.
    pub fn value(&self, kappa: f64, w_star: f64) -> f64 {
        self.work_back(kappa, w_star, |_, _| ())
    }

    /// `w_star` is in units of the starting wealth; the policy is in money.
    pub fn policy(&self, kappa: f64, w_star: f64) -> Policy {
        let money =
            |amounts: &[f64]| amounts.iter().map(|amount| amount * self.unit).collect::<Vec<f64>>();
        let mut years = Vec::new();
        let value = self.work_back(kappa, w_star, |invested, shares| {
            years.push([money(&self.withdraw(invested, self.positive()).0), shares])
        });
        years.reverse();
        Policy::new(kappa, w_star * self.unit, value * self.unit, money(self.positive()), years)
    }
}

fn transform(fft: &dyn RealToComplex<f64>, mut values: Vec<f64>) -> Vec<Complex64> {
    let mut spectrum = fft.make_output_vec();
    // The lengths are the plan's own, so this cannot fail.
    drop(fft.process(&mut values, &mut spectrum));
    spectrum
}
