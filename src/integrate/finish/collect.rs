//! Short forms of an answer in exponentials and logarithms whose integrand came multiplied out. Its terms were
//! integrated one by one or level by level, so like parts of it stand apart.

use crate::algebra::{Ring, shortest};
use crate::budget::attempt;
use crate::expr::{Expr, Function, Kind};
use crate::integrate::algorithms::{is_in_tower, is_transcendental};
use crate::poly::{Base, Fraction, Poly};

/// The work for one form.
const FORM_WORK: u64 = 100_000;
/// No shorter integrand or answer is worth the look.
const SHORT: u32 = 12;

/// The shortest that is found of the forms of `answer`, up to a constant; `None` if that is the answer itself.
pub(super) fn collected(f: &Expr, answer: &Expr, x: &Expr) -> Option<Expr> {
    let is_spread = |sum: &Expr| sum.is_sum() && sum.terms().iter().any(|term| is_transcendental(term, x));
    let is_suspect =
        f.size() > SHORT && answer.size() > SHORT && f.factors().iter().map(|p| p.as_power().0).any(is_spread);
    if !is_suspect || !is_in_tower(f, x) {
        return None;
    }
    let arguments = f.gather(|part| argument(part, x).cloned());
    let short = |value: &Expr| value.rewrite(&mut |part| with_short_argument(part, &arguments, x));
    let plain = attempt(FORM_WORK, || short(answer)).ok()?;
    let forms = [by_kernels as fn(&Expr, &Expr) -> Expr, as_one_fraction];
    let others = forms.into_iter().filter_map(|form| attempt(FORM_WORK, || short(&form(&plain, x))).ok());
    Some(others.fold(plain.clone(), shortest)).filter(|best| best.size() < answer.size())
}

/// The exponent of an exponential, or the argument of a logarithm.
fn argument<'a>(kernel: &'a Expr, x: &Expr) -> Option<&'a Expr> {
    match kernel.kind() {
        Kind::Power(base, u) if *base == Expr::E => Some(u),
        Kind::Call(Function::Ln, [u]) => Some(u),
        _ => None,
    }
    .filter(|u| u.size() > 3 && u.has(x))
}

/// `kernel` with its argument as the integrand has it, multiplied out, or as one fraction.
fn with_short_argument(kernel: &Expr, known: &[Expr], x: &Expr) -> Option<Expr> {
    let u = argument(kernel, x).filter(|u| !known.contains(u))?;
    let mut ring = Ring::new(x).without_relations();
    let value = ring.fraction(u);
    let mut forms = vec![ring.compact(&value), u.expanded()];
    for other in known.iter().filter(|other| other.size() < u.size()) {
        let own = ring.fraction(other);
        let multiple = (!own.is_zero()).then(|| (&value / &own).as_rational().cloned()).flatten();
        forms.push(multiple.map_or_else(|| other + ring.compact(&(&value - own)), |number| Expr::from(number) * other));
    }
    let best = forms.into_iter().fold(u.clone(), shortest);
    Some(if kernel.as_call(Function::Ln).is_some() { best.ln() } else { best.exp() })
}

fn as_one_fraction(answer: &Expr, x: &Expr) -> Expr {
    let mut ring = Ring::new(x).without_relations();
    let value = ring.fraction(answer);
    ring.compact(&value)
}

/// One term for each product of exponentials and logarithms, where all that divides them counts as a part of it.
fn by_kernels(answer: &Expr, x: &Expr) -> Expr {
    let mut ring = Ring::new(x).without_relations();
    let terms: Vec<Fraction> = answer.terms().iter().map(|term| ring.fraction(term)).collect();
    let mut groups: Vec<(Fraction, Vec<Fraction>)> = Vec::new();
    for term in &terms {
        let kernels = ring.kernels(term);
        let is_kernel = |base: &Base| kernels.iter().any(|&v| base.has(v));
        let is_open = |base: &Base, n: i32| n == 1 && is_kernel(base) && matches!(base, Base::Sum { .. });
        let (open, closed) = (term.select(is_open), term / term.select(is_open));
        for (monomial, number) in open.expanded().0.terms() {
            let part = &closed * Fraction::from(Poly::term(monomial.clone(), number.clone()));
            let (product, cofactor) = (part.select(|base, _| is_kernel(base)), part.without(is_kernel));
            match groups.iter_mut().find(|(known, _)| known.powers() == product.powers()) {
                Some((_, cofactors)) => cofactors.push(cofactor),
                None => groups.push((product, vec![cofactor])),
            }
        }
    }
    let written = groups.into_iter().map(|(product, cofactors)| {
        let total = Fraction::sum(cofactors.iter().cloned());
        let apart = Expr::sum(cofactors.iter().map(|cofactor| ring.compact(cofactor))) * ring.compact(&product);
        shortest(ring.compact(&(total * product)), apart)
    });
    Expr::sum(written)
}
