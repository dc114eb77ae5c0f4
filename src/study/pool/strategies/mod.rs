//! The `[strategies]` keys. Each type of strategy has a file, which splits a premium into contracts.

mod kind;

use indexmap::IndexSet;

use self::kind::{StrategyKeys, StrategyKind};
use crate::contract::{Contract, Leg, Product, Rate, Strategy};
use crate::error::Result;
use crate::messages::msg;
use crate::population::Design;
use crate::scenario::{FEE, Key, Node, ScenarioSource};

/// Declares each type's file, and lists its `KIND`.
macro_rules! kinds {
    ($($file:ident,)*) => {
        $(mod $file;)*

        const KINDS: &[StrategyKind] = &[$($file::KIND),*];
    };
}

kinds! {
    tontine,
    pw,
    temporal,
    annuity,
    blend,
    deferred_tontine,
    temporal_deferred,
    deferred_annuity,
    switch,
}

/// A type's place among them all, which picks its colour.
pub fn place(name: &str) -> usize {
    KINDS.iter().position(|kind| kind.name == name).unwrap_or(0)
}

/// A label heads rows and legends, so it is one short line.
fn check_label(key: &Key) -> Result<()> {
    const LONGEST: usize = 80;
    let label = key.text()?;
    if label.trim().is_empty()
        || label.chars().count() > LONGEST
        || label.contains(char::is_control)
    {
        return key.fault(msg!("scenario-bad-label", most = LONGEST));
    }
    Ok(())
}

/// The legs of the strategy `name`, among `all`. `within` names the blends that led here.
fn legs(all: &Key, name: &str, design: &Design, within: &[&str]) -> Result<Vec<Leg>> {
    let key = all.get(name);
    let allow = |own: &[&str]| {
        key.allow(
            &[
                &[
                    "type",
                    "label",
                    "shown",
                    "commission",
                    "fee",
                    "least_pension",
                    "otherwise",
                    "without_tontine",
                ],
                own,
            ]
            .concat(),
        )
    };
    if !key.get("type").is_set() {
        // It may be `type` itself that is misspelt.
        let any: IndexSet<&str> = KINDS.iter().flat_map(|kind| kind.keys).copied().collect();
        allow(&Vec::from_iter(any))?;
    }
    let choices: Vec<_> = KINDS.iter().map(|kind| (kind.name, kind)).collect();
    let kind = key.get("type").choice(&choices)?;
    allow(kind.keys)?;
    key.get("label").optional(check_label)?;
    let names: Vec<&str> = all.entries()?.iter().map(|(name, _)| *name).collect();
    let within = [within, &[name]].concat();
    let legs_of = |part: &str| {
        if within.contains(&part) { Ok(None) } else { legs(all, part, design, &within).map(Some) }
    };
    let legs =
        (kind.legs)(&StrategyKeys { key: key.clone(), design, names: &names, legs_of: &legs_of })?;
    charged(legs, &key)
}

/// The `legs` under the strategy's own charges, which replace those of the strategies that it is made from.
fn charged(mut legs: Vec<Leg>, key: &Key) -> Result<Vec<Leg>> {
    let commission = key.get("commission").optional(|key| key.number(0.0..=0.5))?;
    let fee = key.get("fee").optional(|key| key.number(FEE))?;
    let charge = |Contract { product, rate, charges, .. }: &mut Contract| {
        charges.commission = commission.unwrap_or(charges.commission);
        charges.fee = fee.or(charges.fee);
        if let (Product::Withdrawal, Rate::Fund { less_fee }) = (product, rate) {
            *less_fee = charges.fee.is_some();
        }
    };
    legs.iter_mut().for_each(|leg| leg.change(&charge));
    Ok(legs)
}

/// Every strategy of a scenario.
#[derive(Default)]
pub struct Strategies {
    /// Those that the retirees are followed under.
    pub shown: Vec<Strategy>,
    /// Those that members can hold, shown or not.
    pub all: Vec<Strategy>,
}

fn listed(key: &Key, design: &Design) -> Result<Strategies> {
    let mut strategies = Strategies::default();
    for (name, own) in key.named(100)? {
        let legs = legs(key, name, design, &[])?;
        strategies.all.push(Strategy { name: name.into(), legs: legs.clone() });
        if own.get("shown").given().map_or(Ok(true), |key| key.flag_or(true))? {
            strategies.shown.push(Strategy { name: name.into(), legs });
        }
    }
    if strategies.shown.is_empty() {
        key.fault(msg!("scenario-no-strategy-shown"))
    } else {
        Ok(strategies)
    }
}

/// The scenario's strategies, or else the four basic ones that its market can price.
pub fn read(key: &Key, design: &Design) -> Result<Strategies> {
    if key.is_set() {
        return listed(key, design);
    }
    let mut text = String::from("[strategies]\ntontine-flat.type = 'tontine'\n");
    if design.market.annuity_rate.is_some() {
        text += "tontine-pw-rate = { type = 'tontine', rate = 'pw' }\npw.type = 'pw'\nannuity.type = 'annuity'\n";
    }
    let node = Node::parse(&text, ScenarioSource::named("the default strategies"))?;
    key.assume(node.to_json()["strategies"].clone());
    listed(&Key::root(key.context, &node).get("strategies"), design)
}
