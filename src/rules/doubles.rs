//! Tells whether putting doubles into a formula loses digits.
//!
//! One walk bounds the rounding errors that the constructors would make. A symbol that stays gets a sample value, so
//! that a formula shows its cancellation even if that happens only after a later substitution.

use smallvec::SmallVec;

use super::Rule;
use crate::expr::{Approximation, Constant, Expr, Function, Kind};
use crate::number::scramble;

/// The relative error that any part of the formula may have.
const TOLERANCE: f64 = 1e-12;

/// Whether the rules put values for symbols, doubles are involved, and arithmetic in doubles may lose digits.
pub(super) fn may_lose_digits(f: &Expr, rules: &[Rule]) -> bool {
    let is_plain = |rule: &Rule| rule.from.is_symbol() && rule.wildcards.is_empty() && !rule.to.has_infinity();
    (f.has_float() || rules.iter().any(|rule| rule.to.has_float()))
        && !f.has_infinity()
        && rules.iter().all(is_plain)
        && Walk::default().value(f, rules).is_none()
}

#[derive(Default)]
struct Walk {
    /// How many doubles have been met.
    doubles: usize,
    /// How many parts have got a sample value.
    unknowns: usize,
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
        let is_untouched = self.unknowns > unknowns && self.doubles == doubles;
        value.filter(|value| value.is_within(TOLERANCE)).or_else(|| is_untouched.then(|| self.sample(f)))
    }

    /// `None` if an argument loses digits; otherwise the value, if doubles have one.
    fn operation(&mut self, f: &Expr, rules: &[Rule]) -> Option<Option<Approximation>> {
        let values: SmallVec<[Approximation; 4]> =
            f.args().iter().map(|arg| self.value(arg, rules)).collect::<Option<_>>()?;
        let mut values = values.into_iter();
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
            parts.push((monomial, product?));
        }
        parts.sort_unstable_by_key(|part| part.0);
        let accurate = |sum: Approximation| sum.is_within(TOLERANCE).then_some(sum);
        let mut groups = parts.chunk_by(|a, b| a.0 == b.0);
        let total = groups.try_fold(Approximation::ZERO, |total, like| {
            Some(total.plus(accurate(like.iter().fold(Approximation::ZERO, |sum, part| sum.plus(part.1)))?))
        });
        accurate(total?)
    }

    /// A value between 1/2 and 3/2 for a part that does not become a real number.
    fn sample(&mut self, f: &Expr) -> Approximation {
        self.unknowns += 1;
        Approximation { value: 0.5 + (scramble(f.hash_value()) >> 11) as f64 / (1u64 << 53) as f64, error: 0.0 }
    }
}
