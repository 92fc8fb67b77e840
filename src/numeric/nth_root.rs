//! The value of `rootof`: one root of a polynomial, by its place in a fixed order.
//!
//! Aberth's iteration finds all roots from the starting points of Bini (1996). The disc round each approximation z of
//! the radius n·|p(z)/(a_n·∏(z - w))|, with w the others, holds exactly one root if all these discs are disjoint
//! (Braess and Hadeler, 1973).

use std::cmp::Ordering::{self, Equal, Greater, Less};
use std::f64::consts::{LN_2, TAU};

use num_complex::Complex64;

use super::ball::{Ball, DoubleBall};
use super::complex::{I, ZERO};
use super::long_ball::log_sum;
use crate::budget::charge;

/// The precision from which parts that cannot be told apart count as equal, for the order alone.
const TIE_BITS: usize = 600;
/// The rounds of the iteration beside those for a cluster, which it enters by about a bit in each.
const ROUNDS: usize = 50;
const EXACT: f64 = f64::NEG_INFINITY;

/// Root `k`, from 0: the real ones ascending, then the others by real and then imaginary part. The coefficients come
/// lowest first. `None` if this precision does not separate the roots or settle their order.
pub(super) fn nth_root<B: Ball>(coefficients: &[B], k: usize, bits: usize) -> Option<B> {
    let own = Polynomial { coefficients, bits };
    let doubles: Vec<DoubleBall> = coefficients.iter().map(B::to_double).collect();
    let rough = Polynomial { coefficients: &doubles, bits: f64::MANTISSA_DIGITS as usize };
    let Some((disc, is_real)) = rough.place(k, own.is_real()) else {
        let (disc, is_real) = (bits > rough.bits).then(|| own.place(k, own.is_real()))??;
        return Some(if is_real { disc.real_part() } else { disc });
    };
    let start = own.exact(if is_real { disc.centre.re.into() } else { disc.centre });
    let root = (0..(bits / 13).ilog2()).fold(start, |root, _| own.newton_step(&root));
    Some(if is_real { root.real_part() } else { root })
}

struct Polynomial<'a, B> {
    coefficients: &'a [B],
    bits: usize,
}

fn excludes_zero<B: Ball>(ball: &B) -> bool {
    let (modulus, radius) = ball.log2();
    modulus > radius
}

fn sign<B: Ball>(real: &B) -> Option<Ordering> {
    excludes_zero(real).then(|| if real.with_radius(EXACT).is_right_of_zero() { Greater } else { Less })
}

impl<B: Ball> Polynomial<'_, B> {
    fn degree(&self) -> usize {
        self.coefficients.len() - 1
    }

    fn exact(&self, z: Complex64) -> B {
        B::from_double(DoubleBall::exact(z), self.bits)
    }

    fn imaginary_part(&self, z: &B) -> B {
        z.times(&self.exact(-I)).real_part()
    }

    fn is_real(&self) -> bool {
        self.coefficients.iter().all(|c| self.imaginary_part(c).log2().0 == EXACT)
    }

    fn value_and_slope(&self, z: &B) -> (B, B) {
        let horner = |(value, slope): (B, B), c| (value.times(z).plus(c), slope.times(z).plus(&value));
        self.coefficients.iter().rev().fold((self.exact(ZERO), self.exact(ZERO)), horner)
    }

    /// A root lies within n times the step.
    fn newton_step(&self, z: &B) -> B {
        let z = z.with_radius(EXACT);
        let (value, slope) = self.value_and_slope(&z);
        let step = value.times(&slope.recip());
        let (next, (length, error)) = (z.minus(&step), step.log2());
        next.with_radius(log_sum(log_sum(length, error) + (self.degree() as f64 + 1.0).log2(), next.log2().1))
    }

    /// Points on circles, whose radii are the slopes of the upper hull of the logarithms of the coefficients.
    fn starting_points(&self) -> Vec<B> {
        let height = |k: usize| self.coefficients[k].log2().0;
        let lowest = (0..self.degree()).take_while(|&k| height(k) == EXACT).count();
        let mut points = vec![self.exact(ZERO); lowest];
        while points.len() < self.degree() {
            let from = points.len();
            let slope = |to: usize| (height(to) - height(from)) / (to - from) as f64;
            let to = (from + 1..=self.degree()).max_by(|&a, &b| slope(a).total_cmp(&slope(b))).unwrap_or(from + 1);
            let angle = |k: usize| 0.7 + from as f64 + TAU * k as f64 / (to - from) as f64;
            points.extend((from..to).map(|k| self.exact(Complex64::new(-LN_2 * slope(to), angle(k))).exp()));
        }
        points.iter().map(|point| point.with_radius(EXACT)).collect()
    }

    fn approximations(&self) -> Vec<B> {
        let mut roots = self.starting_points();
        let mut moving: Vec<usize> = (0..roots.len()).collect();
        for _ in 0..ROUNDS + self.bits / 2 {
            moving.retain(|&k| {
                charge((roots.len() * self.bits / 32) as u64);
                let (value, slope) = self.value_and_slope(&roots[k]);
                let others = (0..roots.len()).filter(|&j| j != k);
                let repulsion = others.fold(self.exact(ZERO), |sum, j| sum.plus(&roots[k].minus(&roots[j]).recip()));
                let step = value.times(&slope.minus(&value.times(&repulsion)).with_radius(EXACT).recip());
                let moves = excludes_zero(&value);
                if moves {
                    roots[k] = roots[k].minus(&step).with_radius(EXACT);
                }
                moves
            });
        }
        roots
    }

    /// A disc for each root, if they are far enough apart for none to meet the mirror images of two.
    fn discs(&self) -> Option<Vec<B>> {
        let (roots, leading) = (self.approximations(), &self.coefficients[self.degree()]);
        let disc = |k: usize| {
            charge(roots.len() as u64);
            let gaps: Vec<f64> =
                (0..roots.len()).filter(|&j| j != k).map(|j| roots[k].minus(&roots[j]).log2().0).collect();
            let (size, error) = self.value_and_slope(&roots[k]).0.times(&leading.recip()).log2();
            let radius = log_sum(size, error) - gaps.iter().sum::<f64>() + (2.0 * roots.len() as f64).log2();
            (radius < f64::INFINITY && gaps.iter().all(|&gap| radius + 3.0 < gap)).then(|| roots[k].with_radius(radius))
        };
        (0..roots.len()).map(disc).collect()
    }

    /// The disc of root `k`, and whether that is real.
    fn place(&self, k: usize, has_real_coefficients: bool) -> Option<(B, bool)> {
        let (mut discs, accepts_ties) = (self.discs()?, self.bits >= TIE_BITS);
        let real_count = discs.iter().filter(|z| !excludes_zero(&self.imaginary_part(z))).count();
        if real_count > 0 && !has_real_coefficients && !accepts_ties {
            return None;
        }
        discs.retain(|z| excludes_zero(&self.imaginary_part(z)) == (k >= real_count));
        let order = |a: &B, b: &B| {
            sign(&a.minus(b).real_part()).or_else(|| {
                let are_conjugate = has_real_coefficients && !excludes_zero(&self.imaginary_part(&a.plus(b)));
                let by_height = if std::ptr::eq(a, b) { Some(Equal) } else { sign(&self.imaginary_part(&a.minus(b))) };
                by_height.filter(|order| order.is_eq() || are_conjugate || accepts_ties)
            })
        };
        let rank = |a: &B| {
            charge(discs.len() as u64);
            discs.iter().try_fold(0, |rank, b| Some(rank + usize::from(order(a, b)? == Greater)))
        };
        let wanted = if k < real_count { k } else { k - real_count };
        Some((discs.iter().find(|z| rank(z) == Some(wanted))?.clone(), k < real_count))
    }
}
