//! A sex, as cells and headers name it.

use super::text::{fold, is_one_of, mentions, words};
use crate::mortality::Sex;

pub const MALE: &str = "male, males, man, men, hombre, hombres, masculino, masc, varon, varones";
pub const FEMALE: &str = "female, females, woman, women, mujer, mujeres, femenino, fem";
pub const BOTH_SEXES: &str = "total, both, both sexes, all, persons, ambos, ambos sexos, t";

#[derive(Clone, Copy, PartialEq)]
pub enum SexCode {
    Word(Sex),
    /// `H` for *hombre* or `F` for female, which tell what `M` is.
    Letter(Sex),
    M,
}

impl SexCode {
    pub fn parse(text: &str) -> Option<Self> {
        Some(match fold(text).as_str() {
            word if is_one_of(word, MALE) => Self::Word(Sex::Male),
            word if is_one_of(word, FEMALE) => Self::Word(Sex::Female),
            "h" | "v" => Self::Letter(Sex::Male),
            "f" => Self::Letter(Sex::Female),
            "m" => Self::M,
            _ => return None,
        })
    }

    pub fn sex(self, m_means: Option<Sex>) -> Option<Sex> {
        match self {
            Self::Word(sex) | Self::Letter(sex) => Some(sex),
            Self::M => m_means,
        }
    }
}

/// `M` is *mujer* beside `H`, and male beside `F`. Beside both or neither it is unknown.
pub fn m_among(codes: &[SexCode]) -> Option<Sex> {
    match Sex::BOTH.map(|sex| codes.contains(&SexCode::Letter(sex))) {
        [true, false] => Some(Sex::Female),
        [false, true] => Some(Sex::Male),
        _ => None,
    }
}

/// The sex that a header or title names in a word, if it names just one.
pub fn sex_named(text: &str) -> Option<Sex> {
    let text = words(text);
    match (mentions(&text, MALE), mentions(&text, FEMALE)) {
        (true, false) => Some(Sex::Male),
        (false, true) => Some(Sex::Female),
        _ => None,
    }
}
