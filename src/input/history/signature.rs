//! Telling returns from gross returns and index levels, by how a series moves.

/// What a column of history holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SeriesKind {
    Returns,
    /// 1 + the return.
    Gross,
    /// An index, or a fund's share value.
    Levels,
}

impl SeriesKind {
    pub const CHOICES: [(&str, Self); 3] =
        [("returns", Self::Returns), ("gross-returns", Self::Gross), ("levels", Self::Levels)];

    pub fn name(self) -> &'static str {
        Self::CHOICES[self as usize].0
    }

    /// The month's return, from this row's value and the one before.
    pub fn to_return(self, before: f64, now: f64) -> f64 {
        match self {
            Self::Returns => now,
            Self::Gross => now - 1.0,
            Self::Levels => now / before - 1.0,
        }
    }
}

/// What a series looks like.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum SeriesShape {
    Fractions,
    /// Returns that are too large to be fractions.
    Percents,
    Gross,
    Levels,
    /// Small, positive and slow, as both a cheap share and an interest rate in percent are.
    Unclear,
}

/// No fund's monthly return is typically larger than this.
const LARGEST_TYPICAL: f64 = 0.12;

pub fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

pub fn typical_size(values: &[f64]) -> f64 {
    values.iter().map(|value| value.abs()).sum::<f64>() / values.len() as f64
}

pub fn standard_deviation(values: &[f64]) -> f64 {
    let centre = mean(values);
    (values.iter().map(|value| (value - centre) * (value - centre)).sum::<f64>()
        / values.len() as f64)
        .sqrt()
}

/// Whether the values can only be returns as fractions. An interest rate in percent may be as
/// small, but is seldom negative.
pub fn is_surely_fractions(values: &[f64]) -> bool {
    let losses = values.iter().filter(|&&value| value < 0.0).count();
    shape(values) == SeriesShape::Fractions && 6 * losses > values.len()
}

/// Returns start afresh each month, so their steps are wider than their spread. Those of a level,
/// or of a rate over twelve months, are narrower.
pub fn wanders(values: &[f64]) -> bool {
    let steps: Vec<f64> = values.windows(2).map(|pair| pair[1] - pair[0]).collect();
    standard_deviation(&steps) < 0.8 * standard_deviation(values) || values.len() < 12
}

pub fn shape(values: &[f64]) -> SeriesShape {
    if values.len() < 2 || typical_size(values) <= LARGEST_TYPICAL {
        return SeriesShape::Fractions;
    }
    if values.iter().any(|&value| value <= 0.0) {
        return SeriesShape::Percents;
    }
    let wanders = wanders(values);
    let growth: Vec<f64> = values.windows(2).map(|pair| libm::log(pair[1] / pair[0])).collect();
    let is_smooth = typical_size(&growth) < LARGEST_TYPICAL;
    let is_near = |base: f64| (0.97 * base..1.05 * base).contains(&mean(values));
    match values[0] {
        _ if !is_smooth => SeriesShape::Percents,
        1.0 | 100.0 if wanders => SeriesShape::Levels,
        _ if is_near(1.0) && (!wanders || standard_deviation(values) < 0.006) => SeriesShape::Gross,
        _ if is_near(100.0) && !wanders => SeriesShape::Unclear,
        _ if mean(values) >= 5.0 => SeriesShape::Levels,
        _ => SeriesShape::Unclear,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_form_of_one_series_has_its_shape() {
        let returns: Vec<f64> =
            (0..60).map(|m| 0.006 + 0.04 * libm::sin(f64::from(m * m) * 0.7)).collect();
        let each = |f: fn(f64) -> f64| shape(&returns.iter().copied().map(f).collect::<Vec<_>>());
        let levels = |base: f64| {
            let grown = returns
                .iter()
                .scan(base, |level, r| Some(std::mem::replace(level, *level * (1.0 + r))));
            shape(&grown.collect::<Vec<_>>())
        };
        assert_eq!(each(|r| r), SeriesShape::Fractions);
        assert_eq!(each(|r| 100.0 * r), SeriesShape::Percents);
        assert_eq!(each(|r| 1.0 + r), SeriesShape::Gross);
        assert_eq!([1.0, 100.0, 20_345.6].map(levels), [SeriesShape::Levels; 3]);
        assert_eq!(levels(2.5), SeriesShape::Unclear);
    }
}
