//! Which methods are tried on an integrand, in which order and on how much work; and the check of the answer.

mod breaks;
mod context;
#[rustfmt::skip]
mod order;
mod parallel;
mod steps;

use super::finish::{finished, passes_check, prepare};
use super::methods::features::{CASES, Features, PIECEWISE};
use super::methods::{Form, Method};
use super::{Antiderivative, Options, Outcome, unevaluated};
use crate::budget::{abandon, attempt, remaining};
use crate::decide::{ZeroTest, zero_test};
use crate::error::Error;
use crate::expr::Expr;
use crate::integrate::finish::tidy;
pub use context::Context;
pub(crate) use context::DECLARED_RULE_LABEL;
use context::UserRule;
pub use parallel::integrate_batch;
use steps::Record;

/// The longest chain of integrals that wait for one another.
const MAX_DEPTH: usize = 24;

/// A sum of more terms is done in portions, each of which stays in the processor's cache from its search to its check.
const LONG_SUM: usize = 256;
const PORTION: usize = 32;

/// What is asked of an answer where the integrand is bounded.
#[derive(Clone, Copy, Default, PartialEq, Eq)]
pub(super) enum Continuity {
    /// The caller finds the jumps itself.
    Ignored,
    /// The jumps that are found are removed.
    #[default]
    Sought,
    Proved,
}

/// The state of one integration.
#[derive(Default)]
pub(super) struct Integrator {
    pub options: Options,
    /// Set by a method that proves the integrand of the whole call to have no elementary antiderivative.
    pub proved_non_elementary: bool,
    rules: Vec<UserRule>,
    /// The integrands being worked on, outermost first, with their variables.
    pending: Vec<(Expr, Expr)>,
    pub failed: Vec<(Expr, Expr)>,
    /// Every integral that was asked for, if this is a helper that works ahead on another thread.
    pub asked: Option<Vec<(Expr, Expr)>>,
    /// Whether every step is checked, not only the answer. That is the second try after a rejection.
    careful: bool,
    pub starved: bool,
    pub continuity: Continuity,
    /// Whether `abs` and `sign` are integrated piece by piece, as `cases` and `floor` always are.
    pub splits_kinks: bool,
    record: Option<Record>,
}

impl Integrator {
    pub(super) fn new(options: Options) -> Integrator {
        Integrator { options, ..Integrator::default() }
    }

    /// A serial copy that can work ahead on another thread; none while steps are recorded.
    pub(super) fn helper(&self) -> Option<Integrator> {
        let (pending, failed, asked) = (self.pending.clone(), self.failed.clone(), Some(Vec::new()));
        let (options, rules) = (Options { threads: 0, ..self.options }, self.rules.clone());
        let helper = Integrator { options, pending, failed, asked, rules, record: None, ..*self };
        self.record.is_none().then_some(Integrator { starved: false, ..helper })
    }

    /// The checked and tidied answer, or the terms that can be done and an unevaluated rest.
    pub(super) fn solve(&mut self, f: &Expr, x: &Expr) -> Antiderivative {
        (self.proved_non_elementary, self.starved) = (false, false);
        if let Some(value) = self.in_portions(f, x) {
            return Antiderivative { value, outcome: Outcome::Solved };
        }
        let exact = prepare(f, x);
        // Rounding can ruin an answer whose terms cancel; that one stays exact.
        let finish = |exact: &Expr, answer: Expr| {
            let answer = breaks::in_kind(f, answer, x);
            f.has_float()
                .then(|| answer.in_doubles())
                .filter(|rounded| passes_check(exact, rounded, x))
                .unwrap_or(answer)
        };
        if let Some(answer) = self.checked(&exact, x) {
            return Antiderivative { value: finish(&exact, answer), outcome: Outcome::Solved };
        }
        if has_huge_exponent(&exact, x) {
            abandon(Error::TooLarge("an exponent of the integrand is above 32767"));
        }
        let outcome = match (self.proved_non_elementary, self.starved) {
            (true, _) if zero_test(&exact.split_constant_factor(x).0) == Ok(ZeroTest::NonZero) => {
                Outcome::NonElementary
            }
            (_, true) => Outcome::OutOfBudget,
            _ => Outcome::NotFound,
        };
        let value = f.map_terms(|term| {
            let exact = prepare(term, x);
            let answer = if f.is_sum() { self.checked(&exact, x) } else { None };
            answer.map_or_else(|| unevaluated(term, x), |answer| finish(&exact, answer))
        });
        Antiderivative { value, outcome }
    }

    /// The sum of the checked answers to the portions of a long sum. A portion is checked only where it is real, so
    /// each has to be real everywhere.
    fn in_portions(&mut self, f: &Expr, x: &Expr) -> Option<Expr> {
        if f.terms().len() <= LONG_SUM || f.has_float() || self.is_recording() {
            return None;
        }
        let portion = |terms: &[Expr]| Some(Expr::ordered_sum(terms.into())).filter(Expr::is_real);
        let portions: Vec<Expr> = f.terms().chunks(PORTION).map(portion).collect::<Option<_>>()?;
        let answers = self.each(|it, portion, x| it.checked(&prepare(portion, x), x), &portions, x);
        (self.proved_non_elementary, self.starved) = (false, false);
        answers.into_iter().collect::<Option<Vec<_>>>().map(Expr::sum)
    }

    /// The finished answer by the methods as they stand.
    fn finished(&mut self, f: &Expr, x: &Expr) -> Option<Expr> {
        for careful in [false, true] {
            self.careful = careful;
            let (answer, record) = self.aside(|it| it.integrate(f, x));
            if let Some(answer) = finished(f, answer?, x, self.options.real, self.continuity != Continuity::Ignored) {
                self.adopt(record);
                return Some(answer);
            }
        }
        None
    }

    /// The number of integrals that wait for the current one, itself included.
    pub(super) fn depth(&self) -> usize {
        self.pending.len()
    }

    /// An antiderivative of `f`, unchecked and untidied. This is how a method hands back a simpler integral.
    pub(super) fn integrate(&mut self, f: &Expr, x: &Expr) -> Option<Expr> {
        if !f.has(x) {
            return (f * x).checked().ok();
        }
        let (constant, varying) = f.split_constant_factor(x);
        if !constant.is_one() {
            return self.step("constant factor", f, x, |it| {
                it.reduces_to(|| &constant * varying.integral(x));
                it.integrate(&varying, x).map(|answer| &constant * answer)
            });
        }
        let problem = (f.clone(), x.clone());
        if let Some(asked) = &mut self.asked {
            asked.push(problem.clone());
        }
        if self.pending.contains(&problem) || self.failed.contains(&problem) {
            return None;
        }
        if self.depth() >= MAX_DEPTH {
            self.starved = true;
            return None;
        }
        let (features, is_huge) = (Features::of(f, x), has_huge_exponent(f, x));
        let breaks = if self.splits_kinks { CASES.or(PIECEWISE) } else { CASES };
        let form = Form::of(f);
        let fits = |method: &&Method| {
            features.any_of(method.needs)
                && method.form.is_none_or(|only| only == form)
                && features.within(method.allows)
                && (method.takes_cases || !features.any_of(breaks))
                && !(is_huge && method.expands)
        };
        self.pending.push(problem);
        let declared = (!self.rules.is_empty()).then_some(&context::DECLARED_RULE);
        let answer = declared
            .into_iter()
            .chain(order::STAGES.into_iter().flatten())
            .filter(fits)
            .find_map(|method| self.step(method.label, f, x, |it| it.apply(method, f, x)));
        self.failed.extend(self.pending.pop().filter(|_| answer.is_none()));
        answer
    }

    /// [`Integrator::integrate`], tidied.
    pub(super) fn tidied(&mut self, f: &Expr, x: &Expr) -> Option<Expr> {
        self.integrate(f, x).map(|answer| tidy(&answer, x, false))
    }

    /// Runs a method on half of the work that is left, so that one that fails slowly leaves room for the next.
    fn apply(&mut self, method: &Method, f: &Expr, x: &Expr) -> Option<Expr> {
        let depth = self.depth();
        let share = if depth == 1 { remaining() / 2 } else { remaining() - remaining() / 8 };
        let outcome = attempt(share, || {
            let answer = (method.run)(self, f, x)?.checked().ok()?;
            let refused = self.options.elementary && answer.calls(|g| g.is_special() && !f.calls(|h| h == g));
            let wrong = self.careful && !f.has_branch() && !passes_check(f, &answer, x);
            (!refused && !wrong).then_some(answer)
        });
        self.pending.truncate(depth);
        self.starved |= outcome == Err(Error::OutOfBudget);
        outcome.ok().flatten()
    }
}

/// Whether a power is beyond the degree of any polynomial.
fn has_huge_exponent(f: &Expr, x: &Expr) -> bool {
    let is_huge = |exponent: &Expr| exponent.as_number().is_some_and(|n| n.to_f64().abs() > f64::from(i16::MAX));
    f.has_huge_power() && f.any(&mut |part| is_huge(part.as_power().1) && part.has(x))
}
