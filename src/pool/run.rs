//! One run of the pool, year by year.

use std::sync::Arc;

use super::classes::{Classes, Span};
use super::engine::{Accounts, Engine};
use super::entrants::{Batch, EntrantSampler, Intake};
use super::infinite::InfinitePool;
use super::ledger::Trace;
use super::lifetimes::{Lifetimes, Trend};
use super::member_loop::MemberLoop;
use super::pricing::Pricing;
use super::year::{Conditions, Totals};
use super::{Design, Profile};
use crate::contract::year::net_growth;
use crate::market::MarketPath;

/// A design at one size, with the tables that all its runs share.
pub struct Pool<'a> {
    pub design: &'a Design,
    pub size: usize,
    pub(super) classes: Classes,
    /// By year and line.
    pub(super) spans: Vec<Vec<Span>>,
    /// At the mean annuity rate.
    pricing: Arc<Pricing>,
    infinite: InfinitePool<'a>,
    /// The true mortality without its random shocks.
    typical: Lifetimes,
    trend: Trend,
    sampler: EntrantSampler<'a>,
}

#[derive(Clone, Copy, Debug)]
pub struct PoolYear {
    /// After the year's entrants and before its deaths.
    pub members: usize,
    pub joined: usize,
    pub totals: Totals,
}

/// The latest run, and the memory that the next one reuses.
pub struct Run<'a> {
    pub pool: &'a Pool<'a>,
    /// Counted from 0.
    pub number: usize,
    pub years: Vec<PoolYear>,
    pub market: MarketPath,
    /// The pool's, unless it depends on this run's draws.
    pricing: Arc<Pricing>,
    /// By year and fund.
    net_growth: Vec<f64>,
    pub(super) lifetimes: Lifetimes,
    accounts: Accounts,
}

impl<'a> Pool<'a> {
    /// `followed` are the retirees, whose cohorts need true rates too.
    pub fn new(design: &'a Design, size: usize, followed: &[Profile]) -> Self {
        let classes = Classes::new(design, followed);
        let trend = Trend::new(design, classes);
        let mut typical = Lifetimes::new(classes);
        typical.project(
            design,
            &trend,
            &design.basis.shocks.certain(design.start_year, design.years),
        );
        let annuity_rates = vec![design.mean_annuity_rate(); design.years];
        Self {
            design,
            size,
            classes,
            spans: classes.spans(),
            pricing: Arc::new(Pricing::new(design, classes, &annuity_rates)),
            infinite: InfinitePool::new(design, size, classes),
            typical,
            trend,
            sampler: EntrantSampler::new(design, classes),
        }
    }

    /// About how many bytes a pool and its runs on `threads` take.
    pub fn memory(
        design: &Design,
        size: usize,
        followed: &[Profile],
        engine: Engine,
        threads: usize,
    ) -> f64 {
        let classes = Classes::new(design, followed);
        let table = 8.0 * classes.count() as f64 * (classes.years + 1) as f64;
        let each_run = match engine {
            Engine::Ledger => 12.0 * table,
            Engine::Members => {
                2.0 * table + MemberLoop::BYTES_PER_MEMBER * design.most_members(size)
            }
        };
        2.0 * table + each_run * threads as f64
    }

    /// `net_growth` is by fund.
    fn conditions<'c>(
        &'c self,
        t: usize,
        pricing: &'c Pricing,
        net_growth: &'c [f64],
    ) -> Conditions<'c> {
        Conditions { t, sharing: self.design.sharing, pricing, net_growth, spans: &self.spans[t] }
    }

    /// How many members a run can expect to have in all, and how many member-years.
    pub fn expected_rows(&self) -> (f64, f64) {
        self.infinite.headcount(|t| self.typical.rates(t))
    }

    /// The infinite pool's credit per unit of claim in each year, if returns and deaths are as priced.
    pub fn priced_scales(&self) -> Vec<f64> {
        let Design { mean_returns, fee, years, .. } = self.design;
        let growth: Vec<f64> =
            mean_returns.iter().map(|mean| net_growth(1.0 + mean, *fee)).collect();
        let years = (0..*years).map(|t| self.conditions(t, &self.pricing, &growth));
        self.infinite.scales(years, |t| self.pricing.mortality(t))
    }
}

impl<'a> Run<'a> {
    pub fn new(pool: &'a Pool, engine: Engine) -> Self {
        Self {
            pool,
            number: 0,
            years: Vec::new(),
            market: MarketPath::default(),
            pricing: pool.pricing.clone(),
            net_growth: Vec::new(),
            lifetimes: Lifetimes::new(pool.classes),
            accounts: Accounts::new(engine, pool.classes),
        }
    }

    /// Draws the run's markets and mortality, and prices on them.
    fn draw(&mut self) {
        let design = self.pool.design;
        design.market.draw(design.seed, self.number, design.years, &mut self.market);
        self.net_growth.clear();
        for t in 0..design.years {
            self.net_growth
                .extend(self.market.growth(t).iter().map(|&growth| net_growth(growth, design.fee)));
        }
        let shock =
            design.basis.shocks.draw(design.seed, self.number, design.start_year, design.years);
        self.lifetimes.project(design, &self.pool.trend, &shock);
        if Pricing::is_random(design) {
            self.pricing =
                Arc::new(Pricing::new(design, self.pool.classes, &self.market.annuity_rate));
        }
    }

    /// Trace a run whose histories or audit are wanted.
    pub fn simulate(&mut self, number: usize, traced: bool) {
        let pool = self.pool;
        self.number = number;
        self.draw();
        self.accounts.clear(traced);
        self.years.clear();

        let mut intake = Intake::new(&pool.sampler, &self.lifetimes, number);
        let mut members = 0;
        for (t, growth) in self.net_growth.chunks(pool.classes.funds).enumerate() {
            let listed = pool.design.roster.joining(t).len();
            let drawn = pool.design.vacancies(pool.size, t, (members + listed) as f64) as usize;
            intake.year(t, drawn, |batch| self.accounts.admit(&batch));
            members += listed + drawn;
            let totals = self.accounts.close_year(pool.conditions(t, &self.pricing, growth));
            self.years.push(PoolYear { members, joined: listed + drawn, totals });
            members -= totals.died;
        }
    }

    pub(super) fn conditions(&self, t: usize) -> Conditions<'_> {
        let funds = self.pool.classes.funds;
        self.pool.conditions(t, &self.pricing, &self.net_growth[t * funds..][..funds])
    }

    /// The ledger's record of its classes, if it ran and was asked for one.
    pub(super) fn trace(&self) -> Option<&Trace> {
        self.accounts.trace()
    }

    /// Hands `take` every member again, with the year they joined in.
    pub(super) fn replay(&self, mut take: impl FnMut(usize, Batch)) {
        let design = self.pool.design;
        let mut intake = Intake::new(&self.pool.sampler, &self.lifetimes, self.number);
        for (t, year) in self.years.iter().enumerate() {
            intake.year(t, year.joined - design.roster.joining(t).len(), |batch| take(t, batch));
        }
    }

    /// The true q in year `t` of someone who had this profile in the first year.
    pub fn true_rate(&self, profile: Profile, t: usize) -> f64 {
        let (life, _) = self.pool.classes.place(profile, 0);
        self.lifetimes.rates(t)[life]
    }

    fn infinite_scales_under(&self, lifetimes: &Lifetimes) -> Vec<f64> {
        let years = (0..self.years.len()).map(|t| self.conditions(t));
        self.pool.infinite.scales(years, |t| lifetimes.rates(t))
    }

    /// The infinite pool's credit per unit of claim in each year, with this run's markets and mortality.
    pub fn infinite_scales(&self) -> Vec<f64> {
        self.infinite_scales_under(&self.lifetimes)
    }

    /// The same without random shocks to mortality.
    pub fn market_only_scales(&self) -> Vec<f64> {
        self.infinite_scales_under(&self.pool.typical)
    }

    /// What a unit pays each year in a traced run, while any founder of this profile is left.
    #[cfg(test)]
    pub fn incomes_per_unit(&self, profile: Profile) -> Vec<f64> {
        let (_, class) = self.pool.classes.place(profile, 0);
        let trace = self.trace().unwrap();
        let years = (0..self.years.len()).take_while(|&t| trace.units[t][class] > 0.0);
        years.map(|t| trace.value[t][class] * self.pricing.payout_rates(t)[class]).collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Scenario;
    use crate::contract::sharing::{Fairness, nominal_gain, pro_rata};
    use crate::contract::{Factor, Rate};
    use crate::study::Study;

    /// Men of 80 in one fund, all paid at once.
    fn design() -> Design {
        let settings =
            ["years=12", "pool.size=300", "pool.entrants={ female_share=0, age=80, fund.C=1 }"];
        let Study::Pool(study) = Scenario::load("chile-2021", &settings).unwrap().study else {
            unreachable!()
        };
        study.design
    }

    fn simulated<'a>(pool: &'a Pool, engine: Engine, number: usize) -> Run<'a> {
        let mut run = Run::new(pool, engine);
        // An earlier run must leave nothing behind.
        run.simulate(number + 1, true);
        run.simulate(number, true);
        run
    }

    fn assert_engines_agree(pool: &Pool) {
        let [members, ledger] =
            [Engine::Members, Engine::Ledger].map(|engine| simulated(pool, engine, 0));
        for (members, ledger) in members.years.iter().zip(&ledger.years) {
            let amounts =
                |year: Totals| [year.paid, year.assets, year.bequeathed, year.fair_credits];
            for (a, b) in amounts(members.totals).into_iter().zip(amounts(ledger.totals)) {
                assert!((a - b).abs() <= 1e-9 * b, "{a} against {b}");
            }
        }
    }

    #[test]
    fn a_contract_at_the_market_rate_is_priced_on_each_runs_own_rates() {
        let mut design = design();
        design.options[0].contract.rate = Rate::Market { spread: 0.01 };
        let rates = design.basis.pricing_rates(crate::mortality::Sex::Male, 1.0, 80, 2021);
        let pool = Pool::new(&design, design.size, &[]);
        for number in [0, 5] {
            let run = simulated(&pool, Engine::Members, number);
            run.each_member(|member| {
                for (t, year) in run.statements(member).enumerate().filter(|_| member.entry == 0) {
                    let wanted = Factor::AnnuityDue.payout_rate(
                        &rates,
                        t,
                        1.01 + run.market.annuity_rate[t],
                    );
                    assert!((year.payout / year.opening - wanted).abs() < 1e-14);
                }
            });
        }
        assert_engines_agree(&pool);
    }

    #[test]
    fn the_engines_agree_on_an_unfair_rule_that_pays_estates() {
        let mut design = design();
        design.sharing = pro_rata::RULE;
        design.sharing.estates_share = true;
        assert_engines_agree(&Pool::new(&design, design.size, &[]));
    }

    #[test]
    fn a_rule_that_is_not_linear_runs_on_the_member_loop_alone() {
        let mut design = design();
        // Only the first 2,000 of a balance has a claim.
        design.sharing = nominal_gain::RULE;
        design.sharing.by_balance = Some(|balance| f64::min(1.0, 2000.0 / balance));
        design.sharing.fairness = Fairness::Unfair;
        assert!(Engine::choose(Some(Engine::Ledger), design.sharing).is_err());
        let pool = Pool::new(&design, design.size, &[]);
        let run = simulated(&pool, Engine::choose(None, design.sharing).unwrap(), 0);

        let mut credits = 0.0;
        let mut capped = Vec::new();
        run.each_member(|member| {
            let year = run.statements(member).next().unwrap();
            if member.entry == 0 && member.death != Some(0) {
                credits += year.settlement.credit;
                capped.extend((year.at_risk > 2000.0).then_some(year.settlement.credit));
            }
        });
        assert!((credits / run.years[0].totals.released - 1.0).abs() < 1e-12);
        assert!(
            capped.len() > 100
                && capped.iter().all(|credit| (credit / capped[0] - 1.0).abs() < 1e-12)
        );
    }
}
