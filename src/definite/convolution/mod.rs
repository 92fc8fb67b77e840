//! A power times one or two functions whose Mellin transforms are quotients of gamma functions (Adamchik and Marichev,
//! "The algorithm for calculating integrals of hypergeometric type functions", 1990).
//!
//! By Parseval's formula ∫x^(s-1)·f·g dx over (0, ∞) is (1/2πi)·∫F(t)·G(s - t) dt, where F and G are the transforms of
//! the [`kernels`] f and g. That is a G-function of [`meijer`], which is a sum of hypergeometric series; most of them
//! are [`named`] functions. The conditions of convergence are read off the poles, and asked of the facts.

mod kernels;
mod meijer;
mod named;

use std::cmp::Ordering::Greater;

use super::Integral;
use crate::algebra::{common_measure, distribute, product_to_sum, tidy, with_hyperbolic_exponentials};
use crate::budget::{attempt, charge, remaining};
use crate::decide::{Decided, Stuck};
use crate::expr::Function::{self, Cos, Gamma, Hyp1F1, Hyp2F1, HypPFQ, Sin};
use crate::expr::{Domain, Expr, Kind};
use crate::number::Rational;
use crate::numeric::Verdict;

use kernels::{Kernel, Product};
pub(crate) use meijer::power;
use meijer::{Meijer, Quotient, with_joined_gammas};
pub(crate) use named::hypergeometric;

/// The most terms into which an integrand is multiplied out.
const MAX_TERMS: usize = 16;
/// The most terms of an angle that is taken apart.
const MAX_ANGLES: usize = 4;

fn not_tabled() -> Stuck {
    Stuck::unsolved("the integrand is no product of two functions with a known Mellin transform")
}

/// The sine or cosine of a sum, in those of its phase and of each power of `x` in it.
fn in_single_angles(wave: &Expr, x: &Expr) -> Option<Expr> {
    let (function, angle) =
        wave.as_unary().filter(|(function, angle)| matches!(function, Sin | Cos) && angle.has(x))?;
    let angle = Some(angle.expanded()).filter(|angle| angle.terms().len() <= MAX_ANGLES)?;
    let shape = |term: &Expr| term.split_constant_factor(x).1;
    let is_like_first = |term: &Expr| shape(term) == shape(&angle.terms()[0]);
    let (first, rest): (Vec<_>, Vec<_>) = angle.terms().iter().cloned().partition(is_like_first);
    let (first, rest) = (Expr::sum(first), Expr::sum(rest));
    let [sine, cosine] = [rest.sin(), rest.cos()].map(|own| in_single_angles(&own, x).unwrap_or(own));
    let partner = if function == Sin { first.cos() } else { -first.sin() };
    (!rest.is_zero()).then(|| cosine * function.of(&first) + sine * partner)
}

impl Integral<'_> {
    /// For an integrand with Bessel functions or their kin over (0, ∞), whose conditions are best taken from here.
    pub(super) fn of_bessel_functions(&self) -> Decided<Option<Expr>> {
        let is_tabled = |function: Function| function.is_bessel() || function.is_airy() || function == Function::HyperU;
        if !self.lower.is_zero() || self.upper.infinite_sign() == 0 || !self.f.calls(is_tabled) {
            return Ok(None);
        }
        let x = self.fresh_symbol(Domain::Positive, &[]);
        match attempt(remaining() / 3, || Integral { f: self.f.replace(&self.x, &x), x, ..self.clone() }.convolved()) {
            Ok(Ok(value)) => Ok((self.check(&value) != Verdict::Differs).then_some(value)),
            Ok(Err(question @ Stuck::Sign(_))) => Err(question),
            _ => Ok(None),
        }
    }

    /// The variable is a positive symbol, and the interval reaches to 0 or to ∞.
    pub(super) fn convolved(&self) -> Decided<Expr> {
        let x = &self.x;
        let f = with_hyperbolic_exponentials(&self.f).rewrite(&mut |part| {
            let (_, z) = part.as_unary().filter(|(function, z)| function.is_airy() && z.has(x))?;
            part.airy_in_bessel_functions(self.facts.sign(z).ok().filter(|sign| sign.is_ne())? as i64)
        });
        let waves = product_to_sum(&distribute(&f, x), &|angle| angle.has(x));
        let sum = distribute(&waves.rewrite(&mut |part| in_single_angles(part, x)), x);
        if sum.terms().len() > MAX_TERMS {
            return Err(not_tabled());
        }
        let products = sum.terms().iter().map(|term| self.in_kernels(term)).collect::<Decided<Vec<_>>>()?;
        let values = products.iter().map(|product| self.of_product(product)).collect::<Decided<Vec<_>>>()?;
        let value = Expr::sum(values).rewrite(&mut |part| match part.kind() {
            Kind::Power(base, exponent) if *base != Expr::E => Some(power(base, exponent, self.facts)),
            _ => with_joined_gammas(part),
        });
        let value = value.checked().map_err(|_| not_tabled())?;
        self.note_poles(&value);
        Ok(value)
    }

    /// The continuation in `s` of ∫x^(s-1)·f dx, for a single function f.
    pub(super) fn continued_transform(&self, f: &Expr, s: &Expr) -> Decided<Expr> {
        let Product { constant, exponent, kernels } = self.in_kernels(f)?;
        match &kernels[..] {
            [kernel] if !kernel.is_growing => Ok(constant * self.transform_of(kernel, &(s + exponent))?),
            _ => Err(not_tabled()),
        }
    }

    fn transform_of(&self, kernel: &Kernel, s: &Expr) -> Decided<Expr> {
        let sign = self.facts.sign(&kernel.stride)? as i64;
        Ok(sign * kernel.transform.at(&tidy(&(s / &kernel.stride)), self.facts) / &kernel.stride)
    }

    fn of_product(&self, Product { constant, exponent, kernels }: &Product) -> Decided<Expr> {
        charge(200);
        let unit = common_measure(kernels.iter().map(|kernel| kernel.stride.clone())).ok_or_else(not_tabled)?;
        let unit = self.facts.sign(&unit)? as i64 * unit;
        let stride = |kernel: &Kernel| tidy(&(&kernel.stride / &unit)).as_rational().cloned().ok_or_else(not_tabled);
        // From here on the variable is x^unit.
        let s = tidy(&((exponent + 1) / &unit));
        let value = match &kernels[..] {
            [f] if !f.is_growing => {
                self.require_convergence(
                    &s,
                    [f.reaches(&stride(f)?), [0, 1].map(|_| vec![Reach { bound: Expr::ZERO, pace: Rational::ZERO }])],
                )?;
                self.transform_of(f, &(exponent + 1))? * &unit
            }
            [f, g] => {
                let (f, g) = if g.is_growing { (g, f) } else { (f, g) };
                let (p, q) = (stride(f)?, stride(g)?);
                let reaches = [f.reaches(&p), g.reaches(&q)];
                // What grows exponentially needs a partner that fades faster than any power.
                if g.is_growing || f.is_growing && !reaches[1][usize::from(p.is_positive())].is_empty() {
                    return Err(not_tabled());
                }
                self.require_convergence(&s, reaches)?;
                let first = f.transform.substituted(&Expr::ZERO, &Rational::ONE, self.facts);
                let second = g.transform.substituted(&(&s / Expr::from(q.clone())), &(-&p / &q), self.facts);
                Meijer::new(first.times(second), self.facts).ok_or_else(not_tabled)?.value(f.is_growing)?
                    / Expr::from(q.abs())
            }
            _ => return Err(not_tabled()),
        };
        Ok(constant * value / unit)
    }

    /// `reaches` are those of the two functions, each at 0 and at ∞.
    fn require_convergence(&self, s: &Expr, [first, second]: [[Vec<Reach>; 2]; 2]) -> Decided<()> {
        for (end, side) in [(0, 1), (1, -1)] {
            for (a, b) in first[end].iter().flat_map(|a| second[end].iter().map(move |b| (a, b))) {
                // Only the faster of two waves helps.
                let margin = side * (s - &a.bound - &b.bound) - Expr::from(a.pace.clone().min(b.pace.clone()));
                if self.facts.sign(&tidy(&margin.expanded()))? != Greater {
                    return Err(Stuck::unsolved("a term of the integral may diverge"));
                }
            }
        }
        Ok(())
    }

    /// Notes the values of the parameters at which a gamma function or a series in `value` may have a pole.
    fn note_poles(&self, value: &Expr) {
        let arguments = value.gather(|part| match part.kind() {
            Kind::Call(Gamma, [u]) | Kind::Call(Hyp1F1 | Hyp2F1, [.., u, _]) => vec![u.clone()],
            Kind::Call(HypPFQ, [_, lower, _]) => lower.args().to_vec(),
            _ => Vec::new(),
        });
        let open = arguments.iter().filter(|u| !u.is_constant() && !self.facts.shows_positive(u));
        self.notes
            .borrow_mut()
            .extend(open.map(|u| Expr::PI.times_distributed(u).sin()).filter(|u| !u.is_constant() || u.is_zero()));
    }
}

/// How a part of a function behaves at an end: x^(s-1) times it is integrable there while s stays on this side of `bound`.
struct Reach {
    bound: Expr,
    /// The part oscillates as sin(x^±pace).
    pace: Rational,
}

impl Kernel {
    /// At 0 and at ∞, for a kernel in x^`stride`. An end without any is one where it fades faster than any power.
    fn reaches(&self, stride: &Rational) -> [Vec<Reach>; 2] {
        let (mut ends, scale) = ([Vec::new(), Vec::new()], Expr::from(stride.clone()));
        let Quotient { above, .. } = &self.transform;
        for (offset, slope) in above {
            let bound = -offset * &scale / Expr::from(slope.clone());
            ends[usize::from((slope * stride).is_negative())].push(Reach { bound, pace: Rational::ZERO });
        }
        let wave = self.wave.as_ref().map(|bound| Reach { bound: bound * &scale, pace: stride.abs() });
        ends[usize::from(stride.is_positive())].extend(wave);
        ends
    }
}
