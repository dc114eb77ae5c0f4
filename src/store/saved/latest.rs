//! What versions 6 to 8 add to a plan, to and from its stored types.

use std::collections::BTreeMap;
use std::path::Path;

use super::envelope::damaged;
use super::plan::Plan;
use super::{v6, v7, v8};
use crate::error::{Result, refuse};
use crate::market::Glide;
use crate::messages::msg;
use crate::pool::census::Layout;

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

impl From<Plan> for v7::Plan {
    fn from(plan: Plan) -> Self {
        let census = |layout: Layout| v7::Census {
            products: plan.products.clone(),
            has_state_pension: layout.has_state_pension,
            has_poverty_line: layout.has_poverty_line,
            is_compared: layout.is_compared,
        };
        Self {
            census: plan.shape.census.map(census),
            selection: plan.stored_selection(),
            earlier: plan.into(),
        }
    }
}

impl From<Plan> for v8::Plan {
    fn from(plan: Plan) -> Self {
        Self {
            first_annuity_rate: plan.valuation.first_annuity_rate,
            bequest_weight: plan.valuation.preferences.bequest_weight,
            earlier: plan.into(),
        }
    }
}

impl Plan {
    /// `path` is where it was stored.
    pub(super) fn from_stored(stored: v8::Plan, path: &Path) -> Result<Self> {
        let v8::Plan { earlier: stored, first_annuity_rate, bequest_weight } = stored;
        let v7::Plan { earlier: stored, census, selection } = stored;
        let mut plan = Self::try_from(stored.earlier)
            .or_else(|name: String| refuse(msg!("stored-unknown-rule", path, name)))?;
        if stored.revision.is_some_and(|revision| plan.add_revision(revision, selection).is_none())
        {
            return damaged(path);
        }
        if let Some(v7::Census { products, has_state_pension, has_poverty_line, is_compared }) =
            census
        {
            plan.shape.census = Some(Layout {
                products: products.len(),
                has_state_pension,
                has_poverty_line,
                is_compared,
            });
            plan.products = products;
        }
        let valuation = &mut plan.valuation;
        valuation.first_annuity_rate = first_annuity_rate;
        valuation.preferences.bequest_weight = bequest_weight;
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
