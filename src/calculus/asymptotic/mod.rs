//! The behaviour of an expression as a variable grows without bound. Every limit and series is brought to this form.
//!
//! [`prepare`] leaves only exponentials, logarithms, powers and functions at points where they have a series.
//! [`gruntz`] picks the most rapidly varying exponential ω, and [`expansion`] expands in it with [`truncated`] series.

mod expansion;
mod gruntz;
mod prepare;
mod special;
mod truncated;

use std::collections::HashMap;

use crate::decide::{Decided, Facts};
use crate::expr::{Domain, Expr};

pub(super) use expansion::integral_of_term;
pub(super) use truncated::Series;

/// Where an expression tends.
#[derive(Clone, Debug)]
pub(crate) enum Tendency {
    Finite(Expr),
    /// Infinity, in the direction of this complex number.
    Infinite(Expr),
}

pub(crate) struct Asymptotics<'a> {
    facts: &'a Facts,
    /// The positive variable that grows.
    pub x: Expr,
    /// A copy of `x` that counts as a constant. It stands in the phases of oscillating factors, which are bounded.
    pub frozen: Expr,
    /// A symbol for the unknown bounded factors of remainder terms.
    pub unknown: Expr,
    /// The expansion variable, which tends to 0 from above.
    omega: Expr,
    phases: Vec<Expr>,
    remainders: i64,
    tendencies: HashMap<Expr, Decided<Tendency>>,
    prepared: HashMap<Expr, Expr>,
}

impl<'a> Asymptotics<'a> {
    /// Its own symbols differ from all in `context`.
    pub fn new(facts: &'a Facts, context: &[&Expr]) -> Self {
        let mut taken: Vec<Expr> = context.iter().copied().chain(facts.positive()).cloned().collect();
        let [x, frozen, unknown, omega] =
            [Domain::Positive, Domain::Positive, Domain::Real, Domain::Positive].map(|domain| {
                taken.push(Expr::fresh_symbol(&taken.iter().collect::<Vec<_>>(), domain));
                taken[taken.len() - 1].clone()
            });
        let (tendencies, prepared) = Default::default();
        Asymptotics { facts, x, frozen, unknown, omega, phases: Vec::new(), remainders: 0, tendencies, prepared }
    }

    /// Whether `value` holds a bounded factor that has no limit, or none that is known.
    pub fn wavers(&self, value: &Expr) -> bool {
        value.has(&self.frozen) || value.has(&self.unknown)
    }
}
