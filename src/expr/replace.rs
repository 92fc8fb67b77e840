//! Replacement of whole subexpressions.

use super::{Expr, Function, Kind};
use crate::number::{Number, Rational};

impl Expr {
    /// Replaces each occurrence of `from` as a whole node by `to`.
    pub(crate) fn replace(&self, from: &Expr, to: &Expr) -> Expr {
        self.replace_all(&[(from.clone(), to.clone())])
    }

    /// Applies the rules at once, outermost first; a replacement is not searched again.
    pub(crate) fn replace_all(&self, rules: &[(Expr, Expr)]) -> Expr {
        if let Some((_, to)) = rules.iter().find(|(from, _)| from == self) {
            return to.clone();
        }
        if self.args().is_empty() || rules.iter().all(|(from, _)| from.size() == 1 && !self.has(from)) {
            return self.clone();
        }
        match self.bound_variable() {
            Some((variable, outside)) if rules.iter().any(|(from, to)| from.has(variable) || to.has(variable)) => {
                self.rename_bound(variable, outside.len(), rules).replace_all(rules)
            }
            _ if matches!(self.kind(), Kind::Call(Function::Derivative, _)) => {
                self.map(|arg| if arg.as_number().is_some() { arg.clone() } else { arg.replace_all(rules) })
            }
            _ => self.map(|arg| arg.replace_all(rules)),
        }
    }

    /// The same integral, limit or sum over a variable that the rules cannot capture.
    pub(crate) fn rename_bound(&self, variable: &Expr, outside: usize, rules: &[(Expr, Expr)]) -> Expr {
        let taken: Vec<&Expr> = rules.iter().flat_map(|(from, to)| [from, to]).chain([self]).collect();
        let Kind::Symbol(symbol, _) = variable.kind() else { return self.clone() };
        let fresh = Expr::fresh_symbol(&taken, symbol.domain());
        let (inside, outside) = self.args().split_at(self.args().len() - outside);
        self.with_args(inside.iter().map(|arg| arg.replace(variable, &fresh)).chain(outside.iter().cloned()).collect())
    }

    /// Rewrites from the leaves up: `rule` sees each node after its arguments, and `None` keeps it.
    pub(crate) fn rewrite(&self, rule: &mut dyn FnMut(&Expr) -> Option<Expr>) -> Expr {
        let inner = if self.args().is_empty() { self.clone() } else { self.map(|arg| arg.rewrite(rule)) };
        rule(&inner).unwrap_or(inner)
    }

    /// Rewrites from the root down: where `rule` gives a value, that is final.
    pub(crate) fn rewrite_outermost(&self, rule: &mut dyn FnMut(&Expr) -> Option<Expr>) -> Expr {
        rule(self).unwrap_or_else(|| self.map(|arg| arg.rewrite_outermost(rule)))
    }

    /// Each double becomes the exact decimal that it spells.
    pub(crate) fn with_exact_numbers(&self) -> Expr {
        self.rewrite_outermost(&mut |part| match part.as_number() {
            Some(Number::Float(value)) => Rational::from_decimal(*value).map(Expr::from),
            _ => (!part.has_float()).then(|| part.clone()),
        })
    }
}
