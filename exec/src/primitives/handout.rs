use alloc::vec::Vec;
use core::ops::Range;

use crossbeam_utils::CachePadded;
use edgework_core::internal::sync::UnsafeCell;
use edgework_core::internal::sync::atomic::{AtomicBool, Ordering};

/// Values that tasks take by index, each at most once.
///
/// This is how a shared closure gets at `&mut` data without trusting the executor: the values are
/// disjoint borrows, and a task that is run twice finds its value gone.
pub struct Handout<T>(Vec<CachePadded<Slot<T>>>);

struct Slot<T> {
    taken: AtomicBool,
    /// Used in the first slot of each share.
    is_share_emptied: AtomicBool,
    value: UnsafeCell<Option<T>>,
}

// SAFETY: a shared reference gives only `take`, which moves each value to one thread.
unsafe impl<T: Send> Sync for Slot<T> {}

impl<T> FromIterator<T> for Handout<T> {
    fn from_iter<I: IntoIterator<Item = T>>(values: I) -> Self {
        let slot = |value| Slot {
            taken: AtomicBool::new(false),
            is_share_emptied: AtomicBool::new(false),
            value: UnsafeCell::new(value),
        };
        Handout(values.into_iter().map(Some).map(slot).map(CachePadded::new).collect())
    }
}

impl<T> Handout<T> {
    /// How many values there were.
    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// The value at `index`, unless it has been taken.
    #[inline]
    pub fn take(&self, index: usize) -> Option<T> {
        let slot = &self.0[index];
        // Relaxed: the value was written before the handout was shared, and only the winner of the
        // swap touches it afterwards.
        if slot.taken.load(Ordering::Relaxed) || slot.taken.swap(true, Ordering::Relaxed) {
            return None;
        }
        // SAFETY: the flag is never cleared, so exactly one call gets here.
        slot.value.with_mut(|value| unsafe { (*value).take() })
    }

    /// The values that `task` of `tasks` wins: its own share from the front, then the others' from
    /// the back. A task thus keeps to the same data from phase to phase, and there is no counter
    /// that all tasks write.
    pub fn claims(&self, task: usize, tasks: usize) -> impl Iterator<Item = T> {
        let share = move |owner| super::share(self.count(), tasks, owner);
        let own = share(task).map_while(|index| self.take(index));
        // Relaxed: the flag only saves a walk. Whoever sets it has seen all of the share taken.
        let is_emptied = |first: usize| &self.0[first].is_share_emptied;
        let steal = move |share: Range<usize>| {
            let first = Some(share.start)
                .filter(|&first| first < share.end && !is_emptied(first).load(Ordering::Relaxed));
            // A thief walks a whole share, since another thief may be ahead of it.
            let walk = share.rev().take_while(move |_| first.is_some());
            walk.filter_map(move |index| {
                let value = self.take(index);
                if Some(index) == first {
                    is_emptied(index).store(true, Ordering::Relaxed);
                }
                value
            })
        };
        own.chain((1..tasks).flat_map(move |step| steal(share((task + step) % tasks))))
    }
}
