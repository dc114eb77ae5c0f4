//! One year as a retiree meets it, across all runs.

use super::chances::Chances;
use super::pot::Members;
use super::terms::RetireeTerms;
use super::valuation::Case;
use crate::contract::{Leg, State};
use crate::experience::{Experience, Series};
use crate::pricing::PricingBasis;
use crate::stats::Weights;

/// Every vector has one item for each run.
pub struct Conditions<'a> {
    pub case: Case<'a>,
    experience: &'a Experience,
    pub t: usize,
    /// 1 + the return of the retiree's fund, before the fee.
    pub growth: Vec<f64>,
    /// In the year of entry.
    pub first_annuity_rates: Vec<f64>,
    pub(super) members: Vec<Members>,
    /// The infinite pool's credit per unit of claim, in the yardstick's runs.
    pub(super) infinite_scales: Vec<f64>,
    /// The same without random shocks to mortality.
    pub(super) market_only_scales: Vec<f64>,
    pub chances: Chances,
    /// How much each branch counts: while the member lives, for a widowed spouse, and on the last death.
    pub if_alive: Weights,
    pub if_widowed: Weights,
    pub on_death: Weights,
    /// As `if_alive`, among the yardstick's runs.
    pub if_alive_compared: Weights,
    pub terms: RetireeTerms<'a>,
    /// The same without random shocks to mortality, where those move the pricing table.
    pub(super) unshocked_terms: Option<RetireeTerms<'a>>,
}

impl<'a> Conditions<'a> {
    /// For strategies with these `legs`. The first runs are `compared` with the yardstick.
    pub fn new<'l>(
        case: Case<'a>,
        legs: impl IntoIterator<Item = &'l Leg>,
        experience: &'a Experience,
        compared: usize,
    ) -> Self {
        let runs = experience.runs();
        let mut contracts = Vec::from_iter(legs.into_iter().map(|leg| leg.contract));
        contracts.dedup();
        let is_shocked = case.revision().is_some_and(|revision| revision.is_random());
        let terms =
            |runs, is_shocked| RetireeTerms::new(case, &contracts, experience, runs, is_shocked);
        Self {
            case,
            experience,
            t: 0,
            growth: vec![0.0; runs],
            first_annuity_rates: experience.column(Series::AnnuityRate, 0),
            members: Vec::new(),
            infinite_scales: vec![0.0; compared],
            market_only_scales: vec![0.0; compared],
            chances: Chances::new(case.retiree, runs),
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
        let Self { case: Case { valuation, retiree }, experience, .. } = *self;
        self.t = t;
        self.chances.load(t, retiree, valuation.seed, experience);
        self.weigh_runs();
        self.load_growth();
        self.members = Members::by_run(t, valuation.sharing, experience);
        experience.fill(Series::Infinite, t, &mut self.infinite_scales);
        experience.fill(Series::MarketOnly, t, &mut self.market_only_scales);
        self.terms.load(t);
        self.unshocked_terms.iter_mut().for_each(|terms| terms.load(t));
    }

    fn load_growth(&mut self) {
        let retiree = self.case.retiree;
        let Some(glide) = &retiree.glide else {
            return self.experience.fill(Series::Growth(retiree.fund), self.t, &mut self.growth);
        };
        self.growth.fill(0.0);
        for (fund, weight) in glide.weights_at(retiree.age as usize + self.t).iter().enumerate() {
            let of_fund = self.experience.column(Series::Growth(fund), self.t);
            self.growth
                .iter_mut()
                .zip(of_fund)
                .for_each(|(mixed, growth)| *mixed += weight * growth);
        }
    }

    fn weigh_runs(&mut self) {
        let runs = self.growth.len();
        self.if_alive = self.chances.among(runs, State::has_member);
        self.if_alive_compared = self.chances.among(self.infinite_scales.len(), State::has_member);
        if self.chances.width() > 1 {
            self.if_widowed = self.chances.among(runs, |state| state == State::Spouse);
        }
        self.on_death = self.chances.on_last_death();
    }
}
