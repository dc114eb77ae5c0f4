//! Turning a column into q, and asking whether the result looks like death rates.

use crate::error::{Result, refuse};
use crate::messages::{Message, msg};
use crate::mortality::LifeTable;
use crate::stats::line;

/// What a column of a life table holds.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum TableKind {
    Q,
    M,
    P,
    L,
}

/// From annuitants to the disabled and the nineteenth century, q at these ages is within these.
const USUAL: [(u32, f64, f64); 6] = [
    (40, 0.000_05, 0.10),
    (60, 0.000_5, 0.15),
    (70, 0.002, 0.25),
    (80, 0.008, 0.35),
    (90, 0.04, 0.60),
    (100, 0.10, 0.90),
];

impl TableKind {
    pub const CHOICES: [(&str, Self); 4] =
        [("q", Self::Q), ("m", Self::M), ("p", Self::P), ("lx", Self::L)];

    pub fn name(self) -> &'static str {
        Self::CHOICES[self as usize].0
    }

    pub fn in_words(self) -> Message {
        match self {
            Self::Q => msg!("table-kind-q"),
            Self::M => msg!("table-kind-m"),
            Self::P => msg!("table-kind-p"),
            Self::L => msg!("table-kind-l"),
        }
    }
}

/// q from `first_age` on. It is not yet known to lie between 0 and 1.
#[derive(Clone, Debug)]
pub struct Rates {
    pub first_age: u32,
    pub q: Vec<f64>,
}

/// How rates differ from any life table's, the gravest first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Oddity {
    /// Not a probability, or one that few would outlive.
    Impossible {
        age: u32,
        q: f64,
    },
    DoesNotRise,
    Unusual {
        age: u32,
        q: f64,
    },
}

impl Oddity {
    pub fn in_words(self) -> Message {
        match self {
            Self::DoesNotRise => msg!("table-q-does-not-rise"),
            Self::Impossible { age, q } | Self::Unusual { age, q } => {
                msg!("table-q-at-age", age, q)
            }
        }
    }
}

/// How a table that was made, and not read, differs from any life table.
pub fn unusual(table: &LifeTable) -> Option<Message> {
    let q = table.ages().map(|age| table.q(age, table.base_year)).collect();
    Rates { first_age: *table.ages().start(), q }.oddity().map(Oddity::in_words)
}

/// The least and the most that q is at an age from 40 to 100.
pub fn usual_range(age: u32) -> Option<[f64; 2]> {
    let pair = USUAL.windows(2).find(|pair| (pair[0].0..=pair[1].0).contains(&age))?;
    let share = f64::from(age - pair[0].0) / f64::from(pair[1].0 - pair[0].0);
    let between = |from: f64, to: f64| from * libm::pow(to / from, share);
    Some([between(pair[0].1, pair[1].1), between(pair[0].2, pair[1].2)])
}

fn mean(values: &[f64]) -> f64 {
    values.iter().sum::<f64>() / values.len() as f64
}

impl Rates {
    /// Deaths fall evenly over the year, so q = m / (1 + m/2). The last age with survivors is the last.
    pub fn from(kind: TableKind, first_age: u32, values: &[f64]) -> Result<Self> {
        let q = match kind {
            TableKind::Q => values.into(),
            TableKind::M => values
                .iter()
                .map(|&m| if m < 0.0 { m } else { (m / (1.0 + m / 2.0)).min(1.0) })
                .collect(),
            TableKind::P => values.iter().map(|p| 1.0 - p).collect(),
            TableKind::L => {
                if let Some(i) =
                    values.windows(2).position(|pair| pair[1] > pair[0] || pair[1] < 0.0)
                {
                    return refuse(msg!("table-survivors-rise", age = first_age as usize + i));
                }
                let alive = values.iter().enumerate().take_while(|(_, l)| **l > 0.0);
                alive.map(|(i, l)| (l - values.get(i + 1).unwrap_or(&0.0)) / l).collect()
            }
        };
        Ok(Self { first_age, q })
    }

    /// The rates with their last, an open group's, replaced by Gompertz's law through the ten before
    /// it. They are left as they are if there are not ten that rise.
    pub fn carried_on(mut self) -> Self {
        const AGES: usize = 10;
        const OMEGA: usize = 120;
        let open = self.q.len().saturating_sub(1);
        let log_force = |place: usize| (place as f64, libm::log(-libm::log1p(-self.q[place])));
        let (places, forces): (Vec<f64>, Vec<f64>) =
            (open.saturating_sub(AGES)..open).map(log_force).unzip();
        if places.len() == AGES
            && let (level, slope @ 0.02..1.0) = line(&places, &forces)
        {
            let q = |place: usize| -libm::expm1(-libm::exp(level + slope * place as f64));
            let last = OMEGA - self.first_age as usize;
            // Every year of a table must end at one age.
            self.q.splice(open.., (open..last).map(|place| q(place).min(0.999)).chain([1.0]));
        }
        self
    }

    /// Each age before the table closes, with its q.
    pub fn living(&self) -> impl Iterator<Item = (u32, f64)> {
        (self.first_age..).zip(self.q.iter().copied()).take_while(|rate| rate.1 != 1.0)
    }

    fn impossible(&self) -> Option<(u32, f64)> {
        let mut all = (self.first_age..).zip(self.q.iter().copied());
        let young: Vec<(u32, f64)> = all.clone().filter(|rate| rate.0 < 90).take(5).collect();
        let starts_high = young.len() > 2 && young.iter().all(|rate| rate.1 > 0.5);
        all.find(|rate| !(0.0..=1.0).contains(&rate.1)).or(starts_high.then(|| young[0]))
    }

    pub fn oddity(&self) -> Option<Oddity> {
        if let Some((age, q)) = self.impossible() {
            return Some(Oddity::Impossible { age, q });
        }
        let old: Vec<f64> =
            self.living().filter(|rate| (50..=100).contains(&rate.0)).map(|rate| rate.1).collect();
        if old.len() >= 20 && mean(&old[old.len() - 5..]) < 1.5 * mean(&old[..5]) {
            return Some(Oddity::DoesNotRise);
        }
        let is_unusual = |&(age, q): &(u32, f64)| {
            USUAL.iter().any(|&(at, low, high)| at == age && !(low..=high).contains(&q))
        };
        self.living().find(is_unusual).map(|(age, q)| Oddity::Unusual { age, q })
    }

    /// The logs of its q and of the other's, at each age from 60 to 95 that both have.
    fn logs_beside(&self, other: &Self) -> Vec<(f64, f64)> {
        let pair = |(age, q): (u32, f64)| {
            let theirs = other.living().find(|rate| rate.0 == age)?.1;
            (q > 0.0 && theirs > 0.0).then(|| (libm::log(q), libm::log(theirs)))
        };
        self.living().filter(|rate| (60..=95).contains(&rate.0)).filter_map(pair).collect()
    }

    /// The mean of |log ratio| to other rates.
    pub fn distance(&self, other: &Self) -> Option<f64> {
        let logs = self.logs_beside(other);
        let gaps: Vec<f64> = logs.iter().map(|(own, theirs)| (own - theirs).abs()).collect();
        (!gaps.is_empty()).then(|| mean(&gaps))
    }

    /// Whether it climbs with age as the other does. Near 60, improvement can be the size of q,
    /// but it does not climb.
    pub fn climbs_with(&self, other: &Self) -> bool {
        let logs = self.logs_beside(other);
        let [first, .., last] = logs[..] else { return false };
        last.0 - first.0 > 0.5 * (last.1 - first.1)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn oddity(kind: TableKind, value: impl Fn(f64) -> f64) -> Option<Oddity> {
        let values: Vec<f64> = (0..45).map(|t| value(0.007 * 1.1_f64.powi(t))).collect();
        Rates::from(kind, 60, &values).unwrap().oddity()
    }

    #[test]
    fn each_wrong_reading_has_a_signature() {
        assert_eq!(oddity(TableKind::Q, |q| q), None);
        assert_eq!(oddity(TableKind::P, |q| 1.0 - q), None);
        assert_eq!(
            oddity(TableKind::Q, |q| 1.0 - q),
            Some(Oddity::Impossible { age: 60, q: 0.993 })
        );
        assert_eq!(oddity(TableKind::Q, |_| 0.07), Some(Oddity::DoesNotRise));
        assert!(matches!(
            oddity(TableKind::Q, |q| q / 100.0),
            Some(Oddity::Unusual { age: 60, .. })
        ));
    }

    #[test]
    fn a_central_rate_is_above_its_q() {
        assert_eq!(Rates::from(TableKind::M, 100, &[0.5, 3.0]).unwrap().q, [0.4, 1.0]);
    }
}
