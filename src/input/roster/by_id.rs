//! A file whose rows name a roster's households by their ids.

use hashbrown::HashMap;

use super::header::TITLE_ROWS;
use super::id::{self, PersonId};
use super::vocabulary::{FILLERS, RosterField};
use crate::error::{Result, refuse};
use crate::input::faults::Faults;
use crate::input::sheet::{Sheet, letters};
use crate::input::text::{fold, header_name, is_one_of, listed, quoted, unescaped, without};
use crate::input::{InputFile, Reading};
use crate::messages::{Message, debug, msg};
use crate::population::Roster;

/// A field's key under `columns`, and the lists of headers that mean it.
pub type Field = (&'static str, &'static [&'static str]);

pub struct ById<const N: usize> {
    pub sheet: Sheet,
    pub header: usize,
    pub id: usize,
    /// By field.
    pub columns: [Option<usize>; N],
    /// Each row, with its household's place on the roster if it has one.
    rows: Vec<(usize, Option<usize>)>,
}

/// The columns of a `row` that may be the field `key`, which has these `headers`.
fn candidates(
    (sheet, row): (&Sheet, usize),
    reading: &Reading,
    key: &str,
    headers: &[&str],
) -> Vec<usize> {
    let is_named = |name: &str| headers.iter().any(|list| is_one_of(name, list));
    let exact = |text: &str| is_named(&header_name(text));
    let loose = |text: &str| is_named(&without(&fold(text), FILLERS).replace(' ', ""));
    let those = |is_it: &dyn Fn(&str) -> bool| {
        let read = sheet.filled(row).filter(|cell| !reading.ignores(cell.1));
        Vec::from_iter(read.filter(|cell| is_it(cell.1)).map(|cell| cell.0))
    };
    if let Some(given) = reading.column(key) {
        return those(&|text| fold(text) == fold(given));
    }
    // Of several, the one that has the field's own name is meant.
    let own =
        |text: &str| [key, "sourceid"].map(header_name).contains(&header_name(text)) && exact(text);
    [those(&own), those(&exact), those(&loose)]
        .into_iter()
        .find(|own| !own.is_empty())
        .unwrap_or_default()
}

impl<const N: usize> ById<N> {
    /// Finds the header: the first row with an id and any of the fields that are `needed`.
    pub fn read(
        file: &mut InputFile,
        reading: &Reading,
        roster: &Roster,
        (fields, needed): ([Field; N], &[usize]),
    ) -> Result<Self> {
        file.is_personal = true;
        let key = file.key.clone();
        let ids = [RosterField::Id.headers()];
        let find = |sheet: &Sheet| {
            let has =
                |row, name, headers| !candidates((sheet, row), reading, name, headers).is_empty();
            let is_header = |&row: &usize| {
                has(row, "id", &ids)
                    && needed.iter().any(|&own| has(row, fields[own].0, fields[own].1))
            };
            (0..sheet.rows().min(TITLE_ROWS)).find(is_header).map_or_else(
                || {
                    let names = needed.iter().map(|&own| format!("`{}`", fields[own].0));
                    refuse(msg!("file-no-id-header", names = Message::joined(names, ", "), key))
                },
                Ok,
            )
        };
        let found = file.sheets_with(reading, &|_| true, find)?;
        let (sheet, header) = file.only_sheet(found)?;
        let column = |name: &str, headers: &[&str]| match candidates(
            (&sheet, header),
            reading,
            name,
            headers,
        )[..]
        {
            [] if reading.column(name).is_none() => Ok(None),
            [only] => Ok(Some(only)),
            ref several => {
                let all = sheet
                    .filled(header)
                    .filter(|own| several.is_empty() || several.contains(&own.0));
                let all = Vec::from_iter(all.map(|cell| cell.1));
                let cause =
                    msg!("roster-ambiguous-columns", all = listed(&all), field_key = name, key);
                refuse(cause.offering(format!("{key}.columns.{name}"), all))
            }
        };
        let id = column("id", &ids)?.unwrap_or(0);
        let mut columns = [None; N];
        for (found, (name, headers)) in columns.iter_mut().zip(fields) {
            *found = column(name, headers)?;
        }
        let mut table = Self { sheet, header, id, columns, rows: Vec::new() };
        table.rows = table.find_rows(file, reading, roster)?;
        let (letters, unused): (Vec<_>, Vec<_>) =
            table.unused(reading).map(|(column, name)| (letters(column), name)).unzip();
        if !unused.is_empty() {
            let headers = Message::confidential(debug(&unused), letters.join(", "));
            file.note(msg!("file-unused-columns", headers));
        }
        Ok(table)
    }

    /// The columns that neither we nor the scenario's keys account for, with their headers.
    pub fn unused<'a>(&'a self, reading: &'a Reading) -> impl Iterator<Item = (usize, &'a str)> {
        let all =
            (0..self.sheet.width(self.header)).map(|at| (at, self.sheet.text(self.header, at)));
        all.filter(|&(column, name)| {
            column != self.id
                && !self.columns.contains(&Some(column))
                && !reading.accounts_for(name)
        })
    }

    /// The rows under the header, less the notes at the foot. A row that names a household is no note.
    fn find_rows(
        &self,
        file: &mut InputFile,
        reading: &Reading,
        roster: &Roster,
    ) -> Result<Vec<(usize, Option<usize>)>> {
        let sheet = &self.sheet;
        let id_in = |row: usize| id::person(unescaped(sheet.text(row, self.id)));
        let is_alone = |row: usize| sheet.filled(row).count() == 1;
        let words = |row: usize| {
            let text = sheet.filled(row).next().filter(|_| is_alone(row)).map_or("", |cell| cell.1);
            text.split([' ', ';', ',', '|', '\t']).filter(|word| !word.is_empty()).map(id::person)
        };
        let named = (0..sheet.rows()).flat_map(|row| words(row).chain([id_in(row)]));
        let mut places: HashMap<PersonId, Option<usize>> = named.map(|id| (id, None)).collect();
        for (place, member) in roster.members.iter().enumerate() {
            if let Some(found) = places.get_mut(&id::person(roster.ids.of(member))) {
                *found = Some(place);
            }
        }
        let names_one =
            |row: usize| words(row).take(1).chain([id_in(row)]).any(|id| places[&id].is_some());
        if let Some(row) = (0..self.header).find(|&row| names_one(row)) {
            return refuse(msg!("roster-member-above-header", line = sheet.line(row)));
        }
        let is_note =
            |&row: &usize| words(row).count() > 1 && !names_one(row) && !sheet.is_unsplit(row);
        let end = (self.header + 1..sheet.rows()).rev().find(|row| !is_note(row));
        let end = end.unwrap_or(self.header) + 1;
        if end < sheet.rows() {
            let text = Message::confidential(format!(": {}", quoted(&sheet.joined(end))), "");
            file.note(msg!("roster-footnotes", line = sheet.line(end), text));
        }
        let headers = Vec::from_iter(sheet.filled(self.header));
        let rows =
            reading.pick_rows(sheet, &headers, (self.header + 1..end).collect(), &file.key)?;
        file.note_hidden(sheet, rows.iter().copied());
        Ok(rows.into_iter().map(|row| (row, places[&id_in(row)])).collect())
    }

    pub fn rows(&self) -> impl Iterator<Item = usize> + Clone {
        self.rows.iter().map(|own| own.0)
    }

    /// Hands `take` each row with its household's place. It gives the column and the cause of any fault,
    /// and all bad rows are refused together.
    pub fn each_row(
        &self,
        mut take: impl FnMut(usize, usize) -> std::result::Result<(), (usize, Message)>,
    ) -> Result<()> {
        let sheet = &self.sheet;
        let mut faults = Faults::new(sheet);
        for &(row, place) in &self.rows {
            let outcome = match (id::fault(sheet.cell(row, self.id)), place) {
                _ if sheet.width(row) > sheet.width(self.header) => {
                    Err((sheet.width(row) - 1, msg!("cell-beyond-header")))
                }
                (Some(cause), _) => Err((self.id, cause)),
                (None, None) => Err((self.id, msg!("cell-unknown-id"))),
                (None, Some(place)) => take(row, place),
            };
            if let Err((column, cause)) = outcome {
                let is_blank = sheet.text(row, column).is_empty();
                let cause = if is_blank { msg!("cell-missing") } else { cause };
                faults.add::<()>((row, column), sheet.text(self.header, column), cause);
            }
        }
        faults.finish()
    }
}
