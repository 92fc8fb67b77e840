//! Putting doubles into a graph.
//!
//! Along a chain of many steps no bound in doubles shows that digits are kept, and exact numbers may double in length
//! at each. So a graph that becomes a number is evaluated in balls, and one that keeps symbols keeps exact decimals.

use super::{Rule, Substitution};
use crate::budget::{attempt, charge, remaining};
use crate::error::{Error, Result};
use crate::expr::{Expr, Function, Kind};
use crate::numeric::{Complex64, evaluate};

pub(super) fn substitute(how: Substitution, f: &Expr, rules: &[Rule]) -> Result<(Expr, u64)> {
    let is_plain = |rule: &Rule| rule.from.is_symbol() && rule.wildcards.is_empty() && !rule.to.has_infinity();
    let has_doubles = f.has_float() || rules.iter().any(|rule| rule.to.has_float());
    if !has_doubles || f.has_infinity() || !rules.iter().all(is_plain) {
        return how.apply_all(f, rules);
    }
    let symbols = f.symbols();
    let used: Vec<&Rule> = rules.iter().filter(|rule| symbols.binary_search(&rule.from).is_ok()).collect();
    if used.is_empty() {
        return how.apply_all(f, rules);
    }
    if let Some(values) = used.iter().map(|rule| as_double(rule)).collect::<Option<Vec<_>>>()
        && symbols.iter().all(|symbol| values.iter().any(|(own, _)| own == symbol))
    {
        match evaluated(f, &values) {
            Err(Error::NotNumeric(_)) => {}
            outcome => return Ok((outcome?, symbols.len() as u64)),
        }
    }
    let decimals: Vec<_> = rules.iter().map(|rule| Rule::new(&rule.from, rule.to.with_exact_numbers())).collect();
    let (exact, count) = how.apply_all(&f.with_exact_numbers(), &decimals)?;
    let rounded = exact.is_constant().then(|| attempt(remaining() / 2, || evaluated(&exact, &[])).flatten().ok());
    Ok((rounded.flatten().unwrap_or(exact), count))
}

/// The symbol and its value, if a double spells that.
fn as_double(rule: &Rule) -> Option<(Expr, Complex64)> {
    let double = Some(rule.to.as_number()?.to_f64()).filter(|double| double.is_finite())?;
    let is_spelled = Expr::from(double).with_exact_numbers() == rule.to.with_exact_numbers();
    is_spelled.then(|| (rule.from.clone(), double.into()))
}

fn evaluated(f: &Expr, values: &[(Expr, Complex64)]) -> Result<Expr> {
    if matches!(f.kind(), Kind::Matrix { .. } | Kind::Call(Function::List | Function::Equation, _)) {
        charge(1);
        return Ok(f.with_args(f.args().iter().map(|entry| evaluated(entry, values)).collect::<Result<_>>()?));
    }
    evaluate(f, values).map(|z| Expr::from(z.re) + Expr::from(z.im) * Expr::I)
}
