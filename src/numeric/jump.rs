//! A numeric look at whether an antiderivative jumps at a point.

use super::ball::{Ball, DoubleBall};
use super::complex::size;
use super::machine::Machine;
use super::sample::{is_remote, sample};
use super::tape::Tape;
use crate::expr::Expr;

/// The distance from the point, in its unit, and the factor to a nearer one, at which a pole would show.
const STEP: f64 = 1.0 / 512.0;
const NEARER: f64 = 1.0 / 8.0;
/// The seeded values of the parameters, which run through the patterns of their signs.
const SAMPLES: u64 = 18;

/// Whether, for some seeded parameters, `f` is real and bounded beside `point` while `antiderivative` changes there by
/// far more than the area. `unit` is the scale on which they vary.
pub(crate) fn jumps_at(f: &Expr, antiderivative: &Expr, x: &Expr, point: &Expr, unit: &Expr) -> bool {
    let mut tape = Tape::new([x]);
    let mut add = |g: &Expr| tape.value(g).ok().map(|slot| (slot, tape.ops.len()));
    let (Some((point, _)), Some((unit, frame)), Some((height, middle)), Some((area, end))) =
        (add(point), add(unit), add(f), add(antiderivative))
    else {
        return false;
    };
    let mut machine = Machine::in_doubles(&tape);
    let count = if tape.inputs.len() == 1 { 1 } else { SAMPLES };
    (0..count).filter(|&index| !is_remote(index)).any(|index| {
        // The signs of the parameters run as those of the first inputs do.
        let value = |(position, input): (usize, &Expr)| DoubleBall::exact(sample(input, position, 2 * index, 1.0));
        let mut inputs: Vec<DoubleBall> = tape.inputs.iter().enumerate().map(value).collect();
        machine.run(0..frame, &inputs);
        let (centre, step) = (machine.values[point].centre, machine.values[unit].centre * STEP);
        let mut at = |offset: f64, slot: usize, end: usize| {
            inputs[0] = DoubleBall::exact(centre + offset * step);
            machine.run(0..end, &inputs);
            machine.values[slot]
        };
        let mut real_height = |offset: f64| {
            Some(at(offset, height, middle).settled()).filter(|f| f.centre.im == 0.0 && f.is_within(1e-3))
        };
        let mut highest = |offset: f64| Some(size(real_height(offset)?.centre).max(size(real_height(-offset)?.centre)));
        let Some(far) = highest(1.0).filter(|far| highest(NEARER).is_none_or(|near| near <= 1.5 * far)) else {
            return false;
        };
        let change = at(1.0, area, end).minus(&at(-1.0, area, end));
        size(change.centre) > 8.0 * size(step) * far + 10.0 * change.radius
    })
}
