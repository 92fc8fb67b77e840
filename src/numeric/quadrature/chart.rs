//! An expression as a curve for quadrature. Where doubles lose a value, it is computed at higher precision.

use super::estimate::Estimate;
use super::panels::{Curve, UNDERFLOW};
use crate::error::Result;
use crate::expr::Expr;
use crate::numeric::ball::{Ball, DoubleBall};
use crate::numeric::complex::{ZERO, real, size};
use crate::numeric::enclosure::{Bounds, Enclosure};
use crate::numeric::long_ball::LongBall;
use crate::numeric::machine::Machine;
use crate::numeric::tape::{Slot, Tape};

const PRECISIONS: [usize; 3] = [160, 480, 1600];
/// The errors that are put up with. Bessel functions have more near each zero, and are dear at higher precision.
const NOISE: f64 = 1e-13;
const BESSEL_NOISE: f64 = 1e-11;
/// The octaves next to a singular end that are searched for peaks, besides those that the numbers in it suggest.
const SCOUTED_OCTAVES: f64 = 48.0;

pub(super) struct Chart<'a> {
    /// The least scale that the numbers in the expression can make.
    floor: f64,
    tape: &'a Tape,
    value: Slot,
    machine: Machine<'a, DoubleBall>,
    long: Vec<Machine<'a, LongBall>>,
    enclosure: Enclosure,
    /// The octaves that may hold a narrow peak, descending, with bounds on their mass.
    peaks: Option<Vec<(Bounds, f64)>>,
    /// The largest contribution that has been seen, against which errors are weighed.
    largest: f64,
    /// The noise that is put up with, as a share of that.
    noise: f64,
    /// The noise that is put up with beyond t = 2, where the rounding of a large phase cannot be helped cheaply.
    pub far_noise: f64,
}

/// Calls `body` with `f` as a function of `t`. Errors far below `mass` do not matter.
pub(super) fn with_chart<T>(f: &Expr, t: &Expr, mass: f64, body: impl FnOnce(&mut Chart) -> T) -> Result<T> {
    let (enclosure, mut tape) = (Enclosure::new(f, t)?, Tape::new([t]));
    let (value, tape) = (tape.value(f)?, &tape);
    let (machine, long) = (Machine::in_doubles(tape), Vec::new());
    let floor = (-(f.number_bits() as f64)).exp2().max(UNDERFLOW);
    let noise = if f.calls(|function| function.is_bessel() || function.is_airy()) { BESSEL_NOISE } else { NOISE };
    Ok(body(&mut Chart {
        floor,
        tape,
        value,
        machine,
        long,
        enclosure,
        peaks: None,
        largest: mass,
        noise,
        far_noise: noise,
    }))
}

impl Chart<'_> {
    pub fn peaks(&mut self) -> &[(Bounds, f64)] {
        let count = (SCOUTED_OCTAVES - self.floor.log2()).min(-UNDERFLOW.log2()) as i32;
        self.peaks.get_or_insert_with(|| {
            let octaves = (0..count).map(|k| Bounds::new(0.5f64.powi(k + 1), 0.5f64.powi(k)));
            let mut with_mass = |octave: Bounds| {
                let may_peak = self.enclosure.may_peak(octave);
                may_peak.then(|| (octave, self.enclosure.over(octave).modulus().high * octave.width()))
            };
            octaves.filter_map(&mut with_mass).collect()
        })
    }
}

impl Curve for Chart<'_> {
    /// The node stands for a stretch about as long as its distance from 0.
    fn at(&mut self, t: f64) -> Estimate {
        let mut ball = sample(&mut self.machine, t, self.value);
        let noise = self.largest * if t > 2.0 { self.far_noise } else { self.noise } + 1e-3 * UNDERFLOW;
        for (level, bits) in PRECISIONS.into_iter().enumerate() {
            if ball.is_within(1e-12) || ball.radius * t <= noise {
                break;
            }
            if level == 0
                && let greatest = self.enclosure.over(Bounds::point(t)).modulus().high
                && greatest * t <= noise
            {
                return Estimate { value: ZERO, error: greatest };
            }
            if level == self.long.len() {
                self.long.push(Machine::new(self.tape, bits));
            }
            let previous = std::mem::replace(&mut ball, sample(&mut self.long[level], t, self.value));
            if ball.radius > 0.1 * previous.radius && ball.radius.is_finite() {
                break;
            }
        }
        if ball.is_within(0.1) {
            self.largest = self.largest.max(size(ball.centre) * t);
        }
        Estimate { value: ball.centre, error: ball.radius }
    }

    fn enclosure(&mut self) -> Option<&mut Enclosure> {
        Some(&mut self.enclosure)
    }

    fn floor(&self) -> f64 {
        self.floor
    }

    fn hidden_below(&mut self, t: f64) -> f64 {
        self.peaks().iter().filter(|(octave, _)| octave.low < t).map(|(_, mass)| mass).sum()
    }
}

fn sample<B: Ball>(machine: &mut Machine<B>, t: f64, slot: Slot) -> DoubleBall {
    machine.run_at(&[real(t)]);
    machine.values[slot].to_double()
}
