//! Who joins the pool, with what premium, and in which year they will die.
//!
//! Make one [`EntrantSampler`] for a pool and one [`Intake`] for each run, then call
//! [`Intake::year`] for each year. Nothing else in this folder is for outside use: it is tuned, since
//! entering members is most of a run's time. A drawn entrant costs 48 random bits.
//!
//! | Drawn | Method | Precision |
//! |---|---|---|
//! | Profile | Walker's alias method, on a 32-bit word | Each chance to 2⁻³² |
//! | Premium | Inverse CDF, on the same word after Fibonacci hashing | 2²⁴ quantiles, in single precision |
//! | A lognormal premium | The ziggurat, on a stream of its own | Single precision |
//! | Year of death | Inverse CDF of the run's survival curve, on 15 more bits | A draw that falls in the same step of 2⁻¹⁵ as a point of the curve takes further bits from the word, and is settled in double precision |
//! | A roster member's year of death | The same, by binary search on a 32-bit word | Each chance to 2⁻³² |
//! | A spouse, and their year of death | Inverse CDF, on one more word each, from streams of their own | Each chance to 2⁻³² |
//!
//! `rand_distr` has an alias table too, but it takes two draws for each pick, so it would change
//! every seeded result.

mod alias;
mod batch;
mod curves;
mod intake;
mod sampler;
mod spouses;

pub use batch::{Batch, Deaths, Entrant};
pub use intake::Intake;
pub use sampler::EntrantSampler;

/// The most entrants at once: few enough to stay in the processor's first cache.
const BATCH: usize = 512;
