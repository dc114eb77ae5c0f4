//! What social insurance awards each pensioner of a pool, and each followed retiree.

use hashbrown::HashMap;

use super::{Design, Household};
use crate::contract::{
    Award, Career, Contract, Entitlement, Factor, Owner, Product, Rate, SocialInsurance,
};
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

/// What like pensioners share.
#[derive(Clone, Copy)]
struct Kind {
    entitlement: Entitlement,
    /// The factors of a woman's plain annuity when she retired, and as she enters the study. They are
    /// infinite where she has no compensation.
    factors: [f64; 2],
}

/// It keeps each kind of pensioner's terms, which are the same in every run.
#[derive(Default)]
pub struct Awards(HashMap<(Household, Owner), Kind>);

/// The factor of an `owner`'s plain annuity when they retired, on the table of this `sex`. It is on the first
/// pricing table, at the year's annuity rate where that is known and else at its mean.
fn factor(design: &Design, household: Household, owner: Owner, sex: Sex) -> f64 {
    let known = design.market.annuity_rate.as_ref().and_then(|own| own.known_in(household.entry()));
    let rate = known.unwrap_or(design.riskless_rate());
    let plain = Contract::new(Product::PLAIN_ANNUITY, Factor::AnnuityDue, Rate::Fixed(rate));
    let contract = Contract { owner, benefits: design.benefits, ..plain };
    let mut buyer = design.buyer(household);
    buyer.life_of(owner).into_iter().for_each(|life| life.sex = sex);
    design.factor_on_entry(&contract, buyer, Lanes::all(rate))[0]
}

impl Kind {
    #[cold]
    fn new(law: &SocialInsurance, design: &Design, household: Household, owner: Owner) -> Self {
        let (profile, years_in_force) = (household.profile_of(owner), household.years_in_force());
        let career = Career {
            sex: profile.sex,
            age: profile.age.saturating_sub(years_in_force).into(),
            year: design.start_year + household.entry() as i32 - i32::from(years_in_force),
        };
        let mut factors = [f64::INFINITY; 2];
        let entitlement = law.entitlement(career, || {
            let today = household.later(0, household.state_on_entry());
            factors = [household, today].map(|own| factor(design, own, owner, Sex::Female));
            factors[0] / factor(design, household, owner, Sex::Male)
        });
        Self { entitlement, factors }
    }
}

impl Awards {
    /// That of an `owner` in a `household`. `None` where the design has no social insurance.
    #[inline(always)]
    pub fn of(
        &mut self,
        design: &Design,
        (household, owner): (Household, Owner),
        savings: Savings,
    ) -> Option<Award> {
        let law = design.social_insurance.as_ref()?;
        let Kind { entitlement, factors } = self
            .0
            .entry((household, owner))
            .or_insert_with(|| Kind::new(law, design, household, owner));
        let annuity = match savings.original_premium {
            Some(premium) => premium / factors[0],
            None => savings.balance / factors[1],
        };
        Some(entitlement.award(savings.contribution_months, annuity))
    }
}
