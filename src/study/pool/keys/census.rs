//! The keys that say how a population is judged: `poverty_line`, the state pension's `coverage`,
//! `[public_finance]` and `[reconciliation]`.

use std::collections::BTreeSet;

use crate::error::Result;
use crate::experience::census::Measure;
use crate::experience::reading::{CensusReading, Economy, Target};
use crate::limits;
use crate::messages::msg;
use crate::population::{Coverage, Design, Incomes};
use crate::projection::retiree::Households;
use crate::scenario::{CALENDAR, Key, MONEY, RATE, SHARE};
use crate::study::pool::population::{ALL, SHARES, is_listed};

const MOST_KEY_YEARS: usize = 12;

/// The places in the study of the `years` that it has, or else of its last.
fn key_years(years: &Key, design: &Design) -> Result<Vec<usize>> {
    let listed =
        years.optional(|key| key.list(|year| year.whole::<i32>(CALENDAR)))?.unwrap_or_default();
    if listed.len() > MOST_KEY_YEARS {
        return years.fault(msg!("scenario-too-many-key-years", most = MOST_KEY_YEARS));
    }
    let place =
        |year: i32| usize::try_from(year - design.start_year).ok().filter(|&t| t < design.years);
    let places = BTreeSet::from_iter(listed.into_iter().filter_map(place));
    Ok(if places.is_empty() { vec![design.years - 1] } else { Vec::from_iter(places) })
}

fn economy(key: &Key, design: &Design) -> Result<Economy> {
    let growth = key.get("gdp_growth").number(-0.1..=0.2)?;
    let year: i32 = key.get("gdp_year").whole_or(design.start_year, CALENDAR)?;
    Ok(Economy {
        gdp: key.get("gdp").amount(MONEY)?
            * libm::pow(1.0 + growth, f64::from(design.start_year - year)),
        growth,
        discount_rate: key.get("discount_rate").number_or(design.riskless_rate(), RATE)?,
    })
}

/// The official figures of one `measure`.
fn targets(measure: &str, key: &Key) -> Result<Vec<Target>> {
    key.allow(&["official", "source", "calibrated"])?;
    let is_money = Measure::ALL.iter().any(|own| own.1 == measure && own.0.is_money());
    let figure = |key: &Key| match (is_money, SHARES.contains(&measure)) {
        (true, _) => key.amount(MONEY),
        (_, true) => key.number(1e-9..=1.0),
        _ => key.number(1.0..=1e4 * limits::MEMBERS as f64),
    };
    let official = key.get("official").steps((CALENDAR, msg!("scenario-not-a-year")), figure)?;
    if official.is_empty() {
        return key.get("official").fault(msg!("scenario-no-years"));
    }
    let source = key.get("source").text()?;
    let calibrated =
        key.get("calibrated").optional(|key| key.list(|year| year.whole::<i32>(CALENDAR)))?;
    let target = |(year, official)| Target {
        measure: measure.into(),
        year,
        official,
        is_calibrated: calibrated.iter().flatten().any(|&own| own == year),
        source: source.into(),
    };
    Ok(official.into_iter().map(target).collect())
}

fn reconciliation(key: &Key) -> Result<Vec<Target>> {
    if !key.is_on() {
        return Ok(Vec::new());
    }
    let measures = Measure::ALL.into_iter().filter(|own| is_listed(own.0)).map(|own| own.1);
    key.allow(&Vec::from_iter(measures.chain(SHARES)))?;
    let entries = key.entries()?.into_iter().filter(|own| own.1.is_on());
    Ok(entries.map(|(measure, key)| targets(measure, &key)).collect::<Result<Vec<_>>>()?.concat())
}

/// Gives the `design` its census, if the scenario asks anything about the whole population.
pub fn read(root: &Key, households: &Households, design: &mut Design) -> Result<CensusReading> {
    let [line, finance, official] =
        ["poverty_line", "public_finance", "reconciliation"].map(|own| root.get(own));
    let share = root.get("state_pension").get("coverage").optional(|key| key.number(SHARE))?;
    let is_asked = [&line, &finance, &official].iter().any(|key| key.is_on());
    if !is_asked && design.take_up.is_none() && !root.get("pool").get("represents").is_set() {
        if share.is_some() {
            root.context.note(msg!("scenario-coverage-needs-census"));
        }
        return Ok(CensusReading::default());
    }
    if design.products.iter().any(|product| product.name == ALL) {
        return root.get("strategies").get(ALL).fault(msg!("scenario-product-named-all"));
    }
    if finance.is_on() {
        finance.allow(&["gdp", "gdp_year", "gdp_growth", "discount_rate", "years"])?;
    }
    let poverty_line = line.is_on().then(|| line.income()).transpose()?;
    let reading = CensusReading {
        key_years: key_years(&finance.get("years"), design)?,
        poverty_line: poverty_line.unwrap_or(0.0),
        economy: finance.is_on().then(|| economy(&finance, design)).transpose()?,
        targets: reconciliation(&official)?,
    };
    let Households { state_pension, equivalence_scale, .. } = households.clone();
    let from_age = households.state_pension_in(design.start_year).map(|own| own.from_age);
    let coverage = share.filter(|&share| share < 1.0).zip(from_age);
    let coverage =
        coverage.map(|(share, from_age)| Coverage::new(share, from_age, equivalence_scale, design));
    let key_years = reading.key_years.clone();
    design.census =
        Some(Incomes { state_pension, coverage, key_years, poverty_line, equivalence_scale });
    Ok(reading)
}
