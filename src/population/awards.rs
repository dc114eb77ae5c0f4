//! What social insurance awards each pensioner of a pool, and each followed retiree.

use hashbrown::HashMap;

use super::{Design, Household};
use crate::contract::{Award, Career, Contract, Factor, Owner, Product, Rate};
use crate::lanes::Lanes;
use crate::mortality::Sex;
use crate::pricing::PricingBasis;

/// One pensioner's past, as far as it is known.
#[derive(Clone, Copy)]
pub struct Savings {
    pub contribution_months: u32,
    /// As the household enters the study. It stands in where the premium at retirement is not known.
    pub balance: f64,
    pub original_premium: Option<f64>,
}

/// It keeps the factors that women's compensation needs. They are on the first pricing table, at the
/// year's annuity rate where that is known and else at its mean. So they are the same in every run.
#[derive(Default)]
pub struct Awards(HashMap<(Household, Owner), [f64; 2]>);

impl Awards {
    /// The factor of a woman's plain annuity when she retired, and the same on the men's table.
    fn factors(&mut self, design: &Design, household: Household, owner: Owner) -> [f64; 2] {
        *self.0.entry((household, owner)).or_insert_with(|| {
            let known =
                design.market.annuity_rate.as_ref().and_then(|own| own.known_in(household.entry()));
            let rate = known.unwrap_or(design.riskless_rate());
            let plain =
                Contract::new(Product::PLAIN_ANNUITY, Factor::AnnuityDue, Rate::Fixed(rate));
            let contract = Contract { owner, benefits: design.benefits, ..plain };
            [Sex::Female, Sex::Male].map(|sex| {
                let mut buyer = design.buyer(household);
                buyer.life_of(owner).into_iter().for_each(|life| life.sex = sex);
                design.factor_on_entry(&contract, buyer, Lanes::all(rate))[0]
            })
        })
    }

    /// That of an `owner` in a `household`. `None` where the design has no social insurance.
    pub fn of(
        &mut self,
        design: &Design,
        (household, owner): (Household, Owner),
        savings: Savings,
    ) -> Option<Award> {
        let (profile, years_in_force) = (household.profile_of(owner), household.years_in_force());
        let career = Career {
            sex: profile.sex,
            age: profile.age.saturating_sub(years_in_force).into(),
            year: design.start_year + household.entry() as i32 - i32::from(years_in_force),
            contribution_months: savings.contribution_months,
        };
        let priced = || {
            let [hers, a_mans] = self.factors(design, household, owner);
            let today = household.later(0, household.state_on_entry());
            let annuity = match savings.original_premium {
                Some(premium) => premium / hers,
                None => savings.balance / self.factors(design, today, owner)[0],
            };
            [annuity, hers / a_mans]
        };
        Some(design.social_insurance.as_ref()?.award(career, priced))
    }
}
