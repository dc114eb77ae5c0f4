//! The open-pool study.

use rayon::prelude::*;

use super::runs::{Audit, PoolJob, Saving, WantedHistories};
use super::{histories, population, tables};
use crate::contract::sharing::Fairness;
use crate::error::Result;
use crate::experience::reading::CensusReading;
use crate::experience::{Block, Experience, Shape};
use crate::machine;
use crate::measures::audit::Categories;
use crate::messages::msg;
use crate::population::{Design, Person};
use crate::projection::retiree::Valuation;
use crate::projection::{self, Engine, Pool};
use crate::store::checkpoint::{Checkpoint, cannot_resume_piece};
use crate::store::saved::Plan;
use crate::store::{Format, Manifest, Shard, Sink};
use crate::study::monitor::Monitor;
use crate::study::options::{Destination, Disk, RunOptions};
use crate::table::Table;

#[derive(Clone, Debug)]
pub struct PoolStudy {
    pub design: Design,
    pub runs: usize,
    pub valuation: Valuation,
    /// The distinct lives of the retirees and their spouses.
    pub lives: Vec<Person>,
    /// How many of the first runs the fairness audit covers.
    pub audited: usize,
    pub reading: CensusReading,
}

impl PoolStudy {
    fn audit_cells(&self) -> Option<Categories> {
        (self.audited > 0).then(|| Categories::new(&self.design))
    }

    /// The same study of a pool of another size. Where a set number join each year, that number is what
    /// makes the pool large or small, so it becomes `size` too.
    pub fn at_size(&self, size: usize) -> Self {
        let enrolment = self.design.enrolment.scaled_to(size);
        Self { design: Design { size, enrolment, ..self.design.clone() }, ..self.clone() }
    }

    /// The valuation, with its [priced scales](Valuation::priced_scales).
    pub fn priced_valuation(&self) -> Valuation {
        Valuation { priced_scales: self.priced_scales(), ..self.valuation.clone() }
    }

    fn priced_scales(&self) -> Vec<f64> {
        if self.design.sharing.fairness != Fairness::Unfair {
            return Vec::new();
        }
        Pool::new(&self.design, self.design.size, &self.lives).priced_scales()
    }

    fn summary_plan(&self) -> Plan {
        let audit_cells = self.audit_cells().map(|cells| cells.names).unwrap_or_default();
        Plan {
            runs: self.runs,
            shape: Shape::of(&self.design, &self.lives),
            valuation: self.priced_valuation(),
            audit_cells,
            reading: self.reading.clone(),
            products: self
                .design
                .census
                .iter()
                .flat_map(|_| &self.design.products)
                .map(|product| product.name.clone())
                .collect(),
        }
    }

    /// About how many bytes of memory `runs` of the study take.
    pub fn memory(&self, runs: usize, engine: Option<Engine>) -> f64 {
        let engine = engine.unwrap_or(Engine::quickest_for(&self.design));
        let threads = rayon::current_num_threads();
        Shape::of(&self.design, &self.lives).bytes() * (runs + 128 * threads).min(2 * runs) as f64
            + 2e3 * self.audited.min(runs) as f64
            + projection::memory(&self.design, self.design.size, &self.lives, engine, threads)
            + tables::memory(&self.valuation, self.design.years, runs)
    }

    /// Refuses a study whose runs do not all fit in memory.
    pub fn check_memory(&self, options: &RunOptions) -> Result<()> {
        machine::fit_in_memory(self.memory(self.runs, options.engine))
    }

    /// Whether it counts its population with and without tontines.
    pub fn has_effect(&self) -> bool {
        Shape::of(&self.design, &self.lives).census.is_some_and(|layout| layout.is_compared)
    }

    /// The `effect` table that these runs give.
    pub fn effect_table(&self, experience: &Experience) -> Table {
        let mut tables = population::tables(&self.summary_plan(), experience).into_iter();
        tables.find(|table| table.0 == "effect").map(|table| table.1).unwrap_or_default()
    }

    pub fn disk(&self, options: &RunOptions) -> Disk {
        let runs = Shard::part(options.shard, self.runs);

        let written = options.histories.clamp(runs.start, runs.end) - runs.start;
        let (members, member_years) = match written {
            0 => (0.0, 0.0),
            _ => Pool::new(&self.design, self.design.size, &self.lives).expected_rows(),
        };
        let history = member_years * histories::history_row_bytes(&self.design)
            + members * histories::MEMBER_ROW_BYTES
            + self.design.roster.ids.bytes() as f64;
        let checkpoint = Shape::of(&self.design, &self.lives).bytes();
        // Parquet saves little on amounts that are all different.
        let packing = if options.format == Format::Parquet { 0.7 } else { 1.0 };
        let tables = tables::disk(&self.valuation, self.design.years, runs.len());
        Disk {
            tables: if options.shard.is_some() { 0.0 } else { tables * packing },
            histories: written as f64 * history * packing,
            checkpoint: runs.len() as f64 * checkpoint,
        }
    }

    /// Whether one run's histories would be too much to write unasked, as a whole country's are.
    pub fn is_too_large_to_list(&self) -> bool {
        const HOUSEHOLDS: f64 = 1e6;
        self.design.census.is_some() && self.design.most_households(self.design.size) > HOUSEHOLDS
    }

    /// A job that records the runs of `pool` and no more.
    fn job<'a>(&'a self, pool: &'a Pool, engine: Option<Engine>) -> Result<PoolJob<'a>> {
        Ok(PoolJob {
            pool,
            engine: Engine::choose(engine, &self.design)?,
            lives: &self.lives,
            compared: 0,
            audit: None,
            histories: None,
            saving: None,
        })
    }

    /// The study's runs, or a shard's. Those that were saved earlier are taken up.
    fn blocks(
        &self,
        histories: Sink,
        saving: Option<Saving>,
        options: &RunOptions,
        monitor: &Monitor,
    ) -> Result<Vec<Block>> {
        let saved = match saving {
            Some(saving) => saving
                .checkpoint
                .pieces(Shape::of(&self.design, &self.lives), saving.histories)
                .map_err(cannot_resume_piece)?,
            None => Vec::new(),
        };
        let pool = Pool::new(&self.design, self.design.size, &self.lives);
        let cells = self.audit_cells();
        let job = PoolJob {
            compared: self.valuation.yardstick.runs,
            audit: cells.as_ref().map(|cells| Audit { runs: self.audited, cells }),
            histories: Some(WantedHistories { runs: options.histories, sink: histories }),
            saving,
            ..self.job(&pool, options.engine)?
        };
        let done = saved.into_par_iter().map(|saved| job.take_up(saved)).collect();
        job.simulate(Shard::part(options.shard, self.runs), done, monitor)
    }

    /// Runs the study into folders, saving its runs as they finish. A shard's stay saved.
    pub fn execute(
        &self,
        to: &Destination,
        manifest: &Manifest,
        options: &RunOptions,
        monitor: &Monitor,
    ) -> Result<()> {
        let plan = self.summary_plan();
        let checkpoint = Checkpoint::open(to.checkpoint, manifest, Some(&plan))?;
        let saved = Manifest { engine: Checkpoint::engine_in(to.checkpoint)?, ..manifest.clone() };
        if saved.has_corrected_runs(plan.shape.census.is_some())
            && checkpoint.discard_earlier_runs()?
        {
            monitor.note(&msg!("run-runs-again"));
        }
        let is_shard = options.shard.is_some();
        let saving = Saving {
            checkpoint: &checkpoint,
            every: options.checkpoint_every,
            to_the_end: is_shard,
            histories: to.histories,
        };
        let blocks = self.blocks(
            Sink::Folder(to.histories, options.format),
            Some(saving),
            options,
            monitor,
        )?;
        if is_shard {
            return Ok(());
        }
        tables::write(&plan, blocks, Sink::Folder(to.tables, options.format), monitor)
    }

    /// Runs the study with no checkpoint.
    pub fn tabulate(&self, sink: Sink, options: &RunOptions, monitor: &Monitor) -> Result<()> {
        let blocks = self.blocks(sink, None, options, monitor)?;
        tables::write(&self.summary_plan(), blocks, sink, monitor)
    }

    /// Every run of the pool, in memory, with the first `compared` beside the yardstick.
    /// `lives` must begin with the study's own.
    pub fn experience(
        &self,
        lives: &[Person],
        compared: usize,
        engine: Option<Engine>,
        monitor: &Monitor,
    ) -> Result<Experience> {
        let pool = Pool::new(&self.design, self.design.size, lives);
        let job = PoolJob { compared, lives, ..self.job(&pool, engine)? };
        let blocks = job.simulate(0..self.runs, Vec::new(), monitor)?;
        Ok(Experience { years: self.design.years, blocks })
    }
}
