//! A retiree's pricing table as it is revised, run by run.

use super::{Retiree, Revised};
use crate::contract::Lives;
use crate::mortality::revision::{Life, Trend};
use crate::mortality::shock::Shock;

/// What one run's revisions are made from.
struct Source {
    shock: Shock,
    member: Trend,
    spouse: Option<Trend>,
}

/// Pricing q from entry on.
struct Rates {
    member: Vec<f64>,
    spouse: Vec<f64>,
}

/// One edition of the table: by run, or once if all runs share it. The first edition is empty.
#[derive(Default)]
pub struct Edition(Vec<Rates>);

impl Edition {
    pub fn is_first(&self) -> bool {
        self.0.is_empty()
    }

    pub fn differs_by_run(&self) -> bool {
        self.0.len() > 1
    }

    pub fn lives<'a>(&'a self, retiree: &'a Retiree, run: usize) -> Lives<'a> {
        match self.0.get(run).or(self.0.first()) {
            Some(Rates { member, spouse }) => Lives { age: retiree.age, member, spouse },
            None => retiree.lives(),
        }
    }
}

#[derive(Default)]
pub struct Editions {
    sources: Vec<Source>,
    pub now: Edition,
    /// In the year of a revision, the edition that it replaces.
    pub replaced: Option<Edition>,
}

impl Editions {
    /// Those of so many `runs`, or with `None`, those that the fixed stresses alone bring.
    pub fn new(retiree: &Retiree, runs: Option<usize>, is_pooled: bool) -> Self {
        let Some(Revised { revision, multiplier }) = &retiree.revised else {
            return Self::default();
        };
        let source = |run: Option<usize>| {
            let shock = revision.shock(run);
            let trend = |is_spouse, sex, age| {
                revision.trend(
                    Life { is_spouse, sex, age, first: 0, multiplier: *multiplier, is_pooled },
                    &shock,
                )
            };
            let member = trend(false, retiree.sex, retiree.age);
            let spouse = retiree.spouse.as_ref().map(|spouse| trend(true, spouse.sex, spouse.age));
            Source { shock, member, spouse }
        };
        let sources = match runs.filter(|_| revision.is_random()) {
            Some(runs) => (0..runs).map(|run| source(Some(run))).collect(),
            None => vec![source(None)],
        };
        Self { sources, ..Self::default() }
    }

    /// Moves on to year `t`. Years come in order.
    pub fn load(&mut self, t: usize, retiree: &Retiree) {
        let is_due = |revised: &Revised| t > 0 && revised.revision.edition(t).start == t;
        self.replaced = retiree.revised.as_ref().is_some_and(is_due).then(|| {
            let revise = |Source { shock, member, spouse }: &Source| Rates {
                member: member.rates(shock, t),
                spouse: spouse.as_ref().map_or(Vec::new(), |spouse| spouse.rates(shock, t)),
            };
            std::mem::replace(&mut self.now, Edition(self.sources.iter().map(revise).collect()))
        });
    }
}
