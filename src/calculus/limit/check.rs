//! The numeric check of a limit. It shares nothing with the expansions, and can only refute.
//!
//! The function is evaluated at three points beyond the scale of its constants. A limit is refuted if the values have
//! settled elsewhere, and no part of the function is still on its way to taking over, as ln ln x is in ln ln x - 100.

use super::direction_of;
use crate::budget::attempt;
use crate::expr::{Domain, Expr, Function, Kind};
use crate::numeric::{Complex64, decades, evaluate};

/// The powers of ten by which the points lie beyond the problem's scale. The second step is twice the first.
const DEPTHS: [i64; 3] = [4, 8, 16];
/// Past this scale, in powers of ten, doubles do not hold small powers of the points.
const MAX_DECADES: i64 = 60;
/// How much values that settle must slow down in one step. 1/sqrt(t) does, 1/ln t does not.
const SLOWDOWN: f64 = 20.0;
/// The factor by which one size is far from another.
const FAR: f64 = 1e3;
/// A check that costs more than this says nothing.
const CHECK_WORK: u64 = 400_000;

/// Whether `f`, whose only symbol is `t`, is seen not to tend to `limit` as `t` grows.
pub(super) fn refutes(f: &Expr, t: &Expr, limit: &Expr) -> bool {
    let scale = decades(f);
    let has_operation = |function| (Function::Derivative..=Function::Limit).contains(&function);
    if scale > MAX_DECADES || f.calls(has_operation) {
        return false;
    }
    let tail = Tail { t: t.clone(), points: DEPTHS.map(|depth| 10f64.powi((scale + depth) as i32).into()) };
    // This map takes the infinities to their directions.
    let bounded = |value: &Expr| value / (1 + value.abs());
    let target = if limit.has_infinity() { direction_of(limit) } else { bounded(limit) };
    let gap = bounded(f) - target;
    attempt(CHECK_WORK, || tail.stays_off_zero(&gap) == Some(true) && !f.any(&mut |part| !tail.is_mature(part)))
        .unwrap_or(false)
}

struct Tail {
    t: Expr,
    points: [Complex64; 3],
}

impl Tail {
    fn value(&self, g: &Expr, k: usize) -> Option<Complex64> {
        evaluate(g, &[(self.t.clone(), self.points[k])]).ok()
    }

    fn stays_off_zero(&self, gap: &Expr) -> Option<bool> {
        let middle = self.value(gap, 1).filter(|value| value.norm() > 0.0)?;
        let last = self.value(gap, 2)?;
        Some(FAR * (last - middle).norm() < last.norm() && self.settles(gap)?)
    }

    /// The steps are evaluated as differences, which shows a drift too slow for doubles.
    fn settles(&self, g: &Expr) -> Option<bool> {
        let later = Expr::fresh_symbol(&[g, &self.t], Domain::Positive);
        let change = g.replace(&self.t, &later) - g;
        let step =
            |k: usize| evaluate(&change, &[(self.t.clone(), self.points[k]), (later.clone(), self.points[k + 1])]);
        Some(SLOWDOWN * step(1).ok()?.norm() <= step(0).ok()?.norm())
    }

    /// Whether `g` settles, or is far from 1 and leaves it as fast as a power of t.
    fn has_trend(&self, g: &Expr) -> Option<bool> {
        let size = |k: usize| self.value(g, k).map(|value| value.norm().ln());
        let (first, middle, last) = (size(0)?, size(1)?, size(2)?);
        let is_power = (last - middle) / (middle - first) >= 1.5 && last * (last - middle).signum() > FAR.ln();
        Some(is_power && (middle - first).abs() > 1.0 || self.settles(g)?)
    }

    /// Whether the operation at the top of `part` behaves at the points as it does from there on.
    fn is_mature(&self, part: &Expr) -> bool {
        let inputs = match part.kind() {
            _ if !part.has(&self.t) => return true,
            Kind::Sum(terms) => terms.iter().map(|term| term / part).collect(),
            Kind::Power(base, exponent) if exponent.has(&self.t) => vec![exponent * base.ln()],
            Kind::Power(..) => vec![part.clone()],
            Kind::Call(_, args) => args.to_vec(),
            _ => Vec::new(),
        };
        inputs.iter().all(|input| !input.has(&self.t) || self.has_trend(input) == Some(true))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::parse;

    fn is_refuted(f: &str, limit: &str) -> bool {
        refutes(&parse(f).unwrap(), &Expr::symbol("t"), &parse(limit).unwrap())
    }

    #[test]
    fn wrong_limits_are_refuted_on_any_scale() {
        for (f, limit) in [
            ("t*sin(1/t)", "0"),
            ("t*sin(1/t)", "1+10^(-6)"),
            ("t*sin(1/t)/10^30", "0"),
            ("t/(t+10^30)", "0"),
            ("(1+1/t)^t", "1"),
            ("sqrt(t^2+t)-t", "Inf"),
            ("1-t", "Inf"),
            ("t^2/(t+1)", "5"),
            ("exp(i*atan(t))", "-i"),
        ] {
            assert!(is_refuted(f, limit), "{f}");
        }
    }

    #[test]
    fn slow_and_late_limits_are_not() {
        for (f, limit) in [
            ("1/ln(ln(t))", "0"),
            ("1/t+t^(10^(-30))", "Inf"),
            ("1/t+tanh(ln(ln(t))-100)", "1"),
            ("sign(ln(t)-1000)", "1"),
            ("floor(ln(t)/1000)", "Inf"),
            ("1+t^(1/100)/ln(t)^1000", "Inf"),
            ("1+exp(t^(1/1000))/t", "Inf"),
            ("ln(t)^1000/t", "0"),
            ("t^1000/e^(t^(1/50))", "0"),
            ("1/(1+t*erfc(20))", "0"),
        ] {
            assert!(!is_refuted(f, limit), "{f}");
        }
    }
}
