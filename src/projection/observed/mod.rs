//! A real year: the roster's households, with the exits and the returns that were observed.
//!
//! Every contract goes through [`project_year`] more than once, so that no book need be kept whole:
//!
//! 1. to turn an administrator's own balances into balances at risk, if the roster has them;
//! 2. to fill the pot;
//! 3. to close the year at the pot's credits;
//! 4. to set next year's pension, and those that other returns, deaths and tables would have given.

mod next_pension;
mod overpaid;

pub use self::next_pension::NextPensions;
use super::catalogue::{COUNTED_IN, Catalogue, MarketYear};
use super::in_force;
use super::pot::{Live, Pot, Replayed, Shared};
use super::year::{ModelPoints, project_year};
use crate::contract::{
    CreditRate, Entries, Fate, Holding, Mortality, Owner, Sharing, Stake, Statement, Terms,
};
use crate::lanes::{LANES, Lanes, by_lane};
use crate::market::LEAST_GROWTH;
use crate::population::{Cohorts, Design, Exits, Listed, Particulars, StatedHolding};
use crate::pricing::{Outlook, Prices};

/// Policies are put in sets within blocks of this many, which stay in the processor's cache.
const BLOCK: usize = 4_096;
/// No account is worth more than this many times its opening balance a year later.
const MOST_GROWTH: f64 = 3.0;

/// One contract of one household.
#[derive(Clone, Copy)]
pub struct Policy {
    /// Its household's place on the roster, whose it is there, and its own place among that product's legs.
    pub household: u32,
    pub owner: Owner,
    pub leg: u8,
    /// Its place among the catalogue's parts, and its line.
    part: u32,
    line: u32,
    fate: Fate,
    opening: Holding,
    /// NaN unless an administrator gave it.
    at_risk: f64,
    closing: Holding,
    /// As next year's roster states it.
    pub carried: StatedHolding,
}

/// One household's year, summed over its contracts.
#[derive(Clone, Copy, Default)]
pub struct RealYear {
    pub entries: Entries,
    /// Its weight in the sharing of the pot.
    pub claim: f64,
    /// Both instalments, before commission.
    pub paid: f64,
    /// What tontines have paid since a death that was reported late.
    pub owed: f64,
    /// On the pricing table in force.
    pub q: Mortality,
    /// What each way of dying would release, by the fate's place.
    pub at_stake: [f64; Fate::COUNT - 1],
    pub next: NextPensions,
}

/// What was observed in year `t` of a `design`, whose roster holds the deaths and surrenders.
#[derive(Clone, Copy)]
pub struct Observed<'a> {
    pub design: &'a Design,
    pub market: MarketYear<'a>,
    /// The design whose tables and rates set next year's pensions.
    pub later: &'a Design,
    pub later_rates: &'a [f64],
}

/// The prices of one year, as they were known `as_of` another.
fn prices(design: &Design, annuity_rates: &[f64], as_of: usize) -> Prices {
    let shock = design.bases.members().shocks.certain(design.start_year, design.years);
    Prices::of_one_year(Outlook::new(annuity_rates.into(), Some(shock)).known_in(as_of))
}

/// The statement of some `points` under one `fate`.
fn statement(
    points: &ModelPoints<&Terms>,
    fate: Fate,
    sharing: &Sharing,
    mut pot: Replayed,
) -> Statement {
    let mut found = Statement::default();
    project_year([points], sharing, &mut pot, |_, own, _, statement| {
        if own == fate {
            found = *statement;
        }
    });
    found
}

/// Policies of one line and one fate, eight at a time.
fn sets(policies: &mut [Policy]) -> impl Iterator<Item = &mut [Policy]> {
    let alike = policies.chunk_by_mut(|a, b| (a.line, a.fate) == (b.line, b.fate));
    alike.flat_map(|alike| alike.chunks_mut(LANES))
}

/// Something of each policy in a `set`. Spare lanes repeat the last.
fn in_lanes<T: Copy>(set: &[Policy], of: impl Fn(&Policy) -> T) -> [T; LANES] {
    by_lane(|lane| of(&set[lane.min(set.len() - 1)]))
}

fn holdings(each: [Holding; LANES]) -> Holding<Lanes> {
    let mut all = Holding::default();
    each.into_iter().enumerate().for_each(|(lane, own)| all.set_lane(lane, own));
    all
}

/// The pool's pot, which also notes the claims of the last set that it took in.
struct Noting<'a> {
    pot: &'a mut Live,
    claims: Lanes,
}

impl Pot for Noting<'_> {
    fn collect(&mut self, fate: Fate, units: Lanes, stake: &Stake) {
        self.claims += units * stake.claimant * stake.weight;
        self.pot.collect(fate, units, stake);
    }

    fn share_out(&mut self, sharing: &Sharing) {
        self.pot.share_out(sharing);
    }

    fn credit_rate(&self, fate: Fate, stake: &Stake, sharing: &Sharing) -> CreditRate {
        self.pot.credit_rate(fate, stake, sharing)
    }
}

/// The roster's classes, and this year's prices.
struct Priced<'a> {
    observed: Observed<'a>,
    catalogue: Catalogue<'a>,
    prices: Prices,
}

impl<'a> Priced<'a> {
    fn household(&self, policy: &Policy) -> (&'a Listed, &'a Particulars) {
        let roster = &self.observed.design.roster;
        let listed = &roster.members[policy.household as usize];
        (listed, &roster.particulars[listed.row as usize])
    }

    fn classes(&self, set: &[Policy]) -> [u32; LANES] {
        in_lanes(set, |policy| self.catalogue.offers.parts[policy.part as usize].class)
    }

    fn terms(&mut self, set: &[Policy]) -> Terms {
        self.catalogue.terms(self.classes(set), self.observed.market.t, &mut self.prices)
    }

    /// A `set` under its `terms`, with one unit of each policy meeting its fate.
    fn points<'t>(&self, set: &[Policy], terms: &'t Terms) -> ModelPoints<&'t Terms> {
        let mut exits = Exits::default();
        exits.0[set[0].fate.place()] = Lanes::from_fn(|lane| f64::from(lane < set.len()));
        ModelPoints {
            terms,
            holding: holdings(in_lanes(set, |policy| policy.opening)),
            growth: self.catalogue.growth(self.classes(set), &terms.contract, self.observed.market),
            at_risk: (!set[0].at_risk.is_nan()).then(|| Lanes(in_lanes(set, |own| own.at_risk))),
            exits,
        }
    }
}

/// A roster on its way through a real year.
pub struct RealBook<'a> {
    priced: Priced<'a>,
    policies: Vec<Policy>,
    /// By place on the roster.
    pub years: Vec<RealYear>,
    /// By part of the catalogue: its class in the later design's.
    later_classes: Vec<u32>,
    later: Catalogue<'a>,
}

impl<'a> RealBook<'a> {
    pub fn open(observed: Observed<'a>) -> Self {
        let Observed { design, market, later, .. } = observed;
        let cohorts = Cohorts::of(design, &[]);
        let mut book = Self {
            priced: Priced {
                observed,
                catalogue: Catalogue::new(design, &cohorts),
                prices: prices(design, market.annuity_rates, market.t),
            },
            policies: Vec::with_capacity(design.roster.members.len()),
            years: vec![RealYear::default(); design.roster.members.len()],
            later_classes: Vec::new(),
            later: Catalogue::new(later, &cohorts),
        };
        design.roster.members.iter().enumerate().for_each(|(place, own)| book.admit(place, own));
        for block in book.policies.chunks_mut(BLOCK) {
            block.sort_by_key(|policy| (policy.line, policy.fate.place()));
        }
        book.set_openings();
        book.set_mortality();
        book
    }

    /// Gives the household at this `place` a policy for each of its contracts.
    fn admit(&mut self, place: usize, listed: &Listed) {
        let Priced { observed: Observed { design, market, .. }, catalogue, prices } =
            &mut self.priced;
        let (household, row) =
            (listed.household(), &design.roster.particulars[listed.row as usize]);
        let offers =
            household.owners().map(|own| catalogue.offer(household, own, listed.product.into()));
        for index in Vec::from_iter(offers.flatten()) {
            let part = catalogue.offers.parts[index];
            if index == self.later_classes.len() {
                let (contract, _) =
                    catalogue.tariffs.contract_and_state(catalogue.class(part.class).line);
                self.later_classes.push(self.later.class_on_entry(contract, household));
            }
            let leaves = row.surrendered_on.is_some() && part.surrender.is_some();
            self.policies.push(Policy {
                household: place as u32,
                owner: part.owner,
                leg: part.leg.unwrap_or_default().0,
                part: index as u32,
                line: catalogue.class(part.class).line as u32,
                fate: if leaves { Fate::Surrenders } else { row.fate(household.state_on_entry()) },
                opening: Holding::new(
                    catalogue.share(&part, market.t, prices) * listed.premium_of(part.owner),
                ),
                at_risk: f64::NAN,
                closing: Holding::default(),
                carried: StatedHolding::default(),
            });
        }
    }

    /// Gives the policies that were already in force their stated holdings.
    fn set_openings(&mut self) {
        for set in sets(&mut self.policies) {
            let terms = self.priced.terms(set);
            for (lane, policy) in set.iter_mut().enumerate() {
                let (listed, row) = self.priced.household(policy);
                let part = &self.priced.catalogue.offers.parts[policy.part as usize];
                if let Some(stated) = part.stated(listed, Some(row)) {
                    policy.opening = in_force::holding(stated, &terms, lane);
                }
            }
        }
    }

    /// Notes each household's q. A plain tontine has that of the table in force, whatever is held.
    fn set_mortality(&mut self) {
        let Priced { observed, catalogue, prices } = &mut self.priced;
        let mut known = hashbrown::HashMap::new();
        let classes = Vec::from_iter(observed.design.roster.members.iter().map(|listed| {
            let household = Listed { years_in_force: 0, ..*listed }.household();
            *known
                .entry(household)
                .or_insert_with(|| catalogue.class_on_entry(&COUNTED_IN, household))
        }));
        let mut by_class = hashbrown::HashMap::new();
        for (year, class) in self.years.iter_mut().zip(classes) {
            year.q = *by_class.entry(class).or_insert_with(|| {
                let q = catalogue.priced([class; LANES], observed.market.t, prices).q;
                Mortality { member: q.member[0], spouse: q.spouse[0] }
            });
        }
    }

    /// Takes each household's `closing_before_credits` in place of our own payments and growth. Returns
    /// the places of those for whom it cannot be right.
    pub fn take_own_balances(&mut self) -> Vec<usize> {
        /// What a household's accounts come to on our figures.
        #[derive(Clone, Copy, Default)]
        struct Accounts {
            opening: f64,
            invested: f64,
            weight: f64,
            /// The late instalments, less what its annuities come to before credits.
            added_back: f64,
        }
        let design = self.priced.observed.design;
        let mut accounts = vec![Accounts::default(); self.years.len()];
        for set in sets(&mut self.policies) {
            let terms = self.priced.terms(set);
            let points = self.priced.points(set, &terms);
            let ours = statement(&points, set[0].fate, &design.sharing, Replayed::Fair);
            for (lane, policy) in set.iter_mut().enumerate() {
                let own = &mut accounts[policy.household as usize];
                own.added_back += ours.due_late[lane];
                if terms.contract.is_annuity() {
                    own.added_back -= ours.at_risk[lane];
                    continue;
                }
                // Until the sums are known, this is the contract's weight in its household's balance. An own
                // account counts for its whole late instalment, and one that we would have emptied for a little.
                let least = if terms.contract.is_tontine() { 0.0 } else { ours.due_late[lane] };
                policy.at_risk = ours.at_risk[lane].max(least) + 1e-12 * policy.opening.balance;
                own.opening += policy.opening.balance;
                own.invested += ours.invested[lane];
                own.weight += policy.at_risk;
            }
        }
        let at_risk = |place: usize| {
            let row = design.roster.particulars(&design.roster.members[place])?;
            Some(row.closing_before_credits? + accounts[place].added_back)
        };
        for policy in self.policies.iter_mut().filter(|policy| !policy.at_risk.is_nan()) {
            let place = policy.household as usize;
            let share = Lanes::all(policy.at_risk).per(Lanes::all(accounts[place].weight))[0];
            policy.at_risk = share * at_risk(place).unwrap_or(0.0).max(0.0);
        }
        let is_wrong = |&place: &usize| {
            let Accounts { opening, invested, added_back, .. } = accounts[place];
            // A last few units of money are all rounding.
            let slack = 1e-3 * opening.max(added_back.abs());
            let (least, most) = (LEAST_GROWTH * invested, MOST_GROWTH * opening + added_back.abs());
            at_risk(place).is_some_and(|own| own < least - slack || own > most + slack)
        };
        (0..accounts.len()).filter(is_wrong).collect()
    }

    /// Takes every policy through the year, and returns how the pot was shared out.
    pub fn project(&mut self) -> Shared {
        let design = self.priced.observed.design;
        let mut pot = Live::default();
        for set in sets(&mut self.policies) {
            let terms = self.priced.terms(set);
            let mut noting = Noting { pot: &mut pot, claims: Lanes::ZERO };
            let points = self.priced.points(set, &terms);
            project_year([&points], &design.sharing, &mut noting, |_, fate, _, statement| {
                for (lane, policy) in set.iter().enumerate().filter(|_| fate != Fate::Surrenders) {
                    let at_stake = &mut self.years[policy.household as usize].at_stake;
                    at_stake[fate.place()] += statement.released[lane];
                }
            });
            for (lane, policy) in set.iter().enumerate() {
                self.years[policy.household as usize].claim += noting.claims[lane];
            }
        }
        for set in sets(&mut self.policies) {
            let terms = self.priced.terms(set);
            let credits = Replayed::AtScale(Lanes::all(pot.shared.scale));
            let closed =
                statement(&self.priced.points(set, &terms), set[0].fate, &design.sharing, credits);
            for (lane, policy) in set.iter_mut().enumerate() {
                let year = &mut self.years[policy.household as usize];
                policy.closing = closed.closing.in_lane(lane);
                year.entries = year.entries.zip(&closed.entries, |sum, own| sum + own[lane]);
                year.paid += policy.opening.unpaid - policy.closing.unpaid;
                year.owed += self.priced.overpaid(policy, &terms, (&closed, lane));
            }
        }
        pot.shared
    }
}
