//! What version 6 adds to a plan, to and from its stored types.

use std::collections::BTreeMap;
use std::path::Path;

use super::envelope::damaged;
use super::plan::Plan;
use super::v6;
use crate::error::{Result, refuse};
use crate::market::Glide;
use crate::messages::msg;

impl From<Plan> for v6::Plan {
    fn from(plan: Plan) -> Self {
        let valuation = &plan.valuation;
        let legs = valuation.strategies.iter().flat_map(|strategy| &strategy.legs);
        let mut smoothing: Vec<f64> = legs.map(|leg| leg.contract.smoothing).collect();
        if smoothing.iter().all(|&years| years == 1.0) {
            smoothing.clear();
        }
        let glides: BTreeMap<usize, &Glide> = valuation
            .retirees
            .iter()
            .filter_map(|retiree| Some((retiree.fund, retiree.glide.as_ref()?)))
            .collect();
        Self {
            smoothing,
            glides: glides.into_iter().map(|(fund, glide)| (fund, glide.clone().into())).collect(),
            revision: plan.stored_revision(),
            earlier: plan.into(),
        }
    }
}

impl Plan {
    /// `path` is where it was stored.
    pub(super) fn from_stored(stored: v6::Plan, path: &Path) -> Result<Self> {
        let mut plan = Self::try_from(stored.earlier)
            .or_else(|name: String| refuse(msg!("stored-unknown-rule", path, name)))?;
        if stored.revision.is_some_and(|revision| plan.add_revision(revision).is_none()) {
            return damaged(path);
        }
        let valuation = &mut plan.valuation;
        let legs = valuation.strategies.iter_mut().flat_map(|strategy| &mut strategy.legs);
        legs.zip(stored.smoothing).for_each(|(leg, years)| leg.contract.smoothing = years);
        for (fund, glide) in stored.glides {
            let glide = Glide::from(glide);
            let holders = valuation.retirees.iter_mut().filter(|retiree| retiree.fund == fund);
            holders.for_each(|retiree| retiree.glide = Some(glide.clone()));
        }
        Ok(plan)
    }
}
