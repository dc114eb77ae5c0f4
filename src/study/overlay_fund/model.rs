//! The pooled annuity overlay fund that pays survivors only (Bräutigam, Guillén and Nielsen 2017).

use roots::find_root_brent;

/// Members alike in their force of mortality and wealth.
#[derive(Clone, Copy, Debug)]
pub struct MemberGroup {
    pub members: u64,
    pub force: f64,
    pub wealth: f64,
}

/// Each member's share s of a death, which solves the paper's equations 1 and 2 with A = s / (1 − s).
/// `None` if some member's force · wealth is half the pool's or more: then no shares are fair.
///
/// The equations say s(1 − s) is in proportion to force · wealth, and that shares sum to 1. The
/// largest member's share fixes all the others, so one root search finds them.
pub fn shares(groups: &[MemberGroup]) -> Option<Vec<f64>> {
    let risk =
        |group: &MemberGroup| if group.members > 0 { group.force * group.wealth } else { 0.0 };
    let top = (0..groups.len()).max_by(|&a, &b| risk(&groups[a]).total_cmp(&risk(&groups[b])))?;
    let largest = risk(&groups[top]);
    // Another member's share, over the 1 − s that the largest leaves.
    let part = |group: &MemberGroup, s: f64| {
        let ratio = risk(group) / largest;
        2.0 * ratio * s / (1.0 + (1.0 - 4.0 * ratio * s * (1.0 - s)).max(0.0).sqrt())
    };
    // Everyone but the largest member.
    let others = |i: usize| if i == top { groups[i].members - 1 } else { groups[i].members } as f64;
    let excess = |s: f64| {
        groups.iter().enumerate().map(|(i, group)| others(i) * part(group, s)).sum::<f64>() - 1.0
    };
    if largest <= 0.0 || excess(1.0) <= 0.0 {
        return None;
    }
    let s = find_root_brent(
        0.0,
        1.0,
        excess,
        &mut roots::SimpleConvergency { eps: 1e-15, max_iter: 200 },
    )
    .ok()?;
    Some(
        groups
            .iter()
            .enumerate()
            .map(|(i, group)| if i == top { s } else { part(group, s) * (1.0 - s) })
            .collect(),
    )
}

/// Shares out one death in group `dead`. Returns false, and changes nothing, if no shares are fair.
pub fn share_death(groups: &mut [MemberGroup], dead: usize) -> bool {
    let Some(shares) = shares(groups) else { return false };
    groups[dead].members -= 1;
    // This is 1 − s of the dead member, summed so that no money is lost to the search's rounding.
    let total: f64 =
        groups.iter().zip(&shares).map(|(group, share)| group.members as f64 * share).sum();
    let estate = groups[dead].wealth;
    groups.iter_mut().zip(shares).for_each(|(group, share)| group.wealth += estate * share / total);
    true
}

/// The market in which a mortality-linked fund is compared with the overlay.
#[derive(Clone, Copy, Debug)]
pub struct BreakEven {
    pub mean: f64,
    pub riskless_rate: f64,
    pub volatility: f64,
    pub force: f64,
}

impl BreakEven {
    /// The yearly charge at which a mortality-linked fund, whose insurer bears the volatility of
    /// deaths, earns as much as an overlay of `members` with the same total volatility.
    pub fn charge(&self, members: f64, risky_share: f64) -> f64 {
        let own = self.volatility * risky_share;
        let matching_share = (own * own + self.force / (members - 1.0)).sqrt() / self.volatility;
        -libm::expm1(-(self.mean - self.riskless_rate) * (matching_share - risky_share))
    }
}
