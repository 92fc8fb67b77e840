//! The parametric Risch differential equation y' + f·y = Σ c_j·g_j, for y in the field and constants c_j.
//!
//! Limited integration is the case f = 0. After bounds on the denominator and the degree (Bronstein, *Symbolic
//! Integration I*, chapters 6 and 7), each coefficient of y solves an equation of the same kind one level down.

use super::field::{Generator, combine, normal, pole_order, value_modulo};
use super::tower::Tower;
use crate::budget::charge;
use crate::poly::{Dense, Fraction};

#[derive(Clone)]
pub(super) struct Solution {
    pub y: Fraction,
    pub weights: Vec<Fraction>,
}

/// A partial solution, and what is left of its right side.
struct Candidate {
    solution: Solution,
    rest: Fraction,
}

fn unit_vector(length: usize, place: usize) -> Vec<Fraction> {
    (0..length).map(|j| i64::from(j == place).into()).collect()
}

fn blend(weights: &[Fraction], candidates: &[Candidate], length: usize) -> Candidate {
    let sum = |part: &dyn Fn(&Candidate) -> &Fraction| {
        Fraction::sum(weights.iter().zip(candidates).map(|(weight, candidate)| weight * part(candidate)))
    };
    let weights = (0..length).map(|j| sum(&|candidate| &candidate.solution.weights[j])).collect();
    Candidate { solution: Solution { y: sum(&|candidate| &candidate.solution.y), weights }, rest: sum(&|c| &c.rest) }
}

/// A Laurent polynomial in one generator.
pub(super) struct Laurent {
    pub low: i64,
    coefficients: Dense,
}

impl Laurent {
    pub(super) fn new(f: &Fraction, v: usize) -> Option<Laurent> {
        let t = Fraction::variable(v);
        let low = i64::from(f.exponent_of(&t.powers()[0].0));
        Some(Laurent { low, coefficients: Dense::from_fraction(&normal(&(f / t.pow(low))), v)? })
    }

    pub(super) fn high(&self) -> i64 {
        self.low + self.coefficients.degree() as i64
    }

    pub(super) fn at(&self, power: i64) -> Fraction {
        usize::try_from(power - self.low).map_or(Fraction::zero(), |k| normal(&self.coefficients.coefficient(k)))
    }

    fn is_zero(&self) -> bool {
        self.coefficients.is_zero()
    }
}

impl Tower {
    /// A basis of the solutions in the field of the first `level` generators.
    pub(super) fn solve(&mut self, level: usize, f: &Fraction, g: &[Fraction]) -> Option<Vec<Solution>> {
        charge(4);
        let Some(below) = level.checked_sub(1) else { return Some(self.solve_in_constants(f, g)) };
        let t = self.field.generators[below].clone();
        // With y = q/h the equation becomes a·q' + b·q = Σ c_j·r_j in Laurent polynomials.
        let h = self.denominator(&t, f, g)?;
        let b = normal(&(f - self.field.derive(&h) / &h));
        let r: Vec<Fraction> = g.iter().map(|g| normal(&(g * &h))).collect();
        let poles = self.normal_poles(&t, r.iter().chain([&b]));
        let clear = |p: &Fraction| p.pow(r.iter().chain([&b]).map(|f| pole_order(f, p)).max().unwrap_or(0));
        let a = poles.iter().fold(Fraction::one(), |a, p| a * clear(p));
        let b = b * &a;
        let start = |(j, r): (usize, &Fraction)| Candidate {
            solution: Solution { y: Fraction::zero(), weights: unit_vector(g.len(), j) },
            rest: r * &a,
        };
        let mut candidates: Vec<Candidate> = r.iter().enumerate().map(start).collect();
        let sides = [Laurent::new(&a, t.variable)?, Laurent::new(&b, t.variable)?];
        let (low, high) = self.degrees(below, &sides, &candidates)?;
        let shift = sides.iter().filter(|side| !side.is_zero()).map(Laurent::high).max()?;
        for n in (low..=high).rev() {
            let top = |c: &Candidate| Some(Laurent::new(&c.rest, t.variable)?.at(n + shift));
            let tops: Vec<Fraction> = candidates.iter().map(top).collect::<Option<_>>()?;
            let (a_top, b_top) = (sides[0].at(shift), sides[1].at(shift));
            let coefficients = if a_top.is_zero() {
                let divided = |(j, top)| Solution { y: top / &b_top, weights: unit_vector(tops.len(), j) };
                tops.iter().enumerate().map(divided).collect()
            } else {
                let f = b_top / &a_top + t.rate.as_ref().map_or(Fraction::zero(), |rate| rate * n);
                self.solve(below, &normal(&f), &tops.iter().map(|top| normal(&(top / &a_top))).collect::<Vec<_>>())?
            };
            let extend = |coefficient: &Solution| {
                let term = &coefficient.y * Fraction::variable(t.variable).pow(n);
                let mut next = blend(&coefficient.weights, &candidates, g.len());
                next.rest -= &a * self.field.derive(&term) + &b * &term;
                next.solution.y += term;
                next
            };
            candidates = coefficients.iter().map(extend).collect();
        }
        let rests: Vec<Fraction> = candidates.iter().map(|candidate| normal(&candidate.rest)).collect();
        let solutions = self.field.relations(&rests).into_iter().map(|c| blend(&c, &candidates, g.len()).solution);
        Some(solutions.map(|solution| Solution { y: normal(&(solution.y / &h)), ..solution }).collect())
    }

    fn solve_in_constants(&self, f: &Fraction, g: &[Fraction]) -> Vec<Solution> {
        let columns: Vec<Fraction> = g.iter().cloned().chain([-f]).collect();
        let split = |mut weights: Vec<Fraction>| Solution { y: weights.remove(g.len()), weights };
        self.field.relations(&columns).into_iter().map(split).collect()
    }

    /// The poles in `t`, other than an exponential `t` itself.
    pub(super) fn normal_poles<'a>(&self, t: &Generator, all: impl IntoIterator<Item = &'a Fraction>) -> Vec<Fraction> {
        let is_special = |p: &Fraction| t.rate.is_some() && *p == Fraction::variable(t.variable);
        self.field.poles(all).into_iter().filter(|p| p.has(t.variable) && !is_special(p)).collect()
    }

    /// A multiple of the normal part of the denominator of every solution.
    fn denominator(&mut self, t: &Generator, f: &Fraction, g: &[Fraction]) -> Option<Fraction> {
        let mut h = Fraction::one();
        for p in self.normal_poles(t, g.iter().chain([f])) {
            let own = pole_order(f, &p);
            let mut order = g.iter().map(|g| pole_order(g, &p)).max().unwrap_or(0) - own.max(1);
            if own == 1 {
                let residue = value_modulo(&normal(&(f * &p / self.field.derive(&p))), &p, t.variable)?;
                order = order.max(residue.leading().as_i64().filter(|_| residue.degree() == 0).unwrap_or(0));
            }
            let may_split = p.powers()[0].0.degree(t.variable) > 1 && f.has_algebraic();
            self.exact &= !p.has_algebraic() && (own == 0 || !may_split);
            h *= p.pow(order.max(0));
        }
        Some(h)
    }

    /// Bounds on the powers of generator `below` in a solution q of a·q' + b·q = r.
    fn degrees(&mut self, below: usize, sides: &[Laurent; 2], candidates: &[Candidate]) -> Option<(i64, i64)> {
        let (t, [a, b]) = (self.field.generators[below].clone(), sides);
        let rests = candidates.iter().filter(|c| !c.rest.is_zero()).map(|c| Laurent::new(&c.rest, t.variable));
        let rests: Vec<Laurent> = rests.collect::<Option<_>>()?;
        let present = || sides.iter().filter(|side| !side.is_zero());
        let (bottom, top) = (present().map(|side| side.low).min()?, present().map(Laurent::high).max()?);
        let mut high = rests.iter().map(|r| r.high() - top).max().unwrap_or(0);
        let ratio = |power: i64| (!a.at(power).is_zero()).then(|| normal(&(b.at(power) / a.at(power))));
        if let Some(rate) = &t.rate {
            // An outer term z·t^n cancels if z'/z + n·u' + b/a = 0.
            let mut cancelling = |power: i64| {
                let (bases, relations) = self.logarithmic_relations(below, &[rate.clone(), ratio(power)?]);
                relations.iter().find(|relation| !relation[bases.len() + 1].is_zero())?[bases.len()].as_i64()
            };
            let low = rests.iter().map(|r| r.low - bottom).min().unwrap_or(0);
            return Some((low.min(cancelling(bottom).unwrap_or(low)), high.max(cancelling(top).unwrap_or(high))));
        }
        if let Some(ratio) = ratio(top)
            && !self.solve(below, &ratio, &[])?.is_empty()
        {
            // The top term z·t^n cancels; the next, z·w·t^(n-1), does if w' + n·t' + β = 0.
            let beta = (b.at(top - 1) - a.at(top - 1) * &ratio) / a.at(top);
            let limited = self.solve(below, &Fraction::zero(), &[t.derivative.clone(), normal(&beta)])?;
            let cancelling = limited.iter().find(|s| !s.weights[1].is_zero());
            high = (high + 1).max(cancelling.and_then(|s| (&s.weights[0] / &s.weights[1]).as_i64()).unwrap_or(0));
        }
        Some((0, high))
    }

    /// y with y' + f·y = g + Σ c_j·others_j, and the c_j; `Some(None)` if there is none.
    pub(super) fn solve_for(
        &mut self,
        level: usize,
        f: &Fraction,
        g: Fraction,
        others: &[Fraction],
    ) -> Option<Option<Solution>> {
        let all: Vec<Fraction> = others.iter().cloned().chain([g]).collect();
        let found = self.solve(level, f, &all)?.into_iter().find(|s| !s.weights[others.len()].is_zero());
        Some(found.map(|Solution { y, weights }| {
            let scale = weights[others.len()].recip();
            debug_assert!(normal(&(self.field.derive(&y) + f * &y - combine(&weights, &all))).is_zero());
            Solution { y: y * &scale, weights: weights.iter().map(|weight| weight * &scale).collect() }
        }))
    }
}
