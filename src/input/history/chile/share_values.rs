//! One fund's `vcf` files. Each is a run of blocks, and each block has a header of its own, because
//! the managers change.

use std::collections::BTreeMap;
use std::path::Path;

use crate::error::{Result, refuse};
use crate::input::date::{Date, Dates};
use crate::input::faults::Faults;
use crate::input::history::vocabulary::{ASSETS, PROVISIONAL, SHARE_VALUE};
use crate::input::sheet::Sheet;
use crate::input::text::{fold, mentions, words};
use crate::input::{DateOrder, DecimalMark, InputFile, Reading, number};
use crate::messages::msg;

#[derive(Clone, Copy, Debug, PartialEq)]
pub struct ManagedFund {
    pub share_value: f64,
    pub assets: f64,
}

/// By manager.
pub type Day = BTreeMap<String, ManagedFund>;

#[derive(Default)]
pub struct ShareValues(pub BTreeMap<Date, Day>);

/// A manager's columns.
struct Manager<'a> {
    name: &'a str,
    share_value: usize,
    assets: usize,
}

struct ManagerColumns<'a> {
    dates: usize,
    managers: Vec<Manager<'a>>,
    width: usize,
    rows: Vec<usize>,
    is_provisional: bool,
}

fn says(sheet: &Sheet, row: usize, column: usize, phrases: &str) -> bool {
    let text = sheet.text(row, column);
    text.starts_with(char::is_alphabetic) && mentions(&fold(text), phrases)
}

/// The block whose header begins at `row`, if one does.
fn headed(sheet: &Sheet, row: usize) -> Option<ManagerColumns<'_>> {
    let (dates, _) = sheet.filled(row).next().filter(|cell| !starts_like_a_date(cell.1))?;
    let is_pair = |&(column, _): &(usize, &str)| {
        says(sheet, row + 1, column, SHARE_VALUE) && says(sheet, row + 1, column + 1, ASSETS)
    };
    let manager = |(column, name)| Manager { name, share_value: column, assets: column + 1 };
    let managers: Vec<Manager> = sheet.filled(row).skip(1).filter(is_pair).map(manager).collect();
    let width = sheet.width(row).max(managers.last()?.assets + 1);
    Some(ManagerColumns { dates, managers, width, rows: Vec::new(), is_provisional: false })
}

fn starts_like_a_date(text: &str) -> bool {
    text.starts_with(|c: char| c.is_ascii_digit())
}

fn blocks(sheet: &Sheet) -> Result<Vec<ManagerColumns<'_>>> {
    let mut blocks: Vec<ManagerColumns> = Vec::new();
    let mut is_provisional = false;
    let mut row = 0;
    while row < sheet.rows() {
        if let Some(block) = headed(sheet, row) {
            blocks.push(ManagerColumns {
                is_provisional: std::mem::take(&mut is_provisional),
                ..block
            });
            row += 1;
        } else if sheet.filled(row).count() == 1 && !starts_like_a_date(&sheet.joined(row)) {
            is_provisional |= mentions(&fold(&sheet.joined(row)), PROVISIONAL);
        } else if let Some(block) = blocks.last_mut() {
            block.rows.push(row);
        } else if sheet.filled(row).filter(|cell| starts_like_a_date(cell.1)).count() > 2 {
            return refuse(msg!("shares-no-header", line = sheet.line(row)));
        }
        row += 1;
    }
    if blocks.is_empty() {
        refuse(msg!("shares-no-header", line = sheet.line(sheet.rows() - 1)))
    } else {
        Ok(blocks)
    }
}

/// Whether a sheet is one of these files, with more than the one header that a plain table has.
pub fn are_in(sheet: &Sheet) -> bool {
    (0..sheet.rows()).filter(|&row| headed(sheet, row).is_some()).nth(1).is_some()
}

/// The fund in a name such as `vcfC2002-2024.csv` or `fondo C.xlsx`. Nothing inside the file says.
pub fn fund_named_by(path: &Path) -> Option<String> {
    let name = words(&path.file_stem()?.to_string_lossy());
    let names = |letter: &&str| {
        ["vcf", "vcf ", "fondo ", "fund "]
            .iter()
            .any(|lead| mentions(&name, &format!("{lead}{letter}")))
    };
    ["a", "b", "c", "d", "e"].into_iter().find(names).map(str::to_uppercase)
}

impl ManagerColumns<'_> {
    /// A manager whose share value is blank or zero has none that day.
    fn day(&self, sheet: &Sheet, row: usize, mark: DecimalMark, faults: &mut Faults) -> Day {
        if sheet.width(row) > self.width {
            faults.add::<()>((row, self.width), "", msg!("cell-beyond-header"));
        }
        let holding = |manager: &Manager| {
            let [share_value, assets] = [manager.share_value, manager.assets].map(|column| {
                let cell = sheet.cell(row, column);
                match mark.parse(cell) {
                    Some(value @ 0.0..1e30) => Some(value),
                    _ if number::is_missing(cell) => None,
                    _ => faults.add((row, column), manager.name, msg!("cell-not-a-number")),
                }
            });
            let share_value = share_value.filter(|&value| value > 0.0)?;
            let assets = assets.or_else(|| {
                faults.add((row, manager.assets), manager.name, msg!("cell-missing"))
            })?;
            Some((manager.name.to_uppercase(), ManagedFund { share_value, assets }))
        };
        self.managers.iter().filter_map(holding).collect()
    }
}

impl ShareValues {
    /// Adds a file's confirmed days. Any that are known already must agree.
    pub fn read(&mut self, file: &mut InputFile, reading: &Reading) -> Result<()> {
        let key = file.key.clone();
        let found = file.sheets_with(reading, &|_| true, |sheet| blocks(sheet).map(drop))?;
        let (sheet, ()) = file.only_sheet(found)?;
        let (provisional, confirmed): (Vec<ManagerColumns>, Vec<ManagerColumns>) =
            blocks(&sheet)?.into_iter().partition(|block| block.is_provisional);
        if let Some(&row) = provisional.iter().flat_map(|block| &block.rows).next() {
            file.note(msg!("shares-provisional", line = sheet.line(row)));
        }

        let rows =
            || confirmed.iter().flat_map(|block| block.rows.iter().map(move |&row| (block, row)));
        let dates = rows().map(|(block, row)| (row, block.dates));
        let order = DateOrder::detect(&sheet, dates, reading.dates, &key)?;
        let dates = Dates::of(&sheet, order.unwrap_or(DateOrder::DayFirst));
        let values = rows().flat_map(|(block, row)| {
            block.managers.iter().map(move |manager| (row, manager.share_value))
        });
        let mark = DecimalMark::detect(&sheet, values, reading.decimal, &key)?;

        let mut faults = Faults::new(&sheet);
        for (block, row) in rows() {
            let day = block.day(&sheet, row, mark, &mut faults);
            let Some(date) =
                dates.parse(sheet.text(row, block.dates)).filter(|date| date.year >= 1800)
            else {
                faults.add::<()>((row, block.dates), "", msg!("cell-not-a-full-date"));
                continue;
            };
            let known = self.0.entry(date).or_default();
            for (manager, holding) in day {
                if known
                    .insert(manager, holding)
                    .is_some_and(|old| old.share_value != holding.share_value)
                {
                    return refuse(msg!(
                        "shares-disagree",
                        line = sheet.line(row),
                        date = date.to_string()
                    ));
                }
            }
        }
        faults.finish()?;
        file.read_as.push(mark.name());
        file.read_as.push(msg!(
            "read-share-values",
            days = rows().count(),
            blocks = confirmed.len()
        ));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_files_name_gives_its_fund() {
        let fund = |name: &str| fund_named_by(Path::new(name));
        assert_eq!(fund("data/vcfA2002-2024.csv").unwrap(), "A");
        assert_eq!(fund("vcfE-to-2020-07 (1).csv").unwrap(), "E");
        assert_eq!(fund("Fondo_c.xlsx").unwrap(), "C");
        assert_eq!(fund("vcfC/a copy.csv"), None);
    }
}
