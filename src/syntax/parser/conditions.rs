//! `Piecewise` of SymPy and Mathematica, whose conditions have and, or and not, as a `cases`.

use super::Parser;
use crate::budget::charge;
use crate::error::Result;
use crate::expr::{Expr, Function};
use crate::syntax::lexer::Token;

enum Condition {
    /// A condition of `cases`.
    Plain(Expr),
    Not(Box<Condition>),
    All(Vec<Condition>),
    Any(Vec<Condition>),
}

use Condition::{All, Any, Not, Plain};

impl Condition {
    fn all(parts: Vec<Condition>) -> Condition {
        let plain = |part: &Condition| if let Plain(test) = part { Some(test.conditions().to_vec()) } else { None };
        match parts.iter().map(plain).collect::<Option<Vec<_>>>().map(|tests| tests.concat()) {
            Some(tests) => Plain(if let [only] = &tests[..] { only.clone() } else { Expr::list(tests) }),
            None => All(parts),
        }
    }

    fn any(mut parts: Vec<Condition>) -> Condition {
        if parts.len() == 1 { parts.swap_remove(0) } else { Any(parts) }
    }

    fn unequal(a: &Expr, b: &Expr) -> Condition {
        Plain(Function::IsNonzero.of(&(a - b)))
    }

    /// `yes` where the condition holds, otherwise `no`.
    fn select(&self, yes: &Expr, no: &Expr) -> Expr {
        match self {
            Plain(test) => {
                let rest = no.as_call(Function::Cases).unwrap_or(std::slice::from_ref(no));
                charge(rest.len() as u64);
                Expr::call(Function::Cases, [yes, test].into_iter().chain(rest).cloned())
            }
            Not(inner) => inner.select(no, yes),
            All(parts) => parts.iter().rfold(yes.clone(), |yes, part| part.select(&yes, no)),
            Any(parts) => parts.iter().rfold(no.clone(), |no, part| part.select(yes, &no)),
        }
    }

    /// Whether one of the comparisons in `self` is the opposite of `test`.
    fn has_opposite(&self, test: &Expr) -> bool {
        let (Plain(own), Some((kind, u))) = (self, test.as_unary()) else { return false };
        own.conditions().iter().filter_map(Expr::as_unary).any(|(own_kind, v)| {
            let kinds = [kind, own_kind];
            kinds.contains(&Function::IsPositive)
                && kinds.contains(&Function::IsNonnegative)
                && (u + v).expanded().is_zero()
        })
    }
}

/// Whether the conditions plainly leave no gap: each begins where the one before ends, and the outer ones have no end.
fn is_exhaustive(pieces: &[(Expr, Condition)]) -> bool {
    let mut covered: Option<&Condition> = None;
    for (_, condition) in pieces {
        let Plain(tests) = condition else { return false };
        let is_new = |test: &&Expr| !covered.is_some_and(|before| before.has_opposite(test));
        match tests.conditions().iter().filter(is_new).count() {
            0 => return true,
            1 => covered = Some(condition),
            _ => return false,
        }
    }
    false
}

impl Parser<'_> {
    /// `(value, condition), ..` or `{{value, condition}, ..}, otherwise`, where Mathematica's `otherwise` is 0 if missing.
    pub(super) fn piecewise(&mut self, closer: char) -> Result<Expr> {
        let is_listed = closer == ']' && self.take('(');
        let mut pieces = Vec::new();
        while pieces.is_empty() || self.take(',') {
            self.close('(')?;
            let value = self.sum()?;
            self.close(',')?;
            pieces.push((value, self.condition()?));
            self.close(')')?;
        }
        let always =
            pieces.iter().position(|(_, condition)| matches!(condition, Plain(test) if test.conditions().is_empty()));
        let otherwise = if is_listed {
            self.close(')')?;
            if self.take(',') { self.sum()? } else { Expr::ZERO }
        } else if always.is_some() || is_exhaustive(&pieces) {
            pieces.pop().map(|(value, _)| value).unwrap_or_default()
        } else {
            return self.fail("Piecewise may have no value somewhere: end it with (value, True)");
        };
        self.close(closer)?;
        Ok(pieces.iter().rfold(otherwise, |rest, (value, condition)| condition.select(value, &rest)))
    }

    fn condition(&mut self) -> Result<Condition> {
        let mut alternatives = Vec::new();
        loop {
            let mut parts = vec![self.nested(Self::simple_condition)?];
            while self.take('&') {
                parts.push(self.nested(Self::simple_condition)?);
            }
            alternatives.push(Condition::all(parts));
            if !self.take('|') {
                return Ok(Condition::any(alternatives));
            }
            self.take('|');
        }
    }

    fn simple_condition(&mut self) -> Result<Condition> {
        if self.take('~') || self.take('!') {
            return Ok(Not(Box::new(self.nested(Self::simple_condition)?)));
        }
        if let Token::Name(name) = self.peek().clone()
            && matches!(&*name, "True" | "False" | "And" | "Or" | "Not" | "Eq" | "Ne")
        {
            self.at += 1;
            return self.named_condition(&name);
        }
        let is_logical = |(_, token): (i32, &Token)| match token {
            Token::Name(name) => matches!(&**name, "Eq" | "Ne" | "True" | "False"),
            _ => matches!(token, Token::Sign('<' | '≤' | '>' | '≥' | '=' | '≠')),
        };
        if *self.peek() == Token::Sign('(') && self.group().any(is_logical) {
            self.at += 1;
            let inner = self.condition()?;
            return self.close(')').map(|()| inner);
        }
        // A bar after a value means "or" here.
        let outer = std::mem::replace(&mut self.inside_bars, true);
        let left = self.sum()?;
        let condition = match self.peek() {
            Token::Sign('<' | '≤' | '>' | '≥') => Plain(self.comparisons(left)?),
            _ => match (self.take('≠'), self.take('=')) {
                (true, false) => Condition::unequal(&left, &self.sum()?),
                (false, true) => Not(Box::new(Condition::unequal(&left, &self.sum()?))),
                _ => return self.expected("a comparison"),
            },
        };
        self.inside_bars = outer;
        Ok(condition)
    }

    fn named_condition(&mut self, name: &str) -> Result<Condition> {
        if matches!(name, "True" | "False") {
            return Ok(if name == "True" { Condition::all(Vec::new()) } else { Any(Vec::new()) });
        }
        let closer = if self.take('[') { ']' } else { self.close('(').map(|()| ')')? };
        if matches!(name, "Eq" | "Ne") {
            let [a, b] = &self.list(closer)?[..] else { return self.fail(format!("{name} takes two values")) };
            return Ok(if name == "Ne" { Condition::unequal(a, b) } else { Not(Box::new(Condition::unequal(a, b))) });
        }
        let mut parts = vec![self.condition()?];
        while name != "Not" && self.take(',') {
            parts.push(self.condition()?);
        }
        self.close(closer)?;
        Ok(match name {
            "And" => Condition::all(parts),
            "Or" => Condition::any(parts),
            _ => Not(Box::new(Condition::any(parts))),
        })
    }
}
