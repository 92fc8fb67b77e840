//! Substitution by rules, after which pending derivatives, integrals and limits are carried out.

mod doubles;
mod graphs;
mod pending;

use crate::algebra::Bindings;
use crate::budget::{attempt, charge, guarded, remaining};
use crate::error::{Error, Result};
use crate::expr::{Args, Expr, Function, Kind, Memo, Walk};
use crate::numeric::{evaluate, evaluate_complex};
use doubles::Outlook;

/// How many times a repeated substitution goes through its rules before it gives up.
const MAX_PASSES: usize = 10_000;

/// Replaces one expression by another.
///
/// The left side is found as a whole subexpression, among the terms of a sum, among the factors of a product (where
/// positive integer powers count as repeated factors, and non-commuting ones must be adjacent), and as a lower
/// derivative inside a higher one.
#[derive(Clone, Debug)]
pub struct Rule {
    from: Expr,
    to: Expr,
    wildcards: Vec<Expr>,
}

impl Rule {
    /// The rule that replaces `from` by `to`.
    pub fn new(from: impl Into<Expr>, to: impl Into<Expr>) -> Rule {
        Rule { from: from.into(), to: to.into(), wildcards: Vec::new() }
    }

    /// The rule in which each of these symbols stands for any expression.
    pub fn with_wildcards(self, wildcards: &[Expr]) -> Rule {
        Rule { wildcards: wildcards.to_vec(), ..self }
    }
}

/// From an equation.
impl TryFrom<&Expr> for Rule {
    type Error = Error;

    fn try_from(equation: &Expr) -> Result<Rule> {
        match equation.as_call(Function::Equation) {
            Some([from, to, wildcards @ ..]) => Ok(Rule::new(from, to).with_wildcards(wildcards)),
            _ => Err(Error::InvalidArgument(format!("{equation} is not an equation"))),
        }
    }
}

/// How rules are applied.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Substitution {
    /// Multiply out after each rule, so that the next sees the terms.
    pub expand: bool,
    /// Go through the rules again until they change nothing. Rules that never come to rest are an error.
    pub repeat: bool,
}

/// Applies the rules one after another, each to the result of the last. A replacement is not searched again by its
/// own rule. Putting `Inf` for a symbol takes the limit.
///
/// A double is the decimal that it spells. Where arithmetic in doubles would lose digits, values are put for symbols
/// exactly, and the result is rounded afterwards as far as that keeps its digits.
pub fn substitute(f: &Expr, rules: &[Rule]) -> Result<Expr> {
    Substitution::default().apply(f, rules).map(|(result, _)| result)
}

impl Substitution {
    /// As [`substitute`], with the number of replacements made.
    pub fn apply(self, f: &Expr, rules: &[Rule]) -> Result<(Expr, u64)> {
        guarded(|| {
            let mut patterns = rules.iter().filter(|rule| !rule.wildcards.is_empty());
            patterns.try_for_each(|rule| rule.from.shallow().map(drop))?;
            if f.is_graph() || rules.iter().any(|rule| rule.to.is_graph()) {
                return graphs::substitute(self, f, rules);
            }
            match doubles::outlook(f, rules) {
                Outlook::Number(value, count) => Ok((value.into(), count)),
                Outlook::Accurate => self.apply_all(f, rules),
                Outlook::MayLoseDigits => self.with_decimals(f, rules).unwrap_or_else(|| self.apply_all(f, rules)),
            }
        })
    }

    /// The substitution of exact decimals, rounded at its end. `None` if it replaces nothing or cannot be done.
    fn with_decimals(self, f: &Expr, rules: &[Rule]) -> Option<Result<(Expr, u64)>> {
        let decimals: Vec<_> = rules.iter().map(|rule| Rule::new(&rule.from, rule.to.with_exact_numbers())).collect();
        match attempt(remaining() / 2, || self.apply_all(&f.with_exact_numbers(), &decimals)).flatten() {
            Ok((_, 0)) => None,
            Ok((exact, count)) => Some(Ok((exact.in_doubles(), count))),
            // Balls need no exact powers.
            Err(Error::TooLarge(_) | Error::OutOfBudget) => {
                let value = |rule: &Rule| Some((rule.from.clone(), evaluate_complex(&rule.to).ok()?));
                let z = evaluate(f, &rules.iter().map(value).collect::<Option<Vec<_>>>()?).ok()?;
                let count = self.apply_all(f, rules).map_or(1, |(_, count)| count);
                Some(Ok((Expr::from(z.re) + Expr::from(z.im) * Expr::I, count)))
            }
            Err(error) => Some(Err(error)),
        }
    }

    fn apply_all(self, f: &Expr, rules: &[Rule]) -> Result<(Expr, u64)> {
        let (mut current, mut count) = (f.clone(), 0);
        // Brent's cycle detection: compare with the state at the last power of two.
        let mut landmark = f.clone();
        for pass in 1..=MAX_PASSES {
            let before = current.clone();
            for rule in rules {
                current = self.apply_rule(current, rule, &mut count).checked()?;
            }
            if !self.repeat || current == before {
                return Ok((current, count));
            } else if current == landmark {
                break;
            } else if pass.is_power_of_two() {
                landmark = current.clone();
            }
            // Rules that keep nesting their result would otherwise use up the budget.
            if before.shallow().is_ok() && pass > 1 {
                current.shallow()?;
            }
        }
        Err(Error::InvalidArgument("the rules never come to rest".into()))
    }

    fn apply_rule(self, f: Expr, rule: &Rule, count: &mut u64) -> Expr {
        // A rule such as sin(pi) == 0 says what is already known, and must not count as a replacement for ever.
        if rule.from.is_constant() && rule.from == rule.to && rule.from.has_float() == rule.to.has_float() {
            return if self.expand { f.expanded() } else { f };
        }
        let before = *count;
        let mut result = rule.rewrite(&f, count);
        if !self.expand {
            return result;
        }
        // A compact result of the parser or the integrator may show the left side only when multiplied out.
        if *count == before && !f.is_expanded() && !rule.from.args().is_empty() {
            result = rule.rewrite(&f.expanded(), count);
        }
        if result.is_expanded() { result } else { result.expanded().with_matrices_evaluated() }
    }
}

impl Rule {
    /// `f` with the rule applied. `count` grows by the number of replacements.
    fn rewrite(&self, f: &Expr, count: &mut u64) -> Expr {
        let Rule { from, to, .. } = self;
        let (result, made) = if to.split_coefficient().1 == [Expr::INFINITY] && from.is_symbol() && f.has(from) {
            (pending::at_infinity(f, from, to), 1)
        } else {
            Rewriter { rule: self, count: 0, memo: Memo::default() }.visit(f)
        };
        *count = count.saturating_add(made);
        result
    }
}

struct Rewriter<'a> {
    rule: &'a Rule,
    /// The replacements within the node at hand.
    count: u64,
    memo: Memo<(Expr, u64)>,
}

impl Walk for Rewriter<'_> {
    type Value = (Expr, u64);

    fn memo(&mut self) -> &mut Memo<(Expr, u64)> {
        &mut self.memo
    }

    fn enters(&self, f: &Expr) -> bool {
        f.bound_variable().is_none() && self.may_apply(f)
    }

    fn step(&mut self, f: &Expr) -> (Expr, u64) {
        if !self.may_apply(f) {
            return (f.clone(), 0);
        }
        let outer = std::mem::take(&mut self.count);
        (self.rewrite_node(f), std::mem::replace(&mut self.count, outer))
    }
}

impl Rewriter<'_> {
    fn may_apply(&self, f: &Expr) -> bool {
        !self.rule.wildcards.is_empty() || f.has_symbols_of(&self.rule.from)
    }

    fn rewrite(&mut self, f: &Expr) -> Expr {
        let (result, count) = self.visit(f);
        self.count = self.count.saturating_add(count);
        result
    }

    fn rewrite_node(&mut self, f: &Expr) -> Expr {
        charge(1);
        let Rule { from, to, wildcards } = self.rule;
        let replaced = if wildcards.is_empty() {
            if from.is_symbol() && f != from { None } else { self.replace(f, from, to) }
        } else {
            f.candidate_bindings(from, wildcards)
                .iter()
                .find_map(|bindings| self.replace(f, &from.replace_all(bindings), &instantiate(to, bindings)))
        };
        replaced.unwrap_or_else(|| self.rewrite_arguments(f))
    }

    /// Replaces `from` at the top level of `f`, if it is there.
    fn replace(&mut self, f: &Expr, from: &Expr, to: &Expr) -> Option<Expr> {
        let (result, count) = match f.replace_operands(from, to, &mut |rest| self.rewrite(rest)) {
            Some(replaced) => replaced,
            None => (pending::replace_in_derivative(f, from, to)?, 1),
        };
        self.count = self.count.saturating_add(count);
        Some(result)
    }

    fn rewrite_arguments(&mut self, f: &Expr) -> Expr {
        let Rule { from, to, .. } = self.rule;
        match (f.kind(), f.bound_variable()) {
            _ if f.args().is_empty() => f.clone(),
            (Kind::Call(Function::Derivative, [call, positions @ ..]), _) => {
                let call = call.held(call.args().iter().map(|arg| self.rewrite(arg)).collect());
                f.with_args([call].into_iter().chain(positions.iter().cloned()).collect())
            }
            // The conditions go first, so that only the values that may apply are computed.
            (Kind::Call(Function::Cases, _), _) => {
                let mut every_other = |f: &Expr, parity: usize| {
                    let rewrite =
                        |(k, arg): (usize, &Expr)| if k % 2 == parity { self.rewrite(arg) } else { arg.clone() };
                    f.with_args(f.args().iter().enumerate().map(rewrite).collect())
                };
                let decided = every_other(f, 1);
                if f.args().contains(&decided) { self.rewrite(&decided) } else { every_other(&decided, 0) }
            }
            (Kind::Call(Function::Integral, [integrand, x]), _) if x == from => {
                self.count += 1;
                pending::antiderivative_at(integrand, x, to)
            }
            (_, Some((variable, outside))) if variable == from || (to.has(variable) && !from.has(variable)) => {
                self.rebuild(&f.rename_bound(variable, outside.len(), &[(from.clone(), to.clone())]), f)
            }
            _ => self.rebuild(f, f),
        }
    }

    /// `f` with its arguments rewritten, or `unchanged` if the rule finds nothing in them.
    fn rebuild(&mut self, f: &Expr, unchanged: &Expr) -> Expr {
        let before = self.count;
        let args: Args = f.args().iter().map(|arg| self.rewrite(arg)).collect();
        if self.count == before { unchanged.clone() } else { pending::resume(f.with_matrix_args(args)) }
    }
}

/// The right side of a rule with the values of its wildcards.
fn instantiate(to: &Expr, bindings: &Bindings) -> Expr {
    to.replace_all(bindings).with_matrices_evaluated()
}
