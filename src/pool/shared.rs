//! What all the runs of a pool share.

use std::sync::{Arc, OnceLock};

use super::block_terms::{BlockTerms, YearTerms};
use super::census::Queue;
use super::classes::{Classes, Span};
use super::cohorts::{Cohort, Cohorts};
use super::engine::Engine;
use super::entrants::EntrantSampler;
use super::growth::GrowthByYear;
use super::household_classes::HouseholdClasses;
use super::household_ledger::HouseholdLedger;
use super::infinite::InfinitePool;
use super::infinite_classes::{ClassInflows, InfiniteClasses};
use super::infinite_households::{ExpectedYear, InfiniteHouseholds};
use super::inflows::Inflows;
use super::member_loop::MemberLoop;
use super::offers::Offers;
use super::prices::{PooledTerms, Prices};
use super::sales::Sales;
use super::schedule::Outlook;
use super::tariffs::Tariffs;
use super::true_mortality::{Trends, TrueMortality};
use super::unpooled::UnpooledPrices;
use super::year::{ClassConditions, Conditions, HouseholdConditions};
use crate::contract::covers::ABREAST;
use crate::population::{Design, Followed};

/// A design at one size, with its tables.
pub struct Pool<'a> {
    pub design: &'a Design,
    pub size: usize,
    pub(super) classes: Classes,
    /// By year and line.
    pub(super) spans: Vec<Vec<Span>>,
    household_classes: OnceLock<HouseholdClasses>,
    class_inflows: OnceLock<ClassInflows>,
    offers: OnceLock<Offers>,
    inflows: OnceLock<Inflows>,
    pub(super) prices: Arc<Prices>,
    unpooled_prices: OnceLock<UnpooledPrices>,
    /// For a [plain](Design::is_plain) design.
    pub(super) plain_infinite: Option<InfinitePool<'a>>,
    /// The true mortality without its random shocks.
    pub(super) typical: TrueMortality,
    pub(super) trends: Trends,
    pub(super) sampler: EntrantSampler<'a>,
}

impl<'a> Pool<'a> {
    /// The `followed` need true rates too.
    pub fn new(design: &'a Design, size: usize, followed: &[Followed]) -> Self {
        let classes = Classes::new(design, followed);
        let trends = Trends::new(design, classes, followed);
        let mut typical = TrueMortality::new(&trends);
        let certain = design.basis.shocks.certain(design.start_year, design.years);
        typical.project(design, &trends, &certain);
        Self {
            design,
            size,
            classes,
            spans: classes.spans(),
            household_classes: OnceLock::new(),
            class_inflows: OnceLock::new(),
            offers: OnceLock::new(),
            inflows: OnceLock::new(),
            unpooled_prices: OnceLock::new(),
            prices: Arc::new(Prices::typical(design)),
            plain_infinite: design.is_plain().then(|| InfinitePool::new(design, size, classes)),
            typical,
            sampler: EntrantSampler::new(design, classes, trends.spouse_classes()),
            trends,
        }
    }

    /// About how many bytes a pool and its runs on `threads` take.
    pub fn memory(
        design: &Design,
        size: usize,
        followed: &[Followed],
        engine: Engine,
        threads: usize,
    ) -> f64 {
        let classes = Classes::new(design, followed);
        let table = 8.0 * classes.count() as f64 * (classes.years + 1) as f64;
        let each_run = match engine {
            Engine::Ledger if design.moves_by_class() => 12.0 * table,
            Engine::Ledger => {
                2.0 * table + HouseholdLedger::BYTES_PER_HOUSEHOLD * design.most_accounts(size)
            }
            Engine::Members => {
                let waiting = design.census.map_or(0, |_| Queue::BYTES_PER_MEMBER) as f64;
                2.0 * table + (MemberLoop::BYTES_PER_MEMBER + waiting) * design.most_accounts(size)
            }
        };
        let mut terms = 0.0;
        if engine == Engine::Members || !design.is_plain() {
            let of_a_run = usize::from(UnpooledPrices::are_random(design))
                + usize::from(Prices::follow_mortality(design));
            let tables = 1 + of_a_run * threads;
            let legs = design.products.iter().flat_map(|product| &product.legs);
            let most: f64 = legs.map(|leg| Tariffs::most_terms(design, &leg.contract)).sum();
            terms = (tables * size_of::<PooledTerms>()) as f64 * most + Offers::bytes(design);
        }
        if design.is_linear() && !design.is_plain() {
            let tables = 1 + usize::from(Prices::are_random(design)) * threads;
            let each = size_of::<BlockTerms>() / ABREAST;
            terms += (tables * each) as f64 * HouseholdClasses::most_class_years(design);
        }
        2.0 * table + terms + each_run * threads as f64
    }

    /// For a [linear](Design::is_linear) design.
    pub(super) fn household_classes(&self) -> &HouseholdClasses {
        self.household_classes.get_or_init(|| {
            HouseholdClasses::new(self.design, self.classes, self.trends.spouse_classes())
        })
    }

    pub(super) fn infinite_classes(&self) -> InfiniteClasses<'_> {
        let classes = self.household_classes();
        let inflows = self.class_inflows.get_or_init(|| ClassInflows::new(self.design, classes));
        InfiniteClasses::new(self.design, self.size, classes, inflows)
    }

    pub(super) fn offers(&self) -> &Offers {
        self.offers
            .get_or_init(|| Offers::new(self.design, self.classes, self.trends.spouse_classes()))
    }

    pub(super) fn cohorts(&self) -> &Cohorts {
        &self.offers().cohorts
    }

    /// At these `prices`. Withdrawals and annuities are at a run's own, or else at the typical ones.
    pub(super) fn sales<'c: 'run, 'run>(
        &'c self,
        prices: &'run Prices,
        unpooled: Option<&'run UnpooledPrices>,
    ) -> Sales<'c, 'run> {
        let design = self.design;
        let offers = self.offers();
        let typical = || UnpooledPrices::new(design, &offers.unpooled, Outlook::typical(design));
        Sales {
            design,
            offers,
            pooled: prices.by_cohort(design, &offers.cohorts),
            unpooled: unpooled.unwrap_or_else(|| self.unpooled_prices.get_or_init(typical)),
        }
    }

    pub(super) fn inflows(&self) -> &Inflows {
        self.inflows.get_or_init(|| Inflows::new(self.sales(&self.prices, None)))
    }

    pub(super) fn conditions<'c>(
        &'c self,
        t: usize,
        prices: &'c Prices,
        net_growth: &'c GrowthByYear,
    ) -> Conditions<'c> {
        let pricing = prices.by_class(self.design, self.classes);
        let net_growth = net_growth.year(t);
        Conditions { t, sharing: self.design.sharing, pricing, net_growth, spans: &self.spans[t] }
    }

    /// `terms` are those from year `t` on.
    pub(super) fn class_conditions<'c>(
        &'c self,
        t: usize,
        terms: &'c [YearTerms],
        growth: &'c GrowthByYear,
    ) -> ClassConditions<'c> {
        let Design { sharing, fee, benefits, .. } = *self.design;
        let late = benefits.payments.late();
        let (terms, next_terms) = (&terms[0], terms.get(1));
        ClassConditions { t, sharing, terms, next_terms, late, growth: growth.year(t), fee }
    }

    pub(super) fn household_conditions<'c>(
        &'c self,
        t: usize,
        prices: &'c Prices,
        growth: &'c GrowthByYear,
    ) -> HouseholdConditions<'c> {
        let Design { sharing, fee, .. } = *self.design;
        let cohorts = self.cohorts();
        let terms = prices.by_cohort(self.design, cohorts);
        let options = &self.design.options;
        HouseholdConditions { t, sharing, options, cohorts, terms, growth: growth.year(t), fee }
    }

    pub(super) fn infinite_households(&self) -> InfiniteHouseholds<'_> {
        InfiniteHouseholds::new(self.design, self.size, self.cohorts(), self.inflows())
    }

    /// How many households a run can expect to have in all, and how many household-years.
    pub fn expected_rows(&self) -> (f64, f64) {
        if let Some(infinite) = &self.plain_infinite {
            return infinite.headcount(|t| self.typical.members.rates(t));
        }
        let add =
            |(joined, years), year: ExpectedYear| (joined + year.joined, years + year.households);
        self.expected_years().into_iter().fold((0.0, 0.0), add)
    }

    /// The infinite pool's, at mean returns and without random shocks.
    pub(super) fn expected_years(&self) -> Vec<ExpectedYear> {
        let growth = GrowthByYear::expected(self.design, self.classes);
        let mut infinite = self.infinite_households();
        let year = |t: usize| {
            let conditions = self.household_conditions(t, &self.prices, &growth);
            infinite.close_year(conditions, |cohort| cohort.mortality(self.typical.rates(t)))
        };
        (0..self.design.years).map(year).collect()
    }

    /// The infinite pool's credit per unit of claim in each year, if returns and deaths are as priced.
    pub fn priced_scales(&self) -> Vec<f64> {
        let growth = GrowthByYear::expected(self.design, self.classes);
        let years = 0..self.design.years;
        // If all goes as priced, there is nothing to revise.
        let prices = Prices::new(Outlook { shock: None, ..Outlook::typical(self.design) });
        if let Some(infinite) = &self.plain_infinite {
            let net = growth.net(self.design.fee);
            let pricing = prices.by_class(self.design, self.classes);
            let years = years.map(|t| self.conditions(t, &prices, &net));
            return infinite.scales(years, |t| pricing.mortality(t));
        }
        let mut infinite = self.infinite_households();
        let scale = |t: usize| {
            let priced = |cohort: &Cohort| {
                self.cohorts().as_first_priced(cohort).mortality(t - cohort.first)
            };
            infinite.close_year(self.household_conditions(t, &prices, &growth), priced).scale
        };
        years.map(scale).collect()
    }
}
