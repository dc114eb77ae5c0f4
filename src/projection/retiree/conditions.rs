//! One year as a retiree meets it, across all runs.

use super::chances::Chances;
use super::pot::MembersPot;
use super::terms::RetireeTerms;
use super::valuation::RetireeCase;
use crate::contract::{Leg, Owner, State};
use crate::experience::{Experience, Series};
use crate::lanes::Lanes;
use crate::pricing::PricingBasis;
use crate::stats::Weights;

/// Solvency II's longevity stress: a lasting fall of 20% in q.
const LONGEVITY_STRESS: f64 = 0.8;

/// Every vector has one item for each set of runs.
pub struct Conditions<'a> {
    pub case: RetireeCase<'a>,
    experience: &'a Experience,
    pub t: usize,
    /// By owner: 1 + the return of their fund, before the fee.
    pub growth: Vec<Vec<Lanes>>,
    pub(super) members: Vec<MembersPot>,
    /// The infinite pool's credit per unit of claim, in the yardstick's runs.
    pub(super) infinite_scales: Vec<Lanes>,
    /// That credit without random shocks to mortality.
    pub(super) market_only_scales: Vec<Lanes>,
    compared: usize,
    pub chances: Chances,
    /// The chances under the longevity stress, where the retiree holds an annuity.
    pub(super) stressed_chances: Option<Chances>,
    /// How much each branch counts: while the member lives, for a widowed spouse, and on the last death.
    pub if_alive: Weights,
    pub if_widowed: Weights,
    pub on_death: Weights,
    /// As `if_alive`, among the yardstick's runs.
    pub if_alive_compared: Weights,
    pub terms: RetireeTerms<'a>,
    /// The terms without random shocks to mortality, where those move the pricing table.
    pub(super) unshocked_terms: Option<RetireeTerms<'a>>,
}

impl<'a> Conditions<'a> {
    /// For strategies with these `legs`. The first runs are `compared` with the yardstick.
    pub fn new<'l>(
        case: RetireeCase<'a>,
        legs: impl IntoIterator<Item = &'l Leg>,
        experience: &'a Experience,
        compared: usize,
    ) -> Self {
        let runs = experience.runs();
        let mut purchases = Vec::new();
        for (year, &contract) in legs.into_iter().flat_map(|leg| leg.purchases(case.retiree.ages()))
        {
            if !purchases.contains(&(year, contract)) {
                purchases.push((year, contract));
            }
        }
        let has_annuity = purchases.iter().any(|(_, contract)| contract.is_annuity());
        let is_shocked = case.revision().is_some_and(|revision| revision.is_random());
        let terms =
            |runs, is_shocked| RetireeTerms::new(case, &purchases, experience, runs, is_shocked);
        Self {
            case,
            experience,
            t: 0,
            growth: Vec::new(),
            members: Vec::new(),
            infinite_scales: Vec::new(),
            market_only_scales: Vec::new(),
            compared,
            chances: Chances::new(case.retiree, runs, 1.0),
            stressed_chances: has_annuity
                .then(|| Chances::new(case.retiree, runs, LONGEVITY_STRESS)),
            if_widowed: Weights::default(),
            if_alive: Weights::default(),
            on_death: Weights::default(),
            if_alive_compared: Weights::default(),
            terms: terms(runs, is_shocked),
            unshocked_terms: (is_shocked && compared > 0).then(|| terms(compared, false)),
        }
    }

    /// Moves on to year `t`. Years come in order.
    pub fn load(&mut self, t: usize) {
        let Self { case: RetireeCase { valuation, retiree }, experience, .. } = *self;
        self.t = t;
        for chances in self.stressed_chances.iter_mut().chain([&mut self.chances]) {
            chances.load(t, retiree, valuation.seed, experience);
        }
        self.weigh_runs();
        self.growth =
            retiree.owners().map(|owner| Lanes::cut_from(&self.growth_by_run(owner))).collect();
        self.members = MembersPot::by_set(t, &valuation.sharing, experience);
        [self.infinite_scales, self.market_only_scales] = Series::OF_YARDSTICK.map(|series| {
            let mut scales = vec![0.0; self.compared];
            experience.fill(series, t, &mut scales);
            Lanes::cut_from(&scales)
        });
        self.terms.load(t);
        self.unshocked_terms.iter_mut().for_each(|terms| terms.load(t));
    }

    /// Those of year `t`, by set of runs.
    pub fn annuity_rates(&self, t: usize) -> Vec<Lanes> {
        Lanes::cut_from(&self.experience.column(Series::AnnuityRate, t))
    }

    fn growth_by_run(&self, owner: Owner) -> Vec<f64> {
        let retiree = self.case.retiree;
        let of_fund = |fund: usize| self.experience.column(Series::Growth(fund), self.t);
        let Some(glide) = &retiree.glide else { return of_fund(retiree.fund) };
        let mut mixed = vec![0.0; self.experience.runs()];
        for (fund, weight) in
            glide.weights_at(retiree.ages()[owner as usize] as usize + self.t).iter().enumerate()
        {
            mixed
                .iter_mut()
                .zip(of_fund(fund))
                .for_each(|(mixed, growth)| *mixed += weight * growth);
        }
        mixed
    }

    fn weigh_runs(&mut self) {
        let runs = self.experience.runs();
        self.if_alive = self.chances.among(runs, State::has_member);
        self.if_alive_compared = self.chances.among(self.compared, State::has_member);
        if self.chances.width() > 1 {
            self.if_widowed = self.chances.among(runs, |state| state == State::Spouse);
        }
        self.on_death = self.chances.on_last_death();
    }
}
