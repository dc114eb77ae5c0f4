//! One row of a roster as a household.

use super::ages::Role;
use super::member::RosterRows;
use super::vocabulary::RosterField;
use crate::contract::State;
use crate::input::number;
use crate::messages::msg;
use crate::mortality::Sex;
use crate::population::{Listed, Particulars, Profile, Spouse, Survival};

/// Who is in a row's household.
struct People {
    /// The member's sex and age, even if only the spouse is alive.
    member: (Sex, u8),
    spouse: Option<Spouse>,
    state: State,
    lives: [Survival; 2],
}

impl RosterRows<'_, '_> {
    /// The year in which the household bought its product.
    fn entry_year(&mut self, row: usize) -> Option<i32> {
        let (start, field) = (self.rules.start_year, RosterField::EntryYear);
        let Some(column) = self.header.column(field) else { return Some(start) };
        let year = match self.sheet.text(row, column) {
            "" if !self.sheet.is_merged(row, column) => Some(start),
            text => number::year(text),
        };
        match year {
            Some(year) if year > start && self.rules.is_settling => {
                self.bad(row, field, msg!("cell-after-the-year", year = start))
            }
            _ => year.or_else(|| self.bad(row, field, msg!("cell-not-a-year"))),
        }
    }

    fn check_roster_year(&mut self, row: usize) -> Option<()> {
        let (field, year) = (RosterField::RosterYear, self.rules.start_year);
        if self.is_blank(row, field) || number::year(self.text(row, field)?) == Some(year) {
            return Some(());
        }
        let is_settling = self.rules.is_settling;
        self.bad(row, field, msg!("cell-other-roster-year", year, is_settling))
    }

    /// Who is in the household on 1 January of this `year`, from the row's person and its two `lives`.
    fn people(
        &mut self,
        row: usize,
        (sex, year): (Sex, i32),
        lives: [Survival; 2],
    ) -> Option<Option<People>> {
        let has_pension = self.spouse_has_money(row)?;
        // A settlement takes in the deaths that are reported late, for as long as they leave money.
        let is_cleared = !self.rules.is_settling
            || (self.text(row, RosterField::Balance).and_then(number::whole) == Some(0)
                && !has_pension);
        let [has_died, spouse_has_died] = lives.map(|life| is_cleared && life.died_before(year));
        let has_no_spouse = self.has_no_spouse(row);
        if has_no_spouse && lives[1].date_of_death().is_some() && !lives[1].died_before(year) {
            return self.bad(row, RosterField::SpouseDeath, msg!("cell-no-spouse"));
        }
        if has_died && (has_no_spouse || spouse_has_died) {
            return Some(None);
        }
        let role = |has_pension| if has_pension { Role::OneOfTwoPensioners } else { Role::Member };
        if self.is_widowed(row)? {
            if !has_no_spouse {
                return self.bad(row, RosterField::Widowed, msg!("cell-widowed-with-spouse"));
            }
            let age = self.own_age(
                row,
                sex,
                year,
                if has_pension { role(true) } else { Role::Survivor },
            )? as u8;
            let late = (sex.other(), self.late_members_age(row)?.unwrap_or(age));
            // Beside a late spouse's balance, the survivor's own makes them a member.
            let (member, (sex, age), state, lives) = match has_pension {
                true => ((sex, age), late, State::Member, [lives[0], Survival::Unrecorded]),
                false => (late, (sex, age), State::Spouse, [Survival::Unrecorded, lives[0]]),
            };
            return Some(Some(People {
                member,
                spouse: Some(Spouse { sex, age, has_pension }),
                state,
                lives,
            }));
        }
        // An account may have run dry, and still earn social insurance.
        let months = self.text(row, RosterField::SpouseContributionMonths).and_then(number::whole);
        let has_pension = has_pension || (!has_no_spouse && !spouse_has_died && months > Some(0));
        if has_pension && has_no_spouse {
            return self.bad(row, RosterField::SpouseBalance, msg!("cell-money-of-no-spouse"));
        }
        let age = self.own_age(
            row,
            sex,
            year,
            if has_died { Role::LateMember } else { role(has_pension) },
        );
        let spouse = match spouse_has_died && !has_pension {
            true => None,
            false => self.spouse(row, (sex, year), [has_pension, spouse_has_died])?,
        };
        let has_spouse = spouse.is_some() && !spouse_has_died;
        let state = if has_died { State::Spouse } else { State::on_entry(has_spouse) };
        let known = |is_there: bool, life| if is_there { life } else { Survival::Unrecorded };
        let lives = [known(!has_died, lives[0]), known(has_spouse, lives[1])];
        Some(Some(People { member: (sex, age? as u8), spouse, state, lives }))
    }

    /// `None` for a bad row, and `Some(None)` for one in which nobody is alive.
    pub fn member(&mut self, row: usize) -> Option<Option<(Listed, Particulars)>> {
        let sex = self.sex(row)?;
        let is_of_the_year = self.check_roster_year(row);
        let bought_in = self.entry_year(row);
        let year = bought_in.map(|year| year.max(self.rules.start_year));
        let [own, spouses] =
            [RosterField::Death, RosterField::SpouseDeath].map(|field| self.survival(row, field));
        let deaths = [own, spouses].map(|life| life.and_then(Survival::date_of_death));
        self.recorded_until = deaths.into_iter().fold(self.recorded_until, Option::max);
        let people = (|| self.people(row, (sex?, year?), [own?, spouses?]))();
        if let Some(None) = people {
            return Some(None);
        }
        let premium = self.amount(row, RosterField::Balance);
        let (fund, option, group) = (self.fund(row), self.option(row), self.group(row));
        is_of_the_year?;
        let People { member: (sex, age), spouse, state, lives } = people??;
        let (year, bought_in) = (year?, bought_in?);
        if year - bought_in > age.into() {
            return self.bad(row, RosterField::EntryYear, msg!("cell-entry-before-birth"));
        }
        if lives.into_iter().any(|life| life.died_before(bought_in)) {
            return self.bad(row, RosterField::EntryYear, msg!("cell-entry-after-death"));
        }
        let spouses_premium = self.optional_amount(row, RosterField::SpouseBalance)?.unwrap_or(0.0);
        let member = Listed {
            premium: premium? + spouses_premium,
            spouses_premium,
            profile: Profile { sex, age, fund: fund?, option: option?, group: group? },
            spouse,
            state,
            year: (year - self.rules.start_year) as u16,
            years_in_force: (year - bought_in) as u8,
            product: option?,
            row: 0,
        };
        let particulars = Particulars { lives, ..self.particulars(row, &member)? };
        let product = &self.rules.products[usize::from(member.product)];
        if self.rules.is_settling && product.switch_age().is_some() {
            return self.bad(row, RosterField::Payout, msg!("cell-switch-in-settlement"));
        }
        if self.rules.is_settling && spouse.is_some() && product.has_money_back() {
            return self.bad(row, RosterField::Payout, msg!("cell-money-back-for-a-couple"));
        }
        if let Some(field) = self.lacks(row, &member, &particulars) {
            if self.rules.is_settling {
                let cause = msg!("cell-product-needs", column = field.key());
                return self.bad(row, RosterField::Payout, cause);
            }
            *self.lacking.entry(field.key()).or_default() += 1;
        }
        Some(Some((member, particulars)))
    }
}
