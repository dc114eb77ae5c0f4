//! How a census is to be read: in which years, against what economy, and beside which official figures.

#[derive(Clone, Debug, Default)]
pub struct CensusReading {
    /// Counted from the study's first.
    pub key_years: Vec<usize>,
    /// Money a year.
    pub poverty_line: f64,
    pub economy: Option<Economy>,
    pub targets: Vec<Target>,
}

#[derive(Clone, Copy, Debug)]
pub struct Economy {
    /// In the study's first year.
    pub gdp: f64,
    pub growth: f64,
    pub discount_rate: f64,
}

/// An official figure for one of the census's measures.
#[derive(Clone, Debug)]
pub struct Target {
    pub measure: String,
    pub year: i32,
    pub official: f64,
    /// Whether an input was set to meet it, so that it tests nothing.
    pub is_calibrated: bool,
    pub source: String,
}
