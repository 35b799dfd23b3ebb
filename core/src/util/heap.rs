//! The priority queue of the sequential searches.

use core::ops::Range;

use crate::Vertex;

/// Four children share a cache line, and halve the depth.
const ARITY: usize = 4;

/// A min-heap of vertices with decrease-key, in borrowed arrays of one slot a vertex.
///
/// Each vertex enters once. Those that leave are listed at the far end of `items`, which is how
/// a search later finds what it touched. `ties(a, b)` says whether `a` precedes `b` at equal keys.
pub struct IndexedHeap<'w> {
    keys: &'w mut [u64],
    items: &'w mut [Vertex],
    /// Meaningful only for vertices in the heap.
    slots: &'w mut [u32],
    len: usize,
    first_retired: usize,
}

impl<'w> IndexedHeap<'w> {
    /// An empty heap. What the arrays hold does not matter.
    pub fn new(keys: &'w mut [u64], items: &'w mut [Vertex], slots: &'w mut [u32]) -> Self {
        IndexedHeap { first_retired: items.len(), keys, items, slots, len: 0 }
    }

    /// A heap whose first `len` entries are in these arrays already.
    pub(crate) fn resumed(self, len: usize) -> Self {
        IndexedHeap { len, ..self }
    }

    /// Whether `vertex` is in the heap.
    #[inline]
    pub(crate) fn contains(&self, vertex: Vertex) -> bool {
        self.waiting().get(self.slots[vertex as usize] as usize) == Some(&vertex)
    }

    pub(crate) fn len(&self) -> usize {
        self.len
    }

    /// The key that is next to leave.
    #[inline]
    pub fn least_key(&self) -> Option<u64> {
        self.keys[..self.len].first().copied()
    }

    /// The vertices in the heap, in no order.
    #[inline]
    pub fn waiting(&self) -> &[Vertex] {
        &self.items[..self.len]
    }

    /// Where in `items` the vertices that have left are listed.
    pub(crate) fn retired(&self) -> Range<usize> {
        self.first_retired..self.items.len()
    }

    #[inline]
    pub(crate) fn insert(&mut self, vertex: Vertex, key: u64, ties: impl Fn(u32, u32) -> bool) {
        self.len += 1;
        self.rise(self.len - 1, vertex, key, ties);
    }

    #[inline]
    pub(crate) fn decrease(&mut self, vertex: Vertex, key: u64, ties: impl Fn(u32, u32) -> bool) {
        self.rise(self.slots[vertex as usize] as usize, vertex, key, ties);
    }

    /// Adds a vertex that is not listed as having left, or lowers its key if it is there. Ties fall any way.
    #[inline(always)]
    pub fn insert_or_decrease(&mut self, vertex: Vertex, key: u64) {
        let mut slot = self.slots[vertex as usize] as usize;
        if self.waiting().get(slot) != Some(&vertex) {
            (slot, self.len) = (self.len, self.len + 1);
        }
        self.rise(slot, vertex, key, |_, _| false);
    }

    /// Removes a vertex with the least key.
    #[inline]
    pub fn pop(&mut self, ties: impl Fn(u32, u32) -> bool) -> Option<Vertex> {
        let least = self.pop_unlisted(ties)?;
        self.first_retired -= 1;
        self.items[self.first_retired] = least;
        Some(least)
    }

    /// The same without listing it, so that it may enter again.
    #[inline(always)]
    pub(crate) fn pop_unlisted(&mut self, ties: impl Fn(u32, u32) -> bool) -> Option<Vertex> {
        self.len = self.len.checked_sub(1)?;
        let (least, last, key) = (self.items[0], self.items[self.len], self.keys[self.len]);
        // The hole sinks to a leaf unconditionally, since the last entry nearly always belongs there.
        let mut hole = 0;
        while hole * ARITY + 1 < self.len {
            let child = self.least_child(hole * ARITY + 1, &ties);
            self.put(hole, self.items[child], self.keys[child]);
            hole = child;
        }
        self.rise(hole, last, key, ties);
        Some(least)
    }

    #[inline(always)]
    fn least_child(&self, first: usize, ties: impl Fn(u32, u32) -> bool) -> usize {
        let lesser = |a: (u64, usize), b: (u64, usize)| {
            let precedes = b.0 < a.0 || (b.0 == a.0 && ties(self.items[b.1], self.items[a.1]));
            core::hint::select_unpredictable(precedes, b, a)
        };
        let keys = &self.keys[first..self.len];
        let child = |index: usize| (keys[index], first + index);
        if keys.len() >= ARITY {
            lesser(lesser(child(0), child(1)), lesser(child(2), child(3))).1
        } else {
            (1..keys.len()).map(child).fold(child(0), lesser).1
        }
    }

    #[inline(always)]
    fn rise(&mut self, mut hole: usize, vertex: Vertex, key: u64, ties: impl Fn(u32, u32) -> bool) {
        while hole > 0 {
            let above = (hole - 1) / ARITY;
            let (other, other_key) = (self.items[above], self.keys[above]);
            if key > other_key || (key == other_key && !ties(vertex, other)) {
                break;
            }
            self.put(hole, other, other_key);
            hole = above;
        }
        self.put(hole, vertex, key);
    }

    #[inline(always)]
    fn put(&mut self, slot: usize, vertex: Vertex, key: u64) {
        (self.items[slot], self.keys[slot]) = (vertex, key);
        self.slots[vertex as usize] = slot as u32;
    }
}
