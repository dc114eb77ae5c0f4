//! What a roster's headers say beyond the names of their fields: a unit, or a date.

use super::Rules;
use super::header::RosterHeader;
use super::money::in_header;
use super::vocabulary::{
    BESIDE_AN_AGE, FILLERS, MONTHLY, NOT_A_BALANCE, RosterField, SPOUSE_WORDS, YEAR_END,
};
use crate::error::{Result, refuse};
use crate::input::InputFile;
use crate::input::sheet::Sheet;
use crate::input::text::header_name;
use crate::input::wording::{FORECAST, QUALIFIERS, Wording, not_understood};
use crate::messages::msg;

#[derive(Default)]
pub struct Stated {
    /// For each column of money: the power of ten that it is in, and the currency that it names.
    amounts: Vec<(RosterField, i32, Option<String>)>,
    /// How many of the stated pensions make a year's: the member's, and the spouse's.
    pub pensions_a_year: [f64; 2],
    /// The year on whose 1 January the members, and the spouses, had their stated ages.
    pub ages_in: [Option<i32>; 2],
}

/// The year that an age's header names, or else the words that we do not understand.
fn year_of_ages(header: &str) -> std::result::Result<Option<i32>, String> {
    let mut wording = Wording::of(header);
    let year = wording.take_year();
    let is_at_end = year.is_some() && wording.take(YEAR_END).is_some();
    // The header has been matched to its field, perhaps with no spaces in it.
    for known in [&header_name(header), FILLERS, SPOUSE_WORDS] {
        wording.take(known);
    }
    match wording.left_over(BESIDE_AN_AGE) {
        Some(words) => Err(words),
        None => Ok(year.map(|year| year + i32::from(is_at_end))),
    }
}

impl Stated {
    pub fn power(&self, field: RosterField) -> i32 {
        self.amounts.iter().find(|own| own.0 == field).map_or(0, |own| own.1)
    }

    pub fn currency(&self, field: RosterField) -> Option<&str> {
        self.amounts.iter().find(|own| own.0 == field)?.2.as_deref()
    }

    pub fn read(
        file: &mut InputFile,
        sheet: &Sheet,
        header: &RosterHeader,
        rules: &Rules,
    ) -> Result<Self> {
        let key = file.key.clone();
        let name_of =
            |field: RosterField| header.column(field).map_or("", |c| sheet.text(header.row, c));
        let column_of = |field: RosterField| header.column(field).unwrap_or(0);
        let check = |field: RosterField, words: Option<&str>| match words {
            Some(words) if rules.reading.column(field.key()).is_none() => {
                let key = format!("{key}.columns.{}", field.key());
                refuse(not_understood(name_of(field), words, field.key(), &key))
            }
            _ => Ok(()),
        };

        let mut stated = Self::default();
        let people = [
            (RosterField::Age, RosterField::Birth),
            (RosterField::SpouseAge, RosterField::SpouseBirth),
        ];
        for ((age, birth), year) in people.into_iter().zip(&mut stated.ages_in) {
            match year_of_ages(name_of(age)) {
                Ok(named) => *year = named,
                // Dates of birth win, so such a column does no harm beside them.
                Err(words) => check(age, header.column(birth).is_none().then_some(&words))?,
            }
            if let Some(year) = *year {
                let name = file.quote_header(name_of(age), column_of(age));
                file.note(msg!("roster-ages-as-of", name, year));
            }
        }

        let name = name_of(RosterField::Balance);
        let mut wording = Wording::of(name);
        check(
            RosterField::Balance,
            [NOT_A_BALANCE, FORECAST, QUALIFIERS].iter().find_map(|list| wording.take(list)),
        )?;
        let start = rules.start_year;
        if let Some(year) = wording.take_year().filter(|year| !(start - 1..=start).contains(year)) {
            let name = file.quote_header(name, column_of(RosterField::Balance));
            if rules.is_settling {
                let line = sheet.line(header.row);
                return refuse(msg!("roster-of-another-year", line, name, year, start));
            }
            file.note(msg!("roster-balances-as-of", name, year, start));
        }
        let given = rules.reading.unit(RosterField::Balance.key()).map(|unit| unit.power);
        let power = given.or(wording.take_power());
        check(RosterField::Balance, power.filter(|&power| power < 0).map(|_| "%"))?;
        let notes = (0..header.row).chain(header.members(sheet).end..sheet.rows());
        file.account_for_multiple(
            sheet,
            (header.row, column_of(RosterField::Balance)),
            power,
            notes,
        )?;
        for field in RosterField::AMOUNTS.into_iter().filter(|&own| header.column(own).is_some()) {
            // A unit that a key gives is that of all the money.
            let power = given.or(Wording::of(name_of(field)).take_power()).unwrap_or(0);
            check(field, (power < 0).then_some("%"))?;
            let currency = rules.money.and_then(|money| in_header(name_of(field), money));
            stated.amounts.push((field, power.max(0), currency));
        }
        let mut spouses = Wording::of(name_of(RosterField::SpouseBalance));
        check(RosterField::SpouseBalance, spouses.take(NOT_A_BALANCE))?;
        let is_monthly = |field| Wording::of(name_of(field)).take(MONTHLY).is_some();
        stated.pensions_a_year = [RosterField::Pension, RosterField::SpousePension]
            .map(|field| if is_monthly(field) { 12.0 } else { 1.0 });
        Ok(stated)
    }
}

#[cfg(test)]
mod tests {
    use super::year_of_ages;

    #[test]
    fn an_ages_header_may_name_its_date() {
        for plain in
            ["", "Edad (años)", "EDAD_CONY", "EntryAge", "Age (last birthday)", "Spouse's age"]
        {
            assert_eq!(year_of_ages(plain), Ok(None), "{plain}");
        }
        for dated in ["age (2020)", "Edad (al 1 de enero de 2020)", "Age (as at 31/12/2019)"] {
            assert_eq!(year_of_ages(dated), Ok(Some(2020)), "{dated}");
        }
        for other in
            ["age (months)", "Age (at retirement)", "Edad (30-06-2020)", "age (next birthday)"]
        {
            assert!(year_of_ages(other).is_err(), "{other}");
        }
    }
}
