//! What numeric evaluation tells the algebra.

use crate::expr::Function::{self, *};
use crate::expr::{Expr, Kind};
use crate::numeric::{Comparison, Region, Verdict, compare, evaluate_complex, evaluate_real};

/// Sample points lie on both sides of any kink that is no further out than this.
const SAMPLED_REACH: i64 = 2;

/// `comparison` at its own sample points, and again at points as far out as the kinks and cuts of the two sides may
/// lie: |x - 1000| is 1000 - x at all of the first.
pub(crate) fn at_all_scales(a: &Expr, b: &Expr, comparison: impl Fn(&Expr, &Expr) -> Comparison) -> Comparison {
    let near = comparison(a, b);
    if near.verdict != Verdict::Agrees {
        return near;
    }
    let scale = reach(a).max(reach(b));
    if scale <= SAMPLED_REACH || [a, b].iter().any(|side| side.calls(|function| function == DefiniteIntegral)) {
        return near;
    }
    let symbols = a.symbols().into_iter().chain(b.symbols()).filter(Expr::is_symbol);
    let stretched: Vec<_> = symbols.map(|symbol| (symbol.clone(), scale * symbol)).collect();
    let mut far = comparison(&a.replace_all(&stretched), &b.replace_all(&stretched));
    far.witness.iter_mut().filter(|(input, _)| input.is_symbol()).for_each(|(_, value)| *value *= scale as f64);
    if far.verdict == Verdict::Differs { far } else { near }
}

/// About how far from the origin a kink or cut of `f` may lie, judged by the numbers in the arguments that have one.
pub(super) fn reach(f: &Expr) -> i64 {
    let has_cut = |function: Function| function.is_inverse() || matches!(function, Floor | Atan2 | PolyLog | Hyp2F1);
    let (mut least, mut greatest) = (1f64, 1f64);
    f.any(&mut |part| {
        let arguments = match part.kind() {
            Kind::Power(base, exponent) if !exponent.is_integer() && !base.is_positive() => &part.args()[..1],
            Kind::Call(Abs | Sign | IsPositive | Ln, args @ [u]) if !u.is_positive() => args,
            Kind::Call(function, args) if has_cut(function) => args,
            _ => &[],
        };
        for argument in arguments.iter().filter(|argument| !argument.is_constant()) {
            argument.any(&mut |inner| {
                if let Some(size) = inner.as_number().map(|n| n.to_f64().abs()).filter(|size| *size > 0.0) {
                    (least, greatest) = (least.min(size), greatest.max(size));
                }
                false
            });
        }
        false
    });
    (greatest / least).ceil() as i64
}

pub(super) fn compare_with_zero(value: &Expr) -> Verdict {
    at_all_scales(value, &Expr::ZERO, |a, b| compare(a, b, Region::Everywhere)).verdict
}

impl Expr {
    /// Whether the value is zero for all real values of the symbols, as far as sampling can tell.
    pub(crate) fn vanishes(&self) -> bool {
        self.as_number().map_or_else(|| compare_with_zero(self) == Verdict::Agrees, |number| number.is_zero())
    }

    /// The floor of a real constant as a number, if it is rational or small enough for doubles to tell.
    pub(crate) fn exact_floor(&self) -> Option<Expr> {
        let floor = Floor.of(self);
        if floor.as_rational().is_some() {
            return Some(floor);
        }
        evaluate_real(&floor).ok().filter(|n| n.abs() < 1e13).map(|n| Expr::integer(n.round() as i64))
    }

    /// The way out for an exact answer to a question that held doubles: its largest constant parts become doubles.
    /// Within a formula, integers, named constants and the exponents of square roots stay exact.
    pub(crate) fn in_doubles(&self) -> Expr {
        rounded(self).unwrap_or_else(|| with_rounded_parts(self))
    }
}

/// The value of a constant other than zero, if doubles can hold it.
fn rounded(value: &Expr) -> Option<Expr> {
    if let Some(number) = value.as_number() {
        return Some(number.to_f64()).filter(|double| double.is_normal()).map(Expr::from);
    }
    let z = evaluate_complex(Some(value).filter(|value| value.is_constant())?).ok()?;
    Some(Expr::from(z.re) + Expr::from(z.im) * Expr::I)
}

fn with_rounded_parts(formula: &Expr) -> Expr {
    formula.rewrite_outermost(&mut |part| match part.kind() {
        Kind::Number(_) if part.as_i64().is_some_and(|n| n.unsigned_abs() < 1 << 53) => Some(part.clone()),
        Kind::Constant(_) | Kind::Call(Limit, _) => Some(part.clone()),
        _ if part.is_constant() => rounded(part),
        Kind::Power(base, exponent) if exponent.as_rational().and_then(|r| r.words()).is_some_and(|(_, q)| q <= 2) => {
            Some(with_rounded_parts(base).pow(exponent))
        }
        Kind::Call(RootSum, _) => Some(part.clone()),
        _ => None,
    })
}
