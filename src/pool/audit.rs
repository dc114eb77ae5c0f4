//! The fairness audit: what each kind of member gains from sharing, per unit of balance at risk.

use std::ops::AddAssign;

use super::{Design, Run};
use crate::mortality::Sex;
use crate::stats::percentiles;

const AGE_BAND: usize = 5;

/// Sums over one kind of member's years.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    /// Credits and estate payments, less forfeitures.
    pub gain: f64,
    pub at_risk: f64,
    /// Σ q · balance and Σ q · balance², by the true q: the mean of the forfeitures, and about
    /// their variance.
    pub expected_loss: f64,
    pub loss_variance: f64,
}

impl AddAssign for Tally {
    fn add_assign(&mut self, other: Self) {
        self.gain += other.gain;
        self.at_risk += other.at_risk;
        self.expected_loss += other.expected_loss;
        self.loss_variance += other.loss_variance;
    }
}

impl Tally {
    fn since(self, earlier: Self) -> Self {
        Self {
            gain: self.gain - earlier.gain,
            at_risk: self.at_risk - earlier.at_risk,
            expected_loss: self.expected_loss - earlier.expected_loss,
            loss_variance: self.loss_variance - earlier.loss_variance,
        }
    }

    /// From one unit's tally, that of members who hold `units`, whose squares sum to `squares`.
    fn times(self, units: f64, squares: f64) -> Self {
        Self {
            gain: self.gain * units,
            at_risk: self.at_risk * units,
            expected_loss: self.expected_loss * units,
            loss_variance: self.loss_variance * squares,
        }
    }
}

/// One unit of a class in one year.
#[derive(Clone, Copy, Default)]
struct Unit {
    if_alive: Tally,
    /// What dying adds to the gain.
    on_death: f64,
}

pub struct Audit {
    /// The dimension and category of each cell.
    pub cells: Vec<(String, String)>,
    /// The first cell of: sex, age band, fund, payout option, balance decile, mortality group.
    starts: [usize; 6],
    /// The premiums that part the deciles.
    edges: [f64; 9],
}

/// By year and class, in a traced run.
fn units(run: &Run) -> Vec<Unit> {
    let (pricing, trace) = (&run.pool.pricing, &run.trace);
    let count = run.pool.classes.count();
    let estates = run.pool.design.sharing.estates();
    let mut units = vec![Unit::default(); run.years.len() * count];
    for (t, year) in run.years.iter().enumerate() {
        let (payout, weight, rates) =
            (pricing.payout(t), pricing.weight(t), run.lifetimes.rates(t));
        for stretch in pricing.stretches(t) {
            let growth = run.net_growth(t, stretch.fund);
            let places = stretch.classes.clone().zip(stretch.lives.clone());
            for (class, life) in places.filter(|&(class, _)| trace.units[t][class] > 0.0) {
                let at_risk = trace.value[t][class] * (1.0 - payout[class]) * growth;
                let gain = year.totals.credit.unwrap_or_default().on(at_risk, weight[life]);
                let expected_loss = rates[life] * at_risk;
                // Where nobody can take a credit, the estate keeps the balance.
                let on_death = year.totals.credit.map_or(0.0, |_| (estates - 1.0) * gain - at_risk);
                units[t * count + class] = Unit {
                    if_alive: Tally {
                        gain,
                        at_risk,
                        expected_loss,
                        loss_variance: expected_loss * at_risk,
                    },
                    on_death,
                };
            }
        }
    }
    units
}

/// The roster's premiums, or else entrants'.
fn typical_premiums(design: &Design) -> Vec<f64> {
    if design.has_roster() {
        return design.roster.members.iter().map(|member| member.premium).collect();
    }
    design.entrant_premiums()
}

impl Audit {
    pub fn new(design: &Design) -> Self {
        let bands = (0..=crate::limits::AGE as usize).step_by(AGE_BAND);
        let dimensions: [(&str, Vec<String>); 6] = [
            ("sex", Sex::BOTH.map(|sex| sex.name().into()).into()),
            ("age_band", bands.map(|age| format!("{age}-{}", age + AGE_BAND - 1)).collect()),
            ("fund", design.market.funds.clone()),
            ("payout_option", design.options.iter().map(|option| option.name()).collect()),
            ("balance_decile", (1..=10).map(|decile| decile.to_string()).collect()),
            ("mortality_group", design.groups.iter().map(|group| group.name.clone()).collect()),
        ];
        let mut cells = Vec::new();
        let starts = dimensions.map(|(dimension, categories)| {
            let start = cells.len();
            cells.extend(categories.into_iter().map(|category| (dimension.into(), category)));
            start
        });
        let edges =
            percentiles(&typical_premiums(design), std::array::from_fn(|i| (i + 1) as f64 / 10.0));
        Self { cells, starts, edges }
    }

    /// Each cell's sums over the years of a traced run.
    pub fn tally(&self, run: &Run) -> Vec<Tally> {
        let units = units(run);
        let mut cells = vec![Tally::default(); self.cells.len()];
        let squares = self.by_member(run, &units, &mut cells);
        self.by_class(run, &units, &squares, &mut cells);
        cells
    }

    /// Fills the deciles, which cut across classes. Returns members' squared units, summed by year
    /// and class.
    fn by_member(&self, run: &Run, units: &[Unit], cells: &mut [Tally]) -> Vec<f64> {
        let count = run.pool.classes.count();
        let [.., deciles, _] = self.starts;
        // Running sums over the years turn each member's whole life into two look-ups.
        let mut before = vec![Tally::default(); units.len() + count];
        for (place, unit) in units.iter().enumerate() {
            before[place + count] = before[place];
            before[place + count] += unit.if_alive;
        }
        let mut squares = vec![0.0; units.len() + count];
        run.replay(|t, batch| {
            for (i, &premium) in batch.premium.iter().enumerate() {
                let class = batch.class[i] as usize;
                let held = premium / run.trace.value[t][class];
                let entry = t * count + class;
                let death = batch.death[i] as usize * count + class;
                let gone = if death < units.len() { death + count } else { death };
                let mut life = before[gone].since(before[entry]);
                life.gain += units.get(death).map_or(0.0, |unit| unit.on_death);
                let decile = self.edges.iter().filter(|&&edge| premium > edge).count();
                cells[deciles + decile] += life.times(held, held * held);
                squares[entry] += held * held;
                squares[gone] -= held * held;
            }
        });
        for place in 0..units.len() {
            squares[place + count] += squares[place];
        }
        squares
    }

    /// Fills every other dimension.
    fn by_class(&self, run: &Run, units: &[Unit], squares: &[f64], cells: &mut [Tally]) {
        let (classes, trace) = (run.pool.classes, &run.trace);
        let [sexes, ages, funds, options, _, groups] = self.starts;
        for t in 0..run.years.len() {
            for (line, stretch) in run.pool.pricing.stretches(t).iter().enumerate() {
                let mut of_line = Tally::default();
                for class in stretch.classes.clone().filter(|&class| trace.units[t][class] > 0.0) {
                    let place = t * classes.count() + class;
                    let held = trace.units[t][class];
                    // The bounds hold back the rounding that far richer members leave behind.
                    let squares = squares[place].clamp(0.0, held * held);
                    let mut tally = units[place].if_alive.times(held, squares);
                    tally.gain += trace.dying[t][class] * units[place].on_death;
                    cells[ages + classes.age(class % classes.cohorts, t) / AGE_BAND] += tally;
                    of_line += tally;
                }
                let (stratum, fund, option) = classes.line(line);
                let (sex, group) = classes.stratum(stratum);
                for cell in [sexes + sex as usize, funds + fund, options + option, groups + group] {
                    cells[cell] += of_line;
                }
            }
        }
    }
}
