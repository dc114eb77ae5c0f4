//! Joining a table that was printed in parts, side by side or page under page.

use itertools::iproduct;

use super::age::age;
use super::block::{self, AgeBlock};
use crate::error::Result;
use crate::input::sheet::Sheet;

/// Each round joins one part, and a sheet is searched again after each.
const MOST_PARTS: usize = 12;

impl AgeBlock<'_> {
    fn places(&self) -> impl Iterator<Item = usize> {
        [self.age_column].into_iter().chain(self.columns.iter().map(|column| column.index))
    }

    /// Whether `next` has the same headers, no title of its own, and goes on from our last age.
    fn is_continued_by(&self, next: &Self) -> bool {
        let age_in = |block: &Self, row: &usize| age(block.sheet.text(*row, block.age_column));
        let last = self.rows.last().and_then(|row| age_in(self, row));
        let first = next.rows.first().and_then(|row| age_in(next, row));
        let [own, others] =
            [self, next].map(|block| block.columns.iter().map(|column| &column.header));
        last.zip(first).is_some_and(|(last, first)| last.checked_add(1) == Some(first))
            && own.eq(others)
            && (next.title.is_empty() || next.title.starts_with(&self.title))
            && self.preamble.is_none()
    }

    /// The sheet, with the rows of `next` moved to follow ours.
    fn followed_by(&self, next: &Self) -> Result<Sheet> {
        let sheet = self.sheet;
        let moved = next.top..=next.rows[next.rows.len() - 1];
        let mut joined = sheet.emptied();
        joined.is_joined = true;
        for row in 0..sheet.rows() {
            let stays =
                |column: &usize| !(moved.contains(&row) && next.places().any(|own| own == *column));
            for column in (0..sheet.width(row)).filter(stays) {
                joined.push(sheet.line(row), column, sheet.cell(row, column))?;
            }
            if self.rows.last() == Some(&row) {
                let mut places: Vec<(usize, usize)> = self.places().zip(next.places()).collect();
                places.sort_unstable();
                for (&row, &(to, from)) in iproduct!(&next.rows, &places) {
                    joined.push(sheet.line(row), to, sheet.cell(row, from))?;
                }
            }
        }
        Ok(joined)
    }
}

pub fn join(sheet: &mut Sheet, given: Option<&str>) -> Result<()> {
    for _ in 0..MOST_PARTS {
        let blocks = block::find(std::slice::from_ref(sheet), given);
        // A part is the next one across its page, or the next one down in its own column.
        let neighbours = blocks.iter().enumerate().flat_map(|(place, block)| {
            let later = &blocks[place + 1..];
            let below = later.iter().find(|next| next.age_column == block.age_column);
            later.first().into_iter().chain(below).map(move |next| (block, next))
        });
        let Some((first, next)) = neighbours.into_iter().find(|(a, b)| a.is_continued_by(b)) else {
            break;
        };
        *sheet = first.followed_by(next)?;
    }
    Ok(())
}
