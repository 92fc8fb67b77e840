//! The piecewise functions. Each keeps its name in a formula, and is short for a `cases` or a formula in `floor`, which
//! are all that the algorithms know.

use super::Function::{self, *};
use super::elementary_values::pole;
use crate::budget::charge_scan;
use crate::error::Error;
use crate::expr::node::Head;
use crate::expr::{Args, Domain, Expr, Kind};

fn definition(function: Function, args: &[Expr]) -> Option<Expr> {
    let above = |a: &Expr, b: &Expr| Expr::call(IsPositive, [a - b]);
    let (zero, one) = (&Expr::ZERO, &Expr::ONE);
    let cases = |args: &[&Expr]| Expr::call(Cases, args.iter().map(|&arg| arg.clone()));
    Some(match (function, args) {
        (Min | Max, [others @ .., last]) => {
            let beats = |a: &Expr, b: &Expr| if function == Max { above(a, b) } else { above(b, a) };
            let wins = |k: usize| Expr::list(args[k + 1..].iter().map(|later| beats(&args[k], later)));
            Expr::call(Cases, (0..others.len()).flat_map(|k| [args[k].clone(), wins(k)]).chain([last.clone()]))
        }
        (Clamp, [x, low, high]) => {
            cases(&[high, &above(x, high), x, &above(x, low), &Expr::call(Min, [low.clone(), high.clone()])])
        }
        (Step, [edge, x]) => cases(&[zero, &above(edge, x), one]),
        (SmoothStep, [low, high, x]) => {
            let t = (x - low) / (high - low);
            let rise = t.pow(2) * (3 - 2 * &t);
            if t.is_undefined() { t } else { cases(&[zero, &above(zero, &t), one, &above(&t, one), &rise]) }
        }
        (Heaviside, [u]) => cases(&[one, &above(u, zero), zero, &above(zero, u), &Expr::HALF]),
        (Ceil, [u]) => -Floor.of(&-u),
        (Frac, [u]) => u - Floor.of(u),
        (Mod, [a, b]) => a - b * Floor.of(&(a / b)),
        _ => return None,
    })
}

impl Expr {
    /// What a call of `min`, `heaviside`, `mod` or their kin is short for.
    pub(crate) fn definition(&self) -> Option<Expr> {
        let Kind::Call(function, args) = self.kind() else { return None };
        definition(function, args)
    }

    /// With the definition in place of each such call that passes `test`.
    pub(crate) fn unfolded(&self, test: &dyn Fn(&Expr) -> bool) -> Expr {
        if !self.has_break() || !self.calls(Function::is_shorthand) {
            return self.clone();
        }
        self.rewrite(&mut |part| test(part).then(|| part.definition())?)
    }

    /// Whether the expression has a kink, a jump or an impulse by way of a function of `x`.
    pub(crate) fn breaks_along(&self, x: &Expr) -> bool {
        self.has_break()
            && self
                .any(&mut |part| matches!(part.kind(), Kind::Call(function, _) if function.has_breaks()) && part.has(x))
    }

    /// The argument and the order of a `dirac`.
    pub(crate) fn as_impulse(&self) -> Option<(&Expr, i64)> {
        let args = self.as_call(Dirac)?;
        Some((&args[0], args.get(1).map_or(Some(0), Expr::as_i64)?))
    }

    /// The derivative of this order of `dirac`; that of order -1 is `heaviside`.
    pub(crate) fn impulse(&self, order: i64) -> Expr {
        if order < 0 { Heaviside.of(self) } else { Expr::call(Dirac, [self.clone(), order.into()]) }
    }
}

/// The definition, if it is plain which piece applies. Doubles count as their decimals, so that mod(0.3,0.1) is 0.
pub(super) fn decided(function: Function, args: &[Expr]) -> Option<Expr> {
    if args.iter().all(|arg| arg.as_number().is_some()) && args.iter().any(Expr::has_float) {
        let exact = definition(function, &args.iter().map(Expr::with_exact_numbers).collect::<Args>())?;
        return Some(exact.as_number().map_or(exact.clone(), |number| number.to_f64().into()));
    }
    let form = definition(function, args)?;
    let is_open = match (function, args) {
        (Ceil | Frac, [u]) => Floor.of(u).as_call(Floor).is_some() && !u.is_integer(),
        (Mod, [a, b]) => Floor.of(&(a / b)).as_call(Floor).is_some(),
        _ => form.as_call(Cases).is_some(),
    };
    (!is_open).then_some(form)
}

/// `min` or `max` of sorted arguments, without those that plainly lose.
pub(super) fn extreme(function: Function, args: &[Expr]) -> Option<Expr> {
    let loses = |a: &Expr, b: &Expr| {
        let lead = if function == Max { b - a } else { a - b };
        a == b || lead.is_nonnegative() || lead.approximate().is_some_and(|lead| lead > 0.0)
    };
    let mut kept: Vec<Expr> = Vec::new();
    for arg in args.iter().flat_map(|arg| arg.as_call(function).unwrap_or(std::slice::from_ref(arg))) {
        charge_scan(kept.len());
        if !kept.iter().any(|known| loses(arg, known)) {
            kept.retain(|known| !loses(known, arg));
            kept.push(arg.clone());
        }
    }
    kept.sort();
    Some(if kept.len() == 1 {
        kept.swap_remove(0)
    } else {
        Expr::node(Head::Call(function), kept.into_iter().collect())
    })
}

/// `re` and `im` of what is plainly p + i·q. A plain symbol may yet be given a complex value.
pub(super) fn part(function: Function, args: &[Expr]) -> Option<Expr> {
    let is_plain = |part: &Expr| matches!(part.kind(), Kind::Symbol(symbol, _) if symbol.domain() == Domain::Plain);
    let is_real = |u: &Expr| u.is_real() && !u.any(&mut { is_plain });
    let terms = args[0].terms().iter().map(|term| match function {
        _ if is_real(term) => Some(if function == Re { term.clone() } else { Expr::ZERO }),
        Re => is_real(&(term / Expr::I)).then_some(Expr::ZERO),
        _ => Some(term / Expr::I).filter(is_real),
    });
    terms.collect::<Option<Args>>().map(Expr::sum)
}

pub(super) fn impulse(function: Function, args: &[Expr]) -> Option<Expr> {
    let u = &args[0];
    match args.get(1).map(Expr::as_i64) {
        Some(None | Some(..0)) => {
            Some(Expr::undefined(Error::InvalidArgument("the order of dirac has to be 0, 1, 2, ..".into())))
        }
        Some(Some(0)) => Some(function.of(u)),
        _ if u.is_zero() => pole(function),
        _ => (u.is_positive() || u.is_negative() || u.approximate().is_some()).then_some(Expr::ZERO),
    }
}
