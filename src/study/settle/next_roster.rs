//! Next year's `roster.csv`: those who go on, a year older, with all that their next settlement needs.

use std::fmt::Display;
use std::path::Path;

use itertools::Itertools;

use super::books::{Account, Books};
use super::stated::Stated;
use crate::contract::State;
use crate::error::{OnFile, Result};
use crate::input::roster::RosterField as Field;
use crate::input::text::escaped;
use crate::mortality::Sex;
use crate::population::{Design, Person, StatedHolding};
use crate::projection::Policy;
use crate::store::ours::ROSTER;

/// The columns, in order.
const FIELDS: [Field; 18] = [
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

    /// Each leg's holding, for a product that has several.
    fn parts(&self, legs: usize) -> String {
        let part = |leg: usize| {
            let held = self.policies.iter().find(|policy| usize::from(policy.leg) == leg);
            let StatedHolding { balance, pension, unpaid } =
                held.map(|own| own.carried).unwrap_or_default();
            format!("{balance} {pension} {}", self.stated.unit.rounded(unpaid))
        };
        optional((legs > 1).then(|| (0..legs).map(part).join(" | ")))
    }

    fn cell(&self, field: Field) -> String {
        let (Stated { design, year, unit, .. }, later) = (self.stated, self.stated.later());
        let Account { listed, row, entries, exact, .. } = self.own;
        let [member, spouse] = later.people(listed.household()).map(|own| Some(older(later, own?)));
        let member = member.filter(|_| self.next.has_member());
        let spouse = spouse.filter(|_| self.next.has_spouse());
        let (person, partner) = (member.or(spouse), member.and(spouse));
        let product = self.stated.product(listed);
        let is_new = listed.years_in_force == 0 && row.pension.is_none_or(|pension| pension == 0.0);
        match field {
            Field::Id => escaped(design.roster.ids.of(listed)).into(),
            Field::Name => escaped(design.roster.names.of(listed)).into(),
            Field::Sex => optional(person.map(|own| own.0.name())),
            Field::Age => optional(person.map(|own| own.1)),
            Field::Balance => self.amount(unit.amount(entries.closing)),
            Field::Fund => escaped(&design.funds[usize::from(listed.profile.fund)]).into(),
            Field::Payout => escaped(&product.name).into(),
            Field::Group => escaped(&design.groups[usize::from(listed.profile.group)].name).into(),
            Field::SpouseAge => optional(partner.map(|own| own.1)),
            Field::SpouseSex => optional(partner.map(|own| own.0.name())),
            Field::Widowed => member.is_none().to_string(),
            Field::LateMemberAge => {
                optional(member.is_none().then_some(listed.profile.age.saturating_add(1)))
            }
            Field::EntryYear => (year - i32::from(listed.years_in_force)).to_string(),
            Field::Pension => {
                self.amount(self.policies.iter().map(|own| own.carried.pension).sum())
            }
            Field::OriginalPremium => {
                let premium = row.original_premium.or(is_new.then_some(listed.premium));
                optional(premium.map(|premium| self.amount(premium)))
            }
            Field::PaidToDate => {
                let before = row.paid_to_date.or(is_new.then_some(0.0));
                optional(before.map(|before| self.amount(before + exact.paid)))
            }
            Field::Parts => self.parts(product.legs.len()),
            _ => (year + 1).to_string(),
        }
    }
}

pub fn write(folder: &Path, stated: &Stated, books: &Books) -> Result<()> {
    let design = &stated.design;
    let is_needed = |field: &Field| match field {
        Field::Name => design.roster.names.rows() > 0,
        Field::Group => design.groups.len() > 1,
        Field::Parts => books.policies.iter().any(|policy| {
            let listed = &design.roster.members[policy.household as usize];
            stated.product(listed).legs.len() > 1
        }),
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
