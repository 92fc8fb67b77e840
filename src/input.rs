//! Reading text, with the derivatives, integrals and limits in it carried out.

use crate::calculus::{Side, differentiate, limit};
use crate::definite::integrate_definite;
use crate::error::Result;
use crate::expr::Expr;
use crate::integrate::Context;
use crate::syntax::{Meanings, Source, read};

/// Reads a formula, or an equation `a = b`, keeping its shape: nothing is multiplied out. `e`, `pi`, `i` and `Inf` are
/// the constants. A function of a double, such as `sin(0.7)`, stays a call. `diff` and `integrate` are carried out.
pub fn parse(text: &str) -> Result<Expr> {
    read(text, Source::Stored, &Calculus(None))
}

/// Reads what a person has typed. Unlike [`parse`] it takes `dy/dx` for a derivative, and `BesselJ[0,x]` for
/// Mathematica's function.
///
/// The `unknowns` are functions such as `y[x]`, for which `y`, `y'` and `y(0)` then stand. Without any, they are the
/// names that the text differentiates.
pub fn parse_input(text: &str, unknowns: &[Expr]) -> Result<Expr> {
    read(text, Source::Typed(unknowns), &Calculus(None))
}

impl Context {
    /// Reads a formula in which the declared functions may be called, as `f(x)` or `f[x]`.
    pub fn parse(&self, text: &str) -> Result<Expr> {
        self.bind(&read(text, Source::Stored, &Calculus(Some(self)))?)
    }
}

struct Calculus<'a>(Option<&'a Context>);

impl Calculus<'_> {
    fn bound(&self, f: &Expr) -> Result<Expr> {
        self.0.map_or_else(|| Ok(f.clone()), |context| context.bind(f))
    }
}

impl Meanings for Calculus<'_> {
    fn is_declared(&self, name: &str) -> bool {
        self.0.is_some_and(|context| context.declares(name))
    }

    fn derivative(&self, f: &Expr, x: &Expr, order: u32) -> Result<Expr> {
        differentiate(&self.bound(f)?, x, order)
    }

    fn antiderivative(&self, f: &Expr, x: &Expr) -> Result<Expr> {
        self.0.cloned().unwrap_or_default().integrate(f, x)
    }

    fn integral(&self, f: &Expr, x: &Expr, lower: &Expr, upper: &Expr) -> Result<Expr> {
        integrate_definite(&self.bound(f)?, x, lower, upper)
    }

    fn limit(&self, f: &Expr, x: &Expr, point: &Expr, side: i64) -> Result<Expr> {
        let side = [Side::Below, Side::Above].into_iter().find(|&own| own as i64 == side);
        limit(&self.bound(f)?, x, point, side.unwrap_or_default())
    }
}
