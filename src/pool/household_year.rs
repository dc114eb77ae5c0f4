//! The year of a block of [household classes](super::household_classes), in loops that the compiler
//! vectorises. Both the ledger and the infinite pool say how many units meet each fate, and the
//! contract does the rest.

use super::block_terms::{BlockTerms, CommonTerms, Form};
use super::household_classes::Block;
use super::year::{ClassConditions, Totals};
use crate::contract::covers::{ABREAST, Abreast};
use crate::contract::year::{Midyear, Settlement, Split};
use crate::contract::{ByState, Charges, Credit, Fate, Holding, Sharing};

/// An amount for each way that a year can end, in each of a block's classes.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct ByFate([Abreast<f64>; 4]);

impl ByFate {
    #[inline(always)]
    fn place(fate: Fate) -> usize {
        match fate {
            Fate::Dies => 0,
            Fate::Survives(next) => 1 + next as usize,
        }
    }

    #[inline(always)]
    pub fn of(&self, fate: Fate) -> &Abreast<f64> {
        &self.0[Self::place(fate)]
    }

    #[inline(always)]
    pub fn of_mut(&mut self, fate: Fate) -> &mut Abreast<f64> {
        &mut self.0[Self::place(fate)]
    }
}

/// The pool's [`Totals`], by lane.
#[derive(Clone, Copy, Default)]
#[repr(align(64))]
pub struct Sums {
    paid: Abreast<f64>,
    released: Abreast<f64>,
    kept: Abreast<f64>,
    claims: Abreast<f64>,
    fair_credits: Abreast<f64>,
    paid_late: Abreast<f64>,
    assets: Abreast<f64>,
    death_benefits: Abreast<f64>,
    bequeathed: Abreast<f64>,
}

impl Sums {
    /// Out of line, so that the compiler keeps the lanes in vectors until here.
    #[inline(never)]
    pub fn totals(self) -> Totals {
        let total = |lanes: Abreast<f64>| lanes.iter().sum();
        Totals {
            paid: total(self.paid),
            released: total(self.released),
            kept: total(self.kept),
            claims: total(self.claims),
            fair_credits: total(self.fair_credits),
            paid_late: total(self.paid_late),
            assets: total(self.assets),
            death_benefits: total(self.death_benefits),
            bequeathed: total(self.bequeathed),
            ..Totals::default()
        }
    }
}

/// One block's year, in a form that is a constant.
pub struct BlockYear<'a> {
    pub form: Form,
    terms: &'a BlockTerms,
    common: CommonTerms,
    charges: Charges,
    sharing: Sharing,
    /// That of the first class, and of each where they can differ.
    net_growth: f64,
    net_growths: Option<&'a Abreast<f64>>,
}

impl ClassConditions<'_> {
    /// Calls `work` with the year of the `block` with this `number`, compiled once for each form.
    #[inline(always)]
    pub fn with_block(&self, number: usize, block: &Block, mut work: impl FnMut(&BlockYear)) {
        let (terms, form) = self.terms.of(number, block);
        form.as_constant(
            #[inline(always)]
            |form| {
                let by_lane = (!form.is_usual).then(|| self.net_growths(block));
                work(&BlockYear {
                    form,
                    terms,
                    common: CommonTerms::new(block, self.late),
                    charges: block.contract.charges,
                    sharing: if form.is_usual { self.sharing.known_usual() } else { self.sharing },
                    net_growth: self.net_growth(block, 0),
                    net_growths: by_lane.as_ref(),
                });
            },
        );
    }

    /// Starts to fetch next year's terms of that block, which most likely keeps its `form`.
    #[inline(always)]
    pub fn prefetch(&self, number: usize, form: Form) {
        if let Some(next) = self.next_terms {
            next.prefetch(number, form);
        }
    }
}

impl BlockYear<'_> {
    /// That of a unit of this `value`.
    #[inline(always)]
    pub fn open(&self, lane: usize, value: f64) -> Midyear {
        let growth = self.net_growths.map_or(self.net_growth, |by_lane| by_lane[lane]);
        self.terms.of(lane, self.form, self.common).open(Holding::new(value), growth)
    }

    #[inline(always)]
    pub fn settle(&self, lane: usize, split: &Split, credit: Option<Credit>) -> Settlement {
        // The rule's own flag says the same, and is a constant in a usual year.
        let credit =
            credit.map(|credit| Credit { pools_balances: self.sharing.pools_balances, ..credit });
        self.sharing.settle(split, self.terms.weight[lane], credit)
    }

    /// Adds to `sums` the first instalments, the pot and the claims on it. Units are worth `value`.
    #[inline(always)]
    pub fn add_claims(&self, units: &ByFate, value: &Abreast<f64>, sums: &mut Sums) {
        for (lane, &value) in value.iter().enumerate() {
            let midyear = self.open(lane, value);
            // These count units. They start at minus zero, so that the compiler can drop the first sum.
            let [mut opening, mut claimants, mut released, mut kept] = [-0.0; 4];
            self.form.state.each_outcome(
                #[inline(always)]
                |fate| {
                    let split = midyear.in_shares().split(fate).times(units.of(fate)[lane]);
                    opening += units.of(fate)[lane];
                    claimants += self.sharing.claimant(&split);
                    released += split.released;
                    kept += split.kept;
                },
            );
            let claimants = claimants * midyear.at_risk;
            sums.released[lane] += released * midyear.at_risk;
            sums.kept[lane] += kept * midyear.at_risk;
            sums.paid[lane] += opening * self.charges.net(midyear.paid);
            sums.claims[lane] += claimants * self.terms.weight[lane];
            sums.fair_credits[lane] += claimants * self.terms.fair_credit(lane, self.form);
        }
    }

    /// Gives the `credit` and pays the late instalments. Returns what a unit of this `value` has
    /// become, by the state that it ends the year in.
    #[inline(always)]
    pub fn closing(&self, value: &Abreast<f64>, credit: Option<Credit>) -> ByState<Abreast<f64>> {
        let mut closing = [[0.0; ABREAST]; 3];
        for (lane, &value) in value.iter().enumerate() {
            let midyear = self.open(lane, value);
            self.form.state.each_outcome(
                #[inline(always)]
                |fate| {
                    if let Fate::Survives(next) = fate {
                        closing[next as usize][lane] =
                            self.settle(lane, &midyear.split(fate), credit).closing;
                    }
                },
            );
        }
        closing
    }

    /// As [`closing`](Self::closing), adding to `sums` what the `units` are paid and what they keep.
    #[inline(always)]
    pub fn add_closing(
        &self,
        units: &ByFate,
        value: &Abreast<f64>,
        credit: Option<Credit>,
        sums: &mut Sums,
    ) -> ByState<Abreast<f64>> {
        // As a constant, the choice stays out of the vector loop.
        match credit {
            Some(credit) => self.add_closing_with(units, value, Some(credit), sums),
            None => self.add_closing_with(units, value, None, sums),
        }
    }

    #[inline(always)]
    fn add_closing_with(
        &self,
        units: &ByFate,
        value: &Abreast<f64>,
        credit: Option<Credit>,
        sums: &mut Sums,
    ) -> ByState<Abreast<f64>> {
        let mut closing = [[0.0; ABREAST]; 3];
        for (lane, &value) in value.iter().enumerate() {
            let midyear = self.open(lane, value);
            let [mut paid_late, mut assets] = [-0.0; 2];
            self.form.state.each_outcome(
                #[inline(always)]
                |fate| {
                    let units = units.of(fate)[lane];
                    let split = midyear.split(fate);
                    let settlement = self.settle(lane, &split, credit);
                    if let Fate::Survives(next) = fate {
                        paid_late += units * settlement.paid_late;
                        assets += units * settlement.closing;
                        closing[next as usize][lane] = settlement.closing;
                    } else {
                        sums.bequeathed[lane] += units * settlement.bequest;
                        sums.death_benefits[lane] += units * split.benefit;
                    }
                },
            );
            sums.paid[lane] += self.charges.net(paid_late);
            sums.paid_late[lane] += paid_late;
            sums.assets[lane] += assets;
        }
        closing
    }
}
