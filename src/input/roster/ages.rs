//! A row's ages: the member's, and the spouse's if there is one.

use std::ops::RangeInclusive;

use super::member::RosterRows;
use super::vocabulary::{NO_SPOUSE, RosterField};
use crate::input::number;
use crate::input::text::{fold, is_one_of};
use crate::limits;
use crate::messages::msg;
use crate::mortality::{Sex, common_ages};
use crate::population::Spouse;

/// A younger "spouse" is a code for none, such as 0, or a slip.
const YOUNGEST_SPOUSE: u32 = 14;

/// The columns that can give a person's age.
#[derive(Clone, Copy, PartialEq)]
struct Person {
    age: RosterField,
    birth: RosterField,
}

const MEMBER: Person = Person { age: RosterField::Age, birth: RosterField::Birth };
const SPOUSE: Person = Person { age: RosterField::SpouseAge, birth: RosterField::SpouseBirth };

/// Whom a row is about.
#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Member,
    /// A member whom the spouse's own pension covers, and prices as a spouse.
    OneOfTwoPensioners,
    /// A member who died before the study, and left a spouse.
    LateMember,
    /// A surviving spouse.
    Survivor,
}

impl RosterRows<'_, '_> {
    /// The age of the person whom the row is about, who is a member or else a surviving spouse.
    pub(super) fn own_age(&mut self, row: usize, sex: Sex, year: i32, role: Role) -> Option<u32> {
        let ages = match role {
            Role::Member | Role::OneOfTwoPensioners => {
                let group =
                    self.header.column(RosterField::Group).and_then(|_| self.known_group(row));
                let ages = self.rules.members_ages(sex, group);
                let as_spouse = &self.rules.spouse_ages[sex as usize];
                if role == Role::Member { ages } else { common_ages(&ages, as_spouse) }
            }
            Role::Survivor => self.rules.spouse_ages[sex as usize].clone(),
            Role::LateMember => 0..=limits::AGE,
        };
        self.age(row, MEMBER, ages, year)
    }

    /// The age that a surviving spouse's late member would have, if the row gives it.
    pub(super) fn late_members_age(&mut self, row: usize) -> Option<Option<u8>> {
        let field = RosterField::LateMemberAge;
        if self.is_blank(row, field) {
            return Some(None);
        }
        let age = number::whole(self.text(row, field)?).and_then(|age| age.try_into().ok());
        age.map(Some).or_else(|| self.bad(row, field, msg!("cell-not-years-of-age")))
    }

    /// Age last birthday on 1 January of the year of entry, which must be among `ages`.
    fn age(
        &mut self,
        row: usize,
        person: Person,
        ages: RangeInclusive<u32>,
        entry_year: i32,
    ) -> Option<u32> {
        let stated = self.text(row, person.age);
        let born = self
            .text(row, person.birth)
            .filter(|_| stated.is_none() || !self.is_blank(row, person.birth));
        let (field, age) = if let Some(text) = born {
            let date = self.dates.parse(text);
            let date = date.or_else(|| self.bad(row, person.birth, msg!("cell-not-a-date")))?;
            let is_birthday = (date.month, date.day) == (1, 1);
            let age = if is_birthday { entry_year - date.year } else { entry_year - date.year - 1 };
            let age = if date.year < 100 { age % 100 } else { age };
            if date.year < 100 && age + 100 <= *ages.end() as i32 {
                let cause = msg!("cell-two-digit-year", age, other_age = age + 100);
                return self.bad(row, person.birth, cause);
            }
            (person.birth, age)
        } else {
            let text = stated?;
            let exact =
                || text.replace(',', ".").parse().ok().filter(|age| (0.0..1e3).contains(age));
            let age = number::whole(text).or_else(|| exact().map(|age: f64| age as u32));
            let age = age.or_else(|| self.bad(row, person.age, msg!("cell-not-years-of-age")))?;
            let stated_in = self.stated.ages_in[usize::from(person == SPOUSE)];
            // A spouse of 0 is a code for none, in any year.
            let since = stated_in.filter(|_| age > 0).map_or(0, |year| entry_year - year);
            (person.age, age.min(9999) as i32 + since)
        };
        if person == SPOUSE && (0..YOUNGEST_SPOUSE as i32).contains(&age) {
            return self.bad(row, field, msg!("cell-spouse-too-young", age));
        }
        u32::try_from(age).ok().filter(|age| ages.contains(age)).or_else(|| {
            let cause = msg!("cell-age-outside-table", age, start = ages.start(), end = ages.end());
            self.bad(row, field, cause)
        })
    }

    /// Whether the cell is empty. But for a date of birth, a dash or `N/A` counts as empty too.
    pub(super) fn is_blank(&self, row: usize, field: RosterField) -> bool {
        let Some(column) = self.header.column(field) else { return true };
        let cell = self.sheet.cell(row, column);
        if field == RosterField::Birth {
            return cell.text.is_empty();
        }
        // This is asked of many cells in every row, and most are empty or begin with a digit.
        if cell.text.starts_with(|c: char| c.is_ascii_digit()) {
            return false;
        }
        (cell.text.is_empty() || number::is_missing(cell) || is_one_of(&fold(cell.text), NO_SPOUSE))
            && cell.fault().is_none()
            && !self.sheet.is_merged(row, column)
    }

    pub(super) fn has_no_spouse(&self, row: usize) -> bool {
        let fields = [RosterField::SpouseAge, RosterField::SpouseBirth, RosterField::SpouseSex];
        fields.iter().all(|&field| self.is_blank(row, field))
    }

    /// `Some(None)` for a single member, and `None` for a bad row. One who `has_died` may be past the table's end.
    pub(super) fn spouse(
        &mut self,
        row: usize,
        (member, entry_year): (Sex, i32),
        [has_pension, has_died]: [bool; 2],
    ) -> Option<Option<Spouse>> {
        if self.has_no_spouse(row) {
            return Some(None);
        }
        let sex = match self.sex_code(row, RosterField::SpouseSex) {
            Some(code) => code.sex(self.rules.m_means)?,
            None if self.is_blank(row, RosterField::SpouseSex) => member.other(),
            None => self.unknown(
                row,
                RosterField::SpouseSex,
                msg!("cell-not-a-sex"),
                &["male", "female"],
            )?,
        };
        let ages = match has_pension {
            _ if has_died => 0..=limits::AGE,
            true => self.rules.pensioners_ages[sex as usize].clone(),
            false => self.rules.spouse_ages[sex as usize].clone(),
        };
        Some(Some(Spouse { sex, age: self.age(row, SPOUSE, ages, entry_year)? as u8, has_pension }))
    }
}
