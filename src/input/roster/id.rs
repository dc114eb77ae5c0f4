//! Members' ids.

use super::vocabulary::ERRORS;
use crate::input::sheet::Cell;
use crate::input::text::{fold, is_one_of};
use crate::messages::{Message, msg};

/// What must differ between two members.
#[derive(Debug, PartialEq, Eq, Hash)]
pub enum PersonId<'a> {
    /// A Chilean RUT, however it is punctuated. Its check digit K is 10.
    Rut {
        number: u32,
        check: u32,
    },
    Other(&'a str),
}

fn rut(id: &str) -> Option<PersonId<'_>> {
    let (rest, check) = id.split_at_checked(id.len().checked_sub(1)?)?;
    let check = if check.eq_ignore_ascii_case("k") { 10 } else { check.parse().ok()? };
    let rest = rest.trim_end();
    let body = rest.strip_suffix(['-', '‐', '–']);
    // Without a hyphen, a leading zero may be what sets an id apart.
    if body.is_none() && rest.starts_with('0') {
        return None;
    }
    let mut digits = body.unwrap_or(rest).bytes().filter(|byte| !b"., ".contains(byte));
    let number = digits.try_fold(0_u32, |number, byte| {
        number.checked_mul(10)?.checked_add(char::from(byte).to_digit(10)?)
    })?;
    let is_rut =
        (1_000_000..100_000_000).contains(&number) && (body.is_some() || !rest.contains('.'));
    is_rut.then_some(PersonId::Rut { number, check })
}

pub fn person(id: &str) -> PersonId<'_> {
    rut(id).unwrap_or(PersonId::Other(id))
}

/// Whether text begins with a RUT, as a member's row does and no footnote.
pub fn leads(text: &str) -> bool {
    text.split([' ', ';', ',', '|', '\t'])
        .next()
        .is_some_and(|first| first.contains('-') && rut(first).is_some())
}

/// Why a cell cannot be an id.
pub fn fault(cell: Cell) -> Option<Message> {
    let is_error = cell.text.starts_with('#') && is_one_of(&fold(cell.text), ERRORS);
    match cell.text {
        "" => Some(msg!("cell-missing")),
        _ if is_error => Some(msg!("cell-error-for-id")),
        _ => cell.fault(),
    }
}

#[cfg(test)]
mod tests {
    use super::person;

    #[test]
    fn a_rut_is_one_person_however_it_is_written() {
        for id in ["2222222-k", "02.222.222-K", "2222222K", "2,222,222 - K"] {
            assert_eq!(person(id), person("2.222.222-K"), "{id}");
        }
        for (one, other) in
            [("007", "7"), ("1-9", "19"), ("012345678", "12345678"), ("1234567.8", "12345678")]
        {
            assert_ne!(person(one), person(other));
        }
    }
}
