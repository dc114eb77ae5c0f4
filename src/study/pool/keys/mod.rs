//! The keys of a pool study.

mod balances;
mod census;
mod enrolment;
mod entrants;
mod generations;
mod glides;
mod groups;
mod households;
mod retirees;
mod revision;
mod roster;
mod social_insurance;
mod take_up;
mod terms;

pub use retirees::contrasts;
pub use roster::read as read_roster;

use self::enrolment::Sample;
use super::{PoolStudy, strategies};
use crate::contract::Strategy;
use crate::contract::sharing::RULES;
use crate::error::Result;
use crate::input::roster::{Payouts, RosterField};
use crate::messages::msg;
use crate::mortality::{Bases, Sex};
use crate::population::{Design, Enrolment, Generations, Roster};
use crate::projection::retiree::Households;
use crate::sampling::Sampling;
use crate::scenario::{FEE, Frame, Key, covered_runs, market, money, mortality, mortality_notes};

const MOST_LINES: usize = 20_000;

/// Gives a `design` its products, its generations, its roster and their take-up.
fn populate(root: &Key, people: &[[f64; 2]], payouts: &Payouts, design: &mut Design) -> Result<()> {
    let key = root.get("pool");
    let wanted = take_up::wanted(&key, payouts, design)?;
    generations::read(&key, people, payouts, design)?;
    let read_roster = |file: &Key| roster::read((&key, file), None, payouts, design);
    let stated = key.get("roster").optional(read_roster)?.unwrap_or_default();
    take_up::settle(root, wanted, stated.contains(&RosterField::Payout), payouts, design)?;
    let lines = 2 * design.groups.len() * design.funds.len() * design.entrants.options.len();
    if lines > MOST_LINES {
        return key.fault(msg!("scenario-too-many-classes", lines, most = MOST_LINES));
    }
    if key.get("roster").is_set() {
        roster::enrol(&key, &stated, design)?;
    }

    terms::check_members(&key, design)
}

/// A pool's design, with what its retirees are followed under.
struct StatedPool {
    design: Design,
    payouts: Payouts,
    shown: Vec<Strategy>,
    households: Households,
    runs: usize,
}

/// The design of a study, or that on which a year is `settled`.
fn design(root: &Key, settled: Option<i32>) -> Result<StatedPool> {
    let own = [
        "sampling",
        "mortality",
        "market",
        "pool",
        "retirees",
        "strategies",
        "scorecard",
        "yardstick",
        "fairness",
        "money",
        "payments",
        "households",
        "state_pension",
        "social_insurance",
        "poverty_line",
        "public_finance",
        "reconciliation",
        "ranges",
        "settle",
    ];
    let mut frame = Frame::read(root, 55, &own)?;
    if let Some(year) = settled {
        // Revisions of the table count from the first year, and a settlement prices the year after its own.
        frame.start_year = root.get("start_year").assume(frame.start_year.min(year));
        frame.years = frame.years.max((year - frame.start_year) as usize + 2);
    }
    let market = market::dated(&root.get("market"), frame, &["glides"])?;
    if settled.is_none() {
        frame.years = market::years_of_study(root, &market, frame)?;
    }
    let Frame { start_year, years, runs, seed } = frame;
    let sampling = root.get("sampling").choice_or_first(&Sampling::CHOICES)?;
    money::read(&root.get("money"))?;
    let key = root.get("pool");
    let drawn = root.get("pool").get("entrants");
    key.allow(&[
        "size",
        "fee",
        "sharing",
        "enrolment",
        "roster",
        "in_force",
        "switching",
        "entrants",
        "groups",
        "allow_mixed_scales",
        "represents",
        "managers",
        "compare_without_tontines",
    ])?;
    drawn.allow(&entrants::KEYS)?;
    let basis = mortality::basis(
        &root.get("mortality"),
        frame,
        &Sex::BOTH,
        &["by_group", "unisex", "female_share", "spouse", "revise_every", "by_experience"],
    )?;
    let spouse_basis = mortality::spouse_basis(&root.get("mortality"), frame, &basis)?;
    let mut bases = Bases(vec![basis, spouse_basis]);
    let mean_returns = market.mean_returns();
    let (glides, funds) =
        glides::read(&root.get("market").get("glides"), &market.funds, &mean_returns)?;
    let groups = groups::read(root, frame, &mut bases)?;
    // A settlement has a roster of its own, and needs the scenario's members only if revisions learn from them.
    let pricing = root.get("mortality").get("pricing");
    let has_members = settled.is_none() || revision::learns_from_members(&pricing, &groups)?;
    let Sample { size, enrolment, represents, people } = match has_members {
        true => enrolment::read(&key, frame)?,
        false => {
            Sample { size: 1, enrolment: Enrolment::Closed, represents: 1.0, people: Vec::new() }
        }
    };
    let listed = has_members && key.get("roster").is_set();
    let is_drawn = has_members && people.is_empty() && (!listed || enrolment != Enrolment::Closed);
    let entrants = entrants::read(&drawn, &bases, &groups, &funds, is_drawn)?;
    let households = households::read(root, &market, frame)?;
    let rules: Vec<_> = RULES.iter().map(|&rule| (rule.name, rule)).collect();
    let mut design = Design {
        start_year,
        years,
        seed,
        sampling,
        size,
        represents,
        fee: key.get("fee").number_or(0.0, FEE)?,
        sharing: key.get("sharing").choice_or_first(&rules)?,
        enrolment,
        groups,
        mean_returns,
        funds,
        glides,
        revision: None,
        bases,
        benefits: households.benefits(),
        social_insurance: social_insurance::read(&root.get("social_insurance"))?,
        market,
        products: Vec::new(),
        take_up: None,
        census: None,
        entrants,
        generations: Generations::default(),
        roster: Roster::default(),
    };
    let strategies = strategies::read(&root.get("strategies"), &design)?;
    let payouts = Payouts { benefits: design.benefits, strategies: strategies.all };
    if has_members {
        populate(root, &people, &payouts, &mut design)?;
    } else {
        // A roster's reader needs a first product, and adds those that its rows name.
        design.products.push(payouts.level_from(0));
    }
    design.revision = revision::read(&pricing, &design)?;
    Ok(StatedPool { design, payouts, shown: strategies.shown, households, runs })
}

/// The terms on which a `year` is settled, and the products that its roster may name.
pub fn read_terms(root: &Key, year: i32) -> Result<(Design, Payouts)> {
    let StatedPool { design, payouts, .. } = design(root, Some(year))?;
    Ok((Design { take_up: None, ..design }, payouts))
}

pub fn read(root: &Key) -> Result<PoolStudy> {
    let StatedPool { mut design, shown, households, runs, .. } = design(root, None)?;
    // Only a settlement reads these keys.
    root.get("settle").forget();
    let reading = census::read(root, &households, &mut design)?;
    roster::note_drawn_months(&root.get("pool"), &design);
    let (valuation, lives) = retirees::valuation(root, &design, shown, households, runs)?;
    if design.has_couples() || valuation.retirees.iter().any(|own| own.spouse.is_some()) {
        households::assume_for_couples(root, &valuation.households);
    }
    for sex in Sex::BOTH {
        let mut spouses = valuation.retirees.iter().filter_map(|retiree| retiree.spouse.as_ref());
        let is_followed = spouses.any(|spouse| spouse.sex == sex);
        if is_followed || design.has_spouses_of(sex) {
            mortality_notes::on_spouses(&root.get("mortality"), sex);
        }
    }
    terms::check(root, &design, &valuation)?;
    balances::check(root, &design, &valuation)?;
    root.get("fairness").allow(&["enabled", "runs"])?;
    // A million first-year members in all give intervals of about a hundredth of a percent.
    let audited = covered_runs(&root.get("fairness"), (1_000_000 / design.size).max(100), runs)?;
    Ok(PoolStudy { design, runs, valuation, lives, audited, reading })
}
