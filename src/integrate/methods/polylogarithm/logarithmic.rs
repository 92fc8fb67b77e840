//! A rational function with simple poles times a power of L, where L' is such a function too: L is a logarithm, an
//! arctangent or one of their kin. Only L' is used, so the result holds on whatever branch L takes.

use super::{Sources, has_simple_poles_only, residues, simple_parts};
use crate::algebra::{Ring, shortest};
use crate::expr::{Expr, Function};
use crate::integrate::Integrator;
use crate::integrate::algorithms::{integrate_fraction, locally_rational};
use crate::integrate::methods::groups::Groups;
use crate::integrate::methods::parts::{is_kernel, kernel_slope};
use crate::poly::{Dense, Factorization, Fraction, Place};

pub(crate) fn rational_times_logarithm(_: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let powers: Vec<&Expr> = f.factors().iter().filter(|factor| is_kernel(factor.as_power().0, x)).collect();
    match powers[..] {
        [power] => {
            let (kernel, n) = (power.as_power().0, power.as_power().1.as_i64().filter(|n| *n > 0)?);
            with_power(&(f / power), kernel, n, x)
                .or_else(|| (n == 2).then(|| with_product(&(f / power), [kernel; 2], x))?)
        }
        [first, second] if is_kernel(first, x) && is_kernel(second, x) => {
            with_product(&(f / first / second), [first, second], x)
        }
        _ => None,
    }
}

/// ∫cofactor·L·M. Each kernel is K + Σ m·ln(x - r), with K constant between its jumps, and the product of two such
/// logarithms is a sum of squares with two singular points each: 2·λ·μ = λ² + μ² - (λ - μ)².
fn with_product(cofactor: &Expr, kernels: [&Expr; 2], x: &Expr) -> Option<Expr> {
    let mut ring = Ring::new(x);
    let [first, second] = kernels.map(|kernel| {
        let slope = Some(ring.fraction(&kernel_slope(kernel, x))).filter(|slope| ring.kernels(slope).is_empty())?;
        let slope = Some(Factorization::new(&slope)).filter(has_simple_poles_only)?;
        let parts = match &poles(&mut ring, &simple_parts(&slope))?[..] {
            [(_, m)] => vec![(ring.compact(m), kernel / ring.compact(m))],
            points => points
                .iter()
                .map(|(r, m)| (ring.compact(m), ring.compact(&(Fraction::variable(0) - r).split(0).1).ln()))
                .collect(),
        };
        Some((kernel - Expr::sum(parts.iter().map(|(m, logarithm)| m * logarithm)), parts))
    });
    let ((first_offset, first), (second_offset, second)) = (first?, second?);
    let mut squares = Groups::default();
    for ((m, lambda), (n, mu)) in first.iter().flat_map(|a| second.iter().map(move |b| (a, b))) {
        let difference = if lambda < mu { lambda - mu } else { mu - lambda };
        [(lambda.clone(), 1), (mu.clone(), 1), (difference, -1)]
            .into_iter()
            .for_each(|(base, sign)| squares.add(base, sign * m * n / 2));
    }
    // L·M = (L - K)·(M - J) + K·M + J·L - K·J, and a difference of logarithms may be such a constant too.
    let linear = [(kernels[1].clone(), first_offset.clone(), 1), (kernels[0].clone(), second_offset.clone(), 1)];
    let constant = (Expr::ONE, -first_offset * second_offset, 0);
    let terms = squares.summed().into_iter().map(|(base, weight)| (base, weight, 2)).chain(linear).chain([constant]);
    let mut answer = Groups::default();
    for (base, weight, n) in terms.filter(|(base, weight, _)| !weight.is_zero() && !base.is_zero()) {
        let integral = if ring.fraction(&kernel_slope(&base, x)).is_zero() {
            let form = Some(ring.fraction(cofactor)).filter(|form| ring.kernels(form).is_empty())?;
            base.pow(n) * integrate_fraction(&mut ring, &form)
        } else {
            with_power(cofactor, &base, n, x)?
        };
        answer.include(&(weight * integral), &|part| part.as_call(Function::PolyLog).is_some());
    }
    Some(answer.written(x))
}

/// ∫cofactor·kernel^n.
fn with_power(cofactor: &Expr, kernel: &Expr, n: i64, x: &Expr) -> Option<Expr> {
    let mut ring = Ring::new(x);
    let (constant, form) = locally_rational(&mut ring, cofactor)?;
    let (scale, slope) = locally_rational(&mut ring, &kernel_slope(kernel, x))?;
    let slope = slope * ring.fraction(&scale);
    let [mut form, slope] = <[_; 2]>::try_from(Factorization::on_common_places(&[form, slope])).ok()?;
    if !has_simple_poles_only(&form) || !has_simple_poles_only(&slope) {
        return None;
    }
    form.places.retain(|(_, order)| *order != 0);
    let (slope, logarithm) = (simple_parts(&slope), ring.unknown(kernel));
    let points: usize = slope.iter().map(|(_, place)| place.poly.degree()).sum();
    let singular = if points <= 2 { poles(&mut ring, &slope)? } else { Vec::new() };
    let answer = match &singular[..] {
        [(zero, rate)] => with_two_points(&mut ring, &simple_parts(&form), (&logarithm, n), rate, zero, None),
        [(a, rate), (b, opposite)] if (rate + opposite).is_zero() => {
            let (zero, pole, rate) = if ring.looks_negative(rate) { (b, a, opposite) } else { (a, b, rate) };
            with_two_points(&mut ring, &simple_parts(&form), (&logarithm, n), rate, zero, Some(pole))
        }
        _ if n == 1 => dilogarithms(&mut ring, &simple_parts(&form), kernel, &slope),
        _ => None,
    };
    Some(constant * answer?)
}

fn poles(ring: &mut Ring, parts: &[(Dense, Place)]) -> Option<Vec<(Fraction, Fraction)>> {
    let all = parts.iter().map(|(numerator, place)| residues(ring, numerator, &place.poly));
    Some(all.collect::<Option<Vec<_>>>()?.concat())
}

/// ∫L^n·form, where dL = rate·dw/w.
fn with_two_points(
    ring: &mut Ring,
    form: &[(Dense, Place)],
    (logarithm, n): (&Fraction, i64),
    rate: &Fraction,
    zero: &Fraction,
    pole: Option<&Fraction>,
) -> Option<Expr> {
    let sources = Sources::new(ring, form, zero, pole)?;
    let mut derivatives = vec![logarithm.pow(n)];
    (0..n).for_each(|j| derivatives.push(&derivatives[j as usize] * rate * (n - j) / logarithm));
    let central = ring.compact(&(&sources.central * logarithm.pow(n + 1) / (rate * (n + 1))));
    Some(central + sources.integrate(ring, &derivatives, |z| shortest(ring.compact_sum(z), ring.expr(z))))
}

/// ∫L·form for any L, by parts at each pole r of the form: L·ln(x - r) - ∫ln(x - r)·dL.
fn dilogarithms(ring: &mut Ring, form: &[(Dense, Place)], kernel: &Expr, slope: &[(Dense, Place)]) -> Option<Expr> {
    let poles = poles(ring, form)?;
    let term = |(root, weight): (Fraction, Fraction)| {
        let linear = (Fraction::variable(0) - &root).split(0).1;
        let logarithm = ring.compact(&linear).ln();
        let unknown = ring.fraction(&logarithm);
        let rest = with_two_points(ring, slope, (&unknown, 1), &Fraction::one(), &root, None)?;
        Some(ring.compact(&weight) * (kernel * logarithm - rest))
    };
    poles.into_iter().map(term).collect::<Option<Vec<_>>>().map(Expr::sum)
}
