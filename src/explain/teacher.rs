//! The search through a textbook's rules. A rule proposes a [`Plan`]; the teacher does the integrals that it leaves,
//! puts the results together, and checks the step.

use super::{parts, radicals, rational, substitution, table, trigonometric};
use crate::algebra::{distribute, with_simple_angles};
use crate::budget::{attempt, charge, remaining};
use crate::calculus::{Operation, Step};
use crate::expr::{Domain, Expr, Function, Kind};
use crate::integrate::{passes_check, prepare};

type Rule = fn(&mut Teacher, &Expr, &Expr) -> Option<Step>;

/// In the order in which a student is told to try them (Stewart, *Calculus*, "Strategy for Integration").
const RULES: [Rule; 19] = [
    linearity,
    table::basic_integral,
    substitution::visible_derivative,
    substitution::base_of_power,
    substitution::power_of_variable,
    trigonometric::product_of_powers,
    trigonometric::different_angles,
    rational::rational_function,
    joined_exponentials,
    parts::by_priority,
    multiply_out,
    radicals::quadratic,
    trigonometric::rational_in_one_ratio,
    trigonometric::in_sines_and_cosines,
    substitution::solved_for_variable,
    trigonometric::half_angle_substitution,
    trigonometric::products_to_sums,
    trigonometric::hyperbolic_as_exponentials,
    parts::integrated_denominator,
];

/// Nobody reads a longer chain of integrals that wait for one another. sin(x)^90 is within it.
const MAX_DEPTH: usize = 48;
/// The integrals that one search may look at. Most exercises take under ten.
const MAX_INTEGRALS: usize = 400;
/// The rules in one chain that may make an integrand longer, and so could undo one another without end.
const MAX_DETOURS: usize = 3;
/// The size of the largest integrand that is taken for an exercise.
const MAX_SIZE: u32 = 400;

/// The steps of a textbook for ∫f dx, if there are any. With `real`, ∫dx/x is ln|x|.
pub(super) fn teach(f: &Expr, x: &Expr, real: bool) -> Option<Step> {
    let is_scalar = f.commutes() && !matches!(f.kind(), Kind::Call(Function::List | Function::Equation, _));
    if !x.is_symbol() || !is_scalar || f.size() > MAX_SIZE || f.has_break() || f.has_pending() || f.has_huge_power() {
        return None;
    }
    let mut teacher = Teacher { real, pending: Vec::new(), failed: Vec::new(), integrals: 0, detours: 0 };
    let mut solution = attempt(remaining() / 3, || teacher.solve(&prepare(f, x), x)).ok()??;
    without_repetitions(&mut solution, &mut Vec::new());
    Some(solution)
}

/// Works each integral only where it first occurs.
fn without_repetitions(step: &mut Step, seen: &mut Vec<(Expr, Expr)>) {
    let equation = (step.operand.clone(), step.result.clone());
    if !step.steps.is_empty() && seen.contains(&equation) {
        *step = Step::new(Operation::Integral, "as above", &step.operand, &step.variable, &step.result);
    }
    step.steps.iter_mut().for_each(|next| without_repetitions(next, seen));
    seen.push(equation);
}

/// A step before its integrals are done. The fields are those of [`Step`].
#[derive(Default)]
pub(super) struct Plan {
    pub method: &'static str,
    pub choices: Vec<(Expr, Expr)>,
    pub working: Vec<(Expr, Expr)>,
    pub after: Expr,
    pub back: Vec<(Expr, Expr)>,
    pub steps: Vec<Step>,
}

impl Plan {
    pub(super) fn new(method: &'static str, after: Expr) -> Plan {
        Plan { method, after, ..Plan::default() }
    }

    /// Adds equations to the working, but for those that say nothing.
    pub(super) fn showing(mut self, equations: impl IntoIterator<Item = (Expr, Expr)>) -> Plan {
        for equation in equations {
            if equation.0 != equation.1 && !self.working.contains(&equation) {
                self.working.push(equation);
            }
        }
        self
    }
}

/// ∫f dx with its constant factor in front.
pub(super) fn integral(f: &Expr, x: &Expr) -> Expr {
    let (constant, varying) = f.split_constant_factor(x);
    constant * varying.integral(x)
}

/// The sum of the integrals of the terms.
pub(super) fn termwise(f: &Expr, x: &Expr) -> Expr {
    f.map_terms(|term| integral(term, x))
}

/// `f` with its constant factors multiplied into the sums that they stand before.
fn opened(f: &Expr, x: &Expr) -> Expr {
    f.map_terms(|term| match term.split_constant_factor(x) {
        (constant, sum) if sum.is_sum() => opened(&sum, x).map_terms(|term| &constant * term),
        _ => term.clone(),
    })
}

pub(super) struct Teacher {
    pub real: bool,
    /// The integrals being worked on, outermost first.
    pending: Vec<Expr>,
    failed: Vec<Expr>,
    integrals: usize,
    detours: usize,
}

impl Teacher {
    pub(super) fn solve(&mut self, f: &Expr, x: &Expr) -> Option<Step> {
        charge(1);
        let problem = f.integral(x);
        self.integrals += 1;
        let is_spent = self.pending.len() >= MAX_DEPTH || self.integrals > MAX_INTEGRALS || f.size() > MAX_SIZE;
        if is_spent || problem.is_undefined() || self.pending.contains(&problem) || self.failed.contains(&problem) {
            return None;
        }
        self.pending.push(problem);
        // The other rules take no constant factor.
        let is_bare = f.split_constant_factor(x).0.is_one();
        let step = RULES[..if is_bare { RULES.len() } else { 1 }].iter().find_map(|rule| rule(self, f, x));
        self.failed.extend(self.pending.pop().filter(|_| step.is_none()));
        step
    }

    /// A symbol that no integral in hand uses.
    pub(super) fn new_variable(&self) -> Expr {
        Expr::fresh_symbol(&self.pending.iter().collect::<Vec<_>>(), Domain::Plain)
    }

    /// The step that `plan` leads to, if its integrals can be done and the result passes the check.
    pub(super) fn follow(&mut self, f: &Expr, x: &Expr, plan: Plan) -> Option<Step> {
        let Plan { method, choices, working, after, mut back, mut steps } = plan;
        let mut results: Vec<(Expr, Expr)> = Vec::new();
        for integral in after.gather(|part| part.as_call(Function::Integral).map(|_| part.clone())) {
            // Parts may lead back to an integral in hand. That is an equation for it.
            let returns = method == "parts" && self.pending.contains(&integral);
            if !returns && results.iter().all(|(done, _)| *done != integral) {
                let step = self.solve(&integral.args()[0], &integral.args()[1])?;
                results.push((integral, step.result.clone()));
                steps.push(step);
            }
        }
        let mut combined = after.replace_all(&results);
        if !back.is_empty() {
            if combined.has_pending() {
                return None;
            }
            if back.iter().any(|(from, _)| from.has_wave()) {
                combined = with_simple_angles(&combined);
            }
            let mut used = Vec::new();
            combined = combined.rewrite_outermost(&mut |part| {
                let (from, to) = back.iter().find(|(from, _)| from == part)?;
                used.push(from.clone());
                Some(to.clone())
            });
            back.retain(|(from, _)| used.contains(from));
        }
        let combined = opened(&combined, x);
        let solved = self.solved_for(&f.integral(x), &combined, x)?;
        let step = Step::new(Operation::Integral, method, f, x, &combined).ending_in(&solved);
        passes_check(f, &solved, x).then_some(Step { choices, working, after, back, steps, ..step })
    }

    /// The value of `integral` from the equation `integral = value`.
    fn solved_for(&self, integral: &Expr, value: &Expr, x: &Expr) -> Option<Expr> {
        if !value.has(integral) {
            return Some(value.clone());
        }
        let unknown = self.new_variable();
        let (slope, rest) = value.replace(integral, &unknown).as_linear(&unknown)?;
        opened(&(rest / (1 - slope).simplified()), x).checked().ok()
    }

    /// [`Teacher::follow`] for a plan that may make the integrand longer.
    pub(super) fn detour(&mut self, f: &Expr, x: &Expr, plan: Plan) -> Option<Step> {
        if self.detours >= MAX_DETOURS {
            return None;
        }
        self.detours += 1;
        let step = self.follow(f, x, plan);
        self.detours -= 1;
        step
    }
}

fn linearity(teacher: &mut Teacher, f: &Expr, x: &Expr) -> Option<Step> {
    let plan = match () {
        () if !f.has(x) => return Some(Step::new(Operation::Integral, "constant", f, x, &(f * x))),
        () if f.is_sum() => Plan::new("sum rule", termwise(f, x)),
        () if !f.split_constant_factor(x).0.is_one() => Plan::new("constant factor", integral(f, x)),
        () => return None,
    };
    teacher.follow(f, x, plan)
}

/// 2^x·3^x = 6^x.
fn joined_exponentials(teacher: &mut Teacher, f: &Expr, x: &Expr) -> Option<Step> {
    let rate = |factor: &Expr| {
        factor.as_power().1.as_linear(x).filter(|_| factor.as_power().0.is_positive() && !factor.as_power().0.has(x))
    };
    let exponentials: Vec<_> = f.factors().iter().filter_map(|factor| Some((factor, rate(factor)?))).collect();
    if exponentials.len() < 2 {
        return None;
    }
    let product = Expr::product(exponentials.iter().map(|(factor, _)| (*factor).clone()));
    let base = Expr::product(exponentials.iter().map(|(factor, (slope, _))| factor.as_power().0.pow(slope)));
    let joined = product.replace(x, &Expr::ZERO) * base.pow(x);
    teacher.follow(f, x, Plan::new("identity", integral(&(f / &product * &joined), x)).showing([(product, joined)]))
}

fn multiply_out(teacher: &mut Teacher, f: &Expr, x: &Expr) -> Option<Step> {
    let is_high = |factor: &Expr| factor.as_power().0.is_sum() && factor.as_power().1.as_i64() > Some(MAX_DEPTH as i64);
    let sum = (!f.factors().iter().any(is_high)).then(|| distribute(f, x)).filter(|sum| sum != f)?;
    teacher.follow(f, x, Plan::new("multiply out", termwise(&sum, x)))
}
