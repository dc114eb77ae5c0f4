//! Reading a roster of members.

mod ages;
mod amounts;
mod by_id;
pub mod events;
mod header;
mod household;
mod id;
mod member;
mod money;
pub mod own_figures;
mod past;
mod payouts;
mod stated;
mod unread;
mod vocabulary;

use std::ops::RangeInclusive;

use chrono::Datelike;

pub use id::person;
pub use payouts::{Payouts, place_in};
pub use vocabulary::FIELDS;
pub use vocabulary::RosterField;

use self::header::RosterHeader;
use self::member::RosterRows;
use self::stated::Stated;
use super::date::Dates;
use super::money::Money;
use super::sheet::Sheet;
use super::text::{fold, quoted, unescaped};
use super::{DateOrder, DecimalMark, InputFile, Reading};
use crate::contract::{State, Strategy};
use crate::error::{Result, refuse};
use crate::messages::{Message, debug, msg};
use crate::mortality::{Sex, common_ages};
use crate::population::Roster;

/// One of a column's codes, and what it stands for.
pub struct Code {
    pub field: RosterField,
    pub written: String,
    pub meant: String,
}

/// What a roster's cells may name, and the keys that settle how to read them.
pub struct Rules<'a> {
    pub reading: Reading,
    pub m_means: Option<Sex>,
    pub codes: Vec<Code>,
    pub start_year: i32,
    /// Whether it is read to settle that year, and not to simulate from it.
    pub is_settling: bool,
    /// The ages that members' tables cover, by group and sex; and spouses', by sex.
    pub ages: Vec<[RangeInclusive<u32>; 2]>,
    pub spouse_ages: [RangeInclusive<u32>; 2],
    /// Those of a spouse who has a pension.
    pub pensioners_ages: [RangeInclusive<u32>; 2],
    pub money: Option<&'a Money>,
    /// That of the balances which name none.
    pub currency: Option<String>,
    /// That of a file which names none anywhere, if it is not the scenario's unit.
    pub default_currency: Option<String>,
    pub payouts: &'a Payouts,
    pub funds: &'a [String],
    /// The place among them of the first glide, or their number.
    pub first_glide: usize,
    pub groups: &'a [String],
    /// Grows by those that only the roster names.
    pub products: &'a mut Vec<Strategy>,
}

impl Rules<'_> {
    /// The ages that a member of this `group` can have. One whose group is to be drawn must fit any.
    fn members_ages(&self, sex: Sex, group: Option<u8>) -> RangeInclusive<u32> {
        let open_to = (0..).zip(&self.ages).filter(|own| group.is_none_or(|group| group == own.0));
        open_to
            .map(|own| &own.1[sex as usize])
            .fold(0..=u32::MAX, |all, own| common_ages(&all, own))
    }

    /// What a cell stands for: itself, unless `codes` says otherwise.
    fn decoded<'a>(&'a self, field: RosterField, text: &'a str) -> &'a str {
        let field = if field == RosterField::SpouseSex { RosterField::Sex } else { field };
        let mut codes = self.codes.iter().filter(|code| code.field == field);
        let exact = codes.clone().find(|code| code.written == text);
        exact
            .or_else(|| codes.find(|code| fold(&code.written) == fold(text)))
            .map_or(text, |code| &code.meant)
    }
}

/// Every row as a member, with the bad ones left in the faults.
fn enrol(sheet: &Sheet, header: &RosterHeader, rows: &[usize], members: &mut RosterRows) -> Roster {
    let id_column = header.column(RosterField::Id).unwrap_or(0);
    let mut repeats = sheet.repeats(rows, id_column, id::person).into_iter().peekable();
    let has_particulars = members.rules.is_settling
        || RosterField::PARTICULARS.iter().any(|&field| header.column(field).is_some());
    let mut roster = Roster::default();
    roster.members.reserve_exact(rows.len());
    roster.particulars.reserve_exact(if has_particulars { rows.len() } else { 0 });
    for &row in rows {
        let member = members.member(row);
        let id = sheet.cell(row, id_column);
        let repeat = repeats.next_if(|repeat| repeat.0 as usize == row);
        if let Some(cause) = id::fault(id) {
            members.bad::<()>(row, RosterField::Id, cause);
        } else if let Some((_, first)) = repeat {
            let cause = msg!("cell-duplicate-id", line = sheet.line(first as usize));
            members.bad::<()>(row, RosterField::Id, cause);
        } else if let Some((member, particulars)) = member.flatten() {
            roster.push(unescaped(id.text), member);
            roster.particulars.extend(has_particulars.then_some(particulars));
            if let Some(column) = header.column(RosterField::Name) {
                roster.names.push(unescaped(sheet.text(row, column)));
            }
        }
    }
    roster.recorded_until = members.recorded_until;
    roster
}

/// The rows that are members, after a word on those that are not.
fn member_rows(
    file: &mut InputFile,
    sheet: &Sheet,
    header: &RosterHeader,
    reading: &Reading,
) -> Result<Vec<usize>> {
    let all = header.members(sheet);
    if all.is_empty() {
        return refuse(msg!("roster-no-members"));
    }
    if let Some(row) = (0..header.row).find(|&row| header.is_member(sheet, row)) {
        return refuse(msg!("roster-member-above-header", line = sheet.line(row)));
    }
    if all.end < sheet.rows() {
        let line = sheet.line(all.end);
        let text = Message::confidential(format!(": {}", quoted(&sheet.joined(all.end))), "");
        file.note(msg!("roster-footnotes", line, text));
    }
    let headers: Vec<(usize, &str)> = sheet.filled(header.row).collect();
    let rows = reading.pick_rows(sheet, &headers, all.clone().collect(), &file.key)?;
    if rows.len() < all.len() {
        file.read_as.push(msg!("read-rows-left-out", count = all.len() - rows.len()));
    }
    file.note_hidden(sheet, rows.iter().copied());
    Ok(rows)
}

/// The members, and the fields that the file has a column for.
pub fn read(file: &mut InputFile, rules: Rules) -> Result<(Roster, Vec<RosterField>)> {
    file.is_personal = true;
    let key = file.key.clone();
    let is_wanted = |name: &str| header::is_wanted(name, &rules) || unread::matters(name, &rules);
    let found = file
        .sheets_with(&rules.reading, &is_wanted, |sheet| RosterHeader::find(sheet, &rules, &key))?;
    let (sheet, mut header) = file.only_sheet(found)?;
    header.settle(&sheet, &key)?;
    if rules.groups.is_empty() && header.forget(RosterField::Group) {
        file.note(msg!("roster-group-unused"));
    }
    if !header.has_spouses() {
        header.forget(RosterField::SpouseSex);
    }
    if header.column(RosterField::SpouseBalance).is_none() {
        RosterField::OF_SPOUSES_PENSION.into_iter().for_each(|field| _ = header.forget(field));
    }
    let (letters, unused): (Vec<String>, Vec<String>) = header.unused(&sheet, &rules).unzip();
    if !unused.is_empty() {
        let headers = Message::confidential(debug(&unused), letters.join(", "));
        file.note(msg!("file-unused-columns", headers));
    }
    let rows = member_rows(file, &sheet, &header, &rules.reading)?;
    unread::check(&sheet, &header, &rows, &rules, &key)?;
    let stated = Stated::read(file, &sheet, &header, &rules)?;
    let currencies = money::currencies(file, &sheet, &header, &rows, &rules, &key)?;
    let cells =
        |field| header.column(field).into_iter().flat_map(|c| rows.iter().map(move |&r| (r, c)));
    let amounts = RosterField::AMOUNTS.into_iter().flat_map(cells);
    let amounts =
        amounts.map(|(row, column)| (row, amounts::bare(sheet.cell(row, column), rules.money)));
    let decimal = DecimalMark::detect_among(&sheet, amounts, rules.reading.decimal, &key)?;
    // Where the weights do not show their mark, the money's may.
    let weights_decimal =
        DecimalMark::detect(&sheet, cells(RosterField::Weight), rules.reading.decimal, &key)
            .or_else(|_| {
                let all = [RosterField::Weight, RosterField::Balance].into_iter().flat_map(cells);
                DecimalMark::detect(&sheet, all, None, &key)
            })?;
    let dates = RosterField::DATES.into_iter().flat_map(cells);
    let order = DateOrder::detect(&sheet, dates, rules.reading.dates, &key)?;
    let dates = Dates::of(&sheet, order.unwrap_or(DateOrder::DayFirst));
    let mut members = RosterRows::new(&sheet, &header, &key, rules, decimal, dates, currencies);
    (members.stated, members.weights_decimal) = (stated, weights_decimal);
    let has_m = members.settle_m(&rows)?;
    let roster = enrol(&sheet, &header, &rows, &mut members);
    let products_meant = members.products_meant();
    members.faults.finish()?;

    let said = &mut file.read_as;
    said.push(msg!(
        "read-header",
        line = sheet.line(header.row),
        columns = header.describe(&sheet)
    ));
    said.push(decimal.name());
    said.extend(order.map(|order| msg!("read-dates", order = order.name())));
    said.extend(
        members.rules.m_means.filter(|_| has_m).map(|sex| msg!("read-m-means", sex = sex.name())),
    );
    if header.column(RosterField::Birth).and(header.column(RosterField::Age)).is_some() {
        said.push(msg!("read-ages-from-birth"));
    }
    said.extend(members.currencies.iter().flat_map(money::Currencies::describe));
    said.extend(products_meant);
    if header.has_spouses() {
        let count = roster
            .members
            .iter()
            .filter(|member| member.spouse.is_some() && member.state != State::Member)
            .count();
        said.push(msg!("read-spouses", count));
    }
    let total: f64 = roster.members.iter().map(|member| member.premium).sum();
    said.push(msg!("read-members", rows = roster.members.len(), total));
    let start = members.rules.start_year;
    let earlier = roster.members.iter().filter(|member| member.years_in_force > 0).count();
    let dead = rows.len() - roster.members.len();
    let is_run = !members.rules.is_settling;
    let has_pensions = is_run && header.column(RosterField::Pension).is_some();
    let is_monthly = members.stated.pensions_a_year[0] > 1.0;
    let recorded_until = roster.recorded_until.filter(|date| is_run && date.year() >= start);
    let notes = [
        (is_run && earlier > 0).then(|| msg!("roster-joined-earlier", earlier, start)),
        (dead > 0).then(|| msg!("roster-dead-left-out", dead)),
        has_pensions.then(|| msg!("roster-pensions-read", is_monthly)),
        recorded_until.map(|date| {
            msg!(
                "roster-deaths-recorded",
                date = Message::confidential(date.to_string(), date.year())
            )
        }),
    ];
    let lacking = members.lacking.iter().map(|(column, rows)| msg!("roster-lacks", column, rows));
    notes.into_iter().flatten().chain(lacking).for_each(|note| file.note(note));
    let fields = FIELDS.iter().map(|line| line.0).filter(|&field| header.column(field).is_some());
    Ok((roster, fields.collect()))
}
