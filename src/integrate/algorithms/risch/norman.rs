//! The parallel ansatz of Risch and Norman: F = P/Q + Σ c·ln p, with the coefficients of P and the c unknown.
//!
//! Q and the p come from the factors of the integrand. It serves any functions whose derivatives close up, radicals
//! and special functions among them. It is a heuristic, so a failure proves nothing.

use super::field::{Field, Generator, numerators, pole_order};
use crate::algebra::{Ring, with_sines_and_cosines};
use crate::expr::{Expr, Function, Kind};
use crate::poly::{Fraction, Monomial, Poly, spanning_subset};

const MAX_GENERATORS: usize = 8;
const MAX_UNKNOWNS: usize = 700;

/// A polynomial that vanishes, of the form d·v^degree - n.
struct Relation {
    variable: usize,
    degree: u32,
    poly: Poly,
}

pub(crate) fn ansatz(f: &Expr, x: &Expr) -> Option<Expr> {
    Ansatz::new(f, x)?.solve()
}

struct Ansatz {
    field: Field,
    relations: Vec<Relation>,
    integrand: Fraction,
}

impl Ansatz {
    fn new(f: &Expr, x: &Expr) -> Option<Ansatz> {
        let mut field = Field::new(Ring::new(x).without_relations());
        let integrand = field.ring.fraction(&with_sines_and_cosines(f));
        let (mut relations, mut v) = (Vec::new(), 0);
        while v + 1 < field.ring.len() {
            v += 1;
            let (generator, t) = (field.ring.generator(v).clone(), Fraction::variable(v));
            let root_of = match generator.kind() {
                Kind::Call(Function::Integral | Function::Abs | Function::Sign | Function::Floor, _) => return None,
                Kind::Call(Function::Cos, [u]) => Some((2, 1 - u.sin().pow(2))),
                Kind::Call(Function::Cosh, [u]) => Some((2, 1 + u.sinh().pow(2))),
                Kind::Power(base, r) if *base != Expr::E => {
                    r.as_rational().and_then(|r| Some((r.words()?.1, base.clone())))
                }
                _ => (generator == Expr::I).then_some((2, Expr::integer(-1))),
            };
            if let Some((degree, radicand)) = root_of {
                let poly = (t.pow(degree) - field.ring.fraction(&radicand)).expanded().0;
                relations.push(Relation { variable: v, degree: degree as u32, poly });
            }
            if generator.has(x) {
                let derivative = match generator.kind() {
                    Kind::Power(base, r) if !r.has(x) => {
                        t * field.ring.fraction(&with_sines_and_cosines(&(r * base.diff(x) / base)))
                    }
                    _ => field.ring.fraction(&with_sines_and_cosines(&generator.diff(x))),
                };
                field.generators.push(Generator { variable: v, derivative, rate: None });
            }
            if field.generators.len() > MAX_GENERATORS {
                return None;
            }
        }
        relations.sort_by_key(|relation| {
            std::cmp::Reverse((field.ring.generator(relation.variable).depth(), relation.variable))
        });
        Some(Ansatz { field, relations, integrand })
    }

    fn solve(&self) -> Option<Expr> {
        let (field, f) = (&self.field, &self.integrand);
        let poles = field.poles(field.generators.iter().map(|t| &t.derivative).chain([f]));
        // A pole of order n comes from one of order n - 1, except at a factor of its own derivative.
        let is_special = |p: &Fraction| {
            let is_root = self.relations.iter().any(|r| *p == Fraction::variable(r.variable));
            is_root || pole_order(&(field.derive(p) / p), p) == 0
        };
        let least =
            poles.iter().fold(Fraction::one(), |q, p| q * p.pow((pole_order(f, p) - i64::from(!is_special(p))).max(0)));
        let full = f.select(|base, n| n < 0 && !field.is_constant(&f.base(base))).recip();
        let logarithms = self.logarithms(poles.clone());
        self.with_denominator(&least, &logarithms, 0)
            .or_else(|| (least != full).then(|| self.with_denominator(&full, &logarithms, 0))?)
            .or_else(|| self.with_denominator(&full, &logarithms, 1))
    }

    /// Candidates for the transcendental terms, with their derivatives.
    fn logarithms(&self, mut arguments: Vec<Fraction>) -> Vec<(Expr, Fraction)> {
        let (field, mut found) = (&self.field, Vec::new());
        for relation in self.relations.iter().filter(|r| r.degree == 2 && field.varies(r.variable)) {
            let y = Fraction::variable(relation.variable);
            arguments.extend([&y + 1, &y - 1]);
            for t in field
                .generators
                .iter()
                .filter(|t| t.variable != relation.variable && relation.poly.degree(t.variable) == 2)
            {
                let t = Fraction::variable(t.variable);
                arguments.extend([&t + &y, &t + 1, &t - 1]);
            }
        }
        for t in field.generators.iter().map(|t| Fraction::variable(t.variable)) {
            if arguments.contains(&(&t * &t + 1)) {
                found.push((field.ring.expr(&t).atan(), field.derive(&t) / (&t * &t + 1)));
            }
        }
        found.extend(arguments.iter().map(|p| (field.ring.expr(p).ln(), field.derive(p) / p)));
        found
    }

    /// The monomials that the numerator may hold.
    fn monomials(&self, denominator: &Fraction, slack: u32) -> Option<Vec<Monomial>> {
        let (above, below) = self.integrand.expanded();
        let varying = |m: &Monomial| m.map(|v, e| if self.field.varies(v) { e } else { 0 });
        let total = |p: &Poly| p.terms().iter().map(|(m, _)| varying(m).total_degree()).max().unwrap_or(0);
        let denominator = denominator.expanded().0;
        let highest = total(&denominator) + total(&above).saturating_sub(total(&below)).max(1) + 1 + slack;
        let mut monomials = vec![Monomial::one()];
        for t in &self.field.generators {
            let v = t.variable;
            let own = denominator.degree(v)
                + above.degree(v).saturating_sub(below.degree(v))
                + u32::from(!t.derivative.has(v));
            let tied = self
                .relations
                .iter()
                .filter(|r| r.poly.has(v))
                .map(|r| denominator.degree(r.variable) + above.degree(r.variable));
            let degree = match self.relations.iter().find(|relation| relation.variable == v) {
                Some(relation) => relation.degree - 1,
                None => own.max(1) + tied.sum::<u32>() + slack,
            };
            let raised = |m: &Monomial| {
                (0..=degree.min(highest - m.total_degree())).map(|e| m.clone().with_exponent(v, e)).collect::<Vec<_>>()
            };
            monomials =
                Some(monomials.iter().flat_map(raised).collect::<Vec<_>>()).filter(|all| all.len() <= MAX_UNKNOWNS)?;
        }
        monomials.sort_by_key(Monomial::total_degree);
        Some(monomials)
    }

    fn with_denominator(&self, denominator: &Fraction, logarithms: &[(Expr, Fraction)], slack: u32) -> Option<Expr> {
        let field = &self.field;
        let monomials = self.monomials(denominator, slack)?;
        // (m/Q)' = m·(Σ e·t'/t - Q'/Q)/Q needs only these fractions over one denominator.
        let inverse = denominator.recip();
        let rates = field.generators.iter().map(|t| &t.derivative / Fraction::variable(t.variable) * &inverse);
        let fixed = logarithms.iter().map(|(_, derivative)| derivative.clone()).chain([-&self.integrand]);
        let mut columns = numerators(&rates.chain([field.derive(&inverse)]).chain(fixed).collect::<Vec<_>>());
        let rates: Vec<Poly> = columns.drain(..=field.generators.len()).collect();
        let derivative = |m: &Monomial| {
            let terms = field.generators.iter().zip(&rates).map(|(t, rate)| rate * i64::from(m.exponent(t.variable)));
            terms.fold(rates[field.generators.len()].clone(), |sum, term| sum + term).mul_monomial(m)
        };
        columns.splice(..0, monomials.iter().map(derivative));
        for Relation { variable, degree, poly } in &self.relations {
            let steps = |p: &Poly| (p.degree(*variable) + 1).saturating_sub(*degree);
            let (most, lead) = (columns.iter().map(steps).max()?, poly.leading_in(*variable));
            columns = columns.iter().map(|p| p.pseudo_remainder(poly, *variable) * lead.pow(most - steps(p))).collect();
        }
        let (target, varies) = (columns.pop()?, |v| field.varies(v));
        let support = spanning_subset(&columns, &target, &varies)?;
        let needed: Vec<Poly> = support.iter().map(|&k| columns[k].clone()).chain([target]).collect();
        let weights = field.polynomial_relations(&needed, &varies).pop().filter(|c| c[support.len()].is_one())?;
        let (mut numerator, mut others) = (Vec::new(), Vec::new());
        for (k, weight) in support.into_iter().zip(weights) {
            match monomials.get(k) {
                Some(monomial) => numerator.push(weight * Fraction::from(Poly::term(monomial.clone(), 1.into()))),
                None => others.push(field.ring.compact(&weight) * &logarithms[k - monomials.len()].0),
            }
        }
        Some((field.ring.compact(&(Fraction::sum(numerator) * inverse)) + Expr::sum(others)).simplified())
    }
}
