//! What each scenario key means, from `glossary.txt`: key | English | Spanish.

use crate::language::Language;

fn entries() -> impl Iterator<Item = (&'static str, &'static str, &'static str)> {
    include_str!("glossary.txt").lines().filter_map(|line| {
        let (key, meanings) = line.split_once(" | ")?;
        meanings.split_once(" | ").map(|(english, spanish)| (key, english, spanish))
    })
}

pub fn explains(key: &str) -> bool {
    entries().any(|entry| entry.0 == key)
}

/// The meaning of the key, or of the nearest table above it that has one.
pub fn meaning(key: &str, lang: Language) -> &'static str {
    match (entries().find(|entry| entry.0 == key), key.rsplit_once('.')) {
        (Some((_, english, spanish)), _) => lang.pick(english, spanish),
        (None, Some((above, _))) => meaning(above, lang),
        (None, None) => "",
    }
}
