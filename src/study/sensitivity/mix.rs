//! The best mix of withdrawal, tontine and annuity. Each mix is followed as a `blend` would be.

use itertools::{Itertools, iproduct};
use rayon::prelude::*;

use super::trial::Baseline;
use crate::contract::Strategy;
use crate::describe;
use crate::error::Result;
use crate::measures::retiree::LifetimeMeasure::{BequestAsPension, CertaintyEquivalent};
use crate::measures::retiree::{Detail, follow};
use crate::projection::retiree::{Preferences, Retiree, RetireeCase, Valuation};
use crate::stats::{Estimate, Sampled};
use crate::study::kind::Tables;
use crate::study::pool::retiree_tables::{lifetime, scorecard_of};
use crate::table::{Row, Table};

/// Each product's `type`, and what the tables call it.
const PRODUCTS: [(&str, &str); 3] =
    [("pw", "withdrawal"), ("tontine", "tontine"), ("annuity", "annuity")];
const STEPS: usize = 10;
/// The preferences that are tried beside the scenario's own.
const RISK_AVERSIONS: [f64; 5] = [1.0, 2.0, 3.0, 5.0, 8.0];
const BEQUEST_WEIGHTS: [f64; 3] = [0.0, 0.5, 1.0];
/// The scorecard's figures that `mix` has.
const FIGURES: [&str; 8] = [
    "first_payout",
    "later_payout",
    "lifetime_income",
    "expected_bequest",
    "shortfall_probability",
    "certainty_equivalent",
    "bequest_as_pension",
    "score",
];
/// So many mixes are followed at once, which bounds the memory.
const AT_ONCE: usize = 6;

/// By product.
type Shares = [f64; 3];

/// Every mix of the `products` that the scenario has.
fn grid(products: &[Option<&Strategy>; 3]) -> Vec<(Shares, Strategy)> {
    let steps = iproduct!(0..=STEPS, 0..=STEPS).filter(|(a, b)| a + b <= STEPS);
    let mix = |(withdrawal, tontine): (usize, usize)| {
        let steps = [withdrawal, tontine, STEPS - withdrawal - tontine];
        let shares = steps.map(|steps| steps as f64 / STEPS as f64);
        let mut legs = Vec::new();
        for (product, share) in products.iter().zip(shares).filter(|part| part.1 > 0.0) {
            legs.extend((*product)?.legs.iter().map(|leg| leg.times(share)));
        }
        Some((shares, Strategy { name: String::new(), legs }))
    };
    steps.filter_map(mix).collect()
}

/// Every mix, for one retiree at one risk aversion.
struct Followed {
    scorecard: Table,
    /// By mix: its certainty equivalent, and its bequest as a pension.
    figures: Vec<[Sampled; 2]>,
}

impl Followed {
    fn new(
        baseline: &Baseline,
        valuation: &Valuation,
        retiree: &Retiree,
        mixes: &[(Shares, Strategy)],
    ) -> Self {
        let some = |mixes: &[(Shares, Strategy)]| {
            let strategies = mixes.iter().map(|mix| mix.1.clone()).collect();
            let valuation = &Valuation { strategies, ..valuation.clone() };
            let outcomes =
                follow(RetireeCase { valuation, retiree }, &baseline.experience, Detail::WholeLife);
            let figures = outcomes.iter().map(|outcome| {
                [CertaintyEquivalent, BequestAsPension].map(|own| lifetime(outcome, own).clone())
            });
            (scorecard_of(valuation, retiree, &outcomes), Vec::from_iter(figures))
        };
        let (scorecards, figures): (Vec<_>, Vec<_>) = mixes.par_chunks(AT_ONCE).map(some).unzip();
        Self { scorecard: Table::stacked(scorecards), figures: figures.concat() }
    }

    /// How the mixes stand at this weight on bequests. `None` if no mix has a score.
    fn ranked(&self, bequest_weight: f64, runs: usize) -> Option<Ranked> {
        let score = |[certain, bequest]: &[Sampled; 2]| certain.plus(bequest_weight, bequest);
        let scores = Vec::from_iter(self.figures.iter().map(score));
        let known = (0..scores.len()).filter(|&mix| !scores[mix].mean.is_nan());
        let highest = known.max_by(|&a, &b| scores[a].mean.total_cmp(&scores[b].mean))?;
        let gaps = Vec::from_iter(scores.iter().map(|own| scores[highest].minus(own)));
        let is_best = |gap: &Estimate| !gap.mean.is_nan() && !gap.is_clear(runs as f64);
        let are_best = gaps.iter().map(is_best).collect();
        Some(Ranked { highest, score: scores[highest].estimate(), gaps, are_best })
    }
}

struct Ranked {
    /// The place of the mix with the highest score, and that score.
    highest: usize,
    score: Estimate,
    /// By mix: how far it is below that, and whether that is within its error.
    gaps: Vec<Estimate>,
    are_best: Vec<bool>,
}

fn with_shares<'t>(row: Row<'t>, shares: Shares, ending: &str) -> Row<'t> {
    let columns = PRODUCTS.iter().map(|product| format!("{}_share{ending}", product.1));
    columns.zip(shares).fold(row, |row, (column, share)| row.number(&column, share))
}

/// One retiree's rows of `mix`.
fn every_mix(
    retiree: &Retiree,
    products: &[Option<&Strategy>; 3],
    mixes: &[(Shares, Strategy)],
    (followed, ranked): (&Followed, Option<Ranked>),
) -> Table {
    let [mut before, mut after] = [(); 2].map(|()| Table::default());
    for (mix, (shares, _)) in mixes.iter().enumerate() {
        with_shares(before.row().int("retiree", retiree.number), *shares, "");
        let row = after
            .row()
            .estimate(
                "below_highest",
                ranked.as_ref().map_or(Estimate::UNKNOWN, |own| own.gaps[mix]),
            )
            .flag("best", ranked.as_ref().is_some_and(|own| own.are_best[mix]));
        let named = PRODUCTS.iter().zip(products).fold(row, |row, ((_, column), product)| {
            row.text(&format!("{column}_strategy"), product.map_or("", |own| &own.name))
        });
        named.number("balance", retiree.balance);
    }
    let columns = FIGURES.map(|figure| [figure.into(), format!("{figure}_se")]).concat();
    let figures = followed.scorecard.only(&Vec::from_iter(columns.iter().map(String::as_str)));
    before.beside(figures).beside(after)
}

/// Adds the highest mix, and the least and the most of each product among those that are as good.
fn best_mix<'t>(row: Row<'t>, mixes: &[(Shares, Strategy)], ranked: &Ranked) -> Row<'t> {
    let best = mixes.iter().zip(&ranked.are_best).filter(|pair| *pair.1).map(|pair| pair.0.0);
    let extreme = |pick: fn(f64, f64) -> f64| {
        [0, 1, 2].map(|product| best.clone().map(|own| own[product]).fold(f64::NAN, pick))
    };
    let row = with_shares(row, mixes[ranked.highest].0, "").estimate("score", ranked.score);
    let row = with_shares(row.int("best_mixes", best.clone().count()), extreme(f64::min), "_low");
    with_shares(row, extreme(f64::max), "_high")
}

fn with_own(usual: &[f64], own: f64) -> Vec<f64> {
    usual.iter().copied().chain([own]).sorted_by(f64::total_cmp).dedup().collect()
}

/// `mix` has every mix at the scenario's preferences, and `best_mix` has the best at others too.
/// Each product is the scenario's plainest of its type, and a mix needs two.
pub fn tables(baseline: &Baseline) -> Result<Tables> {
    let valuation = baseline.study.priced_valuation();
    let names = Vec::from_iter(valuation.strategies.iter().map(|own| own.name.clone()));
    let products = PRODUCTS.map(|(kind, _)| {
        let plainest = describe::variants(&baseline.trial.scenario, kind, &names).next()?;
        valuation.strategies.iter().find(|own| own.name == *plainest)
    });
    let mixes = grid(&products);
    if mixes.len() < 2 {
        return Ok(Vec::new());
    }
    let (own, runs) = (valuation.preferences, baseline.study.runs);
    let aversions = with_own(&RISK_AVERSIONS, own.risk_aversion);
    let [mut all, mut best] = [(); 2].map(|()| Table::default());
    for (retiree, &risk_aversion) in iproduct!(&valuation.retirees, &aversions) {
        baseline.options.silent_monitor().check()?;
        let preferences = Preferences { risk_aversion, ..own };
        let judged = Valuation { preferences, ..valuation.clone() };
        let followed = Followed::new(baseline, &judged, retiree, &mixes);
        if risk_aversion == own.risk_aversion {
            let ranked = followed.ranked(own.bequest_weight, runs);
            all.append(every_mix(retiree, &products, &mixes, (&followed, ranked)));
        }
        for weight in with_own(&BEQUEST_WEIGHTS, own.bequest_weight) {
            let Some(ranked) = followed.ranked(weight, runs) else { continue };
            let row = best
                .row()
                .int("retiree", retiree.number)
                .number("risk_aversion", risk_aversion)
                .number("bequest_weight", weight);
            best_mix(row, &mixes, &ranked).number("balance", retiree.balance);
        }
    }
    Ok(vec![("mix", all), ("best_mix", best)])
}
