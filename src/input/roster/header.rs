//! Finding a roster's header, and telling its rows from the notes around them.

use std::ops::Range;

use super::vocabulary::{
    ARTICLES, BALANCE_WORDS, CURRENCY_HEADERS, DATE_WORDS, FIELDS, FILLERS, ONLY_AS_THEY_ARE,
    RosterField, SHARES, SPOUSE_WORDS, TOTALS, YEAR,
};
use super::{Rules, id};
use crate::error::{Result, refuse};
use crate::input::number;
use crate::input::sex::SexCode;
use crate::input::sheet::{Sheet, column_name, letters};
use crate::input::text::{fold, header_name, is_one_of, listed, mentions, without};
use crate::messages::{Message, debug, msg};

/// How far down a header may be, in rows that are not blank.
pub const TITLE_ROWS: usize = 200;

/// How surely a header means a field, the surest first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Match {
    Given,
    Exact,
    Loose,
}

fn field_named(name: &str) -> Option<RosterField> {
    FIELDS.iter().find(|line| is_one_of(name, line.2)).map(|line| line.0)
}

/// The field that folded `words` name, if it is a spouse's.
fn spouses_field(words: &str) -> Option<RosterField> {
    let name = without(&without(words, FILLERS), ARTICLES).replace(' ', "");
    SPOUSE_WORDS.split(", ").find_map(|word| {
        field_named(name.strip_prefix(word).or(name.strip_suffix(word))?)?.of_spouse()
    })
}

fn meaning(text: &str, rules: &Rules) -> Option<(RosterField, Match)> {
    let folded = fold(text);
    let given = |field: RosterField| rules.reading.column(field.key());
    if let Some(line) =
        FIELDS.iter().find(|line| given(line.0).is_some_and(|name| fold(name) == folded))
    {
        return Some((line.0, Match::Given));
    }
    if rules.reading.ignores(text) {
        return None;
    }
    let bare = fold(text.split(['(', '[']).next().unwrap_or(text));
    // The whole header comes first, because brackets may say whose it is: `Edad (cónyuge)`.
    let found = if let Some(field) = spouses_field(&folded).or_else(|| spouses_field(&bare)) {
        (field, Match::Exact)
    } else if let Some(field) = field_named(&header_name(text)) {
        (field, Match::Exact)
    } else if rules.is_settling && is_one_of(&folded, YEAR) {
        (RosterField::RosterYear, Match::Loose)
    } else if mentions(&bare, BALANCE_WORDS) && !mentions(&bare, DATE_WORDS) {
        let is_spouses = mentions(&folded, SPOUSE_WORDS);
        (if is_spouses { RosterField::SpouseBalance } else { RosterField::Balance }, Match::Loose)
    } else {
        let name = without(&bare, FILLERS).replace(' ', "");
        (field_named(&name).filter(|_| !is_one_of(&name, ONLY_AS_THEY_ARE))?, Match::Loose)
    };
    let is_read = match found.0 {
        // `Weight (kg)` is not how many households a row stands for.
        RosterField::Weight => bare == folded,
        field => rules.is_settling || !RosterField::OF_A_SETTLEMENT.contains(&field),
    };
    (is_read && given(found.0).is_none()).then_some(found)
}

fn is_currency(text: &str, rules: &Rules) -> bool {
    is_one_of(&header_name(text), CURRENCY_HEADERS) && !rules.reading.ignores(text)
}

/// Whether a column of this name could matter to the roster.
pub fn is_wanted(text: &str, rules: &Rules) -> bool {
    let picks_rows = rules.reading.rows.iter().any(|picked| fold(&picked.0) == fold(text));
    picks_rows || is_currency(text, rules) || meaning(text, rules).is_some()
}

pub struct RosterHeader {
    pub row: usize,
    /// The candidates for each field.
    columns: [Vec<(usize, Match)>; FIELDS.len()],
    /// The column that names each balance's currency.
    pub currency: Option<usize>,
}

impl RosterHeader {
    fn at(sheet: &Sheet, row: usize, rules: &Rules) -> Self {
        let mut header = Self { row, columns: Default::default(), currency: None };
        for (column, text) in sheet.filled(row) {
            if let Some((field, sureness)) = meaning(text, rules) {
                header.columns[field as usize].push((column, sureness));
            } else if is_currency(text, rules) {
                header.currency = Some(column);
            }
        }
        header
    }

    fn lacks(&self, rules: &Rules) -> Vec<&'static str> {
        let is_needed = |field: RosterField| match field {
            RosterField::Id | RosterField::Sex | RosterField::Balance => true,
            // A settlement draws nothing.
            RosterField::Payout if rules.is_settling => true,
            RosterField::Fund if rules.is_settling && rules.funds.len() > 1 => true,
            RosterField::Group if rules.is_settling && rules.groups.len() > 1 => true,
            RosterField::Age if self.column(RosterField::Birth).is_none() => true,
            _ => rules.reading.column(field.key()).is_some(),
        };
        let fields = FIELDS.iter().map(|line| line.0);
        fields
            .filter(|&field| is_needed(field) && self.column(field).is_none())
            .map(RosterField::key)
            .collect()
    }

    /// The first row that names an id, a sex, an age or date of birth, and a balance.
    pub fn find(sheet: &Sheet, rules: &Rules, key: &str) -> Result<Self> {
        let candidates = (0..sheet.rows().min(TITLE_ROWS)).map(|row| Self::at(sheet, row, rules));
        let Some(header) = candidates.min_by_key(|header| header.lacks(rules).len()) else {
            return refuse(msg!("file-empty"));
        };
        match header.lacks(rules)[..] {
            [] => Ok(header),
            ref missing => {
                let headers = || sheet.filled(header.row).map(|cell| cell.1);
                let alternative = (missing[0] == RosterField::Age.key())
                    .then(|| msg!("roster-or-date-of-birth", key));
                refuse(
                    msg!(
                        "roster-column-missing",
                        missing = missing.join(", "),
                        line = sheet.line(header.row),
                        is_settling = rules.is_settling,
                        found = debug(&Vec::from_iter(headers().take(20))),
                        key,
                        first = missing[0],
                        alternative
                    )
                    .offering(format!("{key}.columns.{}", missing[0]), headers()),
                )
            }
        }
    }

    /// Refuses two columns for one field, unless one is the surer: `id` beside `RUT`, or `sexo`
    /// beside `cod_sexo`. Two columns of numbers that each say "balance" are never told apart.
    pub fn settle(&mut self, sheet: &Sheet, key: &str) -> Result<()> {
        let row = self.row;
        let name = |found: &(usize, Match)| sheet.text(row, found.0);
        for (found, (field, field_key, _)) in self.columns.iter_mut().zip(FIELDS) {
            let surest = found.iter().map(|found| found.1).min();
            let has_numbers = |column: usize| {
                (row + 1..row + 20).any(|row| number::is_number(sheet.cell(row, column)))
            };
            found.retain(|found| {
                Some(found.1) == surest || (field == RosterField::Balance && has_numbers(found.0))
            });
            if field == RosterField::Id
                && found.iter().any(|found| header_name(name(found)) == "id")
            {
                found.retain(|found| header_name(name(found)) == "id");
            }
            if found.len() > 1 {
                return refuse(
                    msg!(
                        "roster-ambiguous-columns",
                        all = listed(&found.iter().map(name).collect::<Vec<_>>()),
                        field_key,
                        key
                    )
                    .offering(format!("{key}.columns.{field_key}"), found.iter().map(name)),
                );
            }
        }
        let balances = [RosterField::Balance, RosterField::SpouseBalance];
        let mut balances = balances.into_iter().flat_map(|field| &self.columns[field as usize]);
        if let Some(balance) =
            balances.find(|own| own.1 != Match::Given && mentions(&fold(name(own)), SHARES))
        {
            return refuse(msg!("roster-counts-shares", header = debug(&name(balance)), key));
        }
        Ok(())
    }

    /// Stops using a field's column, and says whether there was one.
    pub fn forget(&mut self, field: RosterField) -> bool {
        !std::mem::take(&mut self.columns[field as usize]).is_empty()
    }

    pub fn column(&self, field: RosterField) -> Option<usize> {
        self.columns[field as usize].first().map(|found| found.0)
    }

    pub fn has_spouses(&self) -> bool {
        self.column(RosterField::SpouseAge).or(self.column(RosterField::SpouseBirth)).is_some()
    }

    pub fn used(&self) -> impl Iterator<Item = usize> {
        self.columns.iter().flatten().map(|found| found.0)
    }

    /// `field = "header"` for each column in use.
    pub fn describe(&self, sheet: &Sheet) -> Message {
        let named = |&(field, key, _): &(RosterField, &str, &str)| {
            let column = self.column(field)?;
            let header =
                Message::confidential(debug(sheet.text(self.row, column)), letters(column));
            Some(Message::joined([Message::verbatim(key), header], " = "))
        };
        Message::joined(FIELDS.iter().filter_map(named), ", ")
    }

    /// The letters and header of each column that neither we nor the scenario's keys account for.
    pub fn unused(&self, sheet: &Sheet, rules: &Rules) -> impl Iterator<Item = (String, String)> {
        let name = |column: usize| match sheet.text(self.row, column) {
            "" => number::is_number(sheet.cell(self.row + 1, column)).then(|| column_name(column)),
            text if rules.reading.accounts_for(text) => None,
            text => Some(text.into()),
        };
        let is_unused =
            |column: &usize| self.used().chain(self.currency).all(|used| used != *column);
        let unused = (0..sheet.width(self.row)).filter(is_unused);
        unused.filter_map(move |column| Some((letters(column), name(column)?)))
    }

    /// Whether a row that has no sex holds a total.
    pub fn is_total(&self, sheet: &Sheet, row: usize) -> bool {
        sheet.filled(row).any(|(_, text)| mentions(&fold(text), TOTALS))
    }

    /// Whether a row has an id, a sex, an age and a balance, or would if it were split.
    pub fn is_member(&self, sheet: &Sheet, row: usize) -> bool {
        let cell = |field| self.column(field).map(|c| sheet.cell(row, c)).unwrap_or_default();
        let has_digits = |field| cell(field).text.starts_with(|c: char| c.is_ascii_digit());
        let is_whole = SexCode::parse(cell(RosterField::Sex).text).is_some()
            && !cell(RosterField::Id).text.is_empty()
            && (has_digits(RosterField::Age) || has_digits(RosterField::Birth))
            && number::is_number(cell(RosterField::Balance));
        is_whole || sheet.is_unsplit(row)
    }

    /// The rows after the header, less the notes at the foot. A note is prose with no sex, age or
    /// balance, so a member's incomplete row is still reported.
    pub fn members(&self, sheet: &Sheet) -> Range<usize> {
        let is_note = |row: usize| {
            let cell = |field| {
                self.column(field).map(|column| sheet.cell(row, column)).unwrap_or_default()
            };
            let first = sheet.filled(row).next().map_or("", |cell| cell.1);
            let set_apart = sheet.line(row) > sheet.line(row - 1) + 1;
            let is_prose = (first.contains([' ', ':', '*', '#']) && !id::leads(first))
                || (set_apart && !first.contains(|c: char| c.is_ascii_digit()));
            let has_member = SexCode::parse(cell(RosterField::Sex).text).is_some()
                || number::is_number(cell(RosterField::Balance))
                || number::is_number(cell(RosterField::Age));
            let is_beside = self.used().all(|column| sheet.text(row, column).is_empty());
            (is_beside || (is_prose && !has_member)) && !sheet.is_unsplit(row)
        };
        let last = (self.row + 1..sheet.rows()).rev().find(|&row| !is_note(row));
        self.row + 1..last.unwrap_or(self.row) + 1
    }
}
