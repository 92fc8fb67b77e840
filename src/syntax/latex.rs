//! LaTeX for math mode. It needs the package amsmath.

use std::fmt::Write;

use super::plain::{TOO_LARGE, call_parts, charge_text, is_divisor};
use crate::budget::{charge, guarded};
use crate::error::Result;
use crate::expr::Function::*;
use crate::expr::{Constant, Expr, Function, Kind};
use crate::number::Number;

const GREEK: [(&str, char); 35] = [
    ("alpha", 'α'),
    ("beta", 'β'),
    ("gamma", 'γ'),
    ("delta", 'δ'),
    ("epsilon", 'ε'),
    ("zeta", 'ζ'),
    ("eta", 'η'),
    ("theta", 'θ'),
    ("iota", 'ι'),
    ("kappa", 'κ'),
    ("lambda", 'λ'),
    ("mu", 'μ'),
    ("nu", 'ν'),
    ("xi", 'ξ'),
    ("pi", 'π'),
    ("rho", 'ρ'),
    ("sigma", 'σ'),
    ("tau", 'τ'),
    ("upsilon", 'υ'),
    ("phi", 'ϕ'),
    ("varphi", 'φ'),
    ("chi", 'χ'),
    ("psi", 'ψ'),
    ("omega", 'ω'),
    ("Gamma", 'Γ'),
    ("Delta", 'Δ'),
    ("Theta", 'Θ'),
    ("Lambda", 'Λ'),
    ("Xi", 'Ξ'),
    ("Pi", 'Π'),
    ("Sigma", 'Σ'),
    ("Upsilon", 'Υ'),
    ("Phi", 'Φ'),
    ("Psi", 'Ψ'),
    ("Omega", 'Ω'),
];

/// The LaTeX of any expression or matrix, without delimiters. No symbol's name can become a command.
pub fn to_latex(value: &Expr) -> Result<String> {
    guarded(|| Ok(latex(value.clone().checked()?.printable()?)))
}

pub(crate) fn latex(value: &Expr) -> String {
    charge(1);
    if value.printable().is_err() {
        return format!("\\text{{{TOO_LARGE}}}");
    }
    let mut text = String::new();
    for (k, term) in value.terms().iter().enumerate() {
        text += match (k, term.split_coefficient().0.is_negative()) {
            (0, true) => "-",
            (0, false) => "",
            (_, true) => " - ",
            (_, false) => " + ",
        };
        text += &unsigned_term(term);
    }
    charge_text(&text);
    text
}

fn unsigned_term(term: &Expr) -> String {
    let (coefficient, factors) = term.split_coefficient();
    let (mut above, mut below): (Vec<Expr>, Vec<Expr>) = match coefficient {
        Number::Exact(r) => (vec![r.numerator().abs().into()], vec![r.denominator().into()]),
        Number::Float(value) => (vec![value.abs().into()], Vec::new()),
    };
    above.retain(|number| !number.is_one());
    below.retain(|number| !number.is_one());
    let mut above: Vec<(&Expr, Expr)> = above.iter().map(|number| (number, Expr::ONE)).collect();
    let mut below: Vec<(&Expr, Expr)> = below.iter().map(|number| (number, Expr::ONE)).collect();
    for factor in factors {
        let (base, exponent) = factor.as_power();
        if is_divisor(factor) { below.push((base, -exponent)) } else { above.push((base, exponent.clone())) }
    }
    let side = |powers: &[(&Expr, Expr)]| match powers {
        [(sum, exponent)] if exponent.is_one() && sum.is_sum() => latex(sum),
        _ => product(powers),
    };
    if below.is_empty() { product(&above) } else { format!("\\frac{{{}}}{{{}}}", side(&above), side(&below)) }
}

fn product(powers: &[(&Expr, Expr)]) -> String {
    let mut text = String::new();
    for (base, exponent) in powers {
        let factor = power(base, exponent);
        if !text.is_empty() {
            text += if factor.starts_with(|c: char| c.is_ascii_digit()) { " \\cdot " } else { " " };
        }
        text += &factor;
    }
    if text.is_empty() { "1".into() } else { text }
}

fn parenthesized(text: &str) -> String {
    format!("\\left({text}\\right)")
}

fn power(base: &Expr, exponent: &Expr) -> String {
    match (exponent.as_rational().and_then(|r| r.words()), base.kind()) {
        (Some((1, 1)), _) => operand(base),
        (Some((1, 2)), _) => format!("\\sqrt{{{}}}", latex(base)),
        (Some((p, q @ 2..)), _) => format!("{}^{{{p}/{q}}}", raisable(base)),
        (Some((2.., 1)), Kind::Call(f, [u])) if f.is_trigonometric() || f.is_hyperbolic() || f == Ln => {
            format!("{}^{{{exponent}}}{}", f.latex_name(), parenthesized(&latex(u)))
        }
        _ => format!("{}^{{{}}}", raisable(base), latex(exponent)),
    }
}

/// An operand that can carry an exponent.
fn raisable(base: &Expr) -> String {
    let is_open = base.has_float() && base.args().is_empty() || matches!(base.kind(), Kind::Call(Derivative, _));
    if is_open { parenthesized(&latex(base)) } else { operand(base) }
}

fn operand(value: &Expr) -> String {
    match value.kind() {
        Kind::Number(Number::Exact(n)) if n.is_integer() && !n.is_negative() => n.to_string(),
        Kind::Number(Number::Float(number)) if *number >= 0.0 => {
            let text = format!("{number:?}");
            text.split_once('e').map_or(text.clone(), |(digits, power)| format!("{digits} \\cdot 10^{{{power}}}"))
        }
        Kind::Constant(Constant::Pi) => "\\pi".into(),
        Kind::Constant(Constant::Infinity) => "\\infty".into(),
        Kind::Constant(_) => value.to_string(),
        Kind::Symbol(symbol, []) => name(symbol.name()),
        Kind::Symbol(symbol, args) => name(symbol.name()) + &parenthesized(&list(args)),
        Kind::Call(function, args) => call(function, args),
        Kind::Matrix { columns, entries } => {
            let rows: Vec<String> = entries.chunks(columns).map(|row| joined(row, " & ")).collect();
            let layout = "c".repeat(columns);
            parenthesized(&format!("\\begin{{array}}{{{layout}}}{}\\end{{array}}", rows.join(" \\\\{} ")))
        }
        Kind::Undefined(_) => "\\text{undefined}".into(),
        _ => parenthesized(&latex(value)),
    }
}

fn joined(items: &[Expr], separator: &str) -> String {
    items.iter().map(latex).collect::<Vec<_>>().join(separator)
}

fn list(items: &[Expr]) -> String {
    joined(items, ", ")
}

/// The operand of an integral, a limit or a sum.
pub(crate) fn latex_body(value: &Expr) -> String {
    if value.is_sum() { parenthesized(&latex(value)) } else { latex(value) }
}

fn call(function: Function, args: &[Expr]) -> String {
    let head = function.latex_name();
    let applied = |arguments: String| format!("{head}{}", parenthesized(&arguments));
    match (function, args) {
        (Abs, [u]) => format!("\\left|{}\\right|", latex(u)),
        (Floor, [u]) => format!("\\left\\lfloor {}\\right\\rfloor", latex(u)),
        (Ceil, [u]) => format!("\\left\\lceil {}\\right\\rceil", latex(u)),
        (Dirac, [u, n]) => format!("{head}^{{({})}}{}", latex(n), parenthesized(&latex(u))),
        (Binomial, [n, k]) => format!("{head}{{{}}}{{{}}}", latex(n), latex(k)),
        (Log | ExpInt | PolyLog | PolyGamma | BesselJ | BesselY | BesselI | BesselK, [n, z])
        | (LambertBranch, [z, n]) => format!("{head}_{{{}}}{}", latex(n), parenthesized(&latex(z))),
        (EllipticF | EllipticE, [phi, m]) => applied(format!("{} \\,\\middle|\\, {}", latex(phi), latex(m))),
        (EllipticPi, [n, phi, m]) => applied(format!("{}; {} \\,\\middle|\\, {}", latex(n), latex(phi), latex(m))),
        (Hyp1F1 | Hyp2F1, [upper @ .., c, z]) => applied(format!("{}; {}; {}", list(upper), latex(c), latex(z))),
        (HypPFQ, [a, b, z]) => {
            let arguments = format!("{}; {}; {}", list(a.args()), list(b.args()), latex(z));
            format!("{{}}_{{{}}}F_{{{}}}{}", a.args().len(), b.args().len(), parenthesized(&arguments))
        }
        (AppellF1, _) => applied([&args[..1], &args[1..3], &args[3..4], &args[4..]].map(list).join("; ")),
        (RootSum, [p, t, g]) => {
            parenthesized(&format!("\\sum_{{{}:\\; {} = 0}} {}", latex(t), latex(p), latex_body(g)))
        }
        (Integral, [f, x]) => format!("\\int {} \\,d{}", latex_body(f), operand(x)),
        (DefiniteIntegral, [f, x, a, b]) => {
            format!("\\int_{{{}}}^{{{}}} {} \\,d{}", latex(a), latex(b), latex_body(f), operand(x))
        }
        (Limit, [f, x, point, side]) => {
            let side = if side.is_zero() {
                ""
            } else if side.looks_negative() {
                "{}^-"
            } else {
                "{}^+"
            };
            parenthesized(&format!("\\lim_{{{} \\to {}{side}}} {}", latex(x), latex(point), latex_body(f)))
        }
        (Derivative, [inner, positions @ ..]) => derivative(inner, positions.len(), call_parts(function, args)),
        (List, _) => format!("\\left[{}\\right]", list(args)),
        (Equation, [left, right, ..]) => format!("{} = {}", latex(left), latex(right)),
        (IsPositive, [u]) => format!("{} > 0", latex(u)),
        (IsNonnegative, [u]) => format!("{} \\ge 0", latex(u)),
        (IsNonzero, [u]) => format!("{} \\ne 0", latex(u)),
        (Cases, _) => {
            let row = |case: &[Expr]| match case {
                [value, condition] => {
                    let all = condition.as_call(List).map_or_else(|| latex(condition), list);
                    format!("{} & {all}", latex(value))
                }
                _ => format!("{} & \\text{{otherwise}}", list(case)),
            };
            format!("\\begin{{cases}}{}\\end{{cases}}", args.chunks(2).map(row).collect::<Vec<_>>().join(" \\\\{} "))
        }
        _ if head.is_empty() => format!("\\operatorname{{{}}}{}", function.name(), parenthesized(&list(args))),
        _ => applied(list(args)),
    }
}

fn derivative(inner: &Expr, order: usize, (name, parts): (&str, Vec<&Expr>)) -> String {
    let variables = &parts[1..];
    if name != "df" || !variables.iter().all(|variable| variable.is_symbol()) {
        let positions: Vec<String> = variables.iter().map(|&part| latex(part)).collect();
        return format!("\\partial_{{{}}} {}", positions.join(", "), operand(inner));
    }
    let d = if inner.args().len() == 1 { "d" } else { "\\partial" };
    let raised = |k: usize| if k == 1 { String::new() } else { format!("^{{{k}}}") };
    let below = variables.chunk_by(|a, b| a == b).map(|run| format!("{d} {}{}", latex(run[0]), raised(run.len())));
    format!("\\frac{{{d}{} {}}}{{{}}}", raised(order), operand(inner), below.collect::<Vec<_>>().join(" "))
}

/// A letter, a Greek letter or text, with trailing digits or what follows an underscore as the subscript.
fn name(written: &str) -> String {
    charge_text(written);
    let digits = written.trim_end_matches(|c: char| c.is_ascii_digit()).len();
    let (stem, index) = written.split_once('_').unwrap_or(written.split_at(digits));
    if stem.is_empty() || index.is_empty() {
        return word(written);
    }
    format!(
        "{{{}}}_{{{}}}",
        word(stem),
        if index.bytes().all(|b| b.is_ascii_digit()) { index.into() } else { word(index) }
    )
}

fn word(written: &str) -> String {
    let greek = |text: &str| GREEK.iter().find(|(name, letter)| *name == text || text.chars().eq([*letter]));
    if let Some((command, _)) = greek(written) {
        return format!("\\{command}");
    }
    if written.len() == 1 && written.bytes().all(|b| b.is_ascii_alphabetic()) {
        return written.into();
    }
    let mut text = String::from("\\text{");
    for c in written.chars() {
        // Writing to a string cannot fail.
        let _ = match (c, greek(c.encode_utf8(&mut [0; 4]))) {
            (_, Some((command, _))) => write!(text, "$\\{command}$"),
            ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => write!(text, "\\{c}"),
            ('\\' | '^' | '~' | '<' | '>' | '|' | '"', _) => write!(text, "\\texttt{{\\char{} }}", u32::from(c)),
            (' '..='~' | 'À'..='Ï' | 'Ñ'..='Ý' | 'ß'..='ï' | 'ñ'..='ý', _) => write!(text, "{c}"),
            _ => write!(text, "[U+{:04X}]", u32::from(c)),
        };
    }
    text + "}"
}
