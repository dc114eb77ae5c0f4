//! The mortality groups: `pool.groups`.

use super::entrants::{BALANCE, premiums};
use crate::error::Result;
use crate::messages::msg;
use crate::mortality::{Bases, BasisId};
use crate::population::{Group, Premium};
use crate::scenario::{Frame, Key, mortality};

/// The group of all the rest, where a scenario lists only some people with tables of their own.
const OTHERS: &str = "others";

/// A group on the members' own tables.
fn usual(name: &str, premiums: [Premium; 2]) -> Group {
    Group {
        name: name.into(),
        share: 1.0,
        premiums,
        multiplier: 1.0,
        pricing_multiplier: 1.0,
        basis: BasisId::MEMBERS,
        pricing_basis: BasisId::MEMBERS,
    }
}

/// `group` has the values of the keys that are left out.
fn stated(key: &Key, group: Group, by_group: bool) -> Result<Group> {
    key.allow(&[
        "share",
        "balance",
        "table",
        "multiplier",
        "pricing_multiplier",
        "payout",
        "payout_odds",
    ])?;
    let multiplier = key.get("multiplier").number_or(1.0, 0.01..=100.0)?;
    Ok(Group {
        share: key.get("share").number_or(group.share, 0.0..=1e12)?,
        premiums: key
            .get("balance")
            .optional(|key| premiums(key, BALANCE))?
            .unwrap_or(group.premiums),
        multiplier,
        pricing_multiplier: key
            .get("pricing_multiplier")
            .number_or(if by_group { multiplier } else { 1.0 }, 0.01..=100.0)?,
        ..group
    })
}

/// It adds the groups' own tables to the `bases`.
pub fn read(root: &Key, frame: Frame, bases: &mut Bases) -> Result<Vec<Group>> {
    let (mortality, pool) = (root.get("mortality"), root.get("pool"));
    let by_group = mortality.get("pricing").get("by_group").flag_or(true)?;
    let (key, premiums) =
        (pool.get("groups"), premiums(&pool.get("entrants").get("balance"), BALANCE)?);
    if !key.is_set() {
        return Ok(vec![usual("all", premiums)]);
    }
    key.check_weights(&key.values()?.iter().map(|group| group.get("share")).collect::<Vec<_>>())?;
    let mut groups = Vec::new();
    for (name, key) in key.named(50)? {
        let mut group = stated(&key, usual(name, premiums), by_group)?;
        if key.get("table").is_set() {
            let own = mortality::group_basis((&mortality, &key), frame, bases.members(), by_group)?;
            group.basis = bases.add(own);
            match by_group {
                true => group.pricing_basis = group.basis,
                false => key.context.note(msg!("scenario-group-priced-as-others", name)),
            }
        }
        groups.push(group);
    }
    let listed: f64 = groups.iter().map(|group| group.share).sum();
    if listed < 1.0 && groups.iter().all(|group| group.has_own_tables() && group.name != OTHERS) {
        let rest = Group { share: 1.0 - listed, ..usual(OTHERS, premiums) };
        groups.push(stated(&key.get(OTHERS), rest, by_group)?);
    }
    let shares = key.normalised(groups.iter().map(|group| group.share).collect())?;
    for (group, share) in groups.iter_mut().zip(shares) {
        if group.has_own_tables() && group.share < 1.0 && (share - group.share).abs() > 1e-9 {
            key.context.note(msg!("scenario-group-share-is-a-weight", name = group.name, share));
        }
        group.share = share;
    }
    Ok(groups)
}
