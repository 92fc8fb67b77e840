//! The arguments of a node.

use std::ops::{Deref, DerefMut};

use smallvec::SmallVec;

use super::Expr;

type Storage = SmallVec<[Expr; 4]>;

/// A short list of expressions. All iterators fill it through one `push`, so collecting costs little code.
#[derive(Clone, Debug, Default, PartialEq)]
pub(crate) struct Args(Storage);

impl Args {
    pub(crate) const fn new() -> Args {
        Args(Storage::new_const())
    }

    #[inline(never)]
    pub(crate) fn push(&mut self, arg: Expr) {
        self.0.push(arg);
    }

    /// Those of `all` that pass `test`, and the others.
    pub(crate) fn partition(all: &[Expr], test: &dyn Fn(&Expr) -> bool) -> (Args, Args) {
        let (mut passed, mut others) = (Args::new(), Args::new());
        for arg in all {
            if test(arg) { &mut passed } else { &mut others }.push(arg.clone());
        }
        (passed, others)
    }
}

impl From<&[Expr]> for Args {
    #[inline(never)]
    fn from(all: &[Expr]) -> Args {
        all.iter().cloned().collect()
    }
}

impl Extend<Expr> for Args {
    fn extend<I: IntoIterator<Item = Expr>>(&mut self, args: I) {
        for arg in args {
            self.push(arg);
        }
    }
}

impl FromIterator<Expr> for Args {
    fn from_iter<I: IntoIterator<Item = Expr>>(args: I) -> Args {
        let mut all = Args::new();
        all.extend(args);
        all
    }
}

impl IntoIterator for Args {
    type Item = Expr;
    type IntoIter = smallvec::IntoIter<[Expr; 4]>;

    fn into_iter(self) -> Self::IntoIter {
        self.0.into_iter()
    }
}

impl Deref for Args {
    type Target = Storage;

    fn deref(&self) -> &Storage {
        &self.0
    }
}

impl DerefMut for Args {
    fn deref_mut(&mut self) -> &mut Storage {
        &mut self.0
    }
}
