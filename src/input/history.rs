//! Reading market history: Shiller's workbook, its CSV form, or a table of monthly returns.

use super::faults::Faults;
use super::sheet::{Cell, Sheet};
use super::text::{fold, header_name, quoted};
use super::{DateOrder, DecimalMark, InputFile, Reading, date, number};
use crate::error::{Result, refuse};
use crate::market::{History, Month, bond_return};

const DATE: [&str; 7] = ["date", "month", "fecha", "mes", "period", "periodo", "yyyymm"];
/// Shiller's price, dividend, consumer prices and 10-year yield.
const LEVELS: [&[&str]; 4] = [
    &["p", "sp500", "price", "precio"],
    &["d", "dividend", "dividends", "dividendo"],
    &["cpi", "consumerpriceindex", "ipc"],
    &["rategs10", "gs10", "longinterestrate"],
];
const INFLATION: [&str; 2] = ["inflation", "inflacion"];
const LEAST_MONTHS: usize = 24;

/// The header's row, and the date's column.
fn find_header(sheet: &Sheet) -> Result<(usize, usize)> {
    let date_column = |row: usize| {
        let (column, _) =
            sheet.filled(row).find(|cell| DATE.contains(&header_name(cell.1).as_str()))?;
        // Shiller's stacked header has a `Date` above `Fraction`, too.
        let first = (row + 1..row + 3)
            .find(|&below| sheet.text(below, column).contains(|c: char| c.is_ascii_digit()));
        // A row of units may come between, but not another header.
        let is_last = |first: usize| {
            (row + 1..first).all(|between| {
                !sheet.filled(between).any(|cell| DATE.contains(&header_name(cell.1).as_str()))
            })
        };
        (sheet.filled(row).count() > 1 && first.is_some_and(is_last)).then_some((row, column))
    };
    match (0..sheet.rows().min(200)).find_map(date_column) {
        Some(found) => Ok(found),
        None => refuse("has no column headed date or month, with monthly values beside it"),
    }
}

fn month(cell: Cell, order: DateOrder, is_shiller: bool) -> Option<Month> {
    let (numbers, named) = date::parts(cell.text)?;
    let (year, month) = match (numbers.as_slice(), named) {
        // As a number, 1871.10 loses its zero: January is 1871.01.
        (&[(year, 4), (1, 1)], None)
            if cell.text.contains(['.', ',']) && (is_shiller || cell.is_number()) =>
        {
            (year, 10)
        }
        (&[(year, 4), (month, 1 | 2)] | &[(month, 1 | 2), (year, 4)], None)
        | (&[(year, 4)], Some(month)) => (year, month),
        (&[(packed, 6)], None) => (packed / 100, packed % 100),
        _ => order
            .parse(cell.text)
            .filter(|date| date.year >= 100)
            .map(|date| (date.year, date.month))?,
    };
    (1..=12).contains(&month).then(|| Month::new(year, month))
}

/// The rows in order of month. Only one order of day and month can make them consecutive.
fn dated_rows(
    sheet: &Sheet,
    (top, column): (usize, usize),
    reading: &Reading,
    is_shiller: bool,
) -> Result<Vec<(Month, usize)>> {
    let dated = |order: DateOrder| -> Vec<(Month, usize)> {
        let row = |row: usize| Some((month(sheet.cell(row, column), order, is_shiller)?, row));
        (top + 1..sheet.rows()).filter_map(row).collect()
    };
    let steps = |rows: &Vec<(Month, usize)>| {
        rows.windows(2).filter(|p| p[0].0.0.abs_diff(p[1].0.0) == 1).count()
    };
    let orders =
        reading.dates.map_or(vec![DateOrder::MonthFirst, DateOrder::DayFirst], |order| vec![order]);
    let mut rows = orders.into_iter().map(dated).max_by_key(steps).unwrap_or_default();
    // Notes may follow the last month, but nothing that starts like a date.
    let (first, last) =
        rows.first().zip(rows.last()).map_or((top, top), |(first, last)| (first.1, last.1));
    let starts_like_date = |row: usize| {
        sheet.text(row, column).starts_with(|c: char| c.is_ascii_digit())
            && sheet.width(row) > column + 1
    };
    let undated = |row: &usize| {
        rows.binary_search_by_key(row, |dated| dated.1).is_err()
            && ((first..last).contains(row) || starts_like_date(*row))
    };
    if let Some(row) = (top + 1..sheet.rows()).find(undated) {
        let text = quoted(sheet.text(row, column));
        return refuse(format!(
            "row {}: {text} is not a month with a four-digit year",
            sheet.line(row)
        ));
    }
    rows.sort_unstable();
    match rows.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        Some(pair) => {
            refuse(format!("row {}: the month {} appears twice", sheet.line(pair[1].1), pair[1].0))
        }
        None => Ok(rows),
    }
}

fn is_missing(text: &str) -> bool {
    ["", "na", "n a", "nan", "null", "nd", "n d", "s i"].contains(&fold(text).as_str())
}

/// Total returns from Shiller's levels: [price, dividend, consumer prices, yield in percent].
fn from_levels(first_month: Month, levels: &[Vec<f64>]) -> History {
    let series = |f: fn(&[f64], &[f64]) -> f64| {
        levels.windows(2).map(|pair| f(&pair[0], &pair[1])).collect()
    };
    History {
        first_month,
        names: vec!["stocks".into(), "bonds".into()],
        returns: vec![
            series(|now, next| (next[0] + next[1] / 12.0) / now[0] - 1.0),
            series(|now, next| bond_return(now[3] / 100.0, next[3] / 100.0)),
        ],
        inflation: series(|now, next| next[2] / now[2] - 1.0),
    }
}

fn from_returns(
    file: &mut InputFile,
    first_month: Month,
    headers: &[&str],
    rows: &[Vec<f64>],
    unit_given: bool,
) -> Result<History> {
    let mut history =
        History { first_month, names: Vec::new(), returns: Vec::new(), inflation: Vec::new() };
    for (i, header) in headers.iter().enumerate() {
        let series: Vec<f64> = rows.iter().map(|row| row[i]).collect();
        let typical = series.iter().map(|value| value.abs()).sum::<f64>() / series.len() as f64;
        if series.iter().any(|&value| value <= -1.0 || value > 10.0)
            || (typical > 0.12 && !unit_given)
        {
            return refuse(format!(
                "column {header:?} does not hold monthly returns as fractions: its typical size is \
                 {typical:.2}. If they are percentages, set `{}.unit` to \"percent\"",
                file.key
            ));
        }
        // Excel stores 1% as 0.01, whatever the header says.
        if header.contains('%')
            && !unit_given
            && rows.iter().flatten().all(|value| value.abs() < 0.005)
        {
            return refuse(format!(
                "column {header:?} is headed as percentages, but its values look like fractions; set \
                 `{}.unit` to \"percent\" or \"fraction\"",
                file.key
            ));
        }
        let name = match header_name(header).as_str() {
            name if INFLATION.contains(&name) => {
                history.inflation = series;
                continue;
            }
            "stocks" | "stock" | "equities" | "acciones" => "stocks",
            "bonds" | "bond" | "bonos" => "bonds",
            "bills" | "tbills" | "letras" => "bills",
            _ => header.split('(').next().unwrap_or(header).trim(),
        };
        if history.names.iter().any(|known| known == name) {
            return refuse(format!("has two columns for {name:?}"));
        }
        history.names.push(name.into());
        history.returns.push(series);
    }
    if history.inflation.is_empty() {
        file.read_as.push("no inflation column, so the returns are taken as real".into());
        history.inflation = vec![0.0; rows.len()];
    }
    if history.names.is_empty() || history.names.len() > 100 {
        return refuse("needs 1 to 100 columns of returns");
    }
    Ok(history)
}

/// `power` is the power of ten that returns are in, where the scenario says.
pub fn read(file: &mut InputFile, reading: &Reading, power: Option<i32>) -> Result<History> {
    let (sheet, header) = file.sheet_with(reading, &|_| true, find_header)?;
    let beside = || sheet.filled(header.0).filter(|cell| cell.0 != header.1);
    let level =
        |names: &[&str]| beside().find(|cell| names.contains(&header_name(cell.1).as_str()));
    let levels: Option<Vec<(usize, &str)>> = LEVELS.iter().map(|names| level(names)).collect();
    let is_shiller = levels.is_some();
    let dated = dated_rows(&sheet, header, reading, is_shiller)?;
    let has_numbers = |column: &(usize, &str)| {
        dated.iter().any(|&(_, row)| {
            sheet.text(row, column.0).ends_with(|c: char| c.is_ascii_digit() || c == '%')
        })
    };
    let columns = levels.unwrap_or_else(|| {
        let (columns, remarks): (Vec<_>, Vec<_>) = beside().partition(has_numbers);
        file.note_unused(&remarks.iter().map(|column| column.1.into()).collect::<Vec<_>>());
        columns
    });
    let places =
        dated.iter().flat_map(|&(_, row)| columns.iter().map(move |column| (row, column.0)));
    let mark = DecimalMark::detect(&sheet, places, reading.decimal, &file.key)?;

    let mut faults = Faults::new(&sheet);
    let mut value = |row: usize, &(column, name): &(usize, &str)| {
        let cell = sheet.cell(row, column);
        let power =
            if is_shiller { 0 } else { power.unwrap_or(if name.contains('%') { -2 } else { 0 }) };
        match mark.parse_scaled(cell, power) {
            // No price, dividend or yield is ever 0, so there it stands for "missing".
            Some(level) if is_shiller && level == 0.0 => None,
            Some(level) if is_shiller && level < 0.0 => faults.add((row, column), name, "negative"),
            Some(level) if is_shiller && number::has_unit(cell) => Some(level * 100.0),
            None if !is_missing(cell.text) => faults.add((row, column), name, "not a number"),
            value => value,
        }
    };
    let mut rows = Vec::new();
    for &(month, row) in &dated {
        let values: Vec<Option<f64>> = columns.iter().map(|column| value(row, column)).collect();
        if sheet.width(row) > sheet.width(header.0) && !is_shiller {
            return refuse(format!(
                "row {} has more values than the header has columns",
                sheet.line(row)
            ));
        }
        rows.push((month, values.into_iter().collect::<Option<Vec<f64>>>()));
    }
    faults.finish()?;

    let skipped = rows.iter().take_while(|row| row.1.is_none()).count();
    let first_month = rows.get(skipped).map_or(Month(0), |row| row.0);
    let unbroken = |(i, (month, values)): (usize, (Month, Option<Vec<f64>>))| {
        values.filter(|_| month == first_month.plus(i))
    };
    let whole: Vec<Vec<f64>> =
        rows.into_iter().skip(skipped).enumerate().map_while(unbroken).collect();
    let (gap, left) = (first_month.plus(whole.len()), dated.len() - whole.len());
    if whole.len() < LEAST_MONTHS {
        return refuse(format!(
            "has {} complete months in a row, and at least {LEAST_MONTHS} are needed",
            whole.len()
        ));
    }
    if left > 0 {
        let last = first_month.plus(whole.len() - 1);
        let (en, es) = if left > skipped {
            (
                format!("; {gap} is missing or incomplete"),
                format!("; {gap} falta o está incompleto"),
            )
        } else {
            Default::default()
        };
        file.note(
            format!("the series runs from {first_month} and ends in {last}{en}. {left} rows outside it are not used."),
            format!("la serie va de {first_month} a {last}{es}. No se usan {left} filas fuera de ella."),
        );
    }
    let headers: Vec<&str> = columns.iter().map(|column| column.1).collect();
    let history = if is_shiller {
        from_levels(first_month, &whole)
    } else {
        from_returns(file, first_month, &headers, &whole, power.is_some())?
    };
    let kind = if is_shiller { "Shiller's levels" } else { "returns" };
    file.read_as.push(format!("{kind} from columns {headers:?}, {}", mark.name()));
    file.read_as.push(format!(
        "{} monthly returns of {} from {first_month}",
        history.months(),
        history.names.join(", ")
    ));
    Ok(history)
}
