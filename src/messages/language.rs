//! The languages, and the choice among them.

use serde::{Deserialize, Serialize};

/// The language of a report, and of what the command prints.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Language {
    /// English, with numbers as 1,234.5.
    #[default]
    #[serde(rename = "en")]
    English,
    /// Chilean Spanish, with numbers as 1.234,5.
    #[serde(rename = "es")]
    Spanish,
}

impl Language {
    pub(crate) const CHOICES: [(&str, Self); 2] = [("en", Self::English), ("es", Self::Spanish)];

    pub(crate) fn code(self) -> &'static str {
        Self::CHOICES[self as usize].0
    }

    /// The language of a locale such as `es-CL`; English for one that we do not speak.
    pub(crate) fn of_locale(locale: &str) -> Self {
        let code = locale.split(['-', '_']).next().unwrap_or_default();
        let known = Self::CHOICES.iter().find(|choice| choice.0.eq_ignore_ascii_case(code));
        known.map_or(Self::English, |choice| choice.1)
    }
}

#[cfg(test)]
mod tests {
    use super::Language;

    #[test]
    fn a_locale_gives_its_language_or_english() {
        assert_eq!(Language::of_locale("es-CL"), Language::Spanish);
        assert_eq!(Language::of_locale("es"), Language::Spanish);
        for other in ["en-GB", "et-EE", "C", ""] {
            assert_eq!(Language::of_locale(other), Language::English);
        }
    }
}
