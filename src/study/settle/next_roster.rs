//! Next year's `roster.csv`: those who go on, a year older, with all that their next settlement needs.

use std::fmt::Display;
use std::path::Path;

use itertools::Itertools;

use super::books::{Account, Books};
use super::stated::Stated;
use crate::contract::{Owner, State};
use crate::error::{OnFile, Result};
use crate::input::roster::RosterField as Field;
use crate::input::text::escaped;
use crate::mortality::Sex;
use crate::population::{Design, Person, StatedHolding};
use crate::projection::Policy;
use crate::store::ours::ROSTER;

/// The columns, in order.
const FIELDS: [Field; 24] = [
    Field::Id,
    Field::Name,
    Field::Sex,
    Field::Age,
    Field::Balance,
    Field::Fund,
    Field::Payout,
    Field::Group,
    Field::SpouseAge,
    Field::SpouseSex,
    Field::Widowed,
    Field::LateMemberAge,
    Field::EntryYear,
    Field::Pension,
    Field::OriginalPremium,
    Field::PaidToDate,
    Field::Parts,
    Field::ContributionMonths,
    Field::SpouseContributionMonths,
    Field::SpouseBalance,
    Field::SpousePension,
    Field::SpouseOriginalPremium,
    Field::SpouseParts,
    Field::RosterYear,
];

/// A household that goes on, in the state `next`.
struct NextRow<'a> {
    stated: &'a Stated,
    own: Account<'a>,
    next: State,
    policies: &'a [Policy],
}

fn optional(value: Option<impl Display>) -> String {
    value.map(|value| value.to_string()).unwrap_or_default()
}

/// Someone a year on. Whoever outlives the table stays at its last age.
fn older(design: &Design, Person { profile, basis }: Person) -> (Sex, u32) {
    (profile.sex, (u32::from(profile.age) + 1).min(*design.bases[basis].ages(profile.sex).end()))
}

impl NextRow<'_> {
    fn amount(&self, amount: f64) -> String {
        // Three decimals would look like a group of thousands.
        let decimals = self.stated.unit.decimals;
        format!("{:.*}", decimals + usize::from(decimals == 3), self.stated.unit.rounded(amount))
    }

    fn policies(&self, owner: Owner) -> impl Iterator<Item = &Policy> {
        self.policies.iter().filter(move |policy| policy.owner == owner)
    }

    fn sum(&self, owner: Owner, amount: fn(&StatedHolding) -> f64) -> f64 {
        self.policies(owner).map(|policy| amount(&policy.carried)).sum()
    }

    /// The two add up to the closing balance exactly.
    fn balance(&self, owner: Owner) -> f64 {
        let unit = self.stated.unit;
        let spouses = unit.rounded(self.sum(Owner::Spouse, |own| own.balance));
        owner.part_of(unit.amount(self.own.entries.closing), spouses).max(0.0)
    }

    /// Each leg's holding, for a product that has several.
    fn parts(&self, owner: Owner) -> String {
        let legs = self.stated.product(self.own.listed).legs.len();
        let exact = self.sum(owner, |own| own.balance);
        let scale = if exact > 0.0 { self.balance(owner) / exact } else { 0.0 };
        let part = |leg: usize| {
            let held = self.policies(owner).find(|policy| usize::from(policy.leg) == leg);
            let StatedHolding { balance, pension, unpaid } =
                held.map(|own| own.carried).unwrap_or_default();
            format!("{} {pension} {}", scale * balance, self.stated.unit.rounded(unpaid))
        };
        optional((legs > 1).then(|| (0..legs).map(part).join(" | ")))
    }

    /// A cell about the contracts of one `owner`.
    fn money(&self, field: Field, owner: Owner) -> String {
        let Account { listed, row, exact, .. } = self.own;
        let past = row.past(owner);
        let is_new =
            listed.years_in_force == 0 && past.pension.is_none_or(|pension| pension == 0.0);
        match field {
            Field::Balance | Field::SpouseBalance => self.amount(self.balance(owner)),
            Field::Pension | Field::SpousePension => {
                self.amount(self.sum(owner, |own| own.pension))
            }
            Field::OriginalPremium | Field::SpouseOriginalPremium => {
                let premium = past.original_premium.or(is_new.then(|| listed.premium_of(owner)));
                optional(premium.map(|premium| self.amount(premium)))
            }
            Field::PaidToDate => {
                // Only money back needs it, which no couple holds.
                let before = past.paid_to_date.or(is_new.then_some(0.0));
                let before = before.filter(|_| !listed.household().has_two_pensions());
                optional(before.map(|before| self.amount(before + exact.paid)))
            }
            Field::ContributionMonths | Field::SpouseContributionMonths => {
                optional(past.contribution_months)
            }
            _ => self.parts(owner),
        }
    }

    fn cell(&self, field: Field) -> String {
        let (Stated { design, year, .. }, listed) = (self.stated, self.own.listed);
        let (household, later) = (listed.household(), self.stated.later());
        // The row is of the member, or else of the survivor. Its balance is that person's own, if they have one.
        let person = Owner::Member.or_survivor(self.next);
        let own = if household.has_two_pensions() { person } else { Owner::Member };
        let partner = Some(person.other()).filter(|partner| partner.is_alive(self.next));
        let has_money =
            |&owner: &Owner| self.balance(owner) + self.sum(owner, |own| own.pension) > 0.0;
        let second = Some(own.other()).filter(|_| household.has_two_pensions());
        let second = second.filter(|owner| partner.is_some() || has_money(owner));
        let is_widowed = partner.is_none() && (own != person || second.is_some());
        let alive = |who: Owner| Some(older(later, later.people(household)[who as usize]?));
        let group = design.survivors_group(listed.profile.group).filter(|_| own == Owner::Spouse);
        match field {
            Field::Id => escaped(design.roster.ids.of(listed)).into(),
            Field::Name => escaped(design.roster.names.of(listed)).into(),
            Field::Sex => optional(alive(person).map(|own| own.0.name())),
            Field::Age => optional(alive(person).map(|own| own.1)),
            Field::Fund => escaped(&design.funds[usize::from(listed.profile.fund)]).into(),
            Field::Payout => escaped(&self.stated.product(listed).name).into(),
            Field::Group => {
                escaped(&design.groups[group.unwrap_or(listed.profile.group.into())].name).into()
            }
            Field::SpouseAge => optional(partner.and_then(alive).map(|own| own.1)),
            Field::SpouseSex => optional(partner.and_then(alive).map(|own| own.0.name())),
            Field::Widowed => is_widowed.to_string(),
            Field::LateMemberAge => optional(
                is_widowed.then(|| household.profile_of(person.other()).age.saturating_add(1)),
            ),
            Field::EntryYear => (year - i32::from(listed.years_in_force)).to_string(),
            Field::RosterYear => (year + 1).to_string(),
            _ if Field::OF_SPOUSES_PENSION.contains(&field) => {
                optional(second.map(|owner| self.money(field, owner)))
            }
            _ => self.money(field, own),
        }
    }
}

pub fn write(folder: &Path, stated: &Stated, books: &Books) -> Result<()> {
    let design = &stated.design;
    let has_parts = books.policies.iter().any(|policy| {
        stated.product(&design.roster.members[policy.household as usize]).legs.len() > 1
    });
    let has_months = design.roster.has_contribution_months();
    let is_needed = |field: &Field| match field {
        _ if Field::OF_SPOUSES_PENSION.contains(field) && !design.roster.has_two_pensions() => {
            false
        }
        Field::Name => design.roster.names.rows() > 0,
        Field::Group => design.groups.len() > 1,
        Field::ContributionMonths | Field::SpouseContributionMonths => has_months,
        Field::Parts | Field::SpouseParts => has_parts,
        _ => true,
    };
    let fields = Vec::from_iter(FIELDS.into_iter().filter(is_needed));
    let path = folder.join(ROSTER);
    let mut writer = csv::Writer::from_path(&path).writing(&path)?;
    writer.write_record(fields.iter().map(|field| field.key())).writing(&path)?;
    for policies in books.policies.chunk_by(|a, b| a.household == b.household) {
        let own = books.account(stated, policies[0].household as usize);
        if let Some(next) = own.goes_on {
            let row = NextRow { stated, own, next, policies };
            writer.write_record(fields.iter().map(|&field| row.cell(field))).writing(&path)?;
        }
    }
    writer.flush().writing(&path)
}
