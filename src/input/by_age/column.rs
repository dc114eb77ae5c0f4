//! What each column of a table holds and whom it is for, by its header and the headers above it.

use std::ops::Range;

use super::vocabulary::{
    ColumnContent, EXPECTANCY, HEADERS, NOT_YEARLY, P_OF_DEATH, PHRASES, SYMBOLS, WITH_Y,
};
use crate::input::number;
use crate::input::sex::{FEMALE, MALE, SexCode, m_among, sex_named};
use crate::input::sheet::{Sheet, column_name};
use crate::input::text::{fold, is_one_of, mentions, without, words};
use crate::input::wording::{CUMULATIVE, QUALIFIERS, Wording};
use crate::mortality::Sex;

#[derive(Clone, Debug)]
pub struct AgeColumn {
    pub index: usize,
    /// The lines of header in this column.
    pub header: String,
    pub last_line: String,
    /// Headers that stand over this column and its neighbours.
    pub above: String,
    /// A name that no other column of the table has.
    pub label: String,
    pub content: ColumnContent,
    pub sex: Option<Sex>,
    pub year: Option<i32>,
    /// Its own rows, where the table has a set of rows for each year.
    pub rows: Option<Vec<usize>>,
}

/// The first content whose phrases `text` mentions.
pub fn mentioned(text: &str, phrases: &[(&str, ColumnContent)]) -> Option<ColumnContent> {
    phrases.iter().find(|line| mentions(text, line.0)).map(|line| line.1)
}

/// `text` is the header's words, less any sex.
fn content(text: &str, last_line: &str) -> ColumnContent {
    let is = |text: &str, lists: &[(&str, ColumnContent)]| {
        lists.iter().find(|list| is_one_of(text, list.0)).map(|list| list.1)
    };
    // As in `1000 qx` and `12a(x)`.
    let bare = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == ' ');
    let symbol = is(bare.split(' ').next().unwrap_or(""), &SYMBOLS);
    match symbol {
        Some(ColumnContent::Deaths) => ColumnContent::Deaths,
        _ if mentions(text, P_OF_DEATH) => ColumnContent::Deaths,
        _ if number::year(last_line).is_some() => ColumnContent::ByYear,
        // A capital L is the years lived.
        _ if ["Lx", "L(", "Ly"].iter().any(|start| last_line.starts_with(start)) => {
            ColumnContent::Companion
        }
        Some(content) if content != ColumnContent::Companion => content,
        _ if text.is_empty() || number::year(text).is_some() => ColumnContent::Unnamed,
        _ => is(text, &HEADERS)
            .or(mentioned(text, &PHRASES))
            .or(symbol)
            .unwrap_or(ColumnContent::Unknown),
    }
}

/// The one year in a header.
fn only_year(text: &str) -> Option<i32> {
    let mut years: Vec<i32> = words(text).split(' ').filter_map(number::year).collect();
    years.dedup();
    years.first().copied().filter(|_| years.len() == 1)
}

impl AgeColumn {
    /// The power of ten that the header says the values are in.
    pub fn stated_power(&self) -> Option<i32> {
        // As a rate's, "1000 q" and "q per 1000" are one unit.
        Wording::of(&self.header).take_power().map(|power| -power.abs())
    }

    /// By its label, its header, or its letter as in `qx (column C)`.
    pub fn is_named(&self, name: &str) -> bool {
        [&self.label, &self.header, &self.last_line].iter().any(|own| fold(own) == fold(name))
            || format!(" {}", fold(name)).ends_with(&format!(" {}", fold(&column_name(self.index))))
    }

    /// A word of its header that makes it something other than a year's plain rate.
    pub fn qualifier(&self) -> Option<&'static str> {
        let mut wording = Wording::of(&self.label);
        // Survivors are cumulative by their nature.
        let cumulative =
            if matches!(self.content, ColumnContent::Survivors | ColumnContent::Survival) {
                None
            } else {
                Some(CUMULATIVE)
            };
        [QUALIFIERS, NOT_YEARLY].into_iter().chain(cumulative).find_map(|list| wording.take(list))
    }

    /// Whether it is headed as life expectancy. Exposures too may be headed `Ex`.
    pub fn is_expectancy(&self) -> bool {
        self.content == ColumnContent::Companion && mentions(&words(&self.label), EXPECTANCY)
    }

    /// A lone letter in the header that may be a sex, as in `qx_f`.
    fn letter(&self) -> Option<SexCode> {
        words(&self.header).split(' ').filter(|word| word.len() == 1).find_map(SexCode::parse)
    }

    /// The header's words before and after each `y` that stands for `x`: `qy 1994`, `q(y)`.
    fn with_x_for_y(&self) -> Option<String> {
        let text = words(&self.header);
        let changed = |word: &str| match word.strip_suffix('y') {
            Some(symbol) if ["", "q", "l", "m", "p", "aa"].contains(&symbol) => {
                format!("{symbol}x")
            }
            _ => word.into(),
        };
        Some(text.split(' ').map(changed).collect::<Vec<_>>().join(" ")).filter(|new| *new != text)
    }

    /// `letters` is what `M` means, where the table's headers name the sexes by letters.
    fn understand(&mut self, letters: Option<Sex>) {
        let mut text = without(&without(&words(&self.header), MALE), FEMALE);
        self.sex = sex_named(&self.header);
        if letters.is_some() {
            self.sex = self.sex.or(self.letter().and_then(|letter| letter.sex(letters)));
            text = without(&text, "m, f, h");
        }
        self.sex = self.sex.or(sex_named(&self.above));
        self.content = content(&text, &self.last_line);
        // A last line of header may give only the unit.
        if self.content == ColumnContent::Unnamed || is_one_of(&text, "no, number, years") {
            let above = content(&words(&self.above), "");
            if !matches!(
                above,
                ColumnContent::Unknown | ColumnContent::YearLabel | ColumnContent::SexLabel
            ) {
                self.content = above;
            }
        }
        self.year = number::year(&self.last_line).or(only_year(&self.header));
    }
}

/// A header over several columns stands in the first of them. `first_line` is the first row that
/// counts as a column's own.
fn above(
    sheet: &Sheet,
    rows: Range<usize>,
    first_line: usize,
    columns: &[usize],
    index: usize,
) -> String {
    let mut lines = Vec::new();
    for row in rows.take_while(|&row| row < first_line || sheet.text(row, index).is_empty()) {
        let leftwards = columns.iter().rev().filter(|&&column| column <= index);
        lines
            .extend(leftwards.map(|&column| sheet.text(row, column)).find(|text| !text.is_empty()));
    }
    lines.join(" ")
}

fn tell_x_from_y(columns: &mut [AgeColumn]) {
    for y in 0..columns.len() {
        if mentions(&words(&columns[y].header), WITH_Y) {
            columns[y].sex = columns[y].sex.or(Some(Sex::Female));
        }
        let Some(twin) = columns[y].with_x_for_y() else { continue };
        if let Some(x) = columns.iter().position(|column| words(&column.header) == twin) {
            columns[x].sex = columns[x].sex.or(Some(Sex::Male));
            columns[y].sex = columns[y].sex.or(Some(Sex::Female));
        }
    }
}

/// The columns at `places` that have a header in `lines`. `over` is the row above those, if any.
pub fn read(
    sheet: &Sheet,
    over: Option<usize>,
    lines: Range<usize>,
    places: &[usize],
) -> Vec<AgeColumn> {
    let column = |&index: &usize| {
        let own: Vec<&str> =
            lines.clone().map(|row| sheet.text(row, index)).filter(|t| !t.is_empty()).collect();
        let last_line = own.iter().rfind(|line| number::year(line).is_some()).or(own.last())?;
        Some(AgeColumn {
            index,
            header: own.join(" "),
            last_line: (*last_line).into(),
            above: above(sheet, over.unwrap_or(lines.start)..lines.end, lines.start, places, index),
            label: String::new(),
            content: ColumnContent::Unknown,
            sex: None,
            year: None,
            rows: None,
        })
    };
    let mut columns: Vec<AgeColumn> = places.iter().filter_map(column).collect();
    // A header that is centred over its columns leaves the first of them bare, and reaches into
    // the next group.
    let is_bare =
        |column: &&AgeColumn| column.above.is_empty() && column.header == column.last_line;
    let has_twin =
        |bare: &AgeColumn| columns.iter().any(|c| !c.above.is_empty() && c.header == bare.header);
    if columns.iter().filter(is_bare).any(has_twin) {
        columns.iter_mut().for_each(|column| column.above.clear());
    }
    let letters: Vec<SexCode> = columns.iter().filter_map(AgeColumn::letter).collect();
    let m_means = m_among(&letters).filter(|_| letters.contains(&SexCode::M));
    let names: Vec<String> =
        columns.iter().map(|c| format!("{} {}", c.above, c.header).trim().into()).collect();
    for (column, name) in columns.iter_mut().zip(&names) {
        column.understand(m_means);
        let is_shared = names.iter().filter(|other| other.eq_ignore_ascii_case(name)).count() > 1;
        column.label = if is_shared {
            format!("{name} ({})", column_name(column.index))
        } else {
            name.clone()
        };
    }
    tell_x_from_y(&mut columns);
    columns
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::input::delimited;

    /// Each column's label, content and sex, under a header of all the lines.
    fn understood(header: &str) -> Vec<String> {
        let (sheet, _) = delimited::read(header, Some(b','), &Default::default()).unwrap();
        let columns = read(&sheet, None, 0..sheet.rows(), &(0..8).collect::<Vec<_>>());
        let said = |c: &AgeColumn| {
            format!("{}: {:?} {}", c.label, c.content, c.sex.map_or("-", Sex::name))
        };
        columns.iter().map(said).collect()
    }

    #[test]
    fn a_sex_comes_from_above_from_x_and_y_or_from_letters() {
        assert_eq!(
            understood("Men,,Women,\nmx,qx,mx,qx"),
            [
                "Men mx: Central male",
                "Men qx: Deaths male",
                "Women mx: Central female",
                "Women qx: Deaths female"
            ]
        );
        assert_eq!(understood("qx1994,qy1994"), ["qx1994: Deaths male", "qy1994: Deaths female"]);
        assert_eq!(understood("M,F"), ["M: Unnamed male", "F: Unnamed female"]);
        assert_eq!(understood("q_h,q_m"), ["q_h: Deaths male", "q_m: Deaths female"]);
        assert_eq!(understood("lx,\nMale,Female")[1], "lx Female: Survivors female");
    }

    #[test]
    fn a_centred_header_gives_no_sex_to_its_neighbours() {
        let columns = understood(",Men,,,Women,\nqx,lx,ex,qx,lx,ex");
        assert_eq!(
            [&columns[0], &columns[3]],
            ["qx (column A): Deaths -", "qx (column D): Deaths -"]
        );
    }
}
