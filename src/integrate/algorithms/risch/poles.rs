//! The simple poles of an element of the field, as logarithms.

use super::Failure::{self, NonElementary, Undecided};
use super::field::Field;
use super::{Generator, Parts, normal, pole_order, value_modulo};
use crate::integrate::algorithms::residues::Residues;
use crate::poly::{Dense, Fraction};
use crate::solve::quadratic_roots;

/// Removes the simple pole of `f` at `p`. A residue that is not constant proves the integral non-elementary.
pub(super) fn remove_pole(
    field: &mut Field,
    t: &Generator,
    f: Fraction,
    p: &Fraction,
    parts: &mut Parts,
) -> Result<Fraction, Failure> {
    if pole_order(&f, p) == 0 {
        return Ok(f);
    }
    let (v, slope) = (t.variable, field.derive(p));
    let residue = value_modulo(&normal(&(&f * p / &slope)), p, v).ok_or(Undecided)?;
    let residue = normal(&residue.at(&Fraction::variable(v)));
    if field.is_constant(&residue) {
        parts.logarithms.push((residue.clone(), p.clone()));
        return Ok(normal(&(f - residue * slope / p)));
    }
    let residues = Residues::new(&mut field.ring, &residue, p, v).ok_or(Undecided)?;
    if !residues.minimal.terms().all(|(_, c)| field.is_constant(&normal(c))) {
        return Err(NonElementary);
    }
    let (degree, lead) = Dense::from_fraction(p, v).map(|p| (p.degree() as i64, p.leading())).ok_or(Undecided)?;
    match residues.minimal.degree() {
        2 if f.has_algebraic() => {
            let factor = residues.factor.at(&Fraction::variable(v));
            let roots = quadratic_roots(&mut field.ring, &residues.minimal);
            parts.logarithms.extend(roots.map(|root| (root.clone(), factor.substitute(residues.z, &root))));
        }
        2 => {
            parts.logarithms.push((residues.trace() / degree, p / lead));
            parts.others.push(residues.conjugates(&field.ring, v).ok_or(Undecided)?);
        }
        _ => parts.others.push(residues.root_sum(&field.ring, v)),
    }
    // The logarithms of monic factors have this proper fraction for their derivative, and for e^u also trace·u'.
    let numerator = value_modulo(&normal(&(&f * p)), p, v).ok_or(Undecided)?.at(&Fraction::variable(v));
    let excess = t.rate.as_ref().map_or(Fraction::zero(), |rate| rate * residues.trace());
    Ok(normal(&(f - numerator / p - excess)))
}
