//! The scale of a problem, as far as its constants tell it.

use crate::expr::Expr;

/// What a constant counts for that doubles cannot hold.
const BEYOND_DOUBLES: f64 = 330.0;

/// By how many powers of ten the constants in `f` differ from one another and from 1. A fraction counts with its
/// denominator, as 1 + 10^-30 is a small number beside 1.
pub(crate) fn decades(f: &Expr) -> i64 {
    let sizes = f.gather(|part| {
        let grain = part.as_rational().map(|r| Expr::from(r.denominator()).recip());
        let constants =
            Some(part.clone()).filter(|part| part.is_constant() && !part.is_zero()).into_iter().chain(grain);
        let size = |constant: Expr| constant.as_number().map(|n| n.to_f64()).or_else(|| constant.approximate());
        constants.filter_map(size).map(|size| size.abs().log10().clamp(-BEYOND_DOUBLES, BEYOND_DOUBLES))
    });
    let (least, greatest) = sizes.into_iter().fold((0f64, 0f64), |(low, high), size| (low.min(size), high.max(size)));
    (greatest - least).ceil() as i64
}
