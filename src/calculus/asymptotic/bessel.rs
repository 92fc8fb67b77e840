//! The Bessel, Airy and Tricomi functions at the origin and at infinity (DLMF 10.8, 10.17, 10.31, 10.40 and 13.2).
//!
//! A divergent `hyp_pfq` has the meaning that it has in [`super::special`].

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::Asymptotics;
use super::special::digamma;
use crate::expr::Function::{self, *};
use crate::expr::{Expr, Kind};

/// How many terms of a series with logarithms are written out, and the highest order of its pole.
const LOGARITHMIC_TERMS: i64 = 10;
const MAX_POLE: i64 = 60;

/// J or Y of a large argument in the right half-plane, as waves with amplitudes that do not oscillate.
pub(crate) fn in_waves(function: Function, order: &Expr, z: &Expr) -> Expr {
    let amplitude = |first: i64| {
        let upper =
            [first, first + 2].into_iter().flat_map(|k| [1, -1].map(|side| Expr::ratio(k, 4) + side * order / 2));
        Expr::pfq(upper, [Expr::ratio(first, 2)], -z.pow(-2))
    };
    let (p, q) = (amplitude(1), (4 * order.pow(2) - 1) / (8 * z) * amplitude(3));
    let angle = (z - Expr::PI * order / 2 - Expr::PI / 4).expanded();
    let waves = if function == BesselJ { p * angle.cos() - q * angle.sin() } else { p * angle.sin() + q * angle.cos() };
    (2 / Expr::PI).sqrt() / z.sqrt() * waves
}

impl Asymptotics<'_> {
    pub(super) fn bessel_at_origin(&mut self, call: &Expr) -> Option<Expr> {
        let Kind::Call(function, [parameters @ .., z]) = call.kind() else { return None };
        if parameters.iter().any(|parameter| parameter.has(&self.x)) {
            return None;
        }
        let order = parameters.last()?;
        match (function, order.as_i64()) {
            (BesselY | BesselK, Some(n @ 0..=MAX_POLE)) => Some(self.second_kind(function, n, z)),
            (HyperU, Some(b @ 1..=MAX_POLE)) => self.logarithmic_tricomi(&parameters[0], b - 1, z),
            (HyperU, Some(b @ ..=0)) => {
                Some(z.pow(1 - order) * Expr::call(HyperU, [&parameters[0] - b + 1, 2 - order, z.clone()]))
            }
            (BesselJ | BesselI, _) if order.is_integer() && !self.facts.shows_positive(&(order + 1)) => None,
            _ => {
                let is_regular = matches!(function, BesselJ | BesselI);
                let condition =
                    if is_regular { (order + 1).reciprocal_gamma() } else { Expr::PI.times_distributed(order).sin() };
                self.provisos.extend((!order.is_constant()).then_some(condition));
                call.in_hypergeometric_series().filter(|series| !series.is_undefined())
            }
        }
    }

    /// Y or K of the whole order `n`.
    fn second_kind(&mut self, function: Function, n: i64, z: &Expr) -> Expr {
        let (half, sign) = (z / 2, if function == BesselK { 1 } else { -1 });
        let power = |sign: i64, k: i64| Expr::integer(sign).pow(k) * half.pow(2 * k) / Expr::factorial(k);
        let poles = Expr::sum((0..n).map(|k| Expr::factorial(n - k - 1) * power(-sign, k) * half.pow(-n) / 2));
        let weight = |k: i64| half.ln() - digamma((k + 1).into()) / 2 - digamma((n + k + 1).into()) / 2;
        let terms = (0..LOGARITHMIC_TERMS).map(|k| weight(k) * power(sign, k) / Expr::factorial(n + k));
        let rest = half.pow(n) * (Expr::sum(terms) + self.remainder() * z.pow(2 * LOGARITHMIC_TERMS) * z.ln());
        if function == BesselK { poles - Expr::integer(-1).pow(n) * rest } else { 2 / Expr::PI * (rest - poles) }
    }

    /// U(a, n + 1, z).
    fn logarithmic_tricomi(&mut self, a: &Expr, n: i64, z: &Expr) -> Option<Expr> {
        let pole = |k: i64| Expr::factorial(k - 1) * (1 - a + k).rising(n - k) / Expr::factorial(n - k) * z.pow(-k);
        let poles = a.reciprocal_gamma() * Expr::sum((1..=n).map(pole));
        let weight = |k: i64| z.ln() + digamma(a + k) - digamma((k + 1).into()) - digamma((n + k + 1).into());
        let term = |k: i64| a.rising(k) * z.pow(k) * weight(k) / (Expr::factorial(k) * Expr::factorial(n + k));
        let rest = Expr::sum((0..LOGARITHMIC_TERMS).map(term)) + self.remainder() * z.pow(LOGARITHMIC_TERMS) * z.ln();
        self.provisos.extend((!a.is_constant()).then(|| a.reciprocal_gamma()));
        (poles - Expr::integer(-1).pow(n) * (a - n).reciprocal_gamma() * rest).checked().ok()
    }

    /// `horizontal` and `vertical` are the signs of the parts of the direction in which the argument grows.
    pub(super) fn bessel_at_infinity(
        &mut self,
        function: Function,
        args: &[Expr],
        horizontal: Ordering,
        vertical: Ordering,
    ) -> Option<Expr> {
        let (z, parameters) = args.split_last().filter(|(_, parameters)| !parameters.iter().any(|p| p.has(&self.x)))?;
        let is_on_cut = horizontal == Less && vertical == Equal;
        let order = match parameters {
            [] => {
                return Expr::call(function, [z.clone()])
                    .airy_in_bessel_functions(horizontal as i64)
                    .filter(|_| vertical == Equal);
            }
            [a, b] => return (!is_on_cut).then(|| z.pow(-a) * Expr::pfq([a.clone(), a - b + 1], [], -z.recip())),
            _ => &parameters[0],
        };
        let angle = Expr::PI.times_distributed(order);
        let turn = |side: i64| angle.cos() + side * Expr::I * angle.sin();
        let wave = |sign: i64| {
            (sign * z).exp() / z.sqrt() * Expr::pfq([Expr::HALF + order, Expr::HALF - order], [], sign / (2 * z))
        };
        Some(match function {
            _ if is_on_cut => {
                let mirrored = |kind: Function| kind.of_order(order, &-z);
                let is_entire = matches!(function, BesselJ | BesselI) && order.is_integer();
                match function {
                    _ if !is_entire && !self.stays_real(z) => return None,
                    BesselY => turn(-1) * mirrored(BesselY) + 2 * Expr::I * angle.cos() * mirrored(BesselJ),
                    BesselK => turn(-1) * mirrored(BesselK) - Expr::I * Expr::PI * mirrored(BesselI),
                    // The constructor would take the sign out again.
                    _ => turn(1) * self.bessel_at_infinity(function, &[order.clone(), -z], Greater, Equal)?,
                }
            }
            BesselK => (Expr::PI / 2).sqrt() * wave(-1),
            BesselI => {
                let side = vertical as i64;
                let weight = if side == 0 { -angle.sin() } else { side * Expr::I * turn(side) };
                (wave(1) + weight * wave(-1)) / (2 * Expr::PI).sqrt()
            }
            _ if horizontal == Greater || vertical != Equal => in_waves(function, order, z),
            _ => return None,
        })
    }
}
