//! Where a tontine's lead comes from. The scenario is run twice more, each time with less in it:
//!
//! | Part | Is the lead that is |
//! |---|---|
//! | Charges | Lost with every fee, commission and loading. It is negative where the tontine pays more. |
//! | Assumed return | Lost next, when every fund and annuity earns the annuity rate, for sure |
//! | Pooling | Left |

use itertools::iproduct;
use serde_json::{Value as Json, json};

use super::trial::{Baseline, Trial};
use crate::describe;
use crate::error::Result;
use crate::measures::retiree::LifetimeMeasure::LifetimeIncome;
use crate::population::Design;
use crate::stats::Sampled;
use crate::study::kind::Tables;
use crate::study::pool::retiree_tables::name_of;
use crate::table::{Row, Table};

fn setting(key: &str, value: &Json) -> String {
    let written = toml::Value::try_from(value).map(|value| value.to_string());
    format!("{key}={}", written.unwrap_or_default())
}

fn each_strategy(strategies: &mut Json) -> impl Iterator<Item = &mut Json> {
    strategies.as_object_mut().into_iter().flat_map(|all| all.values_mut())
}

/// What annuities are bought at: a retiree's first rate, or the mean over a population's cohorts.
fn annuity_rate(design: &Design) -> f64 {
    let first = design.first_annuity_rate().filter(|_| design.census.is_none());
    first.unwrap_or_else(|| design.riskless_rate())
}

/// The settings of the world without charges, and of the one that has no assumed return either.
fn worlds(scenario: &Json, design: &Design) -> [Vec<String>; 2] {
    let mut strategies = scenario["strategies"].clone();
    for terms in each_strategy(&mut strategies) {
        for charge in ["fee", "commission", "loading"] {
            terms.get_mut(charge).into_iter().for_each(|charge| *charge = 0.into());
        }
    }
    let no_fee = String::from("pool.fee=0");
    let without_charges = vec![no_fee.clone(), setting("strategies", &strategies)];

    let rate = annuity_rate(design);
    for terms in each_strategy(&mut strategies).filter(|terms| describe::is_annuity(terms)) {
        terms["rate"] = rate.into();
        terms.as_object_mut().map(|terms| terms.shift_remove("spread"));
    }
    let own_funds = design.market.own_funds().iter();
    let funds = own_funds.map(|fund| (fund.clone(), json!({ "mean": rate, "sd": 0 })));
    let mut market = json!({ "funds": Json::Object(funds.collect()) });
    for key in ["mixes", "glides"].into_iter().filter(|key| scenario["market"][key].is_object()) {
        market[key] = scenario["market"][key].clone();
    }
    if design.market.annuity_rate.is_some() {
        market["annuity_rate"] = json!({ "mean": rate });
    }
    [without_charges, vec![no_fee, setting("strategies", &strategies), setting("market", &market)]]
}

/// Adds a lead and its parts, from the lead in each world.
fn parts(row: Row, [whole, without_charges, pooling]: [Sampled; 3], rate: f64) -> Row {
    row.estimate("lead", whole.estimate())
        .estimate("pooling", pooling.estimate())
        .estimate("assumed_return", without_charges.minus(&pooling))
        .estimate("charges", whole.minus(&without_charges))
        .number("annuity_rate", rate)
}

/// `lead` has each tontine against each other strategy, and `population_lead` has the effect of
/// offering one. The parts are unknown where the scenario is refused in one of the other worlds.
pub fn tables(baseline: &Baseline) -> Result<Tables> {
    let (design, valuation) = (&baseline.study.design, &baseline.study.valuation);
    let strategies = 0..valuation.strategies.len();
    let mut pairs = Vec::from_iter(iproduct!(strategies.clone(), strategies));
    pairs.retain(|&(own, rival)| own != rival && valuation.strategies[own].has_tontine());
    if pairs.is_empty() && baseline.trial.effects.is_empty() {
        return Ok(Vec::new());
    }
    let [without_charges, without_returns] = worlds(&baseline.trial.scenario, design).map(|own| {
        baseline.cases.load(&own).ok().map(|scenario| baseline.run(scenario)).transpose()
    });
    let (without_charges, without_returns) = (without_charges?, without_returns?);
    let in_each = |lead: &dyn Fn(&Trial) -> Sampled| {
        let leads = [
            Some(lead(&baseline.trial)),
            without_charges.as_ref().map(|trial| baseline.on_all_runs(trial, lead)),
            // A world without market risk does not share the baseline's luck.
            without_returns.as_ref().map(lead),
        ];
        leads.map(|lead| lead.unwrap_or(Sampled::UNKNOWN))
    };

    let [mut of_retirees, mut of_population] = [(); 2].map(|()| Table::default());
    for ((place, retiree), &(own, rival)) in
        iproduct!(valuation.retirees.iter().enumerate(), &pairs)
    {
        let leads = in_each(&|trial| {
            let [own, rival] = [own, rival].map(|own| trial.figure(place, own, LifetimeIncome));
            own.less(&rival)
        });
        let row = of_retirees
            .row()
            .int("retiree", retiree.number)
            .text("strategy", &valuation.strategies[own].name)
            .text("rival", &valuation.strategies[rival].name)
            .text("measure", name_of(LifetimeIncome));
        parts(row, leads, annuity_rate(design)).number("balance", retiree.balance);
    }
    for effect in &baseline.trial.effects {
        let row = of_population.row().int("year", effect.year).text("measure", effect.measure);
        parts(row, in_each(&|trial| trial.effect(effect)), annuity_rate(design));
    }
    Ok(vec![("lead", of_retirees), ("population_lead", of_population)])
}
