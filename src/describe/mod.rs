//! A scenario in words and units, for readers who have no TOML.
//!
//! Reports, the terminal, the workbench and errors all say a key's value through this module. It reads
//! a resolved scenario as JSON, so it serves stored results too.

mod amount;
mod household;
mod key;
mod prose;
mod setting;
mod strategy;
mod value;

pub use amount::{income, magnitude, written_like};
pub use household::{household, household_with_balance};
pub use key::{Path, has_own_name, is_share, name, path};
pub use prose::prose;
pub use setting::{change, market_stress, setting, stress_years};
pub use strategy::{
    is_annuity, kind, options, payout_option, priced_at, product, strategy, variants,
};
pub use value::{is_nothing, items, value};
