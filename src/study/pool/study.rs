//! The open-pool study.

use std::path::Path;

use rayon::prelude::*;
use serde::{Deserialize, Serialize};

use super::page::MOST_VIEWS;
use super::runs::{Job, shape};
use super::{fairness, histories, pool_table};
use crate::error::Result;
use crate::pool::audit::Audit;
use crate::pool::experience::{Block, Experience, Series, Shape};
use crate::pool::{Design, Pool, Profile, Sharing};
use crate::retiree::{Outcomes, Panel};
use crate::stats::{Band, Selector, moments};
use crate::store::checkpoint::{Checkpoint, cannot_resume_piece};
use crate::store::{Format, Shard, TableWriter, v1};
use crate::study::kind::write_tables;
use crate::study::options::{Destination, Disk};
use crate::study::progress::Progress;
use crate::table::Table;
use crate::{RunOptions, machine};

#[derive(Debug)]
pub struct PoolStudy {
    pub design: Design,
    pub runs: usize,
    pub panel: Panel,
    /// The retirees' distinct lives.
    pub lives: Vec<Profile>,
    /// How many of the first runs the fairness audit covers.
    pub audited: usize,
}

/// What turns blocks of experience into the study's tables.
#[derive(Serialize, Deserialize)]
pub struct SummaryPlan {
    pub runs: usize,
    pub shape: Shape,
    panel: Panel,
    audit_cells: Vec<(String, String)>,
}

/// Retirees are followed and written this many at a time, which bounds the rows in memory.
const RETIREES_PER_BATCH: usize = 16;
/// A row about a retiree: in memory while it is being written, and on disk.
const ROW_IN_MEMORY: f64 = 600.0;
const ROW_ON_DISK: f64 = 130.0;

/// About how many bytes it takes to draw the tables from `runs`, and then the report.
fn memory_for_tables(panel: &Panel, years: usize, runs: usize) -> f64 {
    let rows = Outcomes::rows(panel, years);
    let retirees = panel.retirees.len() as f64;
    let batch = rows * f64::min(1.0, RETIREES_PER_BATCH as f64 / retirees);
    let drawn =
        rows * f64::min(1.0, MOST_VIEWS as f64 / (retirees * panel.strategies.len() as f64));
    Outcomes::memory(panel, runs, rayon::current_num_threads().min(RETIREES_PER_BATCH))
        + ROW_IN_MEMORY * (batch + drawn)
}

fn disk_for_tables(panel: &Panel, years: usize, runs: usize) -> f64 {
    ROW_ON_DISK * Outcomes::rows(panel, years) + pool_table::ROW_BYTES * (runs * years) as f64
}

impl PoolStudy {
    fn audit(&self) -> Option<Audit> {
        (self.audited > 0).then(|| Audit::new(&self.design))
    }

    /// [`Panel::common_credits`] for a pool of this size.
    pub fn common_credits(&self, size: usize) -> Vec<f64> {
        if self.design.sharing != Sharing::ProRata {
            return Vec::new();
        }
        Pool::new(&self.design, size, &self.lives).priced_scales()
    }

    pub fn summary_plan(&self) -> SummaryPlan {
        let audit_cells = self.audit().map(|audit| audit.cells).unwrap_or_default();
        SummaryPlan {
            runs: self.runs,
            shape: shape(&self.design, &self.lives),
            panel: Panel {
                common_credits: self.common_credits(self.design.size),
                ..self.panel.clone()
            },
            audit_cells,
        }
    }

    /// About how many bytes of memory `runs` of the study take.
    pub fn memory(&self, runs: usize) -> f64 {
        let (threads, width) =
            (rayon::current_num_threads(), shape(&self.design, &self.lives).width(true));
        8.0 * width as f64 * (runs + 128 * threads).min(2 * runs) as f64
            + 2e3 * self.audited.min(runs) as f64
            + Pool::memory(&self.design, &self.lives, threads)
            + memory_for_tables(&self.panel, self.design.years, runs)
    }

    /// Refuses what cannot fit in memory, and returns what it needs of the disk.
    pub fn plan(&self, options: &RunOptions) -> Result<Disk> {
        let runs = Shard::part(options.shard, self.runs);
        machine::fit_in_memory(self.memory(runs.len()))?;
        let written = options.histories.clamp(runs.start, runs.end) - runs.start;
        let (mut members, mut member_years) = (0.0, 0.0);
        if written > 0 {
            (members, member_years) =
                Pool::new(&self.design, self.design.size, &self.lives).expected_rows();
        }
        let history = member_years * histories::HISTORY_ROW_BYTES
            + members * histories::MEMBER_ROW_BYTES
            + self.design.roster.id_bytes() as f64;
        let checkpoint = 8.0 * shape(&self.design, &self.lives).width(false) as f64;
        // Parquet saves little on amounts that are all different.
        let packing = if options.format == Format::Parquet { 0.7 } else { 1.0 };
        let tables = disk_for_tables(&self.panel, self.design.years, runs.len());
        Ok(Disk {
            tables: if options.shard.is_some() { 0.0 } else { tables * packing },
            histories: written as f64 * history * packing,
            checkpoint: runs.len() as f64 * checkpoint,
        })
    }

    pub fn execute(
        &self,
        to: &Destination,
        checkpoint: &Checkpoint,
        options: &RunOptions,
        progress: &Progress,
    ) -> Result<()> {
        let saved = checkpoint.blocks(to.histories).map_err(cannot_resume_piece)?;
        let (pool, audit) = (Pool::new(&self.design, self.design.size, &self.lives), self.audit());
        let job = Job {
            pool: &pool,
            lives: &self.lives,
            compared: self.panel.yardstick.runs,
            audit: audit.as_ref().map(|audit| (self.audited, audit)),
            histories: Some((options.histories, to.histories, options.format)),
            checkpoint: Some((checkpoint, options.checkpoint_every)),
        };
        let done = saved.into_par_iter().map(|saved| job.take_up(saved)).collect();
        let blocks = job.simulate(
            Shard::part(options.shard, self.runs),
            done,
            options.shard.is_some(),
            progress,
        )?;
        match options.shard {
            Some(_) => Ok(()),
            None => self.summary_plan().write(blocks, to.tables, options.format),
        }
    }

    /// Every run of the pool at `size`, in memory, with the first `compared` beside the yardstick.
    pub fn experience(
        &self,
        size: usize,
        compared: usize,
        progress: &Progress,
    ) -> Result<Experience> {
        let pool = Pool::new(&self.design, size, &self.lives);
        let job = Job {
            pool: &pool,
            lives: &self.lives,
            compared,
            audit: None,
            histories: None,
            checkpoint: None,
        };
        let blocks = job.simulate(0..self.runs, Vec::new(), false, progress)?;
        Ok(Experience { shape: shape(&self.design, &self.lives), blocks })
    }
}

impl From<v1::Plan> for SummaryPlan {
    fn from(old: v1::Plan) -> Self {
        let v1::Plan { runs, shape, panel, audit_cells } = old;
        Self { runs, shape, panel: panel.into(), audit_cells }
    }
}

impl SummaryPlan {
    /// A plan of version 1 lacks the common credits, and its pool cannot be priced without the
    /// input files. The runs' own mean rates stand in for them.
    pub fn complete(&mut self, blocks: &[Block]) {
        if self.panel.sharing == Sharing::ProRata && self.panel.common_credits.is_empty() {
            let total = |series: Series, t: usize| -> f64 {
                blocks.iter().flat_map(|block| block.column(&self.shape, series, t)).sum()
            };
            let rate = |t: usize| match total(Series::Claims, t) {
                0.0 => 0.0,
                claims => total(Series::Released, t) / claims,
            };
            self.panel.common_credits = (0..self.shape.years).map(rate).collect();
        }
    }

    /// Refuses tables that cannot be drawn from `stored` bytes of runs and written `into` a folder.
    pub fn check_room(&self, stored: f64, into: &Path) -> Result<()> {
        machine::fit_in_memory(
            1.5 * stored + memory_for_tables(&self.panel, self.shape.years, self.runs),
        )?;
        machine::fit_on_disk(into, disk_for_tables(&self.panel, self.shape.years, self.runs))
    }

    /// Writes the study's tables from all its blocks, which come in order.
    pub fn write(&self, blocks: Vec<Block>, folder: &Path, format: Format) -> Result<()> {
        let _span = tracing::info_span!("tables").entered();
        let experience = Experience { shape: self.shape, blocks };
        let of_the_pool = || {
            pool_table::write(folder, format, self.panel.start_year, &experience)?;
            write_tables(
                folder,
                format,
                &vec![("years", self.years(&experience)), ("fairness", self.fairness(&experience))],
            )
        };
        let of_retirees = || {
            let names = ["summary", "scorecard", "ranking", "sources", "variance"];
            let mut writers = names.map(|name| TableWriter::new(folder, name, format));
            for retirees in self.panel.retirees.chunks(RETIREES_PER_BATCH) {
                let Outcomes { summary, scorecard, ranking, sources, variance } =
                    Outcomes::of(&self.panel, retirees, &experience);
                for (writer, rows) in
                    writers.iter_mut().zip([summary, scorecard, ranking, sources, variance])
                {
                    writer.add(&rows)?;
                }
            }
            writers.into_iter().try_for_each(TableWriter::finish)
        };
        let (pool, retirees) = rayon::join(of_the_pool, of_retirees);
        pool.and(retirees)
    }

    /// The pool across runs, by year.
    fn years(&self, experience: &Experience) -> Table {
        let (mut table, mut selector) = (Table::default(), Selector::default());
        for (measure, series) in [
            ("members", Series::Members),
            ("assets", Series::Assets),
            ("group_gain", Series::GroupGain),
        ] {
            for (t, year) in (0..self.shape.years).zip(self.panel.start_year..) {
                let mut values = experience.column(series, t);
                values.retain(|value| !value.is_nan());
                let row = table.row().text("measure", measure).int("year", year);
                row.band(Band::of(&values, &mut selector)).number("sd", moments(&values).1.sqrt());
            }
        }
        table
    }

    fn fairness(&self, experience: &Experience) -> Table {
        let audits: Vec<_> = experience.blocks.iter().flat_map(|block| &block.audits).collect();
        fairness::table(&self.audit_cells, &audits)
    }
}
