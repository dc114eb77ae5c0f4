//! The keys of a pool study.

mod balances;
mod enrolment;
mod entrants;
mod glides;
mod households;
mod retirees;
mod revision;
mod roster;
mod take_up;
mod terms;

pub use retirees::contrasts;

use self::enrolment::Sample;
use super::{PoolStudy, population, strategies};
use crate::contract::sharing::RULES;
use crate::error::Result;
use crate::input::roster::{Payouts, RosterField};
use crate::messages::msg;
use crate::mortality::Sex;
use crate::population::{Design, Enrolment, Incomes, Roster};
use crate::projection::retiree::Households;
use crate::sampling::Sampling;
use crate::scenario::{FEE, Frame, Key, covered_runs, market, money, mortality, mortality_notes};

const MOST_LINES: usize = 20_000;

/// How the whole population is judged, if the scenario asks anything about it.
fn census(root: &Key, design: &Design, households: Households) -> Result<Option<Incomes>> {
    let line = root.get("poverty_line");
    let poverty_line = if line.is_on() { Some(line.income()?) } else { None };
    if design.take_up.is_none()
        && poverty_line.is_none()
        && !root.get("pool").get("represents").is_set()
    {
        return Ok(None);
    }
    if design.products.iter().any(|product| product.name == population::ALL) {
        return root
            .get("strategies")
            .get(population::ALL)
            .fault(msg!("scenario-product-named-all"));
    }
    let Households { state_pension, equivalence_scale, .. } = households;
    Ok(Some(Incomes { state_pension, poverty_line, equivalence_scale }))
}

pub fn read(root: &Key) -> Result<PoolStudy> {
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
        "poverty_line",
        "ranges",
    ];
    let frame = Frame::read(root, 55, &own)?;
    let market = market::dated(&root.get("market"), frame, &["glides"])?;
    let frame = Frame { years: market::years_of_study(root, &market, frame)?, ..frame };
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
    let by_group = root.get("mortality").get("pricing").get("by_group").flag_or(true)?;
    let mean_returns = market.mean_returns();
    let (glides, funds) =
        glides::read(&root.get("market").get("glides"), &market.funds, &mean_returns)?;
    let Sample { size, enrolment, represents } = enrolment::read(&key, frame)?;
    let listed = key.get("roster").is_set();
    let is_drawn = !listed || enrolment != Enrolment::Closed;
    let entrants = entrants::read(&drawn, &basis, &spouse_basis, &funds, is_drawn)?;
    let households = households::read(root, &market)?;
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
        groups: entrants::groups(
            &key.get("groups"),
            entrants::premiums(&drawn.get("balance"))?,
            by_group,
        )?,
        mean_returns,
        funds,
        glides,
        revision: None,
        basis,
        spouse_basis,
        benefits: households.benefits(),
        market,
        products: Vec::new(),
        take_up: None,
        census: None,
        entrants,
        roster: Roster::default(),
    };
    let strategies = strategies::read(&root.get("strategies"), &design)?;
    let payouts = Payouts { benefits: design.benefits, strategies: strategies.all };
    let wanted = take_up::wanted(&key, &payouts, &mut design)?;
    let read_roster = |file: &Key| roster::read((&key, file), None, &payouts, &mut design);
    let stated = key.get("roster").optional(read_roster)?.unwrap_or_default();
    take_up::settle(root, wanted, stated.contains(&RosterField::Payout), &payouts, &mut design)?;
    let lines = 2 * design.groups.len() * design.funds.len() * design.entrants.options.len();
    if lines > MOST_LINES {
        return key.fault(msg!("scenario-too-many-classes", lines, most = MOST_LINES));
    }
    if listed {
        roster::enrol(&key, &stated, &mut design)?;
    }

    terms::check_members(&key, &design)?;
    design.revision = revision::read(&root.get("mortality").get("pricing"), &design)?;
    design.census = census(root, &design, households)?;
    let (valuation, lives) =
        retirees::valuation(root, &design, strategies.shown, households, runs)?;
    if design.has_couples() || lives.iter().any(|life| life.is_spouse) {
        households::assume_for_couples(root, &households);
    }
    for sex in Sex::BOTH {
        let is_followed = lives.iter().any(|life| life.is_spouse && life.profile.sex == sex);
        if is_followed || design.has_spouses_of(sex) {
            mortality_notes::on_spouses(&root.get("mortality"), sex);
        }
    }
    terms::check(root, &design, &valuation)?;
    balances::check(root, &design, &valuation)?;
    root.get("fairness").allow(&["enabled", "runs"])?;
    // A million first-year members in all give intervals of about a hundredth of a percent.
    let audited = covered_runs(&root.get("fairness"), (1_000_000 / design.size).max(100), runs)?;
    Ok(PoolStudy { design, runs, valuation, lives, audited })
}
