//! The points at which an expression may fail to be smooth, as the zeros of other expressions.

use std::cmp::Ordering::{Equal, Greater};

use super::Interval;
use super::zeros::unsolved;
use crate::algebra::composed;
use crate::budget::charge;
use crate::decide::{Decided, Facts};
use crate::expr::Function::*;
use crate::expr::{Expr, Kind};

/// What may happen at a zero.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Defect {
    /// A root vanishes. The value stays continuous.
    BranchPoint,
    /// A kink, or a jump of `sign` or `floor`.
    Break,
    /// The value may be infinite, or jump.
    Singularity,
}

#[derive(Clone, PartialEq)]
pub(crate) struct Critical {
    pub vanishing: Expr,
    pub defect: Defect,
}

/// The expressions whose zeros include each real `x` at which `f` is not smooth.
pub(crate) fn criticals(f: &Expr, x: &Expr, facts: &Facts) -> Vec<Critical> {
    let mut found = Vec::new();
    collect(f, x, facts, &mut found);
    found
}

fn collect(f: &Expr, x: &Expr, facts: &Facts, found: &mut Vec<Critical>) {
    use Defect::*;
    charge(1);
    if !f.has(x) {
        return;
    }
    if let Some(form) = f.definition().or_else(|| f.in_gamma_functions().filter(|form| !form.is_undefined())) {
        return collect(&form, x, facts, found);
    }
    let bound = f.bound_variable().map(|(variable, _)| variable);
    let mut inner = Vec::new();
    f.args().iter().for_each(|arg| collect(arg, x, facts, &mut inner));
    inner.retain(|critical| bound.is_none_or(|variable| !critical.vanishing.has(variable)));
    let mut add =
        |defect: Defect, all: &[Expr]| inner.extend(all.iter().map(|u| Critical { vanishing: u.clone(), defect }));
    // A complex argument meets a cut where its imaginary part vanishes.
    let crossing = |u: &Expr| -> Vec<Expr> {
        let imaginary = u.has_imaginary_unit().then(|| facts.rectangular(u).ok()).flatten().map(|(_, im)| im);
        imaginary.filter(|im| !facts.vanishes(im).is_yes()).into_iter().collect()
    };
    let sin = |phi: &Expr| composed(&phi.sin()).unwrap_or_else(|| phi.sin());
    match f.kind() {
        // These branches vanish nowhere.
        Kind::Power(base, n)
            if n.is_integer() && base.as_call(LambertBranch).is_some_and(|args| args[1].is_constant()) => {}
        Kind::Power(base, exponent) if base.has(x) && exponent.as_i64().is_none_or(|n| n < 0) => {
            add(
                if exponent.is_positive() && !exponent.has(x) { BranchPoint } else { Singularity },
                std::slice::from_ref(base),
            );
            add(Singularity, &if exponent.is_integer() { Vec::new() } else { crossing(base) });
        }
        Kind::Call(function, args @ [.., u]) => {
            match function {
                Abs | Sign | IsPositive | IsNonnegative => add(Break, args),
                Dirac => add(Singularity, &args[..1]),
                Floor => add(Break, &[(Expr::PI * u).sin()]),
                Atan2 => add(Break, &args[..1]),
                Tan | Sec => add(Singularity, &[u.cos()]),
                Cot | Csc => add(Singularity, &[u.sin()]),
                Coth | Csch | Acot | Acsch | Ln | Ei | Ci | Chi | UpperGamma | ExpInt => {
                    add(Singularity, &args[args.len() - 1..])
                }
                Log => add(Singularity, &[u.clone(), args[0].clone(), &args[0] - 1]),
                Asin | Acos | Acosh => add(BranchPoint, &[u - 1, u + 1]),
                Asec | Acsc | Asech | Acoth | Li => add(Singularity, &[u.clone(), u - 1, u + 1]),
                Atanh => add(Singularity, &[u - 1, u + 1]),
                Atan | Asinh if !facts.is_real(u) => add(Singularity, &[u.pow(2) + 1]),
                PolyLog | Hyp2F1 | EllipticK | CompleteEllipticE | Zeta => add(Singularity, &[u - 1]),
                HypPFQ if args[0].args().len() > args[1].args().len() => add(Singularity, &[u - 1]),
                AppellF1 => add(Singularity, &[&args[4] - 1, u - 1]),
                Gamma | LogGamma | PolyGamma if facts.shows_positive(u) => add(Singularity, &args[args.len() - 1..]),
                Gamma | LogGamma | PolyGamma => add(Singularity, &[(Expr::PI * u).sin()]),
                LambertW => add(BranchPoint, &[u + Expr::E.recip()]),
                LambertBranch => {
                    add(BranchPoint, &[&args[0] + Expr::E.recip()]);
                    add(Singularity, &[vec![args[0].clone()], crossing(&args[0])].concat());
                }
                ErfInv => add(Singularity, &[u - 1, u + 1]),
                Beta | Binomial => add(Singularity, &[(Expr::PI * &args[0]).sin(), (Expr::PI * u).sin()]),
                BesselJ | BesselI if args[0].is_integer() => {}
                BesselJ | BesselY | BesselI | BesselK | HyperU => {
                    let is_bounded = matches!(function, BesselJ | BesselI) && args[0].is_positive();
                    add(if is_bounded { BranchPoint } else { Singularity }, std::slice::from_ref(u));
                    add(Singularity, &crossing(u));
                }
                EllipticF | EllipticE => add(BranchPoint, &[1 - u * sin(&args[0]).pow(2)]),
                EllipticPi => add(Singularity, &[1 - &args[0] * sin(&args[1]).pow(2)]),
                _ => {}
            }
            match function {
                Atan | Acot | Asinh | Acsch if u.has_imaginary_unit() => add(Singularity, &crossing(&(Expr::I * u))),
                Ln | Ei | Ci | Chi | UpperGamma | ExpInt | PolyLog | Hyp2F1 => add(Singularity, &crossing(u)),
                _ if function.is_inverse() => add(Singularity, &crossing(u)),
                _ => {}
            }
        }
        _ => {}
    }
    for critical in inner {
        if critical.vanishing.has(x) && !found.contains(&critical) {
            found.push(critical);
        }
    }
}

impl Interval<'_> {
    /// Whether one of `criticals` may vanish at `point`, for parameters in general position.
    pub(crate) fn is_critical(&self, criticals: &[Critical], point: &Expr) -> bool {
        let is_zero_there = |critical: &Critical| {
            let value = critical.vanishing.replace(self.x, point);
            value.is_undefined() || value.has_infinity() || !self.facts.vanishes(&value).is_no()
        };
        point.has_float() || point.infinite_sign() != 0 || criticals.iter().any(is_zero_there)
    }

    /// The zeros of `criticals` strictly inside the interval, ascending. One without a closed form is a double.
    pub(crate) fn interior_points<'c>(&self, criticals: impl IntoIterator<Item = &'c Critical>) -> Decided<Vec<Expr>> {
        let mut zeros = Vec::new();
        for critical in criticals {
            zeros.extend(self.zeros(&critical.vanishing)?.into_iter().map(|zero| (zero, &critical.vanishing)));
        }
        zeros.sort_by_key(|(zero, _)| zero.has_float());
        let mut points: Vec<Expr> = Vec::new();
        for (zero, g) in zeros {
            // A double that cannot be told from an exact point stands for it only if that is a zero too.
            let is_twin =
                |point: &&Expr| zero.has_float() && !point.has_float() && matches!(self.order(&zero, point), Ok(Equal));
            if let Some(twin) = points.iter().chain([self.lower, self.upper]).find(is_twin) {
                let value = g.replace(self.x, twin);
                if !value.is_undefined() && !self.facts.vanishes(&value).is_yes() {
                    return Err(unsolved());
                }
            } else if self.contains(&zero)? {
                let mut place = points.len();
                while place > 0 && self.order(&zero, &points[place - 1])? != Greater {
                    place -= 1;
                }
                match points.get(place).map(|next| self.order(&zero, next)).transpose()? {
                    Some(Equal) if points[place].size() <= zero.size() => {}
                    Some(Equal) => points[place] = zero,
                    _ => points.insert(place, zero),
                }
            }
        }
        Ok(points)
    }
}
