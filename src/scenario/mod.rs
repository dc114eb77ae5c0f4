//! The machinery of scenarios: TOML, `--set`, typed keys, and the keys that several studies share.

mod annuity_rate;
pub mod built_in;
mod by_year;
mod context;
mod document;
mod flag;
mod frame;
pub mod history;
mod inherited;
mod key;
pub mod market;
pub mod money;
pub mod mortality;
pub mod mortality_notes;
mod quantity;
mod ranges;
pub mod reading;
mod shocks;
mod tree;

pub use context::{Gathered, StatedRange};
pub use document::{Loaded, built_ins, changed, load, load_as_recorded, nested, parse, stored};
pub use flag::{flag_value, from_flags, table_from_flag};
pub use frame::{AGES, CALENDAR, COMMON_KEYS, FEE, Frame, MONEY, RATE, SHARE, covered_runs};
pub use key::Key;
pub use tree::{Node, ScenarioSource};
