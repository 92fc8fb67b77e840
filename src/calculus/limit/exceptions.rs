//! The values of the parameters at which a limit is not the one for parameters in general position.

use crate::calculus::cases::conditional;
use crate::decide::{Facts, divisors, vanishing_factors};
use crate::expr::{Expr, Function};
use crate::solve::isolate;

/// The irreducible factors of `provisos` that can vanish where the unevaluated limit `problem` still has a meaning.
pub(super) fn open_factors(problem: &Expr, provisos: &[Expr]) -> Vec<Expr> {
    let is_of_parameters = |u: &Expr| u.symbols().iter().all(|symbol| problem.has(symbol));
    let mut open = vanishing_factors(provisos);
    open.retain(|u| is_of_parameters(u) && !Facts::default().is_never_zero(u));
    if !open.is_empty() {
        let given: Vec<_> = divisors(problem).iter().flat_map(Expr::factors).cloned().collect();
        let given = vanishing_factors(&given);
        open.retain(|u| !given.contains(u));
    }
    open
}

/// `value`, with a condition for each of the `open` factors at whose zero `solve` gives another limit or none.
pub(super) fn with_exceptions(problem: &Expr, value: &Expr, open: &[Expr], solve: &dyn Fn(&Expr) -> Expr) -> Expr {
    let facts = Facts::default();
    let exception = |factor: &Expr| {
        let Some((symbol, root)) = isolate(factor) else { return Some(problem.clone()) };
        let is_impossible = symbol.is_integer() && root.as_rational().is_some() && !root.is_integer();
        let point = [(symbol, root)];
        let (f, limit_point) = (&problem.args()[0], &problem.args()[2]);
        let parts = [f, limit_point].into_iter().filter(|part| !part.has_infinity());
        if is_impossible || parts.into_iter().any(|part| facts.is_defined_at(part, &point).is_no()) {
            return None;
        }
        let (own, general) = (solve(&problem.replace_all(&point)), value.replace_all(&point));
        if own.is_undefined() {
            return Some(problem.clone());
        }
        let is_same =
            own == general || facts.is_defined_at(value, &point).is_yes() && facts.vanishes(&(&own - general)).is_yes();
        (!is_same).then_some(own)
    };
    let (conditions, limits): (Vec<_>, Vec<_>) =
        open.iter().filter_map(|factor| Some((Function::IsNonzero.of(factor), exception(factor)?))).unzip();
    conditional([(value.clone(), conditions)], if let [only] = &limits[..] { only } else { problem })
}
