//! Reading mortality tables and improvement scales.

use super::faults::Faults;
use super::rate_columns::{Block, Column, Content, blocks, sex_named};
use super::sheet::Sheet;
use super::text::{fold, has_word};
use super::{DecimalMark, InputFile, Reading, number};
use crate::error::{Result, refuse};
use crate::mortality::{Improvement, LifeTable, Sex};

/// The keys that pick a table out of a file.
#[derive(Default)]
pub struct Choice {
    pub reading: Reading,
    /// Words of the table's title.
    pub title: Option<String>,
    pub column: Option<String>,
    pub improvement_column: Option<String>,
    /// The power of ten that the values are in: −2 for percent, −3 for per mille.
    pub power: Option<i32>,
    /// Whom the table is for, which settles a file with a column for each sex.
    pub sex: Option<Sex>,
    /// The scenario gives the improvement, so the file's own is not read.
    pub rates_only: bool,
}

/// A table as the file has it.
pub struct Loaded {
    pub table: LifeTable,
    pub base_year: Option<i32>,
    pub improvement: Option<Improvement>,
}

/// Whether every word of `wanted` is in the title. `H` and `M` are *hombres* and *mujeres*, so
/// that `CB-H-2020` finds `TABLA CB-2020-HOMBRES`.
fn is_titled(block: &Block, wanted: &str) -> bool {
    let title = fold(&block.title);
    fold(wanted).split(' ').all(|word| match word {
        "h" => has_word(&title, &["h", "hombres"]),
        "m" => has_word(&title, &["m", "mujeres"]),
        word => has_word(&title, &[word]),
    })
}

/// Reads the one table that the choice leaves. A table printed twice counts once.
fn read_chosen<T>(
    file: &mut InputFile,
    choice: &Choice,
    read: impl Fn(&mut InputFile, &Block) -> Result<T>,
) -> Result<T> {
    let sheets = file.sheets(&choice.reading, &|_| true)?;
    let mut found: Vec<Block> = sheets.iter().flat_map(blocks).collect();
    let titles = |blocks: &[Block]| {
        let titled = |b: &Block| format!("\n  {:?}{}", b.title, in_sheet(b.sheet));
        blocks.iter().take(40).map(titled).collect::<String>()
    };
    if found.is_empty() {
        return refuse(
            "has no table by age: it needs a column headed age or edad, with rates beside it",
        );
    }
    if let Some(wanted) = &choice.title {
        let all = titles(&found);
        found.retain(|block| is_titled(block, wanted) || fold(&block.sheet.name) == fold(wanted));
        if found.is_empty() {
            return refuse(format!(
                "has no table titled {wanted:?} (`{}.table`); it has:{all}",
                file.key
            ));
        }
    }
    if found.iter().any(|block| block.is_select) {
        found.retain(|block| !block.is_select);
        if found.is_empty() {
            return refuse("is a select table with no ultimate part");
        }
        file.note(
            "this is a select and ultimate table; only its ultimate part is used.".into(),
            "es una tabla selecta; solo se usa su parte última (ultimate).".into(),
        );
    }
    let cells = |b: &Block| -> Vec<String> {
        let row = |r: usize| b.columns.iter().map(move |c| (r, c.index)).chain([(r, b.age_column)]);
        b.rows.clone().flat_map(row).map(|(r, c)| b.sheet.text(r, c).into()).collect()
    };
    if found.iter().skip(1).any(|block| cells(block) != cells(&found[0])) {
        // An abridged table comes in parts, and deserves its own refusal.
        if found.iter().all(|block| block.title == found[0].title) {
            found.iter().try_for_each(|block| block.ages().map(drop))?;
        }
        let (key, all) = (&file.key, titles(&found));
        return refuse(format!(
            "holds several tables; choose one with `{key}.table` or `{key}.sheet`:{all}"
        ));
    }
    let block = &found[0];
    if let (Some(scaling), None) = (&block.scaling, choice.power) {
        return refuse(format!(
            "has a scaling factor of {scaling}; say what its rates are in with `{}.unit`",
            file.key
        ));
    }
    if !block.title.is_empty() {
        file.read_as.push(format!("table {:?}{}", block.title, in_sheet(block.sheet)));
    }
    read(file, block)
}

fn in_sheet(sheet: &Sheet) -> String {
    if sheet.name.is_empty() { String::new() } else { format!(" in sheet {:?}", sheet.name) }
}

/// The column that the scenario names, or the only candidate, or the only one for this sex.
fn pick<'a>(
    block: &'a Block,
    mut candidates: Vec<&'a Column>,
    (given, key): (&Option<String>, String),
    sex: Option<Sex>,
) -> Result<Option<&'a Column>> {
    let headers = |columns: &mut dyn Iterator<Item = &Column>| {
        columns.map(|c| c.header.clone()).collect::<Vec<_>>()
    };
    if let Some(name) = given {
        return match block.columns.iter().find(|column| fold(&column.header) == fold(name)) {
            Some(column) => Ok(Some(column)),
            None => refuse(format!(
                "has no column {name:?} (`{key}`); it has {:?}",
                headers(&mut block.columns.iter())
            )),
        };
    }
    let all = headers(&mut candidates.iter().copied());
    if candidates.len() > 1 && sex.is_some() {
        candidates.retain(|column| sex_named(&column.header) == sex);
    }
    match candidates[..] {
        [only] => Ok(Some(only)),
        _ if all.is_empty() => Ok(None),
        _ => refuse(format!("columns {all:?} could each be meant; set `{key}`")),
    }
}

/// The first age, and the columns' values by age. Blank cells at either end shorten the table.
fn values(
    file: &InputFile,
    block: &Block,
    columns: &[&Column],
    choice: &Choice,
    power: Option<i32>,
) -> Result<(u32, Vec<Vec<f64>>)> {
    let (sheet, ages) = (block.sheet, block.ages()?);
    let in_use =
        |&(_, row): &(u32, usize)| columns.iter().any(|c| !sheet.text(row, c.index).is_empty());
    let (Some(first), Some(last)) = (ages.iter().position(in_use), ages.iter().rposition(in_use))
    else {
        return refuse(format!("column {:?} is empty", columns[0].header));
    };
    let ages = &ages[first..=last];
    let places =
        ages.iter().flat_map(|&(_, row)| block.columns.iter().map(move |c| (row, c.index)));
    let mark = DecimalMark::detect(sheet, places, choice.reading.decimal, &file.key)?;
    let mut faults = Faults::new(sheet);
    let mut value = |row: usize, column: &Column| {
        let width = sheet.width(row);
        if block.columns.len() == 1
            && width == column.index + 2
            && sheet.width(block.rows.start - 1) < width
        {
            let cause = "a value beyond the last column; is a decimal comma splitting a number?";
            return faults.add((row, width - 1), "(no header)", cause);
        }
        let power = power.or(stated_power(&column.header)).unwrap_or(0);
        let parsed = mark.parse_scaled(sheet.cell(row, column.index), power);
        parsed.or_else(|| {
            faults.add(
                (row, column.index),
                &column.header,
                format!("not a number with a {}", mark.name()),
            )
        })
    };
    let rows: Vec<Vec<f64>> = ages
        .iter()
        .map(|&(_, row)| columns.iter().filter_map(|c| value(row, c)).collect())
        .collect();
    faults.finish()?;
    // Excel stores 1% as 0.01, whatever the header says.
    let unit = stated_power(&columns[0].header)
        .filter(|_| power.is_none())
        .map(|power| libm::exp10(power.into()));
    let (largest, marked) = (
        rows.iter().flatten().fold(0.0, |most: f64, value| most.max(value.abs())),
        number::has_unit(sheet.cell(ages[0].1, columns[0].index)),
    );
    if unit.is_some_and(|unit| largest <= 1.000_001 * unit && largest > 0.0 && !marked) {
        return refuse(format!(
            "column {:?} is headed with a unit, but no value in it is above 1, so they may be fractions; \
             set `{}.unit` to \"fraction\", \"percent\" or \"per-mille\"",
            columns[0].header, file.key
        ));
    }
    Ok((ages[0].0, rows))
}

/// The unit that a header states outright.
fn stated_power(header: &str) -> Option<i32> {
    let folded = fold(header);
    let per_mille = header.contains('‰')
        || has_word(&folded, &["1000", "1000q", "1000qx", "mil", "mille", "thousand"]);
    let percent = header.contains('%') || has_word(&folded, &["percent", "porcentaje"]);
    if per_mille { Some(-3) } else { percent.then_some(-2) }
}

fn improvement(
    file: &mut InputFile,
    block: &Block,
    choice: &Choice,
    alone: bool,
) -> Result<Option<Improvement>> {
    let year =
        |column: &Column| if let Content::Year(year) = column.content { Some(year) } else { None };
    let mut columns: Vec<&Column> = block.columns.iter().filter(|c| year(c).is_some()).collect();
    let (given, name) = if alone {
        (&choice.column, "column")
    } else {
        (&choice.improvement_column, "improvement_column")
    };
    if columns.is_empty() || given.is_some() {
        let mut candidates = block.with(Content::Improvement);
        if alone && candidates.is_empty() {
            // In a file named as the scale, a column headed only `male` or `rate` is the scale.
            let is_plain = |c: &&Column| {
                !fold(&c.header).contains(' ') && !c.header.starts_with(['q', 'Q', '1'])
            };
            candidates = block.with(Content::Deaths).into_iter().filter(is_plain).collect();
        }
        let key = format!("{}.{name}", file.key);
        let Some(column) = pick(block, candidates, (given, key), choice.sex)? else {
            return Ok(None);
        };
        columns = vec![column];
    }
    columns.sort_by_key(|column| year(column));
    let first_year = year(columns[0]).unwrap_or(0);
    if let Some((_, gap)) =
        columns.iter().zip(first_year..).skip(1).find(|(c, y)| year(c) != Some(*y))
    {
        return refuse(format!("has improvement by year, but not one column for {gap}"));
    }
    let (first_age, factors) = values(
        file,
        block,
        &columns,
        choice,
        choice.power.filter(|_| alone || stated_power(&columns[0].header).is_some()),
    )?;
    if let Some(factor) = factors.iter().flatten().find(|factor| factor.abs() > 0.3) {
        return refuse(format!(
            "has an improvement factor of {factor}, beyond 30% a year. If they are percentages, \
             head them with % or give the scale as `improvement = {{ file = …, unit = \"percent\" }}`"
        ));
    }
    file.read_as.push(match columns[..] {
        [only] => format!("improvement by age from column {:?}", only.header),
        _ => format!(
            "improvement by age and year, {first_year} to {}",
            first_year + columns.len() as i32 - 1
        ),
    });
    Ok(Some(Improvement { first_age, first_year, factors }))
}

/// q from a column of survivors; the last age with any is the last age.
fn from_survivors(first_age: u32, survivors: &[f64]) -> Result<Vec<f64>> {
    if let Some(i) = survivors.windows(2).position(|pair| pair[1] > pair[0] || pair[1] < 0.0) {
        return refuse(format!("l rises or turns negative after age {}", first_age as usize + i));
    }
    let alive = survivors.iter().enumerate().take_while(|(_, l)| **l > 0.0);
    Ok(alive.map(|(i, l)| (l - survivors.get(i + 1).unwrap_or(&0.0)) / l).collect())
}

fn rates(file: &mut InputFile, block: &Block, choice: &Choice) -> Result<Loaded> {
    let key = file.key.clone();
    let as_scale = format!(
        "is an improvement scale, not a mortality table; give it as `{key}.improvement` beside a table of q"
    );
    let mut candidates = block.with(Content::Deaths);
    if candidates.is_empty() {
        candidates = block.with(Content::Survivors);
    }
    let Some(column) =
        pick(block, candidates, (&choice.column, format!("{key}.column")), choice.sex)?
    else {
        let headers: Vec<&String> = block.columns.iter().map(|column| &column.header).collect();
        let is_scale = block.columns.iter().any(|column| column.content != Content::Other);
        return refuse(if is_scale {
            as_scale
        } else {
            format!("has no column of q or l among {headers:?}; set `{key}.column`")
        });
    };
    if column.content == Content::Improvement {
        return refuse(as_scale);
    }
    let is_survivors = column.content == Content::Survivors;
    let (first_age, rows) =
        values(file, block, &[column], choice, if is_survivors { Some(0) } else { choice.power })?;
    let mut rates: Vec<f64> = rows.concat();
    if is_survivors {
        rates = from_survivors(first_age, &rates)?;
    }
    if let Some(i) = rates.iter().position(|&q| q > 1.0) {
        return refuse(format!(
            "q at age {} is {}, above 1. If the rates are per mille or percent, set `{key}.unit` \
             to \"per-mille\" or \"percent\"",
            first_age as usize + i,
            rates[i]
        ));
    }
    let table = LifeTable::from_rates(&file.name, first_age, &rates)?;
    let (omega, last) = (table.omega(), rates[table.ages().count() - 1]);
    if rates[table.ages().count()..].iter().any(|&q| q > 0.0 && q < 1.0) {
        return refuse(format!("q is 1 at age {omega}, but the table goes on with lower rates"));
    }
    // Nobody's yearly risk of death is this low so late in life.
    if omega >= 95 && rates.iter().all(|&q| q < 0.06) {
        return refuse(format!(
            "has rates below 6% at every age up to {omega}, so it most likely {as_scale}"
        ));
    }
    let kind = if is_survivors { "l" } else { "q" };
    file.read_as.push(format!(
        "{kind} from column {:?}: {} rows, ages {first_age} to {omega}",
        column.header,
        rates.len()
    ));
    if last < 1.0 {
        file.note(
            format!("q at the last age, {omega}, is {last}; the table is closed there with q = 1."),
            format!(
                "q en la última edad, {omega}, es menor que 1; la tabla se cierra ahí con q = 1."
            ),
        );
    }
    if let Some(sex) =
        sex_named(&block.title).filter(|&sex| choice.sex.is_some_and(|wanted| wanted != sex))
    {
        file.note(
            format!("the table's title says {}, but it is used as `{key}`.", sex.name()),
            format!("el título de la tabla indica el otro sexo, pero se usa como `{key}`."),
        );
    }
    let only_year = |text: &str| {
        let mut years: Vec<i32> = fold(text).split(' ').filter_map(number::year).collect();
        years.dedup();
        years.first().copied().filter(|_| years.len() == 1)
    };
    let by_year = choice.column.is_some() && matches!(column.content, Content::Year(_));
    let improvement =
        if choice.rates_only || by_year { None } else { improvement(file, block, choice, false)? };
    // A title's year may be the year of publication or of the roster, so only the header's counts.
    Ok(Loaded { table, base_year: only_year(&column.header), improvement })
}

pub fn read_table(file: &mut InputFile, choice: &Choice) -> Result<Loaded> {
    read_chosen(file, choice, |file, block| rates(file, block, choice))
}

pub fn read_scale(file: &mut InputFile, choice: &Choice) -> Result<Improvement> {
    read_chosen(file, choice, |file, block| match improvement(file, block, choice, true)? {
        Some(scale) => Ok(scale),
        None => refuse(format!("has no column of improvement factors; set `{}.column`", file.key)),
    })
}
