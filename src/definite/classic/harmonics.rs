//! Integrals over whole periods as Fourier coefficients.
//!
//! Each term is e^(inx)·G(x), where G has the frequency ω. With w = e^(iωx) its mean is the coefficient of w^(-n/ω) in
//! G: 0 unless n/ω is whole, a Bessel function for G = e^(Aw + B/w), and a sum of residues for a rational G.

use std::cmp::Ordering::{Equal, Less};

use super::Integral;
use super::residues::poles;
use crate::algebra::{Ring, common_measure, distribute, product_to_sum, tidy};
use crate::algebra::{with_hyperbolic_exponentials, with_sines_and_cosines};
use crate::decide::Decided;
use crate::expr::Function::{BesselI, BesselJ, Cos, Sin};
use crate::expr::{Domain, Expr};

/// The most terms into which an integrand is multiplied out.
const MAX_TERMS: usize = 32;

impl Integral<'_> {
    pub(super) fn by_harmonics(&self) -> Decided<Expr> {
        let (x, f, length) = (&self.x, &self.f, &self.upper - &self.lower);
        let repeats_at = |image: Expr| self.facts.vanishes(&(f - f.replace(x, &image))).is_yes();
        let is_whole =
            || repeats_at(x + &length) || [&self.lower, &self.upper].iter().all(|&end| repeats_at(2 * end - x));
        if length.has_infinity() || length.is_undefined() || !f.has_wave() || !is_whole() {
            return Err(self.unsolved());
        }
        let sum = self.in_single_waves(&with_sines_and_cosines(&with_hyperbolic_exponentials(f)));
        if sum.terms().len() > MAX_TERMS {
            return Err(self.unsolved());
        }
        let mut means = Vec::new();
        for term in sum.terms() {
            let (constant, varying) = term.split_constant_factor(x);
            let (mut exponent, mut rest, mut waves) = (Expr::ZERO, Expr::ONE, vec![(Expr::ONE, Expr::ZERO)]);
            for factor in varying.factors() {
                match (factor.as_power(), factor.as_unary()) {
                    ((base, u), _) if !base.has(x) => exponent += u * base.ln(),
                    (_, Some((function @ (Sin | Cos), angle))) if waves.len() == 1 => {
                        let weight = |sign: i64| if function == Cos { Expr::HALF } else { -sign * Expr::I / 2 };
                        waves = [1, -1].map(|sign| (weight(sign), sign * Expr::I * angle)).to_vec();
                    }
                    _ => rest *= factor,
                }
            }
            for (weight, turn) in waves {
                means.push(&constant * weight * self.mean(&self.in_single_waves(&(&exponent + turn)), &rest)?);
            }
        }
        Ok(length * Expr::sum(means))
    }

    fn in_single_waves(&self, f: &Expr) -> Expr {
        product_to_sum(&distribute(f, &self.x), &|angle| angle.has(&self.x))
    }

    /// That of e^`exponent`·`rest`.
    fn mean(&self, exponent: &Expr, rest: &Expr) -> Decided<Expr> {
        let x = &self.x;
        let (linear, periodic): (Vec<_>, Vec<_>) =
            exponent.terms().iter().cloned().partition(|term| term.as_linear(x).is_some());
        let (rate, offset) = Expr::sum(linear).as_linear(x).ok_or_else(|| self.unsolved())?;
        let (n, periodic) = ((-Expr::I * rate).expanded(), Expr::sum(periodic));
        let g = periodic.exp() * rest;
        if !g.has(x) {
            return Ok(if self.facts.is_zero(&n)? { offset.exp() * g } else { Expr::ZERO });
        }
        let omega = self.of(g.clone()).frequencies().and_then(common_measure).ok_or_else(|| self.unsolved())?;
        let w = self.fresh_symbol(Domain::Complex, &[]);
        let in_w = |f: &Expr| {
            f.rewrite(&mut |part| {
                let (function, angle) =
                    part.as_unary().filter(|(function, _)| matches!(function, Sin | Cos) && part.has(x))?;
                let (rate, phase) = angle.as_linear(x)?;
                let [forward, backward] =
                    [1, -1].map(|sign| (sign * Expr::I * &phase).exp() * w.pow(sign * tidy(&(&rate / &omega))) / 2);
                Some(if function == Cos { forward + backward } else { Expr::I * (backward - forward) })
            })
        };
        let (order, periodic, rest) = (tidy(&(&n / &omega)).expanded(), in_w(&periodic), in_w(rest));
        let coefficient = match () {
            () if periodic.has(x) || rest.has(x) => return Err(self.unsolved()),
            () if !order.is_integer() => order.as_rational().map(|_| Expr::ZERO).ok_or_else(|| self.unsolved())?,
            () if rest.is_one() => self.of_exponential(&order, &periodic, &w)?,
            // Other methods do better with numbers.
            () if periodic.is_zero() && self.parameters().iter().any(Expr::is_integer) => {
                self.of_rational(&order, &rest, &w)?
            }
            () => return Err(self.unsolved()),
        };
        Ok(offset.exp() * coefficient)
    }

    /// The mean of wⁿ·e^(Aw + B/w) is (B/R)ⁿ·Iₙ(2R), for either root R of AB.
    fn of_exponential(&self, n: &Expr, exponent: &Expr, w: &Expr) -> Decided<Expr> {
        let mut ring = Ring::new(w);
        let polynomial =
            ring.polynomial(&(exponent * w)).filter(|dense| dense.degree() <= 2 && dense.coefficient(1).is_zero());
        let [b, _, a] = polynomial.ok_or_else(|| self.unsolved())?.lowest();
        let square = &a * &b;
        if square.is_zero() {
            let (scale, k) = if a.is_zero() { (ring.compact(&b), n.clone()) } else { (ring.compact(&a), -n) };
            return Ok(if self.facts.sign(&k)? == Less { Expr::ZERO } else { scale.pow(&k) / Expr::factorial(k) });
        }
        let (function, square) = if ring.looks_negative(&square) { (BesselJ, -square) } else { (BesselI, square) };
        let root = ring.any_root(&square, 2);
        Ok(tidy(&(ring.compact(&b) / &root)).pow(n) * function.of_order(n, &(2 * root)))
    }

    /// The residues of w^(n-1)·R(w) inside the unit circle. Those on it count half, as they cancel in the sum of all terms.
    fn of_rational(&self, n: &Expr, rational: &Expr, w: &Expr) -> Decided<Expr> {
        let (rational, weight) = match n.is_constant() {
            true => (rational * w.pow(n - 1), Expr::ONE),
            false if self.facts.sign(n)? == Less => (rational.replace(w, &w.recip()), w.pow(-n - 1)),
            false => (rational.clone(), w.pow(n - 1)),
        };
        let (t, mut sum) = (self.fresh_symbol(Domain::Complex, &[w]), Expr::ZERO);
        for pole in poles(&rational, w, &t, self.facts).ok_or_else(|| self.unsolved())? {
            for root in pole.roots.as_ref().ok_or_else(|| self.unsolved())? {
                let (re, im) = self.facts.rectangular(root)?;
                match self.facts.sign(&tidy(&(1 - re.pow(2) - im.pow(2))))? {
                    _ if root.is_zero() && !weight.is_one() => return Err(self.unsolved()),
                    Less => {}
                    side => sum += pole.residue(&weight, root) / if side == Equal { 2 } else { 1 },
                }
            }
        }
        Ok(sum)
    }
}
