//! Choosing one table among a file's, and one column among a table's. Two candidates stop the run,
//! unless the file tells them apart.

use itertools::Itertools;

use super::{TableChoice, TableYear};
use crate::error::{Result, refuse};
use crate::input::InputFile;
use crate::input::UNITS;
use crate::input::by_age::AgeBlock;
use crate::input::by_age::AgeColumn;
use crate::input::by_age::age;
use crate::input::by_age::vocabulary::{AGE_WORDS, ColumnContent, NOT_DEATHS, NOT_DEATHS_IN_XTBML};
use crate::input::sex::sex_named;
use crate::input::text::{fold, has_word, listed, mentions, words};
use crate::messages::{Message, debug, msg};
use crate::mortality::Sex;

impl AgeBlock<'_> {
    /// Whether every word of `wanted` is in the title. `H` and `M` are *hombres* and *mujeres*, so
    /// that `CB-H-2020` finds `TABLA CB-2020-HOMBRES`.
    fn is_titled(&self, wanted: &str) -> bool {
        let title = fold(&self.full_title());
        let has = |word: &str| match word {
            "h" => has_word(&title, &["h", "hombres"]),
            "m" => has_word(&title, &["m", "mujeres"]),
            word => has_word(&title, &[word]),
        };
        fold(wanted).split(' ').all(has) || fold(&self.sheet.name) == fold(wanted)
    }

    pub fn is_of_year(&self, year: i32) -> bool {
        self.is_titled(&year.to_string())
    }

    pub fn sex(&self) -> Option<Sex> {
        [&self.labels, &self.title, &self.full_title(), &self.sheet.name]
            .into_iter()
            .find_map(|text| sex_named(text))
    }

    pub fn in_sheet(&self) -> Option<Message> {
        (!self.sheet.name.is_empty())
            .then(|| msg!("table-in-sheet", name = debug(&self.sheet.name)))
    }

    /// Whether mort.soa.org gives it by age and by the years since selection.
    fn is_by_duration(&self) -> bool {
        self.preamble.as_ref().is_some_and(|preamble| {
            let durations = self.with(&[ColumnContent::Unnamed]).len();
            durations > 1 || (durations == 1 && preamble.axes.len() > 1)
        })
    }

    /// How much more often its description says "ultimate" than "select".
    fn ultimacy(&self) -> isize {
        let text =
            self.preamble.as_ref().map(|preamble| fold(&preamble.description)).unwrap_or_default();
        text.matches("ultimate").count() as isize - text.matches("select").count() as isize
    }

    fn cells(&self) -> impl Iterator<Item = &str> {
        let columns = || self.columns.iter().map(|column| column.index).chain([self.age_column]);
        self.rows
            .iter()
            .flat_map(move |&row| columns().map(move |column| self.sheet.text(row, column)))
    }
}

/// A refusal lists no more tables than this.
const MOST_LISTED: usize = 40;

/// Keeps those that pass, if any does.
pub fn prefer<T>(all: &mut Vec<T>, passes: impl Fn(&T) -> bool) {
    if all.iter().any(&passes) {
        all.retain(passes);
    }
}

/// One to a line.
fn titles(blocks: &[AgeBlock]) -> Message {
    let titled = |block: &AgeBlock| {
        msg!("table-listed", title = debug(&block.full_title()), in_sheet = block.in_sheet())
    };
    Message::joined(blocks.iter().take(MOST_LISTED).map(titled), "")
}

/// For each block, the `table` that picks it: its title, or else its sheet.
fn telling_titles(blocks: &[AgeBlock]) -> Vec<String> {
    let picking = |block: &AgeBlock| {
        let picks_it = |title: &String| {
            blocks
                .iter()
                .filter(|other| other.is_titled(title))
                .all(|other| other.cells().eq(block.cells()))
        };
        [block.full_title(), block.sheet.name.clone()].into_iter().find(picks_it)
    };
    blocks.iter().take(MOST_LISTED).filter_map(picking).unique().collect()
}

fn drop_select_parts(file: &mut InputFile, found: &mut Vec<AgeBlock>) -> Result<()> {
    let parts = found.len();
    found.retain(|block| !block.is_by_duration());
    if found.is_empty() {
        return refuse(msg!("table-select-only"));
    }
    // A select period of one year has no second axis.
    prefer(found, |block| block.ultimacy() >= 0);
    if found.len() < parts {
        file.note(msg!("table-ultimate-part-used"));
    }
    Ok(())
}

fn check_preamble(block: &AgeBlock, choice: &TableChoice, key: &str) -> Result<()> {
    let Some(preamble) = &block.preamble else { return Ok(()) };
    let content_type = words(&preamble.content_type);
    let is_other =
        [NOT_DEATHS, NOT_DEATHS_IN_XTBML].iter().any(|list| mentions(&content_type, list));
    if is_other && !mentions(&content_type, "mortality") && choice.kind.is_none() {
        return refuse(msg!("table-other-content", content_type = debug(&preamble.content_type)));
    }
    if let Some(axis) = preamble.axes.first().filter(|axis| !mentions(&words(axis), AGE_WORDS)) {
        return refuse(msg!("table-other-axis", axis = debug(&axis)));
    }
    match (&preamble.scaling, choice.power) {
        (Some(scaling), None) => refuse(
            msg!("table-scaled", scaling, key)
                .offering(format!("{key}.unit"), UNITS.map(|unit| unit.0)),
        ),
        _ => Ok(()),
    }
}

/// The one table that the choice leaves. A table printed twice counts once.
pub fn table<'a>(
    file: &mut InputFile,
    mut found: Vec<AgeBlock<'a>>,
    choice: &TableChoice,
) -> Result<AgeBlock<'a>> {
    let key = file.key.clone();
    if found.is_empty() {
        return refuse(msg!("table-no-ages", key));
    }
    if let Some(wanted) = &choice.title {
        let all = titles(&found);
        found.retain(|block| block.is_titled(wanted));
        if found.is_empty() {
            return refuse(msg!("table-no-such-title", wanted = debug(&wanted), key, all));
        }
    }
    drop_select_parts(file, &mut found)?;
    if found.iter().all(|block| block.sex().is_some()) {
        prefer(&mut found, |block| block.sex() == choice.sex);
    }
    if let Some(TableYear::One(year)) = choice.year {
        prefer(&mut found, |block| block.is_of_year(year));
    }
    if found.iter().skip(1).any(|block| !block.cells().eq(found[0].cells())) {
        // An abridged table comes in parts, and deserves its own refusal.
        if found.iter().all(|block| block.title == found[0].title && block.preamble.is_some()) {
            for block in &found {
                check_preamble(block, choice, &key)?;
                age::in_order(block.sheet, &block.rows, block.age_column)?;
            }
        }
        return refuse(
            msg!("table-several", key, all = titles(&found))
                .offering(format!("{key}.table"), telling_titles(&found)),
        );
    }
    let block = found.swap_remove(0);
    check_preamble(&block, choice, &key)?;
    if !block.title.is_empty() {
        let title = if choice.title.is_some() { block.full_title() } else { block.title.clone() };
        file.read_as.push(msg!("read-table", title = debug(&title), in_sheet = block.in_sheet()));
    }
    Ok(block)
}

pub fn labels(columns: &[&AgeColumn]) -> Message {
    listed(&columns.iter().map(|column| &column.label).collect::<Vec<_>>())
}

/// Those of the columns that are for this sex, if any is.
pub fn for_sex(mut columns: Vec<&AgeColumn>, sex: Option<Sex>) -> Vec<&AgeColumn> {
    if sex.is_some() {
        prefer(&mut columns, |column| column.sex == sex);
    }
    columns
}

/// The columns that `key` names.
pub fn named<'a>(block: &'a AgeBlock, name: &str, key: &str) -> Result<Vec<&'a AgeColumn>> {
    let all: Vec<&AgeColumn> = block.columns.iter().collect();
    let mut found: Vec<&AgeColumn> =
        all.iter().copied().filter(|column| column.is_named(name)).collect();
    // Case alone tells lx from Lx.
    prefer(&mut found, |column| column.label.starts_with(name));
    if found.is_empty() {
        return refuse(msg!("file-no-such-column", name = debug(&name), key, all = labels(&all)));
    }
    Ok(found)
}

pub fn only<'a>(columns: &[&'a AgeColumn], key: &str) -> Result<&'a AgeColumn> {
    match columns {
        [only] => Ok(only),
        _ => refuse(
            msg!("table-ambiguous-columns", all = labels(columns), key)
                .offering(key, columns.iter().map(|column| &column.label)),
        ),
    }
}
