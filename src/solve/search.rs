//! The candidates for the roots of one equation.
//!
//! An equation is factored as a rational function of the unknown and its kernels. A factor in the unknown alone is a
//! polynomial; one in a single kernel is solved for that, which is then inverted. Any other is reduced to equations
//! with fewer or simpler kernels, among whose roots are its own.

use std::cell::RefCell;

use super::check::without_hidden_zeros;
use super::circular::circular_equations;
use super::exponential::{exponential_equations, exponentiated};
use super::inverse::invert;
use super::radicals::{Parameters, by_radicals};
use super::switches::has_no_whole_root;
use super::{Solutions, ZERO_RESOLUTION};
use crate::algebra::Ring;
use crate::budget::charge;
use crate::decide::vanishes;
use crate::expr::{Domain, Expr, Function, Symbol};
use crate::number::Number;
use crate::numeric::{evaluate_complex, evaluate_real, recentred};
use crate::poly::{Base, Dense, Fraction, Poly};

/// How many reductions may follow one another. Some undo others, as logarithms and exponentials do.
const MAX_REDUCTIONS: u8 = 24;
/// The size from which `rootof` serves better than radicals inside another function.
const MAX_INNER_RADICALS: u32 = 40;

/// The constant term of an exponent from which the origin is moved.
const FAR_OFFSET: f64 = 1000.0;

/// What a root may look like.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Reach {
    /// One elementary formula for parameters in general position, which other algorithms can go on with.
    Elementary,
    /// Also `cases`, `rootof`, Lambert's W, `erfinv` and families in an integer.
    Full,
}

#[derive(Clone, Copy)]
pub(super) struct Search<'a> {
    pub x: &'a Expr,
    reach: Reach,
    /// Holds the symbols of the problem. Any other in a root is the index of a family.
    pub taken: &'a Expr,
    reductions: u8,
    /// Collects the values in the parameters that were taken not to vanish.
    provisos: Option<&'a RefCell<Vec<Expr>>>,
}

impl<'a> Search<'a> {
    pub fn new(x: &'a Expr, reach: Reach, taken: &'a Expr) -> Self {
        Search { x, reach, taken, reductions: 0, provisos: None }
    }

    pub fn noting(self, provisos: &'a RefCell<Vec<Expr>>) -> Self {
        Search { provisos: Some(provisos), ..self }
    }

    /// Notes that there may be other roots where a value that is free of the unknown vanishes.
    pub fn assume_nonzero(&self, value: impl FnOnce() -> Expr) {
        if let Some(provisos) = self.provisos {
            provisos.borrow_mut().push(value());
        }
    }

    /// The roots, and perhaps values at which `f` is undefined or not zero.
    pub fn candidates(&self, f: &Expr) -> Solutions<Expr> {
        charge(10);
        if let Some(centre) = far_centre(f, self.x) {
            let moved = self.reduced_to([recentred(f, self.x, &centre, &Expr::ONE, self.x)]);
            return Solutions { found: moved.found.iter().map(|root| root + &centre).collect(), ..moved };
        }
        let (f, complete) = without_hidden_zeros(f, std::slice::from_ref(self.x));
        let mut ring = Ring::new(self.x);
        let value = ring.fraction(&f);
        if value.is_zero() {
            return Solutions::of(vec![self.x.clone()]);
        }
        let is_rational = ring.kernels(&value).is_empty();
        let (constant, varying) = ring.split_constant(&value);
        let numerator = varying.select(|_, exponent| exponent > 0);
        self.assume_nonzero(|| ring.expr(&constant));
        let mut solutions = Solutions { found: Vec::new(), complete };
        // A piece that is constant may be solved throughout for one value of an index.
        if numerator.powers().is_empty() && self.reach == Reach::Full {
            let level = ring.expr(&constant);
            solutions.complete &= self.indices(&level).iter().all(|n| has_no_whole_root(&level, n));
        }
        match Dense::from_fraction(&numerator, 0).filter(|p| is_rational && p.degree() <= 2) {
            Some(p) => {
                let sign = if value.scale().is_negative() { -1 } else { 1 };
                solutions.add(self.polynomial_roots(&ring, &p.scaled(&sign.into()), u32::MAX));
            }
            None => {
                let mut factors = numerator.factored().powers().to_vec();
                factors.sort_by_key(|(base, _)| base.degree(0));
                for (base, count) in factors {
                    let Solutions { found, complete } = self.factor_roots(&ring, &numerator, &base);
                    let count = if is_rational { count as usize } else { 1 };
                    let found = found.into_iter().flat_map(|root| std::iter::repeat_n(root, count)).collect();
                    solutions.add(Solutions { found, complete });
                }
                sort_real_roots(&mut solutions.found);
            }
        }
        if !is_rational {
            solutions.found.dedup();
        }
        solutions
    }

    /// The candidates of the equations to which one has been reduced. One that always holds has too many to list.
    pub fn reduced_to(&self, equations: impl IntoIterator<Item = Expr>) -> Solutions<Expr> {
        let (inner, mut all) = (Search { reductions: self.reductions + 1, ..*self }, Solutions::of(Vec::new()));
        for f in equations {
            let is_sound = self.reductions < MAX_REDUCTIONS && !f.is_undefined();
            let some = is_sound.then(|| inner.candidates(&f)).filter(|some| !some.found.contains(self.x));
            all.add(some.unwrap_or_else(Solutions::unknown));
        }
        all
    }

    /// The candidates for the roots of one irreducible factor of `numerator`.
    fn factor_roots(&self, ring: &Ring, numerator: &Fraction, base: &Base) -> Solutions<Expr> {
        let (x, poly) = (self.x, base.poly());
        let kernels: Vec<usize> = poly.variables().into_iter().filter(|&v| ring.generator(v).has(x)).collect();
        let is_full = self.reach == Reach::Full;
        let found = match kernels[..] {
            [] => {
                self.assume_nonzero(|| ring.poly_expr(&poly));
                return Solutions::of(Vec::new());
            }
            [v] => Dense::from_fraction(&numerator.base(base), v).and_then(|p| self.by_inversion(ring, &p, v)),
            _ => None,
        };
        found.unwrap_or_else(|| {
            let factor = ring.poly_expr(&poly);
            if is_full && factor.breaks_along(x) {
                return self.by_switches(&factor);
            }
            let equations = match without_radical(ring, &poly, &kernels) {
                Some(norm) => Some(vec![norm]),
                None if is_full => {
                    let kernels: Vec<_> = kernels.iter().map(|&v| ring.generator(v)).collect();
                    circular_equations(&factor, &kernels, x).or_else(|| exponential_equations(&factor, &kernels, x))
                }
                None => exponentiated(&factor, x).map(|f| vec![f]),
            };
            equations.map_or_else(Solutions::unknown, |equations| self.reduced_to(equations))
        })
    }

    /// Solves a polynomial in the generator `v`, and then that for x.
    fn by_inversion(&self, ring: &Ring, p: &Dense, v: usize) -> Option<Solutions<Expr>> {
        if v == 0 {
            return Some(self.polynomial_roots(ring, p, u32::MAX));
        }
        let (kernel, values) = (ring.generator(v), self.polynomial_roots(ring, p, MAX_INNER_RADICALS).all()?);
        let equations = |value: &Expr| match invert(kernel, value, self.x) {
            Some((u, preimages)) => Some(preimages.iter().map(|preimage| u - preimage).collect()),
            None => (self.reach == Reach::Full).then(|| self.higher_inverse(kernel, value))?,
        };
        let mut all = self.reduced_to(values.iter().map(equations).collect::<Option<Vec<Vec<_>>>>()?.concat());
        // A complex value has its modulus on a whole circle.
        all.complete &= kernel.as_call(Function::Abs).is_none() || !kernel.has_imaginary_unit();
        Some(all)
    }

    /// By radicals of at most the size `longest`, or else as `rootof`.
    fn polynomial_roots(&self, ring: &Ring, p: &Dense, longest: u32) -> Solutions<Expr> {
        self.assume_nonzero(|| ring.expr(&p.leading()));
        let is_full = self.reach == Reach::Full;
        let radicals = by_radicals(ring, p, if is_full { Parameters::All } else { Parameters::General });
        let is_short = |roots: &Vec<Expr>| p.degree() <= 2 || roots.iter().all(|root| root.size() <= longest);
        let named = || (is_full && !radicals.as_ref().is_some_and(is_short)).then(|| named_roots(ring, p))?;
        named().or(radicals).map_or_else(Solutions::unknown, Solutions::of)
    }
}

/// Where a linear exponent vanishes whose constant term is too large for a ring, which takes it for a degree.
fn far_centre(f: &Expr, x: &Expr) -> Option<Expr> {
    let centres = f.gather(|part| {
        let (slope, offset) = Some(part.as_power().1).filter(|exponent| exponent.has(x))?.as_linear(x)?;
        (offset.as_number()?.to_f64().abs() > FAR_OFFSET).then(|| -offset / slope)
    });
    centres.first().filter(|first| centres.iter().all(|centre| centre == *first)).cloned()
}

/// The roots as `rootof`, if the coefficients are constants.
fn named_roots(ring: &Ring, p: &Dense) -> Option<Vec<Expr>> {
    let t = Expr::from(Symbol::new("t").with_domain(Domain::Complex));
    let terms: Vec<_> = p.terms().map(|(k, c)| (k, ring.expr(c))).collect();
    if !terms.iter().all(|(_, c)| c.is_constant()) {
        return None;
    }
    // Factors are irreducible over the rationals, but may hold a square over the radicals among their coefficients.
    let has_radicals = p.terms().any(|(_, c)| c.as_rational().is_none());
    if let Some(repeated) = has_radicals.then(|| p.gcd(&p.derivative())).filter(|gcd| gcd.degree() > 0) {
        let roots = |p: &Dense| (p.degree() <= 2).then(|| by_radicals(ring, p, Parameters::General))?;
        let parts = [p.div_rem(&repeated).0, repeated].map(|p| roots(&p).or_else(|| named_roots(ring, &p)));
        return Some(parts.into_iter().collect::<Option<Vec<_>>>()?.concat());
    }
    let written = Expr::sum(terms.iter().map(|(k, c)| c * t.pow(*k as i64)));
    let root = |k: usize| Expr::call(Function::RootOf, [written.clone(), t.clone(), (k as i64).into()]);
    // A value shows that the roots are distinct, and that the degree is one that can be evaluated.
    evaluate_complex(&root(0).sign()).is_ok().then(|| (0..p.degree()).map(root).collect())
}

/// The product of `poly` with its conjugates in the last of the radicals among `kernels`.
fn without_radical(ring: &Ring, poly: &Poly, kernels: &[usize]) -> Option<Expr> {
    let radical = |&v: &usize| Some((v, ring.generator(v).as_power().1.as_rational()?.words().filter(|r| r.1 > 1)?.1));
    let (v, degree) = kernels.iter().rev().find_map(radical).filter(|_| kernels.len() > 1)?;
    let (above, below) = ring.variable(v).pow(degree).expanded();
    Some(ring.poly_expr(&poly.resultant(&(Poly::variable(v).pow(degree as u32) * below - above), v)))
}

/// Real numbers come first, in descending order.
fn sort_real_roots(roots: &mut [Expr]) {
    // After a `rootof` that is not real, none of its polynomial is.
    let mut exhausted: Option<Expr> = None;
    roots.sort_by_cached_key(|root| {
        let polynomial = root.as_call(Function::RootOf).map(|args| args[0].clone());
        let value = (polynomial.is_none() || polynomial != exhausted).then(|| evaluate_real(root).ok()).flatten();
        exhausted = polynomial.filter(|_| value.is_none());
        (value.is_none(), value.map(|value| Number::Float(-value)))
    });
}

/// In that order, and each value in its first form only.
pub(super) fn sort_distinct(roots: Vec<Expr>) -> Vec<Expr> {
    let mut kept: Vec<(Expr, Option<num_complex::Complex64>)> = Vec::new();
    for root in roots {
        charge(kept.len() as u64);
        let value = evaluate_complex(&root).ok();
        let is_known = kept.iter().any(|(known, other)| match value.zip(*other) {
            Some((a, b)) if (a - b).norm() > 20.0 * ZERO_RESOLUTION * a.norm() => false,
            Some(_) => root.has_float() || vanishes(&(known - &root)).is_yes(),
            None => *known == root,
        });
        kept.extend((!is_known).then_some((root, value)));
    }
    let mut roots: Vec<Expr> = kept.into_iter().map(|(root, _)| root).collect();
    sort_real_roots(&mut roots);
    roots
}
