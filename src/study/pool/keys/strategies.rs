//! The `[strategies]` keys.

use crate::error::Result;
use crate::limits;
use crate::messages::msg;
use crate::mortality::Sex;
use crate::pool::Design;
use crate::retiree::{Factor, Leg, Product, Rate, Strategy};
use crate::scenario::{Key, RATE, SHARE};
use crate::scenario::{Node, Source};

/// Chile's programmed-withdrawal rate has stood about this far above the annuity rate.
const PW_SPREAD: f64 = 0.006;
const MOST_LEGS: usize = 100;

#[derive(Clone, Copy)]
enum Kind {
    Tontine,
    DeferredTontine,
    Pw,
    Annuity,
    Temporal,
    TemporalDeferred,
    Blend,
}

const KINDS: [(&str, Kind); 7] = [
    ("tontine", Kind::Tontine),
    ("deferred-tontine", Kind::DeferredTontine),
    ("pw", Kind::Pw),
    ("annuity", Kind::Annuity),
    ("temporal", Kind::Temporal),
    ("temporal-deferred", Kind::TemporalDeferred),
    ("blend", Kind::Blend),
];

/// `rate` is a number, `fund`, `pw` (the annuity rate plus `spread`) or `market` (without it).
fn rate(key: &Key, design: &Design, usual: &str, less_fee: bool) -> Result<Rate> {
    let (rate, spread) = (key.get("rate"), key.get("spread"));
    let name = match rate.is_set() {
        false => rate.assume(usual),
        true if rate.is_text() => {
            rate.choice(&[("fund", "fund"), ("pw", "pw"), ("market", "market")])?
        }
        true => "",
    };
    match name {
        "" | "fund" if spread.is_set() => spread.fault(msg!("scenario-spread-needs-market")),
        "" => Ok(Rate::Fixed(rate.number(RATE)?)),
        "fund" => Ok(Rate::Fund { less_fee }),
        _ if design.market.annuity_rate.is_none() => {
            rate.fault(msg!("scenario-needs-annuity-rate", name))
        }
        _ => Ok(Rate::Market {
            spread: spread.number_or(if name == "pw" { PW_SPREAD } else { 0.0 }, -0.2..=0.2)?,
        }),
    }
}

/// `within` names the blends that led here.
fn legs(all: &Key, name: &str, design: &Design, within: &[&str]) -> Result<Vec<Leg>> {
    let key = all.get(name);
    let allow = |own: &[&str]| key.allow(&[&["type", "shown"], own].concat());
    if !key.get("type").is_set() {
        allow(&[
            "rate",
            "spread",
            "factor",
            "age",
            "years",
            "loading",
            "deferred_share",
            "shares",
        ])?;
    }
    let factor = || {
        key.get("factor")
            .choice_or_first(&[("annuity-due", Factor::AnnuityDue), ("cnu", Factor::Cnu)])
    };
    let years = || key.get("years").whole::<usize>(1..=limits::AGE.into());
    let leg = |product, factor, rate| Leg { share: 1.0, product, factor, rate, solved: false };
    let temporal = || {
        Ok(leg(Product::Withdrawal, Factor::Certain(years()?), rate(&key, design, "pw", false)?))
    };
    Ok(match key.get("type").choice(&KINDS)? {
        Kind::Tontine => {
            allow(&["rate", "spread", "factor"])?;
            vec![leg(
                Product::Tontine { first_age: 0, wait: 0 },
                factor()?,
                rate(&key, design, "fund", true)?,
            )]
        }
        Kind::DeferredTontine => {
            allow(&["rate", "spread", "factor", "age", "years"])?;
            let omega = design.basis.omega(Sex::Male).min(design.basis.omega(Sex::Female));
            let product = match (key.get("age").given(), key.get("years").is_set()) {
                (Some(age), false) => {
                    Product::Tontine { first_age: age.whole(0..=omega.into())?, wait: 0 }
                }
                (None, true) => Product::Tontine { first_age: 0, wait: years()? },
                _ => return key.fault(msg!("scenario-age-or-years")),
            };
            vec![leg(product, factor()?, rate(&key, design, "fund", true)?)]
        }
        Kind::Pw => {
            allow(&["rate", "spread", "factor"])?;
            vec![leg(Product::Withdrawal, factor()?, rate(&key, design, "pw", false)?)]
        }
        Kind::Annuity => {
            allow(&["rate", "spread", "factor", "loading"])?;
            let product =
                Product::Annuity { loading: key.get("loading").number_or(0.0, -0.5..=0.9)? };
            vec![leg(product, factor()?, rate(&key, design, "market", false)?)]
        }
        Kind::Temporal => {
            allow(&["rate", "spread", "years"])?;
            vec![temporal()?]
        }
        Kind::TemporalDeferred => {
            allow(&["rate", "spread", "years", "deferred_share"])?;
            let given =
                key.get("deferred_share").given().map(|key| key.number(SHARE)).transpose()?;
            let deferred = leg(
                Product::Tontine { first_age: 0, wait: years()? },
                Factor::AnnuityDue,
                Rate::Fund { less_fee: true },
            );
            let share = given.unwrap_or(0.0);
            vec![
                Leg { share: 1.0 - share, ..temporal()? },
                Leg { share, solved: given.is_none(), ..deferred },
            ]
        }
        Kind::Blend => {
            allow(&["shares"])?;
            blend(all, &key.get("shares"), design, &[within, &[name]].concat())?
        }
    })
}

fn blend(all: &Key, shares: &Key, design: &Design, within: &[&str]) -> Result<Vec<Leg>> {
    let names: Vec<&str> = all.entries()?.iter().map(|entry| entry.0).collect();
    shares.named(MOST_LEGS)?;
    let mut blended = Vec::new();
    for (name, share) in names.iter().zip(shares.shares(&names)?).filter(|part| part.1 > 0.0) {
        if within.contains(name) {
            return shares.fault(msg!("scenario-blend-in-itself", name));
        }
        blended.extend(
            legs(all, name, design, within)?
                .into_iter()
                .map(|leg| Leg { share: share * leg.share, ..leg }),
        );
        if blended.len() > MOST_LEGS {
            return shares.fault(msg!("scenario-too-many-legs", most = MOST_LEGS));
        }
    }
    Ok(blended)
}

fn listed(key: &Key, design: &Design) -> Result<Vec<Strategy>> {
    let mut strategies = Vec::new();
    for (name, own) in key.named(100)? {
        let legs = legs(key, name, design, &[])?;
        if own.get("shown").given().map_or(Ok(true), |key| key.flag_or(true))? {
            strategies.push(Strategy { name: name.into(), legs });
        }
    }
    if strategies.is_empty() {
        key.fault(msg!("scenario-no-strategy-shown"))
    } else {
        Ok(strategies)
    }
}

/// The scenario's strategies, or else the four basic ones that its market can price.
pub fn read(key: &Key, design: &Design) -> Result<Vec<Strategy>> {
    if key.is_set() {
        return listed(key, design);
    }
    let mut text = String::from("[strategies]\ntontine-flat.type = 'tontine'\n");
    if design.market.annuity_rate.is_some() {
        text += "tontine-pw-rate = { type = 'tontine', rate = 'pw' }\npw.type = 'pw'\nannuity.type = 'annuity'\n";
    }
    let node = Node::parse(
        &text,
        Source { name: "the default strategies".into(), folder: Default::default() },
    )?;
    key.assume(node.to_json()["strategies"].clone());
    listed(&Key::root(key.context, &node).get("strategies"), design)
}
