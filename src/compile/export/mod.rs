//! A formula as the source text of a function, for hosts that ship without the library.
//!
//! The text cannot fall back on anything, so the graph has to hold it all: series next to singular points, complex
//! numbers as pairs (`parts`), and the functions that the language lacks (`portable`). `writer` spells it.

mod parts;
mod portable;
mod writer;

use std::collections::HashMap;

use super::Care;
use super::graph::{Value, Wire};
use super::guard::{Guard, Width};
use super::lower::lower;
use super::near::by_series;
use super::operation::{Operation, Unary};
use super::probe::Probe;
use super::tape::Tape;
use crate::budget::guarded;
use crate::error::{Error, Result};
use crate::expr::{Expr, Kind};

/// The languages of [`export`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// C99 with `<math.h>`, in doubles. It is C++ too.
    C,
    /// GLSL 1.30 or GLSL ES 3.00, in floats.
    Glsl,
    /// HLSL, in floats.
    Hlsl,
    /// WGSL, in floats.
    Wgsl,
}

/// Words that a function cannot be called in any of the languages, apart from those that the code itself uses.
const RESERVED: &str = "INFINITY NAN asm atan2 attribute auto bool break case char class const continue default \
    discard do double else enum extern false flat float for goto highp if in inline inout int invariant layout \
    long lowp main mediump namespace new out pow precision register restrict return short signed sizeof \
    smooth static struct switch template this true typedef uint uniform union unsigned varying vec2 vec3 vec4 \
    void volatile while hypot";
const RESERVED_IN_HLSL: &str = "cbuffer compile export float2 float3 float4 half line linear matrix pass point sample \
    sampler shared string technique texture triangle vector";
const RESERVED_IN_WGSL: &str = "NULL Self abstract active alias alignas alignof array as asm_fragment async \
    await become cast catch co_await co_return co_yield coherent column_major common compile compile_fragment \
    concept const_assert const_cast consteval constexpr constinit continuing crate debugger decltype delete demote \
    demote_to_helper diagnostic dynamic_cast enable explicit export extends external f16 f32 fallthrough filter \
    final finally fn friend from fxgroup get groupshared i32 impl implements import instanceof interface let loop \
    macro macro_rules match meta mod module move mut mutable nil noexcept noinline nointerpolation non_coherent \
    noncoherent noperspective null nullptr of operator override package packoffset partition pass patch \
    pixelfragment precise premerge priv protected pub public readonly ref regardless reinterpret_cast require \
    requires resource select self set shared snorm static_assert static_cast std subroutine super target \
    thread_local throw trait try type typeid typename typeof u32 unless unorm unsafe unsized use using var virtual \
    wgsl where with writeonly yield";

impl Language {
    fn width(self) -> Width {
        if self == Language::C { Width::Double } else { Width::Float }
    }

    fn reserves(self, name: &str) -> bool {
        let own = match self {
            Language::Hlsl => RESERVED_IN_HLSL,
            Language::Wgsl => RESERVED_IN_WGSL,
            _ => "",
        };
        name.starts_with("gl_")
            || RESERVED.split(' ').chain(own.split(' ')).any(|word| word == name)
            || Unary::ALL.iter().any(|unary| unary.names().contains(&name))
    }
}

/// A function `name` of the inputs, as [`compile`](super::compile) takes them. It returns a single output, and writes
/// several to an array that is its last parameter; in WGSL it returns that array.
///
/// The parameter for the symbol `x` is `in_x`; one whose name is no ASCII word is `in0`, `in1`, .. by its position.
/// A function that can be written neither in the language nor as helper code is an error.
pub fn export(outputs: &[Expr], inputs: &[Expr], name: &str, language: Language) -> Result<String> {
    export_with(outputs, inputs, name, language, Care::default())
}

/// [`export`] for a chosen care.
pub fn export_with(outputs: &[Expr], inputs: &[Expr], name: &str, language: Language, care: Care) -> Result<String> {
    if !is_word(name) || name.starts_with(|c: char| c.is_ascii_digit()) || language.reserves(name) {
        return Err(Error::InvalidArgument(format!(
            "{name:?} cannot name a function: it is no identifier, or reserved"
        )));
    }
    let parameter = |(k, input): (usize, &Expr)| match input.kind() {
        Kind::Symbol(symbol, []) if is_word(symbol.name()) => format!("in_{}", symbol.name()),
        _ => format!("in{k}"),
    };
    guarded(|| {
        let tape = portable_tape(outputs, inputs, language, care)?;
        writer::function(&tape, language, name, inputs.iter().enumerate().map(parameter).collect())
    })
}

/// A tape in real arithmetic that uses only what the language has.
pub(super) fn portable_tape(outputs: &[Expr], inputs: &[Expr], language: Language, care: Care) -> Result<Tape> {
    let width = language.width();
    let (mut lowering, outputs) = lower(outputs, inputs, width, care)?;
    let mut values: Vec<Value> = outputs.iter().map(|(_, value)| *value).collect();
    if care == Care::Full {
        let series = by_series(&mut lowering, &outputs, &values);
        lowering.graph.wired(|any| {
            let mut guard = Guard::new(any, width);
            for (value, series) in values.iter_mut().zip(series) {
                *value = guard.checked(*value, any.to(series)).value;
            }
        });
    }
    let graph = &mut lowering.graph;
    let plain: Vec<Value> = outputs.iter().map(|(_, value)| *value).collect();
    let is_complex = Probe::new(graph, &plain).complex_nodes();
    let values = parts::real_outputs(graph, &values, &is_complex, width)?;
    let values = portable::in_language(graph, &values, language)?;
    Tape::new(graph, &values)
}

/// The images of `outputs`, given that of an input or a constant, and that of a node from those of its operands.
fn transformed<'a, T: Copy>(
    any: Wire<'a>,
    order: &[usize],
    outputs: &[Value],
    leaf: impl Fn(Wire<'a>) -> T,
    mut node: impl FnMut(usize, Operation<T>) -> Result<T>,
) -> Result<Vec<T>> {
    let mut images: HashMap<Value, T> = HashMap::new();
    let image =
        |images: &HashMap<Value, T>, value: &Value| images.get(value).copied().unwrap_or_else(|| leaf(any.to(*value)));
    for (k, value) in order.iter().map(|&k| (k, Value::Result(k as u32))) {
        if let Some(operation) = any.to(value).operation() {
            images.insert(value, node(k, operation.map(|operand| image(&images, operand)))?);
        }
    }
    Ok(outputs.iter().map(|output| image(&images, output)).collect())
}

/// The languages reserve leading and doubled underscores.
fn is_word(name: &str) -> bool {
    let is_plain = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    is_plain && !name.is_empty() && !name.starts_with('_') && !name.contains("__")
}

fn lacks(what: &str) -> Error {
    Error::InvalidArgument(format!("cannot export the formula: the language lacks {what}"))
}
