//! Compiled evaluation, and export as source text.

use std::ffi::c_char;
use std::mem::MaybeUninit;

use symintegration::internal::Entry;
use symintegration::{Backend, Care, Compiled, Language, compile_with_care, export_with};

use crate::arguments::{array, array_mut, choice, components, items, options, required, string};
use crate::boundary::{Failure, Fallible, deliver, shielded, si_result};
use crate::handle::si_expr;
use crate::text::owned_string;

/// Formulas as a function of doubles. It never changes, and calls of it neither allocate nor lock, unless it is
/// so wide that it borrows a stack. A value that is not real comes out as NaN. A single call computes in the caller's
/// floating-point state, which must mask traps. Free it with si_compiled_free.
pub struct si_compiled(Compiled);

// The engine's entry point takes the address of the `Compiled`, which must be that of the handle.
const _: () = assert!(std::mem::offset_of!(si_compiled, 0) == 0);

/// How to compile: an options struct.
#[repr(C)]
#[derive(Default)]
pub struct si_compile_options {
    pub size: u32,
    /// Not 0: never ask for executable memory. Single calls then run in the interpreter.
    pub interpret: u32,
    /// Not 0: compute the formula as it is written. Digits may then cancel, and a removable singularity gives NaN.
    pub as_written: u32,
}

/// How to export: an options struct.
#[repr(C)]
#[derive(Default)]
pub struct si_export_options {
    pub size: u32,
    /// As in si_compile_options. The code is then the shortest.
    pub as_written: u32,
}

fn care(as_written: u32) -> Care {
    if as_written == 0 { Care::Full } else { Care::None }
}

/// The first output of a compiled formula, from one double for each input. It checks neither pointer.
pub type si_function = Option<unsafe extern "C" fn(compiled: *const si_compiled, inputs: *const f64) -> f64>;

/// The languages of si_export.
#[repr(i32)]
#[expect(dead_code, reason = "C passes the values as integers")]
pub enum si_language_t {
    /// C99 with <math.h>, in doubles.
    SI_LANGUAGE_C = 0,
    /// GLSL 1.30 or GLSL ES 3.00, in floats.
    SI_LANGUAGE_GLSL = 1,
    /// HLSL, in floats.
    SI_LANGUAGE_HLSL = 2,
    /// WGSL, in floats.
    SI_LANGUAGE_WGSL = 3,
}

/// Compiles a list of outputs as functions of a list of inputs. A matrix stands for its entries, row by row. An input
/// is a symbol, or any other subexpression such as `y[t]` or `df(y[t],t)`.
///
/// # Safety
/// `how` has as many bytes as its `size` says.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_compile(
    outputs: Option<&si_expr>,
    inputs: Option<&si_expr>,
    how: *const si_compile_options,
    out: Option<&mut MaybeUninit<Box<si_compiled>>>,
) -> si_result {
    deliver(out, || {
        // SAFETY: the caller's promise.
        let how = unsafe { options(how)? };
        let backend = if how.interpret == 0 { Backend::Jit } else { Backend::Interpreter };
        let compiled = compile_with_care(items(outputs)?, components(inputs)?, backend, care(how.as_written))?;
        Ok(Box::new(si_compiled(compiled)))
    })
}

/// Frees a compiled formula, and with it its si_function.
#[unsafe(no_mangle)]
pub extern "C" fn si_compiled_free(compiled: Option<Box<si_compiled>>) {
    drop(compiled);
}

/// The number of inputs. 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn si_compiled_input_count(compiled: Option<&si_compiled>) -> u64 {
    compiled.map_or(0, |compiled| compiled.0.input_count() as u64)
}

/// The number of outputs. 0 for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn si_compiled_output_count(compiled: Option<&si_compiled>) -> u64 {
    compiled.map_or(0, |compiled| compiled.0.output_count() as u64)
}

/// Whether single calls run as machine code.
#[unsafe(no_mangle)]
pub extern "C" fn si_compiled_is_native(compiled: Option<&si_compiled>) -> bool {
    compiled.is_some_and(|compiled| compiled.0.backend() == Backend::Jit)
}

/// The fastest way to a single value: call the result with this same handle. NULL for NULL.
#[unsafe(no_mangle)]
pub extern "C" fn si_compiled_function(compiled: Option<&si_compiled>) -> si_function {
    // SAFETY: the two types differ only in what a pointer points to, and both have the same address.
    compiled.and_then(|compiled| unsafe { std::mem::transmute::<Entry, si_function>(compiled.0.entry()) })
}

/// Computes all outputs at one point.
///
/// # Safety
/// The arrays have a double for each input and for each output, and do not overlap.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_compiled_call(
    compiled: Option<&si_compiled>,
    inputs: *const f64,
    outputs: *mut f64,
) -> si_result {
    shielded(|| {
        let compiled = &required(compiled)?.0;
        // SAFETY: the caller's promise.
        let (inputs, outputs) = unsafe {
            (array(inputs, compiled.input_count() as u64)?, array_mut(outputs, compiled.output_count() as u64)?)
        };
        Ok(compiled.evaluate(inputs, outputs)?)
    })
}

/// Computes `count` points in vector code. Output k of point p goes to `outputs[k*count + p]`.
///
/// # Safety
/// There is a column of `count` doubles for each input, and room in `outputs`, which overlaps none of them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_compiled_batch(
    compiled: Option<&si_compiled>,
    columns: *const *const f64,
    count: u64,
    outputs: *mut f64,
) -> si_result {
    shielded(|| {
        let compiled = &required(compiled)?.0;
        // SAFETY: the caller's promise.
        let (column, outputs) = unsafe { batch_arrays(compiled, columns, count, outputs)? };
        Ok(compiled.batch_from(&column, outputs)?)
    })
}

/// si_compiled_batch on floats. It computes in doubles, and rounds each output once.
///
/// # Safety
/// There is a column of `count` floats for each input, and room in `outputs`, which overlaps none of them.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_compiled_batch_float(
    compiled: Option<&si_compiled>,
    columns: *const *const f32,
    count: u64,
    outputs: *mut f32,
) -> si_result {
    shielded(|| {
        let compiled = &required(compiled)?.0;
        // SAFETY: the caller's promise.
        let (column, outputs) = unsafe { batch_arrays(compiled, columns, count, outputs)? };
        Ok(compiled.batch_f32_from(&column, outputs)?)
    })
}

/// The columns of a batch by their index, and its outputs.
///
/// # Safety
/// As for si_compiled_batch, and the arrays outlive the result.
unsafe fn batch_arrays<'a, T: 'static>(
    compiled: &Compiled,
    columns: *const *const T,
    count: u64,
    outputs: *mut T,
) -> Fallible<(impl Fn(usize) -> &'a [T], &'a mut [T])> {
    let total = count.saturating_mul(compiled.output_count() as u64);
    // SAFETY: the caller's promise.
    let (columns, outputs) = unsafe { (array(columns, compiled.input_count() as u64)?, array_mut(outputs, total)?) };
    if count > 0 && columns.iter().any(|column| column.is_null()) {
        return Err(Failure::null());
    }
    // SAFETY: the caller's promise.
    Ok((move |k: usize| unsafe { array(columns[k], count) }.unwrap_or_default(), outputs))
}

/// The source text, in an si_language_t, of a function `name` that computes what si_compile would, in real
/// arithmetic. The parameter for the symbol x is `in_x`; no other text of a symbol's name reaches the code.
///
/// # Safety
/// `name` ends in a zero byte.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_export(
    outputs: Option<&si_expr>,
    inputs: Option<&si_expr>,
    name: *const c_char,
    language: i32,
    out: Option<&mut MaybeUninit<*mut c_char>>,
) -> si_result {
    // SAFETY: the caller's promise.
    unsafe { si_export_with(outputs, inputs, name, language, std::ptr::null(), out) }
}

/// si_export with options.
///
/// # Safety
/// `name` ends in a zero byte, and `how` has as many bytes as its `size` says.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn si_export_with(
    outputs: Option<&si_expr>,
    inputs: Option<&si_expr>,
    name: *const c_char,
    language: i32,
    how: *const si_export_options,
    out: Option<&mut MaybeUninit<*mut c_char>>,
) -> si_result {
    deliver(out, || {
        // SAFETY: the caller's promise.
        let (name, how) = unsafe { (string(name)?, options(how)?) };
        let language = choice(language, [Language::C, Language::Glsl, Language::Hlsl, Language::Wgsl])?;
        owned_string(export_with(items(outputs)?, components(inputs)?, name, language, care(how.as_written))?)
    })
}
