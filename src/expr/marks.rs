//! Giving a symbol arguments, and marking it as non-commuting.

use super::{Constant, Expr, Kind, Symbol};
use crate::error::Error;

impl Expr {
    /// A symbol with further arguments, as in `y[x]`; a matrix passes them on. Anything else stays as it is.
    pub fn depending_on(&self, arguments: &[Expr]) -> Expr {
        self.map_symbols(&|symbol, own| symbol.of(own.iter().chain(arguments).cloned()))
    }

    /// A symbol, or each symbol that is an entry of a matrix, with `commutes` applied to whether it commutes.
    pub fn with_commuting(&self, commutes: impl Fn(bool) -> bool) -> Expr {
        self.map_symbols(&|symbol, own| {
            let commutes = commutes(symbol.commutes());
            symbol.with_commuting(commutes).of(own.iter().cloned())
        })
    }

    /// Classic programs may call anything `e` or `pi`; once marked, it is no longer the constant.
    fn map_symbols(&self, change: &dyn Fn(Symbol, &[Expr]) -> Expr) -> Expr {
        match self.kind() {
            Kind::Symbol(symbol, arguments) => change(symbol.clone(), arguments),
            Kind::Constant(constant @ (Constant::E | Constant::Pi)) => Some(change(Symbol::new(constant.name()), &[]))
                .filter(|marked| !marked.commutes() || !marked.args().is_empty())
                .unwrap_or_else(|| self.clone()),
            Kind::Matrix { entries, .. } if entries.iter().any(is_deep_matrix) => Expr::undefined(Error::TooDeep),
            Kind::Matrix { .. } => self.map(|entry| entry.map_symbols(change)),
            _ => self.clone(),
        }
    }
}

fn is_deep_matrix(entry: &Expr) -> bool {
    matches!(entry.kind(), Kind::Matrix { .. }) && entry.shallow().is_err()
}
