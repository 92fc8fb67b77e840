//! Hermite-style reduction of N·G with G = ∏ p_j^e_j·e^q, after Bostan, Chen, Chyzak, Li and Xin (2013).
//!
//! With S = ∏ p_j and T = Σ (e_j + 1)·p_j'·S/p_j + q'·S, (B·S·G)' = (B'·S + B·T)·G. One choice of B makes N
//! divisible by p_j, which raises e_j; another cancels the leading term of N.

use crate::budget::charge;
use crate::number::Rational;
use crate::poly::{Dense, Factorization, Fraction, Place};

/// A pole or a branch point. Its exponent is order + twist, where the twist belongs to the carrier H.
#[derive(Clone, Debug)]
pub(crate) struct Point {
    pub place: Place,
    pub order: i64,
    /// Zero at a pole; between -1 and 0 if it is a number.
    pub twist: Fraction,
}

impl Point {
    pub(crate) fn exponent(&self) -> Fraction {
        &self.twist + self.order
    }
}

/// The integral of the term is H·Σ closed + ∫ N·∏ p_j^order_j·H.
#[derive(Clone)]
pub(crate) struct Reducer {
    pub(crate) closed: Vec<Fraction>,
    pub(crate) points: Vec<Point>,
    /// q', in x.
    pub(crate) growth: Dense,
    /// The polynomials below are in this linear function of x, so that powers of it stay single terms.
    centre: Place,
    numerator: Dense,
    polys: Vec<Dense>,
    product: Dense,
    /// p_j'·S/p_j.
    cofactors: Vec<Dense>,
    local_growth: Dense,
}

/// polynomial + Σ numerator/place.
pub(crate) struct PartialFractions {
    pub polynomial: Dense,
    pub poles: Vec<(Dense, Place)>,
}

impl Reducer {
    /// The term `rational`·H, where `twists` are the exponents of H on the places of `rational`.
    pub(crate) fn new(rational: Factorization, twists: Vec<Fraction>, growth: Dense) -> Reducer {
        let all = rational.places.into_iter().zip(twists).map(|((place, order), twist)| Point { place, order, twist });
        let (points, zeros): (Vec<_>, Vec<_>) = all.partition(|point| point.order < 0 || !point.twist.is_zero());
        let branch_points = || points.iter().filter(|point| !point.twist.is_zero());
        let x = Place::variable();
        let centre = match branch_points().max_by_key(|point| (point.place.poly == x.poly, point.order)) {
            Some(point) if branch_points().all(|point| point.place.poly.degree() == 1) => point.place.clone(),
            _ => x,
        };
        let mut reducer = Reducer::on_points(points, growth, centre);
        let factors = zeros
            .iter()
            .filter(|zero| zero.order > 0)
            .map(|zero| reducer.local(&zero.place.poly).pow(zero.order as usize));
        reducer.numerator =
            factors.fold((rational.constant / reducer.centre.poly.leading()).into(), |n: Dense, p| n * p);
        reducer
    }

    fn on_points(points: Vec<Point>, growth: Dense, centre: Place) -> Reducer {
        let (closed, numerator, polys, cofactors) = Default::default();
        let (product, local_growth) = (Dense::one(), Dense::default());
        let mut reducer =
            Reducer { closed, points, growth, centre, numerator, polys, product, cofactors, local_growth };
        reducer.polys = reducer.points.iter().map(|point| reducer.local(&point.place.poly)).collect();
        for p in &reducer.polys {
            reducer.cofactors.iter_mut().for_each(|cofactor| *cofactor *= p);
            reducer.cofactors.push(p.derivative() * &reducer.product);
            reducer.product *= p;
        }
        reducer.local_growth = reducer.local(&reducer.growth).scaled(&reducer.centre.poly.leading().recip());
        reducer
    }

    /// Multiplies H by the exponential of the integral of `growth`, before any reduction.
    pub(crate) fn grow(&mut self, growth: &Dense) {
        self.growth += growth;
        self.local_growth = self.local(&self.growth).scaled(&self.centre.poly.leading().recip());
    }

    fn is_centred(&self) -> bool {
        self.centre.poly.coefficient(0).is_zero()
    }

    fn local(&self, poly: &Dense) -> Dense {
        if self.is_centred() { poly.clone() } else { poly.compose(&self.centre.inverse()) }
    }

    /// For the digits of a principal part at `place`: the rational part of its integral, and the numerator that is
    /// left over the simple pole.
    pub(crate) fn hermite(digits: Vec<Dense>, place: &Place, order: i64) -> (Vec<Fraction>, Dense) {
        let pole = Point { place: place.clone(), order, twist: Fraction::zero() };
        let mut reducer = Reducer::on_points(vec![pole], Dense::default(), Place::variable());
        for (digit, next) in digits.into_iter().zip(order + 1..) {
            reducer.numerator += digit;
            reducer.raise(0, next.min(-1));
        }
        (reducer.closed, reducer.numerator)
    }

    /// The integral of `f` as one term B·S·G, if it is one. Its factors of order `least` or more, and its poles, form G.
    pub(crate) fn exact_product(f: &Factorization, least: i64) -> Option<Fraction> {
        let (points, zeros): (Vec<_>, Vec<_>) =
            f.places.iter().cloned().partition(|(_, order)| !(0..least).contains(order));
        let degree = |places: &[(Place, i64)], weigh: fn(i64) -> i64| {
            places.iter().map(|(p, k)| p.poly.degree() as i64 * weigh(*k)).sum::<i64>()
        };
        if !(-1..=2).contains(&(degree(&zeros, |k| k) - degree(&points, |_| 1))) {
            return None;
        }
        let points = points.into_iter().map(|(place, order)| Point { place, order, twist: Fraction::zero() });
        let mut reducer = Reducer::on_points(points.collect(), Dense::default(), Place::variable());
        reducer.numerator = zeros
            .iter()
            .fold(f.constant.clone().into(), |n: Dense, (place, order)| n * place.poly.pow(*order as usize));
        reducer.lower_degree();
        reducer.is_done().then(|| Fraction::sum(reducer.closed))
    }

    pub(crate) fn branch_points(&self) -> impl Iterator<Item = &Point> {
        self.points.iter().filter(|point| !point.twist.is_zero())
    }

    pub(crate) fn poles(&self) -> impl Iterator<Item = &Point> {
        self.points.iter().filter(|point| point.twist.is_zero())
    }

    /// The number of finite branch points.
    pub(crate) fn branch_degree(&self) -> usize {
        self.branch_points().map(|point| point.place.poly.degree()).sum()
    }

    /// Σ (e_j + shift)·deg p_j.
    pub(crate) fn total_exponent(&self, shift: i64) -> Fraction {
        Fraction::sum(self.points.iter().map(|point| (point.exponent() + shift) * point.place.poly.degree() as i64))
    }

    pub(crate) fn is_branched_at_infinity(&self) -> bool {
        self.total_exponent(0).as_i64().is_none()
    }

    /// The least n for which H^n is rational.
    pub(crate) fn root_degree(&self) -> Option<i64> {
        let denominator = |point: &Point| point.twist.as_rational().and_then(Rational::words).map(|(_, q)| q);
        self.points
            .iter()
            .try_fold(1, |n, point| Some(num_integer::lcm(n, denominator(point)?)).filter(|n| *n < 1 << 30))
    }

    pub(crate) fn is_done(&self) -> bool {
        self.numerator.is_zero()
    }

    pub(crate) fn numerator_degree(&self) -> usize {
        self.numerator.degree()
    }

    /// T.
    fn weight(&self) -> Dense {
        let parts =
            self.points.iter().zip(&self.cofactors).map(|(point, cofactor)| cofactor.scaled(&(point.exponent() + 1)));
        parts.fold(&self.local_growth * &self.product, |sum, part| sum + part)
    }

    /// Moves B·S·G into the closed part.
    fn record(&mut self, b: Fraction) {
        self.closed.push(self.points.iter().fold(b, |term, point| term * point.place.value.pow(point.order + 1)));
    }

    /// Raises the order of point j to `target`.
    fn raise(&mut self, j: usize, target: i64) {
        let p = self.polys[j].clone();
        let mut inverse = None;
        while self.points[j].order < target {
            charge(1);
            let rest = &self.numerator % &p;
            if !rest.is_zero() {
                let inverse = inverse.get_or_insert_with(|| self.cofactors[j].inverse_modulo(&p).unwrap_or_default());
                let b = (rest * &*inverse % &p).scaled(&(self.points[j].exponent() + 1).recip());
                self.numerator -= b.derivative() * &self.product + &b * self.weight();
                self.record(b.at(&self.centre.value));
            }
            self.numerator /= &p;
            self.points[j].order += 1;
        }
    }

    /// Cancels the leading terms of N as far as possible.
    fn lower_degree(&mut self) {
        let weight = self.weight();
        let drop = if self.growth.is_zero() { self.product.degree().saturating_sub(1) } else { weight.degree() };
        let mut columns: Vec<Vec<Fraction>> =
            (0..=self.numerator.degree()).map(|k| vec![self.numerator.coefficient(k)]).collect();
        let mut kept = Dense::default();
        while columns.len() > drop {
            let (top, k) = (Fraction::sum(columns.pop().unwrap_or_default()), columns.len() - drop);
            if top.is_zero() {
                continue;
            }
            // The image of x^k is x^(k-1)·(k·S + x·T).
            let image = self.product.scaled(&(k as i64).into()) + weight.clone().shifted(1);
            if image.degree() != drop + 1 {
                kept += Dense::monomial(top, columns.len());
                continue;
            }
            let b = top / image.leading();
            image.terms().filter(|(j, _)| *j <= drop).for_each(|(j, c)| columns[j + k - 1].push(-c * &b));
            self.record(b * self.centre.value.pow(k as i64));
        }
        self.numerator = Dense::new(columns.into_iter().map(Fraction::sum).collect()) + kept;
    }

    /// Whether some x^k·S·G tends to a constant at infinity, which hides a closed form from `lower_degree`.
    pub(crate) fn is_degenerate(&self) -> bool {
        self.growth.is_zero() && self.total_exponent(1).as_i64().is_some_and(|total| total <= 0)
    }

    /// Leaves simple poles and a numerator of the least degree. The branch points keep their orders if they can.
    pub(crate) fn reduce(&mut self) {
        for j in 0..self.points.len() {
            if self.points[j].twist.is_zero() {
                self.raise(j, -1);
            }
        }
        while self.is_degenerate() {
            let branch_points = (0..self.points.len()).filter(|&j| !self.points[j].twist.is_zero());
            let Some(j) = branch_points.min_by_key(|&j| self.points[j].order) else { break };
            self.raise(j, self.points[j].order + 1);
        }
        self.lower_degree();
    }

    /// Reduces, and brings the order of every branch point to zero.
    pub(crate) fn reduce_fully(&mut self) {
        for j in 0..self.points.len() {
            self.raise(j, if self.points[j].twist.is_zero() { -1 } else { 0 });
        }
        self.lower_degree();
        while !self.is_done()
            && let Some(j) =
                (0..self.points.len()).filter(|&j| self.points[j].order > 0).max_by_key(|&j| self.points[j].order)
        {
            self.numerator *= &self.polys[j];
            self.points[j].order -= 1;
            self.lower_degree();
        }
    }

    /// N, in x.
    pub(crate) fn numerator(&self) -> Dense {
        if self.is_centred() {
            self.numerator.clone()
        } else {
            self.numerator.compose(&self.centre.poly).scaled(&self.centre.poly.leading())
        }
    }

    /// N over the poles: what is left of the rational factor, without the orders of the branch points.
    pub(crate) fn remainder(&self) -> Fraction {
        let numerator = self.numerator.at(&self.centre.value) * self.centre.poly.leading();
        self.poles().fold(numerator, |product, pole| product * pole.place.value.pow(pole.order))
    }

    /// The remainder in partial fractions, once the poles are simple.
    pub(crate) fn partial_fractions(&self) -> PartialFractions {
        let numerator = self.numerator();
        let part = |pole: &Point| {
            let p = &pole.place.poly;
            let inverses = self
                .poles()
                .filter(|other| !std::ptr::eq(*other, pole))
                .filter_map(|other| other.place.poly.inverse_modulo(p));
            (inverses.fold(&numerator % p, |part, inverse| part * inverse % p), pole.place.clone())
        };
        let poles = self.poles().map(part).filter(|(part, _)| !part.is_zero()).collect();
        PartialFractions {
            polynomial: self.poles().fold(numerator.clone(), |rest, pole| rest / &pole.place.poly),
            poles,
        }
    }
}
