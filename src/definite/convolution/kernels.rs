//! The functions whose Mellin transforms ∫y^(t-1)·f(y) dy are quotients of gamma functions, and how to find them.
//!
//! In each entry the poles of a factor Γ(a + kt) lie left of the strip of convergence if k > 0, and otherwise right of it.

use std::cmp::Ordering::{Equal, Greater, Less};

use super::meijer::{Quotient, power};
use super::{Integral, not_tabled};
use crate::algebra::tidy;
use crate::decide::Decided;
use crate::expr::Function::{self, *};
use crate::expr::{Expr, Kind};
use crate::number::Rational;

/// f(c·x^`stride`), for a positive c.
pub(super) struct Kernel {
    /// That of f(c·y).
    pub transform: Quotient,
    pub stride: Expr,
    /// If f oscillates at infinity, the t below which its waves are integrable.
    pub wave: Option<Expr>,
    /// Whether f grows exponentially. It has no transform then, but the residues are the terms of its series.
    pub is_growing: bool,
}

/// constant·x^exponent times the kernels.
pub(super) struct Product {
    pub constant: Expr,
    pub exponent: Expr,
    pub kernels: Vec<Kernel>,
}

/// coefficient·x^exponent.
#[derive(Clone, PartialEq)]
struct Monomial {
    coefficient: Expr,
    exponent: Expr,
}

impl Kernel {
    /// The transform is `scale`·`base`^(-t) times a quotient of factors Γ(a + h·t/2), each given as (a, h).
    fn new(scale: Expr, base: Expr, above: &[(Expr, i64)], below: &[(Expr, i64)]) -> Kernel {
        let [above, below] =
            [above, below].map(|list| list.iter().map(|(a, h)| (a.expanded(), Rational::HALF * *h)).collect());
        Kernel { transform: Quotient { scale, base, above, below }, stride: Expr::ONE, wave: None, is_growing: false }
    }

    fn plain(above: &[(Expr, i64)], below: &[(Expr, i64)]) -> Kernel {
        Kernel::new(Expr::ONE, Expr::ONE, above, below)
    }

    fn scaled(mut self, factor: Expr) -> Kernel {
        self.transform.scale *= factor;
        self
    }

    fn at(mut self, argument: &Monomial) -> Kernel {
        self.transform.base *= &argument.coefficient;
        Kernel { stride: argument.exponent.clone(), ..self }
    }

    fn exponential() -> Kernel {
        Kernel::plain(&[(Expr::ZERO, 2)], &[])
    }

    /// (1 + y)^p.
    fn binomial(p: &Expr) -> Kernel {
        Kernel::plain(&[(Expr::ZERO, 2), (-p, -2)], &[]).scaled(Gamma.of(&(-p).expanded()).recip())
    }

    /// (1 - y)^p up to y = 1, and 0 beyond.
    fn truncated(p: &Expr) -> Kernel {
        Kernel::plain(&[(Expr::ZERO, 2)], &[(p + 1, 2)]).scaled(Gamma.of(&(p + 1).expanded()))
    }

    /// J(μ, y)·J(ν, y).
    fn bessel_product(mu: &Expr, nu: &Expr) -> Kernel {
        let below = [mu - nu, nu - mu, mu + nu].map(|order| (1 + order / 2, -1));
        Kernel::new(Expr::HALF, Expr::HALF, &[(Expr::ONE, -2), ((mu + nu) / 2, 1)], &below)
    }

    /// K(μ, y)·K(ν, y).
    fn macdonald_product(mu: &Expr, nu: &Expr) -> Kernel {
        let above = [mu + nu, mu - nu, nu - mu, -mu - nu].map(|order| (order / 2, 1));
        Kernel::new(Expr::ratio(1, 8), Expr::HALF, &above, &[(Expr::ZERO, 2)])
    }

    /// `parameters` are the arguments before y.
    fn of(function: Function, parameters: &[Expr]) -> Option<Kernel> {
        let (zero, one, half, root_pi) = (|| Expr::ZERO, || Expr::ONE, || Expr::HALF, Expr::PI.sqrt());
        let oscillating = |scale: Expr, above: &[_], below: &[_], bound: Expr| Kernel {
            wave: Some(bound),
            ..Kernel::new(scale, half(), above, below)
        };
        Some(match (function, parameters) {
            (Sin, []) => oscillating(root_pi / 2, &[(half(), 1)], &[(one(), -1)], one()),
            (Cos, []) => oscillating(root_pi / 2, &[(zero(), 1)], &[(half(), -1)], one()),
            (Si, []) => oscillating(root_pi / 4, &[(half(), 1), (zero(), -1)], &[(one(), -1), (one(), -1)], 2.into()),
            (Ci, []) => oscillating(-root_pi / 4, &[(zero(), 1), (zero(), 1)], &[(half(), -1), (one(), 1)], 2.into()),
            (BesselJ, [nu]) => oscillating(half(), &[(nu / 2, 1)], &[(1 + nu / 2, -1)], Expr::ratio(3, 2)),
            (BesselY, [nu]) => {
                let below = [(-(nu + 1) / 2, 1), ((nu + 3) / 2, -1)];
                oscillating(half(), &[(nu / 2, 1), (-nu / 2, 1)], &below, Expr::ratio(3, 2))
            }
            (BesselI, [nu]) => {
                let below = [(1 + nu / 2, -1), ((1 + nu) / 2, 1), ((1 - nu) / 2, -1)];
                Kernel { is_growing: true, ..Kernel::new(Expr::PI / 2, half(), &[(nu / 2, 1)], &below) }
            }
            (BesselK, [nu]) => Kernel::new(Expr::ratio(1, 4), half(), &[(nu / 2, 1), (-nu / 2, 1)], &[]),
            (Erf, []) => Kernel::plain(&[(half(), 1), (zero(), -1)], &[(one(), -1)]).scaled(half() / root_pi),
            (Erfc, []) => Kernel::plain(&[(half(), 1), (zero(), 1)], &[(one(), 1)]).scaled(half() / root_pi),
            (Atan, []) => {
                Kernel::plain(&[(half(), 1), (half(), -1), (zero(), -1)], &[(one(), -1)]).scaled(Expr::ratio(1, 4))
            }
            // Of ln(1 + y).
            (Ln, []) => Kernel::plain(&[(one(), 2), (zero(), -2), (zero(), -2)], &[(one(), -2)]),
            (ExpInt, [n]) => Kernel::plain(&[(zero(), 2), (n - 1, 2)], &[(n.clone(), 2)]),
            (UpperGamma, [a]) => Kernel::plain(&[(zero(), 2), (a.clone(), 2)], &[(one(), 2)]),
            (HyperU, [a, b]) => Kernel::plain(&[(zero(), 2), (1 - b, 2), (a.clone(), -2)], &[])
                .scaled((Gamma.of(a) * Gamma.of(&(a - b + 1).expanded())).recip()),
            // These two are functions of -y.
            (Hyp1F1 | Hyp2F1, [upper @ .., c]) => {
                let above: Vec<_> = upper.iter().map(|a| (a.clone(), -2)).chain([(zero(), 2)]).collect();
                Kernel::plain(&above, &[(c.clone(), -2)])
                    .scaled(Gamma.of(c) / Expr::product(upper.iter().map(|a| Gamma.of(a))))
            }
            _ => return None,
        })
    }
}

/// The factors of an integrand, sorted by kind.
struct Factors {
    product: Product,
    /// The sum of the exponents of e.
    growth: Expr,
    calls: Vec<(Function, Vec<Expr>, Monomial)>,
    /// Whether a kernel ends where the interval does.
    is_truncated: bool,
}

impl Integral<'_> {
    pub(super) fn in_kernels(&self, term: &Expr) -> Decided<Product> {
        let product = Product { constant: Expr::ONE, exponent: Expr::ZERO, kernels: Vec::new() };
        let mut found = Factors { product, growth: Expr::ZERO, calls: Vec::new(), is_truncated: false };
        self.sort_factors(term, &Expr::ONE, &mut found)?;
        let Factors { mut product, growth, calls, is_truncated } = found;
        let mut calls = calls.into_iter().peekable();
        while let Some((function, parameters, argument)) = calls.next() {
            let has_product = matches!(function, BesselJ | BesselK);
            let kernel = match calls.next_if(|(next, _, own)| has_product && *next == function && *own == argument) {
                Some((BesselJ, other, _)) => Kernel::bessel_product(&parameters[0], &other[0]),
                Some((_, other, _)) => Kernel::macdonald_product(&parameters[0], &other[0]),
                None => Kernel::of(function, &parameters).ok_or_else(not_tabled)?,
            };
            product.kernels.push(kernel.at(&argument));
        }
        let (fading, steady): (Vec<_>, Vec<_>) =
            self.monomials(&growth)?.into_iter().partition(|term| !term.exponent.is_zero());
        product.constant *= Expr::sum(steady.into_iter().map(|term| term.coefficient)).exp();
        if product.kernels.len() + fading.len() > 2 {
            return Err(not_tabled());
        }
        for Monomial { coefficient, exponent } in fading {
            self.require_positive(&-&coefficient)?;
            product.kernels.push(Kernel::exponential().at(&Monomial { coefficient: -coefficient, exponent }));
        }
        if let Some((end, side)) = self.finite_end().filter(|_| !is_truncated) {
            product.kernels.push(
                Kernel::truncated(&Expr::ZERO).at(&Monomial { coefficient: end.pow(-side), exponent: side.into() }),
            );
        }
        Ok(product)
    }

    /// The end that is neither 0 nor ∞, with 1 if it is the upper one and -1 if the lower.
    fn finite_end(&self) -> Option<(&Expr, i64)> {
        [(&self.upper, 1), (&self.lower, -1)].into_iter().find(|(end, _)| !end.is_zero() && !end.has_infinity())
    }

    fn require_positive(&self, value: &Expr) -> Decided<()> {
        if self.facts.sign(value)? == Greater { Ok(()) } else { Err(not_tabled()) }
    }

    /// Takes in `f`^`p`. Each factor that is raised to a fractional power is shown to be positive.
    fn sort_factors(&self, f: &Expr, p: &Expr, found: &mut Factors) -> Decided<()> {
        let x = &self.x;
        let raised = |exponent: &Expr| if p.is_one() { exponent.clone() } else { exponent * p };
        match f.kind() {
            _ if !f.has(x) => found.product.constant *= f.pow(p),
            _ if f == x => found.product.exponent += p,
            Kind::Product(_) => {
                let (constant, varying) = f.split_constant_factor(x);
                return [constant]
                    .iter()
                    .chain(varying.factors())
                    .try_for_each(|factor| self.sort_factors(factor, p, found));
            }
            Kind::Power(base, exponent) if !base.has(x) => found.growth += raised(exponent) * base.ln(),
            Kind::Power(base, exponent) if !exponent.has(x) && (p.is_integer() || *base == *x) => {
                return self.sort_factors(base, &raised(exponent), found);
            }
            Kind::Sum(_) => return self.sort_binomial(f, p, found),
            Kind::Call(function, [parameters @ .., z]) if !parameters.iter().any(|own| own.has(x)) => {
                let count = p.as_i64().filter(|count| (1..=4).contains(count)).ok_or_else(not_tabled)?;
                return (0..count).try_for_each(|_| self.sort_call(function, parameters, z, found));
            }
            _ => return Err(not_tabled()),
        }
        Ok(())
    }

    fn sort_call(&self, function: Function, parameters: &[Expr], z: &Expr, found: &mut Factors) -> Decided<()> {
        if function != Ei && Kernel::of(function, parameters).is_none() {
            return Err(not_tabled());
        }
        let terms = self.monomials(&if function == Ln { z - 1 } else { z.clone() })?;
        let [Monomial { coefficient, exponent }] = <[_; 1]>::try_from(terms).map_err(|_| not_tabled())?;
        let sign = self.facts.sign(&coefficient)? as i64;
        let (function, parameters, factor) = match (function, sign) {
            (Ei, -1) => (ExpInt, vec![Expr::ONE], -Expr::ONE),
            (Hyp1F1 | Hyp2F1 | Ei, 1) | (_, 0) => return Err(not_tabled()),
            (_, 1) | (Cos | Hyp1F1 | Hyp2F1, _) => (function, parameters.to_vec(), Expr::ONE),
            (Sin | Si | Erf | Atan, _) => (function, Vec::new(), -Expr::ONE),
            (BesselJ | BesselI, _) => (function, parameters.to_vec(), Expr::integer(-1).pow(&parameters[0])),
            _ => return Err(not_tabled()),
        };
        found.product.constant *= factor;
        found.calls.push((function, parameters, Monomial { coefficient: sign * coefficient, exponent }));
        Ok(())
    }

    fn sort_binomial(&self, sum: &Expr, p: &Expr, found: &mut Factors) -> Decided<()> {
        let [first, second] = <[_; 2]>::try_from(self.monomials(sum)?).map_err(|_| not_tabled())?;
        let (leading, other, sign) = match (self.facts.sign(&first.coefficient)?, self.facts.sign(&second.coefficient)?)
        {
            (Greater, Greater) if second.exponent.is_zero() => (second, first, 1),
            (Greater, Greater) => (first, second, 1),
            (Greater, Less) => (first, second, -1),
            (Less, Greater) => (second, first, -1),
            _ => return Err(not_tabled()),
        };
        let y = Monomial {
            coefficient: tidy(&(sign * other.coefficient / &leading.coefficient)),
            exponent: (other.exponent - &leading.exponent).expanded(),
        };
        if sign < 0 {
            let (end, side) = self.finite_end().ok_or_else(not_tabled)?;
            let is_at_end = self.facts.vanishes(&(&y.coefficient * end.pow(&y.exponent) - 1)).is_yes();
            self.require_positive(&if is_at_end { side * &y.exponent } else { Expr::ZERO })?;
            self.require_positive(&(p + 1))?;
            found.is_truncated = true;
        }
        found.product.constant *= power(&leading.coefficient, p, self.facts);
        found.product.exponent += &leading.exponent * p;
        found.product.kernels.push(if sign < 0 { Kernel::truncated(p) } else { Kernel::binomial(p) }.at(&y));
        Ok(())
    }

    /// The terms of a sum of powers of the variable, each exponent once.
    fn monomials(&self, sum: &Expr) -> Decided<Vec<Monomial>> {
        let mut all: Vec<Monomial> = Vec::new();
        for term in sum.expanded().terms() {
            let Monomial { coefficient, exponent } = self.monomial(term).ok_or_else(not_tabled)?;
            match all.iter_mut().find(|known| known.exponent == exponent) {
                Some(known) => known.coefficient += coefficient,
                None => all.push(Monomial { coefficient, exponent }),
            }
        }
        all.retain(|term| !matches!(self.facts.sign(&term.coefficient), Ok(Equal)));
        Ok(all)
    }

    fn monomial(&self, term: &Expr) -> Option<Monomial> {
        let (mut coefficient, mut exponent) = (Expr::ONE, Expr::ZERO);
        for factor in term.factors() {
            match factor.as_power() {
                _ if !factor.has(&self.x) => coefficient *= factor,
                (_, p) if p.has(&self.x) => return None,
                (base, p) if *base == self.x => exponent += p,
                (base, p) => {
                    let inner = self.monomial(Some(base).filter(|base| matches!(base.kind(), Kind::Product(_)))?)?;
                    coefficient *= inner.coefficient.pow(p);
                    exponent += inner.exponent * p;
                }
            }
        }
        Some(Monomial { coefficient, exponent: exponent.expanded() })
    }
}
