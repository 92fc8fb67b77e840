//! Short forms of closed values, such as limits and definite integrals.

use super::{Facts, constant_sign};
use crate::algebra::{Ring, composed, exponential_with_powers, inverted_polylog, shortest, tidy};
use crate::budget::attempt;
use crate::expr::Function::{self, *};
use crate::expr::{Expr, Kind, prime_powers};
use crate::number::Rational;
use crate::numeric::evaluate_complex;

/// The shortest of a few equal forms of `value`; without `i` if it is real and such a form is found.
pub(crate) fn tidy_value(value: &Expr, facts: &Facts) -> Expr {
    tidy_if_real(value, facts, false)
}

/// [`tidy_value`] for a caller that may know the value to be real, which spares the costly proof of that.
pub(crate) fn tidy_if_real(value: &Expr, facts: &Facts, is_real: bool) -> Expr {
    if value.depth() == 0 || value.has_infinity() || value.is_undefined() {
        return value.clone();
    }
    let tidied = attempt(3_000_000, || {
        if value.is_constant() && facts.vanishes(value).is_yes() {
            return Expr::ZERO;
        }
        let plain = normal(&facts.refine(value));
        let value = real_form(&plain, facts, is_real).map_or(plain, |real| normal(&facts.refine(&real)));
        let apart = value.rewrite(&mut |part| {
            split_logarithm(part).or_else(|| split_root(part, facts)).or_else(|| lower_gamma(part))
        });
        // A plain sum reads better than brackets that save little.
        let cost = |form: &Expr| form.size() * if form.is_expanded() { 3 } else { 4 };
        let forms = [value.expanded(), apart.expanded(), tidy(&value), tidy(&apart)];
        forms
            .into_iter()
            .filter(|form| !form.is_undefined())
            .fold(value, |best, form| std::cmp::min_by_key(best, form, cost))
            .rewrite(&mut raise_gamma)
    });
    tidied.ok().filter(|tidied| !tidied.is_undefined()).unwrap_or_else(|| value.clone())
}

/// The real part of a value that has no other, or the rectangular form of a complex constant.
fn real_form(value: &Expr, facts: &Facts, is_real: bool) -> Option<Expr> {
    let is_plainly_real = value.is_real() || value.approximate().is_some();
    let (re, im) = (!is_plainly_real).then(|| facts.rectangular(value).ok())??;
    match is_real || facts.vanishes(&im).is_yes() {
        true => Some(re).filter(|re| !re.has_imaginary_unit() || re.size() < value.size()),
        false => Some(re + Expr::I * im).filter(|parts| value.is_constant() && parts.size() < value.size() + 8),
    }
}

/// Tidies the arguments of functions, and evaluates more of them than the constructors do.
fn normal(value: &Expr) -> Expr {
    value.rewrite(&mut |part| match part.kind() {
        Kind::Call(function, args) if function <= AppellF1 && function != HypPFQ => {
            let call = Expr::call(function, args.iter().map(|arg| shortest(tidy(arg), arg.expanded())));
            Some(call.rewrite(&mut special_value))
        }
        Kind::Power(base, exponent) if *base == Expr::E => {
            Some(exponential_with_powers(&exponent.distributed(), |weight, _| !weight.has_call()))
        }
        Kind::Power(base, exponent) if !exponent.is_integer() => Some(tidy(base).pow(tidy(exponent))),
        Kind::Product(_) => reflect_gammas(part),
        _ => None,
    })
}

fn special_value(call: &Expr) -> Option<Expr> {
    match call.kind() {
        Kind::Call(Gamma, [z]) if z.is_constant() => lower_gamma(call),
        Kind::Call(Ln, [u]) if *u == Expr::I || -u == Expr::I => Some(u * Expr::PI / 2),
        Kind::Call(PolyGamma, [n, z]) => {
            polygamma_at_fraction(n.as_i64().filter(|n| (0..60).contains(n))?, z.as_rational()?)
        }
        Kind::Call(function @ (Asin | Acos | Atan), [u]) if u.is_constant() => {
            let turns = evaluate_complex(call).ok()?.re / std::f64::consts::PI * 120.0;
            let angle = Expr::ratio(turns.round() as i64, 120) * Expr::PI;
            ((turns - turns.round()).abs() < 1e-9 && constant_sign(&(function.of(u) - &angle))?.is_eq())
                .then_some(angle)
        }
        Kind::Call(PolyLog, [n, z]) => {
            // One of each pair of reciprocal arguments is kept, so that their sums cancel. The threshold only picks
            // a form: the inversion holds everywhere but on (0, 1), which it keeps out.
            let value = evaluate_complex(z).ok()?;
            let is_outside = value.norm() > 1.0 + 1e-12 || value.norm() > 1.0 - 1e-12 && value.im < 0.0;
            let (re, im) = Facts::default().rectangular(&z.recip()).ok().filter(|_| is_outside)?;
            let inverse = shortest(tidy(&z.recip()), tidy(&re) + Expr::I * tidy(&im));
            Some(inverted_polylog(n.as_i64().filter(|n| (2..40).contains(n))?, z, &inverse))
        }
        Kind::Call(Hyp2F1, [a, b, c, m]) if c.is_one() => {
            let complete = |function: Function| 2 * function.of(m) / Expr::PI;
            match ((2 * a).as_i64()?, (2 * b).as_i64()?) {
                (1, 1) => Some(complete(EllipticK)),
                (-1, 1) | (1, -1) => Some(complete(CompleteEllipticE)),
                (3, 1) | (1, 3) => Some(complete(CompleteEllipticE) / (1 - m)),
                _ => None,
            }
        }
        _ => call.as_elementary_bessel().or_else(|| composed(call)),
    }
}

/// ψ^(n)(z): Gauss's digamma theorem, and for n > 0 the sum of polylogarithms at roots of unity.
fn polygamma_at_fraction(n: i64, z: &Rational) -> Option<Expr> {
    let (shift, (p, q)) =
        (z.floor().to_i64().filter(|k| k.unsigned_abs() < 60)?, z.words().filter(|&(_, q)| (3..=24).contains(&q))?);
    let (p, scale) = (p.rem_euclid(q), -Expr::integer(-1).pow(n) * Expr::factorial(n));
    let angle = |k: i64| Expr::ratio(k, q) * Expr::PI;
    let steps = Expr::sum((shift.min(0)..shift.max(0)).map(|k| (Expr::ratio(p, q) + k).pow(-n - 1)));
    let base = if n == 0 {
        let logs = (1..=(q - 1) / 2).map(|k| 2 * angle(2 * k * p).cos() * angle(k).sin().ln());
        Expr::call(PolyGamma, [Expr::ZERO, Expr::ONE]) - Expr::integer(2 * q).ln() - Expr::PI / 2 * Cot.of(&angle(p))
            + Expr::sum(logs)
    } else {
        let root = |k: i64| angle(2 * k).cos() + Expr::I * angle(2 * k).sin();
        let terms = (0..q).map(|k| root(-k * p) * Expr::call(PolyLog, [(n + 1).into(), root(k)]));
        &scale * Expr::integer(q).pow(n) * Expr::sum(terms)
    };
    Some(base - shift.signum() * scale * steps)
}

/// Γ(z)Γ(n - z) is π/sin(πz) times a polynomial.
fn reflect_gammas(product: &Expr) -> Option<Expr> {
    let gammas = || {
        product.factors().iter().filter_map(|f| Some((&f.as_power().0.as_call(Gamma)?[0], f.as_power().1.as_i64()?)))
    };
    gammas().enumerate().find_map(|(k, (z, p))| {
        let small_sum = |w: &Expr| tidy(&(z + w)).as_i64().filter(|n| n.unsigned_abs() < 12);
        let (other, n) = gammas().skip(k + 1).filter(|(_, q)| *q == p).find_map(|(w, _)| Some((w, small_sum(w)?)))?;
        let steps = Expr::product((n.min(1)..n.max(1)).map(|j| j - z)).pow((n - 1).signum());
        let pair = Expr::PI / (Expr::PI * z).distributed().sin() * steps;
        Some(product * (pair / (Gamma.of(z) * Gamma.of(other))).pow(p))
    })
}

/// The logarithm of a positive constant as a sum over its prime and other factors, so that equal parts cancel.
fn split_logarithm(call: &Expr) -> Option<Expr> {
    let u = &call.as_call(Ln)?[0];
    let mut ring = Ring::default().without_relations();
    let fraction = u.is_constant().then(|| ring.fraction(u))?;
    let u = ring.expr(&fraction);
    let logarithm = |factor: &Expr| {
        let (base, exponent) = factor.as_power();
        let sign = constant_sign(base).filter(|sign| sign.is_gt() || exponent.is_integer() && sign.is_lt())? as i64;
        let Some(r) = base.as_rational().map(Rational::abs) else {
            return exponent.is_real().then(|| exponent * (sign * base).ln());
        };
        let primes = |n| Expr::sum(prime_powers(n).into_iter().map(|(prime, count)| count * Expr::from(prime).ln()));
        Some(exponent * (primes(r.numerator()) - primes(r.denominator())))
    };
    constant_sign(&u)?.is_gt().then(|| u.factors().iter().map(logarithm).collect::<Option<Vec<_>>>().map(Expr::sum))?
}

/// Γ(z + n) as a multiple of Γ(z), where the numeric term of z is in [0, 1).
fn lower_gamma(call: &Expr) -> Option<Expr> {
    let z = &call.as_call(Gamma)?[0];
    let n = z.terms().last()?.as_rational()?.floor().to_i64().filter(|n| *n != 0 && n.unsigned_abs() < 60)?;
    let steps = Expr::product((n.min(0)..n.max(0)).map(|k| z - n + k));
    Some(steps.pow(n.signum()) * Gamma.of(&(z - n)))
}

/// z·Γ(z) as Γ(z + 1), which also has a value at z = 0.
fn raise_gamma(product: &Expr) -> Option<Expr> {
    let mut arguments = product.factors().iter().filter_map(|factor| factor.as_call(Gamma)?.first());
    let z = arguments.find(|z| !z.is_constant() && !z.is_positive() && product.factors().contains(z))?;
    let raised = product / (z * Gamma.of(z)) * Gamma.of(&(z + 1));
    Some(raise_gamma(&raised).unwrap_or(raised))
}

/// A root of a product as a product, as far as the factors are positive or squares.
fn split_root(power: &Expr, facts: &Facts) -> Option<Expr> {
    let Kind::Power(radicand, exponent) = power.kind() else { return None };
    let outside = |factor: &Expr| match factor.as_power() {
        (base, n) if base.is_real() && n.as_i64().is_some_and(|n| n % 2 == 0) => {
            Some(facts.refine(&base.abs()).pow(n * exponent))
        }
        _ => facts.shows_positive(factor).then(|| factor.pow(exponent)),
    };
    let inside = Expr::product(radicand.factors().iter().filter(|factor| outside(factor).is_none()).cloned());
    (!exponent.is_integer())
        .then(|| Expr::product(radicand.factors().iter().filter_map(outside)) * inside.pow(exponent))
}
