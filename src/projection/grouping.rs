//! Which households may share a model point. Grouped or not, results agree to 1e-9.

use crate::contract::{Benefits, Bounds, Charges, Contract, DeathBenefit};
use crate::error::{Result, refuse};
use crate::messages::msg;
use crate::population::Design;

/// Whether twice the balance, with twice any annuity, always has twice the statement, whatever the household's
/// past. Like households can then hold units of one point.
///
/// Every field is named, so a new one does not compile until someone says whether it groups.
pub fn can_group(contract: &Contract) -> bool {
    let Contract {
        owner: _,
        product: _,
        factor: _,
        rate: _,
        benefits,
        charges,
        bounds,
        smoothing,
        surrender: _,
    } = *contract;
    let Benefits { payments: _, survivor_share: _, on_death, increase: _ } = benefits;
    let Charges { commission: _, fee: _ } = charges;
    let Bounds { minimum, rate_band: _, last_rate: _ } = bounds;
    let heirs_get_a_share = match on_death {
        DeathBenefit::None | DeathBenefit::Guarantee(_) | DeathBenefit::Share(_) => true,
        DeathBenefit::MoneyBack => false,
    };
    heirs_get_a_share && minimum == 0.0 && smoothing <= 1.0
}

/// Whether a pool's households are grouped. Results agree to 1e-9 either way.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Each household is a model point of its own. It can run any pool.
    Members,
    /// Like households hold units of one point. It is much quicker, and needs a sharing rule and
    /// tontines that are linear in the balance.
    Ledger,
}

impl Engine {
    pub(crate) const CHOICES: [(&str, Self); 2] =
        [("members", Self::Members), ("ledger", Self::Ledger)];

    /// The one `wanted`, or else the quickest that can run the pool.
    pub(crate) fn choose(wanted: Option<Self>, design: &Design) -> Result<Self> {
        match (wanted, Self::quickest_for(design)) {
            (Some(Self::Ledger), Self::Members) if design.sharing.is_linear() => {
                refuse(msg!("run-ledger-cannot-households"))
            }
            (Some(Self::Ledger), Self::Members) => {
                refuse(msg!("run-ledger-cannot", rule = design.sharing.name))
            }
            (wanted, quickest) => Ok(wanted.unwrap_or(quickest)),
        }
    }

    pub(crate) fn quickest_for(design: &Design) -> Self {
        let groups = design.sharing.is_linear() && design.tontines().all(can_group);
        if groups { Self::Ledger } else { Self::Members }
    }

    pub(crate) fn name(self) -> &'static str {
        Self::CHOICES[self as usize].0
    }
}
