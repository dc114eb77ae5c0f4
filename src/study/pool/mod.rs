//! The open pool, and the retirees who are followed in it.

mod columns;
mod fairness;
mod histories;
#[cfg(test)]
mod household_pool;
mod keys;
mod page;
mod pool_table;
mod population;
mod quotes;
pub mod remarks;
pub mod retiree_tables;
mod runs;
mod scores;
#[cfg(test)]
mod stable_years;
mod strategies;
mod study;
pub mod tables;

pub use keys::{contrasts, read, read_roster, read_terms};
pub use page::{REPORTER, SENSITIVITY_REPORTER, SIZE_REPORTER, comparison_page, member_page};
pub use population::{ALL as ALL_PRODUCTS, Effect, effects};
pub use quotes::Quotes;
pub use scores::{INSURER_GAIN, SCORES, is_per_100};
pub use study::PoolStudy;
