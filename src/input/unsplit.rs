//! Telling a row that was saved with another separator from a title or a footnote.

use super::delimited::SEPARATORS;
use super::sex::SexCode;
use super::sheet::Sheet;
use crate::messages::{Message, msg};

/// A number, a date or an id.
fn is_figure(piece: &str) -> bool {
    let digits = piece.chars().filter(char::is_ascii_digit).count();
    digits > piece.chars().filter(|c| c.is_alphabetic()).count() && !piece.contains(':')
}

impl Sheet {
    /// Why a cell has no value, where the cause lies in how the file was saved.
    pub fn fault(&self, row: usize, column: usize) -> Option<Message> {
        let unsplit = self.is_unsplit(row).then(|| msg!("cell-other-separator"));
        unsplit.or(self.cell(row, column).fault())
    }

    /// Whether the row would be one of the table's, were it split at another separator.
    pub fn is_unsplit(&self, row: usize) -> bool {
        let width = self.width(self.rows() / 2);
        let text = self.joined(row);
        let filled = self.filled(row).count();
        // Names and numbers hold spaces and commas, so those count only in a row of few cells.
        let has_few_cells = 2 * filled <= width.max(2) + 1;
        let is_row = |&(_, separator): &(&str, u8)| {
            let parts =
                text.split(char::from(separator)).map(|piece| piece.trim_matches([' ', '"']));
            let pieces: Vec<&str> = parts.filter(|piece| !piece.is_empty()).collect();
            let figures = pieces.iter().filter(|piece| is_figure(piece)).count();
            let has_sex = pieces.iter().any(|piece| SexCode::parse(piece).is_some());
            let facts = figures + usize::from(has_sex);
            let is_terse = figures == pieces.len() || (has_sex && pieces.len() <= width + 3);
            let shows_enough = match separator {
                b' ' => has_few_cells && figures >= 2 && is_terse,
                b',' => has_few_cells && facts >= 2,
                _ => facts >= 2 || (facts == 1 && pieces.len() >= width),
            };
            // A note begins with a label or a mark.
            shows_enough
                && pieces.len() >= width.clamp(2, 4).max(filled + 1)
                && !pieces[0].contains([':', '*', '#', '='])
        };
        SEPARATORS.iter().any(is_row)
    }
}

#[cfg(test)]
mod tests {
    use crate::input::delimited;

    fn is_unsplit(separator: &str, last: &str) -> bool {
        let rows = "id,name,sex,age,balance\n1,a,male,65,9\n2,b,male,66,9\n3,c,male,67,9\n";
        let text = rows.replace(',', separator) + last;
        delimited::read(&text, None, &Default::default()).unwrap().0.is_unsplit(4)
    }

    #[test]
    fn a_members_row_is_no_footnote_whatever_parts_it() {
        for last in
            ["4;A B;mujer;60;2500,5", "4\tA B\tF\t60\t9", "4|A B|2|60|9", "4 A B female 60 9"]
        {
            assert!(is_unsplit(",", last), "{last}");
        }
        assert!(is_unsplit(";", "4,A B,mujer,60,9"));
        for note in [
            "Fuente: SP, 2023, 2024, 2025",
            "* 1 hombre, 2 mujer",
            "Printed 2024-03-15 10:30",
            "Made up; do not use",
        ] {
            assert!(!is_unsplit(";", note) && !is_unsplit(",", note), "{note}");
        }
    }
}
