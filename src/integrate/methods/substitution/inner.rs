//! Changes that simplify the argument of a transcendental function, or the function itself.

use super::{ALGEBRAIC, BARE, CIRCULAR, Change, EXPONENTIAL, RADICAL};
use crate::algebra::{Ring, with_sines_and_cosines};
use crate::expr::Function::*;
use crate::expr::{Domain, Expr, Kind};
use crate::integrate::Integrator;
use crate::integrate::methods::Features;
use crate::integrate::methods::groups::logarithmic_derivative;

/// The first exponent or argument that is algebraic and passes `test`.
fn find_argument<T>(f: &Expr, x: &Expr, test: &mut impl FnMut(&Expr) -> Option<T>) -> Option<T> {
    let own = match f.kind() {
        _ if !f.has(x) => return None,
        Kind::Power(_, exponent) => Some(exponent),
        Kind::Call(function, [.., last]) if function != Branch => Some(last),
        _ => None,
    };
    let own =
        own.filter(|argument| argument.has(x) && Features::of(argument, x).within(ALGEBRAIC)).and_then(&mut *test);
    own.or_else(|| f.args().iter().find_map(|arg| find_argument(arg, x, test)))
}

/// t = c + d·x, where an argument holds a power of that sum.
pub(crate) fn shift(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let linear = find_argument(f, x, &mut |argument| {
        let power = argument.split_constant_term(x).1.split_constant_factor(x).1;
        let (base, exponent) = power.as_power();
        (base.is_sum() && !exponent.is_one() && base.as_linear(x).is_some()).then(|| base.clone())
    })?;
    let ((slope, offset), change) = (linear.as_linear(x)?, Change::to(&linear, f, x));
    let (t, mut ring) = (change.variable.clone(), Ring::new(&change.variable));
    let g = f.replace_all(&[(linear, t.clone()), (x.clone(), (&t - offset) / &slope)]);
    let g = g.rewrite(&mut |part| {
        let value = ring.fraction(
            Some(part)
                .filter(|part| part.is_sum() && Features::of(part, &t) == BARE && part.as_linear(&t).is_some())?,
        );
        Some(ring.compact_sum(&value))
    });
    change.integrate(it, &(g / slope))
}

/// t = 1/(c + d·x), where an exponent or an angle is a linear fraction with that denominator.
pub(crate) fn reciprocal(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let mut ring = Ring::new(x);
    let reciprocal = find_argument(f, x, &mut |argument| {
        let value = Some(ring.fraction(argument)).filter(|value| ring.kernels(value).is_empty())?;
        value.inverse_linear_fraction()?;
        Some(value.select(|base, exponent| exponent < 0 && base.has(0))).filter(|below| !below.is_one())
    })?;
    let inverse = reciprocal.inverse_linear_fraction()?;
    let mut change = Change::to(&ring.expr(&reciprocal), f, x);
    let t = change.variable.clone();
    let g = change.forward(f, x, &mut |part| {
        let value = ring.fraction(Some(part).filter(|part| Features::of(part, x) == BARE)?);
        let value = ring.kernels(&value).is_empty().then(|| value.substitute(0, &inverse))?;
        Some(ring.compact_sum(&value).replace(x, &t))
    });
    change.integrate(it, &(g * ring.expr(&inverse.derivative(0)).replace(x, &t)))
}

/// t = u for an irrational argument u whose u'/u is the rest of the integrand.
pub(crate) fn logarithmic_argument(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let is_product = |u: &Expr| u.factors().iter().filter(|factor| Features::of(factor, x).any_of(RADICAL)).count() > 1;
    let u = find_argument(f, x, &mut |u| is_product(u).then(|| u.split_constant_factor(x).1))?;
    let (change, mut ring) = (Change::to(&u, f, x), Ring::new(x));
    let t = &change.variable;
    let g = f.rewrite(&mut |part| {
        let (constant, varying) = part.split_constant_factor(x);
        (varying == u).then(|| constant * t)
    });
    let (outer, inner) = g.split_constant_factor(x);
    let ratio = ring.fraction(&(inner / logarithmic_derivative(&u, x)));
    if ratio.has(0) || !ring.kernels(&ratio).is_empty() {
        return None;
    }
    change.integrate(it, &(outer * ring.compact(&ratio) / t))
}

/// θ = an inverse function of c + d·x², where c is a branch point. Then x is K times a wave of θ/2, with K constant
/// between its jumps.
pub(crate) fn half_angle(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let call = super::inverse::find_call(f, x)?;
    let (function, u) = call.as_unary()?;
    let (offset, varying) = u.split_constant_term(x);
    let change = Change::to(&call, f, x);
    let theta = &change.variable;
    let direct =
        [(Asin, Sin), (Acos, Cos), (Asinh, Sinh), (Acosh, Cosh)].into_iter().find(|pair| pair.0 == function)?.1;
    let square = half_angle_square(&(direct.of(theta) - offset), theta)
        .filter(|_| varying.split_constant_factor(x).1 == x.pow(2))?;
    let (wave, scale) = (square.as_power().0, Expr::fresh_symbol(&[f, theta], Domain::Complex));
    let g = f.replace(&call, theta).replace(x, &(&scale * wave)) * &scale * wave.diff(theta);
    Some(change.integrate(it, &g)?.replace(&scale, &(x / wave.replace(theta, &call))))
}

/// Puts t = L for a function such as atanh(tanh(a + b·x)) or ln(e^x), which is linear between its jumps.
pub(crate) fn piecewise_linear(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let mut found = None;
    f.any(&mut |part| {
        let Some((function, u)) = part.as_unary().filter(|(_, u)| u.has(x)) else { return false };
        let slope = match (function, u.as_unary()) {
            (Ln, _) => logarithmic_derivative(u, x),
            (Atan | Acot, Some((Tan | Cot, _))) | (Atanh | Acoth, Some((Tanh | Coth, _))) => part.diff(x).simplified(),
            _ => return false,
        };
        found = (!slope.has(x)).then(|| (part.clone(), slope));
        found.is_some()
    });
    let (call, slope) = found?;
    let offset = Expr::fresh_symbol(&[f, x], Domain::Complex);
    let linear = &slope * x + &offset;
    it.choose(|| (call.clone(), linear.clone()));
    let answer = it.integrate(&f.replace(&call, &linear), x)?;
    Some(answer.replace_all(&[(linear, call.clone()), (offset, call - slope * x)]))
}

/// Takes the roots of perfect powers of waves, up to a factor that is constant between its jumps:
/// sqrt(1 + cos x) becomes K·cos(x/2), and (sin(x)^3)^(1/3) becomes K·sin x.
pub(crate) fn perfect_power(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let plain = |factor: &Expr| {
        let (base, exponent) = Some(factor.as_power()).filter(|(_, exponent)| exponent.as_i64().is_none())?;
        let base = Some(base.split_constant_factor(x).1)
            .filter(|base| Features::of(base, x).any_of(CIRCULAR.or(EXPONENTIAL)))?;
        let base = with_sines_and_cosines(&half_angle_square(&base, x).unwrap_or(base));
        let powers =
            base.factors().iter().map(|part| Some(part.as_power().0.pow((part.as_power().1 * exponent).as_i64()?)));
        powers.collect::<Option<Vec<_>>>().map(Expr::product)
    };
    let (factor, plain) = f.factors().iter().find_map(|factor| Some((factor, plain(factor)?)))?;
    Some(factor / &plain * it.integrate(&(f / factor * plain), x)?)
}

/// A square of which a + b·wave is a constant multiple.
pub(crate) fn half_angle_square(sum: &Expr, x: &Expr) -> Option<Expr> {
    let (offset, varying) = sum.split_constant_term(x);
    let (scale, wave) = varying.split_constant_factor(x);
    let ((function, theta), ratio) = (wave.as_unary()?, (scale / offset).checked().ok()?);
    let sign = (&ratio / if function == Sinh { Expr::I } else { Expr::ONE }).as_i64().filter(|sign| sign.abs() == 1)?;
    let half = theta.map_terms(|term| term / 2);
    let root = match (function, sign) {
        (Cos, 1) => half.cos(),
        (Cos, _) => half.sin(),
        (Cosh, 1) => half.cosh(),
        (Cosh, _) => half.sinh(),
        (Sin, _) => (half + sign * Expr::PI / 4).sin(),
        (Sinh, _) => (half + sign * Expr::I * Expr::PI / 4).cosh(),
        _ => return None,
    };
    Some(root.pow(2))
}
