//! An integrand as a sum of terms R(x)·H with a rational H'/H, and such terms as short expressions again.

use super::Reducer;
use crate::algebra::Ring;
use crate::expr::{Expr, Function, Kind};
use crate::poly::{Base, Dense, Factorization, Fraction, Poly};

/// constant·rational·carrier. The constant may be piecewise, as sqrt(x²)/x is.
#[derive(Clone)]
pub(crate) struct Term {
    pub constant: Fraction,
    pub rational: Fraction,
    pub carrier: Fraction,
    pub reducer: Reducer,
}

/// A function that is, up to a locally constant factor, ∏ base^exponent·e^q.
#[derive(Default)]
struct Structure {
    powers: Vec<(Fraction, Fraction)>,
    q: Vec<Fraction>,
}

impl Structure {
    /// Multiplies by value^exponent.
    fn include(&mut self, ring: &mut Ring, value: &Fraction, exponent: &Fraction) -> Option<()> {
        let mut rational = value.select(|base, _| base.has(0));
        for v in ring.kernels(value) {
            if value.powers().iter().any(|(base, _)| base.has(v) && *base != Base::Variable(v)) {
                return None;
            }
            let (exponent, kernel) =
                (exponent * i64::from(value.exponent_of(&Base::Variable(v))), ring.generator(v).clone());
            let x = ring.generator(0);
            match kernel.kind() {
                Kind::Power(base, power) if !base.has(x) => {
                    let q = ring.fraction(&(power * base.ln())) * exponent;
                    self.q.push(Some(q).filter(|q| ring.kernels(q).is_empty())?);
                }
                Kind::Power(base, power) | Kind::Call(Function::Branch, [base, power, _]) if !power.has(x) => {
                    let (base, power) = (ring.fraction(base), ring.fraction(power));
                    self.include(ring, &base, &(power * exponent))?;
                }
                Kind::Call(Function::Abs, [u]) if u.is_real() => {
                    let u = ring.fraction(u);
                    self.include(ring, &u, &exponent)?;
                }
                Kind::Call(Function::Sign, [u]) if u.is_real() => {}
                _ => return None,
            }
        }
        rational = rational.factored();
        self.powers.extend(rational.has(0).then(|| (rational, exponent.clone())));
        Some(())
    }
}

impl Term {
    /// The terms of `f`, one for each product of radicals and exponentials.
    pub(crate) fn split(ring: &mut Ring, f: &Expr) -> Option<Vec<Term>> {
        let value = ring.fraction(f);
        let mut groups: Vec<(Fraction, Vec<Fraction>)> = Vec::new();
        group_by_kernels(ring, value, &mut groups)?;
        let sums = groups.into_iter().map(|(kernels, terms)| (kernels, Fraction::sum(terms)));
        sums.filter(|(_, rational)| !rational.is_zero())
            .map(|(kernels, rational)| Term::new(ring, &kernels, &rational))
            .collect()
    }

    fn new(ring: &mut Ring, kernels: &Fraction, rational: &Fraction) -> Option<Term> {
        let (mut constant, mut rational) = rational.split(0);
        let (mut structure, mut carrier) = (Structure::default(), Fraction::one());
        for (base, exponent) in kernels.powers() {
            let (kernel, mut own) = (kernels.base(base).pow((*exponent).into()), Structure::default());
            own.include(ring, &kernel, &Fraction::one())?;
            match own.as_rational() {
                Some(twin) => (constant, rational) = (constant * kernel / &twin, rational * twin),
                None => {
                    carrier *= kernel;
                    structure.powers.append(&mut own.powers);
                    structure.q.append(&mut own.q);
                }
            }
        }
        let growth = Dense::from_fraction(&Fraction::sum(structure.q).derivative(0), 0)?;
        let bases = std::iter::once(rational).chain(structure.powers.iter().map(|(base, _)| base.clone()));
        let mut factored = Factorization::on_common_places(&bases.collect::<Vec<_>>());
        let mut rational = factored.remove(0);
        let mut twists = Vec::new();
        for (k, (place, order)) in rational.places.iter_mut().enumerate() {
            let parts = factored.iter().zip(&structure.powers).map(|(base, (_, exponent))| exponent * base.places[k].1);
            let twist = Fraction::sum(parts);
            let whole = twist.as_rational().and_then(|twist| (-(-twist).floor()).to_i64()).unwrap_or(0);
            (*order, carrier) = (*order + whole, carrier * place.value.pow(-whole));
            twists.push(twist - whole);
        }
        if let Some(k) = twists.iter().rposition(|twist| twist.as_rational().is_none())
            && rational.places[k].0.poly.degree() == 1
            && let Some(total) =
                Fraction::sum(twists.iter().zip(&rational.places).map(|(t, (p, _))| t * p.poly.degree() as i64))
                    .as_i64()
        {
            // Symbolic twists with a whole sum are brought to the sum -1, which leaves a simple pole at infinity.
            let (place, order) = &mut rational.places[k];
            (*order, carrier, twists[k]) =
                (*order + total + 1, carrier * place.value.pow(-total - 1), &twists[k] - (total + 1));
        }
        if twists.iter().all(Fraction::is_zero) && growth.is_zero() {
            constant *= std::mem::replace(&mut carrier, Fraction::one());
        } else if let (plain, piecewise) = ring.split_constant(&constant)
            && plain.powers().len() < 3
        {
            (rational.constant, constant) = (rational.constant * plain, piecewise);
        }
        Some(Term { constant, carrier, rational: rational.value(), reducer: Reducer::new(rational, twists, growth) })
    }
}

impl Structure {
    /// The rational function of which this is a locally constant multiple.
    fn as_rational(&self) -> Option<Fraction> {
        let mut product = Fraction::one();
        for (value, exponent) in &self.powers {
            for (base, count) in value.powers() {
                product *= value.base(base).pow((exponent * i64::from(*count)).as_i64()?);
            }
        }
        self.q.is_empty().then_some(product)
    }
}

/// Multiplies out the sums that hold kernels, and files the terms under their products of kernels.
fn group_by_kernels(ring: &Ring, value: Fraction, groups: &mut Vec<(Fraction, Vec<Fraction>)>) -> Option<()> {
    let kernels = ring.kernels(&value);
    let is_mixed = |base: &Base, v: usize| base.has(v) && *base != Base::Variable(v);
    let Some(&v) = kernels.iter().rfind(|&&v| value.powers().iter().any(|(base, _)| is_mixed(base, v))) else {
        let is_kernel = |base: &Base| kernels.iter().any(|&v| base.has(v));
        let (product, rational) = (value.select(|base, _| is_kernel(base)), value.without(is_kernel));
        match groups.iter_mut().find(|(known, _)| known.powers() == product.powers()) {
            Some((_, terms)) => terms.push(rational),
            None => groups.push((product, vec![rational])),
        }
        return Some(());
    };
    let (sum, below): (Poly, Poly) = value.select(|base, _| is_mixed(base, v)).expanded();
    let rest = Some(value.without(|base| is_mixed(base, v))).filter(|_| below.is_one())?;
    let mut terms = (0..).zip(sum.coefficients(v)).filter(|(_, coefficient)| !coefficient.is_zero());
    terms.try_for_each(|(k, coefficient)| {
        group_by_kernels(ring, value.sibling(&coefficient) * ring.variable(v).pow(k) * &rest, groups)
    })
}

/// Writes fractions so that powers of a radicand join its radical: (a + a·x)^(5/2), not a²·(1 + x)²·sqrt(a + a·x).
pub(crate) struct Writer {
    /// Each kernel with its radicand, as written and as a fraction.
    radicands: Vec<(usize, Expr, Fraction)>,
}

impl Writer {
    pub(crate) fn new(ring: &mut Ring) -> Writer {
        let mut radicands = Vec::new();
        for v in 1..ring.len() {
            let kernel = ring.generator(v).clone();
            if let Kind::Power(base, _) | Kind::Call(Function::Branch, [base, ..]) = kernel.kind()
                && base.has(ring.generator(0))
            {
                let value = ring.fraction(base).factored();
                radicands.extend(ring.kernels(&value).is_empty().then(|| (v, base.clone(), value)));
            }
        }
        Writer { radicands }
    }

    pub(crate) fn write(&self, ring: &Ring, value: &Fraction) -> Expr {
        let mut rest = Ring::factored_if_cheap(&value.cancelled());
        let mut joined = Vec::new();
        for (_, written, radicand) in self.radicands.iter().filter(|(v, ..)| value.has(*v)) {
            let candidates = radicand
                .powers()
                .iter()
                .filter(|(base, _)| base.has(0))
                .map(|(base, count)| rest.exponent_of(base) / count);
            let options = candidates.filter(|k| *k != 0).map(|k| (k, &rest * radicand.pow((-k).into())));
            if let Some((k, reduced)) = options.min_by_key(|(_, reduced)| length(reduced))
                && length(&reduced) <= length(&rest)
            {
                joined.push(written.pow(k));
                rest = reduced;
            }
        }
        Expr::product(joined.into_iter().chain([ring.compact(&rest)]))
    }

    /// The principal power value^exponent, on a radicand of the integrand if that is a positive multiple.
    pub(crate) fn power(&self, ring: &Ring, value: &Fraction, exponent: &Expr) -> Expr {
        let multiple = self.radicands.iter().find_map(|(_, written, radicand)| {
            let ratio = ring.expr(&Some(value / radicand).filter(|ratio| !ratio.has(0))?);
            ratio.is_positive().then(|| ratio.pow(exponent) * written.pow(exponent))
        });
        multiple.unwrap_or_else(|| ring.compact_sum(value).pow(exponent))
    }

    /// The radicands of the kernels of `value`.
    pub(crate) fn radicands_in<'a>(&'a self, value: &'a Fraction) -> impl Iterator<Item = &'a Fraction> {
        self.radicands.iter().filter(|(v, ..)| value.has(*v)).map(|(.., radicand)| radicand)
    }

    /// The square-root kernels with their squares.
    pub(crate) fn square_roots<'a>(&'a self, ring: &'a Ring) -> impl Iterator<Item = (&'a Expr, &'a Fraction)> {
        let kernels = self.radicands.iter().map(|(v, _, radicand)| (ring.generator(*v), radicand));
        kernels.filter(|(kernel, _)| kernel.args()[1] == Expr::HALF)
    }
}

/// About the number of nodes in the written fraction.
pub(crate) fn length(value: &Fraction) -> usize {
    let factor = |(base, exponent): &(Base, i32)| {
        usize::from(exponent.abs() != 1) * 2 + if let Base::Sum { poly, .. } = base { 3 * poly.len() } else { 1 }
    };
    value.powers().iter().map(factor).sum::<usize>() + usize::from(!value.scale().abs().is_one())
}
