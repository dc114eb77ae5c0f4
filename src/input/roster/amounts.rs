//! A row's money: its balance, and any other amounts beside it.

use super::member::RosterRows;
use super::vocabulary::RosterField;
use crate::input::money::{self, Money};
use crate::input::number;
use crate::input::sheet::Cell;
use crate::limits;
use crate::messages::{Message, msg};

/// An amount without its currency, where the scenario can convert that.
pub fn bare<'a>(cell: Cell<'a>, money: Option<&Money>) -> Cell<'a> {
    if money.is_some() { Cell { text: money::split(cell.text).0, ..cell } } else { cell }
}

impl RosterRows<'_, '_> {
    /// How many of an amount's currency make one of the unit. Unless its cell or its header names one,
    /// it is in the balance's.
    fn rate(&mut self, row: usize, field: RosterField) -> Result<f64, Message> {
        let texts = |field| [row, self.header.row].map(|row| self.text(row, field).unwrap_or(""));
        let [cell, header] = texts(field);
        let of_balance = texts(RosterField::Balance);
        match &mut self.currencies {
            Some(currencies) if field == RosterField::Balance => currencies.rate_in(row),
            Some(currencies) => currencies.rate_beside(row, cell, self.stated.currency(field)),
            None if field == RosterField::Balance => Ok(1.0),
            None => {
                let named = |texts: [&str; 2]| texts.into_iter().find_map(number::currency_in);
                match (named([cell, header]), named(of_balance)) {
                    (Some(own), Some(other)) if !money::is_same_currency(own, other) => {
                        Err(msg!("cell-two-currencies", in_column = other))
                    }
                    _ => Ok(1.0),
                }
            }
        }
    }

    /// In the scenario's unit. Only a closing balance before credits can be negative.
    pub(super) fn amount(&mut self, row: usize, field: RosterField) -> Option<f64> {
        let cell = self.sheet.cell(row, self.header.column(field)?);
        let written =
            self.decimal.parse_scaled(bare(cell, self.rules.money), self.stated.power(field));
        let Some(written) = written.filter(|_| !number::has_unit(cell)) else {
            return self.bad(row, field, msg!("cell-not-an-amount", decimal = self.decimal.name()));
        };
        // Nothing is nothing in any currency.
        if written == 0.0 {
            return Some(0.0);
        }
        match self.rate(row, field).map(|rate| written / rate) {
            Err(cause) => self.bad(row, field, cause),
            Ok(..0.0) if matches!(field, RosterField::Balance | RosterField::SpouseBalance) => {
                self.bad(row, field, msg!("cell-negative-balance"))
            }
            Ok(..0.0) if field != RosterField::ClosingBeforeCredits => {
                self.bad(row, field, msg!("cell-negative"))
            }
            Ok(amount) if amount.abs() > limits::MONEY => {
                self.bad(row, field, msg!("cell-balance-too-large"))
            }
            Ok(amount) => Some(amount),
        }
    }

    /// `Some(None)` for a blank cell or no column, and `None` for a bad row.
    pub(super) fn optional_amount(
        &mut self,
        row: usize,
        field: RosterField,
    ) -> Option<Option<f64>> {
        if self.is_blank(row, field) { Some(None) } else { self.amount(row, field).map(Some) }
    }
}
