//! One stack of values.

use std::{
    collections::VecDeque,
    hash::{Hash, Hasher},
};

/// Either end of its values can be the top, so that reversing it takes no time.
#[derive(Clone, Debug, Default)]
pub struct Stack {
    values: VecDeque<i64>,
    is_top_first: bool,
}

impl Stack {
    pub fn new(top_first: &[i64]) -> Self {
        Self { values: top_first.iter().rev().copied().collect(), is_top_first: false }
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.values.len()
    }

    #[inline(always)]
    pub fn is_empty(&self) -> bool {
        self.values.is_empty()
    }

    /// Its values, top first.
    pub fn values(&self) -> impl ExactSizeIterator<Item = i64> + Clone {
        (0..self.len()).map(|depth| self.values[self.index(depth)])
    }

    /// The value that has `depth` others above it.
    #[inline(always)]
    pub fn peek(&self, depth: usize) -> Option<i64> {
        self.values.get(self.index(depth)).copied()
    }

    /// Takes the value that has `depth` others above it.
    #[inline(always)]
    pub fn remove(&mut self, depth: usize) -> Option<i64> {
        if depth == 0 { self.pop() } else { self.values.remove(self.index(depth)) }
    }

    #[inline(always)]
    pub fn push(&mut self, value: i64) {
        if self.is_top_first { self.values.push_front(value) } else { self.values.push_back(value) }
    }

    #[inline(always)]
    pub fn pop(&mut self) -> Option<i64> {
        if self.is_top_first { self.values.pop_front() } else { self.values.pop_back() }
    }

    /// Pops this many values, in that order.
    pub fn take_top(&mut self, count: usize) -> Vec<i64> {
        (0..count).map_while(|_| self.pop()).collect()
    }

    pub fn reverse(&mut self) {
        self.is_top_first = !self.is_top_first;
    }

    /// Frees what it no longer needs, if it has shrunk a lot.
    pub fn release_spare_room(&mut self) {
        const ALWAYS_KEPT: usize = 1 << 12;
        if self.values.capacity() > ALWAYS_KEPT + 4 * self.len() {
            self.values.shrink_to(2 * self.len());
        }
    }

    /// A `depth` below the bottom gives an index past the end.
    #[inline(always)]
    fn index(&self, depth: usize) -> usize {
        if self.is_top_first { depth } else { self.len().wrapping_sub(1).wrapping_sub(depth) }
    }
}

/// Equal stacks hash alike, whichever way round they lie.
impl Hash for Stack {
    fn hash<H: Hasher>(&self, hasher: &mut H) {
        self.len().hash(hasher);
        self.values().for_each(|value| value.hash(hasher));
    }
}

#[cfg(test)]
mod tests {
    use proptest::prelude::*;

    use super::*;

    proptest! {
        #[test]
        fn it_behaves_as_a_plain_list(steps in prop::collection::vec((0..4, 0..6_usize), 0..60)) {
            let mut stack = Stack::default();
            let mut top_first = Vec::new();
            for (value, (step, depth)) in (0..).zip(steps) {
                match step {
                    0 => {
                        stack.reverse();
                        top_first.reverse();
                    }
                    1 => {
                        let wanted = (depth < top_first.len()).then(|| top_first.remove(depth));
                        prop_assert_eq!((stack.peek(depth), stack.remove(depth)), (wanted, wanted));
                    }
                    _ => {
                        stack.push(value);
                        top_first.insert(0, value);
                    }
                }
                prop_assert_eq!(&Vec::from_iter(stack.values()), &top_first);
            }
        }
    }
}
