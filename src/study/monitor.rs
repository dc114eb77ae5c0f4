//! A study's line to whoever runs it: remarks and a progress bar on a terminal, and progress and
//! cancellation for a program.

use std::io::{self, Write};
use std::sync::{Mutex, PoisonError};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use super::progress::{Cancel, Listener, Progress};
use crate::error::{Failure, Result};
use crate::messages::{Language, Message, say};

pub fn say(line: impl std::fmt::Display) {
    // With standard error closed there is nobody to tell.
    drop(writeln!(io::stderr(), "{line}"));
}

pub struct Monitor {
    bar: ProgressBar,
    terminal: Option<Language>,
    listener: Option<Listener>,
    cancel: Cancel,
    stage: Mutex<Progress>,
}

impl Monitor {
    pub fn new(terminal: Option<Language>, listener: Option<Listener>, cancel: Cancel) -> Self {
        let bar = if terminal.is_some() { ProgressBar::new(0) } else { ProgressBar::hidden() };
        let style = ProgressStyle::with_template("{prefix}{wide_bar} {pos}/{len} {msg} {eta}");
        let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
        Self {
            bar: bar.with_style(style).with_finish(ProgressFinish::AndClear),
            terminal,
            listener,
            cancel,
            stage: Mutex::new(Progress { unit: "", done: 0, total: 0 }),
        }
    }

    pub fn note(&self, text: &Message) {
        if let Some(lang) = self.terminal {
            self.bar.suspend(|| say(say!(lang, "terminal-note", text)));
        }
    }

    /// Says which part of a larger job this is.
    pub fn part(&self, name: Message) {
        if let Some(lang) = self.terminal {
            self.bar.set_prefix(lang.say(&name) + " ");
        }
    }

    /// Fails if the study has been cancelled, as [`begin`](Self::begin) and
    /// [`advance`](Self::advance) do.
    pub fn check(&self) -> Result<()> {
        if self.cancel.is_cancelled() { Err(Failure::cancelled()) } else { Ok(()) }
    }

    /// The listener hears of changes one at a time, and in order.
    fn update(&self, change: impl FnOnce(&mut Progress)) -> Result<()> {
        if let Some(listener) = &self.listener {
            let mut stage = self.stage.lock().unwrap_or_else(PoisonError::into_inner);
            change(&mut stage);
            listener.tell(*stage);
        }
        self.check()
    }

    pub fn begin(&self, total: usize, unit: &'static str) -> Result<()> {
        if let Some(lang) = self.terminal {
            self.bar.set_message(say!(lang, "run-progress", unit));
        }
        self.bar.set_length(total as u64);
        self.bar.reset();
        self.update(|stage| *stage = Progress { unit, done: 0, total })
    }

    pub fn advance(&self, steps: usize) -> Result<()> {
        self.bar.inc(steps as u64);
        self.update(|stage| stage.done += steps)
    }
}
