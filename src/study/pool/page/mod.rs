//! The reports of a pool study, and of a search for its size.

mod caveats;
mod fairness;
mod names;
mod ranking;
mod scorecard;
mod size;
mod study;
mod sweep;
mod views;

use crate::report::Reporter;

pub use views::MOST_VIEWS;

pub const REPORTER: Reporter = Reporter {
    overlaid: Some(sweep::page),
    warnings: caveats::outside_income_in_another_unit,
    ..Reporter::new(study::page, caveats::left_out)
};

pub const SIZE_REPORTER: Reporter = Reporter { page: size::page, ..REPORTER };
