//! A pool's plan, to and from the types of versions 4 and 5.

use super::convert::each;
use super::{v4, v5};
use crate::contract::{Benefits, Contract, Leg, Sharing};
use crate::pool::experience::Shape;
use crate::retiree::{Households, Retiree, Valuation};

/// What turns blocks of experience into a study's tables, with none of its input files.
#[derive(Clone)]
pub struct Plan {
    pub runs: usize,
    pub shape: Shape,
    pub valuation: Valuation,
    /// The dimension and category of each cell of the audit.
    pub audit_cells: Vec<(String, String)>,
    /// The names of those that a census counts.
    pub products: Vec<String>,
}

impl Plan {
    fn fits_version_4(&self) -> bool {
        let Valuation { households, retirees, strategies, .. } = &self.valuation;
        let is_plain = |leg: &Leg| leg.contract.is_plain();
        self.shape.is_plain
            && *households == Households::USUAL
            && retirees
                .iter()
                .all(|retiree| retiree.spouse.is_none() && retiree.other_income == 0.0)
            && strategies.iter().all(|strategy| strategy.legs.iter().all(is_plain))
    }

    fn households(&self) -> v5::Households {
        let valuation = &self.valuation;
        let Households { payments, survivor_share, equivalence_scale, state_pension } =
            valuation.households;
        let family = |retiree: &Retiree| v5::Family {
            other_income: retiree.other_income,
            spouse: retiree.spouse.clone().map(Into::into),
        };
        let riders = |leg: &Leg| {
            let Contract { benefits, charges, bounds, .. } = leg.contract;
            let Benefits { payments, survivor_share, on_death, increase } = benefits;
            v5::Riders {
                payments: payments.into(),
                survivor_share,
                on_death: on_death.into(),
                increase: increase.map(Into::into),
                charges: charges.into(),
                bounds: bounds.into(),
            }
        };
        v5::Households {
            seed: valuation.seed,
            pool_is_plain: self.shape.is_plain,
            pool_has_couples: self.shape.has_couples,
            payments: payments.into(),
            survivor_share,
            equivalence_scale,
            state_pension: state_pension.map(Into::into),
            families: valuation.retirees.iter().map(family).collect(),
            riders: valuation
                .strategies
                .iter()
                .map(|strategy| strategy.legs.iter().map(riders).collect())
                .collect(),
        }
    }

    fn add_households(&mut self, stored: v5::Households) {
        let valuation = &mut self.valuation;
        self.shape.is_plain = stored.pool_is_plain;
        self.shape.has_couples = stored.pool_has_couples;
        valuation.seed = stored.seed;
        valuation.households = Households {
            payments: stored.payments.into(),
            survivor_share: stored.survivor_share,
            equivalence_scale: stored.equivalence_scale,
            state_pension: stored.state_pension.map(Into::into),
        };
        for (retiree, family) in valuation.retirees.iter_mut().zip(stored.families) {
            retiree.other_income = family.other_income;
            retiree.spouse = family.spouse.map(Into::into);
        }
        let legs = valuation.strategies.iter_mut().flat_map(|strategy| &mut strategy.legs);
        for (Leg { contract, .. }, riders) in legs.zip(stored.riders.into_iter().flatten()) {
            contract.benefits = Benefits {
                payments: riders.payments.into(),
                survivor_share: riders.survivor_share,
                on_death: riders.on_death.into(),
                increase: riders.increase.map(Into::into),
            };
            contract.charges = riders.charges.into();
            contract.bounds = riders.bounds.into();
        }
    }
}

impl From<Plan> for v5::Plan {
    fn from(plan: Plan) -> Self {
        Self { households: (!plan.fits_version_4()).then(|| plan.households()), plain: plan.into() }
    }
}

impl TryFrom<v5::Plan> for Plan {
    /// The name of a rule that only a later release has.
    type Error = String;

    fn try_from(stored: v5::Plan) -> Result<Self, String> {
        let mut plan = Self::try_from(stored.plain)?;
        if let Some(households) = stored.households {
            plan.add_households(households);
        }
        Ok(plan)
    }
}

impl From<Plan> for v4::Plan {
    fn from(Plan { runs, shape, valuation, audit_cells, products: _ }: Plan) -> Self {
        Self {
            runs,
            shape: shape.into(),
            start_year: valuation.start_year,
            fee: valuation.fee,
            sharing: valuation.sharing.name.into(),
            mean_annuity_rate: valuation.mean_annuity_rate,
            retirees: each(valuation.retirees),
            strategies: each(valuation.strategies),
            preferences: valuation.preferences.into(),
            yardstick: valuation.yardstick.into(),
            priced_scales: valuation.priced_scales,
            audit_cells,
        }
    }
}

impl TryFrom<v4::Plan> for Plan {
    type Error = String;

    fn try_from(plan: v4::Plan) -> Result<Self, String> {
        let valuation = Valuation {
            start_year: plan.start_year,
            seed: 0,
            households: Households::USUAL,
            fee: plan.fee,
            sharing: Sharing::named(&plan.sharing).ok_or(plan.sharing)?,
            mean_annuity_rate: plan.mean_annuity_rate,
            first_annuity_rate: None,
            retirees: each(plan.retirees),
            strategies: each(plan.strategies),
            preferences: plan.preferences.into(),
            yardstick: plan.yardstick.into(),
            priced_scales: plan.priced_scales,
        };
        Ok(Self {
            runs: plan.runs,
            shape: plan.shape.into(),
            valuation,
            audit_cells: plan.audit_cells,
            products: Vec::new(),
        })
    }
}
