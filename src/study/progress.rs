//! What goes to standard error: remarks and, on a terminal only, the progress bar.

use std::io::{self, Write};

use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

use crate::messages::{Language, Message, say};

pub fn say(line: impl std::fmt::Display) {
    // With standard error closed there is nobody to tell.
    drop(writeln!(io::stderr(), "{line}"));
}

pub struct Progress {
    bar: ProgressBar,
    terminal: Option<Language>,
}

impl Progress {
    pub fn new(terminal: Option<Language>) -> Self {
        let bar = if terminal.is_some() { ProgressBar::new(0) } else { ProgressBar::hidden() };
        let style = ProgressStyle::with_template("{prefix}{wide_bar} {pos}/{len} {msg} {eta}");
        let style = style.unwrap_or_else(|_| ProgressStyle::default_bar());
        Self { bar: bar.with_style(style).with_finish(ProgressFinish::AndClear), terminal }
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

    pub fn begin(&self, steps: usize, unit: &'static str) {
        if let Some(lang) = self.terminal {
            self.bar.set_message(say!(lang, "run-progress", unit));
        }
        self.bar.set_length(steps as u64);
        self.bar.reset();
    }

    pub fn advance(&self, steps: usize) {
        self.bar.inc(steps as u64);
    }
}
