//! A numeric look at whether an antiderivative jumps at a point.

use super::ball::Ball;
use super::complex::size;
use super::sample::{is_remote, sample};
use super::sweep::{Lanes, Sweep};
use super::tape::Tape;
use crate::expr::Expr;

/// The distance from the point, in its unit, and the factor to a nearer one, at which a pole would show.
const STEP: f64 = 1.0 / 512.0;
const NEARER: f64 = 1.0 / 8.0;
/// The seeded values of the parameters, which run through the patterns of their signs.
const SAMPLES: u64 = 18;

/// The offsets that are looked at, in steps.
const OFFSETS: [f64; 4] = [1.0, -1.0, NEARER, -NEARER];

/// For each point with the scale on which the functions vary there: whether, for some seeded parameters, `f` is real and
/// bounded beside it while `antiderivative` changes there by far more than the area.
pub(crate) fn jumps_at(f: &Expr, antiderivative: &Expr, x: &Expr, sites: &[(Expr, Expr)]) -> Vec<bool> {
    let (mut tape, mut jumps) = (Tape::new([x]), vec![false; sites.len()]);
    let frames: Vec<_> = sites.iter().map(|(point, unit)| tape.value(point).ok().zip(tape.value(unit).ok())).collect();
    let start = tape.ops.len();
    let mut add = |g: &Expr| tape.value(g).ok().map(|slot| (slot, tape.ops.len()));
    let (Some((height, middle)), Some((area, end))) = (add(f), add(antiderivative)) else { return jumps };
    let (mut sweep, all) = (Sweep::new(&tape), Lanes::first(OFFSETS.len()));
    let count = if tape.inputs.len() == 1 { 1 } else { SAMPLES };
    for index in (0..count).filter(|&index| !is_remote(index)) {
        // The signs of the parameters run as those of the first inputs do.
        for (position, input) in tape.inputs.iter().enumerate() {
            sweep.input(position).fill(sample(input, position, 2 * index));
        }
        for (jumps, frame) in jumps.iter_mut().zip(&frames).filter(|(jumps, _)| !**jumps) {
            let Some((point, unit)) = *frame else { continue };
            sweep.run(0..start, Lanes::first(1));
            let (centre, step) = (sweep.value(point, 0).centre, sweep.value(unit, 0).centre * STEP);
            sweep.input(0).iter_mut().zip(OFFSETS).for_each(|(z, offset)| *z = centre + offset * step);
            sweep.run(0..middle, all);
            let real_height = |lane: usize| {
                let f = sweep.value(height, lane).settled();
                (f.centre.im == 0.0 && f.is_within(1e-3)).then(|| size(f.centre))
            };
            let highest = |lane: usize| Some(real_height(lane)?.max(real_height(lane + 1)?));
            let Some(far) = highest(0).filter(|far| highest(2).is_none_or(|near| near <= 1.5 * far)) else { continue };
            sweep.run(middle..end, Lanes::first(2));
            let change = sweep.value(area, 0).minus(&sweep.value(area, 1));
            *jumps = size(change.centre) > 8.0 * size(step) * far + 10.0 * change.radius;
        }
    }
    jumps
}
