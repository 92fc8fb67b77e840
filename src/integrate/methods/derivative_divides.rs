//! Integrands of the form g(u)·u' (Moses, *Symbolic Integration*, 1967).

use super::features::{ANY, BARE};
use super::substitution::Change;
use super::{Form, Method, method, table};
use crate::algebra::Ring;
use crate::calculus::{Operation, Step};
use crate::expr::Function::{Cos, Ln, Sin};
use crate::expr::{Expr, Kind};
use crate::integrate::Integrator;

pub(crate) const VISIBLE_DERIVATIVE: Method =
    method("substitution", ANY, ANY, visible).without_algebra().only_on(Form::Product);
pub(crate) const HIDDEN_DERIVATIVE: Method = method("substitution", ANY.without(BARE), ANY, general);

/// c·op(u)·u' for an operation of the table, seen without any algebra.
pub(crate) fn visible(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let Kind::Product(factors) = f.kind() else { return None };
    let largest = factors.iter().map(Expr::size).max()?;
    for (k, factor) in factors.iter().enumerate().filter(|(_, factor)| 4 * factor.size() >= largest) {
        let inner = table::argument(factor, x);
        let itself = matches!(factor.kind(), Kind::Call(..) | Kind::Symbol(..) | Kind::Sum(_)).then_some(factor);
        let others = || factors[..k].iter().chain(&factors[k + 1..]);
        // The derivative of a polynomial accounts for one polynomial factor of the next lower degree only.
        let may_divide = |u: &&Expr| match plain_degree(u, x) {
            Some(n) => factors.len() == 2 && plain_degree(&factors[1 - k], x) == Some(n - 1),
            None => may_be_slope(others(), u, x),
        };
        for u in inner.into_iter().chain(itself).filter(may_divide) {
            let rest = Expr::ordered_product(others().cloned().collect());
            let Some(constant) = constant_ratio(&rest, &u.diff(x), x) else { continue };
            let Some(answer) = (if u == factor { Some(u.pow(2) / 2) } else { table::by_argument(factor, u) }) else {
                continue;
            };
            if it.is_recording() {
                let t = Change::to(u, f, x).variable;
                let g = &constant * factor.replace(u, &t);
                it.choose(|| (t.clone(), u.clone()));
                it.reduces_to(|| g.integral(&t));
                it.took(|| Step::new(Operation::Integral, "table", &g, &t, &(&constant * answer.replace(u, &t))));
            }
            return Some(constant * answer);
        }
    }
    None
}

/// False only if the product of `factors` is plainly no multiple of u'. That spares building u'.
fn may_be_slope<'a>(mut factors: impl Iterator<Item = &'a Expr>, u: &Expr, x: &Expr) -> bool {
    match u.as_unary() {
        // The slope of a sine or cosine has the other as a factor, to the first power.
        Some((function @ (Sin | Cos), angle)) if !angle.has_wave() => {
            factors.any(|factor| factor.as_unary() == Some((if function == Sin { Cos } else { Sin }, angle)))
        }
        // That of a circular or hyperbolic function has one of them, and that of the other elementary ones has none.
        Some((function, _)) if function.sine_cosine_exponents().is_some() => factors.any(Expr::has_wave),
        Some((function, z)) if z == x && (function == Ln || function.is_inverse()) => !factors.any(Expr::has_call),
        _ => u.has_call() || !factors.any(|factor| factor.as_power().0.as_unary().is_some()),
    }
}

/// The degree of a sum of constants times natural powers of `x`.
fn plain_degree(u: &Expr, x: &Expr) -> Option<i64> {
    let mut degree = 0;
    for (base, exponent) in u.terms().iter().flat_map(Expr::factors).filter(|factor| factor.has(x)).map(Expr::as_power)
    {
        degree = degree.max(exponent.as_i64().filter(|n| base == x && *n > 0)?);
    }
    Some(degree)
}

/// a/b, if it is plainly free of `x`: the factors cancel, but for two sums with proportional terms.
pub(crate) fn constant_ratio(a: &Expr, b: &Expr, x: &Expr) -> Option<Expr> {
    let varying = |value: &'_ Expr| value.factors().iter().filter(|factor| factor.has(x)).count();
    // Only a sum can cancel against another base.
    let has_partner = |factor: &Expr| {
        let (base, n) = factor.as_power();
        let is_alike =
            |(own, m): (&Expr, &Expr)| own == base && n.as_number().zip(m.as_number()).is_none_or(|(n, m)| n == m);
        factor.is_sum() || !factor.has(x) || b.factors().iter().map(Expr::as_power).any(is_alike)
    };
    if varying(a) != varying(b) || b.is_zero() || !a.factors().iter().all(has_partner) {
        return None;
    }
    let (constant, rest) = (a / b).split_constant_factor(x);
    match rest.factors() {
        [one] if one.is_one() => Some(constant),
        [p, q] => {
            let (above, below) = if p.is_sum() { (p, q.recip()) } else { (q, p.recip()) };
            let ratio = &above.terms()[0] / &below.terms()[0];
            let proportional = above.is_sum() && !ratio.has(x) && below.map_terms(|term| term * &ratio) == *above;
            proportional.then(|| constant * ratio)
        }
        _ => None,
    }
}

/// Substitutes any subexpression u for which f/u' is a function of u, innermost first.
pub(crate) fn general(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    inner_parts(f, x).iter().find_map(|u| by_subexpression(it, f, x, u))
}

/// The arguments of functions, the exponents, the bases of powers, and the functions themselves; the smallest first.
pub(crate) fn inner_parts(f: &Expr, x: &Expr) -> Vec<Expr> {
    let mut candidates = Vec::new();
    collect_candidates(f, x, true, &mut candidates);
    candidates.sort_by_key(Expr::size);
    candidates.retain(|u| u != x && u != f);
    candidates
}

fn collect_candidates(f: &Expr, x: &Expr, is_operand: bool, found: &mut Vec<Expr>) {
    if !f.has(x) {
        return;
    }
    let is_arithmetic = matches!(f.kind(), Kind::Sum(_) | Kind::Product(_));
    let is_integer_power = matches!(f.kind(), Kind::Power(_, exponent) if exponent.as_i64().is_some());
    if !(is_operand && (is_arithmetic || is_integer_power)) && !found.contains(f) {
        found.push(f.clone());
    }
    f.args().iter().for_each(|arg| collect_candidates(arg, x, is_arithmetic, found));
}

fn by_subexpression(it: &mut Integrator, f: &Expr, x: &Expr, u: &Expr) -> Option<Expr> {
    let change = Change::to(u, f, x);
    let t = change.variable.clone();
    let slope = u.diff(x);
    if slope.is_zero() {
        return None;
    }
    let mut g = f.replace(u, &t) / slope.replace(u, &t);
    if g.has(x) {
        g = eliminate(&g, x, u, &t)?;
    }
    // A linear change that simplifies nothing would be undone and redone without end.
    if !slope.has(x) && g.split_constant_factor(&t).1.size() >= f.size() {
        return None;
    }
    change.integrate(it, &g)
}

/// `g` without `x`: by cancelling, or by solving t = u for a part of u that occurs linearly.
fn eliminate(g: &Expr, x: &Expr, u: &Expr, t: &Expr) -> Option<Expr> {
    let cancelled = |g: &Expr| {
        let mut ring = Ring::new(x);
        let value = ring.fraction(g);
        (!value.has(0) && ring.kernels(&value).is_empty()).then(|| ring.expr(&value))
    };
    cancelled(g).or_else(|| {
        let (offset, varying) = u.split_constant_term(x);
        let solved = varying.terms().iter().filter(|_| u.is_sum() || u.factors().len() > 1).find_map(|term| {
            let (scale, part) = term.split_constant_factor(x);
            let value = (t - &offset - (&varying - term)) / scale;
            cancelled(&g.replace(&part, &value)).filter(|_| part != *u)
        });
        solved.filter(|solved| !solved.has(x))
    })
}
