//! How a study is run, and where its files go.

use std::path::{Path, PathBuf};
use std::time::Duration;

use super::monitor::Monitor;
use super::progress::{Cancel, Listener, Progress};
use crate::error::{Failure, Result};
use crate::messages::{Language, msg};
use crate::projection::Engine;
use crate::store::{Format, Shard, Start};

/// How to run a study and where to put it. None of these changes a number in the result, but for
/// the engine's rounding.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct RunOptions {
    /// The result folder; by default `output/<scenario>`. An earlier result there is replaced.
    pub out: Option<PathBuf>,
    /// By default, one for each core.
    pub threads: Option<usize>,
    /// How many of a pool's runs are written member by member; by default 1.
    pub histories: usize,
    /// The tables' file format.
    pub format: Format,
    /// The report's language.
    pub language: Language,
    /// By default, the quickest that can run the pool's sharing rule.
    pub engine: Option<Engine>,
    /// Keep a clone of this to stop the study from another thread.
    pub cancel: Cancel,
    pub(crate) listener: Option<Listener>,
    pub(crate) shard: Option<Shard>,
    pub(crate) start: Start,
    pub(crate) checkpoint_every: Duration,
    /// The language of the terminal that shows progress, if one does.
    pub(crate) terminal: Option<Language>,
}

impl Default for RunOptions {
    fn default() -> Self {
        Self {
            out: None,
            threads: None,
            histories: 1,
            format: Format::default(),
            language: Language::default(),
            engine: None,
            cancel: Cancel::default(),
            listener: None,
            shard: None,
            start: Start::default(),
            checkpoint_every: Duration::from_secs(5),
            terminal: None,
        }
    }
}

impl RunOptions {
    /// Calls `listen` as the study goes on. The calls come one at a time from the study's own
    /// threads, which wait for them.
    pub fn on_progress(&mut self, listen: impl Fn(Progress) + Send + Sync + 'static) {
        self.listener = Some(Listener::new(listen));
    }

    /// `--out`, or a folder named after the scenario, the kind of work and the shard.
    pub(crate) fn folder(&self, name: &str, kind: &str) -> PathBuf {
        let shard = self.shard.map(|shard| format!("-shard-{}-of-{}", shard.index, shard.count));
        let usual =
            || Path::new("output").join(format!("{name}{kind}{}", shard.unwrap_or_default()));
        self.out.clone().unwrap_or_else(usual)
    }

    pub(crate) fn monitor(&self) -> Monitor {
        Monitor::new(self.terminal, self.listener.clone(), self.cancel.clone())
    }

    /// For a small part of a larger job: it shows nothing, but hears of a cancellation.
    pub(crate) fn silent_monitor(&self) -> Monitor {
        Monitor::new(None, None, self.cancel.clone())
    }

    pub(crate) fn on_threads<T: Send>(&self, work: impl FnOnce() -> Result<T> + Send) -> Result<T> {
        let threads =
            rayon::ThreadPoolBuilder::new().num_threads(self.threads.unwrap_or(0)).build();
        threads
            .map_err(|error| Failure::system(msg!("run-no-threads", error = error.to_string())))?
            .install(work)
    }
}

/// About how many bytes of disk a study needs.
#[derive(Clone, Copy, Default)]
pub struct Disk {
    pub tables: f64,
    pub histories: f64,
    pub checkpoint: f64,
}

/// Where one study's files go.
pub struct Destination<'a> {
    pub tables: &'a Path,
    pub histories: &'a Path,
    pub checkpoint: &'a Path,
}
