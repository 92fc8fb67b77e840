//! A rational function with simple poles times a power of L, where L' is such a function too: L is a logarithm, an
//! arctangent or one of their kin. Only L' is used, so the result holds on whatever branch L takes.

use super::{Sources, residues, simple_parts};
use crate::algebra::{Ring, shortest};
use crate::expr::Expr;
use crate::integrate::Integrator;
use crate::integrate::parts::{is_kernel, kernel_slope};
use crate::integrate::reduction::locally_rational;
use crate::poly::{Dense, Factorization, Fraction, Place};

pub(crate) fn rational_times_logarithm(_: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let powers: Vec<&Expr> = f.factors().iter().filter(|factor| is_kernel(factor.as_power().0, x)).collect();
    match powers[..] {
        [power] => with_power(&(f / power), power.as_power().0, power.as_power().1.as_i64().filter(|n| *n > 0)?, x),
        [first, second] if is_kernel(first, x) && is_kernel(second, x) => {
            // With k such that L - k·M is regular at infinity, 2k·L·M = L² + (k·M)² - (L - k·M)².
            let mut ring = Ring::new(x);
            let ratio = Some(ring.fraction(&(kernel_slope(first, x) / kernel_slope(second, x))))
                .filter(|ratio| ring.kernels(ratio).is_empty())?;
            let (above, below) = ratio.expanded();
            let k = ring.compact(&(ring.element(&above.leading_in(0)) / ring.element(&below.leading_in(0))));
            let square = |kernel: &Expr| with_power(&(f / first / second), kernel, 2, x);
            Some((square(first)? + k.pow(2) * square(second)? - square(&(first - &k * second))?) / (2 * k))
        }
        _ => None,
    }
}

/// ∫cofactor·kernel^n.
fn with_power(cofactor: &Expr, kernel: &Expr, n: i64, x: &Expr) -> Option<Expr> {
    let mut ring = Ring::new(x);
    let (constant, form) = locally_rational(&mut ring, cofactor)?;
    let (scale, slope) = locally_rational(&mut ring, &kernel_slope(kernel, x))?;
    let slope = slope * ring.fraction(&scale);
    let [mut form, slope] = <[_; 2]>::try_from(Factorization::on_common_places(&[form, slope])).ok()?;
    if [&form, &slope].iter().any(|g| g.degree() >= 0 || g.places.iter().any(|(_, order)| *order < -1)) {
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
