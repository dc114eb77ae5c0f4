//! The `[social_insurance]` keys, and pensioners' `contribution_months`.

use std::ops::RangeInclusive;

use crate::contract::{Compensation, SocialInsurance, YearsContributed, most_months};
use crate::dated::Dated;
use crate::error::Result;
use crate::limits;
use crate::messages::msg;
use crate::mortality::Sex;
use crate::scenario::mortality::is_by_sex;
use crate::scenario::{AGES, CALENDAR, Key, SHARE};

const MONTHS: RangeInclusive<i64> = 0..=12 * limits::AGE as i64;

/// From `{ male = …, female = … }`, or from one value for both.
fn months_by_sex(key: &Key) -> Result<[Dated<u32>; 2]> {
    let is_by_sex = is_by_sex(key)?;
    let [male, female] =
        Sex::BOTH.map(|sex| if is_by_sex { key.get(sex.name()) } else { key.clone() });
    Ok([male.dated(|key| key.whole(MONTHS))?, female.dated(|key| key.whole(MONTHS))?])
}

fn years_contributed(key: &Key) -> Result<YearsContributed> {
    key.allow(&["amount", "least_months", "most_months"])?;
    Ok(YearsContributed {
        amount: key.get("amount").dated(Key::income)?,
        least_months: months_by_sex(&key.get("least_months"))?,
        most_months: months_by_sex(&key.get("most_months"))?,
    })
}

/// Those who retire before the first age get none.
fn shares_by_age(key: &Key) -> Result<Dated<f64>> {
    key.named(limits::AGE as usize)?;
    let mut steps = key.steps((AGES, msg!("scenario-not-an-age")), |key| key.number(SHARE))?;
    steps.push((-1, 0.0));
    Ok(Dated::new(steps).unwrap_or(Dated::always(0.0)))
}

fn compensation(key: &Key) -> Result<Compensation> {
    key.allow(&["share_by_age", "most_annuity", "minimum"])?;
    Ok(Compensation {
        shares: key.get("share_by_age").dated_tables(shares_by_age)?,
        most_annuity: key.get("most_annuity").dated(Key::income)?,
        least: key.get("minimum").dated(Key::income)?,
    })
}

pub fn read(key: &Key) -> Result<Option<SocialInsurance>> {
    if !key.is_on() {
        return Ok(None);
    }
    key.allow(&["from_year", "from_age", "years_contributed", "compensation"])?;
    let [years, women] = ["years_contributed", "compensation"].map(|name| key.get(name));
    if !years.is_set() && !women.is_set() {
        return key.fault(msg!("scenario-no-benefits"));
    }
    Ok(Some(SocialInsurance {
        from_year: key.get("from_year").optional(|key| key.whole(CALENDAR))?.unwrap_or(0),
        from_age: key.get("from_age").dated(|key| key.whole_or(65, AGES))?,
        years_contributed: years.is_on().then(|| years_contributed(&years)).transpose()?,
        compensation: women.is_on().then(|| compensation(&women)).transpose()?,
    }))
}

/// The months of someone who retires at this `age`; 0 unless the `key` is set. A built-in scenario's
/// give way to a younger age that a user has set.
pub fn contribution_months(key: &Key, age: u32) -> Result<u32> {
    let most = most_months(age);
    match key.optional(|key| key.whole(0..=i32::MAX.into()))?.unwrap_or(0) {
        months if months <= most => Ok(months),
        _ if !key.is_users() => Ok(key.assume(most)),
        months => key.fault(msg!("months-beyond-a-working-life", months, age, most)),
    }
}
