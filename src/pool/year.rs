//! What an engine is given for a year, and what it reports.

use super::block_terms::YearTerms;
use super::classes::Span;
use super::cohorts::Cohorts;
use super::growth::Growth;
use super::household_classes::Block;
use super::prices::CohortTerms;
use super::pricing::Pricing;
use crate::contract::covers::{ABREAST, Abreast};
use crate::contract::year::net_growth;
use crate::contract::{Contract, Credit, Sharing};

/// One year of one run, as the classes meet it.
#[derive(Clone, Copy)]
pub struct Conditions<'a> {
    pub t: usize,
    pub sharing: Sharing,
    pub pricing: &'a Pricing,
    pub net_growth: Growth<'a>,
    /// By line.
    pub spans: &'a [Span],
}

/// The same, as households meet it.
#[derive(Clone, Copy)]
pub struct HouseholdConditions<'a> {
    pub t: usize,
    pub sharing: Sharing,
    pub options: &'a [Contract],
    pub cohorts: &'a Cohorts,
    pub terms: &'a CohortTerms,
    /// Before fees.
    pub growth: Growth<'a>,
    /// The pool's.
    pub fee: f64,
}

/// The same, as the classes of households meet it.
#[derive(Clone, Copy)]
pub struct ClassConditions<'a> {
    pub t: usize,
    pub sharing: Sharing,
    pub terms: &'a YearTerms,
    /// Next year's, if they are known, so that they can be fetched from memory meanwhile.
    pub next_terms: Option<&'a YearTerms>,
    /// The share of each pension that is paid at the year's end.
    pub late: f64,
    /// Before fees.
    pub growth: Growth<'a>,
    /// The pool's.
    pub fee: f64,
}

impl ClassConditions<'_> {
    /// That of one of a block's classes, after its fee.
    #[inline(always)]
    pub fn net_growth(&self, block: &Block, lane: usize) -> f64 {
        let in_glide = || self.growth.of(block.fund, block.born(lane));
        let growth = self.growth.of_fund(block.fund).unwrap_or_else(in_glide);
        net_growth(growth, block.contract.fee(self.fee))
    }

    /// The same for all of them. It is kept out of line, so that the loops stay small.
    #[inline(never)]
    pub fn net_growths(&self, block: &Block) -> Abreast<f64> {
        match self.growth.of_fund(block.fund) {
            Some(_) => [self.net_growth(block, 0); ABREAST],
            None => std::array::from_fn(|lane| self.net_growth(block, lane)),
        }
    }
}

/// A year's money, summed over the pool.
#[derive(Clone, Copy, Debug, Default)]
pub struct Totals {
    /// Households in which nobody is left.
    pub died: usize,
    /// As the year opens: households with both alive, and with the spouse alone.
    pub couples: usize,
    pub widowed: usize,
    /// Both instalments, after commission.
    pub paid: f64,
    /// The late one, before commission.
    pub paid_late: f64,
    /// What the year's deaths free for sharing.
    pub released: f64,
    /// What households with someone alive keep, before their credits. The ledger of single lives
    /// leaves it out.
    pub kept: f64,
    /// The part of `bequeathed` that contracts promised.
    pub death_benefits: f64,
    /// Σ balance · weight over those who share.
    pub claims: f64,
    /// The credits that would be fair, on the pricing table, to those who share.
    pub fair_credits: f64,
    pub bequeathed: f64,
    /// At the year's end.
    pub assets: f64,
    /// `None` if nobody can take one.
    pub credit: Option<Credit>,
}

impl Totals {
    /// What the dead released, over the credits that would be fair. NaN if none would be.
    pub fn group_gain(&self) -> f64 {
        if self.fair_credits > 0.0 { self.released / self.fair_credits } else { f64::NAN }
    }
}

#[derive(Clone, Copy, Debug)]
pub struct PoolYear {
    /// Households with a tontine, after the year's entrants and before its deaths.
    pub members: usize,
    pub joined: usize,
    /// The entrants who are not on the roster, whatever they hold.
    pub drawn: usize,
    pub totals: Totals,
}
