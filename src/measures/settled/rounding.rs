//! Rounding a year's accounts so that they still add up.
//!
//! Each household's entries come to its closing balance, and all credits to all forfeitures, to the unit.

use crate::contract::Entries;

/// The smallest amount of a currency.
#[derive(Clone, Copy, Debug)]
pub struct SmallestUnit {
    pub decimals: usize,
    /// How many make one of the currency.
    per_one: f64,
}

impl SmallestUnit {
    /// Whole numbers are exact in double precision up to 9e15, which leaves room for a year's growth.
    pub const MOST: f64 = 1e15;

    pub fn new(decimals: usize) -> Self {
        Self { decimals, per_one: libm::exp10(decimals as f64) }
    }

    /// The nearest whole number of them.
    pub fn count(self, amount: f64) -> f64 {
        // Adding zero turns −0 into 0.
        (amount * self.per_one).round() + 0.0
    }

    pub fn amount(self, count: f64) -> f64 {
        count / self.per_one
    }

    pub fn rounded(self, amount: f64) -> f64 {
        self.amount(self.count(amount))
    }
}

impl Entries {
    /// The balance after payments, growth and fees, and before any sharing.
    pub fn before_credits(&self) -> f64 {
        self.opening - self.payout + self.investment_return - self.fee
    }

    /// What the entries leave over, which is 0 in books that add up.
    pub fn unexplained(&self) -> f64 {
        self.before_credits() + self.credit
            - self.forfeited
            - self.bequest
            - self.surrendered
            - self.insurer_gain
            - self.closing
    }
}

/// Whole numbers near some `quotas` that add up to `total`: Hamilton's method of largest remainders.
/// What the quotas themselves fall short of it is first spread by their size.
fn apportioned(quotas: &[f64], total: f64) -> Vec<f64> {
    let size: f64 = quotas.iter().map(|quota| quota.abs()).sum();
    let stretch = if size > 0.0 { (total - quotas.iter().sum::<f64>()) / size } else { 0.0 };
    let quota = |place: usize| quotas[place] + stretch * quotas[place].abs();
    let mut whole = Vec::from_iter((0..quotas.len()).map(|place| quota(place).floor()));
    let claimants = (0..quotas.len()).filter(|&place| quotas[place] != 0.0);
    let mut remainders =
        Vec::from_iter(claimants.map(|place| (quota(place) - whole[place], place)));
    if remainders.is_empty() {
        return whole;
    }
    // Less than a unit each is left, but for the error of a very long sum.
    let (left, count) = (total - whole.iter().sum::<f64>(), remainders.len() as f64);
    let (each, extra) = (left.div_euclid(count), left.rem_euclid(count) as usize);
    remainders.select_nth_unstable_by(extra, |a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
    for (rank, &(_, place)) in remainders.iter().enumerate() {
        whole[place] += each + f64::from(rank < extra);
    }
    whole
}

/// One household's `exact` entries as counts of the `unit`, before it has a credit.
fn counted(exact: &Entries, unit: SmallestUnit) -> Entries {
    let mut whole = exact.zip(exact, |&amount, _| unit.count(amount));
    // The return takes the rounding of the three entries beside it, which keeps that out of the balance.
    whole.investment_return += unit.count(exact.before_credits()) - whole.before_credits();
    // An account that is forfeited whole must leave nothing behind.
    let kept = exact.closing + exact.bequest + exact.surrendered - exact.credit;
    if exact.forfeited > 0.0 && exact.insurer_gain == 0.0 && kept.abs() <= 1e-9 * exact.forfeited {
        whole.forfeited = whole.before_credits();
    }
    whole
}

/// Gives what rounding has left over to the entry that takes the rest of the account.
fn balance(whole: &mut Entries, exact: &Entries) {
    let left = whole.unexplained();
    let rest = match exact {
        _ if exact.insurer_gain != 0.0 => return whole.insurer_gain += left,
        _ if exact.closing > 0.0 => &mut whole.closing,
        _ if exact.bequest > 0.0 => &mut whole.bequest,
        _ if exact.surrendered > 0.0 => &mut whole.surrendered,
        _ => return whole.investment_return -= left,
    };
    let lacking = (-(*rest + left)).max(0.0);
    *rest += left + lacking;
    whole.investment_return += lacking;
}

/// Each household's `exact` entries, as counts of the `unit`.
pub fn in_whole_units<'a>(
    exact: impl Iterator<Item = &'a Entries> + Clone,
    unit: SmallestUnit,
) -> Vec<Entries> {
    let mut books = Vec::from_iter(exact.clone().map(|own| counted(own, unit)));
    let quotas = Vec::from_iter(exact.clone().map(|own| own.credit * unit.per_one));
    let credits = apportioned(&quotas, books.iter().map(|own| own.forfeited).sum());
    for ((whole, exact), credit) in books.iter_mut().zip(exact).zip(credits) {
        whole.credit = credit;
        balance(whole, exact);
    }
    books
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_largest_remainders_get_what_is_left() {
        assert_eq!(apportioned(&[3.4, 0.0, 3.3, 3.3], 10.0), [4.0, 0.0, 3.0, 3.0]);
        assert_eq!(apportioned(&[-1.7, 0.9, 0.8], 0.0), [-2.0, 1.0, 1.0]);
        assert_eq!(apportioned(&[0.5, 0.5], 1.0), [1.0, 0.0]);
        assert_eq!(apportioned(&[0.0, 0.0], 0.0), [0.0, 0.0]);
    }
}
