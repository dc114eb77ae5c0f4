//! An administrator's own credits, closing balances or new pensions, to be checked.

use super::amounts::bare;
use super::by_id::{ById, Field};
use super::money::in_header;
use crate::error::Result;
use crate::input::money::{self, Money};
use crate::input::wording::Wording;
use crate::input::{DecimalMark, InputFile, Reading, number};
use crate::messages::msg;
use crate::population::Roster;

/// Each is named as in the statements.
pub const FIGURES: [Field; 3] = [
    (
        "survivor_credit",
        &["survivorcredit, survivorcredits, credit, credits, mortalitycredit, credito, creditos, \
           creditodesobrevivencia, creditodesupervivencia"],
    ),
    ("closing", &["closing, closingbalance, saldofinal, saldodecierre, saldoalcierre"]),
    ("next_pension", &["nextpension, newpension, nuevapension"]),
];

/// By figure: each household's, in the roster's order, or NaN where the file has no row for it.
/// `None` for a figure that it has no column for.
pub type OwnFigures = [Option<Vec<f64>>; FIGURES.len()];

/// Amounts are in the scenario's unit, unless a cell or a header names another currency of its `money`.
pub fn read(
    file: &mut InputFile,
    reading: &Reading,
    roster: &Roster,
    money: Option<&Money>,
) -> Result<OwnFigures> {
    let table = ById::read(file, reading, roster, (FIGURES, &[0, 1, 2]))?;
    let sheet = &table.sheet;
    let columns = table.columns.iter().flatten();
    let cells = columns.flat_map(|&column| {
        table.rows().map(move |row| (row, bare(sheet.cell(row, column), money)))
    });
    let decimal = DecimalMark::detect_among(sheet, cells, reading.decimal, &file.key)?;
    let headed = table.columns.map(|column| {
        let name = sheet.text(table.header, column?);
        let currency = money.and_then(|money| in_header(name, money));
        Some((column?, Wording::of(name).take_power().unwrap_or(0), currency))
    });
    let mut figures = table.columns.map(|own| own.map(|_| vec![f64::NAN; roster.members.len()]));
    let mut first_rows = vec![None; roster.members.len()];
    table.each_row(|row, place| {
        if let Some(first) = first_rows[place].replace(row) {
            return Err((table.id, msg!("cell-duplicate-id", line = sheet.line(first))));
        }
        for ((column, power, currency), all) in
            headed.iter().flatten().zip(figures.iter_mut().flatten())
        {
            let cell = sheet.cell(row, *column);
            // A blank is how a ledger writes nothing.
            let written = match decimal.parse_scaled(bare(cell, money), *power) {
                None if cell.text.is_empty() || cell.text == "-" => Some(0.0),
                written => written.filter(|_| !number::has_unit(cell)),
            };
            let written = written
                .ok_or_else(|| (*column, msg!("cell-not-an-amount", decimal = decimal.name())))?;
            let rate = match money.zip(money::split(cell.text).1.or(currency.as_deref())) {
                Some((money, named)) => {
                    money.rate(named).ok_or_else(|| (*column, money.unknown(named)))?
                }
                None => 1.0,
            };
            all[place] = written / rate;
        }
        Ok(())
    })?;
    file.read_as.push(decimal.name());
    Ok(figures)
}
