//! The sizes that a search tries.

/// Rungs of the ladder of sizes for each factor of ten: steps of about 5%.
const RUNGS_PER_DECADE: f64 = 48.0;

/// A search climbs this many rungs at a time, which about doubles the size.
pub const STRIDE: usize = 16;

/// The sizes worth telling apart, to two significant figures.
pub fn ladder(largest: usize) -> Vec<usize> {
    let rung = |step: u32| {
        let size = libm::pow(10.0, f64::from(step) / RUNGS_PER_DECADE).round() as usize;
        let unit = 10_usize.pow(size.ilog10().saturating_sub(1));
        (size + unit / 2) / unit * unit
    };
    let mut sizes: Vec<usize> =
        (0..).map(rung).take_while(|&size| size < largest).chain([largest]).collect();
    sizes.dedup();
    sizes
}
