//! The real zeros of an expression in an interval.
//!
//! The expression is factored as a polynomial in its kernels. Square roots, absolute values and sines are eliminated
//! by multiplying with conjugates until one kernel is left, which is solved for and inverted. That takes real
//! values throughout; `complex_zeros` leads other expressions back to such. Where this fails and there are no
//! parameters, the zeros are isolated by enclosures.

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::f64::consts::PI;

use super::circular::in_one_angle;
use super::inverse::invert;
use super::isolation::isolated_zeros;
use super::{ZERO_RESOLUTION, polynomial_roots};
use crate::algebra::{Ring, tidy, with_exponentials};
use crate::budget::{attempt, charge};
use crate::decide::{Decided, Facts, Stuck, tidy_value};
use crate::error::Error;
use crate::expr::Function::{self, *};
use crate::expr::{Expr, Kind};
use crate::numeric::evaluate_real;
use crate::poly::{Dense, Poly};

/// The most zeros of a periodic function that are listed.
const MAX_ZEROS: f64 = 400.0;
/// The largest angle of which doubles still tell the turn.
const MAX_ANGLE: f64 = 1e12;
/// The work allowed for solving one equation exactly.
const EXACT_WORK: u64 = 1_000_000;
/// The size beyond which a root in radicals is not worth having.
const MAX_ROOT_SIZE: u32 = 150;

/// The values of `x` between two ascending bounds, under facts about the parameters.
#[derive(Clone, Copy)]
pub(crate) struct Interval<'a> {
    pub x: &'a Expr,
    pub lower: &'a Expr,
    pub upper: &'a Expr,
    pub facts: &'a Facts,
}

impl Interval<'_> {
    /// The facts, and that `x` lies inside.
    pub(crate) fn inside(&self) -> Facts {
        self.facts.between(self.lower, self.x, self.upper)
    }

    /// The order of two points. A double is equal to what lies within its resolution.
    pub(crate) fn order(&self, a: &Expr, b: &Expr) -> Decided<Ordering> {
        let value = |point: &Expr| evaluate_real(point).ok().filter(|value| value.is_finite());
        match (a.has_float() || b.has_float()).then(|| value(a).zip(value(b))).flatten() {
            Some((a, b)) if (a - b).abs() <= ZERO_RESOLUTION * a.abs() => Ok(Equal),
            _ => self.facts.compare(&a.with_exact_numbers(), &b.with_exact_numbers()),
        }
    }

    pub(crate) fn contains(&self, point: &Expr) -> Decided<bool> {
        match (self.order(self.lower, point), self.order(point, self.upper)) {
            (Ok(Greater | Equal), _) | (_, Ok(Greater | Equal)) => Ok(false),
            (above, below) => Ok(above? == Less && below? == Less),
        }
    }

    /// Real points among which are all zeros of `g` inside the interval. [`Error::TooLarge`] if there are too many.
    pub(crate) fn zeros(&self, g: &Expr) -> Decided<Vec<Expr>> {
        charge(20);
        match g.kind() {
            _ if *g == *self.x => return Ok(vec![Expr::ZERO]),
            _ if !g.has(self.x) => return Ok(Vec::new()),
            Kind::Product(factors) => return self.zeros_of_all(factors),
            Kind::Power(base, _) | Kind::Call(Abs | Sign | Atan | Asin | Asinh | Atanh, [base]) => {
                return self.zeros(base);
            }
            Kind::Call(Sinh | Tanh | Erf, [u]) if self.is_real(u) => return self.zeros(u),
            _ if self.inside().shows_nonzero(g) => return Ok(Vec::new()),
            _ => {}
        }
        let is_numeric = g.symbols().len() == 1;
        let mut zeros = match attempt(EXACT_WORK, || self.exact_zeros(g)).unwrap_or_else(|_| Err(unsolved())) {
            Err(Stuck::Failed(Error::Unsolved(_))) if is_numeric => {
                let end = |bound: &Expr, far: Expr| if bound.is_constant() { bound.with_exact_numbers() } else { far };
                isolated_zeros(g, self.x, &end(self.lower, -Expr::INFINITY), &end(self.upper, Expr::INFINITY))?
            }
            outcome => outcome?,
        };
        // Conjugates and inverses bring false candidates.
        let is_false =
            |value: Expr| !value.is_undefined() && !value.has_infinity() && self.facts.vanishes(&value).is_no();
        zeros.retain(|zero| !is_numeric || zero.has_float() || !is_false(g.replace(self.x, zero)));
        Ok(zeros)
    }

    pub(super) fn zeros_of_all(&self, all: &[Expr]) -> Decided<Vec<Expr>> {
        Ok(all.iter().map(|g| self.zeros(g)).collect::<Decided<Vec<_>>>()?.concat())
    }

    fn exact_zeros(&self, g: &Expr) -> Decided<Vec<Expr>> {
        if self.is_complex(g) {
            return self.zeros_of_complex(g);
        }
        let mut ring = Ring::new(self.x).without_relations();
        let fraction = ring.fraction(g);
        let mut zeros = Vec::new();
        for (base, _) in fraction.select(|_, power| power > 0).factored().powers() {
            zeros.extend(self.zeros_of_factor(&ring, &base.poly())?);
        }
        Ok(zeros)
    }

    fn zeros_of_factor(&self, ring: &Ring, poly: &Poly) -> Decided<Vec<Expr>> {
        let factor = ring.poly_expr(poly);
        let kernels: Vec<usize> = poly.variables().into_iter().filter(|&v| ring.generator(v).has(self.x)).collect();
        if kernels.is_empty() || self.inside().shows_nonzero(&factor) {
            return Ok(Vec::new());
        }
        if let [v] = kernels[..] {
            let (values, mut zeros) = (self.real_roots(ring, poly, v)?, Vec::new());
            // The kernel may take one of the other roots, as ln x takes iπ.
            if values.len() < poly.degree(v) as usize && !self.is_real(ring.generator(v)) {
                return self.zeros_of_complex(&factor);
            }
            for value in values {
                // The image of a double would be further from its zero than the resolution.
                if v != 0 && value.has_float() {
                    return Err(unsolved());
                }
                zeros.extend(self.preimages(ring.generator(v), &value)?);
            }
            return Ok(zeros);
        }
        // With r² known, a + b·r can vanish only where a² - b²·r² does.
        let norm = |v: usize, square: Expr| {
            let part = |parity: usize| {
                let terms = (0..)
                    .zip(poly.coefficients(v).iter().skip(parity).step_by(2))
                    .map(|(k, c)| ring.poly_expr(c) * square.pow(k))
                    .collect::<Vec<_>>();
                Expr::sum(terms)
            };
            let (even, odd) = (part(0), part(1));
            let norm = if odd.is_zero() { even } else { even.pow(2) - odd.pow(2) * &square };
            if self.facts.vanishes(&norm).is_no() { self.zeros(&norm) } else { Err(unsolved()) }
        };
        let mut by_size = kernels.clone();
        by_size.sort_by_key(|&v| std::cmp::Reverse(ring.generator(v).size()));
        for &v in &by_size {
            match ring.generator(v).kind() {
                Kind::Power(base, exponent) if *exponent == Expr::HALF => return norm(v, base.clone()),
                Kind::Call(Abs, [u]) => return norm(v, u.pow(2)),
                _ => {}
            }
        }
        let angles: Option<Vec<_>> = kernels.iter().map(|&v| ring.generator(v).as_unary()).collect();
        match angles.as_deref().ok_or_else(unsolved)? {
            [(Sin, u), (Cos, w)] | [(Cos, u), (Sin, w)] if u == w => {
                let sine = kernels[usize::from(ring.generator(kernels[0]).as_call(Sin).is_none())];
                norm(sine, 1 - u.cos().pow(2))
            }
            all if all.iter().all(|(function, _)| function.is_hyperbolic()) => self.zeros(&with_exponentials(&factor)),
            all if all.iter().all(|(function, _)| function.is_trigonometric()) => {
                self.zeros(&in_one_angle(&factor, self.x, all.iter().map(|(_, u)| *u)).ok_or_else(unsolved)?)
            }
            _ => Err(unsolved()),
        }
    }

    /// The real roots of an irreducible polynomial in the generator `v`.
    fn real_roots(&self, ring: &Ring, poly: &Poly, v: usize) -> Decided<Vec<Expr>> {
        let dense = Dense::from_fraction(&poly.clone().into(), v).ok_or_else(unsolved)?;
        if poly.variables() == [v] && dense.degree() > 2 {
            let doubles: Vec<f64> = poly.real_roots().iter().map(|root| root.to_f64()).collect();
            let is_beyond = |a: &Expr, b: &Expr| matches!(self.order(a, b), Ok(Greater));
            let is_wanted = |root: &f64| {
                v != 0 || !is_beyond(self.lower, &(*root).into()) && !is_beyond(&(*root).into(), self.upper)
            };
            let mut radicals = None;
            let mut closed_form = |root: f64| {
                let is_it = |form: &&Expr| {
                    form.size() <= MAX_ROOT_SIZE
                        && evaluate_real(form).is_ok_and(|x| (x - root).abs() <= ZERO_RESOLUTION * root.abs())
                };
                let radicals: &Vec<Expr> =
                    radicals.get_or_insert_with(|| polynomial_roots(ring, &dense).unwrap_or_default());
                radicals.iter().find(is_it).cloned().unwrap_or_else(|| root.into())
            };
            return Ok(doubles.into_iter().filter(is_wanted).map(&mut closed_form).collect());
        }
        if dense.degree() == 2 && self.facts.sign(&ring.compact(&dense.discriminant()))? == Less {
            return Ok(Vec::new());
        }
        let is_simple = dense.degree() <= 2 * dense.stride();
        let mut real = Vec::new();
        for root in is_simple.then(|| polynomial_roots(ring, &dense)).flatten().ok_or_else(unsolved)? {
            let (re, im) = self.facts.rectangular(&root)?;
            real.extend(self.facts.vanishes(&im).known()?.then_some(re));
        }
        Ok(real)
    }

    /// The points where `kernel` may take the real `value`.
    fn preimages(&self, kernel: &Expr, value: &Expr) -> Decided<Vec<Expr>> {
        let sign = |u: &Expr| self.facts.sign(u);
        let has_real_preimage = match kernel.kind() {
            _ if kernel == self.x => return Ok(vec![value.clone()]),
            Kind::Call(function, [u]) if function.is_trigonometric() => {
                return self.periodic_preimages(function, u, value);
            }
            // Except by a root, a negative base may give either sign.
            Kind::Power(base, exponent)
                if !exponent.recip().is_integer() && !self.inside().sign(base).is_ok_and(Ordering::is_ge) =>
            {
                return self.zeros_of_complex(&(kernel - value));
            }
            Kind::Power(..) => sign(value)? != Less,
            Kind::Call(Coth | Csch | Sech, _) if value.is_zero() => false,
            Kind::Call(Cosh, _) => sign(&(value - 1))? != Less,
            Kind::Call(Sech, _) => sign(&(value.recip() - 1))? != Less,
            Kind::Call(Tanh, _) => sign(&(1 - value.pow(2)))? == Greater,
            Kind::Call(Coth, _) => sign(&(value.pow(2) - 1))? == Greater,
            _ => true,
        };
        let (u, values) = invert(kernel, value, self.x).ok_or_else(unsolved)?;
        self.where_equal(u, if has_real_preimage { values } else { Vec::new() })
    }

    fn where_equal(&self, u: &Expr, values: Vec<Expr>) -> Decided<Vec<Expr>> {
        let values = values.into_iter().filter(|value| !value.is_undefined());
        match u.as_linear(self.x) {
            Some((slope, offset)) => Ok(values.map(|value| ((value - &offset) / &slope).distributed()).collect()),

            None => self.zeros_of_all(&values.map(|value| u - value).collect::<Vec<_>>()),
        }
    }

    fn periodic_preimages(&self, function: Function, u: &Expr, value: &Expr) -> Decided<Vec<Expr>> {
        let value = if matches!(function, Sec | Csc) { value.recip() } else { value.clone() };
        if value.is_undefined() || !matches!(function, Tan | Cot) && self.facts.sign(&(1 - value.pow(2)))? == Less {
            return Ok(Vec::new());
        }
        let angle = |inverse: Function| tidy_value(&inverse.of(&value), self.facts);
        let (offsets, period) = match function {
            Sin | Csc => (vec![angle(Asin), Expr::PI - angle(Asin)], 2),
            Cos | Sec => (vec![angle(Acos), -angle(Acos)], 2),
            Tan => (vec![angle(Atan)], 1),
            _ => (vec![Expr::PI / 2 - angle(Atan)], 1),
        };
        let (low, high) = self.range(u).ok_or_else(too_many)?;
        let turns = |angle: f64| angle / (PI * period as f64);
        let size = low.abs().max(high.abs());
        if turns(high - low) > MAX_ZEROS || size > MAX_ANGLE {
            return Err(too_many());
        }
        let candidates = (turns(low).floor() as i64 - 1..=turns(high).ceil() as i64)
            .flat_map(|k| offsets.iter().map(move |offset| offset + k * period * Expr::PI));
        let margin = 1e-9 + 1e-14 * size;
        let is_reached =
            |angle: &Expr| angle.approximate().is_none_or(|angle| (low - margin..=high + margin).contains(&angle));
        self.where_equal(u, candidates.filter(is_reached).collect())
    }

    /// Finite bounds on `u` over the interval.
    fn range(&self, u: &Expr) -> Option<(f64, f64)> {
        let at = |end: &Expr| self.facts.bounds(&tidy(&u.replace(self.x, end))).filter(|_| end.infinite_sign() == 0);
        let (low, high) = match u.as_linear(self.x) {
            Some(_) => at(self.lower).zip(at(self.upper)).map(|(a, b)| (a.low.min(b.low), a.high.max(b.high)))?,
            None => self.inside().bounds(u).map(|bounds| (bounds.low, bounds.high))?,
        };
        (low.is_finite() && high.is_finite() && self.facts.compare(self.lower, self.upper).ok() != Some(Equal))
            .then_some((low, high))
    }
}

pub(super) fn too_many() -> Stuck {
    Error::TooLarge("there are too many singular points").into()
}

pub(super) fn unsolved() -> Stuck {
    Stuck::unsolved("the zeros of an expression are not found")
}
