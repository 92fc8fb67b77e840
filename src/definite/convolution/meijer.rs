//! Integrals of quotients of gamma functions along a line that parts their left poles from their right ones: Meijer's
//! G-function, by Slater's theorem (DLMF 16.17).

use std::cmp::Ordering::{Equal, Greater, Less};

use super::named::{hypergeometric, tricomi};
use crate::algebra::{shortest, tidy};
use crate::budget::charge;
use crate::decide::{Decided, Facts, Stuck};
use crate::expr::Function::{BesselI, BesselK, Gamma};
use crate::expr::{Expr, Kind, prime_powers};
use crate::number::Rational;

/// The most gamma functions in a G-function.
const MAX_ORDER: i64 = 16;
/// The most whole steps between two arguments that are taken as a product.
const MAX_SHIFT: i64 = 40;

/// scale·base^(-t)·∏Γ(a + kt)/∏Γ(b + kt), with a positive base.
pub(super) struct Quotient {
    pub scale: Expr,
    pub base: Expr,
    pub above: Vec<(Expr, Rational)>,
    pub below: Vec<(Expr, Rational)>,
}

impl Quotient {
    /// At `origin` + `unit`·t in place of t.
    pub(super) fn substituted(&self, origin: &Expr, unit: &Rational, facts: &Facts) -> Quotient {
        let moved = |list: &[(Expr, Rational)]| {
            list.iter().map(|(a, k)| ((a + origin * Expr::from(k.clone())).expanded(), k * unit)).collect()
        };
        Quotient {
            scale: &self.scale * power(&self.base, &-origin, facts),
            base: power(&self.base, &unit.clone().into(), facts),
            above: moved(&self.above),
            below: moved(&self.below),
        }
    }

    pub(super) fn times(self, other: Quotient) -> Quotient {
        let (above, below) = ([self.above, other.above].concat(), [self.below, other.below].concat());
        Quotient { scale: self.scale * other.scale, base: self.base * other.base, above, below }
    }

    pub(super) fn at(&self, t: &Expr, facts: &Facts) -> Expr {
        let Quotient { scale, above, below, .. } = self.substituted(t, &Rational::ONE, facts);
        scale * gammas(above.into_iter().map(|(a, _)| a), below.into_iter().map(|(b, _)| b))
    }
}

/// `base` to a power, with its positive factors and divisors apart, so that powers of the same factor meet.
pub(crate) fn power(base: &Expr, exponent: &Expr, facts: &Facts) -> Expr {
    let whole = || base.pow(exponent.expanded());
    match base.kind() {
        _ if let Some(number) = base.as_rational().filter(|number| number.is_positive() && !exponent.is_constant()) => {
            let primes = |n, sign: i64| {
                let powers =
                    prime_powers(n).into_iter().map(|(p, k)| (Expr::from(p), (sign * k * exponent).expanded()));
                Expr::product(
                    powers.flat_map(|(p, own)| own.terms().iter().map(|term| p.pow(term)).collect::<Vec<_>>()),
                )
            };
            primes(number.numerator(), 1) * primes(number.denominator(), -1)
        }
        Kind::Product(factors) => {
            let oriented = |factor: &Expr| [factor.clone(), -factor].into_iter().find(|own| facts.shows_positive(own));
            let positive: Vec<Expr> = factors.iter().filter_map(oriented).collect();
            let rest = base / Expr::product(positive.iter().cloned());
            let apart = positive.iter().map(|own| if own == base { whole() } else { power(own, exponent, facts) });
            Expr::product(apart) * rest.pow(exponent.expanded())
        }
        Kind::Power(inner, own) if own.is_real() && facts.shows_positive(inner) => {
            power(inner, &(own * exponent), facts)
        }
        Kind::Power(inner, own) if (own / 2).is_integer() && facts.shows_positive(&-inner) => {
            power(&-inner, &(own * exponent), facts)
        }
        Kind::Sum(terms) => {
            let mut divisors = terms.iter().flat_map(Expr::factors).filter(|factor| factor.as_power().1.is_negative());
            let Some(divisor) = divisors.find(|divisor| facts.shows_positive(divisor.as_power().0)) else {
                return whole();
            };
            let cleared = base.map_terms(|term| term / divisor);
            power(&shortest(cleared.expanded(), cleared), exponent, facts) * power(divisor, exponent, facts)
        }
        _ => whole(),
    }
}

fn gammas(above: impl IntoIterator<Item = Expr>, below: impl IntoIterator<Item = Expr>) -> Expr {
    let above = above.into_iter().map(|a| Gamma.of(&a.expanded()));
    Expr::product(above.chain(below.into_iter().map(|b| b.expanded().reciprocal_gamma())))
}

/// A product in which Γ(u + n)/Γ(u) is a polynomial, Γ(u)Γ(u + 1/2) is one gamma function, and Γ(u)Γ(1 - u) a sine.
pub(super) fn with_joined_gammas(product: &Expr) -> Option<Expr> {
    charge(10);
    let all: Vec<(&Expr, i64)> = (product.factors().iter().map(Expr::as_power))
        .filter_map(|(base, n)| Some((&base.as_call(Gamma)?[0], n.as_i64()?.signum())))
        .collect();
    let joined =
        all.iter().flat_map(|first| all.iter().map(move |second| (first, second))).find_map(|(&(u, m), &(v, n))| {
            let change = match (2 * (v - u)).expanded().as_i64() {
                _ if m == n && u != v && (u + v).is_one() => {
                    Expr::PI / (Expr::PI.times_distributed(u).sin() * Gamma.of(u) * Gamma.of(v))
                }
                Some(1) if m == n => {
                    let twice = (2 * u).expanded();
                    Expr::integer(2).pow((1 - &twice).expanded()) * Expr::PI.sqrt() * Gamma.of(&twice)
                        / (Gamma.of(u) * Gamma.of(v))
                }
                Some(halves @ 2..=MAX_SHIFT) if m != n && halves % 2 == 0 => {
                    u.rising(halves / 2) * Gamma.of(u) / Gamma.of(v)
                }
                _ => return None,
            };
            Some(product * change.pow(n))
        })?;
    Some(with_joined_gammas(&joined).unwrap_or(joined))
}

/// scale·(1/2πi)·∫z^(-t)·∏Γ(left + t)·∏Γ(right - t)/(∏Γ(under_left + t)·∏Γ(under_right - t)) dt.
#[derive(Clone)]
pub(super) struct Meijer<'a> {
    scale: Expr,
    z: Expr,
    left: Vec<Expr>,
    right: Vec<Expr>,
    under_left: Vec<Expr>,
    under_right: Vec<Expr>,
    facts: &'a Facts,
}

impl<'a> Meijer<'a> {
    /// The integral of `quotient`, whose slopes become ±1 by Gauss's multiplication formula.
    pub(super) fn new(quotient: Quotient, facts: &'a Facts) -> Option<Meijer<'a>> {
        let unit = Rational::ONE
            / quotient.above.iter().chain(&quotient.below).fold(Rational::ZERO, |unit, (_, k)| unit.gcd(k));
        let Quotient { mut scale, base: mut z, above, below } = quotient.substituted(&Expr::ZERO, &unit, facts);
        let (mut lists, mut order) = ([const { Vec::new() }; 4], 0);
        for (sign, (a, k)) in above.iter().map(|factor| (1, factor)).chain(below.iter().map(|factor| (-1, factor))) {
            let k = k.to_i64().filter(|k| k.abs() <= MAX_ORDER - order)?;
            let n = Expr::integer(k.abs());
            order += k.abs();
            scale *=
                power(&(2 * Expr::PI), &(sign * (1 - &n) / 2), facts) * power(&n, &(sign * (a - Expr::HALF)), facts);
            z *= n.pow(-sign * k);
            lists[2 * usize::from(sign < 0) + usize::from(k < 0)]
                .extend((0..k.abs()).map(|j| ((a + j) / &n).expanded()));
        }
        let [mut left, mut right, mut under_left, mut under_right] = lists;
        cancel(&mut left, &mut under_left);
        cancel(&mut right, &mut under_right);
        Some(Meijer { scale: scale * Expr::from(unit), z, left, right, under_left, under_right, facts })
    }

    /// The same value, with -t for t.
    fn mirrored(&self) -> Meijer<'a> {
        let Meijer { scale, z, left, right, under_left, under_right, facts } = self.clone();
        let z = power(&z, &-Expr::ONE, facts);
        Meijer { scale, z, left: right, right: left, under_left: under_right, under_right: under_left, facts }
    }

    /// With `is_termwise`, the sum of the residues at the left poles, which has to converge.
    pub(super) fn value(&self, is_termwise: bool) -> Decided<Expr> {
        let unknown = || Stuck::unsolved("a G-function has no closed form that is known");
        let mirrored = self.mirrored();
        if !is_termwise && let Some(value) = self.named().or_else(|| mirrored.named()) {
            return Ok(&self.scale * value?);
        }
        let growth = (self.right.len() + self.under_left.len()).cmp(&(self.left.len() + self.under_right.len()));
        // The series run in -z, away from their cut, and so hold beyond their disc.
        let is_continued = self.left.len() > self.under_left.len() && self.alternates() && !is_termwise;
        let sides = match growth {
            Equal if is_continued && self.left.len() <= self.right.len() => vec![self, &mirrored],
            Equal if is_continued => vec![&mirrored, self],
            Equal => match self.facts.sign(&tidy(&(1 - &self.z)))? {
                Equal if self.facts.sign(&self.excess())? != Greater => Vec::new(),
                Less => vec![&mirrored],
                Equal => vec![self, &mirrored],
                Greater => vec![self],
            },
            Less => vec![self],
            Greater => vec![&mirrored],
        };
        let is_allowed = |side: &&Meijer| !is_termwise || std::ptr::eq(*side, self);
        let mut sums = sides.into_iter().filter(is_allowed).filter(|side| side.has_simple_poles());
        let side = sums.next().ok_or_else(unknown)?;
        let terms = (0..side.left.len()).map(|h| side.residues(h)).collect::<Decided<Vec<_>>>()?;
        Ok(Expr::sum(terms.into_iter().map(|term| &self.scale * term)))
    }

    fn alternates(&self) -> bool {
        (self.left.len() + self.under_left.len()) % 2 == 1
    }

    /// The series converge at z = 1 if this is positive.
    fn excess(&self) -> Expr {
        let sum = |first: &[Expr], second: &[Expr]| Expr::sum(first.iter().chain(second).cloned());
        (sum(&self.under_left, &self.under_right) - sum(&self.left, &self.right) + self.left.len() as i64
            - self.under_left.len() as i64
            - 1)
        .expanded()
    }

    fn has_simple_poles(&self) -> bool {
        self.left.iter().enumerate().all(|(k, a)| self.left[..k].iter().all(|b| !(a - b).expanded().is_integer()))
    }

    /// The sum of the residues at the poles of the left factor `h`.
    fn residues(&self, h: usize) -> Decided<Expr> {
        charge(100);
        // The first poles may be cancelled by those of the denominator.
        let cancelled =
            self.under_right.iter().filter_map(|c| (1 - c - &self.left[h]).expanded().as_i64()).fold(0, i64::max);
        if cancelled > MAX_SHIFT {
            return Err(Stuck::unsolved("too many poles cancel"));
        }
        let b = &(&self.left[h] + cancelled);
        let others = || self.left.iter().enumerate().filter(move |(k, _)| *k != h).map(|(_, other)| other - b);
        let (right, under_right) = (self.right.iter().map(|a| a + b), self.under_right.iter().map(|c| c + b));
        let under_left = self.under_left.iter().map(|d| d - b);
        let first = gammas(others().chain(right.clone()), under_left.clone().chain(under_right.clone()));
        if first.is_zero() || first.is_undefined() {
            return Ok(first);
        }
        let mut upper = right.chain(under_left.map(|d| 1 - d)).chain([Expr::ONE]).map(|a| a.expanded()).collect();
        let mut lower =
            under_right.chain(others().map(|d| 1 - d)).chain([(cancelled + 1).into()]).map(|b| b.expanded()).collect();
        cancel(&mut upper, &mut lower);
        let series = hypergeometric(&upper, &lower, &(if self.alternates() { -1 } else { 1 } * &self.z), self.facts)?;
        Ok(Expr::integer(-1).pow(cancelled) / Expr::factorial(cancelled)
            * first
            * power(&self.z, b, self.facts)
            * series)
    }

    /// The G-functions that have a name, also where their poles are double.
    fn named(&self) -> Option<Decided<Expr>> {
        let ([p, q], z) = (<&[Expr; 2]>::try_from(&self.left[..]).ok()?, &self.z);
        let root = || power(z, &Expr::HALF, self.facts);
        let form = |p: &Expr, q: &Expr| {
            let gap = (p - q).expanded();
            let value = match (&self.right[..], &self.under_left[..], &self.under_right[..]) {
                ([], [], []) => Ok(2 * power(z, &(-&gap / 2), self.facts) * BesselK.of_order(&gap, &(2 * root()))),
                ([a], [], []) => {
                    Ok(gammas([a + p, a + q], []) * tricomi(&(a + p).expanded(), &(gap + 1), z, self.facts))
                }
                ([], [d], []) => Ok((-z).exp() * tricomi(&(d - q).expanded(), &(gap + 1), z, self.facts)),
                ([a], [], [c]) if (a + p).expanded() == Expr::HALF && (c + p + &gap).expanded().is_one() => {
                    let [growing, fading] = [BesselI, BesselK].map(|kind| kind.of_order(&(-&gap).expanded(), &root()));
                    Ok(2 * Expr::PI.sqrt() * growing * fading)
                }
                ([a, b], [], []) => {
                    let (upper, total) = ([a + p, b + p].map(|a| a.expanded()), (a + b + p + q).expanded());
                    let series = hypergeometric(&upper, std::slice::from_ref(&total), &tidy(&(1 - z)), self.facts);
                    series.map(|series| gammas([a + p, a + q, b + p, b + q], [total]) * series)
                }
                _ => return None,
            };
            Some(value.map(|value| power(z, p, self.facts) * value))
        };
        let forms = [form(p, q), form(q, p)].into_iter().flatten();
        forms.min_by_key(|value| value.as_ref().map_or((true, 0), |value| (value.is_undefined(), value.size())))
    }
}

/// Removes what both lists hold.
pub(super) fn cancel(first: &mut Vec<Expr>, second: &mut Vec<Expr>) {
    first.retain(|own| second.iter().position(|other| other == own).map(|k| second.remove(k)).is_none());
}
