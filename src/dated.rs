//! A value that changes in steps, as a law's parameters do from year to year.

/// Each value with the year from which it holds, in order. The first holds before its year too.
#[derive(Clone, Debug, PartialEq)]
pub struct Dated<T>(Vec<(i32, T)>);

impl<T> Dated<T> {
    pub fn always(value: T) -> Self {
        Self(vec![(0, value)])
    }

    /// `None` if there are no `steps`.
    pub fn new(mut steps: Vec<(i32, T)>) -> Option<Self> {
        steps.sort_by_key(|step| step.0);
        (!steps.is_empty()).then_some(Self(steps))
    }

    pub fn steps(&self) -> &[(i32, T)] {
        &self.0
    }

    pub fn at(&self, year: i32) -> &T {
        &self.0[self.0.partition_point(|step| step.0 <= year).saturating_sub(1)].1
    }
}

impl Dated<f64> {
    /// On the line between the two values that a `year` lies between, and flat beyond the first and the last.
    pub fn interpolated(&self, year: i32) -> f64 {
        match self.0.windows(2).find(|pair| (pair[0].0..pair[1].0).contains(&year)) {
            Some(&[(from, first), (to, last)]) => {
                first + (last - first) * f64::from(year - from) / f64::from(to - from)
            }
            _ => *self.at(year),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Dated;

    #[test]
    fn a_value_holds_from_its_year_and_the_first_before_it_too() {
        let dated = Dated::new(vec![(2030, 'b'), (2027, 'a')]).unwrap();
        assert_eq!([2000, 2029, 2030, 2100].map(|year| *dated.at(year)), ['a', 'a', 'b', 'b']);
    }

    #[test]
    fn a_number_is_interpolated_between_its_years_and_flat_outside_them() {
        let dated = Dated::new(vec![(2027, 10.0), (2031, 30.0)]).unwrap();
        assert_eq!(
            [2000, 2028, 2031, 2100].map(|year| dated.interpolated(year)),
            [10.0, 15.0, 30.0, 30.0]
        );
    }
}
