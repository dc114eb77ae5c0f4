//! Which product each household takes on entry.

/// The place among some `shares` that a uniform `draw` picks, and a second uniform draw from what is left of it.
#[inline(always)]
pub fn pick(shares: &[f64], mut draw: f64) -> (usize, f64) {
    for (place, &share) in shares.iter().enumerate() {
        if draw < share {
            return (place, draw / share);
        }
        draw -= share;
    }
    // Rounding left the shares short of 1.
    (shares.iter().rposition(|&share| share > 0.0).unwrap_or(0), 0.5)
}

/// Each product's share of entrants, by mortality group and year of the study.
#[derive(Clone, Debug)]
pub struct Shares(pub Vec<Vec<Vec<f64>>>);

impl Shares {
    /// By product. Those that only a roster names may be left off the end.
    pub fn of(&self, group: u8, t: usize) -> &[f64] {
        &self.0[usize::from(group)][t]
    }

    /// The shares if only the products that are `kept` were on offer. Where nobody takes any of
    /// those, everyone takes the first. `None` if none is kept.
    pub fn among(&self, kept: &[bool]) -> Option<Self> {
        let first = kept.iter().position(|&is_kept| is_kept)?;
        let of_year = |shares: &Vec<f64>| {
            let share = |product: usize| shares.get(product).copied().filter(|_| kept[product]);
            let mut left =
                Vec::from_iter((0..kept.len()).map(|product| share(product).unwrap_or(0.0)));
            if left.iter().all(|&share| share == 0.0) {
                left[first] = 1.0;
            }
            let total: f64 = left.iter().sum();
            left.iter().map(|share| share / total).collect()
        };
        Some(Self(self.0.iter().map(|years| years.iter().map(of_year).collect()).collect()))
    }
}

/// The least pension that a product is sold for.
#[derive(Clone, Copy, Debug)]
pub struct LeastPension {
    /// Money a year.
    pub pension: f64,
    /// The product of those who fall short.
    pub otherwise: usize,
}

#[derive(Clone, Debug)]
pub struct TakeUp {
    pub shares: Shares,
    /// Both are by product.
    pub least: Vec<Option<LeastPension>>,
    pub has_tontine: Vec<bool>,
    /// Whether the roster names each member's product. They then hold it, whatever it pays.
    pub is_on_roster: bool,
    /// The product, with no contracts, of those who have no pension of their own.
    pub no_pension: Option<usize>,
    pub switching: Option<Switching>,
    /// Where the study also counts the same people with no tontine on offer.
    pub without_tontines: Option<Instead>,
}

/// Members in force who leave programmed withdrawal as they enter the study, if they can buy the product.
#[derive(Clone, Copy, Debug)]
pub struct Switching {
    pub share: f64,
    pub to: usize,
}

/// What those who want a product with a tontine in it would take, were there none.
#[derive(Clone, Debug)]
pub struct Instead {
    /// By the product that they want. Where that names none, they choose by the `shares`.
    pub named: Vec<Option<usize>>,
    pub shares: Shares,
}

#[cfg(test)]
mod tests {
    use super::*;

    fn one_year(shares: &[f64]) -> Shares {
        Shares(vec![vec![shares.into()]])
    }

    #[test]
    fn a_draw_picks_by_share_and_leaves_its_place_within_that_share() {
        let shares = [0.25, 0.0, 0.75, 0.0];
        assert_eq!(pick(&shares, 0.125), (0, 0.5));
        assert_eq!(pick(&shares, 0.4375), (2, 0.25));
        assert_eq!(pick(&shares, 1.0).0, 2);
    }

    #[test]
    fn the_takers_of_a_withdrawn_product_choose_as_the_others_do() {
        let left = |shares: &[f64]| one_year(shares).among(&[false, true, true]).unwrap();
        assert_eq!(left(&[0.5, 0.125, 0.375]).of(0, 0), [0.0, 0.25, 0.75]);
        assert_eq!(left(&[1.0]).of(0, 0), [0.0, 1.0, 0.0]);
        assert!(one_year(&[1.0]).among(&[false]).is_none());
    }
}
