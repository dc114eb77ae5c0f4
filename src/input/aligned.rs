//! Text in columns aligned by spaces, as the Human Mortality Database's.

use super::room::Room;
use super::sheet::{Cell, Sheet};
use crate::error::{Result, refuse};
use crate::messages::msg;

const SEPARATORS: [char; 4] = [',', ';', '\t', '|'];

fn is_figure(word: &str) -> bool {
    word.contains(|c: char| c.is_ascii_digit())
        && word.chars().all(|c| c.is_ascii_digit() || "+-.,/%eE".contains(c))
}

/// Whether a line holds figures that nothing but spaces sets apart.
fn is_aligned_row(line: &str) -> bool {
    let words = || line.split(' ').filter(|word| !word.is_empty());
    // A comma inside a figure may mark decimals or thousands.
    let is_separated = |word: &str| {
        word.contains(SEPARATORS)
            && (!is_figure(word) || word.starts_with(',') || word.ends_with(','))
    };
    words().filter(|word| is_figure(word)).count() >= 2
        && !words().any(is_separated)
        && (line.trim().contains("  ") || !line.contains(SEPARATORS))
}

pub fn is_aligned(text: &str) -> bool {
    let lines = || text.lines().filter(|line| !line.trim().is_empty()).take(500);
    2 * lines().filter(|line| is_aligned_row(line)).count() > lines().count()
}

fn split(line: &str, by_wide_gaps: bool) -> Vec<&str> {
    let cells = line.split(if by_wide_gaps { "  " } else { " " });
    cells.map(str::trim).filter(|cell| !cell.is_empty()).collect()
}

/// A blank cell leaves no trace here and would shift those after it, so rows must be equally long.
pub fn read(text: &str, room: &Room) -> Result<Sheet> {
    // Where two spaces or more part all the figures, one space may stand inside a header.
    let mut figures = text.lines().filter(|line| is_aligned_row(line));
    let by_wide_gaps = figures.all(|line| {
        !split(line, true).iter().any(|cell| cell.split(' ').filter(|w| is_figure(w)).count() > 1)
    });
    let mut lines = text.lines().enumerate().peekable();
    let width = |line: &str| split(line, by_wide_gaps).len();
    let mut sheet = Sheet::new("", room);
    while let Some((place, line)) = lines.next() {
        let mut first_column = 0;
        if let Some((_, next)) = lines.peek().filter(|next| is_aligned_row(next.1)) {
            let is_header = !line.split_whitespace().next().is_none_or(is_figure);
            if is_header && !is_aligned_row(line) && width(line) + 1 == width(next) {
                // The ages or dates have no header of their own.
                first_column = 1;
            } else if width(line) > 1 && width(line) != width(next) {
                return refuse(msg!(
                    "file-misaligned",
                    width = width(line),
                    line = place + 1,
                    next = width(next)
                ));
            }
        }
        for (column, cell) in (first_column..).zip(split(line, by_wide_gaps)) {
            sheet.push(place + 1, column, Cell::text(cell))?;
        }
    }
    Ok(sheet)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn separated_text_is_not_aligned() {
        for text in ["200001,    3.70,    0.30", "60;100 000;99 000", "60\t1  2", "a 1,2,3"] {
            assert!(!is_aligned(text), "{text}");
        }
        for text in ["60 0.1", "  60   0,1   100,000", "a1  male  65  1000"] {
            assert!(is_aligned(text), "{text}");
        }
    }

    #[test]
    fn a_header_may_hold_a_space_and_a_row_may_not_lack_a_cell() {
        let sheet = read("Age  Death probability\n60  0.1\n61  0.2\n", &Room::default()).unwrap();
        assert_eq!([sheet.text(0, 1), sheet.text(2, 1)], ["Death probability", "0.2"]);
        let error =
            read("Age  Men  Women\n60  0.1  0.2\n61       0.3\n", &Room::default()).unwrap_err();
        let error = crate::Error::from(error);
        assert!(error.to_string().contains("3 values in row 2 but 2"), "{error}");
    }
}
