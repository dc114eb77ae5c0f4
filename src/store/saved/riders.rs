//! The terms of a leg that format 1 lacked, to and from their stored type.

use super::format;
use crate::contract::{Benefits, Contract, Leg, Split, Switch};

pub fn riders(leg: &Leg) -> format::Riders {
    let Contract { benefits, charges, bounds, surrender, .. } = leg.contract;
    let Benefits { payments, survivor_share, on_death, increase } = benefits;
    format::Riders {
        payments: payments.into(),
        survivor_share,
        on_death: on_death.into(),
        increase: increase.map(Into::into),
        charges: charges.into(),
        bounds: bounds.into(),
        surrender: surrender.map(Into::into),
        annuity_ratio: if let Split::OfFirstPayment(ratio) = leg.split {
            Some(ratio)
        } else {
            None
        },
        switch: leg.switch.as_ref().map(stored_switch),
    }
}

pub fn add_riders(leg: &mut Leg, riders: format::Riders) {
    leg.contract.benefits = Benefits {
        payments: riders.payments.into(),
        survivor_share: riders.survivor_share,
        on_death: riders.on_death.into(),
        increase: riders.increase.map(Into::into),
    };
    leg.contract.charges = riders.charges.into();
    leg.contract.bounds = riders.bounds.into();
    leg.contract.surrender = riders.surrender.map(Into::into);
    leg.split = riders.annuity_ratio.map_or(leg.split, Split::OfFirstPayment);
    leg.switch = riders.switch.map(switch);
}

fn stored_switch(switch: &Switch) -> format::Switch {
    let stored = |leg: &Leg| (leg.clone().into(), riders(leg), leg.contract.smoothing);
    format::Switch { age: switch.age, legs: switch.legs.iter().map(stored).collect() }
}

fn switch(stored: format::Switch) -> Switch {
    let leg = |(leg, riders, smoothing): (format::Leg, format::Riders, f64)| {
        let mut leg = Leg::from(leg);
        add_riders(&mut leg, riders);
        leg.contract.smoothing = smoothing;
        leg
    };
    Switch { age: stored.age, legs: stored.legs.into_iter().map(leg).collect() }
}
