//! How a program follows a study, and stops it.

use std::fmt;
use std::panic::AssertUnwindSafe;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// How far one stage of a study has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// What the stage counts. A pool's stages are `runs`, and then `retirees`.
    pub unit: &'static str,
    /// It starts at 0, and only rises.
    pub done: usize,
    /// How many there are to do.
    pub total: usize,
}

type Listen = dyn Fn(Progress) + Send + Sync;

/// The wrapper keeps `RunOptions` usable across `catch_unwind`, whatever the function holds.
#[derive(Clone)]
pub struct Listener(Arc<AssertUnwindSafe<Box<Listen>>>);

impl Listener {
    pub fn new(listen: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self(Arc::new(AssertUnwindSafe(Box::new(listen))))
    }

    pub fn tell(&self, progress: Progress) {
        (self.0.0)(progress);
    }
}

impl fmt::Debug for Listener {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Listener")
    }
}

/// Stops a study from another thread. Clones share one switch, which stays on once it is set.
#[derive(Clone, Debug, Default)]
pub struct Cancel(Arc<AtomicBool>);

impl Cancel {
    /// The study ends with [`Error::Cancelled`](crate::Error::Cancelled) once the pieces of work
    /// under way are done.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`cancel`](Self::cancel) has been called.
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}
