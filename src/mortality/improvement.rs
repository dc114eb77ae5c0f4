//! Yearly falls in mortality, AA(age, year).

/// Improvement factors by age and calendar year. Outside its ages and years the nearest holds, so
/// a scale by age alone is one with a single year.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Improvement {
    pub first_age: u32,
    pub first_year: i32,
    /// One row per age, of one factor per year. Neither is empty.
    pub factors: Vec<Vec<f64>>,
}

impl Improvement {
    pub fn by_age(first_age: u32, factors: &[f64]) -> Self {
        Self { first_age, first_year: 0, factors: factors.iter().map(|&aa| vec![aa]).collect() }
    }

    pub fn none() -> Self {
        Self::by_age(0, &[0.0])
    }

    pub fn is_none(&self) -> bool {
        self.factors.iter().flatten().all(|&factor| factor == 0.0)
    }

    /// The fall in q from the year before to `year`.
    pub fn factor(&self, age: u32, year: i32) -> f64 {
        let row = self.row(age);
        row[(year.saturating_sub(self.first_year).max(0) as usize).min(row.len() - 1)]
    }

    fn row(&self, age: u32) -> &[f64] {
        &self.factors[(age.saturating_sub(self.first_age) as usize).min(self.factors.len() - 1)]
    }

    /// q(age, year) / q(age, base), with every factor multiplied by `pace`.
    pub fn reduction(&self, age: u32, base: i32, year: i32, pace: f64) -> f64 {
        let kept = |year| (1.0 - self.factor(age, year) * pace).max(0.0);
        let (from, to) = (base.min(year), base.max(year));
        // After the scale's last year, every year keeps the same share.
        let last = (self.first_year + self.row(age).len() as i32 - 1).clamp(from, to);
        let later = std::iter::repeat_n(kept(to), (to - last) as usize);
        let between: f64 = (from..last).map(|year| kept(year + 1)).chain(later).product();
        if year >= base { between } else { 1.0 / between.max(f64::MIN_POSITIVE) }
    }

    /// Each factor averaged over the `width` nearest ages; the end ages stand in for those beyond.
    pub fn smoothed(&self, width: u32) -> Self {
        let half = width as usize / 2;
        let last = self.factors.len() - 1;
        let mean = |age: usize, year: usize| {
            let near = (0..=2 * half).map(|step| (age + step).saturating_sub(half).min(last));
            near.map(|age| self.factors[age][year]).sum::<f64>() / (2 * half + 1) as f64
        };
        let years = self.factors[0].len();
        let factors = (0..=last).map(|age| (0..years).map(|y| mean(age, y)).collect()).collect();
        Self { factors, ..*self }
    }
}
