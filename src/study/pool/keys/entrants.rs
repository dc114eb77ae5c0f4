//! The keys of those who are drawn into the pool: `pool.entrants`.

use std::ops::RangeInclusive;

use super::social_insurance::contribution_months;
use crate::error::Result;
use crate::messages::msg;
use crate::mortality::{Bases, Sex};
use crate::population::{Entrants, Group, Premium};
use crate::scenario::mortality::{age_within, is_by_sex};
use crate::scenario::{AGES, Key, MONEY, SHARE};

pub const KEYS: [&str; 10] = [
    "female_share",
    "age",
    "balance",
    "fund",
    "payout",
    "married",
    "spouse_age_gap",
    "spouse_is_member",
    "has_pension",
    "contribution_months",
];

/// By the member's sex. Wives are taken to be one to five years younger.
const USUAL_AGE_GAPS: [[i32; 2]; 2] = [[-5, -1], [1, 5]];

/// How a distribution's amounts are read: as sums of money, or as incomes.
pub type Amount = fn(&Key) -> Result<f64>;

pub const BALANCE: Amount = |key| key.amount(MONEY);

fn lognormal(key: &Key, amount: Amount) -> Result<Premium> {
    key.allow(&["median", "sigma"])?;
    let median = amount(&key.get("median"))?;
    Ok(Premium::LogNormal { median, sigma: key.get("sigma").number(0.0..=3.0)? })
}

/// By sex, from `{ male = …, female = … }` or from one distribution for both.
pub fn premiums(key: &Key, amount: Amount) -> Result<[Premium; 2]> {
    if !is_by_sex(key)? {
        return Ok([premium(key, amount)?; 2]);
    }
    let [male, female] = Sex::BOTH.map(|sex| key.get(sex.name()));
    if !male.is_set() || !female.is_set() {
        return key.fault(msg!("scenario-balance-for-one-sex"));
    }
    Ok([premium(&male, amount)?, premium(&female, amount)?])
}

fn premium(key: &Key, amount: Amount) -> Result<Premium> {
    if key.is_set() && !key.is_table() {
        return Ok(Premium::Uniform { low: amount(key)?, span: 0.0 });
    }
    key.allow(&["log_uniform", "uniform", "lognormal"])?;
    if key.entries()?.len() > 1 {
        return key.fault(msg!("scenario-two-distributions"));
    }
    if let Some(key) = key.get("lognormal").given() {
        return lognormal(&key, amount);
    }
    let bounds = |key: Key| key.pair(amount);
    let (low, high) = match (key.get("log_uniform").given(), key.get("uniform").given()) {
        (_, Some(key)) => {
            return bounds(key).map(|(low, high)| Premium::Uniform { low, span: high - low });
        }
        (Some(key), None) => bounds(key)?,
        (None, None) => key.get("log_uniform").assume([1_000.0, 10_000.0]).into(),
    };
    Ok(Premium::LogUniform { low, span: libm::log(high / low) })
}

/// The key for each sex: its own in `{ male = …, female = … }`, or else the one for both.
pub fn by_sex<'a>(key: &Key<'a>) -> Result<[Key<'a>; 2]> {
    if key.is_set() && !key.is_table() {
        return Ok([key.clone(), key.clone()]);
    }
    key.allow(&["male", "female"])?;
    Ok(Sex::BOTH.map(|sex| key.get(sex.name())))
}

/// Gives `entrants` their spouses, who must fit the table if they will be `drawn`.
fn marry(key: &Key, entrants: &mut Entrants, bases: &Bases, drawn: bool) -> Result<()> {
    if !key.get("married").is_set() {
        return match key.get("spouse_age_gap").given().or(key.get("spouse_is_member").given()) {
            Some(key) => key.fault(msg!("scenario-needs-married")),
            None => Ok(()),
        };
    }
    let married = by_sex(&key.get("married"))?;
    let gaps = by_sex(&key.get("spouse_age_gap"))?;
    let members = by_sex(&key.get("spouse_is_member"))?;
    let shares = [1.0 - entrants.female_share, entrants.female_share];
    for (place, sex) in Sex::BOTH.into_iter().enumerate() {
        let gap = &gaps[place];
        let (least, most) = if gap.is_set() {
            gap.pair(|years| years.whole(-60..=60))?
        } else {
            gap.assume(USUAL_AGE_GAPS[place]).into()
        };
        entrants.married[place] = married[place].number_or(0.0, SHARE)?;
        entrants.age_gaps[place] = least..=most;
        entrants.spouse_is_member[place] =
            members[place].optional(|key| key.number(SHARE))?.unwrap_or(0.0);
        if drawn && shares[place] * entrants.married[place] > 0.0 {
            let ages = &entrants.ages[place];
            let has_pension = entrants.spouse_is_member[place] > 0.0;
            for (own, gap_to_spouse) in [(*ages.start(), least), (*ages.end(), most)] {
                check_couple(
                    gap,
                    bases,
                    [(sex, own as i32), (sex.other(), own as i32 + gap_to_spouse)],
                    has_pension,
                )?;
            }
        }
    }
    Ok(())
}

/// Refuses a couple, by their sexes and ages, unless the tables cover them. Where the spouse `has_pension`,
/// each is priced both as a member and as a spouse.
pub fn check_couple(
    key: &Key,
    bases: &Bases,
    [member, spouse]: [(Sex, i32); 2],
    has_pension: bool,
) -> Result<()> {
    let within = |age: i32, ages: RangeInclusive<u32>| match u32::try_from(age) {
        Ok(age) if ages.contains(&age) => Ok(()),
        _ => key.fault(msg!(
            "scenario-spouse-outside-table",
            age,
            start = ages.start(),
            end = ages.end()
        )),
    };
    if !has_pension {
        return within(spouse.1, bases.spouses().ages(spouse.0));
    }
    within(spouse.1, bases.pensioners_ages(spouse.0))
        .and(within(member.1, bases.spouses().ages(member.0)))
}

/// All but their payout options. `drawn` says whether anyone will be; if not, the ages need not fit
/// the tables.
pub fn read(
    key: &Key,
    bases: &Bases,
    groups: &[Group],
    funds: &[String],
    drawn: bool,
) -> Result<Entrants> {
    let female_share = key.get("female_share").number_or(0.5, SHARE)?;
    let age = by_sex(&key.get("age"))?;
    let ages = |sex: Sex, usual: [u32; 2], share: f64| {
        let key = &age[sex as usize];
        let (low, high) =
            if key.is_set() { key.pair(|age| age.whole(AGES))? } else { key.assume(usual).into() };
        for age in [low, high].into_iter().filter(|_| drawn && share > 0.0) {
            for group in groups.iter().filter(|group| group.share > 0.0) {
                age_within(key, age, &bases[group.basis].ages(sex))?;
            }
        }
        Ok(low..=high)
    };
    let ages = [
        ages(Sex::Male, [65, 70], 1.0 - female_share)?,
        ages(Sex::Female, [60, 65], female_share)?,
    ];
    let months = by_sex(&key.get("contribution_months"))?;
    let months = |sex: usize| {
        let oldest = *ages[sex].end();
        let pair = months[sex].optional(|key| key.pair(|own| contribution_months(own, oldest)));
        pair.map(|pair| pair.map_or(0..=0, |(least, most)| least..=most))
    };
    let contribution_months = [months(0)?, months(1)?];
    let funds = match key.get("fund") {
        fund if fund.is_set() => fund.shares(funds)?,
        fund => {
            // As one default: a table that leaves a fund out does not give it this weight.
            fund.assume(serde_json::Map::from_iter(
                funds.iter().map(|name| (name.clone(), 1.0.into())),
            ));
            fund.normalised(vec![1.0; funds.len()])?
        }
    };
    let mut entrants = Entrants {
        female_share,
        ages,
        contribution_months,
        funds,
        options: Vec::new(),
        married: [0.0; 2],
        spouse_is_member: [0.0; 2],
        age_gaps: [0..=0, 0..=0],
    };
    marry(key, &mut entrants, bases, drawn)?;
    Ok(entrants)
}
