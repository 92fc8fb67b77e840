//! The rules of differentiation.

use crate::budget::charge;
use crate::expr::{Args, Expr, Function, Kind, Memo, Walk};

impl Expr {
    /// The first derivative, not multiplied out.
    pub(crate) fn diff(&self, x: &Expr) -> Expr {
        Slopes::by(x).visit(self)
    }
}

/// The first derivatives by one variable, of any number of expressions.
pub(crate) struct Slopes<'a> {
    x: &'a Expr,
    memo: Memo<Expr>,
}

impl Walk for Slopes<'_> {
    type Value = Expr;

    fn memo(&mut self) -> &mut Memo<Expr> {
        &mut self.memo
    }

    fn enters(&self, f: &Expr) -> bool {
        f.has_symbols_of(self.x)
    }

    fn step(&mut self, f: &Expr) -> Expr {
        charge(1);
        let x = self.x;
        match f.kind() {
            Kind::Matrix { .. } | Kind::Call(Function::List, _) => f.map(|entry| self.visit(entry)),
            Kind::Call(Function::Equation, [lhs, rhs, ..]) => {
                Expr::call(Function::Equation, [self.visit(lhs), self.visit(rhs)])
            }
            Kind::Undefined(_) => f.clone(),
            _ if !self.may_move(f) => Expr::ZERO,
            _ if f == x => Expr::ONE,
            Kind::Sum(terms) => Expr::sum(terms.iter().map(|term| self.visit(term))),
            Kind::Product(factors) => self.product_rule(factors),
            Kind::Power(base, exponent) => self.power_rule(f, base, exponent),
            Kind::Call(Function::Integral, [g, variable]) if variable == x => g.clone(),
            Kind::Call(Function::Integral, [g, variable]) => integral(self.visit(g), std::slice::from_ref(variable)),
            Kind::Call(Function::DefiniteIntegral, [g, t, lower, upper]) => {
                let inside = if t == x { Expr::ZERO } else { integral(self.visit(g), &f.args()[1..]) };
                let mut at = |end: &Expr| self.moving(end).map_or(Expr::ZERO, |slope| g.replace(t, end) * slope);
                at(upper) - at(lower) + inside
            }
            Kind::Call(Function::Cases, args) => {
                let slope = |(k, arg): (usize, &Expr)| if k.is_multiple_of(2) { self.visit(arg) } else { arg.clone() };
                f.with_args(args.iter().enumerate().map(slope).collect())
            }
            Kind::Call(part @ (Function::Re | Function::Im), [u]) => part.of(&self.visit(u)),
            Kind::Call(function @ (Function::Abs | Function::Sign), [u]) if u.is_written_complex() => {
                polar_slope(function, u, &self.visit(u))
            }
            Kind::Call(function, _)
                if !matches!(function, Function::Heaviside | Function::Step)
                    && let Some(form) = f.definition() =>
            {
                self.visit(&form)
            }
            Kind::Call(Function::RootSum, [p, t, g]) => {
                let motion = self.moving(p).map_or(Expr::ZERO, |slope| g.diff(t) * slope / p.diff(t));
                Expr::call(Function::RootSum, [p.clone(), t.clone(), self.visit(g) - motion])
            }
            Kind::Call(Function::RootOf, [p, t, _]) => {
                self.moving(p).filter(|_| t != x).map_or(Expr::ZERO, |slope| (-slope / p.diff(t)).replace(t, f))
            }
            Kind::Call(Function::Derivative, [call, taken @ ..]) => {
                self.chain_rule(call, &|k| unevaluated(call, taken, k))
            }
            Kind::Call(function, args) => {
                self.chain_rule(f, &|k| function.partial(args, k).unwrap_or_else(|| unevaluated(f, &[], k)))
            }
            _ => self.chain_rule(f, &|k| f.declared_derivative().unwrap_or_else(|| unevaluated(f, &[], k))),
        }
    }
}

impl<'a> Slopes<'a> {
    pub(crate) fn by(x: &'a Expr) -> Slopes<'a> {
        Slopes { x, memo: Memo::default() }
    }

    /// Searching each part of a large expression would take quadratic time, so there the derivative has to tell.
    fn may_move(&self, f: &Expr) -> bool {
        if f.is_large() && f.bound_variable().is_none() { f.has_symbols_of(self.x) } else { f.has(self.x) }
    }

    /// The derivative, unless `f` is free of the variable.
    fn moving(&mut self, f: &Expr) -> Option<Expr> {
        self.may_move(f).then(|| self.visit(f)).filter(|slope| !f.is_large() || !slope.is_zero())
    }

    fn power_rule(&mut self, power: &Expr, base: &Expr, exponent: &Expr) -> Expr {
        let slope = self.visit(base);
        if let Some(n) = exponent.as_i64().filter(|_| !base.commutes() && !slope.commutes()) {
            // Each copy of a non-commuting base is differentiated in its place.
            let places = if n > 0 { 0..n } else { n..0 };
            return n.signum()
                * Expr::sum(places.map(|k| Expr::product([base.pow(k), slope.clone(), base.pow(n - 1 - k)])));
        }
        let through_base =
            if slope.is_zero() { slope } else { Expr::product([exponent.clone(), base.pow(exponent - 1), slope]) };
        match self.moving(exponent) {
            Some(slope) => through_base + Expr::product([power.clone(), base.ln(), slope]),
            None => through_base,
        }
    }

    fn product_rule(&mut self, factors: &[Expr]) -> Expr {
        Expr::sum((0..factors.len()).filter_map(|k| {
            let (before, after) = (factors[..k].iter().cloned(), factors[k + 1..].iter().cloned());
            Some(Expr::product(before.chain([self.moving(&factors[k])?]).chain(after)))
        }))
    }

    fn chain_rule(&mut self, call: &Expr, partial: &dyn Fn(usize) -> Expr) -> Expr {
        Expr::sum(
            call.args().iter().enumerate().filter_map(|(k, arg)| self.moving(arg).map(|slope| partial(k) * slope)),
        )
    }
}

/// The derivative of |u| or sign u, where u moves in the complex plane: the part of `slope` along u, or across it.
fn polar_slope(function: Function, u: &Expr, slope: &Expr) -> Expr {
    let (re, im, direction) = (|z: &Expr| Function::Re.of(z), |z: &Expr| Function::Im.of(z), u.sign());
    match function {
        Function::Abs => re(&direction) * re(slope) + im(&direction) * im(slope),
        _ => Expr::I * im(&(slope / u)) * direction,
    }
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
