//! The points other than 0 at which a special function magnifies the rounding of its last argument, as Γ(x - 1) does
//! that of x - 1 for a small x.

use std::f64::consts::{E, PI};

use super::graph::Wire;
use super::operation::{Operation, Unary};
use crate::expr::Function::*;
use crate::numeric::Complex64;

#[derive(Clone, Copy)]
pub(super) enum Sensitive {
    OnUnitCircle,
    AtIntegersBelow(f64),
    At(f64),
}

impl Sensitive {
    pub(super) fn of<V>(operation: &Operation<V>) -> Option<Sensitive> {
        match operation {
            Operation::Special(EllipticK | Li | PolyLog | Hyp2F1 | HypPFQ, _) => Some(Sensitive::At(1.0)),
            Operation::Special(ErfInv, _) => Some(Sensitive::OnUnitCircle),
            Operation::Special(LambertW, _) => Some(Sensitive::At(-1.0 / E)),
            Operation::Special(Zeta, _) => Some(Sensitive::AtIntegersBelow(1.5)),
            Operation::Special(LogGamma, _) => Some(Sensitive::AtIntegersBelow(2.5)),
            Operation::Special(Gamma | PolyGamma, _) | Operation::Unary(Unary::Gamma, _) => {
                Some(Sensitive::AtIntegersBelow(-0.5))
            }
            _ => None,
        }
    }

    /// Roughly how far `z` is from the nearest of the points.
    pub(super) fn distance(self, z: Complex64) -> f64 {
        match self {
            Sensitive::OnUnitCircle => (z.norm() - 1.0).abs(),
            Sensitive::AtIntegersBelow(end) if z.re < end => (z - z.re.round()).norm(),
            Sensitive::AtIntegersBelow(_) => f64::INFINITY,
            Sensitive::At(point) => (z - point).norm(),
        }
    }

    /// The reciprocal of that, as part of a graph.
    pub(super) fn nearness(self, z: Wire, tiny: f64) -> Wire {
        match self {
            Sensitive::OnUnitCircle => 1.0 / ((z.abs() - 1.0).abs() + tiny),
            Sensitive::AtIntegersBelow(end) => {
                (end - z).select(PI / ((z * PI).of(Unary::Sin).abs() + tiny), z.number(0.0))
            }
            Sensitive::At(point) => 1.0 / ((z - point).abs() + tiny),
        }
    }
}
