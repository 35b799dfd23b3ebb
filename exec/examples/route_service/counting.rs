//! Instruments that count, for each thread, what a query allocates and what it looks at.

use std::alloc::{GlobalAlloc, Layout, System};
use std::cell::Cell;

use edgework_exec::{Direction, Graph, Vertex};

thread_local! {
    static ALLOCATIONS: Cell<usize> = const { Cell::new(0) };
    static ROWS: Cell<usize> = const { Cell::new(0) };
}

/// What some work cost the thread that did it.
#[derive(Debug)]
pub struct Cost {
    pub allocations: usize,
    /// How many times a vertex's edges were asked for.
    pub rows: usize,
}

pub fn cost_of<T>(work: impl FnOnce() -> T) -> (T, Cost) {
    ALLOCATIONS.set(0);
    ROWS.set(0);
    (work(), Cost { allocations: ALLOCATIONS.get(), rows: ROWS.get() })
}

/// The system's allocator, or an undirected graph, with its calls counted.
pub struct Counted<T>(pub T);

#[global_allocator]
static ALLOCATOR: Counted<System> = Counted(System);

// SAFETY: the inner allocator does the work. The default `realloc` and `alloc_zeroed` call `alloc`.
unsafe impl<A: GlobalAlloc> GlobalAlloc for Counted<A> {
    unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
        ALLOCATIONS.with(|count| count.update(|count| count + 1));
        // SAFETY: passed on as it came.
        unsafe { self.0.alloc(layout) }
    }

    unsafe fn dealloc(&self, start: *mut u8, layout: Layout) {
        // SAFETY: passed on as it came.
        unsafe { self.0.dealloc(start, layout) }
    }
}

impl<G: Graph> Graph for Counted<G> {
    type Weight = G::Weight;

    fn vertex_count(&self) -> u32 {
        self.0.vertex_count()
    }

    fn direction(&self) -> Direction {
        self.0.direction()
    }

    fn outgoing(&self, vertex: Vertex) -> impl Iterator<Item = (Vertex, G::Weight)> {
        ROWS.with(|count| count.update(|count| count + 1));
        self.0.outgoing(vertex)
    }
}
