//! The concurrent array heap of Hunt, Michael, Parthasarathy and Scott, for concurrent inserts.
//!
//! An insert takes the next slot under a short lock, and rises with a lock on just two nodes at a
//! time, the parent's first. A rising item is tagged, and another that comes up beneath it waits
//! until it has moved on. The task that it waits for is running, so any executor will do.

use alloc::vec::Vec;

use edgework_core::internal::sync::{Mutex, thread};

use crate::primitives::lock;

/// A min-heap into which many tasks insert at once, and from which one removes in between.
pub struct LockedHeap<T> {
    nodes: Vec<Mutex<Node<T>>>,
    len: Mutex<usize>,
}

#[derive(Default)]
struct Node<T> {
    item: T,
    is_rising: bool,
}

impl<T> Default for LockedHeap<T> {
    fn default() -> Self {
        LockedHeap { nodes: Vec::new(), len: Mutex::new(0) }
    }
}

impl<T: Copy + Default + Ord> LockedHeap<T> {
    /// Makes room for so many more inserts.
    pub fn reserve(&mut self, more: usize) {
        let needed = (*lock(&self.len) + more).max(self.nodes.len());
        self.nodes.resize_with(needed, || Mutex::new(Node::default()));
    }

    /// Inserts an item for which room has been reserved.
    pub fn insert(&self, item: T) {
        let mut len = lock(&self.len);
        let mut slot = *len;
        // The node is locked before the next insert can start, so no child sees it empty.
        let mut node = lock(&self.nodes[slot]);
        *len += 1;
        drop(len);
        *node = Node { item, is_rising: true };
        drop(node);

        while slot > 0 {
            let mut parent = lock(&self.nodes[(slot - 1) / 2]);
            if parent.is_rising {
                drop(parent);
                thread::yield_now();
                continue;
            }
            let mut own = lock(&self.nodes[slot]);
            if own.item >= parent.item {
                break;
            }
            core::mem::swap(&mut *own, &mut *parent);
            slot = (slot - 1) / 2;
        }
        lock(&self.nodes[slot]).is_rising = false;
    }

    /// Removes the least item.
    pub fn pop(&mut self) -> Option<T> {
        let len = lock(&self.len).checked_sub(1)?;
        *lock(&self.len) = len;
        let item = |slot: usize| lock(&self.nodes[slot]).item;
        let (least, last, mut hole) = (item(0), item(len), 0);
        while let Some((lesser, child)) =
            (2 * hole + 1..len).take(2).map(|slot| (item(slot), slot)).min()
            && lesser < last
        {
            lock(&self.nodes[hole]).item = lesser;
            hole = child;
        }
        lock(&self.nodes[hole]).item = last;
        Some(least)
    }
}
