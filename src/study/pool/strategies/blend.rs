//! A premium split among the scenario's other strategies.

use super::kind::{StrategyKeys, StrategyKind};
use crate::contract::Leg;
use crate::error::Result;
use crate::messages::msg;

pub const KIND: StrategyKind = StrategyKind { name: "blend", keys: &["shares"], legs };

const MOST_LEGS: usize = 100;

fn legs(terms: &StrategyKeys) -> Result<Vec<Leg>> {
    let shares = terms.key.get("shares");
    shares.named(MOST_LEGS)?;
    let mut blended = Vec::new();
    for (name, share) in terms.names.iter().zip(shares.shares(terms.names)?) {
        if share == 0.0 {
            continue;
        }
        let Some(legs) = (terms.legs_of)(name)? else {
            return shares.fault(msg!("scenario-blend-in-itself", name));
        };
        blended.extend(legs.iter().map(|leg| leg.times(share)));
        if blended.len() > MOST_LEGS {
            return shares.fault(msg!("scenario-too-many-legs", most = MOST_LEGS));
        }
    }
    Ok(blended)
}
