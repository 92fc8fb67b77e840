//! Integrals up to infinity of functions that oscillate.

use num_complex::Complex64;

use super::estimate::{Area, Estimate};
use super::panels::{MAX_PANELS, Unbounded, adapt};
use crate::numeric::complex::{ZERO, recip, size};

/// The integral from `start` to infinity.
///
/// With a smooth cut-off between R and 2R the oscillating part converges faster than any power of R, and the rest
/// leaves powers of R, which extrapolation removes. The cut-off would also sum sin x, so the swing has to shrink,
/// twice in a row: its few samples may all miss the crests once.
pub(super) fn oscillating_tail(f: &mut dyn FnMut(f64) -> Estimate, start: f64) -> Area {
    const PARTS: u32 = 12;
    let (mut total, mut best) = (Estimate::ZERO, Estimate::UNKNOWN);
    let (mut windowed, mut limits, mut swings) = (Vec::new(), Vec::new(), Vec::new());
    for radius in (0..14).map(|k| start * 2f64.powi(k)) {
        let window = |x: f64| 0.5 * libm::erfc(11.0 * (x / radius - 1.5));
        let Area { sum: faded, mass, .. } =
            adapt(&mut Unbounded(|x| f(x) * window(x)), &[radius, 2.0 * radius], MAX_PANELS, 0.0);
        if !faded.is_finite() || faded.error > 1e-7 * mass {
            break;
        }
        let noise = total.error + faded.error;
        windowed.push(total.value + faded.value);
        let (before, mut swing) = (total.value, 0f64);
        for part in 0..PARTS {
            let edge = |k: u32| radius * 2f64.powf(f64::from(k) / f64::from(PARTS));
            total = total + adapt(&mut Unbounded(&mut *f), &[edge(part), edge(part + 1)], MAX_PANELS / 4, 0.0).sum;
            swing = swing.max(size(total.value - before - faded.value));
        }
        swings.push(swing);
        limits.push([1, 3, 5, 7].map(|count| shanks(&windowed[windowed.len().saturating_sub(count)..])));
        if let ([.., older, old, new], [.., first, second, _, before, now]) = (&limits[..], &swings[..])
            && *now <= 0.8 * second
            && *before <= 0.8 * first
        {
            for order in 0..new.len() {
                // On a logarithmic tail each order settles on a false limit of its own.
                let neighbour = new[if order == 0 { 1 } else { order - 1 }];
                let dissent = if neighbour.is_finite() { 3.0 * size(new[order] - neighbour) } else { 0.0 };
                let error = size(new[order] - old[order])
                    + 0.01 * size(old[order] - older[order])
                    + dissent
                    + noise
                    + drift(&windowed, noise);
                best = if error < best.error { Estimate { value: new[order], error } } else { best };
            }
        }
        // A tail that has not yet begun, as before a distant peak, looks like one that has ended.
        if best.error < 1e-11 * size(best.value) + 3.0 * noise && (mass > 1e-250 || total.value != ZERO) {
            break;
        }
    }
    Area { sum: best, mass: swings.into_iter().fold(size(best.value), f64::max), is_bound: false }
}

/// What extrapolation misses if the ratio of successive steps keeps creeping up to 1, as on a logarithmic tail. On a
/// tail of powers the ratio settles geometrically.
fn drift(sums: &[Complex64], noise: f64) -> f64 {
    let steps: Vec<f64> = sums.array_windows().map(|[a, b]| size(b - a)).collect();
    let ratios: Vec<f64> = steps.array_windows().map(|[a, b]| b / a).collect();
    match (&ratios[..], steps.last()) {
        (&[.., a, b, c], Some(&step)) if step > 1e3 * noise && b > a && c - b > 0.75 * (b - a) && c > 0.6 => {
            step / (1.0 - c).abs()
        }
        _ => 0.0,
    }
}

/// The limit of a sequence that is a sum of geometric ones, by Wynn's epsilon algorithm.
fn shanks(sequence: &[Complex64]) -> Complex64 {
    let (mut previous, mut column) = (vec![ZERO; sequence.len()], sequence[1 - sequence.len() % 2..].to_vec());
    while column.len() > 1 {
        let next = column.windows(2).zip(&previous[1..]).map(|(pair, left)| left + recip(pair[1] - pair[0])).collect();
        previous = std::mem::replace(&mut column, next);
    }
    column[0]
}
