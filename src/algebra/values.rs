//! The ways in and out for a question that holds doubles: exact decimals within, and doubles again in the answer.

use super::tidy;
use crate::budget::attempt;
use crate::expr::Function::{
    DefiniteIntegral, Equation, IsNonnegative, IsNonzero, IsPositive, Limit, List, RootOf, RootSum,
};
use crate::expr::{Args, Expr, Kind};
use crate::number::Number;
use crate::numeric::{Complex64, draw, evaluate, evaluate_complex};

/// The relative change that rounding its numbers may cause in a formula.
const ROUNDING_TOLERANCE: f64 = 1e-11;
/// The sizes of the sample points at which that is tested, and the work that the test may take.
const SAMPLE_SIZES: [f64; 2] = [0.3, 2.0];
const SAMPLE_WORK: u64 = 1_000_000;
/// A double with a longer decimal is taken for the rounded result of a computation.
const MAX_WRITTEN_DIGITS: usize = 12;
/// Terms whose sum is below this fraction of one of them cancel as far as doubles can tell.
const CANCELLED: f64 = 1e-14;

impl Expr {
    /// The way out for an exact answer to a question that held doubles: its largest constant parts become doubles.
    /// Within a formula, integers, named constants, conditions and the exponents of square roots stay exact. So does a
    /// formula whose terms cancel, since rounding would take its digits.
    pub(crate) fn in_doubles(&self) -> Expr {
        rounded(self).unwrap_or_else(|| rounded_formula(self))
    }

    /// The way in for a question about the neighbourhood of `point`: each double becomes its decimal, unless it is a
    /// rounded value that cancels its fellow terms there, as the number sin(0.7) does in sin(x) - sin(0.7) at 0.7.
    /// That becomes the exact value. `None` if terms cancel to rounding there and this does not explain every double.
    pub(crate) fn exact_near(&self, x: &Expr, point: &Expr) -> Option<Expr> {
        if !point.is_constant()
            || point.has_infinity()
            || ![self, point].iter().any(|part| part.has_float() && part.any(&mut is_long_double))
        {
            return Some(self.with_exact_numbers());
        }
        let mut site = Site { x, point: point.with_exact_numbers(), has_cancelled: false, has_unexplained: false };
        let exact = site.exact(self);
        (!(site.has_cancelled && site.has_unexplained)).then_some(exact)
    }
}

/// The value of a constant, if doubles can hold it.
fn rounded(value: &Expr) -> Option<Expr> {
    if let Some(number) = value.as_number() {
        return Some(number.to_f64()).filter(|double| double.is_normal()).map(Expr::from);
    }
    let z = evaluate_complex(Some(value).filter(|value| value.is_constant())?).ok()?;
    (!z.re.is_subnormal() && !z.im.is_subnormal()).then(|| Expr::from(z.re) + Expr::from(z.im) * Expr::I)
}

fn rounded_formula(formula: &Expr) -> Expr {
    if matches!(formula.kind(), Kind::Matrix { .. } | Kind::Call(List | Equation, _)) {
        return formula.map(rounded_formula);
    }
    let rounded = with_rounded_parts(formula);
    let is_safe = formula.is_constant()
        || formula.calls(|function| function == DefiniteIntegral)
        || attempt(SAMPLE_WORK, || !differ_at_samples(formula, &rounded)) != Ok(false);
    if is_safe { rounded } else { formula.clone() }
}

fn differ_at_samples(exact: &Expr, rounded: &Expr) -> bool {
    let symbols = exact.symbols();
    !exact.is_same(rounded)
        && (0..).zip(SAMPLE_SIZES).any(|(index, size)| {
            let value = |(position, symbol): (usize, &Expr)| {
                (symbol.clone(), Complex64::from(size * (0.5 + draw(index, position))))
            };
            let point: Vec<_> = symbols.iter().enumerate().map(value).collect();
            evaluate(exact, &point).is_ok_and(|wanted| {
                evaluate(rounded, &point)
                    .is_ok_and(|found| (found - wanted).norm() > ROUNDING_TOLERANCE * wanted.norm())
            })
        })
}

fn with_rounded_parts(formula: &Expr) -> Expr {
    formula.rewrite_outermost(&mut |part| match part.kind() {
        Kind::Number(_) if part.as_i64().is_some_and(|n| n.unsigned_abs() < 1 << 53) => Some(part.clone()),
        Kind::Constant(_) | Kind::Call(Limit | IsPositive | IsNonzero | IsNonnegative, _) => Some(part.clone()),
        _ if part.is_constant() => rounded(part).or_else(|| part.as_call(List).is_none().then(|| part.clone())),
        Kind::Power(base, exponent) if exponent.as_rational().and_then(|r| r.words()).is_some_and(|(_, q)| q <= 2) => {
            Some(with_rounded_parts(base).pow(exponent))
        }
        Kind::Call(RootSum | RootOf, _) => Some(part.clone()),
        Kind::Sum(terms) if part.commutes() => Some(with_rounded_coefficients(terms)),
        _ => None,
    })
}

/// Terms that differ by a constant factor would merge after rounding, so their factors are added first.
fn with_rounded_coefficients(terms: &[Expr]) -> Expr {
    let split = |term: &Expr| {
        let (constant, varying) = Args::partition(term.factors(), &Expr::is_constant);
        (Expr::ordered_product(varying), Expr::ordered_product(constant), term.clone())
    };
    let mut terms: Vec<_> = terms.iter().map(split).collect();
    terms.sort();
    Expr::sum(terms.chunk_by(|a, b| a.0 == b.0).map(|like| {
        let coefficient = || Expr::sum(like.iter().map(|term| term.1.clone()));
        match like {
            [(_, _, term)] => with_rounded_parts(term),
            _ => rounded(&coefficient()).unwrap_or_else(coefficient) * with_rounded_parts(&like[0].0),
        }
    }))
}

fn is_long_double(value: &Expr) -> bool {
    let digits =
        |double: f64| format!("{double:e}").bytes().take_while(|&c| c != b'e').filter(u8::is_ascii_digit).count();
    matches!(value.as_number(), Some(&Number::Float(double)) if digits(double) > MAX_WRITTEN_DIGITS)
}

/// A point at which rounded values are recognised.
struct Site<'a> {
    x: &'a Expr,
    point: Expr,
    /// Whether some terms cancel to rounding but not exactly.
    has_cancelled: bool,
    /// Whether a rounded value was not recognised.
    has_unexplained: bool,
}

/// A term as coefficient·rest. At the point, `rest` is the constant `value` times `common`, which is infinite or symbolic.
struct Term {
    coefficient: Expr,
    is_rounded: bool,
    rest: Expr,
    value: Expr,
    common: Expr,
}

impl Site<'_> {
    fn exact(&mut self, f: &Expr) -> Expr {
        if !f.is_sum() || !f.has(self.x) {
            self.has_unexplained |= is_long_double(f);
            return if f.args().is_empty() { f.with_exact_numbers() } else { f.map(|arg| self.exact(arg)) };
        }
        let mut terms: Vec<Term> = f.terms().iter().map(|term| self.term(term)).collect();
        terms.sort_by(|a, b| a.common.cmp(&b.common));
        terms.chunk_by_mut(|a, b| a.common == b.common).for_each(|like| self.recognise(like));
        self.has_unexplained |= terms.iter().any(|term| term.is_rounded);
        Expr::sum(terms.into_iter().map(|term| term.coefficient * term.rest))
    }

    fn term(&mut self, term: &Expr) -> Term {
        let (coefficient, factors) = term.split_coefficient();
        let coefficient = Expr::from(coefficient.clone());
        let factors: Vec<Expr> = factors.iter().map(|factor| self.exact(factor)).collect();
        let (mut value, mut common) = (Expr::ONE, Expr::ONE);
        for factor in &factors {
            match factor.replace(self.x, &self.point) {
                there if there.is_constant() && !there.is_undefined() => value *= there,
                _ => common *= factor,
            }
        }
        let is_rounded = is_long_double(&coefficient);
        Term { coefficient: coefficient.with_exact_numbers(), is_rounded, rest: Expr::product(factors), value, common }
    }

    /// If the terms cancel to rounding, gives a rounded coefficient the value with which they cancel exactly.
    fn recognise(&mut self, like: &mut [Term]) {
        let size = |value: &Expr| evaluate_complex(value).map_or(f64::NAN, |z| z.norm());
        let total = Expr::sum(like.iter().map(|term| &term.coefficient * &term.value));
        let miss = size(&total);
        let cancels = |term: &Term| miss < CANCELLED * size(&(&term.coefficient * &term.value));
        let is_inexact = miss != 0.0 && like.iter().any(cancels);
        self.has_cancelled |= is_inexact;
        match like.iter_mut().find(|term| term.is_rounded && cancels(term)) {
            Some(term) => {
                let others = (total - &term.coefficient * &term.value).expanded();
                (term.coefficient, term.is_rounded) = (tidy(&(-others / &term.value)), false);
            }
            None => self.has_unexplained |= is_inexact,
        }
    }
}
