//! The open-pool study.

use rayon::prelude::*;

use super::runs::{Job, shape};
use super::{histories, tables};
use crate::contract::sharing::Fairness;
use crate::error::Result;
use crate::pool::audit::Cells;
use crate::pool::experience::Experience;
use crate::pool::{Design, Engine, Pool, Profile};
use crate::retiree::Valuation;
use crate::store::checkpoint::{Checkpoint, cannot_resume_piece};
use crate::store::saved::Plan;
use crate::store::{Format, Shard};
use crate::study::options::{Destination, Disk};
use crate::study::progress::Progress;
use crate::{RunOptions, machine};

#[derive(Debug)]
pub struct PoolStudy {
    pub design: Design,
    pub runs: usize,
    pub valuation: Valuation,
    /// The retirees' distinct lives.
    pub lives: Vec<Profile>,
    /// How many of the first runs the fairness audit covers.
    pub audited: usize,
}

impl PoolStudy {
    fn audit(&self) -> Option<Cells> {
        (self.audited > 0).then(|| Cells::new(&self.design))
    }

    /// [`Valuation::priced_scales`] for a pool of this size.
    pub fn priced_scales(&self, size: usize) -> Vec<f64> {
        if self.design.sharing.fairness != Fairness::Unfair {
            return Vec::new();
        }
        Pool::new(&self.design, size, &self.lives).priced_scales()
    }

    pub fn summary_plan(&self) -> Plan {
        let audit_cells = self.audit().map(|cells| cells.names).unwrap_or_default();
        Plan {
            runs: self.runs,
            shape: shape(&self.design, &self.lives),
            valuation: Valuation {
                priced_scales: self.priced_scales(self.design.size),
                ..self.valuation.clone()
            },
            audit_cells,
        }
    }

    /// About how many bytes of memory `runs` of the study take, with a pool of this size.
    pub fn memory(&self, runs: usize, size: usize, engine: Option<Engine>) -> f64 {
        let engine = engine.unwrap_or(Engine::quickest_for(self.design.sharing));
        let threads = rayon::current_num_threads();
        shape(&self.design, &self.lives).bytes() * (runs + 128 * threads).min(2 * runs) as f64
            + 2e3 * self.audited.min(runs) as f64
            + Pool::memory(&self.design, size, &self.lives, engine, threads)
            + tables::memory(&self.valuation, self.design.years, runs)
    }

    /// Refuses what cannot fit in memory, and returns what it needs of the disk.
    pub fn plan(&self, options: &RunOptions) -> Result<Disk> {
        let runs = Shard::part(options.shard, self.runs);
        machine::fit_in_memory(self.memory(runs.len(), self.design.size, options.engine))?;
        let written = options.histories.clamp(runs.start, runs.end) - runs.start;
        let (mut members, mut member_years) = (0.0, 0.0);
        if written > 0 {
            (members, member_years) =
                Pool::new(&self.design, self.design.size, &self.lives).expected_rows();
        }
        let history = member_years * histories::HISTORY_ROW_BYTES
            + members * histories::MEMBER_ROW_BYTES
            + self.design.roster.id_bytes() as f64;
        let checkpoint = shape(&self.design, &self.lives).bytes();
        // Parquet saves little on amounts that are all different.
        let packing = if options.format == Format::Parquet { 0.7 } else { 1.0 };
        let tables = tables::disk(&self.valuation, self.design.years, runs.len());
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
        let saved = checkpoint
            .pieces(shape(&self.design, &self.lives), to.histories)
            .map_err(cannot_resume_piece)?;
        let (pool, audit) = (Pool::new(&self.design, self.design.size, &self.lives), self.audit());
        let job = Job {
            pool: &pool,
            engine: Engine::choose(options.engine, self.design.sharing)?,
            lives: &self.lives,
            compared: self.valuation.yardstick.runs,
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
            None => tables::write(&self.summary_plan(), blocks, to.tables, options.format),
        }
    }

    /// Every run of the pool at `size`, in memory, with the first `compared` beside the yardstick.
    pub fn experience(
        &self,
        size: usize,
        compared: usize,
        engine: Option<Engine>,
        progress: &Progress,
    ) -> Result<Experience> {
        let pool = Pool::new(&self.design, size, &self.lives);
        let job = Job {
            pool: &pool,
            engine: Engine::choose(engine, self.design.sharing)?,
            lives: &self.lives,
            compared,
            audit: None,
            histories: None,
            checkpoint: None,
        };
        let blocks = job.simulate(0..self.runs, Vec::new(), false, progress)?;
        Ok(Experience { years: self.design.years, blocks })
    }
}
