//! One-year cuts in the reference pension: how deep they usually are, and a life's worst.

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
        let (alive, q) = (&year.chances.opening, &year.chances.all_die);
        for (i, &pension) in pensions.iter().enumerate() {
            // With no pension last year this is NaN or minus infinity, and so no cut.
            let cut = 1.0 - pension / self.last_pension[i];
            if cut > LEAST_CUT {
                let exposed = alive[i] * self.last_pension[i];
                self.lost[i] += exposed * cut;
                self.cut_from[i] += exposed;
                self.deepest[i] = self.deepest[i].max(cut);
            }
            self.deepest_at_death[i] += alive[i] * q[i] * self.deepest[i];
        }
        self.last_pension.copy_from_slice(pensions);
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
                Sampled::mean_of(&lost)
            },
            worst: Sampled::mean_of(&by_run(&self.deepest_at_death)),
        }
    }
}
