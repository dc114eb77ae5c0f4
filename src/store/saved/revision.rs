//! A plan's revisions of the pricing table, to and from their stored types.

use std::sync::Arc;

use super::convert::{stored_table, table};
use super::format;
use super::plan::Plan;
use crate::mortality::fitted::Walk;
use crate::mortality::period::{AgePattern, PeriodRisk};
use crate::mortality::revision::{Revision, Selection};
use crate::mortality::shock::Shocks;
use crate::mortality::{Bases, Basis};
use crate::projection::retiree::Revised;
use crate::sampling::Sampling;

fn stored_basis(basis: &Basis) -> format::Basis {
    format::Basis {
        actual: basis.actual.each_ref().map(stored_table),
        pricing: basis.pricing.each_ref().map(stored_table),
        unisex: basis.unisex,
        longer_lives: basis.longer_lives,
    }
}

fn basis(stored: format::Basis, shocks: Shocks) -> Option<Basis> {
    let both = |[male, female]: [format::Table; 2]| Some([table(male)?, table(female)?]);
    let format::Basis { actual, pricing, unisex, longer_lives } = stored;
    Some(Basis { actual: both(actual)?, pricing: both(pricing)?, unisex, shocks, longer_lives })
}

fn stored_shocks(shocks: &Shocks) -> format::Shocks {
    let pattern = |AgePattern { loadings, walk }: &AgePattern| format::AgePattern {
        loadings: loadings.iter().map(|&loadings| loadings.into()).collect(),
        drift: walk.drift.into(),
        covariance: walk.covariance.into(),
        span: walk.span,
    };
    format::Shocks {
        level_sd: shocks.level_sd,
        improvement_sd: shocks.improvement_sd,
        random_walk_sd: shocks.random_walk_sd,
        stresses: shocks.stresses.clone(),
        fitted: shocks.fitted.as_ref().map(|risk| format::PeriodRisk {
            by_sex: risk.by_sex.each_ref().map(pattern),
            correlation: risk.correlation,
            uncertain_drift: risk.uncertain_drift,
        }),
    }
}

fn shocks(stored: format::Shocks) -> Shocks {
    let pattern = |format::AgePattern { loadings, drift, covariance, span }| AgePattern {
        loadings: loadings.into_iter().map(Into::into).collect(),
        walk: Walk { drift: drift.into(), covariance: covariance.into(), span },
    };
    let risk = |format::PeriodRisk { by_sex, correlation, uncertain_drift }| {
        Arc::new(PeriodRisk { by_sex: by_sex.map(pattern), correlation, uncertain_drift })
    };
    let format::Shocks { level_sd, improvement_sd, random_walk_sd, stresses, fitted } = stored;
    let fitted = fitted.map(risk);
    Shocks { level_sd, improvement_sd, random_walk_sd, stresses, fitted, ..Shocks::default() }
}

impl Plan {
    pub(super) fn stored_revision(&self) -> Option<format::Revision> {
        let retirees = self.valuation.retirees.iter();
        let revised: Vec<&Revised> =
            retirees.filter_map(|retiree| retiree.revised.as_ref()).collect();
        let revision = &revised.first()?.revision;
        Some(format::Revision {
            every: revision.every,
            seed: revision.seed,
            is_sobol: revision.sampling == Sampling::Sobol,
            shocks: stored_shocks(&revision.bases.members().shocks),
            members: stored_basis(revision.bases.members()),
            spouses: stored_basis(revision.bases.spouses()),
            groups: revision.bases.0[2..].iter().map(stored_basis).collect(),
            multipliers: revised.iter().map(|revised| revised.multiplier).collect(),
        })
    }

    pub(super) fn stored_selection(&self) -> Vec<format::Selection> {
        let revised = self.valuation.retirees.iter().find_map(|retiree| retiree.revised.as_ref());
        let all =
            revised.into_iter().flat_map(|revised| revised.revision.selection.iter().cloned());
        let stored = |Selection(mut by_basis)| format::Selection {
            members: by_basis.remove(0),
            spouses: by_basis.remove(0),
            groups: by_basis,
        };
        all.map(stored).collect()
    }

    /// `None` if it is not one that we could have written.
    pub(super) fn add_revision(
        &mut self,
        stored: format::Revision,
        selection: Vec<format::Selection>,
    ) -> Option<()> {
        let shocks = shocks(stored.shocks);
        let bases = [stored.members, stored.spouses].into_iter().chain(stored.groups);
        let by_basis = |format::Selection { members, spouses, groups }| {
            Selection([vec![members, spouses], groups].concat())
        };
        let revision = Arc::new(Revision {
            every: Some(stored.every).filter(|&every| every > 0)?,
            start_year: self.valuation.start_year,
            years: self.shape.years,
            seed: stored.seed,
            sampling: if stored.is_sobol { Sampling::Sobol } else { Sampling::Independent },
            bases: Bases(bases.map(|own| basis(own, shocks.clone())).collect::<Option<_>>()?),
            selection: selection.into_iter().map(by_basis).collect(),
        });
        for (retiree, multiplier) in self.valuation.retirees.iter_mut().zip(stored.multipliers) {
            retiree.revised = Some(Revised { revision: revision.clone(), multiplier });
        }
        Some(())
    }
}
