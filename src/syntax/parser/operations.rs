//! Derivatives, integrals and limits, with their arguments as SymPy, Maxima and Mathematica arrange them.

use super::Parser;
use crate::error::Result;
use crate::expr::{Expr, Function, Kind};
use crate::syntax::lexer::{Token, syntax_error};

/// What the parser has to ask of the layers above it.
pub(crate) trait Meanings {
    /// Whether `name(u)` is a call of a user's function.
    fn is_declared(&self, name: &str) -> bool;
    fn derivative(&self, f: &Expr, x: &Expr, order: u32) -> Result<Expr>;
    fn antiderivative(&self, f: &Expr, x: &Expr) -> Result<Expr>;
    fn integral(&self, f: &Expr, x: &Expr, lower: &Expr, upper: &Expr) -> Result<Expr>;
    /// The side is -1, 1, or 0 for both.
    fn limit(&self, f: &Expr, x: &Expr, point: &Expr, side: i64) -> Result<Expr>;
}

pub(super) fn is_derivative(name: &str) -> bool {
    matches!(name, "diff" | "Derivative" | "derivative" | "D")
}

pub(super) fn is_integral(name: &str) -> bool {
    matches!(name, "integrate" | "Integrate" | "Integral" | "integral")
}

/// The items of a tuple; anything else is its own only item.
fn items(argument: &Expr) -> &[Expr] {
    argument.as_call(Function::List).unwrap_or(std::slice::from_ref(argument))
}

fn side_of_maxima(token: &Token) -> Option<i64> {
    [("plus", 1), ("minus", -1)]
        .into_iter()
        .find(|(word, _)| matches!(token, Token::Name(name) if name == word))
        .map(|(_, side)| side)
}

fn only_symbol(f: &Expr, column: usize) -> Result<Expr> {
    match &f.symbols()[..] {
        [x] => Ok(x.clone()),
        _ => syntax_error(column, "the variable is ambiguous: name it after a comma"),
    }
}

impl Parser<'_> {
    /// Maxima marks an operation that is to stay unevaluated, as in `'diff(y,x)`. Its value is the same.
    pub(super) fn skip_quote_of_noun(&mut self) {
        if let [(Token::Sign('\''), _), (Token::Name(name), _), ..] = &self.tokens[self.at..]
            && (is_derivative(name) || is_integral(name) || name == "limit")
        {
            self.at += 1;
        }
    }

    /// `f, x, y`, `f, x, 2` or `f, (x, 2)`.
    pub(super) fn derivative(&self, args: &[Expr], column: usize) -> Result<Expr> {
        const USAGE: &str = "a derivative takes a formula, then variables with whole orders, as in diff(f,x,2)";
        let Some((f, rest)) = args.split_first() else { return syntax_error(column, USAGE) };
        if rest.is_empty() {
            return self.meanings.derivative(f, &only_symbol(f, column)?, 1);
        }
        let (mut f, mut rest) = (f.clone(), rest);
        while let [first, others @ ..] = rest {
            let (x, order);
            (x, order, rest) = match (items(first), others) {
                ([x, order], _) => (x, order.as_i64(), others),
                ([x], [order, others @ ..]) if order.as_number().is_some() => (x, order.as_i64(), others),
                ([x], _) => (x, Some(1), others),
                _ => return syntax_error(column, USAGE),
            };
            match (x.kind(), order.and_then(|order| u32::try_from(order).ok())) {
                (Kind::Symbol(..) | Kind::Call(Function::Derivative, _), Some(order)) => {
                    f = self.meanings.derivative(&f, x, order)?;
                }
                _ => return syntax_error(column, USAGE),
            }
        }
        Ok(f)
    }

    /// `f, x`, `f, x, a, b` or `f, (x, a, b)`. Of several ranges, Mathematica has the outermost first, SymPy last.
    pub(super) fn integral(&self, name: &str, args: &[Expr], column: usize) -> Result<Expr> {
        let usage = || syntax_error(column, format!("write {name}(f,x) or {name}(f,x,lower,upper)"));
        let mut ranges: Vec<&[Expr]> = match args {
            [] => return usage(),
            [f] => return self.meanings.antiderivative(f, &only_symbol(f, column)?),
            [_, range @ ..] if range.len() == 3 && range[0].is_symbol() => vec![range],
            [_, ranges @ ..] => ranges.iter().map(items).collect(),
        };
        if name == "Integrate" {
            ranges.reverse();
        }
        ranges.into_iter().try_fold(args[0].clone(), |f, range| match range {
            [x] if x.is_symbol() => self.meanings.antiderivative(&f, x),
            [x, lower, upper] if x.is_symbol() => self.meanings.integral(&f, x, lower, upper),
            _ => usage(),
        })
    }

    /// Whether the bracket at hand holds other arguments than the four of a limit that is left unevaluated.
    pub(super) fn is_foreign_limit(&self) -> bool {
        let is_side = |token: &Token| *token == Token::Sign('\'') || self.is_typed && side_of_maxima(token).is_some();
        self.argument_count() != 4 || self.group().last().is_some_and(|(_, token)| is_side(token))
    }

    /// `f, x, point` or `f, x -> point`, then perhaps a side: `plus`, `minus`, `'+'`, `dir='-'` or `'+-'`.
    pub(super) fn limit(&mut self, closer: char) -> Result<Expr> {
        const USAGE: &str = "write limit(f,x,point), or limit(f,x,point,'+') for one side";
        let f = self.sum()?;
        let x = if self.take(',') { self.sum()? } else { return self.fail(USAGE) };
        let point =
            if x.is_symbol() && (self.take(',') || self.take('→')) { self.sum()? } else { return self.fail(USAGE) };
        let side = if self.take(',') { self.side().map_or_else(|| self.fail(USAGE), Ok)? } else { 0 };
        self.close(closer)?;
        self.meanings.limit(&f, &x, &point, side)
    }

    fn side(&mut self) -> Option<i64> {
        if let Some(side) = side_of_maxima(self.peek()) {
            self.at += 1;
            return Some(side);
        }
        if matches!(self.peek(), Token::Name(name) if name == "dir") {
            self.at += 1;
            self.take('=');
        }
        while self.take('\'') {}
        let (above, below) = (self.take('+'), self.take('-'));
        while self.take('\'') {}
        (above || below).then(|| i64::from(above) - i64::from(below))
    }
}
