//! The Fourier transform: an integral for each sign of k, and a table for what does not fade.

use super::{finite, known_and_unknown, not_found, undifferentiated, with_impulses_apart};
use crate::algebra::{Ring, distribute, partial_fractions, product_to_sum, with_exponentials};
use crate::calculus::impulses::Impulse;
use crate::decide::{Decided, Facts, tidy_value};
use crate::definite::definite;
use crate::expr::Function::*;
use crate::expr::{Domain, Expr, Kind};

/// The most terms that are transformed one by one, and the highest power of x beside a wave.
const MAX_TERMS: usize = 64;
const MAX_POWER: i64 = 16;

/// ∫f·e^(-i·`direction`·kx) dx.
pub(super) fn forward(f: &Expr, x: &Expr, k: &Expr, direction: i64) -> Decided<Expr> {
    if let Some(value) = undone(f, x, k, direction) {
        return Ok(value);
    }
    let (regular, impulses) = with_impulses_apart(f, x)?;
    let (known, unknown) = known_and_unknown(&regular, x);
    let (fourier, rate) = (Fourier { x, k, direction, facts: &Facts::default() }, direction * Expr::I * k);
    let of_impulse = |Impulse { weight, point, order }: &Impulse| weight * rate.pow(*order) * (-&rate * point).exp();
    let value = fourier.by_integrals(&known).or_else(|stuck| fourier.termwise(&known).ok_or(stuck))?;
    let waves = tidy_value(&Expr::sum(impulses.iter().map(of_impulse)), fourier.facts);
    Ok(value + waves + Expr::sum(unknown.iter().map(|term| of_unknown(term, x, &rate))))
}

/// For a power of x times an unevaluated transform in the other direction.
fn undone(f: &Expr, x: &Expr, k: &Expr, direction: i64) -> Option<Expr> {
    let pending = f.factors().iter().find(|factor| factor.as_call(DefiniteIntegral).is_some())?;
    let ([g, u, lower, upper], (constant, power)) = (pending.args(), (f / pending).split_constant_factor(x)) else {
        return None;
    };
    let n = if power.is_one() {
        0
    } else {
        Some(power.as_power()).filter(|(base, _)| *base == x)?.1.as_i64().filter(|n| (1..=MAX_POWER).contains(n))?
    };
    let original = g * (-direction * Expr::I * x * u).exp();
    let is_transform = lower.infinite_sign() < 0 && upper.infinite_sign() > 0 && !original.has(x);
    is_transform
        .then(|| 2 * Expr::PI * constant * (0..n).fold(original, |h, _| direction * Expr::I * h.diff(u)).replace(u, k))
}

fn pending(f: &Expr, x: &Expr, rate: &Expr) -> Expr {
    (f * (-rate * x).exp()).integral_between(x, &-Expr::INFINITY, &Expr::INFINITY)
}

fn of_unknown(term: &Expr, x: &Expr, rate: &Expr) -> Expr {
    let (constant, f) = term.split_constant_factor(x);
    match undifferentiated(&f, x) {
        Some(g) => constant * rate * of_unknown(&g, x, rate),
        None => constant * pending(&f, x, rate),
    }
}

struct Fourier<'a> {
    x: &'a Expr,
    k: &'a Expr,
    direction: i64,
    facts: &'a Facts,
}

impl Fourier<'_> {
    /// C(|k|) - i·sign(k)·S(|k|), from the integrals with the cosine and the sine.
    fn by_integrals(&self, f: &Expr) -> Decided<Expr> {
        let Fourier { x, k, facts, .. } = *self;
        let size = Expr::fresh_symbol(&[f, x, k], Domain::Positive);
        let integral = |wave: Expr, parity: i64| {
            if facts.vanishes(&(f + parity * f.replace(x, &-x))).is_yes() {
                // It still has to fade, as the other part shows.
                return Ok(Expr::ZERO);
            }
            finite(definite(&(f * wave).integral_between(x, &-Expr::INFINITY, &Expr::INFINITY), facts), f)
        };
        let (even, odd) =
            (integral((&size * x).cos(), 1)?, -self.direction * Expr::I * integral((&size * x).sin(), -1)?);
        let at = |value: &Expr, size_of_k: &Expr| tidy_value(value, facts).replace(&size, size_of_k);
        let continues = |value: &Expr, parity: i64| {
            !value.calls(|function| function == Cases)
                && facts.vanishes(&(value.replace(&size, k) - parity * value.replace(&size, &-k))).is_yes()
        };
        let vanishes = |value: &Expr| !value.calls(|function| function == Cases) && facts.vanishes(value).is_yes();
        let (above, below) = (&even + &odd, &even - &odd);
        let value = match () {
            () if continues(&even, 1) && continues(&odd, -1) => at(&above, k),
            () if vanishes(&below) => Heaviside.of(k) * at(&above, k),
            () if vanishes(&above) => Heaviside.of(&-k) * at(&below, &-k),
            () => at(&even, &k.abs()) + k.sign() * at(&odd, &k.abs()),
        };
        // Where a part is open, so is the whole.
        let whole = pending(f, x, &(self.direction * Expr::I * k));
        let open = |part: &Expr| if part.as_call(DefiniteIntegral).is_some() { whole.clone() } else { part.clone() };
        (if value.as_call(Cases).is_some() && odd.is_zero() { value.map(open) } else { value })
            .checked()
            .map_err(|_| not_found(f))
    }

    fn termwise(&self, f: &Expr) -> Option<Expr> {
        let x = self.x;
        let in_signs =
            f.rewrite(&mut |part| match part.as_unary().filter(|(_, u)| u.as_linear(x).is_some() && u.has(x))? {
                (Heaviside, u) => Some((1 + u.sign()) / 2),
                (Abs, u) => Some(u * u.sign()),
                _ => None,
            });
        // What fades keeps its steps.
        let plain = |f: &Expr| product_to_sum(&distribute(f, x), &|angle| angle.has(x));
        let steady = |term: &Expr| {
            let waves = distribute(&with_exponentials(term), x);
            waves.terms().iter().map(|term| self.of_steady(term)).collect::<Option<Vec<_>>>().map(Expr::sum)
        };
        let sum = Some(plain(f)).filter(|sum| sum.terms().len() <= MAX_TERMS)?;
        if !sum.is_sum() {
            return steady(&in_signs).map(|value| tidy_value(&value, self.facts));
        }
        let values = sum.terms().iter().map(|term| self.termwise(term).or_else(|| self.by_integrals(term).ok()));
        Some(Expr::sum(values.collect::<Option<Vec<_>>>()?))
    }

    /// A rational function or xⁿ·sign(x - b), times e^(iax).
    fn of_steady(&self, term: &Expr) -> Option<Expr> {
        let Fourier { x, facts, .. } = *self;
        let (mut rational, mut frequency, mut edge) = (Expr::ONE, self.direction * self.k, None);
        for factor in term.factors() {
            match factor.kind() {
                _ if !factor.has(x) => rational *= factor,
                Kind::Power(base, u) if *base == Expr::E => {
                    let (rate, offset) = u.as_linear(x)?;
                    frequency += Some((Expr::I * rate).expanded()).filter(|shift| facts.is_real(shift))?;
                    rational *= offset.exp();
                }
                Kind::Call(Sign, [u]) if edge.is_none() => {
                    let (slope, offset) = u.as_linear(x).filter(|_| facts.is_real(u))?;
                    rational *= Expr::integer(facts.sign(&slope).ok()? as i64);
                    edge = Some(-offset / slope);
                }
                _ => rational *= factor,
            }
        }
        let mut ring = Ring::new(x);
        let fraction = Some(ring.fraction(&rational)).filter(|fraction| ring.kernels(fraction).is_empty())?;
        let w = Expr::fresh_symbol(&[term, x, self.k], Domain::Plain);
        let of_part = |part: Expr| {
            let (constant, varying) = part.split_constant_factor(x);
            let (base, n) = if varying.is_one() { (x, &Expr::ZERO) } else { varying.as_power() };
            let value = match (base.as_linear(x), n.as_i64().filter(|n| n.abs() <= MAX_POWER)?, &edge) {
                (_, n @ 0.., None) if base == x => 2 * Expr::PI * Expr::I.pow(n) * w.impulse(n),
                (_, n @ 0.., Some(edge)) if base == x => {
                    (0..n).fold(-2 * Expr::I * (-Expr::I * &w * edge).exp() / &w, |value, _| Expr::I * value.diff(&w))
                }
                (Some((slope, offset)), n @ ..0, None) if facts.is_real(&(&offset / &slope)) => {
                    let scale = slope.pow(n) * (Expr::I * &w * offset / &slope).exp() / Expr::factorial(-n - 1);
                    -Expr::I * Expr::PI * w.sign() * (-Expr::I * &w).pow(-n - 1) * scale
                }
                (_, _, None) => Fourier { k: &w, direction: 1, ..*self }.by_integrals(&varying).ok()?,
                _ => return None,
            };
            Some(constant * value.replace(&w, &frequency))
        };
        partial_fractions(&fraction)
            .iter()
            .map(|part| of_part(ring.expr(part)))
            .collect::<Option<Vec<_>>>()
            .map(Expr::sum)
    }
}
