//! The plain notation, `x^2/2 - sqrt(x)`, which the parser reads back exactly. It is the `Display` of an expression.

use std::fmt::{self, Formatter, Write};

use super::names::reads_as_symbol;
use crate::budget::charge;
use crate::expr::{Expr, Function, Kind};
use crate::number::Number;

/// What a printer that cannot fail writes for an expression that is not [`printable`](Expr::printable).
pub(super) const TOO_LARGE: &str = "<a formula too large to print>";

impl fmt::Display for Expr {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        if self.printable().is_err() {
            return out.write_str(TOO_LARGE);
        }
        if let Some(items) = self.as_call(Function::List).filter(|items| matrix_width(items).is_none()) {
            return list('[', items, ']', out);
        }
        for (k, term) in self.terms().iter().enumerate() {
            out.write_str(match (k, term.split_coefficient().0.is_negative()) {
                (0, true) => "-",
                (0, false) => "",
                (_, true) => " - ",
                (_, false) => " + ",
            })?;
            unsigned_term(term, out)?;
        }
        Ok(())
    }
}

impl fmt::Debug for Expr {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, out)
    }
}

/// Charges the writing of a text of any length.
pub(super) fn charge_text(text: &str) {
    const BYTES_PER_UNIT: usize = 16;
    charge((text.len() / BYTES_PER_UNIT) as u64);
}

/// The name and arguments under which a call prints. A derivative is `df(y[x],x)` where that is unambiguous.
pub(super) fn call_parts(function: Function, args: &[Expr]) -> (&'static str, Vec<&Expr>) {
    if function == Function::Derivative {
        let inner = args[0].args();
        let variable = |position: &Expr| {
            let k = usize::try_from(position.as_i64()?).ok()?;
            inner.get(k).filter(|variable| !inner[..k].contains(variable))
        };
        if let Some(parts) = std::iter::once(Some(&args[0])).chain(args[1..].iter().map(variable)).collect() {
            return ("df", parts);
        }
    }
    (function.name(), args.iter().collect())
}

/// The number of columns, if these items in square brackets are read as a matrix. Such a list, and any list in
/// arithmetic, is written `list(..)`.
pub(super) fn matrix_width(items: &[Expr]) -> Option<usize> {
    let width = |row: &Expr| row.as_call(Function::List).map(<[Expr]>::len);
    width(items.first()?).filter(|&columns| columns > 0 && items.iter().all(|row| width(row) == Some(columns)))
}

/// Whether a factor is written below the fraction bar.
pub(super) fn is_divisor(factor: &Expr) -> bool {
    let (base, exponent) = factor.as_power();
    *base != Expr::E && factor.commutes() && exponent.as_number().is_some_and(Number::is_negative)
}

fn unsigned_term(term: &Expr, out: &mut Formatter<'_>) -> fmt::Result {
    charge(1);
    let (coefficient, factors) = term.split_coefficient();
    let (above, below) = match coefficient {
        Number::Exact(r) => (Some(r.numerator().abs()).filter(|p| !p.is_one()).map(|p| p.to_string()), r.denominator()),
        Number::Float(value) => (Some(format!("{:?}", value.abs())), 1.into()),
    };
    let mut separator = "";
    if above.is_some() || factors.iter().all(is_divisor) {
        out.write_str(above.as_deref().unwrap_or("1"))?;
        separator = "*";
    }
    for factor in factors.iter().filter(|factor| !is_divisor(factor)) {
        out.write_str(std::mem::replace(&mut separator, "*"))?;
        power(factor.as_power().0, factor.as_power().1, out)?;
    }
    let count = factors.iter().filter(|factor| is_divisor(factor)).count() + usize::from(!below.is_one());
    separator = if count > 1 { "/(" } else { "/" };
    if !below.is_one() {
        write!(out, "{}{below}", std::mem::replace(&mut separator, "*"))?;
    }
    for factor in factors.iter().filter(|factor| is_divisor(factor)) {
        out.write_str(std::mem::replace(&mut separator, "*"))?;
        power(factor.as_power().0, &-factor.as_power().1, out)?;
    }
    if count > 1 { out.write_char(')') } else { Ok(()) }
}

fn power(base: &Expr, exponent: &Expr, out: &mut Formatter<'_>) -> fmt::Result {
    if exponent.as_rational() == Expr::HALF.as_rational() {
        return write!(out, "sqrt({base})");
    }
    operand(base, out)?;
    if !exponent.is_one() {
        out.write_char('^')?;
        operand(exponent, out)?;
    }
    Ok(())
}

/// Writes what binds tighter than `^`, adding parentheses where needed.
fn operand(value: &Expr, out: &mut Formatter<'_>) -> fmt::Result {
    charge(1);
    match value.kind() {
        Kind::Number(number) if !number.is_negative() && value.size() == 1 => unsigned_term(value, out),
        Kind::Constant(constant) => out.write_str(constant.name()),
        Kind::Symbol(symbol, args) => {
            charge_text(symbol.name());
            out.write_str(if symbol.commutes() { "" } else { "~" })?;
            if reads_as_symbol(symbol.name(), !args.is_empty()) {
                out.write_str(symbol.name())?;
            } else {
                write!(out, "`{}`", symbol.name().replace('`', "``"))?;
            }
            if args.is_empty() { Ok(()) } else { list('[', args, ']', out) }
        }

        Kind::Call(function, args) => {
            let (name, args) = call_parts(function, args);
            out.write_str(name)?;
            list('(', args, ')', out)
        }
        Kind::Matrix { columns, entries } => {
            for (k, row) in entries.chunks(columns).enumerate() {
                out.write_str(if k == 0 { "[" } else { ", " })?;
                list('[', row, ']', out)?;
            }
            out.write_char(']')
        }
        Kind::Undefined(error) => write!(out, "<{error}>"),
        _ => write!(out, "({value})"),
    }
}

fn list<'a>(
    open: char,
    items: impl IntoIterator<Item = &'a Expr>,
    close: char,
    out: &mut Formatter<'_>,
) -> fmt::Result {
    out.write_char(open)?;
    for (k, item) in items.into_iter().enumerate() {
        write!(out, "{}{item}", if k == 0 { "" } else { ", " })?;
    }
    out.write_char(close)
}
