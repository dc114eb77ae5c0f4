//! The terms of [household classes](super::household_classes), laid out for vector instructions.

use std::mem::offset_of;

use super::household_classes::Block;
use crate::contract::covers::{ABREAST, Abreast, PricedYear};
use crate::contract::sharing::Fairness;
use crate::contract::year::Refund;
use crate::contract::{ByState, Sharing, Smoothing, Stakes, State, Terms, by_state};
use crate::simd::prefetch;

/// What a block's loops are compiled for in one year.
#[derive(Clone, Copy)]
pub struct Form {
    /// The one that it is [priced as](Block::priced_as).
    pub state: State,
    /// A *usual* year is [level](PricedYear::is_level), in a fund that is no glide, under a
    /// [usual](Sharing::is_usual) rule. Most years are, and they need only half of the terms.
    pub is_usual: bool,
}

impl Form {
    /// Calls `work` with this form, compiled once for each, as [`State::as_constant`] does.
    #[inline(always)]
    pub fn as_constant(self, mut work: impl FnMut(Self)) {
        match (self.state, self.is_usual) {
            (State::Both, true) => work(Self { state: State::Both, is_usual: true }),
            (State::Both, false) => work(Self { state: State::Both, is_usual: false }),
            (_, true) => work(Self { state: State::Member, is_usual: true }),
            (_, false) => work(Self { state: State::Member, is_usual: false }),
        }
    }
}

/// One block's terms in one year, field by field. Those that are needed most often come first.
#[derive(Clone, Copy, Default)]
#[repr(C, align(64))]
pub struct BlockTerms {
    pension_rate: Abreast<f64>,
    /// The sharing rule's.
    pub weight: Abreast<f64>,
    /// Only couples have these.
    kept: ByState<Abreast<f64>>,
    /// A usual year has none of the rest. The shares are w in the block's own state, and a widowed
    /// spouse's.
    share: Abreast<f64>,
    to_heirs: Abreast<f64>,
    fair_credit: Abreast<f64>,
    survivors_share: Abreast<f64>,
}

impl BlockTerms {
    /// Sets those of a usual year, for a block in this `state`.
    #[inline(always)]
    pub fn fill_usual(&mut self, year: &PricedYear, state: State) {
        state.as_constant(
            #[inline(always)]
            |state| {
                let terms = year.level_terms(state);
                self.pension_rate = terms.pension_rate;
                self.weight = terms.fair_credit;
                if state == State::Both {
                    self.kept = terms.kept;
                }
            },
        );
    }

    /// Leaves the stakes' q in `weight`.
    #[inline(always)]
    fn set(&mut self, year: &PricedYear, state: State) {
        for lane in 0..ABREAST {
            let Terms { pension_rate, shares, stakes, .. } = year.terms(lane, state);
            self.pension_rate[lane] = pension_rate;
            self.weight[lane] = stakes.q;
            self.share[lane] = shares[state as usize];
            self.to_heirs[lane] = stakes.to_heirs;
            if state == State::Both {
                self.survivors_share[lane] = shares[State::Spouse as usize];
                for next in State::ALL {
                    self.kept[next as usize][lane] = stakes.kept[next as usize];
                }
            }
        }
    }

    /// Sets those of any year.
    #[inline(always)]
    pub fn fill(&mut self, year: &PricedYear, state: State, sharing: Sharing) {
        state.as_constant(
            #[inline(always)]
            |state| self.set(year, state),
        );
        self.fair_credit = self.weight;
        sharing.fair_credits(&mut self.fair_credit);
        if sharing.fairness == Fairness::ClaimIsFairCredit {
            self.weight = self.fair_credit;
        } else {
            self.weight.iter_mut().for_each(|q| *q = sharing.weight(*q));
        }
    }

    #[inline(always)]
    pub fn fair_credit(&self, lane: usize, form: Form) -> f64 {
        if form.is_usual { self.weight[lane] } else { self.fair_credit[lane] }
    }

    /// One class's, with only what a pooled balance's year needs. A usual year takes some from the `common` terms.
    #[inline(always)]
    pub fn of(&self, lane: usize, form: Form, common: CommonTerms) -> Terms {
        let Form { state, is_usual } = form;
        let share = |next: State| match next {
            State::Member | State::Both if is_usual => common.share,
            State::Spouse if is_usual => common.survivors_share,
            State::Member | State::Both => self.share[lane],
            State::Spouse => self.survivors_share[lane],
        };
        // A single life keeps all of its balance for as long as it lasts.
        let kept =
            |next: State| if state == State::Both { self.kept[next as usize][lane] } else { 1.0 };
        let to_heirs = if is_usual { common.to_heirs } else { self.to_heirs[lane] };
        Terms {
            state,
            pension_rate: self.pension_rate[lane],
            smoothing: Smoothing::NONE,
            shares: by_state(share),
            late: common.late,
            stakes: Stakes { kept: by_state(kept), to_heirs, q: f64::NAN },
            on_death: f64::NAN,
            refund: Refund::None,
        }
    }
}

/// The terms that all of a block's classes share in a usual year.
#[derive(Clone, Copy)]
pub struct CommonTerms {
    share: f64,
    survivors_share: f64,
    to_heirs: f64,
    /// This one holds in any year.
    late: f64,
}

impl CommonTerms {
    #[inline(always)]
    pub fn new(block: &Block, late: f64) -> Self {
        let benefits = &block.contract.benefits;
        Self {
            share: if block.state.has_member() { 1.0 } else { benefits.survivor_share },
            survivors_share: benefits.survivor_share,
            to_heirs: benefits.bequest_share(),
            late,
        }
    }
}

#[derive(Clone, Copy, Default)]
struct Entry {
    /// In `terms`.
    place: u32,
    is_usual: bool,
}

/// One year's terms.
#[derive(Default)]
pub struct YearTerms {
    /// By block. Only those of open blocks are set.
    entries: Vec<Entry>,
    terms: Vec<BlockTerms>,
}

impl YearTerms {
    /// Makes room for the `open` ones among so many `blocks`.
    pub fn lay_out(&mut self, blocks: usize, open: impl Iterator<Item = usize>) {
        self.entries.resize(blocks, Entry::default());
        let mut count = 0;
        for number in open {
            self.entries[number].place = count as u32;
            count += 1;
        }
        self.terms.resize(count.max(self.terms.len()), BlockTerms::default());
    }

    /// Where the terms of the block with this `number` go.
    #[inline(always)]
    pub fn room_for(&mut self, number: usize, is_usual: bool) -> &mut BlockTerms {
        let entry = &mut self.entries[number];
        entry.is_usual = is_usual;
        &mut self.terms[entry.place as usize]
    }

    #[inline(always)]
    pub fn of(&self, number: usize, block: &Block) -> (&BlockTerms, Form) {
        let Entry { place, is_usual } = self.entries[number];
        (&self.terms[place as usize], Form { state: block.priced_as(), is_usual })
    }

    /// Starts to bring what a block needs in this `form` into the processor's cache.
    #[inline(always)]
    pub fn prefetch(&self, number: usize, form: Form) {
        let Some(terms) = self.terms.get(self.entries[number].place as usize) else { return };
        match form {
            Form { is_usual: false, .. } => prefetch(terms, size_of::<BlockTerms>()),
            Form { state: State::Both, .. } => prefetch(terms, offset_of!(BlockTerms, share)),
            _ => prefetch(terms, offset_of!(BlockTerms, kept)),
        }
    }
}
