//! Signs of expressions, from the assumptions on symbols and from inequalities that are taken as given.
//!
//! A sign that does not follow comes back as the simplest expression on whose sign it depends, so that the caller can
//! treat the cases one by one.

use std::cmp::Ordering::{self, Equal, Greater, Less};

use super::{Decided, Stuck, constant_sign};
use crate::algebra::Ring;
use crate::budget::charge;
use crate::error::Result;
use crate::expr::Function::*;
use crate::expr::{Domain, Expr, Kind, on_trees};
use crate::number::Rational;
use crate::numeric::{Bounds, draw};
use crate::poly::{Base, Dense};

/// The sign that `value` has for all values of its symbols that their assumptions allow, if that can be shown.
pub fn sign_of(value: &Expr) -> Result<Option<Ordering>> {
    on_trees([value], || Ok(Facts::default().sign(&value.clone().checked()?).ok()))
}

/// How many times a sum may be rewritten in search of its sign.
const SEARCH_DEPTH: u8 = 3;

/// The size of the largest sum whose sides are squared, which makes it swell.
const MAX_COMPARED_SIZE: u32 = 50;

/// How many points are drawn on the scale of 1 in search of one where the facts hold.
const ORDINARY_WITNESSES: u64 = 200;

/// Expressions that are taken to be positive.
#[derive(Clone, Debug, Default)]
pub(crate) struct Facts(Vec<Expr>);

fn product_sign(a: Ordering, b: Ordering) -> Ordering {
    (a as i8 * b as i8).cmp(&0)
}

impl Facts {
    pub(crate) fn positive(&self) -> &[Expr] {
        &self.0
    }

    pub(crate) fn with(&self, positive: &Expr) -> Facts {
        let is_news = !positive.is_constant();
        Facts(self.0.iter().cloned().chain(is_news.then(|| positive.expanded())).collect())
    }

    /// The same facts, and those of `conditions` that have the form `positive(u)`.
    pub(crate) fn given(&self, conditions: &[Expr]) -> Facts {
        conditions
            .iter()
            .filter_map(|condition| condition.as_call(IsPositive))
            .fold(self.clone(), |facts, u| facts.with(&u[0]))
    }

    /// The same facts, and `lower < x < upper`.
    pub(crate) fn between(&self, lower: &Expr, x: &Expr, upper: &Expr) -> Facts {
        [x - lower, upper - x].iter().filter(|gap| !gap.has_infinity()).fold(self.clone(), |facts, gap| facts.with(gap))
    }

    /// The order of two real values, each of which may be infinite.
    pub(crate) fn compare(&self, a: &Expr, b: &Expr) -> Decided<Ordering> {
        match (a.as_number(), b.as_number(), a.infinite_sign(), b.infinite_sign()) {
            (Some(a), Some(b), ..) => Ok(a.cmp(b)),
            (.., 0, 0) => self.sign(&(a - b)),
            (.., a, b) => Ok(a.cmp(&b)),
        }
    }

    pub(crate) fn sign(&self, value: &Expr) -> Decided<Ordering> {
        self.search(value, SEARCH_DEPTH)
    }

    pub(crate) fn shows_positive(&self, value: &Expr) -> bool {
        matches!(self.sign(value), Ok(Greater))
    }

    pub(crate) fn shows_nonzero(&self, value: &Expr) -> bool {
        matches!(self.sign(value), Ok(Greater | Less))
    }

    fn search(&self, value: &Expr, depth: u8) -> Decided<Ordering> {
        charge(5);
        let not_real = || Stuck::unsolved(format_args!("{value} has no sign"));
        if value.is_constant() && !value.has_infinity() {
            return constant_sign(value).ok_or_else(not_real);
        }
        if value.is_positive() || self.0.contains(value) {
            return Ok(Greater);
        }
        let sign = |part: &Expr| self.search(part, depth);
        let by_structure = match value.kind() {
            Kind::Product(factors) => factors.iter().try_fold(Greater, |total, f| Ok(product_sign(total, sign(f)?))),
            Kind::Power(base, exponent) => match exponent.as_i64() {
                Some(n) if n < 0 && n % 2 == 0 && base.is_real() => Ok(Greater),
                Some(n) => sign(base).map(|base| if n % 2 == 0 { product_sign(base, base) } else { base }),
                None => sign(base).and_then(|base| match base {
                    Equal | Greater if self.bounds(exponent).is_some() => Ok(base),
                    _ => Err(not_real()),
                }),
            },
            Kind::Call(Sinh | Tanh | Atan | Asinh | Erf | Erfi | Sign | Si | Shi | Coth | Csch, [u]) => sign(u),
            Kind::Call(Acot, [u]) => sign(u).map(|sign| sign.then(Greater)),
            Kind::Call(Abs, [u]) if u.is_real() => sign(u).map(|u| product_sign(u, u)),
            Kind::Call(Ln, [u]) => {
                sign(u).and_then(|inner| if inner == Greater { sign(&(u - 1)) } else { Err(not_real()) })
            }
            Kind::Call(Sin, [u]) if self.shows_positive(u) && self.shows_positive(&(Expr::PI - u)) => Ok(Greater),
            Kind::Call(Cos, [u]) if [1, -1].iter().all(|&side| self.shows_positive(&(Expr::PI / 2 + side * u))) => {
                Ok(Greater)
            }
            Kind::Call(Gamma, [u]) if self.shows_positive(u) => Ok(Greater),
            Kind::Call(function, _)
                if function.is_shorthand()
                    && let Some(piece) = self.refined(value) =>
            {
                sign(&piece)
            }
            Kind::Sum(_) if depth > 0 => self.sum_sign(value, depth - 1),
            _ => Err(Stuck::Sign(value.clone())),
        };
        by_structure.or_else(|stuck| self.by_bounds(value).or_else(|| self.by_facts(value, depth)).ok_or(stuck))
    }

    fn by_bounds(&self, value: &Expr) -> Option<Ordering> {
        self.bounds(value)?.sign()
    }

    /// Subtracts the multiple of a fact that removes a term (one step of Fourier-Motzkin elimination).
    fn by_facts(&self, value: &Expr, depth: u8) -> Option<Ordering> {
        self.0.iter().find_map(|fact| {
            let mut pairs = fact.terms().iter().flat_map(|known| value.terms().iter().map(move |term| (known, term)));
            let varying = |term: &Expr| Expr::product(term.factors().iter().filter(|f| !f.is_constant()).cloned());
            let (known, term) = pairs.find(|(known, term)| !known.is_constant() && varying(known) == varying(term))?;
            let ratio = term / known;
            let (wanted, rest) = (constant_sign(&ratio)?, value - ratio.times_distributed(fact));
            let rest = if wanted == Less { -rest } else { rest };
            let holds = rest.is_nonnegative()
                || depth > 0 && matches!(self.plain_sign(&rest, depth - 1), Some(Greater | Equal));
            holds.then_some(wanted)
        })
    }

    /// The sign without factoring.
    fn plain_sign(&self, value: &Expr, depth: u8) -> Option<Ordering> {
        if value.is_sum() && !value.is_constant() {
            self.common_sign(value, 0).or_else(|| self.by_facts(value, depth))
        } else {
            self.search(value, depth).ok()
        }
    }

    /// The sign that all terms share, some of which may vanish.
    fn common_sign(&self, sum: &Expr, depth: u8) -> Option<Ordering> {
        let signs: Vec<_> = sum.terms().iter().map(|term| self.search(term, depth).ok()).collect();
        let wanted = signs.iter().flatten().copied().find(|&sign| sign != Equal)?;
        let fits = |(term, sign): (&Expr, &Option<Ordering>)| match sign {
            Some(sign) => *sign != wanted.reverse(),
            None => (wanted as i64 * term).is_nonnegative(),
        };
        sum.terms().iter().zip(&signs).all(fits).then_some(wanted)
    }

    fn sum_sign(&self, sum: &Expr, depth: u8) -> Decided<Ordering> {
        if let Some(sign) = self.common_sign(sum, depth) {
            return Ok(sign);
        }
        let mut ring = Ring::default();
        let fraction = ring.fraction(sum).factored();
        let plain = |(base, exponent): &(Base, i32)| ring.poly_expr(&base.poly()).pow(*exponent);
        let factored = Expr::product(fraction.powers().iter().map(plain)) * Expr::from(fraction.scale());
        let (scale, primitive) = match factored.split_coefficient() {
            (scale, [only]) if only.is_sum() && !only.is_constant() => {
                (if scale.is_negative() { Less } else { Greater }, only)
            }
            _ => {
                return self
                    .search(&factored, depth)
                    .or_else(|stuck| self.by_comparison(sum, depth).unwrap_or(Err(stuck)));
            }
        };
        let known = self.plain_sign(primitive, depth + 1).map(Ok);
        let sign =
            known.or_else(|| self.by_comparison(primitive, depth)).or_else(|| self.by_roots(primitive, depth).map(Ok));
        let undecided =
            || if self.vanishes(primitive).is_yes() { Ok(Equal) } else { Err(Stuck::Sign(primitive.clone())) };
        sign.unwrap_or_else(undecided).map(|sign| product_sign(sign, scale))
    }

    /// Compares one term with the rest after undoing an increasing function: a root, an exponential or a logarithm.
    fn by_comparison(&self, sum: &Expr, depth: u8) -> Option<Decided<Ordering>> {
        sum.terms().iter().filter(|term| !term.is_constant() && sum.size() <= MAX_COMPARED_SIZE).find_map(|term| {
            let is_root = |f: &Expr| {
                matches!(f.as_power().1.as_rational().and_then(Rational::words), Some((_, 2)))
                    || f.as_call(Abs).is_some()
            };
            let (kernel, other) = (term.factors().last()?, term - sum);
            let has_root = term.factors().iter().any(|factor| is_root(factor) && !factor.is_constant());
            if !has_root && kernel.as_call(Ln).is_none() && *kernel.as_power().0 != Expr::E {
                return None;
            }
            let own = self.search(&if has_root { term.clone() } else { term / kernel }, depth);
            let own = own.ok().filter(|&own| own != Equal && self.is_real(&other))?;
            let difference = match kernel.kind() {
                _ if has_root => term.pow(2) - other.pow(2),
                Kind::Call(Ln, [u]) if self.shows_positive(u) => u - (&other * kernel / term).exp(),
                Kind::Power(_, u) if matches!(self.search(&other, depth), Ok(sign) if sign == own) => {
                    u - (&other * kernel / term).ln()
                }
                _ => return None,
            };
            let larger = self.search(&difference.expanded(), depth).map(|sign| product_sign(sign, own));
            // The term decides alone if it is the larger in size, or if the rest has its sign.
            if !has_root || matches!(larger, Ok(sign) if sign == own) {
                return Some(larger);
            }
            Some(self.search(&other, depth).and_then(|other| if other == own { larger } else { Ok(own) }))
        })
    }

    /// The sign of a polynomial in one symbol without a root in its range, or of a quadratic without a real root.
    fn by_roots(&self, sum: &Expr, depth: u8) -> Option<Ordering> {
        sum.symbols().iter().find_map(|symbol| {
            let (mut ring, range) = (Ring::new(symbol), self.bounds(symbol)?);
            let fraction = ring.fraction(sum);
            let dense = Dense::from_fraction(&fraction, 0).filter(|_| ring.kernels(&fraction).is_empty())?;
            if ring.len() == 1 && range.low < range.high {
                let is_inside = |root: f64| {
                    let root = Bounds::around(root, 8.0 * f64::EPSILON * root.abs());
                    root.high >= range.low && root.low <= range.high
                };
                let has_root = fraction.expanded().0.real_roots().iter().any(|root| is_inside(root.to_f64()));
                let inside = Rational::from_decimal(0f64.clamp(range.low, range.high)).filter(|_| !has_root)?;
                return constant_sign(&sum.replace(symbol, &inside.into()));
            }
            let is_definite =
                dense.degree() == 2 && matches!(self.search(&ring.expr(&dense.discriminant()), depth), Ok(Less));
            is_definite.then(|| self.search(&ring.expr(&dense.leading()), depth).ok())?
        })
    }

    /// Removes `abs`, `sign`, roots of powers and conditions wherever a sign is known.
    pub(crate) fn refine(&self, value: &Expr) -> Expr {
        value.rewrite(&mut |part| self.refined(part))
    }

    fn refined(&self, part: &Expr) -> Option<Expr> {
        match part.kind() {
            Kind::Call(Abs, [u]) => Some(self.sign(u).ok()? as i64 * u),
            Kind::Call(Sign, [u]) => Some((self.sign(u).ok()? as i64).into()),
            Kind::Call(test, [u]) if test.is_condition() => Some(test.of(&(self.sign(u).ok()? as i64).into())),
            Kind::Call(Re, [u]) => Some(self.rectangular(u).ok()?.0),
            Kind::Call(Im, [u]) => Some(self.rectangular(u).ok()?.1),
            Kind::Call(Dirac, [u, ..]) => self.shows_nonzero(u).then_some(Expr::ZERO),
            Kind::Call(Min | Max | Clamp | Step | SmoothStep | Heaviside, _) => {
                let decided = |part: &Expr| {
                    part.conditions()
                        .iter()
                        .map(|test| self.refined(test).unwrap_or_else(|| test.clone()))
                        .collect::<Vec<_>>()
                };
                let form = part.definition()?;
                let args = (0..)
                    .zip(form.as_call(Cases)?)
                    .map(|(k, arg)| if k % 2 == 1 { Expr::list(decided(arg)) } else { arg.clone() });
                Some(Expr::call(Cases, args)).filter(|value| value.as_call(Cases).is_none())
            }
            Kind::Call(Ln, [u]) if matches!(u.kind(), Kind::Power(..)) => {
                let (base, exponent) = u.as_power();
                (self.shows_positive(base) && exponent.is_real()).then(|| exponent * base.ln())
            }
            Kind::Power(base, exponent) if !exponent.is_integer() && !base.is_constant() => {
                self.split_power(base, exponent)
            }
            _ => None,
        }
    }

    /// Takes the powers whose base has a known sign out of a power of a product.
    fn split_power(&self, product: &Expr, exponent: &Expr) -> Option<Expr> {
        let (mut outside, mut inside) = (Vec::new(), Vec::new());
        for factor in product.factors() {
            let (base, power) = factor.as_power();
            match (!power.is_one() && power.is_real() && !base.is_constant()).then(|| self.sign(base)) {
                Some(Ok(Greater)) => outside.push(base.pow(power * exponent)),
                Some(Ok(Less)) if power.is_integer() => {
                    outside.push((-base).pow(power * exponent));
                    inside.push(Expr::integer(-1).pow(power));
                }
                _ => inside.push(factor.clone()),
            }
        }
        (!outside.is_empty()).then(|| Expr::product(outside) * Expr::product(inside).pow(exponent))
    }

    /// Seeded rational values of `symbols` and of those in the facts, for which the facts hold.
    pub(crate) fn witness(
        &self,
        symbols: &[Expr],
        mut accept: impl FnMut(&[(Expr, Expr)]) -> bool,
    ) -> Option<Vec<(Expr, Expr)>> {
        let mut symbols: Vec<_> = self.0.iter().flat_map(Expr::symbols).chain(symbols.iter().cloned()).collect();
        symbols.sort();
        symbols.dedup();
        let spread = self.0.iter().map(Expr::number_bits).max().unwrap_or(0).min(900) as f64 + 4.0;
        let value = |(position, symbol): (usize, &Expr), index: u64| {
            let bounds = self.bounds(symbol).unwrap_or(Bounds { low: 0.0, high: 1.0 });
            let unit = draw(index, position);
            // The first points are ordinary. Later ones range over many orders of magnitude.
            let size = if index < ORDINARY_WITNESSES {
                [3.0, 1.0, 9.0][index as usize % 3]
            } else {
                (spread * (2.0 * draw(index + 1000, position) - 1.0)).exp2()
            };
            let (start, span) = match (bounds.low.is_finite(), bounds.high.is_finite()) {
                (true, true) => (bounds.low + 0.1 * bounds.width(), 0.8 * bounds.width()),
                (true, false) => (bounds.low + 0.1 * size, size),
                (false, true) => (bounds.high - 0.1 * size, -size),
                _ => (-size, 2.0 * size),
            };
            let is_whole = matches!(symbol.kind(), Kind::Symbol(s, _) if s.domain() == Domain::Integer);
            let grain = if is_whole {
                Rational::ONE
            } else {
                Rational::from(10).pow((span.abs().log10().floor() as i64).clamp(-300, 0)) / 97
            };
            let steps =
                Rational::from_decimal(((start + span * unit) / grain.to_f64()).round()).unwrap_or(Rational::ZERO);
            (symbol.clone(), (steps * grain).into())
        };
        let mut points = (0..300).map(|index| symbols.iter().enumerate().map(|s| value(s, index)).collect::<Vec<_>>());
        points.find(|point| {
            let holds = |fact: &Expr| constant_sign(&fact.replace_all(point)) == Some(Greater);
            self.0.iter().chain(symbols.iter().filter(|symbol| symbol.is_positive())).all(holds) && accept(point)
        })
    }
}
