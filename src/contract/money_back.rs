//! The factors of a pension that gives a single life's heirs the premium back, less what it has paid.
//!
//! The refund depends on the pension, and the pension on the refund. So bisection finds the level
//! pension that the premium just pays for, when returns and deaths are as priced.

use super::cover::{Cover, Interest, PricedYear};
use super::household::{Fate, State};
use super::recursion::{Factors, PolicyYear};
use crate::lanes::{Lanes, vectorized};

/// No pension is more than this many times its premium, even after a long deferral.
const MOST_PENSION: f64 = 1e18;
/// Enough halvings, of the logarithm of the pension, for every digit.
const HALVINGS: usize = 60;

/// A cover's years from its first. Each has its v, and what has been paid once its first instalment is,
/// per unit of pension.
struct Path<'a> {
    cover: &'a Cover<'a>,
    years: Vec<(PolicyYear, Lanes, Lanes)>,
}

impl Path<'_> {
    /// Fills in each year's F, if a unit of premium buys this `pension`, and returns the F on entry.
    /// The refund enters the recursion as a payment that is guaranteed at the year's end.
    #[inline(always)]
    fn fill(&self, pension: Lanes, factors: &mut [Lanes]) -> Lanes {
        let contract = self.cover.contract;
        let premium = 1.0 / pension;
        let (mut later, mut on_entry) = (Factors::default(), Lanes::ZERO);
        for (place, (year, discount, paid)) in self.years.iter().enumerate().rev() {
            later.guaranteed = (premium - *paid).max(Lanes::ZERO);
            if !contract.is_annuity() {
                // A tontine's heirs get at most the balance. If they get it all there is no credit, so
                // that balance is just what a survivor needs.
                let if_alive = year.need(Fate::Survives(State::Member), &later);
                later.guaranteed =
                    later.guaranteed.min(year.q.member.is_below(Lanes::ONE).only(if_alive));
            }
            later = year.factors(State::Member, &later, *discount);
            factors[place] = later.living[0];
            let has_joined =
                self.cover.entry.is_below(Lanes::all((self.cover.from + place + 1) as f64));
            on_entry = has_joined.pick(later.living[0], on_entry);
        }
        on_entry
    }

    /// F in each year. It is 0 if the premium, after any loading, cannot pay for a pension.
    #[inline(always)]
    fn factors(&self) -> Vec<Lanes> {
        let invested = Lanes::all(self.cover.contract.invested_share());
        let mut factors = vec![Lanes::ZERO; self.years.len()];
        let least = Lanes::all(1.0 / MOST_PENSION);
        let (mut affordable, mut too_dear) = (least, Lanes::all(MOST_PENSION));
        for _ in 0..HALVINGS {
            let pension = Lanes((affordable * too_dear).0.map(f64::sqrt));
            let is_too_dear = (pension * self.fill(pension, &mut factors)).is_above(invested);
            affordable = is_too_dear.pick(affordable, pension);
            too_dear = is_too_dear.pick(pension, too_dear);
        }
        self.fill(affordable, &mut factors);
        let is_solved = affordable.is_above(least) & too_dear.is_below(Lanes::all(MOST_PENSION));
        factors.iter().map(|&factor| is_solved.only(factor)).collect()
    }
}

/// Prices the `years` from `first` on.
pub fn price(cover: &Cover, first: usize, interest: Interest, years: &mut [PricedYear]) {
    let mut paid = Lanes::ZERO;
    let year = |t: usize| {
        let year = cover.year(t);
        paid += year.shares[0];
        let paid_so_far = paid - cover.contract.priced_late() * year.shares[0];
        (year, interest.discount(t), paid_so_far)
    };
    let path = Path { cover, years: (cover.from..cover.horizon).map(year).collect() };
    let factors = vectorized(
        #[inline(always)]
        || path.factors(),
    );
    let opening = |t: usize| {
        let factor = factors.get(t - cover.from).copied().unwrap_or_default();
        Factors { living: [factor; 3], guaranteed: Lanes::ZERO }
    };
    for (t, year) in (first..).zip(years) {
        *year = cover.priced(t, &opening(t), &opening(t + 1));
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::contract::{Benefits, Contract, DeathBenefit, Lives, Product, factor};

    /// 1 / F in each of two years.
    fn pension_rates(product: Product, interest: f64) -> Vec<f64> {
        let benefits = Benefits { on_death: DeathBenefit::MoneyBack, ..Benefits::PLAIN };
        let contract = Contract { product, benefits, ..Contract::level_tontine(0, 0) };
        let lives = Lives { member: &[0.5, 1.0], spouse: &[] };
        let schedule = factor::schedule(
            &contract,
            State::Member,
            lives,
            Interest::Level(Lanes::all(interest)),
        );
        schedule.iter().map(|terms| terms.pension_rate[0]).collect()
    }

    #[test]
    fn two_years_by_hand() {
        // 1 = P + (P / 2 + (1 − P) / 2) / 1.25, so P = 0.6.
        let rates = pension_rates(Product::Tontine { first_age: 0, wait: 0 }, 0.25);
        assert!((rates[0] - 0.6).abs() < 1e-14 && (rates[1] - 1.0).abs() < 1e-14);
    }

    #[test]
    fn an_insurer_who_earns_nothing_cannot_keep_a_loading_and_refund_the_premium() {
        assert_eq!(
            pension_rates(Product::Annuity { first_age: 0, wait: 0, loading: 0.1 }, 0.0),
            [0.0; 2]
        );
    }
}
