//! The reports of a pool study, and of a search for its size.

mod answer;
mod bearing;
mod caveats;
mod effect;
mod fairness;
mod fans;
mod launch;
mod managers;
pub mod names;
mod pool;
mod population;
mod poverty;
mod products;
mod ranking;
mod scorecard;
mod size;
mod study;
mod sweep;
mod totals;
pub mod units;
mod views;

use crate::report::Reporter;

pub use views::MOST_VIEWS;

pub const REPORTER: Reporter = Reporter {
    overlaid: Some(sweep::page),
    warnings: caveats::warnings,
    ..Reporter::new(study::page, caveats::left_out)
};

pub const SIZE_REPORTER: Reporter = Reporter { page: size::page, ..REPORTER };
