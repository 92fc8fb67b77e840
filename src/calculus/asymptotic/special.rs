//! Special functions at their singular points and at infinity, from the NIST Digital Library of Mathematical Functions.
//!
//! A divergent `hyp_pfq` stands for the function of which it is the asymptotic series; on a Stokes line, for the mean
//! of the functions on either side. Exponentially smaller terms are kept, as two such series may cancel exactly.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::{Asymptotics, Tendency};
use crate::algebra::inverted_polylog;
use crate::decide::{Decided, Stuck};
use crate::expr::Expr;
use crate::expr::Function::{self, *};

/// The first terms of Stirling's series: B_2k/(2k(2k - 1)).
const STIRLING: [(i64, i64); 7] = [(1, 12), (-1, 360), (1, 1260), (-1, 1680), (1, 1188), (-691, 360_360), (1, 156)];

/// How many of them are tried first. Nested gamma functions swell as a power of that.
const BRIEF_STIRLING: i64 = 1;

/// The formal series Σ (a)_k·z^k.
fn tail(a: Expr, z: Expr) -> Expr {
    Expr::pfq([Expr::ONE, a], [], z)
}

pub(super) fn digamma(z: Expr) -> Expr {
    Expr::call(PolyGamma, [Expr::ZERO, z])
}

/// Ein(z) = E1(z) + ln z + γ, which is entire.
fn entire_exponential_integral(z: &Expr) -> Expr {
    z * Expr::pfq([1.into(), 1.into()], [2.into(), 2.into()], -z)
}

/// What vanishes where the function has no Taylor series at `z`. Those that are expanded through their derivative show
/// such points by its divisors.
fn singularity(function: Function, z: &Expr) -> Option<Expr> {
    match function {
        _ if z.is_constant() => None,
        Gamma | LogGamma | PolyGamma => Some(Gamma.of(z).recip()),
        Zeta | PolyLog | Hyp2F1 | HypPFQ | AppellF1 | EllipticK | CompleteEllipticE => Some(z - 1),
        LambertW => Some(z + Expr::E.recip()),
        LambertBranch => Some(z * (z + Expr::E.recip())),
        ErfInv => Some((z - 1) * (z + 1)),
        BesselJ | BesselY | BesselI | BesselK | HyperU => Some(z.clone()),
        _ => None,
    }
}

impl Asymptotics<'_> {
    pub(super) fn special(&mut self, function: Function, args: &[Expr]) -> Decided<Option<Expr>> {
        let call = Expr::call(function, args.iter().cloned());
        let no_expansion = || Stuck::unsolved(format_args!("{} has no known expansion there", function.name()));
        let position = match function {
            Li => return Ok(Some(Ei.of(&args[0].ln()))),
            ExpInt => {
                return Ok(Some(args[1].pow(&args[0] - 1) * Expr::call(UpperGamma, [1 - &args[0], args[1].clone()])));
            }
            Beta | Binomial => {
                return call
                    .in_gamma_functions()
                    .filter(|form| !form.is_undefined())
                    .map(Some)
                    .ok_or_else(no_expansion);
            }
            LambertBranch if args[1].as_i64().is_none() || !self.stays_real(&args[0]) => return Err(no_expansion()),
            EllipticF | EllipticE | LambertBranch => 0,
            EllipticPi => 1,
            _ => args.len() - 1,
        };
        for other in args.iter().enumerate().filter(|(k, _)| *k != position).flat_map(|(_, arg)| arg.conditions()) {
            if !matches!(self.tendency(other)?, Tendency::Finite(value) if !self.wavers(&value)) {
                return Err(no_expansion());
            }
        }
        let z = &args[position];
        if let Some(written) =
            (position + 1 == args.len() && z.has(&self.x)).then(|| self.with_parts_written(z)).flatten()
        {
            let mut args = args.to_vec();
            args[position] = written;
            return Ok(Some(Expr::call(function, args)));
        }
        match self.tendency(z)? {
            Tendency::Infinite(_) if function == LambertBranch => self.far_lambert(z, &args[1]).map(Some),
            Tendency::Infinite(direction) => {
                self.at_infinity(function, args, &direction)?.ok_or_else(no_expansion).map(Some)
            }
            Tendency::Finite(c) if self.wavers(&c) => {
                let is_entire =
                    function.is_entire_special() || matches!(function, BesselJ | BesselI) && args[0].is_integer();
                if is_entire { Ok(None) } else { Err(no_expansion()) }
            }
            Tendency::Finite(mut c) if z.has(&self.x) => {
                for n in [0, 1] {
                    if self.facts.vanishes(&(&c - n)).known()? {
                        c = n.into();
                    }
                }
                self.provisos.extend(singularity(function, &c));
                match function {
                    BesselJ | BesselY | BesselI | BesselK | HyperU if c.is_zero() => {
                        self.bessel_at_origin(&call).ok_or_else(no_expansion).map(Some)
                    }
                    LambertBranch if c.is_zero() => self.far_lambert(z, &args[1]).map(Some),
                    ErfInv if self.facts.vanishes(&(&c + 1)).known()? => Ok(Some(-self.inverse_erf_at_one(&-z)?)),
                    ErfInv if c.is_one() => self.inverse_erf_at_one(z).map(Some),
                    ErfInv if !self.stays_real(z) || self.facts.sign(&(1 - c.pow(2)))? != Greater => {
                        Err(no_expansion())
                    }
                    _ => Ok(self.at_point(&call, function, z, &c)),
                }
            }
            Tendency::Finite(c) if (function.is_bessel() || function == HyperU) && !self.facts.is_never_zero(&c) => {
                if c.is_constant() {
                    return Err(no_expansion());
                }
                self.provisos.push(c);
                Ok(None)
            }
            Tendency::Finite(_) => Ok(None),
        }
    }

    fn at_point(&mut self, call: &Expr, function: Function, z: &Expr, c: &Expr) -> Option<Expr> {
        let (args, euler) = (call.args(), -digamma(Expr::ONE));
        let even_part = |sign: i64| {
            sign * z.pow(2) / 4
                * Expr::pfq([1.into(), 1.into()], [2.into(), 2.into(), Expr::ratio(3, 2)], sign * z.pow(2) / 4)
        };
        Some(match (function, c.as_i64()?) {
            (Ei, 0) => {
                let is_real = z.is_real() || self.eventual_parts(z).is_ok_and(|(_, im)| im.is_zero());
                let log = match self.eventual_sign(z).ok().filter(|_| is_real) {
                    Some(sign) => (sign as i64 * z).ln(),
                    None => (z.ln() - z.recip().ln()) / 2,
                };
                euler + log - entire_exponential_integral(&-z)
            }
            (Ci, 0) => euler + z.ln() + even_part(-1),
            (Chi, 0) => euler + z.ln() + even_part(1),
            (UpperGamma, 0) => match args[0].as_i64() {
                Some(0) => entire_exponential_integral(z) - z.ln() - euler,
                Some(a @ ..0) => (Expr::call(UpperGamma, [(a + 1).into(), z.clone()]) - z.pow(a) * (-z).exp()) / a,
                _ => {
                    Gamma.of(&args[0])
                        - z.pow(&args[0]) / &args[0] * Expr::call(Hyp1F1, [args[0].clone(), &args[0] + 1, -z])
                }
            },
            (Gamma, ..=0) => Gamma.of(&(z + 1)) / z,
            (LogGamma, ..=0) => LogGamma.of(&(z + 1)) - z.ln(),
            (PolyGamma, ..=0) => {
                let n = args[0].as_i64()?;
                Expr::call(PolyGamma, [n.into(), z + 1]) + Expr::factorial(n) * (-z).pow(-1 - n)
            }
            (Zeta, 1) => (z - 1).recip() + euler + self.remainder() * (z - 1),
            (EllipticK | CompleteEllipticE, 0) => {
                let first = Expr::ratio(if function == EllipticK { 1 } else { -1 }, 2);
                Expr::PI / 2 * Expr::call(Hyp2F1, [first, Expr::HALF, Expr::ONE, z.clone()])
            }
            (EllipticK, 1) => (16 / (1 - z)).ln() / 2 + self.remainder() * (1 - z) * (1 - z).ln(),
            (CompleteEllipticE, 1) => 1 + self.remainder() * (1 - z) * (1 - z).ln(),
            (PolyLog, 1) if args[0].as_i64().is_none_or(|n| n < 0) => {
                Gamma.of(&(1 - &args[0])) * (-z.ln()).pow(&args[0] - 1) + Zeta.of(&args[0]) + self.remainder() * (1 - z)
            }
            (Hyp2F1, 1) => self.gauss_at_one(&args[0], &args[1], &args[2], &(1 - z)),
            _ => return None,
        })
    }

    /// The branch `k` ≠ 0 of W at a real `z` that tends to 0 or to an infinity.
    fn far_lambert(&mut self, z: &Expr, k: &Expr) -> Decided<Expr> {
        let sign = self.eventual_sign(z)? as i64;
        let is_real = sign < 0 && k.as_i64() == Some(-1) && matches!(self.tendency(z)?, Tendency::Finite(_));
        if !is_real {
            return Err(Stuck::unsolved("a complex branch of lambertw has no known expansion there"));
        }
        Ok(self.lambert_series(&(-z).ln(), &(-(-z).ln()).ln()))
    }

    /// W from L₁ and L₂ (DLMF 4.13.10).
    fn lambert_series(&mut self, outer: &Expr, inner: &Expr) -> Expr {
        let second = inner * (inner - 2) / (2 * outer.pow(2)) + self.remainder() * (inner / outer).pow(3);
        outer - inner + inner / outer + second
    }

    /// From erfc w = e^(-w²)/(w√π)·(1 + O(1/w²)).
    fn inverse_erf_at_one(&mut self, z: &Expr) -> Decided<Expr> {
        if !self.stays_real(z) || self.eventual_sign(&(1 - z))? != Greater {
            return Err(Stuck::unsolved("erfinv has no values there"));
        }
        let log = -(1 - z).ln();
        Ok((&log - (Expr::PI * &log).ln() / 2).sqrt() + self.remainder() * log.ln() * log.pow(Expr::ratio(-3, 2)))
    }

    /// 2F1(a, b; c; 1 - t), by DLMF 15.8.4, or by its leading terms where that degenerates.
    fn gauss_at_one(&mut self, a: &Expr, b: &Expr, c: &Expr, t: &Expr) -> Expr {
        let s = (c - a - b).distributed();
        let regular = |s: &Expr, a: &Expr, b: &Expr| {
            Gamma.of(c) * Gamma.of(s) * (c - a).reciprocal_gamma() * (c - b).reciprocal_gamma()
        };
        let gauss = |a: &Expr, b: &Expr, c: Expr| Expr::call(Hyp2F1, [a.clone(), b.clone(), c, t.clone()]);
        let (p, q) = (c - a, c - b);
        let rest = self.remainder() * t * t.ln();
        match s.as_i64() {
            Some(0) => {
                Gamma.of(c) / (Gamma.of(a) * Gamma.of(b))
                    * (2 * digamma(Expr::ONE) - digamma(a.clone()) - digamma(b.clone()) - t.ln())
                    + rest
            }
            Some(1..) => regular(&s, a, b) + rest,
            Some(_) => t.pow(&s) * (regular(&-&s, &p, &q) + rest),
            None => regular(&s, a, b) * gauss(a, b, 1 - &s) + t.pow(&s) * regular(&-&s, &p, &q) * gauss(&p, &q, 1 + &s),
        }
    }

    fn at_infinity(&mut self, function: Function, args: &[Expr], direction: &Expr) -> Decided<Option<Expr>> {
        let (z, pi, i) = (&args[args.len() - 1], Expr::PI, Expr::I);
        let (re, im) = self.facts.rectangular(direction)?;
        let (horizontal, vertical) = (self.facts.sign(&re)?, self.facts.sign(&im)?);
        let is_positive = horizontal == Greater && vertical == Equal;
        let sign = if horizontal == Equal { vertical } else { horizontal } as i64;
        let series =
            |p: i64, q: i64, d: i64, w: Expr| Expr::pfq([Expr::ONE, Expr::ratio(p, d), Expr::ratio(q, d)], [], w);
        Ok(Some(match function {
            Erf | Erfc | Si | Shi | FresnelS | FresnelC if sign < 0 => {
                let Some(mirrored) = self.at_infinity(function, &[-z], &-direction)? else { return Ok(None) };
                2 * i64::from(function == Erfc) - mirrored
            }
            Erf => 1 - Erfc.of(z),
            Erfc => {
                let decaying = (-z.pow(2)).expanded().exp() / (z * pi.sqrt()) * tail(Expr::HALF, -z.pow(-2));
                decaying + i64::from(horizontal == Equal)
            }
            Erfi => z.pow(2).expanded().exp() / (z * pi.sqrt()) * tail(Expr::HALF, z.pow(-2)) + vertical as i64 * i,
            Ei | UpperGamma | Ci | Chi if horizontal == Less && vertical == Equal && z.has_imaginary_unit() => {
                return Ok(None);
            }
            Ei => z.exp() / z * tail(Expr::ONE, z.recip()) + vertical as i64 * i * pi,
            UpperGamma => {
                let a = &args[0];
                let half_jump = || -&i * &pi * Expr::integer(-1).pow(a) * (1 - a).reciprocal_gamma();
                let on_cut = if horizontal == Less && vertical == Equal { half_jump() } else { Expr::ZERO };
                z.pow(a - 1) * (-z).exp() * tail(1 - a, -z.recip()) + on_cut
            }
            Ci | Chi if horizontal == Less && vertical == Equal => Expr::call(function, [-z]) + i * pi,
            Shi | Chi if sign > 0 => {
                (Ei.of(z) + if function == Shi { 1 } else { -1 } * Expr::call(ExpInt, [Expr::ONE, z.clone()])) / 2
            }
            Si | Ci if horizontal == Greater => {
                let (f, g) = (series(1, 2, 2, -4 / z.pow(2)) / z, series(2, 3, 2, -4 / z.pow(2)) / z.pow(2));
                if function == Si { pi / 2 - f * z.cos() - g * z.sin() } else { f * z.sin() - g * z.cos() }
            }
            FresnelS | FresnelC if is_positive => {
                let (w, angle) = (-16 / (pi.pow(2) * z.pow(4)), (&pi * z.pow(2) / 2).expanded());
                let (f, g) = (series(1, 3, 4, w.clone()) / (&pi * z), series(3, 5, 4, w) / (pi.pow(2) * z.pow(3)));
                Expr::HALF
                    + if function == FresnelC {
                        f * angle.sin() - g * angle.cos()
                    } else {
                        -f * angle.cos() - g * angle.sin()
                    }
            }
            Gamma if horizontal == Greater => LogGamma.of(z).exp(),
            LogGamma | PolyGamma if horizontal == Greater => {
                let Some(order) = (if function == LogGamma { Some(0) } else { args[0].as_i64().map(|n| n + 1) }) else {
                    return Ok(None);
                };
                let t = &self.omega.clone();
                let count = if self.is_brief { BRIEF_STIRLING } else { STIRLING.len() as i64 };
                let terms = (0..count).zip(STIRLING).map(|(k, (p, q)): (i64, _)| Expr::ratio(p, q) * t.pow(-2 * k - 1));
                let stirling = (t - Expr::HALF) * t.ln() - t + (2 * pi).ln() / 2 + Expr::sum(terms);
                (0..order).fold(stirling, |f, _| f.diff(t)).replace(t, z)
                    + self.remainder() * z.pow(-2 * count - 1 - order)
            }
            Zeta if is_positive => {
                Expr::sum((1..6).map(|k| Expr::integer(k).pow(-z))) + self.remainder() * Expr::integer(6).pow(-z)
            }
            LambertW if is_positive => self.lambert_series(&z.ln(), &z.ln().ln()),
            _ if function.is_bessel() || function.is_airy() || function == HyperU => {
                return Ok(self.bessel_at_infinity(function, args, horizontal, vertical));
            }
            PolyLog => {
                let Some(n @ 2..) = args[0].as_i64() else { return Ok(None) };
                inverted_polylog(n, z, &z.recip())
            }
            Hyp2F1 => self.gauss_at_infinity(&args[0], &args[1], &args[2], z),
            Hyp1F1 if vertical == Equal => {
                // DLMF 13.7.2. The smaller part has the mean of its values above and below the axis.
                let (a, b, size) = (&args[0], &args[1], sign * z);
                let rising =
                    z.exp() * size.pow(a - b) * a.reciprocal_gamma() * Expr::pfq([1 - a, b - a], [], z.recip());
                let falling =
                    size.pow(-a) * (b - a).reciprocal_gamma() * Expr::pfq([a.clone(), a - b + 1], [], -z.recip());
                let mean = |turns: &Expr| pi.times_distributed(turns).cos();
                Gamma.of(b) * if is_positive { rising + mean(a) * falling } else { falling + mean(&(b - a)) * rising }
            }
            _ => return Ok(None),
        }))
    }

    /// DLMF 15.8.2, or its leading term where that degenerates.
    fn gauss_at_infinity(&mut self, a: &Expr, b: &Expr, c: &Expr, z: &Expr) -> Expr {
        let scale = |a: &Expr, b: &Expr| Gamma.of(c) * b.reciprocal_gamma() * (c - a).reciprocal_gamma() * (-z).pow(-a);
        let part = |a: &Expr, b: &Expr| {
            scale(a, b) * Gamma.of(&(b - a)) * Expr::call(Hyp2F1, [a.clone(), a - c + 1, a - b + 1, z.recip()])
        };
        match (b - a).distributed().as_i64() {
            Some(..0) => self.gauss_at_infinity(b, a, c, z),
            Some(0) => scale(a, b) * (-z).ln() + self.remainder() * (-z).pow(-a),
            Some(gap) => scale(a, b) * Expr::factorial(gap - 1) + self.remainder() * (-z).pow(-a - 1) * (-z).ln(),
            None => part(a, b) + part(b, a),
        }
    }
}
