//! Special functions of wide balls: by a hypergeometric series where that converges quickly, and otherwise in doubles.

use num_complex::Complex64;

use super::{Precision, WideBall};
use crate::expr::Expr;
use crate::expr::Function::{self, *};
use crate::numeric::analytic::Analytic;
use crate::numeric::{complex, function_value};

const MAX_TERMS: i64 = 3000;
/// The largest argument of a series that converges only in the unit disc.
const MAX_RATIO: f64 = 0.7;
/// The usual relative error of a special function in doubles.
const DOUBLES_ERROR: f64 = 2e-15;

/// What the series need.
pub(crate) struct WideConstants {
    pi: WideBall,
    euler_gamma: WideBall,
}

/// pFq(upper; lower; z).
fn series(upper: &[WideBall], lower: &[WideBall], z: WideBall) -> Option<WideBall> {
    let (size, excess) = (z.to_complex().norm(), (lower.len() + 1).checked_sub(upper.len())?);
    let largest = upper.iter().chain(lower).map(|a| a.to_complex().norm()).fold(0.0, f64::max);
    // From this term on they fall.
    let crest = 4.0 * largest + if excess == 0 { 0.0 } else { 2.0 * size.powf(1.0 / excess as f64) };
    if excess == 0 && size > MAX_RATIO || crest > z.precision().bits() {
        return None;
    }
    let (mut term, mut sum) = (z.whole(1), z.whole(1));
    for k in 0..MAX_TERMS {
        let product = |all: &[WideBall], first: WideBall| all.iter().fold(first, |p, &a| p * (a + z.whole(k)));
        term = term * product(upper, z) / product(lower, z.whole(k + 1));
        sum = Some(sum + term).filter(WideBall::is_finite)?;
        let bound = term.log2().0.max(term.log2().1);
        if term.is_zero() || k as f64 > crest && bound < sum.log2().1 {
            return Some(sum.widened(bound + 4.0));
        }
    }
    None
}

impl WideConstants {
    /// This allocates.
    pub(crate) fn new() -> WideConstants {
        let euler_gamma = -Expr::call(PolyGamma, [Expr::ZERO, Expr::ONE]);
        WideConstants { pi: WideBall::of_constant(&Expr::PI), euler_gamma: WideBall::of_constant(&euler_gamma) }
    }

    /// The arguments are as `function_value` takes them, and no more than `N`.
    pub(crate) fn special<const N: usize>(&self, function: Function, arguments: &[WideBall]) -> WideBall {
        let by_series = self.by_series(function, arguments).filter(WideBall::is_finite);
        let value = by_series.filter(|value| value.log2().1 < value.log2().0 - 60.0 || value.is_zero());
        let value = value.unwrap_or_else(|| in_doubles::<N>(function, arguments));
        arguments.iter().fold(value, WideBall::doubting)
    }

    fn by_series(&self, function: Function, arguments: &[WideBall]) -> Option<WideBall> {
        let (&z, parameters) = arguments.split_last()?;
        let [pi, euler_gamma] = [self.pi, self.euler_gamma].map(|constant| constant.with_precision(z.precision()));
        let quarters = |n: i64| z.whole(n).scaled(-2);
        let (half, one, three_halves, two) = (quarters(2), z.whole(1), quarters(6), z.whole(2));
        let square = if matches!(function, Erf | Si | Ci) { -z * z } else { z * z };
        let fresnel = -(pi * square).scaled(-2).whole_power(2);
        Some(match (function, parameters) {
            (Erf | Erfi, []) => two * z / pi.sqrt() * series(&[half], &[three_halves], square)?,
            (Erfc, []) => one - self.by_series(Erf, arguments)?,
            (Si | Shi, []) => z * series(&[half], &[three_halves; 2], square.scaled(-2))?,
            (Ci | Chi, []) => {
                euler_gamma
                    + z.ln()
                    + square.scaled(-2) * series(&[one; 2], &[two, two, three_halves], square.scaled(-2))?
            }
            (Ei, []) if z.is_real() => euler_gamma + z.abs().ln() + z * series(&[one; 2], &[two; 2], z)?,
            (Li, []) => self.by_series(Ei, &[z.ln()])?,
            (FresnelC, []) => z * series(&[quarters(1)], &[half, quarters(5)], fresnel)?,
            (FresnelS, []) => {
                pi * z * square / z.whole(6) * series(&[quarters(3)], &[three_halves, quarters(7)], fresnel)?
            }
            (EllipticK, []) => pi * half * series(&[half; 2], &[one], z)?,
            (CompleteEllipticE, []) => pi * half * series(&[-half, half], &[one], z)?,
            (PolyLog, [n]) => {
                let n = usize::try_from(complex::whole(n.to_complex())?).ok()?;
                z * series([one; 7].get(..=n)?, [two; 6].get(..n)?, z)?
            }
            (Hyp1F1 | Hyp2F1, [upper @ .., c]) => series(upper, &[*c], z)?,
            (HypPFQ, [count, rest @ ..]) => {
                let (upper, lower) = rest.split_at_checked(count.to_complex().re as usize)?;
                series(upper, lower, z)?
            }
            (Gamma, []) => {
                let n = complex::whole(z.to_complex())
                    .filter(|&n| (1..200).contains(&n) && (z - z.whole(n.into())).is_zero())?;
                (1..n).fold(one, |product, k| product * z.whole(k.into()))
            }
            _ => return None,
        })
    }
}

fn in_doubles<const N: usize>(function: Function, arguments: &[WideBall]) -> WideBall {
    let precision = arguments.first().map_or(Precision::Low, WideBall::precision);
    if !arguments.iter().all(|z| z.is_zero() || z.log2().1 < z.log2().0.max(0.0) - 55.0) {
        return WideBall::undefined(precision);
    }
    let mut doubles = [Complex64::ZERO; N];
    doubles.iter_mut().zip(arguments).for_each(|(double, z)| *double = z.settled().to_complex());
    let doubles = &doubles[..arguments.len()];
    // The small part of an error function far out is lost in its double.
    if let (Erf | Erfc, &[z]) = (function, doubles)
        && z.im == 0.0
        && z.re.abs() > 1.0
    {
        let tail = libm::erfc(z.re.abs());
        let tail = WideBall::around(tail.into(), DOUBLES_ERROR * z.re * z.re * tail + f64::from_bits(1), precision);
        let erf = (tail.whole(1) - tail) * tail.whole(z.re.signum() as i64);
        return match function {
            Erf => erf,
            _ if z.re > 0.0 => tail,
            _ => tail.whole(1) - erf,
        };
    }
    let value = function_value(function, doubles);
    WideBall::around(value, DOUBLES_ERROR * value.norm(), precision)
}
