//! Tontina simulates pension pools whose members share what the dead forfeit.
//!
//! Load a [`Scenario`], [`run`] it, and read the [`Results`]:
//!
//! ```
//! use tontina::{RunOptions, Scenario};
//!
//! let scenario = Scenario::load("chile-2021", &["runs=100", "pool.size=500"])?;
//! # let folder = tempfile::tempdir().unwrap();
//! # let out = folder.path().join("result");
//! let mut options = RunOptions::default();
//! options.out = Some(out);
//! let results = tontina::run(&scenario, &options)?;
//!
//! let annuity = results.table("scorecard")?.filter("strategy", "annuity");
//! assert!((annuity.number("first_payout") - 6.27).abs() < 0.005);
//! # Ok::<(), tontina::Error>(())
//! ```
//!
//! To work without files, use [`Scenario::from_toml`] and [`simulate`], as `examples/in_memory.rs`
//! does.

mod cli;
mod contract;
mod dated;
mod describe;
mod error;
mod experience;
#[cfg(feature = "fuzzing")]
#[doc(hidden)]
pub mod fuzzing;
mod input;
mod lanes;
mod limits;
mod machine;
mod market;
mod measures;
mod messages;
pub mod mortality;
mod population;
mod pricing;
mod projection;
mod random;
mod report;
mod sampling;
mod scenario;
mod stats;
mod store;
mod study;
mod table;
mod web;

#[doc(hidden)]
pub use cli::main;
pub use error::Error;
pub use messages::Language;
pub use projection::Engine;
pub use store::{Format, Results};
pub use study::{Cancel, Progress, RunOptions, Scenario, Simulation, run, simulate};
pub use table::Table;

/// A result whose error is [`Error`].
pub type Result<T> = std::result::Result<T, Error>;
