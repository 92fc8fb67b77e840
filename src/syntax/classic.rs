//! The notation of SymbolicC++: `1/2*x^(2)-x^(1/2)`, without spaces or a division sign.

use super::plain::{TOO_LARGE, call_parts, charge_text};
use crate::budget::charge;
use crate::expr::{Expr, Function, Kind};
use crate::number::Number;

/// A piece of classic text. Numbers come apart so that a C++ stream can format them by its own state.
#[derive(Clone, Copy, Debug)]
#[doc(hidden)]
pub enum Piece<'a> {
    Text(&'a str),
    Number(&'a Number),
}

/// The text in the notation of SymbolicC++, such as `1/2*x^(2)-x^(1/2)`.
pub fn to_classic(value: &Expr) -> String {
    let mut text = String::new();
    write_classic(value, &mut |piece| match piece {
        Piece::Text(piece) => text += piece,
        Piece::Number(number) => text += &number.to_string(),
    });
    text
}

/// Hands the classic text of `value` to `out`, piece by piece. Matrices come as nested lists.
pub fn write_classic(value: &Expr, out: &mut dyn FnMut(Piece)) {
    charge(1);
    match value.kind() {
        _ if value.printable().is_err() => out(Piece::Text(TOO_LARGE)),
        Kind::Number(number) => out(Piece::Number(number)),
        Kind::Constant(constant) => out(Piece::Text(constant.name())),
        Kind::Symbol(symbol, args) => {
            charge_text(symbol.name());
            out(Piece::Text(symbol.name()));
            if !args.is_empty() {
                list("[", args, "]", out);
            }
        }
        Kind::Sum(terms) => {
            for (k, term) in terms.iter().enumerate() {
                if k > 0 && !term.split_coefficient().0.is_negative() {
                    out(Piece::Text("+"));
                }
                enclose_if(term.is_sum(), term, out);
            }
        }
        Kind::Product(factors) => {
            let negated = (-value.split_coefficient().0).is_one();
            for (k, factor) in factors.iter().enumerate().skip(negated.into()) {
                if k > 0 {
                    out(Piece::Text(if negated && k == 1 { "-" } else { "*" }));
                }
                enclose_if(matches!(factor.kind(), Kind::Sum(_) | Kind::Product(_)), factor, out);
            }
        }
        Kind::Power(base, exponent) => {
            let is_compound =
                |part: &Expr| !matches!(part.kind(), Kind::Symbol(..) | Kind::Constant(_) | Kind::Call(..));
            enclose_if(is_compound(base), base, out);
            out(Piece::Text("^"));
            enclose_if(is_compound(exponent), exponent, out);
        }
        Kind::Call(Function::Equation, [lhs, rhs, ..]) => {
            write_classic(lhs, out);
            out(Piece::Text(" == "));
            write_classic(rhs, out);
        }
        Kind::Call(Function::List, items) => list("[", items, "]", out),
        Kind::Call(function, args) => {
            let (name, mut args) = call_parts(function, args);
            // A twice repeated integral is int(f,x,x); one more variable would read as bounds.
            if let (Function::Integral, Some([f, x])) = (function, args[0].as_call(Function::Integral)) {
                args.splice(..1, [f, x]);
            }
            out(Piece::Text(name));
            list("(", args, ")", out);
        }
        Kind::Matrix { columns, entries } => {
            for (k, row) in entries.chunks(columns).enumerate() {
                list(if k == 0 { "[[" } else { ",[" }, row, "]", out);
            }
            out(Piece::Text("]"));
        }
        Kind::Undefined(_) => out(Piece::Text("Undefined")),
    }
}

fn enclose_if(needed: bool, value: &Expr, out: &mut dyn FnMut(Piece)) {
    if needed { list("(", [value], ")", out) } else { write_classic(value, out) }
}

fn list<'a>(open: &str, items: impl IntoIterator<Item = &'a Expr>, close: &str, out: &mut dyn FnMut(Piece)) {
    out(Piece::Text(open));
    for (k, item) in items.into_iter().enumerate() {
        if k > 0 {
            out(Piece::Text(","));
        }
        write_classic(item, out);
    }
    out(Piece::Text(close));
}
