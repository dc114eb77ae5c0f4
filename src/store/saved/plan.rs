//! A pool's plan, to and from its stored type.

use std::collections::BTreeMap;
use std::path::Path;

use super::convert::{each, stored_table, table};
use super::envelope::damaged;
use super::format;
use super::riders::{add_riders, riders};
use crate::contract::{Sharing, Strategy};
use crate::dated::Dated;
use crate::error::{Result, refuse};
use crate::experience::Shape;
use crate::experience::census::CensusLayout;
use crate::experience::reading::CensusReading;
use crate::market::Glide;
use crate::messages::msg;
use crate::mortality::{BasisId, LifeTable};
use crate::projection::retiree::{Households, Retiree, Valuation};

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
    pub reading: CensusReading,
}

impl Plan {
    fn households(&self) -> format::Households {
        let valuation = &self.valuation;
        let Households { payments, survivor_share, equivalence_scale, ref state_pension } =
            valuation.households;
        let mut steps =
            state_pension.iter().flat_map(Dated::steps).map(|&(year, own)| (year, own.into()));
        let family = |retiree: &Retiree| format::Family {
            other_income: retiree.other_income,
            spouse: retiree.spouse.clone().map(Into::into),
            basis: retiree.basis.0,
            awards: retiree.awards.map(|own| own.map(Into::into)),
        };
        format::Households {
            seed: valuation.seed,
            pool_is_plain: self.shape.is_plain,
            pool_has_couples: self.shape.has_couples,
            pool_has_surrenders: self.shape.has_surrenders,
            payments: payments.into(),
            survivor_share,
            equivalence_scale,
            state_pension: steps.next().map(|first| first.1),
            later_state_pensions: steps.collect(),
            families: valuation.retirees.iter().map(family).collect(),
            riders: valuation
                .strategies
                .iter()
                .map(|strategy| strategy.legs.iter().map(riders).collect())
                .collect(),
        }
    }

    fn add_households(&mut self, stored: format::Households) {
        let valuation = &mut self.valuation;
        self.shape.is_plain = stored.pool_is_plain;
        self.shape.has_couples = stored.pool_has_couples;
        self.shape.has_surrenders = stored.pool_has_surrenders;
        valuation.seed = stored.seed;
        let first = stored.state_pension.map(|own| (i32::MIN, own));
        let steps = first.into_iter().chain(stored.later_state_pensions);
        valuation.households = Households {
            payments: stored.payments.into(),
            survivor_share: stored.survivor_share,
            equivalence_scale: stored.equivalence_scale,
            state_pension: Dated::new(steps.map(|(year, own)| (year, own.into())).collect()),
        };
        for (retiree, family) in valuation.retirees.iter_mut().zip(stored.families) {
            retiree.other_income = family.other_income;
            retiree.spouse = family.spouse.map(Into::into);
            retiree.basis = BasisId(family.basis);
            retiree.awards = family.awards.map(|own| own.map(Into::into));
        }
        let legs = valuation.strategies.iter_mut().flat_map(|strategy| &mut strategy.legs);
        legs.zip(stored.riders.into_iter().flatten()).for_each(|(leg, own)| add_riders(leg, own));
    }
}

impl From<Plan> for format::Plan {
    fn from(plan: Plan) -> Self {
        let valuation = &plan.valuation;
        let legs = valuation.strategies.iter().flat_map(|strategy| &strategy.legs);
        let glides: BTreeMap<usize, &Glide> = valuation
            .retirees
            .iter()
            .filter_map(|retiree| Some((retiree.fund, retiree.glide.as_ref()?)))
            .collect();
        let census = |layout: CensusLayout| format::Census {
            products: plan.products.clone(),
            has_state_pension: layout.has_state_pension,
            has_poverty_line: layout.has_poverty_line,
            is_compared: layout.is_compared,
            has_social_insurance: layout.has_social_insurance,
            reading: layout.is_by_age.then(|| plan.reading.clone().into()),
        };
        Self {
            runs: plan.runs,
            shape: plan.shape.into(),
            start_year: valuation.start_year,
            fee: valuation.fee,
            sharing: valuation.sharing.name.into(),
            mean_annuity_rate: valuation.mean_annuity_rate,
            retirees: each(valuation.retirees.clone()),
            strategies: each(valuation.strategies.clone()),
            preferences: valuation.preferences.into(),
            yardstick: valuation.yardstick.into(),
            priced_scales: valuation.priced_scales.clone(),
            audit_cells: plan.audit_cells.clone(),
            households: Some(plan.households()),
            smoothing: legs.map(|leg| leg.contract.smoothing).collect(),
            glides: glides.into_iter().map(|(fund, glide)| (fund, glide.clone().into())).collect(),
            revision: plan.stored_revision(),
            census: plan.shape.census.map(census),
            selection: plan.stored_selection(),
            first_annuity_rate: valuation.first_annuity_rate,
            bequest_weight: valuation.preferences.bequest_weight,
            mens_table: valuation.mens_table.as_ref().map(stored_table),
        }
    }
}

impl Plan {
    /// `path` is where it was stored.
    pub(super) fn from_stored(stored: format::Plan, path: &Path) -> Result<Self> {
        let Some(sharing) = Sharing::named(&stored.sharing) else {
            return refuse(msg!("stored-unknown-rule", path, name = stored.sharing));
        };
        let mut valuation = Valuation {
            start_year: stored.start_year,
            seed: 0,
            households: Households::USUAL,
            fee: stored.fee,
            sharing,
            mean_annuity_rate: stored.mean_annuity_rate,
            first_annuity_rate: stored.first_annuity_rate,
            mens_table: stored.mens_table.and_then(table),
            retirees: each(stored.retirees),
            strategies: each(stored.strategies),
            preferences: stored.preferences.into(),
            yardstick: stored.yardstick.into(),
            priced_scales: stored.priced_scales,
        };
        valuation.preferences.bequest_weight = stored.bequest_weight;
        let legs = valuation.strategies.iter_mut().flat_map(|strategy| &mut strategy.legs);
        legs.zip(stored.smoothing).for_each(|(leg, years)| leg.contract.smoothing = years);
        for (fund, glide) in stored.glides {
            let glide = Glide::from(glide);
            let holders = valuation.retirees.iter_mut().filter(|retiree| retiree.fund == fund);
            holders.for_each(|retiree| retiree.glide = Some(glide.clone()));
        }

        let mut plan = Self {
            runs: stored.runs,
            shape: stored.shape.into(),
            valuation,
            audit_cells: stored.audit_cells,
            products: Vec::new(),
            reading: CensusReading::default(),
        };
        if let Some(households) = stored.households {
            plan.add_households(households);
        }
        if let Some(revision) = stored.revision
            && plan.add_revision(revision, stored.selection).is_none()
        {
            return damaged(path);
        }
        if plan.valuation.strategies.iter().any(Strategy::has_rate_band) {
            // Format 7 kept no table for the band, which is Chile's rule and so takes Chile's table.
            let stored = plan.valuation.mens_table.take();
            plan.valuation.mens_table = stored.or_else(|| LifeTable::built_in("CB-H-2020").ok());
        }
        if let Some(census) = stored.census {
            plan.shape.census = Some(CensusLayout {
                products: census.products.len(),
                has_state_pension: census.has_state_pension,
                has_social_insurance: census.has_social_insurance,
                has_poverty_line: census.has_poverty_line,
                has_surrenders: plan.shape.has_surrenders,
                is_compared: census.is_compared,
                is_by_age: census.reading.is_some(),
            });
            plan.reading = census.reading.map(Into::into).unwrap_or_default();
            if plan.reading.key_years.iter().any(|&t| t >= plan.shape.years) {
                return damaged(path);
            }
            plan.products = census.products;
        }
        Ok(plan)
    }
}
