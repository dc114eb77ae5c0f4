//! Reading a roster of members.

use std::ops::{Range, RangeInclusive};

use hashbrown::HashMap;

use super::faults::Faults;
pub use super::roster_columns::FIELDS;
use super::roster_columns::{Field, Header};
use super::sheet::Sheet;
use super::text::{fold, quoted};
use super::{DateOrder, DecimalMark, InputFile, Reading, number};
use crate::error::{Result, refuse};
use crate::language::Language::English;
use crate::limits;
use crate::mortality::Sex;
use crate::pool::{Listed, PayoutOption, Profile, Roster};

/// What a roster's cells may name, and the keys that settle how to read them.
pub struct Rules<'a> {
    pub reading: Reading,
    pub m_means: Option<Sex>,
    /// A header for each of [`FIELDS`], where the scenario gives one.
    pub columns: Vec<Option<String>>,
    pub start_year: i32,
    pub ages: [RangeInclusive<u32>; 2],
    pub funds: &'a [String],
    pub groups: &'a [String],
    /// Grows by the options that only the roster names.
    pub options: &'a mut Vec<PayoutOption>,
}

/// Whether the roster says each member's fund, payout option and group.
pub type Stated = [bool; 3];

#[derive(Clone, Copy, PartialEq)]
pub(super) enum SexCode {
    Word(Sex),
    /// `H` for *hombre* or `F` for female, which tell what `M` is.
    Letter(Sex),
    M,
}

pub(super) fn sex_code(text: &str) -> Option<SexCode> {
    Some(match fold(text).as_str() {
        "male" | "man" | "men" | "hombre" | "masculino" | "masc" | "varon" => {
            SexCode::Word(Sex::Male)
        }
        "female" | "woman" | "women" | "mujer" | "femenino" | "fem" => SexCode::Word(Sex::Female),
        "h" | "v" => SexCode::Letter(Sex::Male),
        "f" => SexCode::Letter(Sex::Female),
        "m" => SexCode::M,
        _ => return None,
    })
}

/// The place of `text` among `names`, where `Fondo C` is `C`.
fn lookup(text: &str, names: &[String], prefixes: [&str; 2]) -> Option<u8> {
    let folded = fold(text);
    let bare = prefixes.iter().find_map(|prefix| folded.strip_prefix(prefix)).map(str::trim);
    let only = |wanted: &str| {
        let mut places = (0..names.len()).filter(|&place| fold(&names[place]) == wanted);
        places.next().filter(|_| places.next().is_none())
    };
    let place = names.iter().position(|name| name == text);
    place.or_else(|| only(&folded)).or_else(|| only(bare?)).map(|place| place as u8)
}

/// A column has few distinct texts, so each is understood once.
struct Memo<'a, T>(HashMap<&'a str, Option<T>>);

impl<'a, T: Copy> Memo<'a, T> {
    fn new() -> Self {
        Self(HashMap::new())
    }

    fn get(&mut self, text: &'a str, understand: impl FnOnce(&str) -> Option<T>) -> Option<T> {
        *self.0.entry(text).or_insert_with(|| understand(text))
    }
}

struct Rows<'a, 'r> {
    sheet: &'a Sheet,
    header: &'a Header,
    rules: Rules<'r>,
    decimal: DecimalMark,
    dates: DateOrder,
    faults: Faults<'a>,
    sexes: Memo<'a, SexCode>,
    names: [Memo<'a, u8>; 3],
    joined_earlier: usize,
}

impl<'a> Rows<'a, '_> {
    fn text(&self, row: usize, field: Field) -> Option<&'a str> {
        self.header.column(field).map(|column| self.sheet.text(row, column))
    }

    fn bad<T>(&mut self, row: usize, field: Field, cause: &str) -> Option<T> {
        let column = self.header.column(field)?;
        let cause = if self.sheet.text(row, column).is_empty() { "missing" } else { cause };
        self.faults.add((row, column), self.sheet.text(self.header.row, column), cause)
    }

    fn sex_code(&mut self, row: usize) -> Option<SexCode> {
        self.sexes.get(self.text(row, Field::Sex)?, sex_code)
    }

    /// `M` is *mujer* beside `H`, and male beside `F`.
    fn settle_m(&mut self, rows: Range<usize>, key: &str) -> Result<bool> {
        let mut seen = Vec::new();
        for code in rows.filter_map(|row| self.sex_code(row)) {
            if !seen.contains(&code) {
                seen.push(code);
            }
        }
        let has_m = seen.contains(&SexCode::M);
        if has_m && self.rules.m_means.is_none() {
            self.rules.m_means = Some(
                match Sex::BOTH.map(|sex| seen.contains(&SexCode::Letter(sex))) {
                    [true, false] => Sex::Female,
                    [false, true] => Sex::Male,
                    [both, _] => {
                        return refuse(format!(
                            "the sex `M` is ambiguous: it is male in English and mujer in Spanish, and \
                         the column has {}. Set `{key}.m_means` to \"male\" or \"female\"",
                            if both { "both `H` and `F`" } else { "no `H` or `F` to settle it" }
                        ));
                    }
                },
            );
        }
        Ok(has_m)
    }

    fn entry_year(&mut self, row: usize) -> Option<i32> {
        let start = self.rules.start_year;
        let text = self.text(row, Field::EntryYear).unwrap_or("");
        let year = if text.is_empty() { Some(start) } else { number::year(text) };
        let year = year.or_else(|| self.bad(row, Field::EntryYear, "not a year"))?;
        self.joined_earlier += usize::from(year < start);
        Some(year.max(start))
    }

    /// Age last birthday on 1 January of the year of entry.
    fn age(&mut self, row: usize, sex: Sex, entry_year: i32) -> Option<u32> {
        let ages = self.rules.ages[sex as usize].clone();
        let stated = self.text(row, Field::Age);
        let born = self.text(row, Field::Birth).filter(|text| !text.is_empty() || stated.is_none());
        let (field, age) = if let Some(text) = born {
            let date = self.dates.parse(text);
            let date =
                date.or_else(|| self.bad(row, Field::Birth, "not a date in the column's order"))?;
            let age = entry_year - date.year - i32::from((date.month, date.day) != (1, 1));
            let age = if date.year < 100 { age % 100 } else { age };
            if date.year < 100 && age + 100 <= *ages.end() as i32 {
                let cause = format!("a two-digit year that could give age {age} or {}", age + 100);
                return self.bad(row, Field::Birth, &cause);
            }
            (Field::Birth, age)
        } else {
            let text = stated?;
            let exact =
                || text.replace(',', ".").parse().ok().filter(|age| (0.0..1e3).contains(age));
            let age = number::whole(text).or_else(|| exact().map(|age: f64| age as u32));
            (
                Field::Age,
                age.or_else(|| self.bad(row, Field::Age, "not an age in years"))?.min(9999) as i32,
            )
        };
        u32::try_from(age).ok().filter(|age| ages.contains(age)).or_else(|| {
            let cause =
                format!("age {age} is outside the table, {} to {}", ages.start(), ages.end());
            self.bad(row, field, &cause)
        })
    }

    fn balance(&mut self, row: usize) -> Option<f64> {
        let cell = self.sheet.cell(row, self.header.column(Field::Balance)?);
        match self.decimal.parse(cell).filter(|_| !number::has_unit(cell)) {
            Some(balance) if balance < 0.0 => self.bad(row, Field::Balance, "a negative balance"),
            Some(balance) if balance > limits::MONEY => {
                self.bad(row, Field::Balance, "above the limit of 1e15")
            }
            Some(balance) => Some(balance.abs()),
            None => self.bad(
                row,
                Field::Balance,
                &format!("not an amount with a {}", self.decimal.name()),
            ),
        }
    }

    /// The fund, payout option or group; 0 where the roster has no such column.
    fn name(&mut self, row: usize, field: Field) -> Option<u8> {
        let Some(text) = self.text(row, field) else { return Some(0) };
        let Rules { funds, groups, options, ages, .. } = &mut self.rules;
        let omega = *ages[0].end().min(ages[1].end());
        let place = match field {
            Field::Fund => self.names[0].get(text, |text| lookup(text, funds, ["fondo", "fund"])),
            Field::Group => {
                self.names[1].get(text, |text| lookup(text, groups, ["grupo", "group"]))
            }
            _ => self.names[2].get(text, |text| {
                let option = PayoutOption::parse(&fold(text)).filter(|o| o.first_age <= omega)?;
                Some(option.place_in(options) as u8)
            }),
        };
        place.or_else(|| {
            let cause = match field {
                Field::Fund => {
                    format!("unknown fund; the market has {}", self.rules.funds.join(", "))
                }
                Field::Group => {
                    format!("unknown group; `pool.groups` has {}", self.rules.groups.join(", "))
                }
                _ => {
                    format!("unknown payout option; write immediate, or deferred-AGE up to {omega}")
                }
            };
            self.bad(row, field, &cause)
        })
    }

    fn member(&mut self, row: usize) -> Option<Listed> {
        let width = self.sheet.width(row);
        if width > self.sheet.width(self.header.row) {
            let cause = "a value beyond the last column; is a decimal comma splitting a number?";
            return self.faults.add((row, width - 1), "(no header)", cause);
        }
        let sex = match self.sex_code(row) {
            Some(SexCode::Word(sex) | SexCode::Letter(sex)) => Some(sex),
            Some(SexCode::M) => self.rules.m_means,
            None if self.header.is_total(self.sheet, row) => {
                let column = self.sheet.filled(row).next()?.0;
                let name = self.sheet.text(self.header.row, column);
                return self.faults.add((row, column), name, "a totals row; remove it");
            }
            None => self.bad(row, Field::Sex, "not a sex; write male or female, or H, M, F"),
        };
        let year = self.entry_year(row);
        let age = sex.zip(year).and_then(|(sex, year)| self.age(row, sex, year));
        let premium = self.balance(row);
        let [fund, option, group] =
            [Field::Fund, Field::Payout, Field::Group].map(|f| self.name(row, f));
        let profile =
            Profile { sex: sex?, age: age? as u8, fund: fund?, option: option?, group: group? };
        Some(Listed { premium: premium?, profile, year: (year? - self.rules.start_year) as u16 })
    }
}

pub fn read(file: &mut InputFile, rules: Rules) -> Result<(Roster, Stated)> {
    let key = file.key.clone();
    let (sheet, mut header) =
        file.sheet_with(&rules.reading, &|_| true, |s| Header::find(s, &rules.columns, &key))?;
    header.settle(&sheet, &key)?;
    if rules.groups.is_empty() && header.forget(Field::Group) {
        file.note(
            "its group column is not used, because the scenario has no `pool.groups`.".into(),
            "su columna de grupo no se usa, porque el escenario no tiene `pool.groups`.".into(),
        );
    }
    let members = header.members(&sheet);
    if members.is_empty() {
        return refuse("has a header but no members");
    }
    let cells =
        |field| header.column(field).into_iter().flat_map(|c| members.clone().map(move |r| (r, c)));
    let decimal = DecimalMark::detect(&sheet, cells(Field::Balance), rules.reading.decimal, &key)?;
    let dates = DateOrder::detect(&sheet, cells(Field::Birth), rules.reading.dates, &key)?;
    let mut rows = Rows {
        sheet: &sheet,
        header: &header,
        rules,
        decimal,
        dates: dates.unwrap_or(DateOrder::DayFirst),
        faults: Faults::new(&sheet),
        sexes: Memo::new(),
        names: [Memo::new(), Memo::new(), Memo::new()],
        joined_earlier: 0,
    };
    let has_m = rows.settle_m(members.clone(), &key)?;

    let id_column = header.column(Field::Id).unwrap_or(0);
    let mut repeats = sheet
        .repeats(&members.clone().collect::<Vec<_>>(), id_column, |id| id)
        .into_iter()
        .peekable();
    let mut roster = Roster::with_capacity(members.len());
    for row in members.clone() {
        let (member, id) = (rows.member(row), sheet.text(row, id_column));
        if let Some((_, first)) = repeats.next_if(|repeat| repeat.0 as usize == row) {
            let cause = format!("duplicate id, first in row {}", sheet.line(first as usize));
            rows.bad::<()>(row, Field::Id, &cause);
        } else if id.is_empty() {
            rows.bad::<()>(row, Field::Id, "missing");
        } else if let Some(member) = member {
            roster.push(id, member);
        }
    }
    let (m_means, earlier, start) =
        (rows.rules.m_means, rows.joined_earlier, rows.rules.start_year);
    rows.faults.finish()?;

    let (used, unused) = header.describe(&sheet);
    let said = &mut file.read_as;
    said.push(format!("header in row {}; columns: {used}", sheet.line(header.row)));

    said.push(decimal.name().into());
    said.extend(dates.map(|order| format!("dates {}", order.name())));
    said.extend(m_means.filter(|_| has_m).map(|sex| format!("M is {}", sex.name())));
    if header.column(Field::Birth).and(header.column(Field::Age)).is_some() {
        said.push("ages come from the date of birth wherever there is one".into());
    }
    let total = English.number(roster.members.iter().map(|member| member.premium).sum(), 2);
    said.push(format!("{} rows of members, total balance {total}", members.len()));
    file.note_unused(&unused);
    file.note_hidden(&sheet, members.clone());
    if members.end < sheet.rows() {
        let (line, text) = (sheet.line(members.end), quoted(&sheet.joined(members.end)));
        file.note(
            format!("the rows from {line} on are taken as notes, not members: {text}."),
            format!("las filas desde la {line} se toman como notas, no como afiliados: {text}."),
        );
    }
    if earlier > 0 {
        file.note(
            format!("{earlier} members joined before {start}; their ages and balances are taken as of 1 January {start}."),
            format!("{earlier} afiliados ingresaron antes de {start}; su edad y saldo se toman al 1 de enero de {start}."),
        );
    }
    Ok((
        roster,
        [Field::Fund, Field::Payout, Field::Group].map(|field| header.column(field).is_some()),
    ))
}
