//! A tape as the source text of a function, for hosts that ship without the library.

use super::lower::{Value, lower};
use super::operation::{Operation, Unary};
use super::tape::{Instruction, Tape};
use crate::budget::{charge, guarded};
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
}

/// Words that a function cannot be called in one of the languages, apart from those that the code itself uses.
const RESERVED: &str = "INFINITY NAN asm atan2 attribute auto bool break case char class const continue default \
    discard do double else enum extern false flat float for goto highp if in inline inout int invariant layout \
    long lowp main mediump namespace new out pow precision register restrict return short signed sizeof \
    smooth static struct switch template this true typedef uint uniform union unsigned varying vec2 vec3 vec4 \
    void volatile while";

/// A function `name` of the inputs, as [`compile`](super::compile) takes them. It returns a single output, and writes
/// several to an array that is its last parameter.
///
/// The parameter for the symbol `x` is `in_x`; one whose name is no ASCII word is `in0`, `in1`, .. by its position.
/// The code works in real arithmetic only. A function that the language lacks is an error.
pub fn export(outputs: &[Expr], inputs: &[Expr], name: &str, language: Language) -> Result<String> {
    let is_called = |unary: &Unary| unary.names().contains(&name);
    let is_taken = RESERVED.split(' ').any(|word| word == name) || Unary::ALL.iter().any(is_called);
    if !is_word(name) || name.starts_with(|c: char| c.is_ascii_digit()) || name.starts_with("gl_") || is_taken {
        return Err(Error::InvalidArgument(format!(
            "{name:?} cannot name a function: it is no identifier, or reserved"
        )));
    }
    let parameter = |(k, input): (usize, &Expr)| match input.kind() {
        Kind::Symbol(symbol, []) if is_word(symbol.name()) => format!("in_{}", symbol.name()),
        _ => format!("in{k}"),
    };
    guarded(|| {
        let tape = Tape::new(&lower(outputs, inputs)?)?;
        let parameters = inputs.iter().enumerate().map(parameter).collect();
        Writer { registers: vec![0; tape.registers], tape: &tape, language, parameters }.function(name)
    })
}

/// Both languages reserve leading and doubled underscores.
fn is_word(name: &str) -> bool {
    let is_plain = name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_');
    is_plain && !name.is_empty() && !name.starts_with('_') && !name.contains("__")
}

struct Writer<'a> {
    tape: &'a Tape,
    language: Language,
    parameters: Vec<String>,
    /// The number of the variable that each register holds.
    registers: Vec<usize>,
}

impl Writer<'_> {
    fn function(mut self, name: &str) -> Result<String> {
        let (count, is_c) = (self.tape.outputs, self.language == Language::C);
        let real = if is_c { "double" } else { "float" };
        let mut declared: Vec<String> = self.parameters.iter().map(|name| format!("{real} {name}")).collect();
        declared.extend((count > 1).then(|| format!("{}{real} result[{count}]", if is_c { "" } else { "out " })));
        let declared = if declared.is_empty() { "void".into() } else { declared.join(", ") };
        let mut lines = vec![format!("{} {name}({declared}) {{", if count > 1 { "void" } else { real })];
        for instruction in &self.tape.instructions {
            charge(20);
            lines.push(match instruction {
                Instruction::Compute { register, operation } => {
                    let value = self.operation(operation)?;
                    self.registers[*register as usize] = lines.len();
                    format!("    {real} t{} = {value};", lines.len())
                }
                Instruction::Store { value, .. } if count == 1 => format!("    return {};", self.value(*value)?),
                Instruction::Store { output, value } => format!("    result[{output}] = {};", self.value(*value)?),
            });
        }
        Ok(format!("{}{}\n}}\n", if is_c { "#include <math.h>\n\n" } else { "" }, lines.join("\n")))
    }

    fn value(&self, value: Value) -> Result<String> {
        let number = match value {
            Value::Input(k) => return Ok(self.parameters[k as usize].clone()),
            Value::Result(k) => return Ok(format!("t{}", self.registers[k as usize])),
            Value::Constant(k) => self.tape.constants[k as usize],
        };
        let digits = match (self.language, number.re.abs()) {
            _ if number.im != 0.0 => return Err(lacks("complex numbers")),
            (Language::C, f64::INFINITY) => "INFINITY".into(),
            (Language::C, size) if size.is_nan() => "NAN".into(),
            (Language::C, size) => format!("{size:?}"),
            (_, size) if (size as f32).is_finite() => format!("{:?}", size as f32),
            _ => return Err(lacks(&format!("the number {}", number.re))),
        };
        Ok(if number.re < 0.0 { format!("(-{digits})") } else { digits })
    }

    fn operation(&self, operation: &Operation<Value>) -> Result<String> {
        operation.operands().iter().try_for_each(|&operand| self.value(operand).map(drop))?;
        let is_c = self.language == Language::C;
        Ok(match operation.map(|&operand| self.value(operand).unwrap_or_default()) {
            Operation::Add([a, b]) => format!("{a} + {b}"),
            Operation::Subtract([a, b]) => format!("{a} - {b}"),
            Operation::Multiply([a, b]) => format!("{a} * {b}"),
            Operation::Divide([a, b]) => format!("{a} / {b}"),
            Operation::MultiplyAdd([a, b, c]) => format!("{a} * {b} + {c}"),
            Operation::Negate([a]) => format!("-{a}"),
            Operation::Unary(Unary::Sign, [a]) if is_c => format!("({a} > 0.0) - ({a} < 0.0)"),
            Operation::Unary(function, [a]) => match function.names()[usize::from(!is_c)] {
                "" => return Err(lacks(function.names()[0])),
                name => format!("{name}({a})"),
            },
            Operation::Power([a, b]) => format!("pow({a}, {b})"),
            Operation::Atan2([y, x]) => format!("{}({y}, {x})", if is_c { "atan2" } else { "atan" }),
            Operation::Select([test, a, b]) => format!("{test} > 0.0 ? {a} : {b}"),
            Operation::Special(function, _) => return Err(lacks(function.name())),
            Operation::Declared(..) => return Err(lacks("a function that the program has declared")),
            Operation::Root(..) => return Err(lacks("rootsum")),
        })
    }
}

fn lacks(what: &str) -> Error {
    Error::InvalidArgument(format!("cannot export the formula: the language lacks {what}"))
}
