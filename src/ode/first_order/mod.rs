//! First integrals of M + N·y' = 0: functions of x and y that are constant along each solution.

mod change;
mod polynomial;
mod symmetry;

use super::ansatz::Functions;
use super::axis::Axis;
use super::check::{cancel, cancel_near, is_nonzero};
use super::equation::{Ode, free_of};
use super::linear::{Linear, linear_parts};
use crate::algebra::{Ring, factor, tidy};
use crate::budget::{attempt, remaining};
use crate::decide::{Facts, vanishes};
use crate::expr::{Domain, Expr, Function};
use crate::numeric::Verdict;
use crate::solve::solve_system;

/// The work for a method that searches, so that those after it get their turn.
const SEARCH_WORK: u64 = 12_000_000;

/// Which methods are tried. Each takes in those before it.
#[derive(Clone, Copy, PartialEq, PartialOrd)]
pub(super) enum Effort {
    /// The kinds of equation that can be recognised.
    Classes,
    /// A new unknown as well.
    Changes,
    /// Two in a row, and undetermined coefficients.
    Full,
}

pub(super) struct Search<'a> {
    pub effort: Effort,
    /// Whether a function is a first integral.
    pub accepts: Box<dyn Fn(&Expr) -> bool + 'a>,
}

type Method = fn(&Field, &Search) -> Option<Expr>;

/// M dx + N dy = 0.
#[derive(Clone)]
pub(super) struct Field {
    pub m: Expr,
    pub n: Expr,
    pub along_x: Axis,
    pub along_y: Axis,
}

impl Ode {
    /// `None` unless the equation is of first order and linear in y'.
    pub fn slope_field(&self) -> Option<Field> {
        let [y, slope] = &self.jets[..] else { return None };
        let (mut n, minus_m) = linear_parts(&self.residual, std::slice::from_ref(slope))?;
        Some(Field { m: -minus_m, n: n.pop()?, along_x: self.axis.clone(), along_y: self.axis.along(y, None) })
    }
}

impl Field {
    fn variables(&self) -> (&Expr, &Expr) {
        (&self.along_x.x, &self.along_y.x)
    }

    pub fn slope(&self) -> Expr {
        -&self.m / &self.n
    }

    fn transposed(&self) -> Field {
        Field { m: self.n.clone(), n: self.m.clone(), along_x: self.along_y.clone(), along_y: self.along_x.clone() }
    }

    /// The value of a function of x and y at the initial point, if there is one.
    fn at_start(&self, f: &Expr) -> Option<Expr> {
        f.replace_all(&[self.along_x.at_start()?, self.along_y.at_start()?]).checked().ok()
    }

    pub fn first_integral(&self) -> Option<Expr> {
        self.first_integral_with(Effort::Full)
    }

    pub fn first_integral_with(&self, effort: Effort) -> Option<Expr> {
        self.find(&self.search(effort))
    }

    pub fn search(&self, effort: Effort) -> Search<'_> {
        Search { effort, accepts: Box::new(|integral| self.is_conserved(integral)) }
    }

    /// A first integral, by the first method whose result is accepted. It is written as a textbook would.
    pub fn find(&self, search: &Search) -> Option<Expr> {
        use Effort::{Changes, Classes, Full};
        let transposed = self.transposed();
        let methods: [(Effort, &Field, Method); 20] = [
            (Classes, self, |field, _| field.separable()),
            (Classes, self, |field, _| field.bernoulli()),
            (Classes, self, |field, _| field.exact()),
            (Classes, self, |field, _| field.homogeneous()),
            (Classes, self, |field, _| field.of_linear_argument()),
            (Classes, &transposed, |field, _| field.bernoulli()),
            (Classes, self, Field::chini),
            (Classes, self, |field, _| field.riccati()),
            (Classes, self, Field::linear_symmetry),
            (Classes, self, Field::abel),
            (Classes, &transposed, Field::chini),
            (Classes, &transposed, |field, _| field.riccati()),
            (Classes, &transposed, Field::linear_symmetry),
            (Classes, &transposed, Field::abel),
            (Changes, self, Field::by_suggested_change),
            (Full, self, |field, _| field.darboux()),
            (Changes, &transposed, Field::by_suggested_change),
            (Full, self, Field::polynomial_symmetry),
            (Changes, self, Field::abel_inverted),
            (Full, &transposed, Field::abel_inverted),
        ];
        methods.into_iter().filter(|(effort, ..)| *effort <= search.effort).find_map(|(_, field, method)| {
            let run = || method(field, search)?.checked().ok().filter(|integral| (search.accepts)(integral));
            attempt(SEARCH_WORK.min(remaining() / 2), run).ok().flatten()
        })
    }

    pub fn is_conserved(&self, integral: &Expr) -> bool {
        let (x, y) = self.variables();
        let terms = [&self.m * integral.diff(y), -&self.n * integral.diff(x)];

        let centres: Vec<_> = [&self.along_x, &self.along_y].into_iter().filter_map(Axis::at_start).collect();
        is_nonzero(&integral.diff(y), &self.along_y)
            && match cancel(&terms, &self.along_x) {
                Verdict::Agrees => true,
                overall => {
                    !centres.is_empty() && cancel_near(&terms, &centres, overall, &self.along_y) == Verdict::Agrees
                }
            }
    }

    /// (g(x), h(y)) with y' = g·h.
    pub fn separated(&self) -> Option<(Expr, Expr)> {
        let ((x, y), slope) = (self.variables(), self.slope());
        let split = |product: &Expr| Some(product.split_constant_factor(y)).filter(|(_, h)| !h.has(x));
        let by_values = || {
            let mut points =
                [(0, 0), (1, 1), (0, 1), (1, 0), (2, 3)].into_iter().map(|(a, b)| (Expr::integer(a), Expr::integer(b)));
            let (h, g, both) = points.find_map(|(a, b)| {
                let h = slope.replace(x, &a);
                let both = h.replace(y, &b).checked().ok().filter(|both| !vanishes(both).is_yes())?;
                Some((h, slope.replace(y, &b), both))
            })?;
            vanishes(&(&g * &h / &both - &slope)).is_yes().then(|| ((g / both).simplified(), h.simplified()))
        };
        let by_factors = || {
            let mut ring = Ring::new(y).without_relations();
            let fraction = ring.fraction(&slope).factored();
            let of_y = fraction.select(|base, _| ring.poly_expr(&base.poly()).has(y));
            Some((ring.compact(&(&fraction / &of_y)), ring.compact(&of_y))).filter(|(_, h)| !h.has(x))
        };
        split(&slope).or_else(by_factors).or_else(by_values)
    }

    fn separable(&self) -> Option<Expr> {
        let (g, h) = self.separated()?;
        Some(self.along_y.integral(&h.recip()) - self.along_x.integral(&g))
    }

    /// y' = a·y + b·yⁿ is linear in y^(1-n).
    pub fn bernoulli(&self) -> Option<Expr> {
        let (y, (n, [h, a, f])) = (self.variables().1, self.as_trinomial()?);
        let b = if f.is_zero() { h } else { Some(f).filter(|_| h.is_zero())? };
        let k = Some(1 - n).filter(|_| !b.is_zero())?;
        let general = Linear { coefficients: vec![-&k * a, Expr::ONE], forcing: &k * b, axis: self.along_x.clone() }
            .general_solution(None)?;
        Some((y.pow(k) - general.particular) / &general.basis[0])
    }

    /// An exact equation, or one with an integrating factor that is a function of x, y, xy or x + y, or a monomial.
    fn exact(&self) -> Option<Expr> {
        let mut ring = Ring::default().without_relations();
        let (above, below) = ring.fraction(&(&self.m / &self.n)).expanded();
        let cleared = Field { m: ring.poly_expr(&above), n: ring.poly_expr(&below), ..self.clone() };
        [self, &cleared].into_iter().find_map(|field| field.potential(&field.integrating_factor()?))
    }

    fn integrating_factor(&self) -> Option<Expr> {
        let ((x, y), Field { m, n, .. }) = (self.variables(), self);
        let curl = m.diff(y) - n.diff(x);
        if vanishes(&curl).is_yes() {
            return Some(Expr::ONE);
        }
        let mut axis = self.along_y.clone();
        let z = axis.fresh(Domain::Plain);
        // Each choice of z(x, y), with the variable that it replaces, its value and the variable that has to drop out.
        let choices =
            [(x.clone(), x, z.clone(), y), (y.clone(), y, z.clone(), x), (x * y, y, &z / x, x), (x + y, y, &z - x, x)];
        let of_one_argument = choices.iter().find_map(|(argument, replaced, value, other)| {
            let rate = (&curl / (n * argument.diff(x) - m * argument.diff(y))).checked().ok()?;
            let rate = free_of(&rate.replace(replaced, value), other)?;
            let factor = axis.along(&z, self.at_start(argument)).integrating_factor(&rate);
            let is_closed =
                !factor.calls(|function| matches!(function, Function::Integral | Function::DefiniteIntegral));
            is_closed.then(|| factor.replace(&z, argument))
        });
        of_one_argument.or_else(|| {
            let (functions, parts) = Functions::new(&[x, y], &[-n / x, m / y, curl.clone()])?;
            let exponents = functions.constant_relations(&parts).pop().filter(|weights| weights[2].is_one())?;
            Some(x.pow(functions.ring.compact(&exponents[0])) * y.pow(functions.ring.compact(&exponents[1])))
        })
    }

    fn potential(&self, factor: &Expr) -> Option<Expr> {
        let by_x = |field: &Field| {
            let (x, y) = field.variables();
            let slope = tidy(&(factor * &field.m));
            let part = field.along_x.along(x, None).integral(&slope);
            // An angle such as atan(y/x) has to jump somewhere round its centre; a function of x alone does not.
            let of_x = |term: &Expr| if term.split_constant_factor(x).1.has(y) { Expr::ZERO } else { term.clone() };
            if !field.along_x.is_unbroken(&slope, &part.map_terms(of_x)) {
                return None;
            }
            let is_closed = !part.any(&mut |inner| inner.as_call(Function::Integral).is_some() && inner.has(y));
            let rest = free_of(&(factor * &field.n - part.diff(y)), x).filter(|_| is_closed)?;
            Some(part + field.along_y.integral(&rest))
        };
        by_x(self).or_else(|| by_x(&self.transposed()))
    }

    /// y' = f(y/x), about the origin or about the point where two lines in it cross.
    fn homogeneous(&self) -> Option<Expr> {
        let ((x, y), mut axis) = (self.variables(), self.along_y.clone());
        let v = axis.fresh(Domain::Plain);
        let centre = self.crossing().unwrap_or_default();
        let (offset, height) = (x - &centre.0, y - &centre.1);
        // Roots such as that of x² + y² need the side on which x lies.
        let facts = self
            .along_x
            .start
            .as_ref()
            .and_then(|start| Facts::default().sign(start).ok())
            .map_or(Facts::default(), |side| Facts::default().with(&(side as i64 * x)));
        let slope = self.slope().replace(y, &(&centre.1 + &v * &offset)).rewrite(&mut |part| {
            let (base, exponent) = part.as_power();
            (!exponent.is_integer()).then(|| factor(base).unwrap_or_else(|_| base.clone()).pow(exponent))
        });
        let f = free_of(&facts.refine(&slope), x)?;
        let ratio = &height / &offset;
        let rate = tidy(&(f - &v)).recip();
        let is_regular = |start: &Expr| Facts::default().is_defined_at(&rate, &[(v.clone(), start.clone())]).is_yes();
        let along_v = axis.along(&v, self.at_start(&ratio).filter(is_regular));
        Some(along_v.at(&along_v.integral(&rate), &ratio) - offset.ln())
    }

    fn crossing(&self) -> Option<(Expr, Expr)> {
        let ((x, y), mut ring) = (self.variables(), Ring::default().without_relations());
        let (above, below) = ring.fraction(&self.slope()).expanded();
        let (lines, variables) = ([ring.poly_expr(&above), ring.poly_expr(&below)], [x.clone(), y.clone()]);
        lines.iter().try_for_each(|line| linear_parts(line, &variables).map(drop))?;
        let [a, b] = <[Expr; 2]>::try_from(solve_system(&lines, &variables).ok()?.found.pop()?).ok()?;
        Some((a, b)).filter(|(a, b)| !(a + b).has(x) && !(a + b).has(y))
    }

    /// y' = f(y + kx).
    fn of_linear_argument(&self) -> Option<Expr> {
        let ((x, y), slope, mut axis) = (self.variables(), self.slope(), self.along_y.clone());
        let k = free_of(&free_of(&(slope.diff(x) / slope.diff(y)), x)?, y)?;
        let z = axis.fresh(Domain::Plain);
        let f = free_of(&slope.replace(y, &(&z - &k * x)).expanded(), x)?;
        let integral = axis.along(&z, Some(Expr::ZERO)).integral(&tidy(&(f + &k)).recip());
        Some(integral.replace(&z, &(y + k * x)) - x)
    }
}
