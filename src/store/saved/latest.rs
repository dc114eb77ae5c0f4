//! What version 6 adds to a plan, to and from its stored types.

use super::plan::Plan;
use super::v6;

/// `values`, unless none of them `counts`.
fn if_any<T>(values: impl Iterator<Item = T>, counts: impl Fn(&T) -> bool) -> Vec<T> {
    let values: Vec<T> = values.collect();
    if values.iter().any(counts) { values } else { Vec::new() }
}

impl From<Plan> for v6::Plan {
    fn from(plan: Plan) -> Self {
        let valuation = &plan.valuation;
        let legs = valuation.strategies.iter().flat_map(|strategy| &strategy.legs);
        Self {
            smoothing: if_any(legs.map(|leg| leg.contract.smoothing), |&years| years > 1.0),
            earlier: plan.into(),
        }
    }
}

impl TryFrom<v6::Plan> for Plan {
    /// The name of a rule that only a later release has.
    type Error = String;

    fn try_from(stored: v6::Plan) -> Result<Self, String> {
        let mut plan = Self::try_from(stored.earlier)?;
        let valuation = &mut plan.valuation;
        let legs = valuation.strategies.iter_mut().flat_map(|strategy| &mut strategy.legs);
        legs.zip(stored.smoothing).for_each(|(leg, years)| leg.contract.smoothing = years);
        Ok(plan)
    }
}
