//! The currency of a roster's balances.

use hashbrown::HashMap;
use indexmap::IndexSet;

use super::Rules;
use super::header::RosterHeader;
use super::vocabulary::RosterField;
use crate::error::{Result, refuse};
use crate::input::money::{self, DOLLAR_SIGN, Money};
use crate::input::sheet::Sheet;
use crate::input::text::fold;
use crate::input::{InputFile, number};
use crate::messages::{Message, debug, msg};

/// Refuses balances in more than one currency, whether their cells or another column name it.
fn check_one_currency<'a>(sheet: &'a Sheet, header: &RosterHeader, rows: &[usize]) -> Result<()> {
    let balances = header.column(RosterField::Balance).unwrap_or(0);
    let in_cell = |row: usize| number::currency_in(sheet.text(row, balances));
    let in_column =
        |row: usize| Some(sheet.text(row, header.currency?)).filter(|text| !text.is_empty());
    for currency in [&in_cell as &dyn Fn(usize) -> Option<&'a str>, &in_column] {
        let mut named = rows.iter().filter_map(|&row| Some((row, currency(row)?)));
        let Some((first_row, first)) = named.next() else { continue };
        if let Some((row, other)) = named.find(|named| !money::is_same_currency(first, named.1)) {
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

/// The currency in a header such as `Saldo (UF)`, `saldo_pesos` or `SaldoUF`.
pub fn in_header(name: &str, money: &Money) -> Option<String> {
    let words = fold(name);
    let joined =
        ["saldo", "balance", "monto", "pension"].map(|lead| words.strip_prefix(lead).unwrap_or(""));
    let is_currency = |word: &&str| {
        !word.is_empty() && money::usual_code(word).is_some() || money.rate(word).is_some()
    };
    let after_lead = joined.into_iter().map(|rest| rest.trim().trim_start_matches("en "));
    let named = after_lead.chain(words.split(' ').rev()).find(is_currency);
    // Three capitals in brackets are the code of a currency, whether or not we know it.
    let is_code =
        |part: &&str| part.len() == 3 && part.bytes().all(|byte| byte.is_ascii_uppercase());
    let bracketed = name.split(['(', ')', '[', ']']).skip(1).find(is_code);
    named.or(number::currency_in(name)).or(bracketed).map(Into::into)
}

/// How many of a currency make one of the unit, or why that is not known.
type ExchangeRate = std::result::Result<f64, Message>;

/// Converts balances to the scenario's unit.
pub struct Currencies<'a> {
    sheet: &'a Sheet,
    header: &'a RosterHeader,
    money: &'a Money,
    key: &'a str,
    /// That of the rows which name none, unless it cannot be told.
    usual: Option<String>,
    rates: HashMap<String, Option<f64>>,
}

impl<'a> Currencies<'a> {
    /// Those that the row's balance and its currency column name.
    fn named(&self, row: usize) -> [Option<&'a str>; 2] {
        let balance = self.sheet.text(row, self.header.column(RosterField::Balance).unwrap_or(0));
        let in_column = self.header.currency.map(|column| self.sheet.text(row, column));
        [money::split(balance).1, in_column.filter(|text| !text.is_empty())]
    }

    /// Whether the row has figures for its balance, and no currency.
    fn is_bare(&self, row: usize) -> bool {
        let balance = self.sheet.text(row, self.header.column(RosterField::Balance).unwrap_or(0));
        self.named(row) == [None; 2] && balance.contains(|c: char| c.is_ascii_digit())
    }

    fn rate(&mut self, currency: &str) -> ExchangeRate {
        let money = self.money;
        let rate = *self.rates.entry_ref(currency).or_insert_with(|| money.rate(currency));
        rate.ok_or_else(|| money.unknown(currency))
    }

    /// How many of the row's currency make one of the unit.
    pub fn rate_in(&mut self, row: usize) -> ExchangeRate {
        match self.named(row) {
            [Some(DOLLAR_SIGN), Some(currency)] if money::usual_code(currency) != Some("UF") => {
                self.rate(currency)
            }
            [Some(in_cell), Some(in_column)] if self.rate(in_cell)? != self.rate(in_column)? => {
                Err(msg!("cell-two-currencies", in_column))
            }
            // A bare `$` may be any dollar, so a stated currency says which.
            [Some(DOLLAR_SIGN), None] if self.usual.as_deref().is_some_and(is_dollar) => {
                self.usual_rate()
            }
            [Some(currency), _] | [_, Some(currency)] => self.rate(currency),
            [None, None] => self.usual_rate(),
        }
    }

    /// The same for another amount in the row, from its `cell` and the currency that its `header` names.
    pub fn rate_beside(&mut self, row: usize, cell: &str, header: Option<&str>) -> ExchangeRate {
        match money::split(cell).1.or(header) {
            Some(DOLLAR_SIGN) if self.usual.as_deref().is_some_and(is_dollar) => self.usual_rate(),
            Some(currency) => self.rate(currency),
            None => self.rate_in(row),
        }
    }

    fn usual_rate(&mut self) -> ExchangeRate {
        let usual = self.usual.take().ok_or_else(|| {
            msg!("cell-no-currency", key = self.key)
                .offering(format!("{}.currency", self.key), self.money.currencies())
        })?;
        let rate = self.rate(&usual);
        self.usual = Some(usual);
        rate
    }

    /// How each currency that was met is converted.
    pub fn describe(&self) -> Vec<Message> {
        let mut met: Vec<_> =
            self.rates.iter().filter_map(|(name, rate)| Some((name, (*rate)?))).collect();
        met.sort_by(|a, b| a.0.cmp(b.0));
        let unit = &self.money.unit;
        let said = |(currency, rate): (&String, f64)| {
            msg!("read-currency", currency, rate, unit, is_unit = rate == 1.0)
        };
        met.into_iter().map(said).collect()
    }
}

fn is_dollar(currency: &str) -> bool {
    !matches!(money::usual_code(currency), Some("UF" | "EUR" | "GBP"))
}

/// Beside amounts that name UF or dollars, a bare one may be in pesos.
fn note_bare(file: &mut InputFile, sheet: &Sheet, sign: &str, bare: Option<&usize>) {
    if let Some(&row) = bare.filter(|_| sign != DOLLAR_SIGN) {
        file.note(msg!("roster-some-without-currency", sign, line = sheet.line(row)));
    }
}

/// With `money`, how to convert the balances. Without, it refuses several currencies.
pub fn currencies<'a>(
    file: &mut InputFile,
    sheet: &'a Sheet,
    header: &'a RosterHeader,
    rows: &[usize],
    rules: &Rules<'a>,
    key: &'a str,
) -> Result<Option<Currencies<'a>>> {
    let column = header.column(RosterField::Balance).unwrap_or(0);
    let name = sheet.text(header.row, column);
    let Some(money) = rules.money else {
        check_one_currency(sheet, header, rows)?;
        let currency = |row: usize| number::currency_in(sheet.text(row, column));
        if let Some(sign) =
            rows.iter().filter_map(|&row| currency(row)).find(|&sign| sign != DOLLAR_SIGN)
        {
            note_bare(file, sheet, sign, rows.iter().find(|&&row| currency(row).is_none()));
        }
        return Ok(None);
    };
    let usual = rules.currency.clone().or_else(|| in_header(name, money));
    let mut found = Currencies { sheet, header, money, key, usual, rates: HashMap::new() };
    if let Some(currency) = found.usual.as_deref().filter(|name| money.rate(name).is_none())
        && rows.iter().any(|&row| found.is_bare(row))
    {
        return refuse(
            msg!(
                "roster-header-currency",
                name = debug(name),
                cause = money.unknown(currency),
                key
            )
            .offering(format!("{key}.currency"), money.currencies()),
        );
    }
    if found.usual.is_none() {
        let named: IndexSet<&str> =
            rows.iter().flat_map(|&row| found.named(row)).flatten().collect();
        found.usual = match named.first() {
            None => rules.default_currency.clone().or(Some(money.unit.clone())),
            Some(&first) if named.iter().all(|other| money::is_same_currency(first, other)) => {
                note_bare(file, sheet, first, rows.iter().find(|&&row| found.is_bare(row)));
                Some(first.into())
            }
            Some(_) => None,
        };
    }
    Ok(Some(found))
}
