//! Studies. Each has a folder, with its keys, any model that only it uses, its tables and its page.
//! The files beside them run a study: alone, in a sweep, in shards, or in search of a size.

mod backtest;
mod closed;
mod difference;
pub mod fit;
mod income_tontine;
mod natural_fund;
mod optimal_withdrawal;
mod overlay_fund;
mod pool;

mod cases;
pub mod compare;
mod fingerprint;
pub mod first_look;
mod fit_folder;
mod kind;
mod kinds;
mod load;
pub mod merge;
mod monitor;
mod options;
mod produce;
mod progress;
mod run;
pub mod sensitivity;
pub mod settle;
mod settle_folder;
mod simulate;
pub mod size;
pub mod sweep;

pub use kinds::{Study, draw_report, reporter};
pub use load::Scenario;
pub use monitor::say;
pub use options::RunOptions;
pub use pool::{Quotes, member_page};
pub use progress::{Cancel, Progress};
#[cfg(test)]
pub use run::manifest;
pub use run::{run, write};
pub use simulate::{Simulation, simulate};
