//! Whether two expressions agree at one point, at a precision where no part of them can hide.

use super::Verdict;
use super::ball::Ball;
use super::hiding::hidden_depth;
use super::long_ball::LongBall;
use super::machine::Machine;
use super::sample::sample;
use super::tape::Tape;
use crate::expr::Expr;
use crate::number::Rational;

/// The bits that are kept beyond those in which a part could hide.
const GUARD_BITS: f64 = 64.0;
const LEAST_BITS: usize = 128;
const MOST_BITS: usize = 3200;
/// The bits of a function that exists in doubles only, less a margin.
const ROUGH_BITS: f64 = 30.0;
/// The binary logarithm of the relative difference that doubles in the expressions account for.
const DOUBLES_TOLERANCE: f64 = -30.0;

/// The precision at which every part of a run shows, and its square too. Infinite if a value has underflowed, or is
/// rougher than the smallest part.
pub(super) fn bits_needed(tape: &Tape, values: &[LongBall]) -> f64 {
    let depth = hidden_depth(tape, values);
    let is_rough = values.iter().any(|value| value.doubts().is_rough);
    if is_rough && depth > ROUGH_BITS { f64::INFINITY } else { 2.0 * depth + GUARD_BITS }
}

/// Compares at `point`. What it does not list takes the seeded value of this `index`.
pub(crate) fn compare_at(a: &Expr, b: &Expr, point: &[(Expr, Rational)], index: u64) -> Verdict {
    let mut tape = Tape::new(point.iter().map(|(symbol, _)| symbol));
    tape.models_unknowns = true;
    let (Ok(first), Ok(second)) = (tape.value(a), tape.value(b)) else { return Verdict::Undecided };
    let mut bits = LEAST_BITS;
    while bits <= MOST_BITS {
        let mut machine = Machine::<LongBall>::new(&tape, bits);
        let input = |(position, input): (usize, &Expr)| match point.get(position) {
            Some((_, value)) => LongBall::rational(value, bits),
            None => machine.exact(sample(input, position, index)),
        };
        machine.run(0..tape.ops.len(), &tape.inputs.iter().enumerate().map(input).collect::<Vec<_>>());
        let (residual, noise) = machine.values[first].minus(&machine.values[second]).log2();
        let has_doubles = a.has_float() || b.has_float();
        let terms =
            [a, b].into_iter().flat_map(Expr::terms).filter(|_| has_doubles).filter_map(|term| tape.slot_of(term));
        let slack =
            terms.map(|slot| machine.values[slot].log2().0).fold(f64::NEG_INFINITY, f64::max) + DOUBLES_TOLERANCE;
        if residual > (noise + 20.0).max(slack) {
            // Unevaluated integrals and limits get values that are independent of each other, which they may not be.
            return if tape.inputs.iter().all(Expr::is_symbol) { Verdict::Differs } else { Verdict::Undecided };
        }
        let needed = bits_needed(&tape, &machine.values);
        if noise < f64::INFINITY
            && (has_doubles || noise == f64::NEG_INFINITY || needed <= bits as f64 && residual <= noise + 2.0)
        {
            return Verdict::Agrees;
        }
        if noise == f64::INFINITY && bits > LEAST_BITS {
            break;
        }
        bits = (needed.min(1e9) as usize + 1).max(2 * bits);
    }
    Verdict::Undecided
}
