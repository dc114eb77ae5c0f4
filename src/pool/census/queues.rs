//! Putting like households together, so that each year's terms are looked up once for them all.

use crate::pool::Member;
use crate::pool::entrants::Deaths;

/// Enough for a country's yearly entrants, in 4 MB.
const MOST_WAITING: usize = 1 << 18;

/// Entrants of one year who met offers of one number, and hold the same products.
#[derive(Clone)]
pub struct Queue<'a> {
    /// The first of them.
    pub like: Member<'a>,
    /// Each one's premium and deaths.
    own: Vec<(f64, Deaths)>,
}

impl<'a> Queue<'a> {
    pub const BYTES_PER_MEMBER: usize = size_of::<(f64, Deaths)>();

    /// Each has the first one's offer, so their own mortality groups are not known from here.
    #[inline(always)]
    pub fn members(&self) -> impl ExactSizeIterator<Item = Member<'a>> {
        self.own.iter().map(|&(premium, deaths)| Member { premium, deaths, ..self.like })
    }
}

#[derive(Default)]
pub struct Queues<'a> {
    by_offer: Vec<Vec<Queue<'a>>>,
    waiting: usize,
}

impl<'a> Queues<'a> {
    #[inline(always)]
    pub fn push(&mut self, member: &Member<'a>) {
        if self.by_offer.len() <= member.offer.number {
            self.by_offer.resize(member.offer.number + 1, Vec::new());
        }
        let products = |member: &Member| (member.product, member.without_tontines);
        let queues = &mut self.by_offer[member.offer.number];
        let own = (member.premium, member.deaths);
        match queues.iter_mut().find(|queue| products(&queue.like) == products(member)) {
            Some(queue) => queue.own.push(own),
            None => queues.push(Queue { like: *member, own: vec![own] }),
        }
        self.waiting += 1;
    }

    pub fn are_full(&self) -> bool {
        self.waiting >= MOST_WAITING
    }

    /// Hands over every queue.
    pub fn serve(&mut self, take: impl FnMut(Queue<'a>)) {
        self.by_offer.iter_mut().flat_map(|queues| queues.drain(..)).for_each(take);
        self.waiting = 0;
    }
}
