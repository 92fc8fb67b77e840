//! Unknown functions as they are written on paper: `y`, `y'`, `y''(x)`, `y(0)` and `dy/dx`.

use std::collections::BTreeSet;

use super::operations::{is_derivative, is_integral};
use super::spellings::is_spelling;
use super::{Parser, Source, names};
use crate::budget::{charge, charge_scan};
use crate::error::{Error, Result};
use crate::expr::{Expr, Function, Kind, Symbol};
use crate::syntax::lexer::Token::{self, Name, Number, Sign};
use crate::syntax::lexer::syntax_error;

type Tokens = [(Token, usize)];

/// The highest order of `d^n y/dx^n`. It becomes so many primes.
const MAX_ORDER: usize = 64;

/// Whether this is one letter, perhaps with digits, or a Greek letter that is spelt out for an angle.
fn is_letter(name: &str) -> bool {
    name.trim_end_matches(|c: char| c.is_ascii_digit()).chars().count() == 1 || matches!(name, "theta" | "phi")
}

/// The order in `^2` or `^(2)` at the start of `tokens`, or 1 if there is none; and the tokens after it.
fn order(tokens: &Tokens) -> (Option<i64>, &Tokens) {
    match tokens {
        [(Sign('^'), _), (Number(n), _), rest @ ..]
        | [(Sign('^'), _), (Sign('('), _), (Number(n), _), (Sign(')'), _), rest @ ..] => (n.as_i64(), rest),
        _ => (Some(1), tokens),
    }
}

/// `dy/dx` or `d^2y/dx^2`.
struct Leibniz<'a> {
    function: &'a str,
    variable: &'a str,
    orders: [Option<i64>; 2],
    rest: &'a Tokens,
}

fn leibniz(tokens: &Tokens) -> Option<Leibniz<'_>> {
    let [(Name(first), _), rest @ ..] = tokens else { return None };
    let (function, above, rest) = match (first.strip_prefix('d')?, order(rest)) {
        ("", (n, [(Name(function), _), rest @ ..])) => (&**function, n, rest),
        (function, _) => (function, Some(1), rest),
    };
    let [(Sign('/'), _), (Name(second), _), rest @ ..] = rest else { return None };
    let (variable, (below, rest)) = (second.strip_prefix('d').filter(|name| is_letter(name))?, order(rest));
    Some(Leibniz { function, variable, orders: [above, below], rest })
}

/// A name that the text differentiates, and by what if it says so.
struct Mention {
    name: String,
    variable: Option<String>,
    column: usize,
}

impl Parser<'_> {
    pub(super) fn unknown(&self, name: &str) -> Option<Expr> {
        charge_scan(self.unknowns.len());
        self.unknowns.iter().find(|(own, _)| own == name).map(|(_, unknown)| unknown.clone())
    }

    /// Takes the unknowns that are named, or else those that the text differentiates.
    pub(super) fn find_unknowns(&mut self, source: Source) -> Result<()> {
        let mut mentions = Vec::new();
        if let Source::Typed(named) = source {
            for unknown in named {
                let Kind::Symbol(symbol, [_, ..]) = unknown.kind() else {
                    return Err(Error::InvalidArgument("an unknown is a function such as y[x]".into()));
                };
                self.unknowns.push((symbol.name().into(), unknown.clone()));
            }
            mentions = self.leibniz_to_primes()?;
        }
        if self.unknowns.is_empty() {
            mentions.extend(self.mentions());
            if mentions.is_empty() {
                return Ok(());
            }
            let x = Expr::symbol(&self.variable(&mentions)?);
            for Mention { name, .. } in &mentions {
                if self.unknown(name).is_none() {
                    self.unknowns.push((name.clone(), Symbol::new(name).of([x.clone()])));
                }
            }
        }
        for Mention { name, variable, column } in mentions {
            if let (Some(unknown), Some(x)) = (self.unknown(&name), variable)
                && !matches!(unknown.args(), [own] if matches!(own.kind(), Kind::Symbol(own, _) if own.name() == x))
            {
                return syntax_error(column, format!("{name} is {unknown} here, and no function of {x} alone"));
            }
        }
        Ok(())
    }

    fn leibniz_to_primes(&mut self) -> Result<Vec<Mention>> {
        let (mut mentions, mut tokens, mut rest) = (Vec::new(), Vec::new(), &self.tokens[..]);
        let is_unknown =
            |name: &str| if self.unknowns.is_empty() { is_letter(name) } else { self.unknown(name).is_some() };
        while let [(token, column), others @ ..] = rest {
            let Some(found) = leibniz(rest).filter(|found| is_unknown(found.function)) else {
                tokens.push((token.clone(), *column));
                rest = others;
                continue;
            };
            let n =
                found.orders[0].filter(|_| found.orders[0] == found.orders[1]).and_then(|n| usize::try_from(n).ok());
            let Some(n @ 1..=MAX_ORDER) = n else {
                return syntax_error(*column, "the order is ambiguous: write d^2y/dx^2 or (dy/dx)^2");
            };
            charge(n as u64);
            mentions.push(Mention {
                name: found.function.into(),
                variable: Some(found.variable.into()),
                column: *column,
            });
            tokens.push((Name(found.function.into()), *column));
            tokens.extend(std::iter::repeat_n((Sign('\''), *column), n));
            rest = found.rest;
        }
        self.tokens = tokens;
        Ok(mentions)
    }

    /// The `y'`, the `y(x)` beside `diff(.., x)` or `integrate(.., x)`, and if the text is typed the `diff(y, x)`.
    fn mentions(&self) -> Vec<Mention> {
        let is_operation = |(token, _): &(Token, usize)| matches!(token, Name(name) if is_derivative(name) || is_integral(name) || name == "df");
        let suffixes = || (0..self.tokens.len()).map(|at| &self.tokens[at..]);
        let variables: BTreeSet<&String> = suffixes()
            .skip_while(|rest| !is_operation(&rest[0]))
            .filter_map(|rest| match rest {
                [(Sign(','), _), (Name(x), _), ..] | [(Sign(','), _), (Sign('('), _), (Name(x), _), ..] => Some(x),
                _ => None,
            })
            .collect();
        let mention = |rest: &Tokens| {
            // `sin^n(x)` and `~a(x)` hold no call of n or a.
            let before = (self.tokens.len() - rest.len()).checked_sub(1).map(|at| &self.tokens[at].0);
            let may_be_called = !matches!(before, Some(Sign('^' | '~')));
            let (name, variable, column) = match rest {
                [(Name(name), column), (Sign('\''), _), ..] if !names::is_never_a_symbol(name) => (name, None, column),
                [(Name(name), column), (Sign('('), next), (Name(x), _), (Sign(')'), _), ..]
                    if may_be_called
                        && variables.contains(x)
                        && *next == column + name.chars().count()
                        && self.is_free_letter(name) =>
                {
                    (name, Some(x), column)
                }
                [(Name(operation), _), (Sign('('), _), (Name(name), column), (Sign(','), _), (Name(x), _), ..]
                    if self.is_typed
                        && (is_derivative(operation) || operation == "df")
                        && self.is_free_letter(name) =>
                {
                    (name, Some(x), column)
                }
                _ => return None,
            };
            (variable != Some(name)).then(|| Mention {
                name: name.clone(),
                variable: variable.cloned(),
                column: *column,
            })
        };
        suffixes().filter_map(mention).collect()
    }

    fn is_free_letter(&self, name: &str) -> bool {
        is_letter(name) && names::constant(name).is_none() && !is_spelling(name) && !self.meanings.is_declared(name)
    }

    /// The variable that a derivative names, or that is the argument at each use; otherwise x or t.
    fn variable(&self, mentions: &[Mention]) -> Result<String> {
        if let Some(named) = mentions.iter().find_map(|mention| mention.variable.clone()) {
            return Ok(named);
        }
        let is_unknown = |name: &str| {
            charge_scan(mentions.len());
            mentions.iter().any(|mention| mention.name == name)
        };
        // For each use of an unknown, its argument if that is a name, or `None` if it has no argument.
        let uses =
            self.tokens.iter().enumerate().filter(|(_, (token, _))| matches!(token, Name(name) if is_unknown(name)));
        let arguments: Vec<Option<Option<&str>>> = uses
            .map(|(at, _)| {
                let primes = self.tokens[at + 1..].iter().take_while(|(token, _)| *token == Sign('\'')).count();
                match &self.tokens[at + 1 + primes..] {
                    [(Sign('(' | '['), _), (Name(x), _), (Sign(')' | ']'), _), ..] => {
                        Some(Some(&**x).filter(|x| names::constant(x).is_none() && !is_unknown(x)))
                    }
                    [(Sign('(' | '['), _), ..] => Some(None),
                    _ => None,
                }
            })
            .collect();
        if let (Some(Some(Some(x))), false) = (arguments.first(), arguments.contains(&None)) {
            return Ok((*x).into());
        }
        let free = || ["x", "t"].into_iter().filter(|name| !is_unknown(name));
        let occurs = |name: &&str| self.tokens.iter().any(|(token, _)| matches!(token, Name(own) if own == name));
        let candidate = match free().filter(occurs).collect::<Vec<_>>()[..] {
            [] => free().next(),
            [only] => Some(only),
            _ => free().find(|name| arguments.contains(&Some(Some(name)))),
        };
        let Mention { name, column, .. } = &mentions[0];
        candidate.map(String::from).map_or_else(
            || syntax_error(*column, format!("the variable of {name}' is ambiguous: write {name}'(x) or {name}'(t)")),
            Ok,
        )
    }

    /// After the name of `unknown`: its primes, and the point at which it is taken.
    pub(super) fn value_of_unknown(&mut self, unknown: &Expr, column: usize) -> Result<Expr> {
        let Kind::Symbol(symbol, variables) = unknown.kind() else { return Ok(unknown.clone()) };
        let mut positions = Vec::new();
        while self.take('\'') {
            positions.push(Expr::ZERO);
        }
        if !positions.is_empty() && variables.len() > 1 {
            return syntax_error(column, format!("a prime on {unknown} is ambiguous: name the variable with diff"));
        }
        let point = if self.take('[') { Some(self.list(']')?.to_vec()) } else { self.point(symbol.name(), variables)? };
        let value = match point {
            Some(point) if point.len() != variables.len() => {
                return syntax_error(column, format!("{unknown} does not take {} arguments", point.len()));
            }
            Some(point) => symbol.clone().of(point),
            None => unknown.clone(),
        };
        Ok(if positions.is_empty() {
            value
        } else {
            Expr::call(Function::Derivative, [value].into_iter().chain(positions))
        })
    }

    /// The arguments in `y(x)` or `y(0)`. The parenthesis in `y(1 - y)` and in `y (x + 1)` is a factor.
    fn point(&mut self, name: &str, variables: &[Expr]) -> Result<Option<Vec<Expr>>> {
        let has_unknown = || self.group().any(|(_, token)| matches!(token, Name(own) if self.unknown(own).is_some()));
        if *self.peek() != Sign('(') || has_unknown() {
            return Ok(None);
        }
        let (start, column) = (self.at, self.column());
        let width = if self.tokens[start - 1].0 == Sign('\'') { 1 } else { name.chars().count() };
        self.at += 1;
        let point = self.list(')')?.to_vec();
        let is_plain =
            |u: &Expr| u.is_symbol() || !variables.iter().any(|x| u.has(x)) && (!u.is_sum() || u.symbols().is_empty());
        if point.len() > 1 || point.iter().all(is_plain) {
            Ok(Some(point))
        } else if column > self.tokens[start - 1].1 + width {
            self.at = start;
            Ok(None)
        } else {
            syntax_error(
                column,
                format!("{name}(..) is ambiguous: write {name}*(..) for a product or {name}[..] for a value"),
            )
        }
    }
}
