//! What goes to standard error: remarks and, on a terminal only, the progress bar.

use std::io::{self, Write};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

pub fn say(line: impl std::fmt::Display) {
    // With standard error closed there is nobody to tell.
    drop(writeln!(io::stderr(), "{line}"));
}

pub struct Progress(ProgressBar);

impl Progress {
    pub fn new(shown: bool) -> Self {
        let bar = if shown { ProgressBar::new(0) } else { ProgressBar::hidden() };
        let style = ProgressStyle::with_template(
            "{prefix}{wide_bar} {human_pos}/{human_len} {msg}, {eta} left",
        );
        Self(
            bar.with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
                .with_finish(ProgressFinish::AndClear),
        )
    }

    /// Says which part of a larger job this is.
    pub fn part(&self, name: String) {
        self.0.set_prefix(name + " ");
    }

    pub fn begin(&self, steps: usize, unit: &'static str) {
        self.0.set_message(unit);
        self.0.set_length(steps as u64);
        self.0.reset();
    }

    pub fn advance(&self, steps: usize) {
        self.0.inc(steps as u64);
    }
}
