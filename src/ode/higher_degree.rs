//! First-order equations F(x, y, p) = 0 that are not linear in p = y'.

use super::check::{cancel, is_nonzero};
use super::equation::{Initial, Ode, Relation, first_found};
use super::first_order::Field;
use super::formal::polished;
use crate::algebra::{Ring, tidy};
use crate::budget::{attempt, remaining};
use crate::decide::vanishes;
use crate::expr::{Domain, Expr};
use crate::numeric::Verdict;
use crate::solve::{candidates, roots};

/// The size of a value of p or y past which it is Cardano's, and of no use to any method but a quadrature.
const MAX_BRANCH_SIZE: u32 = 120;

impl Ode {
    /// One field for each way to solve the equation for y'.
    pub fn fields(&self) -> Vec<Field> {
        let along_y = self.axis.along(&self.jets[0], None);
        let field =
            |slope: Expr| Field { m: -slope, n: Expr::ONE, along_x: self.axis.clone(), along_y: along_y.clone() };
        self.slope_field().map_or_else(
            || roots(&self.residual, &self.jets[1]).found.into_iter().map(field).collect(),
            |field| vec![field],
        )
    }

    pub fn of_higher_degree(&self, initial: Initial, constant: &Expr) -> Vec<Relation> {
        let (x, y, p, f) = (&self.axis.x, &self.jets[0], &self.jets[1], &self.residual);
        let is_quadrature = !f.has(x) || !f.has(y);
        let members = |families: Vec<Expr>| -> Vec<Relation> {
            families.iter().flat_map(|family| self.members(family, initial, constant)).collect()
        };
        // Along the solutions of Clairaut's equation p is constant.
        let clairaut =
            || members(Vec::from_iter(vanishes(&(f.diff(x) + p * f.diff(y))).is_yes().then(|| f.replace(p, constant))));
        let differentiated = |variable: &Expr, is_linear: bool| {
            let value = match f.as_linear(variable) {
                Some((slope, offset)) => Some(-offset / slope).filter(|_| is_linear),
                None if is_linear => None,
                None => candidates(f, variable).found.into_iter().find(|value| value.size() <= MAX_BRANCH_SIZE),
            };
            members(value.map_or(Vec::new(), |value| self.by_differentiation(variable, &value, constant)))
        };
        let by_branches = || {
            let fields = self.fields().into_iter().filter(|field| is_quadrature || field.m.size() <= MAX_BRANCH_SIZE);
            fields.flat_map(|field| self.first_order(&field, initial, constant)).collect::<Vec<_>>()
        };
        let methods: [&dyn Fn() -> Vec<Relation>; 7] = [
            &|| if is_quadrature { by_branches() } else { Vec::new() },
            &clairaut,
            &|| differentiated(y, true),
            &|| differentiated(x, true),
            &|| if is_quadrature { Vec::new() } else { by_branches() },
            &|| differentiated(y, false),
            &|| differentiated(x, false),
        ];
        let mut found = first_found(methods.iter().flat_map(|method| attempt(remaining() / 3, method)));
        if initial.is_some() {
            let conditions = self.starting_from(initial);
            let envelopes = self.envelopes().into_iter().map(Relation::Explicit);
            found.extend(
                envelopes
                    .filter(|envelope| !found.is_empty() && self.check(envelope, &conditions) == Verdict::Agrees)
                    .collect::<Vec<_>>(),
            );
        }
        found
    }

    /// Whether the level curves of `integral` solve the equation, on whichever branch.
    pub fn is_solved_by_levels(&self, integral: &Expr) -> bool {
        let (x, y) = (&self.axis.x, &self.jets[0]);
        let slope = -integral.diff(x) / integral.diff(y);
        let terms: Vec<_> = self.residual.terms().iter().map(|term| term.replace(&self.jets[1], &slope)).collect();
        is_nonzero(&integral.diff(y), &self.axis) && cancel(&terms, &self.axis) == Verdict::Agrees
    }

    /// Where x or y has a `value` in the other and p, the derivative of that is an equation for p, as in d'Alembert's
    /// method. Gives functions of x, y and `constant` that vanish on the solutions.
    fn by_differentiation(&self, variable: &Expr, value: &Expr, constant: &Expr) -> Vec<Expr> {
        let (x, y, p, mut axis) = (&self.axis.x, &self.jets[0], &self.jets[1], self.axis.clone());
        let (other, rate) = if variable == y { (x, p.clone()) } else { (y, p.recip()) };
        let slope = axis.fresh(Domain::Plain);
        let residual = &slope - tidy(&((rate - value.diff(other)) / value.diff(p)));
        let for_p = Ode { residual, jets: vec![p.clone(), slope], y: self.y.clone(), axis: axis.along(other, None) };
        let eliminated = |relation: Relation| match relation {
            Relation::Explicit(slope) => vec![tidy(&self.residual.replace(p, &slope))],
            Relation::Implicit(integral, level) => self.without_slope(&(integral - level)),
        };
        let relations = for_p.residual.clone().checked().map(|_| for_p.solve(None, std::slice::from_ref(constant)));
        relations.unwrap_or_default().into_iter().flat_map(eliminated).collect()
    }

    /// What follows for x and y where `condition` vanishes too.
    fn without_slope(&self, condition: &Expr) -> Vec<Expr> {
        let (y, p) = (&self.jets[0], &self.jets[1]);
        let slopes = candidates(&self.residual, p).found;
        if !slopes.is_empty() && slopes.iter().all(|slope| slope.size() <= MAX_BRANCH_SIZE) {
            return slopes.iter().map(|slope| polished(&condition.replace(p, slope))).collect();
        }
        self.resultant_factors(condition).into_iter().filter(|factor| factor.has(y)).collect()
    }

    fn resultant_factors(&self, other: &Expr) -> Vec<Expr> {
        let mut ring = Ring::new(&self.jets[1]);
        let [f, g] = [&self.residual, other].map(|side| ring.fraction(side));
        if !ring.kernels(&f).is_empty() || !ring.kernels(&g).is_empty() {
            return Vec::new();
        }
        ring.numerator_factors(&ring.element(&f.expanded().0.resultant(&g.expanded().0, 0)))
    }

    /// Candidates for singular solutions: the curves on which two values of p meet.
    pub fn envelopes(&self) -> Vec<Expr> {
        let (y, p, by_p) = (&self.jets[0], &self.jets[1], self.residual.diff(&self.jets[1]));
        if !by_p.has(p) {
            return Vec::new();
        }
        let mut curves = self.resultant_factors(&by_p);
        if curves.is_empty() {
            curves.extend(candidates(&by_p, p).found.iter().map(|slope| self.residual.replace(p, slope)));
        }
        let values = curves.iter().filter(|curve| curve.has(y)).flat_map(|curve| candidates(curve, y).found);
        values.filter(|value| value.size() <= MAX_BRANCH_SIZE).map(|value| value.simplified()).collect()
    }
}
