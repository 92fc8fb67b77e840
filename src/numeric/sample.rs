//! Seeded points that respect the assumptions on symbols and spread over signs and sizes.

use crate::number::{GOLDEN, scramble};
use num_complex::Complex64;

use super::complex::real;
use crate::expr::Function::{self, *};
use crate::expr::{Domain, Expr, Kind};

/// Octiles of the size of the variable. They part the regions of |x| < 1 and the quadrants of an angle.
const SIZES: [f64; 9] = [0.04, 0.3, 0.62, 1.0, 1.5, 2.2, 3.3, 4.8, ORDINARY_SIZE];
/// Only the remote points lie further out.
pub(super) const ORDINARY_SIZE: f64 = 7.0;

const fn fraction(bits: u64) -> f64 {
    (bits >> 11) as f64 / (1u64 << 53) as f64
}

/// A seeded number in [0, 1).
pub(crate) fn draw(index: u64, position: usize) -> f64 {
    fraction(noise(position, index))
}

/// Whether the point of this index has unusually large or small values.
pub(super) const fn is_remote(index: u64) -> bool {
    matches!(index % 18, 4 | 5)
}

const fn noise(position: usize, index: u64) -> u64 {
    scramble(index << 16 ^ position as u64)
}

const fn magnitude(position: usize, index: u64) -> f64 {
    let noise = noise(position, index);
    match (position, is_remote(index)) {
        (0, true) => [110.0, 11.0, 0.012, 1500.0, 0.0008][(index / 18 % 5) as usize] * (1.0 + 0.5 * fraction(noise)),
        (0, false) => {
            // The golden ratio spreads any run of indices evenly.
            let place = 8.0 * fraction(index.wrapping_mul(GOLDEN).wrapping_add(0x31e5_53f7_ced9_1687));
            let (low, high) = (SIZES[place as usize], SIZES[place as usize + 1]);
            low + (high - low) * (place - (place as u32) as f64)
        }
        (_, true) => 0.1 + 6.0 * (fraction(noise) * fraction(noise)),
        (_, false) => 0.3 + 2.1 * fraction(noise),
    }
}

/// Those that nearly every check takes.
static FIRST_MAGNITUDES: [[f64; 40]; 3] = {
    let (mut table, mut k) = ([[0.0; 40]; 3], 0);
    while k < 3 * 40 {
        table[k / 40][k % 40] = magnitude(k / 40, (k % 40) as u64);
        k += 1;
    }
    table
};

pub(super) fn domain_of(input: &Expr) -> Domain {
    if let Kind::Symbol(symbol, _) = input.kind() { symbol.domain() } else { Domain::Plain }
}

/// The value of `input`, the one at `position` among the inputs, at the point of this index.
pub(super) fn sample(input: &Expr, position: usize, index: u64) -> Complex64 {
    sample_in(domain_of(input), position, index, 1.0)
}

/// The same for any input of this domain.
///
/// The first input is the variable. Successive points run through every pattern of signs of the first five.
/// The size of the variable is raised to the power `spread`.
#[inline]
pub(super) fn sample_in(domain: Domain, position: usize, index: u64, spread: f64) -> Complex64 {
    let noise = || noise(position, index);
    let is_negative = if position < 5 { (index ^ index >> 1) >> position & 1 == 1 } else { noise() & 1 == 1 };
    let known = FIRST_MAGNITUDES.get(position).and_then(|row| row.get(index as usize));
    let magnitude = known.copied().unwrap_or_else(|| magnitude(position, index));
    let magnitude = if position == 0 && spread < 1.0 { drawn_in(magnitude, spread) } else { magnitude };
    let signed = |x: f64| if is_negative { -x } else { x };
    match domain {
        Domain::Positive => real(magnitude),
        Domain::Integer => real(signed((3.0 * magnitude).ceil())),
        Domain::Complex => Complex64::new(signed(magnitude), 4.0 * fraction(scramble(noise())) - 2.0),
        _ => real(signed(magnitude)),
    }
}

/// Not inlined, or the compiler would take the power for every point.
#[cold]
#[inline(never)]
fn drawn_in(magnitude: f64, spread: f64) -> f64 {
    magnitude.powf(spread)
}

/// About how far from the origin a kink or cut of `f` may lie, judged by the numbers in the arguments that have one.
pub(crate) fn reach(f: &Expr) -> f64 {
    let has_cut = |function: Function| {
        function.is_inverse()
            || function > Sign && function.has_breaks()
            || matches!(function, Atan2 | PolyLog | Hyp2F1)
    };
    let (mut least, mut greatest) = (1f64, 1f64);
    f.any(&mut |part| {
        let arguments = match part.kind() {
            Kind::Power(base, exponent) if !exponent.is_integer() && !base.is_positive() => &part.args()[..1],
            Kind::Call(Abs | Sign | Ln, args @ [u]) if !u.is_positive() => args,
            Kind::Call(function, args) if has_cut(function) => args,
            _ => &[],
        };
        let mut include = |inner: &Expr| {
            if let Some(size) = inner.as_number().map(|n| n.to_f64().abs()).filter(|size| *size > 0.0) {
                (least, greatest) = (least.min(size), greatest.max(size));
            }
            false
        };
        arguments.iter().any(|u| !u.is_constant() && u.any(&mut include))
    });
    (greatest / least).ceil().min(1e18)
}
