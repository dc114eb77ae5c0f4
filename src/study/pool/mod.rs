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
#[cfg(test)]
mod stable_years;
mod strategies;
mod study;
pub mod tables;

pub use keys::{contrasts, read};
pub use page::{REPORTER, SIZE_REPORTER};
pub use quotes::Quotes;
pub use study::PoolStudy;
