//! What each strategy gives a followed retiree: year by year, and as a scorecard for life.

mod benchmark;
mod changes;
mod cuts;
mod follow;
mod group_gain;
mod income;
mod insurer;
mod outcome;
mod quote;
mod ranking;
mod scorecard;
mod sources;
mod stability;
mod strategy;
mod utility;
mod yardstick;

pub use changes::Cause;
pub use follow::{Detail, follow, memory};
pub use group_gain::group_gains;
pub use outcome::{Amount, Outcome, YearOutcome};
pub use quote::{Quote, quote};
pub use scorecard::{LATER_YEARS, LifetimeMeasure};
pub use stability::{Stability, stabilities};
pub use strategy::first_pooled_age;
pub use utility::Withheld;
