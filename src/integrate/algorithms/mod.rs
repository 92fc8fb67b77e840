//! The mathematics of integration on fractions and differential fields. Nothing here hands an integral back.

mod angles;
mod carrier;
mod forms;
mod hermite;
mod hyperexponential;
mod rational;
mod residues;
pub(super) mod risch;
mod towers;

pub(super) use angles::{monomial, shorten};
pub(super) use carrier::{Term, Writer, length};
pub(super) use forms::{arc, arc_of, linear_coordinates, square_members, sum_over_roots};
pub(super) use hermite::{Point, Reducer};
pub(super) use hyperexponential::{Reduced, Shape, locally_rational, shape};
pub(super) use rational::{integrate_fraction, present_sum, reduce_fraction};

pub(super) use towers::{is_in_tower, is_transcendental};
