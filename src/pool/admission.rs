//! Admitting one run's households: their tontines to the member loop, and all of them to any census.

use super::census::{Census, Queue, Queues};
use super::entrants::Intake;
use super::growth::GrowthByYear;
use super::history::History;
use super::member_loop::MemberLoop;
use super::sales::{LeastPremiums, Member, Sales};
use crate::population::Design;

pub struct Admission<'a> {
    pub census: Option<Census<'a>>,
    queues: Queues<'a>,
    least: LeastPremiums,
    /// Of the households with no tontine: how many are alive, and how many end in each year.
    pub outside: usize,
    leaving: Vec<usize>,
}

impl<'a> Admission<'a> {
    pub fn new(design: &Design) -> Self {
        Self {
            census: Census::new(design),
            queues: Queues::default(),
            least: LeastPremiums::default(),
            outside: 0,
            leaving: vec![0; design.years + 1],
        }
    }

    /// Admits year `t`'s roster and `drawn` more, and returns how many of them have a tontine. It
    /// ends the year of those who have none.
    pub fn year(
        &mut self,
        t: usize,
        drawn: usize,
        intake: &mut Intake,
        sales: Sales<'a, '_>,
        growth: &GrowthByYear,
        accounts: &mut MemberLoop,
    ) -> usize {
        let Self { census, queues, least, outside, leaving } = self;
        let mut joined = 0;
        let mut admit = |member: &Member| {
            if accounts.admit(member, &sales.offers.cohorts) {
                joined += 1;
            } else {
                *outside += 1;
                leaving[member.deaths.last()] += 1;
            }
        };
        if let Some(census) = census {
            let history = History { sales, growth, years: &[] };
            let mut serve = |queue: Queue<'a>| {
                queue.members().for_each(|member| admit(&member));
                census.enter(&history, queue);
            };
            intake.year(t, drawn, |batch| {
                sales.each_member(&batch, t, least, |member| queues.push(member));
                if queues.are_full() {
                    queues.serve(&mut serve);
                }
            });
            queues.serve(serve);
        } else {
            intake.year(t, drawn, |batch| sales.each_member(&batch, t, least, &mut admit));
        }
        *outside -= leaving[t];
        joined
    }
}
