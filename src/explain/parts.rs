//! ∫u dv = u·v - ∫v du.

use super::rational::coefficients;
use super::substitution::slope;
use super::teacher::{Plan, Teacher, integral};
use crate::algebra::{factor, shortest};
use crate::calculus::{Step, differential};
use crate::expr::Function::{Cos, Ln, Sin};
use crate::expr::{Domain, Expr, Function};

/// Chooses u in the order logarithm or inverse function, polynomial, sine or cosine; an exponential is never chosen.
pub(super) fn by_priority(teacher: &mut Teacher, f: &Expr, x: &Expr) -> Option<Step> {
    let product_of =
        |test: &dyn Fn(&Expr) -> bool| Expr::product(f.factors().iter().filter(|factor| test(factor)).cloned());
    let natural_base = |factor: &Expr| (factor.as_power().1.as_i64() > Some(0)).then(|| factor.as_power().0.clone());
    let is_call = |base: &Expr, test: fn(Function) -> bool| base.as_unary().is_some_and(|(function, _)| test(function));
    let is_exponential = |factor: &Expr| !factor.as_power().0.has(x) && factor.as_power().1.as_linear(x).is_some();

    let logarithmic =
        product_of(&|factor| natural_base(factor).is_some_and(|base| is_call(&base, |g| g == Ln || g.is_inverse())));
    if logarithmic.has(x) {
        return by_parts(teacher, f, x, &logarithmic);
    }
    let polynomial = product_of(&|factor| natural_base(factor).is_some_and(|base| coefficients(&base, x).is_some()));
    if polynomial.has(x) && polynomial != *f {
        let is_integrated =
            |factor: &Expr| is_exponential(factor) || factor.as_power().0.as_unary().is_some() && factor.has_wave();
        return (f / &polynomial).factors().iter().all(is_integrated).then(|| by_parts(teacher, f, x, &polynomial))?;
    }
    let wave = product_of(&|factor| !is_exponential(factor));
    let returns = wave != *f && is_call(&wave, |g| matches!(g, Sin | Cos)) && wave.args()[0].as_linear(x).is_some();
    returns.then(|| by_parts(teacher, f, x, &wave))?
}

/// dv is a power in the denominator, as in x·e^x/(x + 1)².
pub(super) fn integrated_denominator(teacher: &mut Teacher, f: &Expr, x: &Expr) -> Option<Step> {
    let is_steep = |(base, n): (&Expr, &Expr)| base.as_linear(x).is_some() && n.as_i64().is_some_and(|n| n < -1);
    let dv = f.factors().iter().find(|factor| is_steep(factor.as_power()))?;
    by_parts(teacher, f, x, &(f / dv))
}

fn by_parts(teacher: &mut Teacher, f: &Expr, x: &Expr, u: &Expr) -> Option<Step> {
    let (dv, du) = (f / u, slope(u, x));
    let finding_v = teacher.solve(&dv, x).filter(|step| !step.result.has_pending())?;
    let v = finding_v.result.clone();
    let product = &v * &du;
    let rest = factor(&product).map_or_else(|_| product.clone(), |factored| shortest(product.clone(), factored));
    let [first, second] = names(f);
    let plan = Plan {
        choices: vec![(first.clone(), u.clone()), (differential(&second), dv)],
        working: vec![(differential(&first), du * differential(x)), (second, v.clone())],
        steps: if is_seen_at_once(&finding_v) { Vec::new() } else { vec![finding_v] },
        ..Plan::new("parts", u * v - integral(&rest, x))
    };
    teacher.follow(f, x, plan)
}

/// Whether the integral is in the table, but for a linear argument.
fn is_seen_at_once(step: &Step) -> bool {
    let is_linear = matches!(&step.choices[..], [(_, u)] if u.as_linear(&step.variable).is_some());
    step.steps.is_empty() || is_linear && step.steps.iter().all(|next| next.steps.is_empty())
}

/// u and v, or other names if the integrand has these.
fn names(f: &Expr) -> [Expr; 2] {
    let usual = [["u", "v"], ["U", "V"]].map(|pair| pair.map(Expr::symbol));
    usual.into_iter().find(|pair| !pair.iter().any(|name| f.has(name))).unwrap_or_else(|| {
        let first = Expr::fresh_symbol(&[f], Domain::Plain);
        let second = Expr::fresh_symbol(&[f, &first], Domain::Plain);
        [first, second]
    })
}
