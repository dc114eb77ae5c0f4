//! One-year cuts in the reference pension: how deep they usually are, and a life's worst.

use crate::lanes::vectorized;
use crate::projection::retiree::Conditions;
use crate::stats::{Sampled, sums_by_run};

/// A smaller fall is rounding.
const LEAST_CUT: f64 = 1e-9;

pub struct CutScores {
    /// All that is cut in the years alive, over the pensions that it is cut from. A plain mean would be
    /// swamped by accounts that have run dry, whose specks fall by nearly 100% every year.
    pub typical: Sampled,
    /// The mean, over lives, of the deepest cut lived through.
    pub worst: Sampled,
}

/// Every vector has one number for each branch.
pub struct Cuts {
    last_pension: Vec<f64>,
    deepest: Vec<f64>,
    /// Expected sums over the years alive: of what is cut, and of the pensions that it is cut from.
    lost: Vec<f64>,
    cut_from: Vec<f64>,
    /// The deepest so far, summed over each chance of dying.
    deepest_at_death: Vec<f64>,
}

impl Cuts {
    pub fn new(branches: usize) -> Self {
        let zeros = || vec![0.0; branches];
        Self {
            last_pension: zeros(),
            deepest: zeros(),
            lost: zeros(),
            cut_from: zeros(),
            deepest_at_death: zeros(),
        }
    }

    pub fn add(&mut self, year: &Conditions, pensions: &[f64]) {
        vectorized(
            #[inline(always)]
            || {
                // Cut to one length in here, so that the loop needs no bounds checks.
                let count = pensions.len();
                let alive = &year.chances.opening[..count];
                let q = &year.chances.all_die[..count];
                let last = &mut self.last_pension[..count];
                let deepest = &mut self.deepest[..count];
                let lost = &mut self.lost[..count];
                let cut_from = &mut self.cut_from[..count];
                let at_death = &mut self.deepest_at_death[..count];
                for i in 0..count {
                    // With no pension last year this is NaN or minus infinity, and so no cut.
                    let fall = 1.0 - pensions[i] / last[i];
                    let is_cut = fall > LEAST_CUT;
                    let cut = if is_cut { fall } else { 0.0 };
                    let exposed = if is_cut { alive[i] * last[i] } else { 0.0 };
                    lost[i] += exposed * cut;
                    cut_from[i] += exposed;
                    deepest[i] = if cut > deepest[i] { cut } else { deepest[i] };
                    at_death[i] += alive[i] * q[i] * deepest[i];
                    last[i] = pensions[i];
                }
            },
        );
        year.chances.carry(&mut self.last_pension);
        year.chances.carry(&mut self.deepest);
    }

    /// The few who outlive the `last` year count with their deepest so far.
    pub fn finish(mut self, last: &Conditions) -> CutScores {
        for (branch, at_death) in self.deepest_at_death.iter_mut().enumerate() {
            *at_death += last.chances.closing[branch] * self.deepest[branch];
        }
        let by_run = |by_branch: &[f64]| sums_by_run(by_branch, last.chances.width());
        let lost = by_run(&self.lost);
        let is_ever_cut = lost.iter().any(|&lost| lost > 0.0);
        CutScores {
            typical: if is_ever_cut {
                Sampled::ratio(&lost, &by_run(&self.cut_from))
            } else {
                Sampled::mean_of(lost)
            },
            worst: Sampled::mean_of(by_run(&self.deepest_at_death)),
        }
    }
}
