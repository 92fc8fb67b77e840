//! Questions about the shape of an expression.

use std::slice::from_ref;

use super::node::{Head, flag};
use super::{Args, Expr, Function, Kind};
use crate::budget::charge;
use crate::number::{Number, Rational};

static ONE: Expr = Expr::ONE;
static NUMBER_ONE: Number = Number::ONE;

impl Expr {
    #[inline]
    pub(crate) fn as_rational(&self) -> Option<&Rational> {
        match self.as_number()? {
            Number::Exact(value) => Some(value),
            Number::Float(_) => None,
        }
    }

    #[inline]
    pub(crate) fn as_i64(&self) -> Option<i64> {
        self.as_rational()?.to_i64()
    }

    /// The function and its argument, for a call with one argument.
    #[inline]
    pub(crate) fn as_unary(&self) -> Option<(Function, &Expr)> {
        match (self.head(), self.args()) {
            (Some(Head::Call(function)), [argument]) => Some((*function, argument)),
            _ => None,
        }
    }

    /// The arguments, for a call of `function`.
    #[inline]
    pub(crate) fn as_call(&self, function: Function) -> Option<&[Expr]> {
        match self.head() {
            Some(Head::Call(called)) if *called == function => Some(self.args()),
            _ => None,
        }
    }

    /// Whether this is the number 0. For more, see [`zero_test`](crate::zero_test).
    #[inline]
    pub fn is_zero(&self) -> bool {
        self.as_number().is_some_and(Number::is_zero)
    }

    #[inline]
    pub(crate) fn is_one(&self) -> bool {
        self.as_number().is_some_and(Number::is_one)
    }

    /// Whether this is a symbol without arguments.
    #[inline]
    pub(crate) fn is_symbol(&self) -> bool {
        matches!(self.head(), Some(Head::Symbol(_))) && self.args().is_empty()
    }

    #[inline]
    pub(crate) fn is_sum(&self) -> bool {
        matches!(self.head(), Some(Head::Sum))
    }

    pub(crate) fn is_undefined(&self) -> bool {
        self.has_flag(flag::UNDEFINED)
    }

    pub(crate) fn has_float(&self) -> bool {
        self.has_flag(flag::FLOAT)
    }

    pub(crate) fn has_imaginary_unit(&self) -> bool {
        self.has_flag(flag::IMAGINARY)
    }

    pub(crate) fn has_complex_symbol(&self) -> bool {
        self.has_flag(flag::COMPLEX_SYMBOL)
    }

    /// Whether it holds `i` or a complex symbol.
    pub(crate) fn is_written_complex(&self) -> bool {
        self.has_flag(flag::IMAGINARY | flag::COMPLEX_SYMBOL)
    }

    pub(crate) fn has_infinity(&self) -> bool {
        self.has_flag(flag::INFINITY)
    }

    /// 1 for `Inf`, -1 for `-Inf`, otherwise 0.
    pub(crate) fn infinite_sign(&self) -> i64 {
        match self.split_coefficient() {
            (sign, [unit]) if *unit == Expr::INFINITY => 1 - 2 * i64::from(sign.is_negative()),
            _ => 0,
        }
    }

    pub(crate) fn has_call(&self) -> bool {
        self.has_flag(flag::CALL)
    }

    /// Whether a function with a kink, a jump or an impulse occurs, or a condition.
    pub(crate) fn has_break(&self) -> bool {
        self.has_flag(flag::BREAK)
    }

    /// Whether a circular or hyperbolic function occurs.
    pub(crate) fn has_wave(&self) -> bool {
        self.has_flag(flag::WAVE)
    }

    /// Whether an unevaluated derivative, integral or limit occurs.
    pub(crate) fn has_pending(&self) -> bool {
        self.has_flag(flag::PENDING)
    }

    /// Whether a power is beyond the degree of any polynomial.
    pub(crate) fn has_huge_power(&self) -> bool {
        self.has_flag(flag::HUGE_POWER)
    }

    pub(crate) fn has_branch(&self) -> bool {
        self.has_flag(flag::BRANCH)
    }

    /// Whether [`expand`](crate::expand) would leave the expression as it is. Takes constant time.
    #[inline]
    pub fn is_expanded(&self) -> bool {
        !self.has_flag(flag::UNEXPANDED)
    }

    /// False if a non-commuting symbol or a matrix occurs.
    pub(crate) fn commutes(&self) -> bool {
        !self.has_flag(flag::NON_COMMUTING)
    }

    /// The terms of a sum; anything else is its own only term.
    #[inline]
    pub(crate) fn terms(&self) -> &[Expr] {
        if self.is_sum() { self.args() } else { from_ref(self) }
    }

    /// The sum of the images of the terms.
    pub(crate) fn map_terms(&self, mut transform: impl FnMut(&Expr) -> Expr) -> Expr {
        if self.is_sum() { self.map(transform) } else { transform(self) }
    }

    /// The factors of a product, its coefficient too; anything else is its own only factor.
    #[inline]
    pub(crate) fn factors(&self) -> &[Expr] {
        if matches!(self.head(), Some(Head::Product)) { self.args() } else { from_ref(self) }
    }

    /// The numeric coefficient and the other factors.
    #[inline]
    pub(crate) fn split_coefficient(&self) -> (&Number, &[Expr]) {
        match self.factors() {
            [first, rest @ ..] if let Some(number) = first.as_number() => (number, rest),
            factors => (&NUMBER_ONE, factors),
        }
    }

    /// Base and exponent; anything but a power has the exponent 1.
    #[inline]
    pub(crate) fn as_power(&self) -> (&Expr, &Expr) {
        match (self.head(), self.args()) {
            (Some(Head::Power), [base, exponent]) => (base, exponent),
            _ => (self, &ONE),
        }
    }

    /// (c, g) with self = c·g, where c collects the factors that are free of `x`.
    pub(crate) fn split_constant_factor(&self, x: &Expr) -> (Expr, Expr) {
        if self.factors().iter().all(|factor| factor.has(x)) {
            return (Expr::ONE, self.clone());
        }
        if let (number, varying @ [_, ..]) = self.split_coefficient()
            && varying.iter().all(|factor| factor.has(x))
        {
            return (number.clone().into(), Expr::with_coefficient(Number::ONE, varying));
        }
        let (varying, constant) = Args::partition(self.factors(), &|factor| factor.has(x));
        (Expr::ordered_product(constant), Expr::ordered_product(varying))
    }

    /// (c, g) with self = c + g, where c collects the terms that are free of `x`.
    pub(crate) fn split_constant_term(&self, x: &Expr) -> (Expr, Expr) {
        if self.terms().iter().all(|term| term.has(x)) {
            return (Expr::ZERO, self.clone());
        }
        let (varying, constant) = Args::partition(self.terms(), &|term| term.has(x));
        (Expr::ordered_sum(constant), Expr::ordered_sum(varying))
    }

    /// (a, b) with self = a·x + b, if that is visible without multiplying sums that both hold `x`.
    pub(crate) fn as_linear(&self, x: &Expr) -> Option<(Expr, Expr)> {
        if !self.has(x) {
            return Some((Expr::ZERO, self.clone()));
        }
        match self.kind() {
            _ if self == x => Some((Expr::ONE, Expr::ZERO)),
            _ if self.shallow().is_err() => None,
            Kind::Sum(terms) => {
                let (slopes, offsets): (Args, Args) = terms.iter().map(|t| t.as_linear(x)).collect::<Option<_>>()?;
                Some((Expr::sum(slopes), Expr::sum(offsets)))
            }
            Kind::Product(factors) if factors.iter().filter(|factor| factor.has(x)).count() == 1 => {
                let (slope, offset) = factors.iter().find(|factor| factor.has(x))?.as_linear(x)?;
                let scale = self.split_constant_factor(x).0;
                Some((&scale * slope, scale * offset))
            }
            _ => None,
        }
    }

    /// Whether the text would begin with a minus sign. True for exactly one of u and -u, unless u is 0.
    pub(crate) fn looks_negative(&self) -> bool {
        self.terms()[0].split_coefficient().0.is_negative() && !(self.is_sum() && self.stays_nested())
    }

    /// Whether the numeric value follows from those of the arguments, as that of an integral or of `y[x]` does not.
    pub(crate) fn is_computed_from_arguments(&self) -> bool {
        match self.kind() {
            Kind::Symbol(..) => self.declaration().is_some_and(|(_, declared)| declared.value.is_some()),
            Kind::Call(function, _) => {
                !function.is_pending() && !matches!(function, Function::RootSum | Function::RootOf | Function::Dirac)
            }
            _ => true,
        }
    }

    /// Whether this is a part of a call that has no value of its own.
    pub(crate) fn is_condition_or_list(&self) -> bool {
        matches!(self.kind(), Kind::Call(function, _) if function.is_condition() || function == Function::List)
    }

    /// Whether `test` holds for any subexpression, outermost first. In a graph it sees a shared one only once.
    pub(crate) fn any(&self, test: &mut dyn FnMut(&Expr) -> bool) -> bool {
        if self.size() > 64 {
            if self.is_graph() {
                return self.any_distinct(&Expr::args, test);
            }
            charge(self.args().len() as u64);
        }
        test(self) || self.args().iter().any(|arg| arg.any(test))
    }

    /// All that `find` gives for the subexpressions, outermost first.
    pub(crate) fn gather<T, I: IntoIterator<Item = T>>(&self, mut find: impl FnMut(&Expr) -> I) -> Vec<T> {
        let mut found = Vec::new();
        self.any(&mut |part| {
            found.extend(find(part));
            false
        });
        found
    }

    /// The length of the longest rational number.
    pub(crate) fn number_bits(&self) -> u64 {
        self.gather(|part| part.as_rational().map(Rational::bits)).into_iter().max().unwrap_or(0)
    }

    /// Whether a function that passes `test` is called anywhere.
    pub(crate) fn calls(&self, test: impl Fn(Function) -> bool) -> bool {
        self.has_call() && self.any(&mut |part| matches!(part.kind(), Kind::Call(function, _) if test(function)))
    }
}
