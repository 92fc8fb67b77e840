//! Nonlinear equations of higher order: from a symmetry or an integrating factor to an equation of lower order.

use super::ansatz::{Functions, combination};
use super::equation::{Initial, Ode, Relation, first_found, free_of, value_at};
use super::first_order::{Effort, Field};
use super::formal::formally;
use crate::algebra::tidy;
use crate::budget::{attempt, remaining};
use crate::decide::{Facts, vanishes};
use crate::expr::{Domain, Expr, Kind};
use crate::poly::Fraction;
use crate::solve::candidates;

/// The highest degree of the components of a point symmetry.
const SYMMETRY_DEGREE: i64 = 2;
/// The most symmetries or integrating factors that are followed up.
const MAX_REDUCTIONS: usize = 4;

impl Ode {
    pub fn by_reduction(&self, initial: Initial, constants: &[Expr]) -> Vec<Relation> {
        let methods = [Ode::without_unknown, Ode::autonomous, Ode::by_integrating_factor, Ode::by_point_symmetry];
        first_found(methods.into_iter().map(|method| {
            attempt(remaining() / 2, || method(self, initial, constants)).ok().flatten().unwrap_or_default()
        }))
    }

    /// Without y, the equation is one of lower order for y'.
    fn without_unknown(&self, initial: Initial, constants: &[Expr]) -> Option<Vec<Relation>> {
        let lower =
            (!self.residual.has(&self.jets[0])).then(|| Ode { jets: self.jets[1..].to_vec(), ..self.clone() })?;
        let (first, last) = constants.split_at(self.order() - 1);
        Some(self.with_slopes(&lower.solve(initial.map(|(point, values)| (point, &values[1..])), first), initial, last))
    }

    /// Without x, y' is a function p(y), and each derivative by x is p times that by y.
    fn autonomous(&self, initial: Initial, constants: &[Expr]) -> Option<Vec<Relation>> {
        let (n, y, p) = (self.order(), &self.jets[0], &self.jets[1]);
        let Kind::Symbol(name, _) = Some(self.y.kind()).filter(|_| !self.residual.has(&self.axis.x))? else {
            return None;
        };
        let axis = self.axis.along(y, initial.map(|(_, values)| values[0].clone()));
        let mut lower =
            Ode { residual: Expr::ZERO, jets: self.jets[1..].to_vec(), y: name.clone().of([y.clone()]), axis };
        let mut rules = vec![(p.clone(), p.clone())];
        (2..=n)
            .for_each(|k| rules.push((self.jets[k].clone(), (p * lower.total_derivative(&rules[k - 2].1)).expanded())));
        lower.residual = self.residual.replace_all(&rules);
        // Each rule is linear in its last derivative of p.
        let mut known: Vec<(Expr, Expr)> = Vec::new();
        for ((jet, rule), value) in rules.iter().zip(initial.map_or(&[][..], |(_, values)| &values[1..])) {
            let (slope, offset) = rule.replace_all(&known).as_linear(jet)?;
            known.push((jet.clone(), ((value - offset) / slope).checked().ok()?));
        }
        let known: Vec<_> = known.into_iter().map(|(_, value)| value).collect();
        let (first, last) = constants.split_at(n - 1);
        Some(self.with_slopes(&lower.solve(initial.map(|(_, values)| (&values[0], &known[..])), first), initial, last))
    }

    /// From a turning point of an equation without x, where y' = ±√E(y), the time is ±∫dy/√E. Each sign holds on one
    /// side of the point.
    pub fn leaving_rest(&self, initial: Initial, constant: &Expr) -> Option<Vec<Relation>> {
        let ([y, p, top], (point, [height, speed])) = (&self.jets[..], initial?) else { return None };
        if self.residual.has(&self.axis.x) || !speed.is_zero() {
            return None;
        }
        let (along_x, along_y) = (self.axis.along(y, Some(height.clone())), self.axis.along(p, None));
        let (inertia, force) = self.residual.as_linear(top)?;
        let energy = Field { m: force, n: inertia * p, along_x, along_y }.first_integral()?;
        let at_rest = value_at(&energy, [(y, height), (p, speed)]).checked().ok()?;
        let [speed, opposite] = <[Expr; 2]>::try_from(candidates(&(energy - at_rest), p).found).ok()?;
        let speed =
            vanishes(&(&speed + &opposite)).is_yes().then(|| if speed.looks_negative() { opposite } else { speed })?;
        let (t, slowness) = (self.axis.clone().fresh(Domain::Real), speed.recip());
        let time = slowness.replace(y, &t).integral_between(&t, height, y);
        let closed = Some(self.axis.along(y, None).integral(&slowness)).filter(|closed| !closed.has_pending());
        let elapsed = &self.axis.x - point;
        let explicit = closed.map_or(Vec::new(), |closed| {
            self.branches(&(&closed - closed.replace(y, height) - &elapsed), initial, constant)
        });
        let is_explicit = matches!(explicit.first(), Some(Relation::Explicit(_)));
        Some(if is_explicit {
            explicit
        } else {
            [1, -1].map(|sign| Relation::Implicit(&time - sign * &elapsed, Expr::ZERO)).to_vec()
        })
    }

    /// The derivative by x of a function of x and of all jets but the last.
    fn total_derivative(&self, f: &Expr) -> Expr {
        f.diff(&self.axis.x) + Expr::sum(self.jets.windows(2).map(|pair| f.diff(&pair[0]) * &pair[1]))
    }

    /// The solutions of the first-order equations that `slopes` state for y'.
    fn with_slopes(&self, slopes: &[Relation], initial: Initial, constants: &[Expr]) -> Vec<Relation> {
        // Near the initial point the factors of a root have known signs.
        let sign = initial.and_then(|(_, values)| Facts::default().sign(&values[0]).ok());
        let facts = sign.map_or(Facts::default(), |sign| Facts::default().with(&(sign as i64 * &self.jets[0])));
        let solve = |slope: &Relation| {
            let residual = match slope {
                Relation::Explicit(slope) => &self.jets[1] - facts.refine(slope),
                Relation::Implicit(function, level) => function - level,
            };
            self.lower(residual, 1).solve(initial.map(|(point, values)| (point, &values[..1])), constants)
        };
        slopes.iter().flat_map(solve).collect()
    }

    /// Another equation for the same unknown.
    fn lower(&self, residual: Expr, order: usize) -> Ode {
        let mut axis = self.axis.clone();
        axis.reserve(&residual);
        Ode { residual, jets: self.jets[..=order].to_vec(), y: self.y.clone(), axis }
    }

    /// μ·F is a total derivative if Euler's operator Σ (-D)^k·∂/∂y^(k) annihilates it. μ is a sum of monomials in x, y
    /// and y'.
    fn by_integrating_factor(&self, initial: Initial, constants: &[Expr]) -> Option<Vec<Relation>> {
        let (n, mut axis) = (self.order(), self.axis.clone());
        let further: Vec<_> = (0..n).map(|_| axis.fresh(Domain::Plain)).collect();
        let variables: Vec<_> = [&self.axis.x].into_iter().chain(&self.jets).chain(&further).collect();
        let (functions, residual) = Functions::new(&variables, std::slice::from_ref(&self.residual))?;
        let total = |f: &Fraction| {
            let along = (1..variables.len() - 1).map(|k| functions.derivative(f, k) * Fraction::variable(k + 1));
            Fraction::sum(along.chain([functions.derivative(f, 0)]))
        };
        let euler =
            |f: Fraction| (0..=n).rev().fold(Fraction::zero(), |sum, k| functions.derivative(&f, k + 1) - total(&sum));
        let [x, y, p] = [0, 1, 2].map(Fraction::variable);
        let mut exponents: Vec<_> =
            (0..=1).flat_map(|k| (-2..=2).flat_map(move |i| (-2..=1).map(move |j| [i, j, k]))).collect();
        exponents.sort_by_key(|all| all.iter().map(|e: &i64| e.abs()).sum::<i64>());
        let leading = functions.derivative(&residual[0], n + 1);
        let forms = [
            Some(residual[0].clone()),
            (leading.powers().iter().any(|(base, _)| base.poly().len() > 1)).then(|| &residual[0] / leading),
        ];
        Some(first_found(forms.into_iter().flatten().flat_map(|form| {
            let trials: Vec<_> = exponents.iter().map(|&[i, j, k]| &form * x.pow(i) * y.pow(j) * p.pow(k)).collect();
            let found = functions.constant_relations(&trials.iter().cloned().map(euler).collect::<Vec<_>>());
            let exact =
                found.iter().take(MAX_REDUCTIONS).map(|weights| functions.ring.compact(&combination(weights, &trials)));
            exact.collect::<Vec<_>>().into_iter().filter_map(|exact| self.integrated(exact, initial, constants))
        })))
    }

    /// The solutions on which the antiderivative of a total derivative is constant.
    fn integrated(&self, mut exact: Expr, initial: Initial, constants: &[Expr]) -> Option<Vec<Relation>> {
        let (n, mut integral) = (self.order(), Expr::ZERO);
        for k in (1..=n).rev() {
            let part = self.axis.along(&self.jets[k - 1], None).integral(&tidy(&exact.diff(&self.jets[k])));
            exact = free_of(&(exact - self.total_derivative(&part)), &self.jets[k]).filter(|_| !part.has_pending())?;
            integral += part;
        }
        let integral = integral + self.axis.integral(&free_of(&exact, &self.jets[0])?);
        let level = initial.map_or(constants[0].clone(), |(point, values)| {
            let state: Vec<_> = self.jets.iter().cloned().zip(values.iter().cloned()).collect();
            value_at(&integral.replace_all(&state), [(&self.axis.x, point)])
        });
        let lower = self.lower((integral - level).checked().ok().filter(|lower| lower.has(&self.jets[n - 1]))?, n - 1);
        Some(lower.solve(initial.map(|(point, values)| (point, &values[..n - 1])), &constants[1..]))
    }

    /// For y'' = ω, the characteristic Q = η - ξ·y' of a point symmetry has D²Q = ω_y'·DQ + ω_y·Q.
    fn by_point_symmetry(&self, initial: Initial, constants: &[Expr]) -> Option<Vec<Relation>> {
        let [y, p, top] = &self.jets[..] else { return None };
        let omega =
            self.residual.as_linear(top).map(|(slope, offset)| -offset / slope).filter(|_| self.residual.has(y))?;
        let (functions, fractions) = Functions::new(&[&self.axis.x, y, p], std::slice::from_ref(&omega))?;
        let [x, y, p] = [0, 1, 2].map(Fraction::variable);
        let total = |f: &Fraction| {
            combination(
                &[Fraction::one(), p.clone(), fractions[0].clone()],
                &[0, 1, 2].map(|k| functions.derivative(f, k)),
            )
        };
        let [by_y, by_p] = [1, 2].map(|k| functions.derivative(&fractions[0], k));
        let condition = |q: Fraction| Fraction::sum([total(&total(&q)), -&by_p * total(&q), -&by_y * q]);
        let mut monomials: Vec<_> = (0..=SYMMETRY_DEGREE)
            .flat_map(|d| (0..=d).map(move |i| (i, d - i)))
            .map(|(i, j)| x.pow(i) * y.pow(j))
            .collect();
        let kernels = functions.depending_on(&[0]).into_iter().skip(1).map(|v| functions.ring.variable(v).clone());
        monomials
            .extend(kernels.chain([x.clone()]).flat_map(|kernel| [kernel.recip(), &y / &kernel, &y * &kernel * &x]));
        let trials: Vec<_> = monomials.iter().flat_map(|m| [m.clone(), -m * &p]).collect();
        let found = functions.constant_relations(&trials.into_iter().map(condition).collect::<Vec<_>>());
        Some(first_found(found.iter().take(MAX_REDUCTIONS).filter_map(|weights| {
            let component = |k: usize| {
                functions
                    .ring
                    .compact(&combination(&weights.iter().skip(k).step_by(2).cloned().collect::<Vec<_>>(), &monomials))
            };
            self.in_canonical_coordinates(&omega, &component(1), &component(0), initial, constants)
        })))
    }

    /// In coordinates r, s in which the symmetry (ξ, η) shifts s, the equation for s(r) does not hold s.
    fn in_canonical_coordinates(
        &self,
        omega: &Expr,
        xi: &Expr,
        eta: &Expr,
        initial: Initial,
        constants: &[Expr],
    ) -> Option<Vec<Relation>> {
        let (x, y, p, mut axis) = (&self.axis.x, &self.jets[0], &self.jets[1], self.axis.along(&self.axis.x, None));
        let [r, v, slope] = [(); 3].map(|()| axis.fresh(Domain::Plain));
        let (invariant, moving, speed, fixed) = if xi.is_zero() {
            (x.clone(), y, eta, x)
        } else {
            let orbits = Field { m: -eta, n: xi.clone(), along_x: axis.clone(), along_y: axis.along(y, None) };
            (orbits.bernoulli().or_else(|| orbits.first_integral_with(Effort::Classes))?, x, xi, y)
        };
        let inverse = candidates(&(&invariant - &r), fixed).found.into_iter().next()?;
        let in_r = |f: &Expr| tidy(&formally(&f.replace(fixed, &inverse), &r));
        let shift = axis.along(moving, None).integral(&in_r(speed).recip()).replace(&r, &invariant);
        let total = |f: &Expr| f.diff(x) + p * f.diff(y) + omega * f.diff(p);
        // v = ds/dr is a quotient of linear functions of y'.
        let ratio = total(&shift) / total(&invariant);
        let p_value = (v.clone() * invariant.diff(x) - shift.diff(x)) / (shift.diff(y) - &v * invariant.diff(y));
        let rate = in_r(&(total(&ratio) / total(&invariant)).replace(p, &p_value));
        let rate = tidy(&rate.replace(moving, &Expr::ONE)).checked().ok().or_else(|| free_of(&rate, moving))?;
        let at_start = |f: &Expr| {
            let (point, values) = initial?;
            Some(value_at(f, [(x, point), (y, &values[0]), (p, &values[1])]))
        };
        let (start, values) =
            (at_start(&invariant), [at_start(&shift), at_start(&ratio)].map(Option::unwrap_or_default));
        let Kind::Symbol(name, _) = self.y.kind() else { return None };
        let s = axis.fresh(Domain::Plain);
        let canonical = Ode {
            residual: &slope - rate,
            jets: vec![s.clone(), v, slope],
            y: name.clone().of([r.clone()]),
            axis: axis.along(&r, start.clone()),
        };
        let back = |relation: Relation| {
            let curve = match relation {
                Relation::Explicit(value) => &s - value,
                Relation::Implicit(function, level) => function - level,
            };
            self.branches(&canonical.axis.at(&curve, &invariant).replace(&s, &shift), initial, &constants[1])
        };
        let found = canonical.solve(start.as_ref().map(|start| (start, &values[..])), constants);
        Some(found.into_iter().flat_map(back).collect())
    }
}
