//! The fairness audit: what each kind of member gains from sharing, per unit of balance at risk.

use super::{Design, Run};
use crate::mortality::Sex;
use crate::stats::percentiles;

const AGE_BAND: usize = 5;

pub struct Audit {
    /// The dimension and category of each cell.
    pub cells: Vec<(String, String)>,
    /// The first cell of: sex, age band, fund, payout option, balance decile, mortality group.
    starts: [usize; 6],
    /// The premiums that part the deciles.
    edges: [f64; 9],
}

/// The roster's premiums, or else many even quantiles of entrants'.
fn typical_premiums(design: &Design) -> Vec<f64> {
    if design.has_roster() {
        return design.roster.members.iter().map(|member| member.premium).collect();
    }
    let mut premiums = Vec::new();
    for group in &design.groups {
        let count = (50_000.0 * group.share).round() as usize;
        premiums
            .extend((0..count).map(|i| group.premium.quantile((i as f32 + 0.5) / count as f32)));
    }
    premiums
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

    /// Each cell's credits and estate payments less forfeitures, and its balances at risk, summed
    /// over the years of a traced run.
    pub fn tally(&self, run: &Run) -> Vec<[f64; 2]> {
        let (classes, pricing, trace) = (run.pool.classes, &run.pool.pricing, &run.trace);
        let (count, estates) = (classes.count(), run.pool.design.sharing.estates());
        let mut sums = vec![[0.0; 2]; self.cells.len()];
        let mut add = |cell: usize, gain: f64, risk: f64| {
            sums[cell][0] += gain;
            sums[cell][1] += risk;
        };
        // Per unit, by year and class: the balance at risk, and the gain on living and on dying.
        let mut per_unit = vec![[0.0; 3]; classes.years * count];
        for (t, year) in run.years.iter().enumerate() {
            let (shared, payout, weight) =
                (year.totals.credit, pricing.payout(t), pricing.weight(t));
            for (line, stretch) in pricing.stretches(t).iter().enumerate() {
                let (growth, mut line_gain, mut line_risk) =
                    (run.net_growth(t, stretch.fund), 0.0, 0.0);
                for (class, life) in stretch.classes.clone().zip(stretch.lives.clone()) {
                    let (units, dying) = (trace.units[t][class], trace.dying[t][class]);
                    if units > 0.0 {
                        let risk = trace.value[t][class] * (1.0 - payout[class]) * growth;
                        let credit = shared.unwrap_or_default().on(risk, weight[life]);
                        let on_death = shared.map_or(0.0, |_| estates * credit - risk);
                        per_unit[t * count + class] = [risk, credit, on_death];
                        let gain = (units - dying) * credit + dying * on_death;
                        add(
                            self.starts[1]
                                + classes.age(class - line * classes.cohorts, t) / AGE_BAND,
                            gain,
                            units * risk,
                        );
                        line_gain += gain;
                        line_risk += units * risk;
                    }
                }
                let (stratum, fund, option) = classes.line(line);
                let (sex, group) = classes.stratum(stratum);
                for (dimension, category) in [(0, sex as usize), (2, fund), (3, option), (5, group)]
                {
                    add(self.starts[dimension] + category, line_gain, line_risk);
                }
            }
        }
        // Running sums over the years turn each member's whole life into two look-ups.
        let mut before = vec![[0.0; 2]; (classes.years + 1) * count];
        for (place, [risk, credit, _]) in per_unit.iter().enumerate() {
            before[place + count] = [before[place][0] + credit, before[place][1] + risk];
        }
        run.replay(|t, batch| {
            for ((&class, &premium), &death) in
                batch.class.iter().zip(batch.premium).zip(batch.death)
            {
                let units = premium / trace.value[t][class as usize];
                let (entry, exit) =
                    (t * count + class as usize, death as usize * count + class as usize);
                let [risk, _, on_death] = per_unit.get(exit).copied().unwrap_or_default();
                let decile = self.edges.iter().filter(|&&edge| premium > edge).count();
                let gain = before[exit][0] - before[entry][0] + on_death;
                add(
                    self.starts[4] + decile,
                    units * gain,
                    units * (before[exit][1] - before[entry][1] + risk),
                );
            }
        });
        sums
    }
}
