//! The integrals that a student knows by heart.

use super::radicals::{Quadratic, square_root};
use super::teacher::{Plan, Teacher};
use super::trigonometric::Monomial;
use crate::calculus::Step;
use crate::expr::{Expr, Function};

pub(super) fn basic_integral(teacher: &mut Teacher, f: &Expr, x: &Expr) -> Option<Step> {
    let plan = match f.as_power() {
        (base, n) if base == x && n.as_i64() == Some(-1) => {
            Plan::new("table", if teacher.real { x.abs() } else { x.clone() }.ln())
        }
        (base, n) if base == x && !n.has(x) => Plan::new("power rule", x.pow(n + 1) / (n + 1)),
        (base, n) if n == x && !base.has(x) => Plan::new("table", f / base.ln()),
        _ => of_wave(f, x).or_else(|| inverse_function(f, x))?,
    };
    teacher.follow(f, x, plan)
}

fn of_wave(f: &Expr, x: &Expr) -> Option<Plan> {
    let monomial = Monomial::of(f, x)?;
    let ([sin, cos, tan, cot, sec, csc], sign) = (monomial.ratios(x), monomial.sign());
    let (usual, answer) = match (monomial.sine, monomial.cosine) {
        (1, 0) => (sin, -sign * cos),
        (0, 1) => (cos, sin),
        (0, -2) => (sec.pow(2), tan),
        (-2, 0) => (csc.pow(2), -cot),
        (1, -2) => (&sec * tan, sign * sec),
        (-2, 1) => (&csc * cot, -csc),
        _ => return None,
    };
    Some(Plan::new("table", answer).showing([(f.clone(), usual)]))
}

/// 1/(x² + a²) and 1/√(1 - x²).
fn inverse_function(f: &Expr, x: &Expr) -> Option<Plan> {
    let (base, n) = f.as_power();
    let Quadratic { a, c, .. } = Quadratic::of(base, x).filter(|quadratic| quadratic.b.is_zero())?;
    if *n == Expr::ratio(-1, 2) && *base == 1 - x.pow(2) {
        return Some(Plan::new("table", x.asin()));
    }
    let square = &c / &a;
    if n.as_i64() != Some(-1) || !square.is_sum() && square.looks_negative() || c.is_zero() {
        return None;
    }
    let formula = |root: &Expr| Function::Atan.of(&(x / root)) / root;
    let root = square_root(&square);
    let name = if f.has(&Expr::symbol("a")) { Expr::fresh_symbol(&[f], Default::default()) } else { Expr::symbol("a") };
    let working = [((x.pow(2) + name.pow(2)).recip().integral(x), formula(&name)), (name, root.clone())];
    Some(Plan::new("table", formula(&root) / a).showing(working.into_iter().filter(|_| !root.is_one())))
}
