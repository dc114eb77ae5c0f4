//! Recording a run among a block's series.

use super::census::Census;
use crate::experience::{Block, Series, Shape};
use crate::population::Person;
use crate::projection::Run;

/// Takes in a `run` that has just been simulated, with the true mortality of the followed `lives`.
pub fn run(block: &mut Block, run: &mut Run, lives: &[Person], shape: Shape) {
    let census = Census::of(run);
    for series in shape.series() {
        let in_year = |t: usize| {
            let year = &run.years[t];
            match series {
                Series::Members => year.heads.members as f64,
                Series::Joined => year.heads.joined as f64,
                Series::Died => year.heads.died as f64,
                Series::Couples => year.heads.couples as f64,
                Series::Widowed => year.heads.widowed as f64,
                Series::Left => year.heads.left as f64,
                Series::Surrendered => year.totals.surrendered.sum(),
                Series::Assets => year.totals.assets.sum(),
                Series::Paid => year.totals.paid.sum(),
                Series::PaidLate => year.totals.paid_late.sum(),
                Series::Bequeathed => year.totals.bequeathed.sum(),
                Series::DeathBenefits => year.totals.death_benefits.sum(),
                Series::Released => year.pot.released,
                Series::Claims => year.pot.claims,
                Series::GroupGain => year.pot.group_gain,
                Series::AnnuityRate => run.market.annuity_rate[t],
                Series::Growth(fund) => run.market.growth(t)[fund],
                Series::Mortality(life) => run.mortality.of_followed(lives[life], t),
                Series::Census(figure) => {
                    census.as_ref().map_or(f64::NAN, |own| own.figure(figure, t))
                }
                Series::Infinite | Series::MarketOnly => f64::NAN,
            }
        };
        block.set(series, run.number, (0..shape.years).map(in_year));
    }
}

/// Adds the infinite pool's series for that run.
pub fn yardstick(block: &mut Block, run: &mut Run) {
    for (series, scales) in Series::OF_YARDSTICK.into_iter().zip(run.infinite_scales()) {
        block.set(series, run.number, scales.into_iter());
    }
}
