//! A recursive-descent parser for formulas as programs print them and as people type them. docs/reference.md has the
//! grammar, whose rules are the functions of this file.
//!
//! Text that has once been read keeps its meaning, so a new form is taken only where the older ones give an error.

mod conditions;
mod operations;
mod spellings;
mod unknowns;

use super::calls::{apply, misuse};
use super::decimals;
use super::lexer::{Token, syntax_error, tokens};
use super::names;
use super::plain::matrix_width;
use crate::budget::{charge, guarded};
use crate::error::{Error, Result};
use crate::expr::{Args, Expr, Function, Symbol};
pub(crate) use operations::Meanings;

const MAX_TEXT_BYTES: usize = 16 << 20;
const MAX_NESTING: usize = 256;

/// Where a text comes from.
#[derive(Clone, Copy)]
pub(crate) enum Source<'a> {
    /// It may have been stored: `BesselJ[0,x]` is an unknown function, and `dy/dx` a quotient.
    Stored,
    /// A person has typed it, about these unknown functions.
    Typed(&'a [Expr]),
}

pub(crate) fn read(text: &str, source: Source, meanings: &dyn Meanings) -> Result<Expr> {
    if text.len() > MAX_TEXT_BYTES {
        return Err(Error::TooLarge("the text is longer than 16 MiB"));
    }
    guarded(|| {
        let mut parser = Parser::new(text, meanings)?;
        parser.is_typed = matches!(source, Source::Typed(_));
        parser.find_unknowns(source)?;
        let formula = parser.text()?;
        match parser.peek() {
            Token::End => formula.checked(),
            _ => parser.expected("an operator"),
        }
    })
}

struct Parser<'a> {
    meanings: &'a dyn Meanings,
    is_typed: bool,
    /// The functions, such as `y[x]`, whose names take primes and parentheses.
    unknowns: Vec<(String, Expr)>,
    tokens: Vec<(Token, usize)>,
    at: usize,
    nesting: usize,
    /// Whether a `|` closes an absolute value rather than opening one.
    inside_bars: bool,
    /// The first symbols met, so that their occurrences share a node.
    symbols: Vec<(String, Expr)>,
}

impl<'a> Parser<'a> {
    fn new(text: &str, meanings: &'a dyn Meanings) -> Result<Parser<'a>> {
        let (tokens, unknowns, symbols) = (tokens(text)?, Vec::new(), Vec::new());
        Ok(Parser { meanings, is_typed: false, unknowns, tokens, at: 0, nesting: 0, inside_bars: false, symbols })
    }

    fn peek(&self) -> &Token {
        &self.tokens[self.at].0
    }

    fn column(&self) -> usize {
        self.tokens[self.at].1
    }

    fn take(&mut self, sign: char) -> bool {
        let found = *self.peek() == Token::Sign(sign);
        self.at += usize::from(found);
        found
    }

    fn fail<T>(&self, message: impl Into<String>) -> Result<T> {
        syntax_error(self.column(), message)
    }

    fn expected<T>(&self, what: &str) -> Result<T> {
        let found = match self.peek() {
            Token::Number(_) => "a number".into(),
            Token::Name(name) | Token::Quoted(name) => format!("'{name}'"),
            Token::Sign('\'') => return self.fail("a prime follows the name of an unknown function: write diff(f,x)"),
            Token::Sign('≠') => return self.fail("unexpected '!=': write nonzero(a - b)"),
            Token::Sign(sign) => format!("'{sign}'"),
            Token::End => "the end".into(),
        };
        self.fail(format!("expected {what}, found {found}"))
    }

    fn close(&mut self, sign: char) -> Result<()> {
        if self.take(sign) { Ok(()) } else { self.expected(&format!("'{sign}'")) }
    }

    /// The tokens from the bracket at hand to before its partner, each with the number of brackets that are open.
    fn group(&self) -> impl Iterator<Item = (i32, &Token)> {
        self.tokens[self.at..].iter().scan(0, |depth, (token, _)| {
            charge(1);
            *depth +=
                i32::from(matches!(token, Token::Sign('(' | '['))) - i32::from(matches!(token, Token::Sign(')' | ']')));
            (*depth > 0).then_some((*depth, token))
        })
    }

    fn group_has_comma(&self) -> bool {
        self.group().any(|found| found == (1, &Token::Sign(',')))
    }

    /// Runs a rule that may lead back to itself.
    fn nested<T>(&mut self, rule: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        charge(1);
        self.nesting += 1;
        if self.nesting > MAX_NESTING {
            return Err(Error::TooDeep);
        }
        let value = rule(self);
        self.nesting -= 1;
        value
    }

    /// Only equations make a list without brackets: the comma of `1,5` is more likely meant as a decimal point.
    fn text(&mut self) -> Result<Expr> {
        let is_equation = |item: &Expr| item.as_call(Function::Equation).is_some();
        let first = self.formula()?;
        let mut others = Vec::new();
        while let (column, true) = (self.column(), self.take(',')) {
            match is_equation(&first).then(|| self.formula()).transpose()?.filter(is_equation) {
                Some(equation) => others.push(equation),
                None => return syntax_error(column, "unexpected ',': write a decimal point as '.'"),
            }
        }
        Ok(if others.is_empty() { first } else { Expr::list([first].into_iter().chain(others)) })
    }

    fn formula(&mut self) -> Result<Expr> {
        let left = self.sum()?;
        if self.take('=') { Ok(Expr::equation(left, self.sum()?)) } else { self.comparisons(left) }
    }

    /// The chain of comparisons that begins with `left`, or `left` itself.
    fn comparisons(&mut self, mut left: Expr) -> Result<Expr> {
        let mut conditions = Vec::new();
        while let Token::Sign(sign @ ('<' | '≤' | '>' | '≥')) = *self.peek() {
            self.at += 1;
            let right = self.sum()?;
            let (greater, less) = if matches!(sign, '>' | '≥') { (&left, &right) } else { (&right, &left) };
            let test = if sign.is_ascii() { Function::IsPositive } else { Function::IsNonnegative };
            conditions.push(test.of(&decimals::sum(vec![greater.clone(), -less])));
            left = right;
        }
        Ok(if conditions.len() > 1 { Expr::list(conditions) } else { conditions.pop().unwrap_or(left) })
    }

    fn sum(&mut self) -> Result<Expr> {
        let mut terms = vec![self.product()?];
        while matches!(self.peek(), Token::Sign('+' | '-')) {
            terms.push(self.product()?);
        }
        Ok(if terms.len() == 1 { terms.swap_remove(0) } else { decimals::sum(terms) })
    }

    fn starts_factor(&self) -> bool {
        match self.peek() {
            Token::Name(_) | Token::Quoted(_) | Token::Sign('(' | '√' | '~') => true,
            Token::Sign('|') => !self.inside_bars,
            _ => false,
        }
    }

    fn product(&mut self) -> Result<Expr> {
        let mut factors = vec![self.signed()?];
        let mut after_division = false;
        loop {
            if self.take('*') {
                after_division = false;
                factors.push(self.signed()?);
            } else if self.take('/') {
                after_division = true;
                let divisor = self.signed()?;
                match factors.last_mut().filter(|last| last.as_number().is_some()) {
                    Some(last) => *last = decimals::quotient(last, &divisor),
                    None => factors.push(divisor.recip()),
                }
            } else if !self.starts_factor() {
                return Ok(if factors.len() == 1 { factors.swap_remove(0) } else { decimals::product(factors) });
            } else if matches!(self.peek(), Token::Name(name) if names::is_differential(name)) {
                return self.fail("leave out the differential; if it is a symbol, put * before it");
            } else if matches!(&self.tokens[self.at - 1].0, Token::Name(name) if after_division && names::is_differential(name))
            {
                return self.fail("write a derivative as diff(f,x)");
            } else if after_division {
                return self.fail("a/b c is ambiguous: write a/b*c or a/(b*c)");
            } else {
                factors.push(self.power()?);
            }
        }
    }

    fn signed(&mut self) -> Result<Expr> {
        let mut sign = 1;
        while matches!(self.peek(), Token::Sign('+' | '-')) {
            sign *= if *self.peek() == Token::Sign('-') { -1 } else { 1 };
            self.at += 1;
        }
        let value = self.power()?;
        Ok(if value.as_number().is_some() && sign < 0 { -value } else { sign * value })
    }

    fn power(&mut self) -> Result<Expr> {
        self.nested(Self::raised_atom)
    }

    fn raised_atom(&mut self) -> Result<Expr> {
        self.skip_quote_of_noun();
        let mut value = self.atom()?;
        while self.take('!') {
            if *self.peek() == Token::Sign('!') {
                return self.fail("there is no double factorial: write (n!)! for two factorials");
            }
            value = Function::Gamma.of(&(value + 1));
        }
        if self.take('^') {
            let exponent = self.signed()?;
            let (previous, column) = &self.tokens[self.at - 1];
            let touches = matches!(previous, Token::Number(n) if column + n.to_string().len() == self.column());
            if value == Expr::E && touches && matches!(self.peek(), Token::Name(_)) {
                return self.fail("e^2x is ambiguous: write e^(2*x) or e^2*x");
            }
            value = decimals::power(&value, &exponent);
        }
        Ok(value)
    }

    fn atom(&mut self) -> Result<Expr> {
        let (token, column) = self.tokens[self.at].clone();
        if !matches!(token, Token::Number(_) | Token::Sign('[' | '|')) && !self.starts_factor() {
            return self.expected("a number, a name or '('");
        }
        self.at += 1;
        match token {
            Token::Number(number) => Ok(number),
            Token::Name(name) => self.named(&name, column),
            Token::Quoted(name) => self.dependent(Symbol::new(&name)),
            Token::Sign('~') => match self.peek().clone() {
                Token::Name(name) | Token::Quoted(name) => {
                    self.at += 1;
                    self.dependent(Symbol::new(&name).with_commuting(false))
                }
                _ => self.expected("a name"),
            },
            Token::Sign('√') => Ok(decimals::power(&self.power()?, &Expr::HALF)),
            Token::Sign('[') => self.bracketed(column),
            Token::Sign('|') => Ok(Expr::call(Function::Abs, [self.enclosed('|')?])),
            _ => self.enclosed(')'),
        }
    }

    /// A list or a matrix, after its opening bracket. `2*[x+1]` is more likely meant as parentheses.
    fn bracketed(&mut self, column: usize) -> Result<Expr> {
        let is_operator = |token: &Token| matches!(token, Token::Sign('+' | '-' | '*' | '/' | '^' | '√'));
        let follows_operator = self.at > 1 && is_operator(&self.tokens[self.at - 2].0);
        let value = list_or_matrix(self.list(']')?);
        let is_operand = follows_operator || is_operator(self.peek()) || self.starts_factor();
        if is_operand && matches!(value.as_call(Function::List), Some([_])) {
            return syntax_error(column, "square brackets make a list: group with parentheses");
        }
        Ok(value)
    }

    fn enclosed(&mut self, closer: char) -> Result<Expr> {
        let outer = std::mem::replace(&mut self.inside_bars, closer == '|');
        let inner = self.sum()?;
        self.inside_bars = outer;
        if matches!(self.peek(), Token::Sign('<' | '≤' | '>' | '≥')) {
            return self.fail("a comparison has no value: write it as a condition, as in cases(1, x > 0, 0)");
        }
        self.close(closer).map(|()| inner)
    }

    fn list(&mut self, closer: char) -> Result<Args> {
        let outer = std::mem::replace(&mut self.inside_bars, false);
        let mut items = Args::new();
        if *self.peek() != Token::Sign(closer) {
            items.push(self.formula()?);
            while self.take(',') {
                items.push(self.formula()?);
            }
        }
        self.inside_bars = outer;
        self.close(closer).map(|()| items)
    }

    fn dependent(&mut self, symbol: Symbol) -> Result<Expr> {
        Ok(symbol.of(if self.take('[') { self.list(']')? } else { Args::new() }))
    }

    fn named(&mut self, name: &str, column: usize) -> Result<Expr> {
        if let Some(unknown) = self.unknown(name) {
            return self.value_of_unknown(&unknown, column);
        }
        if let Some(constant) = names::constant(name) {
            return Ok(constant);
        }
        if self.is_typed && name == "minf" {
            return Ok(-Expr::INFINITY);
        }
        if self.is_typed
            && let Some(value) = self.indexed_call(name)?
        {
            return Ok(value);
        }
        let bracket = matches!(self.peek(), Token::Sign('(' | '['));
        if bracket && let Some(value) = self.foreign_call(name, column)? {
            return Ok(value);
        }
        if let Some(function) = names::function_name(name).filter(|_| bracket || names::is_never_a_symbol(name)) {
            return self.call(function, column);
        }
        if self.meanings.is_declared(name) && self.take('(') {
            return Ok(Symbol::new(name).of(self.list(')')?));
        }
        if let Some(function) = names::shared_name(name).filter(|f| self.is_call_of(*f, name, column)) {
            return self.call(function.name(), column);
        }
        if *self.peek() == Token::Sign('(') && !self.is_factor_before_parenthesis(name, column) {
            return unknown_function(name, column);
        }
        if *self.peek() == Token::Sign('[') {
            return self.dependent(Symbol::new(name));
        }
        if let Some(advice) = names::run_together(name) {
            return syntax_error(column, advice);
        }
        if let Some((_, symbol)) = self.symbols.iter().find(|(known, _)| known == name) {
            return Ok(symbol.clone());
        }
        let symbol = Expr::symbol(name);
        if self.symbols.len() < 32 {
            self.symbols.push((name.into(), symbol.clone()));
        }
        Ok(symbol)
    }

    /// For a name that may be a symbol: `Re (x+1)` and `step (x+1)` are products.
    fn is_call_of(&self, function: Function, name: &str, column: usize) -> bool {
        match self.peek() {
            Token::Sign('(') => {
                self.column() == column + name.len()
                    || function.accepts(1) && !matches!(function, Function::Re | Function::Im)
                    || self.group_has_comma()
            }
            Token::Sign('[') => {
                self.is_typed && name.starts_with(char::is_uppercase) && function.accepts(self.argument_count())
            }
            _ => false,
        }
    }

    fn argument_count(&self) -> usize {
        1 + self.group().filter(|found| *found == (1, &Token::Sign(','))).count()
    }

    /// `x(x+1)` and `a (x+1)` are products; `f(x)` is not.
    fn is_factor_before_parenthesis(&self, name: &str, column: usize) -> bool {
        let spaced = self.column() > column + name.chars().count() && names::likely_function(name).is_none();
        let mut inside = self.tokens[self.at..].iter().take_while(|(token, _)| *token != Token::Sign(')'));
        spaced || inside.any(|(token, _)| matches!(token, Token::Name(other) if other == name))
    }

    fn call(&mut self, name: &str, column: usize) -> Result<Expr> {
        let mut exponent = Expr::ONE;
        if self.take('^') {
            exponent = if *self.peek() == Token::Sign('-') { Expr::integer(-1) } else { self.exponent_of_function()? };
            if exponent.looks_negative() {
                return syntax_error(column, format!("{name}^-1 is ambiguous: write the inverse, or 1/{name}(x)"));
            }
        }
        let args = match () {
            () if self.take('(') => self.list(')')?,
            () if self.take('[') => self.list(']')?,
            () => Args::from_iter([self.bare_argument(name)?]),
        };
        let count = args.len();
        let value = match &args[..] {
            // The base is there as log2 and log10 print.
            [others @ .., u] if u.has_float() && (others.is_empty() || name == "log") => {
                decimals::call(u, &|u| apply(name, others.iter().chain([u]).cloned().collect()))
            }
            [_, _, ..] if name == "df" => {
                return Ok(apply(name, args.clone()).map_or_else(|| self.derivative(&args, column), Ok)?.pow(exponent));
            }
            _ => apply(name, args),
        };
        match value {
            Some(value) => Ok(value.pow(exponent)),
            None => syntax_error(column, misuse(name, count)),
        }
    }

    fn exponent_of_function(&mut self) -> Result<Expr> {
        match self.peek().clone() {
            Token::Name(name) => {
                self.at += 1;
                Ok(names::constant(&name).unwrap_or_else(|| Expr::symbol(&name)))
            }
            Token::Number(_) | Token::Sign('(') => self.atom(),
            _ => self.expected("an exponent"),
        }
    }

    /// The argument in `sin x` or `sin 2x`. Only another function may follow it unmarked.
    fn bare_argument(&mut self, name: &str) -> Result<Expr> {
        let next_is_function = |parser: &Parser| matches!(parser.peek(), Token::Name(n) if names::is_never_a_symbol(n));
        let mut argument = self.power()?;
        if argument.as_number().is_some() && self.starts_factor() && !next_is_function(self) {
            argument *= self.power()?;
        }
        if (self.starts_factor() && !next_is_function(self)) || *self.peek() == Token::Sign('/') {
            return self.fail(format!("the argument of {name} is ambiguous: put it in parentheses, as in {name}(x)"));
        }
        Ok(argument)
    }
}

#[cold]
fn unknown_function(name: &str, column: usize) -> Result<Expr> {
    let after_x = name.strip_prefix('x').filter(|rest| names::is_never_a_symbol(rest));
    let advice = match names::likely_function(name) {
        _ if let Some(function) = after_x => format!("did you mean x*{function}?"),
        _ if name == "cbrt" => "write x^(1/3) for the principal root or CubeRoot(x) for the real one".into(),
        _ if names::is_differential(name) => "write a derivative as diff(f,x)".into(),
        Some(likely) => format!("did you mean {likely}?"),
        None => format!("write {name}*(..) for a product or {name}[..] for an unknown function"),
    };
    syntax_error(column, format!("unknown function '{name}': {advice}"))
}

fn list_or_matrix(items: Args) -> Expr {
    match matrix_width(&items) {
        Some(columns) => Expr::matrix(columns, items.iter().flat_map(|row| row.args().iter().cloned())),
        None => Expr::list(items),
    }
}
