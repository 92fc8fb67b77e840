//! Quotients of polynomials: long division and partial fractions.

use super::radicals::{Quadratic, completed_square, square_root};
use super::teacher::{Plan, Teacher, integral, termwise};
use crate::algebra::{apart, cancel, distribute, factor, together};
use crate::calculus::Step;
use crate::expr::{Expr, Kind};

/// The highest degree of a polynomial that is written out.
const MAX_DEGREE: i64 = 64;
/// The names of the unknown coefficients. Their number limits the degree of a denominator.
const LETTERS: &str = "ABCDEFGHJKLMNPQR";

/// A bound on the degree, if `f` is a polynomial in `x`.
fn degree(f: &Expr, x: &Expr) -> Option<i64> {
    let bound = match f.kind() {
        _ if !f.has(x) => 0,
        _ if f == x => 1,
        Kind::Sum(terms) => terms.iter().try_fold(0, |most, term| Some(degree(term, x)?.max(most)))?,
        Kind::Product(factors) => factors.iter().map(|factor| degree(factor, x)).sum::<Option<_>>()?,
        Kind::Power(base, n) => degree(base, x)?.checked_mul(n.as_i64().filter(|n| *n > 0)?)?,
        _ => return None,
    };
    (bound <= MAX_DEGREE).then_some(bound)
}

/// The coefficients of a polynomial, from the constant one up.
pub(super) fn coefficients(f: &Expr, x: &Expr) -> Option<Vec<Expr>> {
    let mut found = vec![Expr::ZERO; degree(f, x)? as usize + 1];
    for term in distribute(f, x).terms() {
        let (constant, power) = term.split_constant_factor(x);
        *found.get_mut(degree(&power, x)? as usize)? += constant;
    }
    while found.len() > 1 && found.last().is_some_and(Expr::is_zero) {
        found.pop();
    }
    Some(found)
}

pub(super) fn numerator_and_denominator(f: &Expr) -> (Expr, Expr) {
    let below =
        Expr::product(f.factors().iter().filter(|factor| factor.as_power().1.looks_negative()).map(Expr::recip));
    (f * &below, below)
}

pub(super) fn is_rational(f: &Expr, x: &Expr) -> bool {
    match f.kind() {
        _ if f == x || !f.has(x) => true,
        Kind::Sum(args) | Kind::Product(args) => args.iter().all(|arg| is_rational(arg, x)),
        Kind::Power(base, n) => {
            n.as_i64().is_some_and(|n| n.unsigned_abs() <= MAX_DEGREE as u64) && is_rational(base, x)
        }
        _ => false,
    }
}

pub(super) fn rational_function(teacher: &mut Teacher, f: &Expr, x: &Expr) -> Option<Step> {
    let (above, below) = numerator_and_denominator(f);
    if !is_rational(f, x) || below.factors().iter().all(|factor| !factor.as_power().0.is_sum()) {
        return None;
    }
    let plan = match coefficients(&above, x).zip(coefficients(&below, x)) {
        None => Plan::new("common denominator", integral(&together(f).ok()?, x)),
        Some((top, bottom)) if top.len() >= bottom.len() => long_division(&above, &below, x)?,
        Some((top, bottom)) => partial_fractions(f, &below, x)
            .or_else(|| over_quadratic(f, below.as_power().0, x, teacher))
            .or_else(|| over_even_quartic(f, top, &bottom, x))?,
    };
    teacher.follow(f, x, plan)
}

fn long_division(above: &Expr, below: &Expr, x: &Expr) -> Option<Plan> {
    let terms = apart(&(above / below), x).ok()?;
    let quotient = Expr::sum(terms.terms().iter().filter(|term| degree(term, x).is_some()).cloned());
    let remainder = (above - &quotient * below).expanded();
    let remainder = if coefficients(&remainder, x)?.len() < coefficients(below, x)?.len() {
        remainder
    } else {
        cancel(&remainder).ok()?
    };
    let rest = if remainder.is_zero() { Expr::ZERO } else { integral(&(&remainder / below), x) };
    let plan = Plan::new("long division", termwise(&quotient, x) + rest);
    Some(plan.showing([(above / below, quotient + remainder / below)]))
}

fn letters(f: &Expr) -> impl Iterator<Item = Expr> {
    LETTERS.split_inclusive(|_| true).map(Expr::symbol).filter(|letter| !f.has(letter))
}

fn partial_fractions(f: &Expr, below: &Expr, x: &Expr) -> Option<Plan> {
    let factored = factor(f).ok()?;
    let (above, own_below) = numerator_and_denominator(&factored.split_constant_factor(x).1);
    let factoring = (below.clone(), factor(below).ok()?);
    let mut terms = apart(f, x).ok()?.terms().to_vec();
    if terms.len() == 1 {
        let is_simpler = degree(own_below.as_power().0, x) < degree(below.as_power().0, x);
        return is_simpler.then(|| Plan::new("factor", integral(&factored, x)).showing([factoring]));
    }
    let (mut names, mut values) = (letters(f), Vec::new());
    let mut fractions = Vec::new();
    for (base, order) in own_below.factors().iter().map(Expr::as_power) {
        let count = coefficients(base, x)?.len() - 1;
        for power in (1..=order.as_i64()?).map(|k| base.pow(k)) {
            // The lower powers have taken their terms, so those that this one clears are its own.
            let cleared = |term: &Expr| coefficients(&cancel(&(term * &power)).ok()?, x);
            let own = Expr::sum(terms.extract_if(.., |term| cleared(term).is_some()));
            let known = cleared(&own)?;
            let mut numerator = Expr::ZERO;
            for k in (0..count).rev() {
                let name = names.next()?;
                numerator += &name * x.pow(k as i64);
                values.push((name, known.get(k).cloned().unwrap_or(Expr::ZERO)));
            }
            fractions.push(numerator / power);
        }
    }
    let (ansatz, after) =
        (Expr::sum(fractions.iter().cloned()), Expr::sum(fractions.iter().map(|g| g.replace_all(&values))));
    let cleared = (factored.split_constant_factor(x).0 * above, ansatz.map_terms(|fraction| fraction * &own_below));
    let plan = Plan::new("partial fractions", termwise(&after, x));
    Some(plan.showing([factoring, (f.clone(), ansatz), cleared]).showing(values))
}

/// For a quadratic without rational roots: its square is completed, and 1/(x² - c) is split at the roots of c.
fn over_quadratic(f: &Expr, below: &Expr, x: &Expr, teacher: &Teacher) -> Option<Plan> {
    let quadratic = Quadratic::of(below, x)?;
    if !quadratic.b.is_zero() {
        return Some(completed_square(f, x, below, &quadratic, &teacher.new_variable()));
    }
    let Quadratic { a, c, .. } = Some(quadratic).filter(|_| *f == below.recip())?;
    let root = square_root(&(-c / &a));
    let ([first, second], mut names) = ([x - &root, x + &root], letters(f));
    let (p, q, value) = (names.next()?, names.next()?, (2 * &a * root).recip());
    let ansatz = &p / &first + &q / &second;
    let values = [(p, value.clone()), (q, -value)];
    let plan = Plan::new("partial fractions", termwise(&ansatz.replace_all(&values), x));
    Some(plan.showing([(below.clone(), a * first * second), (f.clone(), ansatz)]).showing(values))
}

/// x⁴ + p·x² + r² = (x² + s·x + r)·(x² - s·x + r), where s² = 2r - p is positive. The polynomials are given by their
/// coefficients.
fn over_even_quartic(f: &Expr, mut top: Vec<Expr>, bottom: &[Expr], x: &Expr) -> Option<Plan> {
    let [constant, linear, square, cubic, lead] = bottom else { return None };
    let r = square_root(&(constant / lead));
    let s = square_root(&Some(2 * &r - square / lead).filter(|square| r.is_positive() && square.is_positive())?);
    top.resize(4, Expr::ZERO);
    let [n0, n1, n2, n3] = [0, 1, 2, 3].map(|k| &top[k] / lead);
    let (slopes, offsets) = ((n2 - &n0 / &r) / &s, (n1 - &r * &n3) / &s);
    let values =
        [&n3 - &slopes, &n0 / &r - &offsets, n3 + slopes, n0 / &r + offsets].map(|twice| (twice / 2).expanded());
    let values: Vec<(Expr, Expr)> = letters(f).zip(values).collect();
    let [(a, _), (b, _), (c, _), (d, _)] = &values[..] else { return None };
    let [first, second] = [1, -1].map(|sign| x.pow(2) + sign * &s * x + &r);
    let ansatz = (a * x + b) / &first + (c * x + d) / &second;
    let plan = Plan::new("partial fractions", termwise(&ansatz.replace_all(&values), x));
    let factoring = (numerator_and_denominator(f).1, lead * first * second);
    (linear.is_zero() && cubic.is_zero()).then(|| plan.showing([factoring, (f.clone(), ansatz)]).showing(values))
}
