//! Nonlinear equations: the choice of a method, and the way from a first integral or a family of curves to solutions.

use super::axis::{exponential, with_logarithms};
use super::conditions::Conditions;
use super::derivatives;
use super::equation::{Initial, Ode, Relation, free_of, value_at};
use super::explicit::ISOLATION_WORK;
use super::first_order::{Effort, Field, Search};
use crate::algebra::{Ring, common_measure, distribute, tidy};
use crate::budget::{attempt, remaining};
use crate::decide::{Facts, divisors, tidy_value, vanishes};
use crate::error::{Error, Result};
use crate::expr::{Expr, Function};
use crate::numeric::Verdict;
use crate::solve::{candidates, roots, solve_system};

impl Ode {
    pub fn solve_nonlinear(&self, conditions: &Conditions, constants: &[Expr]) -> Result<Vec<Relation>> {
        let initial = conditions.initial_values(self.order());
        let initial = initial.as_ref().map(|(point, values)| (point, &values[..]));
        let fitted = || {
            let general = self.solve(None, constants);
            general.iter().flat_map(|relation| self.fitted(relation, conditions, constants)).collect()
        };
        let ways: [&dyn Fn() -> Vec<Relation>; 3] = [
            &|| if initial.is_some() || conditions.is_empty() { self.solve(initial, constants) } else { fitted() },
            // A reduction may be singular at the initial point although the equation is not.
            &|| if initial.is_some() && self.order() > 1 { fitted() } else { Vec::new() },
            &|| self.leaving_rest(initial, &constants[0]).unwrap_or_default(),
        ];
        for way in ways {
            let mut distinct: Vec<Relation> = Vec::new();
            for relation in way() {
                let last = &constants[constants.len() - 1];
                let is_known = |known: &Relation| *known == relation || is_mirrored(known, &relation, last);
                if !distinct.iter().any(is_known) && self.check(&relation, conditions) == Verdict::Agrees {
                    distinct.push(relation);
                }
            }
            if !distinct.is_empty() {
                return Ok(distinct);
            }
        }
        let x = &self.axis.x;
        let is_solved_near_one = |field: Field| {
            Field { along_x: self.axis.along(x, Some(Expr::ONE)), ..field }
                .first_integral_with(Effort::Classes)
                .is_some()
        };
        if self.axis.start.is_none() && !x.is_positive() && self.slope_field().is_some_and(is_solved_near_one) {
            let advice = "assume it positive, or give an initial value";
            return Err(Error::Unsolved(format!("the solution depends on the sign of {x}: {advice}")));
        }
        Err(self.unsolved())
    }

    /// The members of an explicit family that meet general conditions.
    fn fitted(&self, relation: &Relation, conditions: &Conditions, constants: &[Expr]) -> Vec<Relation> {
        let Relation::Explicit(value) = relation else { return Vec::new() };
        let equations = conditions.at(|sample| conditions.sample(value, &self.axis.x, sample));
        let found = attempt(remaining() / 4, || solve_system(&equations, constants)).and_then(|found| found);
        let member = |values: Vec<Expr>| {
            Relation::Explicit(tidy(&value.replace_all(&constants.iter().cloned().zip(values).collect::<Vec<_>>())))
        };
        found.map_or(Vec::new(), |solutions| solutions.found.into_iter().map(member).collect())
    }

    /// The conditions that give these initial values.
    pub fn starting_from(&self, initial: Initial) -> Conditions {
        let Some((point, values)) = initial else { return Conditions::default() };
        let jets = derivatives(&self.y, &self.axis.x, values.len());
        let equations: Vec<_> =
            jets.iter().zip(values).map(|(jet, value)| jet.replace(&self.axis.x, point) - value).collect();
        Conditions::new(&equations, std::slice::from_ref(&self.y)).unwrap_or_default()
    }

    /// Candidates, which still have to be checked. Without initial values they hold `constants`.
    pub fn solve(&self, initial: Initial, constants: &[Expr]) -> Vec<Relation> {
        if let Some(general) = self.linear().and_then(|linear| linear.general_solution(None)) {
            let values = self.starting_from(initial).impose(&[general], constants, &self.axis.x);
            return values.into_iter().flatten().flatten().map(Relation::Explicit).collect();
        }
        if let Some(field) = self.slope_field() {
            return self.first_order(&field, initial, &constants[0]);
        }
        let (top, mut ring) = (&self.jets[self.order()], Ring::default().without_relations());
        let fraction = ring.fraction(&self.residual);
        let mut factors = ring.numerator_factors(&fraction);
        factors.retain(|factor| self.jets.iter().any(|jet| factor.has(jet)));
        if factors.len() > 1 && factors.iter().any(|factor| factor.has(top)) {
            return factors
                .into_iter()
                .filter(|factor| factor.has(top))
                .flat_map(|residual| Ode { residual, ..self.clone() }.solve(initial, constants))
                .collect();
        }
        if self.order() == 1 {
            self.of_higher_degree(initial, &constants[0])
        } else {
            self.by_reduction(initial, constants)
        }
    }

    /// The curves on which `family` vanishes, for any `constant` or for those that meet the initial value.
    pub fn members(&self, family: &Expr, initial: Initial, constant: &Expr) -> Vec<Relation> {
        let Some((point, values)) = initial else { return self.branches(family, None, constant) };
        let fitting = roots(&value_at(family, [(&self.axis.x, point), (&self.jets[0], &values[0])]), constant).found;
        let real = fitting.iter().filter(|value| {
            !value.has(constant)
                && !Facts::default().rectangular(value).is_ok_and(|(_, im)| !im.is_zero() && im.is_constant())
        });
        real.flat_map(|value| self.branches(&family.replace(constant, value), initial, constant)).collect()
    }

    /// The solutions on which `curve` vanishes: explicit if they can be, and else with `constant` on one side.
    pub fn branches(&self, curve: &Expr, initial: Initial, constant: &Expr) -> Vec<Relation> {
        let conditions = self.starting_from(initial);
        let holds = |relation: &Relation| self.check(relation, &conditions) == Verdict::Agrees;
        let implicit = match curve.as_linear(constant).filter(|(slope, _)| !slope.is_zero()) {
            Some((slope, offset)) => (-offset / slope, constant.clone()),
            None => (curve.clone(), Expr::ZERO),
        };
        let explicit: Vec<_> = self.isolated(curve, &Expr::ZERO).into_iter().filter(holds).collect();
        if explicit.is_empty() {
            Vec::from_iter(Some(Relation::Implicit(implicit.0, implicit.1)).filter(holds))
        } else {
            explicit
        }
    }

    /// The solutions that follow `field`, which is the equation or one of its branches.
    pub fn first_order(&self, field: &Field, initial: Initial, constant: &Expr) -> Vec<Relation> {
        let (x, y, conditions) = (&self.axis.x, &self.jets[0], self.starting_from(initial));
        let holds = |relation: &Relation| self.check(relation, &conditions) == Verdict::Agrees;
        let start = initial.map(|(point, values)| (point, &values[0]));
        let at_start = start.map(|(point, value)| [(x.clone(), point.clone()), (y.clone(), value.clone())]);
        let field = Field { along_y: field.along_y.along(y, start.map(|(_, value)| value.clone())), ..field.clone() };
        let with_level = |integral: &Expr| match start {
            _ if at_start.as_ref().is_some_and(|at| Facts::default().is_defined_at(integral, at).is_no()) => None,
            Some((point, value)) => {
                tidy_value(&value_at(integral, [(x, point), (y, value)]), &Facts::default()).checked().ok()
            }
            None => Some(constant.clone()),
        };
        let mut integrals: Vec<_> = field.bernoulli().into_iter().collect();
        let is_branch = self.residual.diff(&self.jets[1]).has(&self.jets[1]);
        let has_root =
            self.residual.any(&mut |part| !part.as_power().1.is_integer() && !part.as_power().0.is_positive());
        let accepts = |integral: &Expr| match initial {
            None if is_branch || has_root => self.is_solved_by_levels(integral),
            _ => field.is_conserved(integral) || is_branch && self.is_solved_by_levels(integral),
        };
        if let Some(integral) = field.find(&Search { effort: Effort::Full, accepts: Box::new(accepts) }) {
            integrals.extend(without_logarithms(&integral, x, y).filter(accepts));
            integrals.push(normalised(&integral, y));
        }
        // Through the start may also run a constant solution, or one along which the integrals are singular.
        let vanishes_at_start =
            |u: &Expr| at_start.as_ref().is_some_and(|at| Facts::default().vanishes(&u.replace_all(at)).is_yes());
        let through_start = integrals.iter().flat_map(divisors).filter(|u| u.has(y) && vanishes_at_start(u));
        let singular = through_start.flat_map(|u| candidates(&u, y).found);
        let singular = start.map(|(_, value)| value.clone()).into_iter().chain(singular);
        let singular: Vec<_> = singular.filter(|value| !value.has(y)).map(Relation::Explicit).filter(holds).collect();
        // Where the slope is smooth there is no second solution.
        let is_smooth = |at: &[(Expr, Expr); 2]| {
            Facts::default().is_defined_at(&Expr::list([field.slope(), field.slope().diff(y)]), at).is_yes()
        };
        if !singular.is_empty() && at_start.as_ref().is_some_and(is_smooth) {
            return singular[..1].to_vec();
        }
        let curves: Vec<_> =
            integrals.iter().filter_map(|integral| Some((integral.clone(), with_level(integral)?))).collect();
        let explicit = curves
            .iter()
            .map(|(integral, level)| self.isolated(integral, level).into_iter().filter(holds).collect::<Vec<_>>());
        // The earlier forms take in more solutions, which matters unless one is picked out.
        let choices = explicit.filter(|found| !found.is_empty()).take(if initial.is_some() { 3 } else { 1 });
        let mut relations = choices.min_by_key(|found| found.iter().map(size).sum::<u32>()).unwrap_or_default();
        if relations.is_empty() && singular.is_empty() {
            relations.extend(
                curves
                    .into_iter()
                    .map(|(integral, level)| Relation::Implicit(integral, level))
                    .filter(holds)
                    .min_by_key(size),
            );
        }
        for relation in singular {
            relations.extend(Some(relation).filter(|relation| !relations.contains(relation)));
        }
        relations
    }

    /// The constant solutions and the envelopes that `relations` do not give for any value of `constant`.
    pub fn singular_solutions(&self, relations: &[Relation], constant: &Expr) -> Vec<Expr> {
        let (x, y) = (&self.axis.x, &self.jets[0]);
        let at_rest = self.residual.replace(&self.jets[1], &Expr::ZERO).checked().unwrap_or(Expr::ONE);
        let mut levels = attempt(ISOLATION_WORK, || candidates(&at_rest, y).found).unwrap_or_default();
        levels.retain(|level| !level.has(x));
        for envelope in attempt(ISOLATION_WORK, || self.envelopes()).unwrap_or_default() {
            levels.extend(Some(envelope).filter(|envelope| !levels.contains(envelope)));
        }
        levels.dedup();
        let is_given = |level: &Expr, relation: &Relation| match relation {
            Relation::Explicit(value) => roots(&(value - level), constant).found.iter().any(|fixed| !fixed.has(x)),
            Relation::Implicit(curve, _) if curve.has(constant) => {
                roots(&curve.replace(y, level), constant).found.iter().any(|fixed| !fixed.has(x))
            }
            Relation::Implicit(integral, _) => {
                integral.replace(y, level).checked().is_ok_and(|value| free_of(&value, x).is_some())
            }
        };
        let is_solution =
            |level: &Expr| self.check(&Relation::Explicit(level.clone()), &Conditions::default()) == Verdict::Agrees;
        levels.retain(|level| {
            !level.has(y)
                && !level.has_imaginary_unit()
                && is_solution(level)
                && !relations.iter().any(|relation| attempt(ISOLATION_WORK, || is_given(level, relation)) == Ok(true))
        });
        levels
    }
}

/// Whether two families differ in the sign of their constant only.
fn is_mirrored(first: &Relation, second: &Relation, constant: &Expr) -> bool {
    let (Relation::Explicit(first), Relation::Explicit(second)) = (first, second) else { return false };
    vanishes(&(first.replace(constant, &-constant) - second)).is_yes()
}

fn size(relation: &Relation) -> u32 {
    match relation {
        Relation::Explicit(value) => value.size(),
        Relation::Implicit(integral, level) => integral.size() + level.size(),
    }
}

/// The multiple of `integral` whose simplest term in y has the factor 1.
fn normalised(integral: &Expr, y: &Expr) -> Expr {
    let spread = distribute(integral, y);
    let terms = spread.terms().iter().filter(|term| term.has(y));
    let scale =
        terms.min_by_key(|term| term.size()).map_or(Expr::ONE, |term| Expr::from(term.split_coefficient().0.clone()));
    spread.map_terms(|term| term / &scale)
}

/// A power of e^integral, if y occurs in logarithms only. Its constant may then be zero or negative too.
fn without_logarithms(integral: &Expr, x: &Expr, y: &Expr) -> Option<Expr> {
    let sum = with_logarithms(integral);
    let weight = |term: &Expr| {
        Some(term.split_constant_factor(y))
            .filter(|(weight, log)| log.as_call(Function::Ln).is_some() && !weight.has(x))
    };
    let weights: Vec<_> =
        sum.terms().iter().filter(|term| term.has(y)).map(|term| Some(weight(term)?.0)).collect::<Option<_>>()?;
    let unit = common_measure(weights)?;
    Some(tidy(&exponential(&sum.map_terms(|term| tidy(&(term / &unit))))))
}
