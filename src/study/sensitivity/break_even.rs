//! Finding where two strategies change places along a range.
//!
//! All settings share their draws, so the gap between two scores is a smooth curve, and one run gives
//! a point on every pair's. A tie is read off a parabola through three points. Where that could be off
//! by over half the gap's sampling error, the scenario is run there too.

use itertools::Itertools;

use crate::error::Result;
use crate::stats::Estimate;

/// Only a gap that jumps needs so many runs, and by then its place is known to a billionth of the range.
const MOST_RUNS_PER_TIE: usize = 30;

/// How far one strategy of a pair is ahead of the other.
#[derive(Clone, Copy)]
pub struct Gap {
    pub lead: Estimate,
    /// A lead this small counts as a tie.
    tolerance: f64,
}

impl Gap {
    /// The two strategies' scores are about as large as this `score`.
    pub fn new(lead: Estimate, score: f64) -> Self {
        Self { lead, tolerance: f64::max(0.5 * lead.se, 1e-7 * score.abs()) }
    }
}

/// Every pair's gap at one setting of the key.
pub struct Point {
    pub setting: f64,
    pub gaps: Vec<Gap>,
}

pub struct BreakEven {
    /// Its place among the gaps.
    pub pair: usize,
    pub setting: Estimate,
    /// Whether the first of the two is ahead just above it.
    pub is_ahead_above: bool,
}

/// One pair's gap at one setting.
#[derive(Clone, Copy)]
struct GapAt {
    setting: f64,
    gap: Estimate,
    tolerance: f64,
}

fn slope(a: GapAt, b: GapAt) -> f64 {
    (b.gap.mean - a.gap.mean) / (b.setting - a.setting)
}

/// Two settings with another order at each, and what is known of the tie between them.
struct Bracket {
    ends: [f64; 2],
    break_even: BreakEven,
    /// Where to run next, unless the tie is known well enough.
    next: Option<f64>,
}

/// The tie between the gaps at the places `below` and `above`. Any gap between those is exactly 0.
fn bracket(pair: usize, gaps: &[GapAt], [below, above]: [usize; 2]) -> Bracket {
    let (low, high) = (gaps[below], gaps[above]);
    let (width, rise) = (high.setting - low.setting, slope(low, high));
    let on_line = low.setting - low.gap.mean / rise;
    let beside = [below.checked_sub(1), Some(above + 1)].into_iter().flatten();
    let third = beside
        .filter_map(|place| gaps.get(place).copied())
        .min_by(|a, b| (a.setting - on_line).abs().total_cmp(&(b.setting - on_line).abs()));
    // Where the curve bends sharply, a parabola says little about it.
    let bend = third.and_then(|third| {
        let (near, far) = if third.setting < low.setting { (low, high) } else { (high, low) };
        let other = slope(near, third);
        (0.5..=2.0)
            .contains(&(other / rise))
            .then(|| (other - rise) / (third.setting - far.setting))
    });
    let on_parabola = bend.map(|bend| {
        let better = |tie: f64| low.setting - low.gap.mean / (rise + bend * (tie - high.setting));
        (0..20).fold(on_line, |tie, _| better(tie)).clamp(low.setting, high.setting)
    });
    let share = (on_line - low.setting) / width;
    let at_tie = |of: fn(GapAt) -> f64| of(low) + share * (of(high) - of(low));
    let nearest =
        gaps[below..=above].iter().min_by(|a, b| a.gap.mean.abs().total_cmp(&b.gap.mean.abs()));
    let nearest = *nearest.unwrap_or(&low);
    let is_sure = |tie: &f64| ((tie - on_line) * rise).abs() <= at_tie(|own| own.tolerance);
    let known = match on_parabola.filter(is_sure) {
        Some(tie) if nearest.gap.mean != 0.0 => Some(tie),
        _ => (nearest.gap.mean.abs() <= nearest.tolerance).then_some(nearest.setting),
    };
    // Without a parabola the bracket is halved: in proportion, if its ends are of different sizes.
    let inside = || match low.setting > 0.0 && high.setting > 4.0 * low.setting {
        true => (low.setting * high.setting).sqrt(),
        false => f64::midpoint(low.setting, high.setting),
    };
    let setting = Estimate {
        mean: known.or(on_parabola).unwrap_or(on_line),
        se: at_tie(|own| own.gap.se) / rise.abs(),
    };
    Bracket {
        ends: [low.setting, high.setting],
        break_even: BreakEven { pair, setting, is_ahead_above: rise > 0.0 },
        next: known.is_none().then(|| on_parabola.unwrap_or_else(inside)),
    }
}

/// `points` are in order.
fn brackets(points: &[Point], pair: usize) -> Vec<Bracket> {
    let gap = |&Point { setting, ref gaps }: &Point| {
        let Gap { lead: gap, tolerance } = gaps[pair];
        (!gap.mean.is_nan()).then_some(GapAt { setting, gap, tolerance })
    };
    let gaps = Vec::from_iter(points.iter().filter_map(gap));
    let apart = (0..gaps.len()).filter(|&place| gaps[place].gap.mean != 0.0);
    let turns = apart.tuple_windows().filter(|&(a, b)| gaps[a].gap.mean * gaps[b].gap.mean < 0.0);
    turns.map(|(below, above)| bracket(pair, &gaps, [below, above])).collect()
}

/// Every setting among the `points` at which a pair changes places. `run` gives the gaps
/// at another setting, unless the key refuses it.
pub fn find(
    mut points: Vec<Point>,
    is_whole: bool,
    mut run: impl FnMut(f64) -> Result<Option<Vec<Gap>>>,
) -> Result<Vec<BreakEven>> {
    let taken = |setting: f64| if is_whole { setting.round() } else { setting };
    let mut refused = Vec::new();
    points.sort_by(|a, b| a.setting.total_cmp(&b.setting));
    let pairs = 0..points.first().map_or(0, |point| point.gaps.len());
    for pair in pairs.clone() {
        for _ in 0..MOST_RUNS_PER_TIE * brackets(&points, pair).len() {
            let next = |Bracket { ends: [low, high], next, .. }: Bracket| {
                let step = f64::from(is_whole);
                let setting = taken(next?).max(low + step).min(high - step);
                (low < setting && setting < high && !refused.contains(&setting)).then_some(setting)
            };
            let Some(setting) = brackets(&points, pair).into_iter().find_map(next) else { break };
            match run(setting)? {
                Some(gaps) => {
                    let place = points.partition_point(|point| point.setting < setting);
                    points.insert(place, Point { setting, gaps });
                }
                None => refused.push(setting),
            }
        }
    }
    let found = pairs.flat_map(|pair| brackets(&points, pair));
    let rounded = |Bracket { mut break_even, .. }: Bracket| {
        break_even.setting.mean = taken(break_even.setting.mean);
        break_even
    };
    Ok(found.map(rounded).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    type Curve = fn(f64) -> f64;

    /// The ties of a `curve` whose gap has this `error`, and how many runs they took.
    fn ties(curve: Curve, error: f64, settings: &[f64], is_whole: bool) -> (Vec<BreakEven>, usize) {
        let gaps = |setting| vec![Gap::new(Estimate { mean: curve(setting), se: error }, 10.0)];
        let points = settings.iter().map(|&setting| Point { setting, gaps: gaps(setting) });
        let mut runs = 0;
        let found = find(points.collect(), is_whole, |setting| {
            runs += 1;
            Ok(Some(gaps(setting)))
        });
        (found.unwrap(), runs)
    }

    #[test]
    fn a_straight_gap_needs_no_further_run_and_its_ties_error_is_the_gaps_over_the_slope() {
        let (found, runs) = ties(|x| 1.0 - 4.0 * x, 0.1, &[0.0, 0.1, 1.0], false);
        let BreakEven { setting, is_ahead_above, .. } = found[0];
        assert_eq!((found.len(), runs, is_ahead_above), (1, 0, false));
        assert!((setting.mean - 0.25).abs() < 1e-12 && (setting.se - 0.025).abs() < 1e-12);
    }

    #[test]
    fn a_bent_gap_is_within_its_error_at_the_tie() {
        let curves: [(Curve, [f64; 3]); 5] = [
            (|x| 0.1 - 5.0 / x, [2.0, 2e4, 2e6]),
            (|x| 1.0 - 500.0 / x, [10.0, 1e4, 1e5]),
            (|x| libm::exp(5.0 * x) - 9.0, [0.0, 0.1, 1.0]),
            (|x| x.min(0.3) - 0.29, [0.0, 0.9, 1.0]),
            (|x| x * x - 2.0, [1.0, 1.5, 2.0]),
        ];
        for ((curve, settings), error) in itertools::iproduct!(curves, [0.0, 0.003]) {
            let (found, _) = ties(curve, error, &settings, false);
            let gap = curve(found[0].setting.mean).abs();
            assert!(gap <= error.max(1e-6), "{settings:?}: {gap}");
        }
    }

    #[test]
    fn every_turn_is_found_and_a_tie_that_is_no_turn_is_not() {
        let (both, _) = ties(|x| 1.0 - x * x, 0.0, &[-3.0, 0.0, 2.0], false);
        assert_eq!(Vec::from_iter(both.iter().map(|own| own.is_ahead_above)), [true, false]);
        assert!(both.iter().all(|own| (own.setting.mean.abs() - 1.0).abs() < 1e-6));
        assert!(ties(|x| x * x, 0.0, &[-1.0, 0.0, 1.0], false).0.is_empty());
        assert_eq!(ties(|x| x, 0.0, &[-1.0, 0.0, 5.0], false).0[0].setting.mean, 0.0);
    }

    #[test]
    fn a_whole_key_is_run_and_reported_at_whole_numbers() {
        let curve = |x: f64| if x.fract() == 0.0 { x * x - 150.0 } else { f64::INFINITY };
        assert_eq!(ties(curve, 0.0, &[0.0, 40.0], true).0[0].setting.mean, 12.0);
    }
}
