//! Tests of the household ledger, and of all else that is quick under linear terms, against the
//! general forms that take one household or cohort at a time.

use super::audit::{self, Cells};
use super::{Engine, Pool, Run};
use crate::Scenario;
use crate::population::Design;
use crate::study::Study;

/// Each is a change to `chile-2027`.
const CASES: [&[&str]; 10] = [
    &[],
    &["pool.sharing=group-self-annuitization", "mortality.shock.level_sd=0.3"],
    &[
        "strategies.tontina={ type = 'tontine', guarantee_years = 12, fee = 0.01, commission = 0.02 }",
    ],
    &["strategies.tontina={ type = 'deferred-tontine', years = 4 }", "payments=yearly"],
    &["pool.entrants.payout={ deferred-75 = 1, immediate = 1 }", "households.survivor_share=0"],
    // A widowed spouse is owed nothing, and one contract leaves heirs everything.
    &["households.survivor_share=0", "strategies.tontina={ type = 'tontine', bequest_share = 1 }"],
    &["market.glides.G={ 62 = { C = 1 }, 80 = { E = 1 } }", "pool.entrants.fund={ G = 2, D = 1 }"],
    &["strategies.tontina={ type = 'tontine', rate = 'pw' }", "pool.enrolment=closed"],
    // These pay out the whole balance of the very old, whose classes the widowed then join.
    &[
        "strategies.tontina={ type = 'tontine', factor = 'cnu' }",
        "payments=yearly",
        "pool.entrants.age=[98, 108]",
        "pool.entrants.spouse_age_gap=[-30, -25]",
    ],
    // The rounding that a large balance leaves would swamp a small one.
    &["pool.entrants.balance={ log_uniform = [0.01, 1e10] }", "pool.enrolment=closed"],
];

fn design(settings: &[&str]) -> Design {
    let settings = [&["pool.size=600", "years=52"], settings].concat();
    let Study::Pool(study) = Scenario::load("chile-2027", &settings).unwrap().study else {
        unreachable!()
    };
    study.design
}

/// Every figure of a run, with its name.
fn figures(design: &Design, engine: Engine) -> Vec<(&'static str, f64)> {
    let pool = Pool::new(design, design.size, &[]);
    let mut run = Run::new(&pool, engine).comparing(2);
    // An earlier run must leave nothing behind.
    run.simulate(1, false);
    run.simulate(0, true);
    let mut figures = Vec::new();
    for year in &run.years {
        let totals = year.totals;
        figures.extend([
            ("members", year.members as f64),
            ("couples", totals.couples as f64),
            ("widowed", totals.widowed as f64),
            ("paid", totals.paid),
            ("paid late", totals.paid_late),
            ("released", totals.released),
            ("claims", totals.claims),
            ("fair credits", totals.fair_credits),
            ("death benefits", totals.death_benefits),
            ("bequeathed", totals.bequeathed),
            ("assets", totals.assets),
        ]);
    }
    figures.extend(run.infinite_scales().into_iter().map(|scale| ("infinite", scale)));
    figures.extend(run.market_only_scales().into_iter().map(|scale| ("market only", scale)));
    for tally in audit::tally(&Cells::new(design), &run) {
        figures.extend([
            ("at risk and gain", tally.at_risk + tally.gain),
            ("at risk", tally.at_risk),
            ("expected loss", tally.expected_loss),
            ("loss variance", tally.loss_variance),
        ]);
    }
    figures
}

fn assert_as_general(settings: &[&str]) {
    let mut design = design(settings);
    assert!(design.is_linear() && !design.moves_by_class());
    let quick = [Engine::Ledger, Engine::Members].map(|engine| figures(&design, engine));
    // It changes no weight, but no quick form can know that.
    design.sharing.by_balance = Some(|_| 1.0);
    let general = figures(&design, Engine::Members);
    for quick in quick {
        assert_eq!(quick.len(), general.len());
        for (&(name, found), &(_, wanted)) in quick.iter().zip(&general) {
            let is_close = (found - wanted).abs() <= 1e-9 * wanted.abs();
            assert!(is_close, "{settings:?}, {name}: {found} against {wanted}");
        }
    }
}

#[test]
fn they_agree_on_couples() {
    CASES.into_iter().for_each(assert_as_general);
}

#[test]
fn they_agree_on_single_lives_under_every_rule() {
    for rule in crate::contract::sharing::RULES.iter().filter(|rule| rule.is_linear()) {
        assert_as_general(&[
            &format!("pool.sharing={}", rule.name),
            "strategies={ own = { type = 'deferred-tontine', years = 3, fee = 0.01 } }",
            "retirees=[{ sex = 'male', age = 65, fund = 'D' }]",
            "pool.entrants.married=0",
            "pool.entrants.payout={ own = 1, immediate = 1 }",
        ]);
    }
}
