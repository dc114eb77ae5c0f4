//! The commands that repeat a result in a terminal.

use std::path::Path;

use super::folder::Folder;
use crate::messages::Language;

#[derive(Clone, Copy)]
enum Shell {
    Posix,
    PowerShell,
}

/// The one that this system opens.
const SHELL: Shell = if cfg!(windows) { Shell::PowerShell } else { Shell::Posix };

impl Shell {
    /// A path as one word, in which nothing is expanded.
    fn word(self, path: &Path) -> String {
        let text = path.to_string_lossy();
        if text.chars().all(|c| c.is_ascii_alphanumeric() || "/._-".contains(c)) {
            return text.into();
        }
        let escaped = |c: char| match (self, c) {
            (Self::Posix, '\'') => r"'\''".into(),
            // PowerShell ends a string at a curly quote as well.
            (Self::PowerShell, '\'' | '‘' | '’' | '‚' | '‛') => format!("{c}{c}"),
            _ => c.to_string(),
        };
        format!("'{}'", text.chars().map(escaped).collect::<String>())
    }
}

/// The lines that repeat a result into `output/NAME`. `None` for one that has no scenario here.
pub fn lines(folder: &Folder, name: &str, lang: Language) -> Option<String> {
    let results = folder.result(name).ok()?;
    let out = |name: &str| SHELL.word(&Path::new("output").join(name));
    let flags = format!("--out {} --lang {}", out(name), lang.code());
    if let Some([a, b]) = results.manifest.sides.as_deref() {
        let side =
            |name: &str| folder.result(name).ok().filter(|side| side.manifest.sides.is_none());
        side(&a.folder).and(side(&b.folder))?;
        let runs = lines(folder, &a.folder, lang)? + &lines(folder, &b.folder, lang)?;
        return Some(format!(
            "{runs}tontina compare {} {} {flags}\n",
            out(&a.folder),
            out(&b.folder)
        ));
    }
    let scenario = SHELL.word(&folder.scenario_file(name).ok().filter(|file| file.is_file())?);
    Some(match results.optional_table("size").ok()?.number("probability") {
        _ if results.manifest.sensitivity.is_some() => {
            format!("tontina sensitivity {scenario} {flags}\n")
        }
        _ if results.manifest.is_settlement() => format!("tontina settle {scenario} {flags}\n"),
        none if none.is_nan() => format!("tontina run {scenario} {flags}\n"),
        probability => format!("tontina size {scenario} --probability {probability} {flags}\n"),
    })
}

#[cfg(test)]
mod tests {
    use super::Shell::{Posix, PowerShell};

    #[test]
    fn a_folders_name_stays_text_in_a_posix_shell() {
        assert_eq!(Posix.word("/a/0001-size.toml".as_ref()), "/a/0001-size.toml");
        assert_eq!(Posix.word("/it's $(x)".as_ref()), r"'/it'\''s $(x)'");
    }

    #[test]
    fn a_folders_name_stays_text_in_powershell() {
        assert_eq!(PowerShell.word(r"output\0001-size".as_ref()), r"'output\0001-size'");
        assert_eq!(PowerShell.word(r"C:\O'Higgins $(x) `n".as_ref()), r"'C:\O''Higgins $(x) `n'");
        assert_eq!(PowerShell.word("it’s ‘a’; b".as_ref()), "'it’’s ‘‘a’’; b'");
    }
}
