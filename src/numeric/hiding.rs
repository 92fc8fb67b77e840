//! How far below the precision a part of a value can hide, as erfc(100) does in erf(100) - 1.

use std::f64::consts::LOG2_E;

use super::ball::Ball;
use super::long_ball::LongBall;
use super::tape::{Op, Slot, Tape};
use crate::expr::Function::{self, *};
use crate::expr::{Expr, Kind};
use crate::number::Number;

/// The largest ratio, in bits, between two quantities that meet anywhere on the tape: two terms of a sum, the digits
/// of a number, an argument and 1, or a function and the correction to its asymptote.
pub(super) fn hidden_depth(tape: &Tape, values: &[LongBall]) -> f64 {
    let size = |slot: Slot| Some(values[slot].log2().0).filter(|_| values[slot].excludes_zero());
    let from_one = |slot: Slot| size(slot).map_or(0.0, f64::abs);
    let depth = |(slot, op): (Slot, &Op)| match *op {
        Op::Number(Number::Exact(ref value)) => value.bits() as f64,
        Op::Add(a, b) => match (size(a), size(b), size(slot)) {
            (Some(a), Some(b), sum) => (a - b).abs().max(sum.map_or(0.0, |sum| a - sum)),
            _ => 0.0,
        },
        Op::Exp(_) if size(slot).is_none() => f64::INFINITY,
        Op::Exp(a) => from_one(a),
        Op::Power(_, b) => from_one(b),
        Op::Elementary(function, a) => from_one(a).max(asymptote_depth(function, &values[a], true)),
        Op::Special(function, ref slots) => (slots.iter().enumerate())
            .map(|(k, &a)| from_one(a).max(asymptote_depth(function, &values[a], k + 1 == slots.len())))
            .fold(0.0, f64::max),
        _ => 0.0,
    };
    tape.ops.iter().enumerate().map(depth).fold(0.0, f64::max)
}

/// The size, in bits, of the exponentially small part that a large argument gives a function.
fn asymptote_depth(function: Function, z: &LongBall, is_last: bool) -> f64 {
    let reach = |z: &LongBall| z.bound().exp2();
    match function {
        Sinh | Cosh | Tanh => 2.0 * LOG2_E * reach(&z.real_part()),
        Sin | Cos | Tan | Si | Ci => 2.0 * LOG2_E * reach(&z.imaginary_part()),
        Erf | Erfc | Erfi => LOG2_E * reach(z).powi(2),
        FresnelS | FresnelC => 3.0 * reach(&(z * z).imaginary_part()),
        Gamma | LogGamma | PolyGamma if is_last => 10.0 * reach(&z.imaginary_part()),
        Beta | Binomial => 10.0 * reach(&z.imaginary_part()),
        BesselJ | BesselY if is_last => 2.0 * LOG2_E * reach(&z.imaginary_part()),
        BesselI | BesselK | HyperU if is_last => 2.0 * LOG2_E * reach(&z.real_part()),
        AiryAi | AiryBi | AiryAiPrime | AiryBiPrime => 2.0 * reach(z).powf(1.5),
        Zeta | Ei | Shi | Chi | ExpInt | UpperGamma | Hyp1F1 | HypPFQ if is_last => LOG2_E * reach(z),
        _ if is_last => 0.0,
        _ => reach(z) * z.bound().max(1.0),
    }
}

/// An equal constant in which the small parts of its functions are terms of their own, so that the large ones can cancel.
pub(super) fn with_small_parts_apart(f: &Expr) -> Expr {
    let exceeds = |u: &Expr, size: f64| u.approximate().filter(|u| u.abs() > size).map(|u| u.signum() as i64);
    let apart = f.rewrite(&mut |part| match part.kind() {
        Kind::Call(Erf, [u]) => exceeds(u, 1.0).map(|sign| sign * (1 - Erfc.of(&(sign * u)))),
        Kind::Call(Erfc, [u]) => (exceeds(u, 1.0)? < 0).then(|| 2 - Erfc.of(&-u)),
        Kind::Call(Tanh, [u]) => exceeds(u, 1.0).map(|sign| sign * (1 - 2 / ((2 * sign * u).exp() + 1))),
        Kind::Call(Coth, [u]) => exceeds(u, 1.0).map(|sign| sign * (1 + 2 / ((2 * sign * u).exp() - 1))),
        Kind::Call(Sinh, [u]) => exceeds(u, 1.0).map(|_| (u.exp() - (-u).exp()) / 2),
        Kind::Call(Cosh, [u]) => {
            Some(exceeds(u, 1.0).map_or_else(|| 1 + 2 * (u / 2).sinh().pow(2), |_| (u.exp() + (-u).exp()) / 2))
        }
        Kind::Call(Cos, [u]) => Some(1 - 2 * (u / 2).sin().pow(2)),
        Kind::Call(Ln, [u]) => ((u.approximate()? - 1.0).abs() < 0.5).then(|| 2 * ((u - 1) / (u + 1)).atanh()),
        Kind::Power(base, u) if *base == Expr::E && (part.approximate()? - 1.0).abs() < 0.5 => {
            Some(1 + 2 * (u / 2).exp() * (u / 2).sinh())
        }
        _ => None,
    });
    apart.rewrite(&mut |part| match part.split_coefficient() {
        (scale, [sum]) if sum.is_sum() => Some(sum.scaled(scale)),
        _ => None,
    })
}
