//! Numeric comparison of two expressions at seeded real points, and with it the check of an antiderivative.
//!
//! Two meromorphic functions that agree at a few random points agree everywhere. Each cut, kink or jump may split the
//! space of the symbols into regions with answers of their own, so then many more points are drawn. A difference counts
//! only if it is far above the bound on the rounding error; where doubles cannot tell, the precision is raised.
//! Where the numbers in an expression put a cut far out, as in |x - 1000|, a second set of points is drawn out there.

use std::ops::Range;

use num_complex::Complex64;

use super::ball::{Ball, DoubleBall};
use super::close_look::bits_needed;
use super::complex::size;
use super::ladder::PRECISIONS;
use super::long_ball::LongBall;
use super::machine::Machine;
use super::sample::{ORDINARY_SIZE, domain_of, is_remote, reach, sample_in};
use super::sweep::{LANES, Lanes, Sweep};
use super::tape::{Op, Slot, Tape};
use super::{landmarks, natural_unit, recentred};
use crate::budget::attempt;
use crate::error::Result;
use crate::expr::{Expr, Function};

/// The outcome of a numeric comparison.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Verdict {
    /// The sides agree at the sample points.
    Agrees,
    /// They differ by more than the rounding error.
    Differs,
    /// Too few points could be evaluated accurately.
    Undecided,
}

/// The real values of the symbols at which two expressions have to agree.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Region {
    /// Wherever both are finite.
    Everywhere,
    /// Where the first is real and finite; if it is hardly ever real, wherever it is finite.
    WhereReal,
}

#[derive(Clone, Debug)]
pub(crate) struct Comparison {
    pub verdict: Verdict,
    /// Values of the symbols at which the expressions differ.
    pub witness: Vec<(Expr, Complex64)>,
}

/// How many points are drawn in search of real values.
const MAX_DRAWS: u64 = 160;
/// How many points may be computed again at higher precision.
const MAX_ESCALATIONS: usize = 10;
/// The work for a point beyond the quorum. Next to a singular point a hypergeometric function can take any amount.
const FURTHER_POINT_WORK: u64 = 1_000_000;
/// The points that must agree to nine digits or more.
const QUORUM: usize = 2;
/// The highest power of the variable that doubles hold at all ordinary points.
const MAX_PLAIN_DEGREE: f64 = 128.0;
/// The first set of points lies on both sides of any cut that is no further out than this.
const SAMPLED_REACH: f64 = 2.0;

/// Whether `antiderivative` has the derivative `f` wherever `f` is real and finite.
pub(crate) fn check_antiderivative(f: &Expr, antiderivative: &Expr, x: &Expr) -> Verdict {
    let sides = Sides::new(&[x], [f, antiderivative], |tape| tape.value(f), |tape| tape.slope(antiderivative, x));
    decide(sides, Region::WhereReal, &[f]).verdict
}

/// Whether `a` and `b` have the same value.
pub(crate) fn compare(a: &Expr, b: &Expr, region: Region) -> Comparison {
    // Errors are measured against the first side, so a sum that should vanish lends it one term.
    if let (Region::Everywhere, true, [first, rest @ ..]) = (region, a.is_zero() != b.is_zero(), (a - b).terms())
        && !rest.is_empty()
    {
        return compare(first, &-Expr::sum(rest.iter().cloned()), region);
    }
    let mut comparison = decide(Sides::new(&[], [a, b], |tape| tape.value(a), |tape| tape.value(b)), region, &[a, b]);
    if comparison.verdict == Verdict::Agrees && !(a.commutes() && b.commutes()) && a != b {
        comparison.verdict = Verdict::Undecided;
    }
    comparison
}

/// Whether `a` and `b` have the same derivative.
pub(crate) fn compare_derivatives(a: &Expr, b: &Expr, x: &Expr, region: Region) -> Comparison {
    decide(Sides::new(&[x], [a, b], |tape| tape.slope(a, x), |tape| tape.slope(b, x)), region, &[a, b])
}

struct Sides {
    tape: Tape,
    first: Slot,
    second: Slot,
    /// The operations before this slot are those of the first side.
    boundary: Slot,
    /// The relative difference that doubles in the expressions account for.
    tolerance: f64,
    /// Whether there is a hypergeometric function, whose error in doubles is only roughly known.
    is_rough: bool,
    /// The factor on all sample points.
    stretch: f64,
    /// The origin and the unit of the values of the first input.
    frame: (f64, f64),
    /// Below 1, this draws the variable towards ±1, where its high powers stay within the range of doubles.
    spread: f64,
}

/// What one point says.
#[derive(Clone, Copy, PartialEq)]
enum Finding {
    Agrees,
    /// They agree to a few digits, enough to rule out a wrong branch.
    AgreesRoughly,
    /// Both sides vanish within a tiny bound.
    Vanishes,
    Differs,
    Unclear,
}

impl Sides {
    fn new(
        variables: &[&Expr],
        sources: [&Expr; 2],
        first: impl FnOnce(&mut Tape) -> Result<Slot>,
        second: impl FnOnce(&mut Tape) -> Result<Slot>,
    ) -> Result<Sides> {
        // Shared parts count many times in a size, so a large one is not believed in full.
        let nodes = sources.iter().map(|source| source.size().min(1 << 17) as usize).sum();
        let mut tape = Tape::with_room(variables.iter().copied(), nodes);
        tape.models_unknowns = true;
        let (first, boundary) = (first(&mut tape)?, tape.ops.len());
        let second = second(&mut tape)?;
        let tolerance = if sources.iter().any(|source| source.has_float()) { 1e-9 } else { 0.0 };
        let is_rough =
            tape.ops.iter().any(|op| matches!(op, Op::Special(function, _) if *function >= Function::EllipticPi));
        // Without cuts, one point is as good as another.
        let spread = if tape.branches == 0 { (MAX_PLAIN_DEGREE / tape.degree() as f64).min(1.0) } else { 1.0 };
        Ok(Sides { tape, first, second, boundary, tolerance, is_rough, stretch: 1.0, frame: (0.0, 1.0), spread })
    }

    /// The values of the input at `position`, by the index of the point.
    fn coordinate(&self, position: usize) -> impl Fn(u64) -> Complex64 {
        let (origin, unit) = if position == 0 { self.frame } else { (0.0, 1.0) };
        let domain = domain_of(&self.tape.inputs[position]);
        move |index| origin + sample_in(domain, position, index, self.spread) * (unit * self.stretch)
    }

    fn point(&self, index: u64) -> impl Iterator<Item = Complex64> {
        (0..self.tape.inputs.len()).map(move |position| self.coordinate(position)(index))
    }

    /// Runs the first of the points `indices`, until `wanted` of them may be usable. Returns their number, and those
    /// where the first side is fit to be compared, which alone have the second.
    fn run_from(&self, indices: Range<u64>, wanted: usize, sweep: &mut Sweep, must_be_real: bool) -> (usize, Lanes) {
        // Where the first side has to be real, about every other point is lost.
        let drawn = (wanted << u8::from(must_be_real)).min(LANES).min((indices.end - indices.start) as usize);
        for position in 0..self.tape.inputs.len() {
            let coordinate = self.coordinate(position);
            sweep.input(position)[..drawn]
                .iter_mut()
                .zip(indices.start..)
                .for_each(|(z, index)| *z = coordinate(index));
        }
        sweep.run(0..self.boundary, Lanes::first(drawn));
        let (mut count, mut usable, mut lanes) = (0, 0, Lanes::default());
        while count < drawn && usable < wanted {
            let first = sweep.value(self.first, count);
            if size(first.centre).is_finite() && !(must_be_real && is_complex(&first)) {
                lanes.insert(count);
                usable += usize::from(!is_remote(indices.start + count as u64));
            }
            count += 1;
        }
        sweep.run(self.boundary..self.tape.ops.len(), lanes);
        (count, lanes)
    }

    fn points_wanted(&self) -> usize {
        match (self.tape.branches, self.tape.inputs.len()) {
            (_, 0) => 1,
            (0, _) => 4,
            (branches, inputs) => [8, 12, 18, 24, 32][inputs.min(5) - 1] * branches.min(2),
        }
    }

    /// Compares a residual and the bound on its error with `scale`, the size of the first side.
    fn finding(&self, residual: f64, noise: f64, scale: f64) -> Finding {
        let margin = if self.is_rough { 1e6 } else { 1e3 };
        if residual > margin * noise + self.tolerance * scale {
            Finding::Differs
        } else if residual <= self.tolerance.max(1e-13) * scale && noise < scale
            || residual <= 4.0 * noise && noise <= 1e-9 * scale
        {
            Finding::Agrees
        } else if residual <= 4.0 * noise && noise <= 1e-4 * scale {
            Finding::AgreesRoughly
        } else {
            Finding::Unclear
        }
    }

    /// `None` if the first side is not real at the point although it has to be.
    #[cold]
    fn examine_closely(&self, index: u64, must_be_real: bool) -> Option<Finding> {
        let point: Vec<_> = self.point(index).collect();
        let mut previous_noise = f64::INFINITY;
        for bits in PRECISIONS {
            let mut machine = Machine::<LongBall>::new(&self.tape, bits);
            machine.run_at(&point);
            let first = &machine.values[self.first];
            let ((scale, doubt), (residual, noise)) = (first.log2(), first.minus(&machine.values[self.second]).log2());
            let (imaginary, imaginary_doubt) = first.minus(&first.real_part()).log2();
            if must_be_real && imaginary > imaginary_doubt + 2.0 {
                return None;
            }
            let unit = scale.max(doubt).max(noise);
            let finding = self.finding((residual - unit).exp2(), (noise - unit).exp2(), (scale - unit).exp2());
            let has_stalled = noise > previous_noise - 20.0 || noise == f64::INFINITY && bits > PRECISIONS[0];
            // Two sides that are lost in the noise are zero only if no part of them could hide in it.
            if scale.max(residual) <= noise + 2.0
                && noise < f64::INFINITY
                && (noise == f64::NEG_INFINITY || bits_needed(&self.tape, &machine.values) <= bits as f64)
            {
                return Some(Finding::Vanishes);
            }
            if matches!(finding, Finding::Agrees | Finding::Differs) || has_stalled {
                return Some(finding);
            }
            previous_noise = noise;
        }
        Some(Finding::Unclear)
    }
}

fn is_complex(value: &DoubleBall) -> bool {
    value.centre.im.abs() > 4.0 * value.radius
}

/// The points that have been looked at.
#[derive(Default)]
struct Survey {
    agreeing: usize,
    /// Points that doubles leave open, and whether they count only if the first side is real.
    unclear: Vec<(u64, bool)>,
    /// More such points, to be looked at only for want of others.
    spare: Vec<(u64, bool)>,
}

impl Survey {
    /// Looks at points in doubles. Returns how many of each hundred were usable, or the index of a difference.
    fn scan(&mut self, sides: &Sides, sweep: &mut Sweep, must_be_real: bool) -> Result<u64, u64> {
        let (draws, wanted) = (if sides.tape.inputs.is_empty() { 1 } else { MAX_DRAWS }, sides.points_wanted());
        let (mut usable, mut start) = (0, 0);
        while start < draws {
            let (count, lanes) = sides.run_from(start..draws, wanted - usable, sweep, must_be_real);
            for (lane, index) in (0..count).zip(start..) {
                let first = sweep.value(sides.first, lane);
                if must_be_real && is_complex(&first) {
                    continue;
                }
                let (scale, difference) = (size(first.centre), first.minus(&sweep.value(sides.second, lane)));
                // An integer is likely to hit a zero of a denominator.
                if !lanes.contains(lane)
                    || !difference.radius.is_finite() && sides.tape.inputs.iter().any(Expr::is_integer)
                {
                    self.spare.push((index, must_be_real));
                    continue;
                }
                match sides.finding(size(difference.centre), difference.radius, scale) {
                    Finding::Agrees => self.agreeing += 1,
                    Finding::Differs if !must_be_real || first.is_within(1e-9) => return Err(index),
                    Finding::AgreesRoughly => self.spare.push((index, must_be_real)),
                    _ if is_remote(index) || scale > 1e20 || scale + first.radius < 1e-20 => {
                        self.spare.push((index, must_be_real))
                    }
                    _ => self.unclear.push((index, must_be_real)),
                }
                usable += usize::from(!is_remote(index));
                if usable == wanted {
                    return Ok(100 * usable as u64 / (index + 1));
                }
            }
            start += count as u64;
        }
        Ok(100 * usable as u64 / MAX_DRAWS)
    }

    /// The verdict, or the index of a difference.
    fn conclude(mut self, sides: &Sides, region: Region) -> Result<Verdict, u64> {
        let mut sweep = Sweep::new(&sides.tape);
        let must_be_real = region == Region::WhereReal && sides.tape.branches > 0;
        if self.scan(sides, &mut sweep, must_be_real)? < 3 && must_be_real {
            let doubtful = std::mem::take(&mut self.spare);
            self.scan(sides, &mut sweep, false)?;
            self.spare.extend(doubtful);
        }
        let quorum = QUORUM.min(sides.points_wanted());
        let points = self.unclear.iter().take(MAX_ESCALATIONS).map(|point| (point, true));
        let (mut vanishing, mut open) = (0, 0);
        for (&(index, must_be_real), is_needed) in
            points.chain(self.spare.iter().take(MAX_ESCALATIONS).map(|point| (point, false)))
        {
            if !is_needed && self.agreeing + vanishing >= quorum {
                break;
            }
            let look = || sides.examine_closely(index, must_be_real);
            let is_capped = self.agreeing >= quorum && sides.is_rough;
            match if is_capped { attempt(FURTHER_POINT_WORK, look).unwrap_or(Some(Finding::Unclear)) } else { look() } {
                Some(Finding::Differs) => return Err(index),
                Some(Finding::Agrees) => self.agreeing += 1,
                Some(Finding::Vanishes) => vanishing += 1,
                Some(Finding::Unclear) => open += 1,
                _ => {}
            }
        }
        let is_settled = self.agreeing >= quorum || self.agreeing + vanishing >= quorum.max(open);
        Ok(if is_settled { Verdict::Agrees } else { Verdict::Undecided })
    }
}

/// The verdict near the origin and as far out as the cuts of `sources` may lie, or the index of a difference.
fn survey_all_scales(sides: &mut Sides, region: Region, sources: &[&Expr]) -> Result<Verdict, u64> {
    let near = Survey::default().conclude(sides, region)?;
    if near == Verdict::Undecided && region == Region::WhereReal {
        return survey_landmarks(sides, region, sources[0]);
    }
    if near != Verdict::Agrees || sides.tape.branches == 0 {
        return Ok(near);
    }
    sides.stretch = sources.iter().map(|source| reach(source)).fold(1.0, f64::max);
    let has = |test: fn(&Op) -> bool| sides.tape.ops.iter().any(test);
    match region {
        _ if sides.stretch <= SAMPLED_REACH || has(|op| matches!(op, Op::Integral(..))) => {}
        Region::Everywhere => _ = Survey::default().conclude(sides, region)?,
        // This is the check of a result that holds by construction. Doubles are net enough for it, but far out the
        // error of a special function is only an estimate.
        Region::WhereReal if sides.stretch <= ORDINARY_SIZE || has(|op| matches!(op, Op::Special(..))) => {}
        Region::WhereReal => _ = Survey::default().scan(sides, &mut Sweep::new(&sides.tape), true)?,
    }
    Ok(near)
}

/// The verdict where `source` lives, for one that underflows or is not real near the origin.
fn survey_landmarks(sides: &mut Sides, region: Region, source: &Expr) -> Result<Verdict, u64> {
    let Some(x) = sides.tape.inputs.first().filter(|x| x.is_symbol() && !x.is_integer()).cloned() else {
        return Ok(Verdict::Undecided);
    };
    for mark in landmarks(source, &x).into_iter().chain([Expr::ZERO]).filter(|mark| mark.is_zero() || !x.is_positive())
    {
        let unit = natural_unit(&recentred(source, &x, &mark, &Expr::ONE, &x), &x);
        let Some(frame) = mark.approximate().zip(unit.approximate()).filter(|frame| *frame != (0.0, 1.0)) else {
            continue;
        };
        sides.frame = frame;
        if Survey::default().conclude(sides, region)? == Verdict::Agrees {
            return Ok(Verdict::Agrees);
        }
    }
    Ok(Verdict::Undecided)
}

fn decide(sides: Result<Sides>, region: Region, sources: &[&Expr]) -> Comparison {
    let without_witness = |verdict| Comparison { verdict, witness: Vec::new() };
    let Ok(mut sides) = sides else { return without_witness(Verdict::Undecided) };
    match survey_all_scales(&mut sides, region, sources) {
        Ok(verdict) => without_witness(verdict),
        // Unevaluated integrals and limits get values that are independent of each other, which they may not be.
        Err(_) if !sides.tape.inputs.iter().all(Expr::is_symbol) => without_witness(Verdict::Undecided),
        Err(index) => {
            let witness = sides.tape.inputs.iter().cloned().zip(sides.point(index)).collect();
            Comparison { verdict: Verdict::Differs, witness }
        }
    }
}
