//! The normal form u'' = r·u of a second-order equation, its changes of variable and its elementary solutions.

use super::operator::{Exponential, Operator};
use crate::algebra::{Ring, common_measure, tidy, with_exponentials, with_simple_angles, with_sines_and_cosines};
use crate::decide::Facts;
use crate::expr::{Domain, Expr, Function, Kind};
use crate::ode::axis::Axis;
use crate::ode::constant;
use crate::ode::equation::free_of;
use crate::ode::formal::{exponent_unit, formal_power, formally, formally_at, in_power};
use crate::poly::Fraction;
use crate::solve::candidates;

/// function·e^∫rate. The rates of successive transformations mostly cancel, so they are integrated last.
#[derive(Clone)]
pub(super) struct Shape {
    pub rate: Expr,
    pub function: Expr,
}

/// Ways to write the solutions. Each is a basis, or else one solution.
pub(super) type Bases = Vec<Vec<Shape>>;

impl Shape {
    /// The solutions in real form: for each pair of complex conjugates, its real and its imaginary part.
    pub fn real_forms(solutions: &[Exponential], ring: &Ring, axis: &Axis, is_real: bool) -> Vec<Shape> {
        let mut shapes: Vec<Shape> = Vec::new();
        let mut conjugates = Vec::new();
        for solution in solutions {
            let (rate, function) = (ring.compact(&solution.rate), ring.compact(&solution.polynomial));
            let parts = |z: &Expr| {
                let conjugate = z.replace(&Expr::I, &-Expr::I);
                (tidy(&((z + &conjugate) / 2)), tidy(&(Expr::I * (conjugate - z) / 2)))
            };
            if !is_real || !rate.has_imaginary_unit() {
                shapes.push(Shape { rate, function });
                continue;
            }
            let ((rate, frequency), (a, b)) = (parts(&rate), parts(&function));
            if !conjugates.iter().any(|(own, other)| *own == rate && tidy(&(other + &frequency)).is_zero()) {
                let angle = axis.integral(&frequency);
                let functions = [&a * angle.cos() - &b * angle.sin(), a * angle.sin() + b * angle.cos()];
                shapes.extend(functions.map(|function| Shape { rate: rate.clone(), function }));
                conjugates.push((rate, frequency));
            }
        }
        shapes
    }

    pub fn value(&self, axis: &Axis) -> Expr {
        &self.function
            * axis.integrating_factor(&if self.rate.has_call() { self.rate.simplified() } else { self.rate.clone() })
    }
}

/// u'' = r·u.
pub(super) struct NormalForm {
    pub r: Expr,
    pub axis: Axis,
    /// Whether solutions have to be smooth through every ordinary point.
    pub is_anchored: bool,
}

impl NormalForm {
    pub fn solutions(&self) -> Option<Bases> {
        self.with_rational_coefficient().or_else(|| self.in_another_variable())
    }

    fn with_rational_coefficient(&self) -> Option<Bases> {
        if let Some(r) = free_of(&self.r, &self.axis.x) {
            let basis = constant::basis(&[-r, Expr::ZERO, Expr::ONE], &self.axis)?;
            return Some(vec![basis.into_iter().map(|function| Shape { rate: Expr::ZERO, function }).collect()]);
        }
        let mut ring = Ring::new(&self.axis.x);
        let r = Some(ring.fraction(&self.r)).filter(|r| ring.kernels(r).is_empty())?;
        let found = Operator::new(&[-&r, Fraction::zero(), Fraction::one()])?.exponential_solutions(Some(&mut ring));
        if !found.is_empty() {
            return Some(vec![Shape::real_forms(&found, &ring, &self.axis, !self.r.has_imaginary_unit())]);
        }
        self.by_product(&ring, &r).or_else(|| self.in_special_functions())
    }

    /// Kovacic's second case. If two solutions have a product with the rational rate 2ρ, their own rates are
    /// ρ ± √(r - ρ' - ρ²). The products solve z''' = 4r·z' + 2r'·z.
    fn by_product(&self, ring: &Ring, r: &Fraction) -> Option<Bases> {
        let square = Operator::new(&[-2 * r.derivative(0), -4 * r, Fraction::zero(), Fraction::one()])?;
        let z = square.exponential_solutions(None).into_iter().next()?;
        let rate = (z.rate + z.polynomial.derivative(0) / z.polynomial) / 2;
        let square = r - rate.derivative(0) - rate.pow(2);
        let (constant, _) = square.split(0);
        let phase = |square: &Fraction| self.axis.integral(&ring.any_root(square, 2));
        let functions = match square.is_zero() {
            true => vec![Expr::ONE],
            false if ring.looks_negative(&constant) => {
                [Expr::cos, Expr::sin].map(|wave| wave(&phase(&-&square))).to_vec()
            }
            false => [1, -1].map(|sign| (sign * phase(&square)).exp()).to_vec(),
        };
        Some(vec![functions.into_iter().map(|function| Shape { rate: ring.compact(&rate), function }).collect()])
    }

    /// The solutions that `solve` finds in the variable t = φ(x). `in_t` writes a function of x in t.
    ///
    /// With S the Schwarzian derivative of φ, u·√φ' has the normal form with (r + S/2)/φ'².
    pub fn through(
        &self,
        phi: &Expr,
        in_t: &dyn Fn(&Expr, &Expr) -> Expr,
        solve: &dyn Fn(&NormalForm) -> Option<Bases>,
    ) -> Option<Bases> {
        let (x, mut axis) = (&self.axis.x, self.axis.clone());
        let t = axis.fresh(Domain::Plain);
        let slope = phi.diff(x);
        let bend = tidy(&(slope.diff(x) / &slope));
        let r = (&self.r + bend.diff(x) / 2 - bend.pow(2) / 4) / slope.pow(2);
        let mut ring = Ring::new(&t);
        let r = ring.fraction(&in_t(&r, &t).checked().ok()?);
        let r = Some(ring.compact(&r)).filter(|r| !r.has(x))?;
        let bases = solve(&NormalForm { r, axis: axis.along(&t, None), is_anchored: self.is_anchored })?;
        let back = |shape: Shape| Shape {
            rate: shape.rate.replace(&t, phi) * &slope - &bend / 2,
            function: formally_at(&self.axis.pulled_back(&shape.function, &t, phi), &t, phi),
        };
        Some(bases.into_iter().map(|basis| basis.into_iter().map(back).collect()).collect())
    }

    /// [`NormalForm::through`] where `inverse` gives x for t.
    pub fn through_inverse(
        &self,
        phi: &Expr,
        inverse: &dyn Fn(&Expr) -> Expr,
        solve: &dyn Fn(&NormalForm) -> Option<Bases>,
    ) -> Option<Bases> {
        self.through(phi, &|f, t| formally(&f.replace(&self.axis.x, &inverse(t)), t), solve)
    }

    /// A variable in which r is rational: a wave, an exponential, a power or a logarithm that occurs in it.
    fn in_another_variable(&self) -> Option<Bases> {
        let (x, solve) = (&self.axis.x, &NormalForm::with_rational_coefficient);
        let r = with_sines_and_cosines(&self.r);
        let mut ring = Ring::new(x);
        let fraction = ring.fraction(&r);
        let kernels: Vec<_> = ring.kernels(&fraction).into_iter().map(|v| ring.generator(v).clone()).collect();
        let solved = |argument: &Expr, s: &Expr| candidates(&(argument - s), x).found.into_iter().next();
        let by_inverse = |phi: &Expr, argument: &Expr, inverse: &dyn Fn(&Expr) -> Expr| {
            let s = self.axis.clone().fresh(Domain::Complex);
            let value = solved(argument, &s)?;
            self.through_inverse(phi, &|t| value.replace(&s, &inverse(t)), solve)
        };
        let measure = |part: &dyn Fn(&Expr) -> Option<Expr>| {
            common_measure(kernels.iter().map(part).collect::<Option<Vec<_>>>()?)
        };
        match kernels.first()?.kind() {
            Kind::Call(Function::Ln, [u]) => by_inverse(&kernels[0], u, &Expr::exp),
            Kind::Call(function, _) if function.is_trigonometric() || function.is_hyperbolic() => {
                self.in_waves(&r, &measure(&|kernel| Some(kernel.as_unary()?.1.clone()))?, function.is_hyperbolic())
            }
            Kind::Power(base, exponent) if exponent.has(x) => {
                let unit =
                    measure(&|kernel| Some(kernel.as_power()).filter(|own| own.0 == base).map(|own| own.1.clone()))?;
                by_inverse(&base.pow(&unit), &unit, &|t| t.ln() / base.ln())
            }
            Kind::Power(base, _) => {
                let s = self.axis.clone().fresh(Domain::Complex);
                let value = solved(base, &s)?;
                let in_s = |f: &Expr| formally(&f.replace(x, &value), &s);
                let unit = exponent_unit(&in_s(&(&r * (base / base.diff(x)).pow(2))), &s)?;
                self.through(&base.pow(&unit), &|f, t| in_power(&in_s(f), &s, &unit, t), solve)
            }
            _ => None,
        }
    }

    fn in_waves(&self, r: &Expr, angle: &Expr, is_hyperbolic: bool) -> Option<Bases> {
        let [sine, cosine, tangent, ..] = Function::ratios(is_hyperbolic);
        let (x, sign) = (&self.axis.x, if is_hyperbolic { 1 } else { -1 });
        let s = self.axis.clone().fresh(Domain::Complex);
        let by = |function: Function, folds: &[Expr], pair: &dyn Fn(&Expr) -> [Expr; 2]| {
            let in_t = |f: &Expr, t: &Expr| {
                let in_s = with_sines_and_cosines(f).rewrite(&mut |part| {
                    let (wave, u) = part.as_unary().filter(|(wave, _)| [sine, cosine].contains(wave))?;
                    Some(wave.of(&(tidy(&(u / angle)) * &s)))
                });
                let [a, b] = pair(t);
                with_simple_angles(&in_s).replace_all(&[(sine.of(&s), a), (cosine.of(&s), b)])
            };
            let equation = NormalForm { r: r.clone(), axis: self.axis.clone(), ..*self };
            let bases = equation.through(&function.of(angle), &in_t, &NormalForm::with_rational_coefficient)?;
            // Where the wave turns or jumps, a function of it goes on smoothly only if it is single-valued.
            let is_singular = |fold: &Expr| {
                let points = candidates(&(angle - fold), x).found;
                points.iter().all(|point| Facts::default().is_defined_at(r, &[(x.clone(), point.clone())]).is_no())
            };
            let is_single_valued = |shape: &Shape| {
                !shape.value(&self.axis).any(&mut |part| match part.kind() {
                    Kind::Power(base, exponent) => base.has(x) && !exponent.is_integer(),
                    Kind::Call(function, _) => part.has(x) && !function.is_trigonometric() && !function.is_hyperbolic(),
                    _ => false,
                })
            };
            (!self.is_anchored || folds.iter().all(is_singular) || bases[0].iter().all(is_single_valued))
                .then_some(bases)
        };
        let in_exponentials = || {
            let equation = NormalForm { r: with_exponentials(r), axis: self.axis.clone(), ..*self };
            (is_hyperbolic || !self.is_anchored).then(|| equation.solutions())?
        };
        let (ends, middles) = match is_hyperbolic {
            true => (vec![Expr::ZERO], Vec::new()),
            false => (vec![Expr::ZERO, Expr::PI], vec![-Expr::PI / 2, Expr::PI / 2]),
        };
        by(cosine, &ends, &|t| [(sign * (t.pow(2) - 1)).sqrt(), t.clone()])
            .or_else(|| by(sine, &middles, &|t| [t.clone(), (1 + sign * t.pow(2)).sqrt()]))
            .or_else(|| {
                by(tangent, &middles, &|t| [t.clone(), Expr::ONE].map(|top| top / (1 - sign * t.pow(2)).sqrt()))
            })
            .or_else(in_exponentials)
    }
}

/// For y'' + p·y' + q·y = 0, a basis if the variable ∫√q makes the coefficients constant.
pub(super) fn by_phase(p: &Expr, q: &Expr, axis: &Axis) -> Option<Vec<Expr>> {
    let (x, sign) = (&axis.x, if q.looks_negative() { -1 } else { 1 });
    let speed = formal_power(&(sign * q), &Expr::ratio(1, 2), x).split_constant_factor(x).1;
    let damping = free_of(&((speed.diff(x) + p * &speed) / speed.pow(2)).checked().ok()?, x)?;
    let mut axis = axis.clone();
    let t = axis.fresh(Domain::Real);
    let basis = constant::basis(&[free_of(&(q / speed.pow(2)), x)?, damping, Expr::ONE], &axis.along(&t, None))?;
    let phase = axis.integral(&speed);
    Some(basis.iter().map(|function| function.replace(&t, &phase)).collect())
}
