//! From a pool's runs to its tables.

use std::path::Path;

use rayon::prelude::*;

use super::page::MOST_VIEWS;
use super::{fairness, pool_table, population, retiree_tables};
use crate::contract::sharing::Fairness;
use crate::error::Result;
use crate::experience::{Block, Experience, Series};
use crate::machine;
use crate::measures::retiree::{self};
use crate::projection::retiree::{Retiree, RetireeCase, Valuation};
use crate::stats::{Band, Selector, moments};
use crate::store::saved::Plan;
use crate::store::{Sink, TableWriter};
use crate::study::kind::write_tables;
use crate::study::monitor::Monitor;
use crate::table::Table;

/// Retirees are followed and written this many at a time, which bounds the rows in memory.
const RETIREES_PER_BATCH: usize = 16;
/// A row about a retiree: in memory while it is being written, and on disk.
const ROW_IN_MEMORY: f64 = 600.0;
const ROW_ON_DISK: f64 = 130.0;

/// About how many bytes it takes to draw the tables from `runs`, and then the report.
pub fn memory(valuation: &Valuation, years: usize, runs: usize) -> f64 {
    let rows = retiree_tables::rows(valuation, years, runs);
    let retirees = valuation.retirees.len() as f64;
    let batch = rows * f64::min(1.0, RETIREES_PER_BATCH as f64 / retirees);
    let drawn =
        rows * f64::min(1.0, MOST_VIEWS as f64 / (retirees * valuation.strategies.len() as f64));
    let at_once =
        rayon::current_num_threads().min(RETIREES_PER_BATCH).min(valuation.retirees.len());
    retiree::memory(valuation, runs) * at_once as f64 + ROW_IN_MEMORY * (batch + drawn)
}

pub fn disk(valuation: &Valuation, years: usize, runs: usize) -> f64 {
    ROW_ON_DISK * retiree_tables::rows(valuation, years, runs)
        + pool_table::ROW_BYTES * (runs * years) as f64
}

/// A plan of version 1 lacks the priced scales, and its pool cannot be priced without the
/// input files. The runs' own mean rates stand in for them.
pub fn complete(plan: &mut Plan, blocks: &[Block]) {
    if plan.valuation.sharing.fairness == Fairness::Unfair
        && plan.valuation.priced_scales.is_empty()
    {
        let total = |series: Series, t: usize| -> f64 {
            blocks.iter().flat_map(|block| block.column(series, t)).sum()
        };
        let rate = |t: usize| match total(Series::Claims, t) {
            0.0 => 0.0,
            claims => total(Series::Released, t) / claims,
        };
        plan.valuation.priced_scales = (0..plan.shape.years).map(rate).collect();
    }
}

/// Refuses tables that cannot be drawn from `stored` bytes of runs and written `into` a folder.
pub fn check_room(plan: &Plan, stored: f64, into: &Path) -> Result<()> {
    machine::fit_in_memory(1.5 * stored + memory(&plan.valuation, plan.shape.years, plan.runs))?;
    machine::fit_on_disk(into, disk(&plan.valuation, plan.shape.years, plan.runs))
}

/// Writes the study's tables from all its blocks, which come in order.
pub fn write(plan: &Plan, blocks: Vec<Block>, sink: Sink, monitor: &Monitor) -> Result<()> {
    let _span = tracing::info_span!("tables").entered();
    let experience = Experience { years: plan.shape.years, blocks };
    let of_the_pool = || {
        pool_table::write(sink, plan.valuation.start_year, &experience)?;
        write_tables(sink, &population::tables(plan, &experience))?;
        write_tables(
            sink,
            &vec![("years", years(plan, &experience)), ("fairness", fairness(plan, &experience))],
        )
    };
    let of_retirees = || {
        let mut writers = retiree_tables::NAMES.map(|name| sink.writer(name));
        let rows_of = |retiree: &Retiree| {
            let outcomes = retiree::follow(
                RetireeCase { valuation: &plan.valuation, retiree },
                &experience,
                retiree::Detail::EachYear,
            );
            monitor.advance(1)?;
            Ok(retiree_tables::of(&plan.valuation, retiree, &outcomes))
        };
        monitor.begin(plan.valuation.retirees.len(), "retirees")?;
        for retirees in plan.valuation.retirees.chunks(RETIREES_PER_BATCH) {
            let mut each: Vec<_> = retirees.par_iter().map(rows_of).collect::<Result<_>>()?;
            for (place, writer) in writers.iter_mut().enumerate() {
                writer.add(&Table::stacked(
                    each.iter_mut().map(|tables| std::mem::take(&mut tables[place])),
                ))?;
            }
        }
        writers.into_iter().try_for_each(TableWriter::finish)
    };
    let (pool, retirees) = rayon::join(of_the_pool, of_retirees);
    pool.and(retirees)
}

/// The pool across runs, by year.
fn years(plan: &Plan, experience: &Experience) -> Table {
    let mut table = Table::default();
    let mut selector = Selector::default();
    let measures = [
        ("members", Series::Members),
        ("assets", Series::Assets),
        ("group_gain", Series::GroupGain),
        ("couples", Series::Couples),
        ("widowed_spouses", Series::Widowed),
    ];
    for (measure, series) in measures.into_iter().filter(|measure| experience.has(measure.1)) {
        for (t, year) in (0..plan.shape.years).zip(plan.valuation.start_year..) {
            let mut values = experience.column(series, t);
            let band = Band::of(&values, &mut selector);
            values.retain(|value| !value.is_nan());
            let row = table.row().text("measure", measure).int("year", year);
            row.band(band).number("sd", moments(&values).1.sqrt());
        }
    }
    table
}

fn fairness(plan: &Plan, experience: &Experience) -> Table {
    let audits: Vec<_> = experience.blocks.iter().flat_map(|block| &block.audits).collect();
    fairness::table(&plan.audit_cells, &audits)
}
