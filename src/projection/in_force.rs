//! Households that bought their products before the study: what they hold as it opens.

use super::catalogue::Catalogue;
use super::offers::PremiumPart;
use crate::contract::{Contract, Holding, Terms};
use crate::lanes::Lanes;
use crate::population::{Household, Listed, Particulars, Past, StatedHolding};
use crate::pricing::{Prices, PricingBasis};

/// A `stated` holding of a household in force, under this year's `terms` in one `lane`.
///
/// Without a pension, it has the one that its balance buys, with no second loading. An annuitant
/// without a balance has the reserve that the pension needs.
pub(super) fn holding(stated: StatedHolding, terms: &Terms, lane: usize) -> Holding {
    let StatedHolding { mut balance, pension, unpaid } = stated;
    let pension_rate = terms.pension_rate[lane];
    // Until a deferred annuity begins, its pension is the one that it promises.
    let is_promised = terms.contract.is_annuity() && terms.years_paid[lane] < 0.0;
    let share = if is_promised { terms.first_net_share() } else { terms.net_share() };
    let reference = Lanes::all(pension).per(share)[lane];
    if terms.contract.is_annuity() && balance == 0.0 && pension_rate > 0.0 {
        balance = reference / pension_rate;
    }
    let last_pension = if reference > 0.0 { reference } else { balance * pension_rate };
    Holding { balance, unpaid, last_pension }
}

impl PremiumPart {
    /// What a `listed` household holds of the part. `None` if it buys it only now.
    pub(super) fn stated(
        &self,
        listed: &Listed,
        row: Option<&Particulars>,
    ) -> Option<StatedHolding> {
        let (leg, legs) = self.leg?;
        let unstated = Past::default();
        let past = row.map_or(&unstated, |row| row.past(self.owner));
        (listed.years_in_force > 0 || past.has_begun()).then(|| {
            past.holding((leg.into(), legs.into()), self.share, listed.premium_of(self.owner))
        })
    }
}

impl Catalogue<'_> {
    /// What a `listed` household already holds of a `part`, unless it buys it only now.
    #[inline(never)]
    pub fn in_force(
        &self,
        part: &PremiumPart,
        listed: &Listed,
        prices: &mut Prices,
    ) -> Option<Holding> {
        let stated = part.stated(listed, self.design.roster.particulars(listed))?;
        Some(self.held(part, stated, listed.year.into(), prices))
    }

    /// What is `stated` of a `part`, as it enters the study in year `t`.
    #[inline(never)]
    pub fn held(
        &self,
        part: &PremiumPart,
        stated: StatedHolding,
        t: usize,
        prices: &mut Prices,
    ) -> Holding {
        let class = self.class(part.class);
        if class.follows_balance {
            return Holding::new(stated.balance);
        }
        holding(stated, &prices.terms_of_one(&self.tariffs, class.key.tariff, t), 0)
    }

    /// The 1 / F of a `contract` at a fixed rate, in the year in which a `household` retired.
    pub fn notional_rate(&mut self, contract: &Contract, household: Household) -> f64 {
        let design = self.design;
        *self.notional_rates.entry((household, contract.owner)).or_insert_with(|| {
            let interest = Lanes::all(contract.interest(design.yields(0, 0, 0.0)));
            Lanes::ONE.per(design.factor_on_entry(contract, design.buyer(household), interest))[0]
        })
    }
}
