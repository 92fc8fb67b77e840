//! Worked steps.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use symintegration::{Expr, Operation, Step, explain, explain_definite, explain_derivative};

use crate::arguments::{choice, element, expr, required};
use crate::boundary::{Fallible, deliver, hand_out, si_result, unbudgeted};
use crate::handle::{si_expr, wrap};
use crate::text::owned_string;

/// One true equation of a worked solution, with the steps that it rests on. It never changes, so threads may share it.
/// Free a whole solution with si_step_free; the steps inside it are borrowed.
pub struct si_step {
    step: Step,
    children: Vec<si_step>,
}

impl si_step {
    pub(crate) fn new(step: Step) -> si_step {
        si_step { children: step.steps.iter().cloned().map(si_step::new).collect(), step }
    }
}

/// The expressions of a step.
#[repr(i32)]
#[expect(dead_code, reason = "C passes the values as integers")]
pub enum si_step_part_t {
    /// What is integrated or differentiated.
    SI_STEP_OPERAND = 0,
    SI_STEP_VARIABLE = 1,
    /// A list of equations: the new variable, or u and dv.
    SI_STEP_CHOICES = 2,
    /// What the method turned an integral into, in terms of simpler integrals; otherwise the result.
    SI_STEP_AFTER = 3,
    SI_STEP_RESULT = 4,
    /// A list of equations that lead from the choices to SI_STEP_AFTER: du and v, an identity, coefficients.
    SI_STEP_WORKING = 5,
    /// A list of equations that lead back to the old variable after a substitution.
    SI_STEP_BACK = 6,
    /// What the steps below add up to. The result is this, another form of it, or solved from it.
    SI_STEP_COMBINED = 7,
    /// The list of the lower and upper bound of a definite integral; otherwise an empty one.
    SI_STEP_BOUNDS = 8,
}

/// What a step does to its operand.
#[repr(i32)]
pub enum si_operation_t {
    SI_OPERATION_INTEGRAL = 0,
    SI_OPERATION_DERIVATIVE = 1,
}

fn step(handle: Option<&si_step>) -> Fallible<&Step> {
    Ok(&required(handle)?.step)
}

/// The steps to the answer of si_integrate: those of a textbook where its rules suffice, otherwise the integrator's own.
#[unsafe(no_mangle)]
pub extern "C" fn si_explain(
    f: Option<&si_expr>,
    x: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_step>>>,
) -> si_result {
    deliver(out, || Ok(Box::new(si_step::new(explain(expr(f)?, expr(x)?)?))))
}

/// The steps to the value of si_integrate_definite, whose errors it shares.
#[unsafe(no_mangle)]
pub extern "C" fn si_explain_definite(
    f: Option<&si_expr>,
    x: Option<&si_expr>,
    lower: Option<&si_expr>,
    upper: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_step>>>,
) -> si_result {
    deliver(out, || Ok(Box::new(si_step::new(explain_definite(expr(f)?, expr(x)?, expr(lower)?, expr(upper)?)?))))
}

/// The rules by which f is differentiated.
#[unsafe(no_mangle)]
pub extern "C" fn si_explain_derivative(
    f: Option<&si_expr>,
    x: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_step>>>,
) -> si_result {
    deliver(out, || Ok(Box::new(si_step::new(explain_derivative(expr(f)?, expr(x)?)?))))
}

/// Frees a whole solution. NULL is ignored.
#[unsafe(no_mangle)]
pub extern "C" fn si_step_free(solution: Option<Box<si_step>>) {
    unbudgeted(|| drop(solution));
}

/// Whether the step integrates or differentiates.
#[unsafe(no_mangle)]
pub extern "C" fn si_step_operation(of: Option<&si_step>, out: Option<&mut MaybeUninit<si_operation_t>>) -> si_result {
    hand_out(out, || {
        Ok(match step(of)?.operation {
            Operation::Derivative => si_operation_t::SI_OPERATION_DERIVATIVE,
            _ => si_operation_t::SI_OPERATION_INTEGRAL,
        })
    })
}

/// The name of the method, such as "substitution".
#[unsafe(no_mangle)]
pub extern "C" fn si_step_method(of: Option<&si_step>, out: Option<&mut MaybeUninit<*mut c_char>>) -> si_result {
    hand_out(out, || owned_string(step(of)?.method))
}

/// The si_step_part_t of a step.
#[unsafe(no_mangle)]
pub extern "C" fn si_step_part(
    of: Option<&si_step>,
    part: i32,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    wrap(out, || {
        let step = step(of)?;
        let [choices, working, back] = [&step.choices, &step.working, &step.back]
            .map(|equations| Expr::list(equations.iter().map(|(name, value)| Expr::equation(name, value))));
        let bounds = Expr::list(step.bounds.iter().cloned().flat_map(<[Expr; 2]>::from));
        let Step { operand, variable, after, result, .. } = step;
        let combined = step.combined.as_ref().unwrap_or(result);
        choice(part, [operand, variable, &choices, after, result, &working, &back, combined, &bounds]).cloned()
    })
}

/// The number of steps that this one rests on; 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn si_step_child_count(of: Option<&si_step>) -> u64 {
    of.map_or(0, |of| of.children.len() as u64)
}

/// One of the steps that this one rests on. It lasts as long as the whole solution; never free it.
#[unsafe(no_mangle)]
pub extern "C" fn si_step_child(
    of: Option<&si_step>,
    index: u64,
    out: Option<&mut MaybeUninit<*const si_step>>,
) -> si_result {
    hand_out(out, || element(&required(of)?.children, index).map(std::ptr::from_ref))
}

/// The step and all below it as indented lines of plain text.
#[unsafe(no_mangle)]
pub extern "C" fn si_step_to_string(of: Option<&si_step>, out: Option<&mut MaybeUninit<*mut c_char>>) -> si_result {
    deliver(out, || owned_string(step(of)?.to_string()))
}

/// The step and all below it as an `align*` environment of LaTeX's amsmath.
#[unsafe(no_mangle)]
pub extern "C" fn si_step_to_latex(of: Option<&si_step>, out: Option<&mut MaybeUninit<*mut c_char>>) -> si_result {
    deliver(out, || owned_string(step(of)?.to_latex()?))
}
