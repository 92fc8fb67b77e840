//! Runs a chain of arithmetic with its accumulator in the processor's registers.
//!
//! The accumulator is a tile of several vectors, so the choice of the next step is paid once for all of them.
#![expect(unsafe_code, reason = "vector loads and stores in columns that may be the same")]

use std::ops::Range;

use super::Block;
use super::plan::Step;
use super::vector::Vector;
use crate::compile::graph::Value;

/// For short batches, and for the short blocks of a formula with many registers.
const SMALL_TILE: usize = 4;

/// A loop over the vectors of a tile. Any index that is not a constant would put the whole tile in memory.
macro_rules! unrolled {
    ($position:ident in $count:ident, $body:block) => {
        unrolled!($position, $count, $body; 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15)
    };
    ($position:ident, $count:ident, $body:block; $($k:literal)*) => {{
        const { assert!($count <= 16) };
        $(if const { $k < $count } {
            let $position = const { $k % $count };
            $body
        })*
    }};
}

/// Runs the steps at all points of the block, on `TILE` vectors at once: half of the registers.
/// Returns false only if all that they output is finite.
///
/// # Safety
/// The processor has the instruction set of `V`, and the steps are of the plan that the block was made for.
#[inline(always)]
pub(super) unsafe fn run<V: Vector, const TILE: usize>(steps: &[Step], block: &mut Block) -> bool {
    let count = block.points.len();
    let [large, small, single] = [TILE, SMALL_TILE, 1].map(|vectors| count - count % (vectors * V::LANES));
    // SAFETY: the caller's promise, and each range is a whole number of its tiles.
    unsafe {
        tiles::<V, TILE>(steps, block, 0..large)
            | tiles::<V, SMALL_TILE>(steps, block, large..small)
            | tiles::<V, 1>(steps, block, small..single)
            | tiles::<f64, 1>(steps, block, single..count)
    }
}

/// # Safety
/// As for [`run`]. `offsets` is a whole number of tiles within the block.
#[inline(always)]
unsafe fn tiles<V: Vector, const N: usize>(steps: &[Step], block: &mut Block, offsets: Range<usize>) -> bool {
    if offsets.is_empty() {
        return false;
    }
    let (registers, outputs) = (block.registers.as_mut_ptr(), block.outputs.as_mut_ptr());
    let (start, size, total, inputs, constants) =
        (block.points.start, block.size, block.total, block.inputs, block.constants);
    // SAFETY: the plan names only inputs, registers and outputs that the block has, each with room for its points.
    unsafe {
        let (mut tile, mut sum) = ([V::splat(0.0); N], V::splat(0.0));
        for offset in offsets.step_by(N * V::LANES) {
            let register = |k: u32| registers.add(k as usize * size + offset);
            let column = |value: Value| match value {
                Value::Result(k) => register(k).cast_const(),
                Value::Input(k) | Value::Constant(k) => inputs[k as usize].as_ptr().add(start + offset),
            };
            // Closures would not be compiled for the instruction set of the caller.
            macro_rules! each {
                (|$own:ident, $k:ident| $value:expr) => {
                    unrolled!(position in N, {
                        let ($own, $k) = (tile[position], position * V::LANES);
                        let _ = ($own, $k);
                        tile[position] = $value;
                    })
                };
                (|$own:ident, $k:ident, $other:ident = $operand:ident| $value:expr) => {
                    if let Value::Constant(k) = $operand {
                        let $other = V::splat(constants[k as usize]);
                        each!(|$own, $k| $value)
                    } else {
                        let from = column($operand);
                        each!(|$own, $k| {
                            let $other = V::load(from.add($k));
                            $value
                        })
                    }
                };
            }
            for step in steps {
                match *step {
                    Step::Load(a) => each!(|own, k, other = a| other),
                    Step::Add(a) => each!(|own, k, other = a| own.add(other)),
                    Step::Subtract(a) => each!(|own, k, other = a| own.subtract(other)),
                    Step::SubtractFrom(a) => each!(|own, k, other = a| other.subtract(own)),
                    Step::Multiply(a) => each!(|own, k, other = a| own.multiply(other)),
                    Step::Divide(a) => each!(|own, k, other = a| own.divide(other)),
                    Step::DivideInto(a) => each!(|own, k, other = a| other.divide(own)),
                    Step::AddProduct(a, b) => {
                        let first = column(a);
                        each!(|own, k, second = b| own.add(V::load(first.add(k)).multiply(second)))
                    }
                    Step::Square => each!(|own, k| own.multiply(own)),
                    Step::Negate => each!(|own, k| own.multiply(V::splat(-1.0))),
                    Step::Sqrt => each!(|own, k| own.sqrt()),
                    Step::Keep(k) => {
                        let to = register(k);
                        unrolled!(position in N, { tile[position].store(to.add(position * V::LANES)) })
                    }
                    Step::Output(k) => {
                        let (to, mut sums) = (outputs.add(k as usize * total + start + offset), [V::splat(0.0); 2]);
                        unrolled!(position in N, {
                            tile[position].store(to.add(position * V::LANES));
                            sums[position % 2] = sums[position % 2].add(tile[position]);
                        });
                        let own = sums[0].add(sums[1]);
                        sum = sum.add(own.subtract(own));
                    }
                }
            }
        }
        let mut lanes = [0.0; 8];
        sum.store(lanes[..V::LANES].as_mut_ptr());
        lanes.iter().any(|lane| lane.is_nan())
    }
}
