//! All that a year is settled on.

use std::path::PathBuf;

use crate::contract::{Contract, Strategy};
use crate::error::{Result, refuse};
use crate::input::roster::own_figures::OwnFigures;
use crate::measures::settled::SmallestUnit;
use crate::messages::{Message, msg};
use crate::population::{Design, Listed};

pub struct Stated {
    pub year: i32,
    /// The year's place among the designs'.
    pub t: usize,
    /// Its roster holds the year's deaths and surrenders.
    pub design: Design,
    /// The tables and rates of the year after, where they differ.
    pub later: Option<Design>,
    /// 1 + each fund's return, or NaN where it is not given.
    pub growth: Vec<f64>,
    /// By year: this design's and the later one's, or NaN where they are not given.
    pub annuity_rates: [Vec<f64>; 2],
    pub has_own_balances: bool,
    pub unit: SmallestUnit,
    pub currency: String,
    pub own_figures: OwnFigures,
    /// By how much an administrator's figure may differ from ours.
    pub tolerance: f64,
    pub is_printed: bool,
    pub roster_file: PathBuf,
}

impl Stated {
    pub fn later(&self) -> &Design {
        self.later.as_ref().unwrap_or(&self.design)
    }

    pub fn product(&self, member: &Listed) -> &Strategy {
        &self.design.products[usize::from(member.product)]
    }

    pub fn contracts(&self, member: &Listed) -> impl Iterator<Item = &Contract> + Clone {
        self.product(member).legs.iter().map(|leg| &leg.contract)
    }

    /// Refuses the households at these `places` on the roster, unless there are none.
    pub fn refuse_rows(
        &self,
        places: impl IntoIterator<Item = usize>,
        cause: impl FnOnce(&Listed) -> Message,
    ) -> Result<()> {
        let mut places = places.into_iter();
        let Some(first) = places.next() else { return Ok(()) };
        let (roster, more) = (&self.design.roster, places.count());
        refuse(msg!(
            "settle-bad-row",
            path = self.roster_file,
            line = roster.particulars[first].line,
            cause = cause(&roster.members[first]),
            more,
            has_more = more > 0
        ))
    }
}
