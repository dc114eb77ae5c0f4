//! Differences, as a report writes them.

use super::Grid;
use super::words::{column_name, with_sign};
use crate::messages::Language;
use crate::table::Table;

/// A change gets up to this many more decimals than its figures, so that neither it nor its error
/// reads as 0.
const MORE_DECIMALS: usize = 4;

/// The first row's `difference` times `scale`, with its sign and any error that shows.
pub fn signed(lang: Language, row: &Table, scale: f64, decimals: usize) -> String {
    let [gap, error] = ["difference", "difference_se"].map(|column| scale * row.number(column));
    if gap == 0.0 {
        return "0".into();
    }
    let shows = |&decimals: &usize| {
        let [gap, error] = [gap.abs(), error].map(|value| value * libm::exp10(decimals as f64));
        let hides_the_error = error < 0.95 && error > 1e-3 * gap;
        gap.max(error) >= 9.5 && !hides_the_error
    };
    let decimals =
        (decimals..decimals + MORE_DECIMALS).find(shows).unwrap_or(decimals + MORE_DECIMALS);
    let [change, error] = [gap, error].map(|value| lang.number(value, decimals));
    with_sign(gap, &change, &error)
}

/// The rows of a `difference` table whose two values are known, and not the same.
pub fn changed(rows: &Table) -> Table {
    let gaps = rows.numbers("difference");
    rows.take(&Vec::from_iter((0..gaps.len()).filter(|&row| gaps[row].abs() > 0.0)))
}

/// Every row of a `difference` table of any study, in its own units.
pub fn grid(rows: &Table, lang: Language) -> Grid {
    let header = [
        "page-strategy",
        "column-measure",
        "column-value_a",
        "column-value_b",
        "column-difference",
    ];
    let mut grid = Grid::new(2, &header.map(|id| lang.label(id)));
    for row in rows.rows() {
        let [a, b] = ["value_a", "value_b"].map(|column| row.number(column));
        let decimals = match a.abs().max(b.abs()) {
            _ if a.fract() == 0.0 && b.fract() == 0.0 => 0,
            1_000.0.. => 0,
            1.0.. => 2,
            _ => 4,
        };
        grid.rows.push(vec![
            row.text("strategy"),
            column_name(&row.text("measure"), lang),
            lang.number(a, decimals),
            lang.number(b, decimals),
            signed(lang, &row, 1.0, decimals),
        ]);
    }
    if grid.rows.iter().all(|row| row[0].is_empty()) {
        grid.rows.iter_mut().chain([&mut grid.header]).for_each(|row| drop(row.remove(0)));
        grid.labels = 1;
    }
    grid
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_small_change_gets_the_decimals_that_it_needs() {
        let said = |gap: f64, error: f64| {
            let mut row = Table::default();
            row.row().number("difference", gap).number("difference_se", error);
            signed(Language::English, &row, 1.0, 1)
        };
        assert_eq!(said(12.34, 0.52), "+12.3 ± 0.5");
        assert_eq!(said(-4.81, 0.017), "-4.81 ± 0.02");
        assert_eq!(said(-0.0123, 0.002), "-0.012 ± 0.002");
        assert_eq!(said(3.0, f64::NAN), "+3.0");
        assert_eq!(said(0.0, 0.0), "0");
    }
}
