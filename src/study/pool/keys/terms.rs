//! Checks that each household can hold the contracts that the scenario gives it.

use std::collections::BTreeSet;

use super::take_up::least_pension;
use crate::contract::{ANNUITY_RATIOS, Contract, DeathBenefit, Factor, Leg, Owner, Strategy};
use crate::error::Result;
use crate::measures::retiree::quote;
use crate::messages::msg;
use crate::population::{Design, Listed, Profile};
use crate::projection::retiree::{RetireeCase, Valuation};
use crate::scenario::Key;

/// The products that some households may end up with: those of the roster that are
/// `listed`, and the `drawn` of these profiles.
fn held_by(
    design: &Design,
    listed: impl Fn(&Listed) -> bool,
    drawn: impl Fn(&Profile) -> bool,
) -> impl Iterator<Item = &Strategy> {
    let has_chosen = design.take_up.as_ref().is_none_or(|take_up| take_up.is_on_roster);
    let mut held = BTreeSet::new();
    // The groups and years in which one of them draws its product.
    let mut choosing = BTreeSet::new();
    for member in design.roster.members.iter().filter(|member| listed(member)) {
        held.extend(has_chosen.then_some(usize::from(member.product)));
        let is_compared =
            design.take_up.as_ref().is_some_and(|take_up| take_up.without_tontines.is_some());
        if (!has_chosen || is_compared) && usize::from(member.year) < design.years {
            choosing.insert((member.profile.group, usize::from(member.year)));
        }
    }
    let profiles = design.profiles().into_iter().map(|(profile, _)| profile);
    let retiring = (0..design.years).flat_map(|t| design.generations_kinds(t)).map(|own| own.0);
    let retiring = retiring.filter(|own| own.years_in_force() == 0);
    let profiles = profiles
        .filter(|_| design.draws_members())
        .chain(retiring.flat_map(|own| own.owners().map(move |owner| own.profile_of(owner))))
        .filter(|profile| drawn(profile));
    for group in BTreeSet::from_iter(profiles.map(|profile| profile.group)) {
        choosing.extend((0..design.years).map(|t| (group, t)));
    }
    let take_up = design.take_up.as_ref();
    for (group, t) in choosing {
        let instead = take_up
            .and_then(|take_up| Some(take_up.without_tontines.as_ref()?.shares.of(group, t)));
        for shares in [design.wanted_shares(group, t), instead.unwrap_or_default()] {
            for product in (0..shares.len()).filter(|&product| shares[product] > 0.0) {
                held.insert(product);
                held.extend(take_up.and_then(|take_up| Some(take_up.least[product]?.otherwise)));
            }
        }
    }
    if let Some((take_up, instead)) =
        take_up.and_then(|own| Some((own, own.without_tontines.as_ref()?)))
    {
        for product in Vec::from_iter(held.iter().filter_map(|&wanted| instead.named[wanted])) {
            held.insert(product);
            held.extend(take_up.least[product].map(|least| least.otherwise));
        }
    }
    held.into_iter().map(|product| &design.products[product])
}

pub fn check_members(pool: &Key, design: &Design) -> Result<()> {
    let may_marry = |profile: &Profile| {
        design.entrants.married[profile.sex as usize] > 0.0 || design.generations.has_couples()
    };
    let mut held = held_by(design, |member| member.spouse.is_some(), may_marry);
    if let Some(product) = held.find(|product| product.has_money_back()) {
        return pool.fault(msg!("scenario-money-back-for-married-members", name = product.name));
    }
    for product in &design.products {
        let Some(age) = product.switch_age() else { continue };
        let is_older = |profile: &Profile| u32::from(profile.age) > age;
        if held_by(design, |member| is_older(&member.profile), is_older).any(|own| own == product) {
            return pool.fault(msg!(
                "scenario-switch-before-members-entry",
                name = product.name,
                age
            ));
        }
    }
    Ok(())
}

/// A deferred annuity over the first temporal payment, where a `deferred_share` decides that.
fn annuity_ratio(strategy: &Strategy, case: RetireeCase) -> Option<f64> {
    let [temporal, annuity] = &strategy.legs[..] else { return None };
    let first_pension = |leg: &Leg| {
        quote(&Strategy { name: String::new(), legs: vec![leg.clone()] }, case).before_commission
    };
    annuity.contract.is_annuity().then(|| first_pension(annuity) / first_pension(temporal))
}

fn check_retiree(root: &Key, strategy: &Strategy, case: RetireeCase) -> Result<()> {
    let retiree = case.retiree;
    let key = root.get("strategies").get(&strategy.name);
    let number = retiree.number;
    if let Some(age) = strategy.switch_age().filter(|&age| age < retiree.age) {
        return key.fault(msg!(
            "scenario-switch-before-entry",
            age,
            number,
            entry_age = retiree.age
        ));
    }
    if strategy.has_money_back() && retiree.spouse.is_some() {
        return key.fault(msg!("scenario-money-back-for-a-couple", number));
    }
    for leg in strategy.legs.iter().filter(|leg| leg.share > 0.0) {
        if matches!(leg.contract.factor, Factor::CertainTo(age) if age <= retiree.age) {
            root.context.note(msg!("scenario-term-is-over", name = strategy.name, number));
        }
        if leg.contract.bounds.minimum > leg.share * retiree.premium_of(Owner::Member) {
            root.context.note(msg!("scenario-minimum-above-balance", name = strategy.name, number));
        }
        if leg.contract.has_money_back() && leg.contract.is_annuity() {
            let alone = Strategy { name: String::new(), legs: vec![leg.clone()] };
            if quote(&alone, case).pension == 0.0 {
                return key.fault(msg!("scenario-money-back-unaffordable", number));
            }
        }
    }
    if key.get("deferred_share").is_set()
        && let Some(ratio) =
            annuity_ratio(strategy, case).filter(|own| !ANNUITY_RATIOS.contains(own))
    {
        root.context.note(msg!(
            "scenario-annuity-ratio-unlawful",
            name = strategy.name,
            number,
            ratio
        ));
    }
    if let Some(least) = least_pension(&key)?
        && quote(strategy, case).after_increase < least
    {
        root.context.note(msg!("scenario-retiree-below-least", name = strategy.name, number));
    }
    Ok(())
}

/// Whether a death in the pool, or of a retiree in it, can forfeit just part of a balance.
fn forfeits_in_part(design: &Design, valuation: &Valuation) -> bool {
    let contracts = valuation.strategies.iter().flat_map(Strategy::contracts);
    let followed: Vec<&Contract> = contracts.filter(|contract| contract.is_tontine()).collect();
    let follows_couples = valuation.retirees.iter().any(|retiree| retiree.spouse.is_some());
    let held = design.tontines();
    design.has_couples()
        || (follows_couples && !followed.is_empty())
        || held.chain(followed).any(|contract| contract.benefits.on_death != DeathBenefit::None)
}

pub fn check(root: &Key, design: &Design, valuation: &Valuation) -> Result<()> {
    let pool = root.get("pool");
    if !design.sharing.suits_households() && forfeits_in_part(design, valuation) {
        return pool
            .get("sharing")
            .fault(msg!("scenario-rule-for-single-lives", rule = design.sharing.name));
    }
    if !design.products.iter().any(Strategy::has_tontine)
        && valuation.strategies.iter().any(Strategy::has_tontine)
    {
        root.context.note(msg!("scenario-pool-is-empty"));
    }
    for strategy in &valuation.strategies {
        if !design.has_surrenders()
            && strategy.contracts().any(|contract| contract.surrender.is_some())
        {
            root.context.note(msg!("scenario-no-member-surrenders", name = strategy.name));
        }
        for retiree in &valuation.retirees {
            check_retiree(root, strategy, RetireeCase { valuation, retiree })?;
        }
    }
    Ok(())
}
