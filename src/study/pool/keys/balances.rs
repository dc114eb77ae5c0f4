//! Checks on a pool's balances: that they are in one unit of money, and that none dominates.

use crate::error::Result;
use crate::input::money;
use crate::measures::concentration::{Concentration, Exposure};
use crate::messages::{Message, msg};
use crate::population::{Design, Group};
use crate::projection::retiree::{Retiree, RetireeCase, Valuation};
use crate::scenario::Key;
use crate::stats::percentiles;

/// Typical balances this many times apart earn a warning, and a refusal.
const UNUSUAL_RATIO: f64 = 20.0;
const REFUSED_RATIO: f64 = 1_000.0;
/// A nominal gain above this share of the pool's expected forfeitures earns a warning.
const CONCENTRATED: f64 = 0.05;

const ROSTER: &str = "pool.roster";
const ENTRANTS: &str = "pool.entrants.balance";

/// A balance, and the key that gives it.
#[derive(Clone)]
struct Typical {
    key: String,
    amount: f64,
}

fn median(key: &str, mut balances: Vec<f64>) -> Option<Typical> {
    // Empty accounts say nothing of the unit.
    balances.retain(|&balance| balance > 0.0);
    let [amount] = percentiles(&balances, [0.5]);
    (!balances.is_empty()).then(|| Typical { key: key.into(), amount })
}

/// The roster's and the drawn entrants'.
fn of_members(pool: &Key, design: &Design) -> Vec<Typical> {
    let listed = design.roster.premiums().collect();
    let drawn = if design.draws_balances() { design.entrant_premiums() } else { Vec::new() };
    let has_own = |group: &Group| pool.get("groups").get(&group.name).get("balance").is_set();
    let key = if design.groups.iter().any(has_own) { "pool.groups" } else { ENTRANTS };
    [median(ROSTER, listed), median(key, drawn)].into_iter().flatten().collect()
}

/// The smallest and the largest retiree's, or the one if they are the same.
fn of_retirees(retirees: &[&Retiree]) -> Vec<Typical> {
    let typical = |retiree: &&Retiree| Typical {
        key: format!("retirees.{}.balance", retiree.number),
        amount: retiree.balance,
    };
    let mut all: Vec<Typical> = retirees.iter().map(typical).collect();
    all.sort_by(|a, b| a.amount.total_cmp(&b.amount));
    all.dedup_by_key(|typical| typical.amount);
    all.first().into_iter().chain(all.iter().skip(1).next_back()).cloned().collect()
}

/// The nearest ends of the two groups' ranges that are furthest apart, if any two do not overlap.
fn of_groups(design: &Design) -> Vec<Typical> {
    let ends = |share: f32, outer: fn(f64, f64) -> f64| {
        design.groups.iter().filter(|group| group.share > 0.0).map(move |group| Typical {
            key: format!("pool.groups.{}.balance", group.name),
            amount: outer(group.premiums[0].quantile(share), group.premiums[1].quantile(share)),
        })
    };
    let poorest = ends(1.0, f64::max).min_by(|a, b| a.amount.total_cmp(&b.amount));
    let richest = ends(0.0, f64::min).max_by(|a, b| a.amount.total_cmp(&b.amount));
    match (poorest, richest) {
        (Some(low), Some(high)) if design.draws_balances() && low.amount < high.amount => {
            vec![low, high]
        }
        _ => Vec::new(),
    }
}

/// The greatest ratio between one of `these` and one of `those`.
fn widest_ratio(these: &[Typical], those: &[Typical]) -> f64 {
    let ratios = these.iter().flat_map(|a| those.iter().map(|b| a.amount / b.amount));
    ratios.map(|ratio| ratio.max(1.0 / ratio)).fold(1.0, f64::max)
}

fn amounts(balances: &[Typical]) -> Message {
    let said = |Typical { key, amount }: &Typical| {
        msg!("balance-of-key", key, amount = if *amount < 100.0 { *amount } else { amount.round() })
    };
    Message::joined(balances.iter().map(said), "; ")
}

/// Whether any amount at or under this key names its currency.
fn names_a_currency(key: &Key) -> bool {
    match key.items().as_slice() {
        [only] if only.is_table() => {
            only.entries().is_ok_and(|all| all.iter().any(|own| names_a_currency(&own.1)))
        }
        items => {
            items.iter().any(|item| item.text().is_ok_and(|text| money::split(text).1.is_some()))
        }
    }
}

/// The retirees whose balances may be in the wrong unit. Where they and the entrants name their
/// currencies, a small balance is only that.
fn doubtful<'a>(root: &Key, members: &[Typical], valuation: &'a Valuation) -> Vec<&'a Retiree> {
    let entrants = members.iter().find(|typical| typical.key == ENTRANTS);
    let entrants =
        entrants.filter(|_| names_a_currency(&root.get("pool").get("entrants").get("balance")));
    let listed = root.get("retirees").items();
    let is_only_small = |retiree: &&Retiree| {
        entrants.is_some_and(|typical| retiree.balance < typical.amount)
            && names_a_currency(&listed[retiree.number - 1].get("balance"))
    };
    valuation.retirees.iter().filter(|retiree| !is_only_small(retiree)).collect()
}

fn check_units(root: &Key, design: &Design, valuation: &Valuation) -> Result<()> {
    let pool = &root.get("pool");
    let insist = pool.get("allow_mixed_scales");
    let allowed = insist.flag_or(false)?;
    let members = of_members(pool, design);
    let everyone = [members.clone(), of_retirees(&doubtful(root, &members, valuation))].concat();
    // Insisting would take a roster in pesos for one in UF, so its currency is asked for first.
    let currency = pool.get("roster").get("currency");
    let (listed, others): (Vec<_>, Vec<_>) =
        everyone.iter().cloned().partition(|own| own.key == ROSTER);
    let ratio = widest_ratio(&listed, &others[..others.len().min(1)]);
    if let Some(money) = pool.context.money.get().filter(|money| !money.rates.is_empty())
        && ratio > REFUSED_RATIO
        && !allowed
        && !currency.is_set()
    {
        let cause = msg!(
            "balances-roster-currency",
            ratio,
            is_larger = listed[0].amount > others[0].amount,
            key = currency.name()
        );
        return pool.get("roster").fault(cause.offering(currency.name(), money.currencies()));
    }
    let groups = of_groups(design);
    // Retirees are never in a pool together, so they are compared with the members alone.
    let checks =
        [(widest_ratio(&groups, &groups), groups), (widest_ratio(&members, &everyone), everyone)];
    for (ratio, balances) in checks {
        let mut balances = amounts(&balances);
        if let Some(money) = pool.context.money.get() {
            balances = msg!("balances-in-unit", balances, unit = money.unit);
        }
        if ratio > REFUSED_RATIO && !allowed {
            return pool.fault(msg!("balances-mixed-scales", ratio, balances, key = insist.name()));
        }
        if ratio > UNUSUAL_RATIO {
            pool.context.note(msg!("balances-far-apart", ratio, balances));
        }
    }
    Ok(())
}

fn concentration_warning(whose: Message, gain: f64, pool: Concentration) -> Option<Message> {
    let share = pool.share_of_forfeitures(gain);
    let members = pool.members.round() as usize;
    let exact = pool.effective_size();
    let size = if exact < 10.0 { exact } else { exact.round() };
    (share > CONCENTRATED && share.is_finite())
        .then(|| msg!("balances-concentrated", whose, share, size, members))
}

fn warn_of_concentration(root: &Key, design: &Design, valuation: &Valuation) {
    let pool = Concentration::of(design);
    let of_members = concentration_warning(msg!("balances-of-a-member"), pool.largest_gain, pool);
    let largest_gain = |retiree: &Retiree| {
        let case = RetireeCase { valuation, retiree };
        let mut paths = case.priced_paths(case.first_annuity_rate());
        let pooled = valuation.strategies.iter().filter(|strategy| strategy.has_tontine());
        let exposures = pooled
            .map(|strategy| Exposure::of(&case.solved_legs(strategy), retiree.buyer(), &mut paths));
        retiree.balance * exposures.map(|exposure| exposure.nominal_gain).fold(0.0, f64::max)
    };
    let gains = valuation.retirees.iter().map(|retiree| (retiree, largest_gain(retiree)));
    let of_retirees = gains.rev().max_by(|a, b| a.1.total_cmp(&b.1)).and_then(|(retiree, gain)| {
        let whose = msg!("balances-of-a-retiree", number = retiree.number);
        concentration_warning(whose, gain, pool.with(retiree.balance))
    });
    of_members.into_iter().chain(of_retirees).for_each(|note| root.context.note(note));
}

pub fn check(root: &Key, design: &Design, valuation: &Valuation) -> Result<()> {
    // A sample is concentrated where the real pool is not, and its report says so.
    if root.get("pool").get("represents").number(1.0..=f64::MAX).unwrap_or(1.0) == 1.0 {
        warn_of_concentration(root, design, valuation);
    }
    check_units(root, design, valuation)
}
