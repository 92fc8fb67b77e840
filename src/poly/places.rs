//! A rational function as a product of powers of coprime polynomials, and its expansions at them.

use super::{Dense, Fraction};

/// A square-free polynomial in variable 0, irreducible as far as is known, in both representations.
#[derive(Clone, Debug)]
pub(crate) struct Place {
    pub poly: Dense,
    pub value: Fraction,
}

impl Place {
    pub(crate) fn variable() -> Place {
        Place { poly: Dense::monomial(Fraction::one(), 1), value: Fraction::variable(0) }
    }

    /// The place of a polynomial, without its content.
    pub(crate) fn new(poly: &Dense) -> Place {
        Place::of_factor(poly.at(&Fraction::variable(0)).split(0).1)
    }

    fn of_factor(value: Fraction) -> Place {
        Place { poly: Dense::from_fraction(&value, 0).unwrap_or_default(), value }
    }

    /// x as a polynomial in this linear place.
    pub(crate) fn inverse(&self) -> Dense {
        Dense::new(vec![self.poly.root(), self.poly.leading().recip()])
    }
}

/// constant·∏ place^order. `Order` is an integer, or a fraction for a product of radicals.
#[derive(Clone, Debug)]
pub(crate) struct Factorization<Order = i64> {
    pub constant: Fraction,
    pub places: Vec<(Place, Order)>,
}

impl Factorization {
    pub(crate) fn new(f: &Fraction) -> Factorization {
        let mut all = Factorization::on_common_places(std::slice::from_ref(f));
        let mut only = all.swap_remove(0);
        only.places.retain(|(_, order)| *order != 0);
        only
    }

    /// Factors each fraction over one and the same list of places.
    pub(crate) fn on_common_places(fractions: &[Fraction]) -> Vec<Factorization> {
        let parts: Vec<(Fraction, Fraction)> = fractions
            .iter()
            .map(|f| f.split(0))
            .map(|(c, g)| {
                let (content, g) = g.factored().split(0);
                (c * content, g)
            })
            .collect();
        let mut places: Vec<Place> = Vec::new();
        for (_, g) in &parts {
            for (base, _) in g.powers() {
                if !places.iter().any(|place| place.value.exponent_of(base) != 0) {
                    places.push(Place::of_factor(g.base(base)));
                }
            }
        }
        if !places.iter().any(|place| place.value.has_algebraic()) {
            let orders = |g: &Fraction| {
                places.iter().map(|p| (p.clone(), g.exponent_of(&p.value.powers()[0].0).into())).collect()
            };
            return parts.into_iter().map(|(constant, g)| Factorization { constant, places: orders(&g) }).collect();
        }
        let places = coprime_basis(places);
        parts.into_iter().map(|(constant, g)| divide_out(constant, &g, &places)).collect()
    }

    pub(crate) fn value(&self) -> Fraction {
        self.places.iter().fold(self.constant.clone(), |product, (place, order)| product * place.value.pow(*order))
    }

    /// Joins the multiple poles x - r and x + r of equal order, as one pole gives the shorter rational part.
    pub(crate) fn join_mirror_poles(&mut self) {
        for k in (0..self.places.len()).rev() {
            let Some((place, order)) = self.places.get(k).filter(|(p, order)| *order < -1 && p.poly.degree() == 1)
            else {
                continue;
            };
            let is_mirror = |(other, own): &(Place, i64)| {
                own == order && other.poly.degree() == 1 && other.poly.root() == -place.poly.root()
            };
            if let Some(j) = self.places[..k].iter().position(is_mirror) {
                let (other, _) = self.places.remove(k);
                let place = &mut self.places[j].0;
                *place = Place { poly: &place.poly * other.poly, value: &place.value * other.value };
            }
        }
    }

    /// The value without the power of place k.
    pub(crate) fn value_without(&self, k: usize) -> Fraction {
        self.others(k).fold(self.constant.clone(), |product, (place, order)| product * place.value.pow(*order))
    }

    /// The degree of the numerator less that of the denominator.
    pub(crate) fn degree(&self) -> i64 {
        self.places.iter().map(|(place, order)| place.poly.degree() as i64 * order).sum()
    }

    fn others(&self, k: usize) -> impl Iterator<Item = &(Place, i64)> {
        self.places[..k].iter().chain(&self.places[k + 1..])
    }

    /// The first coefficients of the expansion in powers of the linear place k, from its own order on.
    pub(crate) fn laurent_series(&self, k: usize, length: usize) -> Dense {
        let inverse = self.places[k].0.inverse();
        self.others(k).fold(self.constant.clone().into(), |series: Dense, (place, order)| {
            let local =
                if length == 1 { place.poly.at(&inverse.coefficient(0)).into() } else { place.poly.compose(&inverse) };
            series.truncated_product(&local.series_power(*order, length), length)
        })
    }

    /// The polynomial part, as a polynomial in a linear place.
    pub(crate) fn polynomial_part(&self, variable: &Place) -> Dense {
        let Ok(degree) = usize::try_from(self.degree()) else { return Dense::default() };
        let inverse = variable.inverse();
        let at_infinity = self.places.iter().fold(self.constant.clone().into(), |series: Dense, (place, order)| {
            let local = if variable.poly == inverse { place.poly.clone() } else { place.poly.compose(&inverse) };
            series.truncated_product(&local.reversed(local.degree()).series_power(*order, degree + 1), degree + 1)
        });
        at_infinity.reversed(degree)
    }

    /// The digits a_j, of lower degree than the pole p = place k, with self = Σ a_j·p^(order+j) + a part regular at p.
    pub(crate) fn principal_part(&self, k: usize) -> Vec<Dense> {
        let (place, order) = &self.places[k];
        let modulus = place.poly.pow(-order as usize);
        let side = |sign: i64| {
            let powers = self.others(k).filter(|(_, order)| order * sign > 0);
            powers.fold(Dense::one(), |product, (other, order)| {
                product * other.poly.pow((order * sign) as usize) % &modulus
            })
        };
        let inverse = self.others(k).filter(|(_, order)| *order < 0).fold(Dense::one(), |product, (other, order)| {
            product * other.poly.inverse_modulo(&place.poly).unwrap_or_default().pow(-order as usize) % &place.poly
        });
        let (mut rest, denominator) =
            (side(1).scaled(&self.constant), if *order == -1 { Dense::one() } else { side(-1) });
        (*order..0)
            .map(|j| {
                let digit = &rest % &place.poly * &inverse % &place.poly;
                if j < -1 {
                    rest = (&rest - &digit * &denominator) / &place.poly;
                }
                digit
            })
            .collect()
    }
}

/// With algebraic coefficients, factors that differ over Q can share a root or be squares: splits them by gcds.
fn coprime_basis(mut pending: Vec<Place>) -> Vec<Place> {
    let mut basis: Vec<Place> = Vec::new();
    while let Some(place) = pending.pop() {
        let is_algebraic = place.value.has_algebraic();
        let repeated = if is_algebraic { place.poly.gcd(&place.poly.derivative()) } else { Dense::one() };
        let suspects = basis.iter().enumerate().filter(|(_, other)| is_algebraic || other.value.has_algebraic());
        let shared =
            suspects.map(|(k, other)| (k, place.poly.gcd(&other.poly))).find(|(_, common)| common.degree() > 0);
        let parts = match shared {
            _ if repeated.degree() > 0 => vec![&place.poly / &repeated, repeated],
            Some((k, common)) if common.degree() == basis[k].poly.degree() => vec![&place.poly / common],
            Some((k, common)) if common.degree() == place.poly.degree() => {
                let rest = basis.remove(k).poly / common;
                pending.push(place);
                vec![rest]
            }
            Some((k, common)) => vec![basis.remove(k).poly / &common, &place.poly / &common, common],
            None => {
                basis.push(place);
                continue;
            }
        };
        pending.extend(parts.iter().filter(|part| part.degree() > 0).map(|part| Place::new(&part.monic())));
    }
    basis
}

fn divide_out(mut constant: Fraction, f: &Fraction, basis: &[Place]) -> Factorization {
    let mut places: Vec<(Place, i64)> = basis.iter().map(|place| (place.clone(), 0)).collect();
    for (base, exponent) in f.powers() {
        let mut rest = Place::of_factor(f.base(base)).poly;
        for (place, order) in &mut places {
            while let (quotient, remainder) = rest.div_rem(&place.poly)
                && remainder.is_zero()
            {
                (rest, *order) = (quotient, *order + i64::from(*exponent));
            }
        }
        constant *= rest.leading().pow((*exponent).into());
    }
    Factorization { constant, places }
}

impl Fraction {
    /// Lowest terms in variable 0 over the algebraic constants too, as in (1 + x²)/(1 + i·x).
    pub(crate) fn cancelled(&self) -> Fraction {
        let varying = self.split(0).1;
        let has_sign = |sign: i32| varying.powers().iter().any(|(_, exponent)| exponent * sign > 0);
        if has_sign(1) && has_sign(-1) && varying.has_algebraic() {
            Factorization::new(self).value()
        } else {
            self.clone()
        }
    }
}
