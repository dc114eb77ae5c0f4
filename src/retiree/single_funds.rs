//! The funds of a single life under most contracts, taken through a year in several runs abreast.
//! It is a quick form of that part of [`household_account`](super::household_account), and gives
//! the same numbers.

use super::branch::{Fund, Setting, Year};
use super::credits::Contribution;
use super::flows::World;
use super::terms::Priced;
use crate::contract::covers::{ABREAST, Abreast};
use crate::contract::year::{Midyear, Refund, Settlement, Split, net_growth};
use crate::contract::{
    Bounds, Charges, Credit, Fate, Holding, Sharing, Smoothing, Stakes, State, Terms,
};
use crate::simd::{lanes_of, vectorized};

const LIVES: Fate = Fate::Survives(State::Member);

/// A fund as the year opens, with a lane for each run.
struct Leg {
    /// The first run's. Only the fields below can differ in the others.
    terms: Terms,
    charges: Charges,
    is_pooled: bool,
    has_begun: bool,
    pension_rate: Abreast<f64>,
    kept: Abreast<f64>,
    to_heirs: Abreast<f64>,
    weight: Abreast<f64>,
    balance: Abreast<f64>,
    unpaid: Abreast<f64>,
    net_growth: Abreast<f64>,
}

/// A [`Year`] for each run.
#[derive(Default)]
pub struct Years {
    payout: Abreast<f64>,
    reference: Abreast<f64>,
    received: Abreast<f64>,
    bequest: Abreast<f64>,
    invested: Abreast<f64>,
    at_risk: Abreast<f64>,
    credit: Abreast<f64>,
    worth: Abreast<f64>,
}

impl Years {
    #[inline(always)]
    pub fn of(&self, lane: usize) -> Year {
        Year {
            payout: self.payout[lane],
            reference: self.reference[lane],
            received: self.received[lane],
            bequest: self.bequest[lane],
            invested: self.invested[lane],
            at_risk: self.at_risk[lane],
            credit: self.credit[lane],
            worth: self.worth[lane],
        }
    }
}

/// One strategy's year.
pub struct SingleFunds<'a> {
    setting: Setting<'a>,
    world: World,
    /// By fund.
    prices: Vec<&'a Priced>,
    legs: Vec<Leg>,
}

#[inline(always)]
fn abreast(by_run: &[f64], first: usize) -> Abreast<f64> {
    let from = &by_run[first..][..ABREAST];
    lanes_of(|lane| from[lane])
}

impl<'a> SingleFunds<'a> {
    /// `None` where the household, the sharing rule or a contract needs the general form.
    pub fn new(setting: Setting<'a>, world: World, funds: &[Fund]) -> Option<Self> {
        let Setting { valuation, retiree, year } = setting;
        let goes_by_balance = |Fund { contract, .. }: &Fund| {
            contract.bounds == Bounds::NONE && !contract.is_smoothed() && !contract.has_money_back()
        };
        let is_usual = valuation.sharing.is_usual() && valuation.sharing.is_linear();
        (retiree.spouse.is_none() && is_usual && funds.iter().all(goes_by_balance)).then(|| {
            let prices = funds.iter().map(|fund| year.priced_in(world, &fund.contract)).collect();
            Self { setting, world, prices, legs: Vec::new() }
        })
    }

    /// Takes the runs from the `first` on through the year. It does nothing, and returns `None`, if
    /// they are too few, or if in any of them the retiree cannot be alive or nobody can take a credit.
    pub fn step(
        &mut self,
        first: usize,
        funds: &mut [Fund],
        dilution: &mut [f64],
    ) -> Option<Years> {
        let dilution = dilution[first..].first_chunk_mut()?;
        vectorized(
            #[inline(always)]
            || {
                let alive = abreast(&self.setting.year.chances.opening, first);
                if alive.iter().fold(false, |any, &chance| any | (chance <= 0.0)) {
                    return None;
                }
                self.load(first, funds);
                let (if_lives, diluted) = self.scales(first, LIVES, dilution)?;
                let (if_dies, _) = self.scales(first, Fate::Dies, dilution)?;
                *dilution = diluted;
                let mut years = self.open(first);
                self.close(first, LIVES, &if_lives, funds, &mut years);
                self.close(first, Fate::Dies, &if_dies, funds, &mut years);
                Some(years)
            },
        )
    }

    #[inline(always)]
    fn sharing(&self) -> Sharing {
        self.setting.valuation.sharing.known_usual()
    }

    #[inline(always)]
    fn load(&mut self, first: usize, funds: &[Fund]) {
        let Setting { valuation, retiree, year } = self.setting;
        let growth = abreast(&year.growth, first);
        self.legs.clear();
        for (Fund { contract, holdings }, priced) in funds.iter().zip(&self.prices) {
            let holdings = &holdings[first..][..ABREAST];
            let fee = contract.fee(valuation.fee);
            let mut leg = Leg {
                terms: *priced.now.of(first, State::Member),
                charges: contract.charges,
                is_pooled: contract.is_tontine(),
                has_begun: year.t >= contract.first_year(retiree.age),
                pension_rate: Abreast::default(),
                kept: Abreast::default(),
                to_heirs: Abreast::default(),
                weight: Abreast::default(),
                balance: lanes_of(|lane| holdings[lane].balance),
                unpaid: lanes_of(|lane| holdings[lane].unpaid),
                net_growth: lanes_of(|lane| net_growth(growth[lane], fee)),
            };
            for lane in 0..ABREAST {
                let Terms { pension_rate, stakes, .. } = priced.now.of(first + lane, State::Member);
                leg.pension_rate[lane] = *pension_rate;
                leg.kept[lane] = stakes.kept[State::Member as usize];
                leg.to_heirs[lane] = stakes.to_heirs;
                leg.weight[lane] = stakes.q;
            }
            valuation.sharing.fair_credits(&mut leg.weight);
            self.legs.push(leg);
        }
    }

    /// The credit per unit of claim if the retiree meets this `fate`, and next year's dilution.
    #[inline(always)]
    fn scales(
        &self,
        first: usize,
        fate: Fate,
        dilution: &Abreast<f64>,
    ) -> Option<(Abreast<f64>, Abreast<f64>)> {
        let Setting { retiree, year, .. } = self.setting;
        let sharing = self.sharing();
        let known = match self.world {
            _ if !self.legs.iter().any(|leg| leg.is_pooled) => [0.0; ABREAST],
            World::Infinite => abreast(&year.infinite_scales, first),
            World::MarketOnly => abreast(&year.market_only_scales, first),
            World::Simulated => {
                let [mut released, mut kept, mut claims] = [[0.0; ABREAST]; 3];
                for leg in &self.legs {
                    if !leg.is_pooled {
                        continue;
                    }
                    for lane in 0..ABREAST {
                        let split = leg.midyear(lane).split(fate).times(retiree.money());
                        released[lane] += split.released;
                        kept[lane] += split.kept;
                        claims[lane] += sharing.claimant(&split) * leg.weight[lane];
                    }
                }
                let members = year.members.among(first..first + ABREAST);
                let [mut scales, mut diluted] = [[0.0; ABREAST]; 2];
                let mut is_shared = true;
                for lane in 0..ABREAST {
                    let own = Contribution {
                        released: released[lane],
                        kept: kept[lane],
                        claims: claims[lane],
                    };
                    let (credit, next) = members(lane).credit_with(own, dilution[lane], sharing);
                    is_shared &= credit.is_some();
                    scales[lane] = credit.unwrap_or_default().scale;
                    diluted[lane] = next;
                }
                return is_shared.then_some((scales, diluted));
            }
        };
        Some((lanes_of(|lane| sharing.credit_at(known[lane]).scale), [1.0; ABREAST]))
    }

    /// Pays each fund's first instalment, and grows the rest.
    #[inline(always)]
    fn open(&self, first: usize) -> Years {
        let discount = abreast(&self.setting.year.opening_discount, first);
        let mut years = Years::default();
        for leg in &self.legs {
            let if_begun = |amount: f64| if leg.has_begun { amount } else { 0.0 };
            let if_pooled = |amount: f64| if leg.is_pooled { amount } else { 0.0 };
            for (lane, discount) in discount.into_iter().enumerate() {
                let midyear = leg.midyear(lane);
                let paid = leg.charges.net(midyear.paid);
                years.payout[lane] += leg.charges.net(midyear.pension);
                years.received[lane] += paid;
                years.worth[lane] += discount * (paid - leg.balance[lane]);
                years.reference[lane] += if_begun(leg.charges.net(midyear.reference));
                years.invested[lane] += if_pooled(leg.balance[lane] - midyear.paid);
                years.at_risk[lane] += if_pooled(midyear.at_risk);
            }
        }
        years
    }

    /// Settles the funds under one `fate`, and keeps what a survivor holds.
    #[inline(always)]
    fn close(
        &self,
        first: usize,
        fate: Fate,
        scales: &Abreast<f64>,
        funds: &mut [Fund],
        years: &mut Years,
    ) {
        let year = self.setting.year;
        let q = abreast(&year.chances.all_die, first);
        let discount = abreast(&year.closing_discount, first);
        for (leg, fund) in self.legs.iter().zip(funds) {
            let [mut balance, mut unpaid, mut last_pension] = [[0.0; ABREAST]; 3];
            for lane in 0..ABREAST {
                let chance = if fate == LIVES { 1.0 - q[lane] } else { q[lane] };
                let split = leg.midyear(lane).split(fate);
                let settlement = leg.settle(lane, &split, self.sharing(), scales[lane]);
                let paid_late = leg.charges.net(settlement.paid_late);
                years.received[lane] += chance * paid_late;
                years.bequest[lane] += settlement.bequest;
                years.worth[lane] +=
                    chance * discount[lane] * (paid_late + settlement.bequest + settlement.closing);
                if fate == LIVES {
                    years.credit[lane] += settlement.credit - settlement.forfeited;
                    let next = split.carried(settlement);
                    (balance[lane], unpaid[lane]) = (next.balance, next.unpaid);
                    last_pension[lane] = next.last_pension;
                }
            }
            if fate == LIVES {
                for (lane, holding) in fund.holdings[first..][..ABREAST].iter_mut().enumerate() {
                    *holding = Holding {
                        balance: balance[lane],
                        unpaid: unpaid[lane],
                        last_pension: last_pension[lane],
                    };
                }
            }
        }
    }
}

impl Leg {
    #[inline(always)]
    fn midyear(&self, lane: usize) -> Midyear {
        let terms = Terms {
            state: State::Member,
            pension_rate: self.pension_rate[lane],
            smoothing: Smoothing::NONE,
            stakes: Stakes {
                kept: [self.kept[lane]; 3],
                to_heirs: self.to_heirs[lane],
                q: f64::NAN,
            },
            refund: Refund::None,
            ..self.terms
        };
        let holding =
            Holding { balance: self.balance[lane], unpaid: self.unpaid[lane], last_pension: 0.0 };
        terms.open(holding, self.net_growth[lane])
    }

    #[inline(always)]
    fn settle(&self, lane: usize, split: &Split, sharing: Sharing, scale: f64) -> Settlement {
        if self.is_pooled {
            sharing.settle(split, self.weight[lane], Some(Credit { scale, pools_balances: false }))
        } else {
            split.settle_alone()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::super::conditions::Conditions;
    use super::super::flows::Flows;
    use super::super::household_account::HouseholdAccount;
    use super::super::strategy::solved_legs;
    use super::*;
    use crate::Scenario;
    use crate::pool::experience::{Block, Experience};
    use crate::pool::{Engine, Pool, Run};
    use crate::study::Study;

    /// Two whole sets abreast, and some over.
    const RUNS: usize = 2 * ABREAST + 3;

    const STRATEGIES: &str = "strategies={ \
        pw = { type = 'pw', factor = 'cnu', commission = 0.02 }, \
        tontina = { type = 'tontine', rate = 'pw', guarantee_years = 10, fee = 0.01 }, \
        heirs = { type = 'tontine', bequest_share = 0.3 }, \
        late = { type = 'deferred-tontine', age = 80 }, \
        renta = { type = 'annuity', guarantee_years = 5 }, \
        bridge = { type = 'temporal-deferred', years = 20 }, \
        blend = { type = 'blend', shares = { pw = 1, tontina = 1, late = 1, renta = 1 } } }";

    /// Every figure of every strategy: in the quick form, and in the general one.
    fn both_forms(settings: &[&str]) -> [Vec<f64>; 2] {
        let runs = format!("runs={RUNS}");
        let retiree = "retirees=[{ sex = 'male', age = 65, fund = 'D', balance = 3000 }]";
        let payout = "pool.entrants.payout={ immediate = 1, heirs = 1 }";
        let settings = [&[&runs, retiree, STRATEGIES, payout, "pool.size=200"], settings].concat();
        let Study::Pool(study) = Scenario::load("chile-2027", &settings).unwrap().study else {
            unreachable!()
        };
        let pool = Pool::new(&study.design, study.design.size, &study.lives);
        let mut run = Run::new(&pool, Engine::Ledger);
        let mut block = Block::new(0..RUNS);
        for number in 0..RUNS {
            run.simulate(number, false);
            block.record(&run, &study.lives);
            block.record_yardstick(&run);
        }
        let experience = Experience { years: study.design.years, blocks: vec![block] };
        // It changes no weight, but the quick form cannot know that.
        let mut general = study.valuation.clone();
        general.sharing.by_balance = Some(|_| 1.0);

        [(study.valuation, true), (general, false)].map(|(valuation, is_quick)| {
            let retiree = &valuation.retirees[0];
            let mut figures = Vec::new();
            for (strategy, world) in itertools::iproduct!(
                &valuation.strategies,
                [World::Simulated, World::Infinite, World::MarketOnly]
            ) {
                let legs = solved_legs(strategy, &valuation, retiree);
                let mut year =
                    Conditions::new(&valuation, retiree, [&legs[..]].into_iter(), RUNS, RUNS);
                let mut account = HouseholdAccount::new(retiree, &legs, world, RUNS);
                let mut flows = Flows::new(RUNS);
                for t in 0..retiree.lives().years().min(experience.years) {
                    year.load(t, &valuation, retiree, &experience);
                    account.step(&valuation, retiree, &year, &mut flows);
                    let Flows { payout, bequest, at_risk, credit_rate, details, .. } = &flows;
                    let invested = &details.as_ref().unwrap().invested;
                    figures
                        .extend([payout, bequest, at_risk, credit_rate, invested].map(Vec::clone));
                    figures.extend([flows.received().to_vec(), flows.reference().to_vec()]);
                }
                figures.push(account.moneys_worth(&year).batched().batches);

                let setting = Setting { valuation: &valuation, retiree, year: &year };
                let funds =
                    legs.iter().map(|leg| Fund { contract: leg.contract, holdings: vec![] });
                let funds = Vec::from_iter(funds);
                assert_eq!(SingleFunds::new(setting, world, &funds).is_some(), is_quick);
            }
            figures.concat()
        })
    }

    #[test]
    fn it_gives_the_general_accounts_numbers() {
        for settings in [
            &[][..],
            &["mortality.shock.level_sd=0.4", "payments=yearly"],
            // The last members die, and then nobody can take a credit.
            &["pool.size=3", "pool.enrolment=closed"],
        ] {
            let [quick, general] = both_forms(settings);
            assert_eq!(quick.len(), general.len());
            for (quick, general) in quick.into_iter().zip(general) {
                assert_eq!(quick, general, "{settings:?}");
            }
        }
    }
}
