//! Running a scenario with no files: its tables stay in memory.

use std::collections::BTreeMap;
use std::path::Path;

use arrow_array::RecordBatch;

use super::kind::write_tables;
use super::kinds::Study;
use super::load::Scenario;
use super::options::RunOptions;
use super::pool::remarks;
use crate::error::{OnFile, Result, refuse};
use crate::machine;
use crate::messages::{Note, msg};
use crate::store::{Format, Shelf, Sink};
use crate::table::Table;

/// A study's tables and notes, in memory. They are those that [`run`](crate::run) would write.
#[derive(Clone, Debug)]
pub struct Simulation {
    tables: BTreeMap<String, Vec<RecordBatch>>,
    notes: Vec<Note>,
}

impl Simulation {
    /// What the run had to say, such as a warning that the pool is too concentrated.
    pub fn notes(&self) -> Vec<&str> {
        self.notes.iter().map(|note| note.en.as_str()).collect()
    }

    /// The names of the tables, such as `summary` and `histories`.
    pub fn tables(&self) -> Vec<&str> {
        self.tables.keys().map(String::as_str).collect()
    }

    /// A copy of one table.
    pub fn table(&self, name: &str) -> crate::Result<Table> {
        Ok(self.whole_table(name)?)
    }

    fn whole_table(&self, name: &str) -> Result<Table> {
        match self.tables.get(name) {
            Some(batches) => Table::from_batches(batches).reading(Path::new(name)),
            None => refuse(msg!("run-no-such-table", name, tables = self.tables().join(", "))),
        }
    }

    fn each_part(&self, name: &str, columns: &[&str], take: &mut dyn FnMut(Table)) -> Result<()> {
        for batch in self.tables.get(name).into_iter().flatten() {
            take(Table::from_columns_of(batch, columns).reading(Path::new(name))?);
        }
        Ok(())
    }
}

/// Runs a scenario and returns its tables. It writes nothing, and draws no report.
///
/// Of the `options`, the folder, the format and the language play no part. Set `histories` to 0 if
/// you do not want a run's members, which are most of the memory.
pub fn simulate(scenario: &Scenario, options: &RunOptions) -> crate::Result<Simulation> {
    let options = RunOptions { format: Format::Arrow, ..options.clone() };
    Ok(options.on_threads(|| in_memory(scenario, &options))?)
}

fn in_memory(scenario: &Scenario, options: &RunOptions) -> Result<Simulation> {
    let room = scenario.study.plan(options)?;
    machine::fit_in_memory(scenario.study.memory(options) + room.tables + room.histories)?;
    let shelf = Shelf::default();
    let sink = Sink::Memory(&shelf);
    let monitor = options.monitor();
    match &scenario.study {
        Study::Pool(study) => study.tabulate(sink, options, &monitor)?,
        Study::Whole(study) => write_tables(sink, &study.tables(options.engine, &monitor)?)?,
    }
    let mut simulation =
        Simulation { tables: shelf.take_tables(), notes: scenario.gathered.notes.clone() };
    if let Study::Pool(_) = scenario.study {
        let remarks =
            remarks::on(&|name, columns, take| simulation.each_part(name, columns, take))?;
        simulation.notes.extend(remarks);
    }
    Ok(simulation)
}
