//! What a row says of its household's past: who has died, and what has been paid.

use itertools::Itertools;

use super::member::RosterRows;
use super::vocabulary::{NO, RosterField, YES};
use crate::contract::{Contract, Factor, Owner, most_months};
use crate::input::number;
use crate::input::text::{fold, is_one_of};
use crate::limits;
use crate::messages::msg;
use crate::population::{Listed, Particulars, Past, StatedHolding, Survival};

/// How far the parts of a balance may be from it, as a share. A currency's conversion rounds them.
const PARTS_WITHIN: f64 = 1e-6;

/// Each contract's balance, pension and unpaid premium, as in `1200 80 900 | 300 0 300`.
fn parts(text: &str) -> Option<Box<[StatedHolding]>> {
    let part = |text: &str| {
        let amount = |text: &str| text.parse().ok().filter(|own: &f64| own.abs() <= limits::MONEY);
        let (balance, pension, unpaid) = text.split_whitespace().map(amount).collect_tuple()?;
        Some(StatedHolding { balance: balance?, pension: pension?, unpaid: unpaid? })
            .filter(|part| part.balance >= 0.0 && part.pension >= 0.0)
    };
    text.split('|').map(part).collect()
}

/// Whether a contract's terms go by the member's age, even once only the spouse is alive.
fn goes_by_members_age(contract: &Contract) -> bool {
    contract.first_year(0) != contract.first_year(u32::MAX)
        || matches!(contract.factor, Factor::CertainTo(_))
}

impl RosterRows<'_, '_> {
    /// Whether the row is a surviving spouse.
    pub(super) fn is_widowed(&mut self, row: usize) -> Option<bool> {
        if self.is_blank(row, RosterField::Widowed) {
            return Some(false);
        }
        match fold(self.text(row, RosterField::Widowed)?) {
            word if is_one_of(&word, YES) => Some(true),
            word if is_one_of(&word, NO) => Some(false),
            _ => self.bad(row, RosterField::Widowed, msg!("cell-not-yes-or-no")),
        }
    }

    /// From one of the two columns of dates of death.
    pub(super) fn survival(&mut self, row: usize, field: RosterField) -> Option<Survival> {
        let Some(text) = self.text(row, field) else { return Some(Survival::Unrecorded) };
        if self.is_blank(row, field) {
            return Some(Survival::Alive);
        }
        let settled = self.rules.is_settling.then_some(self.rules.start_year);
        match self.dates.of_exit(text, self.rules.start_year, settled) {
            Ok(date) => Some(Survival::Died(date)),
            Err(cause) => self.bad(row, field, cause),
        }
    }

    fn weight(&mut self, row: usize) -> Option<Option<f64>> {
        let field = RosterField::Weight;
        let Some(column) = self.header.column(field) else { return Some(None) };
        let cell = self.sheet.cell(row, column);
        let weight = self.weights_decimal.parse(cell).filter(|_| !number::has_unit(cell));
        match weight.filter(|weight| (0.0..=limits::MEMBERS as f64).contains(weight)) {
            Some(weight) if self.rules.is_settling && weight != 1.0 => {
                self.bad(row, field, msg!("cell-weight-in-settlement"))
            }
            Some(weight) => Some(Some(weight)),
            None => self.bad(row, field, msg!("cell-not-a-count", most = limits::MEMBERS)),
        }
    }

    /// Whether the row shows that the spouse has savings of their own, or had.
    pub(super) fn spouse_has_money(&mut self, row: usize) -> Option<bool> {
        let fields = [
            RosterField::SpouseBalance,
            RosterField::SpousePension,
            RosterField::SpouseOriginalPremium,
        ];
        let mut sum = 0.0;
        for field in fields {
            sum += self.optional_amount(row, field)?.unwrap_or(0.0);
        }
        Some(sum > 0.0)
    }

    fn parts(&mut self, row: usize, member: &Listed, owner: Owner) -> Option<Box<[StatedHolding]>> {
        let field = RosterField::Parts.of(owner)?;
        if self.is_blank(row, field) {
            return Some(Box::default());
        }
        let has_payouts = self.header.column(RosterField::Payout).is_some();
        let legs = self.rules.products[usize::from(member.product)].legs.len();
        let balance = member.premium_of(owner);
        let fits = |parts: &[StatedHolding]| {
            let sum: f64 = parts.iter().map(|part| part.balance).sum();
            has_payouts && parts.len() == legs && (sum - balance).abs() <= PARTS_WITHIN * sum
        };
        let found = parts(self.text(row, field)?).filter(|parts| fits(parts));
        let mut parts = found.or_else(|| self.bad(row, field, msg!("cell-bad-parts", legs)))?;
        let sum: f64 = parts.iter().map(|part| part.balance).sum();
        for part in parts.iter_mut().filter(|_| sum > 0.0) {
            part.balance *= balance / sum;
        }
        Some(parts)
    }

    /// `Some(None)` where there is no column. A blank cell is none.
    fn contribution_months(
        &mut self,
        row: usize,
        member: &Listed,
        owner: Owner,
    ) -> Option<Option<u16>> {
        let field = RosterField::ContributionMonths.of(owner)?;
        let Some(text) = self.text(row, field) else { return Some(None) };
        let age = u32::from(member.household().profile_of(owner).age);
        let most = most_months(age);
        match number::whole(text) {
            _ if self.is_blank(row, field) || !owner.is_alive(member.state) => Some(Some(0)),
            Some(months) if months <= most => Some(Some(months as u16)),
            Some(months) => {
                self.bad(row, field, msg!("months-beyond-a-working-life", months, age, most))
            }
            None => self.bad(row, field, msg!("cell-not-months")),
        }
    }

    fn past(&mut self, row: usize, member: &Listed, owner: Owner) -> Option<Past> {
        let [pension, original_premium, paid_to_date] =
            [RosterField::Pension, RosterField::OriginalPremium, RosterField::PaidToDate].map(
                |field| field.of(owner).map_or(Some(None), |own| self.optional_amount(row, own)),
            );
        let parts = self.parts(row, member, owner);
        Some(Past {
            pension: pension?.map(|pension| self.stated.pensions_a_year[owner as usize] * pension),
            original_premium: original_premium?,
            paid_to_date: paid_to_date?,
            contribution_months: self.contribution_months(row, member, owner)?,
            parts: parts?,
        })
    }

    pub(super) fn particulars(&mut self, row: usize, member: &Listed) -> Option<Particulars> {
        let members_past = self.past(row, member, Owner::Member);
        let spouses_past = match member.household().has_two_pensions() {
            true => Some(Box::new(self.past(row, member, Owner::Spouse)?)),
            false => None,
        };
        let closing = RosterField::ClosingBeforeCredits;
        let has_account = self.rules.products[usize::from(member.product)].has_account();
        let closing_before_credits = match self.header.column(closing) {
            Some(_) if has_account => self.amount(row, closing).map(Some),
            _ => Some(None),
        };
        let weight = self.weight(row);
        Some(Particulars {
            members_past: members_past?,
            spouses_past,
            lives: Default::default(),
            surrendered_on: None,
            weight: weight?,
            closing_before_credits: closing_before_credits?,
            line: self.sheet.line(row) as u32,
        })
    }

    /// The column that a household's product needs, and its row has not filled in.
    pub(super) fn lacks(
        &self,
        row: usize,
        member: &Listed,
        stated: &Particulars,
    ) -> Option<RosterField> {
        self.header.column(RosterField::Payout)?;
        let legs = &self.rules.products[usize::from(member.product)].legs;
        let holds = |needs: fn(&Contract) -> bool| legs.iter().any(|leg| needs(&leg.contract));
        let is_in_glide = usize::from(member.profile.fund) >= self.rules.first_glide;
        if member.household().owners().any(|owner| !owner.is_alive(member.state))
            && self.is_blank(row, RosterField::LateMemberAge)
            && self.has_no_spouse(row)
            && (is_in_glide
                || holds(goes_by_members_age)
                || legs.iter().any(|leg| leg.switch.is_some()))
        {
            return Some(RosterField::LateMemberAge);
        }
        let follows_pension = holds(|own| own.is_annuity() || own.is_smoothed());
        let has_refund = holds(Contract::has_money_back);
        member.household().owners().filter(|_| member.years_in_force > 0).find_map(|owner| {
            let past = Some(stated.past(owner)).filter(|past| past.parts.is_empty())?;
            let needs = [
                (RosterField::Parts, legs.len() > 1),
                (RosterField::Pension, follows_pension && past.pension.is_none()),
                (RosterField::OriginalPremium, has_refund && past.original_premium.is_none()),
                (RosterField::PaidToDate, has_refund && past.paid_to_date.is_none()),
            ];
            needs.into_iter().find(|need| need.1)?.0.of(owner)
        })
    }
}
