//! Exact values, recurrences and equal forms of the Bessel and Airy functions (DLMF 9 and 10).

use super::Function::{self, *};
use super::elementary_values::pole;
use crate::expr::{Expr, Kind};

/// Past this order the elementary form of a function of half an odd order is too long to be of use.
const MAX_ELEMENTARY_ORDER: u64 = 24;

pub(super) fn bessel(function: Function, args: &[Expr]) -> Option<Expr> {
    let [order, z] = args else { return None };
    let is_regular = matches!(function, BesselJ | BesselI);
    let alternating = || Expr::integer(-1).pow(order);
    match function {
        BesselK if order.looks_negative() => Some(function.of_order(&-order, z)),
        _ if order.is_integer() && order.looks_negative() => {
            Some(function.of_order(&-order, z) * if function == BesselI { Expr::ONE } else { alternating() })
        }
        _ if is_regular && order.is_integer() && z.looks_negative() => {
            Some(alternating() * function.of_order(order, &-z))
        }
        _ if *z == Expr::INFINITY => Some(if function == BesselI { Expr::INFINITY } else { Expr::ZERO }),
        _ if is_regular && z.is_zero() && order.is_zero() => Some(Expr::ONE),
        _ if is_regular && z.is_zero() && order.is_positive() => Some(Expr::ZERO),
        BesselY if z.is_zero() && order.is_negative() && (order + Expr::HALF).is_integer() => Some(Expr::ZERO),
        _ if z.is_zero() && (order.as_rational().is_some() || function == BesselK) => pole(function),
        _ if z.is_constant() && !z.has_float() && !z.has_infinity() => elementary(function, order, z),
        _ => None,
    }
}

pub(super) fn airy(function: Function, args: &[Expr]) -> Option<Expr> {
    let is_derivative = function >= AiryAiPrime;
    let is_growing = matches!(function, AiryBi | AiryBiPrime);
    match &args[0] {
        z if z.is_zero() => {
            let third = Expr::ratio(if is_derivative { 1 } else { 2 }, 3);
            let scale = if is_growing { Expr::integer(3).sqrt() } else { (1 - 2 * i64::from(is_derivative)).into() };
            Some(scale * Expr::integer(3).pow(-&third) / Gamma.of(&third))
        }
        z if *z == Expr::INFINITY => Some(if is_growing { Expr::INFINITY } else { Expr::ZERO }),
        z => (z.infinite_sign() < 0 && !is_derivative).then_some(Expr::ZERO),
    }
}

impl Function {
    /// A Bessel function of this order.
    pub(crate) fn of_order(self, order: &Expr, z: &Expr) -> Expr {
        Expr::call(self, [order.clone(), z.clone()])
    }

    /// (α, β) with C(ν + 1) = α·(2ν/z)·C(ν) + β·C(ν - 1), for a Bessel function C. Then C' = -α·(β·C(ν - 1) + C(ν + 1))/2.
    pub(crate) fn recurrence(self) -> (i64, i64) {
        match self {
            BesselI => (-1, 1),
            BesselK => (1, 1),
            _ => (1, -1),
        }
    }

    /// C(ν + `steps`) as a combination of the `pair` C(ν) and C(ν + 1).
    pub(crate) fn recurred(self, order: &Expr, z: &Expr, pair: [Expr; 2], steps: i64) -> Expr {
        let (alpha, beta) = self.recurrence();
        let middle = |k: i64, value: &Expr| (2 * alpha * (order + k) / z * value).expanded();
        let [value, _] = match steps {
            0.. => (1..=steps)
                .fold(pair, |[low, high], k| [high.clone(), middle(k, &high) + low.times_distributed(&beta.into())]),
            _ => (0..-steps).fold(pair, |[low, high], k| [(beta * (high - middle(-k, &low))).expanded(), low]),
        };
        value
    }
}

/// A function of half an odd order, from those of the orders -1/2 and 1/2.
fn elementary(function: Function, order: &Expr, z: &Expr) -> Option<Expr> {
    let steps = (order + Expr::HALF).as_i64().filter(|steps| steps.unsigned_abs() <= MAX_ELEMENTARY_ORDER)?;
    let [first, second] = match function {
        BesselJ => [z.cos(), z.sin()],
        BesselY => [z.sin(), -z.cos()],
        BesselI => [z.cosh(), z.sinh()],
        _ => [(-z).exp(), (-z).exp()].map(|fading| Expr::PI / 2 * fading),
    };
    // A symbol keeps the argument from being multiplied out.
    let t = Expr::symbol("t");
    let weight = |pair: [i64; 2]| function.recurred(&-Expr::HALF, &t, pair.map(Expr::integer), steps).replace(&t, z);
    Some(Expr::integer(2).sqrt() / (Expr::PI.sqrt() * z.sqrt()) * (weight([1, 0]) * first + weight([0, 1]) * second))
}

impl Expr {
    /// The elementary form of a Bessel function of half an odd order, which holds off z = 0.
    pub(crate) fn as_elementary_bessel(&self) -> Option<Expr> {
        match self.kind() {
            Kind::Call(function, [order, z]) if function.is_bessel() => elementary(function, order, z),
            _ => None,
        }
    }

    /// An Airy function in Bessel functions, where the real part of its argument has this `sign`.
    pub(crate) fn airy_in_bessel_functions(&self, sign: i64) -> Option<Expr> {
        let (function, z) = self.as_unary().filter(|(function, _)| function.is_airy())?;
        let (w, root_three, is_derivative) = (sign * z, Expr::integer(3).sqrt(), function >= AiryAiPrime);
        let order = Expr::ratio(if is_derivative { 2 } else { 1 }, 3);
        let of = |kind: Function, side: i64| kind.of_order(&(side * &order), &(2 * w.pow(Expr::ratio(3, 2)) / 3));
        let combination = match (function, sign > 0) {
            (AiryAi, true) => of(BesselK, 1) / Expr::PI,
            (AiryAiPrime, true) => -of(BesselK, 1) / Expr::PI,
            (_, true) => of(BesselI, -1) + of(BesselI, 1),
            (AiryAi, _) => (of(BesselJ, 1) + of(BesselJ, -1)) / &root_three,
            (AiryAiPrime, _) => (of(BesselJ, 1) - of(BesselJ, -1)) / &root_three,
            (AiryBi, _) => of(BesselJ, -1) - of(BesselJ, 1),
            _ => of(BesselJ, -1) + of(BesselJ, 1),
        };
        Some(if is_derivative { w.clone() } else { w.sqrt() } / root_three * combination)
    }

    /// A Bessel or Airy function, or Tricomi's, in convergent hypergeometric series. It is undefined for the whole
    /// parameters at which logarithms arise.
    pub(crate) fn in_hypergeometric_series(&self) -> Option<Expr> {
        let Kind::Call(function, args) = self.kind() else { return None };
        let regular = |sign: i64, order: &Expr, z: &Expr| {
            z.pow(order) * Expr::integer(2).pow(-order) / Gamma.of(&(order + 1))
                * Expr::pfq([], [order + 1], sign * z.pow(2) / 4)
        };
        Some(match (function, args) {
            (BesselJ, [order, z]) => regular(-1, order, z),
            (BesselI, [order, z]) => regular(1, order, z),
            (BesselY, [order, z]) => {
                let turn = Expr::PI.times_distributed(order);
                (turn.cos() * regular(-1, order, z) - regular(-1, &-order, z)) / turn.sin()
            }
            (BesselK, [order, z]) => {
                Expr::PI / 2 * (regular(1, &-order, z) - regular(1, order, z)) / Expr::PI.times_distributed(order).sin()
            }
            (HyperU, [a, b, z]) => {
                let part = |a: &Expr, b: &Expr| {
                    Gamma.of(&(1 - b).distributed())
                        * (a - b + 1).distributed().reciprocal_gamma()
                        * Expr::call(Hyp1F1, [a, b, z].map(Expr::clone))
                };
                part(a, b) + z.pow(1 - b) * part(&(a - b + 1).distributed(), &(2 - b).distributed())
            }
            (_, [z]) if function.is_airy() => {
                let [own, slope] = if matches!(function, AiryAi | AiryAiPrime) {
                    [AiryAi, AiryAiPrime]
                } else {
                    [AiryBi, AiryBiPrime]
                };
                let series = |thirds: i64| Expr::pfq([], [Expr::ratio(thirds, 3)], z.pow(3) / 9);
                let [even, odd] =
                    if function == own { [series(2), z * series(4)] } else { [z.pow(2) / 2 * series(5), series(1)] };
                own.of(&Expr::ZERO) * even + slope.of(&Expr::ZERO) * odd
            }
            _ => return None,
        })
    }
}
