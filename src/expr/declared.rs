//! Functions that a user declares. A call is a dependent symbol that carries its table, so no global state is needed.

use std::fmt;
use std::sync::Arc;

use super::{Expr, Kind};

/// The value of a declared function at a real argument.
pub type Callback = Arc<dyn Fn(f64) -> f64 + Send + Sync>;

#[derive(Clone)]
pub(crate) struct Declaration {
    pub name: String,
    pub parameter: Expr,
    /// In the parameter. Declared functions in it are plain dependent symbols, which keeps the table free of cycles.
    pub derivative: Option<Expr>,
    pub value: Option<Callback>,
}

/// A table of declarations.
#[derive(Clone, Default)]
pub(crate) struct Declarations(pub Arc<Vec<Declaration>>);

impl fmt::Debug for Declarations {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_list().entries(self.0.iter().map(|declaration| &declaration.name)).finish()
    }
}

impl Declarations {
    pub(crate) fn find(&self, name: &str) -> Option<&Declaration> {
        self.0.iter().find(|declaration| declaration.name == name)
    }

    /// `value` with `argument` for `parameter`, and with each call of a function of the table bound to it.
    pub(crate) fn bind(&self, value: &Expr, parameter: &Expr, argument: &Expr) -> Expr {
        match value.kind() {
            _ if value == parameter => argument.clone(),
            Kind::Symbol(symbol, [inner]) if self.find(symbol.name()).is_some() => {
                symbol.clone().with_declarations(Some(self.clone())).of([self.bind(inner, parameter, argument)])
            }
            _ => value.map(|arg| self.bind(arg, parameter, argument)),
        }
    }
}

impl Expr {
    /// The table and the declaration, for a call of a declared function.
    pub(crate) fn declaration(&self) -> Option<(&Declarations, &Declaration)> {
        let Kind::Symbol(symbol, [_]) = self.kind() else { return None };
        symbol.declarations().and_then(|table| Some((table, table.find(symbol.name())?)))
    }

    /// f'(u), for a call f(u) of a function that was declared with a derivative.
    pub(crate) fn declared_derivative(&self) -> Option<Expr> {
        let (table, declaration) = self.declaration()?;
        Some(table.bind(declaration.derivative.as_ref()?, &declaration.parameter, &self.args()[0]))
    }
}
