//! Square-free decomposition and factoring over Z: the cheap cases, and the choice of an algorithm for the rest.

use num_integer::gcd;

use super::small_factors::{LinearFactor, linear_factor};
use super::{Monomial, Poly, hensel, zassenhaus};
use crate::budget::charge;
use crate::number::Integer;

/// Polynomials with their multiplicities.
type Powers = Vec<(Poly, u32)>;

impl Poly {
    /// (c, [(p, k)]) with self = c·∏ p^k, where the p are square-free, pairwise coprime, primitive and have positive
    /// leading coefficients. Several may share a multiplicity, and variables stand alone. Zero gives (0, []).
    pub(crate) fn square_free(&self) -> (Integer, Powers) {
        self.decompose(split_square_free)
    }

    /// (c, [(p, k)]) with self = c·∏ p^k, where the p are irreducible, primitive, distinct, sorted and have positive
    /// leading coefficients. Zero gives (0, []).
    pub(crate) fn factor(&self) -> (Integer, Powers) {
        self.decompose(split_irreducible)
    }

    fn decompose(&self, split: fn(Poly, u32, &mut Powers)) -> (Integer, Powers) {
        let content = self.term_content();
        let mut factors: Powers = content.0.powers().map(|(v, e)| (Poly::variable(v), e)).collect();
        if self.len() > 1 {
            split(self.without(&content), 1, &mut factors);
        }
        factors.sort();
        (content.1, factors)
    }
}

/// The variable of the least degree in a polynomial that is not constant, and that degree.
fn simplest_variable(p: &Poly) -> (usize, u32) {
    p.degrees().powers().min_by_key(|&(_, degree)| degree).expect("the polynomial is not constant")
}

/// A proper content in `v` of a polynomial without term content.
fn proper_content(p: &Poly, v: usize) -> Option<Poly> {
    let lone = |k| p.terms().iter().filter(|(m, _)| m.exponent(v) == k).count() == 1;
    if lone(0) || lone(p.degree(v)) { None } else { Some(p.content_in(v)).filter(|content| !content.is_one()) }
}

/// Yun's square-free decomposition of a polynomial that is primitive in `v`.
fn yun(p: Poly, v: usize) -> Powers {
    let derivative = p.derivative(v);
    let repeated = p.gcd(&derivative);
    if repeated.is_one() {
        return vec![(p, 1)];
    }
    let (mut rest, mut weighted) = (p.quotient(&repeated), derivative.quotient(&repeated));
    let (mut parts, mut multiplicity) = (Vec::new(), 1);
    while !rest.is_constant() {
        weighted -= rest.derivative(v);
        let part = rest.gcd(&weighted);
        if !part.is_one() {
            (rest, weighted) = (rest.quotient(&part), weighted.quotient(&part));
            parts.push((part, multiplicity));
        }
        multiplicity += 1;
    }
    parts
}

fn split_square_free(p: Poly, multiplicity: u32, factors: &mut Powers) {
    charge(2);
    let (v, degree) = simplest_variable(&p);
    if let Some(content) = proper_content(&p, v) {
        split_square_free(p.quotient(&content), multiplicity, factors);
        split_square_free(content, multiplicity, factors);
    } else if degree == 1 || p.len() == 2 {
        factors.push((p, multiplicity));
    } else {
        factors.extend(yun(p, v).into_iter().map(|(part, k)| (part, k * multiplicity)));
    }
}

fn split_irreducible(p: Poly, multiplicity: u32, factors: &mut Powers) {
    charge(2);
    let (v, degree) = simplest_variable(&p);
    let linear = if p.len() > 2 { linear_factor(&p, v) } else { LinearFactor::Unknown };
    let parts = if let Some(content) = proper_content(&p, v) {
        split_irreducible(p.quotient(&content), multiplicity, factors);
        return split_irreducible(content, multiplicity, factors);
    } else if degree == 1 {
        return factors.push((p, multiplicity));
    } else if p.len() == 2 {
        binomial_factors(p)
    } else if let LinearFactor::Found(factor) = &linear {
        let (mut rest, mut count) = (p, 0);
        while let Some(quotient) = rest.div_exact(factor) {
            (rest, count) = (quotient, count + 1);
        }
        factors.push((factor.clone(), count * multiplicity));
        return if !rest.is_constant() {
            split_irreducible(rest, multiplicity, factors)
        };
    } else if degree <= 3 && matches!(linear, LinearFactor::Absent) {
        vec![p]
    } else if degree == 2 {
        let [c, b, a] = [0, 1, 2].map(|k| p.coefficient(v, k));
        let Some(root) = (&b * &b - 4 * &a * c).sqrt() else { return factors.push((p, multiplicity)) };
        let first = (2 * a * Poly::variable(v) + b + &root).primitive_in(v);
        if root.is_zero() {
            return factors.push((first, 2 * multiplicity));
        }
        vec![p.quotient(&first), first]
    } else {
        match <[_; 1]>::try_from(yun(p, v)) {
            Ok([(p, 1)]) if p.degrees() == Monomial::power(v, degree) => zassenhaus::factors(p, v),
            Ok([(p, 1)]) => hensel::factors(p, v),
            parts => {
                let parts = parts.map_or_else(|several| several, Vec::from);
                return parts.into_iter().for_each(|(part, k)| split_irreducible(part, k * multiplicity, factors));
            }
        }
    };
    factors.extend(parts.into_iter().map(|part| (part, multiplicity)));
}

/// The factors of a·U^n + b·V^n, with n greatest, are those of a·t^n + b made homogeneous.
fn binomial_factors(p: Poly) -> Vec<Poly> {
    let [(first, a), (second, b)] = p.terms() else { return vec![p] };
    let n = first.powers().chain(second.powers()).fold(0, |n, (_, e)| gcd(n, e));
    let is_power = |c: &Integer, d| c.root(d).pow(d) == c.abs();
    let d = (2..=n).rev().find(|&d| n % d == 0 && is_power(a, d) && is_power(b, d)).unwrap_or(1);
    // Capelli's theorem: without a common power, only a fourth power plus four times another splits.
    if d == 1 && (n % 4 != 0 || b.is_negative() || !is_power(&(a * b), 2)) {
        return vec![p];
    }
    // A sum of two 2^k-th powers is irreducible, and a difference of squares splits into two binomials.
    if d == n && n.is_power_of_two() && !b.is_negative() {
        return vec![p];
    }
    if d % 2 == 0 && b.is_negative() {
        let [u, w] = [(first, a), (second, b)].map(|(m, c)| Poly::term(m.map(|_, e| e / 2), c.root(2)));
        let halves = [&u - &w, u + w].into_iter();
        return if n == 2 { halves.collect() } else { halves.flat_map(binomial_factors).collect() };
    }
    let homogeneous = |f: &Poly, u: &Poly, w: &Poly| {
        let degree = f.degree(0);
        let term =
            |(m, c): &(Monomial, Integer)| (u.pow(m.exponent(0)) * w.pow(degree - m.exponent(0))).scale(c).into_terms();
        Poly::from_terms(f.terms().iter().flat_map(term).collect())
    };
    let (u, w) = (Poly::term(Monomial::power(0, n / d), a.root(d)), Poly::constant(b.root(d)));
    let order = if b.is_negative() { d } else { 2 * d };
    let orders = (1..=order).filter(|k| order % k == 0 && (b.is_negative() || d % k != 0));
    let parts = orders.map(|k| homogeneous(&cyclotomic(k), &u, &w));
    let irreducible = parts.flat_map(|part| if d == n { vec![part] } else { zassenhaus::factors(part, 0) });
    let [u, w] = [first, second].map(|m| Poly::term(m.map(|_, e| e / n), Integer::ONE));
    irreducible.map(|f| homogeneous(&f, &u, &w)).collect()
}

/// The cyclotomic polynomial of this order, in variable 0.
fn cyclotomic(order: u32) -> Poly {
    let mut phi = Poly::variable(0) - 1;
    let inflated = |p: &Poly, k: u32| p.map_terms(|m, c| (m.map(|_, e| e * k), c.clone()));
    let (mut n, mut repeated) = (order, 1);
    for prime in 2..=order {
        if n.is_multiple_of(prime) {
            phi = inflated(&phi, prime).quotient(&phi);
            n /= prime;
        }
        while n.is_multiple_of(prime) {
            (n, repeated) = (n / prime, repeated * prime);
        }
    }
    inflated(&phi, repeated)
}

/// The irreducible factors of `p`, given pieces of which each factor is a product. `divisor(p, chosen)` returns the
/// factor of `p` that some pieces make, if any. Smaller choices come first, so what it finds is irreducible.
pub(super) fn recombine(
    mut p: Poly,
    mut pieces: Vec<Poly>,
    divisor: impl Fn(&Poly, &[&Poly]) -> Option<Poly>,
) -> Vec<Poly> {
    let (mut factors, mut chosen) = (Vec::new(), vec![0]);
    while 2 * chosen.len() <= pieces.len() {
        charge(4);
        let size = chosen.len();
        if let Some(factor) = divisor(&p, &chosen.iter().map(|&i| &pieces[i]).collect::<Vec<_>>()) {
            p = p.quotient(&factor);
            factors.push(factor);
            chosen.iter().rev().for_each(|&i| drop(pieces.remove(i)));
            chosen = (0..size).collect();
        } else if let Some(place) = (0..size).rfind(|&place| chosen[place] + size - place < pieces.len()) {
            let start = chosen[place] + 1;
            chosen.splice(place.., start..start + size - place);
        } else {
            chosen = (0..=size).collect();
        }
    }
    factors.push(p);
    factors
}
