//! Bisection, for an amount that has no upper bound to start from.

/// A narrow interval from an amount that is not enough to one that is, after `halvings`. It is
/// `None` if no amount is enough.
pub fn bisect(halvings: usize, mut is_enough: impl FnMut(f64) -> bool) -> Option<(f64, f64)> {
    let mut low = 0.0;
    let mut high = (0..60).map(|n| (1_u64 << n) as f64).find(|&n| is_enough(n))?;
    for _ in 0..halvings {
        let middle = f64::midpoint(low, high);
        if is_enough(middle) { high = middle } else { low = middle }
    }
    Some((low, high))
}

#[cfg(test)]
mod tests {
    use super::bisect;

    #[test]
    fn it_doubles_until_there_is_enough_and_then_halves() {
        assert_eq!(bisect(3, |amount| amount >= 5.5), Some((5.0, 6.0)));
        assert_eq!(bisect(3, |_| false), None);
    }
}
