//! What a search asks: whose payout must be how stable.

use crate::contract::Strategy;
use crate::error::{Result, refuse};
use crate::measures::retiree::first_pooled_age;
use crate::messages::{debug, msg};
use crate::projection::retiree::{Retiree, RetireeCase, Yardstick};
use crate::study::pool::PoolStudy;
use crate::study::pool::retiree_tables::RetireeSubject;
use crate::table::{Row, Table};

#[derive(Clone)]
pub struct Target {
    pub probability: f64,
    /// Counted from 1.
    pub retiree: usize,
    pub strategy: Option<String>,
    pub max_size: usize,
    /// Whether to find the answer for other targets too.
    pub with_sensitivity: bool,
}

#[derive(Clone, Copy)]
pub struct SizeQuestion<'a> {
    pub retiree: &'a Retiree,
    pub strategy: &'a Strategy,
    pub yardstick: Yardstick,
    pub probability: f64,
}

impl<'a> SizeQuestion<'a> {
    pub fn new(study: &'a PoolStudy, target: &Target) -> Result<Self> {
        if !(target.probability > 0.0 && target.probability < 1.0) {
            return refuse(msg!("size-probability-range"));
        }
        let valuation = &study.valuation;
        let Some(retiree) = valuation.retirees.get(target.retiree - 1) else {
            let count = valuation.retirees.len();
            return refuse(msg!("size-no-such-retiree", retiree = target.retiree, count));
        };
        let pooled = || valuation.strategies.iter().filter(|strategy| strategy.has_tontine());
        let Some(strategy) =
            pooled().find(|s| target.strategy.as_ref().is_none_or(|name| *name == s.name))
        else {
            let names: Vec<&String> = pooled().map(|strategy| &strategy.name).collect();
            return refuse(msg!("size-needs-a-tontine", names = debug(&names)));
        };
        let yardstick = Yardstick { runs: study.runs, ..valuation.yardstick };
        let question = Self { retiree, strategy, yardstick, probability: target.probability };
        question.check(study)?;
        if !study.design.sharing.is_linear() {
            return refuse(msg!("run-no-yardstick", rule = study.design.sharing.name));
        }
        if study.design.represents > 1.0 {
            return refuse(msg!("size-of-a-sample"));
        }
        if !study.design.products.iter().all(|own| own.has_tontine() && own.switch_age().is_none())
            || !study.design.generations.all().is_empty()
        {
            return refuse(msg!("size-of-a-population"));
        }
        if study.design.has_roster() {
            return refuse(msg!("size-fixed-by-roster"));
        }
        Ok(question)
    }

    /// Refuses an age by which the pool's size cannot be judged.
    pub fn check(self, study: &PoolStudy) -> Result<()> {
        let Self { retiree, strategy, yardstick: Yardstick { to_age, .. }, .. } = self;
        let last_age =
            retiree.age as usize + study.design.years.min(retiree.pricing_rates.len()) - 1;
        if !(retiree.age as usize + 1..=last_age).contains(&(to_age as usize)) {
            return refuse(msg!("size-age-not-followed", to_age, age = retiree.age + 1, last_age));
        }
        let first_pooled = first_pooled_age(
            &RetireeCase { valuation: &study.valuation, retiree }.solved_legs(strategy),
            retiree,
        );
        if first_pooled.is_none_or(|age| age > to_age) {
            let first = first_pooled.map(|age| msg!("size-first-pooled-age", age));
            return refuse(msg!("size-nothing-pooled", to_age, name = strategy.name, first));
        }
        Ok(())
    }

    /// Adds a row that states the question, and then has the `answer`.
    pub fn row(self, study: &PoolStudy, table: &mut Table, answer: impl FnOnce(Row) -> Row) {
        let Self { retiree, strategy, yardstick, probability } = self;
        RetireeSubject { valuation: &study.valuation, retiree, strategy }.row(table, |row| {
            let row = row.number("probability", probability).number("within", yardstick.within);
            answer(row.int("to_age", yardstick.to_age))
        });
    }
}
