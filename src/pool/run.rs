//! One run of the pool, year by year.

use std::cell::RefCell;
use std::ops::Range;
use std::sync::Arc;

use super::accounts::Accounts;
use super::admission::Admission;
use super::block_terms::YearTerms;
use super::census::{Census, Income, year_by_year};
use super::engine::Engine;
use super::entrants::{Batch, Intake};
use super::growth::GrowthByYear;
use super::history::History;
use super::ledger::Trace;
use super::prices::Prices;
use super::sales::{LeastPremiums, Member, Sales};
use super::schedule::Outlook;
use super::shared::Pool;
use super::statement::Statement;
use super::true_mortality::TrueMortality;
use super::unpooled::UnpooledPrices;
use super::year::{Conditions, PoolYear};
use crate::market::MarketPath;
use crate::population::Followed;

/// The latest run, and the memory that the next one reuses.
pub struct Run<'a> {
    pub pool: &'a Pool<'a>,
    /// Counted from 0.
    pub number: usize,
    pub years: Vec<PoolYear>,
    pub market: MarketPath,
    /// The pool's, unless it depends on this run's draws.
    prices: Arc<Prices>,
    unpooled_prices: Option<UnpooledPrices>,
    pub(super) growth: GrowthByYear,
    /// After the pool's fee.
    net_growth: GrowthByYear,
    pub(super) mortality: TrueMortality,
    accounts: Accounts<'a>,
    /// Where the household classes are priced.
    pricing_room: RefCell<Vec<YearTerms>>,
    /// How many of the first runs will be asked for their [infinite pool](Self::infinite_scales).
    compared: usize,
    /// Its scales, if they were worked out beside the ledger's years.
    infinite: Vec<f64>,
    /// If the design has one.
    pub census: Option<Census<'a>>,
}

impl<'a> Run<'a> {
    pub fn new(pool: &'a Pool, engine: Engine) -> Self {
        Self {
            pool,
            number: 0,
            years: Vec::new(),
            market: MarketPath::default(),
            prices: pool.prices.clone(),
            unpooled_prices: None,
            growth: GrowthByYear::default(),
            net_growth: GrowthByYear::default(),
            mortality: TrueMortality::new(&pool.trends),
            accounts: Accounts::new(engine, pool),
            compared: 0,
            infinite: Vec::new(),
            census: None,
            pricing_room: RefCell::default(),
        }
    }

    /// Says how many of the first `runs` will be asked for their infinite pool, which makes that quicker.
    pub fn comparing(self, runs: usize) -> Self {
        Self { compared: runs, ..self }
    }

    /// Draws the run's markets and mortality, and prices on them.
    fn draw(&mut self) {
        let design = self.pool.design;
        design.market.draw(design.seed, self.number, design.years, &mut self.market);
        self.growth = GrowthByYear::new(design, self.pool.classes, |t| self.market.growth(t));
        self.net_growth = self.growth.net(design.fee);
        let shock =
            design.basis.shocks.draw(design.seed, self.number, design.start_year, design.years);
        self.mortality.project(design, &self.pool.trends, &shock);
        let outlook =
            Outlook { annuity_rates: self.market.annuity_rate.clone(), shock: Some(shock) };

        if design.census.is_some() && UnpooledPrices::are_random(design) {
            let tariffs = &self.pool.offers().unpooled;
            self.unpooled_prices = Some(UnpooledPrices::new(design, tariffs, outlook.clone()));
        }
        if Prices::are_random(design) {
            self.prices = Arc::new(Prices::new(outlook));
        }
    }

    /// Trace a run whose histories or audit are wanted.
    pub fn simulate(&mut self, number: usize, traced: bool) {
        let pool = self.pool;
        self.number = number;
        self.draw();
        self.accounts.clear(traced);
        self.years.clear();
        self.infinite.clear();
        if traced && matches!(self.accounts, Accounts::Households(_)) {
            // The audit needs every year's terms again, so they are worked out once and kept.
            self.household_terms();
        }

        let mut intake = Intake::new(&pool.sampler, &self.mortality, number);
        let mut admission = Admission::new(pool.design);
        let mut household_terms = matches!(self.accounts, Accounts::Households(_)).then(|| {
            let room = self.pricing_room.get_mut();
            self.prices.year_by_year(pool.design, pool.household_classes(), room)
        });
        // It goes in step with the ledger, so that each year is priced once for both.
        let mut infinite =
            (household_terms.is_some() && number < self.compared && pool.plain_infinite.is_none())
                .then(|| pool.infinite_classes());
        let mut members = 0;
        for t in 0..pool.design.years {
            let listed = pool.design.roster.joining(t).len();
            let present = members + admission.outside + listed;
            let drawn = pool.design.vacancies(pool.size, t, present as f64) as usize;
            let (joined, totals) = match &mut self.accounts {
                Accounts::Ledger(ledger) => {
                    intake.year(t, drawn, |batch| ledger.admit(&batch));
                    (
                        listed + drawn,
                        ledger.close_year(pool.conditions(t, &self.prices, &self.net_growth)),
                    )
                }
                Accounts::Households(ledger) => {
                    intake.year(t, drawn, |batch| ledger.admit(&batch, t));
                    let terms = household_terms.as_mut().map_or(&[][..], |terms| terms.since(t));
                    let year = pool.class_conditions(t, terms, &self.growth);
                    let totals = ledger.close_year(year);
                    if let Some(infinite) = &mut infinite {
                        self.infinite.push(infinite.close_year(year, self.mortality.rates(t)));
                    }
                    (listed + drawn, totals)
                }
                Accounts::Members(accounts) => {
                    let sales = pool.sales(&self.prices, self.unpooled_prices.as_ref());
                    let joined =
                        admission.year(t, drawn, &mut intake, sales, &self.growth, accounts);
                    (
                        joined,
                        accounts.close_year(pool.household_conditions(
                            t,
                            &self.prices,
                            &self.growth,
                        )),
                    )
                }
            };
            members += joined;
            self.years.push(PoolYear { members, joined, drawn, totals });
            members -= totals.died;
        }
        if let Some(census) = &mut admission.census {
            census.finish(&self.history());
        }
        self.census = admission.census;
    }

    pub(super) fn sales(&self) -> Sales<'a, '_> {
        self.pool.sales(&self.prices, self.unpooled_prices.as_ref())
    }

    pub(super) fn conditions(&self, t: usize) -> Conditions<'_> {
        self.pool.conditions(t, &self.prices, &self.net_growth)
    }

    /// By year.
    pub(super) fn household_terms(&self) -> &[YearTerms] {
        self.prices.by_household_class(self.pool.design, self.pool.household_classes())
    }

    /// The ledger's record of its classes, if it ran and was asked for one.
    pub(super) fn trace(&self) -> Option<&Trace> {
        self.accounts.trace()
    }

    /// Hands `take` every member again, with the year they joined in.
    pub(super) fn replay(&self, mut take: impl FnMut(usize, Batch)) {
        let mut intake = Intake::new(&self.pool.sampler, &self.mortality, self.number);
        for (t, year) in self.years.iter().enumerate() {
            intake.year(t, year.drawn, |batch| take(t, batch));
        }
    }

    /// Hands `take` every household again, in order of entry.
    pub fn each_member(&self, mut take: impl FnMut(&Member)) {
        let sales = self.sales();
        let mut least = LeastPremiums::default();
        self.replay(|entry, batch| sales.each_member(&batch, entry, &mut least, &mut take));
    }

    pub(super) fn history(&self) -> History<'_> {
        History { sales: self.sales(), growth: &self.growth, years: &self.years }
    }

    pub fn years_of(&self, member: &Member) -> Range<usize> {
        member.years(self.years.len())
    }

    /// The household's statement for each of its years.
    pub fn statements(&self, member: &Member) -> Vec<Statement> {
        self.history().statements(member, self.trace())
    }

    /// Its income in each of those years. It is empty without a census.
    pub fn incomes(&self, member: &Member, statements: &[Statement]) -> Vec<Income> {
        let Some(incomes) = &self.pool.design.census else { return Vec::new() };
        year_by_year(self.sales(), incomes, member, statements)
    }

    pub fn true_rate(&self, followed: Followed, t: usize) -> f64 {
        self.mortality.of(followed, t)
    }

    fn infinite_scales_under(&self, mortality: &TrueMortality, prices: &Prices) -> Vec<f64> {
        match &self.pool.plain_infinite {
            Some(infinite) => {
                let years = (0..self.years.len())
                    .map(|t| self.pool.conditions(t, prices, &self.net_growth));
                infinite.scales(years, |t| mortality.members.rates(t))
            }
            None if self.pool.design.is_linear() => self.infinite_class_scales(mortality, prices),
            None => self.infinite_household_scales(mortality, prices),
        }
    }

    fn infinite_class_scales(&self, mortality: &TrueMortality, prices: &Prices) -> Vec<f64> {
        let pool = self.pool;
        let mut infinite = pool.infinite_classes();
        let mut room = self.pricing_room.borrow_mut();
        let mut terms = prices.year_by_year(pool.design, pool.household_classes(), &mut room);
        let scale = |t: usize| {
            let year = pool.class_conditions(t, terms.since(t), &self.growth);
            infinite.close_year(year, mortality.rates(t))
        };
        (0..self.years.len()).map(scale).collect()
    }

    fn infinite_household_scales(&self, mortality: &TrueMortality, prices: &Prices) -> Vec<f64> {
        let mut infinite = self.pool.infinite_households();
        let scale = |t: usize| {
            let rates = mortality.rates(t);
            let year = self.pool.household_conditions(t, prices, &self.growth);
            infinite.close_year(year, |cohort| cohort.mortality(rates)).scale
        };
        (0..self.years.len()).map(scale).collect()
    }

    /// The infinite pool's credit per unit of claim in each year, with this run's markets and mortality.
    pub fn infinite_scales(&self) -> Vec<f64> {
        if !self.infinite.is_empty() {
            return self.infinite.clone();
        }
        self.infinite_scales_under(&self.mortality, &self.prices)
    }

    /// The same without random shocks to mortality, and so without the revisions that they bring.
    pub fn market_only_scales(&self) -> Vec<f64> {
        let design = self.pool.design;
        let prices = match &design.revision {
            _ if !Prices::follow_the_market(design) => self.pool.prices.clone(),
            Some(revision) if revision.is_random() => {
                let annuity_rates = self.market.annuity_rate.clone();
                Arc::new(Prices::new(Outlook { annuity_rates, shock: Some(revision.shock(None)) }))
            }
            _ => self.prices.clone(),
        };
        self.infinite_scales_under(&self.pool.typical, &prices)
    }

    /// What a unit pays each year in a traced run, while any founder of this profile is left.
    #[cfg(test)]
    pub fn incomes_per_unit(&self, profile: crate::population::Profile) -> Vec<f64> {
        let (_, class) = self.pool.classes.place(profile, 0);
        let trace = self.trace().unwrap();
        let years = (0..self.years.len()).take_while(|&t| trace.units[t][class] > 0.0);
        years
            .map(|t| trace.value[t][class] * self.conditions(t).pricing.payout_rates(t)[class])
            .collect()
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::Scenario;
    use crate::contract::Rate;
    use crate::contract::factor::annuity_due;
    use crate::contract::sharing::{Fairness, nominal_gain, pro_rata};
    use crate::pool::year::Totals;
    use crate::population::Design;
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
        design.options[0].rate = Rate::Market { spread: 0.01 };
        let rates = design.basis.pricing_rates(crate::mortality::Sex::Male, 1.0, 80, 2021);
        let pool = Pool::new(&design, design.size, &[]);
        for number in [0, 5] {
            let run = simulated(&pool, Engine::Members, number);
            run.each_member(|member| {
                for (t, year) in
                    run.statements(member).iter().enumerate().filter(|_| member.entry == 0)
                {
                    let wanted = 1.0 / annuity_due(&rates[t..], 1.01 + run.market.annuity_rate[t]);
                    assert!((year.payout / year.opening - wanted).abs() < 1e-14);
                }
            });
        }
        assert_engines_agree(&pool);
    }

    #[test]
    fn the_infinite_pools_two_forms_agree_under_every_rule() {
        for &sharing in crate::contract::sharing::RULES {
            let mut design = Design { sharing, ..design() };
            design.basis.shocks.level_sd = 0.3;
            let pool = Pool::new(&design, design.size, &[]);
            let run = simulated(&pool, Engine::Ledger, 0);
            let general = run.infinite_household_scales(&run.mortality, &run.prices);
            for (quick, general) in run.infinite_scales().into_iter().zip(general) {
                assert!((quick / general - 1.0).abs() < 1e-12, "{quick} against {general}");
            }
        }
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
        assert!(Engine::choose(Some(Engine::Ledger), &design).is_err());
        let pool = Pool::new(&design, design.size, &[]);
        let run = simulated(&pool, Engine::choose(None, &design).unwrap(), 0);

        let mut credits = 0.0;
        let mut capped = Vec::new();
        run.each_member(|member| {
            let year = run.statements(member)[0];
            if member.entry == 0 && member.deaths.member > 0 {
                credits += year.credit;
                capped.extend((year.closing - year.credit > 2000.0).then_some(year.credit));
            }
        });
        assert!((credits / run.years[0].totals.released - 1.0).abs() < 1e-12);
        assert!(
            capped.len() > 100
                && capped.iter().all(|credit| (credit / capped[0] - 1.0).abs() < 1e-12)
        );
    }
}
