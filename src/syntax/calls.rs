//! What a call in a text means.

use super::names::{function_name, shared_name};
use crate::error::{Error, Result};
use crate::expr::{Args, Expr, Function, Kind};

/// What the parser makes of `name(arguments)`.
pub fn call_by_name(name: &str, arguments: &[Expr]) -> Result<Expr> {
    let call = |name| apply(name, arguments.iter().cloned().collect());
    let known = || function_name(name).or_else(|| Some(shared_name(name)?.name()));
    call(name).or_else(|| call(known()?)).ok_or_else(|| {
        Error::InvalidArgument(match known() {
            Some(name) => misuse(name, arguments.len()),
            None => format!("unknown function '{name}'"),
        })
    })
}

/// Why [`apply`] refuses a call of a known function.
pub(super) fn misuse(name: &str, count: usize) -> String {
    match name {
        "df" => "df takes an unknown function and its variables, as in df(y[x],x)".into(),
        _ => format!("{name} does not take these {count} arguments"),
    }
}

/// The call of the function with exactly this name, if it takes the arguments.
#[inline(never)]
pub(super) fn apply(name: &str, args: Args) -> Option<Expr> {
    let derivative = |call: &Expr, mut positions: Vec<i64>| {
        positions.sort_unstable();
        let is_call = matches!(call.kind(), Kind::Symbol(..) | Kind::Call(..));
        let valid = is_call && positions.iter().all(|&k| usize::try_from(k).is_ok_and(|k| k < call.args().len()));
        let args = std::iter::once(call.clone()).chain(positions.into_iter().map(Expr::integer));
        valid.then(|| Expr::call(Function::Derivative, args))
    };
    Some(match (name, &args[..]) {
        ("sqrt", [u]) => u.sqrt(),
        ("exp", [u]) => u.exp(),
        ("pow", [base, exponent]) => base.pow(exponent),
        ("log", [u]) => u.ln(),
        ("log10", [u]) => Expr::call(Function::Log, [10.into(), u.clone()]),
        ("log2", [u]) => Expr::call(Function::Log, [2.into(), u.clone()]),
        ("factorial", [u]) => Function::Gamma.of(&(u + 1)),
        ("partial", [call, positions @ ..]) => {
            derivative(call, positions.iter().map(Expr::as_i64).collect::<Option<_>>()?)?
        }
        ("df", [call, variables @ ..]) => {
            let position = |variable| call.args().iter().position(|arg| arg == variable).map(|k| k as i64);
            derivative(call, variables.iter().map(position).collect::<Option<_>>()?)?
        }
        ("int", [f, x, rest @ ..]) if x.is_symbol() && rest.len() == 1 && rest[0].is_symbol() => {
            Expr::call(Function::Integral, [Expr::call(Function::Integral, [f.clone(), x.clone()]), rest[0].clone()])
        }
        ("int" | "limit" | "rootsum", [_, x, ..]) if !x.is_symbol() => return None,
        _ => Expr::call(Function::named(name, args.len())?, args),
    })
}
