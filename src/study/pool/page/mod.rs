//! The reports of a pool study, and of a search for its size.

mod answer;
mod assumed;
mod bearing;
mod caveats;
mod changes;
mod comparison;
mod effect;
mod fairness;
mod fans;
mod finance;
mod gains;
mod launch;
mod managers;
mod member;
mod names;
mod pool;
mod population;
mod population_cases;
mod poverty;
mod products;
mod prospects;
mod ranking;
mod reconciliation;
mod scorecard;
mod sensitivity;
mod sheets;
mod size;
mod state_pension;
mod study;
mod sweep;
mod sweep_brief;
mod sweep_changes;
mod totals;
mod two_worlds;
pub mod units;
mod views;

use crate::report::Reporter;

pub use comparison::page as comparison_page;
pub use member::page as member_page;
pub use views::MOST_VIEWS;

pub const REPORTER: Reporter = Reporter {
    overlaid: Some(sweep::page),
    sheets: sheets::of,
    warnings: caveats::warnings,
    ..Reporter::new(study::page, caveats::left_out)
};

pub const SIZE_REPORTER: Reporter = Reporter { page: size::page, ..REPORTER };

pub const SENSITIVITY_REPORTER: Reporter = Reporter { page: sensitivity::page, ..REPORTER };
