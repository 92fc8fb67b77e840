//! A worked solution as a tree of steps, and its text.

use std::fmt;

use crate::error::Result;
use crate::expr::{Expr, Function, Kind, on_trees};
use crate::syntax::{latex, latex_body};

/// What a step does to its operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operation {
    /// It finds an antiderivative, or the integral between bounds.
    Integral,
    /// It differentiates.
    Derivative,
}

/// One true equation, "the operation on `operand` gives `result`", with the steps that it rests on.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Step {
    /// Whether the step integrates or differentiates.
    pub operation: Operation,
    /// The name of the method, such as "substitution" or "product rule".
    pub method: &'static str,
    /// What is integrated or differentiated.
    pub operand: Expr,
    /// The variable of the operation.
    pub variable: Expr,
    /// The lower and upper bound of a definite integral.
    pub bounds: Option<(Expr, Expr)>,
    /// What the method chose, as equations: the new variable, or u and dv. The value of dv leaves out dx.
    pub choices: Vec<(Expr, Expr)>,
    /// The equations that lead from the choices to `after`: du and v, an identity, the coefficients of partial fractions.
    pub working: Vec<(Expr, Expr)>,
    /// What the method turned an integral into, in terms of simpler integrals; otherwise the result.
    pub after: Expr,
    /// The equations that lead back to the old variable after a substitution.
    pub back: Vec<(Expr, Expr)>,
    /// What the steps below add up to, if the result is written otherwise or differs by a constant. Where it holds the
    /// integral itself, the result is solved for.
    pub combined: Option<Expr>,
    /// The antiderivative, value or derivative.
    pub result: Expr,
    /// The steps that this one rests on.
    pub steps: Vec<Step>,
}

impl Step {
    /// A step that rests on no other.
    pub(crate) fn new(
        operation: Operation,
        method: &'static str,
        operand: &Expr,
        variable: &Expr,
        result: &Expr,
    ) -> Step {
        let [operand, variable, after, result] = [operand, variable, result, result].map(Expr::clone);
        let [choices, working, back] = Default::default();
        let (bounds, combined, steps) = (None, None, Vec::new());
        Step { operation, method, operand, variable, bounds, choices, working, after, back, combined, result, steps }
    }

    /// The same step with another form of its result.
    pub(crate) fn ending_in(mut self, result: &Expr) -> Step {
        let own = std::mem::replace(&mut self.result, result.clone());
        self.combined = self.combined.or((own != *result).then_some(own));
        self
    }

    /// Each line with its depth: the problem and the method, the working, what it became, the steps below, and the result.
    fn lines(&self, depth: usize, style: &Style, lines: &mut Vec<(usize, String)>) {
        let note = |words: &str, equations: &[(Expr, Expr)]| (style.note)(words, &self.written(equations, style));
        let equals = |value: &Expr| format!("= {}", (style.write)(value));
        let (problem, reason) = ((style.problem)(self), note(self.method, &self.choices));
        let reached = self.combined.as_ref().unwrap_or(&self.result);
        if self.steps.is_empty() && self.working.is_empty() {
            lines.push((depth, format!("{problem} {}{reason}", equals(reached))));
        } else {
            lines.push((depth, problem + &reason));
            let working = self.working.chunk_by(|(a, _), (b, _)| a.is_symbol() && b.is_symbol());
            let working = working.map(|row| (depth, (style.aside)(&self.written(row, style))));
            let below = |lines: &mut Vec<_>| self.steps.iter().for_each(|step| step.lines(depth + 1, style, lines));
            if let (Some(_), [(top, _), (bottom, _)]) = (&self.bounds, &self.working[..]) {
                // The ends of an interval are put into the antiderivative once that is found.
                below(lines);
                lines.extend(working);
                lines.push((depth, format!("{} - {}", equals(top), (style.write)(bottom))));
            } else {
                lines.extend(working.chain((self.after != *reached).then(|| (depth, equals(&self.after)))));
                below(lines);
            }
            lines.push((
                depth,
                equals(reached) + &if self.back.is_empty() { String::new() } else { note("back", &self.back) },
            ));
        }
        if let Some(combined) = &self.combined {
            let words = match self.bounds {
                Some(_) if self.result.as_call(Function::Cases).is_some() => "with its conditions",
                Some(_) => "simplified",
                None if combined.has_pending() => "solved for the integral",
                None => "the same up to a constant",
            };
            lines.push((depth, equals(&self.result) + &note(words, &[])));
        }
    }

    /// The equations, each with its differential last.
    fn written(&self, equations: &[(Expr, Expr)], style: &Style) -> Vec<String> {
        let equation = |(name, value): &(Expr, Expr)| {
            let is_dv = self.method == "parts" && self.choices.get(1).is_some_and(|(dv, _)| dv == name);
            let value = if is_dv { value * differential(&self.variable) } else { value.clone() };
            let variables = || [self.variable.clone()].into_iter().chain(self.after.symbols());
            let last =
                name.is_symbol().then(|| variables().find(|x| value.factors().contains(&differential(x)))).flatten();
            let right =
                last.map_or_else(|| (style.write)(&value), |x| (style.differential)(&(&value / differential(&x)), &x));
            let left = variables().find(|x| differential(x) == *name).map(|x| (style.differential)(&Expr::ONE, &x));
            format!("{} = {right}", left.unwrap_or_else(|| (style.write)(name)))
        };
        equations.iter().map(equation).collect()
    }

    /// The steps as an `align*` environment of amsmath.
    pub fn to_latex(&self) -> Result<String> {
        on_trees([], || {
            let mut lines = Vec::new();
            self.lines(0, &LATEX, &mut lines);
            let rows: Vec<String> =
                lines.iter().map(|(depth, line)| format!("&{}{line}", "\\qquad ".repeat(*depth))).collect();
            Ok(format!("\\begin{{align*}}\n{}\n\\end{{align*}}\n", rows.join(" \\\\\n")))
        })
    }
}

/// The symbol dx for the variable x.
pub(crate) fn differential(x: &Expr) -> Expr {
    Expr::symbol(&format!("d{x}"))
}

struct Style {
    write: fn(&Expr) -> String,
    /// A factor and the differential of a variable.
    differential: fn(&Expr, &Expr) -> String,
    problem: fn(&Step) -> String,
    /// Words and equations at the end of a line.
    note: fn(&str, &[String]) -> String,
    /// A line of working.
    aside: fn(&[String]) -> String,
}

const PLAIN: Style = Style {
    write: Expr::to_string,
    differential: |factor, x| match factor {
        _ if factor.is_one() => format!("d{x}"),
        _ if (-factor).is_one() => format!("-d{x}"),
        _ if factor.is_sum() => format!("({factor}) d{x}"),
        _ => format!("{factor} d{x}"),
    },
    problem: |Step { operation, operand, variable, bounds, .. }| match (operation, bounds) {
        (Operation::Derivative, _) => format!("df({operand}, {variable})"),
        (_, None) => format!("int({operand}, {variable})"),
        (_, Some((lower, upper))) => format!("int({operand}, {variable}, {lower}, {upper})"),
    },
    note: |words, equations| {
        format!("    [{words}{}{}]", if equations.is_empty() { "" } else { ": " }, equations.join(", "))
    },
    aside: |equations| format!("  | {}", equations.join(", ")),
};

const LATEX: Style = Style {
    write: latex,
    differential: |factor, x| {
        format!("{}\\,d{}", if factor.is_one() { String::new() } else { latex_body(factor) }, latex(x))
    },
    problem: |Step { operation, operand, variable, bounds, .. }| match (operation, bounds) {
        (Operation::Derivative, _) => format!("\\frac{{d}}{{d{}}} \\left[{}\\right]", latex(variable), latex(operand)),
        (_, None) => format!("\\int {} \\,d{}", latex_body(operand), latex(variable)),
        (_, Some((lower, upper))) => latex(&operand.integral_between(variable, lower, upper)),
    },
    note: |words, equations| {
        format!(" \\qquad \\text{{{words}{}}}{}", if equations.is_empty() { "" } else { ": " }, equations.join(",\\; "))
    },
    aside: |equations| format!("\\quad \\big|\\; {}", equations.join(",\\; ")),
};

impl fmt::Display for Step {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut lines = Vec::new();
        self.lines(0, &PLAIN, &mut lines);
        lines.iter().try_for_each(|(depth, line)| writeln!(out, "{}{line}", "    ".repeat(*depth)))
    }
}

/// The rules by which `f` is differentiated.
pub fn explain_derivative(f: &Expr, x: &Expr) -> Result<Step> {
    on_trees([f, x], || super::differentiate(f, x, 1).map(|_| derivative_step(f, x)))
}

fn derivative_step(f: &Expr, x: &Expr) -> Step {
    let varying = || f.args().iter().filter(|arg| arg.has(x));
    let is_direct = varying().all(|arg| arg == x);
    let method = match f.kind() {
        _ if !f.has(x) => "constant",
        _ if f == x => "the variable itself",
        Kind::Sum(_) => "sum rule",
        Kind::Product(_) if varying().count() == 1 => "constant factor",
        Kind::Product(_) => "product rule",
        Kind::Power(base, exponent) if base.has(x) && exponent.has(x) => "logarithmic differentiation",
        Kind::Matrix { .. } | Kind::Call(Function::List | Function::Equation, _) => "entry by entry",
        Kind::Call(Function::Integral | Function::DefiniteIntegral, _) => "derivative of an integral",
        _ if !is_direct => "chain rule",
        Kind::Power(base, _) if base == x => "power rule",
        _ => "table",
    };
    let mut step = Step::new(Operation::Derivative, method, f, x, &f.diff(x));
    if f != x
        && !matches!(f.kind(), Kind::Call(Function::Integral | Function::DefiniteIntegral | Function::Derivative, _))
    {
        step.steps = varying().filter(|arg| *arg != x).map(|arg| derivative_step(arg, x)).collect();
    }
    if let ("chain rule", [inner]) = (method, &varying().collect::<Vec<_>>()[..]) {
        step.choices.push((Expr::fresh_symbol(&[f, x], Default::default()), (*inner).clone()));
    }
    step
}
