//! The rules of differentiation.

use crate::budget::charge;
use crate::expr::{Args, Expr, Function, Kind};

impl Expr {
    /// The first derivative, not multiplied out.
    pub(crate) fn diff(&self, x: &Expr) -> Expr {
        charge(1);
        match self.kind() {
            Kind::Matrix { .. } | Kind::Call(Function::List, _) => self.map(|entry| entry.diff(x)),
            Kind::Call(Function::Equation, [lhs, rhs, ..]) => {
                Expr::call(Function::Equation, [lhs.diff(x), rhs.diff(x)])
            }
            Kind::Undefined(_) => self.clone(),
            _ if !self.has(x) => Expr::ZERO,
            _ if self == x => Expr::ONE,
            Kind::Sum(terms) => Expr::sum(terms.iter().map(|term| term.diff(x))),
            Kind::Product(factors) => product_rule(factors, x),
            Kind::Power(base, exponent) => self.power_rule(base, exponent, x),
            Kind::Call(Function::Integral, [f, variable]) if variable == x => f.clone(),
            Kind::Call(Function::Integral, [f, variable]) => integral(f.diff(x), std::slice::from_ref(variable)),
            Kind::Call(Function::DefiniteIntegral, [f, t, lower, upper]) => {
                let at = |end: &Expr| if end.has(x) { f.replace(t, end) * end.diff(x) } else { Expr::ZERO };
                let inside = if t == x { Expr::ZERO } else { integral(f.diff(x), &self.args()[1..]) };
                at(upper) - at(lower) + inside
            }
            Kind::Call(Function::Cases, args) => {
                let is_value = |k: usize| k.is_multiple_of(2);
                self.with_args(
                    args.iter()
                        .enumerate()
                        .map(|(k, arg)| if is_value(k) { arg.diff(x) } else { arg.clone() })
                        .collect(),
                )
            }
            Kind::Call(part @ (Function::Re | Function::Im), [u]) => part.of(&u.diff(x)),
            Kind::Call(function, _)
                if !matches!(function, Function::Heaviside | Function::Step)
                    && let Some(form) = self.definition() =>
            {
                form.diff(x)
            }
            Kind::Call(Function::RootSum, [p, t, g]) => {
                let motion = if p.has(x) { g.diff(t) * p.diff(x) / p.diff(t) } else { Expr::ZERO };
                Expr::call(Function::RootSum, [p.clone(), t.clone(), g.diff(x) - motion])
            }
            Kind::Call(Function::Derivative, [call, taken @ ..]) => {
                chain_rule(call, x, |k| unevaluated(call, taken, k))
            }
            Kind::Call(function, args) => {
                chain_rule(self, x, |k| function.partial(args, k).unwrap_or_else(|| unevaluated(self, &[], k)))
            }
            _ => chain_rule(self, x, |k| self.declared_derivative().unwrap_or_else(|| unevaluated(self, &[], k))),
        }
    }

    fn power_rule(&self, base: &Expr, exponent: &Expr, x: &Expr) -> Expr {
        let slope = base.diff(x);
        if let Some(n) = exponent.as_i64().filter(|_| !base.commutes() && !slope.commutes()) {
            // Each copy of a non-commuting base is differentiated in its place.
            let places = if n > 0 { 0..n } else { n..0 };
            return n.signum()
                * Expr::sum(places.map(|k| Expr::product([base.pow(k), slope.clone(), base.pow(n - 1 - k)])));
        }
        let through_base =
            if slope.is_zero() { slope } else { Expr::product([exponent.clone(), base.pow(exponent - 1), slope]) };
        if !exponent.has(x) {
            return through_base;
        }
        through_base + Expr::product([self.clone(), base.ln(), exponent.diff(x)])
    }
}

fn product_rule(factors: &[Expr], x: &Expr) -> Expr {
    Expr::sum((0..factors.len()).filter(|&k| factors[k].has(x)).map(|k| {
        let (before, after) = (factors[..k].iter().cloned(), factors[k + 1..].iter().cloned());
        Expr::product(before.chain([factors[k].diff(x)]).chain(after))
    }))
}

fn chain_rule(call: &Expr, x: &Expr, partial: impl Fn(usize) -> Expr) -> Expr {
    Expr::sum(call.args().iter().enumerate().filter(|(_, arg)| arg.has(x)).map(|(k, arg)| partial(k) * arg.diff(x)))
}

/// The derivative of `call` by the positions already `taken` and by one more.
fn unevaluated(call: &Expr, taken: &[Expr], position: usize) -> Expr {
    let mut args: Args = taken.iter().cloned().chain([Expr::integer(position as i64)]).collect();
    args.sort();
    args.insert(0, call.clone());
    Expr::call(Function::Derivative, args)
}

fn integral(f: Expr, variable_and_bounds: &[Expr]) -> Expr {
    let function = if variable_and_bounds.len() == 1 { Function::Integral } else { Function::DefiniteIntegral };
    if f.is_zero() { f } else { Expr::call(function, std::iter::once(f).chain(variable_and_bounds.iter().cloned())) }
}
