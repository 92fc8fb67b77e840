//! What is put to the test in solving: the coefficients that it divides by, and the roots that it finds.

use super::Solutions;
use crate::algebra::Ring;
use crate::decide::{Facts, Truth, divisors, is_provably_zero};
use crate::expr::{Domain, Expr, Function, Kind};
use crate::numeric::{decades, draw};
use crate::poly::Poly;

/// How many values of the parameters are tried in search of a range where a root holds.
const DRAWS: u64 = 96;

/// Those of the candidates that are shown to be roots.
pub(crate) fn confirmed(f: &Expr, x: &Expr, mut solutions: Solutions<Expr>) -> Solutions<Expr> {
    let (is_rational, has_pole) = (is_rational(f, x), divisors(f).iter().any(|divisor| divisor.has(x)));
    solutions.found.retain(|root| {
        let point = [(x.clone(), root.clone())];
        let holds = match is_rational {
            _ if root == x => Truth::Yes,
            true if has_pole => Facts::default().is_defined_at(f, &point),
            true => Truth::Yes,
            false => satisfies(f, &point),
        };
        solutions.complete &= holds != Truth::Unknown;
        holds.is_yes()
    });
    solutions
}

pub(super) fn is_rational(f: &Expr, x: &Expr) -> bool {
    !f.any(&mut |part| {
        let is_kernel =
            matches!(part.kind(), Kind::Call(..) | Kind::Symbol(_, [_, ..])) || part.as_power().1.as_i64().is_none();
        is_kernel && part != x && part.has(x)
    })
}

/// Whether `f` is defined and zero at `point`; with parameters, for some range of their values.
pub(super) fn satisfies(f: &Expr, point: &[(Expr, Expr)]) -> Truth {
    let (facts, residual) = (Facts::default(), f.replace_all(point));
    // The equation may hide that a value has none, as e^(ln 0) does.
    let values = point.iter().filter(|(_, value)| value.has_call()).map(|(_, value)| facts.is_defined(value));
    let is_defined = Truth::all(values.chain([facts.is_defined_at(f, point)]));
    if is_defined.is_no() {
        return is_defined;
    }
    if with_inverses_undone(&residual).is_some_and(|plain| is_provably_zero(&plain)) {
        return is_defined;
    }
    let is_zero = match facts.vanishes(&residual) {
        truth if truth.is_yes() || residual.is_constant() => truth,
        _ if facts.is_never_zero(&residual) => Truth::No,
        _ if vanishes_on_a_range(&residual) => Truth::Yes,
        _ => Truth::Unknown,
    };
    Truth::all([is_defined, is_zero])
}

/// With y/W(y) for e^W(y), and erf for erfc, which spares a costly numeric proof. `None` if nothing changes.
fn with_inverses_undone(residual: &Expr) -> Option<Expr> {
    let is_lambert = |f: Function| matches!(f, Function::LambertW | Function::LambertBranch);
    let exponential = |term: &Expr| match (term.split_coefficient().1, term.factors()[0].as_i64()) {
        ([w], count) if matches!(w.kind(), Kind::Call(f, _) if is_lambert(f)) && (count.is_some() || w == term) => {
            (&w.args()[0] / w).pow(count.unwrap_or(1))
        }
        _ => term.exp(),
    };
    let plain = residual.calls(|f| is_lambert(f) || f == Function::ErfInv).then(|| {
        residual.rewrite(&mut |part| match part.kind() {
            Kind::Power(base, u) if *base == Expr::E => {
                Some(Expr::product(u.expanded().terms().iter().map(exponential)))
            }
            Kind::Call(Function::Erfc, [u]) => Some(1 - Function::Erf.of(u)),
            _ => None,
        })
    });
    plain.filter(|plain| plain != residual && !plain.is_undefined())
}

/// Whether `residual` is zero at one of some seeded points, half of which spread over the scale of its constants.
fn vanishes_on_a_range(residual: &Expr) -> bool {
    let mut inputs = Vec::new();
    residual.rewrite_outermost(&mut |part| {
        let is_input =
            matches!(part.kind(), Kind::Symbol(..) | Kind::Call(Function::Derivative | Function::Integral, _));
        inputs.extend(Some(part.clone()).filter(|part| is_input && !inputs.contains(part)));
        is_input.then(|| part.clone())
    });
    let spread = [1, 2 * decades(residual) + 2];
    let value = |input: &Expr, position: usize, index: u64| {
        let uniform = |k: usize| 2.0 * draw(index, 3 * position + k) - 1.0;
        let power = (uniform(0) * spread[index as usize % 2] as f64).round() as i64;
        let size = Expr::ratio(270 + (uniform(1) * 240.0) as i64, 101) * Expr::integer(10).pow(power);
        match input.kind() {
            Kind::Symbol(symbol, _) if symbol.domain() == Domain::Positive => size,
            Kind::Symbol(symbol, _) if symbol.domain() == Domain::Integer => ((uniform(1) * 9.0) as i64).into(),
            _ => size * if uniform(2) < 0.0 { -1 } else { 1 },
        }
    };
    (0..DRAWS).any(|index| {
        let point: Vec<_> =
            inputs.iter().enumerate().map(|(k, input)| (input.clone(), value(input, k, index))).collect();
        let sample = residual.replace_all(&point);
        !sample.is_undefined() && Facts::default().vanishes(&sample).is_yes()
    })
}

/// `f`, or its numerator without the terms in the unknowns whose coefficient is zero in disguise, as
/// ln 4 - 2·ln 2 is. The second value is false if that cannot be told of some coefficient.
pub(super) fn without_hidden_zeros(f: &Expr, unknowns: &[Expr]) -> (Expr, bool) {
    let varies = |part: &Expr| unknowns.iter().any(|unknown| part.has(unknown));
    let is_opaque = |part: &Expr| match part.kind() {
        Kind::Power(_, exponent) => exponent.as_i64().is_none() && !varies(part),
        kind => matches!(kind, Kind::Call(..)) && !varies(part),
    };
    if !f.any(&mut |part| is_opaque(part)) {
        return (f.clone(), true);
    }
    let mut ring = Ring::default().without_relations();
    let (numerator, mut is_certain) = (ring.fraction(f).expanded().0, true);
    let varying: Vec<_> = (0..ring.len()).filter(|&v| varies(ring.generator(v))).collect();
    let mut vanishes = |coefficient: &Poly, is_free_term: bool| {
        let truth = Facts::default().vanishes(&ring.poly_expr(coefficient));
        is_certain &= is_free_term || truth != Truth::Unknown;
        truth.is_yes()
    };
    let kept = pruned(&numerator, &varying, true, &mut vanishes);
    (if kept == numerator { f.clone() } else { ring.poly_expr(&kept) }, is_certain)
}

fn pruned(poly: &Poly, varying: &[usize], is_free_term: bool, vanishes: &mut dyn FnMut(&Poly, bool) -> bool) -> Poly {
    match varying {
        _ if poly.is_constant() => poly.clone(),
        [] if vanishes(poly, is_free_term) => Poly::zero(),
        [] => poly.clone(),
        [v, others @ ..] => {
            let parts = poly.coefficients(*v).into_iter().enumerate();
            let parts: Vec<_> =
                parts.map(|(k, part)| pruned(&part, others, is_free_term && k == 0, vanishes)).collect();
            Poly::from_coefficients(*v, &parts)
        }
    }
}
