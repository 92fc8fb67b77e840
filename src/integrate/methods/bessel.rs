//! Bessel, Airy and Tricomi functions, by their recurrences.
//!
//! All functions of one kind and argument whose orders differ by whole numbers are combinations of a pair (u, v), and so
//! are u' and v'. The antiderivative is sought, by undetermined coefficients, among the products that differentiation
//! makes of those in the integrand, times powers of x. This gives ∫xⁿ⁺¹Jₙ, ∫eˣI₀, ∫Ai² and Lommel's integrals.

use std::collections::BTreeMap;

use super::features::{ANY, SPECIAL};
use super::special::hypergeometric_series;
use super::substitution::Change;
use super::{Method, method};
use crate::algebra::{Echelon, Ring, Row, distribute, tidy};
use crate::budget::charge;
use crate::expr::Function::{self, *};
use crate::expr::{Domain, Expr, Kind};
use crate::integrate::Integrator;
use crate::poly::Fraction;

pub(crate) const SIMPLER_FUNCTIONS: Method = method("rewriting", SPECIAL, ANY, simpler_functions);
pub(crate) const RECURRENCES: Method = method("recurrence", SPECIAL, ANY, by_recurrences);
pub(crate) const SERIES: Method = method("series", SPECIAL, ANY, by_series);

/// The most products of functions in an answer, and the most steps by which an order or a power of x is moved.
const MAX_PRODUCTS: usize = 24;
const MAX_STEPS: u64 = 24;

fn is_of_second_order(function: Function) -> bool {
    function.is_bessel() || function.is_airy() || function == HyperU
}

/// Bessel functions of half an odd order are elementary, and erfinv of a linear argument is a better variable.
fn simpler_functions(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    if !f.calls(|function| function.is_bessel() || function == ErfInv) {
        return None;
    }
    if let Some(call) = f.gather(|part| part.as_call(ErfInv).filter(|_| part.has(x)).map(|_| part.clone())).first() {
        let ((slope, offset), change) = (call.args()[0].as_linear(x)?, Change::to(call, f, x));
        let inverse = (Erf.of(&change.variable) - offset) / slope;
        let g = f.replace(call, &change.variable).replace(x, &inverse) * inverse.diff(&change.variable);
        return change.integrate(it, &g);
    }
    let g = f.rewrite(&mut |part| part.as_elementary_bessel().filter(|_| part.has(x)));
    if g == *f { None } else { by_recurrences(it, f, x).or_else(|| it.integrate(&distribute(&g, x), x)) }
}

/// A power times one function, term by term.
fn by_series(it: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    let call = f.factors().iter().find(|factor| matches!(factor.kind(), Kind::Call(g, _) if is_of_second_order(g)))?;
    let terms = distribute(&(f / call * call.in_hypergeometric_series()?).checked().ok()?, x);
    let integral = |term: &Expr| {
        let (constant, varying) = term.split_constant_factor(x);
        Some(constant * hypergeometric_series(it, &varying, x)?)
    };
    terms.terms().iter().map(integral).collect::<Option<Vec<_>>>().map(Expr::sum)
}

/// Two functions that span a family, the symbols that stand for them, and the derivatives of those by x.
struct Pair {
    calls: [Expr; 2],
    symbols: [Expr; 2],
    slopes: [Expr; 2],
    /// The order of the first, if they are Bessel functions.
    order: Option<Expr>,
}

impl Pair {
    /// The pair that holds `call`; a Bessel function has the place `place` in it.
    fn new(call: &Expr, place: i64, x: &Expr, taken: &mut Vec<Expr>) -> Option<Pair> {
        let symbols = [(); 2].map(|()| {
            taken.push(Expr::fresh_symbol(&taken.iter().collect::<Vec<_>>(), Domain::Complex));
            taken[taken.len() - 1].clone()
        });
        let (Kind::Call(function, [parameters @ .., z]), [u, v]) = (call.kind(), &symbols) else { return None };
        let (mut order, (alpha, beta)) = (None, function.recurrence());
        let (calls, slopes) = match parameters {
            _ if parameters.iter().any(|parameter| parameter.has(x)) => return None,
            [own] => {
                let nu = &*order.insert(own - place);
                let slopes = [nu * u / z - alpha * v, -alpha * beta * u - (nu + 1) * v / z];
                ([function.of_order(nu, z), function.of_order(&(nu + 1), z)], slopes)
            }
            [a, b] => ([call.clone(), Expr::call(HyperU, [a + 1, b + 1, z.clone()])], [-a * v, v - (u + b * v) / z]),
            _ if matches!(function, AiryAi | AiryAiPrime) => ([AiryAi.of(z), AiryAiPrime.of(z)], [v.clone(), z * u]),
            _ => ([AiryBi.of(z), AiryBiPrime.of(z)], [v.clone(), z * u]),
        };
        Some(Pair { calls, slopes: slopes.map(|slope| slope * z.diff(x)), symbols, order })
    }

    /// `call` in the symbols, if it is of the family of `member`.
    fn express(&self, call: &Expr, member: &Expr) -> Option<Expr> {
        let Some(nu) = &self.order else {
            return Some(self.symbols[self.calls.iter().position(|own| own == call)?].clone());
        };
        let (Kind::Call(function, [order, z]), Kind::Call(kind, [_, argument])) = (call.kind(), member.kind()) else {
            return None;
        };
        let steps = |order: &Expr| (order - nu).expanded().as_i64().filter(|steps| steps.unsigned_abs() <= MAX_STEPS);
        let steps = steps(order).or_else(|| steps(&-order).filter(|_| function == BesselK))?;
        (function == kind && z == argument).then(|| function.recurred(nu, z, self.symbols.clone(), steps))
    }
}

fn by_recurrences(_: &mut Integrator, f: &Expr, x: &Expr) -> Option<Expr> {
    if !f.calls(is_of_second_order) {
        return None;
    }
    let mut calls = f.gather(|part| {
        matches!(part.kind(), Kind::Call(g, _) if is_of_second_order(g) && part.has(x)).then(|| part.clone())
    });
    calls.sort();
    calls.dedup();
    let first = with_pairs(f, x, &calls, 0)?;
    [first].into_iter().chain(with_pairs(f, x, &calls, 1)).min_by_key(Expr::size)
}

fn with_pairs(f: &Expr, x: &Expr, calls: &[Expr], place: i64) -> Option<Expr> {
    let z = calls.first()?.args().last()?;
    let stride = Some(tidy(&(x * z.diff(x) / z))).filter(|stride| !stride.has(x))?;
    let (mut pairs, mut rules, mut taken) = (Vec::<(Pair, &Expr)>::new(), Vec::new(), vec![f.clone(), x.clone()]);
    for call in calls {
        if pairs.iter().all(|(pair, member)| pair.express(call, member).is_none()) {
            pairs.push((Pair::new(call, place, x, &mut taken)?, call));
        }
        rules.push((call.clone(), pairs.iter().find_map(|(pair, member)| pair.express(call, member))?));
    }
    let mut space = Space { x, pairs: pairs.into_iter().map(|(pair, _)| pair).collect(), ring: Ring::default() };
    let answer = space.antiderivative(&f.replace_all(&rules), &stride)?;
    let back = space.pairs.iter().flat_map(|pair| pair.symbols.iter().cloned().zip(pair.calls.iter().cloned()));
    answer.replace_all(&back.collect::<Vec<_>>()).checked().ok()
}

/// A product of functions, and the exponent of the power of x beside it.
type Monomial = (Expr, Expr);

/// Combinations of monomials with constant coefficients.
struct Space<'a> {
    x: &'a Expr,
    pairs: Vec<Pair>,
    ring: Ring,
}

impl Space<'_> {
    fn terms(&mut self, f: &Expr) -> Vec<(Monomial, Fraction)> {
        let symbols = || self.pairs.iter().flat_map(|pair| &pair.symbols);
        let mut split = |term: &Expr| {
            let (mut constant, mut product, mut exponent) = (Expr::ONE, Expr::ONE, Expr::ZERO);
            for factor in term.factors() {
                match factor.as_power() {
                    (base, power) if base == self.x && !power.has(self.x) => exponent += power,
                    _ if factor.has(self.x) || symbols().any(|symbol| factor.has(symbol)) => product *= factor,
                    _ => constant *= factor,
                }
            }
            ((product, exponent.expanded()), self.ring.fraction(&constant))
        };
        f.expanded().terms().iter().filter(|term| !term.is_zero()).map(&mut split).collect()
    }

    fn derivative(&self, product: &Expr) -> Expr {
        let parts = self.pairs.iter().flat_map(|pair| pair.symbols.iter().zip(&pair.slopes));
        product.diff(self.x) + Expr::sum(parts.map(|(symbol, slope)| product.diff(symbol) * slope))
    }

    /// The products in `target` and in their derivatives, each with its own derivative.
    fn products(&mut self, target: &[(Monomial, Fraction)]) -> Option<BTreeMap<Expr, Vec<(Monomial, Fraction)>>> {
        let (mut known, mut open) =
            (BTreeMap::new(), target.iter().map(|((product, _), _)| product.clone()).collect::<Vec<_>>());
        while let Some(product) = open.pop() {
            if !known.contains_key(&product) {
                let slope = (known.len() < MAX_PRODUCTS).then(|| self.terms(&self.derivative(&product)))?;
                open.extend(slope.iter().map(|((product, _), _)| product.clone()));
                known.insert(product, slope);
            }
        }
        Some(known)
    }

    /// The arguments of the functions are multiples of x^`stride`.
    fn antiderivative(&mut self, f: &Expr, stride: &Expr) -> Option<Expr> {
        let target = self.terms(f);
        let products = self.products(&target)?;
        let mut exponents = Vec::new();
        for ((_, exponent), _) in &target {
            let level = (exponent / stride)
                .expanded()
                .terms()
                .last()?
                .as_rational()
                .map_or(Some(0), |level| level.floor().to_i64())?;
            let reach = (level.unsigned_abs() + 3).min(MAX_STEPS) as i64;
            exponents.extend((-reach..=reach).map(|k| (exponent + 1 + k * stride).expanded()));
        }
        exponents.sort();
        exponents.dedup();
        let candidates: Vec<_> =
            exponents.iter().flat_map(|exponent| products.iter().map(move |product| (product, exponent))).collect();

        // The first columns record the recipe of a row; then comes one for each monomial.
        let (mut columns, mut echelon, count) = (BTreeMap::new(), Echelon(Vec::new()), candidates.len());
        let mut row_of = |terms: Vec<(Monomial, Fraction)>| {
            charge(10 * terms.len() as u64);
            let mut row = Row::<Fraction>::new();
            for (monomial, weight) in terms {
                let next = count + columns.len();
                let entry = row.entry(*columns.entry(monomial).or_insert(next)).or_insert_with(Fraction::zero);
                *entry = &*entry + weight;
            }
            row.retain(|_, weight| !weight.is_zero());
            row
        };
        for (index, ((product, slope), exponent)) in candidates.iter().enumerate() {
            let moved =
                slope.iter().map(|((product, own), weight)| ((product.clone(), own + *exponent), weight.clone()));
            let lowered = (((*product).clone(), *exponent - 1), self.ring.fraction(exponent));
            let mut row = row_of(moved.chain([lowered]).collect());
            row.insert(index, Fraction::one());
            let row = echelon.reduce(row);
            if let Some((&column, _)) = row.range(count..).next_back() {
                echelon.push(column, row);
            }
        }
        let mut sums = BTreeMap::<&Expr, Expr>::new();
        for (index, weight) in echelon.reduce(row_of(target)) {
            let ((product, _), exponent) = candidates.get(index)?;
            *sums.entry(product).or_default() -= self.ring.compact(&weight) * self.x.pow(*exponent);
        }
        Some(Expr::sum(sums.into_iter().map(|(product, cofactor)| product * cofactor)))
    }
}
