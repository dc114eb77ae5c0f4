//! The keys of a study of optimal withdrawals.

use libm::exp;

use super::policy::Policy;
use super::problem::{Problem, TwoAssets};
use super::solver::Resolution;
use super::tables::{ConstantMix, ControlStudy, Gains, Policies, TestMarket};
use crate::contract::sharing::nominal_gain;
use crate::error::{Failure, Result};
use crate::input::read_table;
use crate::limits;
use crate::market::{Market, Model};
use crate::messages::msg;
use crate::mortality::Sex;
use crate::scenario::mortality::{self, age_within};
use crate::scenario::{self, AGES, Frame, Key, MONEY, SHARE, market};
use crate::study::pool;

/// The name of the test in the scenario's own market, with G at 1.
const OWN_TEST: &str = "model";

/// Each year's expected rate of credit, and what the fee leaves.
fn tontine(root: &Key, frame: Frame) -> Result<(Vec<f64>, f64)> {
    let key = root.get("tontine");
    let retiree = root.get("retiree");
    key.allow(&["enabled", "fee"])?;
    let fee = key.get("fee").number_or(0.0, 0.0..=0.2)?;
    let sex = retiree.get("sex").choice_or_first(&Sex::CHOICES)?;
    let age = retiree.get("age").whole_or(65, AGES)?;
    if !key.get("enabled").flag_or(true)? {
        return Ok((vec![0.0; frame.years], 1.0));
    }
    // The credit is the table's own; mortality risk comes in through a test's pool.
    root.get("mortality").allow(&["male", "female", "table", "improvement_smoothing"])?;
    let basis = mortality::basis(&root.get("mortality"), frame, &[sex], &[])?;
    let rates = basis.pricing_rates(
        sex,
        1.0,
        age_within(&retiree.get("age"), age, &basis.ages(sex))?,
        frame.start_year,
    );
    if rates.len() <= frame.years {
        return root.get("years").fault(msg!(
            "scenario-past-last-age",
            years = frame.years,
            omega = basis.omega(sex)
        ));
    }
    Ok((
        rates[..frame.years].iter().map(|&q| nominal_gain::RULE.fair_credit(q)).collect(),
        exp(-fee),
    ))
}

fn resolution(root: &Key) -> Result<Resolution> {
    let key = root.get("grid");
    key.allow(&["nodes", "lowest", "highest", "stock_shares", "withdrawals"])?;
    Ok(Resolution {
        nodes: key.get("nodes").whole_or(1024, 64..=16_384)?,
        span: (
            key.get("lowest").number_or(0.002, 1e-6..=0.1)?,
            key.get("highest").number_or(10.0, 2.0..=1e4)?,
        ),
        stock_shares: key.get("stock_shares").whole_or(51, 2..=501)?,
        withdrawals: key.get("withdrawals").whole_or(11, 2..=501)?,
    })
}

fn stored(key: &Key, years: usize) -> Result<Vec<Policy>> {
    let read = |file: &mut crate::input::InputFile| {
        Policy::from_table(&read_table(std::mem::take(&mut file.bytes))?)
    };
    let policies = key.input(&key.file()?, read)?;
    match policies.iter().find(|policy| policy.years() != years) {
        Some(policy) => {
            key.fault(msg!("scenario-policy-years", years = policy.years(), wanted = years))
        }
        None => Ok(policies),
    }
}

fn policies(
    root: &Key,
    market: &Market,
    [stocks, bonds]: [usize; 2],
    years: usize,
) -> Result<Policies> {
    let kappa = root.get("objective").get("kappa");
    let w_star = root.get("objective").get("w_star");
    let resolution = resolution(root)?;
    if let Some(key) = root.get("policies").given() {
        root.context.note(msg!("scenario-policies-replayed"));
        return stored(&key, years).map(Policies::Stored);
    }
    if kappa.items().is_empty() {
        return Ok(Policies::Stored(Vec::new()));
    }
    let assets = match &market.model {
        Model::Parametric(model) if stocks.max(bonds) < model.assets.len() => TwoAssets(
            [model.assets[stocks], model.assets[bonds]],
            model.correlation[(stocks, bonds)],
        ),
        _ => return root.get("market").fault(msg!("scenario-market-to-solve-in")),
    };
    let kappas = kappa.list(|key| key.number(1e-6..=1e4))?;
    let w_stars = match w_star
        .clone()
        .optional(|key| key.list(|key| key.number(-limits::MONEY..=limits::MONEY).map(Some)))?
    {
        Some(given) if given.len() != kappas.len() => {
            return w_star.fault(msg!("scenario-one-for-each-kappa", count = kappas.len()));
        }
        given => given.unwrap_or_else(|| vec![None; kappas.len()]),
    };
    Ok(Policies::Solve(assets, resolution, kappas.into_iter().zip(w_stars).collect()))
}

fn gains(key: &Key, years: usize) -> Result<Gains> {
    if !key.get("pool").is_set() {
        key.allow(&["sd", "pool"])?;
        return Ok(Gains::Normal(key.get("sd").given().map_or(Ok(0.0), |key| key.number(SHARE))?));
    }
    key.allow(&["pool", "set"])?;
    let pool = scenario::nested(key, &key.get("pool"), |root| {
        root.get("study").choice_or_first(&[("pool", ())])?;
        pool::read(root)
    })?;
    if pool.design.years.min(pool.valuation.retirees[0].pricing_rates.len()) < years {
        return key.get("pool").fault(msg!("scenario-pool-too-short", years));
    }
    Ok(Gains::Pool(Box::new(pool)))
}

fn tests(root: &Key, own: TestMarket, years: usize) -> Result<Vec<TestMarket>> {
    let mut tests = vec![own];
    for (name, key) in root.get("tests").entries()? {
        key.allow(&["market", "portfolio", "group_gain"])?;
        if name == OWN_TEST {
            return key.fault(msg!("scenario-test-name-taken"));
        }
        let market = key.get("market").given().map_or_else(
            || Ok::<_, Failure>(tests[0].market.clone()),
            |key| market::read(&key, &[]),
        )?;
        let inherited = !key.get("market").is_set() && !key.get("portfolio").is_set();
        let portfolio =
            if inherited { tests[0].portfolio } else { market::portfolio(&key, &market.funds)? };
        tests.push(TestMarket {
            name: name.into(),
            market,
            portfolio,
            gains: gains(&key.get("group_gain"), years)?,
        });
    }
    Ok(tests)
}

fn constant_mixes(key: &Key, usual_withdrawal: f64) -> Result<Vec<ConstantMix>> {
    key.allow(&["stocks", "withdrawal", "tontine"])?;
    if key.get("stocks").items().is_empty() {
        return Ok(Vec::new());
    }
    let withdrawal = key.get("withdrawal").number_or(usual_withdrawal, 0.0..=limits::MONEY)?;
    let tontine = key.get("tontine").flag_or(false)?;
    key.get("stocks")
        .list(|key| Ok(ConstantMix { withdrawal, stocks: key.number(SHARE)?, tontine }))
}

pub fn read(root: &Key) -> Result<ControlStudy> {
    let own = [
        "mortality",
        "market",
        "portfolio",
        "retiree",
        "withdrawal",
        "tontine",
        "borrowing_spread",
        "objective",
        "grid",
        "constant_mix",
        "tests",
        "policies",
    ];
    let frame = Frame::read(root, 30, &own)?;
    let withdrawal = root.get("withdrawal");
    let objective = root.get("objective");
    root.get("retiree").allow(&["sex", "age", "wealth"])?;
    withdrawal.allow(&["min", "max"])?;
    objective.allow(&["kappa", "w_star", "tail", "stabilization"])?;
    let wealth = root.get("retiree").get("wealth").number(MONEY)?;
    let least = withdrawal.get("min").money(0.0..=wealth)?;
    let (credits, after_fee) = tontine(root, frame)?;
    let problem = Problem {
        wealth,
        least_withdrawal: least,
        most_withdrawal: withdrawal.get("max").money(least..=100.0 * wealth)?,
        credits,
        after_fee,
        debt_growth: exp(root.get("borrowing_spread").number_or(0.02, 0.0..=0.5)?),
        tail: objective.get("tail").number_or(0.05, 1e-4..=1.0)?,
        stabilization: objective.get("stabilization").number_or(-1e-4, -1.0..=1.0)?,
    };
    let market = market::read(&root.get("market"), &[])?;
    let portfolio = market::portfolio(root, &market.funds)?;
    let policies = policies(root, &market, portfolio, frame.years)?;
    let constant = constant_mixes(&root.get("constant_mix"), least)?;
    if constant.is_empty() && matches!(&policies, Policies::Stored(stored) if stored.is_empty()) {
        return objective.get("kappa").fault(msg!("scenario-nothing-to-test"));
    }
    let tests = tests(
        root,
        TestMarket { name: OWN_TEST.into(), market, portfolio, gains: Gains::Normal(0.0) },
        frame.years,
    )?;
    Ok(ControlStudy { problem, policies, constant, tests, runs: frame.runs, seed: frame.seed })
}
