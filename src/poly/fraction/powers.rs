//! The list of the factors of a fraction.

use std::ops::Deref;
use std::rc::Rc;

use smallvec::SmallVec;

use super::Base;
use crate::budget::abandon;
use crate::error::Error;

type List = SmallVec<[(Base, i32); 3]>;

/// Bases with their exponents, sorted. Copies share the list and a number has none, so both cost next to nothing.
#[derive(Clone, Debug, Default)]
pub(super) struct Powers(Option<Rc<List>>);

pub(super) fn checked_exponent(exponent: i64) -> i32 {
    i16::try_from(exponent).map_or_else(|_| abandon(Error::TooLarge("the degree of a polynomial")), i32::from)
}

impl Powers {
    pub(super) const NONE: Powers = Powers(None);

    pub(super) fn of(base: &Base) -> Powers {
        let mut powers = Powers::NONE;
        powers.own().push((base.clone(), 1));
        powers
    }

    #[inline]
    pub(super) fn is_empty(&self) -> bool {
        self.0.is_none()
    }

    /// The list, for a change that leaves it with some power.
    #[inline(never)]
    fn own(&mut self) -> &mut List {
        let list = self.0.get_or_insert_with(Rc::default);
        if Rc::strong_count(list) > 1 {
            let mut copy = List::new();
            list.iter().for_each(|power| copy.push(power.clone()));
            *list = Rc::new(copy);
        }
        Rc::get_mut(list).expect("the list has one owner")
    }

    /// Multiplies by one more power.
    #[inline(never)]
    pub(super) fn include(&mut self, base: &Base, exponent: i32) {
        match self.binary_search_by(|(known, _)| known.compare(base)) {
            Ok(k) if self[k].1 + exponent == 0 => self.remove(k),
            Ok(k) if self[k].0.may_split() => self.own()[k] = (base.clone(), self[k].1 + exponent),
            Ok(k) => self.own()[k].1 = checked_exponent((self[k].1 + exponent).into()),
            Err(_) if exponent == 0 => {}
            Err(k) if k == self.len() => self.own().push((base.clone(), exponent)),
            Err(k) => self.own().insert(k, (base.clone(), exponent)),
        }
    }

    pub(super) fn remove(&mut self, k: usize) {
        if self.len() == 1 { self.0 = None } else { drop(self.own().remove(k)) }
    }

    /// Multiplies each exponent by one that is not zero.
    pub(super) fn raise(&mut self, exponent: i64) {
        if !self.is_empty() {
            self.own().iter_mut().for_each(|(_, own)| *own = checked_exponent(exponent.saturating_mul((*own).into())));
        }
    }

    /// Those that pass `test`.
    #[inline(never)]
    pub(super) fn filtered(&self, test: &dyn Fn(&Base, i32) -> bool) -> Powers {
        let passes = |(base, exponent): &&(Base, i32)| test(base, *exponent);
        let Some(first_out) = self.iter().position(|power| !passes(&power)) else { return self.clone() };
        let mut kept = Powers::NONE;
        for power in self[..first_out].iter().chain(self[first_out + 1..].iter().filter(passes)) {
            kept.own().push(power.clone());
        }
        kept
    }
}

impl Deref for Powers {
    type Target = [(Base, i32)];

    #[inline]
    fn deref(&self) -> &[(Base, i32)] {
        self.0.as_ref().map_or(&[], |list| list)
    }
}

impl PartialEq for Powers {
    fn eq(&self, other: &Powers) -> bool {
        std::ptr::eq(&**self, &**other) || **self == **other
    }
}
