//! A plain table of returns, gross returns or levels, checked against what it claims to be.

use super::names::MarketSeries;
use super::signature::{self, SeriesKind, SeriesShape};
use super::table::{HistoryTable, UnbrokenMonths};
use super::vocabulary::{EXCESS_MARKET, RISKLESS};
use super::{HistoryChoice, remarks};
use crate::error::{Result, refuse};
use crate::input::faults::Faults;
use crate::input::sheet::Cell;
use crate::input::text::{header_name, listed};
use crate::input::{InputFile, number};
use crate::market::History;
use crate::messages::{debug, msg};

struct Reader<'a> {
    table: &'a HistoryTable<'a>,
    series: &'a [MarketSeries],
    choice: &'a HistoryChoice,
    key: String,
}

impl Reader<'_> {
    fn values(
        &self,
        series: &MarketSeries,
        kind: SeriesKind,
        faults: &mut Faults,
    ) -> Vec<Option<f64>> {
        let power = self.power(series, kind);
        let parse = |cell: Cell| self.table.mark.parse_scaled(cell, power);
        self.table.values(&series.column, kind, parse, faults)
    }

    /// Its figures as written. Zeros are left out, since among levels they mean "missing".
    fn written(&self, series: &MarketSeries) -> Vec<f64> {
        let table = self.table;
        let faults = &mut Faults::new(self.table.sheet);
        let values =
            table.values(&series.column, SeriesKind::Returns, |c| table.mark.parse(c), faults);
        values.into_iter().flatten().filter(|&value| value != 0.0).collect()
    }

    fn shape(&self, series: &MarketSeries) -> SeriesShape {
        signature::shape(&self.written(series))
    }

    fn has_percent_signs(&self, series: &MarketSeries) -> bool {
        let rows = self.table.calendar.rows.iter();
        rows.map(|dated| self.table.sheet.cell(dated.row, series.column.index))
            .any(number::has_unit)
    }

    /// A fund whose figures are plainly fractions, which `unit` would spoil.
    fn fund_in_fractions(&self) -> Option<&MarketSeries> {
        self.series.iter().find(|series| {
            !series.is_inflation()
                && !series.column.name.contains('%')
                && !self.has_percent_signs(series)
                && signature::is_surely_fractions(&self.written(series))
        })
    }

    /// Whether a fund is on both sides of 1, as gross returns are and a steady 1% is not.
    fn has_losses(&self) -> bool {
        self.series.iter().filter(|series| !series.is_inflation()).any(|series| {
            let values = self.written(series);
            [0.5..0.99, 1.01..1.5]
                .iter()
                .all(|side| values.iter().any(|value| side.contains(value)))
        })
    }

    /// The kind that all the funds' columns share.
    fn kind_of_funds(&self) -> Result<SeriesKind> {
        if let Some(kind) = self.choice.kind {
            return Ok(kind);
        }
        let key = &self.key;
        let funds: Vec<(&str, SeriesShape)> = self
            .series
            .iter()
            .filter(|s| !s.is_inflation())
            .map(|s| (&*s.column.name, self.shape(s)))
            .collect();
        let first = |shapes: &[SeriesShape]| {
            funds.iter().find(|fund| shapes.contains(&fund.1)).map(|fund| fund.0)
        };
        let is_in_percent =
            self.choice.is_scaled() || funds.iter().any(|fund| fund.0.contains('%'));
        let returns = first(&[SeriesShape::Fractions, SeriesShape::Percents]);
        match (returns, first(&[SeriesShape::Levels]), first(&[SeriesShape::Gross])) {
            (Some(returns), Some(levels), _) => refuse(msg!(
                "history-returns-and-levels",
                returns = debug(&returns),
                levels = debug(&levels),
                key
            )),
            // A bill rate in percent may hover near 1.
            (Some(_), None, _) => Ok(SeriesKind::Returns),
            (None, Some(_), _) => Ok(SeriesKind::Levels),
            (None, None, Some(_)) if !is_in_percent || self.has_losses() => Ok(SeriesKind::Gross),
            (None, None, _) if is_in_percent => Ok(SeriesKind::Returns),
            (None, None, _) => {
                refuse(msg!("history-levels-or-percent", header = debug(&funds[0].0), key))
            }
        }
    }

    /// Prices often come as an index beside returns, or as a rate beside levels.
    fn kind_of_inflation(&self, series: &MarketSeries, funds: SeriesKind) -> SeriesKind {
        match (self.shape(series), funds) {
            (SeriesShape::Levels, _) => SeriesKind::Levels,
            (SeriesShape::Gross, SeriesKind::Returns) if self.choice.is_scaled() => {
                SeriesKind::Returns
            }
            (SeriesShape::Gross, _) => SeriesKind::Gross,
            (SeriesShape::Fractions | SeriesShape::Percents, _) => SeriesKind::Returns,
            (SeriesShape::Unclear, _) => funds,
        }
    }

    /// The power of ten that a column's values are in.
    fn power(&self, series: &MarketSeries, kind: SeriesKind) -> i32 {
        match kind {
            SeriesKind::Levels => 0,
            SeriesKind::Gross if self.shape(series) == SeriesShape::Gross => 0,
            _ => self.choice.power.unwrap_or(if series.column.name.contains('%') { -2 } else { 0 }),
        }
    }

    fn check_unit(
        &self,
        series: &MarketSeries,
        kind: SeriesKind,
        returns: &[f64],
        all: &[Vec<f64>],
    ) -> Result<()> {
        let header = &series.column.name;
        let key = &self.key;
        let is_given = self.choice.power.is_some() || kind == SeriesKind::Levels;
        let typical = signature::typical_size(returns);
        let is_impossible = returns.iter().any(|&value| !(value > -1.0 && value <= 10.0));
        if kind == SeriesKind::Returns
            && !is_given
            && (is_impossible || signature::shape(returns) != SeriesShape::Fractions)
        {
            if let Some(fund) = self.fund_in_fractions().filter(|fund| fund.name != series.name) {
                return refuse(msg!(
                    "history-mixed-units",
                    name = debug(&fund.column.name),
                    header = debug(&header),
                    typical
                ));
            }
            return refuse(msg!("history-not-fractions", header = debug(&header), typical, key));
        }
        if is_impossible || (self.choice.kind.is_some() && typical > 0.5) {
            return refuse(msg!(
                "history-impossible-return",
                header = debug(&header),
                kind = kind.name(),
                key
            ));
        }
        // Excel stores 1% as 0.01, whatever the header says.
        if header.contains('%')
            && !is_given
            && !self.has_percent_signs(series)
            && all.iter().flatten().all(|value| value.abs() < 0.005)
        {
            return refuse(msg!("history-percent-header", header = debug(&header), key));
        }
        Ok(())
    }
}

/// Gives Kenneth French's factors the two series that a portfolio can hold.
fn add_french_portfolio(file: &mut InputFile, history: &mut History) {
    let place = |wanted: &str| history.names.iter().position(|name| header_name(name) == wanted);
    let (Some(excess), Some(riskless), None, None) =
        (place(EXCESS_MARKET), place(RISKLESS), place("stocks"), place("bills"))
    else {
        return;
    };
    let bills = history.returns[riskless].clone();
    let stocks =
        history.returns[excess].iter().zip(&bills).map(|(excess, bill)| excess + bill).collect();
    history.names.extend(["stocks".into(), "bills".into()]);
    history.returns.extend([stocks, bills]);
    file.read_as.push(msg!("read-french-portfolio"));
    if history.inflation.iter().all(|&rate| rate == 0.0) {
        file.note(msg!("history-french-is-nominal"));
    }
}

pub fn read(
    file: &mut InputFile,
    table: &HistoryTable,
    series: &[MarketSeries],
    choice: &HistoryChoice,
) -> Result<History> {
    let reader = Reader { table, series, choice, key: file.key.clone() };
    let funds = reader.kind_of_funds()?;
    let kinds: Vec<SeriesKind> = series
        .iter()
        .map(|s| if s.is_inflation() { reader.kind_of_inflation(s, funds) } else { funds })
        .collect();
    if table.calendar.is_daily && kinds.iter().any(|&kind| kind != SeriesKind::Levels) {
        return refuse(msg!("history-several-in-a-month"));
    }
    let mut faults = Faults::new(table.sheet);
    let mut columns = Vec::new();
    for (series, &kind) in series.iter().zip(&kinds) {
        remarks::check_wording(series, kind, choice, &reader.key)?;
        let mut values = reader.values(series, kind, &mut faults);
        if kind != SeriesKind::Returns {
            table.as_levels(&series.column, &mut values, &mut faults);
        }
        columns.push(values);
    }
    faults.finish()?;
    let UnbrokenMonths { first_month, series: values } = table.unbroken_months(file, &columns)?;

    // The first level gives no return. A change between two months' starts is the first month's.
    let skipped = usize::from(kinds.contains(&SeriesKind::Levels));
    let is_from_starts =
        kinds.iter().all(|&kind| kind == SeriesKind::Levels) && !table.calendar.is_at_ends();
    let first_month = if is_from_starts { first_month } else { first_month.plus(skipped) };
    let to_returns = |(values, kind): (&Vec<f64>, &SeriesKind)| -> Vec<f64> {
        (skipped..values.len()).map(|t| kind.to_return(values[t - skipped], values[t])).collect()
    };
    let all: Vec<Vec<f64>> = values.iter().zip(&kinds).map(to_returns).collect();

    let inflation = vec![0.0; all[0].len()];
    let mut history = History { first_month, names: Vec::new(), returns: Vec::new(), inflation };
    if choice.is_scaled()
        && funds == SeriesKind::Returns
        && let Some(fund) = reader.fund_in_fractions()
    {
        remarks::on_tiny_returns(file, fund);
    }
    for (place, series) in series.iter().enumerate() {
        reader.check_unit(series, kinds[place], &all[place], &all)?;
        remarks::on_series(file, series, &all[place], reader.series, choice);
        if series.is_inflation() {
            file.read_as.push(msg!(
                "read-inflation",
                kind = kinds[place].name(),
                name = debug(&series.column.name)
            ));
            history.inflation = all[place].clone();
        } else {
            history.names.push(series.name.clone());
            history.returns.push(all[place].clone());
        }
    }
    let headers: Vec<&String> =
        series.iter().filter(|s| !s.is_inflation()).map(|s| &s.column.name).collect();
    let kind = funds.name();
    let columns = listed(&headers);
    file.read_as.push(if table.calendar.is_daily {
        msg!("read-daily-funds", kind, columns)
    } else {
        msg!("read-funds", kind, columns)
    });
    if !series.iter().any(MarketSeries::is_inflation) {
        file.read_as.push(msg!("read-no-inflation"));
        if funds == SeriesKind::Levels {
            file.note(msg!("history-levels-taken-as-real"));
        }
    }
    add_french_portfolio(file, &mut history);
    Ok(history)
}
