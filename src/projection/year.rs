//! The year: the only code that pays, grows, forfeits and credits.
//!
//! Members, the infinite pool, histories and followed retirees all go through it. They differ in what
//! they give it:
//!
//! | Who | A point is | Exits are | The pot is |
//! |---|---|---|---|
//! | A run's members | like households, or one | drawn | live |
//! | The infinite pool | like households | expected | live |
//! | Histories, the census and the audit | the same | drawn again | replayed |
//! | A real year | one contract of one household | observed | live |
//! | A followed retiree | one contract in one run | expected | replayed, with the retiree in it |

use std::borrow::Borrow;

use super::pot::Pot;
use crate::contract::steps::Midyear;
use crate::contract::{Fate, Holding, Sharing, State, Statement, Terms};
use crate::lanes::Lanes;
use crate::population::Exits;

/// Model points that have one contract and one state, side by side in one year. A point is one
/// household's contract, or those of several that are alike.
pub struct ModelPoints<T: Borrow<Terms> = Terms> {
    pub terms: T,
    /// What one unit of each point holds.
    pub holding: Holding<Lanes>,
    /// 1 + the year's return, before the fee.
    pub growth: Lanes,
    /// The balance at risk, where it was observed and stands in for the growth.
    pub at_risk: Option<Lanes>,
    /// How many units meet each fate.
    pub exits: Exits,
}

impl<T: Borrow<Terms>> ModelPoints<T> {
    #[inline(always)]
    fn midyear(&self) -> Midyear<'_> {
        Midyear::open(self.terms.borrow(), self.holding, self.growth, self.at_risk)
    }

    /// Hands `take` each way that their year can end, with the units that meet it.
    #[inline(always)]
    pub fn each_fate(&self, mut take: impl FnMut(Fate, Lanes)) {
        let state = self.terms.borrow().state;
        let widowed = [Fate::Survives(State::Member), Fate::Survives(State::Spouse)];
        if state == State::Both {
            take(widowed[0], self.exits.of(widowed[0]));
            take(widowed[1], self.exits.of(widowed[1]));
        }
        take(Fate::Survives(state), self.exits.of(Fate::Survives(state)));
        take(Fate::Dies, self.exits.of(Fate::Dies));
        if self.terms.borrow().contract.surrender.is_some() {
            take(Fate::Surrenders, self.exits.of(Fate::Surrenders));
        }
    }
}

/// Takes a `book` of model points through a year.
///
/// For each set of points and each fate open to them, `take` gets the set's place in the book, the
/// fate, the units that meet it, and the statement of one such unit.
#[inline(always)]
pub fn project_year<'a, T: Borrow<Terms> + 'a>(
    book: impl IntoIterator<Item = &'a ModelPoints<T>> + Clone,
    sharing: &Sharing,
    pot: &mut impl Pot,
    mut take: impl FnMut(usize, Fate, Lanes, &Statement),
) {
    // Pay the first instalments, grow the rest, and put what is forfeited in the pot.
    for points in book.clone() {
        let midyear = points.midyear();
        points.each_fate(
            #[inline(always)]
            |fate, units| {
                if let Some(stake) = midyear.stake(fate, sharing) {
                    pot.collect(fate, units, &stake);
                }
            },
        );
    }
    pot.share_out(sharing);

    // Give the credits, and pay the late instalments or the heirs.
    for (place, points) in book.into_iter().enumerate() {
        let midyear = points.midyear();
        points.each_fate(
            #[inline(always)]
            |fate, units| {
                let statement = midyear.close(
                    fate,
                    sharing,
                    #[inline(always)]
                    |stake| pot.credit_rate(fate, stake, sharing),
                );
                take(place, fate, units, &statement);
            },
        );
    }
}
