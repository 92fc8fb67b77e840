//! The images of real intervals on which a function is real and monotone, or has a single minimum.

use super::{Bounds, Patch};
use crate::expr::Function::{self, *};
use crate::numeric::complex::real;
use crate::numeric::function_value;

/// The relative error that is allowed for in a value, and the absolute one near a zero of the functions that have one.
const SPECIAL_ERROR: f64 = 1e-11;
const ELEMENTARY_ERROR: f64 = 8.0 * f64::EPSILON;
/// Holds the point where Γ is least on the positive axis.
const GAMMA_MINIMUM: Bounds = Bounds { low: 1.461_632_144, high: 1.461_632_145 };
/// Lies just above -1/e, the branch point of W.
const LAMBERT_START: f64 = -0.367_879_441;

/// The image of the variable argument, if it lies in such a stretch. `orders` are the other arguments.
pub(crate) fn monotone_image(function: Function, orders: &[f64], u: Bounds) -> Option<Patch> {
    const FAR: f64 = f64::INFINITY;
    let (low, high) = match (function, orders) {
        (Sinh | Tanh | Atan | Asinh | Erf | Erfc | Erfi | Shi, _) => (-FAR, FAR),
        (Asin | Acos | Atanh, _) => (-1.0, 1.0),
        (ErfInv, _) if u.low > -1.0 && u.high < 1.0 => (-1.0, 1.0),
        (BesselK, _) | (HyperU, [(0.0..), _]) if u.low > 0.0 && u.high < FAR => (0.0, FAR),
        (BesselI, [(0.0..)]) | (AiryAi | AiryBi | AiryAiPrime | AiryBiPrime, _) if u.low > 0.0 && u.high < FAR => {
            (0.0, FAR)
        }
        (Acosh | Zeta, _) => (1.0, FAR),
        (Li, _) if u.low >= 1.0 => (1.0, FAR),
        (Li, _) => (0.0, 1.0),
        (Ei, _) if u.high <= 0.0 => (-FAR, 0.0),
        (Ei | Chi | Gamma | LogGamma | PolyGamma | UpperGamma | ExpInt, _) => (0.0, FAR),
        (LambertW, _) => (LAMBERT_START, FAR),
        (LambertBranch, [-1.0]) => (LAMBERT_START, 0.0),
        (EllipticK | CompleteEllipticE, _) => (-FAR, 1.0),
        (PolyLog, &[order]) if order > 0.0 => (-FAR, 1.0),
        _ => return None,
    };
    if u.low < low || u.high > high {
        return None;
    }
    let plain = |x: f64| {
        let mut arguments: smallvec::SmallVec<[_; 3]> = orders.iter().chain([&x]).map(|&part| real(part)).collect();
        arguments.rotate_right(usize::from(function == LambertBranch));
        function_value(function, &arguments).re
    };
    // At a pole at the end of the stretch, the infinity has the sign of the values beside it.
    let value = |x: f64| match plain(x) {
        y if y.is_nan() && x == low && x.is_finite() => FAR * plain(x.next_up().max(x + f64::MIN_POSITIVE)),
        y if y.is_nan() && x == high && x.is_finite() => FAR * plain(x.next_down().min(x - f64::MIN_POSITIVE)),
        y => y,
    };
    let error = if function.is_special() && !matches!(function, Erf | Erfc) { SPECIAL_ERROR } else { ELEMENTARY_ERROR };
    let mut image = u.image(error, value);
    if matches!(function, Gamma | LogGamma) {
        image = image.hull(GAMMA_MINIMUM.within(u).image(error, value));
    }
    if matches!(function, Li | Chi | LogGamma)
        || function == Ei && low == 0.0
        || orders == [0.0] && function == PolyGamma
    {
        image = image + Bounds::around(0.0, SPECIAL_ERROR);
    }
    let range = match function {
        Tanh | Erf => Bounds::new(-1.0, 1.0),
        Erfc | UpperGamma | ExpInt | Gamma | Acos | Acosh | BesselI | BesselK | HyperU => Bounds::POSITIVE,
        LambertBranch => Bounds::new(-FAR, -1.0),
        _ => Bounds::LINE,
    };
    let is_inside = (u.low > low || low == -FAR) && (u.high < high || high == FAR);
    Some(Patch { re: image.within(range), im: Bounds::ZERO, is_smooth: is_inside })
}
