//! What follows at a glance from the assumptions on symbols. False means "not known", as it does for any graph.

use super::Function::*;
use super::{Constant, Domain, Expr, Kind};
use crate::number::{Number, Rational};

impl Expr {
    /// Whether the value is real for all real values of the plain symbols, wherever it is finite.
    pub(crate) fn is_real(&self) -> bool {
        crate::budget::charge(1);
        match self.kind() {
            Kind::Number(_) => true,
            Kind::Constant(constant) => constant != Constant::I,
            Kind::Call(Abs | Re | Im, _) => true,
            _ if self.is_graph() => false,
            Kind::Symbol(symbol, args) => symbol.domain() != Domain::Complex && args.iter().all(Expr::is_real),
            Kind::Sum(args) | Kind::Product(args) => args.iter().all(Expr::is_real),
            Kind::Power(base, exponent) if exponent.is_integer() => base.is_real(),
            Kind::Power(base, exponent) => base.is_nonnegative() && exponent.is_real(),
            Kind::Call(Cases, args) => args.iter().step_by(2).all(Expr::is_real),
            Kind::Call(f, args) if f.is_shorthand() || f == Dirac => args.iter().all(Expr::is_real),
            Kind::Call(Ln | Ci | Chi | Li | LambertW, [u]) => u.is_nonnegative(),
            Kind::Call(Atan | Acot | Asinh | Acsch | Sign | Floor | Atan2, args) => args.iter().all(Expr::is_real),
            Kind::Call(Erf | Erfc | Erfi | FresnelS | FresnelC | Si | Shi | Ei | Gamma, [u]) => u.is_real(),
            Kind::Call(f, [u]) => {
                (f.is_trigonometric() || f.is_hyperbolic() || f.is_airy() || f == ErfInv) && u.is_real()
            }
            Kind::Call(Beta | Binomial, args) => args.iter().all(Expr::is_real),
            Kind::Call(BesselJ | BesselI, [order, u]) if order.is_integer() => u.is_real(),
            Kind::Call(f, [orders @ .., u]) if f.is_bessel() || f == HyperU => {
                u.is_nonnegative() && orders.iter().all(Expr::is_real)
            }
            _ => false,
        }
    }

    pub(crate) fn is_integer(&self) -> bool {
        if self.size() > super::order::SMALL_TREE {
            if self.is_graph() {
                return false;
            }
            crate::budget::charge(self.args().len() as u64);
        }
        match self.kind() {
            Kind::Symbol(symbol, _) => symbol.domain() == Domain::Integer,
            Kind::Sum(args) | Kind::Product(args) => args.iter().all(Expr::is_integer),
            Kind::Power(base, exponent) => exponent.as_i64().is_some_and(|n| n > 0) && base.is_integer(),
            Kind::Call(Floor | Ceil, [u]) => u.is_real(),
            _ => self.as_rational().is_some_and(Rational::is_integer),
        }
    }

    pub(crate) fn is_positive(&self) -> bool {
        self.least_sign() == Some(1)
    }

    pub(crate) fn is_nonnegative(&self) -> bool {
        self.least_sign().is_some()
    }

    pub(crate) fn is_negative(&self) -> bool {
        self.terms().iter().all(Expr::looks_negative) && (-self).is_positive()
    }

    /// 1 for a positive value, 0 for one that is positive or zero.
    fn least_sign(&self) -> Option<u8> {
        crate::budget::charge(1);
        match self.kind() {
            Kind::Number(number) => (!number.is_negative()).then_some(u8::from(!number.is_zero())),
            Kind::Constant(constant) => (constant != Constant::I).then_some(1),
            Kind::Symbol(symbol, _) => (symbol.domain() == Domain::Positive).then_some(1),
            Kind::Call(Abs, _) => Some(0),
            _ if self.is_graph() => None,
            Kind::Sum(terms) => terms.iter().try_fold(0, |sign, term| Some(term.least_sign()?.max(sign))),
            Kind::Product(factors) => factors.iter().try_fold(1, |sign, factor| Some(factor.least_sign()?.min(sign))),
            Kind::Power(base, exponent) => match base.least_sign() {
                None => (exponent.as_i64().is_some_and(|n| n % 2 == 0) && base.is_real()).then_some(0),
                sign => sign.filter(|_| exponent.is_real()),
            },
            Kind::Call(Heaviside | Step | SmoothStep | Frac, _) => self.is_real().then_some(0),
            Kind::Call(Max, args) => args.iter().filter_map(Expr::least_sign).max().filter(|_| self.is_real()),
            Kind::Call(Min, args) => args.iter().try_fold(1, |sign, arg| Some(arg.least_sign()?.min(sign))),
            Kind::Call(Cosh | Sech | Erfc, [u]) => u.is_real().then_some(1),
            Kind::Call(Sinh | Tanh | Atan | Asinh | Erf | Gamma, [u]) => u.least_sign(),
            Kind::Call(BesselK, [order, u]) => (order.is_real() && u.is_positive()).then_some(1),
            Kind::Call(BesselI | Beta, args) => args.iter().all(Expr::is_positive).then_some(1),
            Kind::Call(Ln, [u]) => u.as_number().is_some_and(|number| *number > Number::ONE).then_some(1),
            _ => None,
        }
    }
}
