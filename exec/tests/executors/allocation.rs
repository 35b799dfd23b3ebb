//! A warm phase allocates nothing.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use edgework_exec::executor::{Executor, MutexTeam, Pool, SpinTeam};

use crate::support::for_each;

thread_local!(static ALLOCATIONS: Cell<usize> = const { Cell::new(0) });

#[global_allocator]
static COUNTING: Counting = Counting;

struct Counting;

// SAFETY: it passes every call on to the system's allocator.
unsafe impl GlobalAlloc for Counting {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.set(ALLOCATIONS.get() + 1);
        // SAFETY: the caller's promise is the same.
        unsafe { System.alloc(layout) }
    }

    unsafe fn dealloc(&self, block: *mut u8, layout: Layout) {
        // SAFETY: the caller's promise is the same.
        unsafe { System.dealloc(block, layout) }
    }
}

for_each! {
    mutex: &MutexTeam::new(2).unwrap(), spin: &SpinTeam::new(2).unwrap(), pool: &Pool::new(2).unwrap();
    [a_warm_phase_allocates_nothing]
}

fn a_warm_phase_allocates_nothing(executor: &dyn Executor) {
    executor.run(2, &|_| {});
    let before = ALLOCATIONS.get();
    assert!(before > 0, "starting threads is counted");
    (0..200).for_each(|_| executor.run(2, &|_| {}));
    assert_eq!(ALLOCATIONS.get(), before);
}
