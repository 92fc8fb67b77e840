//! The special functions that follow from an entire hypergeometric series, at any precision (DLMF 6.6, 7.6, 8.7).

use super::ball::Ball;
use super::complex::{size, whole};
use super::long_ball::LongBall;
use crate::expr::Function::{self, *};
use crate::number::Rational;

/// The largest argument for which a series is summed.
const MAX_ARGUMENT: f64 = 400.0;

/// `None` for the other functions, and for large arguments.
pub(super) fn long_special(function: Function, arguments: &[&LongBall], bits: usize) -> Option<LongBall> {
    let number = |p: i64, q: i64| LongBall::rational(&Rational::new(p, q), bits);
    let series = |upper: &[(i64, i64)], lower: &[(i64, i64)], z: &LongBall| {
        let numbers = |list: &[(i64, i64)]| list.iter().map(|&(p, q)| number(p, q)).collect::<Vec<_>>();
        entire_series(&numbers(upper), &numbers(lower), z, MAX_ARGUMENT, bits)
    };
    let z = *arguments.last()?;
    let square = |sign: i64, divisor: i64| z.times(z).times(&number(sign, divisor));
    let sign = if matches!(function, Erf | Erfc | Si | Ci) { -1 } else { 1 };
    Some(match (function, arguments) {
        (Erf | Erfi, _) => {
            z.plus(z).times(&LongBall::pi(bits).sqrt().recip()).times(&series(&[(1, 2)], &[(3, 2)], &square(sign, 1))?)
        }
        (Erfc, _) => number(1, 1).minus(&long_special(Erf, arguments, bits)?),
        (Si | Shi, _) => z.times(&series(&[(1, 2)], &[(3, 2), (3, 2)], &square(sign, 4))?),
        (Ci | Chi, _) => {
            let even = square(sign, 4).times(&series(&[(1, 1), (1, 1)], &[(2, 1), (2, 1), (3, 2)], &square(sign, 4))?);
            euler_gamma(bits).plus(&z.elementary(Ln)).plus(&even)
        }
        (Ei, _) => {
            let log =
                if z.to_double().settled().centre.im == 0.0 { z.elementary(Abs) } else { z.clone() }.elementary(Ln);
            z.times(&series(&[(1, 1), (1, 1)], &[(2, 1), (2, 1)], z)?).plus(&euler_gamma(bits)).plus(&log)
        }
        (Li, _) => long_special(Ei, &[&z.elementary(Ln)], bits)?,
        (FresnelS | FresnelC, _) => {
            let angle = square(1, 4).times(&LongBall::pi(bits));
            let w = angle.times(&angle).negated();
            match function {
                FresnelC => z.times(&series(&[(1, 4)], &[(1, 2), (5, 4)], &w)?),
                _ => z.times(&angle).times(&number(2, 3)).times(&series(&[(3, 4)], &[(3, 2), (7, 4)], &w)?),
            }
        }
        (Hyp1F1, &[a, b, _]) => entire_series(std::slice::from_ref(a), std::slice::from_ref(b), z, MAX_ARGUMENT, bits)?,
        (Gamma, _) => {
            // Beyond this point the upper incomplete function is negligible.
            let order = Some(size(z.to_double().centre)).filter(|order| *order < 100.0)?;
            lower_gamma(z, &number(bits as i64 + 12 * order as i64, 1), f64::INFINITY, bits)?
        }
        (UpperGamma, &[a, _]) => long_special(Gamma, &[a], bits)?.minus(&lower_gamma(a, z, MAX_ARGUMENT, bits)?),
        _ => return None,
    })
}

/// γ(a, z) = z^a·e^(-z)·1F1(1; a + 1; z)/a.
fn lower_gamma(a: &LongBall, z: &LongBall, reach: f64, bits: usize) -> Option<LongBall> {
    let one = LongBall::rational(&Rational::ONE, bits);
    let is_pole = whole(a.to_double().centre).is_some_and(|n| n <= 0);
    let series = (!is_pole).then(|| entire_series(std::slice::from_ref(&one), &[a.plus(&one)], z, reach, bits))??;
    Some(z.pow(a).times(&z.negated().exp()).times(&a.recip()).times(&series))
}

/// pFq with p ≤ q, if its terms begin to fall before the index `reach`.
fn entire_series(upper: &[LongBall], lower: &[LongBall], z: &LongBall, reach: f64, bits: usize) -> Option<LongBall> {
    let widest = upper.iter().chain(lower).map(|parameter| size(parameter.to_double().centre)).fold(0.0, f64::max);
    let peak = Some(size(z.to_double().centre).powf(1.0 / (lower.len() + 1 - upper.len()) as f64) + widest)
        .filter(|peak| *peak < reach)?;
    let whole = |k: i64| LongBall::rational(&k.into(), bits);
    let (mut term, mut sum) = (whole(1), whole(1));
    for k in 0.. {
        let rising = |start: &LongBall, parameters: &[LongBall]| {
            parameters.iter().fold(start.clone(), |product, p| product.times(&p.plus(&whole(k))))
        };
        term = term.times(&rising(z, upper)).times(&rising(&whole(k + 1), lower).recip());
        sum = sum.plus(&term);
        if k as f64 > 2.0 * peak && term.log2().0 <= sum.log2().1 - 2.0 {
            break;
        }
    }
    Some(sum).filter(|sum| sum.log2().1 < f64::INFINITY)
}

/// Euler's constant, by the algorithm B1 of Brent and McMillan (1980).
fn euler_gamma(bits: usize) -> LongBall {
    let (whole, n) = (|k: i64| LongBall::rational(&k.into(), bits), bits as i64 / 5 + 2);
    let (mut term, mut harmonic, mut above, mut below) = (whole(1), whole(0), whole(0), whole(1));
    for k in 1..=4 * n {
        let step = whole(k).recip();
        term = term.times(&whole(n * n)).times(&step).times(&step);
        harmonic = harmonic.plus(&step);
        (above, below) = (above.plus(&term.times(&harmonic)), below.plus(&term));
    }
    above.times(&below.recip()).minus(&whole(n).elementary(Ln))
}
