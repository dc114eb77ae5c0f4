//! How a search's answer moves with its target and its retiree.
//!
//! Searching again for each would take many times as long. So the pool is simulated at sizes a stride
//! apart, and each answer is interpolated between the two that it lies between.

use libm::{exp, log, log1p};

use super::ladder::STRIDE;
use super::question::SizeQuestion;
use super::trial::Trials;
use crate::error::Result;
use crate::projection::retiree::{Retiree, Yardstick};
use crate::study::pool::{PoolStudy, contrasts};
use crate::table::Table;

const PROBABILITIES: [f64; 3] = [0.9, 0.95, 0.99];
const MARGINS: [f64; 3] = [0.05, 0.1, 0.2];
const AGES: [u32; 4] = [85, 90, 95, 100];
const MOST_RETIREES: usize = 12;
/// Large pools are slow, so none is tried beyond this many strides above the answer: ten times it.
const STRIDES_ABOVE: usize = 3;

/// A size, and the stability found at it.
type SizePoint = (usize, f64);

/// The question with one thing changed, and the points nearest its answer.
struct Variant<'a> {
    varied: &'static str,
    question: SizeQuestion<'a>,
    too_small: Option<SizePoint>,
    enough: Option<SizePoint>,
}

/// `added` are retirees besides the study's own.
fn variants<'a>(
    study: &'a PoolStudy,
    asked: SizeQuestion<'a>,
    added: &'a [Retiree],
) -> Vec<Variant<'a>> {
    let with = |yardstick: Yardstick| SizeQuestion { yardstick, ..asked };
    let probabilities = PROBABILITIES.into_iter().filter(|&other| other != asked.probability);
    let margins = MARGINS.into_iter().filter(|&other| other != asked.yardstick.within);
    let ages = AGES.into_iter().filter(|&other| other != asked.yardstick.to_age);
    let retirees =
        study.valuation.retirees.iter().filter(|other| other.number != asked.retiree.number);
    probabilities
        .map(|probability| ("probability", SizeQuestion { probability, ..asked }))
        .chain(margins.map(|within| ("within", with(Yardstick { within, ..asked.yardstick }))))
        .chain(ages.map(|to_age| ("to_age", with(Yardstick { to_age, ..asked.yardstick }))))
        .chain(
            retirees
                .take(MOST_RETIREES)
                .chain(added)
                .map(|retiree| ("retiree", SizeQuestion { retiree, ..asked })),
        )
        .filter(|(_, question)| question.check(study).is_ok())
        .map(|(varied, question)| Variant { varied, question, too_small: None, enough: None })
        .collect()
}

/// The size at which stability reaches `wanted`. A normal tail falls about exponentially with the size,
/// so ln(−ln(1 − stability)) is close to a straight line in ln(size).
fn between(too_small: SizePoint, enough: SizePoint, wanted: f64, runs: f64) -> f64 {
    // A share of all or none of the runs is taken to be half a run from it.
    let straightened = |share: f64| log(-log1p(-share.clamp(0.5 / runs, 1.0 - 0.5 / runs)));
    let [low, high] = [too_small.1, enough.1].map(straightened);
    let part = if high > low { (straightened(wanted) - low) / (high - low) } else { 1.0 };
    too_small.0 as f64 * exp(part * log(enough.0 as f64 / too_small.0 as f64))
}

/// Simulates at one rung for the variants that are `open`. Returns whether there were any.
fn try_rung(
    trials: &mut Trials,
    rung: usize,
    variants: &mut Vec<Variant>,
    open: fn(&Variant) -> bool,
) -> Result<bool> {
    let questions: Vec<SizeQuestion> =
        variants.iter().filter(|v| open(v)).map(|v| v.question).collect();
    if questions.is_empty() {
        return Ok(false);
    }
    let size = trials.sizes[rung];
    let mut found = trials.at(rung, &questions)?.into_iter();
    variants.retain_mut(|variant| {
        let Some(stability) = open(variant).then(|| found.next()).flatten() else { return true };
        let point = Some((size, stability.share.mean));
        if stability.share.mean >= variant.question.probability {
            variant.enough = point;
        } else {
            variant.too_small = point;
        }
        // Nobody may reach a variant's age under the true mortality.
        stability.effective_runs > 0.0
    });
    Ok(true)
}

/// The `sensitivity` table. `start` is the rung of the answer, or the top one if there is none.
pub fn table(trials: &mut Trials, asked: SizeQuestion, start: usize) -> Result<Table> {
    let study = trials.study;
    let added;
    (added, trials.lives) = contrasts(study, asked.retiree);
    let mut variants = variants(study, asked, &added);
    let mut rung = start;
    while try_rung(trials, rung, &mut variants, |variant| variant.too_small.is_none())? && rung > 0
    {
        rung = rung.saturating_sub(STRIDE);
    }
    let top = (trials.sizes.len() - 1).min(start + STRIDES_ABOVE * STRIDE);
    rung = start;
    while rung < top {
        rung = top.min(rung + STRIDE);
        try_rung(trials, rung, &mut variants, |variant| variant.enough.is_none())?;
    }

    let mut table = Table::default();
    for Variant { varied, question, too_small, enough } in variants {
        let size = match (too_small, enough) {
            (Some(too_small), Some(enough)) => {
                let exact = between(too_small, enough, question.probability, study.runs as f64);
                let rung = trials.sizes.partition_point(|&size| (size as f64) < exact);
                trials.sizes.get(rung).map_or(enough.0, |&size| size.min(enough.0)) as f64
            }
            (None, Some((size, _))) => size as f64,
            (_, None) => f64::NAN,
        };
        question.row(study, &mut table, |row| {
            row.text("varied", varied).number("size", size).int("max_size", trials.sizes[top])
        });
    }
    Ok(table)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_exponential_tail_is_interpolated_exactly() {
        let point = |size: usize| (size, 1.0 - exp(-(size as f64) / 500.0));
        assert!((between(point(1_000), point(2_200), point(1_500).1, 1e4) - 1_500.0).abs() < 1e-6);
    }
}
