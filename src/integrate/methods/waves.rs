//! Polynomials times exponentials, sines and cosines of linear arguments, in closed form.
//!
//! With D = d/dx and a wave w, ∫P·w = Σ (-1)^k·P^(k)·D^(-k-1) w, and D is a 2×2 matrix on the pair of waves.

use super::features::*;
use super::groups::logarithmic_derivative;
use super::oscillatory::without_hyperbolic_functions;
use super::{Method, method};
use crate::algebra::{Ring, distribute, product_to_sum, shortest};
use crate::expr::Function::{Cos, Cosh, Sin, Sinh};
use crate::expr::{Args, Expr, Kind};
use crate::integrate::Integrator;
use crate::integrate::algorithms::integrate_fraction;
use crate::poly::Fraction;

pub(crate) const POLYNOMIAL_TIMES_WAVE: Method =
    method("parts", EXPONENTIAL.or(CIRCULAR), BARE.or(EXPONENTIAL).or(CIRCULAR), polynomial_times_wave);

pub(super) fn polynomial_times_wave(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    if f.is_sum() || !is_wave_polynomial(f, x) || is_function_of_one_angle(f, x) {
        return None;
    }
    let (polynomial, waves) = Args::partition(f.factors(), &|p| Features::of(p, x) == BARE);
    let (polynomial, waves) = (Expr::ordered_product(polynomial), Expr::ordered_product(waves));
    let waves = product_to_sum(&distribute(&waves, x), &|angle| angle.has(x));
    if let [wave] = waves.terms() {
        let (constant, wave) = wave.split_constant_factor(x);
        return single(&polynomial, &wave, x)
            .inspect(|_| record_first_round(it, &(&constant * &polynomial), &wave, x))
            .or_else(|| it.integrate(&distribute(&(&polynomial * without_hyperbolic_functions(&wave, x)), x), x))
            .map(|answer| constant * answer);
    }
    it.integrate(&waves.map_terms(|wave| wave * &polynomial), x)
}

/// The rounds of [`single`] beyond this are shown as one step.
const MAX_SHOWN_DEPTH: usize = 12;

/// Each round of [`single`] is an integration by parts, and is recorded as one.
fn record_first_round(it: &mut Integrator, polynomial: &Expr, wave: &Expr, x: &Expr) {
    if it.is_recording() && polynomial.has(x) && it.depth() < MAX_SHOWN_DEPTH {
        it.tentatively(|it| {
            let v = it.integrate(wave, x)?;
            it.choose_parts(polynomial, wave, &v, x);
            it.integrate(&(v * polynomial.diff(x)), x)
        });
    }
}

/// Whether `f` is a polynomial in x and in exponentials, sines and cosines of linear arguments.
fn is_wave_polynomial(f: &Expr, x: &Expr) -> bool {
    match f.kind() {
        _ if f == x || !f.has(x) => true,
        Kind::Sum(args) | Kind::Product(args) => args.iter().all(|arg| is_wave_polynomial(arg, x)),
        Kind::Power(base, exponent) if exponent.as_i64().is_some_and(|n| n > 0) => is_wave_polynomial(base, x),
        Kind::Power(base, _) if base.has_wave() && base.has(x) && base.as_unary().is_some() => false,
        Kind::Power(base, exponent) if !base.has(x) && exponent.as_linear(x).is_some() => true,
        Kind::Power(..) => growth_rate(f, x).is_some(),
        Kind::Call(Sin | Cos | Sinh | Cosh, [u]) => u.as_linear(x).is_some(),
        _ => false,
    }
}

/// Such integrands have shorter answers in powers of the sine and cosine.
fn is_function_of_one_angle(f: &Expr, x: &Expr) -> bool {
    let (features, mut angle) = (Features::of(f, x), None);
    [TRIGONOMETRIC, HYPERBOLIC].contains(&features)
        && !f.any(&mut |part| part.as_unary().is_some_and(|(_, u)| u.has(x) && angle.get_or_insert(u.clone()) != u))
}

/// f'/f, for a product of powers of exponentials.
fn growth_rate(f: &Expr, x: &Expr) -> Option<Expr> {
    Some(logarithmic_derivative(f, x)).filter(|rate| !rate.has(x))
}

/// ∫P·w for w = exponential × at most one sine or cosine, unless a hyperbolic wave makes D singular.
fn single(polynomial: &Expr, wave: &Expr, x: &Expr) -> Option<Expr> {
    let (calls, growth) = Args::partition(wave.factors(), &|f| f.as_unary().is_some());
    let growth = Expr::ordered_product(growth);
    let mut ring = Ring::new(x);
    let a = ring.fraction(&growth_rate(&growth, x)?);
    let (function, u) = match &calls[..] {
        [] => (Cos, &Expr::ZERO),
        [call] => call.as_unary()?,
        _ => return None,
    };
    let (sign, pair) = if function.is_trigonometric() { (1, [u.cos(), u.sin()]) } else { (-1, [u.cosh(), u.sinh()]) };
    let c = ring.fraction(&u.as_linear(x)?.0);
    let determinant = &a * &a + sign * &c * &c;
    if determinant.is_zero() {
        // With j = a/c for the imaginary unit, growth·(cos u - j·sin u) is constant and its conjugate grows at 2a.
        let unit = ring.compact(&Some(&a / &c).filter(|_| function.is_trigonometric())?);
        let [rising, steady] = [1, -1].map(|sign| &growth * (&pair[0] + sign * &unit * &pair[1]));
        let exponential = (2 * ring.compact(&a) * x).exp();
        let rising = rising * single(polynomial, &exponential, x)? / exponential;
        let value = ring.fraction(polynomial);
        let steady = steady * integrate_fraction(&mut ring, &value);
        return Some(if function == Cos { (rising + steady) / 2 } else { (rising - steady) / (2 * unit) });
    }
    let inverse = -determinant.recip();
    let mut weights = if matches!(function, Cos | Cosh) { [-1, 0] } else { [0, -1] }.map(Fraction::from);
    let (mut derivative, mut sums) = (ring.fraction(polynomial), [Vec::new(), Vec::new()]);
    while !derivative.is_zero() {
        let [p, q] = &weights;
        weights = [(&a * p - &c * q) * &inverse, (&a * q + sign * &c * p) * &inverse];
        (0..2).filter(|&k| !weights[k].is_zero()).for_each(|k| sums[k].push(&derivative * &weights[k]));
        derivative = derivative.derivative(0);
    }
    let cofactor = |terms: &[Fraction]| {
        let apart = Expr::sum(terms.iter().map(|term| ring.compact(term)));
        if terms.len() < 2 || polynomial.as_power().0 == x && a.as_rational().and(c.as_rational()).is_some() {
            return apart;
        }
        shortest(apart, ring.compact(&Fraction::sum(terms.iter().cloned())))
    };
    let [even, odd] = [0, 1].map(|k| cofactor(&sums[k]) * &pair[k]);
    if growth.is_one() || even.is_zero() || odd.is_zero() {
        return Some(growth * (even + odd));
    }
    let common = sums.iter().flatten().fold(sums[0][0].clone(), |common, term| common.common_factor(term));
    let [even, odd] =
        [0, 1].map(|k| cofactor(&sums[k].iter().map(|term| term / &common).collect::<Vec<_>>()) * &pair[k]);
    Some(growth * ring.compact(&common) * (even + odd))
}
