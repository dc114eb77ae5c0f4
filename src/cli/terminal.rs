//! What the commands say besides their answers, in the reader's language.

use crate::input::{Input, model_file};
use crate::messages::{Language, Message, Note, say};
use crate::store::Results;
use crate::store::ours::{PRINTED, REPORT, ROSTER, WORKBOOK};
use crate::study::say;

#[derive(Clone, Copy)]
pub struct Terminal {
    /// `--lang`, or else the locale's.
    pub lang: Language,
    /// `--lang` alone.
    pub asked_for: Option<Language>,
}

impl Terminal {
    pub fn new(asked_for: Option<Language>) -> Self {
        let of_locale = || Language::of_locales(sys_locale::get_locales());
        Self { lang: asked_for.unwrap_or_else(of_locale), asked_for }
    }

    pub fn note(self, note: &Note) -> String {
        say!(self.lang, "terminal-note", text = note.on_screen(self.lang))
    }

    pub fn notes(self, notes: &[Note]) {
        notes.iter().for_each(|note| say(self.note(note)));
    }

    /// One line for each file, on how it was understood.
    pub fn inputs(self, inputs: &[Input]) {
        for Input { path, key, reading, .. } in inputs {
            if !reading.is_empty() {
                say(say!(
                    self.lang,
                    "terminal-read",
                    path,
                    key,
                    how = Message::joined(reading, "; ")
                ));
            }
        }
    }

    /// What a finished study prints: its main table and where its files are.
    pub fn describe(self, results: &Results) -> String {
        let folder = results.folder();
        if let Some(shard) = results.manifest.shard {
            return say!(
                self.lang,
                "terminal-shard",
                index = shard.index,
                count = shard.count,
                folder
            ) + "\n";
        }
        format!("{}\n{}", results.headline, self.files(results))
    }

    /// Where a result's files are.
    pub fn files(self, results: &Results) -> String {
        let folder = results.folder();
        let path = |name: &str| folder.join(name).display().to_string();
        let mut lines = vec![
            (self.lang.label("terminal-results"), folder.display().to_string()),
            (self.lang.label("terminal-tables"), results.tables().join(", ")),
            (self.lang.label("terminal-report"), path(REPORT)),
        ];
        let others = [
            ("terminal-model", model_file::NAME),
            ("terminal-workbook", WORKBOOK),
            ("terminal-next-roster", ROSTER),
            ("terminal-printed", PRINTED),
        ];
        let has = |name: &str| {
            results.manifest.files.iter().any(|file| file.split('/').next() == Some(name))
        };
        lines.extend(
            others
                .into_iter()
                .filter(|own| has(own.1))
                .map(|(id, name)| (self.lang.label(id), path(name))),
        );
        let width = lines.iter().map(|line| line.0.chars().count()).max().unwrap_or(0);
        lines.iter().map(|(label, text)| format!("{label:<width$} {text}\n")).collect()
    }
}
