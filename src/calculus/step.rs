//! A worked solution as a tree of steps, and its text.

use std::fmt;

use crate::error::Result;
use crate::expr::{Expr, Function, Kind, on_trees};
use crate::syntax::{latex, latex_body};

/// What a step does to its operand.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Operation {
    /// It finds an antiderivative.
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
    /// What the method chose, as equations: the new variable, or u and dv.
    pub choices: Vec<(Expr, Expr)>,
    /// What the method turned an integral into, in terms of simpler integrals; otherwise the result.
    pub after: Expr,
    /// The antiderivative or derivative.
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
        Step { operation, method, operand, variable, choices: Vec::new(), after, result, steps: Vec::new() }
    }

    /// Each line with its depth: the problem and the method, what it became, the steps below, and the result.
    fn lines(&self, depth: usize, style: &Style, lines: &mut Vec<(usize, String)>) {
        let choices =
            self.choices.iter().map(|(name, value)| format!("{} = {}", (style.write)(name), (style.write)(value)));
        let (problem, reason) = ((style.problem)(self), (style.reason)(self.method, &choices.collect::<Vec<_>>()));
        let equals = |value: &Expr| format!("= {}", (style.write)(value));
        if self.steps.is_empty() {
            return lines.push((depth, format!("{problem} {}{reason}", equals(&self.result))));
        }
        lines.push((depth, problem + &reason));
        lines.extend((self.after != self.result).then(|| (depth, equals(&self.after))));
        self.steps.iter().for_each(|step| step.lines(depth + 1, style, lines));
        lines.push((depth, equals(&self.result)));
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

struct Style {
    write: fn(&Expr) -> String,
    problem: fn(&Step) -> String,
    reason: fn(&str, &[String]) -> String,
}

const PLAIN: Style = Style {
    write: Expr::to_string,
    problem: |step| {
        format!(
            "{}({}, {})",
            if step.operation == Operation::Integral { "int" } else { "df" },
            step.operand,
            step.variable
        )
    },
    reason: |method, choices| {
        format!("    [{method}{}{}]", if choices.is_empty() { "" } else { ": " }, choices.join(", "))
    },
};

const LATEX: Style = Style {
    write: latex,
    problem: |step| match step.operation {
        Operation::Integral => format!("\\int {} \\,d{}", latex_body(&step.operand), latex(&step.variable)),
        Operation::Derivative => {
            format!("\\frac{{d}}{{d{}}} \\left[{}\\right]", latex(&step.variable), latex(&step.operand))
        }
    },
    reason: |method, choices| {
        format!(" \\qquad \\text{{{method}{}}}{}", if choices.is_empty() { "" } else { ": " }, choices.join(",\\; "))
    },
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
