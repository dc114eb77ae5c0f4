//! Which products households take: the `payout` keys, and the strategies' least pensions.

use crate::contract::{Leg, Strategy};
use crate::error::Result;
use crate::input::roster::{Payouts, place_in};
use crate::messages::msg;
use crate::population::Design;
use crate::population::take_up::{Instead, LeastPension, Shares, Switching, TakeUp};
use crate::scenario::{Key, SHARE};

fn named(key: &Key, name: &str, payouts: &Payouts) -> Result<Strategy> {
    match payouts.named(name) {
        Some(product) => Ok(product),
        None => key.fault(msg!("scenario-unknown-payout", strategies = payouts.listed())),
    }
}

/// The place among the design's products of the one that `name` stands for.
fn product(key: &Key, name: &str, payouts: &Payouts, design: &mut Design) -> Result<usize> {
    let product = named(key, name, payouts)?;
    if payouts.strategies.iter().any(|own| own.name == name && own.legs != product.legs) {
        key.context.note(msg!("scenario-payout-not-the-strategy", name));
    }
    let omega = design.bases.members().common_omega();
    if product.last_first_age() > omega as usize {
        return key.fault(msg!("scenario-deferred-too-long", omega));
    }
    Ok(place_in(&mut design.products, product))
}

/// By product, from a table of weights.
pub fn shares(key: &Key, payouts: &Payouts, design: &mut Design) -> Result<Vec<f64>> {
    key.check_weights(&key.values()?)?;
    let mut weights = Vec::new();
    for (name, key) in key.entries()? {
        let place = product(&key, name, payouts, design)?;
        weights.resize(design.products.len(), 0.0);
        weights[place] += key.number(0.0..=1e12)?;
    }
    key.normalised(weights)
}

/// By year of the study, from one table of weights or from one for each year in which they change.
fn by_year(key: &Key, payouts: &Payouts, design: &mut Design) -> Result<Vec<Vec<f64>>> {
    let dated = key.dated_tables(|key| shares(key, payouts, design))?;
    Ok((design.start_year..).take(design.years).map(|year| dated.at(year).clone()).collect())
}

/// Each year's shares, once the weights of some products are multiplied by a group's `odds`.
fn with_odds(
    mut years: Vec<Vec<f64>>,
    odds: &Key,
    payouts: &Payouts,
    design: &Design,
) -> Result<Vec<Vec<f64>>> {
    if !odds.is_set() {
        return Ok(years);
    }
    for (name, key) in odds.entries()? {
        let product = named(&key, name, payouts)?;
        let times = key.number(0.0..=1e6)?;
        let place = design.products.iter().position(|known| *known == product);
        for share in years.iter_mut().filter_map(|shares| shares.get_mut(place?)) {
            *share *= times;
        }
    }
    years.into_iter().map(|weights| odds.normalised(weights)).collect()
}

/// The shares that entrants want. It gives the design their products.
pub fn wanted(pool: &Key, payouts: &Payouts, design: &mut Design) -> Result<Shares> {
    let key = pool.get("entrants").get("payout");
    let groups: Vec<Key> =
        design.groups.iter().map(|group| pool.get("groups").get(&group.name)).collect();
    let of_groups: Vec<Key> = groups.iter().map(|group| group.get("payout")).collect();
    let usual = if key.is_set() {
        by_year(&key, payouts, design)?
    } else if of_groups.iter().all(Key::is_set) {
        Vec::new()
    } else {
        key.assume(serde_json::json!({ "immediate": 1 }));
        place_in(&mut design.products, payouts.level_from(0));
        vec![vec![1.0]; design.years]
    };
    let mut all = Vec::new();
    for (group, own) in groups.iter().zip(&of_groups) {
        if own.is_set() && key.is_from_flag() {
            key.context.note(msg!("scenario-group-keeps-payout", key = own.name()));
        }
        let shares = if own.is_set() { by_year(own, payouts, design)? } else { usual.clone() };
        all.push(with_odds(shares, &group.get("payout_odds"), payouts, design)?);
    }
    Ok(Shares(all))
}

/// A strategy's `least_pension`, unless it has none.
pub fn least_pension(strategy: &Key) -> Result<Option<f64>> {
    let key = strategy.get("least_pension");
    Ok(if key.is_on() { Some(key.income()?).filter(|&least| least > 0.0) } else { None })
}

/// The name of the product for those who cannot buy a strategy: by default, programmed withdrawal.
fn otherwise(strategy: &Key, payouts: &Payouts) -> Result<String> {
    let key = strategy.get("otherwise");
    if let Some(name) = key.label()? {
        return Ok(name);
    }
    match payouts.named("programmed withdrawal") {
        Some(product) => Ok(key.assume(product.name)),
        None => key.fault(msg!("scenario-needs-otherwise", strategies = payouts.listed())),
    }
}

/// By product. Those that others fall back on are added to the design's.
fn least_pensions(
    strategies: &Key,
    payouts: &Payouts,
    design: &mut Design,
) -> Result<Vec<Option<LeastPension>>> {
    let key_of = |product: &Strategy| {
        payouts.strategies.contains(product).then(|| strategies.get(&product.name))
    };
    let mut all = Vec::new();
    for key in design.products.iter().map(key_of).collect::<Vec<_>>() {
        let Some((key, pension)) = key.clone().zip(key.as_ref().map_or(Ok(None), least_pension)?)
        else {
            all.push(None);
            continue;
        };
        let otherwise =
            product(&key.get("otherwise"), &otherwise(&key, payouts)?, payouts, design)?;
        let fallback = &design.products[otherwise];
        if key_of(fallback).as_ref().map_or(Ok(None), least_pension)?.is_some() {
            return key
                .get("otherwise")
                .fault(msg!("scenario-otherwise-has-a-least", name = fallback.name));
        }
        all.push(Some(LeastPension { pension, otherwise }));
    }
    all.resize(design.products.len(), None);
    Ok(all)
}

/// The strategy that has at least half of a `product`'s premium on entry, if that is not a tontine. A
/// temporary income counts as programmed withdrawal.
fn main_part(product: &Strategy, payouts: &Payouts) -> Option<String> {
    let is_main = |leg: &&Leg| leg.share >= 0.5 && !leg.contract.is_tontine();
    let contract = product.legs.iter().find(is_main)?.contract;
    let same = payouts.strategies.iter().find(|own| own.only_contract() == Some(contract));
    let usual = if contract.is_annuity() { "annuity" } else { "programmed withdrawal" };
    Some(same.cloned().or_else(|| payouts.named(usual))?.name)
}

/// By product: what its `without_tontine` names. Those products are added to the design's.
fn named_instead(
    strategies: &Key,
    payouts: &Payouts,
    design: &mut Design,
) -> Result<Vec<Option<usize>>> {
    let mut all = Vec::new();
    for own in design.products.clone() {
        let key = strategies.get(&own.name).get("without_tontine");
        let name = match own.has_tontine() && payouts.strategies.contains(&own) {
            true => key.label()?.or_else(|| Some(key.assume(main_part(&own, payouts)?))),
            false => None,
        };
        all.push(name.map(|name| product(&key, &name, payouts, design)).transpose()?);
    }
    Ok(all)
}

/// Refuses a `without_tontine` that is on a strategy with no tontine, or names one with a tontine.
fn check_without_tontine(strategies: &Key, payouts: &Payouts) -> Result<()> {
    for strategy in &payouts.strategies {
        let key = strategies.get(&strategy.name).get("without_tontine");
        let Some(name) = key.label()? else { continue };
        if !strategy.has_tontine() || named(&key, &name, payouts)?.has_tontine() {
            return key.fault(msg!("scenario-bad-without-tontine"));
        }
    }
    Ok(())
}

/// What is held with no tontine on offer, if that would differ.
fn without_tontines(
    key: &Key,
    mut named: Vec<Option<usize>>,
    take_up: &TakeUp,
    design: &Design,
) -> Result<Option<Instead>> {
    let is_kept = |product: &Strategy| !product.has_tontine() && !product.is_no_pension();
    let kept = Vec::from_iter(design.products.iter().map(is_kept));
    if take_up.least.iter().flatten().any(|least| !kept[least.otherwise]) {
        return key.fault(msg!("scenario-otherwise-is-a-tontine"));
    }
    let shares = take_up.shares.among(&kept).filter(|_| take_up.has_tontine.contains(&true));
    if shares.is_none() {
        key.context.note(msg!("scenario-nothing-to-compare"));
    }
    named.resize(design.products.len(), None);
    Ok(shares.map(|shares| Instead { named, shares }))
}

/// Who leaves programmed withdrawal as the study opens. By default they go to the first tontine that entrants want.
fn switching(key: &Key, payouts: &Payouts, design: &mut Design) -> Result<Option<Switching>> {
    if !key.is_on() {
        return Ok(None);
    }
    key.allow(&["share", "to"])?;
    let share = key.get("share").number(SHARE)?;
    let is_offered =
        |own: &&Strategy| own.has_tontine() && own.switch_age().is_none() && !own.has_money_back();
    let first =
        || Some(key.get("to").assume(design.products.iter().find(is_offered)?.name.clone()));
    let Some(name) = key.get("to").label()?.or_else(first) else {
        if key.is_users() {
            return key.get("to").fault(msg!("scenario-switching-needs-tontine"));
        }
        key.forget();
        return Ok(None);
    };
    let to = product(&key.get("to"), &name, payouts, design)?;
    if !is_offered(&&design.products[to]) {
        return key.get("to").fault(msg!("scenario-switching-needs-tontine"));
    }
    let has_any = design.has_any_in_force();
    if !has_any && key.is_users() {
        key.context.note(msg!("scenario-nobody-to-switch"));
    }
    Ok((has_any && share > 0.0).then_some(Switching { share, to }))
}

/// Gives the design its take-up, once the roster has named its products too.
pub fn settle(
    root: &Key,
    shares: Shares,
    is_on_roster: bool,
    payouts: &Payouts,
    design: &mut Design,
) -> Result<()> {
    let pool = root.get("pool");
    for strategy in root.get("strategies").values()? {
        least_pension(&strategy)?;
    }
    let (strategies, compare) = (root.get("strategies"), pool.get("compare_without_tontines"));
    check_without_tontine(&strategies, payouts)?;
    let is_compared = compare.optional(|key| key.flag_or(false))? == Some(true);
    let switching = switching(&pool.get("switching"), payouts, design)?;
    let named = is_compared.then(|| named_instead(&strategies, payouts, design)).transpose()?;
    let has_people = !design.generations.all().is_empty();
    let lack_pensions = has_people && design.generations.has_pension != [[1.0; 2]; 2];
    let lack_pensions = lack_pensions || design.products.iter().any(Strategy::is_no_pension);
    let no_pension = lack_pensions.then(|| place_in(&mut design.products, Strategy::no_pension()));
    let least = least_pensions(&strategies, payouts, design)?;
    let has_tontine = design.products.iter().map(Strategy::has_tontine).collect();
    let mut take_up = TakeUp {
        shares,
        least,
        has_tontine,
        is_on_roster,
        no_pension,
        switching,
        without_tontines: None,
    };
    if let Some(named) = named {
        take_up.without_tontines = without_tontines(&compare, named, &take_up, design)?;
    }

    let first = take_up.shares.of(0, 0);
    let are_alike = take_up.shares.0.iter().flatten().all(|shares| shares == first);
    let is_one_tontine =
        |product: &Strategy| product.only_contract().is_some_and(|own| own.is_tontine());
    if design.products.iter().all(is_one_tontine)
        && are_alike
        && !has_people
        && take_up.least.iter().all(Option::is_none)
    {
        design.entrants.options = first.into();
        return Ok(());
    }
    design.entrants.options = vec![1.0];
    design.roster.members.iter_mut().for_each(|member| member.profile.option = 0);
    design.take_up = Some(take_up);
    Ok(())
}
