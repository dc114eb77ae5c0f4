//! The keys of a pool study.

mod balances;
mod retirees;
mod roster;

use super::PoolStudy;
use crate::contract::sharing::RULES;
use crate::error::Result;
use crate::input::text::fold;
use crate::limits;
use crate::messages::msg;
use crate::mortality::{Basis, Sex};
use crate::pool::{Design, Enrolment, Entrants, Group, PayoutOption, Premium, Roster};
use crate::scenario::mortality::{self, age_within};
use crate::scenario::{AGES, Frame, Key, MONEY, SHARE, covered_runs, market};

const MOST_LINES: usize = 20_000;

fn premium(key: &Key) -> Result<Premium> {
    if key.is_set() && !key.is_table() {
        return Ok(Premium::Uniform { low: key.number(MONEY)?, span: 0.0 });
    }
    key.allow(&["log_uniform", "uniform"])?;
    let bounds = |key: Key| key.pair(|amount| amount.number(MONEY));
    let (low, high) = match (key.get("log_uniform").given(), key.get("uniform").given()) {
        (Some(_), Some(_)) => return key.fault(msg!("scenario-two-distributions")),
        (None, Some(key)) => {
            return bounds(key).map(|(low, high)| Premium::Uniform { low, span: high - low });
        }
        (Some(key), None) => bounds(key)?,
        (None, None) => key.get("log_uniform").assume([1_000.0, 10_000.0]).into(),
    };
    Ok(Premium::LogUniform { low, span: libm::log(high / low) })
}

fn groups(key: &Key, usual: Premium, by_group: bool) -> Result<Vec<Group>> {
    if !key.is_set() {
        return Ok(vec![Group {
            name: "all".into(),
            share: 1.0,
            premium: usual,
            multiplier: 1.0,
            pricing_multiplier: 1.0,
        }]);
    }
    key.check_weights(&key.values()?.iter().map(|group| group.get("share")).collect::<Vec<_>>())?;
    let mut groups = Vec::new();
    for (name, key) in key.named(50)? {
        key.allow(&["share", "balance", "multiplier", "pricing_multiplier"])?;
        let multiplier = key.get("multiplier").number_or(1.0, 0.01..=100.0)?;
        groups.push(Group {
            name: name.into(),
            share: key.get("share").number_or(1.0, 0.0..=1e12)?,
            premium: key.get("balance").given().map_or(Ok(usual), |key| premium(&key))?,
            multiplier,
            pricing_multiplier: key
                .get("pricing_multiplier")
                .number_or(if by_group { multiplier } else { 1.0 }, 0.01..=100.0)?,
        });
    }
    let shares = key.normalised(groups.iter().map(|group| group.share).collect())?;
    Ok(groups.into_iter().zip(shares).map(|(group, share)| Group { share, ..group }).collect())
}

fn payout_options(key: &Key, omega: u32) -> Result<(Vec<PayoutOption>, Vec<f64>)> {
    if !key.is_set() {
        key.assume(serde_json::json!({ "immediate": 1 }));
        return Ok((vec![PayoutOption::IMMEDIATE], vec![1.0]));
    }
    key.check_weights(&key.values()?)?;
    let mut options = Vec::new();
    let mut weights = Vec::new();
    for (name, key) in key.entries()? {
        let Some(option) = PayoutOption::parse(&fold(name)) else {
            return key.fault(msg!("scenario-unknown-payout"));
        };
        if option.first_age() > omega {
            return key.fault(msg!("scenario-deferred-too-long", omega));
        }
        let place = option.place_in(&mut options);
        weights.resize(options.len(), 0.0);
        weights[place] += key.number(0.0..=1e12)?;
    }
    Ok((options, key.normalised(weights)?))
}

/// `drawn` says whether anyone will be drawn; if not, the ages need not fit the table.
fn entrants(
    key: &Key,
    basis: &Basis,
    funds: &[String],
    drawn: bool,
) -> Result<(Entrants, Vec<PayoutOption>)> {
    let age = key.get("age");
    let female_share = key.get("female_share").number_or(0.5, SHARE)?;
    let by_sex = age.is_table() || !age.is_set();
    if by_sex {
        age.allow(&["male", "female"])?;
    }
    let ages = |sex: Sex, usual: [u32; 2], share: f64| {
        let key = if by_sex { age.get(sex.name()) } else { age.clone() };
        let (low, high) =
            if key.is_set() { key.pair(|age| age.whole(AGES))? } else { key.assume(usual).into() };
        for age in [low, high].into_iter().filter(|_| drawn && share > 0.0) {
            age_within(&key, age, &basis.ages(sex))?;
        }
        Ok(low..=high)
    };
    let ages = [
        ages(Sex::Male, [65, 70], 1.0 - female_share)?,
        ages(Sex::Female, [60, 65], female_share)?,
    ];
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
    let (options, shares) =
        payout_options(&key.get("payout"), basis.omega(Sex::Male).min(basis.omega(Sex::Female)))?;
    Ok((Entrants { female_share, ages, funds, options: shares }, options))
}

fn enrolment(key: &Key, years: usize) -> Result<Enrolment> {
    if !key.is_table() {
        return key
            .choice_or_first(&[("constant", Enrolment::Constant), ("closed", Enrolment::Closed)]);
    }
    key.allow(&["entrants", "growth"])?;
    let entrants = key.get("entrants").whole::<u32>(0..=limits::MEMBERS)?.into();
    let growth = key.get("growth").number_or(0.0, -1.0..=1.0)?;
    let total: f64 = (1..years).map(|t| entrants * libm::pow(1.0 + growth, t as f64 - 1.0)).sum();
    if total > 10.0 * limits::MEMBERS as f64 {
        return key.fault(msg!(
            "scenario-too-many-entrants",
            total = format!("{:.2e}", total),
            most = 10 * limits::MEMBERS
        ));
    }
    Ok(Enrolment::Yearly { entrants, growth })
}

pub fn read(root: &Key) -> Result<PoolStudy> {
    let own = [
        "mortality",
        "market",
        "pool",
        "retirees",
        "strategies",
        "scorecard",
        "yardstick",
        "fairness",
    ];
    let frame = Frame::read(root, 55, &own)?;
    let Frame { start_year, years, runs, seed } = frame;
    let key = root.get("pool");
    let drawn = root.get("pool").get("entrants");
    key.allow(&[
        "size",
        "fee",
        "sharing",
        "enrolment",
        "roster",
        "entrants",
        "groups",
        "allow_mixed_scales",
    ])?;
    drawn.allow(&["female_share", "age", "balance", "fund", "payout"])?;
    let basis = mortality::basis(
        &root.get("mortality"),
        frame,
        &Sex::BOTH,
        &["by_group", "unisex", "female_share"],
    )?;
    let by_group = root.get("mortality").get("pricing").get("by_group").flag_or(true)?;
    let market = market::read(&root.get("market"))?;
    let enrolment = enrolment(&key.get("enrolment"), years)?;
    let listed = key.get("roster").is_set();
    let (entrants, options) =
        entrants(&drawn, &basis, &market.funds, !listed || enrolment != Enrolment::Closed)?;
    let rules: Vec<_> = RULES.iter().map(|&rule| (rule.name, rule)).collect();
    let mut design = Design {
        start_year,
        years,
        seed,
        size: if listed { 0 } else { key.get("size").whole(1..=limits::MEMBERS)? },
        fee: key.get("fee").number_or(0.0, 0.0..=0.2)?,
        sharing: key.get("sharing").choice_or_first(&rules)?,
        enrolment,
        groups: groups(&key.get("groups"), premium(&drawn.get("balance"))?, by_group)?,
        mean_returns: market.mean_returns(),
        basis,
        market,
        options,
        entrants,
        roster: Roster::default(),
    };
    let lines = 2 * design.groups.len() * design.market.funds.len() * design.options.len();
    if lines > MOST_LINES {
        return key.fault(msg!("scenario-too-many-classes", lines, most = MOST_LINES));
    }
    if listed {
        roster::enrol(&key, &mut design)?;
    }

    let (valuation, lives) = retirees::valuation(root, &design, runs)?;
    balances::check(root, &design, &valuation)?;
    root.get("fairness").allow(&["enabled", "runs"])?;
    // A million first-year members in all give intervals of about a hundredth of a percent.
    let audited = covered_runs(&root.get("fairness"), (1_000_000 / design.size).max(100), runs)?;
    Ok(PoolStudy { design, runs, valuation, lives, audited })
}
