//! The behaviour of an expression as a variable grows without bound. Every limit and series is brought to this form.
//!
//! [`prepare`] leaves only exponentials, logarithms, powers and functions at points where they have a series.
//! [`gruntz`] picks the most rapidly varying exponential ω, and [`expansion`] expands in it with [`truncated`] series.
//! [`parts`] keeps ω real, and [`phases`] turns oscillating factors into bounded constants.

mod bessel;
mod expansion;
mod gruntz;
mod parts;
mod phases;
mod prepare;
mod special;
mod truncated;

use std::collections::HashMap;

use crate::decide::{Decided, Facts, Truth, is_provably_zero};
use crate::expr::{Domain, Expr, Function};

pub(crate) use bessel::in_waves;
pub(super) use expansion::integral_of_term;
use phases::Phase;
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
    /// The angles of oscillating factors.
    pub phases: Vec<Phase>,
    /// Whether the phases are known to grow at different rates.
    pub has_free_phases: bool,
    /// The expressions in the parameters that were taken not to vanish.
    pub provisos: Vec<Expr>,
    /// Whether Stirling's series is cut short, as suffices unless much cancels.
    pub is_brief: bool,
    /// A symbol for the unknown bounded factors of remainder terms.
    pub unknown: Expr,
    /// The expansion variable, which tends to 0 from above.
    omega: Expr,
    /// Every symbol that is in use.
    taken: Vec<Expr>,
    /// The direction in which the argument of the first `floor` grows.
    direction_of_steps: Option<Expr>,
    remainders: i64,
    tendencies: HashMap<Expr, Decided<Tendency>>,
    prepared: HashMap<Expr, Expr>,
    reality: HashMap<Expr, bool>,
}

impl<'a> Asymptotics<'a> {
    /// Its own symbols differ from all in `context`.
    pub fn new(facts: &'a Facts, context: &[&Expr]) -> Self {
        let mut taken: Vec<Expr> = context.iter().copied().chain(facts.positive()).cloned().collect();
        let [x, unknown, omega] =
            [Domain::Positive, Domain::Real, Domain::Positive].map(|domain| fresh(&mut taken, domain));
        Asymptotics {
            facts,
            x,
            phases: Vec::new(),
            has_free_phases: true,
            provisos: Vec::new(),
            is_brief: false,
            unknown,
            omega,
            taken,
            direction_of_steps: None,
            remainders: 0,
            tendencies: HashMap::new(),
            prepared: HashMap::new(),
            reality: HashMap::new(),
        }
    }

    fn fresh(&mut self, domain: Domain) -> Expr {
        fresh(&mut self.taken, domain)
    }

    /// Whether `value` holds a bounded factor that has no limit, or none that is known.
    pub fn wavers(&self, value: &Expr) -> bool {
        value.has(&self.unknown) || self.phases.iter().any(|phase| value.has(&phase.symbol))
    }
}

/// Whether a coefficient is zero. With a kink or step that needs proof: samples miss the few values at which it matters.
pub(super) fn vanishes(value: &Expr, facts: &Facts) -> Truth {
    let is_step = |part: &Expr| matches!(part.as_unary(), Some((Function::Abs | Function::Sign | Function::Cot, u)) if !u.is_constant());
    match facts.vanishes(value) {
        Truth::Yes if value.any(&mut |part| is_step(part)) && !is_provably_zero(&facts.refine(value)) => Truth::Unknown,
        truth => truth,
    }
}

fn fresh(taken: &mut Vec<Expr>, domain: Domain) -> Expr {
    let symbol = Expr::fresh_symbol(&taken.iter().collect::<Vec<_>>(), domain);
    taken.push(symbol.clone());
    symbol
}
