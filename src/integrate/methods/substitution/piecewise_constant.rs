//! Powers of products inside a sum or a function, made plain by a locally constant factor.

use crate::expr::{Domain, Expr, Function, Kind};
use crate::integrate::Integrator;

/// Writes (c·x^n)^p as K·x^(np) and abs(u) as K·u, integrates with K as a parameter, and restores K.
pub(crate) fn piecewise_constant(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let mut constants: Vec<(Expr, Expr)> = Vec::new();
    let g = f.rewrite(&mut |part| {
        let (plain, quotient) = match part.kind() {
            Kind::Power(base, exponent) if base.has(x) && !exponent.has(x) && exponent.as_i64().is_none() => {
                let varying = base.split_constant_factor(x).1;
                let (inner, n) = Some(varying.as_power())
                    .filter(|(inner, n)| inner != &base && !n.has(x) && inner.as_linear(x).is_some())?;
                let plain = inner.pow((n * exponent).distributed());
                (plain.clone(), part / plain)
            }
            Kind::Call(Function::Abs, [u]) if u.has(x) && u.is_real() => (u.clone(), u.sign()),
            Kind::Call(Function::Sign, [u]) if u.has(x) && u.is_real() => (Expr::ONE, part.clone()),
            _ => return None,
        };
        if !constants.iter().any(|(_, known)| *known == quotient) {
            let taken: Vec<&Expr> = constants.iter().map(|(symbol, _)| symbol).chain([f]).collect();
            let domain = if quotient.is_real() { Domain::Real } else { Domain::Complex };
            constants.push((Expr::fresh_symbol(&taken, domain), quotient.clone()));
        }
        constants.iter().find(|(_, known)| *known == quotient).map(|(symbol, _)| symbol * plain)
    });
    constants.first()?;
    constants.iter().for_each(|equation| it.choose(|| equation.clone()));
    let answer = it.integrate(&g, x)?;
    // A later constant may hold an earlier one.
    Some(constants.iter().rev().fold(answer, |answer, (symbol, value)| answer.replace(symbol, value)))
}
