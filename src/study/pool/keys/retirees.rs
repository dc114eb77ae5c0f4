//! The keys of the retirees to follow, and of how to judge their outcomes.

use serde_json::json;

use crate::error::Result;
use crate::limits;
use crate::messages::msg;
use crate::mortality::Sex;
use crate::pool::{Design, Profile};
use crate::retiree::{Preferences, Retiree, Valuation, Yardstick};
use crate::scenario::mortality::age_within;
use crate::scenario::{AGES, Key, MONEY, RATE, SHARE, covered_runs};
use crate::study::pool::strategies;

const USUAL_BALANCE: f64 = 3_000.0;

fn retiree(key: &Key, design: &Design) -> Result<(Profile, f64)> {
    key.allow(&["sex", "age", "fund", "balance", "group"])?;
    let sex = key.get("sex").choice(&Sex::CHOICES)?;
    let age = age_within(&key.get("age"), key.get("age").whole(AGES)?, &design.basis.ages(sex))?;
    let place = |key: Key, names: &[&String]| {
        if names.len() == 1 && !key.is_set() { Ok(0) } else { key.one_of(names) }
    };
    let fund = place(key.get("fund"), &design.market.funds.iter().collect::<Vec<_>>())?;
    let groups: Vec<&String> = design.groups.iter().map(|group| &group.name).collect();
    // Without a group of their own, retirees take the first.
    let group = key.get("group").given().map_or(Ok(0), |key| key.one_of(&groups))?;
    if groups.len() > 1 {
        key.get("group").assume(groups[group].as_str());
    }
    let profile = Profile { sex, age: age as u8, fund: fund as u8, option: 0, group: group as u8 };
    Ok((profile, key.get("balance").number_or(USUAL_BALANCE, MONEY)?))
}

/// A man of 65 and a woman of 60, or the nearest ages in the table, in each fund.
fn usual_retirees(key: &Key, design: &Design) -> Vec<(Profile, f64)> {
    let mut retirees = Vec::new();
    let mut written = Vec::new();
    for (sex, age) in [(Sex::Male, 65), (Sex::Female, 60)] {
        let ages = design.basis.ages(sex);
        let age = u32::clamp(age, *ages.start(), *ages.end()) as u8;
        for (fund, name) in (0..).zip(&design.market.funds) {
            retirees.push((Profile { sex, age, fund, option: 0, group: 0 }, USUAL_BALANCE));
            written.push(
                json!({ "sex": sex.name(), "age": age, "fund": name, "balance": USUAL_BALANCE }),
            );
        }
    }
    key.assume(written);
    retirees
}

/// The valuation, and the distinct lives whose true mortality it needs.
pub fn valuation(root: &Key, design: &Design, runs: usize) -> Result<(Valuation, Vec<Profile>)> {
    let key = root.get("retirees");
    let listed = if key.is_set() {
        key.list(|key| retiree(key, design))?
    } else {
        usual_retirees(&key, design)
    };
    let mut lives = Vec::new();
    let mut retirees = Vec::new();
    for (number, (profile, balance)) in (1..).zip(listed) {
        let life = Profile { fund: 0, ..profile };
        if !lives.contains(&life) {
            lives.push(life);
        }
        let sex = profile.sex;
        let age = profile.age.into();
        let fund = usize::from(profile.fund);
        let group = &design.groups[usize::from(profile.group)];
        retirees.push(Retiree {
            number,
            sex,
            age,
            fund,
            fund_name: design.market.funds[fund].clone(),
            group_name: group.name.clone(),
            balance,
            life: lives.iter().position(|known| *known == life).unwrap_or(0),
            pricing_rates: design.basis.pricing_rates(
                sex,
                group.pricing_multiplier,
                age,
                design.start_year,
            ),
            mean_return: design.mean_returns[fund],
        });
    }

    let scorecard = root.get("scorecard");
    let yardstick = root.get("yardstick");
    scorecard.allow(&[
        "risk_aversion",
        "discount_rate",
        "shortfall_share",
        "riskless_rate",
        "outside_income",
    ])?;
    yardstick.allow(&["enabled", "runs", "within", "to_age"])?;
    let mut valuation = Valuation {
        start_year: design.start_year,
        fee: design.fee,
        sharing: design.sharing,
        mean_annuity_rate: design.mean_annuity_rate(),
        retirees,
        strategies: strategies::read(&root.get("strategies"), design)?,
        preferences: Preferences {
            risk_aversion: scorecard.get("risk_aversion").number_or(2.0, 0.0..=20.0)?,
            discount_rate: scorecard.get("discount_rate").number_or(0.0, RATE)?,
            shortfall_share: scorecard.get("shortfall_share").number_or(0.75, SHARE)?,
            outside_income: scorecard.get("outside_income").number_or(0.0, 0.0..=limits::MONEY)?,
            riskless_rate: scorecard
                .get("riskless_rate")
                .given()
                .map(|key| key.number(RATE))
                .transpose()?,
        },
        yardstick: Yardstick {
            runs: covered_runs(&yardstick, 1_000, runs)?,
            within: yardstick.get("within").number_or(0.1, SHARE)?,
            to_age: yardstick.get("to_age").whole_or(95, AGES)?,
        },
        // They depend on the pool's size, which a search varies.
        priced_scales: Vec::new(),
    };
    if valuation.yardstick.runs > 0 && !design.sharing.is_linear() {
        valuation.yardstick.runs = 0;
        root.context.note(msg!("run-no-yardstick", rule = design.sharing.name));
    }
    Ok((valuation, lives))
}
