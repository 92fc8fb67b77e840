//! Tells whether putting doubles into a formula loses digits, and gives the result if that is a plain double.
//!
//! One walk bounds the rounding errors that the constructors would make. A symbol that stays gets a sample value, so
//! that a formula shows its cancellation even if that happens only after a later substitution.

use smallvec::SmallVec;

use super::Rule;
use crate::expr::{Approximation, Constant, Expr, Function, Kind};
use crate::number::scramble;

/// The relative error that any part of the formula may have.
const TOLERANCE: f64 = 1e-12;

/// What arithmetic in doubles makes of a substitution.
pub(super) enum Outlook {
    /// It keeps the digits, or is not needed.
    Accurate,
    /// The same, and the result is this double, after so many replacements.
    Number(f64, u64),
    MayLoseDigits,
}

/// Digits are at stake only if the rules put values for symbols, and doubles are involved.
pub(super) fn outlook(f: &Expr, rules: &[Rule]) -> Outlook {
    let is_plain = |rule: &Rule| rule.from.is_symbol() && rule.wildcards.is_empty() && !rule.to.has_infinity();
    let has_doubles = f.has_float() || rules.iter().any(|rule| rule.to.has_float());
    if !has_doubles || f.has_infinity() || !rules.iter().all(is_plain) {
        return Outlook::Accurate;
    }
    let mut walk = Walk { keeps_form: rules.iter().any(|rule| rule.to.as_number().is_none()), ..Walk::default() };
    match walk.value(f, rules) {
        None => Outlook::MayLoseDigits,
        Some(_) if walk.keeps_form || walk.doubles == 0 || walk.replacements == 0 => Outlook::Accurate,
        Some(found) => Outlook::Number(found.value, walk.replacements),
    }
}

#[derive(Default)]
struct Walk {
    /// How many doubles have been met.
    doubles: usize,
    /// How many parts have got a sample value.
    unknowns: usize,
    replacements: u64,
    /// Whether the constructors may leave something other than a double, as they do of π, sqrt(2) and 0.0·y.
    keeps_form: bool,
}

impl Walk {
    /// The value of `f` after the rules; `None` if digits are lost.
    fn value(&mut self, f: &Expr, rules: &[Rule]) -> Option<Approximation> {
        let (unknowns, doubles) = (self.unknowns, self.doubles);
        let value = match f.kind() {
            Kind::Number(number) => {
                self.doubles += usize::from(f.has_float());
                return Some(number.into());
            }
            Kind::Symbol(_, []) if let Some(k) = rules.iter().position(|rule| rule.from == *f) => {
                self.replacements += 1;
                return self.value(&rules[k].to, &rules[k + 1..]);
            }
            Kind::Sum(terms) => return self.sum(terms, rules),
            // These deal with doubles themselves.
            Kind::Call(Function::Integral | Function::DefiniteIntegral | Function::Limit, _) => {
                return Some(self.sample(f));
            }
            Kind::Call(function, _) if function <= Function::AppellF1 => self.operation(f, rules)?,
            Kind::Product(_) | Kind::Power(..) | Kind::Constant(Constant::E | Constant::Pi) => {
                self.operation(f, rules)?
            }
            _ => {
                f.args().iter().try_for_each(|arg| self.value(arg, rules).map(drop))?;
                return Some(self.sample(f));
            }
        };
        self.keeps_form |= value.is_none_or(|found| found.value == 0.0 || found.value == 1.0)
            || match f.kind() {
                Kind::Product(_) => false,
                Kind::Power(_, exponent) if exponent.as_i64().is_some() => false,
                _ => self.doubles == doubles,
            };
        let is_untouched = self.unknowns > unknowns && self.doubles == doubles;
        value.filter(|value| value.is_within(TOLERANCE)).or_else(|| is_untouched.then(|| self.sample(f)))
    }

    /// `None` if an argument loses digits; otherwise the value, if doubles have one.
    fn operation(&mut self, f: &Expr, rules: &[Rule]) -> Option<Option<Approximation>> {
        if let Kind::Power(base, exponent) = f.kind() {
            return Some(self.value(base, rules)?.pow(self.value(exponent, rules)?));
        }
        let mut values: SmallVec<[Approximation; 4]> = SmallVec::new();
        for arg in f.args() {
            values.push(self.value(arg, rules)?);
        }
        let mut values = values.iter().copied();
        Some(f.approximation_from(&mut |_| values.next()))
    }

    /// The terms that will merge must keep their digits, and so must the whole.
    fn sum(&mut self, terms: &[Expr], rules: &[Rule]) -> Option<Approximation> {
        let mut parts: SmallVec<[(u64, Approximation); 8]> = SmallVec::new();
        for term in terms {
            let (mut monomial, mut product) = (0u64, None::<Approximation>);
            for factor in term.factors() {
                let before = self.unknowns;
                let value = self.value(factor, rules)?;
                monomial =
                    monomial.wrapping_add(if self.unknowns > before { scramble(factor.hash_value()) } else { 0 });
                product = Some(product.map_or(value, |product| product.times(value)));
            }
            self.keeps_form |= product?.value == 0.0;
            parts.push((monomial, product?));
        }
        if self.unknowns > 0 {
            parts.sort_unstable_by_key(|part| part.0);
        }
        let accurate = |sum: Approximation| sum.is_within(TOLERANCE).then_some(sum);
        let mut groups = parts.chunk_by(|a, b| a.0 == b.0);
        let total = groups.try_fold(Approximation::ZERO, |total, like| {
            Some(total.plus(accurate(like.iter().fold(Approximation::ZERO, |sum, part| sum.plus(part.1)))?))
        });
        accurate(total?)
    }

    /// A value between 1/2 and 3/2 for a part that does not become a real number.
    fn sample(&mut self, f: &Expr) -> Approximation {
        (self.unknowns, self.keeps_form) = (self.unknowns + 1, true);
        Approximation { value: 0.5 + (scramble(f.hash_value()) >> 11) as f64 / (1u64 << 53) as f64, error: 0.0 }
    }
}
