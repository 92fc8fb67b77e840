//! Replacement of whole subexpressions.

use super::{Expr, Function, Kind, Memo, Walk};
use crate::number::{Number, Rational};

impl Expr {
    /// Replaces each occurrence of `from` as a whole node by `to`.
    pub(crate) fn replace(&self, from: &Expr, to: &Expr) -> Expr {
        self.replace_all(&[(from.clone(), to.clone())])
    }

    /// Applies the rules at once, outermost first; a replacement is not searched again.
    pub(crate) fn replace_all(&self, rules: &[(Expr, Expr)]) -> Expr {
        Replacing { rules, memo: Memo::default() }.visit(self)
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
    /// In a large expression it sees a shared node only once.
    pub(crate) fn rewrite(&self, rule: &mut dyn FnMut(&Expr) -> Option<Expr>) -> Expr {
        Rewriting { rule, is_outermost: false, is_eager: true, memo: Memo::default() }.visit(self)
    }

    /// Rewrites from the root down: where `rule` gives a value, that is final. In a large expression it sees a shared
    /// node only once, and in a graph it may see some inside a part that it replaces.
    pub(crate) fn rewrite_outermost(&self, rule: &mut dyn FnMut(&Expr) -> Option<Expr>) -> Expr {
        Rewriting { rule, is_outermost: true, is_eager: self.is_graph(), memo: Memo::default() }.visit(self)
    }

    /// Each double becomes the exact decimal that it spells.
    pub(crate) fn with_exact_numbers(&self) -> Expr {
        self.rewrite_outermost(&mut |part| match part.as_number() {
            Some(Number::Float(value)) => Rational::from_decimal(*value).map(Expr::from),
            _ => (!part.has_float()).then(|| part.clone()),
        })
    }
}

struct Replacing<'a> {
    rules: &'a [(Expr, Expr)],
    memo: Memo<Expr>,
}

impl Walk for Replacing<'_> {
    type Value = Expr;

    fn memo(&mut self) -> &mut Memo<Expr> {
        &mut self.memo
    }

    fn enters(&self, f: &Expr) -> bool {
        let may_hold = |from: &Expr| from.size() > 1 || if f.is_large() { f.has_symbols_of(from) } else { f.has(from) };
        !f.args().is_empty() && self.rules.iter().any(|(from, _)| may_hold(from))
    }

    fn step(&mut self, f: &Expr) -> Expr {
        let rules = self.rules;
        if let Some((_, to)) = rules.iter().find(|(from, _)| from == f) {
            return to.clone();
        }
        if !self.enters(f) {
            return f.clone();
        }
        match f.bound_variable() {
            Some(_) if rules.iter().all(|(from, _)| from.size() == 1 && !f.has(from)) => f.clone(),
            Some((variable, outside)) if rules.iter().any(|(from, to)| from.has(variable) || to.has(variable)) => {
                self.visit(&f.rename_bound(variable, outside.len(), rules))
            }
            _ if matches!(f.kind(), Kind::Call(Function::Derivative, _)) => {
                f.map(|arg| if arg.as_number().is_some() { arg.clone() } else { self.visit(arg) })
            }
            _ => f.map(|arg| self.visit(arg)),
        }
    }
}

struct Rewriting<'a> {
    rule: &'a mut dyn FnMut(&Expr) -> Option<Expr>,
    is_outermost: bool,
    /// Whether the rule may be asked about parts that it would not come to.
    is_eager: bool,
    memo: Memo<Expr>,
}

impl Walk for Rewriting<'_> {
    type Value = Expr;

    fn memo(&mut self) -> &mut Memo<Expr> {
        &mut self.memo
    }

    fn enters(&self, _: &Expr) -> bool {
        self.is_eager
    }

    fn step(&mut self, f: &Expr) -> Expr {
        if self.is_outermost {
            return (self.rule)(f).unwrap_or_else(|| f.map(|arg| self.visit(arg)));
        }
        let inner = if f.args().is_empty() { f.clone() } else { f.map(|arg| self.visit(arg)) };
        (self.rule)(&inner).unwrap_or(inner)
    }
}
