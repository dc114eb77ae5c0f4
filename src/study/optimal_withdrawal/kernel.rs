//! The distribution of a mix's growth in one year, as weights on the wealth grid's steps.

use libm::{cos, exp, log, sin};
use rustfft::FftPlanner;
use rustfft::num_complex::Complex64;

use super::problem::TwoAssets;
use crate::market::Asset;

/// Points for the log growth of stocks and of bonds.
const STOCK_POINTS: usize = 512;
const BOND_POINTS: usize = 64;

/// A growth of stocks and one of bonds, with their probability.
struct KernelPoint {
    stocks: f64,
    bonds: f64,
    mass: f64,
}

pub struct JointGrowth(Vec<KernelPoint>);

/// One asset's grid of log growth, about its drift.
struct Margin {
    asset: Asset,
    points: usize,
    step: f64,
}

impl Margin {
    fn new(asset: Asset, points: usize) -> Self {
        let jumps = asset
            .jumps
            .map_or(0.0, |jumps| (12.0 + 2.0 * jumps.per_year) / jumps.eta_up.min(jumps.eta_down));
        let step = 2.0 * (7.0 * asset.volatility + jumps).max(1e-6) / points as f64;
        // A diffusion narrower than the step would make the inversion ring.
        let volatility = asset.volatility.max(1.2 * step);
        let drift =
            asset.drift - (volatility * volatility - asset.volatility * asset.volatility) / 2.0;
        Self { asset: Asset { volatility, drift, ..asset }, points, step }
    }

    /// The FFT's index as a signed count of steps.
    fn signed(&self, index: usize) -> f64 {
        index as f64 - if index < self.points / 2 { 0.0 } else { self.points as f64 }
    }

    /// The frequency times the volatility, and the log characteristic function.
    fn exponent(&self, index: usize) -> (f64, Complex64) {
        let frequency =
            std::f64::consts::TAU * self.signed(index) / (self.points as f64 * self.step);
        let scaled = frequency * self.asset.volatility;
        let turn = Complex64::new(0.0, frequency);
        let jumps = self.asset.jumps.map_or(Complex64::ZERO, |jumps| {
            let up = jumps.eta_up / (jumps.eta_up - turn);
            let down = jumps.eta_down / (jumps.eta_down + turn);
            jumps.per_year * (jumps.up_probability * up + (1.0 - jumps.up_probability) * down - 1.0)
        });
        (scaled, jumps - scaled * scaled / 2.0)
    }

    fn growth(&self, index: usize) -> f64 {
        exp(self.asset.drift + self.signed(index) * self.step)
    }
}

impl JointGrowth {
    /// Inverts the joint characteristic function.
    pub fn new(TwoAssets([stocks, bonds], correlation): TwoAssets) -> Self {
        let stocks = Margin::new(stocks, STOCK_POINTS);
        let bonds = Margin::new(bonds, BOND_POINTS);
        let characteristic = |place: usize| {
            let (a, own) = stocks.exponent(place % stocks.points);
            let (b, other) = bonds.exponent(place / stocks.points);
            let exponent = own + other - correlation * a * b;
            exp(exponent.re) * Complex64::new(cos(exponent.im), sin(exponent.im))
        };
        let count = stocks.points * bonds.points;
        let mut planner = FftPlanner::new();
        let mut by_bond: Vec<Complex64> = (0..count).map(characteristic).collect();
        planner.plan_fft_forward(stocks.points).process(&mut by_bond);
        let mut by_stock: Vec<Complex64> = (0..count)
            .map(|place| by_bond[place % bonds.points * stocks.points + place / bonds.points])
            .collect();
        planner.plan_fft_forward(bonds.points).process(&mut by_stock);
        let point = |(place, mass): (usize, &Complex64)| KernelPoint {
            stocks: stocks.growth(place / bonds.points),
            bonds: bonds.growth(place % bonds.points),
            mass: mass.re / count as f64,
        };
        Self(
            by_stock
                .iter()
                .enumerate()
                .map(point)
                .filter(|point| point.mass.abs() > 1e-13)
                .collect(),
        )
    }

    /// Weights on growth of e^(k · step), for k from −reach to reach, of a mix held through the
    /// year whose growth is then multiplied by `extra`.
    pub fn kernel(&self, stocks: f64, extra: f64, step: f64, reach: usize) -> Vec<f64> {
        let mut weights = vec![0.0; 2 * reach + 1];
        let growths: Vec<f64> =
            (0..weights.len()).map(|k| exp((k as f64 - reach as f64) * step)).collect();
        let total: f64 = self.0.iter().map(|point| point.mass).sum();
        for KernelPoint { stocks: stock, bonds: bond, mass } in &self.0 {
            let growth = (extra * (stocks * stock + (1.0 - stocks) * bond))
                .clamp(growths[1], growths[2 * reach - 1]);
            let below = ((log(growth) / step + reach as f64) as usize).clamp(1, 2 * reach - 2);
            // Splitting in proportion to wealth, not its logarithm, keeps the mean.
            let above = (growth - growths[below]) / (growths[below + 1] - growths[below]);
            weights[below] += (1.0 - above) * mass / total;
            weights[below + 1] += above * mass / total;
        }
        sharpened(&weights, step)
    }
}

/// Splitting between nodes adds a variance of step² / 6, and so does each year's interpolation of
/// the value. Both come out again here, without moving the mean, so far as there is variance to take.
fn sharpened(weights: &[f64], step: f64) -> Vec<f64> {
    let moment = |of: &dyn Fn(f64) -> f64| {
        weights.iter().enumerate().map(|(k, weight)| weight * of(k as f64)).sum::<f64>()
    };
    let mean = moment(&|k| k);
    let taken =
        f64::min(1.0 / 3.0, moment(&|k| (k - mean) * (k - mean)) - 1.0 / 6.0).max(0.0) / 2.0;
    let down = taken * exp(step / 2.0);
    let up = taken * exp(-step / 2.0);
    let at = |k: Option<usize>| k.and_then(|k| weights.get(k)).unwrap_or(&0.0);
    (0..weights.len())
        .map(|k| {
            (1.0 + down + up) * weights[k] - down * at(Some(k + 1)) - up * at(k.checked_sub(1))
        })
        .collect()
}
