//! Comparing expressions, and rewriting them by identities.

use std::mem::MaybeUninit;

use symintegration::{Agreement, Expr, Rewrite, differ_by_constant, equivalent, rewrite};

use crate::arguments::{choice, expr};
use crate::boundary::{Fallible, deliver, si_result};
use crate::handle::{produce, si_expr};

/// How two expressions compare for all real values of their symbols at which both are finite.
#[repr(i32)]
pub enum si_agreement_t {
    /// Too few points could be evaluated.
    SI_AGREEMENT_UNDECIDED = 0,
    /// Shown by exact algebra.
    SI_AGREEMENT_PROVED = 1,
    /// They agree at every sample point, of every sign.
    SI_AGREEMENT_NUMERICAL = 2,
    SI_AGREEMENT_DIFFERS = 3,
}

fn report(agreement: Agreement, witness: Option<&mut MaybeUninit<Box<si_expr>>>) -> Fallible<si_agreement_t> {
    let (verdict, point) = match agreement {
        Agreement::Proved => (si_agreement_t::SI_AGREEMENT_PROVED, Vec::new()),
        Agreement::Numerical => (si_agreement_t::SI_AGREEMENT_NUMERICAL, Vec::new()),
        Agreement::Differs(point) => (si_agreement_t::SI_AGREEMENT_DIFFERS, point),
        _ => (si_agreement_t::SI_AGREEMENT_UNDECIDED, Vec::new()),
    };
    if let Some(witness) = witness {
        let values =
            point.iter().map(|(symbol, z)| Expr::equation(symbol, &(Expr::from(z.re) + Expr::from(z.im) * Expr::I)));
        witness.write(si_expr::new(Expr::list(values))?);
    }
    Ok(verdict)
}

/// Whether a and b have the same value. The optional `witness` receives a list of equations `symbol == value` at
/// which they differ, or an empty list.
#[unsafe(no_mangle)]
pub extern "C" fn si_equivalent(
    a: Option<&si_expr>,
    b: Option<&si_expr>,
    witness: Option<&mut MaybeUninit<Box<si_expr>>>,
    out: Option<&mut MaybeUninit<si_agreement_t>>,
) -> si_result {
    deliver(out, || report(equivalent(expr(a)?, expr(b)?)?, witness))
}

/// si_equivalent for the derivatives of a and b by x.
#[unsafe(no_mangle)]
pub extern "C" fn si_differ_by_constant(
    a: Option<&si_expr>,
    b: Option<&si_expr>,
    x: Option<&si_expr>,
    witness: Option<&mut MaybeUninit<Box<si_expr>>>,
    out: Option<&mut MaybeUninit<si_agreement_t>>,
) -> si_result {
    deliver(out, || report(differ_by_constant(expr(a)?, expr(b)?, expr(x)?)?, witness))
}

/// The ways to rewrite an expression. Circular and hyperbolic functions are treated alike.
#[repr(i32)]
#[expect(dead_code, reason = "C passes the values as integers")]
pub enum si_rewrite_t {
    /// ln(a*b^n) becomes ln(a) + n*ln(b), for the factors that are known to be positive.
    SI_REWRITE_EXPAND_LOGARITHMS = 0,
    SI_REWRITE_COMBINE_LOGARITHMS = 1,
    /// Sums and multiples up to 12 in angles are split.
    SI_REWRITE_EXPAND_TRIGONOMETRIC = 2,
    /// Products and powers of sines and cosines become sums.
    SI_REWRITE_COMBINE_TRIGONOMETRIC = 3,
    SI_REWRITE_TO_SINES_AND_COSINES = 4,
    SI_REWRITE_TO_EXPONENTIALS = 5,
}

/// f rewritten by an si_rewrite_t. With `force`, every argument of a logarithm is taken to be positive.
#[unsafe(no_mangle)]
pub extern "C" fn si_rewrite(
    f: Option<&si_expr>,
    how: i32,
    force: bool,
    out: Option<&mut MaybeUninit<Box<si_expr>>>,
) -> si_result {
    use Rewrite::*;
    let ways = [
        ExpandLogarithms,
        CombineLogarithms,
        ExpandTrigonometric,
        CombineTrigonometric,
        ToSinesAndCosines,
        ToExponentials,
    ];
    produce(out, || Ok(rewrite(expr(f)?, choice(how, ways)?, force)?))
}
