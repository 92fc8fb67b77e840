//! The Bernoulli numbers, from the recurrence for tangent numbers of Brent and Harvey (2011).

use dashu_int::{IBig, UBig};

use crate::budget::charge;
use crate::numeric::long_ball::LongBall;

/// B₂, B₄, .., each with its index.
pub(super) fn bernoulli_numbers(bits: usize) -> impl Iterator<Item = (i64, LongBall)> {
    let mut column: Vec<UBig> = Vec::new();
    (1usize..).map(move |n| {
        charge((n * (3 + n / 100)) as u64);
        column.push(UBig::from(u8::from(n == 1)));
        column[0] *= (n - 1).max(1);
        for k in 1..n {
            let carried = &column[k - 1] * (n + 1 - k);
            column[k] *= n - 1 - k;
            column[k] += carried;
        }
        // B_2n = ±2n T_n/(4^n (4^n - 1)).
        let tangent = LongBall::integer(IBig::from(&column[n - 1] * (2 * n)), bits);
        let size = (tangent / LongBall::integer((IBig::ONE << (2 * n)) - 1, bits)).scaled(-2 * n as i64);
        (2 * n as i64, if n % 2 == 1 { size } else { -size })
    })
}
