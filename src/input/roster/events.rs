//! The file of a year's deaths and surrenders.

use chrono::Datelike;
use hashbrown::HashMap;

use super::by_id::{ById, Field};
use super::vocabulary::{RosterField, SPOUSE_WORDS};
use crate::contract::{Fate, State, Strategy};
use crate::error::{Result, refuse};
use crate::input::date::Dates;
use crate::input::text::{fold, is_one_of, mentions, quoted};
use crate::input::{DateOrder, InputFile, Reading};
use crate::messages::{Message, msg};
use crate::population::{Roster, Survival};

const DATE: Field =
    ("date", &["date, fecha, eventdate, fechadelevento", RosterField::Death.headers()]);
const WHO: Field =
    ("who", &["who, whodied, quien, person, persona, role, rol, relationship, parentesco"]);
const EVENT: Field = ("event", &["event, evento, exit, salida"]);
pub const FIELDS: [&str; 4] = ["id", DATE.0, WHO.0, EVENT.0];

const MEMBER: &str =
    "member, afiliado, afiliada, titular, causante, pensionado, pensionada, pensioner";
const SURVIVOR: &str = "widow, widower, viuda, viudo, survivor, sobreviviente";
const DEATH: &str = "death, died, dead, fallecimiento, defuncion, muerte, fallecido, fallecida";
const SURRENDER: &str = "surrender, surrendered, lapse, rescate, renuncia";

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Event {
    /// Of the member, or of the spouse.
    Death {
        is_spouse: bool,
    },
    Surrender,
}

fn names_a_spouse(words: &str) -> bool {
    [SPOUSE_WORDS, SURVIVOR].iter().any(|list| is_one_of(&words.replace(' ', ""), list))
}

struct Events<'a> {
    table: &'a ById<3>,
    year: i32,
}

impl Events<'_> {
    fn event(&self, row: usize) -> std::result::Result<Event, (usize, Message)> {
        let [_, who, event] = self.table.columns;
        let said = |column: usize| {
            let is_lost = self.table.sheet.is_merged(row, column)
                || self.table.sheet.cell(row, column).fault().is_some();
            let text = self.table.sheet.text(row, column);
            (column, (!text.is_empty() || is_lost).then(|| fold(text)))
        };
        match event.map(said) {
            Some((_, Some(word))) if is_one_of(&word, SURRENDER) => return Ok(Event::Surrender),
            Some((column, Some(word))) if !is_one_of(&word, DEATH) => {
                return Err((column, msg!("cell-not-an-event")));
            }
            _ => {}
        }
        match who.map(said) {
            Some((_, Some(word))) if names_a_spouse(&word) => Ok(Event::Death { is_spouse: true }),
            Some((column, Some(word))) if !is_one_of(&word, MEMBER) => {
                Err((column, msg!("cell-not-who")))
            }
            _ => Ok(Event::Death { is_spouse: false }),
        }
    }

    /// The order of day and month. It need not be known if every date is in the year, and no
    /// household has a surrender beside a death.
    fn order(&self, reading: &Reading, key: &str) -> Result<Option<DateOrder>> {
        let ById { sheet, columns, .. } = self.table;
        let column = columns[0].unwrap_or(0);
        let places = self.table.rows().map(|row| (row, column));
        DateOrder::detect(sheet, places, reading.dates, key).or_else(|ambiguous| {
            let dates = Dates::of(sheet, DateOrder::DayFirst);
            let is_late = |row: usize| {
                let date = dates.of_exit(sheet.text(row, column), self.year, Some(self.year));
                date.is_ok_and(|date| date.year() < self.year)
            };
            let rows = Vec::from_iter(self.table.rows());
            let leaves = |row: u32| self.event(row as usize).ok() == Some(Event::Surrender);
            let repeats = sheet.repeats(&rows, self.table.id, super::person);
            let matters = rows.iter().any(|&row| is_late(row))
                || repeats.iter().any(|&(row, first)| leaves(row) || leaves(first));
            if matters { Err(ambiguous) } else { Ok(None) }
        })
    }

    /// Refuses a column that we do not read, if it seems to say who died or who left.
    fn check_unread(&self, reading: &Reading, key: &str) -> Result<()> {
        let sheet = &self.table.sheet;
        for (column, name) in self.table.unused(reading) {
            let says_more = |&row: &usize| {
                let text = fold(sheet.text(row, column));
                let is_of_a_spouse = mentions(&fold(name), SPOUSE_WORDS) && !text.is_empty();
                is_of_a_spouse || names_a_spouse(&text) || is_one_of(&text, SURRENDER)
            };
            if let Some(row) = self.table.rows().find(says_more) {
                let cause = msg!(
                    "deaths-unread-column",
                    header = quoted(name),
                    line = sheet.line(row),
                    key
                );
                return refuse(cause.offering(format!("{key}.ignore"), [name]));
            }
        }
        Ok(())
    }
}

/// Writes the deaths and surrenders of a `year` into the `roster`, whose households hold these `products`.
pub fn read(
    file: &mut InputFile,
    reading: &Reading,
    year: i32,
    (roster, products): (&mut Roster, &[Strategy]),
) -> Result<()> {
    let table = ById::read(file, reading, roster, ([DATE, WHO, EVENT], &[0]))?;
    let events = Events { table: &table, year };
    events.check_unread(reading, &file.key)?;
    let order = events.order(reading, &file.key)?;
    let dates = Dates::of(&table.sheet, order.unwrap_or(DateOrder::DayFirst));
    let dated = table.columns[0].unwrap_or(0);
    let [who, what] = [1, 2].map(|field| table.columns[field].unwrap_or(table.id));
    let mut seen = HashMap::new();
    table.each_row(|row, place| {
        let (listed, known) = (&roster.members[place], &mut roster.particulars[place]);
        let mut event = events.event(row)?;
        let date = dates.of_exit(table.sheet.text(row, dated), year, Some(year));
        let date = date.map_err(|cause| (dated, cause))?;
        let is_widowed = listed.spouse.is_some() && listed.state != State::Both;
        if let (true, Event::Death { is_spouse }) = (is_widowed, event) {
            // The row's own person is the survivor. An earlier date may be the late partner's, told again.
            if date.year() < year && is_spouse != listed.state.has_spouse() {
                return Err((table.id, msg!("cell-late-death-of-a-survivor")));
            }
            event = Event::Death { is_spouse: listed.state.has_spouse() };
        }
        if let Some(first) = seen.insert((place, event), row) {
            return Err((table.id, msg!("cell-duplicate-id", line = table.sheet.line(first))));
        }
        if date.year() < year - i32::from(listed.years_in_force) {
            return Err((dated, msg!("cell-before-entry")));
        }
        match event {
            Event::Death { is_spouse: true } if listed.spouse.is_none() => {
                return Err((who, msg!("cell-no-spouse")));
            }
            Event::Death { is_spouse } => {
                let life = &mut known.lives[usize::from(is_spouse)];
                if life.date_of_death().is_some_and(|on_roster| on_roster.year() != date.year()) {
                    return Err((dated, msg!("cell-other-date-on-roster")));
                }
                *life = Survival::Died(date);
            }
            Event::Surrender => {
                let mut legs = products[usize::from(listed.product)].legs.iter();
                if legs.all(|leg| leg.contract.surrender.is_none()) {
                    return Err((what, msg!("cell-cannot-surrender")));
                }
                if date.year() < year {
                    return Err((dated, msg!("cell-before-the-year", year)));
                }
                known.surrendered_on = Some(date);
            }
        }
        let last_death = known.lives.iter().filter_map(|life| life.date_of_death()).max();
        let has_ended = known.fate(listed.household().state_on_entry()) == Fate::Dies;
        match known.surrendered_on {
            Some(left) if has_ended && last_death < Some(left) => {
                Err((dated, msg!("cell-surrender-after-death")))
            }
            _ => Ok(()),
        }
    })?;
    let surrenders = seen.keys().filter(|own| own.1 == Event::Surrender).count();
    file.read_as.extend(order.map(|order| msg!("read-dates", order = order.name())));
    file.read_as.push(msg!(
        "read-deaths-and-surrenders",
        deaths = seen.len() - surrenders,
        surrenders
    ));
    Ok(())
}
