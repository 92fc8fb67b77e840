//! Products of functions of one angle, written with the fewest of them.

use crate::algebra::shortest;
use crate::expr::{Expr, Function};

/// S^m·C^n without negative exponents.
pub(crate) fn monomial(m: i64, n: i64, theta: &Expr, hyperbolic: bool) -> Expr {
    let [sin, cos, tan, cot, sec, csc] = Function::ratios(hyperbolic);
    let power = |function: Function, k: i64| Expr::call(function, [theta.clone()]).pow(k);
    let sine = |k: i64| if k < 0 { power(csc, -k) } else { power(sin, k) };
    let cosine = |k: i64| if k < 0 { power(sec, -k) } else { power(cos, k) };
    let k = if m * n < 0 { m.abs().min(n.abs()) * m.signum() } else { 0 };
    (if k < 0 { power(cot, -k) } else { power(tan, k) }) * sine(m - k) * cosine(n + k)
}

/// Merges the integer powers of the functions of each angle in a product, or in a lone power.
pub(crate) fn shorten(product: &Expr) -> Option<Expr> {
    let is_wave =
        |factor: &&Expr| factor.as_power().0.as_unary().is_some_and(|(f, _)| f.sine_cosine_exponents().is_some());
    let mut waves = product.factors().iter().filter(is_wave);
    let (first, is_alone) = (waves.next()?, waves.next().is_none());
    if is_alone && !first.as_power().1.looks_negative() && !product.factors().iter().any(|f| f.as_power().0.is_sum()) {
        return None;
    }
    let mut angles: Vec<(&Expr, bool, i64, i64)> = Vec::new();
    let (mut rest, mut is_plain) = (Vec::new(), true);
    for factor in product.factors() {
        let (base, exponent) = factor.as_power();
        let call = base.as_unary().and_then(|(function, theta)| {
            Some((function.sine_cosine_exponents()?, function, theta, exponent.as_i64()?))
        });
        let Some(((m, n), function, theta, k)) = call else {
            rest.push(factor.clone());
            continue;
        };
        is_plain &= k > 0;
        match angles.iter_mut().find(|known| known.0 == theta && known.1 == function.is_hyperbolic()) {
            Some(known) => (known.2, known.3, is_plain) = (known.2 + k * m, known.3 + k * n, false),
            None => angles.push((theta, function.is_hyperbolic(), k * m, k * n)),
        }
    }
    for (theta, hyperbolic, m, n) in &mut angles {
        if m.abs() != 1 || *n != 0 || !rest.iter().any(|factor| factor.as_power().0.is_sum()) {
            continue;
        }
        // tan(θ/2) = S/(1 + C) = ε·(1 - C)/S.
        let (cosine, epsilon) = (monomial(0, 1, theta, *hyperbolic), if *hyperbolic { -1 } else { 1 });
        let forms = [(1 + &cosine, *m, 1), (1 - &cosine, -*m, epsilon), (&cosine - 1, -*m, -epsilon)];
        let found = forms
            .iter()
            .find_map(|(sum, k, sign)| Some((rest.iter().position(|factor| *factor == sum.pow(-*m))?, k, sign)));
        if let Some((position, k, sign)) = found {
            (rest[position], *m, is_plain) =
                (*sign * monomial(*k, -k, &theta.map_terms(|term| term / 2), *hyperbolic), 0, false);
        }
    }
    let merged =
        || Expr::product(angles.iter().map(|&(theta, hyperbolic, m, n)| monomial(m, n, theta, hyperbolic)).chain(rest));
    (!is_plain).then(|| shortest(merged(), product.clone()))
}
