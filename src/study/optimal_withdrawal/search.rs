//! The search over W*. The objective has several peaks and a flat top, so it is scanned on a coarse
//! grid, each peak is refined on a finer one, and the best are solved in full.

use libm::{asinh, sinh};
use rayon::prelude::*;

use super::kernel::JointGrowth;
use super::policy::Policy;
use super::problem::{Problem, TwoAssets};
use super::solver::{Resolution, Solver};
use crate::error::Result;
use crate::study::monitor::Monitor;

const SCANNED: usize = 40;
/// Scanned values are evenly spaced near zero, within about this share of the starting wealth.
const EVEN_WITHIN: f64 = 0.15;

/// The top of a function with one peak between `low` and `high`, by golden sections.
fn peak(function: impl Fn(f64) -> f64, mut low: f64, mut high: f64) -> (f64, f64) {
    const SECTION: f64 = 0.381_966_011_250_105;
    let mut best = low + SECTION * (high - low);
    let mut top = function(best);
    for _ in 0..8 {
        let probe = low + high - best;
        let value = function(probe);
        let worse = if value > top { std::mem::replace(&mut best, probe) } else { probe };
        top = top.max(value);
        if worse < best { low = worse } else { high = worse }
    }
    (best, top)
}

/// The W* worth solving in full.
fn candidates(
    scan: &Solver,
    refine: &Solver,
    kappa: f64,
    (lowest, highest): (f64, f64),
) -> Vec<f64> {
    let from = asinh(lowest / EVEN_WITHIN);
    let to = asinh(highest / EVEN_WITHIN);
    let w_star =
        |i: usize| EVEN_WITHIN * sinh(from + (to - from) * i as f64 / (SCANNED - 1) as f64);
    let values: Vec<f64> =
        (0..SCANNED).into_par_iter().map(|i| scan.value(kappa, w_star(i))).collect();
    let beside = |i: usize| (i.saturating_sub(1), (i + 1).min(SCANNED - 1));
    let mut peaks: Vec<usize> = (0..SCANNED)
        .filter(|&i| values[i] >= values[beside(i).0].max(values[beside(i).1]))
        .collect();
    peaks.sort_by(|&a, &b| values[b].total_cmp(&values[a]));
    peaks.truncate(3);
    let refined = |&i: &usize| {
        peak(|w_star| refine.value(kappa, w_star), w_star(beside(i).0), w_star(beside(i).1))
    };
    let tops: Vec<_> = peaks.par_iter().map(refined).collect();
    let best = tops.iter().map(|top| top.1).fold(f64::NEG_INFINITY, f64::max);
    // The finer grid could still reorder peaks this close.
    tops.into_iter()
        .filter(|top| top.1 >= best - 0.005 * best.abs().max(1.0))
        .map(|top| top.0)
        .collect()
}

/// The optimal policy for each κ, at its given W* or else at the best.
pub fn frontier(
    problem: &Problem,
    market: TwoAssets,
    resolution: Resolution,
    points: &[(f64, Option<f64>)],
    monitor: &Monitor,
) -> Result<Vec<Policy>> {
    let growth = JointGrowth::new(market);
    let coarser = |nodes: usize| {
        let nodes = nodes.min(resolution.nodes);
        let stock_shares = resolution.stock_shares.min(11);
        Solver::new(
            problem,
            &growth,
            Resolution {
                nodes,
                stock_shares,
                withdrawals: resolution.withdrawals.min(3),
                ..resolution
            },
        )
    };
    let full = Solver::new(problem, &growth, resolution);
    let scan = coarser(256);
    let refine = coarser(512.max(resolution.nodes / 2));
    let deepest_debt =
        1.5 * problem.years() as f64 * problem.most_withdrawal / problem.wealth + 0.1;
    let solve = |&(kappa, w_star): &(f64, Option<f64>)| {
        let searched = || candidates(&scan, &refine, kappa, (-deepest_debt, resolution.span.1));
        let mut policies = Vec::new();
        for w_star in w_star.map_or_else(searched, |w_star| vec![w_star / problem.wealth]) {
            monitor.check()?;
            policies.push(full.policy(kappa, w_star));
        }
        monitor.advance(1)?;
        Ok(policies.into_iter().max_by(|a, b| a.value.total_cmp(&b.value)))
    };
    let solved: Vec<_> = points.par_iter().map(solve).collect::<Result<_>>()?;
    Ok(solved.into_iter().flatten().collect())
}
