//! A tape as text, one variable for each operation.

use std::collections::HashSet;

use super::Language::{self, *};
use super::lacks;
use crate::budget::charge;
use crate::compile::graph::Value;
use crate::compile::operation::{Operation, Unary};
use crate::compile::tape::{Instruction, Tape};
use crate::error::Result;

struct Writer<'a> {
    tape: &'a Tape,
    language: Language,
    parameters: Vec<String>,
    /// The number of the variable that each register holds.
    registers: Vec<usize>,
    /// Whether the code needs the variable `zero`. Shaders have no literals for NaN and infinity.
    needs_zero: bool,
}

pub(super) fn function(tape: &Tape, language: Language, name: &str, parameters: Vec<String>) -> Result<String> {
    let mut writer = Writer { tape, language, parameters, registers: vec![0; tape.registers], needs_zero: false };
    let (count, mut lines) = (tape.outputs, Vec::new());
    for instruction in &tape.instructions {
        charge(20);
        lines.push(match instruction {
            Instruction::Compute { register, operation } => {
                let value = writer.operation(operation)?;
                writer.registers[*register as usize] = lines.len() + 1;
                writer.definition(&format!("t{}", lines.len() + 1), &value)
            }
            Instruction::Store { value, .. } if count == 1 => format!("return {};", writer.value(*value)?),
            Instruction::Store { output, value } => format!("result[{output}] = {};", writer.value(*value)?),
        });
    }
    if language == Wgsl && count > 1 {
        lines.insert(0, format!("var result: array<f32, {count}>;"));
        lines.push("return result;".into());
    }
    if language == C {
        let used: HashSet<&Value> = tape.instructions.iter().flat_map(Instruction::operands).collect();
        let unused = (0..).zip(&writer.parameters).filter(|(k, _)| !used.contains(&Value::Input(*k)));
        lines.splice(..0, unused.map(|(_, name)| format!("(void){name};")));
    }
    if writer.needs_zero {
        lines.insert(0, if language == Wgsl { "var zero: f32 = 0.0;" } else { "float zero = 0.0;" }.into());
    }
    Ok(format!("{} {{\n    {}\n}}\n", writer.head(name), lines.join("\n    ")))
}

impl Writer<'_> {
    fn real(&self) -> &'static str {
        if self.language == C { "double" } else { "float" }
    }

    fn head(&self, name: &str) -> String {
        let (count, real, is_c) = (self.tape.outputs, self.real(), self.language == C);
        if self.language == Wgsl {
            let declared: Vec<String> = self.parameters.iter().map(|name| format!("{name}: f32")).collect();
            let result = if count > 1 { format!("array<f32, {count}>") } else { "f32".into() };
            return format!("fn {name}({}) -> {result}", declared.join(", "));
        }
        let mut declared: Vec<String> = self.parameters.iter().map(|name| format!("{real} {name}")).collect();
        declared.extend((count > 1).then(|| format!("{}{real} result[{count}]", if is_c { "" } else { "out " })));
        let declared = if declared.is_empty() && self.language != Hlsl { "void".into() } else { declared.join(", ") };
        let (include, result) =
            (if is_c { "#include <math.h>\n\n" } else { "" }, if count > 1 { "void" } else { real });
        format!("{include}{result} {name}({declared})")
    }

    fn definition(&self, name: &str, value: &str) -> String {
        if self.language == Wgsl {
            format!("let {name}: f32 = {value};")
        } else {
            format!("{} {name} = {value};", self.real())
        }
    }

    fn value(&mut self, value: Value) -> Result<String> {
        let number = match value {
            Value::Input(k) => return Ok(self.parameters[k as usize].clone()),
            Value::Result(k) => return Ok(format!("t{}", self.registers[k as usize])),
            Value::Constant(k) => self.tape.constants[k as usize].re,
        };
        let (size, is_c) = (number.abs(), self.language == C);
        self.needs_zero |= !is_c && !size.is_finite();
        let digits = match size {
            f64::INFINITY => if is_c { "INFINITY" } else { "(1.0 / zero)" }.into(),
            _ if size.is_nan() => if is_c { "NAN" } else { "(zero / zero)" }.into(),
            _ if is_c => format!("{size:?}"),
            _ if size == 0.0 || (size as f32).is_normal() => format!("{:?}", size as f32),
            _ => return Err(lacks(&format!("the number {number:e}, which no float holds: choose other units"))),
        };
        Ok(if number < 0.0 { format!("(-{digits})") } else { digits })
    }

    fn operation(&mut self, operation: &Operation<Value>) -> Result<String> {
        let mut operands =
            operation.operands().iter().map(|&operand| self.value(operand)).collect::<Result<Vec<_>>>()?.into_iter();
        let language = self.language;
        Ok(match operation.map(|_| operands.next().unwrap_or_default()) {
            Operation::Add([a, b]) => format!("{a} + {b}"),
            Operation::Subtract([a, b]) => format!("{a} - {b}"),
            Operation::Multiply([a, b]) => format!("{a} * {b}"),
            Operation::Divide([a, b]) => format!("{a} / {b}"),
            Operation::MultiplyAdd([a, b, c]) => format!("{a} * {b} + {c}"),
            Operation::Negate([a]) => format!("-{a}"),
            Operation::Unary(Unary::Sign, [a]) if language == C => format!("({a} > 0.0) - ({a} < 0.0)"),
            Operation::Unary(function, [a]) => format!("{}({a})", function.names()[usize::from(language != C)]),
            Operation::Power([a, b]) => format!("pow({a}, {b})"),
            Operation::Hypot([a, b]) => format!("hypot({a}, {b})"),
            Operation::Atan2([y, x]) => format!("{}({y}, {x})", if language == Glsl { "atan" } else { "atan2" }),
            Operation::Select([test, a, b]) if language == Wgsl => format!("select({b}, {a}, {test} > 0.0)"),
            Operation::Select([test, a, b]) => format!("{test} > 0.0 ? {a} : {b}"),
            Operation::Special(function, _) => return Err(lacks(function.name())),
            Operation::Declared(..) => return Err(lacks("a function that the program has declared")),
            Operation::Root(..) => return Err(lacks("rootsum")),
        })
    }
}
