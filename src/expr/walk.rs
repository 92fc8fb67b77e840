//! Recursive functions of an expression whose cost follows its graph, and whose stack does not follow its depth.
//!
//! A small tree is walked by plain recursion. In a large one each value is remembered, and a recursion that has gone
//! deep first works out the parts below it from the leaves up.

use std::collections::{HashMap, HashSet};
use std::hash::{BuildHasherDefault, Hasher};

use super::Expr;
use super::node::{SHALLOW, flag, mix};
use crate::budget::{charge, discard};

/// Walking a tree of this size again costs less than remembering it.
const TINY_TREE: u32 = 8;
/// The recursion goes so many levels down before it turns to the leaves.
const MAX_LEVELS: u32 = 16;

/// A quick hash for keys of a few words that the host does not choose.
#[derive(Default)]
pub(crate) struct WordHasher(u64);

pub(crate) type WordMap<K, V> = HashMap<K, V, BuildHasherDefault<WordHasher>>;
pub(super) type WordSet<K> = HashSet<K, BuildHasherDefault<WordHasher>>;

impl Hasher for WordHasher {
    fn finish(&self) -> u64 {
        self.0.rotate_left(26)
    }

    fn write(&mut self, bytes: &[u8]) {
        bytes.iter().for_each(|&byte| self.write_u64(byte.into()));
    }

    fn write_u32(&mut self, word: u32) {
        self.write_u64(word.into());
    }

    fn write_usize(&mut self, word: usize) {
        self.write_u64(word as u64);
    }

    fn write_u64(&mut self, word: u64) {
        self.0 = mix(self.0, word);
    }
}

/// A node by its storage. Unlike `==`, that takes no descent, and tells 2 from 2.0 and one assumption from another.
pub(super) fn address(node: &Expr) -> usize {
    node.args().as_ptr().addr()
}

/// The values that a [`Walk`] has found. It is empty until the walk meets a large expression.
pub(crate) struct Memo<T: Send + 'static>(Option<Box<Table<T>>>);

struct Table<T: Send + 'static> {
    /// Each node is kept alive, so that no other gets its address.
    known: WordMap<usize, (Expr, T)>,
    levels: u32,
}

impl<T: Send> Default for Memo<T> {
    fn default() -> Self {
        Memo(None)
    }
}

impl<T: Send> Drop for Table<T> {
    fn drop(&mut self) {
        discard(&mut self.known);
    }
}

impl<T: Send> Memo<T> {
    fn table(&mut self) -> &mut Table<T> {
        self.0.get_or_insert_with(|| Box::new(Table { known: WordMap::default(), levels: 0 }))
    }

    /// Whether the walk has met a large expression.
    pub(crate) fn is_in_use(&self) -> bool {
        self.0.is_some()
    }
}

/// A function of an expression alone, given by its value at a node.
pub(crate) trait Walk {
    type Value: Clone + Send + 'static;

    fn memo(&mut self) -> &mut Memo<Self::Value>;

    /// The value at `f`, from [`visit`](Walk::visit) of its parts. It may be asked for parts that no value needs.
    fn step(&mut self, f: &Expr) -> Self::Value;

    /// False if the step at `f` visits none of its arguments.
    fn enters(&self, f: &Expr) -> bool;

    /// The value at `f`.
    #[inline]
    fn visit(&mut self, f: &Expr) -> Self::Value {
        if f.is_large() || (self.memo().is_in_use() && f.size() > TINY_TREE) { recall(self, f) } else { self.step(f) }
    }
}

#[inline(never)]
fn recall<W: Walk + ?Sized>(walk: &mut W, f: &Expr) -> W::Value {
    charge(1);
    let table = walk.memo().table();
    if let Some((_, value)) = table.known.get(&address(f)) {
        return value.clone();
    }
    let levels = table.levels;
    table.levels += 1;
    if table.levels.is_multiple_of(MAX_LEVELS) {
        from_the_leaves(walk, f);
    }
    let value = walk.step(f);
    let table = walk.memo().table();
    table.levels = levels;
    table.known.insert(address(f), (f.clone(), value.clone()));
    value
}

/// Remembers the values of the deep parts below `root`.
#[inline(never)]
fn from_the_leaves<W: Walk + ?Sized>(walk: &mut W, root: &Expr) {
    let parts = |walk: &W, f| if walk.enters(f) { Expr::args(f) } else { &[] }.iter();
    let mut path = vec![(root, parts(walk, root))];
    while let Some((f, rest)) = path.last_mut() {
        charge(1);
        let (f, known) = (*f, &walk.memo().table().known);
        if let Some(part) = rest.find(|part| part.depth() > SHALLOW && !known.contains_key(&address(part))) {
            path.push((part, parts(walk, part)));
            continue;
        }
        path.pop();
        if !path.is_empty() {
            let value = walk.step(f);
            walk.memo().table().known.insert(address(f), (f.clone(), value));
        }
    }
}

impl Expr {
    /// Whether a walk has to remember its values: the tree is deep, or may be far larger than its graph.
    #[inline]
    pub(crate) fn is_large(&self) -> bool {
        self.has_flag(flag::LARGE)
    }

    /// Whether `test` holds for a part, outermost first. It sees each node once, and `parts` says where to go on.
    pub(super) fn any_distinct<'a>(
        &'a self,
        parts: &dyn Fn(&'a Expr) -> &'a [Expr],
        test: &mut dyn FnMut(&Expr) -> bool,
    ) -> bool {
        let (mut seen, mut waiting) = (WordSet::default(), vec![self]);
        while let Some(f) = waiting.pop() {
            charge(1);
            if f.depth() > 0 && !seen.insert(address(f)) {
                continue;
            }
            if test(f) {
                return true;
            }
            waiting.extend(parts(f).iter().rev());
        }
        false
    }
}
