//! Finding a roster's header, and telling its rows from the notes around them.

use std::ops::Range;

use super::DecimalMark;
use super::sheet::Sheet;
use super::text::{fold, has_word, header_name};
use crate::error::{Result, refuse};

#[derive(Clone, Copy, PartialEq)]
pub enum Field {
    Id,
    Sex,
    Age,
    Birth,
    Balance,
    Fund,
    Payout,
    Group,
    EntryYear,
}

/// Each field's key under `columns`, and the headers that mean it, folded and without spaces.
pub const FIELDS: [(&str, &str); 9] = [
    (
        "id",
        "id identifier identificador identificacion memberid member sourceid idafiliado idmiembro idpensionado afiliado rut run folio codigo",
    ),
    ("sex", "sex sexo gender genero"),
    ("age", "age edad entryage ageyears edadanos"),
    (
        "date_of_birth",
        "dateofbirth birthdate dob birth born birthday fechadenacimiento fechanacimiento fechanac fechadenac fnacimiento fnac nacimiento",
    ),
    (
        "balance",
        "balance saldo accountbalance balanceuf saldouf saldoenuf saldocuenta saldototal premium prima monto",
    ),
    ("fund", "fund fondo tipodefondo tipofondo multifondo"),
    (
        "payout",
        "payout payoutoption option modalidad modalidaddepension modalidaddepago opcion opciondepago pago",
    ),
    ("group", "group mortalitygroup grupo grupodemortalidad grupomortalidad"),
    (
        "entry_year",
        "entryyear yearofentry joinyear anodeingreso anoingreso anodeentrada anoentrada aniodeingreso anioingreso",
    ),
];

/// How far down a header may be, in rows that are not blank.
const TITLE_ROWS: usize = 200;

pub struct Header {
    pub row: usize,
    columns: [Vec<usize>; 9],
}

impl Header {
    /// The first row that names an id, a sex, an age or date of birth, and a balance.
    pub fn find(sheet: &Sheet, given: &[Option<String>], key: &str) -> Result<Self> {
        let at = |row: usize| {
            let mut columns: [Vec<usize>; 9] = Default::default();
            for (column, text) in sheet.filled(row) {
                let (name, folded) = (header_name(text), fold(text));
                let chosen =
                    given.iter().position(|name| name.as_ref().is_some_and(|n| fold(n) == folded));
                let usual = || {
                    (0..9)
                        .find(|&f| given[f].is_none() && FIELDS[f].1.split(' ').any(|n| n == name))
                };
                if let Some(field) = chosen.or_else(usual) {
                    columns[field].push(column);
                }
            }
            Self { row, columns }
        };
        let lacks = |header: &Self| {
            let has = |field: usize| !header.columns[field].is_empty();
            let needed = |field: usize| match field {
                0 | 1 | 4 => true,
                2 if !has(3) => true,
                _ => given[field].is_some(),
            };
            (0..9)
                .filter(|&field| needed(field) && !has(field))
                .map(|f| FIELDS[f].0)
                .collect::<Vec<_>>()
        };
        let candidates = (0..sheet.rows().min(TITLE_ROWS)).map(at);
        let Some(header) = candidates.min_by_key(|header| lacks(header).len()) else {
            return refuse("is empty");
        };
        match lacks(&header)[..] {
            [] => Ok(header),
            ref missing => refuse(format!(
                "has no column for {}. A roster needs id, sex, age or date of birth, and balance; \
                 row {} has {:?}. Name a column with `{key}.columns.{}`",
                missing.join(", "),
                sheet.line(header.row),
                sheet.filled(header.row).take(20).map(|cell| cell.1).collect::<Vec<_>>(),
                missing[0],
            )),
        }
    }

    /// Refuses two columns for one field, unless one bears the field's own name and the other
    /// only a synonym, as `id` beside `RUT`.
    pub fn settle(&mut self, sheet: &Sheet, key: &str) -> Result<()> {
        for (columns, (field, _)) in self.columns.iter_mut().zip(FIELDS) {
            let names: Vec<&str> = columns.iter().map(|&c| sheet.text(self.row, c)).collect();
            if field == "id" && names.iter().any(|name| header_name(name) == "id") {
                columns.retain(|&column| header_name(sheet.text(self.row, column)) == "id");
            }
            if columns.len() > 1 {
                return refuse(format!(
                    "columns {names:?} could each be the {field}; set `{key}.columns.{field}`"
                ));
            }
        }
        Ok(())
    }

    /// Stops using a field's column, and says whether there was one.
    pub fn forget(&mut self, field: Field) -> bool {
        !std::mem::take(&mut self.columns[field as usize]).is_empty()
    }

    pub fn column(&self, field: Field) -> Option<usize> {
        self.columns[field as usize].first().copied()
    }

    /// `field = "header"` for each column in use, then those that are not.
    pub fn describe(&self, sheet: &Sheet) -> (String, Vec<String>) {
        let named = |(columns, (field, _)): (&Vec<usize>, (&str, &str))| {
            Some(format!("{field} = {:?}", sheet.text(self.row, *columns.first()?)))
        };
        let used: Vec<String> = self.columns.iter().zip(FIELDS).filter_map(named).collect();
        let unused =
            sheet.filled(self.row).filter(|c| !self.columns.iter().any(|f| f.contains(&c.0)));
        (used.join(", "), unused.map(|cell| cell.1.into()).collect())
    }

    /// Whether a row has nothing in any column that is used.
    pub fn is_beside(&self, sheet: &Sheet, row: usize) -> bool {
        self.columns.iter().flatten().all(|&column| sheet.text(row, column).is_empty())
    }

    /// Whether a row that has no sex holds a total.
    pub fn is_total(&self, sheet: &Sheet, row: usize) -> bool {
        let words = ["total", "totals", "totales", "subtotal", "sum", "suma"];
        sheet.filled(row).any(|(_, text)| has_word(&fold(text), &words))
    }

    /// The rows after the header, less the notes at the foot. A note is prose with no sex, age or
    /// balance, so a member's incomplete row is still reported.
    pub fn members(&self, sheet: &Sheet) -> Range<usize> {
        let is_note = |row: usize| {
            let cell = |field| {
                self.column(field).map(|column| sheet.cell(row, column)).unwrap_or_default()
            };
            let is_number = |field| {
                [DecimalMark::Point, DecimalMark::Comma]
                    .iter()
                    .any(|m| m.parse(cell(field)).is_some())
            };
            let first = sheet.filled(row).next().map_or("", |cell| cell.1);
            let set_apart = sheet.line(row) > sheet.line(row - 1) + 1;
            let is_prose = first.contains([' ', ':', '*', '#'])
                || (set_apart && !first.contains(|c: char| c.is_ascii_digit()));
            let has_sex = super::roster::sex_code(cell(Field::Sex).text).is_some();
            self.is_beside(sheet, row)
                || (is_prose && !has_sex && !is_number(Field::Balance) && !is_number(Field::Age))
        };
        let last = (self.row + 1..sheet.rows()).rev().find(|&row| !is_note(row));
        self.row + 1..last.unwrap_or(self.row) + 1
    }
}
