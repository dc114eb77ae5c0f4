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

    /// The first that we speak among locales such as `es-CL`, or else English.
    pub(crate) fn of_locales(locales: impl IntoIterator<Item = impl AsRef<str>>) -> Self {
        let spoken = |locale: &str| match locale.split(['-', '_', '.']).next()? {
            // These ask for no translation.
            "C" | "POSIX" => Some(Self::English),
            code => Some(Self::CHOICES.iter().find(|own| own.0.eq_ignore_ascii_case(code))?.1),
        };
        locales.into_iter().find_map(|locale| spoken(locale.as_ref())).unwrap_or_default()
    }
}

#[cfg(test)]
mod tests {
    use super::Language;

    #[test]
    fn the_first_locale_that_we_speak_gives_the_language() {
        for locales in ["es-CL", "es", "ca-ES es-ES en", "arn-CL es"] {
            assert_eq!(Language::of_locales(locales.split(' ')), Language::Spanish);
        }
        for locales in ["en-GB es", "et-EE", "C es-CL", "C.UTF-8 es", ""] {
            assert_eq!(Language::of_locales(locales.split(' ')), Language::English);
        }
    }
}
