//! The year: the only code that pays, grows, forfeits and credits.
//!
//! Members, the infinite pool, histories and followed retirees all go through it. They differ in what
//! they give it:
//!
//! | Who | A point is | Exits are | The pot is |
//! |---|---|---|---|
//! | A run's members | like households, or one | drawn | live |
//! | The infinite pool | like households | expected | live |
//! | Histories, the census and the audit | one household's contract | drawn again | replayed |
//! | A followed retiree | one contract in one run | expected | replayed, with the retiree in it |

use super::pot::Pot;
use crate::contract::steps::Midyear;
use crate::contract::{Contract, Fate, Holding, Sharing, State, Statement, Terms};
use crate::population::Exits;

/// One contract of one household, or of several that are alike, in one year.
pub struct ModelPoint<'a> {
    pub contract: &'a Contract,
    /// They are for the households' state.
    pub terms: &'a Terms,
    /// That of one unit of the point.
    pub holding: Holding,
    /// 1 + the year's return, before the fee.
    pub growth: f64,
    /// How many units meet each fate.
    pub exits: Exits,
}

impl ModelPoint<'_> {
    #[inline(always)]
    fn open(&self) -> Midyear<'_> {
        Midyear::open(self.contract, self.terms, self.holding, self.growth)
    }

    /// Hands `take` each way that its year can end, with the units that meet it.
    #[inline(always)]
    fn each_fate(&self, mut take: impl FnMut(Fate, f64)) {
        let state = self.terms.state;
        let widowed = [State::Member, State::Spouse].map(Fate::Survives);
        if state == State::Both {
            take(widowed[0], self.exits.of(widowed[0]));
            take(widowed[1], self.exits.of(widowed[1]));
        }
        take(Fate::Survives(state), self.exits.of(Fate::Survives(state)));
        take(Fate::Dies, self.exits.of(Fate::Dies));
    }
}

/// Takes a `book` of model points through a year.
///
/// For each point and each fate open to it, `take` gets the point's place, the fate, the units that
/// meet it, and the statement of one such unit.
#[inline(always)]
pub fn project_year(
    book: &[ModelPoint],
    sharing: &Sharing,
    pot: &mut impl Pot,
    mut take: impl FnMut(usize, Fate, f64, &Statement),
) {
    // Pay the first instalments, grow the rest, and put what is forfeited in the pot.
    for point in book {
        let midyear = point.open();
        point.each_fate(
            #[inline(always)]
            |fate, units| {
                if let Some((stake, _)) = midyear.stake(fate, sharing) {
                    pot.collect(fate, units, &stake);
                }
            },
        );
    }
    pot.share_out(sharing);

    // Give the credits, and pay the late instalments or the heirs.
    for (place, point) in book.iter().enumerate() {
        let midyear = point.open();
        point.each_fate(
            #[inline(always)]
            |fate, units| {
                let statement = midyear.close(fate, sharing, |stake| pot.credit_rate(fate, stake));
                take(place, fate, units, &statement);
            },
        );
    }
}
