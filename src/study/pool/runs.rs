//! Spreading a pool's runs over threads, and saving them as they finish.

use std::ops::Range;
use std::path::Path;
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};

use rayon::prelude::*;

use super::histories;
use crate::error::Result;
use crate::experience::{Block, Shape};
use crate::measures::audit::{self, Categories};
use crate::measures::record;
use crate::population::Person;
use crate::projection::{Engine, Pool, Run};
use crate::store::Sink;
use crate::store::checkpoint::Checkpoint;
use crate::store::saved::{Piece, Versioned};
use crate::study::monitor::Monitor;

/// Work is saved, and a cancellation is heard, between pieces. No result depends on their lengths.
const PIECE_TIME: Duration = Duration::from_millis(250);

/// What to do with each run besides recording its experience. Each count is of the first runs.
pub struct PoolJob<'a> {
    pub pool: &'a Pool<'a>,
    pub engine: Engine,
    pub lives: &'a [Person],
    pub compared: usize,
    pub audit: Option<Audit<'a>>,
    pub histories: Option<WantedHistories<'a>>,
    pub saving: Option<Saving<'a>>,
}

#[derive(Clone, Copy)]
pub struct Audit<'a> {
    pub runs: usize,
    pub cells: &'a Categories,
}

#[derive(Clone, Copy)]
pub struct WantedHistories<'a> {
    pub runs: usize,
    pub sink: Sink<'a>,
}

#[derive(Clone, Copy)]
pub struct Saving<'a> {
    pub checkpoint: &'a Checkpoint,
    pub every: Duration,
    /// Whether the last runs are saved too, as a shard needs.
    pub to_the_end: bool,
    /// The folder that the runs' history files are under.
    pub histories: &'a Path,
}

/// Finished blocks, of which the first `saved` are in the checkpoint.
struct Finished {
    blocks: Vec<Arc<Piece>>,
    saved: usize,
    last_saved: Instant,
}

/// glibc raises its threshold for mmap to the largest block freed so far. Freeing a large one now
/// spares each audited run and each retiree the page faults of fresh memory.
fn keep_freed_memory() {
    drop(std::hint::black_box(Vec::<u8>::with_capacity(16 << 20)));
}

impl PoolJob<'_> {
    /// Cuts `runs` into the threads' tasks, leaving out those `done`.
    fn tasks(&self, runs: Range<usize>, done: &[Block]) -> Vec<Range<usize>> {
        let written = self.histories.map_or(0, |histories| histories.runs);
        let longest = runs.len().div_ceil(4 * rayon::current_num_threads()).clamp(1, 128);
        let mut tasks = Vec::new();
        let mut next = runs.start;
        for taken in
            done.iter().map(|block| block.runs.clone()).chain(std::iter::once(runs.end..runs.end))
        {
            while next < taken.start {
                // A block has the yardstick's series for all of its runs or for none.
                let end =
                    if next < self.compared { self.compared.min(taken.start) } else { taken.start };
                let end = end.min(next + if next < written { 1 } else { longest });
                tasks.push(next..end);
                next = end;
            }
            next = taken.end;
        }
        tasks
    }

    /// Simulates the first of `runs`, and more for as long as [`PIECE_TIME`] allows.
    fn piece(&self, run: &mut Run, runs: Range<usize>, monitor: &Monitor) -> Result<Piece> {
        let begun = Instant::now();
        let mut block = Block::new(runs.clone());
        let mut files = Vec::new();
        for number in runs {
            let audit = self.audit.filter(|audit| number < audit.runs);
            let written = self.histories.filter(|histories| number < histories.runs);
            run.is_revisited = number < self.compared
                || audit.is_some()
                || written.is_some()
                || self.pool.design.census.is_some();
            run.simulate(number);
            record::run(&mut block, run, self.lives, Shape::of(self.pool.design, self.lives));
            if number < self.compared {
                record::yardstick(&mut block, run);
            }
            block.audits.extend(audit.map(|audit| audit::tally(audit.cells, run)));
            if let Some(WantedHistories { sink, .. }) = written {
                files.extend(histories::write(sink, run, monitor)?);
            }
            if begun.elapsed() > PIECE_TIME {
                block.end_at(number + 1);
                break;
            }
        }
        Ok(Piece { block, files })
    }

    /// A saved block as this release would have simulated it.
    pub fn take_up(&self, saved: Versioned<Piece>) -> Block {
        let mut block = saved.value.block;
        if saved.version == 1 {
            let design = self.pool.design;
            block.redraw_annuity_rates(
                design.years,
                &design.market,
                (design.seed, design.sampling),
            );
            // Its audits lack the expected losses.
            if let Some(Audit { cells, .. }) = self.audit {
                let mut run = Run::new(self.pool, self.engine);
                for (number, tallies) in block.runs.clone().zip(&mut block.audits) {
                    run.simulate(number);
                    *tallies = audit::tally(cells, &mut run);
                }
            }
        }
        block
    }

    /// Saves what has finished since the last save, if it is time to or if `now`.
    fn save(&self, finished: &Mutex<Finished>, now: bool) -> Result<()> {
        let Some(Saving { checkpoint, every, histories, .. }) = self.saving else { return Ok(()) };
        let mut state = finished.lock().unwrap_or_else(PoisonError::into_inner);
        if !now && state.last_saved.elapsed() < every {
            return Ok(());
        }
        let unsaved = state.blocks[state.saved..].to_vec();
        state.saved = state.blocks.len();
        state.last_saved = Instant::now();
        drop(state);

        checkpoint.save(&unsaved.iter().map(Arc::as_ref).collect::<Vec<_>>(), histories)
    }

    /// Simulates those of `runs` that are not `done`, and returns all their blocks in order.
    pub fn simulate(
        &self,
        runs: Range<usize>,
        mut done: Vec<Block>,
        monitor: &Monitor,
    ) -> Result<Vec<Block>> {
        let tasks = self.tasks(runs, &done);
        let count = tasks.iter().map(Range::len).sum();
        let _span = tracing::info_span!("simulate", size = self.pool.size, runs = count).entered();
        monitor.begin(count, "runs")?;
        keep_freed_memory();
        let finished =
            Mutex::new(Finished { blocks: Vec::new(), saved: 0, last_saved: Instant::now() });
        let outcome = tasks.into_iter().par_bridge().try_for_each_init(
            || Run::new(self.pool, self.engine),
            |run, mut runs| {
                while !runs.is_empty() {
                    let piece = Arc::new(self.piece(run, runs.clone(), monitor)?);
                    let count = piece.block.runs.len();
                    runs.start += count;
                    finished.lock().unwrap_or_else(PoisonError::into_inner).blocks.push(piece);
                    self.save(&finished, false)?;
                    monitor.advance(count)?;
                }
                Ok(())
            },
        );
        // After a failure, what did finish is worth saving if there is room.
        let saved = if self.saving.is_some_and(|saving| saving.to_the_end) || outcome.is_err() {
            self.save(&finished, true)
        } else {
            Ok(())
        };
        outcome.and(saved)?;
        done.extend(
            finished
                .into_inner()
                .unwrap_or_else(PoisonError::into_inner)
                .blocks
                .into_iter()
                .filter_map(Arc::into_inner)
                .map(|piece| piece.block),
        );
        done.sort_by_key(|block| block.runs.start);
        Ok(done)
    }
}
