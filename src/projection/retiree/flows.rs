//! What a strategy pays a retiree in a year, summed from the statements of its legs.

use crate::contract::{ByOwner, Fate, Owner, State, Statement, Terms};
use crate::lanes::{LANES, Lanes};

/// In money for a set of runs in one state, or per 100 invested for every branch. The two expectations
/// count those who surrender. The rest are for a household that has not.
#[derive(Default)]
pub struct Flows<T = Vec<f64>> {
    /// The yearly rate that is set as the year opens, after commission.
    pub payout: T,
    /// The part of it that the spouse's own contracts pay.
    pub spouses_payout: T,
    /// The pension that shortfalls and cuts are measured on: the reference pension with any increase.
    /// The step to a survivor's share does not move it.
    pub reference: T,
    /// What the household can expect of both instalments and any surrender, and what heirs can expect.
    pub received: T,
    pub bequeathed: T,
    /// What heirs get if nobody is left at the year's end.
    pub bequest: T,
    /// If nobody dies: the balance before credits, its return after the fee, and its credit.
    pub at_risk: T,
    pub earned: T,
    pub credit: T,
}

impl<T> Flows<T> {
    #[inline(always)]
    fn each(&mut self) -> [&mut T; 9] {
        let Self {
            payout,
            spouses_payout,
            reference,
            received,
            bequeathed,
            bequest,
            at_risk,
            earned,
            credit,
        } = self;
        [payout, spouses_payout, reference, received, bequeathed, bequest, at_risk, earned, credit]
    }
}

impl Flows<Lanes> {
    /// Takes in one leg's `statement` under a `fate` that has this `chance`.
    #[inline(always)]
    pub(super) fn add(&mut self, terms: &Terms, fate: Fate, chance: Lanes, statement: &Statement) {
        let entries = &statement.entries;
        self.received += chance * (entries.payout + entries.surrendered);
        if fate == Fate::Dies {
            self.bequeathed += chance * entries.bequest;
            self.bequest += entries.bequest;
        }
        if fate == Fate::Survives(terms.state) {
            let whole = terms.shares[State::Both as usize];
            self.payout += entries.pension;
            if terms.contract.owner == Owner::Spouse {
                self.spouses_payout += entries.pension;
            }
            self.reference += terms.contract.charges.net(whole * statement.closing.last_pension);
            self.at_risk += statement.at_risk;
            self.earned += statement.at_risk - statement.invested;
            self.credit += entries.credit - entries.forfeited;
        }
    }
}

impl Flows {
    /// By branch: what each owner's contracts pay.
    pub fn pensions(&self) -> impl Iterator<Item = ByOwner<f64>> {
        self.payout.iter().zip(&self.spouses_payout).map(|(all, &spouses)| [all - spouses, spouses])
    }

    pub(super) fn make_room(&mut self, branches: usize) {
        self.each().into_iter().for_each(|column| column.resize(branches, 0.0));
    }

    /// Writes `scale` times a set's `flows` in every `width`th branch from the `first`.
    #[inline(always)]
    pub(super) fn set(
        &mut self,
        (first, width): (usize, usize),
        flows: &mut Flows<Lanes>,
        scale: Lanes,
    ) {
        for (column, amounts) in self.each().into_iter().zip(flows.each()) {
            let amounts = scale.is_positive().only(*amounts * scale).0;
            match column[first..].first_chunk_mut::<LANES>() {
                Some(adjacent) if width == 1 => *adjacent = amounts,
                _ => column[first..]
                    .iter_mut()
                    .step_by(width)
                    .zip(amounts)
                    .for_each(|(own, amount)| *own = amount),
            }
        }
    }
}
