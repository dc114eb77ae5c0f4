//! What a kind of study must give.

use std::fmt::Debug;

use super::monitor::Monitor;
use crate::error::Result;
use crate::population::Design;
use crate::projection::Engine;
use crate::report::Reporter;
use crate::scenario::Key;
use crate::store::{Sink, ours};
use crate::table::Table;

pub type Tables = Vec<(&'static str, Table)>;

/// A study that is quick enough to run in one piece, with no checkpoint or shard.
pub trait Tabulate: Debug + Send + Sync {
    /// About how many bytes it needs.
    fn memory(&self) -> f64;
    /// About how many bytes its tables take on disk, where that can be much.
    fn disk(&self) -> f64 {
        0.0
    }
    /// Each open pool that it simulates, if it does any.
    fn designs(&self) -> Vec<&Design> {
        Vec::new()
    }
    /// `engine` is the one that the user wants for those pools.
    fn tables(&self, engine: Option<Engine>, monitor: &Monitor) -> Result<Tables>;
}

/// A value of the scenario's `study`.
#[derive(Clone, Copy)]
pub struct Kind {
    pub name: &'static str,
    pub read: fn(&Key) -> Result<Box<dyn Tabulate>>,
    pub reporter: Reporter,
}

pub fn write_tables(sink: Sink, tables: &Tables) -> Result<()> {
    tables.iter().try_for_each(|(name, table)| {
        assert!(ours::is_table(name), "add `{name}` to the tables in store/ours.rs");
        sink.writer(name).write_table(table)
    })
}
