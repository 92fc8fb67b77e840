//! A quadratic under a root or in a denominator: completing the square, and trigonometric substitution.

use super::rational::coefficients;
use super::substitution::substitution;
use super::teacher::{Plan, Teacher, integral};
use crate::algebra::distribute;
use crate::calculus::{Step, differential};
use crate::expr::{Expr, Function};

/// a·x² + b·x + c.
pub(super) struct Quadratic {
    pub a: Expr,
    pub b: Expr,
    pub c: Expr,
}

impl Quadratic {
    pub(super) fn of(f: &Expr, x: &Expr) -> Option<Quadratic> {
        let [c, b, a] = coefficients(f, x).filter(|_| f.factors().iter().any(Expr::is_sum))?.try_into().ok()?;
        Some(Quadratic { a, b, c })
    }
}

/// One of the two square roots: that of 4·a² is 2·a.
pub(super) fn square_root(square: &Expr) -> Expr {
    let half =
        |factor: &Expr| factor.as_power().1.as_i64().filter(|n| n % 2 == 0).map(|n| factor.as_power().0.pow(n / 2));
    let outside = Expr::product(square.factors().iter().filter_map(half));
    (square / outside.pow(2)).sqrt() * outside
}

pub(super) fn quadratic(teacher: &mut Teacher, f: &Expr, x: &Expr) -> Option<Step> {
    let is_hard = |n: &Expr| n.as_i64().is_none_or(|n| n < 0) && (2 * n).as_i64().is_some();
    let mut bases = f.gather(|part| {
        Some(part.as_power()).filter(|(base, n)| base.has(x) && is_hard(n)).map(|(base, n)| (base.clone(), n.clone()))
    });
    bases.sort_by_key(|(_, n)| n.as_i64().is_some());
    let (base, n, quadratic) = bases.iter().find_map(|(base, n)| Some((base, n, Quadratic::of(base, x)?)))?;
    if !quadratic.b.is_zero() {
        let plan = completed_square(f, x, base, &quadratic, &teacher.new_variable());
        return teacher.detour(f, x, plan);
    }
    let angle = Some(Expr::symbol("theta")).filter(|theta| !f.has(theta)).unwrap_or_else(|| teacher.new_variable());
    let plans = triangle(f, x, base, &quadratic, &angle).filter(|_| n.as_i64() != Some(-1))?;
    plans.into_iter().find_map(|plan| teacher.detour(f, x, plan))
}

pub(super) fn completed_square(f: &Expr, x: &Expr, base: &Expr, Quadratic { a, b, c }: &Quadratic, t: &Expr) -> Plan {
    let (shift, rest) = (b / (2 * a), c - b.pow(2) / (4 * a));
    let moved = |part: &Expr| match part {
        _ if part == base => Some(a * t.pow(2) + &rest),
        _ => part.as_linear(x).filter(|_| part.has(x)).map(|_| distribute(&part.replace(x, &(t - &shift)), t)),
    };
    let u = x + &shift;
    let mut plan = substitution(&u, x, t, &f.rewrite_outermost(&mut { moved }));
    plan.working.insert(0, (base.clone(), a * u.pow(2) + rest));
    Plan { method: "complete the square", ..plan }
}

/// x = r·sin θ, r·tan θ or r·sec θ for the root of `base`. The way back reads the ratios off a right triangle. The
/// usual inverse function for θ holds for one sign of r only, so a second plan has the arctangent.
fn triangle(f: &Expr, x: &Expr, base: &Expr, Quadratic { a, c, .. }: &Quadratic, angle: &Expr) -> Option<Vec<Plan>> {
    let magnitude = |value: &Expr| square_root(&if value.looks_negative() { -value } else { value.clone() });
    let (scale, constant, root) = (magnitude(a), magnitude(c), base.sqrt());
    let leg = &scale * x;
    let (ratio, of_root, [opposite, adjacent, hypotenuse]) = match (a.looks_negative(), c.looks_negative()) {
        (true, false) => (Function::Sin, angle.cos(), [&leg, &root, &constant]),
        (false, false) => (Function::Tan, angle.sec(), [&leg, &constant, &root]),
        (false, true) => (Function::Sec, angle.tan(), [&root, &constant, &leg]),
        (true, true) => return None,
    };
    let (value, of_root) = (&constant / &scale * ratio.of(angle), &constant * of_root);
    let slope = super::substitution::slope(&value, angle);
    let g = f.rewrite_outermost(&mut |part| match part.as_power() {
        (own, n) if own == base => Some(of_root.pow((2 * n).as_i64()?)),
        _ => (part == x).then(|| value.clone()),
    }) * &slope;
    let sides = [
        opposite / hypotenuse,
        adjacent / hypotenuse,
        opposite / adjacent,
        adjacent / opposite,
        hypotenuse / adjacent,
        hypotenuse / opposite,
    ];
    let arcsine = (ratio == Function::Sin).then(|| sides[0].asin());
    let plan = |inverse: Expr| Plan {
        choices: vec![(x.clone(), value.clone())],
        working: vec![(differential(x), &slope * differential(angle)), (root.clone(), of_root.clone())],
        back: Function::ratios(false)
            .iter()
            .map(|ratio| ratio.of(angle))
            .zip(sides.clone())
            .chain([(angle.clone(), inverse)])
            .collect(),
        ..Plan::new("trigonometric substitution", integral(&g, angle))
    };
    Some(arcsine.into_iter().chain([sides[2].atan()]).map(plan).collect())
}
