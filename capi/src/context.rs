//! A user's own functions and rules of integration.

use std::ffi::{c_char, c_void};
use std::mem::MaybeUninit;
use std::sync::Arc;

use symintegration::internal::PromptRelease;
use symintegration::{Callback, Context};

use crate::arguments::{expr, optional_items, options, required, string};
use crate::boundary::{boundary, deliver, si_result, unbudgeted};
use crate::explain::si_step;
use crate::handle::{produce, si_expr};
use crate::integrate::{report, si_integrate_options, si_outcome_t};

/// Declared functions and rules. Threads may share one while none of them declares. Free it with si_context_free.
pub struct si_context(Context);

/// The values of a declared function. Expressions that call it keep it alive, and may call it from any thread.
#[repr(C)]
pub struct si_function_values {
    pub data: *mut c_void,
    /// The value at a real argument, or NaN. It must return normally.
    pub value: Option<extern "C" fn(data: *mut c_void, argument: f64) -> f64>,
    /// Optional. It is called once, when `value` will not be called again, also if the declaration fails.
    pub release: Option<extern "C" fn(data: *mut c_void)>,
}

struct OwnedValues(si_function_values, #[expect(dead_code, reason = "acts by living")] Option<PromptRelease>);

// SAFETY: the caller promises that the callbacks may run on any thread.
unsafe impl Send for OwnedValues {}
// SAFETY: as above.
unsafe impl Sync for OwnedValues {}

impl OwnedValues {
    fn new(values: si_function_values) -> OwnedValues {
        let prompt = values.release.map(|_| PromptRelease::default());
        OwnedValues(values, prompt)
    }

    fn at(&self, argument: f64) -> f64 {
        self.0.value.map_or(f64::NAN, |value| value(self.0.data, argument))
    }
}

impl Drop for OwnedValues {
    fn drop(&mut self) {
        if let Some(release) = self.0.release {
            release(self.0.data);
        }
    }
}

/// A context without declarations.
#[unsafe(no_mangle)]
pub extern "C" fn si_context_new() -> Box<si_context> {
    Box::new(si_context(Context::default()))
}

/// An independent copy, in constant time. NULL for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn si_context_clone(context: Option<&si_context>) -> Option<Box<si_context>> {
    context.map(|context| Box::new(si_context(context.0.clone())))
}

/// Frees a context. Expressions made through it stay valid. NULL is ignored.
#[unsafe(no_mangle)]
pub extern "C" fn si_context_free(context: Option<Box<si_context>>) {
    unbudgeted(|| drop(context));
}

/// Declares the function `name` of one argument. The optional `derivative` is written in `parameter` and may call any
/// declared function as `name[parameter]`. `values` is optional.
///
/// # Safety
/// `name` ends in a zero byte.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_context_declare_function(
    context: Option<&mut si_context>,
    name: *const c_char,
    parameter: Option<&si_expr>,
    derivative: Option<&si_expr>,
    values: Option<&si_function_values>,
) -> si_result {
    let owned = values.map(|values| OwnedValues::new(si_function_values { ..*values }));
    let callback =
        owned.filter(|owned| owned.0.value.is_some()).map(|owned| Arc::new(move |u| owned.at(u)) as Callback);
    boundary(|| {
        // SAFETY: the caller's promise.
        let name = unsafe { string(name)? };
        Ok(required(context)?.0.declare_function(name, expr(parameter)?, derivative.map(si_expr::get), callback)?)
    })
}

/// Declares that `antiderivative` is the integral of `pattern` by x, for all constant values of the optional list of
/// `wildcards` at which each of the optional list of `conditions` is positive. It then also serves pattern(a*x+b),
/// pattern(u)*u' and polynomials times the pattern. A rule that fails the check by differentiation is refused.
#[unsafe(no_mangle)]
pub extern "C" fn si_context_declare_rule(
    context: Option<&mut si_context>,
    pattern: Option<&si_expr>,
    x: Option<&si_expr>,
    antiderivative: Option<&si_expr>,
    wildcards: Option<&si_expr>,
    conditions: Option<&si_expr>,
) -> si_result {
    boundary(|| {
        let [wildcards, conditions] = [wildcards, conditions].map(optional_items);
        Ok(required(context)?.0.declare_rule(expr(pattern)?, expr(x)?, expr(antiderivative)?, wildcards, conditions)?)
    })
}

/// si_parse in which the declared functions may be called.
///
/// # Safety
/// `text` ends in a zero byte.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_context_parse(
    context: Option<&si_context>,
    text: *const c_char,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    // SAFETY: the caller's promise.
    produce(out, || Ok(required(context)?.0.parse(unsafe { string(text)? })?))
}

/// f with each dependent symbol `name[u]` of a declared name made a call of that function.
#[unsafe(no_mangle)]
pub extern "C" fn si_context_bind(
    context: Option<&si_context>,
    f: Option<&si_expr>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    produce(out, || Ok(required(context)?.0.bind(expr(f)?)?))
}

/// si_integrate_with that tries the declared rules first.
///
/// # Safety
/// `how` has as many bytes as its `size` says.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_context_integrate_with(
    context: Option<&si_context>,
    f: Option<&si_expr>,
    x: Option<&si_expr>,
    how: *const si_integrate_options,
    outcome: Option<&mut MaybeUninit<si_outcome_t>>,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    deliver(out, || {
        // SAFETY: the caller's promise.
        report(required(context)?.0.integrate_with(expr(f)?, expr(x)?, &unsafe { options(how)? }.into())?, outcome)
    })
}

/// si_explain with options and the declared rules.
///
/// # Safety
/// `how` has as many bytes as its `size` says.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_context_explain(
    context: Option<&si_context>,
    f: Option<&si_expr>,
    x: Option<&si_expr>,
    how: *const si_integrate_options,
    out: Option<&mut MaybeUninit<Box<si_step>>>,
) -> si_result {
    deliver(out, || {
        // SAFETY: the caller's promise.
        let step = required(context)?.0.explain_with(expr(f)?, expr(x)?, &unsafe { options(how)? }.into())?;
        Ok(Box::new(si_step::new(step)))
    })
}
