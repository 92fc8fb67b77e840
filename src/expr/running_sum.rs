//! A sum that grows one term at a time.

use std::sync::{Arc, OnceLock};

use super::Expr;
use super::node::flag;
use crate::budget::{charge, guarded};

/// Below this many terms, sorting a term in at once costs less than keeping it for later.
const SHORT_SUM: usize = 8;

/// A sum for loops: adding n terms takes O(n log n) time, where `+=` on an [`Expr`] takes O(n²).
#[derive(Clone)]
#[doc(hidden)]
pub struct RunningSum {
    merged: Expr,
    backlog: Option<Arc<Backlog>>,
}

/// Terms that are not yet sorted in. They are never more than the terms that are.
#[derive(Clone, Default)]
struct Backlog {
    terms: Vec<Expr>,
    unexpanded: bool,
    total: OnceLock<Expr>,
}

impl RunningSum {
    /// The sum so far.
    #[inline]
    pub fn total(&self) -> &Expr {
        match &self.backlog {
            None => &self.merged,
            Some(backlog) => backlog.total.get().unwrap_or_else(|| {
                // Outside the lock, so that no thread waits for the sorting under another thread's budget.
                let total = self.sum_with(&Expr::ZERO);
                backlog.total.get_or_init(|| total)
            }),
        }
    }

    /// The sum so far, if [`total`](RunningSum::total) has no terms to sort in first. A matrix never has.
    #[inline]
    pub fn settled(&self) -> Option<&Expr> {
        self.backlog.as_ref().map_or(Some(&self.merged), |backlog| backlog.total.get())
    }

    /// True only if the total is multiplied out. Takes constant time.
    #[inline]
    pub fn is_expanded(&self) -> bool {
        self.merged.is_expanded() && self.backlog.as_ref().is_none_or(|backlog| !backlog.unexpanded)
    }

    /// Adds a term. After an error the sum is as it was.
    pub fn add(&mut self, term: &Expr) -> crate::error::Result<()> {
        if let Some(total) = self.backlog.as_ref().and_then(|backlog| backlog.total.get().cloned()) {
            *self = total.into();
        }
        let waiting = self.backlog.as_ref().map_or(0, |backlog| backlog.terms.len()) + term.terms().len();
        let cannot_fail = |f: &Expr| !f.has_flag(flag::INFINITY | flag::UNDEFINED);
        if self.merged.terms().len() > waiting.max(SHORT_SUM) && cannot_fail(term) && cannot_fail(&self.merged) {
            charge(term.terms().len() as u64);
            let backlog = Arc::make_mut(self.backlog.get_or_insert_default());
            backlog.terms.extend_from_slice(term.terms());
            backlog.unexpanded |= !term.is_expanded();
        } else {
            *self = guarded(|| self.sum_with(term).checked())?.into();
        }
        Ok(())
    }

    fn sum_with(&self, term: &Expr) -> Expr {
        match &self.backlog {
            None => &self.merged + term,
            Some(backlog) => Expr::sum([&self.merged].into_iter().chain(&backlog.terms).chain([term]).cloned()),
        }
    }
}

impl From<Expr> for RunningSum {
    #[inline]
    fn from(start: Expr) -> Self {
        RunningSum { merged: start, backlog: None }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_total_is_right_whenever_it_is_read() {
        let x = Expr::symbol("x");
        let (mut running, mut plain) = (RunningSum::from(Expr::ZERO), Expr::ZERO);
        for k in 0..300 {
            let term = (k - 150) * x.pow(k % 47);
            running.add(&term).unwrap();
            plain += term;
            if k % 29 == 0 {
                assert_eq!(*running.total(), plain);
            }
        }
        assert!(running.add(&Expr::ratio(1, 0)).is_err());
        assert_eq!(*running.total(), plain);
    }
}
