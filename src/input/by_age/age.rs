//! A column of ages.

use itertools::Itertools;

use super::vocabulary::{AGE_ZERO, BESIDE_AN_AGE, OF_NO_AGE, OPEN_ENDED};
use crate::error::{Result, refuse};
use crate::input::number;
use crate::input::sheet::Sheet;
use crate::input::text::{is_one_of, mentions, quoted, without, words};
use crate::limits;
use crate::messages::msg;

/// The numbers in an age's label, if the rest of it is words that go with an age.
fn numbers(text: &str) -> Option<Vec<u32>> {
    // Folding would make two numbers of 60.5, and 60 of −60.
    if text.len() > 30 || text.contains(['.', ',', '/']) || text.starts_with('-') {
        return None;
    }
    without(&words(text), BESIDE_AN_AGE).split(' ').map(|word| word.parse().ok()).collect()
}

/// A single age: `60`, `60-61`, `60 años`, `Y60`, or at an end `<= 20` and `100 and over`.
pub fn age(text: &str) -> Option<u32> {
    if let Some(age) = number::whole(text.trim_end_matches(['+', '*', ' '])) {
        return Some(age);
    }
    if text.replace(' ', "") == "<1" || is_one_of(&words(text), AGE_ZERO) {
        return Some(0);
    }
    match numbers(text)?[..] {
        [age] => Some(age),
        [age, next] if next.checked_sub(age) == Some(1) => Some(age),
        _ => None,
    }
}

/// Whether it is an age, or starts as a group of ages or a mistyped age would.
pub fn is_like_age(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit()) || numbers(text).is_some() || age(text).is_some()
}

/// Whether an age stands for all from it on, or up to it: `80+`, `20 or less`.
pub fn is_open(text: &str) -> bool {
    let is_marked = text.contains(['+', '<', '>', '≤', '≥']) || mentions(&words(text), OPEN_ENDED);
    is_marked && age(text).is_some_and(|age| age > 0)
}

/// Whether a row's label is a total, or says that the age is unknown.
pub fn is_of_no_age(text: &str) -> bool {
    !text.starts_with(|c: char| c.is_ascii_digit()) && is_one_of(&words(text), OF_NO_AGE)
}

/// Refuses ages, in rising order, that are mostly several years apart. Each labels a group.
pub fn check_single(ages: impl Iterator<Item = u32>) -> Result<()> {
    let steps: Vec<u32> = ages.dedup().tuple_windows().map(|(age, next)| next - age).collect();
    let wide = steps.iter().filter(|&&step| step > 1).count();
    if wide >= 2 && 2 * wide > steps.len() { refuse(msg!("table-abridged")) } else { Ok(()) }
}

/// The rows in rising order of age, each with its age. Ages must be single and consecutive.
pub fn in_order(sheet: &Sheet, rows: &[usize], column: usize) -> Result<Vec<(u32, usize)>> {
    let mut ages = Vec::new();
    for &row in rows {
        let text = sheet.text(row, column);
        let Some(age) = age(text) else {
            let cause = if numbers(text).is_some_and(|numbers| numbers.len() == 2)
                && !sheet.is_unsplit(row)
            {
                msg!("cell-age-group")
            } else {
                sheet.fault(row, column).unwrap_or(msg!("cell-not-an-age"))
            };
            return refuse(msg!(
                "file-bad-label",
                line = sheet.line(row),
                text = quoted(text),
                cause
            ));
        };
        ages.push((age, row));
    }
    ages.sort_unstable();
    let step = |pair: &&[(u32, usize)]| pair[1].0 - pair[0].0;
    check_single(ages.iter().map(|age| age.0))?;
    if let Some(pair) = ages.windows(2).find(|pair| step(pair) != 1) {
        let age = pair[0].0;
        let line = sheet.line(pair[1].1);
        return refuse(match step(&pair) {
            0 => msg!("table-age-twice", line, age),
            _ => msg!("table-age-missing", line, age = age + 1),
        });
    }
    if ages.last().is_some_and(|last| last.0 > limits::AGE) {
        return refuse(msg!("table-too-old", age = limits::AGE));
    }
    Ok(ages)
}

#[cfg(test)]
mod tests {
    use super::age;

    #[test]
    fn spellings() {
        let sixty =
            "60|60,0|60+|60-61|60–61|60 to 61|60 años|Y60|Y_GE60|<= 60|60 and over|60 y más años";
        for text in sixty.split('|') {
            assert_eq!(age(text), Some(60), "{text}");
        }
        for text in ["<1", "Y_LT1", "Menos de 1 año", "0-1"] {
            assert_eq!(age(text), Some(0), "{text}");
        }
        for text in ["60-64", "60.61", "60.5", "-60", "1 Source: made up", "Total", ""] {
            assert_eq!(age(text), None, "{text}");
        }
    }
}
