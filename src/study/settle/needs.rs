//! The year's returns and rates, and the check that each household has those that it needs.

use super::stated::Stated;
use crate::error::Result;
use crate::market::LEAST_GROWTH;
use crate::messages::{Message, msg};
use crate::population::{Design, Listed, Person};
use crate::scenario::Key;

/// 1 + each fund's return, or NaN. A mix that is not given follows from its funds.
pub fn growth(returns: &Key, design: &Design) -> Result<Vec<f64>> {
    let market = &design.market;
    let mut growth = vec![f64::NAN; market.funds.len()];
    for (name, key) in returns.entries()? {
        let fund = key.place_of(name, &market.funds)?;
        if !growth[fund].is_nan() {
            return key.fault(msg!("settle-return-twice", fund = market.funds[fund]));
        }
        growth[fund] = 1.0 + key.number(LEAST_GROWTH - 1.0..=1.0)?;
    }
    let (own, mixed) = growth.split_at_mut(market.own_funds().len());
    for (growth, weights) in mixed.iter_mut().zip(&market.mixes).filter(|mix| mix.0.is_nan()) {
        let held = weights.iter().zip(&*own).filter(|fund| *fund.0 != 0.0);
        *growth = held.map(|(weight, growth)| weight * growth).sum();
    }
    Ok(growth)
}

/// The annuity rates of a `design` and of any `later` one, by year. They are NaN where the scenario
/// leaves them to chance, or has a path that lacks them.
pub fn annuity_rates(root: &Key, design: &Design, later: Option<&Design>) -> [Vec<f64>; 2] {
    let has_path = root.get("market").get("annuity_rate").get("path").is_set();
    [design, later.unwrap_or(design)].map(|design| match &design.market.annuity_rate {
        Some(rate) if has_path => {
            (0..design.years).map(|t| rate.known_in(t).unwrap_or(f64::NAN)).collect()
        }
        Some(rate) => rate.certain(design.years),
        None => vec![0.0; design.years],
    })
}

impl Stated {
    /// A fund that a `member` holds, and whose return is not given.
    fn return_lacking(&self, member: &Listed) -> Option<usize> {
        let fund = usize::from(member.profile.fund);
        if self.has_own_balances || !self.product(member).has_account() {
            return None;
        }
        let is_lacking = |&fund: &usize| self.growth[fund].is_nan();
        let Some(glide) = self.design.glide(fund) else { return Some(fund).filter(is_lacking) };
        member.household().owners().find_map(|owner| {
            let weights = glide.weights_at(member.household().profile_of(owner).age.into());
            (0..weights.len()).filter(|&fund| weights[fund] != 0.0).find(is_lacking)
        })
    }

    /// A year whose annuity rate a `member`'s contracts need, and which is not given.
    fn rate_lacking(&self, member: &Listed) -> Option<usize> {
        let (t, [rates, later_rates]) = (self.t, &self.annuity_rates);
        self.contracts(member).find_map(|contract| {
            let sold_in = t.saturating_sub(member.years_in_force.into());
            let mut years = match contract.is_annuity() {
                true => sold_in..=sold_in,
                false if !contract.rate.is_random() => return None,
                // A rate with a band depends on every earlier one.
                false if contract.rate_band().is_some() => 0..=t,
                false => t..=t,
            };
            let next = (!contract.is_annuity() && later_rates[t + 1].is_nan()).then_some(t + 1);
            years.find(|&t| rates[t].is_nan()).or(next)
        })
    }

    /// Whether next year's tables begin at a later age than someone in the household will have.
    fn is_too_young(&self, member: &Listed) -> bool {
        let later = self.later();
        later.people(member.household()).into_iter().flatten().any(|Person { profile, basis }| {
            u32::from(profile.age) < *later.bases[basis].ages(profile.sex).start()
        })
    }

    fn lacks(&self, member: &Listed) -> Option<Message> {
        if let Some(fund) = self.return_lacking(member) {
            return Some(msg!("settle-return-lacking", fund = self.design.market.funds[fund]));
        }
        if let Some(t) = self.rate_lacking(member) {
            return Some(msg!("settle-rate-lacking", year = self.design.start_year + t as i32));
        }
        if member.household().has_two_pensions()
            && self.design.survivors_group(member.profile.group).is_none()
        {
            return Some(msg!("settle-no-usual-group"));
        }
        (self.later.is_some() && self.is_too_young(member))
            .then(|| msg!("settle-outside-next-table"))
    }
}

/// Refuses the households that lack a return or a rate.
pub fn check(stated: &Stated) -> Result<()> {
    let members = &stated.design.roster.members;
    let Some(first) = members.iter().find_map(|member| stated.lacks(member)) else { return Ok(()) };
    let alike =
        (0..members.len()).filter(|&place| stated.lacks(&members[place]).as_ref() == Some(&first));
    stated.refuse_rows(alike, |_| first.clone())
}
