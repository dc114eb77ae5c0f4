//! Whether a roster's balances are all in one unit of money.

use super::header::Header;
use super::vocabulary::{Field, MULTIPLES};
use crate::error::{Result, refuse};
use crate::input::sheet::Sheet;
use crate::input::text::{fold, mentions};
use crate::input::{InputFile, number};
use crate::messages::{debug, msg};

/// Refuses balances in more than one currency, whether their cells or another column name it.
fn check_one_currency<'a>(sheet: &'a Sheet, header: &Header, rows: &[usize]) -> Result<()> {
    let balances = header.column(Field::Balance).unwrap_or(0);
    let in_cell = |row: usize| number::currency_in(sheet.text(row, balances));
    let in_column =
        |row: usize| Some(sheet.text(row, header.currency?)).filter(|text| !text.is_empty());
    for currency in [&in_cell as &dyn Fn(usize) -> Option<&'a str>, &in_column] {
        let mut named = rows.iter().filter_map(|&row| Some((row, currency(row)?)));
        let Some((first_row, first)) = named.next() else { continue };
        if let Some((row, other)) = named.find(|named| !number::is_same_currency(first, named.1)) {
            return refuse(msg!(
                "roster-several-currencies",
                first,
                line = sheet.line(first_row),
                other,
                other_line = sheet.line(row)
            ));
        }
    }
    Ok(())
}

/// Refuses several currencies, and notes what else may put the balances in another unit.
pub fn check(file: &mut InputFile, sheet: &Sheet, header: &Header, rows: &[usize]) -> Result<()> {
    check_one_currency(sheet, header, rows)?;
    let column = header.column(Field::Balance).unwrap_or(0);
    let name = sheet.text(header.row, column);
    if mentions(&fold(name), MULTIPLES) {
        file.note(msg!("roster-in-thousands", name = debug(&name)));
    }
    // Beside amounts that name UF or dollars, a bare one may be in pesos.
    let currency = |row: usize| number::currency_in(sheet.text(row, column));
    let named = rows.iter().filter_map(|&row| currency(row)).find(|&sign| sign != "$");
    let bare = named.and_then(|_| rows.iter().find(|&&row| currency(row).is_none()));
    if let (Some(sign), Some(&row)) = (named, bare) {
        let line = sheet.line(row);
        file.note(msg!("roster-some-without-currency", sign, line));
    }
    Ok(())
}
