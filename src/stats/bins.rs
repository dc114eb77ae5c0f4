//! Bins of amounts, for ranking millions of people without sorting them.

/// Each doubling has 64, from a thousandth up. So the amounts in a bin are within 1.6% of each other.
pub const BINS: usize = 1 << 12;

/// The bin of an `amount`: the leading bits of its single-precision form.
#[inline(always)]
pub fn bin(amount: f64) -> usize {
    const THOUSANDTH: u32 = (127 - 10) << 6;
    (((amount.max(0.0) as f32).abs().to_bits() >> 17).saturating_sub(THOUSANDTH) as usize)
        .min(BINS - 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bins_rise_with_the_amount_and_hold_the_extremes() {
        assert_eq!(
            [0.0, -1.0, 1.0, 1.015, 1.016, 2.0, 1e300].map(bin),
            [0, 0, 640, 640, 641, 704, BINS - 1]
        );
    }
}
