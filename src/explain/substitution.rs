//! u = g(x), du = g'(x) dx.

use super::rational::{coefficients, numerator_and_denominator};
use super::teacher::{Plan, Teacher, integral};
use crate::algebra::{common_measure, distribute, together};
use crate::calculus::{Step, differential};
use crate::expr::Function::{Csch, Ln, Sinh, Tan, Tanh};
use crate::expr::{Expr, Function, Kind};
use crate::integrate::inner_parts;

/// A sum to a higher natural power than this is rather substituted than multiplied out.
const MAX_MULTIPLIED_POWER: i64 = 3;

/// The plan for t = u, which turns the integrand into `g`.
pub(super) fn substitution(u: &Expr, x: &Expr, t: &Expr, g: &Expr) -> Plan {
    let choices = vec![(t.clone(), u.clone())];
    let plan = Plan { choices: choices.clone(), back: choices, ..Plan::new("substitution", integral(g, t)) };
    plan.showing([(differential(t), slope(u, x) * differential(x))])
}

/// u' with the secants and cosecants that a table of derivatives has.
pub(super) fn slope(u: &Expr, x: &Expr) -> Expr {
    let plain = u.diff(x);
    let usual = plain.rewrite(&mut |part| match (part.as_power().0.as_unary()?, part.as_power().1.as_i64()?) {
        ((Tan, z), 2) => Some(z.sec().pow(2) - 1),
        ((Tanh, z), 2) => Some(1 - Function::Sech.of(z).pow(2)),
        ((Sinh, z), -2) => Some(Csch.of(z).pow(2)),
        _ => None,
    });
    if usual == plain { plain } else { distribute(&usual, x) }
}

/// `f` with each whole power of `part` as that power of `value`.
fn with_powers(f: &Expr, part: &Expr, value: &Expr, x: &Expr) -> Expr {
    let (base, unit) = part.as_power();
    f.rewrite_outermost(&mut |node| {
        let (own, exponent) = node.as_power();
        if own != base || !node.has(x) {
            return None;
        }
        if node == part {
            return Some(value.clone());
        }
        let (constant, varying) =
            if unit.has(x) { exponent.split_constant_term(x) } else { (Expr::ZERO, exponent.clone()) };
        Some(base.pow(constant) * value.pow((varying / unit).as_i64()?))
    })
}

/// From `part = value`, the equation for what lies one level further inside `part`.
fn unwrapped(part: &Expr, value: &Expr, x: &Expr) -> Option<(Expr, Expr)> {
    let ((term, other_terms), (factor, other_factors)) = (part.split_constant_term(x), part.split_constant_factor(x));
    Some(match part.kind() {
        _ if !term.is_zero() => (other_terms, value - term),
        _ if !factor.is_one() => (other_factors, value / factor),
        Kind::Power(base, n) if n.recip().as_i64().is_some() => (base.clone(), value.pow(n.recip())),
        Kind::Call(Ln, [z]) => (z.clone(), value.exp()),
        Kind::Product(_) => {
            let (above, below) = numerator_and_denominator(part);
            let [offset, slope] = &coefficients(&(above - value * below), x)?[..] else { return None };
            (x.clone(), -offset / slope)
        }
        _ => return None,
    })
}

/// The new integrand for t = u, and its plan. With `inverts`, what is left of x is solved for.
fn changed(f: &Expr, x: &Expr, u: &Expr, t: &Expr, inverts: bool) -> Option<(Expr, Plan)> {
    let (mut part, mut value) = (u.clone(), t.clone());
    let mut g = (f / slope(u, x)).checked().ok()?;
    loop {
        g = with_powers(&g, &part, &value, x);
        if g.has(x) && !g.has_huge_power() {
            g = together(&g).ok().filter(|cancelled| !cancelled.has(x)).unwrap_or(g);
        }
        if !g.has(x) {
            break;
        }
        (part, value) = unwrapped(&part, &value, x).filter(|_| inverts)?;
    }
    // A root whose derivative is no factor is shown solved for its radicand.
    if let Kind::Power(base, n) = part.kind()
        && n.recip().as_i64().is_some_and(|n| n > 1)
        && !f.factors().contains(&base.pow(n - 1))
    {
        (part, value) = (base.clone(), value.pow(n.recip()));
    }
    let mut plan = substitution(u, x, t, &g);
    if part == *x && u.as_linear(x).is_none() {
        let dx = together(&value.diff(t)).ok()? * differential(t);
        plan.working = vec![(part, value), (differential(x), dx)];
    } else if part != *u {
        plan.working.push((part, value));
    }
    Some((g.split_constant_factor(t).1, plan))
}

/// The exponents with which `base` occurs in `f`, outside its own powers.
fn exponents(f: &Expr, base: &Expr, x: &Expr) -> Vec<Expr> {
    let mut found = Vec::new();
    f.rewrite_outermost(&mut |part| {
        (part.as_power().0 == base && part.has(x)).then(|| {
            found.push(part.as_power().1.clone());
            part.clone()
        })
    });
    found
}

/// The inner parts of `f`, and the exponential of which its others are powers.
fn candidates(f: &Expr, x: &Expr) -> Vec<Expr> {
    let growths = exponents(f, &Expr::E, x).into_iter().map(|exponent| exponent.split_constant_term(x).1);
    let mut found = inner_parts(f, x);
    found.extend(common_measure(growths).map(|unit| unit.exp()).filter(|u| u != f && !found.contains(u)));
    found
}

fn is_root_of_compound(u: &Expr, x: &Expr) -> bool {
    matches!(u.kind(), Kind::Power(base, _) if base.has(x) && base != x)
}

/// The plans, the one with the shortest integrand first. That of u = e^(x²) for x·e^(x²) is a constant, and comes last.
fn ranked(mut plans: Vec<(Expr, Plan)>) -> impl Iterator<Item = Plan> {
    plans.sort_by_key(|(g, _)| (g.is_one(), g.size()));
    plans.into_iter().map(|(_, plan)| plan)
}

/// g(u)·u'.
pub(super) fn visible_derivative(teacher: &mut Teacher, f: &Expr, x: &Expr) -> Option<Step> {
    let t = teacher.new_variable();
    let inner = candidates(f, x).into_iter().filter(|u| !is_root_of_compound(u, x));
    let plans = inner.filter_map(|u| changed(f, x, &u, &t, false)).filter(|(g, _)| g.size() < f.size());
    ranked(plans.collect()).find_map(|plan| teacher.follow(f, x, plan))
}

/// The base of a root or of a high power, where that leaves a sum of powers: x·√(x + 1).
pub(super) fn base_of_power(teacher: &mut Teacher, f: &Expr, x: &Expr) -> Option<Step> {
    let t = teacher.new_variable();
    f.factors().iter().map(Expr::as_power).find_map(|(u, n)| {
        if !u.is_sum() || n.has(x) || n.as_i64().is_some_and(|n| (-1..=MAX_MULTIPLIED_POWER).contains(&n)) {
            return None;
        }
        let (g, plan) = changed(f, x, u, &t, true)?;
        let highest = n.as_i64().filter(|n| *n > 0).unwrap_or(i64::MAX);
        let is_easy = |(base, k): (&Expr, &Expr)| {
            *base == t && !k.has(&t)
                || k.as_i64().is_some_and(|k| (1..highest).contains(&k)) && coefficients(base, &t).is_some()
        };
        g.factors().iter().map(Expr::as_power).all(is_easy).then(|| teacher.follow(f, x, plan))?
    })
}

/// g(x^k)·x^(k-1). A quadratic is left to the rules for quadratics.
pub(super) fn power_of_variable(teacher: &mut Teacher, f: &Expr, x: &Expr) -> Option<Step> {
    let k = common_measure(exponents(&(f * x), x, x))?.as_i64()?.checked_abs()?;
    let inner = f.factors().iter().filter(|factor| factor.as_power().0 != x).flat_map(|factor| exponents(factor, x, x));
    if k < 2 || inner.into_iter().all(|n| n.as_i64() == Some(2)) {
        return None;
    }
    let (_, plan) = changed(f, x, &x.pow(k), &teacher.new_variable(), false)?;
    teacher.follow(f, x, plan)
}

/// A root, a logarithm or an exponential as the new variable, although its derivative is no factor.
pub(super) fn solved_for_variable(teacher: &mut Teacher, f: &Expr, x: &Expr) -> Option<Step> {
    let is_root = |part: &Expr| part.has(x) && part.as_power().1.as_rational().is_some_and(|n| !n.is_integer());
    let mut roots = Vec::new();
    for base in f.gather(|part| is_root(part).then(|| part.as_power().0.clone())) {
        let unit = common_measure([Expr::ONE].into_iter().chain(exponents(f, &base, x)));
        roots.extend(unit.map(|unit| base.pow(unit)).filter(|root| !roots.contains(root)));
    }
    let joined = (roots.len() > 1).then(|| Expr::product(roots.iter().cloned()));
    let others = candidates(f, x).into_iter().filter(|u| !is_root(u) && u.as_linear(x).is_none());
    let t = teacher.new_variable();
    let plan = |u: Expr| changed(f, x, &u, &t, true);
    let groups = [joined.into_iter().collect(), roots, others.collect::<Vec<_>>()];
    let mut plans = groups.into_iter().flat_map(|group| ranked(group.into_iter().filter_map(plan).collect()));
    plans.find_map(|plan| teacher.detour(f, x, plan))
}
