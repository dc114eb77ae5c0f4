//! What a product comes to for one kind of household: where each part of its premium goes.

use std::ops::Range;

use hashbrown::HashMap;

use super::priced_path::PricedPaths;
use crate::contract::{ByOwner, ByState, Owner, Surrender};
use crate::population::{Design, Household};

/// A temporal withdrawal and the annuity that is a `ratio` of its first payment, with their `joint` share.
#[derive(Clone, Copy)]
pub struct Tie {
    pub ratio: f64,
    pub joint: f64,
    pub classes: [u32; 2],
}

/// The part of a premium that goes to one contract.
#[derive(Clone, Copy)]
pub struct PremiumPart {
    /// Whose premium it is a part of.
    pub owner: Owner,
    /// Its place among its product's legs, and how many they are. `None` for what a switch buys.
    pub leg: Option<(u8, u8)>,
    /// At the mean annuity rate. Only a `tie` makes it another in a run.
    pub share: f64,
    pub tie: Option<Tie>,
    /// On entry.
    pub class: u32,
    /// The year from which it is in a tontine, or that in which it switches to one; and the terms of
    /// surrender there.
    pub pooled_from: Option<u16>,
    pub surrender: Option<Surrender>,
    /// Whether it is among the first of its product to pay.
    pub pays_first: bool,
}

/// What a class's balances buy as this `year` opens.
pub struct SwitchOffer {
    pub year: usize,
    /// Places among the parts, by the household's state then.
    pub parts: ByState<Range<usize>>,
}

/// Places among the parts, by household.
type Made = HashMap<Household, Range<u32>>;

pub struct Offers<'a> {
    /// A split is solved as a followed retiree's is, but with credits taken to be fair.
    pub as_priced: PricedPaths<'a>,
    pub parts: Vec<PremiumPart>,
    pub switches: Vec<SwitchOffer>,
    /// By year of entry, product and owner. A year's own maps are small enough to
    /// stay in the processor's cache.
    pub made: Vec<Vec<ByOwner<Made>>>,
}

impl<'a> Offers<'a> {
    pub fn new(design: &'a Design) -> Self {
        Self {
            as_priced: PricedPaths::new(design, design.mean_annuity_rate(), &[]),
            parts: Vec::new(),
            switches: Vec::new(),
            made: vec![vec![Default::default(); design.products.len()]; design.years],
        }
    }

    /// Keeps some `parts` side by side, and returns their places.
    pub fn keep(&mut self, parts: Vec<PremiumPart>) -> Range<usize> {
        let start = self.parts.len();
        self.parts.extend(parts);
        start..self.parts.len()
    }
}
