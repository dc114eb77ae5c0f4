//! The year of a block of [household classes](super::household_classes), in loops that the compiler
//! vectorises. Both the ledger and the infinite pool say how many units meet each fate, and the
//! contract does the rest.

use super::household_classes::Block;
use super::household_pricing::BlockTerms;
use super::year::{ClassConditions, Totals};
use crate::contract::covers::{ABREAST, Abreast};
use crate::contract::year::Midyear;
use crate::contract::{ByState, Credit, Fate, Holding, State};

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

/// Its loops take the block's state as a [constant](Block::with_constant_state).
pub struct BlockYear<'a> {
    number: usize,
    block: &'a Block,
    terms: &'a BlockTerms,
    net_growth: Abreast<f64>,
    /// That of a unit as the year opens.
    value: Abreast<f64>,
    year: &'a ClassConditions<'a>,
}

impl<'a> BlockYear<'a> {
    #[inline(always)]
    pub fn new(
        number: usize,
        block: &'a Block,
        year: &'a ClassConditions,
        value: &Abreast<f64>,
    ) -> Self {
        Self {
            number,
            block,
            terms: year.terms.of(number),
            net_growth: year.net_growths(block),
            value: *value,
            year,
        }
    }

    /// That of one unit.
    #[inline(always)]
    fn open(&self, lane: usize, state: State) -> Midyear {
        self.terms
            .of(lane, state, self.year.late)
            .open(Holding::new(self.value[lane]), self.net_growth[lane])
    }

    /// Adds to `sums` the first instalments, the pot and the claims on it.
    #[inline(always)]
    pub fn add_claims(&self, state: State, units: &ByFate, sums: &mut Sums) {
        let sharing = self.year.sharing;
        let charges = self.block.contract.charges;
        for lane in 0..ABREAST {
            let midyear = self.open(lane, state);
            let mut opening = 0.0;
            let mut claimants = 0.0;
            let mut released = 0.0;
            let mut kept = 0.0;
            state.each_outcome(
                #[inline(always)]
                |fate| {
                    let split = midyear.split(fate).times(units.of(fate)[lane]);
                    opening += units.of(fate)[lane];
                    claimants += sharing.claimant(&split);
                    released += split.released;
                    kept += split.kept;
                },
            );
            sums.released[lane] += released;
            sums.kept[lane] += kept;
            sums.paid[lane] += opening * charges.net(midyear.paid);
            sums.claims[lane] += claimants * self.terms.weight[lane];
            sums.fair_credits[lane] += claimants * self.terms.fair_credit[lane];
        }
    }

    /// Gives the `credit` and pays the late instalments. Returns what a unit has become, by
    /// the state that it ends the year in.
    #[inline(always)]
    #[expect(clippy::needless_range_loop, reason = "a lane is one place in many arrays")]
    pub fn settle(
        &self,
        state: State,
        units: &ByFate,
        credit: Option<Credit>,
        sums: &mut Sums,
    ) -> ByState<Abreast<f64>> {
        let sharing = self.year.sharing;
        let charges = self.block.contract.charges;
        if let Some(next) = self.year.next_terms {
            next.prefetch(self.number, state);
        }
        let mut closing = [[0.0; ABREAST]; 3];
        for lane in 0..ABREAST {
            let midyear = self.open(lane, state);
            let mut paid_late = 0.0;
            let mut assets = 0.0;
            state.each_outcome(
                #[inline(always)]
                |fate| {
                    let units = units.of(fate)[lane];
                    let split = midyear.split(fate);
                    let settlement = sharing.settle(&split, self.terms.weight[lane], credit);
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
            sums.paid[lane] += charges.net(paid_late);
            sums.paid_late[lane] += paid_late;
            sums.assets[lane] += assets;
        }
        closing
    }
}
