//! The common angle of an integrand, and the integrand's symmetries in it.

use crate::expr::{Expr, Function, Kind};
use crate::number::Rational;

/// The highest multiple of the common angle that is written out.
const MAX_MULTIPLE: i64 = 64;

/// One of the six functions, of either kind.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Ratio {
    Sin,
    Cos,
    Tan,
    Cot,
    Sec,
    Csc,
}

/// A change of sign of S, C or both.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Symmetry {
    FlipSine,
    FlipCosine,
    HalfTurn,
}

const RATIOS: [Ratio; 6] = [Ratio::Sin, Ratio::Cos, Ratio::Tan, Ratio::Cot, Ratio::Sec, Ratio::Csc];

impl Ratio {
    pub(super) fn of(function: Function) -> Option<Ratio> {
        Function::ratios(function.is_hyperbolic()).iter().position(|known| *known == function).map(|k| RATIOS[k])
    }

    pub(super) fn function(self, hyperbolic: bool) -> Function {
        Function::ratios(hyperbolic)[self as usize]
    }

    /// The change of sign that leaves it as it is.
    pub(super) fn symmetry(self) -> Symmetry {
        match self {
            Ratio::Sin | Ratio::Csc => Symmetry::FlipCosine,
            Ratio::Cos | Ratio::Sec => Symmetry::FlipSine,
            Ratio::Tan | Ratio::Cot => Symmetry::HalfTurn,
        }
    }

    /// The sine of a cosecant, or the cosine of a secant.
    pub(super) fn reciprocal(self) -> Option<Ratio> {
        match self {
            Ratio::Sec => Some(Ratio::Cos),
            Ratio::Csc => Some(Ratio::Sin),
            _ => None,
        }
    }
}

/// θ = slope·x + offset, such that every angle of the integrand is k·θ + δ.
pub(super) struct Angle {
    pub x: Expr,
    pub theta: Expr,
    pub slope: Expr,
    pub hyperbolic: bool,
    /// Each argument with its k and δ.
    arguments: Vec<(Expr, i64, Expr)>,
}

/// The calls that hold `x`, those in denominators and radicals first; `None` if it also occurs otherwise.
fn collect<'a>(f: &'a Expr, x: &Expr, is_inner: bool, found: &mut Vec<(Function, &'a Expr)>) -> Option<()> {
    match f.kind() {
        _ if !f.has(x) => {}
        Kind::Symbol(..) => return None,
        Kind::Call(function, [u]) if Ratio::of(function).is_some() && u.as_linear(x).is_some() => {
            let is_divided = Ratio::of(function).is_some_and(|ratio| ratio as usize > 1);
            found.insert(if is_inner || is_divided { 0 } else { found.len() }, (function, u));
        }
        Kind::Power(base, exponent) if !exponent.has(x) => {
            collect(base, x, is_inner || exponent.as_i64().is_none_or(|n| n < 0), found)?
        }
        _ => f.args().iter().try_for_each(|arg| collect(arg, x, is_inner, found))?,
    }
    Some(())
}

impl Angle {
    pub(super) fn common(f: &Expr, x: &Expr) -> Option<Angle> {
        let mut calls = Vec::new();
        collect(f, x, false, &mut calls)?;
        let (function, reference) = *calls.first()?;
        let (slope, offset) = reference.as_linear(x).filter(|(slope, _)| !slope.is_zero())?;
        let mut arguments: Vec<(Expr, Rational, Expr)> = vec![(reference.clone(), Rational::ONE, Expr::ZERO)];
        for (other, u) in calls {
            if other.is_hyperbolic() != function.is_hyperbolic() {
                return None;
            }
            if arguments.iter().all(|(known, ..)| known != u) {
                let (own_slope, own_offset) = u.as_linear(x)?;
                let ratio = own_slope / &slope;
                arguments.push((u.clone(), ratio.as_rational()?.clone(), (own_offset - ratio * &offset).expanded()));
            }
        }
        let unit = arguments.iter().fold(Rational::ZERO, |unit, (_, ratio, _)| unit.gcd(ratio));
        let multiple = |(u, ratio, delta): (Expr, Rational, Expr)| {
            Some((u, (ratio / &unit).to_i64().filter(|k| k.abs() <= MAX_MULTIPLE)?, delta))
        };
        let arguments: Vec<_> = arguments.into_iter().map(multiple).collect::<Option<_>>()?;
        let unit = Expr::from(unit);
        let written = arguments.iter().find(|(_, k, delta)| *k == 1 && delta.is_zero()).map(|(u, ..)| u.clone());
        let theta = written.unwrap_or_else(|| reference.map_terms(|term| term * &unit));
        Some(Angle { x: x.clone(), theta, slope: slope * unit, hyperbolic: function.is_hyperbolic(), arguments })
    }

    /// ε.
    pub(super) fn sign(&self) -> i64 {
        if self.hyperbolic { -1 } else { 1 }
    }

    /// The function of θ.
    pub(super) fn value(&self, ratio: Ratio) -> Expr {
        Expr::call(ratio.function(self.hyperbolic), [self.theta.clone()])
    }

    fn call<'a>(&'a self, part: &Expr) -> Option<(Ratio, i64, &'a Expr)> {
        let (function, u) = part.as_unary()?;
        let (_, k, delta) = self.arguments.iter().find(|(known, ..)| known == u)?;
        Some((Ratio::of(function)?, *k, delta))
    }

    /// If `part` is one of the integrand's calls, its value from those of S and C.
    pub(super) fn in_terms_of(&self, part: &Expr, s: &Expr, c: &Expr) -> Option<Expr> {
        let (ratio, k, delta) = self.call(part)?;
        let (mut sine, mut cosine) = if k == 1 { (s.clone(), c.clone()) } else { self.multiple(k, s, c) };
        if !delta.is_zero() {
            let [s, c] = [Ratio::Sin, Ratio::Cos].map(|ratio| ratio.function(self.hyperbolic).of(delta));
            (sine, cosine) = (&sine * &c + &cosine * &s, cosine * c - self.sign() * sine * s);
        }
        let (m, n) = ratio.function(self.hyperbolic).sine_cosine_exponents()?;
        Some(sine.pow(m) * cosine.pow(n))
    }

    /// S and C of k·θ, by de Moivre's formula.
    fn multiple(&self, k: i64, s: &Expr, c: &Expr) -> (Expr, Expr) {
        let (n, mut binomial, mut parts) = (k.abs(), Expr::ONE, [Vec::new(), Vec::new()]);
        for j in 0..=n {
            parts[j as usize % 2].push(&binomial * (-self.sign()).pow(j as u32 / 2) * s.pow(j) * c.pow(n - j));
            binomial = binomial * (n - j) / (j + 1);
        }
        let [cosine, sine] = parts.map(Expr::sum);
        (k.signum() * sine, cosine)
    }

    /// The factor, 1 or -1, by which the symmetry plainly multiplies `f`.
    pub(super) fn parity(&self, f: &Expr, symmetry: Symmetry) -> Option<i64> {
        if !f.has(&self.x) {
            return Some(1);
        }
        if let Some((ratio, k, delta)) = self.call(f) {
            let turn = if k % 2 == 0 { 1 } else { -1 };
            let (sine, cosine): (i64, i64) = match symmetry {
                Symmetry::HalfTurn => (turn, turn),
                _ if !delta.is_zero() => return None,
                Symmetry::FlipSine => (-1, 1),
                Symmetry::FlipCosine => (-turn, turn),
            };
            let (m, n) = ratio.function(self.hyperbolic).sine_cosine_exponents()?;
            return Some(sine.pow(m.unsigned_abs() as u32) * cosine.pow(n.unsigned_abs() as u32));
        }
        let mut parities = f.args().iter().map(|arg| self.parity(arg, symmetry));
        match f.kind() {
            Kind::Product(_) => parities.product(),
            Kind::Sum(_) => parities.next()?.filter(|first| parities.all(|parity| parity == Some(*first))),
            Kind::Power(base, exponent) if exponent.as_i64().is_some() => self
                .parity(base, symmetry)
                .map(|sign| if exponent.as_i64().is_some_and(|n| n % 2 == 0) { 1 } else { sign }),
            _ => parities.all(|parity| parity == Some(1)).then_some(1),
        }
    }

    /// Whether every denominator and radicand of `f` at most changes sign under the symmetry.
    pub(super) fn keeps_denominators(&self, f: &Expr, symmetry: Symmetry) -> bool {
        match f.kind() {
            _ if !f.has(&self.x) => true,
            Kind::Power(base, exponent) if exponent.as_i64().is_none_or(|n| n < 0) => {
                base.factors().iter().all(|factor| {
                    if factor.as_power().1.is_one() {
                        self.parity(factor, symmetry).is_some()
                    } else {
                        self.keeps_denominators(&factor.as_power().0.recip(), symmetry)
                    }
                })
            }
            _ => self.call(f).is_some() || f.args().iter().all(|arg| self.keeps_denominators(arg, symmetry)),
        }
    }

    /// The sum or radicand that shapes the integrand most: one under a radical, else in a denominator, else any.
    pub(super) fn dominant_part(&self, f: &Expr) -> Option<Expr> {
        let ranked = f.gather(|part| {
            let (base, exponent) = part.as_power();
            let rank = match exponent.as_i64() {
                _ if !base.has(&self.x) || part == f && f.is_sum() => return None,
                None => (3 + u8::from(base.is_sum()), 0),
                Some(n) => base.is_sum().then(|| (1 + u8::from(n < 0), n.abs()))?,
            };
            Some((rank, base.clone()))
        });
        ranked.into_iter().rev().max_by_key(|(rank, _)| *rank).map(|(_, part)| part)
    }

    /// The first function in the dominant part.
    pub(super) fn dominant_ratio(&self, f: &Expr) -> Option<Ratio> {
        let mut first = None;
        self.dominant_part(f)?.any(&mut |part| {
            first = self.call(part).map(|(ratio, ..)| ratio);
            first.is_some()
        });
        first
    }
}
