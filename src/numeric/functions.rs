//! The value of each function of the table at complex doubles.

use std::f64::consts::FRAC_PI_2;

use num_complex::Complex64;
use smallvec::SmallVec;

use super::ball::DoubleBall;
use super::complex::*;
use super::long_special::rounded_value;
use super::special::*;
use crate::expr::Function::{self, *};

/// The principal value, which is not finite at a pole, for an operation that has no value, or for a wrong number of
/// arguments. `hyp_pfq` takes the length of its first list, the entries of both lists, and z.
pub(crate) fn function_value(function: Function, arguments: &[Complex64]) -> Complex64 {
    if arguments.iter().any(|z| z.is_nan()) {
        return UNDEFINED;
    }
    let slowly = || rounded_value(function, arguments);
    match (function, arguments) {
        (_, &[z]) => unary_value(function, z),
        (Atan2, &[y, x]) if y.im == 0.0 && x.im == 0.0 => real((y.re + 0.0).atan2(x.re + 0.0)),
        (Log, &[base, z]) => ln(z) * recip(ln(base)),
        (ExpInt, &[n, z]) => expint(n, z),
        (PolyGamma, &[n, z]) => polygamma(n, z),
        (UpperGamma, &[a, z]) => upper_gamma(a, z),
        (PolyLog, &[s, z]) => polylog(s, z),
        (LambertBranch, &[z, k]) => whole(k).map_or(UNDEFINED, |k| lambert_branch(z, k)),
        (Beta, &[a, b]) => beta(a, b).unwrap_or_else(slowly),
        (Binomial, &[n, k]) => binomial(n, k).unwrap_or_else(slowly),
        (BesselJ | BesselY | BesselI | BesselK, &[order, z]) => bessel(function, order, z).unwrap_or_else(slowly),
        (HyperU, &[a, b, z]) => tricomi(a, b, z).unwrap_or_else(slowly),
        (EllipticF, &[phi, m]) => elliptic_f(phi, m),
        (EllipticE, &[phi, m]) => elliptic_e(phi, m),
        (EllipticPi, &[n, phi, m]) => elliptic_pi(n, phi, m),
        (Hyp1F1, &[a, b, z]) => hypergeometric(&[a], &[b], z),
        (Hyp2F1, &[a, b, c, z]) => hypergeometric(&[a, b], &[c], z),
        (HypPFQ, [count, parameters @ .., z]) => {
            parameters.split_at_checked(count.re as usize).map_or(UNDEFINED, |(a, b)| hypergeometric(a, b, *z))
        }
        (AppellF1, &[a, b1, b2, c, x, y]) => appell_f1([a, b1, b2, c, x, y]),
        _ => UNDEFINED,
    }
}

/// The relative error that is allowed for in the value of a special function, away from its zeros.
const SPECIAL_ERROR: f64 = 2e-13;
/// Near a zero, the value is taken to be that at an argument which is off by this fraction.
const BACKWARD_ERROR: f64 = 64.0 * f64::EPSILON;

/// A special function over balls. The radius is an estimate, not a bound.
///
/// The error near a zero is measured by a second call. For one sample among many, that is left out for the costly
/// functions, from `elliptic_pi` on; whoever compares samples of them allows a wide margin.
pub(super) fn special_ball(function: Function, arguments: &[DoubleBall], is_sample: bool) -> DoubleBall {
    let centres: SmallVec<[Complex64; 6]> = arguments.iter().map(|ball| ball.centre).collect();
    let centre = function_value(function, &centres);
    let mut radius = SPECIAL_ERROR * size(centre) + 1e-300;
    for (k, ball) in arguments.iter().enumerate() {
        let z = ball.centre;
        let is_variable = match function {
            _ if is_sample && function >= EllipticPi => false,
            EllipticF | EllipticE | LambertBranch => k == 0,
            EllipticPi => k == 1,
            _ => k + 1 == arguments.len(),
        };
        // On the real line these have no zero but 0, and a relative slope below 4 + z².
        let is_tame =
            z.im == 0.0 && z.re.abs() < 20.0 && matches!(function, Erf | Erfc | Erfi | Si | Shi | FresnelS | FresnelC);
        // Parameters have their poles at 0, -1, .., and most variables a singular point at 1.
        let is_regular = z.re > 1.01 || size(z - z.re.round()) > 0.01;
        if (is_tame || !is_variable && is_regular) && ball.is_within(1e-13) && z != ZERO {
            radius += size(centre) * ball.radius / size(z) * (4.0 + 2.0 * size(z).min(30.0).powi(2));
            continue;
        }
        let shift = if is_variable && z != ONE { ball.radius.max(BACKWARD_ERROR * size(z)) } else { ball.radius };
        if shift != 0.0 {
            // The step runs towards 0, and so along a cut.
            let mut moved = centres.clone();
            moved[k] -= if z == ZERO { ONE } else { z / z.norm() } * shift;
            radius += 2.0 * size(function_value(function, &moved) - centre);
        }
    }
    DoubleBall { centre, radius }
}

#[inline]
pub(super) fn unary_value(function: Function, z: Complex64) -> Complex64 {
    match function {
        Abs => real(if z.im == 0.0 { z.re.abs() } else { z.norm() }),
        Sign if z == ZERO => ZERO,
        Sign => z / z.norm(),
        Floor => Complex64::new(z.re.floor(), z.im.floor()),
        Sin => sin(z),
        Cos => cos(z),
        Tan => tan(z),
        Cot => recip(tan(z)),
        Sec => recip(cos(z)),
        Csc => recip(sin(z)),
        Sinh => sinh(z),
        Cosh => cosh(z),
        Tanh => tanh(z),
        Coth => recip(tanh(z)),
        Sech => recip(cosh(z)),
        Csch => recip(sinh(z)),
        Asin => asin(z),
        Acos => acos(z),
        Atan => atan(z),
        Acot if z == ZERO => real(FRAC_PI_2),
        Acot => atan(recip(z)),
        Asec => acos(recip(z)),
        Acsc => asin(recip(z)),
        Asinh => asinh(z),
        Acosh => acosh(z),
        Atanh => atanh(z),
        Acoth if z == ZERO => I * FRAC_PI_2,
        Acoth => atanh(recip(z)),
        Asech => acosh(recip(z)),
        Acsch => asinh(recip(z)),
        Ln => ln(z),
        Erf => erf(z),
        Erfc => erfc(z),
        Erfi => erfi(z),
        FresnelS => fresnel_s(z),
        FresnelC => fresnel_c(z),
        Ei => ei(z),
        Li => li(z),
        Si => si(z),
        Ci => ci(z),
        Shi => shi(z),
        Chi => chi(z),
        Gamma => gamma(z),
        LogGamma => log_gamma(z),
        LambertW => lambert_w(z),
        ErfInv => inverse_erf(z),
        AiryAi | AiryBi | AiryAiPrime | AiryBiPrime => {
            airy(function, z).unwrap_or_else(|| rounded_value(function, &[z]))
        }
        Zeta => zeta(z),
        EllipticK => complete_elliptic_k(z),
        CompleteEllipticE => complete_elliptic_e(z),
        _ => UNDEFINED,
    }
}
