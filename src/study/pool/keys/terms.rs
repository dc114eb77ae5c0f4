//! Checks that each household can hold the contracts that the scenario gives it.

use crate::contract::{Contract, DeathBenefit, Strategy};
use crate::error::Result;
use crate::messages::msg;
use crate::pool::Design;
use crate::retiree::{Retiree, Valuation, quote};
use crate::scenario::Key;

fn has_money_back(contract: &Contract) -> bool {
    contract.benefits.on_death == DeathBenefit::MoneyBack
}

fn check_members(pool: &Key, design: &Design) -> Result<()> {
    let listed = design.roster.members.iter().filter(|member| member.spouse.is_some());
    let drawn = design.profiles().into_iter().map(|(profile, _)| profile).filter(|profile| {
        design.draws_members() && design.entrants.married[profile.sex as usize] > 0.0
    });
    let mut held = listed
        .map(|member| member.profile)
        .chain(drawn)
        .map(|profile| &design.options[usize::from(profile.option)]);
    match held.find(|option| has_money_back(&option.contract)) {
        Some(option) => {
            pool.fault(msg!("scenario-money-back-for-married-members", name = option.name))
        }
        None => Ok(()),
    }
}

fn check_retiree(
    root: &Key,
    strategy: &Strategy,
    retiree: &Retiree,
    design: &Design,
    valuation: &Valuation,
) -> Result<()> {
    let key = root.get("strategies").get(&strategy.name);
    let number = retiree.number;
    for leg in strategy.legs.iter().filter(|leg| leg.share > 0.0) {
        if has_money_back(&leg.contract) && retiree.spouse.is_some() {
            return key.fault(msg!("scenario-money-back-for-a-couple", number));
        }
        if leg.contract.bounds.minimum > leg.share * retiree.balance {
            root.context.note(msg!("scenario-minimum-above-balance", name = strategy.name, number));
        }
        if has_money_back(&leg.contract) && leg.contract.is_annuity() {
            let alone = Strategy { name: String::new(), legs: vec![*leg] };
            if quote(&alone, design.first_annuity_rate(), valuation, retiree).pension == 0.0 {
                return key.fault(msg!("scenario-money-back-unaffordable", number));
            }
        }
    }
    Ok(())
}

/// Whether a death in the pool, or of a retiree in it, can forfeit just part of a balance.
fn forfeits_in_part(design: &Design, valuation: &Valuation) -> bool {
    let legs = valuation.strategies.iter().flat_map(|strategy| &strategy.legs);
    let followed: Vec<&Contract> =
        legs.map(|leg| &leg.contract).filter(|contract| contract.is_tontine()).collect();
    let follows_couples = valuation.retirees.iter().any(|retiree| retiree.spouse.is_some());
    let held = design.options.iter().map(|option| &option.contract);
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
    check_members(&pool, design)?;
    for strategy in &valuation.strategies {
        for retiree in &valuation.retirees {
            check_retiree(root, strategy, retiree, design, valuation)?;
        }
    }
    Ok(())
}
