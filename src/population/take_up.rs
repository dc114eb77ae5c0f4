//! Which product each household takes on entry.

/// Each product's share of entrants, by mortality group and year of the study.
#[derive(Clone, Debug)]
pub struct Shares(pub Vec<Vec<Vec<f64>>>);

impl Shares {
    /// By product. Those that only a roster names may be left off the end.
    pub fn of(&self, group: u8, t: usize) -> &[f64] {
        &self.0[usize::from(group)][t]
    }

    /// The product that a uniform `draw` picks, and a second uniform draw from what is left of it.
    pub fn pick(&self, group: u8, t: usize, mut draw: f64) -> (usize, f64) {
        let shares = self.of(group, t);
        for (product, &share) in shares.iter().enumerate() {
            if draw < share {
                return (product, draw / share);
            }
            draw -= share;
        }
        // Rounding left the shares short of 1.
        (shares.iter().rposition(|&share| share > 0.0).unwrap_or(0), 0.5)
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
    /// By product.
    pub least: Vec<Option<LeastPension>>,
    /// Whether the roster names each member's product. They then hold it, whatever it pays.
    pub is_on_roster: bool,
    /// Where the study also counts the same people with no tontine on offer.
    pub without_tontines: Option<Instead>,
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
        let shares = one_year(&[0.25, 0.0, 0.75, 0.0]);
        assert_eq!(shares.pick(0, 0, 0.125), (0, 0.5));
        assert_eq!(shares.pick(0, 0, 0.4375), (2, 0.25));
        assert_eq!(shares.pick(0, 0, 1.0).0, 2);
    }

    #[test]
    fn the_takers_of_a_withdrawn_product_choose_as_the_others_do() {
        let left = |shares: &[f64]| one_year(shares).among(&[false, true, true]).unwrap();
        assert_eq!(left(&[0.5, 0.125, 0.375]).of(0, 0), [0.0, 0.25, 0.75]);
        assert_eq!(left(&[1.0]).of(0, 0), [0.0, 1.0, 0.0]);
        assert!(one_year(&[1.0]).among(&[false]).is_none());
    }
}
