//! Which methods are tried on an integrand, in which order and on how much work; and the check of the answer.

use super::context::{UserRule, user_rule};
use super::features::*;
use super::steps::{Record, integral};
use super::{Antiderivative, Options, Outcome, unevaluated};
use super::{
    derivative_divides, linearity, parts, rational, reduction, substitution, table, tidy, trigonometric, waves,
};
use super::{kinks, oscillatory, polylogarithm, special, winding};
use crate::algebra::{ZeroTest, zero_test};
use crate::budget::{abandon, attempt, remaining};
use crate::error::Error;
use crate::expr::{Expr, Function};
use crate::numeric::{Verdict, check_antiderivative};

/// The longest chain of integrals that wait for one another.
const MAX_DEPTH: usize = 24;

/// A sum of more terms is done in portions, each of which stays in the processor's cache from its search to its check.
const LONG_SUM: usize = 256;
const PORTION: usize = 32;

/// Takes an integrand and its variable to an antiderivative.
pub(super) type Run = fn(&mut Integrator, &Expr, &Expr) -> Option<Expr>;

/// A way to integrate. It gets an integrand without a constant factor, and may hand simpler integrals back.
struct Method {
    name: &'static str,
    /// The integrand must have one of these features, and none outside `allows`.
    needs: Features,
    allows: Features,
    run: Run,
    /// Whether it may multiply a power out, and so cannot take a huge exponent.
    expands: bool,
}

impl Method {
    const fn without_algebra(self) -> Method {
        Method { expands: false, ..self }
    }
}

const fn method(name: &'static str, needs: Features, allows: Features, run: Run) -> Method {
    Method { name, needs, allows, run, expands: true }
}

/// Cheap and specific methods come first; the first that succeeds gives the answer.
#[rustfmt::skip]
static METHODS: &[Method] = &[
    method("declared rule", ANY, ANY, user_rule).without_algebra(),
    method("table", ANY, ANY, table::linear_argument).without_algebra(),
    method("rewriting", PERIODIC.or(KERNEL), ANY, linearity::regrouped).without_algebra(),
    method("sum", ANY, ANY, linearity::termwise).without_algebra(),
    method("substitution", ANY, ANY, derivative_divides::visible).without_algebra(),
    method("rewriting", SPECIAL, ANY, special::rewritten),
    method("rewriting", INVERSE, ANY, |it, f, x| substitution::algebraic_form(it, f, x, false)),
    method("piecewise constant factor", LOGARITHM.or(INVERSE), ANY, substitution::piecewise_linear),
    method("piecewise constant factor", INVERSE, ANY, substitution::matching_radical),
    method("substitution", BARE.or(PERIODIC), ANY, substitution::power_of_variable),
    method("partial fractions", BARE, BARE, rational::integrate),
    method("substitution", RADICAL, ALGEBRAIC, substitution::nested_linear_root),
    method("parts", EXPONENTIAL.or(CIRCULAR), BARE.or(EXPONENTIAL).or(CIRCULAR), waves::polynomial_times_wave),
    method("reduction", ANY, ALGEBRAIC.or(EXPONENTIAL), reduction::integrate),
    method("special functions", SPECIAL, ALGEBRAIC.or(SPECIAL), special::power_times_gamma),
    method("substitution", RADICAL, ANY.without(UNKNOWN), substitution::logarithmic_argument),
    method("parts", SPECIAL, ANY, special::polynomial_times_ladder),
    method("parts", KERNEL, ANY, parts::polynomial_in_kernels),
    method("trigonometric", CIRCULAR, ANY.without(BARE), trigonometric::integrate),
    method("substitution", EXPONENTIAL.or(HYPERBOLIC), ANY.without(BARE), substitution::exponential),
    method("polylogarithms", LOGARITHM.or(INVERSE), ANY, polylogarithm::rational_times_logarithm),
    method("series", SPECIAL, ANY, special::hypergeometric_series),
    method("substitution", LOGARITHM.or(SPECIAL), ANY, substitution::logarithm),
    method("rewriting", LOGARITHM, ANY, substitution::exponential_of_logarithm),
    method("substitution", INVERSE, ANY, substitution::inverse_function),
    method("substitution", INVERSE, ANY, substitution::half_angle),
    method("rewriting", INVERSE, ANY, |it, f, x| substitution::algebraic_form(it, f, x, true)),
    method("substitution", PERIODIC.or(KERNEL), ANY, substitution::shift),
    method("substitution", PERIODIC, ANY, substitution::reciprocal),
    method("reduction", CIRCULAR, ALGEBRAIC.or(PERIODIC), oscillatory::integrate),
    method("rewriting", CIRCULAR, ALGEBRAIC.or(PERIODIC), polylogarithm::with_laurent_polynomial),
    method("polylogarithms", PERIODIC, ALGEBRAIC.or(PERIODIC), polylogarithm::polynomial_times_periodic),
    method("parts", LOGARITHM.or(INVERSE), ALGEBRAIC.or(LOGARITHM).or(INVERSE), parts::differentiate_kernel),
    method("piecewise constant factor", RADICAL, ANY, substitution::perfect_power),
    method("series", PERIODIC, PERIODIC.or(RADICAL), polylogarithm::incommensurate_power),
    method("piecewise constant factor", RADICAL.or(PIECEWISE), ANY, substitution::piecewise_constant),
    method("substitution", RADICAL, ANY, substitution::linear_root),
    method("Euler's substitution", RADICAL, ANY, substitution::quadratic_root),
    method("substitution", ANY.without(BARE), ANY, derivative_divides::general),
    // Terms with hypergeometric integrals may have an elementary sum.
    method("the Risch-Norman ansatz", EXPONENTIAL, PERIODIC, super::risch::ansatz),
    method("expansion", ANY.without(BARE), ANY, linearity::expanded),
    method("parts", BARE, ANY, parts::differentiate_polynomial),
    // Risch's algorithm goes through complex exponentials, so the ansatz has shorter answers with sines.
    method("the Risch-Norman ansatz", TRIGONOMETRIC, ANY.without(PIECEWISE), super::risch::ansatz),
    method("Risch's algorithm", ANY.without(ALGEBRAIC), ANY.without(PIECEWISE.or(UNKNOWN)), super::risch::integrate),
    method("the Risch-Norman ansatz", ANY.without(BARE), ANY.without(PIECEWISE.or(TRIGONOMETRIC)), super::risch::ansatz),
    method("rewriting", CIRCULAR, ALGEBRAIC.or(PERIODIC), oscillatory::by_exponentials),
    method("series", PERIODIC, PERIODIC.or(RADICAL), polylogarithm::exponential_times_periodic),
];

/// The state of one integration.
pub(super) struct Integrator {
    pub options: Options,
    /// Set by a method that proves the integrand of the whole call to have no elementary antiderivative.
    pub proved_non_elementary: bool,
    pub rules: Vec<UserRule>,
    /// The integrands being worked on, outermost first, with their variables.
    pending: Vec<(Expr, Expr)>,
    pub failed: Vec<(Expr, Expr)>,
    /// Every integral that was asked for, if this is a helper that works ahead on another thread.
    pub asked: Option<Vec<(Expr, Expr)>>,
    /// Whether every step is checked, not only the answer. That is the second try after a rejection.
    careful: bool,
    pub starved: bool,
    /// Whether arctangents of tangents in the answer are made continuous.
    pub joins_arctangents: bool,
    pub record: Option<Record>,
}

impl Integrator {
    pub(super) fn new(options: Options) -> Integrator {
        let (pending, failed) = (Vec::new(), Vec::new());
        Integrator {
            options,
            proved_non_elementary: false,
            pending,
            failed,
            asked: None,
            careful: false,
            starved: false,
            joins_arctangents: true,
            record: None,
            rules: Vec::new(),
        }
    }

    /// A serial copy that can work ahead on another thread; none while steps are recorded.
    pub(super) fn helper(&self) -> Option<Integrator> {
        let (pending, failed, asked) = (self.pending.clone(), self.failed.clone(), Some(Vec::new()));
        let (rules, careful, joins_arctangents) = (self.rules.clone(), self.careful, self.joins_arctangents);
        let fresh = Integrator::new(Options { threads: 0, ..self.options });
        self.record.is_none().then_some(Integrator {
            pending,
            failed,
            asked,
            rules,
            careful,
            joins_arctangents,
            ..fresh
        })
    }

    /// The checked and tidied answer, or the terms that can be done and an unevaluated rest.
    pub(super) fn solve(&mut self, f: &Expr, x: &Expr) -> Antiderivative {
        (self.proved_non_elementary, self.starved) = (false, false);
        if let Some(value) = self.in_portions(f, x) {
            return Antiderivative { value, outcome: Outcome::Solved };
        }
        let exact = tidy::prepare(f, x);
        // Rounding can ruin an answer whose terms cancel; that one stays exact.
        let finish = |exact: &Expr, answer: Expr| {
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
            let exact = tidy::prepare(term, x);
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
        let answers = self.each(|it, portion, x| it.checked(&tidy::prepare(portion, x), x), &portions, x);
        (self.proved_non_elementary, self.starved) = (false, false);
        answers.into_iter().collect::<Option<Vec<_>>>().map(Expr::sum)
    }

    fn checked(&mut self, f: &Expr, x: &Expr) -> Option<Expr> {
        for careful in [false, true] {
            self.careful = careful;
            let (answer, record) = self.aside(|it| it.integrate(f, x));
            let tidy = |answer: &Expr| tidy::tidy(answer, x, self.options.real);
            let answer = tidy(&kinks::without_jumps(f, answer?, x));
            let unwound =
                self.joins_arctangents.then(|| winding::unwound(&answer, x)).filter(|new| !new.is_same(&answer));
            let answer = unwound.as_ref().map_or(answer, tidy);
            if passes_check(f, &answer, x) {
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
                it.reduces_to(|| &constant * integral(&varying, x));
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
        let fits = |method: &&Method| {
            features.any_of(method.needs) && features.within(method.allows) && !(is_huge && method.expands)
        };
        self.pending.push(problem);
        let answer =
            METHODS.iter().filter(fits).find_map(|method| self.step(method.name, f, x, |it| it.apply(method, f, x)));
        self.failed.extend(self.pending.pop().filter(|_| answer.is_none()));
        answer
    }

    /// Runs a method on half of the work that is left, so that one that fails slowly leaves room for the next.
    fn apply(&mut self, method: &Method, f: &Expr, x: &Expr) -> Option<Expr> {
        let depth = self.depth();
        let share = if depth == 1 { remaining() / 2 } else { remaining() - remaining() / 8 };
        let outcome = attempt(share, || {
            let answer = (method.run)(self, f, x)?.checked().ok()?;
            let refused = self.options.elementary && answer.calls(|g| g.is_special() && !f.calls(|h| h == g));
            let wrong = self.careful && !f.calls(|g| g == Function::Branch) && !passes_check(f, &answer, x);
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
    f.any(&mut |part| is_huge(part.as_power().1) && part.has(x))
}

fn passes_check(f: &Expr, answer: &Expr, x: &Expr) -> bool {
    !answer.is_undefined()
        && !answer.calls(|function| function == Function::Branch)
        && check_antiderivative(f, answer, x) == Verdict::Agrees
}
