//! Columns that may change who is in the pool, in a form that we do not read. To pass over one in silence
//! would enrol the dead, or one member for a thousand.

use super::Rules;
use super::header::RosterHeader;
use super::vocabulary::{
    ABSENT, CIVIL_STATUS, DEATH_OR_EXIT, FILLERS, STATUS, WEIGHT_HEADERS, WEIGHTS,
};
use crate::error::{Result, refuse};
use crate::input::number;
use crate::input::sheet::Sheet;
use crate::input::text::{fold, header_name, is_one_of, mentions, quoted, without, words};
use crate::messages::msg;

#[derive(Clone, Copy)]
enum Unread {
    DeathOrExit,
    Weight,
    CivilStatus,
    /// Only its cells can tell.
    Status,
}

impl Unread {
    fn headed(header: &str) -> Option<Self> {
        let said = words(header);
        let names = |list: &str| {
            mentions(&said, list) || is_one_of(&header_name(header), &list.replace(' ', ""))
        };
        let is_weight = names(WEIGHTS) || is_one_of(&said, WEIGHT_HEADERS);
        let is_status = is_one_of(&without(&said, FILLERS), STATUS);
        let is_benefit = mentions(&said, "benefit, beneficio, probability, probabilidad");
        let kinds = [
            (names(DEATH_OR_EXIT) && !is_benefit, Self::DeathOrExit),
            (is_weight, Self::Weight),
            (names(CIVIL_STATUS), Self::CivilStatus),
            (is_status, Self::Status),
        ];
        kinds.into_iter().find(|kind| kind.0).map(|kind| kind.1)
    }

    fn changes_the_pool(self, text: &str) -> bool {
        match self {
            Self::Weight => number::whole(text) != Some(1),
            Self::Status => mentions(&fold(text), ABSENT),
            Self::DeathOrExit | Self::CivilStatus => true,
        }
    }

    fn name(self) -> &'static str {
        match self {
            Self::DeathOrExit | Self::Status => "exit",
            Self::Weight => "weight",
            Self::CivilStatus => "civil",
        }
    }
}

/// Whether a column of this name is to be checked.
pub fn matters(header: &str, rules: &Rules) -> bool {
    Unread::headed(header).is_some() && !rules.reading.accounts_for(header)
}

pub fn check(
    sheet: &Sheet,
    header: &RosterHeader,
    rows: &[usize],
    rules: &Rules,
    key: &str,
) -> Result<()> {
    for (column, name) in sheet.filled(header.row) {
        let is_unused = header.used().all(|used| used != column) && matters(name, rules);
        let Some(kind) = Unread::headed(name).filter(|_| is_unused) else { continue };
        let matters = |&&row: &&usize| {
            let cell = sheet.cell(row, column);
            !number::is_missing(cell) && kind.changes_the_pool(cell.text)
        };
        if let Some(&row) = rows.iter().find(matters) {
            let [header, value] = [name, sheet.text(row, column)].map(quoted);
            let line = sheet.line(row);
            return refuse(
                msg!("roster-unread-column", header, kind = kind.name(), line, value, key)
                    .offering(format!("{key}.ignore"), [name]),
            );
        }
    }
    Ok(())
}
