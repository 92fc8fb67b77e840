//! The substitution θ = an inverse circular or hyperbolic function of a linear fraction u.

use super::Change;
use crate::algebra::{Ring, shortest, with_simple_angles, with_sines_and_cosines};
use crate::expr::Function::{self, *};
use crate::expr::{Expr, Kind};
use crate::integrate::Integrator;
use crate::integrate::algorithms::locally_rational;
use crate::integrate::methods::features::{ALGEBRAIC, Features, RADICAL};
use crate::integrate::methods::groups::Groups;
use crate::poly::{Base, Fraction};

/// The sine and cosine of θ = function(u), circular or hyperbolic, as functions of u.
pub(crate) fn sides(function: Function, u: &Expr) -> [Expr; 2] {
    let u = if matches!(function, Acot | Asec | Acsc | Acoth | Asech | Acsch) { u.recip() } else { u.clone() };
    let root = |sign: i64| (1 + sign * u.pow(2)).sqrt();
    match function {
        Asin | Acsc => [u.clone(), root(-1)],
        Acos | Asec => [root(-1), u.clone()],
        Atan | Acot => [&u / root(1), root(1).recip()],
        Asinh | Acsch => [u.clone(), root(1)],
        Acosh | Asech => [(&u - 1).sqrt() * (&u + 1).sqrt(), u.clone()],
        _ => [&u / root(-1), root(-1).recip()],
    }
}

pub(crate) fn is_inverse_hyperbolic(function: Function) -> bool {
    matches!(function, Asinh | Acosh | Atanh | Acoth | Asech | Acsch)
}

/// Which of the [`sides`] is the radical.
fn radical_side(function: Function) -> usize {
    usize::from(!matches!(function, Acos | Asec | Acosh | Asech))
}

/// The outermost call of an inverse function.
pub(super) fn find_call(f: &Expr, x: &Expr) -> Option<Expr> {
    let mut found = None;
    f.any(&mut |part| {
        found = part.as_unary().filter(|(function, u)| function.is_inverse() && u.has(x)).map(|_| part.clone());
        found.is_some()
    });
    found
}

/// Replaces the radicals of the integrand by the one in the derivative of its inverse function, if their quotient is
/// constant between its jumps: sqrt(d - d·x²) becomes K·sqrt(1 - x²).
pub(crate) fn matching_radical(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let call = find_call(f, x)?;
    let (function, u) = call.as_unary().filter(|(function, _)| !matches!(function, Atan | Acot | Atanh | Acoth))?;
    let model = &sides(function, u)[radical_side(function)];
    let is_radical = |factor: &&Expr| {
        let features = Features::of(factor, x);
        features.any_of(RADICAL)
            && features.within(ALGEBRAIC)
            && factor.as_power().0.split_constant_factor(x).1.is_sum()
    };
    let radicals = Expr::product(f.factors().iter().filter(is_radical).cloned());
    if !Features::of(&(&radicals / model), x).any_of(RADICAL) || radicals.is_one() {
        return None;
    }
    let mut ring = Ring::new(x);
    let ((own, exponent), (wanted, _)) = (radicals.as_power(), model.as_power());
    if own != wanted && wanted.is_sum() && own.is_sum() && ring.fraction(own) == ring.fraction(wanted) {
        return it.integrate(&(f / &radicals * wanted.pow(exponent)), x);
    }
    let (constant, rational) = locally_rational(&mut ring, &(&radicals / model))?;
    Some(constant * it.integrate(&(f / radicals * ring.compact(&rational) * model), x)?)
}

pub(crate) fn inverse_function(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let call = find_call(f, x)?;
    let (function, u) = call.as_unary()?;
    let mut ring = Ring::new(x);
    let inverse = Some(ring.fraction(u)).filter(|u| ring.kernels(u).is_empty())?.inverse_linear_fraction()?;
    let change = Change::to(&call, f, x);
    let (theta, sides) = (&change.variable, sides(function, u));
    let waves = if is_inverse_hyperbolic(function) { [theta.sinh(), theta.cosh()] } else { [theta.sin(), theta.cos()] };
    let (radical, wave) = (&sides[radical_side(function)], &waves[radical_side(function)]);
    let square = ring.fraction(&radical.pow(2)).substitute(0, &inverse).factored();
    let mut terms = Vec::new();
    for (monomial, cofactor) in Groups::of(&f.replace(&call, theta), &|part| part.has(theta) && !part.has(x)).summed() {
        let cofactor = Some(cofactor / call.diff(x)).filter(|cofactor| !cofactor.has(theta))?;
        let even = locally_rational(&mut ring, &cofactor).map(|found| (found, 0));
        let ((constant, rational), odd) =
            even.or_else(|| Some((locally_rational(&mut ring, &(cofactor / radical))?, 1)))?;
        // Whole powers of the radical's square become powers of its wave.
        let rational = rational.substitute(0, &inverse).factored();
        let counts = square.powers().iter().filter(|(base, _)| matches!(base, Base::Sum { .. }));
        let counts: Vec<i64> = counts.map(|(base, count)| (rational.exponent_of(base) / count).into()).collect();
        let n =
            counts.iter().copied().min_by_key(|n| n.abs()).filter(|n| counts.iter().all(|m| m * n >= 0)).unwrap_or(0);
        let g = in_waves(&ring, &(rational / square.pow(n)), function, &waves) * wave.pow(2 * n + odd) * monomial;
        terms.push((constant, g));
    }
    let mut shortcut = |part: &Expr| {
        let (wave, angle) =
            part.as_unary().filter(|(wave, _)| wave.is_hyperbolic() == is_inverse_hyperbolic(function))?;
        let multiple = (angle / theta).as_i64().filter(|_| wave.is_trigonometric() || wave.is_hyperbolic())?;
        let rules = [0, 1].map(|k| (waves[k].clone(), sides[k].clone()));
        let algebraic = with_simple_angles(&with_sines_and_cosines(part)).replace_all(&rules);
        Some(if multiple == 1 { algebraic } else { shortest(algebraic, part.replace(theta, &call)) })
    };
    let answers = terms.iter().map(|(constant, g)| Some(constant * change.integrate_with(it, g, &mut shortcut)?));
    answers.collect::<Option<Vec<_>>>().map(Expr::sum)
}

/// A rational function of u in the waves of θ = function(u), with each factor homogeneous.
fn in_waves(ring: &Ring, value: &Fraction, function: Function, [sine, cosine]: &[Expr; 2]) -> Expr {
    let one = &Expr::ONE;
    let (above, below) = match function {
        Asin | Asinh => (sine, one),
        Acos | Acosh => (cosine, one),
        Atan | Atanh => (sine, cosine),
        Acot | Acoth => (cosine, sine),
        Asec | Asech => (one, cosine),
        _ => (one, sine),
    };
    let (constant, varying) = value.split(0);
    varying.powers().iter().fold(ring.compact(&constant), |product, (base, exponent)| {
        let degree = i64::from(base.degree(0));
        let terms = (0..)
            .zip(base.poly().coefficients(0))
            .map(|(k, c)| ring.compact(&value.sibling(&c)) * above.pow(k) * below.pow(degree - k));
        product * (Expr::sum(terms) * below.pow(-degree)).pow(*exponent)
    })
}

/// Removes an inverse function from under an exponential or a wave: e^(n·atanh u) = ((1 + u)/(1 - u))^(n/2).
pub(crate) fn algebraic_form(it: &mut Integrator, f: &Expr, x: &Expr, is_last_resort: bool) -> Option<Expr> {
    let call = find_call(f, x)?;
    let (function, u) = call.as_unary()?;
    let unit = if is_inverse_hyperbolic(function) { Expr::ONE } else { Expr::I };
    let [sine, cosine] = sides(function, u);
    let g = f.rewrite_outermost(&mut |part| match part.kind() {
        _ if !part.has(x) => Some(part.clone()),
        Kind::Power(base, exponent) if *base == Expr::E => {
            let (offset, varying) = exponent.split_constant_term(x);
            let n =
                Some(varying / &call / &unit).filter(|n| !n.has(x) && (is_last_resort || !n.has_imaginary_unit()))?;
            let power = match (function, n.as_i64()) {
                (Atan | Atanh | Acot | Acoth, whole) => {
                    let v = &unit * &sine / &cosine;
                    match whole {
                        Some(n) if n % 2 != 0 => (1 + n.signum() * v).pow(n.abs()) * cosine.pow(n.abs()),
                        _ => (1 + &v).pow(&n / 2) * (1 - v).pow(-n / 2),
                    }
                }
                (_, Some(n)) => (&cosine + n.signum() * &unit * &sine).pow(n.abs()),
                _ => return None,
            };
            Some(offset.exp() * power)
        }
        Kind::Call(wave, [angle])
            if (wave.is_trigonometric() || wave.is_hyperbolic()) && wave.is_hyperbolic() == unit.is_one() =>
        {
            (angle / &call).as_i64()?;
            let waves = if unit.is_one() { [call.sinh(), call.cosh()] } else { [call.sin(), call.cos()] };
            let [s, c] = waves;
            Some(
                with_simple_angles(&with_sines_and_cosines(part))
                    .replace_all(&[(s, sine.clone()), (c, cosine.clone())]),
            )
        }
        _ => None,
    });
    if g == *f {
        return None;
    }
    // Such an integrand is real for large x, where a series in 1/x converges.
    let is_general_power = |factor: &Expr| factor.as_power().0 == x && factor.as_power().1.as_number().is_none();
    if function == Acoth && u.split_constant_factor(x).1 == *x && f.factors().iter().any(is_general_power) {
        return super::by_power(it, &g, x, &Expr::integer(-1), &Expr::ZERO);
    }
    it.integrate(&g, x)
}
