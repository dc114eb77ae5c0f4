//! One run of the pool, year by year.

use super::catalogue::{Catalogue, ClassKey, MarketYear, RunQuotes};
use super::grouping::Engine;
use super::headcount::{Headcount, Heads};
use super::infinite::InfinitePool;
use super::ledger::Ledger;
use super::pool::Pool;
use super::pot::{Live, Shared};
use super::replay::Replay;
use super::sales::Member;
use super::totals::Totals;
use crate::contract::Owner;
use crate::lanes::vectorized;
use crate::market::MarketPath;
use crate::population::{Entrant, Intake, Membership, Ranking, TrueMortality};
use crate::pricing::Prices;
use crate::sampling::RunSeed;

/// Classes and prices are kept from run to run, up to this many tariffs or twice what one run needs.
pub(super) const TARIFFS_KEPT: usize = 4_000;

#[derive(Clone, Copy, Debug)]
pub struct PoolYear {
    pub heads: Heads,
    /// The entrants who are not on the roster, whatever they hold.
    drawn: usize,
    pub totals: Totals,
    pub pot: Shared,
}

/// What one run works out and the next can use again. No result depends on what is in it.
struct Cache<'a> {
    catalogue: Catalogue<'a>,
    /// The run's own prices, and the same without random shocks to mortality.
    prices: Prices,
    unshocked_prices: Prices,
    infinite: Option<InfinitePool>,
    /// How many tariffs its first run needed.
    first_needed: Option<usize>,
}

impl<'a> Cache<'a> {
    fn new(pool: &Pool<'a>) -> Self {
        Self {
            catalogue: Catalogue::new(pool.design, &pool.cohorts),
            prices: Prices::new(pool.typical_outlook()),
            unshocked_prices: Prices::new(pool.typical_outlook()),
            infinite: None,
            first_needed: None,
        }
    }

    /// Whether it has gathered too many kinds of household that only earlier runs had.
    fn is_overgrown(&mut self) -> bool {
        let count = self.catalogue.tariffs.count();
        count > 0 && count > TARIFFS_KEPT.max(2 * *self.first_needed.get_or_insert(count))
    }
}

/// The latest run, and the memory that the next one reuses.
pub struct Run<'a> {
    pub pool: &'a Pool<'a>,
    /// Counted from 0.
    pub number: usize,
    pub years: Vec<PoolYear>,
    pub market: MarketPath,
    pub mortality: TrueMortality,
    /// By year: the rank from which the state pension leaves households out, if it leaves any out.
    pub cutoffs: Vec<f64>,
    pub engine: Engine,
    /// Whether the run may be replayed or compared with the infinite pool. No result depends on it.
    pub is_revisited: bool,
    ledger: Ledger,
    ranking: Ranking,
    cache: Cache<'a>,
}

impl<'a> Run<'a> {
    pub fn new(pool: &'a Pool, engine: Engine) -> Self {
        Self {
            pool,
            number: 0,
            years: Vec::new(),
            market: MarketPath::default(),
            mortality: TrueMortality::new(&pool.cohorts, pool.design.years),
            engine,
            is_revisited: true,
            cutoffs: Vec::new(),
            ledger: Ledger::default(),
            ranking: Ranking::default(),
            cache: Cache::new(pool),
        }
    }

    /// Draws the run's markets and mortality, and drops the prices that they change.
    fn draw(&mut self) {
        let design = self.pool.design;
        let seed = RunSeed { seed: design.seed, run: self.number, sampling: design.sampling };
        design.market.draw(seed, design.years, &mut self.market);
        let shock = design.bases.members().shocks.draw(seed, design.start_year, design.years);
        self.mortality.project(design, &self.pool.improvements, &shock);

        if self.cache.is_overgrown() {
            self.cache = Cache::new(self.pool);
        }
        self.cache.catalogue.of_run = RunQuotes::default();
        // Prices that nothing will ask for again would only crowd the processor's cache.
        let are_its_own = design.revision.as_ref().is_some_and(|revision| revision.is_random());
        self.cache.prices.keeps_the_past = self.is_revisited || !are_its_own;
        self.cache.prices.renew(
            &self.cache.catalogue.tariffs,
            &self.market.annuity_rate,
            Some(shock),
        );
    }

    pub fn simulate(&mut self, number: usize) {
        let Pool { design, size, sampler, .. } = self.pool;
        self.number = number;
        self.draw();
        self.ledger.start(self.engine, design.years);
        self.ranking.start(design);
        self.years.clear();

        let Self { ledger, ranking, market, cache: Cache { catalogue, prices, .. }, .. } = self;
        let mut intake = Intake::new(sampler, &self.mortality, number);
        let mut headcount = Headcount::new(design.years);
        for t in 0..design.years {
            let present = headcount.households + design.counted_households(t);
            let drawn = design.vacancies(*size, t, present as f64) as usize;
            intake.year(t, drawn, |entrants| {
                entrants.iter().for_each(|entrant| ranking.add(entrant, design));
                admit((t, entrants), (catalogue, prices), ledger, &mut headcount)
            });

            let year =
                MarketYear { t, funds: market.growth(t), annuity_rates: &market.annuity_rate };
            let (totals, pot) = vectorized(
                #[inline(always)]
                || {
                    let (mut totals, mut pot) = (Totals::default(), Live::default());
                    ledger.open_year(year, catalogue, prices);
                    let all = 0..ledger.book.in_force.len();
                    ledger.book.project(
                        all,
                        &design.sharing,
                        &mut pot,
                        #[inline(always)]
                        |(_, contract), _, units, statement| {
                            // The rest are on their way to a tontine, or were bought beside one.
                            if contract.is_tontine() {
                                totals.add(units, statement);
                            }
                        },
                    );
                    (totals, pot.shared)
                },
            );
            ledger.close_year(t, catalogue, prices);
            self.years.push(PoolYear { heads: headcount.close_year(t), drawn, totals, pot });
        }
        self.cutoffs = self.ranking.cutoffs(design);
    }

    /// Hands `take` every household again, in order of entry and at least so many `at_once`, with the means
    /// to replay their years.
    pub fn replay(&mut self, at_once: usize, mut take: impl FnMut(&[Member], &mut Replay)) {
        let mut replay = Replay {
            catalogue: &mut self.cache.catalogue,
            prices: &mut self.cache.prices,
            ledger: &mut self.ledger,
            market: &self.market,
            mortality: &self.mortality,
            scales: &Vec::from_iter(self.years.iter().map(|year| year.pot.scale)),
        };
        let mut intake = Intake::new(&self.pool.sampler, &self.mortality, self.number);
        let mut members = Vec::new();
        for (t, year) in self.years.iter().enumerate() {
            intake.year(t, year.drawn, |entrants| {
                members.extend(
                    entrants.iter().map(|entrant| replay.catalogue.sell(entrant, replay.prices)),
                );
                if members.len() >= at_once {
                    take(&members, &mut replay);
                    members.clear();
                }
            });
        }
        take(&members, &mut replay);
    }

    /// The infinite pool's credit per unit of claim in each year: with this run's markets and
    /// mortality, and then without random shocks to mortality or the revisions that they bring.
    pub fn infinite_scales(&mut self) -> [Vec<f64>; 2] {
        let Cache { catalogue, prices, unshocked_prices, infinite, .. } = &mut self.cache;
        let infinite = infinite.get_or_insert_with(|| InfinitePool::new(self.pool, catalogue));
        unshocked_prices.renew(&catalogue.tariffs, &self.market.annuity_rate, None);
        [(prices, &self.mortality), (unshocked_prices, &self.pool.typical)].map(
            |(prices, mortality)| {
                let rates = |class: &ClassKey, t: usize| mortality.of_household(class.cohorts, t);
                let years = infinite.project(catalogue, prices, |t| self.market.growth(t), rates);
                years.iter().map(|year| year.scale).collect()
            },
        )
    }
}

/// Sells each of the `entrants` a product, counts them, and puts in the `ledger` their tontines, and the
/// accounts that will switch to one.
#[inline(never)]
fn admit(
    (t, entrants): (usize, &[Entrant]),
    (catalogue, prices): (&mut Catalogue, &mut Prices),
    ledger: &mut Ledger,
    headcount: &mut Headcount,
) {
    for entrant in entrants {
        let member = catalogue.sell(entrant, prices);
        let mut in_pool = None;
        let take_up = catalogue.design.take_up.as_ref();
        let is_pooled =
            |own: &Owner| take_up.is_none_or(|all| all.has_tontine[member.products[*own as usize]]);
        for owner in entrant.household.owners().filter(is_pooled) {
            let offer =
                catalogue.offer(member.as_buyer(owner), owner, member.products[owner as usize]);
            for part in &catalogue.offers.parts[offer] {
                let Some(from) = part.pooled_from else { continue };
                let arrival = catalogue.arrival(part, &member, 0, prices);
                let own = Membership { from: from.into(), exits: arrival.exits };
                in_pool = Some(in_pool.map_or(own, |known| own.or(known)));
                ledger.arrivals.push(arrival);
            }
        }
        headcount.admit(entrant, catalogue.design, in_pool);
    }
    ledger.admit(t, catalogue);
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Scenario;
    use crate::contract::sharing::{Fairness, nominal_gain, pro_rata};
    use crate::contract::{Entries, Rate, Surrender, annuity_due};
    use crate::population::Design;
    use crate::study::Study;

    fn design_of(scenario: &str, settings: &[&str]) -> Design {
        let Study::Pool(study) = Scenario::load(scenario, settings).unwrap().study else {
            unreachable!()
        };
        study.design
    }

    /// Men of 80 in one fund, all paid at once.
    fn design() -> Design {
        let entrants = "pool.entrants={ female_share=0, age=80, fund.C=1 }";
        design_of("chile-2021", &["years=12", "pool.size=300", entrants])
    }

    fn simulated<'a>(pool: &'a Pool, engine: Engine, number: usize) -> Run<'a> {
        let mut run = Run::new(pool, engine);
        // An earlier run must leave nothing behind.
        run.simulate(number + 1);
        run.simulate(number);
        run
    }

    /// The years of each household of the first year.
    fn founders(run: &mut Run) -> Vec<Vec<Entries>> {
        let (mut all, engine) = (Vec::new(), run.engine);
        run.replay(usize::MAX, |members, replay| {
            let founders =
                &members[..members.partition_point(|own| own.entrant.household.entry() == 0)];
            let histories = replay.histories(founders, engine);
            all.extend(histories.iter().map(|own| own.summed().map(|year| year.entries).collect()));
        });
        all
    }

    fn assert_grouping_changes_nothing(design: &Design) {
        let pool = Pool::new(design, design.size, &[]);
        let [members, ledger] =
            [Engine::Members, Engine::Ledger].map(|engine| simulated(&pool, engine, 0));
        for (members, ledger) in members.years.iter().zip(&ledger.years) {
            let amounts = |&PoolYear { totals, pot, .. }: &PoolYear| {
                let [paid, assets, bequeathed] =
                    [totals.paid, totals.assets, totals.bequeathed].map(|own| own.sum());
                [paid, assets, bequeathed, pot.released, pot.claims, pot.scale]
            };
            for (a, b) in amounts(members).into_iter().zip(amounts(ledger)) {
                assert!((a - b).abs() <= 1e-9 * b, "{a} against {b}");
            }
        }
    }

    #[test]
    fn a_contract_at_the_market_rate_is_priced_on_each_runs_own_rates() {
        let mut design = design();
        design.products[0].legs[0].contract.rate = Rate::Market { spread: 0.01 };
        let rates =
            design.bases.members().pricing_rates(crate::mortality::Sex::Male, 1.0, 80, 2021);
        let pool = Pool::new(&design, design.size, &[]);
        for number in [0, 5] {
            let mut run = simulated(&pool, Engine::Members, number);
            for (t, year) in founders(&mut run).iter().flat_map(|years| years.iter().enumerate()) {
                let wanted = 1.0 / annuity_due(&rates[t..], 0.01 + run.market.annuity_rate[t]);
                assert!((year.payout / year.opening - wanted).abs() < 1e-14);
            }
        }
        assert_grouping_changes_nothing(&design);
    }

    #[test]
    fn the_infinite_pools_group_gain_under_surrender_is_the_formulas() {
        let (b, a, c) = (0.04, 0.3, 0.1);
        let mut design = design();
        design.bases.0[0].shocks = Default::default();
        design.products.truncate(1);
        design.entrants.options = vec![1.0];
        design.products[0].legs[0].contract.surrender =
            Some(Surrender { rate: b, if_dying: a, charge: c });
        let q = design.bases.members().pricing_rates(crate::mortality::Sex::Male, 1.0, 80, 2021)[0];
        let pool = Pool::new(&design, design.size, &[]);
        let wanted = (q * (1.0 - a) + c * (a * q + b * (1.0 - q))) / (q * (1.0 - b));
        let [scales, _] = simulated(&pool, Engine::Ledger, 0).infinite_scales();
        assert!((scales[0] - wanted).abs() < 1e-12, "{} against {wanted}", scales[0]);
    }

    #[test]
    fn grouping_changes_nothing_under_an_unfair_rule_that_pays_estates() {
        let mut design = design();
        design.sharing = pro_rata::RULE;
        design.sharing.estates_share = true;
        assert_grouping_changes_nothing(&design);
    }

    #[test]
    fn grouping_changes_nothing_where_units_become_worthless_or_far_apart() {
        for settings in [
            // These pay out the whole balance of the very old, whose classes the widowed then join.
            &[
                "strategies.tontina={ type = 'tontine', factor = 'cnu' }",
                "payments=yearly",
                "pool.entrants.age=[98, 108]",
                "pool.entrants.spouse_age_gap=[-30, -25]",
            ][..],
            &["pool.entrants.balance={ log_uniform = [0.01, 1e10] }", "pool.enrolment=closed"],
            &[
                "market.glides.G={ 62 = { C = 1 }, 80 = { E = 1 } }",
                "pool.entrants.fund={ G = 2, D = 1 }",
            ],
        ] {
            assert_grouping_changes_nothing(&design_of(
                "chile-2027",
                &[&["pool.size=600"], settings].concat(),
            ));
        }
    }

    #[test]
    fn a_run_is_the_same_whatever_earlier_runs_left_in_the_cache() {
        let wide = [
            "pool.size=100",
            "pool.entrants.spouse_age_gap=[-30, 20]",
            "pool.entrants.age=[55, 85]",
        ];
        let design = design_of("chile-2027", &wide);
        let pool = Pool::new(&design, design.size, &[]);
        let assets = |run: &Run| Vec::from_iter(run.years.iter().map(|year| year.totals.assets));
        let mut run = Run::new(&pool, Engine::Ledger);
        for number in 0..40 {
            run.is_revisited = number % 3 == 0;
            run.simulate(number);
            let mut fresh = Run::new(&pool, Engine::Ledger);
            fresh.simulate(number);
            assert_eq!(assets(&run), assets(&fresh));
            assert!(run.cache.catalogue.tariffs.count() < 2 * TARIFFS_KEPT);
        }
    }

    #[test]
    fn households_are_not_grouped_under_a_rule_that_is_not_linear() {
        let mut design = design();
        // Only the first 2,000 of a balance has a claim.
        design.sharing = nominal_gain::RULE;
        design.sharing.by_balance = Some(|balance| f64::min(1.0, 2000.0 / balance));
        design.sharing.fairness = Fairness::Unfair;
        assert!(Engine::choose(Some(Engine::Ledger), &design).is_err());
        let pool = Pool::new(&design, design.size, &[]);
        let mut run = simulated(&pool, Engine::choose(None, &design).unwrap(), 0);

        let survivors = founders(&mut run).into_iter().filter(|years| years.len() > 1);
        let first_years = Vec::from_iter(survivors.map(|years| years[0]));
        let credits: f64 = first_years.iter().map(|year| year.credit).sum();
        assert!((credits / run.years[0].pot.released - 1.0).abs() < 1e-12);
        let capped =
            Vec::from_iter(first_years.iter().filter(|year| year.closing - year.credit > 2000.0));
        assert!(capped.len() > 100);
        assert!(capped.iter().all(|year| (year.credit / capped[0].credit - 1.0).abs() < 1e-12));
    }
}
