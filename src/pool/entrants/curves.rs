//! A year's survival curves as small integers, in which many draws are looked up at once.

use crate::pool::lifetimes::{AHEAD, Lifetimes};
use crate::simd::rank::{Row, Rows};
use crate::simd::vectorized;

/// Chances of survival are first compared as 15-bit integers: so many steps from 0 to 1.
pub const STEPS: f64 = 32_768.0;

/// The step that a chance, counted in steps, falls in; on an edge, either side of it.
#[inline(always)]
fn step(chance: f64) -> i16 {
    let steps = chance - 0.5;
    // Adding 1.5 · 2⁵² rounds to an integer held in the low bits.
    (if steps < STEPS - 1.0 { steps } else { STEPS - 1.0 } + 6_755_399_441_055_744.0).to_bits()
        as i16
}

/// The step that the [uniform](crate::random::uniform) draw of a `word` falls in.
#[inline(always)]
pub fn step_of(word: u32) -> i16 {
    (word >> 17) as i16
}

/// By entry life.
pub struct Curves(Rows);

impl Curves {
    pub fn new(entry_lives: usize) -> Self {
        Self(Rows::new(entry_lives))
    }

    /// Sets each to the steps of the chances of living 1, 2, 3… years from `t`. `entry_lives` are as
    /// of the first year.
    pub fn set(&mut self, lifetimes: &Lifetimes, entry_lives: &[usize], t: usize) {
        vectorized(
            #[inline(always)]
            || {
                self.0.set(
                    #[inline(always)]
                    |curves| {
                        for (curve, life) in curves.iter_mut().zip(entry_lives) {
                            set_curve(curve, lifetimes.ahead::<AHEAD>(life + t, t));
                        }
                    },
                );
            },
        );
    }

    /// The years that each entrant lives, or [`UNSURE`](crate::simd::rank::UNSURE) where a step is
    /// too coarse to say.
    pub fn rank(&self, entry_lives: &[u16], steps: &[i16], lived: &mut [u16]) {
        self.0.rank(entry_lives, steps, lived);
    }
}

#[inline(always)]
fn set_curve(curve: &mut Row, survival: Option<(f64, &[f64; AHEAD])>) {
    match survival {
        Some((now, later)) => {
            let scale = STEPS / now;
            // Late in the study the second half of each curve is zeros, so it is not worked out.
            let used = if later[AHEAD / 2] == 0.0 { AHEAD / 2 } else { AHEAD };
            curve.0[AHEAD / 2..].fill(0);
            let steps = curve.0[..used].iter_mut().zip(later);
            steps.for_each(|(point, alive)| *point = step(alive * scale));
        }
        // The curve has underflowed. The highest step leaves every draw unsure, so that each is
        // settled year by year.
        None => curve.0.fill(i16::MAX),
    }
}
