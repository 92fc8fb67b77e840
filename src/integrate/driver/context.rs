//! A user's own functions and rules of integration.

use std::sync::Arc;

use super::Integrator;
use super::steps::recorded;
use crate::algebra::matches;
use crate::calculus::Step;
use crate::decide::Facts;
use crate::error::{Error, Result};
use crate::expr::{Callback, Declaration, Declarations, Domain, Expr, Function, Kind, Symbol, on_trees};
use crate::integrate::methods::derivative_divides::constant_ratio;
use crate::integrate::methods::features::ANY;
use crate::integrate::methods::substitution::Change;
use crate::integrate::methods::{Method, method, table};
use crate::integrate::{Antiderivative, Options, run};
use crate::numeric::{Verdict, check_antiderivative};
use crate::syntax::is_free_function_name;

pub(crate) const DECLARED_RULE_LABEL: &str = "declared rule";
pub(crate) const DECLARED_RULE: Method = method(DECLARED_RULE_LABEL, ANY, ANY, user_rule).without_algebra();

/// Up to this many wildcards of a rule may also be absent from an integrand, as a factor 1 or a term 0.
const MAX_OPTIONAL_WILDCARDS: usize = 5;

/// ∫pattern d(variable) = antiderivative, where the conditions are positive.
#[derive(Clone, Debug)]
pub(super) struct UserRule {
    pattern: Expr,
    variable: Expr,
    antiderivative: Expr,
    wildcards: Vec<Expr>,
    conditions: Vec<Expr>,
}

/// Declared functions and rules of integration. It affects only the calls made through it, and expressions that it
/// returns keep what they need of it.
#[derive(Clone, Debug, Default)]
pub struct Context {
    functions: Declarations,
    rules: Arc<Vec<UserRule>>,
}

fn invalid<T>(message: String) -> Result<T> {
    Err(Error::InvalidArgument(message))
}

impl Context {
    /// Declares the function `name` of one argument. `derivative` is written in `parameter` and may call any declared
    /// function, this one or a later one too, as `name[parameter]`.
    pub fn declare_function(
        &mut self,
        name: &str,
        parameter: &Expr,
        derivative: Option<&Expr>,
        value: Option<Callback>,
    ) -> Result<()> {
        if !is_free_function_name(name) || self.functions.find(name).is_some() {
            return invalid(format!("'{name}' is taken, or is not a name"));
        }
        if !parameter.is_symbol() {
            return invalid(format!("the parameter {parameter} is not a symbol"));
        }
        let unbind = |part: &Expr| match part.kind() {
            Kind::Symbol(symbol, args @ [_]) => Some(symbol.clone().with_declarations(None).of(args.iter().cloned())),
            _ => None,
        };
        let derivative = on_trees([parameter].into_iter().chain(derivative), || {
            derivative.map(|derivative| derivative.rewrite(&mut { unbind }).checked()).transpose()
        })?;
        Arc::make_mut(&mut self.functions.0).push(Declaration {
            name: name.into(),
            parameter: parameter.clone(),
            derivative,
            value,
        });
        Ok(())
    }

    pub(crate) fn declares(&self, name: &str) -> bool {
        self.functions.find(name).is_some()
    }

    /// `f` with each dependent symbol `name[u]` of a declared name made a call of that function, which can then be
    /// differentiated and evaluated like any other.
    pub fn bind(&self, f: &Expr) -> Result<Expr> {
        on_trees([f], || {
            let bound = self.functions.bind(f, &Expr::INFINITY, &Expr::INFINITY).rewrite(&mut |part| {
                let [call, orders @ ..] = part.as_call(Function::Derivative)? else { return None };
                let (table, Declaration { parameter, .. }) =
                    call.declaration().filter(|_| call.declared_derivative().is_some())?;
                let derivative = orders.iter().fold(call.map(|_| parameter.clone()), |f, _| f.diff(parameter));
                Some(table.bind(&derivative, parameter, &call.args()[0]))
            });
            bound.checked()
        })
    }

    /// Declares ∫f dx = `antiderivative`. It then also serves f(ax+b), f(u)·u' and polynomials times f.
    pub fn declare_antiderivative(&mut self, f: &Expr, x: &Expr, antiderivative: &Expr) -> Result<()> {
        self.declare_rule(f, x, antiderivative, &[], &[])
    }

    /// Declares ∫pattern dx = `antiderivative` for all constant values of the wildcards at which each condition is
    /// positive. The antiderivative may hold further integrals, `int(g,x)`. A rule that fails the check by
    /// differentiation is refused.
    pub fn declare_rule(
        &mut self,
        pattern: &Expr,
        x: &Expr,
        antiderivative: &Expr,
        wildcards: &[Expr],
        conditions: &[Expr],
    ) -> Result<()> {
        let (pattern, antiderivative) = (self.bind(pattern)?, self.bind(antiderivative)?);
        if !x.is_symbol() || !pattern.has(x) || conditions.iter().any(|condition| condition.has(x)) {
            return invalid(format!("{x} must be a symbol that occurs in the pattern and in no condition"));
        }
        if let Some(wildcard) =
            wildcards.iter().find(|wildcard| !wildcard.is_symbol() || *wildcard == x || !pattern.has(wildcard))
        {
            return invalid(format!("the wildcard {wildcard} must be a symbol of the pattern other than {x}"));
        }
        let rule = UserRule {
            pattern,
            variable: x.clone(),
            antiderivative,
            wildcards: wildcards.to_vec(),
            conditions: conditions.to_vec(),
        };
        let variants = on_trees(conditions, || rule.check().map(|()| rule.variants()))?;
        Arc::make_mut(&mut self.rules).extend(variants);
        Ok(())
    }

    /// [`integrate`](crate::integrate) that tries the declared rules first.
    pub fn integrate(&self, f: &Expr, x: &Expr) -> Result<Expr> {
        self.integrate_with(f, x, &Options::default()).map(|result| result.value)
    }

    /// [`integrate_with`](crate::integrate_with) that tries the declared rules first.
    pub fn integrate_with(&self, f: &Expr, x: &Expr, options: &Options) -> Result<Antiderivative> {
        run(&self.bind(f)?, x, &mut self.integrator(options)?)
    }

    /// The steps that [`Context::integrate_with`] takes.
    pub(crate) fn recorded_steps(&self, f: &Expr, x: &Expr, options: &Options) -> Result<Step> {
        recorded(&self.bind(f)?, x, self.integrator(options)?)
    }

    /// The rules are bound anew, so that they know the functions declared after them.
    fn integrator(&self, options: &Options) -> Result<Integrator> {
        let bound = |rule: &UserRule| Ok(UserRule { antiderivative: self.bind(&rule.antiderivative)?, ..rule.clone() });
        let mut integrator = Integrator::new(*options);
        integrator.rules = self.rules.iter().map(bound).collect::<Result<_>>()?;
        Ok(integrator)
    }
}

impl UserRule {
    fn check(&self) -> Result<()> {
        // A symbol is made positive; any other condition makes the integrand complex, and so unchecked, where it fails.
        let (symbols, others): (Vec<_>, Vec<_>) = self.conditions.iter().partition(|condition| condition.is_symbol());
        let positive = |symbol: &Expr| match symbol.kind() {
            Kind::Symbol(name, _) => (symbol.clone(), Symbol::new(name.name()).with_domain(Domain::Positive).into()),
            _ => (symbol.clone(), symbol.clone()),
        };
        let assumptions: Vec<(Expr, Expr)> = symbols.into_iter().map(positive).collect();
        let weight = 1 + Expr::sum(others.into_iter().map(Expr::sqrt));
        let [f, antiderivative] =
            [&self.pattern, &self.antiderivative].map(|side| (&weight * side).replace_all(&assumptions));
        let reason = match check_antiderivative(&f, &antiderivative, &self.variable) {
            Verdict::Agrees => return Ok(()),
            Verdict::Differs => "is not",
            Verdict::Undecided => "cannot be shown to be",
        };
        invalid(format!("rule refused: the derivative of {} {reason} {}", self.antiderivative, self.pattern))
    }

    /// The rule without its constant factor, and its cases where wildcards are 1 or 0.
    fn variants(&self) -> Vec<UserRule> {
        let mut variants = vec![self.clone()];
        for wildcard in self.wildcards.iter().take(MAX_OPTIONAL_WILDCARDS) {
            let cases = variants
                .iter()
                .flat_map(|rule| [Expr::ONE, Expr::ZERO].map(|value| rule.with_values(&[(wildcard.clone(), value)])));
            let keeps_shape = |rule: &UserRule| rule.pattern.has(&self.variable) && !rule.antiderivative.is_undefined();
            variants.extend(cases.filter(keeps_shape).collect::<Vec<_>>());
        }
        for rule in &mut variants {
            let (constant, varying) = rule.pattern.split_constant_factor(&self.variable);
            (rule.pattern, rule.antiderivative) = (varying, &rule.antiderivative / constant);
        }
        // A wildcard that went with the constant factor has its case 1 among the others.
        variants.retain(|rule| {
            rule.wildcards.iter().all(|wildcard| rule.pattern.has(wildcard))
                || self.wildcards.len() > MAX_OPTIONAL_WILDCARDS
        });
        variants
    }

    fn with_values(&self, values: &[(Expr, Expr)]) -> UserRule {
        UserRule {
            pattern: self.pattern.replace_all(values),
            variable: self.variable.replace_all(values),
            antiderivative: self.antiderivative.replace_all(values),
            wildcards: self
                .wildcards
                .iter()
                .filter(|wildcard| values.iter().all(|(known, _)| known != *wildcard))
                .cloned()
                .collect(),
            conditions: self.conditions.iter().map(|condition| condition.replace_all(values)).collect(),
        }
    }

    /// The right side for the integrand `f`, if the rule applies.
    fn apply(&self, f: &Expr, x: &Expr) -> Option<Expr> {
        // The rule's variable is matched like a wildcard, so that its symbols cannot clash with the integrand's.
        let wildcards = [&self.wildcards[..], std::slice::from_ref(&self.variable)].concat();
        let fits = |values: &Vec<(Expr, Expr)>| {
            values.iter().all(|(name, value)| if *name == self.variable { value == x } else { !value.has(x) })
        };
        let mut cases = matches(&self.pattern, f, &wildcards)
            .ok()?
            .into_iter()
            .filter(fits)
            .map(|values| self.with_values(&values));
        let holds =
            |case: &UserRule| case.conditions.iter().all(|condition| Facts::default().shows_positive(condition));
        cases.find(|case| holds(case) && !case.antiderivative.is_undefined()).map(|case| case.antiderivative)
    }
}

/// Applies the first declared rule that fits, and does the integrals that it leaves.
pub(super) fn user_rule(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    it.rules.first()?;
    let Some(after) = it.rules.iter().find_map(|rule| rule.apply(f, x)) else { return through_argument(it, f, x) };
    it.reduces_to(|| after.clone());
    let mut is_solved = true;
    let answer = after.rewrite(&mut |part| {
        let [g, variable] = part.as_call(Function::Integral)? else { return None };
        let answer = if is_solved { it.integrate(g, variable) } else { None };
        is_solved &= answer.is_some();
        answer
    });
    is_solved.then_some(answer)
}

/// c·g(u)·u' for a declared g, before the library's own methods can answer in other functions.
fn through_argument(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    f.factors().iter().find_map(|factor| {
        let u = table::argument(factor, x).filter(|u| *u != x)?;
        let (constant, change) = (constant_ratio(&(f / factor), &u.diff(x), x)?, Change::to(u, f, x));
        let g = factor.replace(u, &change.variable);
        it.rules.iter().find_map(|rule| rule.apply(&g, &change.variable))?;
        change.integrate(it, &(constant * g))
    })
}
