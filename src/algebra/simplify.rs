//! The shortest of several equal forms of an expression.

use super::{Ring, product_to_sum, shortest, split_logarithms};
use crate::budget::attempt;
use crate::expr::Function::{self, *};
use crate::expr::{Expr, Kind};

/// Work allowed for each form that is tried.
pub(crate) const FORM_WORK: u64 = 1_000_000;

fn is_wave(function: Function) -> bool {
    function.is_trigonometric() || function.is_hyperbolic()
}

/// One of the six circular or six hyperbolic functions as a product of powers of the sine and the cosine.
pub(crate) fn in_sine_and_cosine(function: Function, u: &Expr) -> Option<Expr> {
    let (m, n) = function.sine_cosine_exponents()?;
    let [sine, cosine, ..] = Function::ratios(function.is_hyperbolic());
    Some(sine.of(u).pow(m) * cosine.of(u).pow(n))
}

/// Rewrites tangents, secants and their kin, circular and hyperbolic, by sines and cosines.
pub(crate) fn with_sines_and_cosines(f: &Expr) -> Expr {
    f.rewrite(&mut |part| part.as_unary().and_then(|(function, u)| in_sine_and_cosine(function, u)))
}

/// Rewrites the circular and hyperbolic functions by exponentials.
pub(crate) fn with_exponentials(f: &Expr) -> Expr {
    with_sines_and_cosines(f).rewrite(&mut |part| {
        let (function, u) = part.as_unary().filter(|(function, _)| is_wave(*function))?;
        let unit = if function.is_hyperbolic() { Expr::ONE } else { Expr::I };
        let t = (&unit * u).exp();
        Some(if matches!(function, Sin | Sinh) { (&t - t.recip()) / (2 * unit) } else { (&t + t.recip()) / 2 })
    })
}

/// Writes quotients of a sine and a cosine as tangents or cotangents.
fn with_tangents(f: &Expr) -> Expr {
    f.rewrite(&mut |part| {
        let power = |function: Function, u: &Expr| {
            part.factors()
                .iter()
                .map(Expr::as_power)
                .find(|(base, _)| base.as_unary() == Some((function, u)))?
                .1
                .as_i64()
        };
        let quotients = part.factors().iter().filter_map(|factor| {
            let (sine, u) = factor.as_power().0.as_unary().filter(|(function, _)| matches!(function, Sin | Sinh))?;
            let [_, cosine, tangent, cotangent, ..] = Function::ratios(sine.is_hyperbolic());
            let (s, c) = (power(sine, u)?, power(cosine, u).filter(|c| c * power(sine, u).unwrap_or(0) < 0)?);
            let n = s.signum() * s.abs().min(c.abs());
            Some(if n > 0 { tangent } else { cotangent }.of(u).pow(n.abs()) * (cosine.of(u) / sine.of(u)).pow(n))
        });
        Some(part * Expr::product(quotients))
    })
}

/// Splits the sums and small multiples in the angles of sines and cosines.
pub(crate) fn with_simple_angles(f: &Expr) -> Expr {
    fn pair(members: [Function; 6], u: &Expr) -> [Expr; 2] {
        let multiple =
            u.factors()[0].as_i64().filter(|n| (2..=12).contains(&n.unsigned_abs()) && u.factors().len() > 1);
        let first = match multiple {
            _ if u.is_sum() => u.terms()[0].clone(),
            Some(n) => u / n.abs(),
            None => return [members[0].of(u), members[1].of(u)],
        };
        let ([s, c], [t, d]) = (pair(members, &first), pair(members, &(u - &first)));
        let sign = if members[0] == Sin { -1 } else { 1 };
        [s.times_distributed(&d) + c.times_distributed(&t), c.times_distributed(&d) + (sign * s).times_distributed(&t)]
    }
    f.rewrite(&mut |part| {
        let (function, u) = part.as_unary().filter(|(function, _)| matches!(function, Sin | Cos | Sinh | Cosh))?;
        pair(Function::ratios(function.is_hyperbolic()), &u.distributed())
            .into_iter()
            .nth(usize::from(matches!(function, Cos | Cosh)))
    })
}

/// The fraction with each square of a cosine, or else of a sine, replaced through the Pythagorean identity.
fn pythagorean(f: &Expr, keep_sines: bool) -> Expr {
    let mut ring = Ring::default().without_relations();
    let (mut above, mut below) = ring.fraction(f).expanded();
    for v in 0..ring.len() {
        let square = match (ring.generator(v).as_unary(), keep_sines) {
            (Some((Cos, u)), true) => 1 - u.sin().pow(2),
            (Some((Cosh, u)), true) => 1 + u.sinh().pow(2),
            (Some((Sin, u)), false) => 1 - u.cos().pow(2),
            (Some((Sinh, u)), false) => u.cosh().pow(2) - 1,
            _ => continue,
        };
        let relation = (ring.variable(v).pow(2) - ring.fraction(&square)).expanded().0;
        (above, below) = (above.pseudo_remainder(&relation, v), below.pseudo_remainder(&relation, v));
    }
    ring.compact(&(ring.element(&above) / ring.element(&below)))
}

fn compact(mut ring: Ring, f: &Expr) -> Expr {
    let value = ring.fraction(f);
    ring.compact(&value)
}

impl Expr {
    /// The shortest of the forms that need no sign.
    pub(crate) fn simplified(&self) -> Expr {
        let is_arithmetic = matches!(self.kind(), Kind::Sum(_) | Kind::Product(_) | Kind::Power(..));
        let mut best = shortest(self.clone(), self.map(Expr::simplified));
        if !is_arithmetic || best.size() < 5 || !best.commutes() || best.has_float() || best.has_infinity() {
            return best;
        }
        let f = best.clone();
        let mut consider = |form: &dyn Fn() -> Expr| {
            if let Ok(Ok(form)) = attempt(FORM_WORK, || form().checked()) {
                best = shortest(best.clone(), form);
            }
        };
        consider(&|| compact(Ring::default().without_relations(), &f));
        consider(&|| compact(Ring::default(), &split_logarithms(&f, &Expr::is_positive)));
        consider(&|| f.expanded());
        if f.calls(is_wave) {
            let plain = with_sines_and_cosines(&f);
            for keep_sines in [true, false] {
                consider(&|| with_tangents(&pythagorean(&plain, keep_sines)));
                consider(&|| with_tangents(&pythagorean(&with_simple_angles(&plain), keep_sines)));
            }
            consider(&|| product_to_sum(&plain.expanded(), &|_| true));
            consider(&|| {
                if f.calls(Function::is_trigonometric) {
                    f.clone()
                } else {
                    compact(Ring::default(), &with_exponentials(&f))
                }
            });
        }
        best
    }
}
